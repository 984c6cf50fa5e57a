package templates

import (
	"encoding/json"
	"reflect"
	"text/template"

	"github.com/texsnip/snip/internal/limit"
	"github.com/texsnip/snip/internal/value"
	"github.com/texsnip/snip/units"
)

// The values of if, with and range, and the arguments of methods, pass through
// these functions. Each takes and returns a reflect.Value, so that what it leaves
// alone keeps its address, and with that its pointer's methods.

// truth replaces a value that is false, but that text/template would take for
// true: a zero that is held as text or a struct, a cell that says false, and a NULL.
func truth(v reflect.Value) reflect.Value {
	held := value.Interface(v)
	if seems, _ := template.IsTrue(held); !seems || value.IsTrue(held) {
		return v
	}
	meaning := value.Indirect(value.Meaning(held))
	if seems, _ := template.IsTrue(meaning); !seems {
		return reflect.ValueOf(meaning)
	}
	return reflect.ValueOf(0)
}

// keepingAddress lets a struct pass by unwrap as it is, so that text/template can
// still take its address for a method that wants a pointer.
func keepingAddress(unwrap func(any) any) func(reflect.Value) reflect.Value {
	return func(v reflect.Value) reflect.Value {
		if !v.IsValid() || v.CanAddr() && v.Kind() != reflect.Interface {
			return v
		}
		return reflect.ValueOf(unwrap(v.Interface()))
	}
}

// lend returns the plain form of an argument, for a program's code.
func (e *Engine) lend(v reflect.Value) reflect.Value {
	if e.input.NewLoan == nil {
		return keepingAddress(value.AllPlain)(v)
	}
	loan := e.input.NewLoan()
	e.loans = append(e.loans, loan)
	return keepingAddress(loan.Lend)(v)
}

// settle takes the result of a call that was lent so many arguments.
func (e *Engine) settle(lent int, result reflect.Value) reflect.Value {
	if e.input.NewLoan == nil {
		return result
	}
	rest := len(e.loans) - lent
	for _, loan := range e.loans[rest:] {
		result = keepingAddress(loan.Settle)(result)
	}
	e.loans = e.loans[:rest]
	return result
}

// count charges a loop's passes in advance, so that a runaway stops at once.
func (e *Engine) count(v reflect.Value) (reflect.Value, error) {
	v, err := e.rangeable(v)
	if err != nil {
		return v, err
	}
	passes := 0
	switch over := follow(v); {
	case over.CanInt():
		passes = int(max(0, min(over.Int(), limit.Steps+1)))
	case over.CanUint():
		passes = int(min(over.Uint(), limit.Steps+1))
	case over.Kind() == reflect.Slice, over.Kind() == reflect.Map:
		passes = over.Len()
	}
	return v, e.charge(passes)
}

func (e *Engine) charge(passes int) error {
	e.steps += passes
	return limit.Check("passes through loops", e.steps, limit.Steps)
}

// rangeable replaces what text/template cannot range over: a count that is held
// as no int, and a table.
func (e *Engine) rangeable(v reflect.Value) (reflect.Value, error) {
	held := value.Interface(v)
	switch held.(type) {
	case json.Number, value.Cell, units.Quantity:
		n, err := value.Int(held)
		return reflect.ValueOf(n), err
	case *value.Record, *markup:
		return reflect.ValueOf(value.Plain(held)), nil
	}
	if e.input.Rows == nil {
		return v, nil
	}
	rows, isTable, err := e.input.Rows(held)
	if isTable {
		v = reflect.ValueOf(rows)
	}
	return v, err
}
