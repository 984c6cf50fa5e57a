package funcs

import (
	"errors"
	"fmt"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"sync"
	"text/template"
	"time"
	"unicode/utf8"

	"github.com/Masterminds/sprig/v3"

	"github.com/texsnip/snip/internal/limit"
	"github.com/texsnip/snip/internal/tex/glyph"
	"github.com/texsnip/snip/internal/value"
)

// sprigFuncs are sprig's functions, each behind an adapter.
var sprigFuncs = sync.OnceValue(func() template.FuncMap {
	m := sprig.TxtFuncMap()
	for _, name := range []string{"env", "expandenv", "getHostByName", "slice"} {
		delete(m, name) // slice hides text/template's, which also takes strings
	}
	replaceDicts(m)
	// These would give a wrong answer where their twins give an error.
	for name := range strings.FieldsSeq("toDate dateModify toJson toPrettyJson toRawJson merge mergeOverwrite " +
		"regexMatch regexFind regexFindAll regexReplaceAll regexReplaceAllLiteral regexSplit") {
		m[name] = m["must"+strings.ToUpper(name[:1])+name[1:]]
	}
	m["date_modify"] = m["dateModify"]
	replaceStrings(m)
	replaceDates(m)
	replaceCopies(m)
	replaceAppend(m)
	for name, f := range m {
		m[name] = adapt(name, f)
	}
	return m
})

// keepMarkup are the string functions that leave LaTeX whole, so that their
// result may stay LaTeX.
var keepMarkup = []string{"indent", "nindent", "repeat", "trim"}

// inspectors are the functions that look at the type of a value, and so are given
// the plain value of a cell.
var inspectors = []string{"typeOf", "typeIs", "typeIsLike", "kindOf", "kindIs", "deepEqual"}

// printers take any value for its text, and would write the float 1000000 as 1e+06
// and a pointer as its address.
var printers = []string{"toString", "quote", "squote"}

// holders only pass their arguments on, and so leave an iterator to whoever takes it.
var holders = []string{"list", "tuple", "dict", "set", "ternary"}

// adapted lets a sprig function take the values of snip's templates: numbers
// that keep their digits, and LaTeX.
type adapted struct {
	name string
	f    reflect.Value
}

// adapt returns the template function for one of sprig's.
func adapt(name string, f any) func(...any) (any, error) {
	a := adapted{name, reflect.ValueOf(f)}
	edit, editsText := f.(func(string) string)
	if !editsText {
		return a.call
	}
	// Reflection takes many times as long as upper does, and plain text needs none.
	return func(args ...any) (any, error) {
		if text, ok := first(args).(string); ok && len(args) == 1 {
			if result := edit(text); utf8.ValidString(result) {
				return result, checkLength(len(result))
			}
		}
		return a.call(args...)
	}
}

// call gives a function of text what was typed in a cell. Its result stands for the
// number still, so that 1.234 from a German file is 1234 after trim too.
func (a adapted) call(args ...any) (any, error) {
	if slices.Contains(keepMarkup, a.name) && len(args) > 0 && is[*markup](args[len(args)-1]) {
		return a.edit(args[:len(args)-1], args[len(args)-1].(*markup))
	}
	result, err := a.apply(args)
	typed, isText := result.(string)
	if err != nil || !isText || !slices.ContainsFunc(args, is[value.Cell]) || !a.makesText() {
		return result, err
	}
	plainArgs := make([]any, len(args))
	for i, arg := range args {
		plainArgs[i] = value.Plain(arg)
	}
	if plain, err := a.apply(plainArgs); err == nil {
		return value.Joined(typed, plain.(string), plain.(string)), nil // not Spelt, as the author may be mending its marks
	}
	return typed, nil
}

// edit applies one of keepMarkup, which have their subject last.
func (a adapted) edit(args []any, m *markup) (any, error) {
	edit := func(latex TeX) (TeX, error) {
		result, err := a.apply(append(slices.Clip(args), latex))
		latex, _ = result.(TeX)
		return latex, err
	}
	latex, err := edit(m.TeX)
	return m.Edited(latex, edit).OrPlain(), err
}

func (a adapted) makesText() bool { return a.f.Type().Out(0).Kind() == reflect.String }

func (a adapted) apply(args []any) (any, error) {
	t := a.f.Type()
	if n := t.NumIn(); t.IsVariadic() && len(args) < n-1 || !t.IsVariadic() && len(args) != n {
		return nil, fmt.Errorf("it takes %d argument(s), not %d", n, len(args))
	}
	staysTeX := slices.Contains(keepMarkup, a.name) && is[TeX](args[len(args)-1])
	in := make([]reflect.Value, len(args))
	for i, arg := range a.unwrapped(args) {
		var err error
		in[i], err = a.convert(arg, value.Parameter(t, i), staysTeX)
		if err != nil {
			return nil, err
		}
	}
	if err := checkSize(a.name, in); err != nil {
		return nil, err
	}
	out, err := a.invoke(in, args)
	if i := slices.IndexFunc(args, is[*value.Record]); err != nil && i >= 0 && t.In(0).Kind() == reflect.Interface {
		return a.apply(slices.Replace(slices.Clone(args), i, i+1, value.Plain(args[i]))) // for sprig to call it a map
	}
	if err != nil {
		return nil, err
	}
	if len(out) == 2 && !out[1].IsNil() {
		return nil, out[1].Interface().(error)
	}
	switch result := out[0].Interface().(type) {
	case string:
		if !utf8.ValidString(result) && !strings.HasSuffix(a.name, "dec") && utf8.ValidString(fmt.Sprint(args...)) {
			return nil, errors.New("it counts bytes, and would cut a character in two")
		}
		if staysTeX {
			return TeX(result), checkLength(len(result))
		}
		return result, checkLength(len(result))
	case dict:
		return result.unpacked(), nil
	case []any:
		return result, limit.Check("the length of a list", len(result), limit.Steps)
	default:
		return result, nil
	}
}

