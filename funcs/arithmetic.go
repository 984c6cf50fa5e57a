package funcs

import (
	"errors"
	"fmt"
	"reflect"

	"github.com/texsnip/snip/internal/amount"
	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/internal/value"
	"github.com/texsnip/snip/units"
)

// The template functions only read their values as amounts, and hand the results back
// as a template holds them. Package amount computes, as it does for a table.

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

// amount reads a value of a template.
func (l Library) amount(v any) (amount.Amount, error) {
	if a, ok := value.Amount(v); ok {
		return a, nil
	}
	if d, places, ok := plain(v); ok {
		return amount.Plain(d, places), nil
	}
	if !value.IsQuantity(v) {
		if n, err := value.Marked(v); err == nil && n.IsBeyondQuantity() {
			if n.HasStars() {
				return amount.Amount{}, fmt.Errorf("%.40q has stars, which cannot be carried through here", n)
			}
			return amount.FromNumber(n, nil)
		}
	}
	q, err := value.Quantity(l.Units, v)
	return amount.FromQuantity(q), err
}

// call applies the function of package amount that has the name. With asQuantities, plain
// numbers go in as quantities, so that a result which does not end is shown with their figures.
func (l Library) call(name string, asQuantities bool, args ...any) (result amount.Amount, err error) {
	amounts := make([]amount.Amount, len(args))
	for i, arg := range args {
		if datum, isData := arg.(value.Datum); isData {
			amounts[i], err = l.amount(datum.Value)
		} else {
			amounts[i], err = l.amount(arg)
			amounts[i] = amounts[i].AsLiteral()
		}
		if err == nil && asQuantities {
			amounts[i], err = amounts[i].AsQuantity()
		}
		if err != nil {
			return result, err
		}
	}
	calculator := amount.Calculator{Policy: amount.InTemplates}
	result, err = calculator.Call(amount.Find(name), amounts...)
	if calculator.Guess != "" {
		l.Units.Warn(calculator.Guess)
	}
	return result, err
}

// templateValue returns a decimal where a result ends. Else it returns a quantity, which
// keeps the exact fraction and prints as a number.
func templateValue(a amount.Amount, err error) (any, error) {
	d, ends := a.Decimal()
	switch {
	case err != nil:
		return nil, err
	case a.IsInfinite():
		n, err := a.Number()
		return markedResult(n), err
	case a.IsMoney():
		return value.Money(a)
	case ends:
		return value.FromDecimal(d), d.Check()
	}
	return a.Quantity()
}

// operator makes add, sub, mul and div.
func (l Library) operator(symbol string) func(any, ...any) (any, error) {
	return func(first any, others ...any) (any, error) {
		if datum, isData := first.(value.Datum); isData && len(others) == 0 {
			return datum.Value, nil
		}
		if len(others) == 0 {
			return first, nil
		}
		return templateValue(l.call(symbol, false, append([]any{first}, others...)...))
	}
}

// ofAmount makes a function such as abs, which leaves a currency as it is.
func (l Library) ofAmount(name string) func(any) (any, error) {
	return func(v any) (any, error) { return templateValue(l.call(name, true, v)) }
}

// ofQuantity makes a function such as sqrt, which takes no currency.
func (l Library) ofQuantity(name string) func(any) (units.Quantity, error) {
	return func(v any) (units.Quantity, error) { return asQuantity(l.call(name, true, v)) }
}

func asQuantity(a amount.Amount, err error) (units.Quantity, error) {
	if err != nil {
		return units.Quantity{}, err
	}
	return a.Quantity()
}

func (l Library) pow(exponent, base any) (units.Quantity, error) {
	if q, err := value.Quantity(l.Units, exponent); err == nil && !q.Unit().IsZero() {
		return q, errors.New("the exponent comes first, and has no unit: pow 2 .Side")
	}
	return asQuantity(l.call("pow", true, base, exponent))
}
