package expr

import (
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
}

// NewUnit prepares a unit for the cells of a column.
func NewUnit(u units.Unit) *Unit {
	if u.IsZero() {
		return nil
	}
	one, _ := units.New(1, u) // one is finite
	_, err := one.Mul(units.Quantity{})
	inHertz := slices.ContainsFunc(u.Factors(), func(f units.Factor) bool { return f.Symbol == "Hz" })
	special := inHertz || u.Compatible(builtin("Hz")) || isTemperature(u)
	return &Unit{unit: u, text: u.String(), simple: err == nil && !special}
}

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
func (v Value) isShare() bool {
	text := v.unitText()
	return text == "%" || text == "‰"
}

// convert returns v in another unit.
func (e *Evaluator) convert(v Value, to *Unit) (Value, error) {
	switch {
	case v.unitText() == to.String():
		return v, nil
	case v.quantity == nil && v.unitText() == "%" && to == nil && v.kind == finite:
		v.exact.Dividend = v.exact.Dividend.Shift(-2)
		v.unit = nil
		return v, nil
	}
	converted, err := e.onQuantity(v, func(q units.Quantity) (units.Quantity, error) { return q.To(to.get()) })
	if v.kind == infinite {
		return infinity(v.sign(), converted), err
	}
	converted.money = v.money
	return converted, err
}

// withoutShare returns 19% as 0.19, and any other value as it is.
func (e *Evaluator) withoutShare(v Value) (Value, error) {
	if !v.isShare() {
		return v, nil
	}
	return e.convert(v, nil)
}

// withoutUnit returns the digits of v, which mean a plain number from here on.
func (e *Evaluator) withoutUnit(v Value) (Value, error) {
	v.hadUnit = false
	if v.quantity == nil || !v.hasUnit() {
		v.unit = nil
		return v, nil
	}
	if v.uncertain && v.ends == nil { // read anew, it would lose its correlations
		v.quantity, v.unit = new(v.quantity.WithoutUnit()), nil
		return v, nil
	}
	n, err := v.number()
	if err != nil {
		return v, err
	}
	return e.renumbered(v, n, nil)
}

// alike readies two values to be added or compared, where only one has a unit.
func (e *Evaluator) alike(a, b Value) (x, y Value, err error) {
	switch {
	case a.hasUnit() == b.hasUnit():
	case b.hasUnit():
		a, err = e.adopt(a, b)
	default:
		if a.isShare() && b.isLiteralOne() {
			e.Guess = "beside a percentage, 1 counts as 100%; number(x)+1 adds one point"
		}
		b, err = e.adopt(b, a)
	}
	return a, b, err
}

// adopt gives a plain number the unit of the value beside it, if that is what it
// must mean: the 0 in max(t, 0), and the 100 in 100-acc, but not the 1 in 1-acc.
func (e *Evaluator) adopt(plain, other Value) (Value, error) {
	isZero := plain.sign() == 0 && !plain.uncertain
	inPoints := other.isShare() && !plain.hadUnit && !plain.isLiteralOne()
	if !isZero && !inPoints {
		return plain, nil
	}
	if !isZero && plain.fromCell {
		e.Guess = "a plain number beside a percentage counts as per cent too; if it is a fraction, multiply it by 100"
	}
	unit := other.preparedUnit()
	if plain.quantity == nil {
		plain.unit = unit
		return plain, nil
	}
	one := Value{kind: finite, exact: whole(1), unit: unit}
	adopted, err := e.onQuantities(plain, one, units.Quantity.Mul)
	adopted.digits, adopted.money = plain.digits, plain.money
	return adopted, err
}
