package expr

import "github.com/texsnip/snip/internal/amount"

// Evaluator works out an expression, for one row after another. It serves one goroutine.
type Evaluator struct {
	amount.Calculator

	expression    *Expression
	plainPercents bool // the expression divides by 100 itself
	stack         []amount.Amount
}

// Evaluator returns one for x.
func (x *Expression) Evaluator() *Evaluator {
	return &Evaluator{expression: x, plainPercents: x.dividesByHundred()}
}

// Evaluate returns the value of the expression, given one for each of its Names.
func (e *Evaluator) Evaluate(cells []amount.Amount) (amount.Amount, error) {
	e.stack = e.stack[:0]
	for _, s := range e.expression.steps {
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
			e.stack = append(e.stack, cells[s.name].WithoutPercent())
		default:
			e.stack = append(e.stack, cells[s.name])
		}
	}
	if e.stack[0].IsDate() {
		return amount.Amount{}, amount.ErrDate
	}
	return e.stack[0], nil
}
