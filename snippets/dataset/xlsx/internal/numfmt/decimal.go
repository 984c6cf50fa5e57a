package numfmt

import (
	"slices"
	"strconv"
	"strings"

	"github.com/texsnip/snip/internal/number"
)

// A pattern is a row of places for digits, perhaps with text between them.
type pattern struct {
	tokens []token
	places int
	zeros  int // the places that show a 0 for want of a digit
}

func (p *pattern) add(t token) {
	p.tokens = append(p.tokens, t)
	if t.kind == digitToken {
		p.places++
	}
	if t.kind == digitToken && t.text == "0" {
		p.zeros++
	}
}

// appendWhole fills the places from the right. The first takes all the digits
// that are left over.
func (p *pattern) appendWhole(b []byte, digits string, grouped bool) []byte {
	if digits == "0" {
		digits = ""
	}
	// toCome counts the digits, and the zeros before them, that are not yet written.
	toCome := len(digits) + p.zerosBefore(len(digits))
	put := func(digit byte) {
		b = append(b, digit)
		toCome--
		if grouped && toCome > 0 && toCome%3 == 0 {
			b = append(b, ',')
		}
	}
	for len(digits) > p.places {
		put(digits[0])
		digits = digits[1:]
	}
	places := p.places
	for _, t := range p.tokens {
		if t.kind != digitToken {
			b = append(b, t.text...)
			continue
		}
		if places <= len(digits) {
			put(digits[len(digits)-places])
		} else if t.text == "0" {
			put('0')
		}
		places--
	}
	return b
}

// zerosBefore returns how many zeros pad a number with so many digits.
func (p *pattern) zerosBefore(digits int) int {
	zeros, places := 0, p.places
	for _, t := range p.tokens {
		if t.kind != digitToken {
			continue
		}
		if places > digits && t.text == "0" {
			zeros++
		}
		places--
	}
	return zeros
}

// appendDecimals fills the places from the left.
func (p *pattern) appendDecimals(b []byte, digits string) []byte {
	digits = strings.TrimRight(digits, "0")
	for _, t := range p.tokens {
		switch {
		case t.kind != digitToken:
			b = append(b, t.text...)
		case digits != "":
			b, digits = append(b, digits[0]), digits[1:]
		case t.text == "0":
			b = append(b, '0')
		}
	}
	return b
}

// A decimalLayout is a format such as #,##0.00 or 0.0E+00.
type decimalLayout struct {
	whole, decimals, power pattern

	point     bool
	grouped   bool
	thousands int    // how often the value is divided by 1000
	exponent  string // E+ or E-, in either case, or none
}

func parseDecimal(tokens []token) decimalLayout {
	var l decimalLayout
	part := &l.whole
	for i, t := range tokens {
		switch {
		case t.kind == pointToken && part == &l.whole:
			l.point, part = true, &l.decimals
		case t.kind == exponentToken && part != &l.power:
			l.exponent, part = t.text, &l.power
		case t.kind != commaToken:
			part.add(t)
		case !digitFollows(tokens[i:]):
			l.thousands++
		case part == &l.whole:
			l.grouped = true
		}
	}
	return l
}

// digitFollows reports whether a digit comes after the commas that tokens
// start with. If so they group the digits, and else they scale the value.
func digitFollows(tokens []token) bool {
	next := slices.IndexFunc(tokens, func(t token) bool { return t.kind != commaToken })
	return is(tokens, next, digitToken)
}

// show lays out x, which is not negative.
func (l *decimalLayout) show(x number.Decimal) string {
	power := 0
	if l.exponent != "" && !x.IsZero() {
		power = l.powerFor(x)
	}
	whole, decimals, _ := strings.Cut(x.Shift(-power).Places(l.decimals.places).Fixed(), ".")
	b := l.whole.appendWhole(make([]byte, 0, 32), whole, l.grouped)

	// Excel shows 5 under 0.## as "5.", which in print is an ordinal.
	if l.point && (l.decimals.zeros > 0 || strings.Trim(decimals, "0") != "") {
		b = append(b, '.')
	}
	b = l.decimals.appendDecimals(b, decimals)
	if l.exponent != "" {
		b = l.appendPower(b, power)
	}
	return string(b)
}

// powerFor returns the power of ten to show x with. It is a multiple of the
// places before the point, which is how ##0.0E+0 gives engineering notation.
func (l *decimalLayout) powerFor(x number.Decimal) int {
	power := l.powerAt(x.Magnitude())
	rounded := x.Places(l.decimals.places - power) // 9.99 may become 10.0
	if rounded.IsZero() {
		return power
	}
	return l.powerAt(rounded.Magnitude())
}

func (l *decimalLayout) powerAt(magnitude int) int {
	step := l.whole.places
	if step == 0 {
		return magnitude + 1
	}
	return magnitude - (magnitude%step+step)%step
}

func (l *decimalLayout) appendPower(b []byte, power int) []byte {
	b = append(b, l.exponent[0])
	if power < 0 {
		b = append(b, '-')
	} else if l.exponent[1] == '+' {
		b = append(b, '+')
	}
	if power == 0 && l.power.zeros == 0 {
		return append(b, '0')
	}
	return l.power.appendWhole(b, strconv.Itoa(max(power, -power)), false)
}
