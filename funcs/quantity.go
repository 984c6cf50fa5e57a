package funcs

import (
	"errors"

	"github.com/texsnip/snip/internal/value"
	"github.com/texsnip/snip/units"
)

func (l Library) unary(f func(units.Quantity) (units.Quantity, error)) func(any) (units.Quantity, error) {
	return func(v any) (units.Quantity, error) {
		q, err := value.Quantity(l.Units, v)
		if err != nil {
			return q, err
		}
		return f(q)
	}
}

func always(f func(units.Quantity) units.Quantity) func(units.Quantity) (units.Quantity, error) {
	return func(q units.Quantity) (units.Quantity, error) { return f(q), nil }
}

func (l Library) to(args ...any) (any, error) {
	if len(args) < 2 {
		return nil, errors.New("it takes a unit, then a quantity")
	}
	q, err := value.Quantity(l.Units, args[len(args)-1])
	if err != nil {
		return nil, err
	}
	var targets []units.Unit
	for _, arg := range value.Flatten(args[:len(args)-1]) {
		u, err := value.Unit(l.Units, arg)
		if err != nil {
			return nil, err
		}
		targets = append(targets, u)
	}
	if len(targets) == 1 {
		return q.To(targets[0])
	}
	return q.Split(targets...)
}

func (l Library) compatible(a, b any) (bool, error) {
	u, err := value.Unit(l.Units, a)
	if err != nil {
		return false, err
	}
	v, err := value.Unit(l.Units, b)
	return u.Compatible(v), err
}
