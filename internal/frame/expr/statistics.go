package expr

import (
	"cmp"
	"slices"

	"github.com/texsnip/snip/units"
)

func (e *Evaluator) lesser(a, b Value) (Value, error) { return e.extreme(a, b, -1) }

func (e *Evaluator) greater(a, b Value) (Value, error) { return e.extreme(a, b, +1) }

// extreme returns b if it lies on the given side of a, and else a. Either is in the unit of a.
func (e *Evaluator) extreme(a, b Value, side int) (Value, error) {
	both, money, err := e.inOneUnit([]Value{a, b})
	if err != nil {
		return Value{}, err
	}
	a, b = both[0], both[1]
	if compare(b, a) == side {
		a = b
	}
	if a.kind == finite {
		a.money = money
	}
	return a, nil
}

// compare orders two values that are in one unit.
func compare(a, b Value) int {
	return cmp.Or(cmp.Compare(a.infinity(), b.infinity()), a.decimal().Cmp(b.decimal()))
}

func (v Value) infinity() int {
	if v.kind == infinite {
		return v.sign()
	}
	return 0
}

// inOneUnit converts values, in place, to the unit of the first, and returns their currency.
func (e *Evaluator) inOneUnit(values []Value) ([]Value, *currency, error) {
	var money *currency
	var err error
	for i := range values {
		money, err = money.plus(values[i].money)
		if err != nil {
			return nil, nil, err
		}
		values[0], values[i], err = e.alike(values[0], values[i])
		if err != nil {
			return nil, nil, err
		}
	}
	unit := values[0].preparedUnit()
	for i := range values {
		values[i], _, err = e.alike(values[i], values[0])
		if err != nil {
			return nil, nil, err
		}
		values[i], err = e.convert(values[i], unit)
		if err != nil {
			return nil, nil, err
		}
	}
	return values, money, nil
}

// mean carries the uncertainties of the values, and says nothing of their scatter.
func (e *Evaluator) mean(args []Value) (Value, error) {
	if !args[0].isSimple() && isTemperature(args[0].Unit()) {
		return e.meanTemperature(args)
	}
	return e.average(args)
}

func (e *Evaluator) average(args []Value) (Value, error) {
	sum, err := folded((*Evaluator).add)(e, args)
	if err != nil {
		return Value{}, err
	}
	mean, err := e.divide(sum, Value{kind: finite, exact: whole(len(args))})
	mean.digits.places = sum.digits.places
	return mean, err
}

// meanTemperature goes by the differences from the first, as temperatures have no sum.
func (e *Evaluator) meanTemperature(args []Value) (Value, error) {
	args, _, err := e.inOneUnit(args)
	if err != nil {
		return Value{}, err
	}
	first := args[0]
	for i := range args {
		args[i], err = e.subtract(args[i], first)
		if err != nil {
			return Value{}, err
		}
	}
	offset, err := e.average(args)
	if err != nil {
		return Value{}, err
	}
	return e.add(first, offset)
}

// stddev is the scatter of the values, with n - 1 below the line. It has no uncertainty.
func (e *Evaluator) stddev(args []Value) (Value, error) { return e.statistic(units.StdDev, args) }

func (e *Evaluator) weightedMean(args []Value) (Value, error) {
	v, err := e.statistic(units.WeightedMean, args)
	v.uncertain = true
	return v, err
}

// median is the middle value, or the mean of the middle two.
func (e *Evaluator) median(args []Value) (Value, error) {
	args, money, err := e.inOneUnit(args)
	if err != nil {
		return Value{}, err
	}
	slices.SortStableFunc(args, compare)
	middle := len(args) / 2
	v := args[middle]
	if len(args)%2 == 0 {
		v, err = e.mean(args[middle-1 : middle+1])
	}
	if v.kind == finite {
		v.money = money
	}
	return v, err
}

// statistic applies one of package units.
func (e *Evaluator) statistic(f func(...units.Quantity) (units.Quantity, error), args []Value) (Value, error) {
	args, money, err := e.inOneUnit(args)
	if err != nil {
		return Value{}, err
	}
	quantities := make([]units.Quantity, len(args))
	for i, v := range args {
		quantities[i], err = e.asQuantity(v)
		if err != nil {
			return Value{}, err
		}
	}
	q, err := f(quantities...)
	return Value{kind: finite, quantity: &q, money: money}, err
}
