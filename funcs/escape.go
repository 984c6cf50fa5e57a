package funcs

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/texsnip/snip/internal/tex/glyph"
)

// TeX is LaTeX source that is safe to print as it is. Whoever makes one
// vouches for it: its braces balance, and any data in it has been escaped.
// Convert only text that the author wrote; for all else, call [Escape].
type TeX string

// LaTeX returns t, which makes TeX a [Fragment].
func (t TeX) LaTeX() (TeX, error) { return t, nil }

// A Fragment supplies its own LaTeX, which is printed unescaped.
type Fragment interface {
	LaTeX() (TeX, error)
}

// Escape returns the LaTeX that prints s as it was typed, under any engine.
// A newline breaks the line, and a blank line the paragraph.
//
// The result is UTF-8. A Latin letter that pdflatex sets with no package, such as
// ö or ß, stays itself, and other signs become commands. What pdflatex cannot
// set, such as Cyrillic or Chinese, is left as it is, for lualatex. ASCII text
// that needs no change is returned without allocating.
func Escape(s string) TeX {
	var room [64]byte
	if b, ok := backslashed(room[:0], s); ok && len(b) == 0 {
		return TeX(s)
	} else if ok {
		return TeX(b)
	}
	e := escaper{rest: norm.NFC.String(s)}
	e.greek = hasGreekWord(e.rest)
	e.out.Grow(len(s) + 24)
	for e.rest != "" {
		e.next()
	}
	return TeX(e.out.String())
}

// care marks the bytes that may need escaping.
var care = func() (table [256]bool) {
	for c := range table {
		table[c] = c < ' ' || c > '~' || strings.ContainsRune("\\{}$&#%_~^<>|\"`'-,[*", rune(c))
	}
	return table
}()

// backslashed escapes the commonest text, whose special characters need no more
// than a backslash, and reports false for all other. If s prints as it stands,
// it appends nothing.
func backslashed(b []byte, s string) (_ []byte, ok bool) {
	done := 0
	for i := range len(s) {
		if !care[s[i]] {
			continue
		}
		switch c := s[i]; c {
		case '{', '}', '$', '&', '#', '%', '_':
			b, done = append(append(b, s[done:i]...), '\\', c), i+1
		case '-', ',':
			if i > 0 && s[i-1] == c {
				return nil, false
			}
		case '[', '*':
			if strings.TrimLeft(s[:i], " ") == "" {
				return nil, false
			}
		case '\'':
			if i == 0 || !inWord(rune(s[i-1]), s[i+1:]) {
				return nil, false
			}
		default:
			return nil, false
		}
	}
	if done > 0 {
		b = append(b, s[done:]...)
	}
	return b, true
}

// inWord reports whether an apostrophe stands between letters, as in don't,
// where the curly form is right.
func inWord(before rune, after string) bool {
	r, _ := utf8.DecodeRuneInString(after)
	return unicode.IsLetter(before) && unicode.IsLetter(r)
}

// hasGreekWord tells Greek prose, which needs a text font, from Greek symbols.
// Words give themselves away by their accents, or in capitals by the letters
// that are useless as symbols because they look Latin.
func hasGreekWord(s string) bool {
	run, latinLike := 0, false
	for _, r := range s {
		if r < 'Ͱ' || !unicode.Is(unicode.Greek, r) {
			run, latinLike = 0, false
			continue
		}
		command, ok := glyph.Command(r)
		run++
		latinLike = latinLike || len(command) == 1 && unicode.IsUpper(r)
		if !ok || latinLike && run > 3 {
			return true
		}
	}
	return false
}

type escaper struct {
	out     strings.Builder
	rest    string
	last    rune // the character before rest
	started bool // something visible has been written
	foreign bool // last was left for lualatex
	greek   bool
}

