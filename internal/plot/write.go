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
	c.horizontal = c.horizontal || c.mayTurn && readBetterDown(c.scales[alongX].names, s)
	l := layOut(c, o, s)
	keys := slices.Concat(l.keys, []funcs.TeX(c.ownKeys))
	axis := Axis{
		Keys:     slices.DeleteFunc(keys, func(key funcs.TeX) bool { return key == "" }),
		Overhang: l.overhang / s.Em, Inset: l.inset, Height: l.height,
	}
	piles := newPiles(len(c.scales[alongX].names))
	for _, series := range c.series {
		points := series.points
		switch {
		case series.form == stack:
			points = piles.lengths(points)
		case series.form == bins && c.mainSeries() > 1: // an outline starts on the axis, where it ends
			points = slices.Insert(points, 0, points[0].moved(alongY, points[len(points)-1].at[alongY]))
		}
		axis.Series = append(axis.Series, Series{c.style(series), series.name, c.coordinates(points)})
	}
	return axis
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
		add("%sbar=0pt, bar width=%.3g, area legend, %stick pos=%s", y, slotWidth/float64(c.mainSeries()), x, side)
	case c.has(stack):
		add("%sbar stacked, bar width=%.3g, area legend, %stick pos=%s", y, slotWidth, x, side)
	}
	if slices.ContainsFunc(c.series, func(s series) bool { return s.form.joinsPoints() }) {
		add("unbounded coords=jump")
	}
	if !c.series[0].form.risesFromZero() {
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

func (c chart) coordinates(points []point) []funcs.TeX {
	pair := func(x, y string) string { return "(" + pick(c.horizontal, y+","+x, x+","+y) + ")" }
	sizes := func(x, y number.Decimal) string {
		return pair(c.scales[alongX].length(x), c.scales[alongY].length(y))
	}
	all := make([]funcs.TeX, len(points))
	for i, p := range points {
		y := "nan"
		if !p.gap {
			y = c.scales[alongY].coordinate(p.at[alongY])
		}
		text := []string{pair(c.scales[alongX].coordinate(p.at[alongX]), y)}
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
