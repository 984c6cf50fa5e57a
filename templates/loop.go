package templates

import (
	"errors"
	"fmt"
	"iter"
	"reflect"
	"slices"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/value"
)

// loop runs a flat body, and returns what is left for text/template to range over.
// It is only a short cut: at the first item for which a field is missing or may be
// a method, it hands over the rest of the list.
func (e *Engine) loop(at int, v reflect.Value) (rest reflect.Value, err error) {
	s := &e.out.t.sites[at]
	list := follow(v)
	if list.Kind() == reflect.Func {
		lines, ok := reflect.TypeAssert[iter.Seq[funcs.TeX]](list)
		if ok && !s.indexed && printsOnlyItem(s.body) {
			return reflect.Value{}, e.printLines(s.body, lines)
		}
	}
	calls, ok := e.functionsOf(s.body)
	if !ok || list.Kind() != reflect.Slice {
		return v, nil
	}
	var values []any
	for i := range list.Len() {
		item := list.Index(i)
		values, ok = e.appendValues(values[:0], s.body, item)
		if !ok {
			return list.Slice(i, list.Len()), nil
		}
		if err := e.pass(s.body, calls, item, values); err != nil {
			return v, err
		}
	}
	return reflect.Value{}, nil
}

func printsOnlyItem(body []step) bool {
	for _, s := range body {
		if s.operands == nil {
			continue
		}
		if o := s.operands[0]; s.function != "" || o.constant != nil || len(o.path) > 0 {
			return false
		}
	}
	return true
}

// printLines prints the rows of a table.
func (e *Engine) printLines(body []step, lines iter.Seq[funcs.TeX]) error {
	for line := range lines {
		for i := range body {
			var err error
			if s := &body[i]; s.operands == nil {
				err = e.out.handwritten(s.text, s.offset)
			} else {
				err = e.placed(e.printValue(line, nil, s.offset), s.offset)
			}
			if err != nil {
				return err
			}
		}
	}
	return nil
}

// appendValues appends those of all the operands of some steps, if they are only stored.
func (e *Engine) appendValues(values []any, steps []step, item reflect.Value) (_ []any, ok bool) {
	for i := range steps {
		for _, o := range steps[i].operands {
			v := o.constant
			if v == nil {
				v, ok = e.fields.stored(item, o.path)
				if !ok {
					return nil, false
				}
			}
			if o.isDatum {
				v = value.Datum{Value: v}
			}
			values = append(values, v)
		}
	}
	return values, true
}

// pass runs the body for one item, given the values of its operands.
func (e *Engine) pass(body []step, calls []anyFunc, item reflect.Value, values []any) error {
	for i := range body {
		s := &body[i]
		var err error
		switch {
		case s.operands == nil:
			err = e.out.handwritten(s.text, s.offset)
		case calls[i] == nil:
			err = e.placed(e.printValue(values[0], s.operands[0].path, s.offset), s.offset)
			values = values[1:]
		default:
			err = e.printCall(s, calls[i], values[:len(s.operands)])
			var ok bool
			values, ok = e.appendValues(values[:0], body[i+1:], item) // the function may have changed them
			if err == nil && !ok {
				err = e.placed(errors.New(s.function+" has taken away a key that the range goes on to print"), s.callAt)
			}
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (e *Engine) printCall(s *step, f anyFunc, args []any) error {
	v, err := f.call(slices.Clone(args)) // f may keep them
	if err != nil {
		return e.placed(fmt.Errorf("%s: %w", s.function, err), s.callAt)
	}
	return e.placed(e.printValue(v, nil, s.offset), s.offset)
}

// placed gives an error, if there is one, its place in the running template.
func (e *Engine) placed(err error, offset int) error {
	if err == nil {
		return nil
	}
	return e.out.t.errorAt(offset, err)
}

// anyFunc is a function that takes any values, so that text/template would pass
// its arguments as they are. The library's and a Config's are nearly all such.
type anyFunc func(...any) (any, error)

// call turns a panic into an error, as text/template does.
func (f anyFunc) call(args []any) (v any, err error) {
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case error:
			err = cause
		default:
			err = fmt.Errorf("%v", cause)
		}
	}()
	return f(args...)
}

// functionsOf returns the function of each step, if all can be called directly.
func (e *Engine) functionsOf(body []step) (calls []anyFunc, ok bool) {
	calls = make([]anyFunc, len(body))
	for i, s := range body {
		if s.function == "" {
			continue
		}
		calls[i] = asAnyFunc(e.printedFunction(s), len(s.operands))
		if calls[i] == nil {
			return nil, false
		}
	}
	return calls, true
}

// printedFunction returns the function of a step. A number in the usual format that
// goes straight to the output has no need to carry its value, which takes time.
func (e *Engine) printedFunction(s step) any {
	isFormatter := (s.function == "formatFloat" || s.function == "formatInt") && e.Funcs[s.function] == nil
	hasOptions := len(s.operands) > 2 || s.function == "formatInt" && len(s.operands) > 1
	if !isFormatter || hasOptions || e.out.carried != nil {
		return e.function(e.out.t, s.function)
	}
	if e.plainFuncs == nil {
		e.plainFuncs = funcs.Library{Numbers: e.Library.Numbers}.FuncMap()
	}
	return e.plainFuncs[s.function]
}

// asAnyFunc returns nil unless f takes so many values of any type.
func asAnyFunc(f any, count int) anyFunc {
	switch f := f.(type) {
	case nil:
		return nil
	case func(...any) (any, error):
		return f
	case func(...any) (funcs.Fragment, error):
		return func(args ...any) (any, error) { return f(args...) }
	case func(...any) (funcs.TeX, error):
		return func(args ...any) (any, error) { return f(args...) }
	}
	function := reflect.ValueOf(f)
	if !takesAny(function.Type(), count) {
		return nil
	}
	return func(args ...any) (any, error) {
		in := make([]reflect.Value, len(args))
		for i := range args {
			in[i] = reflect.ValueOf(&args[i]).Elem()
		}
		out := function.Call(in)
		if len(out) == 2 && !out[1].IsNil() {
			return nil, out[1].Interface().(error)
		}
		return out[0].Interface(), nil
	}
}

func takesAny(f reflect.Type, count int) bool {
	fits := count == f.NumIn() || f.IsVariadic() && count >= f.NumIn()-1
	if !fits || f.Out(0) == reflect.TypeFor[reflect.Value]() {
		return false
	}
	for i := range count {
		if value.Parameter(f, i) != reflect.TypeFor[any]() {
			return false
		}
	}
	return true
}
