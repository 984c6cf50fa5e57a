package value

import (
	"fmt"
	"reflect"

	"github.com/texsnip/snip/internal/amount"
	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/units"
)

// Amount reads a value of a template to compute with it. [Computed] is the way back.
func Amount(system units.System, v any) (amount.Amount, error) {
	c, _ := behindMarkup(v).(Cell)
	if a, ok := c.meaning.(*amount.Amount); ok {
		return *a, nil
	}
	if unit, err := impliedUnit(system, v); !unit.IsZero() || err != nil {
		q, err := Quantity(system, v)
		return amount.FromQuantity(q).AsUnderHeading(), err
	}
	if !IsQuantity(v) {
		n, err := Marked(v)
		switch {
		case err != nil:
		case IsDecimal(n):
			return amount.Plain(n.Value, writtenPlaces(v, n.Value)), nil
		case n.HasStars():
			return amount.Amount{}, fmt.Errorf("%.40q has stars, which cannot be carried through here", n)
		case n.IsBeyondQuantity():
			return money(n, c)
		}
	}
	q, err := Quantity(system, v)
	return amount.FromQuantity(q), err
}

// IsDecimal reports a plain number whose digits end. Only a quantity holds 1/3 exactly.
func IsDecimal(n number.Number) bool { return n.IsPlain() && n.Marks().Shown == nil }

// writtenPlaces returns those of d, which v was read as. The places of a Go float were never written.
func writtenPlaces(v any, d number.Decimal) int {
	if reflect.ValueOf(Indirect(v)).CanFloat() || d.Sci {
		return 0
	}
	return max(-d.Exp(), 0)
}

// money returns the amount of a number that no quantity can hold, with the sources that its cell has.
func money(n number.Number, c Cell) (amount.Amount, error) {
	if result, ok := c.number(); ok { // with the digits that it is shown with
		n = result
	}
	a, err := amount.FromNumber(n, nil)
	if sources, ok := a.Sources(); ok {
		a = a.WithSources(c.measurement.Correlate(sources))
	}
	return a, err
}
