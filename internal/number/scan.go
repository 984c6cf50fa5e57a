package number

import (
	"errors"
	"math/big"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// scanner holds the grammar:
//
//	number   = "(" amount suffix ")" [power] | amount suffix
//	amount   = [bound] [sign] (infinity | [currency] [sign] digits [concise] [power] [error])
//	error    = "±" size | "+" size ["/"] "-" size | "^{+" size "}_{-" size "}"
//	size     = digits [power]
//	digits   = whole, perhaps in groups, and a fraction
//	power    = e3 | ×10^3 | ×10³
//	suffix   = [% | ‰ | currency] [stars]
//
// A method that finds nothing of its own leaves rest as it was.
type scanner struct {
	rest  string
	point byte // the decimal mark; 0 if neither may stand

	// lenient admits the forms that, in a cell, are as likely something else:
	// the ordinal 3., the count and share 79 (72), the hash 12e45678.
	lenient  bool
	noSuffix bool

	value Decimal
	Marks
	err error // about what has the form of a number, but cannot be one
}

func (s *scanner) check() error {
	switch {
	case s.err != nil:
		return s.err
	case s.Below != nil:
		return errors.Join(s.value.Check(), s.Error.Value.Check(), s.Below.Value.Check())
	case s.Error != nil:
		return errors.Join(s.value.Check(), s.Error.Value.Check())
	}
	return s.value.Check()
}

func (s *scanner) number() bool {
	s.Bound = s.bound()
	if s.accept("(") == "" {
		return s.amount()
	}
	s.spaceIfLenient()
	if !s.amount() {
		return false
	}
	s.spaceIfLenient()
	if s.accept(")") == "" {
		return false
	}
	power, ok := s.power()
	switch {
	case ok && s.Suffix == "":
		s.scale(power)
		s.Factored = s.Error != nil && !s.Concise
		s.suffix()
	case ok, s.Bound != "" && !s.lenient:
		return false
	case s.Currency != "" && !s.value.Neg && !s.Plus:
		s.value, s.Accounting = s.value.Negate(), true
	default:
		s.Bracketed = true
	}
	return true
}

func (s *scanner) bound() string {
	bound := s.accept("<=", ">=", "<", ">", "~", "≤", "≥", "≈")
	if bound == "" && s.lenient {
		bound = s.accept("∼", "≲", "≳")
	}
	if bound != "" {
		s.space()
	}
	switch bound {
	case "<=":
		return "≤"
	case ">=":
		return "≥"
	case "∼":
		return "~"
	}
	return bound
}

func (s *scanner) amount() bool {
	sign := s.sign()
	if s.infinity() {
		s.value, s.Infinite, s.Plus = Infinity(sign == "-").Value, true, sign == "+"
		return true
	}
	s.Currency = s.acceptRune(isCurrency)
	if s.Currency != "" {
		s.space()
		if sign == "" {
			sign = s.sign()
		}
	}
	if !s.digits() {
		return false
	}
	s.Plus, s.MinusZero = sign == "+", sign == "-" && s.value.IsZero()
	if sign == "-" {
		s.value = s.value.Negate()
	}
	s.concise()
	if power, ok := s.power(); ok {
		s.scale(power)
	}
	if !s.Concise && s.rest != "" {
		s.uncertainty()
	}
	s.suffix()
	return true
}

// sign returns "+", or "-" for any of the dashes that stand for a minus.
func (s *scanner) sign() string {
	sign := s.accept("-", "+", "−", "–", "‐", "‑", "‒", "﹣", "－")
	if sign == "" {
		return ""
	}
	s.spaceIfLenient()
	if sign == "+" {
		return "+"
	}
	return "-"
}

func (s *scanner) infinity() bool {
	before := s.rest
	word := s.accept("∞", "infinity", "Infinity", "inf", "Inf", "INF")
	if s.rest != "" && isLetter(s.rest[0]) {
		s.rest = before
		return false
	}
	return word != ""
}

// digits reads an unsigned number into value.
func (s *scanner) digits() bool {
	whole := s.whole()
	fraction := s.fraction(whole != "")
	if whole == "" && fraction == "" {
		return false
	}
	s.value = fromDigits(whole, fraction)
	s.NoZero = whole == ""
	if len(whole) > 1 && whole[0] == '0' {
		s.Width = len(whole)
	}
	if s.lenient {
		s.accept("...", "…") // an exact constant that goes on
	}
	return true
}

// whole returns the digits before the point, with the marks between their groups.
func (s *scanner) whole() string {
	end := countDigits(s.rest)
	if 0 < end && end <= 3 && end+3 < len(s.rest) && s.rest[end] != s.point && s.rest[0] != '0' {
		first := end
		end = groupsEnd(s.rest, first, s.point)
		s.Grouped = end > first
	}
	return s.take(end)
}

// groupsEnd returns where the groups that follow text[:first] end, or first if
// there are none.
func groupsEnd(text string, first int, point byte) int {
	r, size := utf8.DecodeRuneInString(text[first:])
	otherMark := point != 0 && (r == '.' || r == ',')
	if !otherMark && r != '\'' && r != '’' && !isSpace(r) {
		return first
	}
	mark, end, indian := text[first:first+size], first, false
	for i := first; strings.HasPrefix(text[i:], mark); {
		n := countDigits(text[i+size:])
		i += size + n
		switch {
		case n == 3 && indian:
			return i
		case n == 3:
			end = i
		case n == 2 && first <= 2 && end == first: // 12,34,567
			indian = true
		default:
			return end
		}
	}
	return end
}

// fraction returns the digits after the point.
func (s *scanner) fraction(afterDigits bool) string {
	if s.point == 0 || s.rest == "" || s.rest[0] != s.point {
		return ""
	}
	after := s.rest[1:]
	end := countDigits(after)
	if end == 0 {
		// Fortran writes 1.e5. But the first point of 1... is none.
		powerFollows := after != "" && after[0]|0x20 == 'e'
		final := s.lenient && s.point == '.' && !strings.HasPrefix(after, ".")
		if afterDigits && (powerFollows || final) {
			s.rest = after
		}
		return ""
	}
	// The SI parts these digits in threes too, but in 1.234 1/s the 1 is a unit's.
	for group := end; s.lenient && group == 3; {
		next := strings.TrimLeftFunc(after[end:], isSpace)
		group = countDigits(next)
		if group == 0 || group > 4 || strings.HasPrefix(next, "1/") {
			break
		}
		end = len(after) - len(next) + group
	}
	s.rest = after
	return s.take(end)
}

// fromDigits joins the digits before and after a point. It passes over the
// marks between their groups.
func fromDigits(whole, fraction string) Decimal {
	var d Decimal
	digits := make([]byte, 0, 40)
	for part, text := range [...]string{whole, fraction} {
		for i := range len(text) {
			if isDigit(text[i]) {
				digits = append(digits, text[i])
				d.exp -= int32(part)
			}
		}
	}
	if len(digits) > wordDigits {
		n, _ := new(big.Int).SetString(string(digits), 10)
		return fromBig(n, d.Exp())
	}
	for _, c := range digits {
		d.small = 10*d.small + uint64(c-'0')
	}
	return d
}

// concise reads the uncertainty in 1.234(45), which counts in the last places.
func (s *scanner) concise() {
	inner := s.branch()
	inner.spaceIfLenient()
	if inner.accept("(") == "" || !inner.digits() || inner.accept(")") == "" {
		return
	}
	uncertainty := inner.value
	if uncertainty.Exp() == 0 {
		uncertainty.exp = s.value.exp
	} else if !s.lenient { // 5(4.5) is a count and its share
		return
	}
	s.rest, s.Error, s.Concise = inner.rest, &Number{Value: uncertainty}, true
}

var lowered = strings.NewReplacer(strings.Split("⁻-⁺+⁰0¹1²2³3⁴4⁵5⁶6⁷7⁸8⁹9", "")...)

// power reads a power of ten.
func (s *scanner) power() (power int, ok bool) {
	if s.rest == "" {
		return 0, false
	}
	inner := s.branch()
	text := inner.exponent()
	const mostDigits = 3
	digits := strings.TrimLeft(text, "+-")
	if digits == "" || len(text)-len(digits) > 1 || countDigits(digits) < len(digits) || len(digits) > mostDigits && !s.lenient {
		return 0, false
	}
	n, _ := strconv.ParseInt(text, 10, 24) // out of range gives the largest value, which check refuses
	s.rest = inner.rest
	return int(n), true
}

// exponent returns the signed digits of a power of ten, in ASCII, or "".
func (s *scanner) exponent() string {
	s.spaceIfLenient()
	if s.accept("e", "E") != "" {
		return s.signedDigits()
	}
	s.space()
	if s.accept("×", "x", "·", "⋅", "*") == "" {
		return ""
	}
	s.space()
	if s.accept("10") == "" {
		return ""
	}
	if s.accept("^", "**") == "" {
		raised := len(s.rest) - len(strings.TrimLeft(s.rest, "⁻⁺⁰¹²³⁴⁵⁶⁷⁸⁹"))
		return lowered.Replace(s.take(raised))
	}
	opening := s.accept("{", "(")
	text := s.signedDigits()
	if opening != "" && s.accept("}", ")") == "" {
		return ""
	}
	return text
}

func (s *scanner) signedDigits() string {
	start := s.rest
	s.accept("+", "-", "−")
	s.take(countDigits(s.rest))
	return strings.Replace(start[:len(start)-len(s.rest)], "−", "-", 1)
}

// scale applies a power of ten to the value and its uncertainty.
func (s *scanner) scale(power int) {
	for _, size := range []**Number{&s.Error, &s.Below} {
		if *size != nil {
			scaled := Number{Value: (*size).Value.Shift(power)}
			*size = new(scaled.WithPower(power))
		}
	}
	if s.value.Sci { // (1.2e3)e2
		power, s.value = power+s.typedPower(), s.value.Shift(-s.typedPower())
	}
	s.value = s.value.Shift(power)
	s.value.Sci, s.Power = true, nil
	if s.value.IsZero() || s.value.Magnitude() != power {
		s.Power = new(power)
	}
}

func (s *scanner) typedPower() int { return New(s.value, s.Marks).Power() }

func (s *scanner) suffix() {
	if s.noSuffix || s.rest == "" {
		return
	}
	inner := s.branch()
	inner.space()
	sign := inner.acceptRune(func(r rune) bool { return r == '%' || r == '‰' || isCurrency(r) })
	rest := strings.TrimLeft(inner.rest, Stars)
	if sign != "" || rest != inner.rest {
		s.Suffix = s.take(len(s.rest) - len(rest))
	}
}

// Stars are the marks that a number earns, as against those that say what it counts.
const Stars = "*†‡"

// branch returns a scanner for a part that may turn out not to be there.
func (s *scanner) branch() scanner {
	return scanner{rest: s.rest, point: s.point, lenient: s.lenient}
}

// accept takes the first of the tokens that comes next, and returns it.
func (s *scanner) accept(tokens ...string) string {
	for _, token := range tokens {
		if s.rest != "" && s.rest[0] == token[0] && strings.HasPrefix(s.rest, token) {
			return s.take(len(token))
		}
	}
	return ""
}

func (s *scanner) acceptRune(is func(rune) bool) string {
	r, size := utf8.DecodeRuneInString(s.rest)
	if !is(r) {
		return ""
	}
	return s.take(size)
}

func (s *scanner) take(n int) string {
	taken := s.rest[:n]
	s.rest = s.rest[n:]
	return taken
}

func (s *scanner) space() { s.rest = strings.TrimLeftFunc(s.rest, isSpace) }

func (s *scanner) spaceIfLenient() {
	if s.lenient {
		s.space()
	}
}

func countDigits(s string) int {
	i := 0
	for i < len(s) && isDigit(s[i]) {
		i++
	}
	return i
}

func isDigit(c byte) bool  { return c-'0' <= 9 }
func isLetter(c byte) bool { return (c|0x20)-'a' < 26 }

func isSpace(r rune) bool {
	return r == ' ' || r >= utf8.RuneSelf && unicode.Is(unicode.Zs, r)
}

func isCurrency(r rune) bool {
	return r == '$' || r >= utf8.RuneSelf && unicode.Is(unicode.Sc, r)
}
