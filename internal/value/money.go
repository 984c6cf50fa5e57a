package value

import "github.com/texsnip/snip/internal/amount"

// Money is [Result] for an amount with a currency. It is spelt only when it is read: that adds
// up all the terms of its uncertainty, which at each step of a long sum would take quadratic time.
func Money(a amount.Amount) (Cell, error) {
	if d, ends := a.Decimal(); ends {
		return Cell{stored: FromDecimal(d), money: &a}, d.Check()
	}
	q, err := a.Quantity()
	return Cell{stored: q, money: &a}, err
}

// Datum is a factor of a product that comes from the data, and that the author has not
// typed. 19% of such a value is a part of it, while twice 19% is a percentage still.
type Datum struct{ Value any }

// Amount returns the one that v holds, if it is a result of [Money].
func Amount(v any) (amount.Amount, bool) {
	if c, _ := v.(Cell); c.money != nil {
		return *c.money, true
	}
	return amount.Amount{}, false
}

// spelt returns c with all its parts.
func (c Cell) spelt() Cell {
	if c.money == nil {
		return c
	}
	n, _ := c.money.Number() // Money has seen that it has one
	return Result(n, c.stored)
}
