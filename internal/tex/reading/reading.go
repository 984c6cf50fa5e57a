// Package reading rounds the number of a quantity, moves its exponent, and
// writes it with its bound and uncertainty.
package reading

import (
	"strconv"

	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/internal/number/quantity"
	"github.com/texsnip/snip/internal/tex/numfmt"
	"github.com/texsnip/snip/units"
)

// Round applies whichever of places and figures is set.
func Round(q units.Quantity, places, figures *int) (units.Quantity, error) {
	if err := (number.Format{Places: places, Figures: figures}).Check(); err != nil {
		return q, err
	}
	switch {
	case places != nil:
		return q.Places(*places), nil
	case figures != nil:
		return q.Figures(*figures), nil
	}
	return q, nil
}

// Show returns the digits of q in a format.
func Show(q units.Quantity, f number.Format) (units.Reading, error) {
	if err := f.Check(); err != nil {
		return units.Reading{}, err
	}
	return quantity.Reading(f.Apply(quantity.Number(q))), nil
}

// parse reads the digits of a Reading, which are well formed or absent.
func parse(s string) number.Decimal {
	d, _ := number.ParseDecimal(s)
	return d
}

// brackets returns the value and the digits that follow it in 1.23(4).
func brackets(r units.Reading) (number.Decimal, string) {
	v, u := parse(r.Value), parse(r.Uncertainty)
	places := max(-v.Exp, -u.Exp, 0)
	return v.Places(places), u.Shift(places).Places(0).Fixed()
}

var bounds = map[string]string{"<": "<", ">": ">", "≤": `\le`, "≥": `\ge`, "≈": `\approx`}

// Input writes r as siunitx reads it.
func Input(r units.Reading) string {
	s := r.Value
	if r.Uncertainty != "" && r.Concise {
		v, u := brackets(r)
		s = v.Fixed() + "(" + u + ")"
	} else if r.Uncertainty != "" {
		s += " +- " + r.Uncertainty
	}
	if r.Exponent != 0 {
		s += "e" + strconv.Itoa(r.Exponent)
	}
	if r.Bound == "<" || r.Bound == ">" { // Spanish babel makes commands of these
		return `\string` + r.Bound + s
	}
	return bounds[r.Bound] + s
}

// Typeset writes r for text or maths, with no package. A value and its
// uncertainty are put in brackets if a unit or a power of ten follows.
func Typeset(r units.Reading, f numfmt.Format, unitFollows bool) string {
	s := f.Decimal(parse(r.Value))
	if r.Uncertainty != "" && r.Concise {
		v, u := brackets(r)
		s = f.Decimal(v) + "(" + u + ")"
	} else if r.Uncertainty != "" {
		s += PlusMinus + f.Decimal(parse(r.Uncertainty))
		if unitFollows || r.Exponent != 0 {
			s = "(" + s + ")"
		}
	}
	if r.Exponent != 0 {
		s += numfmt.Power(r.Exponent)
	}
	if r.Bound != "" {
		s = `\ensuremath{{` + bounds[r.Bound] + "}}" + s
	}
	return s
}

// PlusMinus stands between a value and its uncertainty, in text or maths.
const PlusMinus = `\ensuremath{{}\pm{}}`
