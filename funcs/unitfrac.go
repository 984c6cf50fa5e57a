package funcs

import (
	"errors"
	"reflect"
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/tex/numbers"
	"github.com/texsnip/snip/internal/tex/unittex"
	"github.com/texsnip/snip/internal/value"
	"github.com/texsnip/snip/internal/value/option"
	"github.com/texsnip/snip/units"
)

// UnitFormat writes quantities as fractions, for the LaTeX package units.
// Factors keep the order in which they were written.
type UnitFormat struct {
	Numbers NumberFormat `option:"-"`

	// These are empty by default in List. In Frac they are \, { } and ^.
	FactorSeparator       TeX
	GroupOpen, GroupClose TeX // around each symbol and each power
	PowerSign             TeX
}

// List returns the number of q, then its numerator if it has a unit, then its
// denominator if it has one. An empty numerator is 1.
func (f UnitFormat) List(q units.Quantity) []TeX {
	parts := f.parts(q)
	for i, part := range parts[1:] {
		if strings.ContainsAny(string(part), `^_\`) {
			parts[i+1] = `\ensuremath{\mathrm{` + part + "}}"
		}
	}
	return parts
}

// Frac returns q as \unitfrac[..]{..}{..}, as \unit[..]{..} if nothing is below
// the line, or as a number alone. It builds in text and in maths.
func (f UnitFormat) Frac(q units.Quantity) TeX {
	if f.FactorSeparator == "" {
		f.FactorSeparator = `\,`
	}
	if f.GroupOpen == "" && f.GroupClose == "" {
		f.GroupOpen, f.GroupClose = "{", "}"
	}
	if f.PowerSign == "" {
		f.PowerSign = "^"
	}
	switch p := f.parts(q); len(p) {
	case 1:
		return "{" + p[0] + "}"
	case 2:
		return `\ensuremath{\unit[{` + p[0] + "}]{" + p[1] + "}}"
	default:
		return `\ensuremath{\unitfrac[{` + p[0] + "}]{" + p[1] + "}{" + p[2] + "}}"
	}
}

func (f UnitFormat) parts(q units.Quantity) []TeX {
	var values []units.Reading
	for _, part := range numbers.Values(q) {
		values = append(values, part.Reading())
	}
	parts := []TeX{TeX(numbers.TypesetAll(q.Form(), values, f.Numbers.digits(), !q.Unit().IsZero()))}
	above, below := cancelled(unittex.Split(q.Unit()))
	if len(above)+len(below) > 0 {
		parts = append(parts, f.product(above))
	}
	if len(below) > 0 {
		parts = append(parts, f.product(below))
	}
	return parts
}

// cancelled leaves out what stands both above and below the line. A quantity keeps m/m as typed, but its parts are reduced.
func cancelled(above, below []units.Factor) (_, _ []units.Factor) {
	var left []units.Factor
	for _, factor := range above {
		if at := slices.Index(below, factor); at >= 0 {
			below = slices.Delete(below, at, at+1)
		} else {
			left = append(left, factor)
		}
	}
	return left, below
}

func (f UnitFormat) product(factors []units.Factor) TeX {
	group := func(s string) TeX { return f.GroupOpen + TeX(s) + f.GroupClose }
	if len(factors) == 0 {
		return group("1")
	}
	var s TeX
	for i, factor := range factors {
		if i > 0 {
			s += f.FactorSeparator
		}
		s += group(unittex.Symbol(factor))
		if p := unittex.Power(factor); p != "" {
			s += f.PowerSign + group(p)
		}
	}
	return s
}

type unitOptions struct {
	Places, Figures *int
	separators
	UnitFormat
}

func (l Library) unitArguments(args []any) (UnitFormat, units.Quantity, error) {
	var o unitOptions
	v, err := option.Parse(&o, option.Leading("places", args), unitMarkup)
	if err != nil {
		return o.UnitFormat, units.Quantity{}, err
	}
	o.Numbers = o.over(l.Numbers)
	q, err := value.Quantity(l.Units, v)
	if err == nil {
		q, err = numbers.Round(q, o.Places, o.Figures)
	}
	if err == nil && (o.GroupOpen == "{") != (o.GroupClose == "}") {
		err = errors.New("group-open and group-close must be braces both, or neither")
	}
	return o.UnitFormat, q, err
}

// unitMarkup is separator, but takes braces and the caret as TeX's own.
func unitMarkup(to reflect.Type, v any) (any, bool, error) {
	if s, ok := v.(string); ok && to == reflect.TypeFor[TeX]() && (s == "{" || s == "}" || s == "^") {
		return TeX(s), true, nil
	}
	return separator(to, v)
}

func (l Library) unitfrac(args ...any) (TeX, error) {
	f, q, err := l.unitArguments(args)
	return f.Frac(q), err
}

func (l Library) unitList(args ...any) ([]TeX, error) {
	f, q, err := l.unitArguments(args)
	return f.List(q), err
}