// invoke turns the panic by which sprig refuses an argument into an error.
func (a adapted) invoke(in []reflect.Value, args []any) (out []reflect.Value, err error) {
	defer func() {
		switch cause := recover(); {
		case cause == nil:
		case is[runtime.Error](cause) && slices.Contains(args, nil):
			err = value.ErrNull
		case is[runtime.Error](cause):
			err = errors.New("it cannot take these arguments")
		default:
			err = fmt.Errorf("%v", cause)
		}
	}()
	return a.f.Call(in), nil
}

// unwrapped returns args with the cells that the function could not use as they are
// replaced. Most functions only pass a cell on, or take its text.
func (a adapted) unwrapped(args []any) []any {
	switch {
	case slices.Contains(inspectors, a.name), len(args) > 0 && isPoint(args[0]):
		return value.AllPlain(args).([]any)
	case a.name == "get", a.name == "hasKey", a.name == "unset":
		return []any{args[0], value.KeyIn(args[0], args[1])}
	}
	return args
}

// isPoint recognises replace "." "," and the like. They are meant for a number
// with a decimal point, and would else mangle the groups of 1.234,50.
func isPoint(pattern any) bool { return pattern == "." || pattern == `\.` }

func is[T any](v any) bool {
	_, ok := v.(T)
	return ok
}

func (a adapted) convert(arg any, to reflect.Type, staysTeX bool) (reflect.Value, error) {
	var err error
	tex, isTeX := value.Unwrap(arg).(TeX)
	makesText := a.makesText()
	switch {
	case isTeX && staysTeX:
		arg = string(tex)
	case isTeX && (makesText || to.Kind() == reflect.String):
		// Escaped text can be worked on as the text that it was.
		arg = glyph.Plain(string(tex))
		if makesText && Escape(arg.(string)) != tex {
			err = errors.New("it works on text and would garble LaTeX; apply it before the markup is added")
		}
	case to == reflect.TypeFor[string]():
		arg, err = value.Text(arg)
		if staysTeX {
			arg = string(escapeBetween(arg.(string)))
		}
	case to.Kind() == reflect.Bool:
		arg = value.IsTrue(arg)
	case to == reflect.TypeFor[time.Time]():
		arg, err = value.Time(arg)
	case reflect.Zero(to).CanInt(), reflect.Zero(to).CanUint():
		arg, err = value.Int(arg)
	case slices.Contains(printers, a.name) && arg != nil:
		if s, unprintable := value.Text(arg); unprintable == nil && !is[time.Time](arg) {
			arg = s
		}
	case to == reflect.TypeFor[dict]():
		return toDict(arg)
	case arg == nil:
		return reflect.Zero(to), nil
	case to.Kind() == reflect.Map:
		arg = value.Plain(arg)
	case !slices.Contains(holders, a.name) && !slices.Contains(inspectors, a.name):
		arg, err = value.Collect(arg)
	}
	if err != nil {
		return reflect.Value{}, err
	}
	if v := reflect.ValueOf(arg); v.CanConvert(to) {
		return v.Convert(to), nil
	}
	return reflect.Value{}, fmt.Errorf("it takes a %s, not %s", to, value.Kind(arg))
}

// toDict also takes null, and a program's own type of map[string]any.
func toDict(arg any) (reflect.Value, error) {
	entries := reflect.TypeFor[map[string]any]()
	if v := reflect.ValueOf(arg); arg != nil && v.CanConvert(entries) {
		arg = v.Convert(entries).Interface()
	}
	d, ok := dictOf(arg)
	if !ok && arg != nil {
		return reflect.Value{}, fmt.Errorf("it takes a %s, not %s", entries, value.Kind(arg))
	}
	return reflect.ValueOf(d), nil
}

// checkSize refuses, before it is made, a call that would fill the memory.
func checkSize(name string, in []reflect.Value) error {
	number := func(i int) float64 { return float64(in[i].Int()) }
	var items, bytes float64
	switch name {
	case "until", "randAlpha", "randAlphaNum", "randAscii", "randNumeric", "randBytes":
		items = max(number(0), -number(0))
	case "untilStep":
		items = steps(number(0), number(1), number(2))
	case "seq":
		switch len(in) {
		case 1:
			items = steps(1, number(0), 1)
		case 2:
			items = steps(number(0), number(1), 1)
		case 3:
			items = steps(number(0), number(2), number(1))
		}
	case "repeat":
		items, bytes = number(0), number(0)*float64(in[1].Len())
	case "indent", "nindent":
		items, bytes = number(0), number(0)*float64(strings.Count(in[1].String(), "\n")+1)
	case "replace":
		bytes = float64(strings.Count(in[2].String(), in[0].String())) * float64(in[1].Len())
	case "wrapWith":
		bytes = float64(in[2].Len()) / max(number(0), 1) * float64(in[1].Len())
	case "regexReplaceAll", "regexReplaceAllLiteral", "mustRegexReplaceAll", "mustRegexReplaceAllLiteral":
		bytes = float64(in[1].Len()) * float64(in[2].Len()) / 16 // not every byte is a match
	}
	if items > limit.Count {
		return &limit.Error{Name: "counts", Max: limit.Count}
	}
	return checkLength(int(min(bytes, limit.StringBytes+1)))
}

func steps(from, to, step float64) float64 {
	return max(to-from, from-to) / max(step, -step, 1)
}
