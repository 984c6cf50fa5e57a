package amount

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/units"
)

// exactly returns the value of a fraction that was computed from a and b.
func exactly(f fraction, unit *Unit, a, b Amount) (Amount, error) {
	v := Amount{kind: finite, exact: f, unit: unit, origin: a.with(b.origin)}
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

func (c *Calculator) add(a, b Amount) (Amount, error) { return c.combine(a, b, +1) }

func (c *Calculator) subtract(a, b Amount) (Amount, error) {
	const secondsInDay = 24 * 60 * 60
	switch {
	case a.kind == date && b.kind == date:
		seconds := a.exact.add(b.exact.negate())
		return exactly(seconds.multiply(whole(secondsInDay).invert()), days(), a, b)
	case a.kind == date || b.kind == date:
		return Amount{}, ErrDate
	}
	return c.combine(a, b, -1)
}

// combine returns a + sign × b.
func (c *Calculator) combine(a, b Amount, sign int) (Amount, error) {
	money, err := a.money.plus(b.money)
	if err != nil {
		return Amount{}, err
	}
	if money != nil && (a.hasUnit() || b.hasUnit()) {
		return Amount{}, c.errMoneyAndUnit()
	}
	a, b, err = c.alike(a, b)
	if err != nil {
		return Amount{}, err
	}
	var v Amount
	switch simple := a.isSimple() && b.isSimple() && a.unit.String() == b.unit.String(); {
	case simple && sign > 0:
		v, err = exactly(a.exact.add(b.exact), a.unit, a, b)
	case simple:
		v, err = exactly(a.exact.add(b.exact.negate()), a.unit, a, b)
	case sign > 0:
		v, err = onQuantities(a, b, units.Quantity.Add)
		v.digits.natural = a.digits.natural && b.digits.natural
	default:
		v, err = onQuantities(a, b, units.Quantity.Sub)
		v.digits.natural = a.digits.natural && b.digits.natural
	}
	switch {
	case err != nil:
		return Amount{}, err
	case a.kind == infinite && b.kind == infinite && a.sign() != sign*b.sign():
		return Amount{}, errors.New("infinity less infinity has no value")
	case a.kind == infinite:
		return infinity(a.sign(), v), nil
	case b.kind == infinite:
		return infinity(sign*b.sign(), v), nil
	}
	v.digits.places = max(a.digits.places, b.digits.places)
	v.money = money
	return v, nil
}

func (c *Calculator) multiply(a, b Amount) (Amount, error) {
	if a.money != nil && b.money != nil {
		return Amount{}, fmt.Errorf("money cannot be multiplied by money; %s drops the currency", c.dropper())
	}
	money := cmp.Or(a.money, b.money)
	var err error
	// Twice a percentage is a percentage, but a percentage of a value in the data is a part of that value.
	switch {
	case a.isShare() && b.fromData && !b.isShare():
		a, err = withoutShare(a)
	case b.isShare() && a.fromData && !a.isShare():
		b, err = withoutShare(b)
	}
	if err != nil {
		return Amount{}, err
	}
	var v Amount
	if a.isSimple() && b.isSimple() && (a.unit == nil || b.unit == nil) {
		v, err = exactly(a.exact.multiply(b.exact), cmp.Or(a.unit, b.unit), a, b)
	} else if s := c.scaling(product, a, b); s != nil {
		v, err = exactly(a.exact.multiply(b.exact).multiply(s.factor), s.unit, a, b)
	} else {
		v, err = onQuantities(a, b, units.Quantity.Mul)
		v.digits.natural = a.digits.natural && b.digits.natural
	}
	sign := a.sign() * b.sign()
	switch isInfinite := a.kind == infinite || b.kind == infinite; {
	case err != nil:
		return Amount{}, err
	case isInfinite && sign == 0:
		return Amount{}, errors.New("infinity times zero has no value")
	case isInfinite:
		return infinity(sign, v), nil
	}
	v.digits.places = productPlaces(a.digits.places, b.digits.places)
	if money != nil { // $19.99*100 keeps its cents
		v.digits.places = max(a.moneyPlaces(), b.moneyPlaces())
	}
	if money != nil && c.Policy == InTemplates {
		v.digits.places = max(v.digits.places, productPlaces(a.digits.places, b.digits.places))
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

func (v Amount) moneyPlaces() int32 {
	if v.money == nil {
		return 0
	}
	return v.digits.places
}

func (c *Calculator) divide(a, b Amount) (Amount, error) {
	money, err := a.money.over(b.money)
	switch {
	case err != nil:
		return Amount{}, err
	case b.sign() == 0:
		return c.overZero()
	}
	if hundred, _ := b.integer(); a.underHeading && hundred == 100 && !b.fromData { // the author undoes the per cent, as in a column
		a = a.WithoutPercent()
	}
	var v Amount
	if simple := a.isSimple() && b.isSimple(); simple && b.unit == nil {
		v, err = exactly(a.exact.multiply(b.exact.invert()), a.unit, a, b)
	} else if simple && a.unit.String() == b.unit.String() {
		v, err = exactly(a.exact.multiply(b.exact.invert()), nil, a, b)
	} else if s := c.scaling(quotient, a, b); s != nil {
		v, err = exactly(a.exact.multiply(b.exact.invert()).multiply(s.factor), s.unit, a, b)
	} else {
		v, err = onQuantities(a, b, units.Quantity.Div)
	}
	switch {
	case err != nil:
		return Amount{}, err
	case a.kind == infinite && b.kind == infinite:
		return Amount{}, errors.New("infinity over infinity has no value")
	case a.kind == infinite:
		return infinity(a.sign()*b.sign(), v), nil
	case b.kind == infinite:
		v = Amount{kind: finite, unit: v.preparedUnit(), origin: v.origin}
	}
	v.digits = digits{}
	if money != nil {
		v.digits.places = a.digits.places
	}
	v.money = money
	return v, nil
}

func negate(v Amount) Amount {
	if v.quantity != nil {
		return keepingLook(v, units.Quantity.Neg)
	}
	v.exact = v.exact.negate()
	return v
}

func abs(v Amount) Amount {
	if v.quantity != nil {
		return keepingLook(v, units.Quantity.Abs)
	}
	v.exact.Dividend = v.exact.Dividend.Abs()
	return v
}

func (c *Calculator) power(base, exponent Amount) (Amount, error) {
	const mostFactors = 64 // beyond which a quantity is quicker, and checks the size first
	if base.sign() == 0 && exponent.sign() < 0 {
		return c.overZero()
	}
	base, err := withoutShare(base)
	if err != nil {
		return Amount{}, err
	}
	n, isWhole := exponent.integer()
	isProduct := base.unit == nil || (n > 0 && !base.isRatio() && c.scaling(product, base, base) != nil)
	if !isWhole || max(n, -n) > mostFactors || base.quantity != nil || !isProduct {
		v, err := onQuantities(base, exponent, units.Quantity.Pow)
		v.digits.natural = base.digits.natural && isWhole && n >= 0
		return v, err
	}
	if n < 0 {
		base.exact, base.digits = base.exact.invert(), digits{}
	}
	v := Literal(number.FromInt(1))
	for range max(n, -n) {
		v, err = c.multiply(v, base)
		if err != nil {
			return Amount{}, err
		}
	}
	return v, nil
}

// sqrt spares a plain number the way through a quantity, which takes several times as long.
func (c *Calculator) sqrt(args []Amount) (Amount, error) {
	v := args[0]
	if v.quantity != nil || v.unit != nil || v.sign() < 0 {
		return ofQuantity(units.Quantity.Sqrt)(c, args)
	}
	if v.sign() == 0 {
		return Amount{kind: finite}, nil
	}
	return Amount{kind: finite, exact: fraction{Dividend: mended(v.decimal().Sqrt())}}, nil
}

// mod returns the remainder, with the sign of a.
func (c *Calculator) mod(a, b Amount) (Amount, error) {
	x, xWhole := a.integer()
	y, yWhole := b.integer()
	switch {
	case !xWhole || !yWhole:
		return Amount{}, errors.New("mod takes whole numbers of up to 18 digits, without a unit or an uncertainty")
	case y == 0:
		return c.overZero()
	case c.Policy == InColumns && x%y != 0 && (x < 0) != (y < 0):
		c.Guess = "mod has the sign of its first value, where R, pandas and spreadsheets give that of the second; x-n*floor(x/n) is theirs"
	}
	return Amount{kind: finite, exact: whole(x % y), digits: digits{natural: true}}, nil
}

// bare returns the digits of v, without unit or currency.
func bare(v Amount) Amount {
	v.money = nil
	return withoutUnit(v)
}
