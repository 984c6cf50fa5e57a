package expr

import (
	"errors"
	"fmt"

	"github.com/texsnip/snip/units"
)

// Evaluator works out an expression, for one row after another. It serves one goroutine.
type Evaluator struct {
	// Guess is the last thing that it had to assume, and that the user should know.
	Guess string

	expression    *Expression
	system        units.System
	plainPercents bool // the expression divides by 100 itself
	stack         []Value
}

// Evaluator returns one for x, whose cells have units of the system.
func (x *Expression) Evaluator(system units.System) *Evaluator {
	return &Evaluator{expression: x, system: system, plainPercents: x.dividesByHundred()}
}

var errDate = errors.New("a date can only be taken from another date")

// Evaluate returns the value of the expression, given one for each of its Names.
func (e *Evaluator) Evaluate(cells []Value) (Value, error) {
	e.stack = e.stack[:0]
	for _, s := range e.expression.steps {
		var v Value
		var err error
		switch {
		case s.function != nil:
			first := len(e.stack) - s.arguments
			v, err = e.call(s.function, e.stack[first:])
			e.stack = e.stack[:first]
		case s.literal != nil:
			v = *s.literal
		case e.plainPercents && cells[s.name].unitText() == "%":
			v, err = e.withoutUnit(cells[s.name])
		default:
			v = cells[s.name]
		}
		if err != nil {
			return Value{}, err
		}
		e.stack = append(e.stack, v)
	}
	if e.stack[0].kind == date {
		return Value{}, errDate
	}
	return e.stack[0], nil
}

// call does what all functions have in common, so that each sees only what it takes.
func (e *Evaluator) call(f *function, args []Value) (Value, error) {
	var from origin
	for i := range args {
		if args[i].kind == missing {
			return Value{}, nil
		}
		from = from.with(args[i].origin)
	}
	for i := range args {
		if err := f.check(&args[i]); err != nil {
			return Value{}, err
		}
	}
	v, err := f.apply(e, args)
	if err != nil {
		return Value{}, err
	}
	if v.money != nil && v.hasUnit() {
		return Value{}, errMoneyAndUnit
	}
	v.origin = from
	v.hadUnit = from.hadUnit && !f.dropsUnit || v.hasUnit() // asin brings its own
	return v, nil
}

func (f *function) check(v *Value) error {
	switch {
	case v.ends != nil && f.takes&asymmetry == 0:
		return errAsymmetric
	case v.kind == date && f.takes&dates == 0:
		return errDate
	case v.kind == infinite && f.takes&infinities == 0:
		return fmt.Errorf("%s does not take an infinity", f.name)
	case v.money != nil && f.takes&money == 0:
		return fmt.Errorf("%s does not take money; number(x) drops the currency", f.name)
	}
	return nil
}
