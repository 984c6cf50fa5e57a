package snippets

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/internal/number/quantity"
	"github.com/texsnip/snip/internal/tex/numbers"
	"github.com/texsnip/snip/internal/value"
	"github.com/texsnip/snip/internal/value/option"
	"github.com/texsnip/snip/units"
)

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

func quantityFuncs(r *run, add declare) {
	add("quantity", function{bind(r, quantityFunc), optionsOf[quantityOptions]},
		"Typesets text, a number, a duration or a {value, unit, error} map as a quantity. The option unit gives a bare number its unit. Keys of siunitx are options too.",
		`<< quantity "9.81 m/s^2" >> and << quantity "figures" 3 "per" "symbol" "100.26 km/h" >> and << quantity "unit" "kg" 2.5 >>`)
	add("unit", one(r, Unit{}, func(u *Unit, v any) (err error) {
		u.Unit, err = value.Unit(r.Units, v)
		return err
	}), "Typesets a unit, or the unit of a quantity.", `<< unit "J/(mol K)" >>`)
	add("quantityRange", function{bind(r, quantityRangeFunc), optionsOf[QuantityRange]},
		"Typesets a range, from two quantities or a list of them.", `<< quantityRange "1.5 m" "250 cm" >>`)
}

// quantityOptions are those of the template function. In Go, a value has its unit already.
type quantityOptions struct {
	QuantityFormat
	Unit string
}

func quantityFunc(r *run, args ...any) (funcs.Fragment, error) {
	var o quantityOptions
	args = r.withDefaults("quantity", optionsOf[quantityOptions], unitNamed(r, args))
	v, err := option.Parse(&o, args, r.convert)
	if err != nil {
		return nil, err
	}
	f := o.QuantityFormat
	if parts, ok := v.([]units.Quantity); ok && len(parts) > 0 && o.Unit == "" {
		return quantityParts(r, parts, f)
	}
	q, err := value.Quantity(r.Units, f.digitsOf(v))
	if err == nil && o.Unit != "" {
		q, err = withStatedUnit(r, q, o.Unit)
	}
	if err != nil {
		return nil, err
	}
	return r.result(Quantity{q, f})
}

// unitNamed returns the arguments of quantity .speed "m/s", or of .speed | quantity "m/s", with the option's name.
func unitNamed(r *run, args []any) []any {
	if len(args) != 2 {
		return args
	}
	for i, arg := range args {
		text, isText := value.Plain(arg).(string)
		_, notNumber := value.Marked(text)
		isOption := slices.Contains(optionsOf[quantityOptions](), text) // whose value was forgotten
		if _, isOptions := value.Map(args[0]); !isText || notNumber == nil || isOption || isOptions {
			continue
		}
		if _, err := r.Units.Lenient(nil).ParseUnit(text); err == nil {
			return []any{"unit", text, args[1-i]}
		}
	}
	return args
}

// withStatedUnit never gives a number another unit than the data has given it.
func withStatedUnit(r *run, q units.Quantity, stated string) (units.Quantity, error) {
	unit, err := r.Units.ParseUnit(stated)
	switch has := q.Unit(); {
	case err != nil:
		return q, fmt.Errorf("option unit: %w", err)
	case has.IsZero():
		return q.WithUnit(unit), nil
	case has.String() != unit.String():
		return q, fmt.Errorf("the value is in %s already, and not in %s; convert it with to %q", has, unit, stated)
	}
	return q, nil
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
func quantityParts(r *run, parts []units.Quantity, f QuantityFormat) (funcs.Fragment, error) {
	if q, ok := numbers.AsOne(parts); ok {
		return r.latex(Quantity{q, f})
	}
	if f.Places != nil {
		var err error
		parts, err = numbers.RoundParts(parts, *f.Places)
		if err != nil {
			return nil, err
		}
	}
	var all Inline
	last := len(parts) - 1
	for _, part := range parts[:last] {
		all = append(all, Quantity{Value: part}, funcs.TeX(" "))
	}
	return r.latex(append(all, Quantity{parts[last], f}))
}

func quantityRangeFunc(r *run, args ...any) (funcs.Fragment, error) {
	args = value.Flatten(args)
	if len(args) < 2 {
		return nil, errors.New("it takes two quantities")
	}
	var f QuantityRange
	split := len(args) - 2
	if err := option.Apply(&f, args[:split], r.convert); err != nil {
		return nil, err
	}
	ends, err := each(args[split:], func(v any) (units.Quantity, error) { return value.Quantity(r.Units, f.digitsOf(v)) })
	if err != nil {
		return nil, err
	}
	f.From, f.To = ends[0], ends[1]
	if f.From.Unit().IsZero() && !f.To.Unit().IsZero() { // 1 to 2 m
		f.From = f.From.WithUnit(f.To.Unit())
	}
	return r.latex(f)
}

// numberArguments reads the options of num and percent, where a leading integer
// gives the places, and their subject.
func numberArguments(r *run, args []any) (QuantityFormat, any, error) {
	var f QuantityFormat
	v, err := option.Parse(&f, option.Leading("places", args), r.convert)
	return f, f.digitsOf(v), err
}

func numFunc(r *run, args ...any) (funcs.Fragment, error) {
	f, v, err := numberArguments(r, args)
	if err != nil {
		return nil, err
	}
	v = value.WithoutUnit(v)
	n, notNumber := value.Marked(v)
	if notNumber == nil && n.IsBeyondQuantity() {
		return markedNumber(r, n, f)
	}
	q, err := value.Quantity(r.Units, v)
	if err != nil {
		return nil, err
	}
	if notNumber != nil && !q.Unit().IsZero() { // a per cent sign is part of a number
		return nil, fmt.Errorf("%q has a unit; use quantity", q)
	}
	return r.result(Quantity{q, f})
}

// markedNumber prints a number with the marks that siunitx has no place for.
func markedNumber(r *run, n number.Number, f QuantityFormat) (funcs.Fragment, error) {
	digits := f.rounding()
	if err := digits.Check(); err != nil {
		return nil, err
	}
	// It is rounded here, where its bound and its sign are still with it.
	f.Places, f.Figures = nil, nil
	n = digits.Apply(n)
	tex, err := numbers.Around(n, funcs.Escape, func(inner number.Number) (funcs.TeX, error) {
		if digits.IsShare() {
			return f.typesetNumber(r, inner, units.Unit{})
		}
		q, err := quantity.New(inner, units.Unit{})
		if err != nil {
			return "", err
		}
		return r.latex(Quantity{q, f})
	})
	return &markup{TeX: tex, Value: n}, err
}

func percentFunc(r *run, args ...any) (funcs.Fragment, error) {
	f, v, err := numberArguments(r, args)
	if err != nil {
		return nil, err
	}
	q, err := value.Quantity(r.Units, v)
	if err != nil {
		return nil, err
	}
	percent, err := units.ParseUnit("%")
	if err != nil {
		return nil, err
	}
	q, err = q.To(percent)
	if err != nil {
		return nil, err
	}
	return r.result(Quantity{q, f})
}

func numberFuncs(r *run, add declare) {
	add("num", function{bind(r, numFunc), optionsOf[Quantity]},
		"Typesets a number, with its exponent, uncertainty, bound or currency. A leading integer gives the places.",
		`<< num "6.02214076e23" >> and << num 1 12345.67 >>`)
	add("percent", function{bind(r, percentFunc), optionsOf[Quantity]},
		"Typesets a fraction as a percentage. A leading integer gives the places.", `<< percent 1 0.8564 >>`)
}
