package templates

import (
	"errors"
	"fmt"
	"reflect"
	"strings"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/value"
)

var (
	anyType   = reflect.TypeFor[any]()
	errorType = reflect.TypeFor[error]()
	valueType = reflect.TypeFor[reflect.Value]()
)

// A function is what a name means to an engine, or a method.
type function struct {
	name  string
	value reflect.Value
	// direct, if set, calls it without reflection, which takes longer than most functions do.
	direct func(args []any) (any, error)
	lends  lending
}

// lending says which arguments go to code that takes only plain values. See package plain.
type lending uint8

const (
	lendsNone  lending = iota
	lendsTyped         // a function of Engine.Funcs sees to its parameters of any type itself
	lendsAll
)

func newFunction(name string, f any, lends lending) (function, error) {
	v := reflect.ValueOf(f)
	if v.Kind() != reflect.Func {
		return function{}, fmt.Errorf("value for %s not a function", name)
	}
	return function{name: name, value: v, direct: directCall(f), lends: lends}, checkResults(name, v.Type())
}

func checkResults(name string, t reflect.Type) error {
	if t.NumOut() == 1 || (t.NumOut() == 2 && t.Out(1) == errorType) {
		return nil
	}
	return fmt.Errorf("%s has to return one value, or a value and an error", name)
}

// directCall knows the signatures that most of snip's functions have. It is given as many arguments as they take.
func directCall(f any) func(args []any) (any, error) {
	switch f := f.(type) {
	case func(...any) (any, error):
		return func(args []any) (any, error) { return f(args...) }
	case func(...any) (funcs.Fragment, error):
		return func(args []any) (any, error) { return f(args...) }
	case func(...any) (funcs.TeX, error):
		return func(args []any) (any, error) { return f(args...) }
	case func(any, ...any) (any, error):
		return func(args []any) (any, error) { return f(args[0], args[1:]...) }
	case func(any) bool:
		return func(args []any) (any, error) { return f(args[0]), nil }
	case func(a, b any) (bool, error):
		return func(args []any) (any, error) { return f(args[0], args[1]) }
	case func(a, b any, others ...any) bool:
		return func(args []any) (any, error) { return f(args[0], args[1], args[2:]...), nil }
	}
	return nil
}

// arguments are those of a function or a method. The piped one is the last, but is evaluated first.
type arguments struct {
	given []expression
	piped expression // or nil
}

func (a *arguments) count() int {
	if a.piped != nil {
		return len(a.given) + 1
	}
	return len(a.given)
}

func (a *arguments) evalPiped(s *scope, dot reflect.Value) (reflect.Value, error) {
	if a.piped == nil {
		return reflect.Value{}, nil
	}
	return a.piped.eval(s, dot)
}

// call is a function with its arguments.
type call struct {
	arguments
	slot     int
	offset   int
	optional bool // a key that it does not find gives nil
}

func (c *call) position() int { return c.offset }

func (c *call) eval(s *scope, dot reflect.Value) (reflect.Value, error) {
	piped, err := c.evalPiped(s, dot)
	if err != nil {
		return piped, err
	}
	if err := s.checkContext(); err != nil {
		return piped, s.errorAt(c.offset, err)
	}
	result, cause, err := s.apply(&s.functions[c.slot], &c.arguments, piped, dot, c.offset)
	switch {
	case cause == nil:
		return result, err
	case c.optional && isMissing(cause):
		return reflect.Value{}, nil
	}
	return result, c.failure(s, cause)
}

// failure names the function in its error.
func (c *call) failure(s *scope, cause error) error {
	name := s.t.functions[c.slot].name
	if inner, isPlaced := cause.(*Error); isPlaced && name == "include" { //nolint:errorlint // only its very own error
		return inner
	}
	err := fmt.Errorf("%s: %w", name, cause)
	// A key such as title or date, written without its dot, calls that function.
	lacksArguments := strings.Contains(cause.Error(), "it takes") || strings.Contains(cause.Error(), "it needs")
	if c.count() == 0 && lacksArguments {
		err = fmt.Errorf("%w; a key is written .%s", err, name)
	}
	return s.errorAt(c.offset, err)
}

