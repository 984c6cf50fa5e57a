package snippets

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/limit"
	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/snippets/dataset"
	"github.com/texsnip/snip/units"
)

// Plot is a chart for pgfplots. Its series differ in lightness and in their
// marks and dashes, so that they stay apart in grey and for colour-blind
// readers. Columns are named as in a [Table]. A caption, label, position or
// Wide makes it a figure.
type Plot struct {
	Data  *dataset.Table    `option:"-"`
	X     string            // numbers, ISO dates or times, or names; default: the first column
	Y     []string          // "b=Label" renames one; default: all other columns of numbers
	Kind  string            // line, scatter or bar; default: bar if X holds names, else line
	Error map[string]string // the column that holds the error bars of a column of Y
	Group string            // the column whose values each get a series
	Where []string          // conditions, as in a Table
	Sort  []string          // the order of the rows, as in a Table
	Log   string            // x, y or xy: the axes that are logarithmic

	XLabel, YLabel funcs.Fragment // default: the headings, with their units
	Title          funcs.Fragment
	Legend         string // above, below, right, none, or a corner such as north west
	Width, Height  string
	Options        []funcs.TeX // more keys for the axis

	Caption, ShortCaption funcs.Fragment
	Label                 string
	Position              string // such as htbp
	Wide                  bool   // across both columns of the page

	only []int // the rows of Data that a template picked, if not nil
}

// LaTeX returns the chart.
func (p Plot) LaTeX() (funcs.TeX, error) { return latex(p) }

type plotView struct {
	Options []funcs.TeX
	Series  []seriesView
}

type seriesView struct {
	Options, Name funcs.TeX
	Points        []funcs.TeX
}

// chart is a Plot on its way to the page.
type chart struct {
	Plot
	m      *model
	x      *column
	ys     []*column
	errors map[*column]string
	names  map[string]int // the place of each name along the x axis, if it has names
	times  bool

	series         []series
	xScale, yScale scale
	marked         int // the most points in a series
}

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

func (p Plot) write(r *run, w io.Writer) {
	if p.Data == nil {
		r.failf("the plot has no data")
		return
	}
	c := chart{Plot: p, m: &model{Table: Table{Data: p.Data, Where: p.Where, Sort: p.Sort, Error: p.Error, only: p.only}, r: r}}
	for _, step := range []func(){c.m.fromData, c.m.shape, c.pickColumns, c.readAxis, c.gather, c.checkSize} {
		if step(); r.err != nil {
			return
		}
	}
	v := plotView{Options: slices.DeleteFunc(c.axisOptions(), func(o funcs.TeX) bool { return o == "" })}
	for i, s := range c.series {
		v.Series = append(v.Series, seriesView{c.style(i, s), s.name, c.coordinates(s)})
	}
	r.tameBabel()
	picture := capture(func(w io.Writer) { r.print(w, "plot", v) })
	if p.Caption == nil && p.ShortCaption == nil && p.Label == "" && p.Position == "" && !p.Wide {
		r.put(w, picture)
	} else {
		r.write(w, Figure{Content: picture, Caption: p.Caption, ShortCaption: p.ShortCaption, Label: p.Label, Position: p.Position, Wide: p.Wide})
	}
}

func (c *chart) pickColumns() {
	m := c.m
	c.x = m.column("x", cmp.Or(c.X, m.all[0].name))
	if m.Columns = c.Y; len(c.Y) > 0 {
		m.pickColumns()
		c.ys = m.columns
	} else {
		c.ys = slices.DeleteFunc(slices.Clone(m.all), func(y *column) bool {
			return y == c.x || y == m.find(c.Group) || m.isError(y) || m.kindOf(y) != amounts && !m.isAmbiguous(y)
		})
	}
	if len(c.ys) == 0 {
		m.r.failf("no column holds numbers to plot; name one with y")
	}
	c.errors = byColumn(m, "error", c.Error, func(y *column) bool { return slices.Contains(c.ys, y) })
	m.r.optional("log", c.Log, "x", "y", "xy")
}

// readAxis decides whether x holds numbers, times or names.
func (c *chart) readAxis() {
	m := c.m
	numeric := m.kindOf(c.x) >= identifiers || m.isAmbiguous(c.x)
	c.times = c.Kind != "bar" && !slices.ContainsFunc(m.rows, func(row int) bool {
		_, ok := parseTime(c.x.text(row))
		return !ok && c.x.text(row) != ""
	})
	if c.Kind == "" && !numeric && !c.times {
		c.Kind = "bar"
	}
	if c.Kind = m.r.choice("kind", c.Kind, "line", "scatter", "bar"); c.Kind == "bar" || !numeric && !c.times {
		c.names = map[string]int{}
		for _, row := range m.rows {
			if _, ok := c.names[c.x.text(row)]; !ok {
				c.names[c.x.text(row)] = len(c.names)
			}
		}
	}
	if (c.names != nil || c.times) && strings.Contains(c.Log, "x") {
		m.r.failf("log: column %q is not set out as numbers, so its axis cannot be logarithmic", c.x.name)
	}
	if len(c.names) > 80 {
		m.r.warnf("column %q has %d names, too many to read along an axis; try kind line, or where", c.x.name, len(c.names))
	}
}

