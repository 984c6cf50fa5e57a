package snippets

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/lazy"
	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/internal/number/quantity"
	"github.com/texsnip/snip/internal/tex/reading"
	"github.com/texsnip/snip/internal/tex/unittex"
	"github.com/texsnip/snip/internal/value"
	"github.com/texsnip/snip/internal/value/option"
	"github.com/texsnip/snip/units"
)

// QuantityFormat says how a quantity is shown. The zero value keeps its digits
// as they were written.
type QuantityFormat struct {
	Places, Figures *int   // round to one of these
	Notation        string // fixed, scientific or engineering
	Per             string // power, symbol or fraction; default: the document's setting
	Uncertainty     string // plus-minus or brackets; default: as it was written

	// Siunitx holds keys that are passed to siunitx. In a template, any option
	// that is one of its keys goes here.
	Siunitx map[string]funcs.TeX `option:"rest"`

	// Format, if set, gives the digits for a value, such as "4.7e4".
	Format func(value float64) string
}

// Quantity is a number with its unit and uncertainty, if it has them.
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
	r.print(w, "quantity", q.view(r, q.Value.Unit(), q.Value))
}

func (q QuantityRange) write(r *run, w io.Writer) {
	to, err := q.To.To(q.From.Unit())
	r.check(err)
	r.print(w, "quantity", q.view(r, q.From.Unit(), q.From, to))
}

func (u Unit) write(r *run, w io.Writer) {
	if !u.Unit.IsZero() {
		r.print(w, "quantity", QuantityFormat{Per: u.Per}.view(r, u.Unit))
	}
}

// isPlain reports whether q, shown as n, is digits that need no package.
func isPlain(q units.Quantity, n units.Reading) bool {
	return q.Unit().IsZero() && n == units.Reading{Value: n.Value}
}

type quantityView struct {
	Style             string
	Options           funcs.TeX
	Number, End, Unit funcs.TeX
	Denominator       funcs.TeX
	Angle             bool
}

// unitStyle returns the style that was asked for, or one that works here.
func (r *run) unitStyle() string {
	switch {
	case r.UnitStyle != "":
		return r.choice("unit style", r.UnitStyle, "siunitx", "siunitx2", "units", "plain")
	case r.host.Loads("units"):
		return "units"
	case r.host.Loads("SIunits"):
		return "plain"
	case r.host.Loads("physics"):
		return "siunitx2" // physics has a \qty of its own
	}
	return "siunitx"
}

func (f QuantityFormat) view(r *run, u units.Unit, values ...units.Quantity) quantityView {
	v := quantityView{Style: r.unitStyle(), Angle: unittex.Attached(u)}
	r.optional("per", f.Per, "power", unittex.PerSymbol, unittex.PerFraction)
	readings := make([]units.Reading, len(values))
	for i, q := range values {
		readings[i] = f.reading(r, q)
	}
	numbers := make([]funcs.TeX, 2)
	if strings.HasPrefix(v.Style, "siunitx") {
		for i, n := range readings {
			numbers[i] = funcs.TeX(reading.Input(n))
		}
		// \ang takes nothing but a plain number.
		v.Angle = v.Angle && len(values) == 1 && string(numbers[0]) == readings[0].Value
		if v.Angle {
			field := unittex.AngleField(u)
			numbers[0] = []funcs.TeX{"", ";", ";;"}[field] + numbers[0] + []funcs.TeX{"", ";", ""}[field]
		}
		v.Unit = funcs.TeX(unittex.Siunitx(u, f.Per, v.Style == "siunitx"))
		v.Options = f.options(r, readings, v.Style == "siunitx")
	} else {
		if len(f.Siunitx) > 0 {
			r.failf("the option %s is for siunitx, but the unit style is %s", slices.Min(slices.Collect(maps.Keys(f.Siunitx))), v.Style)
		}
		for i, n := range readings {
			numbers[i] = funcs.TeX(reading.Typeset(n, r.numbers().From(5, n.Value), !u.IsZero()))
		}
		v.Unit, v.Denominator = f.plainUnit(u, v.Style)
	}
	v.Number, v.End = numbers[0], numbers[1]
	return v
}

