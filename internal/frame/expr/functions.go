package expr

import (
	"errors"
	"fmt"
	"math"
	"strings"

	"github.com/texsnip/snip/internal/suggest"
	"github.com/texsnip/snip/units"
)

// function is a function or an operator. None of the values that it gets is missing.
type function struct {
	name        string
	usage       string
	least, most int // values
	takes       extras
	dropsUnit   bool
	apply       applier
}

type applier func(e *Evaluator, args []Value) (Value, error)

// extras are the values that not every function has a meaning for.
type extras uint8

const (
	money extras = 1 << iota
	infinities
	asymmetry
	dates

	amounts = money | infinities
	linear  = amounts | asymmetry
)

const many = math.MaxInt

var functions = []*function{
	{name: "abs", usage: "abs(x)", least: 1, most: 1, takes: amounts, apply: unary((*Evaluator).abs)},
	{name: "neg", usage: "neg(x)", least: 1, most: 1, takes: linear, apply: unary((*Evaluator).negate)},
	{name: "sqrt", usage: "sqrt(x)", least: 1, most: 1, apply: (*Evaluator).sqrt},
	{name: "pow", usage: "pow(x, power)", least: 2, most: 2, apply: folded((*Evaluator).power)},
	{name: "mod", usage: "mod(x, divisor)", least: 2, most: 2, apply: folded((*Evaluator).mod)},
	{name: "round", usage: "round(x) or round(x, places)", least: 1, most: 2, takes: amounts, apply: (*Evaluator).round},
	{name: "floor", usage: "floor(x)", least: 1, most: 1, takes: amounts, apply: unary((*Evaluator).floor)},
	{name: "ceil", usage: "ceil(x)", least: 1, most: 1, takes: amounts, apply: unary((*Evaluator).ceil)},
	{name: "sin", usage: "sin(angle)", least: 1, most: 1, apply: ofQuantity(units.Quantity.Sin)},
	{name: "cos", usage: "cos(angle)", least: 1, most: 1, apply: ofQuantity(units.Quantity.Cos)},
	{name: "tan", usage: "tan(angle)", least: 1, most: 1, apply: ofQuantity(units.Quantity.Tan)},
	{name: "asin", usage: "asin(x)", least: 1, most: 1, apply: ofQuantity(units.Quantity.Asin)},
	{name: "acos", usage: "acos(x)", least: 1, most: 1, apply: ofQuantity(units.Quantity.Acos)},
	{name: "atan", usage: "atan(x)", least: 1, most: 1, apply: ofQuantity(units.Quantity.Atan)},
	{name: "ln", usage: "ln(x)", least: 1, most: 1, apply: ofQuantity(units.Quantity.Ln)},
	{name: "log10", usage: "log10(x)", least: 1, most: 1, apply: ofQuantity(units.Quantity.Log10)},
	{name: "exp", usage: "exp(x)", least: 1, most: 1, apply: ofQuantity(units.Quantity.Exp)},
	{name: "min", usage: "min(a, b, ...)", least: 2, most: many, takes: amounts, apply: folded((*Evaluator).lesser)},
	{name: "max", usage: "max(a, b, ...)", least: 2, most: many, takes: amounts, apply: folded((*Evaluator).greater)},
	{name: "sum", usage: "sum(a, b, ...)", least: 2, most: many, takes: linear, apply: folded((*Evaluator).add)},
	{name: "mean", usage: "mean(a, b, ...)", least: 2, most: many, takes: linear, apply: (*Evaluator).mean},
	{name: "weightedMean", usage: "weightedMean(a, b, ...)", least: 2, most: many, takes: money, apply: (*Evaluator).weightedMean},
	{name: "median", usage: "median(a, b, ...)", least: 2, most: many, takes: amounts, apply: (*Evaluator).median},
	{name: "stddev", usage: "stddev(a, b, ...)", least: 2, most: many, takes: money, apply: (*Evaluator).stddev},
	{name: "value", usage: "value(x)", least: 1, most: 1, takes: linear, apply: unary((*Evaluator).withoutUncertainty)},
	{name: "uncertainty", usage: "uncertainty(x)", least: 1, most: 1, takes: money, apply: unary((*Evaluator).uncertainty)},
	{name: "number", usage: "number(x)", least: 1, most: 1, takes: linear, dropsUnit: true, apply: unary((*Evaluator).bare)},
}

var operators = map[string]*function{
	"+": {name: "+", takes: linear, apply: folded((*Evaluator).add)},
	"-": {name: "-", takes: linear | dates, apply: folded((*Evaluator).subtract)},
	"*": {name: "*", takes: linear, apply: folded((*Evaluator).multiply)},
	"/": {name: "/", takes: linear, apply: folded((*Evaluator).divide)},
	"^": {name: "a power", apply: folded((*Evaluator).power)},
}

var negation = &function{name: "-", takes: linear, apply: unary((*Evaluator).negate)}

func findFunction(name string) (*function, error) {
	if strings.EqualFold(name, "log") { // which is ln in Python, and log10 in a spreadsheet
		return nil, errors.New("log could be to either base; write ln or log10")
	}
	var names []string
	for _, f := range functions {
		if strings.EqualFold(f.name, name) {
			return f, nil
		}
		names = append(names, f.name)
	}
	return nil, fmt.Errorf("no function %q%s", name, suggest.Hint(name, names))
}

// miscount explains a call with too few values or too many.
func (f *function) miscount() error {
	if f.most == many { // mean(x) is likely meant to go down the column
		return fmt.Errorf("%s goes along the row, and is written %s; aggregate and summary go down a column", f.name, f.usage)
	}
	return fmt.Errorf("%s is written %s", f.name, f.usage)
}

func unary(op func(*Evaluator, Value) (Value, error)) applier {
	return func(e *Evaluator, args []Value) (Value, error) { return op(e, args[0]) }
}

// folded applies an operation on two values to all, from the left.
func folded(op func(e *Evaluator, a, b Value) (Value, error)) applier {
	return func(e *Evaluator, args []Value) (Value, error) {
		result := args[0]
		for _, next := range args[1:] {
			var err error
			result, err = op(e, result, next)
			if err != nil {
				return Value{}, err
			}
		}
		return result, nil
	}
}

// ofQuantity makes a function of one from package units, which sees 25% as 0.25.
func ofQuantity(op func(units.Quantity) (units.Quantity, error)) applier {
	return func(e *Evaluator, args []Value) (Value, error) {
		v, err := e.withoutShare(args[0])
		if err != nil {
			return v, err
		}
		return e.onQuantity(v, op)
	}
}
