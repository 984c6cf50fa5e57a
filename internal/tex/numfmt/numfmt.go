// Package numfmt writes digits as LaTeX that looks the same in text and maths.
package numfmt

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/internal/tex/glyph"
)

// Format is a set of separators, as LaTeX.
type Format struct {
	Thousands string // empty for no grouping
	Point     string
	lakh      bool
	fractions bool // digits after the point are grouped too
}

// New returns a format. Separators that are empty take their defaults.
func New[S ~string](thousands, point S, lakh bool) Format {
	f := Format{Thousands: cmp.Or(string(thousands), `\,`), Point: cmp.Or(string(point), "."), lakh: lakh}
	// After the point, these marks would look like a second point or a list.
	f.fractions = !strings.ContainsAny(glyph.Plain(f.Thousands), ",.'’")
	f.Thousands, f.Point = tight(f.Thousands), tight(f.Point)
	return f
}

// tight keeps maths mode from spacing a comma or raising an apostrophe.
func tight(separator string) string {
	switch separator {
	case ",", ";", ":":
		return "{" + separator + "}"
	case "'":
		return `\mbox{'}`
	}
	return separator
}

// Ungrouped returns f without its grouping.
func (f Format) Ungrouped() Format {
	f.Thousands = ""
	return f
}

// From returns f if digits has at least n digits on one side of its point, and
// f ungrouped if not. The SI leaves four digits together.
func (f Format) From(n int, digits string) Format {
	whole, fraction, _ := strings.Cut(strings.TrimPrefix(digits, "-"), ".")
	if max(len(whole), len(fraction)) < n {
		return f.Ungrouped()
	}
	return f
}

// Whole groups the digits before the point.
func (f Format) Whole(digits string) string {
	if f.Thousands == "" || len(digits) <= 3 {
		return digits
	}
	size, end := 3, len(digits)-3
	if f.lakh {
		size = 2
	}
	var b strings.Builder
	for i := range end {
		b.WriteByte(digits[i])
		if (end-i-1)%size == 0 {
			b.WriteString(f.Thousands)
		}
	}
	b.WriteString(digits[end:])
	return b.String()
}

// Fraction returns the point and the digits after it, if there are any.
func (f Format) Fraction(digits string) string {
	if digits == "" {
		return ""
	}
	s := f.Point
	for f.Thousands != "" && f.fractions && len(digits) > 3 {
		s, digits = s+digits[:3]+f.Thousands, digits[3:]
	}
	return s + digits
}

// Decimal writes d, with a power of ten if it is scientific.
func (f Format) Decimal(d number.Decimal) string {
	var sign, power string
	if d.Sci && !d.IsZero() {
		power, d = Power(d.Magnitude()), d.Shift(-d.Magnitude())
	}
	if d.Neg {
		sign = glyph.Minus
	}
	whole, fraction, _ := strings.Cut(d.Abs().Fixed(), ".")
	return sign + f.Whole(whole) + f.Fraction(fraction) + power
}

// Power writes the factor ten to the n.
func Power(n int) string { return `\ensuremath{{}\times10^{` + strconv.Itoa(n) + `}}` }
