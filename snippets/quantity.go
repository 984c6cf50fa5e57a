package snippets

import (
	"cmp"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/lazy"
	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/internal/number/quantity"
	"github.com/texsnip/snip/internal/tex/numbers"
	"github.com/texsnip/snip/internal/tex/unittex"
	"github.com/texsnip/snip/internal/value/option"
	"github.com/texsnip/snip/units"
)

// QuantityFormat says how a quantity is shown. The zero value keeps its digits
// as they were written.
type QuantityFormat struct {
	Places, Figures *int   // round to one of these
	Notation        string // fixed, scientific or engineering; for a share also p, apa or percent
	Per             string // power, symbol or fraction; default: the document's setting
	Uncertainty     string // plus-minus or brackets; default: as it was written

	// Siunitx holds keys that are passed to siunitx. In a template, any option
	// that is one of its keys goes here.
	Siunitx map[string]funcs.TeX `option:"rest"`

	// Format, if set, gives the digits for a value, such as "4.7e4".
	Format func(value float64) string
}

// Quantity is a number with its unit and uncertainty, if it has them. It may also
// be a range, a pair or in mixed units; see [units.Form].
type Quantity struct {
	Value units.Quantity `option:"-"`
	QuantityFormat
}

// QuantityRange is two quantities, in the unit of the first: 1 m to 2 m.
type QuantityRange struct {
	From, To units.Quantity `option:"-"`
	QuantityFormat
}

// Unit is a unit without a number.
type Unit struct {
	Unit units.Unit `option:"-"`
	Per  string     // power, symbol or fraction
}

// LaTeX returns the quantity, for text or maths.
func (q Quantity) LaTeX() (funcs.TeX, error) { return latex(q) }

// LaTeX returns the range, for text or maths.
func (q QuantityRange) LaTeX() (funcs.TeX, error) { return latex(q) }

// LaTeX returns the unit, for text or maths.
func (u Unit) LaTeX() (funcs.TeX, error) { return latex(u) }

func (q Quantity) write(r *run, w io.Writer) {
	if q.rounding().IsShare() {
		tex, err := q.shareTeX(r)
		r.check(err)
		r.put(w, tex)
		return
	}
	if q.Value.Form() == units.Mixed {
		q.writeMixed(r, w)
		return
	}
	q.view(r, q.Value.Unit(), q.Value.Form(), numbers.Values(q.Value)...).print(r, w)
}

func (q QuantityRange) write(r *run, w io.Writer) {
	to, err := q.To.To(q.From.Unit())
	r.check(err)
	for _, end := range []units.Quantity{q.From, q.To} {
		if quantity.HasSeveral(end) {
			r.failf("%s cannot be one end of a range", end)
		}
	}
	q.view(r, q.From.Unit(), units.Range, q.From, to).print(r, w)
}

func (u Unit) write(r *run, w io.Writer) {
	if !u.Unit.IsZero() {
		QuantityFormat{Per: u.Per}.view(r, u.Unit, units.Single).print(r, w)
	}
}

// isPlain reports whether q, shown as n, is digits that need no package.
func isPlain(q units.Quantity, n units.Reading) bool {
	return q.Unit().IsZero() && q.Form() == units.Single && n == units.Reading{Value: n.Value}
}

type quantityView struct {
	Style             string
	Options           funcs.TeX
	Number, End, Unit funcs.TeX
	Denominator       funcs.TeX
	Angle             bool

	// These follow from the others, and spare the template its decisions.
	Command, Last funcs.TeX
	Arguments     []funcs.TeX
	Spaced        bool
}

// print completes the view, and hands it to the template.
func (v quantityView) print(r *run, w io.Writer) {
	v.Last = cmp.Or(v.End, v.Number)
	v.Spaced = v.Last != "" && v.Unit != "" && !v.Angle
	if strings.HasPrefix(v.Style, "siunitx") {
		v.Command, v.Arguments = v.siunitxCall()
	}
	r.print(w, "quantity", &v)
}

func (v *quantityView) siunitxCall() (command funcs.TeX, arguments []funcs.TeX) {
	byVersion := func(third, second funcs.TeX) funcs.TeX {
		if v.Style == "siunitx2" {
			return second
		}
		return third
	}
	switch {
	case v.Angle:
		return `\ang`, []funcs.TeX{v.Number}
	case v.Number == "":
		return byVersion(`\unit`, `\si`), []funcs.TeX{v.Unit}
	case v.Unit == "" && v.End == "":
		return `\num`, []funcs.TeX{v.Number}
	case v.Unit == "":
		return `\numrange`, []funcs.TeX{v.Number, v.End}
	case v.End == "":
		return byVersion(`\qty`, `\SI`), []funcs.TeX{v.Number, v.Unit}
	}
	return byVersion(`\qtyrange`, `\SIrange`), []funcs.TeX{v.Number, v.End, v.Unit}
}

