package amount

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/internal/number/quantity"
	"github.com/texsnip/snip/units"
)

// Sample gathers amounts that are in one unit, and gives their [Statistics]. Plain
// numbers are only added up, so ten million of them take no room. The zero value is empty.
type Sample struct {
	// Ordered has to be set before the first amount, if a quantile is wanted. All are then kept.
	Ordered bool
	// Geometric has to be set in the same way for a geometric mean.
	Geometric bool

	count      int
	unit       *Unit
	money      *currency
	digits     digits
	infinities [2]bool // there is a minus, and a plus one

	sum     number.Sum // of the plain numbers
	others  []Amount   // which are more than a decimal, so that only arithmetic can add them up
	squares number.Sum // of all
	logs    logSum

	points []point
	sorted bool
}

// point is a value of a sample in its order.
type point struct {
	value number.Number
	other int // its place among the others, from 1; 0 for a plain number
}

// Count returns how many amounts there are.
func (s *Sample) Count() int { return s.count }

// Add takes in an amount that is not missing, and has the unit of those before it.
func (s *Sample) Add(v *Amount) (err error) {
	if s.count == 0 {
		s.unit, s.digits.natural = v.preparedUnit(), true
	}
	s.count++
	s.digits = digits{max(s.digits.places, v.digits.places), s.digits.natural && v.digits.natural}
	if v.money != nil {
		if s.money, err = s.money.plus(v.money); err != nil {
			return err
		}
	}
	p := point{value: number.Number{Value: v.exact.Dividend}}
	switch {
	case v.kind == infinite:
		p.value = number.Infinity(v.sign() < 0)
		s.infinities[(v.sign()+1)/2] = true
	case v.quantity == nil && v.exact.Divisor.IsZero():
		s.sum.Add(p.value.Value)
	default:
		if err := checkSingle(*v); err != nil {
			return err
		}
		s.others = append(s.others, s.addable(*v))
		p = point{number.Number{Value: v.decimal()}, len(s.others)}
	}
	if s.Ordered {
		s.points = append(s.points, p)
	}
	if v.kind == infinite {
		return nil
	}
	s.squares.AddSquare(p.value.Value)
	if s.Geometric {
		return s.logs.add(p.value.Value)
	}
	return nil
}

// checkSingle refuses a bound, a range and the like.
func checkSingle(v Amount) error {
	if v.quantity == nil || (!quantity.HasSeveral(*v.quantity) && v.quantity.Reading().Bound == "") {
		return nil
	}
	_, err := units.Sum(*v.quantity) // which says what it is
	return err
}

// addable takes a unit off whose amounts have no sum, such as °C or dB. They still
// have a mean and a median, which are those of their numbers.
func (s *Sample) addable(v Amount) Amount {
	if s.unit.hasSum() {
		return v
	}
	return withoutUnit(v)
}

// result gives what was computed from addable amounts the unit and the currency of the sample.
func (s *Sample) result(v Amount) Amount {
	v.money = s.money
	v.digits.places = max(v.digits.places, s.digits.places)
	switch {
	case s.unit.hasSum():
	case v.quantity != nil:
		v.quantity = new(v.quantity.WithUnit(s.unit.get()))
	default:
		v.unit = s.unit
	}
	return v
}

// plain returns a decimal as an addable amount of the sample.
func (s *Sample) plain(d number.Decimal) Amount {
	return s.addable(Amount{kind: finite, exact: fraction{Dividend: d}, unit: s.unit, digits: s.digits})
}

// total returns the sum of the addable amounts, with the sources of their uncertainties.
func (s *Sample) total(c *Calculator) (Amount, error) {
	terms := s.others
	if len(terms) < s.count {
		total := s.sum.Total()
		if !s.digits.natural {
			total = mended(total)
		}
		terms = append(slices.Clip(terms), s.plain(total))
	}
	return folded((*Calculator).add)(c, terms)
}

// scatter returns the standard deviation, over the root of divisor. It needs two amounts.
func (s *Sample) scatter(divisor int) number.Decimal {
	sum := s.sum.Total()
	for _, v := range s.others {
		sum = sum.Add(v.decimal())
	}
	// In exact arithmetic the textbook formula loses nothing.
	count := number.FromInt(int64(s.count))
	below := count.Mul(number.FromInt(int64(s.count - 1))).Mul(number.FromInt(int64(divisor)))
	variance, _ := count.Mul(s.squares.Total()).Sub(sum.Mul(sum)).Quo(below)
	return variance.Sqrt()
}

// at returns the addable amount that has a place in rising order, from 0.
func (s *Sample) at(place int) Amount {
	if !s.sorted {
		slices.SortFunc(s.points, func(a, b point) int { return cmp.Or(a.value.Cmp(b.value), a.other-b.other) })
		s.sorted = true
	}
	p := s.points[place]
	switch {
	case p.other > 0:
		return s.others[p.other-1]
	case p.value.IsInfinite():
		return infinity(p.value.Value.Sign(), s.plain(number.Decimal{}))
	}
	return s.plain(p.value.Value)
}

// logSum adds up logarithms by Kahan's method, so that a million terms lose no digit.
type logSum struct {
	total, lost float64
	hasZero     bool
}

func (l *logSum) add(d number.Decimal) error {
	switch d.Sign() {
	case -1:
		return fmt.Errorf("%s is negative, so there is no geometric mean", d)
	case 0:
		l.hasZero = true
		return nil
	}
	power := d.Magnitude() // apart, as a float may not hold it
	term := math.Log10(d.Shift(-power).Float64()) + float64(power) + l.lost
	total := l.total + term
	l.total, l.lost = total, term-(total-l.total)
	return nil
}

// mean is good to the digits that a float's logarithm is.
func (l *logSum) mean(count int) number.Decimal {
	const figures = 13
	if l.hasZero {
		return number.Decimal{}
	}
	power, fraction := math.Modf(l.total / float64(count))
	mantissa, _ := number.FromFloat(math.Pow(10, fraction), 64) // it is between 0.1 and 10
	return mantissa.Figures(figures).Shift(int(power)).Trim()
}
