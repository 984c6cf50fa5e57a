package plot

import (
	"cmp"
	"errors"
	"slices"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/internal/query"
)

// scale is what lies along an axis: numbers, times, or names at 0, 1, 2 and so on.
type scale struct {
	label funcs.TeX
	log   bool
	times *frame.Timeline
	names []funcs.TeX

	low, high *number.Decimal // the limits that the author has set

	// What the series have shown it to be.
	least, most number.Decimal
	used        bool
	fractional  bool           // some value is not a whole number
	counted     bool           // its bins are of whole numbers, wherever their edges are
	grain       int64          // the seconds that all its times are multiples of
	offset      number.Decimal // taken from each number, for pgfplots computes with five digits
	divisor     number.Decimal // of each number of a logarithmic scale, if it is not zero
}

func (s *scale) include(d number.Decimal) {
	s.fractional = s.fractional || d.Exp() < 0 && !d.IsWhole()
	s.reach(d)
}

// reach is include for a number that is no value of the data.
func (s *scale) reach(d number.Decimal) {
	switch {
	case !s.used:
		s.least, s.most, s.used = d, d, true
	case d.Cmp(s.most) > 0:
		s.most = d
	case d.Cmp(s.least) < 0:
		s.least = d
	}
}

func (s *scale) canPlace(d number.Decimal) bool { return !s.log || d.Sign() > 0 }

// side tells whether d is below the author's limits, within them or above: -1, 0 or +1.
func (s *scale) side(d number.Decimal) int {
	switch {
	case s.low != nil && d.Cmp(*s.low) < 0:
		return -1
	case s.high != nil && d.Cmp(*s.high) > 0:
		return 1
	}
	return 0
}

func (s *scale) admits(d number.Decimal) bool { return s.side(d) == 0 }

func (s *scale) hasLimit() bool { return s.low != nil || s.high != nil }

func (s *scale) span() number.Decimal { return s.most.Sub(s.least) }

// size returns the power of ten of the number that is furthest from zero.
func (s *scale) size() int {
	return slices.MaxFunc([]number.Decimal{s.least.Abs(), s.most.Abs()}, number.Decimal.Cmp).Magnitude()
}

// share returns how far d is along the way from a to b, as it is drawn.
func (s *scale) share(a, b, d number.Decimal) float64 {
	if !s.log {
		return ratio(d.Sub(a), b.Sub(a))
	}
	if way := log10(b) - log10(a); way != 0 {
		return (log10(d) - log10(a)) / way
	}
	return 0
}

// between undoes share.
func (s *scale) between(a, b number.Decimal, share float64) number.Decimal {
	switch {
	case share == 0:
		return a
	case share == 1:
		return b
	case s.log:
		return pow10(log10(a) + share*(log10(b)-log10(a)))
	}
	return a.Add(b.Sub(a).Mul(decimal(share)))
}

// widened returns the ends of the scale, moved apart by a share of it on each side.
func (s *scale) widened(share float64) (low, high number.Decimal) {
	return s.between(s.least, s.most, -share), s.between(s.least, s.most, 1+share)
}

// coordinate writes a number of the scale for pgfplots.
func (s *scale) coordinate(d number.Decimal) string {
	if !s.offset.IsZero() {
		d, _ = number.FromRat(d.Sub(s.offset).Rat())
	}
	return s.length(d)
}

// visible drops the digits of a coordinate or an error that no reader could see.
func (s *scale) visible(d number.Decimal) number.Decimal {
	const ofSpan = 4 // figures: a ten-thousandth of an axis is finer than a printer
	places := ofSpan - s.span().Magnitude()
	if s.log {
		decades := decimal(log10(s.most) - log10(s.least))
		places = ofSpan - min(decades.Magnitude(), 0) - d.Magnitude()
	}
	if places = pick(d.Extreme() || d.Sci, places, max(places, 0)); -d.Exp() <= places {
		return d
	}
	return d.Places(places).Trim()
}

// length writes the size of an error bar.
func (s *scale) length(d number.Decimal) string {
	if !s.divisor.IsZero() {
		d, _ = d.Quo(s.divisor)
	}
	return plotNumber(d)
}

// newScales returns the axes before any value is on them, and the place of each name.
func (s selection) newScales() (scales [2]scale, places map[string]int, err error) {
	o := s.options
	x, y := &scales[alongX], &scales[alongY]
	x.log, y.log = o.Log == "x" || o.Log == "xy", o.Log == "y" || o.Log == "xy"
	x.times, y.times = s.times[s.x], s.times[s.ys[0]]
	switch {
	case x.log && s.kind == "histogram":
		return scales, nil, errors.New("log: the bins of a histogram are equally wide; compute the logarithm of the column, and count that")
	case x.log && (s.named || x.times != nil), y.log && y.times != nil:
		return scales, nil, errors.New("log: an axis of names or times cannot be logarithmic")
	}
	if y.label, err = s.valueLabel(); err != nil {
		return scales, nil, err
	}
	if s.kind == "histogram" {
		x.label, y.label = y.label, s.word("Count")
	}
	if s.x >= 0 && s.kind != "forest" { // whose names speak for themselves
		if x.label, err = s.heading(s.x); err != nil {
			return scales, nil, err
		}
	}
	x.label, y.label = cmp.Or(o.XLabel, x.label), cmp.Or(o.YLabel, y.label)
	if !s.named || s.x < 0 {
		return scales, nil, nil
	}
	groups := query.Groups(s.data, s.x)
	if s.kind == "box" && s.data.Columns[s.x].Role.IsNumeric() && len(o.Query.Sort) == 0 {
		sorted, err := query.Sort(s.data, []string{s.data.Columns[s.x].Name})
		if err != nil {
			return scales, nil, err
		}
		groups = query.Groups(sorted, s.x)
	}
	places = map[string]int{}
	for i, group := range groups {
		places[group.Key] = i
		x.names = append(x.names, s.valueName(s.x, group.Key))
	}
	return scales, places, nil
}
