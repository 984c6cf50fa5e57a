// Package quantity turns the quantities of package units into numbers and back,
// with nothing lost on the way.
package quantity

import (
	"errors"
	"strconv"

	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/units"
)

// Number returns the number of q at its full precision, which is shown with the
// digits that q is. The caller has ruled out [HasSeveral].
func Number(q units.Quantity) number.Number {
	shown := FromReading(q.Reading())
	value, _ := number.FromRat(q.Rat())
	m := shown.Marks()
	typed := value.Cmp(shown.Value) == 0
	if m.Below != nil {
		if full := Below(q); full.Value.Cmp(m.Below.Value) != 0 {
			m.Below, typed = full, false
		}
	}
	if m.Error != nil {
		// The uncertainty of a quantity is finite, unless it is beyond a float64.
		size, err := number.FromFloat(q.Uncertainty(), 64)
		if err == nil && !size.IsZero() && size.Cmp(m.Error.Value) != 0 {
			m.Error, typed = &number.Number{Value: size}, false
		}
	}
	// A bound that was typed keeps its digits under any rounding, and one that was computed does not.
	if typed && shown.Side() != 0 {
		typed = q.Figures(1).Rat().Cmp(q.Rat()) == 0
	}
	if typed {
		return shown
	}
	m.Power = nil
	return number.New(value, m).ShownAs(shown)
}

// Below returns the uncertainty of q downwards at its full precision, or nil if it is the same as that upwards.
func Below(q units.Quantity) *number.Number {
	const finest = 2 * number.ExactDigits
	// Only a symmetric uncertainty has a sum. Asking that spares adding up all its sources.
	if _, err := units.Sum(q.WithoutUnit()); err == nil {
		return nil
	}
	below := FromReading(q.Figures(finest).Reading()).Marks().Below
	if below == nil {
		return nil
	}
	return &number.Number{Value: below.Value.Trim()}
}

// HasSeveral reports a quantity that no one number can stand for, such as a range.
func HasSeveral(q units.Quantity) bool { return q.Form() != units.Single && q.Form() != units.Mixed }

// FromReading returns the number that r spells.
func FromReading(r units.Reading) number.Number {
	m := number.Marks{Bound: r.Bound, Concise: r.Concise}
	if r.Uncertainty != "" {
		m.Error = &number.Number{Value: digits(r.Uncertainty).Shift(r.Exponent)}
	}
	if r.Below != "" {
		m.Below = &number.Number{Value: digits(r.Below).Shift(r.Exponent)}
	}
	return number.New(digits(r.Value).Shift(r.Exponent), m).WithPower(r.Exponent)
}

// digits reads those of a Reading, which are well formed.
func digits(s string) number.Decimal {
	d, _ := number.ParseDecimal(s)
	return d
}

// Reading returns the digits that n is shown with, its bound and its uncertainty.
func Reading(n number.Number) units.Reading {
	n = n.Shown()
	m := n.Marks()
	r := units.Reading{Bound: m.Bound, Value: n.Mantissa().Fixed(), Exponent: n.Power()}
	if r.Bound == "~" {
		r.Bound = "≈"
	}
	if m.Error != nil {
		r.Uncertainty, r.Concise = m.Error.Value.Shift(-r.Exponent).Fixed(), m.Concise
	}
	if m.Below != nil {
		r.Below = m.Below.Value.Shift(-r.Exponent).Fixed()
	}
	return r
}

// New returns the value of n, with its bound and uncertainty, in a unit.
// A currency, a suffix and brackets are the caller's to deal with.
func New(n number.Number, unit units.Unit) (units.Quantity, error) {
	m := n.Marks()
	if m.Infinite {
		return units.Quantity{}, errors.New("a quantity cannot be infinite")
	}
	power := n.Power()
	text := n.Mantissa().Fixed()
	switch {
	case m.Below != nil:
		text = "(" + text + " +" + m.Error.Value.Shift(-power).Fixed() + " -" + m.Below.Value.Shift(-power).Fixed() + ")"
	case m.Concise && m.Error.Value.Exp() == n.Value.Exp():
		text += "(" + n.ConciseError() + ")"
	case m.Error != nil:
		text = "(" + text + " ± " + m.Error.Value.Shift(-power).Fixed() + ")"
	}
	if power != 0 {
		text += "e" + strconv.Itoa(power)
	}
	q, err := units.Parse(m.Bound + text)
	return q.WithUnit(unit), err
}
