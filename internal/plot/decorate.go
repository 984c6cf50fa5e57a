package plot

import (
	"slices"
)

// mostMarks is the longest line that has a mark on every point.
const mostMarks = 40

// longest returns the most points that a line or a scatter has.
func (c chart) longest() int {
	n := 0
	for _, s := range c.series {
		if s.canThin() {
			n = max(n, len(s.points))
		}
	}
	return n
}

// turnCorners gives steps a point at each corner, where they are to be cut or shaded as any line is.
func turnCorners(c chart) (chart, error) {
	for i, s := range c.series {
		if !s.stepped || !c.limited && !s.shaded {
			continue
		}
		var path []point
		for k, p := range s.points {
			if before := s.points[max(k-1, 0)]; k > 0 && !before.gap && !p.gap {
				corner := before.moved(alongX, p.at[alongX])
				if s.shaded {
					corner = corner.withSpread(alongY, before.spread(alongY))
				}
				path = append(path, corner)
			}
			path = append(path, p)
		}
		c.series[i].points = path
	}
	return c, nil
}

// decorate adds the series that show what a series cannot show by itself.
func decorate(c chart) (chart, error) {
	var below, above []series
	isUnmarked := c.longest() > mostMarks
	for _, s := range c.series {
		var shade, lone, strokes []point
		if s.shaded {
			s.points, shade = shadeErrors(s)
		}
		s.points, strokes = c.drawLowEnds(s)
		if s.form == line && (isUnmarked || s.stepped) {
			lone = lonePoints(s.points)
		}
		below = append(below, s.beside(band, shade))
		above = append(above, s, s.beside(stubs, strokes), s.beside(marks, lone))
	}
	c.series = slices.DeleteFunc(append(below, above...), series.isEmpty)
	return c, nil
}

// lonePoints returns those between two gaps, which no line shows.
func lonePoints(points []point) []point {
	var lone []point
	for _, run := range runs(points) {
		if len(run) == 1 {
			lone = append(lone, point{at: run[0].at})
		}
	}
	return lone
}

// shadeErrors returns the points of s without their errors along y, and the
// outline of the band that these make. A lone point keeps its bar.
func shadeErrors(s series) (points, outlines []point) {
	points = slices.Clone(s.points)
	if s.form == marks {
		slices.SortStableFunc(points, compareX)
	}
	for _, run := range runs(points) {
		if len(run) == 1 {
			continue
		}
		outline := make([]point, 2*len(run))
		for i, p := range run {
			low, high := p.ends(alongY)
			outline[i], outline[len(outline)-1-i] = p.moved(alongY, high), p.moved(alongY, low)
			run[i] = p.withSpread(alongY, spread{})
		}
		outlines = appendRun(outlines, append(outline, outline[0])...)
	}
	return points, outlines
}

// drawLowEnds returns the points of s without the halves of error bars that
// pgfplots would lose, and strokes in their place.
func (c chart) drawLowEnds(s series) (points, strokes []point) {
	points = slices.Clone(s.points)
	for j, p := range points {
		for axis := range c.scales {
			if p.errors == nil || !c.scales[axis].losesLowEnd(p, axis) {
				continue
			}
			from := point{at: p.at}
			if s.form == bars {
				from.at[alongX] = p.at[alongX].Add(decimal(slotShift(s.look, c.looks)))
			}
			low, _ := p.ends(axis)
			strokes = appendRun(strokes, from, from.moved(axis, low))
			points[j] = points[j].withSpread(axis, spread{up: p.spread(axis).up, given: true})
		}
	}
	return points, strokes
}
