package units

import (
	"math/big"

	"github.com/texsnip/snip/internal/limit"
	"github.com/texsnip/snip/internal/number"
)

// Reading is the number of a quantity as it is shown: (Value ± Uncertainty)
// times ten to the Exponent.
type Reading struct {
	Bound       string // one of < > ≤ ≥ ≈, or empty
	Value       string // digits, perhaps with a minus and a point
	Uncertainty string // empty if there is none
	Exponent    int
	Concise     bool // the uncertainty was written in brackets, as in 1.23(4)
}

// Reading returns the digits that q is shown with.
func (q Quantity) Reading() Reading {
	n := q.number().Shown()
	r := Reading{Bound: q.bound, Value: n.Mantissa().Fixed(), Exponent: n.Power()}
	if e := n.Marks().Error; e != nil {
		r.Uncertainty, r.Concise = e.Value.Shift(-r.Exponent).Fixed(), q.concise
	}
	return r
}

// number returns the digits of q as they were written, or else the full value
// with the digits that a result is shown with.
func (q Quantity) number() number.Number {
	if q.written == nil {
		return number.Result(q.fullNumber(), number.Inputs{Figures: q.figures, Scientific: q.scientific})
	}
	m := q.written.Marks()
	m.Bound = q.bound
	return number.New(q.written.Value, m)
}

// fullNumber returns the value and the uncertainty of q at their full precision.
func (q Quantity) fullNumber() number.Number {
	m := number.Marks{Bound: q.bound}
	if len(q.errors) > 0 {
		m.Error = &number.Number{Value: decimal(q.errors.total())}
	}
	return number.New(decimal(q.rat()), m)
}

func decimal(r *big.Rat) number.Decimal {
	d, _ := number.FromRat(r)
	return d
}

// written returns just the digits of n: its value, uncertainty and power of ten.
func written(value number.Decimal, uncertainty *number.Number, power int) *number.Number {
	if uncertainty != nil {
		uncertainty = &number.Number{Value: uncertainty.Value}
	}
	return new(number.New(value, number.Marks{Error: uncertainty}).WithPower(power))
}

// ends reports whether r is a decimal that is short enough to show whole.
func ends(r *big.Rat) bool {
	d, exact := number.FromRat(r)
	return exact && d.Trim().Len() <= number.ExactDigits
}

// significant drops the zeros that a whole number ends in.
func significant(d number.Decimal) number.Decimal {
	if d.Exp() == 0 && !d.Sci {
		return d.Trim()
	}
	return d
}

// Places rounds q, half away from zero, or pads it to n decimal places. What q
// says stays true: an uncertainty is never rounded away, as more places are kept
// if it needs them, and a bound is never rounded inwards.
func (q Quantity) Places(n int) Quantity {
	const most = limit.Exponent + limit.Places
	return q.rounded(q.exactNumber().Places(min(max(n, -most), most)))
}

// Figures is like [Quantity.Places], for n significant figures.
func (q Quantity) Figures(n int) Quantity {
	return q.rounded(q.exactNumber().Figures(min(max(n, 1), limit.Digits)))
}

// exactNumber is number, but for the constants, which are written with fewer
// digits than they have.
func (q Quantity) exactNumber() number.Number {
	n := q.number()
	if q.written != nil && n.Value.Rat().Cmp(q.rat()) != 0 {
		return q.fullNumber().ShownAs(n)
	}
	if q.written != nil && len(q.errors) > 0 { // which may have been rounded before
		m := q.fullNumber().Marks()
		return number.New(n.Value, m).WithPower(n.Power())
	}
	return n
}

func (q Quantity) rounded(n number.Number) Quantity {
	q.value, q.figures = n.Value.Rat(), significant(n.Value).Len()
	q.written = written(n.Value, n.Marks().Error, n.Power())
	return q
}
