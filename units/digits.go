package units

import (
	"math/big"

	"github.com/texsnip/snip/internal/decimal"
	"github.com/texsnip/snip/internal/limit"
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

// digits is a Reading before its exponent is taken out of its numbers.
type digits struct {
	value       decimal.Decimal
	uncertainty *decimal.Decimal
	exponent    int
}

const (
	exactDigits    = 15 // a result that ends within these is shown whole
	defaultFigures = 6
)

// Reading returns the digits that q is shown with.
func (q Quantity) Reading() Reading {
	d := q.digits()
	r := Reading{Bound: q.bound, Value: d.value.Shift(-d.exponent).Fixed(), Exponent: d.exponent}
	if d.uncertainty != nil {
		r.Uncertainty, r.Concise = d.uncertainty.Shift(-d.exponent).Fixed(), q.concise
	}
	return r
}

func (q Quantity) digits() *digits {
	if q.written != nil {
		return q.written
	}
	var d digits
	padded := false // with zeros that are not known to be zeros
	switch u := q.errors.total(); {
	case u.Sign() > 0:
		d.uncertainty = new(roundUncertainty(u))
		d.value = decimal.RatPlaces(q.rat(), -d.uncertainty.Exp)
	case ends(q.rat()):
		d.value = decimal.RatFigures(q.rat(), exactDigits).Trim()
	default:
		d.value = decimal.RatFigures(q.rat(), max(q.figures, defaultFigures))
		padded = d.value.Exp > 0
	}
	if q.rat().Sign() == 0 && d.uncertainty == nil {
		d.value = decimal.Decimal{}
	}
	if len(q.errors) > 0 && d.uncertainty == nil {
		d.uncertainty = &decimal.Decimal{}
	}
	d.chooseExponent(padded, q.scientific)
	return &d
}

// chooseExponent writes d scientifically if it would have a run of zeros.
func (d *digits) chooseExponent(always, gladly bool) {
	lead := d.value
	if lead.IsZero() && d.uncertainty != nil {
		lead = *d.uncertainty
	}
	m := lead.Magnitude()
	if d.exponent = 0; !lead.IsZero() && (always || m < -4 || m >= exactDigits || lead.Exp > 6 || gladly && (m < -2 || m > 3)) {
		d.exponent = m
	}
}

func ends(r *big.Rat) bool { return decimal.RatFigures(r, exactDigits).Rat().Cmp(r) == 0 }

// significant drops the zeros that a whole number ends in.
func significant(d decimal.Decimal) decimal.Decimal {
	if d.Exp == 0 && !d.Sci {
		return d.Trim()
	}
	return d
}

// roundUncertainty applies the Particle Data Group's rule: two figures if the
// first three digits are up to 354, one up to 949, and above that two of 1000.
func roundUncertainty(u *big.Rat) decimal.Decimal {
	switch three := decimal.RatFigures(u, 3); {
	case three.Digits <= "354":
		return three.Figures(2)
	case three.Digits <= "949":
		return three.Figures(1)
	default:
		return three.Figures(1).Figures(2)
	}
}

// Places rounds q, half away from zero, or pads it to n decimal places. An
// uncertainty is never rounded away: more places are kept if it needs them.
func (q Quantity) Places(n int) Quantity {
	const most = limit.Exponent + limit.Places
	return q.rounded(min(max(n, -most), most), 0)
}

// Figures is like [Quantity.Places], for n significant figures.
func (q Quantity) Figures(n int) Quantity {
	before, after := q.digits(), decimal.RatFigures(q.rat(), min(max(n, 1), limit.Digits))
	exponent := before.exponent
	if exponent != 0 && exponent == before.value.Magnitude() && !after.IsZero() {
		exponent = after.Magnitude()
	}
	return q.rounded(-after.Exp, exponent)
}

func (q Quantity) rounded(places, exponent int) Quantity {
	d := &digits{exponent: exponent}
	if len(q.errors) > 0 {
		u := q.errors.total()
		if u.Sign() > 0 && decimal.RatPlaces(u, places).IsZero() {
			places = -decimal.RatFigures(u, 1).Exp
		}
		d.uncertainty = new(decimal.RatPlaces(u, places))
	}
	d.value = decimal.RatPlaces(q.rat(), places)
	q.value, q.written, q.figures = d.value.Rat(), d, len(significant(d.value).Digits)
	return q
}
