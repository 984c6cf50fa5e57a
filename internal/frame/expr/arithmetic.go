package expr

import (
	"cmp"
	"errors"

	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/units"
)

// exactly returns the value of a fraction that was computed from a and b.
func exactly(f Fraction, unit *Unit, a, b Value) (Value, error) {
	v := Value{kind: finite, exact: f, unit: unit, origin: a.with(b.origin)}
	v.digits.natural = a.digits.natural && b.digits.natural
	if f.isSmall() {
		return v, nil
	}
	f, exact, err := f.bounded()
	v.digits.natural = v.digits.natural && exact
	if !v.digits.natural {
		f.Dividend = mended(f.Dividend)
	}
	v.exact = f
	return v, err
}

func (e *Evaluator) add(a, b Value) (Value, error) { return e.combine(a, b, +1) }

func (e *Evaluator) subtract(a, b Value) (Value, error) {
	const secondsInDay = 24 * 60 * 60
	switch {
	case a.kind == date && b.kind == date:
		seconds := a.exact.add(b.exact.negate())
		return exactly(seconds.multiply(whole(secondsInDay).invert()), days(), a, b)
	case a.kind == date || b.kind == date:
		return Value{}, errDate
	}
	return e.combine(a, b, -1)
}

// combine returns a + sign × b.
func (e *Evaluator) combine(a, b Value, sign int) (Value, error) {
	money, err := a.money.plus(b.money)
	if err != nil {
		return Value{}, err
	}
	a, b, err = e.alike(a, b)
	if err != nil {
		return Value{}, err
	}
	var v Value
	switch simple := a.isSimple() && b.isSimple() && a.unit.String() == b.unit.String(); {
	case simple && sign > 0:
		v, err = exactly(a.exact.add(b.exact), a.unit, a, b)
	case simple:
		v, err = exactly(a.exact.add(b.exact.negate()), a.unit, a, b)
	case sign > 0:
		v, err = e.onQuantities(a, b, units.Quantity.Add)
		v.digits.natural = a.digits.natural && b.digits.natural
	default:
		v, err = e.onQuantities(a, b, units.Quantity.Sub)
		v.digits.natural = a.digits.natural && b.digits.natural
	}
	switch {
	case err != nil:
		return Value{}, err
	case a.kind == infinite && b.kind == infinite && a.sign() != sign*b.sign():
		return Value{}, errors.New("infinity less infinity has no value")
	case a.kind == infinite:
		return infinity(a.sign(), v), nil
	case b.kind == infinite:
		return infinity(sign*b.sign(), v), nil
	}
	v.digits.places = max(a.digits.places, b.digits.places)
	v.money = money
	return v, nil
}

func (e *Evaluator) multiply(a, b Value) (Value, error) {
	money, err := a.money.times(b.money)
	if err != nil {
		return Value{}, err
	}
	// Twice a percentage is a percentage, but a percentage of a cell is a part of that cell.
	switch {
	case a.isShare() && b.fromCell && !b.isShare():
		a, err = e.withoutShare(a)
	case b.isShare() && a.fromCell && !a.isShare():
		b, err = e.withoutShare(b)
	}
	if err != nil {
		return Value{}, err
	}
	var v Value
	if a.isSimple() && b.isSimple() && (a.unit == nil || b.unit == nil) {
		v, err = exactly(a.exact.multiply(b.exact), cmp.Or(a.unit, b.unit), a, b)
	} else {
		v, err = e.onQuantities(a, b, units.Quantity.Mul)
		v.digits.natural = a.digits.natural && b.digits.natural
	}
	sign := a.sign() * b.sign()
	switch isInfinite := a.kind == infinite || b.kind == infinite; {
	case err != nil:
		return Value{}, err
	case isInfinite && sign == 0:
		return Value{}, errors.New("infinity times zero has no value")
	case isInfinite:
		return infinity(sign, v), nil
	}
	v.digits.places = productPlaces(a.digits.places, b.digits.places)
	if money != nil { // $19.99*100 keeps its cents
		v.digits.places = max(a.moneyPlaces(), b.moneyPlaces())
	}
	v.money = money
	return v, nil
}

