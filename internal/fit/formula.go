// Package fit finds the parameters of a formula by least squares. Points and a [Formula]
// come in, and a [Solution] with correlated uncertainties goes out. It computes with floats, and
// knows neither units nor columns: package query compiles a model to a formula, and calls [Solve].
//
// Read solve.go first. start.go finds where to begin, and solution.go what can be said of the result.
package fit

import (
	"math"
	"slices"
)

// A Formula is a function of some variables and parameters. The zero value is ready to be built, and its last term is its value.
type Formula struct {
	terms      []term
	parameters int
}

// A Term is a part of a formula.
type Term int

type term struct {
	op       operation
	args     [3]Term
	constant float64
	index    int // of a variable or a parameter
}

type operation uint8

const (
	constant operation = iota
	variable
	parameter
	add
	subtract
	multiply
	divide
	power
	least
	most
	less
	lessOrEqual
	equal
	choose
	negate // the first of those with one argument
	abs
	sqrt
	exp
	ln
	log10
	sin
	cos
	tan
	asin
	acos
	atan
	floor
	ceil
)

var operations = map[string]operation{
	"+": add, "-": subtract, "*": multiply, "/": divide, "pow": power, "min": least, "max": most,
	"<": less, "<=": lessOrEqual, "=": equal, "if": choose, "neg": negate, "abs": abs, "sqrt": sqrt, "exp": exp, "ln": ln, "log10": log10,
	"sin": sin, "cos": cos, "tan": tan, "asin": asin, "acos": acos, "atan": atan, "floor": floor, "ceil": ceil,
}

// Has reports whether [Formula.Apply] knows a function.
func Has(name string) bool { return operations[name] != 0 }

func (op operation) arguments() int {
	switch {
	case op < add:
		return 0
	case op == choose:
		return 3
	case op < negate:
		return 2
	}
	return 1
}

func (f *Formula) append(t term) Term {
	f.terms = append(f.terms, t)
	return Term(len(f.terms) - 1)
}

// Constant adds a number.
func (f *Formula) Constant(value float64) Term { return f.append(term{op: constant, constant: value}) }

// Variable adds one of those that each point has.
func (f *Formula) Variable(index int) Term { return f.append(term{op: variable, index: index}) }

// Parameter adds one of those that are to be found.
func (f *Formula) Parameter(index int) Term {
	f.parameters = max(f.parameters, index+1)
	return f.append(term{op: parameter, index: index})
}

// Apply adds a function or an operator, by its name in expressions. A comparison gives 1 or 0.
func (f *Formula) Apply(name string, args ...Term) Term {
	t := term{op: operations[name]}
	copy(t.args[:], args)
	return f.append(t)
}

// A Calculator works a formula out. It serves one goroutine.
type Calculator struct {
	terms          []term
	values, slopes []float64 // of each term, and of the formula in it
}

// Calculator returns one for f.
func (f *Formula) Calculator() *Calculator {
	return &Calculator{f.terms, make([]float64, len(f.terms)), make([]float64, len(f.terms))}
}

// Value returns that of the formula at a point. It is NaN or infinite where the formula has none.
func (c *Calculator) Value(variables, parameters []float64) float64 {
	v := c.values
	for i := range c.terms {
		t := &c.terms[i]
		switch t.op {
		case constant:
			v[i] = t.constant
		case variable:
			v[i] = variables[t.index]
		case parameter:
			v[i] = parameters[t.index]
		case choose:
			v[i] = v[t.args[2]]
			if v[t.args[0]] != 0 {
				v[i] = v[t.args[1]]
			}
		default:
			v[i] = t.op.of(v[t.args[0]], v[t.args[1]])
		}
	}
	return v[len(v)-1]
}

var ofOne = [...]func(float64) float64{
	abs: math.Abs, sqrt: math.Sqrt, exp: math.Exp, ln: math.Log, log10: math.Log10, sin: math.Sin, cos: math.Cos, tan: math.Tan,
	asin: math.Asin, acos: math.Acos, atan: math.Atan, floor: math.Floor, ceil: math.Ceil,
}

func (op operation) of(a, b float64) float64 {
	switch op {
	case add:
		return a + b
	case subtract:
		return a - b
	case multiply:
		return a * b
	case divide:
		return a / b
	case power:
		if b == 2 { // which is most powers, and ten times as fast
			return a * a
		}
		return math.Pow(a, b)
	case least:
		return min(a, b)
	case most:
		return max(a, b)
	case less:
		return oneIf(a < b)
	case lessOrEqual:
		return oneIf(a <= b)
	case equal:
		return oneIf(a == b)
	case negate:
		return -a
	default:
		return ofOne[op](a)
	}
}

