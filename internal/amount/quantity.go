package amount

import (
	"errors"

	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/internal/number/quantity"
	"github.com/texsnip/snip/units"
)

// renumbered returns v with the size, the bound and the uncertainty of n, in a unit.
func renumbered(v Amount, n number.Number, unit *Unit) (Amount, error) {
	m := n.Marks()
	n.Value.Sci = false
	v.exact, v.unit = fraction{Dividend: n.Value}, unit
	v.quantity, v.mayBeUncertain = nil, m.Error != nil
	if m.Error == nil && m.Bound == "" {
		return v, nil
	}
	inner := number.New(n.Value, number.Marks{Bound: m.Bound, Error: m.Error, Below: m.Below})
	q, err := quantity.New(inner, unit.get())
	v.quantity, v.unit = &q, nil
	return v, err
}

// Quantity returns v without its currency. A date is in seconds.
func (v Amount) Quantity() (units.Quantity, error) {
	switch {
	case v.quantity != nil:
		return *v.quantity, nil
	case v.kind == date:
		v.unit = seconds()
	}
	dividend := v.exact.Dividend
	dividend.Sci = v.scientific || dividend.Extreme() // or its zeros would count as digits
	q, err := quantity.New(number.Number{Value: dividend}, v.unit.get())
	if err != nil || v.exact.Divisor.IsZero() {
		return q, err
	}
	if !v.unit.hasSum() { // a temperature cannot be divided
		return quantity.New(number.Number{Value: v.exact.full()}, v.unit.get())
	}
	divisor := v.exact.Divisor
	divisor.Sci = divisor.Extreme()
	below, err := quantity.New(number.Number{Value: divisor}, units.Unit{})
	if err != nil {
		return q, err
	}
	return q.Div(below)
}

// AsQuantity returns v held as a quantity. Such a one remembers the figures of all
// that goes into it, which is what a template shows a root or a deviation with.
func (v Amount) AsQuantity() (Amount, error) {
	if v.kind != finite {
		return v, nil
	}
	q, err := v.Quantity()
	v.quantity, v.unit = &q, nil
	return v, err
}

// Sources returns the number of v with the sources of its uncertainty, if it has one.
func (v Amount) Sources() (units.Quantity, bool) {
	if !v.IsUncertain() {
		return units.Quantity{}, false
	}
	return v.quantity.WithoutUnit(), true
}

// WithSources returns v as the very amount that gave the sources, so that the two are correlated.
func (v Amount) WithSources(sources units.Quantity) Amount {
	v.quantity, v.unit = new(sources.WithUnit(v.Unit())), nil
	v.mayBeUncertain = true
	return v
}

// onQuantity applies an operation of package units to an amount.
func onQuantity(v Amount, op func(units.Quantity) (units.Quantity, error)) (Amount, error) {
	q, err := v.Quantity()
	if err != nil {
		return Amount{}, err
	}
	q, err = op(q)
	return Amount{kind: finite, quantity: &q, mayBeUncertain: v.mayBeUncertain, origin: v.origin}, err
}

// onQuantities is onQuantity for an operation on two.
func onQuantities(a, b Amount, op func(x, y units.Quantity) (units.Quantity, error)) (Amount, error) {
	y, err := b.Quantity()
	if err != nil {
		return Amount{}, err
	}
	result, err := onQuantity(a, func(x units.Quantity) (units.Quantity, error) { return op(x, y) })
	result.mayBeUncertain = a.mayBeUncertain || b.mayBeUncertain
	result.origin = a.with(b.origin)
	return result, err
}

// keepingLook applies an operation to a quantity that leaves its places and its currency.
func keepingLook(v Amount, op func(units.Quantity) units.Quantity) Amount {
	v.quantity = new(op(*v.quantity))
	return v
}

// WithoutUncertainty returns the value of v alone.
func (v Amount) WithoutUncertainty() Amount {
	if v.quantity != nil {
		v = keepingLook(v, units.Quantity.WithoutUncertainty)
	}
	v.mayBeUncertain = false
	return v
}

// uncertainty returns that of v, in its unit, or 0.
func (c *Calculator) uncertainty(v Amount) (Amount, error) {
	size, err := onQuantity(v, units.Quantity.StandardUncertainty)
	size.mayBeUncertain, size.money = false, v.money
	return size, err
}

// plusMinus gives v an uncertainty, in addition to any that it has. A size in per cent is relative to v.
func (c *Calculator) plusMinus(v, size Amount) (Amount, error) {
	if size.sign() < 0 {
		return Amount{}, errors.New("an uncertainty cannot be negative")
	}
	certain := v.WithoutUncertainty()
	if !size.hasUnit() {
		size = Amount{kind: finite, exact: fraction{Dividend: size.decimal()}, unit: v.preparedUnit().difference()}
	}
	result, err := onQuantities(certain, size.WithoutUncertainty(), units.Quantity.WithUncertainty)
	result.mayBeUncertain, result.money, result.digits = true, v.money, v.digits
	if err != nil || !v.IsUncertain() {
		return result, err
	}
	scatter, err := c.subtract(result, certain)
	if err != nil {
		return Amount{}, err
	}
	return c.add(v, scatter)
}
