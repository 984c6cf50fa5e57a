// Package frame holds a table's values with their meaning, and picks, orders,
// converts and sums them up. It knows no LaTeX.
//
// A [Frame] never changes: each operation returns a new one, which shares what
// it can with the old. Rows are numbers, by which a column finds its cells in
// the [Source], so that a file is held once however many steps it goes through.
package frame

import (
	"errors"
	"fmt"
	"slices"

	"github.com/texsnip/snip/units"
)

// Frame is columns, and the rows of them that are in play.
type Frame struct {
	Columns []*Column
	Rows    []int // in their order
	Size    int   // the rows of the source; every row's number is less
	Headed  bool  // the columns have headings
	Notes   []string
	Where   func(row int) string // names a row in a message

	Indent   func(row int) int // as the source has it, or nil
	Indented int               // the column that it is for

	options  Options
	prefetch func(rows []int)
	dropped  []string // the names of the columns that shaping has left behind
}

// Options say how a source is to be understood.
type Options struct {
	Rows          []int // the ones to take, if not nil
	Units         units.System
	PlainHeadings bool                 // no heading holds a unit
	Warn          func(message string) // is told of guesses that matter
	Explain       func(message string) // is told of each decision
}

// New finds out what the columns of a source hold.
func New(source Source, o Options) (Frame, error) {
	if source.Shaped != nil {
		return source.Shaped.reopened(o), nil
	}
	if len(source.Columns) == 0 {
		return Frame{}, errors.New("the data is empty: it has no columns")
	}
	f := Frame{
		Rows:     o.Rows,
		Size:     source.Size,
		Headed:   len(source.Header) > 0,
		Notes:    source.Notes,
		Where:    source.Where,
		options:  o,
		prefetch: source.Prefetch,
	}
	if f.Rows == nil {
		f.Rows = upTo(source.Size)
	}
	titles, spans := splitHeader(source.Header, len(source.Columns))
	for i, s := range source.Columns {
		c := newColumn(s, f.Rows)
		c.place = i + 1
		c.Heading, c.Spans = f.parseHeading(titles[i]), spans[i]
		c.moveUnitToHeading(f.Rows, f.Size, f.Headed)
		// What a column holds is told from the rows as they came, so that no filter changes it.
		c.Role = c.findRole(Sample(f.Rows), i == 0)
		c.findReadersLazily(f.Rows, o.Units, source.Dates)
		f.Columns = append(f.Columns, c)
	}
	if source.Indent != nil {
		f.Indent, f.Indented = source.Indent, f.labelColumn()
	}
	f.explainColumns()
	return f, nil
}

// reopened returns a frame that was handed on as a source, for another fragment.
func (f Frame) reopened(o Options) Frame {
	f.options = o
	f.Columns = slices.Clone(f.Columns)
	for col, c := range f.Columns {
		f.Columns[col] = c.placed(col + 1)
	}
	if o.Rows != nil {
		f.Rows = o.Rows
	}
	return f
}

// upTo returns the numbers from 0 up to n.
func upTo(n int) []int {
	numbers := make([]int, n)
	for i := range numbers {
		numbers[i] = i
	}
	return numbers
}

// Visible returns the columns that show when no option says which.
func (f Frame) Visible() []int {
	return slices.DeleteFunc(upTo(len(f.Columns)), func(col int) bool { return f.Columns[col].Hidden })
}

// Hide returns f with columns that show only if an option names them.
func (f Frame) Hide(columns ...int) Frame {
	for _, col := range columns {
		f = f.change(col, func(c *Column) { c.Hidden = true })
	}
	return f
}

// Sample returns about a thousand of the rows, evenly spread. That is enough to
// tell what a column holds; a cell that is something else is still printed.
func Sample(rows []int) []int { return spread(rows, 1000) }

func spread(rows []int, count int) []int {
	step := len(rows) / count
	if step < 2 {
		return rows
	}
	var some []int
	for i := 0; i < len(rows); i += step | 1 { // odd, as rows often come in pairs
		some = append(some, rows[i])
	}
	return some
}

// InSourceOrder returns rows in ascending order. Work that needs no other order
// is several times faster in this one, as it goes through memory from end to end.
func InSourceOrder(rows []int) []int {
	if slices.IsSorted(rows) {
		return rows
	}
	times := make([]int32, slices.Max(rows)+1) // a template may pick a row twice
	for _, row := range rows {
		times[row]++
	}
	sorted := make([]int, 0, len(rows))
	for row, n := range times {
		for range n {
			sorted = append(sorted, row)
		}
	}
	return sorted
}

// Prefetch prepares to read rows that a sort has scattered over memory.
func (f Frame) Prefetch(rows []int) {
	if f.prefetch != nil && !slices.IsSorted(rows) {
		f.prefetch(rows)
	}
}

// change returns f with a copy of one column, which edit has changed.
func (f Frame) change(col int, edit func(c *Column)) Frame {
	c := *f.Columns[col]
	edit(&c)
	f.Columns = slices.Clone(f.Columns)
	f.Columns[col] = &c
	return f
}

// Head returns f with its first n rows.
func (f Frame) Head(n int) Frame {
	if n < len(f.Rows) {
		f.Explainf("rows left out", "limit", "the last %d of %d", len(f.Rows)-n, len(f.Rows))
	}
	f.Rows = f.Rows[:min(n, len(f.Rows))]
	return f
}

// Group is the rows that have the same text in a column.
type Group struct {
	Key  string
	Rows []int
}

// Groups gathers the rows by their text in a column, in order of first appearance.
func (f Frame) Groups(col int) []Group {
	var groups []Group
	place := map[string]int{}
	for _, row := range f.Rows {
		key := f.Columns[col].Text(row)
		at, seen := place[key]
		if !seen {
			at = len(groups)
			place[key] = at
			groups = append(groups, Group{Key: key})
		}
		groups[at].Rows = append(groups[at].Rows, row)
	}
	return groups
}

// Warnf tells the user of a guess that matters.
func (f Frame) Warnf(format string, args ...any) {
	if f.options.Warn != nil {
		f.options.Warn(fmt.Sprintf(format, args...))
	}
}

// CellError returns err as an error about one cell.
func (f Frame) CellError(col, row int, err error) error {
	return fmt.Errorf("%s: column %q: %w", f.Where(row), f.Columns[col].Name, err)
}
