package funcs

import (
	"errors"
	"fmt"
	"strings"

	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/internal/number/quantity"
	"github.com/texsnip/snip/internal/value"
	"github.com/texsnip/snip/units"
)

// currency is that of a sum of money. Arithmetic takes it off, computes with the
// amount, and puts it back. The zero value is that of a mere number.
type currency struct {
	sign  string
	marks number.Marks // where the sign stands
}

// splitCurrency returns v without its currency. What has none comes back as it is.
func splitCurrency(v any) (amount any, c currency) {
	if q, marks, ok := value.SplitMoney(v); ok {
		return q, currency{number.New(number.Decimal{}, marks).Currency(), marks}
	}
	if !is[string](value.Indirect(value.Meaning(v))) {
		return v, c
	}
	n, err := value.Marked(v)
	if err != nil || n.Currency() == "" || n.HasStars() {
		return v, c
	}
	m := n.Marks()
	c = currency{n.Currency(), number.Marks{Currency: m.Currency, Suffix: m.Suffix}}
	if bare := value.Bare(v); !is[string](value.Indirect(bare)) { // a result, which is exact
		return bare, c
	}
	return n.Inner().String(), c
}

// splitCurrencies is splitCurrency for values that have to agree in it.
func splitCurrencies(items []any) (amounts []any, common currency, err error) {
	amounts = make([]any, len(items))
	for i, item := range items {
		var c currency
		amounts[i], c = splitCurrency(item)
		common, err = common.plus(c)
		if err != nil {
			return nil, common, err
		}
	}
	return amounts, common, nil
}

// of returns an amount in the currency.
func (c currency) of(amount any) (any, error) {
	if c.sign == "" {
		return amount, nil
	}
	if q, ok := amount.(units.Quantity); ok && q.Unit().IsZero() && !quantity.HasSeveral(q) {
		return value.Money(q, c.marks), nil
	}
	n, err := value.Marked(amount)
	if err != nil || n.Marks().Suffix != "" {
		return nil, errMoneyAndUnit
	}
	return value.Result(n.Within(c.marks), amount), nil
}

// plus returns the currency of a sum. A mere number takes that of the other.
func (c currency) plus(other currency) (currency, error) {
	switch {
	case c.sign == "":
		return other, nil
	case other.sign != "" && other.sign != c.sign:
		return c, fmt.Errorf("%s and %s are different currencies", c.sign, other.sign)
	}
	return c, nil
}

func (c currency) times(other currency) (currency, error) {
	if c.sign != "" && other.sign != "" {
		return c, errors.New("money cannot be multiplied by money")
	}
	return c.plus(other)
}

func (c currency) over(other currency) (currency, error) {
	switch {
	case other.sign == "":
		return c, nil
	case c.sign == "":
		return c, errors.New("only money can be divided by money; float64 drops the currency")
	}
	_, err := c.plus(other)
	return currency{}, err
}

var errMoneyAndUnit = errors.New("a value cannot have both a currency and a unit; float64 drops the currency")

// checkNoUnits refuses the amounts that cannot go together with money.
func (l Library) checkNoUnits(amounts ...any) error {
	for _, amount := range amounts {
		q, err := value.Quantity(l.Units, amount)
		if err == nil && !q.Unit().IsZero() {
			return errMoneyAndUnit
		}
	}
	return nil
}

// asFraction returns 19% as 0.19, and any other value as it is.
func asFraction(v any) any {
	n, err := value.Marked(v)
	if err != nil || !n.Inner().IsPlain() {
		return v
	}
	switch strings.TrimSpace(n.Marks().Suffix) {
	case "%":
		return value.FromDecimal(n.Value.Shift(-2))
	case "‰":
		return value.FromDecimal(n.Value.Shift(-3))
	}
	return v
}
