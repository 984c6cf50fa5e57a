package amount

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"strings"

	"gonum.org/v1/gonum/mathext"

	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/units"
)

// Statistic is something to compute of a [Sample].
type Statistic struct {
	Name     string
	Title    string // of its row in a table
	Ordered  bool   // the sample has to keep its amounts
	IsSpread bool   // it is a difference, which matters on a scale of temperatures
	IsCount  bool   // it is a count of cells, and so has no unit
	Scatter  string // the statistic that is shown as its uncertainty, if any

	of func(c *Calculator, s *Sample) (Amount, error) // nil for those that need no numbers
}

// Statistics lists them all.
var Statistics = []Statistic{
	{Name: "count", Title: "Count", IsCount: true},
	{Name: "distinct", Title: "Distinct", IsCount: true},
	{Name: "missing", Title: "Missing", IsCount: true},
	{Name: "sum", Title: "Sum", of: sumOf},
	{Name: "mean", Title: "Mean", of: meanOf},
	{Name: "geomean", Title: "Geometric mean", of: geomeanOf},
	{Name: "median", Title: "Median", Ordered: true, of: quartile(2)},
	{Name: "q1", Title: "Q1", Ordered: true, of: quartile(1)},
	{Name: "q3", Title: "Q3", Ordered: true, of: quartile(3)},
	{Name: "min", Title: "Min", Ordered: true, of: extreme(0)},
	{Name: "max", Title: "Max", Ordered: true, of: extreme(4)},
	{Name: "iqr", Title: "IQR", Ordered: true, IsSpread: true, of: iqrOf},
	{Name: "stddev", Title: "SD", IsSpread: true, of: stddevOf},
	{Name: "sem", Title: "SEM", IsSpread: true, of: semOf},
	{Name: "pstddev", Title: "Population SD", IsSpread: true, of: pstddevOf},
	{Name: "ci95", Title: "Half-width of 95% CI", IsSpread: true, of: ci95Of},
	{Name: "first", Title: "First"},
	{Name: "last", Title: "Last"},
	{Name: "mean+-stddev", Title: "Mean ± SD", Scatter: "stddev", of: meanValueOf},
	{Name: "mean+-pstddev", Title: "Mean ± population SD", Scatter: "pstddev", of: meanValueOf},
	{Name: "mean+-sem", Title: "Mean ± SEM", Scatter: "sem", of: meanValueOf},
	{Name: "mean+-ci95", Title: "Mean ± 95% CI", Scatter: "ci95", of: meanValueOf},
}

// FindStatistic returns the one of a name, or else the zero value.
func FindStatistic(name string) Statistic {
	for _, s := range Statistics {
		if s.Name == name {
			return s
		}
	}
	if text, isQuantile := strings.CutPrefix(name, "quantile "); isQuantile {
		share, _ := number.ParseDecimal(text) // which QuantileName has written
		return Statistic{Name: name, Title: name, Ordered: true, of: quantile(share)}
	}
	return Statistic{}
}

// QuantileName returns the name of the statistic that a share of the amounts, from 0 to 1, lies below.
func QuantileName(share number.Decimal) string { return "quantile " + share.Fixed() }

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

// pstddevOf is that of a whole population, with n below the line.
func pstddevOf(_ *Calculator, s *Sample) (Amount, error) {
	return s.difference(s.deviation(s.count, s.count)), nil
}

// ci95Of is half the width of the mean's confidence interval.
func ci95Of(_ *Calculator, s *Sample) (Amount, error) {
	if s.count < 2 {
		return Amount{}, ErrTooFew
	}
	return s.difference(s.scatter(s.count).Mul(studentsT(s.count - 1))), nil
}

// studentsT returns the t that 95% of the distribution lie within, on either side of zero.
// It has fewer digits than a float, so that all machines agree on them.
func studentsT(freedom int) number.Decimal {
	const figures = 12
	y := mathext.InvRegIncBeta(0.5, float64(freedom)/2, 0.95)
	t, _ := number.FromFloat(math.Sqrt(float64(freedom)*y/(1-y)), 64) // it is between 1.9 and 13
	return t.Figures(figures)
}

func iqrOf(c *Calculator, s *Sample) (Amount, error) {
	low, lowErr := quartile(1)(c, s)
	high, highErr := quartile(3)(c, s)
	switch {
	case lowErr != nil || highErr != nil:
		return Amount{}, cmp.Or(lowErr, highErr)
	case low.IsInfinite() || high.IsInfinite():
		return Amount{}, ErrInfinities
	}
	return s.difference(high.decimal().Sub(low.decimal())), nil
}

func (s *Sample) spread(divisor int) (Amount, error) {
	if s.count < 2 {
		return Amount{}, ErrTooFew
	}
	return s.difference(s.scatter(divisor)), nil
}

// difference returns a distance between amounts of the sample.
func (s *Sample) difference(size number.Decimal) Amount {
	return Amount{kind: finite, exact: fraction{Dividend: size}, unit: s.unit.difference(), money: s.money}
}

func quartile(quarters int) func(*Calculator, *Sample) (Amount, error) {
	return quantile(number.FromInt(int64(25 * quarters)).Shift(-2))
}

// quantile interpolates between the two nearest amounts, as R's type 7 and NumPy
// do. Its uncertainty is only theirs.
func quantile(share number.Decimal) func(*Calculator, *Sample) (Amount, error) {
	return func(c *Calculator, s *Sample) (Amount, error) {
		exact := share.Mul(number.FromInt(int64(s.count - 1)))
		place, _ := exact.Floor().Int() // it is less than the count
		beyond := exact.Sub(exact.Floor())
		low := s.at(place)
		if beyond.IsZero() {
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

// between returns the amount that lies a share of the way from low to high.
func (c *Calculator) between(low, high Amount, share number.Decimal) (Amount, error) {
	a, aErr := c.multiply(low, Literal(number.FromInt(1).Sub(share)))
	b, bErr := c.multiply(high, Literal(share))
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