// apply evaluates the arguments, and calls f. cause is f's own error, and err that of an argument, which has its place.
func (s *scope) apply(f *function, a *arguments, piped, dot reflect.Value, offset int) (result reflect.Value, cause, err error) {
	t := f.value.Type()
	if cause := checkCount(t, a.count()); cause != nil {
		return result, cause, nil
	}
	if f.direct != nil {
		args, err := a.asAny(s, piped, dot)
		if err != nil {
			return result, nil, err
		}
		v, cause := callDirectly(f.direct, args)
		return reflect.ValueOf(v), cause, nil
	}

	var loans []value.Loan
	args := make([]reflect.Value, a.count())
	for i := range args {
		v, at, parameter := piped, offset, value.Parameter(t, i)
		if i < len(a.given) {
			at = a.given[i].position()
			if v, err = evalAs(a.given[i], parameter, s, dot); err != nil {
				return result, nil, err
			}
		}
		if f.lends == lendsAll || (f.lends == lendsTyped && parameter != anyType) {
			v = s.lend(v, &loans)
		}
		if args[i], err = fit(v, parameter); err != nil {
			return result, nil, s.errorAt(at, fmt.Errorf("%s: %w", f.name, err))
		}
	}
	result, cause = callByReflection(f.value, args)
	for _, loan := range loans {
		result = keepingAddress(result, loan.Settle)
	}
	return unboxed(result), cause, nil
}

func (a *arguments) asAny(s *scope, piped, dot reflect.Value) ([]any, error) {
	args := make([]any, a.count())
	for i, x := range a.given {
		v, err := x.eval(s, dot)
		if err != nil {
			return nil, err
		}
		args[i] = value.Interface(v)
	}
	if a.piped != nil {
		args[len(a.given)] = value.Interface(piped)
	}
	return args, nil
}

// evalAs lets a constant take the type of its parameter.
func evalAs(x expression, parameter reflect.Type, s *scope, dot reflect.Value) (reflect.Value, error) {
	if c, ok := x.(*constant); ok && parameter != anyType {
		if v, ok := c.as(parameter); ok {
			return v, nil
		}
	}
	return x.eval(s, dot)
}

func checkCount(t reflect.Type, given int) error {
	least := t.NumIn()
	if t.IsVariadic() {
		least--
	}
	if given == least || (given > least && t.IsVariadic()) {
		return nil
	}
	return errCount(least, t.IsVariadic(), given)
}

func errCount(least int, orMore bool, given int) error {
	wanted := fmt.Sprint(least, " arguments")
	if least == 1 {
		wanted = "1 argument"
	}
	if orMore {
		wanted = "at least " + wanted
	}
	return fmt.Errorf("it takes %s, not %d", wanted, given)
}

// fit returns v as a parameter takes it. As Go does for a method, it follows a pointer or takes an address.
func fit(v reflect.Value, parameter reflect.Type) (reflect.Value, error) {
	switch {
	case parameter == valueType && (!v.IsValid() || v.Type() != valueType):
		return reflect.ValueOf(v), nil
	case !v.IsValid() && canBeNil(parameter):
		return reflect.Zero(parameter), nil
	case !v.IsValid():
		return v, value.ErrNull
	case v.Type().AssignableTo(parameter):
		return v, nil
	case v.Kind() == reflect.Pointer && v.Type().Elem().AssignableTo(parameter):
		if v.IsNil() {
			return v, value.ErrNull
		}
		return v.Elem(), nil
	case v.CanAddr() && reflect.PointerTo(v.Type()).AssignableTo(parameter):
		return v.Addr(), nil
	}
	return v, fmt.Errorf("it takes a value of the type %s, not %s", parameter, value.Kind(v.Interface()))
}

func canBeNil(t reflect.Type) bool {
	switch t.Kind() {
	case reflect.Chan, reflect.Func, reflect.Interface, reflect.Map, reflect.Pointer, reflect.Slice:
		return true
	}
	return false
}

func callDirectly(f func([]any) (any, error), args []any) (_ any, err error) {
	defer catchPanic(&err)
	return f(args)
}

func callByReflection(f reflect.Value, args []reflect.Value) (_ reflect.Value, err error) {
	defer catchPanic(&err)
	results := f.Call(args)
	if len(results) == 2 && !results[1].IsNil() {
		return reflect.Value{}, results[1].Interface().(error)
	}
	if results[0].Type() == valueType {
		return results[0].Interface().(reflect.Value), nil
	}
	return results[0], nil
}

// catchPanic, when deferred, turns the panic of a function into its error.
func catchPanic(err *error) {
	switch cause := recover().(type) {
	case nil:
	case error:
		*err = cause
	default:
		*err = errors.New(fmt.Sprint(cause))
	}
}

// lend returns the plain form of an argument, for a program's code, and adds to the loans of its call.
func (e *Engine) lend(v reflect.Value, loans *[]value.Loan) reflect.Value {
	if e.input.NewLoan == nil {
		return keepingAddress(v, value.AllPlain)
	}
	loan := e.input.NewLoan()
	*loans = append(*loans, loan)
	return keepingAddress(v, loan.Lend)
}

// keepingAddress lets a struct pass by change as it is, so that a method can still take its address.
func keepingAddress(v reflect.Value, change func(any) any) reflect.Value {
	if !v.IsValid() || (v.CanAddr() && v.Kind() != reflect.Interface) {
		return v
	}
	return reflect.ValueOf(change(v.Interface()))
}
