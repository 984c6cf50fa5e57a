package blocks

import (
	"slices"
	"strings"
	"unicode/utf8"
)

// A scanner reads TeX line by line, far enough to tell commands from comments
// and verbatim text. A copy of it scans ahead without disturbing the original.
type scanner struct {
	defined  []string // verbatim environments of the document's own
	verbatim string   // the \end{...} that is awaited
	ended    string   // the command after which TeX reads no more of the file
}

// A command is a control word outside comments and verbatim text.
type command struct {
	name string
	rest string // of its line
}

// scan reads a line, and returns it without its verbatim text. If visit is not
// nil, it is called for each command and takes over the result so far. It
// returns the part of the command's rest that it has not used.
func (s *scanner) scan(text string, visit func(c command, before string) (rest string)) string {
	var kept strings.Builder
	whole := text
	for text != "" {
		if s.verbatim != "" {
			i := strings.Index(text, s.verbatim)
			if i < 0 {
				break
			}
			text, s.verbatim = text[i:], ""
		}
		i := strings.IndexAny(text, `\%`)
		if i < 0 || text[i] == '%' || i == len(text)-1 {
			kept.WriteString(text)
			break
		}
		rest := strings.TrimLeftFunc(text[i+1:], isLetter)
		name := text[i+1 : len(text)-len(rest)]
		if name == "" { // such as \% or \\
			rest = rest[1:]
		}
		kept.WriteString(text[:len(text)-len(rest)])
		switch name {
		case "begin":
			if env, after, ok := group(rest, '{', '}'); ok && s.isVerbatim(env) {
				kept.WriteString("{" + env + "}")
				s.verbatim, rest = `\end{`+env+"}", after
			}
		case "end":
			if env, after, _ := group(rest, '{', '}'); env == "document" && isIdle(after) {
				s.ended = `\end{document}`
			}
		case "endinput":
			if isIdle(rest) && strings.HasPrefix(strings.TrimLeft(whole, blanks), `\endinput`) {
				s.ended = `\endinput`
			}
		case "verb", "Verb", "lstinline", "mintinline", "url":
			rest = skipInline(name, rest)
		default:
			if visit != nil {
				rest = visit(command{name, rest}, kept.String())
				kept.Reset()
			}
		}
		text = rest
	}
	return kept.String()
}

func (s *scanner) isVerbatim(env string) bool {
	env = strings.TrimSuffix(env, "*")
	switch env {
	case "verbatim", "Verbatim", "BVerbatim", "LVerbatim", "SaveVerbatim", "VerbatimOut",
		"spverbatim", "verbatimtab", "boxedverbatim", "semiverbatim", "alltt",
		"lstlisting", "minted", "tcblisting", "comment", "filecontents", "luacode":
		return true
	}
	return slices.Contains(s.defined, env)
}

// define takes note if c makes a new verbatim environment.
func (s *scanner) define(c command) {
	var env string
	switch c.name {
	case "lstnewenvironment", "DefineVerbatimEnvironment", "excludecomment",
		"newtcblisting", "NewTCBListing", "DeclareTCBListing":
		_, rest, _ := group(c.rest, '[', ']')
		env, _, _ = group(rest, '{', '}')
	case "newminted":
		var named bool
		if env, _, named = group(c.rest, '[', ']'); !named {
			language, _, _ := group(c.rest, '{', '}')
			env = language + "code"
		}
	}
	if env != "" && !s.isVerbatim(env) {
		s.defined = append(s.defined, env)
	}
}

// longestArgument keeps a line full of unclosed brackets from being searched
// to its end again and again.
const longestArgument = 1024

// group cuts a bracketed argument from the start of text, if there is one.
func group(text string, left, right byte) (arg, rest string, ok bool) {
	s := strings.TrimLeft(text, blanks)
	if s == "" || s[0] != left {
		return "", text, false
	}
	i := strings.IndexByte(s[1:min(len(s), longestArgument)], right)
	if i < 0 {
		return "", text, false
	}
	return s[1 : i+1], s[i+2:], true
}

// skipInline returns what follows the argument of \verb or one of its kin.
func skipInline(name, text string) string {
	rest := strings.TrimPrefix(text, "*")
	if name != "verb" {
		_, rest, _ = group(rest, '[', ']')
		if name == "mintinline" {
			_, rest, _ = group(rest, '{', '}')
		}
		if _, after, ok := group(rest, '{', '}'); ok {
			return after
		}
	}
	_, size := utf8.DecodeRuneInString(rest)
	if _, after, ok := strings.Cut(rest[size:], rest[:size]); ok {
		return after
	}
	return text
}

// isIdle reports whether TeX finds nothing in the rest of a line.
func isIdle(rest string) bool {
	rest = strings.TrimLeft(rest, blanks)
	return rest == "" || rest[0] == '%'
}

func isLetter(r rune) bool { return r == '@' || 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' }
