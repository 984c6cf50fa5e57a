package amount

import (
	"fmt"
	"slices"
	"sync"

	"github.com/texsnip/snip/units"
)

// Unit is a unit with what each row would else have to find out about it again.
// Nil is that of a plain number.
type Unit struct {
	unit units.Unit
	text string
	// simple says that its amounts add and scale as plain numbers do. Of levels,
	// temperatures and frequencies, only a quantity knows the rules.
	simple bool
	level  bool  // it is logarithmic, as dB is
	delta  *Unit // that of a difference, if it is a scale such as °C
}

// NewUnit prepares a unit for the cells of a column.
func NewUnit(u units.Unit) *Unit {
	if u.IsZero() {
		return nil
	}
	one, _ := units.New(1, u) // one is finite
	_, noProduct := one.Mul(units.Quantity{})
	zero, noDifference := one.Sub(one)
	inHertz := slices.ContainsFunc(u.Factors(), func(f units.Factor) bool { return f.Symbol == "Hz" })
	special := inHertz || u.Compatible(builtin("Hz")) || isTemperature(u)
	prepared := &Unit{unit: u, text: u.String(), simple: noProduct == nil && !special, level: noDifference != nil}
	if noProduct != nil && noDifference == nil {
		prepared.delta = NewUnit(zero.Unit())
	}
	return prepared
}

// DifferenceOf returns the unit of a difference of two amounts: Δ°C for °C, and any other as it is.
func DifferenceOf(u units.Unit) units.Unit { return NewUnit(u).difference().get() }

// AsDifference returns a temperature as the difference that has its number, so that 3 K is 3 Δ°C.
func AsDifference(q units.Quantity) units.Quantity {
	if !isTemperature(q.Unit()) {
		return q
	}
	q = q.WithUnit(DifferenceOf(q.Unit()))
	if settled, err := q.To(builtin("deltaC")); err == nil { // which kelvins cannot say by their unit
		return settled
	}
	return q
}

func (u *Unit) difference() *Unit {
	if u == nil || u.delta == nil {
		return u
	}
	return u.delta
}

func (u *Unit) isLevel() bool { return u != nil && u.level }

func (u *Unit) hasSum() bool { return u == nil || (!u.level && u.delta == nil) }

func (u *Unit) get() units.Unit {
	if u == nil {
		return units.Unit{}
	}
	return u.unit
}

func (u *Unit) String() string {
	if u == nil {
		return ""
	}
	return u.text
}

func builtin(symbol string) units.Unit {
	u, _ := units.ParseUnit(symbol) // it is built in
	return u
}

func isTemperature(u units.Unit) bool { return !u.IsZero() && u.Compatible(builtin("K")) }

var (
	percent  = sync.OnceValue(func() *Unit { return NewUnit(builtin("%")) })
	permille = sync.OnceValue(func() *Unit { return NewUnit(builtin("‰")) })
	seconds  = sync.OnceValue(func() *Unit { return NewUnit(builtin("s")) })
	days     = sync.OnceValue(func() *Unit { return NewUnit(builtin("d")) })
)

// isShare reports a value in per cent or per mille.
func (v Amount) isShare() bool {
	text := v.unitText()
	return text == "%" || text == "‰"
}

// isRatio reports a unit that converts to a plain number: a share, ppm, mg/kg or an angle.
func (v Amount) isRatio() bool { return v.hasUnit() && v.Unit().Compatible(units.Unit{}) }

func (v Amount) isAngle() bool {
	return v.isRatio() && slices.ContainsFunc(v.Unit().Factors(), func(f units.Factor) bool { return slices.Contains(angles, f.Symbol) })
}

var angles = []string{"rad", "°", "′", "″", "mas", "µas", "rev", "cycle"}

// convert returns v in another unit.
func convert(v Amount, to *Unit) (Amount, error) {
	switch {
	case v.unitText() == to.String():
		return v, nil
	case v.quantity == nil && v.unitText() == "%" && to == nil && v.kind == finite:
		v.exact.Dividend = v.exact.Dividend.Shift(-2)
		v.unit = nil
		return v, nil
	}
	converted, err := onQuantity(v, func(q units.Quantity) (units.Quantity, error) { return q.To(to.get()) })
	if v.kind == infinite {
		return infinity(v.sign(), converted), err
	}
	converted.money = v.money
	return converted, err
}

// withoutShare returns 19% as 0.19, and any other value as it is.
func withoutShare(v Amount) (Amount, error) {
	if !v.isShare() {
		return v, nil
	}
	return convert(v, nil)
}

// withoutUnit returns the digits of v, which mean a plain number from here on.
func withoutUnit(v Amount) Amount {
	v.hadUnit, v.unit = false, nil
	if v.quantity != nil {
		v = keepingLook(v, units.Quantity.WithoutUnit)
	}
	return v
}

// WithoutPercent returns 19% as 19, and any other amount as it is.
func (v Amount) WithoutPercent() Amount {
	if v.unitText() == "%" {
		return withoutUnit(v)
	}
	return v
}

// alike readies two values to be added or compared, where only one has a unit.
func (c *Calculator) alike(a, b Amount) (x, y Amount, err error) {
	switch {
	case a.hasUnit() == b.hasUnit():
	case b.hasUnit():
		a, err = c.adopt(a, b)
	default:
		switch {
		case c.Policy == InTemplates || !b.isLiteralOne():
		case a.isShare():
			c.Guess = "beside a percentage, 1 counts as 100%; number(x)+1 adds one point"
		case a.isRatio() && !a.isAngle():
			c.Guess = fmt.Sprintf("beside %s, 1 counts as the whole; number(x)+1 adds 1 %[1]s", a.unitText())
		}
		b, err = c.adopt(b, a)
	}
	return a, b, err
}

// adopt gives a plain number the unit of the value beside it, if that is what it
// must mean: the 0 in max(t, 0), the 100 in 100-acc and the 280 in CO2-280, but not the 1 in 1-acc.
func (c *Calculator) adopt(plain, other Amount) (Amount, error) {
	if c.Policy == InTemplates && !other.underHeading && other.Unit().Compatible(units.Unit{}) {
		return plain, nil
	}
	isZero := plain.sign() == 0 && !plain.IsUncertain()
	inPoints := other.isRatio() && !plain.hadUnit && !plain.isLiteralOne()
	if other.isAngle() { // pi/2 is in radians, but 90 is not
		inPoints = !plain.hadUnit && plain.digits.natural
	}
	if !isZero && !inPoints {
		return plain, nil
	}
	switch {
	case isZero, !plain.fromData, other.unitText() == "rad":
	case other.isShare():
		c.Guess = "a plain number beside a percentage counts as per cent too; if it is a fraction, multiply it by 100"
	default:
		c.Guess = fmt.Sprintf("a plain number beside %s counts as %[1]s too; if it is not, give it its unit", other.unitText())
	}
	unit := other.preparedUnit()
	if plain.quantity == nil {
		plain.unit = unit
		return plain, nil
	}
	one := Amount{kind: finite, exact: whole(1), unit: unit}
	adopted, err := onQuantities(plain, one, units.Quantity.Mul)
	adopted.digits, adopted.money = plain.digits, plain.money
	return adopted, err
}
