package snippets

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/decimal"
	"github.com/texsnip/snip/internal/lazy"
	"github.com/texsnip/snip/internal/limit"
	"github.com/texsnip/snip/internal/numeral"
	"github.com/texsnip/snip/snippets/dataset"
)

// Plot is a chart for pgfplots. Its series differ in lightness and in their
// marks and dashes, so that they stay apart in grey and for colour-blind
// readers. Columns are named as in a [Table]. A caption, label, position or
// Wide makes it a figure.
type Plot struct {
	Data  *dataset.Table    `option:"-"`
	X     string            // numbers, ISO dates or names; default: the first column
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
	Float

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
	m       *model
	x       *column
	ys      []*column
	errors  map[*column]string
	names   map[string]int // the place of each name along the x axis, if it has names
	dates   bool
	marked  int  // the most points in a series
	extreme bool // a number on a logarithmic axis is too large or small to write out
}

func (p Plot) write(r *run, w io.Writer) {
	if p.Data == nil {
		r.failf("the plot has no data")
		return
	}
	c := chart{Plot: p, m: &model{Table: Table{Data: p.Data, Where: p.Where, Sort: p.Sort, Error: p.Error, only: p.only}, r: r}}
	for _, step := range []func(){c.m.fromData, c.m.shape, c.pickColumns, c.readAxis} {
		if step(); r.err != nil {
			return
		}
	}
	v := plotView{Series: c.series()}
	v.Options = slices.DeleteFunc(c.axisOptions(v.Series), func(o funcs.TeX) bool { return o == "" })
	picture := capture(func(w io.Writer) { r.print(w, "plot", v) })
	if p.Caption == nil && p.ShortCaption == nil && p.Label == "" && p.Position == "" && !p.Wide {
		r.put(w, picture)
	} else {
		r.write(w, Figure{Content: picture, Float: p.Float})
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
	m.r.check(limit.Check("points in a plot", len(m.rows)*len(c.ys), limit.PlotPoints))
}

var isoDate = lazy.Regexp(`^\d{4}-(0[1-9]|1[0-2])-(0[1-9]|[12]\d|3[01])$`)

// readAxis decides whether x holds numbers, dates or names.
func (c *chart) readAxis() {
	m := c.m
	numeric := m.kindOf(c.x) >= identifiers || m.isAmbiguous(c.x)
	c.dates = c.Kind != "bar" && !slices.ContainsFunc(m.rows, func(row int) bool { return !isoDate().MatchString(c.x.text(row)) })
	if c.Kind == "" && !numeric && !c.dates {
		c.Kind = "bar"
	}
	if c.Kind = m.r.choice("kind", c.Kind, "line", "scatter", "bar"); c.Kind == "bar" || !numeric && !c.dates {
		c.names = map[string]int{}
		for _, row := range m.rows {
			if _, ok := c.names[c.x.text(row)]; !ok {
				c.names[c.x.text(row)] = len(c.names)
			}
		}
	}
	if (c.names != nil || c.dates) && strings.Contains(c.Log, "x") {
		m.r.failf("log: column %q is not set out as numbers, so its axis cannot be logarithmic", c.x.name)
	}
}

// coordinate reads a cell for an axis. It is empty if the cell is no number.
func (c *chart) coordinate(col *column, row int, axis string) (value, errorBar string) {
	n, d, ok := c.m.number(col, row)
	if !ok || n.Prefix != "" {
		return "", ""
	}
	if axis != "" && strings.Contains(c.Log, axis) {
		if c.extreme = c.extreme || d.Magnitude() < -2 || d.Magnitude() > 3; d.Neg || d.IsZero() {
			c.m.failAt(col, row, fmt.Errorf("%s has no place on a logarithmic axis; leave it out with where", col.text(row)))
		}
	}
	if e, ok := numeral.Parse(n.Error, col.point); ok {
		size, _ := e.Decimal() // one past the limits gives no bar
		errorBar = plotNumber(size)
	}
	return plotNumber(d), errorBar
}

func plotNumber(d decimal.Decimal) string {
	if len(d.Digits) > 15 {
		d = d.Figures(15)
	}
	d.Sci = d.Sci || d.Extreme()
	return d.String()
}

func (c *chart) series() []seriesView {
	groups, order := map[string][]int{"": c.m.rows}, []string{""}
	if c.Group != "" {
		groups, order = c.m.gather(c.m.column("group", c.Group))
	}
	var all []seriesView
	for _, y := range c.ys {
		for _, group := range order {
			s := seriesView{Name: funcs.TeX(c.m.headingTeX(y))}
			if c.Group != "" && len(c.ys) == 1 {
				s.Name = funcs.Escape(group)
			} else if c.Group != "" {
				s.Name += ", " + funcs.Escape(group)
			}
			s.Points = c.points(y, groups[group])
			c.marked = max(c.marked, len(s.Points))
			all = append(all, s)
		}
	}
	if c.marked == 0 {
		c.m.r.failf("there is nothing to plot: no row has a number for both axes")
	}
	if len(all) > len(palette) {
		c.m.r.warnf("the plot has %d series, so colours repeat after %d", len(all), len(palette))
	}
	for i := range all {
		if all[i].Options = c.style(i, all[i].Points); c.Legend == "none" || len(all) == 1 && c.Legend == "" {
			all[i].Name = ""
		}
	}
	return all
}

func (c *chart) points(y *column, rows []int) []funcs.TeX {
	var points []funcs.TeX
	var errs *column
	if name, ok := c.errors[y]; ok {
		errs = c.m.column("error", name)
	}
	left, seen := 0, map[string]bool{}
	for _, row := range rows {
		x := c.x.text(row)
		if c.names != nil {
			if seen[x] && c.Kind == "bar" {
				c.m.failAt(c.x, row, fmt.Errorf("%q has a bar already, which this would hide; use group, where or kind scatter", x))
			}
			seen[x], x = true, strconv.Itoa(c.names[x])
		} else if !c.dates {
			x, _ = c.coordinate(c.x, row, "x")
		}
		value, bar := c.coordinate(y, row, "y")
		if errs != nil {
			bar, _ = c.coordinate(errs, row, "")
		}
		switch {
		case x == "" || value == "":
			if left++; c.Kind == "line" && x != "" && len(points) > 0 {
				points = append(points, funcs.TeX("("+x+",nan)")) // a gap, not a line across it
			}
		case bar != "":
			points = append(points, funcs.TeX("("+x+","+value+") +- (0,"+bar+")"))
		default:
			points = append(points, funcs.TeX("("+x+","+value+")"))
		}
	}
	if left > 0 {
		c.m.r.warnf("the plot of column %q leaves out %d row(s) without a plain number", y.name, left)
	}
	return points
}