func (e *escaper) next() {
	r, size := utf8.DecodeRuneInString(e.rest)
	if isNewline(r) {
		e.lineBreak()
		return
	}
	if glyph.Ligature(e.last, r) {
		e.out.WriteString(glyph.Apart)
	}
	e.rest = e.rest[size:]
	switch mark, n := utf8.DecodeRuneInString(e.rest); {
	case n > 1 && unicode.In(mark, unicode.Mn, unicode.Me) && e.marked(r, mark):
		e.rest = e.rest[n:]
	case r < utf8.RuneSelf:
		e.ascii(byte(r))
	default:
		e.symbol(r)
	}
	if unicode.IsSpace(r) {
		e.last = r
	} else if r < utf8.RuneSelf || !unicode.Is(unicode.Cf, r) {
		e.last, e.started = r, true
	}
}

// marked writes a letter with a combining mark that has no composed form.
func (e *escaper) marked(r, mark rune) bool {
	s, ok := glyph.Accented(r, mark)
	e.out.WriteString(s)
	return ok
}

func (e *escaper) ascii(c byte) {
	e.foreign = false
	switch {
	case !care[c], c == '-', c == ',', c == '\'' && inWord(e.last, e.rest):
		e.out.WriteByte(c)
	case c == '[' || c == '*':
		if e.started {
			e.out.WriteByte(c)
		} else { // \\ or \item before the text would take it for their own
			e.out.WriteString("{" + string(c) + "}")
		}
	case strings.IndexByte("{}$&#%_", c) >= 0:
		e.out.WriteByte('\\')
		e.out.WriteByte(c)
	default:
		command, _ := glyph.Command(rune(c))
		e.out.WriteString(command)
	}
}

func (e *escaper) symbol(r rune) {
	if name, base := glyph.Script(r); name != "" {
		e.script(name, base)
		return
	}
	command, ok := glyph.Command(r)
	switch {
	case glyph.OT1.Has(r):
		e.out.WriteRune(r)
		e.foreign = false
	case ok && (!e.greek || !unicode.Is(unicode.Greek, r)):
		// A dash that stands in for r must not join its neighbours.
		if strings.HasPrefix(command, "-") || command == `\textendash{}` && r != '–' {
			command = `\mbox{` + command + "}"
		}
		e.out.WriteString(command)
		e.foreign = false
	case unicode.In(r, unicode.Cf, unicode.Variation_Selector) && !e.foreign:
		// Joiners and direction marks are invisible, and only steer other scripts.
	default:
		e.out.WriteRune(r)
		e.foreign = true
	}
}

// script writes a whole run of raised or lowered characters in one command.
func (e *escaper) script(name string, first rune) {
	run := []rune{first}
	for {
		r, size := utf8.DecodeRuneInString(e.rest)
		next, base := glyph.Script(r)
		if next != name {
			break
		}
		run, e.rest = append(run, base), e.rest[size:]
	}
	e.out.WriteString(`\` + name + "{" + string(Escape(string(run))) + "}")
}

func isNewline(r rune) bool {
	return r == '\n' || r == '\r' || r == '\v' || r == '\f' || r == '\u2028' || r == '\u2029'
}

// lineBreak writes a run of newlines. At the end of the text, where most files
// have one, it is a mere space.
func (e *escaper) lineBreak() {
	rest := strings.TrimLeftFunc(e.rest, func(r rune) bool { return isNewline(r) || r == ' ' || r == '\t' })
	lines := 0
	for _, r := range strings.ReplaceAll(e.rest[:len(e.rest)-len(rest)], "\r\n", "\n") {
		if r == '\u2029' {
			lines++
		}
		if isNewline(r) {
			lines++
		}
	}
	switch {
	case rest == "":
		e.out.WriteByte(' ')
	case lines == 1 && !e.started: // TeX refuses to break a line that has not begun
		e.out.WriteString("\\mbox{}\\newline{}\n")
	case lines == 1:
		e.out.WriteString("\\newline{}\n")
	default:
		e.out.WriteString("\n\n")
	}
	e.rest, e.last = rest, ' '
}
