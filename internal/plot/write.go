package plot

import (
	"fmt"
	"slices"
	"strings"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/number"
)

// write returns the keys and the coordinates of a chart.
func write(c chart, o Options, s Setting) Axis {
	l := layOut(c, o, s)
	labels := c.pointLabels(s, l.length(true), l.length(false))
	keys := slices.Concat(l.keys, c.styles(), labels)
	return Axis{
		Keys: append(wrapAll(keys), c.ownKeys...), Series: c.writeSeries(),
		Overhang: l.overhang / s.Em, Inset: l.inset, Height: l.height,
	}
}

// writeSeries returns those of a chart that has no more than one panel's.
func (c chart) writeSeries() (all []Series) {
	piles := newPiles(len(c.scales[alongX].names))
	for _, series := range c.series {
		points := c.visible(series)
		switch {
		case series.form == stack:
			points = piles.lengths(points)
		case series.form == bins && c.looks > 1: // an outline starts on the axis, where it ends
			points = slices.Insert(points, 0, points[0].moved(alongY, points[len(points)-1].at[alongY]))
		}
		all = append(all, Series{wrap(c.options(series), len(`\addplot[] coordinates {`)), wrap(series.name, len(`\addlegendentry{}`)), c.coordinates(points)})
	}
	return all
}

// drawn returns what pgfplots calls an axis.
func (c chart) drawn(axis int) string { return axisNames[pick(c.horizontal, 1-axis, axis)] }

// formKeys returns the keys that the forms of the series need of the axis.
func (c chart) formKeys() []funcs.TeX {
	var keys []funcs.TeX
	add := func(format string, args ...any) { keys = append(keys, funcs.TeX(fmt.Sprintf(format, args...))) }
	x, y := c.drawn(alongX), c.drawn(alongY)
	side := pick(c.horizontal, "left", "bottom")
	switch {
	case c.has(bars):
		add("%sbar=0pt, bar width=%.3g, area legend, %stick pos=%s", y, slotWidth/float64(c.looks), x, side)
	case c.has(stack):
		add("%sbar stacked, bar width=%.3g, area legend, %stick pos=%s", y, slotWidth, x, side)
	}
	if slices.ContainsFunc(c.series, func(s series) bool { return s.form.joinsPoints() }) {
		add("unbounded coords=jump")
	}
	if !slices.ContainsFunc(c.series, func(s series) bool { return s.form.risesFromZero() }) {
		return keys
	}
	switch values := c.scales[alongY]; { // a bar is read by its length
	case values.log:
		add("log origin=infty")
	case c.limited:
	case values.least.IsZero():
		add("%smin=0", y)
	case values.most.IsZero():
		add("%smax=0", y)
	}
	return keys
}

// pair writes two numbers in the order of the axes as they are drawn.
func (c chart) pair(x, y string) string { return pick(c.horizontal, y+","+x, x+","+y) }

// visible returns the points of a series without the digits that no reader could see. A number
// that is as short as a reading stays as it was typed, and so do all if the author's keys may use them.
func (c chart) visible(s series) []point {
	const short = 6
	if c.ownKeys.useCoordinates() {
		return s.points
	}
	cut := func(axis int, d number.Decimal) number.Decimal {
		return pick(s.isData() && d.Len() <= short, d, c.scales[axis].visible(d))
	}
	points := slices.Clone(s.points)
	for i, p := range points {
		for axis := range c.scales {
			if e := p.spread(axis); e.given {
				points[i] = points[i].withSpread(axis, spread{cut(axis, e.down), cut(axis, e.up), true})
			}
			points[i].at[axis] = cut(axis, p.at[axis])
		}
	}
	return points
}

// coordinate writes a place that is no point of a series.
func (c chart) coordinate(axis int, d number.Decimal) string {
	return c.scales[axis].coordinate(c.scales[axis].visible(d))
}

func (c chart) coordinates(points []point) []funcs.TeX {
	sizes := func(x, y number.Decimal) string {
		return "(" + c.pair(c.scales[alongX].length(x), c.scales[alongY].length(y)) + ")"
	}
	all := make([]funcs.TeX, len(points))
	for i, p := range points {
		y := "nan"
		if !p.gap {
			y = c.scales[alongY].coordinate(p.at[alongY])
		}
		text := []string{"(" + c.pair(c.scales[alongX].coordinate(p.at[alongX]), y) + ")"}
		dx, dy := p.spread(alongX), p.spread(alongY)
		switch up, down := sizes(dx.up, dy.up), sizes(dx.down, dy.down); {
		case !dx.given && !dy.given:
		case up == down:
			text = append(text, "+-", up)
		default:
			text = append(text, "+=", up, "-=", down)
		}
		all[i] = funcs.TeX(strings.Join(text, " "))
	}
	return all
}
