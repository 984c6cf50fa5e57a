package funcs

import (
	"cmp"
	"errors"

	"github.com/texsnip/snip/internal/value"
)

var errEmpty = errors.New("the list is empty")

// flatten is value.Flatten, with the error of an iterator.
func flatten(args []any) (all []any, err error) {
	for _, arg := range args {
		items := []any{arg}
		if value.IsList(arg) {
			items, err = value.Items(arg)
		}
		if err != nil {
			return nil, err
		}
		all = append(all, items...)
	}
	return all, nil
}

// extreme makes min, for a sign of -1, and max.
func (l Library) extreme(sign int) func(...any) (any, error) {
	return func(args ...any) (any, error) {
		items, err := flatten(args)
		if len(items) == 0 {
			return nil, cmp.Or(err, errEmpty)
		}
		best := items[0]
		_, areTimes, _ := compareTimes(best, best)
		areTimes = areTimes && !value.IsQuantity(best) // a duration is an amount too
		compare := l.compareAmounts
		if areTimes {
			compare = l.compare
		}
		for _, item := range items {
			order, err := compare(item, best)
			if err != nil {
				return nil, blameGap(items, err)
			}
			if order == sign {
				best = item
			}
		}
		if areTimes {
			return best, nil
		}
		return l.asAmount(best)
	}
}

// asAmount returns text that spells a number or a quantity as one.
func (l Library) asAmount(v any) (any, error) {
	if is[value.Cell](v) && value.IsNumber(v) {
		return v, nil
	}
	switch n, err := value.Marked(v); {
	case err != nil, value.IsQuantity(v):
	case value.IsDecimal(n):
		return value.InUnitOf(v, value.FromDecimal(n.Value)), nil
	case n.IsBeyondQuantity():
		return value.FromNumber(n), nil
	}
	return value.Quantity(l.Units, v)
}

// ofList makes a statistic of some values, or of lists of them. For asQuantities, see [Library.call].
func (l Library) ofList(name string, asQuantities bool) func(...any) (any, error) {
	return func(args ...any) (any, error) {
		items, err := flatten(args)
		switch {
		case err != nil:
			return nil, err
		case len(items) == 0 && name == "sum":
			return 0, nil
		case len(items) == 0:
			return nil, errEmpty
		}
		result, err := templateValue(l.call(name, asQuantities, items...))
		if err != nil {
			return nil, blameGap(items, err)
		}
		return result, nil
	}
}
