package plot

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/limit"
	"github.com/texsnip/snip/internal/number"
)

type series struct {
	name   funcs.TeX
	points []point
}

type point struct {
	x, y number.Decimal
	bar  string // its error as pgfplots takes it, if it has one
	gap  bool   // it has no y
}

func (s series) hasBars() bool {
	return slices.ContainsFunc(s.points, func(p point) bool { return p.bar != "" })
}

// gather makes a series of each column of y, for each group.
func (c *chart) gather() error {
	groups := []frame.Group{{Rows: c.data.Rows}}
	if c.options.Group != "" {
		col, err := c.data.Column("group", c.options.Group)
		if err != nil {
			return err
		}
		groups = c.data.Groups(col)
	}
	for _, y := range c.ys {
		uncertain, err := c.withErrors(y)
		if err != nil {
			return err
		}
		for _, group := range groups {
			var s series
			if s.points, err = c.points(y, uncertain, group.Rows); err != nil {
				return err
			}
			if s.name, err = c.nameOf(y, group.Key, len(groups)); err != nil {
				return err
			}
			c.series, c.marked = append(c.series, s), max(c.marked, len(s.points))
		}
	}
	if c.marked == 0 {
		return errors.New("there is nothing to plot: no row has a number for both axes")
	}
	if len(c.series) > len(palette) {
		c.data.Warnf("the plot has %d series, so colours repeat after %d", len(c.series), len(palette))
	}
	return nil
}

// nameOf returns the name of a series in the legend, or "" if there is to be none.
func (c *chart) nameOf(y int, group string, groups int) (funcs.TeX, error) {
	o := c.options
	if o.Legend == "none" || o.Legend == "" && len(c.ys)*groups == 1 && c.data.Columns[y].Pivot == nil {
		return "", nil
	}
	groupName := cmp.Or(funcs.Escape(group), "--")
	if o.Group != "" && len(c.ys) == 1 {
		return groupName, nil
	}
	name, err := c.seriesName(c.data.Columns[y])
	if o.Group != "" {
		name += ", " + groupName
	}
	return name, err
}

// seriesName returns the heading of a column, or its values if a pivot has made it.
func (c *chart) seriesName(column *frame.Column) (funcs.TeX, error) {
	heading, err := c.heading(column)
	if column.Pivot == nil {
		return heading, err
	}
	values := funcs.Escape(strings.Join(column.Pivot.Labels, ", "))
	if c.hasOneMeasure() {
		return values, nil
	}
	return values + ", " + heading, err
}

// hasOneMeasure reports whether all the series are of one column of the data.
func (c *chart) hasOneMeasure() bool {
	first := c.data.Columns[c.ys[0]]
	return !slices.ContainsFunc(c.ys[1:], func(y int) bool { return !c.data.Columns[y].SharesMeasure(first) })
}

// withErrors returns a column of y with its uncertainties: its own, or those of
// the column of errors.
func (c *chart) withErrors(y int) (*frame.Column, error) {
	column := c.data.Columns[y]
	if err := c.data.CheckPoint(y); err != nil {
		return nil, err
	}
	name, separate := c.errors[y]
	if !separate {
		return column, nil
	}
	sides, err := c.data.Sides(y, name)
	if err != nil {
		return nil, err
	}
	plotted := c.data.Head(limit.PlotPoints + 1)
	plotted.Rows = slices.DeleteFunc(slices.Clone(plotted.Rows), func(row int) bool {
		_, ok := coordinate(column, row)
		return !ok
	})
	plotted, err = plotted.WithSides(y, sides)
	return plotted.Columns[y], err
}

// coordinate reports false for a cell that is not one definite number.
func coordinate(c *frame.Column, row int) (number.Decimal, bool) {
	n, ok := c.Number(row)
	m := n.Marks()
	return n.Value, ok && m.Bound == "" && !m.Bracketed && !m.Infinite
}

func (c *chart) abscissa(row int) (number.Decimal, bool) {
	x := c.data.Columns[c.x]
	switch {
	case c.names != nil:
		return number.FromInt(int64(c.names[x.Text(row)])), true
	case c.times:
		return parseTime(x.Text(row))
	}
	return coordinate(x, row)
}

func (c *chart) points(y int, uncertain *frame.Column, rows []int) ([]point, error) {
	var points []point
	leftOut, hasBar := 0, map[string]bool{}
	for _, row := range rows[:min(len(rows), limit.PlotPoints+1)] {
		name := c.data.Columns[c.x].Text(row)
		if hasBar[name] {
			return nil, c.data.CellError(c.x, row, fmt.Errorf("%q has a bar already, which this would hide; use group, where or kind scatter", name))
		}
		hasBar[name] = c.kind == "bar"
		x, hasX := c.abscissa(row)
		height, hasY := coordinate(c.data.Columns[y], row)
		switch {
		case hasX && c.isLog("x") && x.Sign() <= 0:
			return nil, c.offTheAxis(c.x, row)
		case hasY && c.isLog("y") && height.Sign() <= 0:
			return nil, c.offTheAxis(y, row)
		case hasX && hasY:
			points = append(points, point{x: x, y: height, bar: errorBar(uncertain, row)})
			c.xScale.include(x)
			c.yScale.include(height)
			continue
		case hasX && c.kind == "line" && len(points) > 0:
			points = append(points, point{x: x, gap: true})
		}
		leftOut++
	}
	if leftOut > 0 {
		c.data.Warnf("the plot of column %q leaves out %d row(s) without a plain number", c.data.Columns[y].Name, leftOut)
	}
	return points, nil
}

func (c *chart) offTheAxis(col, row int) error {
	text := c.data.Columns[col].Text(row)
	return c.data.CellError(col, row, fmt.Errorf("%s has no place on a logarithmic axis; leave it out with where", text))
}

func errorBar(c *frame.Column, row int) string {
	n, _ := c.Number(row)
	size := func(n *number.Number) string { return "(0," + plotNumber(n.WithPower(0).Value) + ")" }
	switch m := n.Marks(); {
	case m.Error == nil:
		return ""
	case m.Below != nil:
		return " += " + size(m.Error) + " -= " + size(m.Below)
	}
	return " +- " + size(n.Marks().Error)
}

// checkSize refuses a plot that would fill the memory of pdflatex.
func (c *chart) checkSize() error {
	size := 0
	for _, s := range c.series {
		weight := map[string]int{"line": 1, "scatter": 2, "bar": 10}[c.kind]
		if s.hasBars() {
			weight += 9
		}
		size += weight * len(s.points)
	}
	if err := limit.Check("points in a plot", max(size, len(c.data.Rows)), limit.PlotPoints); err != nil {
		return fmt.Errorf("%w, where a mark counts as 2 and a bar or error bar as 10; pick fewer rows with where, or fewer columns with y", err)
	}
	return nil
}

func (c *chart) coordinates(s series) []funcs.TeX {
	all := make([]funcs.TeX, len(s.points))
	for i, p := range s.points {
		all[i] = funcs.TeX("(" + c.xScale.number(p.x) + "," + pick(p.gap, "nan", c.yScale.number(p.y)) + ")")
		all[i] += funcs.TeX(p.bar)
	}
	return all
}
