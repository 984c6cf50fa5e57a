package amount

import (
	"fmt"
	"math"
	"strings"

	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/units"
)

// Function is a function or an operator, for [Calculator.Call].
type Function struct {
	Name        string
	Usage       string // in an expression; empty for an operator
	Least, Most int    // values

	takes     extras
	dropsUnit bool
	apply     applier // gets no amount that is missing
}

type applier func(c *Calculator, args []Amount) (Amount, error)

// extras are the amounts that not every function has a meaning for.
type extras uint8

const (
	money extras = 1 << iota
	infinities
	dates

	amounts = money | infinities
)

// Many is the Most of a function that takes any number of values.
const Many = math.MaxInt

// Functions lists the operators, and then the functions.
var Functions = []*Function{
	{Name: "+", takes: amounts, apply: folded((*Calculator).add)},
	{Name: "-", takes: amounts | dates, apply: folded((*Calculator).subtract)},
	{Name: "*", takes: amounts, apply: folded((*Calculator).multiply)},
	{Name: "/", takes: amounts, apply: folded((*Calculator).divide)},
	{Name: "±", takes: money, apply: folded((*Calculator).plusMinus)},

	{Name: "abs", Usage: "abs(x)", Least: 1, Most: 1, takes: amounts, apply: unfailing(abs)},
	{Name: "neg", Usage: "neg(x)", Least: 1, Most: 1, takes: amounts, apply: unfailing(negate)},
	{Name: "sqrt", Usage: "sqrt(x)", Least: 1, Most: 1, apply: (*Calculator).sqrt},
	{Name: "pow", Usage: "pow(x, power)", Least: 2, Most: 2, apply: folded((*Calculator).power)},
	{Name: "mod", Usage: "mod(x, divisor)", Least: 2, Most: 2, apply: folded((*Calculator).mod)},
	{Name: "round", Usage: "round(x) or round(x, places)", Least: 1, Most: 2, takes: amounts, apply: (*Calculator).round},
	{Name: "floor", Usage: "floor(x)", Least: 1, Most: 1, takes: amounts, apply: toWhole(number.Decimal.Floor)},
	{Name: "ceil", Usage: "ceil(x)", Least: 1, Most: 1, takes: amounts, apply: toWhole(number.Decimal.Ceil)},

	{Name: "sin", Usage: "sin(angle)", Least: 1, Most: 1, apply: transcendental(math.Sin, units.Quantity.Sin)},
	{Name: "cos", Usage: "cos(angle)", Least: 1, Most: 1, apply: transcendental(math.Cos, units.Quantity.Cos)},
	{Name: "tan", Usage: "tan(angle)", Least: 1, Most: 1, apply: transcendental(math.Tan, units.Quantity.Tan)},
	{Name: "asin", Usage: "asin(x)", Least: 1, Most: 1, apply: ofQuantity(units.Quantity.Asin)},
	{Name: "acos", Usage: "acos(x)", Least: 1, Most: 1, apply: ofQuantity(units.Quantity.Acos)},
	{Name: "atan", Usage: "atan(x)", Least: 1, Most: 1, apply: ofQuantity(units.Quantity.Atan)},
	{Name: "ln", Usage: "ln(x)", Least: 1, Most: 1, apply: transcendental(math.Log, units.Quantity.Ln)},
	{Name: "log10", Usage: "log10(x)", Least: 1, Most: 1, apply: transcendental(math.Log10, units.Quantity.Log10)},
	{Name: "exp", Usage: "exp(x)", Least: 1, Most: 1, apply: transcendental(math.Exp, units.Quantity.Exp)},

	{Name: "min", Usage: "min(a, b, ...)", Least: 2, Most: Many, takes: amounts, apply: ofList("min")},
	{Name: "max", Usage: "max(a, b, ...)", Least: 2, Most: Many, takes: amounts, apply: ofList("max")},
	{Name: "sum", Usage: "sum(a, b, ...)", Least: 2, Most: Many, takes: amounts, apply: (*Calculator).sum},
	{Name: "mean", Usage: "mean(a, b, ...)", Least: 2, Most: Many, takes: amounts, apply: (*Calculator).mean},
	{Name: "weightedMean", Usage: "weightedMean(a, b, ...)", Least: 2, Most: Many, takes: money, apply: (*Calculator).weightedMean},
	{Name: "median", Usage: "median(a, b, ...)", Least: 2, Most: Many, takes: amounts, apply: ofList("median")},
	{Name: "stddev", Usage: "stddev(a, b, ...)", Least: 2, Most: Many, takes: money, apply: ofList("stddev")},

	{Name: "value", Usage: "value(x)", Least: 1, Most: 1, takes: amounts, apply: unfailing(Amount.WithoutUncertainty)},
	{Name: "uncertainty", Usage: "uncertainty(x)", Least: 1, Most: 1, takes: money, apply: unary((*Calculator).uncertainty)},
	{Name: "number", Usage: "number(x)", Least: 1, Most: 1, takes: amounts, dropsUnit: true, apply: unfailing(bare)},
}

// Find returns the function or operator of a name, in any letter case, or nil.
func Find(name string) *Function {
	for _, f := range Functions {
		if strings.EqualFold(f.Name, name) {
			return f
		}
	}
	return nil
}

func unary(op func(*Calculator, Amount) (Amount, error)) applier {
	return func(c *Calculator, args []Amount) (Amount, error) { return op(c, args[0]) }
}

func unfailing(op func(Amount) Amount) applier {
	return func(_ *Calculator, args []Amount) (Amount, error) { return op(args[0]), nil }
}

// folded applies an operation on two amounts to all, from the left.
func folded(op func(c *Calculator, a, b Amount) (Amount, error)) applier {
	return func(c *Calculator, args []Amount) (Amount, error) {
		result := args[0]
		for _, next := range args[1:] {
			var err error
			result, err = op(c, result, next)
			if err != nil {
				return Amount{}, err
			}
		}
		return result, nil
	}
}

// ofQuantity makes a function of one from package units, which sees 25% as 0.25.
func ofQuantity(op func(units.Quantity) (units.Quantity, error)) applier {
	return func(c *Calculator, args []Amount) (Amount, error) {
		v, err := withoutShare(args[0])
		if err != nil {
			return v, err
		}
		if v.isRatio() && !v.isAngle() {
			c.Guess = fmt.Sprintf("a value in %s counts as the fraction that it is; %s gives its bare number", v.unitText(), c.dropper())
		}
		return onQuantity(v, op)
	}
}
