package frame

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/limit"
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
}

// SharesValue reports whether a pivot has made both columns of the same rows.
func (c *Column) SharesValue(other *Column) bool {
	return c.Pivot != nil && other.Pivot != nil && c.Pivot.Place == other.Pivot.Place
}

// SharesMeasure reports whether a pivot has made both columns of the same one.
func (c *Column) SharesMeasure(other *Column) bool {
	return c.Pivot != nil && other.Pivot != nil && c.Pivot.Measure == other.Pivot.Measure
}

// name makes c a column of p, which answers to its values, to the names of its
// measure, and to both together. Among several measures it needs both.
func (p Pivot) name(c *Column, aliases []string, several bool) {
	value := strings.Join(p.Values, ".")
	measures := append([]string{p.Measure, c.title()}, aliases...)
	c.aliases = slices.Concat([]string{value}, p.Values, measures)
	for _, measure := range measures {
		c.aliases = append(c.aliases, value+"."+measure, measure+"."+value)
	}
	c.Name = value
	if several {
		c.Name += "." + measures[1]
	}
	c.Pivot, c.Spans = &p, nil
}

// relabel changes what is printed for a name of a column: one of its values, or else its heading.
func (f Frame) relabel(col int, name, label string) Frame {
	c := f.Columns[col]
	if c.Pivot == nil {
		return f.Rename(col, label)
	}
	name = strings.TrimSpace(name)
	at := slices.IndexFunc(c.Pivot.Values, func(value string) bool { return strings.EqualFold(value, name) })
	if at < 0 && strings.EqualFold(name, strings.Join(c.Pivot.Values, ".")) {
		at = len(c.Pivot.Values) - 1
	}
	if at < 0 {
		return f.Rename(col, label)
	}
	return f.RenameValue(col, at, label)
}

// RenameValue returns f with another label for one of the values of a pivot's column.
func (f Frame) RenameValue(col, at int, label string) Frame {
	return f.change(col, func(c *Column) {
		p := *c.Pivot
		p.Labels = slices.Clone(p.Labels)
		p.Labels[at] = label
		c.Pivot = &p
	})
}

// Unpivot returns f with a column that stands under no value of the pivot.
func (f Frame) Unpivot(col int) Frame {
	return f.change(col, func(c *Column) { c.Pivot = nil })
}

// crossing is the columns of a frame by their part in a pivot.
type crossing struct {
	keys, pivot, measures []int

	margin      string // its title
	firstMargin int    // the rows from here on are its
}

// spread returns a row for each combination of the keys, and a column for each
// measure and each combination of values in the pivot, if there is one.
func (f Frame) spread(x crossing) (Frame, error) {
	rows := combine(len(f.Rows), f.classify(x.keys)...)
	order := f.missingLast(rows, x.keys)
	origins := make([]int, len(order))
	rowOf := make([]int, len(order)) // by class
	for i, class := range order {
		origins[i], rowOf[class] = f.Rows[rows.first[class]], i
	}
	var columns []*Column
	for _, col := range x.keys {
		c := f.Columns[col].At(origins)
		c.Key, c.Hidden = true, false
		columns = append(columns, c)
	}

	pivots, places := f.pivotValues(x)
	isTitle := func(p Pivot) bool { return !p.Margin && slices.Equal(p.Values, []string{x.margin}) }
	if slices.ContainsFunc(pivots, isTitle) {
		return f, fmt.Errorf("margin: %q is also a value of column %q; choose another title, or leave those rows out with where", x.margin, f.Columns[x.pivot[0]].Name)
	}
	count := len(columns) + len(pivots)*len(x.measures)
	if err := cmp.Or(limit.Check("columns", count, limit.Columns), limit.Check("cells in a table", count*len(order), limit.Cells)); err != nil {
		return f, fmt.Errorf("pivot: its %d values take the table %w", len(pivots), err)
	}
	for i, p := range pivots {
		for _, col := range x.measures {
			cells, err := f.cellsOf(col, places[i], len(order), func(place int) int { return rowOf[rows.of[place]] })
			if err != nil {
				return f, err
			}
			c := f.Columns[col].At(cells)
			if len(x.pivot) > 0 {
				p.Measure = c.Name
				p.name(c, c.aliases, len(x.measures) > 1)
			}
			columns = append(columns, c)
		}
	}
	return f.Derive(columns, origins), nil
}

// pivotValues returns the combinations of values, and the places of the rows of
// each. Those that share their first values stand together, so as to share a heading.
func (f Frame) pivotValues(x crossing) (pivots []Pivot, places [][]int) {
	var of []*Column
	for _, col := range x.pivot {
		of = append(of, f.Columns[col])
	}
	body := f
	if x.margin != "" { // whose rows are the last
		body.Rows = f.keep(func(row int) bool { return row < x.firstMargin })
	}
	parts := body.classify(x.pivot)
	values := combine(len(body.Rows), parts...)
	members := make([][]int, values.len())
	for place, class := range values.of {
		members[class] = append(members[class], place)
	}
	slices.SortFunc(members, func(a, b []int) int {
		for i, part := range parts {
			if order := cmp.Compare(part.rank(of[i], body.Rows, a[0]), part.rank(of[i], body.Rows, b[0])); order != 0 {
				return order
			}
		}
		return 0
	})
	for i, member := range members {
		p := Pivot{Of: of, Place: i}
		for k, c := range of {
			class := parts[k].of[member[0]]
			row := body.Rows[parts[k].first[class]] // one spelling for a value
			p.Values, p.Rows = append(p.Values, c.Label(row)), append(p.Rows, row)
		}
		p.Labels = p.Values
		pivots = append(pivots, p)
	}
	if x.margin != "" {
		title := []string{x.margin}
		pivots = append(pivots, Pivot{Values: title, Labels: title, Of: of, Place: len(pivots), Margin: true})
		members = append(members, upTo(len(f.Rows))[len(body.Rows):])
	}
	if len(x.pivot) == 0 && len(pivots) == 0 { // no rows, but still the columns
		return []Pivot{{}}, [][]int{nil}
	}
	return pivots, members
}

// rank orders the values of a column by first appearance, with the missing one last.
func (c classes) rank(column *Column, rows []int, place int) int {
	if column.IsMissing(rows[place]) {
		return c.len()
	}
	return int(c.of[place])
}

// cellsOf returns, for each of so many new rows, the row among some places that
// gives its cell, or -1.
func (f Frame) cellsOf(col int, places []int, size int, into func(place int) int) ([]int, error) {
	c := f.Columns[col]
	cells := slices.Repeat([]int{-1}, size)
	for _, place := range places {
		row, cell := f.Rows[place], &cells[into(place)]
		switch {
		case *cell < 0 || c.IsMissing(*cell):
			*cell = row
		case c.IsMissing(row):
		case c.Role == Words && c.Text(row) == c.Text(*cell): // but two equal amounts may be meant to add up
		default:
			return nil, f.twoValues(col, *cell, row)
		}
	}
	return cells, nil
}

func (f Frame) twoValues(col, first, second int) error {
	c, statistic := f.Columns[col], "first"
	if c.HoldsAmounts(f.Rows) {
		statistic = "mean"
	}
	return f.CellError(col, second, fmt.Errorf("%.40q is a second value for one cell, after %.40q at %s; say how to combine the rows, such as --aggregate '%s=%s', or keep them apart with --by",
		c.Text(second), c.Text(first), f.Where(first), c.title(), statistic))
}
