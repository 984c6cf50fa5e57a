package query

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/limit"
)

// pivotSteps make a row for each combination of the keys, and a column for each value of the pivot.
func pivotSteps(o Options, _ frame.Frame) ([]step, error) {
	isFitted := o.Model != "" && len(o.Pivot) == 0 // and so has a row for each key
	if (len(o.By)+len(o.Aggregate)+len(o.Pivot) == 0 || isFitted) && o.Margin == "" {
		return nil, nil
	}
	run := func(q *Query, f frame.Frame) (_ frame.Frame, err error) {
		x := q.crossing
		if len(o.Aggregate) > 0 {
			x.measures = slices.DeleteFunc(f.Visible(), func(col int) bool { return col < len(x.keys)+len(x.pivot) })
		} else if x, _, err = roles(f, q); err != nil {
			return f, err
		}
		if f, err = q.sortPivot(f, x.pivot); err != nil {
			return f, err
		}
		return spread(f, x)
	}
	return []step{{run: run, option: "pivot"}}, nil
}

// crossing is the columns of a frame by their part in a pivot.
type crossing struct {
	keys, pivot, measures []int

	margin      string // its title
	firstMargin int    // the rows from here on are its
}

// spread returns a row for each combination of the keys, and a column for each
// measure and each combination of values in the pivot, if there is one.
func spread(f frame.Frame, x crossing) (frame.Frame, error) {
	rows := combine(len(f.Rows), classify(f, x.keys)...)
	order := missingLast(f, rows, x.keys)
	origins := make([]int, len(order))
	rowOf := make([]int, len(order)) // by class
	for i, class := range order {
		origins[i], rowOf[class] = f.Rows[rows.first[class]], i
	}
	var columns []*frame.Column
	for _, col := range x.keys {
		c := f.Columns[col].At(origins)
		c.Key, c.Hidden = true, false
		columns = append(columns, c)
	}

	pivots, places := pivotValues(f, x)
	isTitle := func(p frame.Pivot) bool { return !p.Margin && slices.Equal(p.Values, []string{x.margin}) }
	if slices.ContainsFunc(pivots, isTitle) {
		return f, fmt.Errorf("margin: %q is also a value of column %q; choose another title, or leave those rows out with where", x.margin, f.Columns[x.pivot[0]].Name)
	}
	count := len(columns) + len(pivots)*len(x.measures)
	gaps := limit.Check("empty cells of a pivot", (len(pivots)*len(order)-len(f.Rows))*len(x.measures), limit.PivotGaps)
	if err := cmp.Or(limit.Check("columns", count, limit.Columns), limit.Check("cells in a table", count*len(order), limit.Cells), gaps); err != nil {
		return f, fmt.Errorf("pivot: its %d values take the table %w", len(pivots), err)
	}
	for i, p := range pivots {
		for _, col := range x.measures {
			cells, err := cellsOf(f, col, places[i], len(order), func(place int) int { return rowOf[rows.of[place]] })
			if err != nil {
				return f, err
			}
			c := f.Columns[col].At(cells)
			if len(x.pivot) > 0 {
				p.Measure = c.Name
				p.Name(c, c.Aliases, len(x.measures) > 1)
			}
			columns = append(columns, c)
		}
	}
	return f.Derive(columns, origins), nil
}

// pivotValues returns the combinations of values, and the places of the rows of
// each. Those that share their first values stand together, so as to share a heading.
func pivotValues(f frame.Frame, x crossing) (pivots []frame.Pivot, places [][]int) {
	var of []*frame.Column
	for _, col := range x.pivot {
		of = append(of, f.Columns[col])
	}
	body := f
	if x.margin != "" { // whose rows are the last
		body.Rows = f.Keep(func(row int) bool { return row < x.firstMargin })
	}
	parts := classify(body, x.pivot)
	values := combine(len(body.Rows), parts...)
	members := make([][]int, values.len())
	for place, class := range values.of {
		members[class] = append(members[class], place)
	}
	slices.SortFunc(members, func(a, b []int) int {
		for i, part := range parts {
			listed := cmp.Compare(listedPlace(of[i], body.Rows[a[0]]), listedPlace(of[i], body.Rows[b[0]]))
			if order := cmp.Or(listed, cmp.Compare(part.rank(of[i], body.Rows, a[0]), part.rank(of[i], body.Rows, b[0]))); order != 0 {
				return order
			}
		}
		return 0
	})
	for i, member := range members {
		p := frame.Pivot{Of: of, Place: i}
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
		pivots = append(pivots, frame.Pivot{Values: title, Labels: title, Of: of, Place: len(pivots), Margin: true})
		members = append(members, frame.UpTo(len(f.Rows))[len(body.Rows):])
	}
	if len(x.pivot) == 0 && len(pivots) == 0 { // no rows, but still the columns
		return []frame.Pivot{{}}, [][]int{nil}
	}
	return pivots, members
}

// rank orders the values of a column by first appearance, with the missing one last.
func (c classes) rank(column *frame.Column, rows []int, place int) int {
	if column.IsMissing(rows[place]) {
		return c.len()
	}
	return int(c.of[place])
}

// cellsOf returns, for each of so many new rows, the row among some places that
// gives its cell, or -1.
func cellsOf(f frame.Frame, col int, places []int, size int, into func(place int) int) ([]int, error) {
	c := f.Columns[col]
	cells := slices.Repeat([]int{-1}, size)
	for _, place := range places {
		row, cell := f.Rows[place], &cells[into(place)]
		switch {
		case *cell < 0 || c.IsMissing(*cell):
			*cell = row
		case c.IsMissing(row):
		case c.Role == frame.Words && c.Text(row) == c.Text(*cell): // but two equal amounts may be meant to add up
		default:
			return nil, twoValues(f, col, *cell, row)
		}
	}
	return cells, nil
}

func twoValues(f frame.Frame, col, first, second int) error {
	c, statistic := f.Columns[col], "first"
	if c.HoldsAmounts(f.Rows) {
		statistic = "mean"
	}
	return f.CellError(col, second, fmt.Errorf("%.40q is a second value for one cell, after %.40q at %s; say how to combine the rows, such as --aggregate '%s=%s', or keep them apart with --by",
		c.Text(second), c.Text(first), f.Where(first), c.Title(), statistic))
}
