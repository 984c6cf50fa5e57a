// Package decimal holds numbers as the digits that they were written with, so
// that 2.50 stays 2.50 and rounding happens in base ten. Arithmetic is left to
// math/big.
package decimal

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"

	"github.com/texsnip/snip/internal/limit"
)

// ErrSyntax is wrapped by the errors about text that is no number.
var ErrSyntax = errors.New("not a number")

// Decimal is the number Digits × 10^Exp. The zero value is 0.
type Decimal struct {
	Neg    bool   // never set for zero
	Digits string // without leading zeros, so empty for zero; trailing zeros count
	Exp    int
	Sci    bool // String writes an exponent
}

// Parse reads a sign, digits with an optional point, and an optional exponent.
func Parse(s string) (Decimal, error) {
	var d Decimal
	var rest string
	d.Neg, rest = cutSign(s)
	if i := strings.IndexAny(rest, "eE"); i >= 0 {
		neg, power := cutSign(rest[i+1:])
		if power == "" || !allDigits(power) {
			return Decimal{}, syntaxError(s)
		}
		n, _ := strconv.ParseInt(power, 10, 31) // out of range gives the largest value, which Check refuses
		if d.Exp = int(n); neg {
			d.Exp = -d.Exp
		}
		d.Sci, rest = true, rest[:i]
	}
	whole, fraction, _ := strings.Cut(rest, ".")
	if len(whole)+len(fraction) == 0 || !allDigits(whole) || !allDigits(fraction) {
		return Decimal{}, syntaxError(s)
	}
	d.Digits = strings.TrimLeft(whole+fraction, "0")
	d.Exp -= len(fraction)
	d.Neg = d.Neg && !d.IsZero()
	return d, d.Check()
}

// Check reports a number with more digits or a larger exponent than snip takes.
func (d Decimal) Check() error {
	if err := limit.Check("digits in a number", len(d.Digits), limit.Digits); err != nil {
		return err
	}
	m := d.Magnitude()
	return limit.Check("exponents", max(m, -m), limit.Exponent)
}

func syntaxError(s string) error { return fmt.Errorf("%.40q is %w", s, ErrSyntax) }

func cutSign(s string) (neg bool, rest string) {
	for _, minus := range [...]string{"-", "−"} {
		if rest, ok := strings.CutPrefix(s, minus); ok {
			return true, rest
		}
	}
	return false, strings.TrimPrefix(s, "+")
}

func allDigits(s string) bool {
	for i := range len(s) {
		if s[i] < '0' || s[i] > '9' {
			return false
		}
	}
	return true
}

// FromFloat returns the shortest decimal that reads back as f, a float of the
// given bit size. It is scientific only if very large or very small.
func FromFloat(f float64, bits int) (Decimal, error) {
	if math.IsNaN(f) || math.IsInf(f, 0) {
		return Decimal{}, fmt.Errorf("%v is not a finite number", f)
	}
	d, err := Parse(strconv.FormatFloat(f, 'e', -1, bits))
	d.Sci = d.Extreme()
	return d, err
}

// Extreme reports whether d, written out, would be hard to read for its zeros.
func (d Decimal) Extreme() bool {
	m := d.Magnitude()
	return !d.IsZero() && (m < -6 || m >= 15)
}

// FromRat returns r exactly, with no spare zeros after the point. It reports
// false if the expansion of r does not end.
func FromRat(r *big.Rat) (Decimal, bool) {
	places, exact := r.FloatPrec()
	if !exact {
		return Decimal{}, false
	}
	return RatPlaces(r, places), true
}

// RatPlaces rounds r, half away from zero, to n places. A negative n rounds
// to tens, hundreds and so on.
func RatPlaces(r *big.Rat, n int) Decimal {
	scaled := new(big.Rat).Mul(r, pow10(n))
	digits := strings.TrimLeft(scaled.FloatString(0), "-0")
	return Decimal{Neg: r.Sign() < 0 && digits != "", Digits: digits, Exp: -n}
}

// RatFigures rounds r, half away from zero, to n significant figures.
func RatFigures(r *big.Rat, n int) Decimal {
	if r.Sign() == 0 {
		return Decimal{}.Figures(n)
	}
	abs := new(big.Rat).Abs(r)
	m := len(abs.Num().String()) - len(abs.Denom().String())
	if abs.Cmp(pow10(m)) < 0 {
		m--
	}
	return RatPlaces(r, n-1-m).Figures(n)
}