// productPlaces is the least that a product is written with: a price times a
// count is still a price, and 0.850*100 is 85.0.
func productPlaces(x, y int32) int32 {
	if x <= 0 || y <= 0 {
		return x + y
	}
	return min(x, y)
}

func (v Value) moneyPlaces() int32 {
	if v.money == nil {
		return 0
	}
	return v.digits.places
}

func (e *Evaluator) divide(a, b Value) (Value, error) {
	money, err := a.money.over(b.money)
	switch {
	case err != nil:
		return Value{}, err
	case b.ends != nil:
		return Value{}, errAsymmetric
	case b.sign() == 0:
		return Value{}, nil
	}
	var v Value
	switch simple := a.isSimple() && b.isSimple(); {
	case simple && b.unit == nil:
		v, err = exactly(a.exact.multiply(b.exact.invert()), a.unit, a, b)
	case simple && a.unit.String() == b.unit.String():
		v, err = exactly(a.exact.multiply(b.exact.invert()), nil, a, b)
	default:
		v, err = e.onQuantities(a, b, units.Quantity.Div)
	}
	switch {
	case err != nil:
		return Value{}, err
	case a.kind == infinite && b.kind == infinite:
		return Value{}, errors.New("infinity over infinity has no value")
	case a.kind == infinite:
		return infinity(a.sign()*b.sign(), v), nil
	case b.kind == infinite:
		v = Value{kind: finite, unit: v.preparedUnit(), origin: v.origin}
	}
	v.digits = digits{}
	if money != nil {
		v.digits.places = a.digits.places
	}
	v.money = money
	return v, nil
}

func (e *Evaluator) negate(v Value) (Value, error) {
	if v.quantity == nil {
		v.exact = v.exact.negate()
		return v, nil
	}
	negated, err := e.onQuantity(v, func(q units.Quantity) (units.Quantity, error) { return q.Neg(), nil })
	negated.digits, negated.money = v.digits, v.money
	return negated, err
}

func (e *Evaluator) abs(v Value) (Value, error) {
	if v.sign() < 0 {
		return e.negate(v)
	}
	return v, nil
}

func (e *Evaluator) power(base, exponent Value) (Value, error) {
	const mostFactors = 64 // beyond which a quantity is quicker, and checks the size first
	if base.sign() == 0 && exponent.sign() < 0 {
		return Value{}, nil // it divides by zero
	}
	base, err := e.withoutShare(base)
	if err != nil {
		return Value{}, err
	}
	n, isWhole := exponent.integer()
	if !isWhole || max(n, -n) > mostFactors || base.quantity != nil || base.unit != nil {
		v, err := e.onQuantities(base, exponent, units.Quantity.Pow)
		v.digits.natural = base.digits.natural && isWhole && n >= 0
		return v, err
	}
	if n < 0 {
		base.exact, base.digits = base.exact.invert(), digits{}
	}
	v := literalValue(number.FromInt(1))
	for range max(n, -n) {
		v, err = e.multiply(v, base)
		if err != nil {
			return Value{}, err
		}
	}
	return v, nil
}

// sqrt spares a plain number the way through a quantity, which takes several times as long.
func (e *Evaluator) sqrt(args []Value) (Value, error) {
	v := args[0]
	if v.quantity != nil || v.unit != nil || v.sign() < 0 {
		return ofQuantity(units.Quantity.Sqrt)(e, args)
	}
	if v.sign() == 0 {
		return Value{kind: finite}, nil
	}
	return Value{kind: finite, exact: Fraction{Dividend: mended(v.decimal().Sqrt())}}, nil
}

// mod returns the remainder, with the sign of a.
func (e *Evaluator) mod(a, b Value) (Value, error) {
	x, xWhole := a.integer()
	y, yWhole := b.integer()
	switch {
	case !xWhole || !yWhole:
		return Value{}, errors.New("mod takes whole numbers of up to 18 digits, without a unit or an uncertainty")
	case y == 0:
		return Value{}, nil
	}
	return Value{kind: finite, exact: whole(x % y), digits: digits{natural: true}}, nil
}

// bare returns the digits of v, without unit or currency.
func (e *Evaluator) bare(v Value) (Value, error) {
	v.money = nil
	return e.withoutUnit(v)
}
