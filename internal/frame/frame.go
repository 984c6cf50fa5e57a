// Package frame holds a table's cells with their meaning. A [Source] comes in from a
// reader, and [New] finds out what each column holds: its heading and unit, its
// [Role], and the [Reader] for its cells. Package query computes with the frame, and
// tables, plots and macros print it. It knows no LaTeX.
//
// A [Frame] never changes: each step returns a new one, which shares what it
// can with the old. Rows are numbers, by which a column finds its cells in the
// source, so that a file is held once however many steps it goes through.
package frame

import (
	"errors"
	"fmt"
	"slices"

	"github.com/texsnip/snip/internal/amount"
	"github.com/texsnip/snip/internal/calendar"
	"github.com/texsnip/snip/units"
)

// Frame is columns, and the rows of them that are in play.
type Frame struct {
	Columns []*Column
	Rows    []int // in their order
	Chosen  []int // the columns that are in play, in their order; nil for all that are not hidden
	Size    int   // the rows of the source; every row's number is less
	Headed  bool  // the columns have headings
	Notes   []string
	Where   func(row int) string // names a row in a message

	Constants map[string]amount.Amount // that expressions may name

	Indent   func(row int) int // as the source has it, or nil
	Indented int               // the column that it is for

	options  Options
	dates    calendar.Order // if the user has said which
	prefetch func(rows []int)
	dropped  []string // the names of the columns that shaping has left behind
}

// Options say how a source is to be understood.
type Options struct {
	Rows          []int // the ones to take, if not nil
	Units         units.System
	Spare         []string             // names in options that may be of no column, as a document's defaults have them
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
		dates:    source.Dates,
		prefetch: source.Prefetch,
	}
	if f.Rows == nil {
		f.Rows = UpTo(source.Size)
	}
	titles, spans := splitHeader(source.Header, len(source.Columns))
	for i, s := range source.Columns {
		c := newColumn(s, f.Rows)
		c.place, c.system = i+1, o.Units
		c.Heading, c.Spans = f.ParseHeading(titles[i]), spans[i]
		inCells, err := f.takeImpliedUnits(c, s.Unit)
		if err != nil {
			return Frame{}, err
		}
		c.moveUnitToHeading(f.Rows, f.Size, f.Headed && !inCells)
		// What a column holds is told from the rows as they came, so that no filter changes it.
		c.Role = c.findRole(Sample(f.Rows), i == 0)
		c.findReadersLazily(f.Rows, o.Units, source.Dates)
		f.Columns = append(f.Columns, c)
	}
	if source.Indent != nil {
		f.Indent, f.Indented = source.Indent, f.LabelColumn()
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

// UpTo returns the numbers from 0 up to n.
func UpTo(n int) []int {
	numbers := make([]int, n)
	for i := range numbers {
		numbers[i] = i
	}
	return numbers
}

// Visible returns the columns that show when no option says which.
func (f Frame) Visible() []int {
	return slices.DeleteFunc(UpTo(len(f.Columns)), func(col int) bool { return f.Columns[col].Hidden })
}

// Shown returns the columns that are in play.
func (f Frame) Shown() []int {
	if f.Chosen != nil {
		return f.Chosen
	}
	return f.Visible()
}

// Units returns the system in which cells and options are read.
func (f Frame) Units() units.System { return f.options.Units }

// WithOptions returns f with other callbacks.
func (f Frame) WithOptions(o Options) Frame {
	f.options = o
	return f
}

// Silent returns f for work that has been done before, or will be, and so has nothing new to tell.
func (f Frame) Silent() Frame {
	f.options.Warn, f.options.Explain = nil, nil
	return f
}

// Options returns those that f was made with.
func (f Frame) Options() Options { return f.options }

// Hide returns f with columns that show only if an option names them.
func (f Frame) Hide(columns ...int) Frame {
	for _, col := range columns {
		f = f.Change(col, func(c *Column) { c.Hidden = true })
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
	// Counting takes a step for each row of the source, which a small group is not worth.
	const sparse = 16
	size := slices.Max(rows) + 1
	if size > sparse*len(rows) {
		return slices.Sorted(slices.Values(rows))
	}
	times := make([]int32, size) // a template may pick a row twice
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

// Batch is how many rows to work on at a time, so that they stay in the processor's cache.
const Batch = 1024

// Prefetch prepares to read a batch of rows that a sort or a grouping has scattered over memory.
func (f Frame) Prefetch(rows []int) {
	areNeighbours := len(rows) == 0 || rows[len(rows)-1]-rows[0] == len(rows)-1
	if f.prefetch != nil && !areNeighbours {
		f.prefetch(rows)
	}
}

// Change returns f with a copy of one column, which edit has changed.
func (f Frame) Change(col int, edit func(c *Column)) Frame {
	c := *f.Columns[col]
	edit(&c)
	f.Columns = slices.Clone(f.Columns)
	f.Columns[col] = &c
	return f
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

// Keep returns the rows that meet a test.
func (f Frame) Keep(meets func(row int) bool) []int {
	rows := []int{}
	for _, row := range f.Rows {
		if meets(row) {
			rows = append(rows, row)
		}
	}
	return rows
}

// OnceEach spares the user a message that each group or column would repeat.
func OnceEach(warn func(string)) func(string) {
	told := map[string]bool{}
	return func(message string) {
		if warn != nil && !told[message] {
			told[message] = true
			warn(message)
		}
	}
}
