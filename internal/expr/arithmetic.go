package expr

import (
	"slices"

	"github.com/texsnip/snip/internal/amount"
	"github.com/texsnip/snip/internal/number"
)

// Arithmetic is the calls and numbers at the top of a node, ready to run for many rows.
type Arithmetic struct {
	Operands []*Node // what lies below them: columns, statistics, conditions. Each comes once
	Literals []Literal

	steps []step // in postfix order
}

// Literal is a number in an expression. What stands beside it tells whether the
// author has converted a unit by hand.
type Literal struct {
	Text       string
	Value      number.Decimal
	Multiplies bool // 100*x, x*100 or 100/x
	Divides    bool // x/100
	Raised     bool // x/2^20
}

// A step calls a function on the values before it, or else gives a literal or an operand.
type step struct {
	function  *amount.Function
	arguments int
	literal   *amount.Amount
	operand   int // its place in Operands
}

// Arithmetic returns that of n. If n is no call or number, it is the only operand.
func (n *Node) Arithmetic() *Arithmetic {
	a := new(Arithmetic)
	a.add(n)
	return a
}

func (a *Arithmetic) add(n *Node) {
	switch n.Kind {
	case Call:
		for _, arg := range n.Args {
			a.add(arg)
		}
		a.steps = append(a.steps, step{function: n.Function, arguments: len(n.Args)})
	case Number:
		if n.literal != nil {
			a.Literals = append(a.Literals, *n.literal)
		}
		a.steps = append(a.steps, step{literal: n.Value})
	default:
		at := slices.IndexFunc(a.Operands, func(other *Node) bool { return other.Source == n.Source })
		if at < 0 {
			at = len(a.Operands)
			a.Operands = append(a.Operands, n)
		}
		a.steps = append(a.steps, step{operand: at})
	}
}

// HasDivision reports whether a divides by anything.
func (a *Arithmetic) HasDivision() bool {
	return slices.ContainsFunc(a.steps, func(s step) bool { return s.function != nil && s.function.Name == "/" })
}

// MultipliesByHundred reports an expression such as 100*(a-b)/b, which makes per cents itself.
func (a *Arithmetic) MultipliesByHundred() bool {
	return slices.ContainsFunc(a.Literals, func(l Literal) bool { return l.Multiplies && l.isHundred() })
}

// dividesByHundred reports an expression such as price*vat/100, which undoes per cents itself.
func (a *Arithmetic) dividesByHundred() bool {
	return slices.ContainsFunc(a.Literals, func(l Literal) bool { return l.Divides && l.isHundred() })
}

func (l Literal) isHundred() bool { return !l.Raised && l.Value.Cmp(number.FromInt(100)) == 0 }

// Evaluator works out arithmetic, for one row after another. It serves one goroutine.
type Evaluator struct {
	amount.Calculator

	steps         []step
	plainPercents bool // the expression divides by 100 itself
	stack         []amount.Amount
}

// Evaluator returns one for a.
func (a *Arithmetic) Evaluator() *Evaluator {
	return &Evaluator{steps: a.steps, plainPercents: a.dividesByHundred()}
}

// Evaluate returns the value of the arithmetic, given one for each of its Operands.
func (e *Evaluator) Evaluate(operands []amount.Amount) (amount.Amount, error) {
	e.stack = e.stack[:0]
	for _, s := range e.steps {
		switch {
		case s.function != nil:
			first := len(e.stack) - s.arguments
			v, err := e.Call(s.function, e.stack[first:]...)
			if err != nil {
				return v, err
			}
			e.stack = append(e.stack[:first], v)
		case s.literal != nil:
			e.stack = append(e.stack, *s.literal)
		case e.plainPercents:
			e.stack = append(e.stack, operands[s.operand].WithoutPercent())
		default:
			e.stack = append(e.stack, operands[s.operand])
		}
	}
	if e.stack[0].IsDate() {
		return amount.Amount{}, amount.ErrDate
	}
	return e.stack[0], nil
}
