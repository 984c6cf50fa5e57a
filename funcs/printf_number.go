package funcs

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/texsnip/snip/internal/limit"
	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/internal/value"
)

// usualPrecision is that of %f and %e, and where %g turns to an exponent.
const usualPrecision = 6

// number applies %d, %f, %e or %g. The forms are fmt's, but the digits are exact
// and rounded in decimal.
func (v verb) number(arg any) (string, error) {
	if n, ok := arg.(int); ok && v.is("d") && v.precision == "" {
		digits, isNegative := strings.CutPrefix(strconv.Itoa(n), "-")
		return v.pad(v.sign(isNegative), digits, v.has("0")), nil
	}
	n, err := value.Marked(arg)
	if err != nil {
		return "", err
	}
	if err := limit.CheckPlaces(size(v.precision)); err != nil {
		return "", err
	}
	switch {
	case v.is("d") && !n.Value.IsWhole():
		return "", fmt.Errorf("%.40s is not a whole number", n)
	case !n.IsPlain():
		return v.pad("", v.marked(n), false), nil
	case v.is("d"):
		return v.sprintf(n.Value.Rat().Num())
	}
	d := n.Value
	if v.is("gG") && v.precision == "" && d.Len() >= number.Repeating { // all the digits of a third are too many
		d = d.Figures(number.ExactDigits + 1)
	}
	d, digits := v.digits(d)
	if v.is("EG") {
		digits = strings.ToUpper(digits)
	}
	return v.pad(v.sign(d.Neg), digits, v.has("0")), nil
}

// places returns the precision of the verb.
func (v verb) places() int {
	if v.precision == "" {
		return usualPrecision
	}
	return size(v.precision)
}

// marked rounds a number that says more than its value, and keeps all that it says.
func (v verb) marked(n number.Number) string {
	switch {
	case n.IsInfinite():
		return strings.Replace(n.String(), "inf", "∞", 1)
	case v.is("d"):
		n = n.Places(0)
	case v.is("fF"):
		n = n.Places(v.places())
	case v.is("eE"):
		n = number.Format{Places: new(v.places()), Notation: "scientific"}.Apply(n)
	case v.precision != "":
		n = n.Figures(max(v.places(), 1))
	}
	m := n.Shown().Marks()
	m.Plus = v.has("+")
	return number.New(n.Shown().Value, m).String()
}

// digits returns d as it is rounded, and its text without a sign.
func (v verb) digits(d number.Decimal) (number.Decimal, string) {
	switch {
	case v.is("fF"):
		d = d.Places(v.places())
		return d, v.fixed(d)
	case v.is("eE"):
		d = d.Figures(v.places() + 1)
		return d, v.scientific(d)
	}
	figures := max(v.places(), 1)
	if v.precision != "" {
		d = d.Figures(figures)
	}
	d = d.Trim()
	if d.IsZero() {
		d = number.Decimal{}
	}
	if v.has("#") { // keeps the zeros at the end
		d = d.Figures(max(figures, d.Len()))
	}
	const smallest = -4
	if power := leadingPower(d); power < smallest || power >= figures {
		return d, v.scientific(d)
	}
	return d, v.fixed(d)
}

func leadingPower(d number.Decimal) int {
	if d.IsZero() {
		return 0
	}
	return d.Magnitude()
}

func (v verb) fixed(d number.Decimal) string {
	s := d.Abs().Fixed()
	if v.has("#") && d.Exp() >= 0 {
		return s + "."
	}
	return s
}

func (v verb) scientific(d number.Decimal) string {
	power := leadingPower(d)
	return fmt.Sprintf("%se%+03d", v.fixed(d.Shift(-power)), power)
}

func (v verb) sign(isNegative bool) string {
	switch {
	case isNegative:
		return "-"
	case v.has("+"):
		return "+"
	case v.has(" "):
		return " "
	}
	return ""
}

func (v verb) pad(sign, digits string, zeros bool) string {
	room := max(size(v.width)-len(sign)-utf8.RuneCountInString(digits), 0)
	switch {
	case v.has("-"):
		return sign + digits + strings.Repeat(" ", room)
	case zeros:
		return sign + strings.Repeat("0", room) + digits
	}
	return strings.Repeat(" ", room) + sign + digits
}
