package snippets

import (
	"io"
	"slices"
	"strings"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/internal/number/quantity"
	"github.com/texsnip/snip/internal/tex/glyph"
	"github.com/texsnip/snip/internal/tex/numbers"
	"github.com/texsnip/snip/internal/tex/unittex"
	"github.com/texsnip/snip/units"
)

// writeMixed prints 5 ft 11 in or −0°30′0″, with one sign before all the parts.
// The format is for the last part, as the others are whole.
func (q Quantity) writeMixed(r *run, w io.Writer) {
	whole, err := numbers.Round(q.Value, q.Places, nil)
	if !r.check(err) {
		return
	}
	parts := whole.Parts()
	bound := parts[0].Reading().Bound
	parts[0], err = quantity.New(number.Number{Value: quantity.Number(parts[0]).Value}, parts[0].Unit()) // without that bound
	if !r.check(err) {
		return
	}
	r.put(w, funcs.TeX(numbers.Bound(bound)))
	v, isAngle := q.angleView(r, parts)
	switch {
	case whole.Rat().Sign() >= 0:
	case isAngle && parts[0].Rat().Sign() < 0:
		v.Number = "-" + v.Number
	default: // siunitx 3 would drop the sign of -0;30;0
		r.put(w, glyph.Minus)
	}
	if isAngle {
		v.print(r, w)
		return
	}
	last := len(parts) - 1
	for _, part := range parts[:last] {
		Quantity{Value: part.Abs()}.write(r, w)
		if !numbers.IsAngle(parts) {
			r.put(w, `\ `)
		}
	}
	Quantity{parts[last].Abs(), q.QuantityFormat}.write(r, w)
}

// angleView puts the sizes of the parts in the fields of one \ang, if that takes them.
func (f QuantityFormat) angleView(r *run, parts []units.Quantity) (quantityView, bool) {
	if !numbers.IsAngle(parts) || !strings.HasPrefix(r.unitStyle(), "siunitx") {
		return quantityView{}, false
	}
	last := parts[len(parts)-1].Abs()
	v := f.view(r, last.Unit(), units.Single, last)
	if v.Style == "plain" { // siunitx does not get this number
		return quantityView{}, false
	}
	fields := make([]string, 3)
	for _, part := range parts {
		fields[unittex.AngleField(part.Unit())] = part.Abs().Reading().Value
	}
	fields[unittex.AngleField(last.Unit())] = strings.Trim(string(v.Number), ";")
	v.Number = funcs.TeX(strings.Join(fields, ";"))
	return v, v.Angle && !slices.Contains(fields[:2], "")
}
