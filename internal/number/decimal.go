package number

import (
	"cmp"
	"math/big"
	"math/bits"
	"strconv"
	"sync"

	"github.com/texsnip/snip/internal/limit"
)

// Decimal is a whole number of digits, times a power of ten. Trailing zeros
// count: 2.50 is 250 hundredths. The zero value is 0.
//
// Nearly every number fits a machine word, where nothing is allocated. The rest
// take the slow way through math/big.
type Decimal struct {
	small uint64
	big   *big.Int // the digits if small cannot hold them; never changed
	exp   int32
	form
}

// form is set apart so that a Decimal has four fields, and a Number four words.
// The compiler keeps no larger struct in registers, and tables take twice as long.
type form struct {
	Neg bool // never set for zero
	Sci bool // it is written with a power of ten
}

// Exp returns the power of ten of the last digit: -2 for 2.50.
func (d Decimal) Exp() int { return int(d.exp) }

// wordDigits is how many digits a word always holds.
const wordDigits = 19

var tens = [wordDigits + 1]uint64{
	1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19,
}

// FromInt returns n.
func FromInt(n int64) Decimal {
	if n < 0 {
		return Decimal{small: -uint64(n)}.Negate()
	}
	return Decimal{small: uint64(n)}
}

// FromUint returns n.
func FromUint(n uint64) Decimal { return Decimal{small: n} }

// fromWord returns digits times ten to the exp.
func fromWord(digits uint64, exp int, negative bool) Decimal {
	return Decimal{small: digits, exp: int32(exp), form: form{Neg: negative && digits != 0}}
}

// fromBig returns n times ten to the exp. It takes n over.
func fromBig(n *big.Int, exp int) Decimal {
	d := Decimal{exp: int32(exp), form: form{Neg: n.Sign() < 0}}
	n.Abs(n)
	if n.IsUint64() {
		d.small = n.Uint64()
	} else {
		d.big = n
	}
	return d
}

// signedDigits returns the digits of d with its sign, for the caller to change.
func (d Decimal) signedDigits() *big.Int {
	n := new(big.Int)
	if d.big != nil {
		n.Set(d.big)
	} else {
		n.SetUint64(d.small)
	}
	if d.Neg {
		n.Neg(n)
	}
	return n
}

// bigTens holds the powers that a fraction which does not end is cut off and rounded with.
var bigTens = sync.OnceValue(func() []*big.Int {
	powers := []*big.Int{big.NewInt(1)}
	for n := range 2 * Repeating {
		powers = append(powers, new(big.Int).Mul(powers[n], big.NewInt(10)))
	}
	return powers
})

// bigPowerOfTen returns ten to the n, which the caller must not change.
func bigPowerOfTen(n int) *big.Int {
	if powers := bigTens(); n < len(powers) {
		return powers[n]
	}
	return new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(n)), nil)
}

// IsZero reports whether d is zero, to however many places.
func (d Decimal) IsZero() bool { return d.small == 0 && d.big == nil }

// FitsWord reports whether d has no more than about nineteen digits. It is quicker than [Decimal.Len].
func (d Decimal) FitsWord() bool { return d.big == nil }

// IsWhole reports whether d has nothing but zeros after its point.
func (d Decimal) IsWhole() bool { return d.Exp() >= 0 || d.IsZero() || d.Trim().Exp() >= 0 }

// Sign returns -1, 0 or +1.
func (d Decimal) Sign() int {
	switch {
	case d.Neg:
		return -1
	case d.IsZero():
		return 0
	}
	return 1
}

// Len returns how many digits d has, from the first that is not zero.
func (d Decimal) Len() int {
	if d.big != nil {
		n := d.big.BitLen() * 1233 >> 12
		for d.big.Cmp(bigPowerOfTen(n)) >= 0 {
			n++
		}
		return n
	}
	n := bits.Len64(d.small) * 1233 >> 12 // 1233/4096 is just below log10(2)
	if d.small >= tens[n] {
		n++
	}
	return n
}

// Magnitude returns the power of ten of the first digit: 2 for 345.
func (d Decimal) Magnitude() int { return d.Exp() + max(d.Len(), 1) - 1 }

// Extreme reports whether d, written out, would be hard to read for its zeros.
func (d Decimal) Extreme() bool {
	m := d.Magnitude()
	return !d.IsZero() && (m < -6 || m >= 15)
}

// Check reports a number with more digits or a larger exponent than snip takes.
func (d Decimal) Check() error {
	if err := limit.Check("digits in a number", d.Len(), limit.Digits); err != nil {
		return err
	}
	m := d.Magnitude()
	return limit.Check("exponents", max(m, -m), limit.Exponent)
}

// Cmp compares the values of d and e, and returns -1, 0 or +1.
func (d Decimal) Cmp(e Decimal) int {
	sign := d.Sign()
	if sign == 0 || sign != e.Sign() {
		return cmp.Compare(sign, e.Sign())
	}
	if d.Exp() != e.Exp() {
		if order := cmp.Compare(d.Magnitude(), e.Magnitude()); order != 0 {
			return sign * order
		}
		d, e = align(d, e)
	}
	if d.big == nil && e.big == nil {
		return sign * cmp.Compare(d.small, e.small)
	}
	if d.big != nil && e.big != nil {
		return sign * d.big.Cmp(e.big)
	}
	return d.signedDigits().Cmp(e.signedDigits())
}

