package numfmt

import (
	"strings"
	"unicode"
)

// signStyle is how a section shows that a number is negative.
type signStyle uint8

const (
	addedMinus signStyle = iota // a minus goes before it all
	ownSign                     // its text says so: -5, (5), 5 CR, ▼5
	noSign                      // nothing does
)

const dashes = "-−–—‐‑‒―－"

// findSigns sets the sign style of each section. A spreadsheet adds a minus
// unless the section is for negative numbers alone.
func findSigns(sections []section) {
	positivesTaken := false
	for i := range sections {
		s := &sections[i]
		forNegatives := positivesTaken || !s.condition.admitsPositive()
		positivesTaken = positivesTaken || s.condition.admitsAllPositive()
		switch {
		case !forNegatives:
			s.sign = addedMinus
		case s.marksNegative(&sections[0]):
			s.sign = ownSign
		case s.coloured || sections[0].coloured: // a table has no colour to say it with
			s.sign = addedMinus
		default:
			s.sign = noSign
		}
	}
}

// marksNegative reports whether the text of s says that a number is negative.
// Beside a section for all positive numbers, any mark that only s has does, as
// in 0°N;0°S. Elsewhere a mark may be a scale's: [<=-1000]0,"k".
func (s *section) marksNegative(first *section) bool {
	if isMinus(s.prefix) {
		return true
	}
	if !first.condition.admitsAllPositive() {
		return isMinus(s.suffix) || strings.Contains(s.prefix, "(")
	}
	return strings.ContainsFunc(s.prefix+s.suffix, func(r rune) bool {
		return !isNeutral(r) && !strings.ContainsRune(first.prefix+first.suffix, r)
	})
}

// isMinus reports whether text is a dash, but for spaces and currency signs.
// The one in "A-" is a hyphen.
func isMinus(text string) bool {
	text = strings.TrimFunc(text, isNeutral)
	return text != "" && strings.Trim(text, dashes) == ""
}

// isNeutral reports a character that says nothing about a sign.
func isNeutral(r rune) bool {
	return r == '%' || unicode.IsSpace(r) || unicode.Is(unicode.Sc, r)
}
