package frame

import (
	"slices"
	"sync"

	"github.com/texsnip/snip/internal/calendar"
	"github.com/texsnip/snip/internal/lazy"
	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/units"
)

// A reader is one way to understand the cells of a column, such as dates with
// the day first. It puts all that it can read on one scale.
type reader struct {
	kind Kind
	what string // for messages, such as "dates"
	read func(Cell) (Cell, bool)

	unit     units.Unit     // of the scale, for quantities
	plain    bool           // it takes numbers as they stand
	partial  bool           // it reads just the start of a cell, so equal values are not equal cells
	dated    bool           // its cells are points in the calendar
	yearless bool           // they would be, if they had a year
	guess    string         // what the user should know that it assumes
	order    calendar.Order // of dates, if the column leaves it open

	// restate, if set, spells a result as the cells are spelt, given the largest of them.
	restate func(result number.Number, largest string) Cell

	fits bool // it reads at least half of the column
}

// cell returns a cell as the reader understands it, or else as Text.
func (r reader) cell(c *Column, row int) Cell {
	given := c.given(row)
	if cell, ok := r.read(given); ok {
		return cell
	}
	if given.Kind == Missing || r.fits && number.Missing(given.Text) {
		return Cell{Text: given.Text}
	}
	return Cell{Kind: Text, Text: c.Text(row)}
}

// value returns what a cell is compared and computed by.
func (r *reader) value(c *Column, row int) (number.Number, bool) {
	if r.plain {
		return c.Number(row)
	}
	cell, ok := r.read(c.given(row))
	return cell.Number, ok
}

// Values returns a function that gives what each cell is compared and computed
// by, as [Cell.Number] does. It reports false for one that is missing or Text.
func (c *Column) Values() func(row int) (number.Number, bool) {
	r := c.readers()[0]
	if r.plain {
		return c.Number
	}
	return func(row int) (number.Number, bool) { return r.value(c, row) }
}

// findReadersLazily puts the search off, as a table that is only printed needs none.
func (c *Column) findReadersLazily(rows []int, system units.System, order calendar.Order) {
	column := *c // as it is now, whatever later steps make of their copies
	c.readers = sync.OnceValue(func() []reader { return column.findReaders(rows, system, order) })
}

// findReaders returns the readers that read the most of a sample, the likeliest
// first. If none reads half of it, the column is text, with perhaps some numbers.
func (c *Column) findReaders(rows []int, system units.System, order calendar.Order) []reader {
	const sampleSize = 100
	var cells []Cell
	for _, row := range spread(rows, sampleSize) {
		if cell := c.given(row); cell.Kind == Number || !number.Missing(cell.Text) {
			cells = append(cells, cell)
		}
	}
	numbers := numberReader()
	if count := numbers.count(cells); count == len(cells) {
		numbers.fits = count > 0 || c.Role.IsNumeric()
		return []reader{numbers}
	}
	candidates := slices.Concat(
		[]reader{numbers},
		dateReaders(c, rows, cells, order),
		[]reader{clockReader(cells), abbreviationReader(c.point), quantityReader(system, cells), durationReader(), byteReader(c.point)},
		[]reader{booleanReader(), leadingReader(c.point, cells), dayOfYearReader(), monthReader(cells), weekdayReader(cells)},
	)
	var best []reader
	most := max((len(cells)+1)/2, countSerials(cells))
	for _, r := range candidates {
		count := r.count(cells)
		if count > most {
			most, best = count, nil
		}
		if count == most {
			r.fits = true
			best = append(best, r)
		}
	}
	if best == nil {
		return []reader{numbers}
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
		case startsLikeNumber(cell.Text):
			return 0
		}
	}
	return n
}

func (r reader) count(cells []Cell) int {
	n := 0
	for _, cell := range cells {
		if _, ok := r.read(cell); ok {
			n++
		}
	}
	return n
}

// obstacles gathers the cells that an operation could not understand.
type obstacles struct {
	count int
	first int // row
}

func (o *obstacles) add(row int) {
	if o.count == 0 {
		o.first = row
	}
	o.count++
}
