package funcs

import (
	"errors"
	"math/big"
	"reflect"
	"slices"

	"github.com/texsnip/snip/internal/limit"
	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/internal/tex/reading"
	"github.com/texsnip/snip/internal/value"
	"github.com/texsnip/snip/internal/value/option"
	"github.com/texsnip/snip/units"
)

// An operation works on plain numbers, where it is exact however long they
// are, and on quantities.
type operation struct {
	numbers    func(z, x, y *big.Rat) *big.Rat
	places     func(x, y int) int // how many the result keeps, so that 2.50 + 2.50 is 5.00
	quantities func(x, y units.Quantity) (units.Quantity, error)
	divides    bool
}

var (
	addition       = operation{(*big.Rat).Add, most, units.Quantity.Add, false}
	subtraction    = operation{(*big.Rat).Sub, most, units.Quantity.Sub, false}
	multiplication = operation{(*big.Rat).Mul, least, units.Quantity.Mul, false}
	division       = operation{(*big.Rat).Quo, func(int, int) int { return 0 }, units.Quantity.Div, true}
)

func most(x, y int) int { return max(x, y) }

// least is the places of a product: a price times a count is still a price.
func least(x, y int) int {
	if x == 0 || y == 0 {
		return x + y
	}
	return min(x, y)
}

// plain reads v if it is a number and no quantity. The places of a Go float
// were never written, and do not count.
func plain(v any) (d number.Decimal, places int, ok bool) {
	if value.IsQuantity(v) {
		return d, 0, false
	}
	d, err := value.Number(v)
	if !reflect.ValueOf(value.Indirect(v)).CanFloat() && !d.Sci {
		places = max(-d.Exp, 0)
	}
	return d, places, err == nil
}

func (l Library) apply(op operation, a, b any) (any, error) {
	x, xPlaces, xPlain := plain(a)
	y, yPlaces, yPlain := plain(b)
	if xPlain && yPlain {
		if op.divides && y.IsZero() {
			return nil, errors.New("division by zero")
		}
		if z, exact := number.FromRat(op.numbers(new(big.Rat), x.Rat(), y.Rat())); exact {
			if z.Len() > limit.Digits/2 && z.Exp < -limit.Places { // compound interest, say
				z = z.Places(limit.Places)
			}
			if z.Sci = (x.Sci || y.Sci) && z.Extreme(); z.Sci {
				z = z.Trim()
			} else {
				z = z.Places(max(-z.Exp, op.places(xPlaces, yPlaces)))
			}
			return value.FromDecimal(z), z.Check()
		}
	}
	qs, err := l.quantities([]any{a, b})
	if err != nil {
		return nil, err
	}
	return op.quantities(qs[0], qs[1])
}

func (l Library) quantities(args []any) ([]units.Quantity, error) {
	qs := make([]units.Quantity, len(args))
	for i, arg := range args {
		var err error
		if qs[i], err = value.Quantity(l.Units, arg); err != nil {
			return nil, err
		}
	}
	return qs, nil
}

func (l Library) fold(op operation) func(any, ...any) (any, error) {
	return func(result any, others ...any) (any, error) {
		for _, other := range others {
			var err error
			if result, err = l.apply(op, result, other); err != nil {
				return nil, err
			}
		}
		return result, nil
	}
}

var errEmpty = errors.New("the list is empty")

func (l Library) extreme(sign int) func(...any) (any, error) {
	return func(args ...any) (any, error) {
		items := value.Flatten(args)
		if len(items) == 0 {
			return nil, errEmpty
		}
		best := items[0]
		for _, item := range items {
			order, err := l.compareAmounts(item, best)
			if err != nil {
				return nil, err
			}
			if order == sign {
				best = item
			}
		}
		if d, _, ok := plain(best); ok {
			return value.FromDecimal(d), nil
		}
		return value.Quantity(l.Units, best)
	}
}

