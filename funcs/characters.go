package funcs

import (
	"encoding/base32"
	"encoding/base64"
	"strings"
	"text/template"
	"unicode/utf8"
)

// replaceStrings replaces those of sprig's functions that count bytes where they
// mean characters, or that return the text of an error as their result.
func replaceStrings(m template.FuncMap) {
	m["trunc"], m["substr"], m["initials"], m["nospace"] = trunc, substr, initials, nospace
	m["abbrev"], m["abbrevboth"] = abbrev, abbrevboth
	m["b64dec"], m["b32dec"] = decoder(base64.StdEncoding.DecodeString), decoder(base32.StdEncoding.DecodeString)

	wrap := m["wrap"].(func(int, string) string)
	m["wrap"] = func(width int, s string) string { return unmask(wrap(width, mask(s)), s) }
	wrapWith := m["wrapWith"].(func(int, string, string) string)
	m["wrapWith"] = func(width int, separator, s string) string { return unmask(wrapWith(width, separator, mask(s)), s) }
}

// standIn takes the place of each character of several bytes, while a function
// that keeps them all, and in their order, counts them.
const standIn = '\x1a'

func isMasked(r rune) bool { return r >= utf8.RuneSelf || r == standIn }

func mask(s string) string {
	return strings.Map(func(r rune) rune {
		if isMasked(r) {
			return standIn
		}
		return r
	}, s)
}

// unmask puts the characters of the original back.
func unmask(masked, original string) string {
	return strings.Map(func(r rune) rune {
		if r != standIn {
			return r
		}
		original = strings.TrimLeftFunc(original, func(r rune) bool { return !isMasked(r) })
		r, size := utf8.DecodeRuneInString(original)
		original = original[size:]
		return r
	}, masked)
}

func decoder(decode func(string) ([]byte, error)) func(string) (string, error) {
	return func(s string) (string, error) {
		b, err := decode(s)
		return string(b), err
	}
}

func nospace(s string) string { return strings.Join(strings.Fields(s), "") }

func substr(start, end int, s string) string {
	characters := []rune(s)
	if end < 0 || end > len(characters) {
		end = len(characters)
	}
	return string(characters[min(max(start, 0), end):end])
}

func trunc(n int, s string) string {
	if n < 0 {
		return substr(len([]rune(s))+n, -1, s)
	}
	return substr(0, n, s)
}

func abbrev(width int, s string) string {
	if width < 4 || len([]rune(s)) <= width {
		return s
	}
	return trunc(width-3, s) + "..."
}

// abbrevboth keeps width characters, dots included, from about the given offset on.
func abbrevboth(offset, width int, s string) string {
	const dots = len("...")
	length := utf8.RuneCountInString(s)
	if width <= dots || offset > 0 && width <= 2*dots || length <= width {
		return s
	}
	offset = min(offset, length-(width-dots))
	if offset <= dots+1 { // dots would save nothing
		return abbrev(width, s)
	}
	return "..." + abbrev(width-dots, substr(offset, -1, s))
}

func initials(s string) string {
	var b strings.Builder
	for word := range strings.FieldsSeq(s) {
		b.WriteString(trunc(1, word))
	}
	return b.String()
}
