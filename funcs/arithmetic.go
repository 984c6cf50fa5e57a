package funcs

import (
	"errors"

	"github.com/texsnip/snip/internal/amount"
	"github.com/texsnip/snip/internal/value"
	"github.com/texsnip/snip/units"
)

// The template functions only read their values as amounts, and hand the results back
// as a template holds them. Package amount computes, as it does for a table.

// call applies the function of package amount that has the name. With asQuantities, plain
// numbers go in as quantities, so that a result which does not end is shown with their figures.
func (l Library) call(name string, asQuantities bool, args ...any) (result amount.Amount, err error) {
	amounts := make([]amount.Amount, len(args))
	for i, arg := range args {
		if datum, isData := arg.(value.Datum); isData {
			amounts[i], err = value.Amount(l.Units, datum.Value)
		} else {
			amounts[i], err = value.Amount(l.Units, arg)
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

func templateValue(a amount.Amount, err error) (any, error) {
	if err != nil {
		return nil, err
	}
	return value.Computed(a)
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
