package units

import (
	"fmt"
	"math"
	"math/big"

	"github.com/texsnip/snip/internal/limit"
)

// Ln returns the natural logarithm of a plain number above zero.
func (q Quantity) Ln() (Quantity, error) { return q.logarithm(1) }

// Log10 returns the logarithm to base ten of a plain number above zero.
func (q Quantity) Log10() (Quantity, error) { return q.logarithm(math.Ln10) }

func (q Quantity) logarithm(lnBase float64) (Quantity, error) {
	x, err := q.argumentOf("a logarithm")
	if err != nil {
		return Quantity{}, err
	}
	if x.rat().Sign() <= 0 {
		return Quantity{}, fmt.Errorf("a logarithm takes a number above zero, not %s", q)
	}
	base := new(big.Rat).SetFloat64(lnBase)
	var uncertainty errorTerms
	if len(x.errors) > 0 { // most numbers have none, and the slope is a long fraction
		uncertainty = x.errors.times(power(mul(x.rat(), base), -1))
	}
	excess := sub(x.rat(), integer(1))
	if isTiny(excess) {
		return result(quo(excess, base), Unit{}, uncertainty, q)
	}
	return result(approximate(ln(x.rat())/lnBase), Unit{}, uncertainty, q)
}

// ln keeps its digits near 1, and beyond the range of a float64.
func ln(x *big.Rat) float64 {
	switch f := float(x); {
	case f > 0.5 && f < 2:
		return math.Log1p(float(sub(x, integer(1))))
	case f > 1e-300 && f < 1e300:
		return math.Log(f)
	}
	return log10(x) * math.Ln10
}

// Exp returns e to the power of a plain number.
func (q Quantity) Exp() (Quantity, error) {
	x, err := q.argumentOf("an exponential")
	if err != nil {
		return Quantity{}, err
	}
	var value *big.Rat
	switch f := x.Float64(); {
	case math.Abs(f) > limit.Exponent*math.Ln10:
		return Quantity{}, fmt.Errorf("the exponential of %s: %w", q, errRange)
	case math.Abs(f) > 700: // the result is beyond a float64, but its fourth root is not
		value = power(approximate(math.Exp(f/4)), 4)
	case isTiny(x.rat()):
		value = add(integer(1), x.rat())
	case math.Abs(f) < 0.5: // so that exp(x) - 1 keeps its digits
		value = add(integer(1), approximate(math.Expm1(f)))
	default:
		value = approximate(math.Exp(f))
	}
	return result(value, Unit{}, x.errors.times(value), q)
}

// Asin returns the angle from -π/2 to π/2, in radians, whose sine is q.
func (q Quantity) Asin() (Quantity, error) {
	sin, cos, errs, err := q.legs("an arcsine")
	if err != nil {
		return Quantity{}, err
	}
	return result(direction(cos, sin), known("rad"), errs, q)
}

// Acos returns the angle from 0 to π, in radians, whose cosine is q.
func (q Quantity) Acos() (Quantity, error) {
	cos, sin, errs, err := q.legs("an arccosine")
	if err != nil {
		return Quantity{}, err
	}
	return result(direction(cos, sin), known("rad"), errs.times(integer(-1)), q)
}

// Atan returns the angle between -π/2 and π/2, in radians, whose tangent is q.
func (q Quantity) Atan() (Quantity, error) {
	x, err := q.argumentOf("an arctangent")
	if err != nil {
		return Quantity{}, err
	}
	slope := power(add(integer(1), power(x.rat(), 2)), -1)
	return result(direction(integer(1), x.rat()), known("rad"), x.errors.times(slope), q)
}

// legs takes q for a leg of a right triangle whose hypotenuse is 1. It returns
// both legs, and the uncertainty of the angle that faces q.
func (q Quantity) legs(name string) (own, other *big.Rat, errs errorTerms, err error) {
	x, err := q.argumentOf(name)
	if err != nil {
		return nil, nil, nil, err
	}
	square := sub(integer(1), power(x.rat(), 2))
	switch {
	case square.Sign() < 0:
		return nil, nil, nil, fmt.Errorf("%s takes a number from -1 to 1, not %s", name, q)
	case square.Sign() == 0 && x.errors.total().Sign() > 0:
		return nil, nil, nil, fmt.Errorf("the uncertainty of %s has no bound under %s", q, name)
	case square.Sign() == 0:
		return x.rat(), square, x.errors, nil
	}
	other = sqrt(square)
	return x.rat(), other, x.errors.times(power(other, -1)), nil
}

// direction returns the angle of the point (x, y) in radians. One that is round
// in degrees converts to just those: the arcsine of 0.5 is 30°.
func direction(x, y *big.Rat) *big.Rat {
	if x.Sign() > 0 && isTiny(quo(y, x)) {
		return quo(y, x)
	}
	radians := math.Atan2(float(y), float(x))
	if degrees := approximate(radians * 180 / math.Pi); ends(degrees) {
		return mul(degrees, known("°").scale())
	}
	return approximate(radians)
}

// argumentOf returns q as the plain number that a function takes: 25% is 0.25.
func (q Quantity) argumentOf(function string) (Quantity, error) {
	if err := scalable(q); err != nil {
		return Quantity{}, err
	}
	if !q.unit.Compatible(Unit{}) {
		return Quantity{}, fmt.Errorf("%w: %s takes a plain number, not %s; divide it by 1 %s first", ErrIncompatible, function, q, q.unit)
	}
	return q.To(Unit{})
}

// isTiny reports a number whose square is lost beside it in a float64, which may
// not even hold it. A function's tangent at zero serves for it.
func isTiny(r *big.Rat) bool { return math.Abs(float(r)) < 1e-20 }

func float(r *big.Rat) float64 {
	f, _ := r.Float64()
	return f
}
