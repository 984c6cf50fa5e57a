// Package plot turns columns into the keys and coordinates of a pgfplots axis.
package plot

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/tex/numfmt"
	"github.com/texsnip/snip/units"
)

// Options are those of snippets.Plot, which describes them. Words among them
// have been checked.
type Options struct {
	X, Group          string
	Y, Where, Sort    []string
	Error             map[string]string
	Kind, Log, Legend string

	Compute, By, Aggregate, Pivot []string
	Margin                        string

	XLabel, YLabel, Title funcs.TeX
	HasTitle              bool
	Width                 float64 // in points
}

// Setting is what a plot needs to know of the document that it stands in.
type Setting struct {
	Line    float64 // its width in points
	Numbers numfmt.Format
	Unit    func(units.Unit) (funcs.TeX, error)
}

// Axis is a plot, ready for its template.
type Axis struct {
	Keys   []funcs.TeX
	Series []Series

	Overhang float64 // what the title, the legend and turned labels add to its height, in em
}

// Series is one line, or one set of marks or bars.
type Series struct {
	Options, Name funcs.TeX
	Points        []funcs.TeX
}

// Build returns the plot of some data.
func Build(data frame.Frame, o Options, s Setting) (Axis, error) {
	data, o, err := reshape(data, o)
	if err != nil {
		return Axis{}, err
	}
	if data, err = data.Filter(o.Where); err != nil {
		return Axis{}, err
	}
	if data, err = data.Sort(o.Sort); err != nil {
		return Axis{}, err
	}
	c := &chart{data: data, options: o, setting: s}
	for _, step := range []func() error{c.pickColumns, c.readAxis, c.gather, c.checkSize} {
		if err := step(); err != nil {
			return Axis{}, err
		}
	}
	keys, err := c.keys()
	axis := Axis{Keys: slices.DeleteFunc(keys, func(key funcs.TeX) bool { return key == "" }), Overhang: c.overhang}
	for i, s := range c.series {
		axis.Series = append(axis.Series, Series{c.style(i, s), s.name, c.coordinates(s)})
	}
	return axis, err
}

// reshape leads from raw results to the rows to plot. It returns the options less those that have run.
func reshape(data frame.Frame, o Options) (frame.Frame, Options, error) {
	s := frame.Shaping{
		Steps:   frame.Steps{Where: o.Where, Error: o.Error},
		Compute: o.Compute, By: o.By, Aggregate: o.Aggregate, Pivot: o.Pivot, Margin: o.Margin,
		Keys: []string{o.Group}, Shown: o.Y,
	}
	if len(o.By) == 0 {
		s.Keys = []string{o.X, o.Group}
	}
	data, rest, err := data.Reshape(s)
	o.Where, o.Error = rest.Where, rest.Error
	return data, o, err
}

// chart is a plot on its way to the page.
type chart struct {
	data    frame.Frame
	options Options
	setting Setting

	overhang float64 // that of the Axis, so far

	x      int
	ys     []int
	errors map[int]string // by column of ys, the name of the one with its errors
	kind   string
	names  map[string]int // the place of each name along the x axis, if it has names
	times  bool

	series         []series
	xScale, yScale scale
	marked         int // the most points in a series
}

func (c *chart) heading(column *frame.Column) (funcs.TeX, error) {
	before, unit, after := column.HeadingParts()
	tex, err := c.setting.Unit(unit)
	return funcs.Escape(before) + tex + funcs.TeX(after), err
}

func (c *chart) isLog(axis string) bool { return strings.Contains(c.options.Log, axis) }

func (c *chart) pickColumns() (err error) {
	o := c.options
	if o.X != "" {
		if c.x, err = c.data.Column("x", o.X); err != nil {
			return err
		}
	} else if len(o.By) > 0 {
		c.x = c.firstKey()
	}
	if c.data, c.ys, err = c.data.Select(o.Y); err != nil {
		return err
	}
	if len(o.Y) == 0 {
		c.ys = c.otherAmounts()
	}
	if len(c.ys) == 0 {
		return errors.New("no column holds numbers to plot; name one with y")
	}
	for _, col := range append([]int{c.x}, c.ys...) {
		if col == c.x && !c.data.Columns[col].HoldsTypedQuantities(c.data.Rows) {
			continue // 5 mg and 1 g name bars
		}
		if c.data, err = c.data.InOneUnit(col); err != nil {
			return err
		}
	}
	c.errors, err = frame.ByColumn(c.data, "error", o.Error, c.ys)
	return err
}

// firstKey returns the first column that names the rows and is not that of the groups.
func (c *chart) firstKey() int {
	group := c.data.Find(c.options.Group)
	for col, column := range c.data.Columns {
		if column.Key && col != group {
			return col
		}
	}
	return 0
}

// otherAmounts returns the columns of numbers that have no other part to play.
func (c *chart) otherAmounts() []int {
	taken := []int{c.x, c.data.Find(c.options.Group)}
	for _, name := range c.options.Error {
		taken = append(taken, c.data.Existing(name)...)
	}
	var columns []int
	for col, column := range c.data.Columns {
		if !slices.Contains(taken, col) && !column.Hidden && column.HoldsAmounts(c.data.Rows) {
			columns = append(columns, col)
		}
	}
	return columns
}

// readAxis decides whether x holds numbers, times or names.
func (c *chart) readAxis() error {
	const mostNames = 80
	x, rows := c.data.Columns[c.x], c.data.Rows
	numeric := x.Role.IsNumeric() || x.HasOpenPoint(rows) || c.options.X != "" && x.HoldsNumberStrings(rows)
	c.times = c.options.Kind != "bar" && !slices.ContainsFunc(rows, func(row int) bool {
		_, ok := parseTime(x.Text(row))
		return !ok && x.Text(row) != ""
	})
	named := !numeric && !c.times
	c.kind = cmp.Or(c.options.Kind, pick(named, "bar", "line"))
	if named || c.kind == "bar" {
		c.names = map[string]int{}
		for i, group := range c.data.Groups(c.x) {
			c.names[group.Key] = i
		}
	}
	if (c.names != nil || c.times) && c.isLog("x") {
		return fmt.Errorf("log: column %q is not set out as numbers, so its axis cannot be logarithmic", x.Name)
	}
	if len(c.names) > mostNames {
		c.data.Warnf("column %q has %d names, too many to read along an axis; try kind line, or where", x.Name, len(c.names))
	}
	if c.names == nil && !c.times {
		return c.data.CheckPoint(c.x)
	}
	return nil
}

func pick(condition bool, yes, no string) string {
	if condition {
		return yes
	}
	return no
}
