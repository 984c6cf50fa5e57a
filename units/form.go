package units

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/number"
)

// Form is how the [Quantity.Parts] of a quantity belong together.
type Form uint8

// The forms of a quantity.
const (
	Single        Form = iota // 5 mg, perhaps with a bound or an uncertainty
	Range                     // 10–20 mg
	Pair                      // 110/70 mmHg
	Uncertainties             // 125.3 ± 0.4 ± 0.5 GeV; each part is the value with one of them
	Mixed                     // 5 ft 11 in or 12°34′56″, which is the sum of its parts
)

type compound struct {
	form  Form
	parts []Quantity // all single
}

// newCompound returns a quantity that has the value of its first part.
func newCompound(form Form, parts ...Quantity) Quantity {
	q := parts[0]
	q.compound, q.label = &compound{form, parts}, ""
	if form == Uncertainties {
		q.written, q.below = nil, nil
		q.errors = parts[0].errors.times(integer(1))
		for _, part := range parts[1:] {
			q.errors = q.errors.plus(part.errors, integer(1))
		}
	}
	return q
}

// Form returns the form of q.
func (q Quantity) Form() Form {
	if q.compound == nil {
		return Single
	}
	return q.compound.form
}

// Parts returns the single quantities that q is written with, which may be just q.
func (q Quantity) Parts() []Quantity {
	if q.compound == nil {
		return []Quantity{q}
	}
	return slices.Clone(q.compound.parts)
}

// hasSeveral reports a quantity whose parts do not add up to one.
func (q Quantity) hasSeveral() bool { return q.compound != nil && q.compound.form != Mixed }

// each returns a compound with f applied to its parts.
func (q Quantity) each(f func(Quantity) (Quantity, error)) (Quantity, error) {
	parts := q.Parts()
	for i, part := range parts {
		next, err := f(part)
		if err != nil {
			return Quantity{}, err
		}
		next.label, next.compound = part.label, nil
		parts[i] = next
	}
	if q.Form() == Uncertainties {
		showAlike(parts)
	}
	return newCompound(q.Form(), parts...), nil
}

// mapped is each for what cannot fail.
func (q Quantity) mapped(f func(Quantity) Quantity) Quantity {
	q, _ = q.each(func(part Quantity) (Quantity, error) { return f(part), nil })
	return q
}

// showAlike gives the parts that share a value the digits of the finest, if they differ.
func showAlike(parts []Quantity) {
	shown := func(q Quantity) number.Number { return q.number().Shown() }
	finest := shown(slices.MinFunc(parts, func(a, b Quantity) int { return shown(a).Value.Exp() - shown(b).Value.Exp() }))
	for i, part := range parts {
		if n := shown(part); n.Value.Exp() != finest.Value.Exp() || n.Power() != finest.Power() {
			n = part.fullNumber().Places(-finest.Value.Exp())
			parts[i].written = written(n.Value, n.Marks(), finest.Power())
		}
	}
}

func (c *compound) String() string {
	texts := make([]string, len(c.parts))
	for i, part := range c.parts {
		texts[i] = part.digits()
	}
	switch c.form {
	case Range:
		return strings.Join(texts, " to ")
	case Pair:
		return strings.Join(texts, "/")
	case Mixed:
		return mixedText(c.parts)
	}
	first := c.parts[0].Reading()
	power := ""
	if first.Exponent != 0 {
		power = fmt.Sprintf("e%d", first.Exponent)
	}
	pieces := []string{first.Bound + first.Value + power}
	for _, part := range c.parts {
		r := part.Reading()
		if r.Below == "" {
			pieces = append(pieces, "±", r.Uncertainty+power)
		} else {
			pieces = append(pieces, "+"+r.Uncertainty+power, "-"+r.Below+power)
		}
		if r.Label != "" {
			pieces = append(pieces, "("+r.Label+")")
		}
	}
	return strings.Join(pieces, " ")
}

func mixedText(parts []Quantity) string {
	sign := ""
	texts := make([]string, len(parts))
	for i, part := range parts {
		if part.rat().Sign() < 0 {
			sign = "-"
		}
		part.bound = ""
		texts[i] = part.Abs().String()
	}
	return parts[0].bound + sign + strings.Join(texts, " ")
}

// Join undoes [Quantity.Split]. It returns the sum of the parts in the unit of the
// first, which is still written as the parts until it is converted or computed with.
func Join(parts ...Quantity) (Quantity, error) {
	hasSign := func(sign int) bool {
		return slices.ContainsFunc(parts, func(part Quantity) bool { return part.rat().Sign() == sign })
	}
	isUnfit := func(part Quantity) bool { return part.compound != nil || part.unit.onScale() }
	if len(parts) == 0 || hasSign(1) && hasSign(-1) || slices.ContainsFunc(parts, isUnfit) {
		return Quantity{}, errors.New("only plain amounts of one sign can be joined, and at least one")
	}
	amounts := slices.Clone(parts)
	amounts[0].bound = ""
	q, err := Sum(amounts...)
	if err != nil {
		return Quantity{}, err
	}
	q.bound, q.compound = parts[0].bound, &compound{Mixed, slices.Clone(parts)}
	return q, nil
}

// mixedPlaces rounds the last part. It rounds the whole, so that 59.9 s carries.
func (q Quantity) mixedPlaces(n int) Quantity {
	var units []Unit
	for _, part := range q.compound.parts {
		units = append(units, part.unit)
	}
	last := len(units) - 1
	whole, _ := q.To(units[last]) // the parts were added up, so they convert
	whole = whole.Places(n)
	whole.bound = ""
	parts, err := whole.Split(units...)
	if err != nil {
		return q
	}
	parts[0].bound, parts[last] = q.bound, parts[last].Places(n)
	rounded, _ := Join(parts...) // as they were split
	return rounded
}

func (q Quantity) mixedWithUncertainty(u Quantity) (Quantity, error) {
	parts := q.Parts()
	if u.unit.isRatio() { // a share of the whole
		u = Quantity{value: abs(mul(q.rat(), mul(u.rat(), u.unit.scale()))), unit: q.unit}
	}
	last, err := parts[len(parts)-1].WithUncertainty(u)
	if err != nil {
		return Quantity{}, err
	}
	return Join(append(parts[:len(parts)-1], last)...)
}
