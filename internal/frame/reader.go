package frame

import (
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/texsnip/snip/internal/calendar"
	"github.com/texsnip/snip/internal/lazy"
	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/units"
)

// A Reader is one way to understand the cells of a column, such as dates with
// the day first. It puts all that it can read on one scale.
type Reader struct {
	Kind Kind
	What string // for messages, such as "dates"
	Read func(Cell) (Cell, bool)

	Unit     units.Unit     // of the scale, for quantities
	Plain    bool           // it takes numbers as they stand
	Partial  bool           // it reads just the start of a cell, so equal values are not equal cells
	Dated    bool           // its cells are points in the calendar
	Yearless bool           // they would be, if they had a year
	Guess    string         // what the user should know that it assumes
	Counts   string         // the unit of its scale, if results do not show that
	Order    calendar.Order // of dates, if the column leaves it open

	// Restate, if set, spells a result as the cells are spelt, given the largest of them.
	Restate func(result number.Number, largest string) Cell

	Fits bool // it reads at least half of the column
}

// Readers returns the ways to read the column that fit best, the likeliest first.
func (c *Column) Readers() []Reader { return c.readers() }

// Reader returns the likeliest way to read the column.
func (c *Column) Reader() Reader { return c.readers()[0] }

// Cell returns a cell as the reader understands it, or else as Text.
func (r Reader) Cell(c *Column, row int) Cell {
	given := c.Given(row)
	if cell, ok := r.Read(given); ok {
		return cell
	}
	if given.Kind == Missing || r.Fits && number.Missing(given.Text) {
		return Cell{Text: given.Text}
	}
	return Cell{Kind: Text, Text: c.Text(row)}
}

// Value returns what a cell is compared and computed by.
func (r *Reader) Value(c *Column, row int) (number.Number, bool) {
	if r.Plain {
		return c.Number(row)
	}
	cell, ok := r.Read(c.Given(row))
	return cell.Number, ok
}

// Values returns a function that gives what each cell is compared and computed
// by, as [Cell.Number] does. It reports false for one that is missing or Text.
func (c *Column) Values() func(row int) (number.Number, bool) {
	r := c.Reader()
	if r.Plain {
		return c.Number
	}
	return func(row int) (number.Number, bool) { return r.Value(c, row) }
}

// findReadersLazily puts the search off, as a table that is only printed needs none.
func (c *Column) findReadersLazily(rows []int, system units.System, order calendar.Order) {
	column := *c // as it is now, whatever later steps make of their copies
	c.readers = sync.OnceValue(func() []Reader { return column.findReaders(rows, system, order) })
}

// findReaders returns the readers that read the most of a sample, the likeliest
// first. If none reads half of it, the column is text, with perhaps some numbers.
func (c *Column) findReaders(rows []int, system units.System, order calendar.Order) []Reader {
	const sampleSize = 100
	var cells []Cell
	for _, row := range spread(rows, sampleSize) {
		if cell := c.Given(row); cell.Kind == Number || !number.Missing(cell.Text) {
			cells = append(cells, cell)
		}
	}
	numbers := numberReader()
	if count := numbers.count(cells); count == len(cells) {
		numbers.Fits = count > 0 || c.Role.IsNumeric()
		return []Reader{numbers}
	}
	candidates := slices.Concat(
		[]Reader{numbers},
		dateReaders(c, rows, cells, order),
		[]Reader{clockReader(cells), abbreviationReader(c.point), quantityReader(system, cells), durationReader(), byteReader(c.point)},
		[]Reader{booleanReader(), leadingReader(c.point, cells), dayOfYearReader(), monthReader(cells), weekdayReader(cells)},
	)
	var best []Reader
	most := max((len(cells)+1)/2, countSerials(cells))
	for _, r := range candidates {
		count := r.count(cells)
		if count > most {
			most, best = count, nil
		}
		if count == most {
			r.Fits = true
			best = append(best, r)
		}
	}
	if best == nil {
		return []Reader{numbers}
	}
	return best
}

var serial = lazy.Regexp(`^\d+[A-Za-z]$`)

// countSerials counts cells such as 1a and 2B, if the column has no other digits.
// They are amperes or billions only if all of them can be.
func countSerials(cells []Cell) int {
	n := 0
	for _, cell := range cells {
		switch {
		case cell.Kind == Number || serial().MatchString(cell.Text):
			n++
		case StartsLikeNumber(cell.Text):
			return 0
		}
	}
	return n
}

func (r Reader) count(cells []Cell) int {
	n := 0
	for _, cell := range cells {
		if _, ok := r.Read(cell); ok {
			n++
		}
	}
	return n
}

// OpenOrder says, for a message, that a column leaves the order of day and month open.
func OpenOrder(c *Column) string {
	return fmt.Sprintf("the dates of column %q may have the day or the month first", c.Name)
}

// TellAssumptions warns of what a reader assumes, and of numbers that are not of one kind.
func (f Frame) TellAssumptions(option string, col int, r Reader) {
	c := f.Columns[col]
	if r.Guess != "" {
		f.Warnf("%s: in column %q, %s", option, c.Name, r.Guess)
	}
	first := -1
	for _, row := range Sample(f.Rows) {
		switch n, ok := c.Number(row); {
		case !ok || n.Value.IsZero() || n.IsInfinite() || n.IsBracketed():
		case first < 0:
			first = row
		case signOf(c, row) != signOf(c, first):
			f.Warnf("%s: %s: %s and %s in column %q count by their digits alone; write them in one way", f.Where(row), option, c.Text(first), c.Text(row), c.Name)
			return
		}
	}
}

// signOf returns the currency or per cent sign of a number.
func signOf(c *Column, row int) string {
	n, _ := c.Number(row)
	return n.Marks().Currency + strings.Trim(n.Marks().Suffix, " "+number.Stars)
}