// align pads the one of d and e that has fewer places.
func align(d, e Decimal) (Decimal, Decimal) {
	if d.Exp() > e.Exp() {
		return d.pad(d.Exp() - e.Exp()), e
	}
	return d, e.pad(e.Exp() - d.Exp())
}

// pad appends n zeros to the digits of d, and keeps its value.
func (d Decimal) pad(n int) Decimal {
	d.exp -= int32(n)
	if n == 0 || d.IsZero() {
		return d
	}
	if d.big == nil && n <= wordDigits {
		overflow, padded := bits.Mul64(d.small, tens[n])
		if overflow == 0 {
			d.small = padded
			return d
		}
	}
	digits := d.signedDigits()
	padded := fromBig(digits.Mul(digits, bigPowerOfTen(n)), d.Exp())
	padded.Sci = d.Sci
	return padded
}

// Shift returns d times ten to the n.
func (d Decimal) Shift(n int) Decimal {
	d.exp += int32(n)
	return d
}

// Abs returns d without its sign.
func (d Decimal) Abs() Decimal {
	d.Neg = false
	return d
}

// Negate returns d with the other sign.
func (d Decimal) Negate() Decimal {
	d.Neg = !d.Neg && !d.IsZero()
	return d
}

// Add returns d + e, with the places of the one that has more.
func (d Decimal) Add(e Decimal) Decimal {
	d, e = align(d, e)
	if d.big == nil && e.big == nil {
		sum, carry := bits.Add64(d.small, e.small, 0)
		switch {
		case d.Neg != e.Neg && d.small < e.small:
			return fromWord(e.small-d.small, d.Exp(), e.Neg)
		case d.Neg != e.Neg:
			return fromWord(d.small-e.small, d.Exp(), d.Neg)
		case carry == 0:
			return fromWord(sum, d.Exp(), d.Neg)
		}
	}
	x, y := d.signedDigits(), e.signedDigits()
	return fromBig(x.Add(x, y), d.Exp())
}

// Sub returns d - e, with the places of the one that has more.
func (d Decimal) Sub(e Decimal) Decimal { return d.Add(e.Negate()) }

// Mul returns d × e, with the places of both.
func (d Decimal) Mul(e Decimal) Decimal {
	if d.big == nil && e.big == nil {
		overflow, product := bits.Mul64(d.small, e.small)
		if overflow == 0 {
			return fromWord(product, d.Exp()+e.Exp(), d.Neg != e.Neg)
		}
	}
	x, y := d.signedDigits(), e.signedDigits()
	return fromBig(x.Mul(x, y), d.Exp()+e.Exp())
}

// QuickFigures is the most figures that [Decimal.QuoTo] gives without allocating.
const QuickFigures = wordDigits - 1

// QuoTo returns d divided by e, which is not zero, and reports whether that is
// exact. It is cut off after at least the given figures, and not rounded, so that
// rounding it to fewer is rounding once.
func (d Decimal) QuoTo(e Decimal, figures int) (quotient Decimal, exact bool) {
	zeros := max(figures+e.Len()-d.Len(), 0)
	exp := d.Exp() - e.Exp() - zeros
	if d.big == nil && e.big == nil && figures <= QuickFigures {
		// The first zeros fill the word of d, and the rest spill into a second.
		first := min(zeros, max(wordDigits-d.Len(), 0))
		high, low := bits.Mul64(d.small*tens[first], tens[zeros-first])
		digits, rest := bits.Div64(high, low, e.small)
		return fromWord(digits, exp, d.Neg != e.Neg), rest == 0
	}
	digits := d.signedDigits()
	digits.Mul(digits, bigPowerOfTen(zeros))
	digits, rest := digits.QuoRem(digits, e.signedDigits(), new(big.Int))
	return fromBig(digits, exp), rest.Sign() == 0
}

// AppendDigits appends the digits of d, without sign, point or leading zeros.
func (d Decimal) AppendDigits(b []byte) []byte {
	switch {
	case d.big != nil:
		return d.big.Append(b, 10)
	case d.small == 0:
		return b
	}
	return strconv.AppendUint(b, d.small, 10)
}

// AppendUnsigned appends d without sign or exponent, and with a decimal point
// if it has places.
func (d Decimal) AppendUnsigned(b []byte) []byte {
	if d.Exp() >= 0 {
		if d.IsZero() {
			return append(b, '0')
		}
		return appendZeros(d.AppendDigits(b), d.Exp())
	}
	places, start := -d.Exp(), len(b)
	b = d.AppendDigits(b)
	if lacking := places + 1 - (len(b) - start); lacking > 0 { // 0.05
		b = d.AppendDigits(appendZeros(b[:start], lacking))
	}
	b = append(b, 0)
	point := len(b) - 1 - places
	for i := len(b) - 1; i > point; i-- {
		b[i] = b[i-1]
	}
	b[point] = '.'
	return b
}

func appendZeros(b []byte, n int) []byte {
	for range n {
		b = append(b, '0')
	}
	return b
}

// Fixed writes d without an exponent.
func (d Decimal) Fixed() string {
	b := make([]byte, 0, 32)
	if d.Neg {
		b = append(b, '-')
	}
	return string(d.AppendUnsigned(b))
}

// String writes d in the form that [ParseDecimal] reads: 1.50e-3 if Sci is set.
func (d Decimal) String() string {
	if !d.Sci || d.IsZero() {
		return d.Fixed()
	}
	m := d.Magnitude()
	return d.Shift(-m).Fixed() + "e" + strconv.Itoa(m)
}
