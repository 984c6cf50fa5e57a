// Package numbers writes digits as LaTeX that looks the same in text and maths. A [Format] holds the separators.
// reading.go rounds the number of a quantity, moves its exponent, and writes it with its bound and uncertainty.
package numbers

import (
	"bytes"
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
	return string(f.appendWhole(make([]byte, 0, 64), []byte(digits)))
}

func (f Format) appendWhole(b, digits []byte) []byte {
	size := 3
	if f.lakh {
		size = 2
	}
	for len(digits) > 3 {
		group := (len(digits)-4)%size + 1
		b = append(b, digits[:group]...)
		b = append(b, f.Thousands...)
		digits = digits[group:]
	}
	return append(b, digits...)
}

// Fraction returns the point and the digits after it, if there are any.
func (f Format) Fraction(digits string) string {
	return string(f.appendFraction(make([]byte, 0, 64), []byte(digits)))
}

func (f Format) appendFraction(b, digits []byte) []byte {
	if len(digits) == 0 {
		return b
	}
	b = append(b, f.Point...)
	for f.fractions && len(digits) > 3 {
		b = append(b, digits[:3]...)
		b = append(b, f.Thousands...)
		digits = digits[3:]
	}
	return append(b, digits...)
}

// Decimal writes d, with a power of ten if it is scientific.
func (f Format) Decimal(d number.Decimal) string {
	power := ""
	if d.Sci && !d.IsZero() {
		power, d = Power(d.Magnitude()), d.Shift(-d.Magnitude())
	}
	b := make([]byte, 0, 64)
	if d.Neg {
		b = append(b, glyph.Minus...)
	}
	digits := d.AppendUnsigned(make([]byte, 0, 32))
	whole, fraction, _ := bytes.Cut(digits, []byte("."))
	b = f.appendWhole(b, whole)
	b = f.appendFraction(b, fraction)
	return string(append(b, power...))
}

// Power writes the factor ten to the n.
func Power(n int) string { return `\ensuremath{{}\times10^{` + strconv.Itoa(n) + `}}` }