func pow10(n int) *big.Rat {
	p := new(big.Rat).SetInt(new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(max(n, -n))), nil))
	if n < 0 {
		p.Inv(p)
	}
	return p
}

// Rat returns the exact value of d.
func (d Decimal) Rat() *big.Rat {
	n, _ := new(big.Int).SetString("0"+d.Digits, 10)
	if d.Neg {
		n.Neg(n)
	}
	r := new(big.Rat).SetInt(n)
	return r.Mul(r, pow10(d.Exp))
}

// IsZero reports whether d is zero, to however many places.
func (d Decimal) IsZero() bool { return d.Digits == "" }

// Magnitude returns the power of ten of the first digit: 2 for 345.
func (d Decimal) Magnitude() int { return d.Exp + max(len(d.Digits), 1) - 1 }

// Cmp compares the values of d and e, and returns -1, 0 or +1.
func (d Decimal) Cmp(e Decimal) int {
	sign := d.sign()
	switch {
	case sign != e.sign():
		return max(-1, min(1, sign-e.sign()))
	case d.Magnitude() != e.Magnitude():
		return sign * max(-1, min(1, d.Magnitude()-e.Magnitude()))
	}
	return sign * strings.Compare(strings.TrimRight(d.Digits, "0"), strings.TrimRight(e.Digits, "0"))
}

func (d Decimal) sign() int {
	switch {
	case d.IsZero():
		return 0
	case d.Neg:
		return -1
	}
	return 1
}

// Places rounds d, half away from zero, or pads it to n places.
func (d Decimal) Places(n int) Decimal {
	drop := -n - d.Exp
	switch keep := len(d.Digits) - drop; {
	case d.IsZero() || keep < 0:
		d.Digits = ""
	case drop <= 0:
		d.Digits += strings.Repeat("0", -drop)
	case d.Digits[keep] >= '5':
		d.Digits = increment(d.Digits[:keep])
	default:
		d.Digits = d.Digits[:keep]
	}
	d.Exp, d.Neg = -n, d.Neg && !d.IsZero()
	return d
}

func increment(digits string) string {
	head := strings.TrimRight(digits, "9")
	zeros := strings.Repeat("0", len(digits)-len(head))
	if head == "" {
		return "1" + zeros
	}
	last := len(head) - 1
	return head[:last] + string(head[last]+1) + zeros
}

// Figures rounds d, half away from zero, or pads it to n significant figures.
func (d Decimal) Figures(n int) Decimal {
	if d.IsZero() {
		return d.Places(n - 1)
	}
	d = d.Places(n - 1 - d.Magnitude())
	return d.Places(n - 1 - d.Magnitude()) // 9.99 gained a digit on its way to 10.0
}

// Trim drops the zeros that d ends in.
func (d Decimal) Trim() Decimal {
	digits := strings.TrimRight(d.Digits, "0")
	d.Digits, d.Exp = digits, d.Exp+len(d.Digits)-len(digits)
	return d
}

// Shift returns d × 10^n.
func (d Decimal) Shift(n int) Decimal {
	d.Exp += n
	return d
}

// Parts returns the digits before and after the point, without an exponent.
func (d Decimal) Parts() (whole, fraction string) {
	switch point := len(d.Digits) + d.Exp; {
	case d.IsZero() && d.Exp >= 0:
		return "0", ""
	case d.Exp >= 0:
		return d.Digits + strings.Repeat("0", d.Exp), ""
	case point > 0:
		return d.Digits[:point], d.Digits[point:]
	default:
		return "0", strings.Repeat("0", -point) + d.Digits
	}
}

// Fixed writes d without an exponent.
func (d Decimal) Fixed() string {
	s, fraction := d.Parts()
	if fraction != "" {
		s += "." + fraction
	}
	if d.Neg {
		return "-" + s
	}
	return s
}

// String writes d in the form that Parse reads: 1.50e-3 if Sci is set.
func (d Decimal) String() string {
	if !d.Sci || d.IsZero() {
		return d.Fixed()
	}
	m := d.Magnitude()
	return d.Shift(-m).Fixed() + "e" + strconv.Itoa(m)
}
