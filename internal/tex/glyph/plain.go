package glyph

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// unprinted counts the leading arguments of a command that are not text.
var unprinted = map[string]int{
	"UseTextSymbol": 1, "fontencoding": 1, "fontseries": 1, "textcolor": 1, "color": 1, "cellcolor": 1,
	"href": 1, "label": 1, "footnote": 1, "hspace": 1, "vspace": 1, "begin": 1, "end": 1,
	"includegraphics": 1, "texorpdfstring": 1, "sisetup": 1, "rule": 2,
}

// Plain returns roughly what a reader sees of tex. It undoes escaping, and
// drops the commands that it does not know, with their options.
func Plain(tex string) string { return PlainWith(tex, nil) }

// PlainWith is Plain with the texts of some more commands, by name.
func PlainWith(tex string, more func(name string) (string, bool)) string {
	if !strings.ContainsAny(tex, `\{}$~`) {
		return tex
	}
	var b strings.Builder
	for tex != "" {
		c := tex[0]
		if c != '\\' {
			if tex = tex[1:]; c == '~' {
				b.WriteByte(' ')
			} else if !strings.ContainsRune("{}$", rune(c)) {
				b.WriteByte(c)
			}
			continue
		}
		if rest, ok := strings.CutPrefix(tex, Unprintable); ok {
			b.WriteRune(unicode.ReplacementChar)
			tex = rest
			continue
		}
		var name string
		name, tex = CutCommand(tex)
		if more != nil {
			if s, ok := more(name); ok {
				b.WriteString(s)
				continue
			}
		}
		tex = plainCommand(&b, name, tex)
	}
	return norm.NFC.String(b.String())
}

// plainCommand writes what the named command shows, and returns what is left
// of the text after it.
func plainCommand(b *strings.Builder, name, rest string) string {
	if r, ok := load().char[name]; ok {
		b.WriteRune(r)
		return strings.TrimPrefix(rest, " ")
	}
	for mark, accent := range accents {
		if letter, after, ok := CutGroup(rest, '{', '}'); ok && accent == name {
			if strings.Contains(letter, "{") { // it has an accent already
				letter = Plain(letter)
			}
			b.WriteString(strings.TrimPrefix(letter, `\`) + string(mark))
			return after
		}
	}
	switch name {
	case "#", "$", "%", "&", "_", "{", "}":
		b.WriteString(name)
	case " ", ",", "quad", "enspace", "nobreakspace":
		b.WriteByte(' ')
	case `\`, "newline", "endgraf", "par":
		b.WriteByte('\n')
		rest = strings.TrimPrefix(strings.TrimPrefix(rest, "{}"), "\n")
	case "/", "-":
	case "url": // in which a tilde is itself
		var address string
		address, rest, _ = CutGroup(rest, '{', '}')
		b.WriteString(strings.ReplaceAll(address, `\`, ""))
	default:
		_, rest, _ = CutGroup(strings.TrimLeft(rest, " *"), '[', ']')
		for range unprinted[name] {
			_, rest, _ = CutGroup(rest, '{', '}')
		}
	}
	return rest
}

// CutCommand splits tex, which starts with a backslash, into the name of its
// first command and the rest.
func CutCommand(tex string) (name, rest string) {
	n := 1
	for n < len(tex) && IsLetter(tex[n]) {
		n++
	}
	if n == 1 && len(tex) > 1 {
		n = 2
	}
	return tex[1:n], tex[n:]
}

// IsLetter reports whether c can be part of a command's name.
func IsLetter(c byte) bool { return 'a' <= c|0x20 && c|0x20 <= 'z' }

// CutGroup splits off the group that tex starts with. Without a whole one, it
// returns tex as the rest.
func CutGroup(tex string, open, closing byte) (inside, rest string, ok bool) {
	if tex == "" || tex[0] != open {
		return "", tex, false
	}
	depth := 0
	for i := 1; i < len(tex); i++ {
		switch c := tex[i]; {
		case c == '\\':
			i++
		case c == closing && depth == 0:
			return tex[1:i], tex[i+1:], true
		case c == '{':
			depth++
		case c == '}':
			depth--
		}
	}
	return "", tex, false
}

// Ligature reports whether a font joins a and b into another character, as it
// makes a dash of two hyphens. Both are as a reader sees them.
func Ligature(a, b rune) bool {
	switch b {
	case '-':
		return a == '-' || a == '–'
	case ',', '<', '>':
		return a == b
	case '’':
		return a == '’'
	case '‘':
		return a == '‘' || a == '!' || a == '?'
	}
	return false
}

// Apart keeps two characters from forming a ligature. An empty group is not
// enough for lualatex.
const Apart = `\/`

// Gap returns what must stand between two pieces of LaTeX so that the second
// neither joins a command that the first ends in, nor forms a ligature with it.
func Gap(before, after string) string {
	if before == "" || after == "" {
		return ""
	}
	if last, first := before[len(before)-1], after[0]; last == first && (last == '-' || last == ',') {
		return Apart
	}
	first, _ := utf8.DecodeRuneInString(after)
	if (continuesName(first) || first == ' ') && EndsInCommand(before) {
		return "{}"
	}
	return ""
}

// EndsInCommand reports whether tex ends in a command whose name is a word.
func EndsInCommand(tex string) bool {
	beforeWord := strings.TrimRightFunc(tex, continuesName)
	return len(beforeWord) < len(tex) && EndsInBackslash(beforeWord)
}

// continuesName reports whether some engine takes r for part of a command's name.
// xelatex and lualatex take the letters and marks of every script.
func continuesName(r rune) bool { return unicode.IsLetter(r) || unicode.IsMark(r) }

// EndsInBackslash reports whether tex ends in a backslash that starts a command.
func EndsInBackslash(tex string) bool {
	return (len(tex)-len(strings.TrimRight(tex, `\`)))%2 == 1
}
