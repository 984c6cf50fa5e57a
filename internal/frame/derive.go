package frame

import (
	"fmt"
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/number"
)

// Derive returns a frame of new columns. Each of its rows is named in messages
// as the given row of f is.
func (f Frame) Derive(columns []*Column, origins []int) Frame {
	d := Frame{Columns: columns, Rows: upTo(len(origins)), Size: len(origins), Headed: true, Notes: f.Notes, options: f.options}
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
		view.results = make([]*number.Number, len(rows))
		for i, row := range rows {
			if row >= 0 {
				view.results[i] = c.results[row]
			}
		}
	}
	return &view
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

// TextColumn returns a column of words.
func TextColumn(name string, texts []string) *Column {
	c := newColumn(SourceColumn{Name: name, Point: '.', Text: func(row int) string { return texts[row] }}, nil)
	c.Heading, c.asTyped = plainHeading(name), true
	c.readers = func() []reader { return []reader{{read: readNothing}} }
	return c
}

// NumberColumn returns a column of results, in which nil is missing.
func NumberColumn(name string, numbers []*number.Number) *Column {
	c := newColumn(SourceColumn{Name: name, Point: '.', Text: func(int) string { return "" }}, nil)
	c.Heading, c.Role, c.results = plainHeading(name), Amounts, numbers
	r := numberReader()
	r.fits = true
	c.readers = func() []reader { return []reader{r} }
	return c
}

// WithTexts returns a column of results that has texts where it has no number.
func (c *Column) WithTexts(texts []string) *Column {
	own := *c
	own.text = func(row int) string { return texts[row] }
	return &own
}

// Copy returns f with a further column, and its place.
func (f Frame) Copy(c *Column) (Frame, int) {
	f.Columns = append(slices.Clip(f.Columns), c)
	return f, len(f.Columns) - 1
}

// Retitle returns f with another name and heading for a column, which may still
// answer to its old names.
func (f Frame) Retitle(col int, name string, keepsOld bool) Frame {
	old := f.Columns[col]
	return f.Rename(col, name).change(col, func(c *Column) {
		c.Name, c.Hidden, c.aliases = name, false, nil
		if c.Pivot != nil {
			p := *c.Pivot
			if !keepsOld || old.IsOneStatisticOf(name) {
				p.Measure = name
			}
			p.name(c, []string{name}, true)
		}
		if keepsOld {
			c.aliases = slices.Concat(c.aliases, old.aliases, []string{old.Name, old.title()})
		}
	})
}

// IsOneStatisticOf reports a column such as acc.mean, given acc.
func (c *Column) IsOneStatisticOf(measure string) bool {
	statistic, ok := strings.CutPrefix(c.Heading.Title, measure+".")
	return ok && slices.Contains(Statistics, statistic)
}

// OneValue returns a row with the one value that a column has among some, or -1
// if it has none.
func (f Frame) OneValue(col int, rows []int) (int, error) {
	c, found := f.Columns[col], -1
	for _, row := range rows {
		switch {
		case c.IsMissing(row):
		case found < 0:
			found = row
		case c.meaning(row) != c.meaning(found):
			return 0, f.CellError(col, row, fmt.Errorf("it is %.40q here and %.40q at %s", c.Text(row), c.Text(found), f.Where(found)))
		}
	}
	return found, nil
}
