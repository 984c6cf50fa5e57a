package plot

import (
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/internal/parallel"
	"github.com/texsnip/snip/internal/query"
)

// sample is the values of one column of y in one group, before the kind of plot
// has made anything of them.
type sample struct {
	series
	column int
	rows   []int // those that have a point
}

// gather reads the cells, and makes the series of the kind of plot.
func gather(s selection) (chart, error) {
	c := chart{horizontal: s.horizontal, mayTurn: s.mayTurn && s.named && s.kind != "line" && s.kind != "scatter", warnf: s.data.Warnf}
	var places map[string]int
	var err error
	if c.scales, places, err = s.newScales(); err != nil {
		return c, err
	}
	if c, err = s.withLimits(c); err != nil {
		return c, err
	}
	samples, err := s.samples(c.scales, places)
	if err != nil {
		return c, err
	}
	switch s.kind {
	case "histogram":
		return histogram(c, samples, s.options.Bins)
	case "box":
		return s.boxPlot(c, samples)
	case "bar", "stacked":
		return s.barChart(c, samples)
	}
	return s.curves(c, samples)
}

// samples returns one for each column of y and each group, less those that are empty.
func (s selection) samples(scales [2]scale, places map[string]int) ([]sample, error) {
	groups := []query.Group{{Rows: s.data.Rows}}
	if s.group >= 0 {
		groups = query.Groups(s.data, s.group)
	}
	var samples []sample
	var empty []string
	for _, y := range s.ys {
		leftOut := 0
		for _, group := range groups {
			next, err := s.read(y, group.Rows, scales, places)
			if err != nil {
				return nil, err
			}
			next.title = "column " + strconv.Quote(s.data.Columns[y].Name)
			if s.group >= 0 {
				next.title = strconv.Quote(group.Key) + " in " + next.title
			}
			if next.isEmpty() {
				empty = append(empty, next.title)
				continue
			}
			if next.name, err = s.legendName(y, group.Key, len(groups)); err != nil {
				return nil, err
			}
			next.look = len(samples)
			samples = append(samples, next)
			leftOut += len(group.Rows) - len(next.rows)
		}
		if leftOut > 0 {
			s.data.Warnf("the plot of column %q leaves out %d row(s) without a plain number", s.data.Columns[y].Name, leftOut)
		}
	}
	if len(samples) == 0 {
		return nil, errors.New("there is nothing to plot: no row has a number for both axes")
	}
	for _, title := range empty {
		s.data.Warnf("the plot leaves out %s, which has no plain number", title)
	}
	if len(samples) > len(palette) {
		s.data.Warnf("the plot has %d series, so colours repeat after %d", len(samples), len(palette))
	}
	return samples, nil
}

// read returns the points of some rows. A row with an x but no y is a gap.
func (s selection) read(y int, rows []int, scales [2]scale, places map[string]int) (sample, error) {
	const batch = 1 << 14
	readX, readY := s.reader(s.x, places), s.reader(y, nil)
	points := make([]point, len(rows))
	placed := make([]bool, len(rows))
	readBatch := func(n int) bool {
		for i := n * batch; i < min((n+1)*batch, len(rows)); i++ {
			x, acrossX, hasX := readX(rows[i])
			y, acrossY, hasY := readY(rows[i])
			points[i], placed[i] = point{at: [2]number.Decimal{x, y}, gap: !hasY}, hasX
			if hasY && (acrossX.given || acrossY.given) {
				points[i].errors = &[2]spread{acrossX, acrossY}
			}
		}
		return true
	}
	for range parallel.Map((len(rows)+batch-1)/batch, readBatch) {
	}

	result := sample{column: y, rows: make([]int, 0, len(rows))}
	result.points = points[:0]
	for i, p := range points {
		if !placed[i] || p.gap && len(result.points) == 0 {
			continue
		}
		result.points = append(result.points, p)
		if p.gap {
			continue
		}
		result.rows = append(result.rows, rows[i])
		for axis, col := range [2]int{s.x, y} {
			if s.kind != "histogram" && !scales[axis].canPlace(p.at[axis]) {
				text := s.data.Columns[col].Text(rows[i])
				return result, s.data.CellError(col, rows[i], fmt.Errorf("%s has no place on a logarithmic axis; leave it out with where", text))
			}
		}
	}
	return result, nil
}

// reader returns the function that places the cells of a column along its axis.
func (s selection) reader(col int, places map[string]int) func(row int) (number.Decimal, spread, bool) {
	if col < 0 {
		return func(int) (number.Decimal, spread, bool) { return number.Decimal{}, spread{}, true }
	}
	column, times := s.data.Columns[col], s.times[col]
	return func(row int) (number.Decimal, spread, bool) {
		switch {
		case places != nil:
			return number.FromInt(int64(places[column.Text(row)])), spread{}, true
		case times != nil:
			seconds, ok := times.At(row)
			return seconds, spread{}, ok
		}
		return coordinate(column, row)
	}
}

// coordinate reports false for a cell that is not one definite number.
func coordinate(c *frame.Column, row int) (number.Decimal, spread, bool) {
	n, ok := c.Number(row)
	if n.IsBare() {
		return n.Value, spread{}, ok
	}
	m := n.Marks()
	var s spread
	if m.Error != nil {
		s = spread{down: m.Error.Value.Abs(), up: m.Error.Value.Abs(), given: true}
	}
	if m.Below != nil {
		s.down = m.Below.Value.Abs()
	}
	return n.Value, s, ok && m.Bound == "" && !m.Bracketed && !m.Infinite
}

func withoutGaps(points []point) []point {
	return slices.DeleteFunc(points, func(p point) bool { return p.gap })
}
