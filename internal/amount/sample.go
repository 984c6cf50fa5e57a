package amount

import (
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
	infinities [2]int // how many are minus, and how many plus

	sum     number.Sum // of the plain numbers
	others  []Amount   // which are more than a decimal, so that only arithmetic can add them up
	squares number.Sum // of all
	logs    logSum

	points []point // the finite amounts
	sorted bool
}

// point is a value of a sample in its order.
type point struct {
	value number.Decimal
	other int // its place among the others, from 1; 0 for a plain number
}

// Count returns how many amounts there are.
func (s *Sample) Count() int { return s.count }

// Add takes in an amount that is not missing, and has the unit of those before it.
func (s *Sample) Add(v *Amount) (err error) {
	if s.count == 0 {
		s.unit = v.preparedUnit()
	}
	s.countOne(v.digits)
	if v.money != nil {
		if s.money, err = s.money.plus(v.money); err != nil {
			return err
		}
	}
	switch {
	case v.kind == infinite:
		s.infinities[(v.sign()+1)/2]++
		return nil
	case v.quantity == nil && v.exact.Divisor.IsZero():
		return s.addPoint(point{value: v.exact.Dividend})
	}
	if err := checkSingle(*v); err != nil {
		return err
	}
	s.others = append(s.others, s.addable(*v))
	return s.addPoint(point{v.decimal(), len(s.others)})
}

// AddDecimal is Add for a number as it was typed. Making an [Amount] of it would take longer than adding it.
func (s *Sample) AddDecimal(d number.Decimal, unit *Unit) error {
	if s.count == 0 {
		s.unit = unit
	}
	s.countOne(digits{int32(max(-d.Exp(), 0)), true})
	d.Sci = false
	return s.addPoint(point{value: d})
}

func (s *Sample) countOne(d digits) {
	s.digits.places = max(s.digits.places, d.places)
	s.digits.natural = d.natural && (s.digits.natural || s.count == 0)
	s.count++
}

func (s *Sample) addPoint(p point) error {
	if p.other == 0 {
		s.sum.Add(p.value)
	}
	s.squares.AddSquare(p.value)
	if s.Ordered {
		s.points = append(s.points, p)
	}
	if s.Geometric {
		return s.logs.add(p.value)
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
func (s *Sample) scatter(divisor int) number.Decimal { return s.deviation(s.count, s.count-1, divisor) }

// deviation returns the root of n × Σx² - (Σx)², over the product of some divisors.
func (s *Sample) deviation(divisors ...int) number.Decimal {
	sum := s.sum.Total()
	for _, v := range s.others {
		sum = sum.Add(v.decimal())
	}
	// In exact arithmetic the textbook formula loses nothing.
	count := number.FromInt(int64(s.count))
	below := number.FromInt(1)
	for _, divisor := range divisors {
		below = below.Mul(number.FromInt(int64(divisor)))
	}
	variance, _ := count.Mul(s.squares.Total()).Sub(sum.Mul(sum)).Quo(below)
	return variance.Sqrt()
}

// at returns the addable amount that has a place in rising order, from 0.
func (s *Sample) at(place int) Amount {
	if !s.sorted {
		slices.SortFunc(s.points, comparePoints)
		s.sorted = true
	}
	place -= s.infinities[0]
	switch {
	case place < 0:
		return infinity(-1, s.plain(number.Decimal{}))
	case place >= len(s.points):
		return infinity(+1, s.plain(number.Decimal{}))
	}
	p := s.points[place]
	if p.other > 0 {
		return s.others[p.other-1]
	}
	return s.plain(p.value)
}

func comparePoints(a, b point) int {
	if order := a.value.Cmp(b.value); order != 0 {
		return order
	}
	return a.other - b.other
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
