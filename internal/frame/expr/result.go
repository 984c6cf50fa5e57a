package expr

import (
	"github.com/texsnip/snip/internal/number"
)

// Result is a value on its way into a column, whose heading has the unit.
type Result struct {
	Missing bool
	Value   Fraction
	Marks   *number.Marks // its uncertainty, currency or infinity; nil for most

	Places  int  // the least that it is written with
	Natural bool // it is a sum or product of typed numbers, or has been rounded
}

// Convert returns v in a unit.
func (e *Evaluator) Convert(v Value, to *Unit) (Value, error) {
	if v.kind == missing {
		return v, nil
	}
	if v.money != nil && to != nil {
		return Value{}, errMoneyAndUnit
	}
	return e.convert(v, to)
}

// Result returns the digits of v, in its own unit.
func (v Value) Result() (Result, error) {
	r := Result{Value: v.exact, Places: max(int(v.digits.places), 0), Natural: v.digits.natural}
	switch {
	case v.kind == missing:
		return Result{Missing: true}, nil
	case v.kind == infinite:
		r.Marks = &number.Marks{Infinite: true}
		return r, nil
	case v.quantity == nil && v.money == nil:
		return r, nil
	}
	var m number.Marks
	if v.quantity != nil {
		n, err := v.number()
		if err != nil {
			return r, err
		}
		r.Value, m = Fraction{Dividend: shortened(n.Value)}, n.Marks()
	}
	if v.money != nil {
		m.Currency, m.Suffix, m.Grouped = v.money.before, v.money.after, v.money.grouped
	}
	if m != (number.Marks{}) {
		r.Marks = new(m)
	}
	return r, r.Value.Dividend.Check()
}

// shortened drops the hundreds of places that a root ends in, for being binary.
func shortened(d number.Decimal) number.Decimal {
	places := number.Repeating - min(d.Magnitude(), 0)
	if -d.Exp() > 2*places {
		return d.Places(places)
	}
	return d
}
