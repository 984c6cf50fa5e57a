package plot

import (
	"errors"
	"slices"
)

// curves makes lines or scatters, and their trends.
func (s selection) curves(c chart, samples []sample) (chart, error) {
	o := s.options
	form := pick(s.kind == "scatter" || s.kind == "" && (o.Trend != "" || o.PointLabels != ""), marks, line)
	mayChoose := s.kind == "" && form == line && len(o.Query.Sort) == 0
	for _, next := range samples {
		// Times have but one order, whichever the file is in.
		if mayChoose && (s.times[s.x] != nil || o.Band) && !isMonotonic(next.points) {
			slices.SortStableFunc(next.points, compareX)
		}
	}
	isCloud := func(next sample) bool { return !isMonotonic(next.points) || repeatsX(next.points) }
	if mayChoose && slices.ContainsFunc(samples, isCloud) {
		form = marks
		c.warnf("column %q repeats or is out of order, so the points are not joined; kind line joins them, and group parts them", s.data.Columns[s.x].Name)
	}
	if o.Band && !slices.ContainsFunc(samples, func(next sample) bool { return next.hasErrors(alongY) }) {
		return c, errors.New("band shades the uncertainty of y, and it has none; give it with error, or aggregate mean+-stddev")
	}
	for i := range samples {
		next := &samples[i]
		next.form, next.shaded, next.stepped = form, o.Band, s.kind == "step"
		if form == marks {
			next.points = withoutGaps(next.points)
		}
		c.series = append(c.series, next.series)
	}
	return s.withTrends(c, samples)
}

func compareX(a, b point) int { return a.at[alongX].Cmp(b.at[alongX]) }

func isMonotonic(points []point) bool {
	return slices.IsSortedFunc(points, compareX) || slices.IsSortedFunc(points, func(a, b point) int { return compareX(b, a) })
}

// repeatsX reports several readings at each x, as against the odd step in a curve.
func repeatsX(points []point) bool {
	repeats := 0
	for i := 1; i < len(points); i++ {
		if compareX(points[i-1], points[i]) == 0 {
			repeats++
		}
	}
	return 3*repeats > len(points)
}
