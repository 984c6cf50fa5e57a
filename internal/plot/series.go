package plot

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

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
	bar  string // the size of its error, if it has one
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
	if o.Legend == "none" || o.Legend == "" && len(c.ys)*groups == 1 {
		return "", nil
	}
	groupName := cmp.Or(funcs.Escape(group), "--")
	if o.Group != "" && len(c.ys) == 1 {
		return groupName, nil
	}
	name, err := c.heading(c.data.Columns[y])
	if o.Group != "" {
		name += ", " + groupName
	}
	return name, err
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
	errorCol, err := c.data.Column("error", name)
	if err != nil {
		return nil, err
	}
	plotted := c.data.Head(limit.PlotPoints + 1)
	plotted.Rows = slices.DeleteFunc(slices.Clone(plotted.Rows), func(row int) bool {
		_, ok := coordinate(column, row)
		return !ok
	})
	plotted, err = plotted.WithErrors(y, errorCol)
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
	n, _ := c.Shown(row)
	size := n.Marks().Error
	if size == nil {
		return ""
	}
	return plotNumber(size.WithPower(0).Value)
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
		if p.bar != "" {
			all[i] += funcs.TeX(" +- (0," + p.bar + ")")
		}
	}
	return all
}
