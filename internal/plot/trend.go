package plot

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/fit"
	"github.com/texsnip/snip/internal/lazy"
	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/internal/query"
)

// Linear is the trend that needs no model, and may run over times.
const Linear = "linear"

// takeAxesFromTrend lets a model say what is plotted, where the options do not.
func (s *selection) takeAxesFromTrend() {
	o := &s.options
	if o.Trend == "" || o.Trend == Linear {
		return
	}
	if y, _ := leftSide(o.Trend); o.Y == nil && s.data.Has(y) {
		o.Y = []string{y}
	}
	m, err := query.NewModel(s.data.Silent(), "trend", o.Trend, o.Start) // its faults are told when it is fitted
	if err == nil && o.X == "" && len(m.Columns()) == 1 {
		o.X = m.Columns()[0]
	}
}

// withTrends adds one for each sample that the model is for. The last has the entry in the legend for them all.
func (s selection) withTrends(c chart, samples []sample) (chart, error) {
	o := s.options
	if o.Trend == "" {
		return c, nil
	}
	low, high, err := parseRange(o.TrendRange, s.limitReader(alongX, s.times[s.x]))
	if err != nil {
		return c, fmt.Errorf("trend-range: %w", err)
	}
	if low != nil && !c.scales[alongX].canPlace(*low) {
		low = nil
	}
	var trends []function
	for _, of := range samples {
		f, err := s.trend(of, scale{low: low, high: high})
		if err != nil {
			return c, fmt.Errorf("trend of %s: %w", of.title, err)
		}
		if f.at != nil {
			trends = append(trends, f)
		}
	}
	if trends == nil {
		y, _, _ := strings.Cut(o.Trend, "=")
		return c, fmt.Errorf("trend: %q is not plotted; put a column of y before the sign, or y for each of them", strings.TrimSpace(y))
	}
	if last, word := &trends[len(trends)-1], pick(o.Trend == Linear, "Linear fit", "Fit"); o.Legend != "none" {
		last.name, last.extra = s.word(word), false
	}
	c.functions = append(trends, c.functions...)
	return c, nil
}

// trend fits the points of a sample that are within a stretch of x. It returns no function if the model is for another column.
func (s selection) trend(of sample, stretch scale) (f function, err error) {
	// A point that has no place on the axes still counts, as it does in a table.
	whole := of
	if of.hidden != nil || len(of.points) != len(of.rows) {
		if whole, err = s.read(of.series, of.column, slices.Concat(of.rows, of.hidden), [2]scale{}, nil); err != nil {
			return f, err
		}
	}
	points, rows := make([]point, 0, len(whole.points)), make([]int, 0, len(whole.rows))
	for i, p := range whole.points {
		if stretch.admits(p.at[alongX]) {
			points, rows = append(points, p), append(rows, whole.rows[i])
		}
	}
	if len(points) == 0 {
		return f, errors.New("no point lies within trend-range")
	}
	if s.options.Trend == Linear {
		f.at, err = s.fitLine(of, points)
	} else {
		f.at, err = s.fitModel(of.column, rows)
	}
	for _, p := range of.points {
		if !p.gap && stretch.admits(p.at[alongX]) {
			stretch.reach(p.at[alongX])
		}
	}
	f.series = of.beside(trend, nil)
	f.low, f.high = pick(stretch.low != nil, stretch.low, &stretch.least), pick(stretch.high != nil, stretch.high, &stretch.most)
	return f, err
}

func (s selection) fitModel(y int, rows []int) (func(number.Decimal) (number.Decimal, bool), error) {
	if s.times[s.x] != nil || s.times[y] != nil {
		return nil, errors.New("only a linear one can run over times; count from a start with compute, as in t=day-first(day)")
	}
	data := withAxisNames(s.data, s.x, y)
	column, undo := leftSide(s.options.Trend)
	if data.Has(column) && data.Find(column) != y {
		return nil, nil
	}
	m, err := query.NewModel(data, "trend", s.options.Trend, s.options.Start)
	if err != nil || !data.Has(column) {
		return nil, err
	}
	fitted, err := m.Fit(rows, query.Weighing{})
	if err != nil {
		return nil, err
	}
	at, err := fitted.Over(s.x)
	return ofFloats(func(x float64) float64 { return undo(at(x)) }), err
}

var logarithmOfColumn = lazy.Regexp("^(ln|log10)\\((?:number\\()?`?([^()`]+|[^`]+)`?\\)+$")

// leftSide returns the column that a model is for, and the way back to it if the model is for its logarithm.
func leftSide(model string) (column string, undo func(float64) float64) {
	left, _, _ := strings.Cut(model, "=")
	switch m := logarithmOfColumn().FindStringSubmatch(strings.TrimSpace(left)); {
	case m == nil:
		return strings.Trim(left, " `"), func(y float64) float64 { return y }
	case m[1] == "ln":
		return m[2], math.Exp
	default:
		return m[2], func(y float64) float64 { return math.Pow(10, y) }
	}
}

// fitLine is weighted if every point has an error along y. It fits shares of the spans,
// so that times, and numbers that differ only in their last digits, lose none as floats.
func (s selection) fitLine(of sample, points []point) (func(number.Decimal) (number.Decimal, bool), error) {
	isWeighted := !slices.ContainsFunc(points, func(p point) bool { return p.spread(alongY).up.IsZero() })
	if !isWeighted && of.hasErrors(alongY) {
		s.data.Warnf("the trend of %s is not weighted, as some of its points have no error", of.title)
	}
	if of.hasErrors(alongX) {
		s.data.Warnf("trend: the uncertainties of column %q play no part, as it is x", s.data.Columns[s.x].Name)
	}
	var x, y scale
	for _, p := range points {
		x.reach(p.at[alongX])
		y.reach(p.at[alongY])
	}
	if x.span().IsZero() {
		return nil, errors.New("all its points have the same x, so no line runs through them")
	}
	y = y.view()
	shares := fit.Points{Variables: 1, X: make([]float64, len(points)), Y: make([]float64, len(points))}
	across, up := x.span(), y.span()
	for i, p := range points {
		shares.X[i], shares.Y[i] = ratio(p.at[alongX].Sub(x.least), across), ratio(p.at[alongY].Sub(y.least), up)
		if errors := p.spread(alongY); isWeighted {
			shares.Sigma = append(shares.Sigma, ratio(errors.up.Add(errors.down), up)/2)
		}
	}
	var line fit.Formula
	line.Apply("+", line.Apply("*", line.Parameter(0), line.Variable(0)), line.Parameter(1))
	best, err := fit.Solve(&line, shares, []float64{0, 0}, false)
	return func(at number.Decimal) (number.Decimal, bool) {
		share := best.Parameters[0]*x.share(x.least, x.most, at) + best.Parameters[1]
		if math.IsNaN(share) || math.IsInf(share, 0) {
			return at, false
		}
		return y.between(y.least, y.most, share), true
	}, err
}
