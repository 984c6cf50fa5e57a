package numfmt

import (
	"regexp"
	"slices"
	"strings"
)

type sectionKind uint8

const (
	fixedSection   sectionKind = iota // the same text for every value
	generalSection                    // the number as it is
	decimalSection
	fractionSection
	dateSection
)

// A section is the part of a format between semicolons.
type section struct {
	kind      sectionKind
	condition condition
	sign      signStyle
	coloured  bool
	unknown   bool   // it has a code that cannot be applied
	locale    string // the 407 of [$€-407]

	prefix, suffix string // around the digits
	scale          int    // the power of ten that the value is multiplied by

	decimal  decimalLayout
	fraction fractionLayout
	date     dateLayout
}

func parseSection(all []token) section {
	var s section
	var tokens []token
	for _, t := range all {
		if t.kind == bracketToken {
			s.readBracket(t.text)
		} else {
			tokens = append(tokens, t)
		}
	}
	s.unknown = s.unknown || has(tokens, textToken)
	if isDate(tokens) {
		s.kind, s.date = dateSection, parseDate(tokens, s.locale)
		s.unknown = s.unknown || !isGregorian(s.locale, tokens)
		return s
	}
	for _, t := range tokens {
		if t.kind == percentToken {
			s.scale += 2
		}
	}
	s.readNumber(tokens)
	return s
}

var (
	colour   = regexp.MustCompile(`(?i)^(black|blue|cyan|green|magenta|red|white|yellow|color ?\d+)$`)
	numerals = regexp.MustCompile(`(?i)^(DBNum|NatNum)\d$`)
)

func (s *section) readBracket(text string) {
	switch {
	case strings.HasPrefix(text, "$"):
		_, locale, found := strings.Cut(text, "-")
		if found {
			s.locale = locale
		}
	case colour.MatchString(text):
		s.coloured = true
	case numerals.MatchString(text):
	default:
		c, ok := parseCondition(text)
		s.condition, s.unknown = c, s.unknown || !ok
	}
}

// readNumber finds the digits in a section that is no date, and the text
// around them.
func (s *section) readNumber(tokens []token) {
	if i := index(tokens, generalToken); i >= 0 {
		s.kind = generalSection
		s.prefix, s.suffix = join(tokens[:i]), join(tokens[i+1:])
		s.unknown = s.unknown || has(tokens, digitToken)
		return
	}
	start := index(tokens, digitToken)
	if start < 0 {
		s.prefix = join(tokens)
		return
	}
	if is(tokens, start-1, pointToken) {
		start--
	}
	s.prefix, tokens = join(tokens[:start]), tokens[start:]
	if layout, rest, ok := parseFraction(tokens); ok {
		s.kind, s.fraction, s.suffix = fractionSection, layout, join(rest)
		s.unknown = s.unknown || has(rest, digitToken)
		return
	}
	end := digitsEnd(tokens)
	s.kind, s.decimal, s.suffix = decimalSection, parseDecimal(tokens[:end]), join(tokens[end:])
	s.scale -= 3 * s.decimal.thousands
}

// digitsEnd returns the index after the last digit, and after the point and
// commas that touch it.
func digitsEnd(tokens []token) int {
	end := len(tokens)
	for tokens[end-1].kind != digitToken {
		end--
	}
	for is(tokens, end, commaToken) || is(tokens, end, pointToken) && !has(tokens[:end], pointToken) {
		end++
	}
	return end
}

// isDate reports whether a section shows a date or a time. Programs write units
// without quotes, as in 0.0 mg and USD 0.00, so beside digits a letter is text.
// But digits may follow seconds, or a sure sign of a date: yyyy-mm-dd 00:00.
func isDate(tokens []token) bool {
	if has(tokens, generalToken) {
		return false
	}
	first := index(tokens, digitToken)
	if first < 0 {
		return has(tokens, dateToken) || has(tokens, elapsedToken) || has(tokens, noonToken)
	}
	afterSeconds := is(tokens, first-1, pointToken) && first == 2 && strings.EqualFold(tokens[0].text, "s")
	return afterSeconds || slices.ContainsFunc(tokens[:first], func(t token) bool {
		return t.kind == elapsedToken || t.kind == dateToken && letterRun(t.text, "ymdhs") > 1
	})
}
