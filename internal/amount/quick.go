package amount

import (
	"math"
	"math/big"

	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/units"
)

// This file spares the cells of a column the way through a quantity, which takes ten
// times as long. Package units still decides: what is not plain here is left to it.

// An operation takes two amounts in simple units to a multiple of their product or quotient.
type operation uint8

const (
	product operation = iota
	quotient
	conversion // of the first, to the unit of the second
)

// A scaling is what an operation makes of two units, whatever the numbers: cm × m is 100 cm².
type scaling struct {
	factor fraction
	unit   *Unit
}

type scalingKey struct {
	operation
	a, b *Unit
}

// scaling returns that of an operation on a and b, or nil if they have to be quantities.
func (c *Calculator) scaling(op operation, a, b Amount) *scaling {
	// A template computes too little to gain by it, and shows a quantity with the figures of its inputs.
	if c.Policy != InColumns || !a.isSimple() || !b.isSimple() {
		return nil
	}
	key := scalingKey{op, a.unit, b.unit}
	s, known := c.scalings[key]
	if !known {
		if c.scalings == nil {
			c.scalings = map[scalingKey]*scaling{}
		}
		s = key.learn()
		c.scalings[key] = s
	}
	return s
}

// learn tries the operation on one of each unit.
func (k scalingKey) learn() *scaling {
	a, _ := units.New(1, k.a.get()) // one is finite
	b, _ := units.New(1, k.b.get())
	var result units.Quantity
	var err error
	switch k.operation {
	case product:
		result, err = a.Mul(b)
	case quotient:
		result, err = a.Div(b)
	case conversion:
		result, err = a.To(b.Unit())
	}
	unit := NewUnit(result.Unit())
	if err != nil || (unit != nil && !unit.simple) {
		return nil
	}
	if factor, ends := number.FromRat(result.Rat()); ends {
		return &scaling{fraction{Dividend: factor.Trim()}, unit}
	}
	dividend, _ := number.FromRat(new(big.Rat).SetInt(result.Rat().Num()))
	divisor, _ := number.FromRat(new(big.Rat).SetInt(result.Rat().Denom()))
	return &scaling{fraction{dividend, divisor}, unit}
}

// quickly returns f(v) for a plain number, if a float is good enough for it. It is not where f
// magnifies the error of its argument, as the sine does near π, nor where f hardly moves, as exp near 0.
func quickly(v Amount, f func(float64) float64) (Amount, bool) {
	const step, mostGain = 1e-9, 20
	if v.quantity != nil || v.unit != nil {
		return v, false
	}
	size, _ := v.exact.decimal(number.ExactDigits + 2)
	x := size.Float64()
	y := f(x)
	gain := math.Abs(f(x*(1+step))/y-1) / step
	if isTame := 1.0/mostGain < gain && gain < mostGain; !isTame { // NaN is not
		return v, false
	}
	d, err := number.FromFloat(y, 64)
	d.Sci = false
	return Amount{kind: finite, exact: fraction{Dividend: d.AllBut()}}, err == nil
}

// transcendental is [ofQuantity] for a function that package math has too.
func transcendental(f func(float64) float64, op func(units.Quantity) (units.Quantity, error)) applier {
	exactly := ofQuantity(op)
	return func(c *Calculator, args []Amount) (Amount, error) {
		if v, ok := quickly(args[0], f); ok {
			return v, nil
		}
		return exactly(c, args)
	}
}