func allPlain(items []any) bool {
	return !slices.ContainsFunc(items, func(v any) bool {
		_, _, ok := plain(v)
		return !ok
	})
}

func (l Library) sum(args ...any) (any, error) {
	if items := value.Flatten(args); allPlain(items) {
		return l.fold(addition)(0, items...)
	}
	return l.statistic(units.Sum)(args...)
}

func (l Library) mean(args ...any) (any, error) {
	items := value.Flatten(args)
	if len(items) == 0 || !allPlain(items) {
		return l.statistic(units.Mean)(args...)
	}
	total, err := l.sum(items)
	if err != nil {
		return nil, err
	}
	return l.apply(division, total, len(items))
}

func (l Library) statistic(f func(...units.Quantity) (units.Quantity, error)) func(...any) (units.Quantity, error) {
	return func(args ...any) (units.Quantity, error) {
		qs, err := l.quantities(value.Flatten(args))
		if err == nil && len(qs) == 0 {
			err = errEmpty
		}
		if err != nil {
			return units.Quantity{}, err
		}
		return f(qs...)
	}
}

type rounding struct {
	Places, Figures *int
}

func (l Library) round(args ...any) (any, error) {
	if len(args) == 1 {
		args = []any{"places", 0, args[0]}
	} else if _, isDict := value.Map(first(args)); len(args) == 2 && (!isDict || value.IsQuantity(args[0])) {
		if _, err := value.Int(args[1]); err != nil {
			return nil, errors.New(`the value comes first and then the places, as in sprig, unless it is piped: round .X 2, or .X | round "places" 2`)
		}
		args = []any{"places", args[1], args[0]}
	}
	var o rounding
	v, err := option.Parse(&o, args, nil)
	if err != nil {
		return nil, err
	}
	if d, _, ok := plain(v); ok && o.Places != nil && o.Figures == nil {
		if err := limit.CheckPlaces(max(*o.Places, -*o.Places)); err != nil {
			return nil, err
		}
		d.Sci = false
		return value.FromDecimal(d.Places(*o.Places)), nil
	}
	q, err := value.Quantity(l.Units, v)
	if err != nil {
		return nil, err
	}
	return reading.Round(q, o.Places, o.Figures)
}

func first(args []any) any {
	if len(args) == 0 {
		return nil
	}
	return args[0]
}

func (l Library) unary(f func(units.Quantity) (units.Quantity, error)) func(any) (units.Quantity, error) {
	return func(v any) (units.Quantity, error) {
		q, err := value.Quantity(l.Units, v)
		if err != nil {
			return q, err
		}
		return f(q)
	}
}

func always(f func(units.Quantity) units.Quantity) func(units.Quantity) (units.Quantity, error) {
	return func(q units.Quantity) (units.Quantity, error) { return f(q), nil }
}

func (l Library) pow(exponent, base any) (units.Quantity, error) {
	qs, err := l.quantities([]any{base, exponent})
	if err != nil {
		return units.Quantity{}, err
	}
	if !qs[1].Unit().IsZero() {
		return units.Quantity{}, errors.New("the exponent comes first, and has no unit: pow 2 .Side")
	}
	return qs[0].Pow(qs[1])
}

func (l Library) to(args ...any) (any, error) {
	if len(args) < 2 {
		return nil, errors.New("it takes a unit, then a quantity")
	}
	q, err := value.Quantity(l.Units, args[len(args)-1])
	if err != nil {
		return nil, err
	}
	var targets []units.Unit
	for _, arg := range value.Flatten(args[:len(args)-1]) {
		u, err := value.Unit(l.Units, arg)
		if err != nil {
			return nil, err
		}
		targets = append(targets, u)
	}
	if len(targets) == 1 {
		return q.To(targets[0])
	}
	return q.Split(targets...)
}

func (l Library) compatible(a, b any) (bool, error) {
	u, err := value.Unit(l.Units, a)
	if err != nil {
		return false, err
	}
	v, err := value.Unit(l.Units, b)
	return u.Compatible(v), err
}
