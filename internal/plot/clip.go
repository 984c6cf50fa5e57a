package plot

import (
	"slices"

	"github.com/texsnip/snip/internal/number"
)

// window is a little larger than the axes. pgfplots hides what lies outside them,
// but first works out where that is, and TeX has no length beyond six metres.
type window struct {
	scales    *[2]scale
	low, high [2]number.Decimal
}

// clip cuts off what lies far outside the limits, and leaves the rest as it looks.
func clip(c chart) (chart, error) {
	if !c.limited {
		return c, nil
	}
	w := window{scales: &c.scales}
	for axis := range c.scales {
		w.low[axis], w.high[axis] = c.scales[axis].widened(0.1)
	}
	for i, s := range c.series {
		points := slices.Clone(s.points)
		if s.form.joinsPoints() {
			points = w.cutPath(points)
		}
		for j, p := range points {
			points[j] = w.pullIn(p)
		}
		c.series[i].points = points
	}
	return withoutEmpty(c)
}

func (w window) clamp(axis int, d number.Decimal) number.Decimal {
	switch {
	case d.Cmp(w.low[axis]) < 0:
		return w.low[axis]
	case d.Cmp(w.high[axis]) > 0:
		return w.high[axis]
	}
	return d
}

// pullIn moves a point, and the ends of its error bars, into the window.
func (w window) pullIn(p point) point {
	for axis := range p.at {
		low, high := p.ends(axis)
		if w.clamp(axis, low).Cmp(low) == 0 && w.clamp(axis, high).Cmp(high) == 0 {
			continue
		}
		at := w.clamp(axis, p.at[axis])
		if p.spread(axis).given {
			p = p.withSpread(axis, spread{down: at.Sub(w.clamp(axis, low)), up: w.clamp(axis, high).Sub(at), given: true})
		}
		p.at[axis] = at
	}
	return p
}

// cutPath cuts a line or an outline at each side of the window in turn, as
// Sutherland and Hodgman do. Where it was outside, it runs along that side.
func (w window) cutPath(points []point) []point {
	var path []point
	for _, run := range runs(points) {
		for i := range run {
			for axis, d := range run[i].at {
				if !w.scales[axis].canPlace(d) {
					run[i].at[axis] = w.low[axis]
				}
			}
		}
		for axis := range w.scales {
			run = w.cut(run, axis, w.low[axis], -1)
			run = w.cut(run, axis, w.high[axis], +1)
		}
		path = appendRun(path, run...)
	}
	return path
}

// cut drops the part of a path that is on one side of an edge.
func (w window) cut(path []point, axis int, edge number.Decimal, side int) []point {
	isOutside := func(p point) bool { return p.at[axis].Cmp(edge) == side }
	crossing := func(in, out point) point {
		other := 1 - axis
		share := w.scales[axis].share(in.at[axis], out.at[axis], edge)
		return in.moved(axis, edge).moved(other, w.scales[other].between(in.at[other], out.at[other], share))
	}
	var kept []point
	for i, p := range path {
		before := path[max(i-1, 0)]
		switch {
		case isOutside(p) && !isOutside(before):
			kept = append(kept, crossing(before, p))
		case !isOutside(p) && isOutside(before):
			kept = append(kept, crossing(p, before), p)
		case !isOutside(p):
			kept = append(kept, p)
		}
	}
	return kept
}