func (f QuantityFormat) plainUnit(u units.Unit, style string) (unit, denominator funcs.TeX) {
	switch above, below := unittex.Fraction(u); {
	case u.IsZero():
		return "", ""
	case style == "units" && below != "" && f.Per != "power":
		return funcs.TeX(above), funcs.TeX(below)
	}
	return funcs.TeX(unittex.Math(u, f.Per)), ""
}

func (f QuantityFormat) reading(r *run, q units.Quantity) units.Reading {
	n, err := reading.Show(q, number.Format{Places: f.Places, Figures: f.Figures, Notation: r.optional("notation", f.Notation, number.Notations...)})
	r.check(err)
	if f.Format != nil {
		n = f.formatted(r, q, n)
	}
	if form := r.optional("uncertainty", f.Uncertainty, "plus-minus", "brackets"); form != "" {
		n.Concise = form == "brackets"
	}
	return n
}

// formatted replaces the digits of n with those of the callback.
func (f QuantityFormat) formatted(r *run, q units.Quantity, n units.Reading) units.Reading {
	text := n.Bound + f.Format(q.Float64())
	if n.Uncertainty != "" {
		text += fmt.Sprintf(" +- %se%d", n.Uncertainty, n.Exponent)
	}
	digits, err := units.Parse(text)
	if err != nil || !digits.Unit().IsZero() {
		r.failf("the Format function gave %q, which is not a number", f.Format(q.Float64()))
	}
	return digits.Reading()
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
		add(n.Uncertainty != "" && strings.Trim(n.Uncertainty, "0.") == "" && version3, "retain-zero-uncertainty")
	}
	add(f.Per == "power" && !version3, "per-mode=reciprocal")
	add(f.Per != "" && (f.Per != "power" || version3), "per-mode="+f.Per)
	if numbers := r.numbers(); len(readings) > 0 {
		add(numbers.Point != ".", "output-decimal-marker={"+strings.Trim(numbers.Point, "{}")+"}")
		if slices.ContainsFunc(readings, func(n units.Reading) bool { return len(n.Value) > 4 }) && numbers.Thousands != `\,` {
			add(true, "group-separator={"+strings.Replace(numbers.Thousands, "{,}", ",", 1)+"}")
			add(true, "group-digits=integer")
		}
	}
	for _, key := range slices.Sorted(maps.Keys(f.Siunitx)) {
		r.check(checkSiunitxKey(key))
		add(true, key+"="+braced(f.Siunitx[key]))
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

// typeset prints a fragment, a quantity or a unit that a template has come by.
func (r *run) typeset(v any) (funcs.TeX, error) {
	switch v := v.(type) {
	case funcs.Fragment:
		return r.latex(v)
	case units.Unit:
		return r.latex(Unit{Unit: v})
	}
	q, err := value.Quantity(r.Units, v)
	if err != nil {
		return "", err
	}
	if n := q.Reading(); isPlain(q, n) { // a third prints as a half does
		return r.engine.Library.Escape(json.Number(n.Value))
	}
	return r.latex(Quantity{Value: q})
}

func (r *run) quantityFuncs(add declare) {
	add("quantity", function{r.quantity, optionsOf[Quantity]},
		"Typesets text, a number, a duration or a {value, unit, error} map as a quantity. Keys of siunitx are options too.",
		`<< quantity "9.81 m/s^2" >> and << quantity "figures" 3 "per" "symbol" "100.26 km/h" >>`)
	add("unit", one(r, Unit{}, func(u *Unit, v any) (err error) {
		u.Unit, err = value.Unit(r.Units, v)
		return err
	}), "Typesets a unit, or the unit of a quantity.", `<< unit "J/(mol K)" >>`)
	add("quantityRange", function{r.quantityRange, optionsOf[QuantityRange]},
		"Typesets a range, from two quantities or a list of them.", `<< quantityRange "1.5 m" "250 cm" >>`)
}

func (r *run) quantity(args ...any) (funcs.TeX, error) {
	var f QuantityFormat
	v, err := option.Parse(&f, args, r.convert)
	if err != nil {
		return "", err
	}
	if parts, ok := v.([]units.Quantity); ok && len(parts) > 0 {
		return r.quantityParts(parts, f)
	}
	q, err := value.Quantity(r.Units, f.digitsOf(v))
	if err != nil {
		return "", err
	}
	return r.latex(Quantity{q, f})
}

// digitsOf returns a workbook's number as it is displayed, unless it is to be rounded.
func (f QuantityFormat) digitsOf(v any) any {
	if f.Places == nil && f.Figures == nil && f.Format == nil {
		return value.Shown(v)
	}
	return v
}

// quantityParts prints a quantity that is split among units. The format is for
// the last part, as the others are whole.
func (r *run) quantityParts(parts []units.Quantity, f QuantityFormat) (funcs.TeX, error) {
	if f.Places != nil {
		var err error
		parts, err = reading.RoundParts(parts, *f.Places)
		if err != nil {
			return "", err
		}
	}
	var all Inline
	last := len(parts) - 1
	for _, part := range parts[:last] {
		all = append(all, Quantity{Value: part}, funcs.TeX(" "))
	}
	return r.latex(append(all, Quantity{parts[last], f}))
}

func (r *run) quantityRange(args ...any) (funcs.TeX, error) {
	args = value.Flatten(args)
	if len(args) < 2 {
		return "", errors.New("it takes two quantities")
	}
	var f QuantityRange
	split := len(args) - 2
	if err := option.Apply(&f, args[:split], r.convert); err != nil {
		return "", err
	}
	ends, err := each(args[split:], func(v any) (units.Quantity, error) { return value.Quantity(r.Units, f.digitsOf(v)) })
	if err != nil {
		return "", err
	}
	f.From, f.To = ends[0], ends[1]
	if f.From.Unit().IsZero() && !f.To.Unit().IsZero() { // 1 to 2 m
		f.From, err = r.Units.Parse(f.From.String() + " " + f.To.Unit().String())
		if err != nil {
			return "", err
		}
	}
	return r.latex(f)
}

// numberArguments reads the options of num and percent, where a leading integer
// gives the places, and their subject.
func (r *run) numberArguments(args []any) (QuantityFormat, any, error) {
	var f QuantityFormat
	v, err := option.Parse(&f, option.Leading("places", args), r.convert)
	return f, f.digitsOf(v), err
}

func (r *run) num(args ...any) (funcs.TeX, error) {
	f, v, err := r.numberArguments(args)
	if err != nil {
		return "", err
	}
	n, notNumber := value.Marked(v)
	if notNumber == nil && n.IsBeyondQuantity() {
		return r.markedNumber(n, f)
	}
	q, err := value.Quantity(r.Units, v)
	if err != nil {
		return "", err
	}
	if notNumber != nil && !q.Unit().IsZero() { // a per cent sign is part of a number
		return "", fmt.Errorf("%q has a unit; use quantity", q)
	}
	return r.latex(Quantity{q, f})
}

// markedNumber prints a number with the marks that siunitx has no place for.
func (r *run) markedNumber(n number.Number, f QuantityFormat) (funcs.TeX, error) {
	digits := number.Format{Places: f.Places, Figures: f.Figures, Notation: f.Notation}
	if err := digits.Check(); err != nil {
		return "", err
	}
	// It is rounded here, where its bound and its sign are still with it.
	f.Places, f.Figures = nil, nil
	return reading.Around(digits.Apply(n), funcs.Escape, func(inner number.Number) (funcs.TeX, error) {
		q, err := quantity.New(r.Units, inner, units.Unit{})
		if err != nil {
			return "", err
		}
		return r.latex(Quantity{q, f})
	})
}

func (r *run) percent(args ...any) (funcs.TeX, error) {
	f, v, err := r.numberArguments(args)
	if err != nil {
		return "", err
	}
	q, err := value.Quantity(r.Units, v)
	if err != nil {
		return "", err
	}
	percent, err := units.ParseUnit("%")
	if err != nil {
		return "", err
	}
	q, err = q.To(percent)
	if err != nil {
		return "", err
	}
	return r.latex(Quantity{q, f})
}

func (r *run) numberFuncs(add declare) {
	add("num", function{r.num, optionsOf[Quantity]},
		"Typesets a number, with its exponent, uncertainty, bound or currency. A leading integer gives the places.",
		`<< num "6.02214076e23" >> and << num 1 12345.67 >>`)
	add("percent", function{r.percent, optionsOf[Quantity]},
		"Typesets a fraction as a percentage. A leading integer gives the places.", `<< percent 1 0.8564 >>`)
}
