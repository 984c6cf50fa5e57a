package units

import (
	"math/big"

	"github.com/texsnip/snip/internal/limit"
	"github.com/texsnip/snip/internal/number"
)

// Reading is the number of a quantity as it is shown: (Value ± Uncertainty)
// times ten to the Exponent.
type Reading struct {
	Bound       string // one of < > ≤ ≥ ≈ ≲ ≳, or empty
	Value       string // digits, perhaps with a minus and a point
	Uncertainty string // empty if there is none
	Below       string // the uncertainty downwards, if Uncertainty is only that upwards
	Label       string // what the uncertainty is, if it is one of several: stat
	Exponent    int
	Concise     bool // the uncertainty was written in brackets, as in 1.23(4)
}

// Reading returns the digits that q is shown with. If it has
// [Quantity.Parts], those are shown in its place.
func (q Quantity) Reading() Reading {
	n := q.number().Shown()
	r := Reading{Bound: q.bound, Value: n.Mantissa().Fixed(), Exponent: n.Power(), Label: q.label}
	if e := n.Marks().Error; e != nil {
		r.Uncertainty, r.Concise = e.Value.Shift(-r.Exponent).Fixed(), q.concise
	}
	if below := n.Marks().Below; below != nil {
		r.Below = below.Value.Shift(-r.Exponent).Fixed()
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
	if q.below != nil {
		m.Below = &number.Number{Value: decimal(q.below)}
	}
	return number.New(decimal(q.rat()), m)
}

func decimal(r *big.Rat) number.Decimal {
	d, _ := number.FromRat(r)
	return d
}

// written returns just the digits of a number: its value, uncertainty and power of ten.
func written(value number.Decimal, m number.Marks, power int) *number.Number {
	return new(number.New(value, uncertainties(m, 0)).WithPower(power))
}

// uncertainties returns just those of m, times a power of ten.
func uncertainties(m number.Marks, power int) number.Marks {
	shift := func(size *number.Number) *number.Number {
		if size == nil {
			return nil
		}
		return &number.Number{Value: size.Value.Shift(power)}
	}
	return number.Marks{Error: shift(m.Error), Below: shift(m.Below)}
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
	switch {
	case q.hasSeveral():
		return q.mapped(func(part Quantity) Quantity { return part.Places(n) })
	case q.Form() == Mixed:
		return q.mixedPlaces(n)
	}
	return q.rounded(q.exactNumber().Places(min(max(n, -most), most)))
}

// Figures is like [Quantity.Places], for n significant figures.
func (q Quantity) Figures(n int) Quantity {
	if q.hasSeveral() {
		return q.mapped(func(part Quantity) Quantity { return part.Figures(n) })
	}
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
	q.written, q.compound = written(n.Value, n.Marks(), n.Power()), nil
	return q
}
