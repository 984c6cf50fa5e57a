package tex

import (
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/tex/glyph"
)

// Arguments reads ahead what follows a command: its first option, and up to n
// arguments in braces. It leaves out the comments in them.
func (t Token) Arguments(n int) (option string, arguments []string) {
	const farthest = 128 << 10 // so that a text full of unclosed braces is not searched again and again
	rest := strings.TrimPrefix(t.Rest[:min(len(t.Rest), farthest)], "*")
	hasOption := false
	for len(arguments) < n {
		rest = skipBlanks(rest)
		inner, after, ok := glyph.CutGroup(rest, '{', '}')
		if ok {
			arguments, rest = append(arguments, withoutComments(inner)), after
			continue
		}
		if inner, rest, ok = glyph.CutGroup(rest, '[', ']'); !ok {
			break
		}
		if !hasOption {
			option, hasOption = withoutComments(inner), true
		}
	}
	return option, arguments
}

// Argument returns the first argument in braces, or else the command that follows.
func (t Token) Argument() (string, bool) {
	if _, arguments := t.Arguments(1); arguments != nil {
		return strings.TrimSpace(arguments[0]), true
	}
	rest := skipBlanks(t.Rest)
	if !strings.HasPrefix(rest, `\`) {
		return "", false
	}
	return new(Scanner).cutCommand(rest), true
}

func skipBlanks(text string) string {
	for {
		text = strings.TrimLeft(text, " \t\r\n")
		if !strings.HasPrefix(text, "%") {
			return text
		}
		_, text, _ = strings.Cut(text, "\n")
	}
}

func withoutComments(text string) string {
	if !strings.Contains(text, "%") {
		return text
	}
	return Executed(text)
}

// Executed returns text without its comments and verbatim text.
func Executed(text string) string {
	var b strings.Builder
	s := Scanner{Shallow: true}
	for t := range s.Tokens(text) {
		if t.Kind != Remark && t.Kind != Raw {
			b.WriteString(t.Text)
		}
	}
	return b.String()
}

// Uses reports whether text has any of the commands, outside comments and
// verbatim text. An environment is named as \begin{name}, and \begin is any.
func Uses(text string, commands ...string) bool {
	if !slices.ContainsFunc(commands, func(command string) bool { return strings.Contains(text, command) }) {
		return false
	}
	s := Scanner{Shallow: true}
	for t := range s.Tokens(text) {
		_, begins := t.Environment(`\begin`)
		if t.Kind == Command && slices.Contains(commands, t.Text) || begins && slices.Contains(commands, `\begin`) {
			return true
		}
	}
	return false
}

// CutCall splits text around the first use of a command with an argument in braces.
func CutCall(text, command string) (before, argument, after string, found bool) {
	if !strings.Contains(text, command) {
		return text, "", "", false
	}
	s := Scanner{Shallow: true}
	for t := range s.Tokens(text) {
		if t.Kind != Command || t.Text != command {
			continue
		}
		if argument, after, ok := glyph.CutGroup(t.Rest, '{', '}'); ok {
			return text[:len(text)-len(t.Rest)-len(command)], argument, after, true
		}
	}
	return text, "", "", false
}

// CutPreamble splits text around \begin{document}.
func CutPreamble(text string) (preamble, body string, found bool) {
	for t := range new(Scanner).Tokens(text) {
		if name, _ := t.Environment(`\begin`); name == "document" && t.Live {
			return text[:len(text)-len(t.Rest)-len(t.Text)], t.Rest, true
		}
	}
	return text, "", false
}

// SplitList splits at the commas outside braces, and trims the items.
func SplitList(list string) []string {
	var items []string
	depth, start, escaped := 0, 0, false
	for i, c := range list + "," {
		switch {
		case escaped && i < len(list):
			escaped = false
		case c == '\\':
			escaped = true
		case c == '{':
			depth++
		case c == '}':
			depth--
		case c == ',' && depth == 0:
			if item := strings.TrimSpace(list[start:i]); item != "" {
				items = append(items, item)
			}
			start = i + 1
		}
	}
	return items
}
