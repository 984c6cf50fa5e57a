package numbers

import (
	"slices"

	"github.com/texsnip/snip/internal/number/quantity"
	"github.com/texsnip/snip/internal/tex/unittex"
	"github.com/texsnip/snip/units"
)

// Values returns the parts of q that share its unit, which may be just q.
func Values(q units.Quantity) []units.Quantity {
	if quantity.HasSeveral(q) {
		return q.Parts()
	}
	return []units.Quantity{q}
}

// TypesetAll is [Typeset] for the readings of the [Values] of a quantity.
func TypesetAll(form units.Form, values []units.Reading, f Format, unitFollows bool) string {
	first := Typeset(values[0], f, unitFollows)
	switch form {
	case units.Range:
		return first + `\mbox{--}` + Typeset(values[1], f, unitFollows)
	case units.Pair:
		return first + "/" + Typeset(values[1], f, unitFollows)
	case units.Uncertainties:
		return uncertainties(values, f, unitFollows)
	}
	return first
}

// uncertainties writes one value with all of its uncertainties. Rounding may have
// left one of them with more places than the others, which the value then has too.
func uncertainties(values []units.Reading, f Format, unitFollows bool) string {
	lastPlace := func(r units.Reading) int { return parse(r.Value).Exp() + r.Exponent }
	finest := slices.MinFunc(values, func(a, b units.Reading) int { return lastPlace(a) - lastPlace(b) })
	s := f.Decimal(parse(finest.Value))
	for _, r := range values {
		s += uncertainty(quantity.Reading(quantity.FromReading(r).WithPower(finest.Exponent)), f)
		if r.Label != "" { // which has only letters and dots
			s += `\,\textnormal{(` + unittex.Text(r.Label) + ")}"
		}
	}
	if unitFollows || finest.Exponent != 0 {
		s = "(" + s + ")"
	}
	return Bound(finest.Bound) + s + power(finest.Exponent)
}

// AsOne joins the parts of a split quantity if they cannot be printed one by one:
// they share a minus, or are those of an angle, which touch.
func AsOne(parts []units.Quantity) (units.Quantity, bool) {
	q, err := units.Join(parts...)
	return q, err == nil && (q.Rat().Sign() < 0 || IsAngle(parts))
}

// IsAngle reports parts that are degrees, their minutes and their seconds.
func IsAngle(parts []units.Quantity) bool {
	return !slices.ContainsFunc(parts, func(part units.Quantity) bool { return !unittex.Attached(part.Unit()) })
}
