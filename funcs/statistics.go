package funcs

import (
	"errors"
	"slices"
	"time"

	"github.com/texsnip/snip/internal/value"
	"github.com/texsnip/snip/units"
)

var errEmpty = errors.New("the list is empty")

// extreme makes min, for a sign of -1, and max.
func (l Library) extreme(sign int) func(...any) (any, error) {
	return func(args ...any) (any, error) {
		items := value.Flatten(args)
		if len(items) == 0 {
			return nil, errEmpty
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
	if d, _, ok := plain(v); ok {
		return value.FromDecimal(d), nil
	}
	if n, err := value.Marked(v); err == nil && n.IsBeyondQuantity() {
		return markedResult(n), nil
	}
	return value.Quantity(l.Units, v)
}

func (l Library) sum(args ...any) (any, error) { return l.inCurrency(l.sumOf, args) }

func (l Library) mean(args ...any) (any, error) { return l.inCurrency(l.meanOf, args) }

// ofList makes a function of some values, or of lists of them, from one of package units.
func (l Library) ofList(f func(...units.Quantity) (units.Quantity, error)) func(...any) (any, error) {
	return func(args ...any) (any, error) {
		return l.inCurrency(func(amounts []any) (any, error) { return l.statistic(f, amounts) }, args)
	}
}

// inCurrency applies f to the amounts of some values, or of lists of them.
func (l Library) inCurrency(f func(amounts []any) (any, error), args []any) (any, error) {
	items := value.Flatten(args)
	amounts, c, err := splitCurrencies(items)
	if err == nil && c.sign != "" {
		err = l.checkNoUnits(amounts...)
	}
	if err != nil {
		return nil, blameGap(items, err)
	}
	result, err := f(amounts)
	if err != nil {
		return nil, blameGap(items, err)
	}
	return c.of(result)
}

func (l Library) sumOf(amounts []any) (any, error) {
	if slices.ContainsFunc(amounts, isNotPlain) {
		return l.statistic(units.Sum, amounts)
	}
	return l.fold(addition)(0, amounts...)
}

func isNotPlain(v any) bool {
	_, _, ok := plain(v)
	return !ok
}

// meanOf gives measurements their standard error, and mere numbers none, however
// they were come by.
func (l Library) meanOf(amounts []any) (any, error) {
	isMeasured := func(v any) bool {
		n, err := value.Marked(v)
		return err != nil || !n.IsPlain() || is[time.Duration](value.Meaning(value.Indirect(v)))
	}
	if len(amounts) == 0 || slices.ContainsFunc(amounts, isMeasured) {
		return l.statistic(units.Mean, amounts)
	}
	total, err := l.sumOf(amounts)
	if err != nil {
		return nil, err
	}
	return l.apply(division, total, len(amounts))
}

func (l Library) statistic(f func(...units.Quantity) (units.Quantity, error), amounts []any) (any, error) {
	if len(amounts) == 0 {
		return nil, errEmpty
	}
	qs, err := l.quantities(amounts)
	if err != nil {
		return nil, err
	}
	return f(qs...)
}
