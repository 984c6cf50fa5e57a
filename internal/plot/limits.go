package plot

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/number"
)

// withLimits returns c with the ranges that the author has set, by option or by key.
func (s selection) withLimits(c chart) (chart, error) {
	keys := s.keys
	for axis, text := range [2]string{s.options.XRange, s.options.YRange} {
		on, option := &c.scales[axis], axisNames[axis]+"-range"
		hasNames := axis == alongX && s.named
		if text != "" && hasNames {
			return c, errors.New("x-range: the axis holds names; pick some with where")
		}
		var err error
		if on.low, on.high, err = parseRange(text, s.limitReader(axis, on.times)); err != nil {
			return c, fmt.Errorf("%s: %w", option, err)
		}
		drawn := axisNames[pick(s.horizontal, 1-axis, axis)]
		if !hasNames && on.times == nil && !keys.has(drawn+"mode") {
			var low, high *number.Decimal
			low, keys = keys.takeLimit(drawn + "min")
			high, keys = keys.takeLimit(drawn + "max")
			if low != nil && !on.canPlace(*low) { // pgfplots passes over it
				low = nil
			}
			on.low, on.high = cmp.Or(low, on.low), cmp.Or(high, on.high)
		}
		switch {
		case on.low != nil && on.high != nil && on.low.Cmp(*on.high) >= 0:
			return c, fmt.Errorf("%s: its low end must be below its high end", option)
		case on.low != nil && !on.canPlace(*on.low), on.high != nil && !on.canPlace(*on.high):
			return c, fmt.Errorf("%s: a logarithmic axis has only numbers above zero", option)
		}
	}
	c.ownKeys = keys
	return c, nil
}

func (s selection) limitReader(axis int, times *frame.Timeline) func(string) (number.Decimal, error) {
	if times != nil {
		return times.Read
	}
	column := s.data.Columns[s.ys[0]]
	switch {
	case s.kind == "histogram" && axis == alongY:
		column = frame.TextColumn("Count", nil)
	case s.x >= 0 && axis == alongX:
		column = s.data.Columns[s.x]
	}
	return func(text string) (number.Decimal, error) { return s.data.ReadAmount(column, text) }
}

// parseRange reads LOW:HIGH, of which either may be left out. As times have colons
// of their own, it tries the colon in the middle first.
func parseRange(text string, read func(string) (number.Decimal, error)) (low, high *number.Decimal, err error) {
	if text == "" {
		return nil, nil, nil
	}
	var colons []int
	for i, r := range text {
		if r == ':' {
			colons = append(colons, i)
		}
	}
	imbalance := func(i int) int {
		more := strings.Count(text[:i], ":") - strings.Count(text[i+1:], ":")
		return pick(i == 0 || i == len(text)-1, -1, max(more, -more))
	}
	slices.SortStableFunc(colons, func(a, b int) int { return imbalance(a) - imbalance(b) })
	readSide := func(side string) (*number.Decimal, error) {
		if side = strings.TrimSpace(side); side == "" {
			return nil, nil
		}
		d, err := read(side)
		return &d, err
	}
	for _, i := range colons {
		low, lowErr := readSide(text[:i])
		high, highErr := readSide(text[i+1:])
		if lowErr == nil && highErr == nil {
			return low, high, nil
		}
		err = cmp.Or(err, lowErr, highErr)
	}
	return nil, nil, cmp.Or(err, fmt.Errorf("%q is not LOW:HIGH, such as 0: or 0:100", text))
}

// crossings returns the points at which a line passes the limits of the x axis,
// as it is in sight up to there.
func (s series) crossings(x *scale) []point {
	var found []point
	for i := 1; i < len(s.points) && s.form == line && x.hasLimit(); i++ {
		from, to := s.points[i-1].at, s.points[i].at
		for _, limit := range []*number.Decimal{x.low, x.high} {
			if limit == nil || s.points[i-1].gap || s.points[i].gap || from[alongX].Cmp(*limit)*to[alongX].Cmp(*limit) >= 0 {
				continue
			}
			const figures = 6
			rise := to[alongY].Sub(from[alongY]).Mul(limit.Sub(from[alongX]))
			step, _ := rise.Quo(to[alongX].Sub(from[alongX]))
			var p point
			p.at[alongX], p.at[alongY] = *limit, from[alongY].Add(step.Figures(figures))
			found = append(found, p)
		}
	}
	return found
}

