package value

import (
	"encoding/json"
	"fmt"
	"maps"
	"reflect"
	"slices"

	"github.com/texsnip/snip/internal/limit"
)

// The functions and methods of a user's program know no Cell, and get its plain value.

// deepest is as far as data and the lists that a template puts around it can nest.
const deepest = 2 * limit.Nesting

// AllPlain is [Plain] for the cells in lists and maps too. It copies only those
// that hold any.
func AllPlain(v any) any {
	plain, _ := allPlain(v, deepest)
	return plain
}

func allPlain(v any, depth int) (_ any, changed bool) {
	if depth == 0 {
		return v, false
	}
	switch all := v.(type) {
	case Cell:
		return all.plain, true
	case []any:
		for i, item := range all {
			plain, ok := allPlain(item, depth-1)
			if ok && !changed {
				v, changed = slices.Clone(all), true
			}
			if ok {
				v.([]any)[i] = plain
			}
		}
	case map[string]any:
		for key, item := range all {
			plain, ok := allPlain(item, depth-1)
			if ok && !changed {
				v, changed = maps.Clone(all), true
			}
			if ok {
				v.(map[string]any)[key] = plain
			}
		}
	}
	return v, changed
}

// loan is the cells that were taken out of lists and maps for the time of a call.
// Copies would not do: a row is known by its map, so one that a function picks
// from a list has to be the very same, to keep its table's order and headings.
type loan struct{ returns []func() }

func (l *loan) take(v any, depth int) {
	if depth == 0 {
		return
	}
	switch all := v.(type) {
	case []any:
		for i, item := range all {
			if c, ok := item.(Cell); ok {
				all[i] = c.plain
				l.returns = append(l.returns, func() { all[i] = c.unlessChanged(all[i]) })
			}
			l.take(item, depth-1)
		}
	case map[string]any:
		for key, item := range all {
			if c, ok := item.(Cell); ok {
				all[key] = c.plain
				l.returns = append(l.returns, func() {
					if now, ok := all[key]; ok {
						all[key] = c.unlessChanged(now)
					}
				})
			}
			l.take(item, depth-1)
		}
	}
}

func (l *loan) giveBack() {
	for _, giveBack := range l.returns {
		giveBack()
	}
}

func (c Cell) unlessChanged(now any) any {
	if now == c.plain {
		return c
	}
	return now
}

var (
	anyType    = reflect.TypeFor[any]()
	errorType  = reflect.TypeFor[error]()
	stringType = reflect.TypeFor[string]()
	intType    = reflect.TypeFor[int]()
	numberType = reflect.TypeFor[json.Number]()
)

// Unwrapping returns a template function that calls f with no Cell among its
// arguments. Lists and maps are searched only while haveCells reports true. What
// is no template function is returned as it is, for text/template to refuse.
func Unwrapping(f any, haveCells func() bool) any {
	inner := reflect.ValueOf(f)
	if inner.Kind() != reflect.Func {
		return f
	}
	t := inner.Type()
	fails := t.NumOut() == 2 && t.Out(1) == errorType
	if t.NumOut() != 1 && !fails {
		return f
	}
	outer := reflect.FuncOf(widened(t), []reflect.Type{t.Out(0), errorType}, t.IsVariadic())
	return reflect.MakeFunc(outer, func(args []reflect.Value) []reflect.Value {
		var lent loan
		defer lent.giveBack()
		args = spread(args, t.IsVariadic())
		for i, arg := range args {
			if haveCells() {
				lent.take(held(arg), deepest)
			}
			var err error
			args[i], err = argument(arg, Parameter(t, i))
			if err != nil {
				return []reflect.Value{reflect.Zero(t.Out(0)), reflect.ValueOf(&err).Elem()}
			}
		}
		return append(inner.Call(args), reflect.Zero(errorType))[:2]
	}).Interface()
}

// Parameter returns the type that a function takes as its argument i.
func Parameter(f reflect.Type, i int) reflect.Type {
	last := f.NumIn() - 1
	if f.IsVariadic() && i >= last {
		return f.In(last).Elem()
	}
	return f.In(i)
}

// widened returns the parameters of f, with any for those that a plain value
// fits, as text/template would refuse a Cell there.
func widened(f reflect.Type) []reflect.Type {
	in := make([]reflect.Type, f.NumIn())
	for i := range in {
		in[i] = Parameter(f, i)
		if in[i] == stringType || in[i] == intType || in[i] == numberType {
			in[i] = anyType
		}
	}
	if f.IsVariadic() {
		in[len(in)-1] = reflect.SliceOf(in[len(in)-1])
	}
	return in
}

// spread returns args with the variadic ones one by one.
func spread(args []reflect.Value, variadic bool) []reflect.Value {
	if !variadic {
		return args
	}
	last := len(args) - 1
	all := slices.Clone(args[:last])
	for _, arg := range args[last].Seq2() {
		all = append(all, arg)
	}
	return all
}

// held returns the value of an argument, which text/template may have wrapped.
func held(arg reflect.Value) any {
	if inner, ok := reflect.TypeAssert[reflect.Value](arg); ok && inner.IsValid() {
		return inner.Interface()
	}
	return arg.Interface()
}

// argument returns arg as the type that a function takes.
func argument(arg reflect.Value, to reflect.Type) (reflect.Value, error) {
	v := held(arg)
	switch to {
	case reflect.TypeFor[reflect.Value]():
		if c, ok := v.(Cell); ok {
			return reflect.ValueOf(reflect.ValueOf(c.plain)), nil
		}
		return arg, nil
	case stringType:
		if s, ok := Indirect(Typed(v)).(string); ok {
			return reflect.ValueOf(s), nil
		}
	case intType:
		if IsNumber(Indirect(v)) {
			n, err := Int(v)
			return reflect.ValueOf(n), err
		}
	case numberType:
		if plain := Indirect(Plain(v)); IsNumber(plain) || reflect.TypeOf(plain) == stringType {
			s, err := Text(plain)
			return reflect.ValueOf(json.Number(s)), err
		}
	default:
		if c, ok := v.(Cell); ok && reflect.TypeOf(c.plain).AssignableTo(to) {
			return reflect.ValueOf(c.plain), nil
		}
		return arg, nil
	}
	return arg, fmt.Errorf("it takes a value of the type %s, not %s", to, Kind(v))
}
