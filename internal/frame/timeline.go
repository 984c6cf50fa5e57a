package frame

import (
	"fmt"
	"slices"
	"time"

	"github.com/texsnip/snip/internal/calendar"
	"github.com/texsnip/snip/internal/lazy"
	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/internal/number/quantity"
)

// Timeline sets out a column of dates or times in seconds. Dates count from
// 1970, on the clock of the first one's zone.
type Timeline struct {
	HasDays    bool // they are dates, and not readings of a clock or stopwatch
	HasYears   bool
	HasSeconds bool // the clock shows three fields

	column *Column
	reader Reader
	zone   number.Decimal
}

// Timeline returns nil for a column that holds no dates or times, or whose dates
// leave the order of day and month open. Names of months and days are no times here.
func (f Frame) Timeline(option string, col int) *Timeline {
	c := f.Columns[col]
	r := c.Reader()
	isClock := r.Restate != nil
	if c.Kind() != Time || !r.Dated && !r.Yearless && !isClock {
		return nil
	}
	if !r.Dated && f.holdsNames(c) {
		return nil
	}
	if r.Order != calendar.Unknown {
		f.Warnf("%s: %s, so they are not set out in time; --dates says which", option, OpenOrder(c))
		return nil
	}
	f.TellAssumptions(option, col, r)
	t := &Timeline{HasDays: !isClock, HasYears: r.Dated, column: c, reader: r}
	t.HasSeconds = slices.ContainsFunc(Sample(f.Rows), func(row int) bool { return !calendar.IsShortClock(c.Text(row)) && !r.Unit.IsZero() })
	for _, row := range f.Rows {
		if cell := c.Cell(row); cell.Kind == Time {
			t.zone = number.FromInt(int64(cell.Zone))
			break
		}
	}
	return t
}

var partOfYear = lazy.Regexp(`(?i)^[qh]\d+$`)

// holdsNames reports what only looks like times, as it has no year to bear it
// out: Q1 may be a question and H2 a hypothesis, and any other word is a name too.
func (f Frame) holdsNames(c *Column) bool {
	return slices.ContainsFunc(Sample(f.Rows), func(row int) bool {
		return partOfYear().MatchString(c.Text(row)) || c.Reader().Yearless && c.Cell(row).Kind == Text
	})
}

// PassesMidnight reports times of day that rise in the order of the rows, but for
// one step back of most of a day. Set out by the clock, their end would come first.
func (t *Timeline) PassesMidnight(rows []int) bool {
	if t.HasDays {
		return false
	}
	const halfDay = 12 * 60 * 60
	var first, last float64
	seen, falls := false, 0
	for _, row := range rows {
		at, ok := t.At(row)
		now := at.Float64()
		switch {
		case !ok:
			continue
		case !seen:
			first, seen = now, true
		case last-now > halfDay:
			falls++
		case now < last:
			return false
		}
		last = now
	}
	return falls == 1 && last < first
}

// At returns the time in a row.
func (t *Timeline) At(row int) (number.Decimal, bool) {
	n, ok := t.reader.Value(t.column, row)
	return n.Value.Add(t.zone), ok
}

// Read returns a time that is spelt as the cells are, or an ISO date or a year.
// One without a zone is in that of the timeline.
func (t *Timeline) Read(text string) (number.Decimal, error) {
	cell, ok := t.reader.Read(TextCell(text))
	if year, err := time.Parse("2006", text); err == nil && t.HasYears {
		cell, ok = TimeCell(text, year), true
	}
	if !ok {
		return number.Decimal{}, fmt.Errorf("%q is not like the %s of column %q", text, t.reader.What, t.column.Name)
	}
	if hasZone := cell.Zone != 0 || endsInUTC().MatchString(text); hasZone {
		return cell.Number.Value.Add(t.zone), nil
	}
	return cell.Number.Value, nil
}

var endsInUTC = lazy.Regexp(`(?i)(\dZ|UTC|GMT|[+-]00:?00)$`)

// ReadAmount returns a number, or a quantity in the unit of a column.
func (f Frame) ReadAmount(c *Column, text string) (number.Decimal, error) {
	n, err := number.Read(text)
	if err != nil {
		q, err := f.options.Units.Parse(text)
		if err != nil {
			return number.Decimal{}, err
		}
		if c.Unit().IsZero() {
			return number.Decimal{}, fmt.Errorf("column %q has no unit to convert %s to; give it one with unit", c.Name, text)
		}
		if q, err = q.To(c.Unit()); err != nil {
			return number.Decimal{}, err
		}
		n = quantity.Number(q)
	}
	if n.IsInfinite() {
		return number.Decimal{}, fmt.Errorf("%s is not finite", text)
	}
	return n.Value, nil
}
