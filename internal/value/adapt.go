package value

import (
	"encoding/json"
	"fmt"
	"reflect"
	"slices"
	"time"
)

var (
	anyType    = reflect.TypeFor[any]()
	errorType  = reflect.TypeFor[error]()
	stringType = reflect.TypeFor[string]()
	numberType = reflect.TypeFor[json.Number]()
	boolType   = reflect.TypeFor[bool]()
	timeType   = reflect.TypeFor[time.Time]()
	valueType  = reflect.TypeFor[reflect.Value]()
)

// A Loan gives the arguments of one call to a program's code, which takes only plain values.
type Loan interface {
	Lend(arg any) any
	Settle(result any) any // when the call has returned
}

// Unwrapping returns a template function that calls f with numbers, text, truth
// values and times as the types that it takes, and lends it the arguments that
// may be of any type. What is no template function is returned as it is, for
// text/template to refuse.
func Unwrapping(f any, newLoan func() Loan) any {
	inner := reflect.ValueOf(f)
	if inner.Kind() != reflect.Func {
		return f
	}
	t := inner.Type()
	fails := t.NumOut() == 2 && t.Out(1) == errorType
	if t.NumOut() != 1 && !fails {
		return f
	}
	// A result that was lent comes back as a value of another type.
	result := t.Out(0)
	lends := takesAnything(t)
	if lends && result != valueType {
		result = anyType
	}
	outer := reflect.FuncOf(widened(t), []reflect.Type{result, errorType}, t.IsVariadic())
	return reflect.MakeFunc(outer, func(args []reflect.Value) []reflect.Value {
		var loan Loan
		if lends {
			loan = newLoan()
		}
		args = spread(args, t.IsVariadic())
		for i, arg := range args {
			var err error
			args[i], err = argument(arg, Parameter(t, i), loan)
			if err != nil {
				return []reflect.Value{reflect.Zero(result), reflect.ValueOf(&err).Elem()}
			}
		}
		results := append(inner.Call(args), reflect.Zero(errorType))[:2]
		if lends && result == anyType {
			results[0] = reflect.ValueOf(new(loan.Settle(results[0].Interface()))).Elem()
		} else if lends {
			loan.Settle(nil)
		}
		return results
	}).Interface()
}

func takesAnything(f reflect.Type) bool {
	for i := range f.NumIn() {
		if Parameter(f, i) == anyType {
			return true
		}
	}
	return false
}

// Parameter returns the type that a function takes as its argument i.
func Parameter(f reflect.Type, i int) reflect.Type {
	last := f.NumIn() - 1
	if f.IsVariadic() && i >= last {
		return f.In(last).Elem()
	}
	return f.In(i)
}

// widened returns the parameters of f, with any for those that argument converts
// to, as text/template would refuse a Cell or a number of another type there.
func widened(f reflect.Type) []reflect.Type {
	in := make([]reflect.Type, f.NumIn())
	for i := range in {
		in[i] = Parameter(f, i)
		if isConverted(in[i]) {
			in[i] = anyType
		}
	}
	if f.IsVariadic() {
		in[len(in)-1] = reflect.SliceOf(in[len(in)-1])
	}
	return in
}

func isConverted(t reflect.Type) bool {
	return t == stringType || t == numberType || t == boolType || t == timeType || isFloat(t) || isInteger(t)
}

func isFloat(t reflect.Type) bool { return t.Kind() == reflect.Float32 || t.Kind() == reflect.Float64 }

// isInteger leaves out named types, as the 5 of a file is no time.Duration, and
// uint64, whose largest constants text/template can pass only as that.
func isInteger(t reflect.Type) bool {
	return t.PkgPath() == "" && reflect.Int <= t.Kind() && t.Kind() <= reflect.Uint32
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

// argument returns arg as the type that a function takes. The engine has lent it
// already if the parameter has any other type than these.
func argument(arg reflect.Value, to reflect.Type, loan Loan) (reflect.Value, error) {
	switch {
	case isConverted(to):
		return convert(AsCell(arg.Interface()), to)
	case to == anyType:
		return reflect.ValueOf(new(loan.Lend(arg.Interface()))).Elem(), nil
	}
	return arg, nil
}

func convert(v any, to reflect.Type) (reflect.Value, error) {
	if reflect.TypeOf(v) == to {
		return reflect.ValueOf(v), nil
	}
	if n := Inspect(v); n.Shape != NullShape && n.Type() == to { // a pointer to one
		return n.v, nil
	}
	v = Indirect(v)
	switch {
	case to == stringType && isTextOrNumber(Typed(v)):
		s, err := Text(Typed(v))
		return reflect.ValueOf(s), err
	case to == numberType && isTextOrNumber(Plain(v)):
		s, err := Text(Plain(v))
		return reflect.ValueOf(json.Number(s)), err
	case to == boolType && reflect.TypeOf(Meaning(v)) == boolType:
		return reflect.ValueOf(Meaning(v)), nil
	case to == timeType && v != nil:
		t, err := Time(v)
		return reflect.ValueOf(t), err
	case isFloat(to) && spellsNumber(v):
		x, err := float(v)
		return reflect.ValueOf(x).Convert(to), err
	case isInteger(to) && spellsNumber(v):
		return integer(v, to)
	}
	return reflect.Value{}, fmt.Errorf("it takes a value of the type %s, not %s", to, Kind(v))
}

func isTextOrNumber(v any) bool { return reflect.TypeOf(v) == stringType || IsBareNumber(v) }

func spellsNumber(v any) bool {
	if IsBareNumber(Bare(v)) {
		return true
	}
	text, isText := Meaning(v).(string)
	if !isText {
		return false
	}
	_, err := Number(text)
	return err == nil
}

func float(v any) (float64, error) {
	if rv := reflect.ValueOf(v); rv.CanFloat() { // NaN and the infinities too
		return rv.Float(), nil
	}
	d, err := Number(Bare(v))
	return d.Float64(), err
}

func integer(v any, to reflect.Type) (reflect.Value, error) {
	n, err := Int(Bare(v))
	if err != nil {
		return reflect.Value{}, err
	}
	converted := reflect.ValueOf(n).Convert(to)
	if n < 0 && converted.CanUint() || converted.Convert(reflect.TypeFor[int]()).Int() != int64(n) {
		return reflect.Value{}, fmt.Errorf("%d does not fit the type %s", n, to)
	}
	return converted, nil
}
