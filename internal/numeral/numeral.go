// Package numeral takes apart numbers as they stand in table cells, such as
// "<0.001", "$1,200" and "0.498 ± 0.115". Parse and Missing do not allocate.
package numeral

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/texsnip/snip/internal/number"
)

// Numeral holds the parts of a number, as substrings of its cell.
type Numeral struct {
	Prefix   string // a bound, such as "<" or "≈", without the space after it; or "(", which Suffix closes
	Sign     string // "", "+", or "-" for any kind of minus
	Currency string // a currency sign before the digits
	Whole    string // with its group marks if Grouped; empty in ".097"
	Fraction string // the digits after the decimal mark
	Exponent string // what follows e or E, with its sign
	Error    string // the number after ±, +- or +/-, which Parse reads too
	Suffix   string // %, ‰, stars, daggers, the (45) of 1.234(45) or a currency sign, with the space before it
	Grouped  bool
}

// maxExponentDigits keeps hashes such as 12e45678 from passing for numbers.
const maxExponentDigits = 3

// Parse reads a trimmed cell whose decimal mark is point, '.' or ','. Digits
// may be grouped by the other mark, by spaces or by apostrophes, in threes or
// in the Indian style. If point is 0, a cell with either mark is no number.
func Parse(cell string, point byte) (n Numeral, ok bool) {
	if cell == "" || isLetter(cell[0]) {
		return n, false
	}
	if last := len(cell) - 1; cell[0] == '(' && cell[last] == ')' && cell[1] != '(' {
		if n, ok = Parse(cell[1:last], point); !ok || n.Prefix != "" {
			return Numeral{}, false
		}
		n.Prefix, n.Suffix = "(", cell[last-len(n.Suffix):]
		return n, true
	}
	rest := cell
	if !isDigit(cell[0]) {
		rest = n.readLead(cell)
	}
	if rest, ok = n.readDigits(rest, point); ok && rest != "" {
		n.Error, n.Suffix = cutError(rest, point)
		ok = isSuffix(n.Suffix) || n.Fraction != "" && n.Exponent+n.Error == "" && isConcise(n.Suffix)
	}
	if !ok {
		return Numeral{}, false
	}
	return n, true
}

// isConcise reports the uncertainty in 1.234(45).
func isConcise(s string) bool {
	return len(s) > 2 && s[0] == '(' && s[1+countDigits(s[1:]):] == ")"
}

// readLead reads what may stand before the digits, and returns the rest.
func (n *Numeral) readLead(s string) string {
	if s[0] != '-' {
		if n.Prefix, s = cutAny(s, "<=", ">=", "<", ">", "~", "≤", "≥", "≈"); n.Prefix != "" {
			s = skipSpace(s)
		}
	}
	n.Sign, s = cutSign(s)
	if r, size := utf8.DecodeRuneInString(s); isCurrency(r) {
		n.Currency, s = s[:size], skipSpace(s[size:])
		if n.Sign == "" {
			n.Sign, s = cutSign(s)
		}
	}
	return s
}

// readDigits reads an unsigned number, and returns the rest.
func (n *Numeral) readDigits(s string, point byte) (rest string, ok bool) {
	i := countDigits(s)
	if 0 < i && i <= 3 && i+3 < len(s) && s[i] != point && s[0] != '0' {
		end := groupsEnd(s, i, point)
		n.Grouped, i = end > i, end
	}
	n.Whole, s = s[:i], s[i:]
	if point != 0 && s != "" && s[0] == point {
		i = 1 + countDigits(s[1:])
		if i == 1 && exponentEnd(s[1:]) == 0 {
			return "", false // "3." is as likely an ordinal
		}
		n.Fraction, s = s[1:i], s[i:]
	}
	if i = exponentEnd(s); i > 0 {
		n.Exponent, s = s[1:i], s[i:]
	}
	return s, n.Whole != "" || n.Fraction != ""
}

