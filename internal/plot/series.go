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
	hidden []int // those that have no place on a logarithmic axis
}

// gather reads the cells, and makes the series of the kind of plot.
func gather(s selection) (chart, error) {
	c := chart{horizontal: s.horizontal, mayTurn: s.mayTurn && s.named && s.kind != "line" && s.kind != "scatter" && s.kind != "step", warnf: s.data.Warnf}
	var places map[string]int
	var err error
	if c.scales, places, err = s.newScales(); err != nil {
		return c, err
	}
	if c, err = s.withLimits(c); err != nil {
		return c, err
	}
	var panelOf []int
	if c.panels, panelOf, err = s.panels(); err != nil {
		return c, err
	}
	samples, err := s.samples(c.scales, places, panelOf)
	if err != nil {
		return c, err
	}
	if err := checkLabels(samples); err != nil {
		return c, err
	}
	c.looks = samples[len(samples)-1].look + 1
	if c.functions, err = s.givenCurves(); err != nil {
		return c, err
	}
	switch s.kind {
	case "histogram":
		return histogram(c, samples, s.options.Bins)
	case "box":
		return s.boxPlot(c, samples)
	case "forest":
		return s.forest(c, samples)
	case "bar", "stacked":
		return s.barChart(c, samples)
	}
	return s.curves(c, samples)
}

// samples returns one for each column of y, each group and each panel, less those that are empty.
// Those of one column and group have the same look. panelOf has the panel of each row, if there are several.
func (s selection) samples(scales [2]scale, places map[string]int, panelOf []int) ([]sample, error) {
	groups := []query.Group{{Rows: s.data.Rows}}
	if s.group >= 0 {
		groups = query.Groups(s.data, s.group)
	}
	var samples []sample
	var empty []string
	looks := 0
	for _, y := range s.ys {
		leftOut := 0
		var hidden []int
		for _, group := range groups {
			common := series{title: "column " + strconv.Quote(s.data.Columns[y].Name), look: looks}
			if s.group >= 0 {
				common.title = strconv.Quote(group.Key) + " in " + common.title
			}
			var err error
			if common.name, err = s.legendName(y, group.Key, len(groups)); err != nil {
				return nil, err
			}
			before, shown := len(samples), 0
			for panel, rows := range byPanel(group.Rows, panelOf) {
				common.panel = panel
				next, err := s.read(common, y, rows, scales, places)
				if err != nil {
					return nil, err
				}
				shown, hidden = shown+len(next.rows)+len(next.hidden), append(hidden, next.hidden...)
				if !next.isEmpty() {
					samples = append(samples, next)
				}
			}
			if len(samples) == before {
				empty = append(empty, common.title)
				continue
			}
			looks, leftOut = looks+1, leftOut+len(group.Rows)-shown
		}
		name := s.data.Columns[y].Name
		if leftOut > 0 {
			s.data.Warnf("the plot of column %q leaves out %d row(s) without a plain number", name, leftOut)
		}
		if len(hidden) > 0 && len(samples) == 0 {
			return nil, fmt.Errorf("log: no point of column %q is above zero, so none has a place on a logarithmic axis", name)
		} else if len(hidden) > 0 {
			const why = "zero and less have no place on a logarithmic axis"
			s.data.Warnf("%s: the plot of column %q leaves out %d row(s) from here on, as %s", s.data.Where(slices.Min(hidden)), name, len(hidden), why)
		}
	}
	if len(samples) == 0 {
		return nil, errors.New("there is nothing to plot: no row has a number for both axes")
	}
	for _, title := range empty {
		s.data.Warnf("the plot leaves out %s, which has no plain number", title)
	}
	if looks > len(palette) {
		s.data.Warnf("the plot has %d series, so colours repeat after %d", looks, len(palette))
	}
	return samples, nil
}

// read returns a series with the points of some rows. A row with an x but no y is a gap.
func (s selection) read(common series, y int, rows []int, scales [2]scale, places map[string]int) (sample, error) {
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

	result := sample{series: common, column: y, rows: make([]int, 0, len(rows))}
	result.points = points[:0]
	for i, p := range points {
		isPlaced := placed[i] && scales[alongX].canPlace(p.at[alongX])
		hasPlace := isPlaced && (s.kind == "histogram" || scales[alongY].canPlace(p.at[alongY]))
		if placed[i] && !p.gap && !hasPlace {
			if s.kind == "box" { // whose quartiles would be others without it
				text := s.data.Columns[y].Text(rows[i])
				return result, s.data.CellError(y, rows[i], fmt.Errorf("%s has no place on a logarithmic axis; leave it out with where", text))
			}
			p.gap, p.errors, result.hidden = true, nil, append(result.hidden, rows[i])
		}
		if !isPlaced || p.gap && len(result.points) == 0 {
			continue
		}
		result.points = append(result.points, p)
		if p.gap {
			continue
		}
		result.rows = append(result.rows, rows[i])
		if s.pointLabel >= 0 && !s.data.Columns[s.pointLabel].IsMissing(rows[i]) {
			text := s.valueName(s.pointLabel, s.data.Columns[s.pointLabel].Label(rows[i]))
			result.labels = append(result.labels, pointLabel{p.at, text})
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