// unitStyle returns the style that was asked for, or one that works here.
func (r *run) unitStyle() string {
	switch {
	case r.UnitStyle != "":
		return r.vet.choice("unit style", r.UnitStyle, "siunitx", "siunitx2", "units", "plain")
	case r.host.Loads("units"):
		return "units"
	case r.host.Avoids("siunitx"), r.host.Defines(`\num`, `\ang`, `\numrange`):
		return "plain"
	case !r.host.Loads("siunitx-v2", "physics") && !r.host.Defines(`\qty`, `\unit`, `\qtyrange`): // physics has a \qty of its own
		return "siunitx"
	case r.host.Defines(`\SI`, `\si`, `\SIrange`):
		return "plain"
	}
	return "siunitx2"
}

// siunitxResets returns the options that keep the author's \sisetup from changing snip's digits.
func (r *run) siunitxResets() []string {
	resets := r.host.SiunitxResets()
	if at := slices.Index(resets, "round-mode=none"); at >= 0 && r.unitStyle() == "siunitx2" {
		resets[at] = "round-mode=off"
	}
	if r.askedPoint == "." && r.host.SetsDecimalMark() {
		resets = append(resets, "output-decimal-marker={.}")
	}
	return resets
}

func hasZeroUncertainty(n units.Reading) bool {
	return n.Uncertainty != "" && strings.Trim(n.Uncertainty, "0.") == ""
}

// siunitxPads reports a value and an uncertainty with unequal places. siunitx
// would add zeros to the shorter, and print 0.04 ± 3 as 0.04 ± 3.00.
func siunitxPads(n units.Reading) bool {
	_, ofValue, _ := strings.Cut(n.Value, ".")
	_, ofUncertainty, _ := strings.Cut(n.Uncertainty, ".")
	return n.Uncertainty != "" && !n.Concise && len(ofValue) != len(ofUncertainty)
}

func (f QuantityFormat) view(r *run, u units.Unit, form units.Form, values ...units.Quantity) quantityView {
	v := quantityView{Style: r.unitStyle(), Angle: unittex.Attached(u)}
	r.vet.optional("per", f.Per, "power", unittex.PerSymbol, unittex.PerFraction)
	readings := make([]units.Reading, len(values))
	for i, q := range values {
		readings[i] = f.reading(r, q)
	}
	// Version 2 stops at an uncertainty of 0, and version 3 drops it unless it is given a key that 2 lacks.
	if v.Style == "siunitx2" && len(f.Siunitx) == 0 && slices.ContainsFunc(readings, hasZeroUncertainty) {
		v.Style = "plain"
	}
	ends := make([]funcs.TeX, 2)
	isBeyond := func(n units.Reading) bool {
		// Keys for siunitx ask for its way with the number.
		return !numbers.SuitsSiunitx(n) || (len(f.Siunitx) == 0 && siunitxPads(n))
	}
	switch isSiunitx := strings.HasPrefix(v.Style, "siunitx"); {
	case isSiunitx && (form == units.Pair || form == units.Uncertainties || slices.ContainsFunc(readings, isBeyond)):
		// siunitx cannot print such a number as it is, so it sets just the unit.
		ends = f.typeset(r, u, form, readings)
		if !u.IsZero() {
			v.Unit = capture(func(w io.Writer) { f.view(r, u, units.Single).print(r, w) })
		}
		v.Style = "plain"
	case isSiunitx:
		for i, n := range readings {
			ends[i] = funcs.TeX(numbers.Input(n))
		}
		// \ang takes nothing but a plain number.
		v.Angle = v.Angle && len(values) == 1 && string(ends[0]) == readings[0].Value
		if v.Angle {
			field := unittex.AngleField(u)
			ends[0] = []funcs.TeX{"", ";", ";;"}[field] + ends[0] + []funcs.TeX{"", ";", ""}[field]
		}
		v.Unit = funcs.TeX(unittex.Siunitx(u, f.Per, v.Style == "siunitx"))
		v.Options = f.options(r, readings, v.Style == "siunitx")
	default:
		if len(f.Siunitx) > 0 {
			r.failf("the option %s is for siunitx, but the unit style is %s", slices.Min(slices.Collect(maps.Keys(f.Siunitx))), v.Style)
		}
		ends = f.typeset(r, u, form, readings)
		v.Unit, v.Denominator = f.plainUnit(u, v.Style)
	}
	v.Number, v.End = ends[0], ends[1]
	return v
}

