package templates

import (
	"fmt"
	"iter"
	"reflect"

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
	for i := range list.Len() {
		item := list.Index(i)
		if !e.hasStored(item, s.body) {
			return list.Slice(i, list.Len()), nil
		}
		if err := e.pass(s.body, calls, item); err != nil {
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

func (e *Engine) hasStored(item reflect.Value, body []step) bool {
	for i := range body {
		for _, o := range body[i].operands {
			if _, ok := e.fields.stored(item, o.path); !ok {
				return false
			}
		}
	}
	return true
}

func (e *Engine) pass(body []step, calls []anyFunc, item reflect.Value) error {
	for i := range body {
		var err error
		if s := &body[i]; s.operands == nil {
			err = e.out.handwritten(s.text, s.offset)
		} else {
			err = e.printStep(s, calls[i], item)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (e *Engine) printStep(s *step, f anyFunc, item reflect.Value) error {
	if f == nil {
		v, err := e.valueOf(s.operands[0], item)
		if err == nil {
			err = e.printValue(v, s.operands[0].path, s.offset)
		}
		return e.placed(err, s.offset)
	}
	args := make([]any, len(s.operands)) // new for each call, as f may keep it
	for i, o := range s.operands {
		var err error
		args[i], err = e.valueOf(o, item)
		if err != nil {
			return e.placed(err, s.offset)
		}
	}
	v, err := f.call(args)
	if err != nil {
		return e.placed(fmt.Errorf("%s: %w", s.function, err), s.callAt)
	}
	return e.placed(e.printValue(v, nil, s.offset), s.offset)
}

func (e *Engine) valueOf(o operand, item reflect.Value) (any, error) {
	if o.constant != nil {
		return o.constant, nil
	}
	v, ok := e.fields.stored(item, o.path)
	if !ok { // a function has taken it away in this very pass
		return nil, &value.MissingError{Key: o.path[len(o.path)-1], In: item.Interface()}
	}
	return v, nil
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
		calls[i] = asAnyFunc(e.function(e.out.t, s.function), len(s.operands))
		if calls[i] == nil {
			return nil, false
		}
	}
	return calls, true
}

// asAnyFunc returns nil unless f takes so many values of any type.
func asAnyFunc(f any, count int) anyFunc {
	switch f := f.(type) {
	case nil:
		return nil
	case func(...any) (any, error):
		return f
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
