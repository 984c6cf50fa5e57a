package plot

import (
	"errors"
	"fmt"
	"slices"

	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/internal/query"
)

// curves makes lines or scatters, and their trends.
func (s selection) curves(c chart, samples []sample) (chart, error) {
	o := s.options
	form := pick(s.kind == "scatter" || s.kind == "" && o.Trend != "", marks, line)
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
	for _, next := range samples {
		next.form, next.shaded = form, o.Band
		if form == marks {
			next.points = withoutGaps(next.points)
		}
		c.series = append(c.series, next.series)
		if o.Trend == "" {
			continue
		}
		points, err := s.trend(next, c.scales)
		if err != nil {
			return c, fmt.Errorf("trend of %s: %w", next.title, err)
		}
		c.series = append(c.series, next.beside(trend, points))
	}
	return c, nil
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

// trendFigures is more than any value shows of its line, and hides the end of a quotient that was cut off.
const trendFigures = 40

// trend returns the line of least squares, from the first x of a sample to its
// last. It is weighted if every point has an error along y.
func (s selection) trend(of sample, scales [2]scale) ([]point, error) {
	data, columns := s.data, [2]int{s.x, of.column}
	data.Rows = of.rows
	for axis, col := range columns {
		if times := s.times[col]; times != nil {
			data, columns[axis] = data.Copy(inSeconds(data, col, times))
		}
	}
	points := withoutGaps(slices.Clone(of.points))
	weighted := !slices.ContainsFunc(points, func(p point) bool { return p.spread(alongY).up.IsZero() })
	if !weighted && of.hasErrors(alongY) {
		data.Warnf("the trend of %s is not weighted, as some of its points have no error", of.title)
	}
	fit, err := query.FitLine(data, columns[alongX], columns[alongY], weighted)
	if err != nil {
		return nil, err
	}
	x := scale{log: scales[alongX].log, least: slices.MinFunc(points, compareX).at[alongX], most: slices.MaxFunc(points, compareX).at[alongX]}
	pieces := pick(x.log || scales[alongY].log, 60, 1) // there the line is bent
	slope, _ := number.FromRat(fit.Slope.Rat())
	intercept, _ := number.FromRat(fit.Intercept.Rat())
	path := make([]point, pieces+1)
	for i := range path {
		at := x.between(x.least, x.most, float64(i)/float64(pieces))
		path[i] = pointAt(at, slope.Mul(at).Add(intercept).Figures(trendFigures).Trim())
	}
	return path, nil
}

func inSeconds(data frame.Frame, col int, times *frame.Timeline) *frame.Column {
	numbers := make([]*number.Number, data.Size)
	for _, row := range data.Rows {
		seconds, _ := times.At(row)
		numbers[row] = &number.Number{Value: seconds}
	}
	return frame.NewColumn(data.Columns[col].Name, frame.Numbers{ByRow: numbers})
}
