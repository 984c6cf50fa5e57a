package frame

import (
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/amount"
)

// Pivot says where a column that a pivot has made comes from. Its heading is
// still that of its measure, so that it keeps its unit.
type Pivot struct {
	Values  []string  // one for each of the pivot's columns; a margin has only its title
	Labels  []string  // what is printed for them
	Of      []*Column // the pivot's columns
	Rows    []int     // in each of those, one that has the value; none for a margin
	Place   int       // of the values, among all that there are
	Measure string
	Margin  bool
	Renamed bool // its heading is a label for this column alone, as from lin.est=Linear
}

// SharesValue reports whether a pivot has made both columns of the same rows.
func (c *Column) SharesValue(other *Column) bool {
	return c.Pivot != nil && other.Pivot != nil && c.Pivot.Place == other.Pivot.Place
}

// SharesMeasure reports whether a pivot has made both columns of the same one.
func (c *Column) SharesMeasure(other *Column) bool {
	return c.Pivot != nil && other.Pivot != nil && c.Pivot.Measure == other.Pivot.Measure
}

// Name makes c a column of p, which answers to its values, to the names of its
// measure, and to both together. Among several measures it needs both.
func (p Pivot) Name(c *Column, aliases []string, several bool) {
	value := strings.Join(p.Values, ".")
	measures := append([]string{p.Measure, c.Title()}, aliases...)
	c.Aliases = slices.Concat([]string{value}, p.Values, measures)
	for _, measure := range measures {
		c.Aliases = append(c.Aliases, value+"."+measure, measure+"."+value)
	}
	c.Name = value
	if several {
		c.Name += "." + measures[1]
	}
	c.Pivot, c.Spans = &p, nil
}

// Retitle returns f with another name and heading for a column, which may still
// answer to its old names.
func (f Frame) Retitle(col int, name string, keepsOld bool) Frame {
	old := f.Columns[col]
	return f.Rename(col, name).Change(col, func(c *Column) {
		c.Name, c.Hidden, c.Aliases = name, false, nil
		if c.Pivot != nil {
			p := *c.Pivot
			if !keepsOld || old.IsOneStatisticOf(name) {
				p.Measure = name
			}
			p.Name(c, []string{name}, true)
		}
		if keepsOld {
			c.Aliases = slices.Concat(c.Aliases, old.Aliases, []string{old.Name, old.Title()})
		}
	})
}

// IsOneStatisticOf reports a column such as acc.mean, given acc.
func (c *Column) IsOneStatisticOf(measure string) bool {
	statistic, ok := strings.CutPrefix(c.Heading.Title, measure+".")
	return ok && amount.FindStatistic(statistic).Name != ""
}
