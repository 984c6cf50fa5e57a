// Package reading rounds the number of a quantity, moves its exponent, and
// writes it with its bound and uncertainty.
package reading

import (
	"errors"
	"strconv"

	"github.com/texsnip/snip/internal/decimal"
	"github.com/texsnip/snip/internal/limit"
	"github.com/texsnip/snip/internal/tex/numfmt"
	"github.com/texsnip/snip/units"
)

// Notations are the ways to place the exponent.
var Notations = []string{"fixed", "scientific", "engineering"}

// Round applies whichever of places and figures is set.
func Round(q units.Quantity, places, figures *int) (units.Quantity, error) {
	switch {
	case places != nil && figures != nil:
		return q, errors.New("places and figures cannot go together: each decides where to round")
	case places != nil:
		return q.Places(*places), limit.CheckPlaces(*places)
	case figures != nil && *figures == 0:
		return q, errors.New("cannot round to 0 figures")
	case figures != nil:
		return q.Figures(*figures), limit.CheckPlaces(*figures)
	}
	return q, nil
}

// Show rounds q and puts it in a notation, or leaves its exponent as written
// if that is empty. Places count from the point that is shown.
func Show(q units.Quantity, places, figures *int, notation string) (units.Reading, error) {
	rounded, err := Round(q, places, figures)
	if err != nil {
		return units.Reading{}, err
	}
	if places == nil {
		r := rounded.Reading()
		e, keep := exponent(r, notation), 0
		if figures != nil {
			keep = *figures - 1 - (parse(r.Value).Magnitude() + r.Exponent - e)
		}
		return withExponent(r, e, keep), nil
	}
	// Rounding may carry into a new digit, which moves the exponent once more.
	r := q.Reading()
	e := exponent(r, notation)
	if notation != "" {
		e = exponent(q.Places(*places-e).Reading(), notation)
	}
	return withExponent(q.Places(*places-e).Reading(), e, *places), nil
}

func exponent(r units.Reading, notation string) int {
	d := parse(r.Value)
	if d.IsZero() {
		d = parse(r.Uncertainty)
	}
	m := d.Magnitude() + r.Exponent
	switch {
	case notation == "":
		return r.Exponent
	case notation == "fixed" || d.IsZero():
		return 0
	case notation == "engineering":
		return m - (m%3+3)%3
	}
	return m
}

// withExponent moves the point. The zeros that a whole number ends in only hold
// its place, so they go, but for those that make up the given places.
func withExponent(r units.Reading, e, places int) units.Reading {
	if e == r.Exponent {
		return r
	}
	v, u := parse(r.Value), parse(r.Uncertainty)
	whole := v.Exp == 0 && u.Exp == 0 && r.Exponent == 0
	v, u = v.Shift(r.Exponent-e), u.Shift(r.Exponent-e)
	if whole {
		for _, d := range []decimal.Decimal{v, u} {
			if !d.IsZero() {
				places = max(places, -d.Trim().Exp)
			}
		}
		v, u = v.Places(max(places, 0)), u.Places(max(places, 0))
	}
	if r.Value, r.Exponent = v.Fixed(), e; r.Uncertainty != "" {
		r.Uncertainty = u.Fixed()
	}
	return r
}

// parse reads the digits of a Reading, which are well formed or absent.
func parse(s string) decimal.Decimal {
	d, _ := decimal.Parse(s)
	return d
}

// brackets returns the value and the digits that follow it in 1.23(4).
func brackets(r units.Reading) (decimal.Decimal, string) {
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
