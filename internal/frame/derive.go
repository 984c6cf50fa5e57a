package frame

import (
	"slices"
	"sync"
)

// Derive returns a frame of new columns. Each of its rows is named in messages
// as the given row of f is.
func (f Frame) Derive(columns []*Column, origins []int) Frame {
	d := Frame{Columns: columns, Rows: UpTo(len(origins)), Size: len(origins), Headed: true, Notes: f.Notes, options: f.options}
	d.Constants, d.dates = f.Constants, f.dates
	d.Where = func(row int) string { return f.Where(origins[row]) }
	d.dropped = slices.Clone(f.dropped)
	for _, c := range f.Columns {
		d.dropped = append(d.dropped, c.Name)
	}
	return d
}

// Compact returns f with only the given columns, and with its rows numbered in their order.
func (f Frame) Compact(columns []int) Frame {
	views := make([]*Column, len(columns))
	for i, col := range columns {
		views[i] = f.Columns[col].At(f.Rows)
	}
	compact := f.Derive(views, f.Rows)
	compact.Headed = f.Headed
	return compact
}

// At returns a column whose cells are those of c in the given rows, or missing for -1.
func (c *Column) At(rows []int) *Column {
	view := *c
	view.text = func(row int) string {
		if rows[row] < 0 {
			return ""
		}
		return c.text(rows[row])
	}
	view.sourceRow = func(row int) int {
		if rows[row] < 0 {
			return -1
		}
		return c.SourceRow(rows[row])
	}
	if c.known != nil {
		view.known = func(row int) Known {
			if rows[row] < 0 {
				return Known{Type: Null}
			}
			return c.known(rows[row])
		}
	}
	if c.results != nil {
		view.results = atRows(c.results, rows)
	}
	if c.Total != nil {
		view.Total = func(lists [][]int) (*Column, error) { return c.Total(listsAt(lists, rows)) }
	}
	view.sources, view.typedSources, view.measurement = atRows(c.Sources, rows), new(sync.Map), nil
	return &view
}

func listsAt(lists [][]int, rows []int) [][]int {
	own := make([][]int, len(lists))
	for i, list := range lists {
		for _, row := range list {
			if rows[row] >= 0 {
				own[i] = append(own[i], rows[row])
			}
		}
	}
	return own
}

// Foreign returns c as a column of another table than the one that it was read from.
func (c *Column) Foreign() *Column { return c.placed(0) }

func atRows[T any](cell func(row int) (T, bool), rows []int) func(int) (T, bool) {
	return func(row int) (none T, ok bool) {
		if rows[row] < 0 {
			return none, false
		}
		return cell(rows[row])
	}
}

// placed returns c as a column of a new source. Those of its pivot are not in that.
func (c *Column) placed(place int) *Column {
	own := *c
	own.place, own.sourceRow = place, nil
	if c.Pivot != nil {
		p := *c.Pivot
		p.Of = nil
		for _, of := range c.Pivot.Of {
			p.Of = append(p.Of, of.placed(0))
		}
		own.Pivot = &p
	}
	return &own
}

// SourceColumn returns the column of the source that the cells of c were taken
// from, or -1 if they were computed.
func (c *Column) SourceColumn() int { return c.place - 1 }

// SourceRow returns the row of the source that a cell was taken from, or -1.
func (c *Column) SourceRow(row int) int {
	if c.sourceRow == nil {
		return row
	}
	return c.sourceRow(row)
}

// TextColumn returns a column of words. It is empty beyond them.
func TextColumn(name string, texts []string) *Column {
	text := func(row int) string {
		if row >= len(texts) {
			return ""
		}
		return texts[row]
	}
	c := newColumn(SourceColumn{Name: name, Point: '.', Text: text}, nil)
	c.Heading, c.AsTyped = PlainHeading(name), true
	c.readers = func() []Reader { return []Reader{{Read: readNothing}} }
	return c
}

// Copy returns f with a further column, and its place.
func (f Frame) Copy(c *Column) (Frame, int) {
	f.Columns = append(slices.Clip(f.Columns), c)
	return f, len(f.Columns) - 1
}