// groupsEnd returns where the groups that follow s[:first] end, or first if
// there are none.
func groupsEnd(s string, first int, point byte) int {
	r, size := utf8.DecodeRuneInString(s[first:])
	if other := point != 0 && (r == '.' || r == ','); !other && r != '\'' && r != '’' && !isSpace(r) {
		return first
	}
	mark, end, indian := s[first:first+size], first, false
	for i := first; strings.HasPrefix(s[i:], mark); {
		n := countDigits(s[i+size:])
		i += size + n
		switch {
		case n == 3 && indian:
			return i
		case n == 3:
			end = i
		case n == 2 && first <= 2 && end == first:
			indian = true
		default:
			return end
		}
	}
	return end
}

// exponentEnd returns the length of the exponent that s starts with, or 0.
func exponentEnd(s string) int {
	if s == "" || s[0] != 'e' && s[0] != 'E' {
		return 0
	}
	_, digits := cutAny(s[1:], "+", "-", "−")
	n := countDigits(digits)
	if n == 0 || n > maxExponentDigits {
		return 0
	}
	return len(s) - len(digits) + n
}

func cutError(s string, point byte) (number, rest string) {
	mark, number := cutAny(skipSpace(s), "±", "+-", "+/-")
	if mark == "" {
		return "", s
	}
	number = skipSpace(number)
	var n Numeral
	rest, ok := n.readDigits(number, point)
	if !ok {
		return "", s
	}
	return number[:len(number)-len(rest)], rest
}

func isSuffix(s string) bool {
	if s == "" {
		return true
	}
	s = skipSpace(s)
	if r, size := utf8.DecodeRuneInString(s); r == '%' || r == '‰' || isCurrency(r) {
		return strings.TrimLeft(s[size:], "*†‡") == ""
	}
	return s != "" && strings.TrimLeft(s, "*†‡") == ""
}

// Decimal returns the value of n, less its bound, error and suffix.
func (n Numeral) Decimal() (number.Decimal, error) {
	s := n.Sign + n.Digits() + "." + n.Fraction
	if n.Exponent != "" {
		s += "e" + n.Exponent
	}
	return number.ParseDecimal(s)
}

// Digits returns Whole without its group marks.
func (n Numeral) Digits() string {
	if !n.Grouped {
		return n.Whole
	}
	return strings.Map(func(r rune) rune {
		if r < '0' || r > '9' {
			return -1
		}
		return r
	}, n.Whole)
}

// Missing reports whether cell is a usual way to write that a number is absent.
func Missing(cell string) bool {
	switch cell {
	case "", "-", "--", "---", "–", "—", "−", ".", "..", "...", "…", "?", ":",
		"NA", "na", "N/A", "n/a", "N/a", "N.A.", "n.a.", "#N/A", "<NA>",
		"NaN", "nan", "NAN", "NaT", "null", "Null", "NULL", "nil", "None", `\N`:
		return true
	}
	return false
}

func cutSign(s string) (sign, rest string) {
	sign, rest = cutAny(s, "-", "+", "−", "–", "‐", "‑", "‒", "﹣", "－")
	if len(sign) > 1 {
		sign = "-"
	}
	return sign, rest
}

func cutAny(s string, prefixes ...string) (prefix, rest string) {
	for _, p := range prefixes {
		if s != "" && s[0] == p[0] && strings.HasPrefix(s, p) {
			return s[:len(p)], s[len(p):]
		}
	}
	return "", s
}

func countDigits(s string) int {
	i := 0
	for i < len(s) && isDigit(s[i]) {
		i++
	}
	return i
}

func skipSpace(s string) string { return strings.TrimLeftFunc(s, isSpace) }

func isDigit(c byte) bool  { return c-'0' <= 9 }
func isLetter(c byte) bool { return (c|0x20)-'a' < 26 }

func isSpace(r rune) bool {
	return r == ' ' || r >= utf8.RuneSelf && unicode.Is(unicode.Zs, r)
}

func isCurrency(r rune) bool {
	return r == '$' || r >= utf8.RuneSelf && unicode.Is(unicode.Sc, r)
}
