package number

import (
	"fmt"
	"math"
	"math/big"
	"strconv"
)

// FromFloat returns the shortest decimal that reads back as f, a float of the
// given bit size. It is scientific only if very large or very small.
func FromFloat(f float64, bits int) (Decimal, error) {
	if math.IsNaN(f) || math.IsInf(f, 0) {
		return Decimal{}, fmt.Errorf("%v is not a finite number", f)
	}
	form := byte('e')
	if f != math.Trunc(f) && math.Abs(f) > 1e-6 { // the same digits, in the form that is quick to read
		form = 'f'
	}
	d, err := ParseDecimal(strconv.FormatFloat(f, form, -1, bits))
	d.Sci = d.Extreme()
	return d, err
}

// Float64 returns the float that is nearest to d, which may be infinite.
func (d Decimal) Float64() float64 {
	// A quotient of two floats that are exact is rounded once.
	if d.big == nil && d.small < 1<<53 && -wordDigits <= d.Exp() && d.Exp() <= 0 {
		return float64(d.Sign()) * float64(d.small) / float64(tens[-d.Exp()])
	}
	f, _ := d.Rat().Float64()
	return f
}

// Int returns d if it is a whole number that an int holds.
func (d Decimal) Int() (n int, ok bool) {
	if !d.IsWhole() || !d.IsZero() && d.Magnitude() >= wordDigits {
		return 0, false
	}
	d = d.Places(0)
	if d.small > math.MaxInt {
		return 0, false
	}
	return d.Sign() * int(d.small), true
}

// Rat returns the exact value of d.
func (d Decimal) Rat() *big.Rat {
	if d.Exp() >= 0 {
		return new(big.Rat).SetInt(d.pad(d.Exp()).signedDigits())
	}
	return new(big.Rat).SetFrac(d.signedDigits(), bigPowerOfTen(-d.Exp()))
}

// Repeating is how many figures are kept of a fraction that does not end. It
// is more than anyone may ask for.
const Repeating = 120

// FromRat returns r with no spare zeros after the point, and reports whether
// that is exact. A fraction that does not end is cut off, and not rounded, so
// that rounding it later is rounding once.
func FromRat(r *big.Rat) (d Decimal, exact bool) {
	places, exact := r.FloatPrec()
	if !exact {
		const bitsInDigit = 3 // a little too few, which errs towards more places
		smallness := (r.Denom().BitLen() - r.Num().BitLen()) / bitsInDigit
		places = Repeating + max(smallness+1, 0)
	}
	digits := new(big.Int).Mul(r.Num(), bigPowerOfTen(places))
	return fromBig(digits.Quo(digits, r.Denom()), -places), exact
}

// Quo returns d divided by e, which is not zero, as [FromRat] does.
func (d Decimal) Quo(e Decimal) (quotient Decimal, exact bool) {
	r := d.Rat()
	return FromRat(r.Quo(r, e.Rat()))
}

// Sqrt returns the square root of d, which is not negative. One that does not
// end is cut off, as in [FromRat].
func (d Decimal) Sqrt() Decimal {
	const figures = 2 * Repeating
	zeros := max(figures-d.Len(), 0)
	if (d.Exp()-zeros)%2 != 0 {
		zeros++
	}
	d = d.pad(zeros)
	return fromBig(wholeRoot(d.signedDigits()), d.Exp()/2).Trim()
}

// wholeRoot is [big.Int.Sqrt] for a long number. A float gives Newton's method its first
// fifty bits, which saves more than half of the steps.
func wholeRoot(n *big.Int) *big.Int {
	const topBits = 100
	halfShift := uint(max(n.BitLen()-topBits, 0) / 2)
	top, _ := new(big.Int).Rsh(n, 2*halfShift).Float64()
	root := big.NewInt(int64(math.Sqrt(top)) + 2) // from above, as the steps go down
	root.Lsh(root, halfShift)
	next, rest := new(big.Int), new(big.Int)
	for root.Sign() > 0 {
		next.QuoRem(n, root, rest)
		next.Add(next, root).Rsh(next, 1)
		if next.Cmp(root) >= 0 {
			break
		}
		root, next = next, root
	}
	return root
}

// AllBut takes the result of a float's arithmetic for the short number that it all but is,
// if there is one: the sine of 30° is 0.5.
func (d Decimal) AllBut() Decimal {
	if short := d.Figures(ExactDigits - 1).Trim(); short.Len() < ExactDigits-4 {
		return short
	}
	return d
}
