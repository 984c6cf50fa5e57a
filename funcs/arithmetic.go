package funcs

import (
	"errors"
	"math/big"
	"reflect"

	"github.com/texsnip/snip/internal/limit"
	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/internal/value"
	"github.com/texsnip/snip/units"
)

// An operation works on plain numbers, where it is exact however long they
// are, on quantities, and on money.
type operation struct {
	numbers    func(z, x, y *big.Rat) *big.Rat
	places     func(x, y int) int // how many the result keeps, so that 2.50 + 2.50 is 5.00
	quantities func(x, y units.Quantity) (units.Quantity, error)
	currency   func(x, y currency) (currency, error)
	scales     bool // it is a product or a quotient
	divides    bool
}

var (
	addition       = operation{(*big.Rat).Add, most, units.Quantity.Add, currency.plus, false, false}
	subtraction    = operation{(*big.Rat).Sub, most, units.Quantity.Sub, currency.plus, false, false}
	multiplication = operation{(*big.Rat).Mul, least, units.Quantity.Mul, currency.times, true, false}
	division       = operation{(*big.Rat).Quo, func(int, int) int { return 0 }, units.Quantity.Div, currency.over, true, true}
)

func most(x, y int) int { return max(x, y) }

// least is the places of a product: a price times a count is still a price.
func least(x, y int) int {
	if x == 0 || y == 0 {
		return x + y
	}
	return min(x, y)
}

// plain reads v if it is a decimal and no more. The places of a Go float were
// never written, and do not count.
func plain(v any) (d number.Decimal, places int, ok bool) {
	if value.IsQuantity(v) {
		return d, 0, false
	}
	n, err := value.Marked(v)
	endless := n.Marks().Shown != nil // 1/3, which only a quantity holds exactly
	if err != nil || !n.IsPlain() || endless {
		return d, 0, false
	}
	if !reflect.ValueOf(value.Indirect(v)).CanFloat() && !n.Value.Sci {
		places = max(-n.Value.Exp(), 0)
	}
	return n.Value, places, true
}

func (l Library) apply(op operation, a, b any) (any, error) {
	a, aCurrency := splitCurrency(a)
	b, bCurrency := splitCurrency(b)
	if aCurrency.sign == "" && bCurrency.sign == "" {
		return l.applyToAmounts(op, a, b)
	}
	c, err := op.currency(aCurrency, bCurrency)
	if err != nil {
		return nil, err
	}
	if op.scales { // 19% of $200
		a, b = asFraction(a), asFraction(b)
	}
	if err := l.checkNoUnits(a, b); err != nil {
		return nil, err
	}
	amount, err := l.applyToAmounts(op, a, b)
	if err != nil {
		return nil, err
	}
	return c.of(amount)
}

// applyToAmounts gives a decimal where the result ends. Else it gives a quantity,
// which keeps the exact fraction and prints as a number.
func (l Library) applyToAmounts(op operation, a, b any) (any, error) {
	x, xPlaces, xPlain := plain(a)
	y, yPlaces, yPlain := plain(b)
	if xPlain && yPlain {
		if op.divides && y.IsZero() {
			return nil, errors.New("division by zero")
		}
		z, exact := number.FromRat(op.numbers(new(big.Rat), x.Rat(), y.Rat()))
		if exact {
			z = resultDigits(z, op.places(xPlaces, yPlaces), x.Sci || y.Sci)
			return value.FromDecimal(z), z.Check()
		}
	}
	qs, err := l.quantities([]any{a, b})
	if err != nil {
		return nil, err
	}
	return op.quantities(qs[0], qs[1])
}

// resultDigits gives an exact result at least the given places, or a power of ten
// if an operand had one and it needs it.
func resultDigits(z number.Decimal, places int, scientific bool) number.Decimal {
	if z.Len() > limit.Digits/2 && z.Exp() < -limit.Places { // compound interest, say
		z = z.Places(limit.Places)
	}
	z.Sci = scientific && z.Extreme()
	if z.Sci {
		return z.Trim()
	}
	return z.Places(max(-z.Exp(), places))
}

func (l Library) fold(op operation) func(any, ...any) (any, error) {
	return func(result any, others ...any) (any, error) {
		for _, other := range others {
			var err error
			result, err = l.apply(op, result, other)
			if err != nil {
				return nil, err
			}
		}
		return result, nil
	}
}

// ofAmount makes a function such as abs, which leaves a currency as it is.
func (l Library) ofAmount(f func(units.Quantity) (units.Quantity, error)) func(any) (any, error) {
	return func(v any) (any, error) {
		amount, c := splitCurrency(v)
		q, err := value.Quantity(l.Units, amount)
		if err != nil {
			return nil, err
		}
		q, err = f(q)
		if err != nil {
			return nil, err
		}
		return c.of(q)
	}
}