// measure finds the ends of both scales.
func measure(c chart) (chart, error) {
	x, y := &c.scales[alongX], &c.scales[alongY]
	// Panels share their limits, and labels are placed by them.
	hasLabels := slices.ContainsFunc(c.series, func(s series) bool { return s.labels != nil })
	c.limited = x.hasLimit() || y.hasLimit() || c.panels != nil || hasLabels
	fromZero := false
	for _, s := range c.series {
		fromZero = fromZero || s.form.risesFromZero()
		for i := range s.points {
			if p := &s.points[i]; !p.gap && x.admits(p.at[alongX]) {
				placesX, placesY := x.take(p, alongX, true), y.take(p, alongY, true)
				c.limited = c.limited || !placesX || !placesY
			}
		}
		for _, p := range s.crossings(x) {
			x.take(&p, alongX, false)
			y.take(&p, alongY, false)
		}
	}
	if !x.used || !y.used {
		return c, errors.New("x-range: no point lies within it")
	}
	fromZero = fromZero && !y.log && (y.times == nil || !y.times.HasDays)
	if fromZero {
		y.reach(number.Decimal{})
	}
	if x.names != nil {
		x.least, x.most = decimal(-0.6), decimal(float64(len(x.names))-0.4)
	}
	c = drawFunctions(c)
	x, y = &c.scales[alongX], &c.scales[alongY]
	c.limited = c.limited || x.isNarrow() || y.isNarrow()
	for axis := range c.scales {
		if err := c.scales[axis].settle(c.limited, fromZero && axis == alongY); err != nil {
			return c, fmt.Errorf("%s-range: %w", axisNames[axis], err)
		}
	}
	return drawReferences(c), nil
}

// take widens the scale for a point and its errors. It reports whether all of that has a place on it.
func (s *scale) take(p *point, axis int, isValue bool) bool {
	d := p.at[axis]
	switch {
	case !s.canPlace(d):
		return false
	case !isValue:
		s.reach(d)
		return true
	case s.times != nil && s.grain != 1:
		s.grain = commonGrain(s.grain, d)
	}
	s.include(d)
	if !p.spread(axis).given {
		return true
	}
	low, high := p.ends(axis)
	s.reach(high)
	if s.canPlace(low) {
		s.reach(low)
	}
	return !s.losesLowEnd(*p, axis)
}

// losesLowEnd reports an error bar that pgfplots cannot draw on a logarithmic
// axis: it reaches zero, or so near that five digits do not tell.
func (s *scale) losesLowEnd(p point, axis int) bool {
	if !s.log {
		return false
	}
	low, _ := p.ends(axis)
	return low.Shift(3).Cmp(p.at[axis]) < 0
}

// narrowestLog is the least of a decade that pgfplots can divide up.
const narrowestLog = 0.02

// isNarrow reports a scale that has no length to draw along.
func (s *scale) isNarrow() bool {
	if s.log {
		return log10(s.most)-log10(s.least) < narrowestLog
	}
	return s.span().IsZero()
}

// settle gives the scale its last ends, and its offset. If the limits are to be
// written out, it adds the margins that pgfplots would.
func (s *scale) settle(limited, fromZero bool) error {
	if s.names != nil {
		return nil
	}
	if s.side(s.most) < 0 || s.side(s.least) > 0 {
		return errors.New("no point lies within it")
	}
	s.least, s.most = *cmp.Or(s.low, &s.least), *cmp.Or(s.high, &s.most)
	if s.log && s.isNarrow() && s.span().Sign() > 0 {
		s.log = false // over so short a way, the two look the same
	}
	if limited {
		low, high := s.withMargins()
		endsAtZero := fromZero && s.most.IsZero() && s.least.Sign() < 0
		startsAtZero := fromZero && s.least.IsZero() && (s.high == nil || s.most.Sign() > 0)
		s.least = *cmp.Or(s.low, pick(startsAtZero, &s.least, &low))
		s.most = *cmp.Or(s.high, pick(endsAtZero, &s.most, &high))
	}
	span := s.span()
	switch {
	case s.times != nil && !fromZero:
		s.offset = s.least
	case s.log:
		s.divisor = s.logDivisor()
	case s.size()-span.Magnitude() > 3:
		s.offset = floorTo(s.least, one.Shift(span.Magnitude()+1)).Trim()
	}
	return nil
}

// logDivisor brings a logarithmic scale near to 1 if that is many of its lengths
// away, as pgfplots measures from there. A power of ten keeps the small ticks right.
func (s *scale) logDivisor() number.Decimal {
	const furthest = 15 // lengths of the axis
	start, decades := log10(s.least), log10(s.most)-log10(s.least)
	switch {
	case math.Abs(start) <= furthest*decades:
		return number.Decimal{}
	case furthest*decades >= 1:
		return one.Shift(s.least.Magnitude())
	}
	return s.least.Figures(2)
}

func (s *scale) withMargins() (low, high number.Decimal) {
	const margin = 0.08
	switch {
	case !s.isNarrow():
		low, high = s.widened(margin)
		if s.log {
			return low.Figures(6), high.Figures(6)
		}
		return low.Trim(), high.Trim()
	case s.log:
		return s.least.Mul(decimal(0.5)), s.most.Mul(decimal(2))
	}
	room := one.Shift(pick(s.least.IsZero() || !s.fractional && s.size() < 6, 0, s.size()))
	if s.times != nil {
		room = number.FromInt(max(s.grain, 1))
	}
	return s.least.Sub(room), s.most.Add(room)
}
