package amount

import (
	"cmp"
	"math"

	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/units"
)

// Results holds what an expression has given, by row, and settles the digits that
// the column is shown with. A quotient stays a fraction until it is read, as its
// full digits would take five times the room.
type Results struct {
	lengths   []length
	dividends []number.Decimal
	divisors  []number.Decimal // nil until a row needs one, and so are marks and sources
	marks     []*number.Marks
	sources   []*units.Quantity

	inputs number.Inputs
	suffix string
	cents  int // the most places of a sum of money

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

// NewResults has room for so many rows. The suffix, such as a per cent sign, follows each number.
func NewResults(size int, in number.Inputs, suffix string) *Results {
	const leastFigures = 6
	in.Figures = max(in.Figures, leastFigures)
	return &Results{
		lengths:   make([]length, size),
		dividends: make([]number.Decimal, size),
		inputs:    in,
		suffix:    suffix,
		largest:   math.MinInt32,
		smallest:  math.MaxInt32,
	}
}

// Result is an amount on its way into [Results], whose column has the unit.
type Result struct {
	missing bool
	value   fraction
	digits  digits
	marks   *number.Marks // its uncertainty, currency or infinity; nil for most
	sources *units.Quantity
}

// Result does the work on v that needs no other row, and so can be done beside them.
func (v Amount) Result() (Result, error) {
	r := Result{missing: v.kind == missing, value: v.exact, digits: v.digits}
	r.digits.places = max(r.digits.places, 0)
	if r.missing || (v.kind == finite && v.quantity == nil && v.money == nil) {
		return r, nil
	}
	n, err := v.size()
	if v.quantity != nil {
		r.value = fraction{Dividend: shortened(n.Value)}
	}
	if !n.IsBare() {
		r.marks = new(n.Marks())
	}
	if n.Marks().Error != nil {
		r.sources = new(v.quantity.WithoutUnit())
	}
	return r, cmp.Or(err, r.value.Dividend.Check())
}

// shortened drops the hundreds of places that a root ends in, for being binary.
func shortened(d number.Decimal) number.Decimal {
	places := number.Repeating - min(d.Magnitude(), 0)
	if -d.Exp() > 2*places {
		return d.Places(places)
	}
	return d
}

// Set gives a row its result. [Results.Settle] has to follow the last.
func (r *Results) Set(row int, v Result) {
	if v.missing {
		return
	}
	if v.marks != nil {
		if r.marks == nil {
			r.marks, r.sources = make([]*number.Marks, len(r.lengths)), make([]*units.Quantity, len(r.lengths))
		}
		r.marks[row], r.sources[row] = v.marks, v.sources
		if number.New(number.Decimal{}, *v.marks).Currency() != "" {
			r.cents = max(r.cents, int(v.digits.places))
		}
	}
	d, exact := v.value.decimal(number.QuickFigures)
	r.lengths[row], r.dividends[row] = long, d
	switch {
	case !exact:
		if r.divisors == nil {
			r.divisors = make([]number.Decimal, len(r.lengths))
		}
		r.dividends[row], r.divisors[row] = v.value.Dividend, v.value.Divisor
	case r.isShort(d, v):
		d = d.Places(max(neededPlaces(d), int(v.digits.places)))
		r.lengths[row], r.dividends[row] = short, d
	}
	if v.marks == nil || (v.marks.Error == nil && !v.marks.Infinite) {
		r.count(d, r.lengths[row])
	}
}

func neededPlaces(d number.Decimal) int {
	if d.IsZero() {
		return 0
	}
	return max(-d.Trim().Exp(), 0)
}

// isShort reports whether all the digits of an exact result are worth showing.
func (r *Results) isShort(d number.Decimal, v Result) bool {
	places, typed := neededPlaces(d), int(v.digits.places)
	if v.marks != nil && v.marks.Error != nil {
		fits := endsAt(v.marks.Error, typed) && endsAt(v.marks.Below, typed)
		return v.digits.natural && places <= typed && fits
	}
	figures := d.Trim().Len()
	if v.digits.natural {
		return places <= typed || figures <= number.ExactDigits
	}
	return figures <= r.inputs.Figures
}

// endsAt reports an uncertainty that can be written with so many places. Zeros may pad it
// to two figures, but 13.00 would claim what 13 has not said.
func endsAt(size *number.Number, places int) bool {
	if size == nil {
		return true
	}
	needed := neededPlaces(size.Value)
	return needed == places || (needed < places && size.Value.Places(places).Len() <= 2)
}

func (r *Results) count(d number.Decimal, l length) {
	if l == long {
		r.hasLong = true
	} else {
		r.places = max(r.places, -d.Exp())
	}
	if !d.IsZero() {
		magnitude := d.Magnitude()
		r.largest, r.smallest = max(r.largest, magnitude), min(r.smallest, magnitude)
	}
}

// Settle gives all cells the same places, unless their sizes are too far
// apart. If some have to be rounded, the largest gets the figures of the inputs,
// and the smallest no fewer than three.
func (r *Results) Settle() {
	const leastFigures = 3
	if r.hasLong {
		r.places = max(r.inputs.Figures-1-r.largest, leastFigures-1-r.smallest, 0)
	}
	r.aligned = !r.inputs.Scientific && max(r.largest, 0)+r.places < number.ExactDigits
}

func (r *Results) fraction(row int) fraction {
	f := fraction{Dividend: r.dividends[row]}
	if r.divisors != nil {
		f.Divisor = r.divisors[row]
	}
	return f
}

// withMarks returns a value with the marks of its row.
func (r *Results) withMarks(row int, d number.Decimal) number.Number {
	var m number.Marks
	switch {
	case r.marks != nil && r.marks[row] != nil:
		m = *r.marks[row]
	case r.suffix == "":
		return number.Number{Value: d}
	}
	if r.suffix != "" && !m.Infinite {
		m.Suffix = r.suffix
	}
	return number.New(d, m)
}

// shown returns a result with its default digits.
func (r *Results) shown(row int) number.Number {
	d, _ := r.fraction(row).decimal(number.QuickFigures) // more than a cell is shown with
	n := r.withMarks(row, d)
	uncertain := !n.IsBare() && n.Marks().Error != nil
	endsSoon := d.FitsWord() && d.Trim().Len() <= number.ExactDigits
	needsPower := r.inputs.Scientific || d.Extreme() && endsSoon // for zeros that only hold the place
	switch {
	case n.IsInfinite():
		return n
	case r.aligned && !uncertain:
		return n.Places(r.places)
	case r.lengths[row] == short && !needsPower:
		return n.Places(-d.Exp())
	case endsSoon: // which may only seem so, as d is cut off
		n = r.withMarks(row, r.fraction(row).full())
	}
	return withCents(number.Result(n, r.inputs), r.cents).Shown()
}

// Text returns a result as it is shown, or "" if it is missing.
func (r *Results) Text(row int) string {
	if r.lengths[row] == absent {
		return ""
	}
	return r.shown(row).String()
}

// Number returns a result with all its digits, or false if it is missing.
func (r *Results) Number(row int) (number.Number, bool) {
	if r.lengths[row] == absent {
		return number.Number{}, false
	}
	shown := r.shown(row)
	if r.lengths[row] == short && shown.IsBare() && shown.Value.Cmp(r.dividends[row]) == 0 {
		return shown, true
	}
	full := r.withMarks(row, r.fraction(row).full())
	if full.IsInfinite() {
		return full, true
	}
	return full.ShownAs(shown), true
}

// Sources is [Amount.Sources] for the result in a row.
func (r *Results) Sources(row int) (units.Quantity, bool) {
	if r.sources == nil || r.sources[row] == nil {
		return units.Quantity{}, false
	}
	return *r.sources[row], true
}
