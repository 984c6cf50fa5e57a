package expr

import (
	"cmp"
	"errors"

	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/internal/number/quantity"
	"github.com/texsnip/snip/units"
)

// An asymmetric uncertainty has no rule of propagation that all agree on. Under
// scaling and shifting it needs none, as its two ends move like any value.
var errAsymmetric = errors.New("an asymmetric uncertainty can only be scaled or shifted by exact numbers, as no one rule says what else does to it")

// renumbered returns v with the size and the uncertainty of n, in a unit.
func (e *Evaluator) renumbered(v Value, n number.Number, unit *Unit) (Value, error) {
	m := n.Marks()
	v.exact, v.unit = Fraction{Dividend: n.Value}, unit
	v.quantity, v.ends, v.uncertain = nil, nil, m.Error != nil
	if m.Error == nil {
		return v, nil
	}
	v.unit = nil
	if m.Below == nil {
		size := &number.Number{Value: m.Error.Value}
		q, err := quantity.New(e.system, number.New(n.Value, number.Marks{Error: size}), unit.get())
		v.quantity = &q
		return v, err
	}
	middle, middleErr := e.newQuantity(n.Value, unit)
	low, lowErr := e.newQuantity(n.Value.Sub(m.Below.Value), unit)
	high, highErr := e.newQuantity(n.Value.Add(m.Error.Value), unit)
	v.quantity, v.ends = &middle, &[2]units.Quantity{low, high}
	return v, cmp.Or(middleErr, lowErr, highErr)
}

func (e *Evaluator) newQuantity(d number.Decimal, unit *Unit) (units.Quantity, error) {
	d.Sci = d.Extreme() // or its zeros would count as digits
	return quantity.New(e.system, number.Number{Value: d}, unit.get())
}

func (e *Evaluator) asQuantity(v Value) (units.Quantity, error) {
	if v.quantity != nil {
		return *v.quantity, nil
	}
	q, err := e.newQuantity(v.exact.Dividend, v.unit)
	if err != nil || v.exact.Divisor.IsZero() {
		return q, err
	}
	divisor, err := e.newQuantity(v.exact.Divisor, nil)
	if err != nil {
		return q, err
	}
	return q.Div(divisor)
}

// onQuantity applies an operation of package units to a value, and to its ends.
func (e *Evaluator) onQuantity(v Value, op func(units.Quantity) (units.Quantity, error)) (Value, error) {
	q, err := e.asQuantity(v)
	if err != nil {
		return Value{}, err
	}
	q, err = op(q)
	result := Value{kind: finite, quantity: &q, uncertain: v.uncertain, origin: v.origin}
	if err != nil || v.ends == nil {
		return result, err
	}
	first, firstErr := op(v.ends[0])
	second, secondErr := op(v.ends[1])
	result.ends = &[2]units.Quantity{first, second}
	return result, cmp.Or(firstErr, secondErr)
}

// onQuantities is onQuantity for an operation on two.
func (e *Evaluator) onQuantities(a, b Value, op func(x, y units.Quantity) (units.Quantity, error)) (Value, error) {
	if b.ends != nil && a.ends == nil {
		return e.onQuantities(b, a, func(y, x units.Quantity) (units.Quantity, error) { return op(x, y) })
	}
	if a.ends != nil && b.uncertain {
		return Value{}, errAsymmetric
	}
	y, err := e.asQuantity(b)
	if err != nil {
		return Value{}, err
	}
	result, err := e.onQuantity(a, func(x units.Quantity) (units.Quantity, error) { return op(x, y) })
	result.uncertain = a.uncertain || b.uncertain
	result.origin = a.with(b.origin)
	return result, err
}

func (e *Evaluator) withoutUncertainty(v Value) (Value, error) {
	if v.uncertain {
		v.quantity = new(v.quantity.WithoutUncertainty())
		v.ends, v.uncertain = nil, false
	}
	return v, nil
}

// uncertainty returns that of v, in its unit, or 0.
func (e *Evaluator) uncertainty(v Value) (Value, error) {
	size, err := e.onQuantity(v, units.Quantity.StandardUncertainty)
	size.uncertain, size.money = false, v.money
	return size, err
}