func oneIf(condition bool) float64 {
	if condition {
		return 1
	}
	return 0
}

// gradient sets how the last [Calculator.Value] moves with each parameter. It goes through the terms backwards, by the chain rule.
func (c *Calculator) gradient(into []float64) {
	clear(into)
	clear(c.slopes)
	v, slopes := c.values, c.slopes
	slopes[len(slopes)-1] = 1
	for i := len(slopes) - 1; i >= 0; i-- {
		t, slope := &c.terms[i], slopes[i]
		switch {
		case slope == 0, t.op < parameter: // a branch that is not taken may have no value
		case t.op == parameter:
			into[t.index] += slope
		case t.op == choose:
			slopes[t.args[2-int(oneIf(v[t.args[0]] != 0))]] += slope
		default:
			inA, inB := t.op.partials(v[t.args[0]], v[t.args[1]], v[i])
			slopes[t.args[0]] += slope * inA
			if t.op < negate {
				slopes[t.args[1]] += slope * inB
			}
		}
	}
}

// partials returns the slopes of a result in its two arguments.
func (op operation) partials(a, b, result float64) (inA, inB float64) {
	switch op {
	case add:
		return 1, 1
	case subtract:
		return 1, -1
	case multiply:
		return b, a
	case divide:
		return 1 / b, -result / b
	case power:
		if a == 0 { // as at the origin of a power law, which no parameter moves
			return oneIf(b == 1), 0
		}
		return b * result / a, result * math.Log(math.Abs(a))
	case least, most:
		return oneIf(result == a), oneIf(result != a)
	case negate:
		return -1, 0
	case abs:
		return math.Copysign(1, a), 0
	case sqrt:
		if a == 0 {
			return 0, 0
		}
		return 0.5 / result, 0
	case exp:
		return result, 0
	case ln:
		return 1 / a, 0
	case log10:
		return 1 / (a * math.Ln10), 0
	case sin:
		return math.Cos(a), 0
	case cos:
		return -math.Sin(a), 0
	case tan:
		return 1 + result*result, 0
	case asin:
		return 1 / math.Sqrt(1-a*a), 0
	case acos:
		return -1 / math.Sqrt(1-a*a), 0
	case atan:
		return 1 / (1 + a*a), 0
	default:
		return 0, 0
	}
}

// linear returns parameters that the formula is linear in, all at once, as A and B are in A*exp(-t/tau)+B.
// For any values of the others, the best ones of these can be solved for.
func (f *Formula) linear() []bool {
	isLinear := make([]bool, f.parameters)
	for i := range isLinear {
		isLinear[i] = true
		isLinear[i] = f.degreeIn(isLinear) <= 1
	}
	return isLinear
}

// degreeIn returns 0 if the formula has none of some parameters, 1 if it is linear in them, and else more.
func (f *Formula) degreeIn(parameters []bool) int {
	const more = 2
	degrees := make([]int, len(f.terms))
	for i, t := range f.terms {
		var of [3]int
		for k, arg := range t.args[:t.op.arguments()] {
			of[k] = degrees[arg]
		}
		switch t.op {
		case parameter:
			degrees[i] = int(oneIf(parameters[t.index]))
		case add, subtract, negate:
			degrees[i] = max(of[0], of[1])
		case multiply:
			degrees[i] = min(of[0]+of[1], more)
		case divide:
			degrees[i] = max(of[0], more*of[1])
		case choose:
			degrees[i] = max(more*of[0], of[1], of[2])
		default:
			degrees[i] = more * slices.Max(of[:])
		}
		degrees[i] = min(degrees[i], more)
	}
	return degrees[len(degrees)-1]
}

// inWave reports a parameter that stands within a sine or a cosine, and so may be a frequency or a period.
func (f *Formula) inWave(index int) bool {
	holds := make([]bool, len(f.terms))
	for i, t := range f.terms {
		holds[i] = (t.op == parameter && t.index == index) || slices.ContainsFunc(t.args[:t.op.arguments()], func(arg Term) bool { return holds[arg] })
		if holds[i] && (t.op == sin || t.op == cos) {
			return true
		}
	}
	return false
}
