package frame

import (
	"math"

	"github.com/texsnip/snip/internal/frame/expr"
	"github.com/texsnip/snip/internal/number"
)

// computedCells holds the results of a computation, by row. A quotient stays a
// fraction until it is read, as its full digits would take five times the room.
type computedCells struct {
	lengths   []length
	dividends []number.Decimal
	divisors  []number.Decimal // nil until a row needs one, and so is marks
	marks     []*number.Marks

	inputs number.Inputs
	suffix string

	// What the column is shown with. Uncertainties decide their own cells' digits.
	places            int
	aligned           bool // all cells have those places
	hasLong           bool
	largest, smallest int // magnitudes
}

// length is whether a result is shown with all its digits.
type length uint8

const (
	absent length = iota
	short
	long
)

func newComputedCells(size int, in number.Inputs, suffix string) *computedCells {
	const leastFigures = 6
	in.Figures = max(in.Figures, leastFigures)
	return &computedCells{
		lengths:   make([]length, size),
		dividends: make([]number.Decimal, size),
		inputs:    in,
		suffix:    suffix,
		largest:   math.MinInt32,
		smallest:  math.MaxInt32,
	}
}

func (c *computedCells) set(row int, r expr.Result) {
	if r.Missing {
		return
	}
	if r.Marks != nil {
		if c.marks == nil {
			c.marks = make([]*number.Marks, len(c.lengths))
		}
		c.marks[row] = r.Marks
	}
	d, exact := r.Value.Decimal(number.QuickFigures)
	c.lengths[row], c.dividends[row] = long, d
	switch {
	case !exact:
		if c.divisors == nil {
			c.divisors = make([]number.Decimal, len(c.lengths))
		}
		c.dividends[row], c.divisors[row] = r.Value.Dividend, r.Value.Divisor
	case c.isShort(d, r):
		d = d.Places(max(neededPlaces(d), r.Places))
		c.lengths[row], c.dividends[row] = short, d
	}
	if r.Marks == nil || r.Marks.Error == nil && !r.Marks.Infinite {
		c.count(d, c.lengths[row])
	}
}

func neededPlaces(d number.Decimal) int {
	if d.IsZero() {
		return 0
	}
	return max(-d.Trim().Exp(), 0)
}

// isShort reports whether all the digits of an exact result are worth showing.
func (c *computedCells) isShort(d number.Decimal, r expr.Result) bool {
	places := neededPlaces(d)
	if r.Marks != nil && r.Marks.Error != nil {
		for _, size := range []*number.Number{r.Marks.Error, r.Marks.Below} {
			if size != nil {
				places = max(places, neededPlaces(size.Value))
			}
		}
		return r.Natural && places <= r.Places
	}
	figures := d.Trim().Len()
	if r.Natural {
		return places <= r.Places || figures <= number.ExactDigits
	}
	return figures <= c.inputs.Figures
}

func (c *computedCells) count(d number.Decimal, l length) {
	if l == long {
		c.hasLong = true
	} else {
		c.places = max(c.places, -d.Exp())
	}
	if !d.IsZero() {
		magnitude := d.Magnitude()
		c.largest, c.smallest = max(c.largest, magnitude), min(c.smallest, magnitude)
	}
}

// settlePlaces gives all cells the same places, unless their sizes are too far
// apart. If some have to be rounded, the largest gets the figures of the inputs,
// and the smallest no fewer than three.
func (c *computedCells) settlePlaces() {
	const leastFigures = 3
	if c.hasLong {
		c.places = max(c.inputs.Figures-1-c.largest, leastFigures-1-c.smallest, 0)
	}
	c.aligned = !c.inputs.Scientific && max(c.largest, 0)+c.places < number.ExactDigits
}

func (c *computedCells) fraction(row int) expr.Fraction {
	f := expr.Fraction{Dividend: c.dividends[row]}
	if c.divisors != nil {
		f.Divisor = c.divisors[row]
	}
	return f
}

// dress returns a value with the marks of its row.
func (c *computedCells) dress(row int, d number.Decimal) number.Number {
	var m number.Marks
	switch {
	case c.marks != nil && c.marks[row] != nil:
		m = *c.marks[row]
	case c.suffix == "":
		return number.Number{Value: d}
	}
	if c.suffix != "" && !m.Infinite {
		m.Suffix = c.suffix
	}
	return number.New(d, m)
}

// shown returns a result with its default digits.
func (c *computedCells) shown(row int) number.Number {
	d, _ := c.fraction(row).Decimal(number.QuickFigures) // more than a cell is shown with
	n := c.dress(row, d)
	uncertain := !n.IsBare() && n.Marks().Error != nil
	endsSoon := d.FitsWord() && d.Trim().Len() <= number.ExactDigits
	needsPower := c.inputs.Scientific || d.Extreme() && endsSoon // for zeros that only hold the place
	switch {
	case n.IsInfinite():
		return n
	case c.aligned && !uncertain:
		return n.Places(c.places)
	case c.lengths[row] == short && !needsPower:
		return n.Places(-d.Exp())
	case endsSoon: // which may only seem so, as d is cut off
		n = c.dress(row, c.fraction(row).Full())
	}
	return number.Result(n, c.inputs).Shown()
}

func (c *computedCells) text(row int) string {
	if c.lengths[row] == absent {
		return ""
	}
	return c.shown(row).String()
}

func (c *computedCells) known(row int) Known {
	if c.lengths[row] == absent {
		return Known{Type: Null}
	}
	shown := c.shown(row)
	if c.lengths[row] == short && shown.IsBare() && shown.Value.Cmp(c.dividends[row]) == 0 {
		return Known{Type: Stored, Value: shown}
	}
	full := c.dress(row, c.fraction(row).Full())
	if full.IsInfinite() {
		return Known{Type: Stored, Value: full}
	}
	return Known{Type: Stored, Value: full.ShownAs(shown)}
}
