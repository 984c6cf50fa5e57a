package amount

import (
	"slices"

	"github.com/texsnip/snip/units"
)

// This file has the statistics as functions of a few amounts, along a row or in a template.

// ofList makes a function of a statistic.
func ofList(name string) applier {
	return func(c *Calculator, args []Amount) (Amount, error) {
		s, err := c.sample(args)
		if err != nil {
			return Amount{}, err
		}
		return c.Of(FindStatistic(name), s)
	}
}

// sample gathers amounts, in the unit of the first.
func (c *Calculator) sample(args []Amount) (*Sample, error) {
	args, err := c.inOneUnit(args)
	s := &Sample{Ordered: true}
	for i := 0; i < len(args) && err == nil; i++ {
		err = s.Add(&args[i])
	}
	return s, err
}

// sum is what + gives, so a temperature and some differences have one.
func (c *Calculator) sum(args []Amount) (Amount, error) {
	if c.Policy == InTemplates { // where kelvins beside °C are temperatures too
		return ofList("sum")(c, args)
	}
	return folded((*Calculator).add)(c, args)
}

// mean gives measurements in a template the standard error of their scatter. If they
// have none, it carries their own uncertainties, as it always does in a column.
func (c *Calculator) mean(args []Amount) (Amount, error) {
	s, err := c.sample(args)
	if err != nil {
		return Amount{}, err
	}
	isUncertain := slices.ContainsFunc(args, Amount.IsUncertain)
	isMeasured := isUncertain || s.unit != nil
	mean, err := c.Of(FindStatistic("mean"), s)
	if err != nil || c.Policy == InColumns || !isMeasured || s.count < 2 || mean.kind != finite {
		return mean, err
	}
	size := s.scatter(s.count)
	if size.IsZero() && isUncertain {
		return mean, nil
	}
	scattered, err := onQuantities(mean, Amount{kind: finite, exact: fraction{Dividend: size}}, withScatter)
	scattered.mayBeUncertain, scattered.money, scattered.digits = true, mean.money, mean.digits
	return scattered, err
}

func withScatter(mean, size units.Quantity) (units.Quantity, error) {
	result, err := units.Sum(mean.WithoutUnit()) // which has no digits of its own, so its uncertainty picks them
	if err != nil {
		return mean, err
	}
	return result.WithUnit(mean.Unit()).WithUncertainty(size)
}

func (c *Calculator) weightedMean(args []Amount) (Amount, error) {
	s, err := c.sample(args)
	if err != nil {
		return Amount{}, err
	}
	v, err := ofQuantities(args, units.WeightedMean)
	v.mayBeUncertain, v.money = true, s.money
	return v, err
}

// ofQuantities applies a statistic of package units.
func ofQuantities(args []Amount, statistic func(...units.Quantity) (units.Quantity, error)) (Amount, error) {
	quantities := make([]units.Quantity, len(args))
	for i, v := range args {
		var err error
		if quantities[i], err = v.Quantity(); err != nil {
			return Amount{}, err
		}
	}
	q, err := statistic(quantities...)
	return Amount{kind: finite, quantity: &q}, err
}

// inOneUnit converts amounts, in place, to the unit of the first.
func (c *Calculator) inOneUnit(args []Amount) (_ []Amount, err error) {
	if slices.ContainsFunc(args, Amount.IsMoney) && slices.ContainsFunc(args, Amount.hasUnit) {
		return nil, c.errMoneyAndUnit()
	}
	for i := range args {
		if args[0], args[i], err = c.alike(args[0], args[i]); err != nil {
			return nil, err
		}
	}
	unit := args[0].preparedUnit()
	for i := range args {
		if args[i], _, err = c.alike(args[i], args[0]); err != nil {
			return nil, err
		}
		if args[i], err = c.Convert(args[i], unit); err != nil {
			return nil, err
		}
	}
	return args, nil
}
