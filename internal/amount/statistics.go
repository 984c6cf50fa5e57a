package amount

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/units"
)

// Statistic is something to compute of a [Sample].
type Statistic struct {
	Name     string
	Title    string // of its row in a table
	Ordered  bool   // the sample has to keep its amounts
	IsSpread bool   // it is a difference, which matters on a scale of temperatures
	Scatter  string // the statistic that is shown as its uncertainty, if any

	of func(c *Calculator, s *Sample) (Amount, error) // nil for count and first, which need no numbers
}

// Statistics lists them all.
var Statistics = []Statistic{
	{Name: "count", Title: "Count"},
	{Name: "sum", Title: "Sum", of: sumOf},
	{Name: "mean", Title: "Mean", of: meanOf},
	{Name: "geomean", Title: "Geometric mean", of: geomeanOf},
	{Name: "median", Title: "Median", Ordered: true, of: quartile(2)},
	{Name: "q1", Title: "Q1", Ordered: true, of: quartile(1)},
	{Name: "q3", Title: "Q3", Ordered: true, of: quartile(3)},
	{Name: "min", Title: "Min", Ordered: true, of: extreme(0)},
	{Name: "max", Title: "Max", Ordered: true, of: extreme(4)},
	{Name: "stddev", Title: "SD", IsSpread: true, of: stddevOf},
	{Name: "sem", Title: "SEM", IsSpread: true, of: semOf},
	{Name: "first", Title: "First"},
	{Name: "mean+-stddev", Title: "Mean ± SD", Scatter: "stddev", of: meanValueOf},
	{Name: "mean+-sem", Title: "Mean ± SEM", Scatter: "sem", of: meanValueOf},
}

// FindStatistic returns the one of a name, or else the zero value.
func FindStatistic(name string) Statistic {
	for _, s := range Statistics {
		if s.Name == name {
			return s
		}
	}
	return Statistic{}
}

// NeedsNumbers reports a statistic that words do not have.
func (s Statistic) NeedsNumbers() bool { return s.of != nil }

// Why a sample has no statistic.
var (
	ErrTooFew     = errors.New("a standard deviation needs at least two values")
	ErrInfinities = errors.New("infinities leave it without a value")
	ErrNoSum      = errors.New("they have no sum")
)

// Of returns a statistic of a sample that is not empty.
func (c *Calculator) Of(statistic Statistic, s *Sample) (Amount, error) {
	minus, plus := s.infinities[0] > 0, s.infinities[1] > 0
	switch {
	case statistic.Ordered, !minus && !plus:
		return statistic.of(c, s)
	case minus == plus, statistic.IsSpread:
		return Amount{}, ErrInfinities
	case minus:
		return infinity(-1, Amount{unit: s.unit}), nil
	}
	return infinity(+1, Amount{unit: s.unit}), nil
}

func sumOf(c *Calculator, s *Sample) (Amount, error) {
	switch {
	case s.unit.hasSum(), s.count == 1:
	case s.unit.isLevel():
		return Amount{}, fmt.Errorf("levels in %s are logarithmic, so %w", s.unit, ErrNoSum)
	default:
		return Amount{}, fmt.Errorf("temperatures in %s are points on a scale, so %w; convert them to K", s.unit, ErrNoSum)
	}
	total, err := s.total(c)
	return s.result(total), err
}

// meanOf carries the uncertainties of the amounts, and says nothing of their scatter.
func meanOf(c *Calculator, s *Sample) (Amount, error) {
	if s.unit.isLevel() && s.count > 1 {
		c.Guess = "the mean of levels in " + s.unit.String() + " is that of their numbers, and not the level of their mean power"
	}
	total, err := s.total(c)
	if err != nil {
		return Amount{}, err
	}
	mean, err := c.divide(total, Amount{kind: finite, exact: whole(s.count)})
	return s.result(mean), err
}

// meanValueOf leaves the uncertainties out, as the scatter is to take their place.
func meanValueOf(c *Calculator, s *Sample) (Amount, error) {
	return meanOf(c, s.withoutUncertainties())
}

func (s *Sample) withoutUncertainties() *Sample {
	values := *s
	values.others = make([]Amount, len(s.others))
	for i, v := range s.others {
		values.others[i] = v.WithoutUncertainty()
	}
	return &values
}

func geomeanOf(_ *Calculator, s *Sample) (Amount, error) {
	return s.result(s.plain(s.logs.mean(s.count))), nil
}

// stddevOf is that of a sample, with n - 1 below the line. It has no uncertainty.
func stddevOf(_ *Calculator, s *Sample) (Amount, error) {
	if s.count < 2 || len(s.others) < s.count {
		return s.spread(1)
	}
	// Of quantities it is a quantity, which remembers their figures.
	size, err := ofQuantities(s.withoutUncertainties().others, units.StdDev)
	if err == nil && !s.unit.hasSum() {
		size.quantity = new(size.quantity.WithUnit(s.unit.difference().get()))
	}
	size.money = s.money
	return size, err
}

func semOf(_ *Calculator, s *Sample) (Amount, error) { return s.spread(s.count) }

func (s *Sample) spread(divisor int) (Amount, error) {
	if s.count < 2 {
		return Amount{}, ErrTooFew
	}
	size := fraction{Dividend: s.scatter(divisor)}
	return Amount{kind: finite, exact: size, unit: s.unit.difference(), money: s.money}, nil
}

// quartile interpolates between the two nearest amounts, as R's type 7 and NumPy
// do. Its uncertainty is only theirs.
func quartile(quarters int) func(*Calculator, *Sample) (Amount, error) {
	return func(c *Calculator, s *Sample) (Amount, error) {
		place, beyond := (s.count-1)*quarters/4, (s.count-1)*quarters%4
		low := s.at(place)
		if beyond == 0 {
			return s.result(low), nil
		}
		high := s.at(place + 1)
		if low.infinity()*high.infinity() < 0 {
			return Amount{}, ErrInfinities
		}
		v, err := c.between(low, high, beyond)
		if err != nil {
			c.Guess = "between two values, a median or quartile leaves out uncertainties that differ upwards and downwards"
			v, err = c.between(low.WithoutUncertainty(), high.WithoutUncertainty(), beyond)
		}
		return s.result(v), err
	}
}

// extreme is the first or last quartile, with the places of that one amount.
func extreme(quarters int) func(*Calculator, *Sample) (Amount, error) {
	return func(c *Calculator, s *Sample) (Amount, error) {
		v, err := quartile(quarters)(c, s)
		if v.quantity == nil {
			v.digits.places = int32(max(-v.exact.Dividend.Exp(), 0))
		}
		return v, err
	}
}

// between returns the amount that lies so many quarters of the way from low to high.
func (c *Calculator) between(low, high Amount, quarters int) (Amount, error) {
	share := func(n int) Amount { return Literal(number.FromInt(int64(25 * n)).Shift(-2)) }
	a, aErr := c.multiply(low, share(4-quarters))
	b, bErr := c.multiply(high, share(quarters))
	if err := cmp.Or(aErr, bErr); err != nil {
		return Amount{}, err
	}
	v, err := c.add(a, b)
	v.digits = digits{}
	if err != nil || v.quantity == nil || v.IsUncertain() {
		return v, err
	}
	// Halfway from 1.10 m to 1.30 m is 1.20 m.
	typed, err := low.Quantity()
	if r := typed.Reading(); r.Exponent == 0 {
		_, places, _ := strings.Cut(r.Value, ".")
		if padded := v.quantity.Places(len(places)); padded.Rat().Cmp(v.quantity.Rat()) == 0 {
			v.quantity = &padded
		}
	}
	return v, err
}