// coordinate reads a cell for an axis. It reports false if it is no plain number.
func (c *chart) coordinate(col *column, row int, axis string) (number.Decimal, bool) {
	n, d, ok := c.m.number(col, row)
	if ok = ok && n.Prefix == ""; ok && strings.Contains(c.Log, axis) && (d.Neg || d.IsZero()) {
		c.m.failAt(col, row, fmt.Errorf("%s has no place on a logarithmic axis; leave it out with where", col.text(row)))
	}
	return d, ok
}

func (c *chart) abscissa(row int) (number.Decimal, bool) {
	switch {
	case c.names != nil:
		return number.FromInt(int64(c.names[c.x.text(row)])), true
	case c.times:
		return parseTime(c.x.text(row))
	}
	return c.coordinate(c.x, row, "x")
}

// errorBar returns the error of a cell: its own, or that in the column of errors.
func (c *chart) errorBar(y *column, row int) string {
	name, separate := c.errors[y]
	if n, _, _ := c.m.number(y, row); !separate && n.Error == "" && !strings.HasPrefix(n.Suffix, "(") {
		return ""
	}
	q, _, err := c.m.quantity(y, row, units.Unit{}, false)
	if err == nil && separate {
		err = c.m.addError(q, y, c.m.column("error", name), row)
	}
	if err != nil {
		c.m.failAt(y, row, err)
		return ""
	}
	n := q.Reading()
	size, err := number.ParseDecimal(n.Uncertainty)
	if err != nil {
		return ""
	}
	return plotNumber(size.Shift(n.Exponent))
}

// gather makes a series of each column of y, for each group.
func (c *chart) gather() {
	groups, order := map[string][]int{"": c.m.rows}, []string{""}
	if c.Group != "" {
		groups, order = c.m.gather(c.m.column("group", c.Group))
	}
	named := c.Legend != "none" && (len(c.ys)*len(order) > 1 || c.Legend != "")
	for _, y := range c.ys {
		for _, group := range order {
			s := series{points: c.points(y, groups[group])}
			if named && (c.Group == "" || len(c.ys) > 1) {
				s.name = funcs.TeX(c.m.headingTeX(y) + pick(c.Group != "", ", ", ""))
			}
			if named && c.Group != "" {
				s.name += cmp.Or(funcs.Escape(group), "--")
			}
			c.series, c.marked = append(c.series, s), max(c.marked, len(s.points))
		}
	}
	if c.marked == 0 {
		c.m.r.failf("there is nothing to plot: no row has a number for both axes")
	}
	if len(c.series) > len(palette) {
		c.m.r.warnf("the plot has %d series, so colours repeat after %d", len(c.series), len(palette))
	}
}

func (c *chart) points(y *column, rows []int) []point {
	var points []point
	left, seen := 0, map[string]bool{}
	for _, row := range rows[:min(len(rows), limit.PlotPoints+1)] {
		if name := c.x.text(row); c.Kind == "bar" && seen[name] {
			c.m.failAt(c.x, row, fmt.Errorf("%q has a bar already, which this would hide; use group, where or kind scatter", name))
		}
		seen[c.x.text(row)] = true
		x, hasX := c.abscissa(row)
		height, hasY := c.coordinate(y, row, "y")
		if hasX && hasY {
			points = append(points, point{x: x, y: height, bar: c.errorBar(y, row)})
			c.xScale.include(x)
			c.yScale.include(height)
		} else if left++; c.Kind == "line" && hasX && len(points) > 0 {
			points = append(points, point{x: x, gap: true})
		}
	}
	if left > 0 {
		c.m.r.warnf("the plot of column %q leaves out %d row(s) without a plain number", y.name, left)
	}
	return points
}

// checkSize refuses a plot that would fill the memory of pdflatex.
func (c *chart) checkSize() {
	size := 0
	for _, s := range c.series {
		weight := map[string]int{"line": 1, "scatter": 2, "bar": 10}[c.Kind]
		if s.hasBars() {
			weight += 9
		}
		size += weight * len(s.points)
	}
	if err := limit.Check("points in a plot", max(size, len(c.m.rows)), limit.PlotPoints); err != nil {
		c.m.r.failf("%w, where a mark counts as 2 and a bar or error bar as 10; pick fewer rows with where, or fewer columns with y", err)
	}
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
