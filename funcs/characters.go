package funcs

import "strings"

// These stand in for sprig's, which count bytes where they mean characters.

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

func initials(s string) string {
	var b strings.Builder
	for word := range strings.FieldsSeq(s) {
		b.WriteString(trunc(1, word))
	}
	return b.String()
}
