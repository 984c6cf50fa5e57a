package blocks

import (
	"errors"
	"slices"
	"strings"

	"mvdan.cc/sh/v3/syntax"

	"github.com/texsnip/snip/internal/suggest"
)

// The first words of a command that has a body, and of a directive, which has none.
var (
	commands   = []string{"table", "plot", "macros", "quantity", "escape", "preamble"}
	directives = []string{"defaults", "data"}
)

// A Word is one of a command, with its place in the file.
type Word struct {
	Text         string
	Line, Column int
}

// commandName returns the first word after a marker. As a command may be pasted from the shell, snip may stand before it.
func commandName(afterMarker string) string {
	words := append(strings.Fields(afterMarker), "", "")
	if words[0] == "snip" {
		return words[1]
	}
	return words[0]
}

// whyNoBlock explains a marker that opens none.
func whyNoBlock(text, delimiter string) string {
	rest, _ := tagged(text)
	why := "this line has no command and no " + delimiter + ", so it opens no block"
	if near := suggest.Nearest(commandName(rest), slices.Concat(commands, directives)); near != "" {
		why += "; did you mean " + near + "?"
	}
	return why
}

func parseShell(source string) (*syntax.File, error) {
	return syntax.NewParser(syntax.Variant(syntax.LangPOSIX)).Parse(strings.NewReader(source), "")
}

// goesOn reports a command that a shell would ask a further line for.
func goesOn(source string) bool {
	backslashes := len(source) - len(strings.TrimRight(source, `\`))
	if backslashes%2 == 1 {
		return true
	}
	_, err := parseShell(source)
	return syntax.IsIncomplete(err)
}

// Words splits a command as a POSIX shell does, but expands nothing: $x$ and *.csv stay as they are.
func (b Block) Words() ([]Word, error) {
	fail := func(at syntax.Pos, cause string) ([]Word, error) {
		line, column := b.Position(int(at.Line()), int(at.Col()))
		return nil, &Error{File: b.File, Line: line, Column: column, Err: errors.New(cause)}
	}
	parsed, err := parseShell(b.Source)
	if e, ok := errors.AsType[syntax.ParseError](err); ok {
		return fail(e.Pos, "a shell could not split this command: "+e.Text+"; put a value with brackets or other signs in single quotes")
	}
	if e, ok := errors.AsType[syntax.LangError](err); ok {
		return fail(e.Pos, "a shell could not split this command; put a value with brackets or other signs in single quotes")
	}
	if err != nil {
		return nil, &Error{File: b.File, Line: b.Line, Err: err}
	}
	const oneCommand = "a block is one command, with no |, &, ;, < or >; put a value that has those in single quotes"
	statement := parsed.Stmts[0] // there is a first word
	call, isCall := statement.Cmd.(*syntax.CallExpr)
	switch {
	case len(statement.Redirs) > 0:
		return fail(statement.Redirs[0].OpPos, oneCommand)
	case !isCall, statement.Background, len(parsed.Stmts) > 1:
		return fail(statement.End(), oneCommand)
	}
	var words []Word
	for _, w := range call.Args {
		line, column := b.Position(int(w.Pos().Line()), int(w.Pos().Col()))
		words = append(words, Word{b.unquoted(w.Parts, false), line, column})
	}
	if words[0].Text == "snip" {
		words = words[1:]
	}
	return words, nil
}

func (b Block) unquoted(parts []syntax.WordPart, inQuotes bool) string {
	var text strings.Builder
	for _, part := range parts {
		switch part := part.(type) {
		case *syntax.SglQuoted:
			text.WriteString(part.Value)
		case *syntax.DblQuoted:
			text.WriteString(b.unquoted(part.Parts, true))
		case *syntax.Lit:
			text.WriteString(unescaped(part.Value, inQuotes))
		default:
			text.WriteString(b.Source[part.Pos().Offset():part.End().Offset()])
		}
	}
	return text.String()
}

// unescaped drops the backslashes that quote. Within double quotes, only a few characters need one.
func unescaped(literal string, inQuotes bool) string {
	var text strings.Builder
	for i := 0; i < len(literal); i++ {
		quotes := literal[i] == '\\' && i+1 < len(literal) && (!inQuotes || strings.IndexByte("$`\"\\", literal[i+1]) >= 0)
		if quotes {
			i++
		}
		text.WriteByte(literal[i])
	}
	return text.String()
}

// Join returns words as a command has to spell them.
func Join(words []string) string {
	needsNone := func(r rune) bool { return inWord(r) || strings.ContainsRune("-+=,./:@%", r) }
	words = slices.Clone(words)
	for i, word := range words {
		if word == "" || strings.TrimFunc(word, needsNone) != "" {
			words[i] = "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
		}
	}
	return strings.Join(words, " ")
}