// typeset sets the number, and the end of a range, with no package.
func (f QuantityFormat) typeset(r *run, u units.Unit, form units.Form, readings []units.Reading) []funcs.TeX {
	ends := make([]funcs.TeX, 2)
	if form == units.Pair || form == units.Uncertainties {
		ends[0] = funcs.TeX(numbers.TypesetAll(form, readings, r.numbers().From(5, readings[0].Value), !u.IsZero()))
		return ends
	}
	for i, n := range readings {
		ends[i] = funcs.TeX(numbers.Typeset(n, r.numbers().From(5, n.Value), !u.IsZero()))
	}
	return ends
}

func (f QuantityFormat) plainUnit(u units.Unit, style string) (unit, denominator funcs.TeX) {
	switch above, below := unittex.Fraction(u); {
	case u.IsZero():
		return "", ""
	case style == "units" && below != "" && f.Per != "power" && !u.AsTyped():
		return funcs.TeX(above), funcs.TeX(below)
	}
	return funcs.TeX(unittex.Math(u, f.Per)), ""
}

func (f QuantityFormat) reading(r *run, q units.Quantity) units.Reading {
	r.vet.optional("notation", f.Notation, number.Notations...) // a share is a single number
	n, err := numbers.Show(q, f.rounding())
	r.check(err)
	if f.Format != nil {
		n = f.formatted(r, q, n)
	}
	if form := r.vet.optional("uncertainty", f.Uncertainty, "plus-minus", "brackets"); form != "" {
		hasOneUncertainty := n.Uncertainty != "" && n.Below == ""
		n.Concise = form == "brackets" && hasOneUncertainty
	}
	return n
}

// formatted replaces the digits of n with those of the callback.
func (f QuantityFormat) formatted(r *run, q units.Quantity, n units.Reading) units.Reading {
	text := n.Bound + f.Format(q.Float64())
	if n.Below != "" {
		text += fmt.Sprintf(" +%se%d -%se%[2]d", n.Uncertainty, n.Exponent, n.Below)
	} else if n.Uncertainty != "" {
		text += fmt.Sprintf(" +- %se%d", n.Uncertainty, n.Exponent)
	}
	digits, err := units.Parse(text)
	if err != nil || !digits.Unit().IsZero() {
		r.failf("the Format function gave %q, which is not a number", f.Format(q.Float64()))
	}
	formatted := digits.Reading()
	formatted.Label = n.Label
	return formatted
}

func (f QuantityFormat) options(r *run, readings []units.Reading, version3 bool) funcs.TeX {
	var options []string
	add := func(when bool, option string) {
		if when && !slices.Contains(options, option) {
			options = append(options, option)
		}
	}
	for _, n := range readings {
		add(n.Uncertainty != "" && !n.Concise, "separate-uncertainty")
		add(hasZeroUncertainty(n) && version3, "retain-zero-uncertainty")
	}
	if f.Per != "" {
		add(f.Per == "power" && !version3, "per-mode=reciprocal")
		add(f.Per != "power" || version3, "per-mode="+f.Per)
	}
	mayGroup := slices.ContainsFunc(readings, func(n units.Reading) bool { return len(n.Value) > 4 })
	if len(readings) > 0 && (mayGroup || r.askedPoint != "") {
		numbers := r.numbers()
		if r.askedPoint != "" && numbers.Point != "." {
			add(true, "output-decimal-marker={"+strings.Replace(numbers.Point, "{,}", ",", 1)+"}")
		}
		if mayGroup && numbers.Thousands != `\,` {
			add(true, "group-separator={"+strings.Replace(numbers.Thousands, "{,}", ",", 1)+"}")
			add(true, "group-digits=integer")
		}
	}
	_, asksToRound := f.Siunitx["round-precision"]
	for _, reset := range r.siunitxResets() {
		add(len(readings) > 0 && (!asksToRound || !strings.HasPrefix(reset, "round-mode")), reset)
	}
	if len(f.Siunitx) > 0 {
		for _, key := range slices.Sorted(maps.Keys(f.Siunitx)) {
			r.check(checkSiunitxKey(key))
			add(true, key+"="+braced(f.Siunitx[key]))
		}
	}
	return funcs.TeX(strings.Join(options, ", "))
}

// braced protects the value of a key from the list that it stands in.
func braced(v funcs.TeX) string {
	if strings.ContainsAny(string(v), ",=] ") || v == "" {
		return "{" + string(v) + "}"
	}
	return string(v)
}

// siunitx has hundreds of keys, and gains more. All but a few have a hyphen,
// and snip's own options have none.
var siunitxKey = lazy.Regexp(`^([a-z]+(-[a-z0-9]+)+|mode|color|locale|expression)$`)

func checkSiunitxKey(key string) error {
	if !siunitxKey().MatchString(key) {
		return option.Unknown(key, optionsOf[Quantity]())
	}
	return nil
}
