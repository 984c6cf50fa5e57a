package plot

import (
	"errors"
	"fmt"
	"slices"

	"github.com/texsnip/snip/internal/limit"
	"github.com/texsnip/snip/internal/number"
)

// crop drops the points that the ranges hide, and the series that have no other.
func crop(c chart) (chart, error) {
	x, y := &c.scales[alongX], &c.scales[alongY]
	if !x.hasLimit() && !y.hasLimit() {
		return c, nil
	}
	for i, s := range c.series {
		switch s.form {
		case marks:
			c.series[i].points = slices.DeleteFunc(s.points, func(p point) bool { return !x.admits(p.at[alongX]) || !y.admits(p.at[alongY]) })
		case line:
			c.series[i].points = cropLine(s.points, x)
		}
	}
	return withoutEmpty(c)
}

// cropLine keeps the points within the range, and those that the line runs to from there.
func cropLine(points []point, x *scale) []point {
	var kept []point
	for i, p := range points {
		side := x.side(p.at[alongX])
		before, after := points[max(i-1, 0)], points[min(i+1, len(points)-1)]
		if side == 0 || x.side(before.at[alongX]) != side || x.side(after.at[alongX]) != side {
			kept = append(kept, p)
		}
	}
	return kept
}

// withoutEmpty drops the series that have no point left, as pgfplots would give
// their entries in the legend to the next ones.
func withoutEmpty(c chart) (chart, error) {
	for _, s := range c.series {
		if s.isEmpty() && !s.extra && s.form != trend && c.panels == nil {
			c.warnf("the plot leaves out %s, which lies outside its ranges", s.title)
		}
	}
	c.series = slices.DeleteFunc(c.series, series.isEmpty)
	if !slices.ContainsFunc(c.series, series.isData) {
		return c, errors.New("there is nothing to plot: no point lies within the ranges")
	}
	return c, nil
}

// weight is how much of TeX's memory a point of s takes, against one of a line.
func (s series) weight() int {
	w := 1
	switch {
	case s.form == marks:
		w = 2
	case s.form.risesFromZero():
		w = 10
	}
	if s.hasErrors(alongX) {
		w += 9
	}
	if s.hasErrors(alongY) {
		w += pick(s.shaded, 2, 9)
	}
	return w
}

func (s series) canThin() bool { return s.form == line || s.form == marks }

func (c chart) weight() int {
	const ofSeries = 20
	total := max(len(c.series)-len(palette), 0) * ofSeries
	for _, s := range c.series {
		total += s.weight() * len(s.points)
	}
	return total
}

// thin makes a plot that would fill the memory of pdflatex small enough, or refuses it.
func thin(c chart) (chart, error) {
	const (
		room   = limit.PlotPoints * 6 / 10 // marks on lone points and cuts at the limits come on top
		fewest = 20
	)
	if c.weight() <= limit.PlotPoints {
		return c, nil
	}
	long := 0
	for _, s := range c.series {
		long += pick(s.canThin(), 1, 0)
	}
	before, after := 0, 0
	for i, s := range c.series {
		if !s.canThin() {
			continue
		}
		most := max(room/long/s.weight(), fewest)
		if len(s.points) <= most {
			continue
		}
		if s.form == line {
			c.series[i].points = thinLine(s.points, &c.scales[alongX], most)
		} else {
			c.series[i].points = thinMarks(s.points, &c.scales, most)
		}
		before, after = before+len(s.points), after+len(c.series[i].points)
	}
	if err := limit.Check("points in a plot", c.weight(), limit.PlotPoints); err != nil {
		return c, fmt.Errorf("%w, where a mark counts as 2 and a bar or error bar as 10; pick fewer rows with where, or fewer columns with y", err)
	}
	c.warnf("the plot is thinned from %d points to %d, as TeX cannot hold them all; peaks and outliers stay, and x-range shows a part in full", before, after)
	return c, nil
}

// thinLine cuts a line into upright strips, and keeps of each its first, last,
// lowest and highest point, and a gap. At that resolution it looks the same.
func thinLine(points []point, x *scale, most int) []point {
	const perStrip = 5
	strips := most/perStrip - 1
	direction := compareX(points[len(points)-1], points[0])
	inOrder := direction != 0 && isMonotonic(points) // or else it is cut by its count of points
	var kept []point
	start := 0
	for strip := 1; strip <= strips; strip++ {
		end := len(points) * strip / strips
		if inOrder && strip < strips {
			share := float64(strip) / float64(strips)
			edge := x.between(x.least, x.most, pick(direction > 0, share, 1-share))
			end, _ = slices.BinarySearchFunc(points, edge, func(p point, edge number.Decimal) int { return direction * p.at[alongX].Cmp(edge) })
		}
		if end > start {
			kept, start = append(kept, outline(points[start:end])...), end
		}
	}
	return kept
}

func outline(strip []point) []point {
	lowest, highest, gap := -1, -1, 0
	for i := range strip {
		switch y := strip[i].at[alongY]; {
		case strip[i].gap:
			gap = i
		case lowest < 0:
			lowest, highest = i, i
		case y.Cmp(strip[lowest].at[alongY]) < 0:
			lowest = i
		case y.Cmp(strip[highest].at[alongY]) > 0:
			highest = i
		}
	}
	return pointsAt(strip, []int{0, max(lowest, 0), max(highest, 0), gap, len(strip) - 1})
}

func pointsAt(points []point, places []int) []point {
	slices.Sort(places)
	var picked []point
	for _, i := range slices.Compact(places) {
		picked = append(picked, points[i])
	}
	return picked
}

// thinMarks keeps one mark in each cell of the finest grid that leaves few
// enough, so that a mark that stands alone stays. So do the lowest and the highest.
func thinMarks(points []point, scales *[2]scale, most int) []point {
	const finest = 512
	cellOf := func(p *point, axis int) int {
		s := &scales[axis]
		return min(max(int(finest*s.share(s.least, s.most, p.at[axis])), 0), finest-1)
	}
	var places []int
	var cells [][2]int
	seen := make([]bool, finest*finest)
	lowest, highest := 0, 0
	for i := range points {
		p := &points[i]
		if x, y := cellOf(p, alongX), cellOf(p, alongY); !seen[x*finest+y] {
			seen[x*finest+y] = true
			places, cells = append(places, i), append(cells, [2]int{x, y})
		}
		lowest = pick(p.at[alongY].Cmp(points[lowest].at[alongY]) < 0, i, lowest)
		highest = pick(p.at[alongY].Cmp(points[highest].at[alongY]) > 0, i, highest)
	}
	for across := finest; ; across = across * 85 / 100 {
		clear(seen)
		kept := []int{lowest, highest}
		for i, cell := range cells {
			if at := cell[alongX]*across/finest*across + cell[alongY]*across/finest; !seen[at] {
				seen[at] = true
				kept = append(kept, places[i])
			}
		}
		if len(kept) <= most {
			return pointsAt(points, kept)
		}
	}
}
