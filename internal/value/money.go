package value

import (
	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/internal/number/quantity"
	"github.com/texsnip/snip/units"
)

// Money is [Result] for a single amount with no unit, and the marks of its currency.
// It is spelt only when it is read: that adds up all the terms of its uncertainty,
// which at each step of a long sum would take quadratic time.
func Money(amount units.Quantity, currency number.Marks) Cell {
	return Cell{stored: amount, currency: &currency}
}

// SplitMoney returns what [Money] was given, if v came from it.
func SplitMoney(v any) (amount units.Quantity, currency number.Marks, ok bool) {
	c, _ := v.(Cell)
	if c.currency == nil {
		return amount, currency, false
	}
	return c.stored.(units.Quantity), *c.currency, true
}

// spelt returns c with all its parts.
func (c Cell) spelt() Cell {
	if c.currency == nil {
		return c
	}
	return Result(quantity.Number(c.stored.(units.Quantity)).Within(*c.currency), c.stored)
}
