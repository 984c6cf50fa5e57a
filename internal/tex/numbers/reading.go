package numbers

import (
	"slices"
	"strconv"
	"strings"

	"github.com/texsnip/snip/internal/amount"
	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/internal/number/quantity"
	"github.com/texsnip/snip/internal/tex/glyph"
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

// RoundParts rounds a quantity that is split among units, at the given places of
// the last. It rounds the whole, so that 59.9 s carries.
func RoundParts(parts []units.Quantity, places int) ([]units.Quantity, error) {
	targets := make([]units.Unit, len(parts))
	for i, part := range parts {
		targets[i] = part.Unit()
	}
	smallestFirst := slices.Clone(parts)
	slices.Reverse(smallestFirst)
	whole, err := units.Sum(smallestFirst...)
	if err != nil {
		return nil, err
	}
	return whole.Places(places).Split(targets...)
}

// Show returns the digits of q in a format.
func Show(q units.Quantity, f amount.Rounding) (units.Reading, error) {
	if !f.IsSet() {
		return q.Reading(), nil
	}
	if err := f.Check(); err != nil {
		return units.Reading{}, err
	}
	r := quantity.Reading(f.Apply(quantity.Number(q)))
	r.Label = q.Reading().Label
	return r, nil
}

// parse reads the digits of a Reading, which are well formed or absent.
func parse(s string) number.Decimal {
	d, _ := number.ParseDecimal(s)
	return d
}

// brackets returns the value and the digits that follow it in 1.23(4).
func brackets(r units.Reading) (number.Decimal, string) {
	v, u := parse(r.Value), parse(r.Uncertainty)
	places := max(-v.Exp(), -u.Exp(), 0)
	return v.Places(places), u.Shift(places).Places(0).Fixed()
}

var bounds = map[string]string{"<": "<", ">": ">", "≤": `\le`, "≥": `\ge`, "≈": `\approx`, "≲": `\lesssim`, "≳": `\gtrsim`}

// SuitsSiunitx reports whether every version of siunitx can read r.
func SuitsSiunitx(r units.Reading) bool { return r.Below == "" && r.Bound != "≲" && r.Bound != "≳" }

// Input writes r as siunitx reads it, if it does.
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
func Typeset(r units.Reading, f Format, unitFollows bool) string {
	s := f.Decimal(parse(r.Value))
	switch {
	case r.Uncertainty == "":
	case r.Below != "":
		s += uncertainty(r, f)
	case r.Concise:
		v, u := brackets(r)
		s = f.Decimal(v) + "(" + u + ")"
	case unitFollows || r.Exponent != 0:
		s = "(" + s + uncertainty(r, f) + ")"
	default:
		s += uncertainty(r, f)
	}
	return Bound(r.Bound) + s + power(r.Exponent)
}

// uncertainty writes what follows the value of r.
func uncertainty(r units.Reading, f Format) string {
	if r.Below != "" {
		return Sides(f.Decimal(parse(r.Uncertainty)), f.Decimal(parse(r.Below)))
	}
	return PlusMinus + f.Decimal(parse(r.Uncertainty))
}

func power(exponent int) string {
	if exponent == 0 {
		return ""
	}
	return Power(exponent)
}

// Bound writes the sign of a bound, if there is one, for text or maths.
func Bound(sign string) string {
	if sign == "" {
		return ""
	}
	return `\ensuremath{{` + bounds[sign] + "}}"
}

// Around writes a number whose digits, with their bound and uncertainty, are set by
// the caller. It adds the currency, suffix and brackets, escaped as text by escape,
// and writes an infinity itself. The result does for text and maths.
func Around[S ~string](n number.Number, escape func(string) S, set func(digits number.Number) (S, error)) (S, error) {
	before, digits, after := n.Split()
	tex := S(infinity)
	if digits.Value.Neg {
		tex = glyph.Minus + infinity
	}
	if !digits.IsInfinite() {
		var err error
		tex, err = set(digits)
		if err != nil {
			return "", err
		}
	}
	// The sign of a unit or a currency holds for the value and its uncertainty.
	m := n.Marks()
	shared := m.Error != nil && !m.Concise && m.Currency+strings.TrimRight(m.Suffix, number.Stars) != ""
	if shared {
		tex = "(" + tex + ")"
	}
	tex = upright(before, escape) + tex + upright(after, escape)
	if shared || n.InBrackets() { // in an S column, siunitx would take the bracket for a number's
		tex = "{" + tex + "}"
	}
	return tex, nil
}

const infinity = `\ensuremath{\infty}`

// upright boxes the signs whose commands only work in text, and keeps a space
// from breaking the line or vanishing in maths.
func upright[S ~string](signs string, escape func(string) S) S {
	if strings.Trim(signs, "()$%+") == "" {
		return escape(signs)
	}
	return `\mbox{` + escape(signs) + "}"
}

// PlusMinus stands between a value and its uncertainty, in text or maths.
const PlusMinus = `\ensuremath{{}\pm{}}`

// Sides writes the uncertainties upwards and downwards, to follow their value in text or maths.
func Sides(above, below string) string { return `\ensuremath{{}^{+` + above + `}_{-` + below + `}}` }

// TypesetNumber is [Typeset] for a number, which may have an uncertainty on
// each side, or no zero before its point.
func TypesetNumber(n number.Number, f Format) string {
	m := n.Marks()
	r := quantity.Reading(n.Symmetric())
	r.Exponent = 0
	s := Typeset(r, f, false)
	if m.NoZero && n.Value.Magnitude() < 0 {
		s = strings.Replace(s, "0"+f.Point, f.Point, 1)
	}
	if m.Below != nil {
		side := func(size *number.Number) string { return f.Decimal(size.Value.Shift(-n.Power())) }
		s += Sides(side(m.Error), side(m.Below))
	}
	if n.Value.Sci {
		s += Power(n.Power())
	}
	return s
}
