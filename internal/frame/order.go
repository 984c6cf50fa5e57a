package frame

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/texsnip/snip/internal/calendar"
	"github.com/texsnip/snip/internal/lazy"
	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/internal/suggest"
)

// underReading returns the rows that pick gives with a reader. If the column
// leaves the order of day and month open, both orders must give the same.
func (f Frame) underReading(option string, col int, r reader, pick func(reader) []int) ([]int, error) {
	rows := pick(r)
	if r.order == calendar.Unknown {
		return rows, nil
	}
	c := f.Columns[col]
	for _, other := range c.readers() {
		if other.order != calendar.Unknown && other.order != r.order && !slices.Equal(rows, pick(other)) {
			return nil, fmt.Errorf("%s: %s; say which with --dates day-first or month-first", option, openOrder(c))
		}
	}
	f.Warnf("%s: %s, which comes to the same here; --dates says which", option, openOrder(c))
	return rows, nil
}

func openOrder(c *Column) string {
	return fmt.Sprintf("the dates of column %q may have the day or the month first", c.Name)
}

// tellAssumptions warns of what a reader assumes, and of numbers that are not of one kind.
func (f Frame) tellAssumptions(option string, col int, r reader) {
	c := f.Columns[col]
	if r.guess != "" {
		f.Warnf("%s: in column %q, %s", option, c.Name, r.guess)
	}
	first := -1
	for _, row := range Sample(f.Rows) {
		switch n, ok := c.Number(row); {
		case !ok || n.Value.IsZero() || n.IsInfinite() || isBracketed(n):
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

// A time of day or the name of a month beside a number, in a form that is not read.
var likeDate = lazy.Regexp(`(?i)\d:\d\d|\b(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\.? +\d`)

// tellGuesses warns of what was assumed in order to compare the cells of a column.
func (f Frame) tellGuesses(option string, col int, r reader) {
	c := f.Columns[col]
	f.tellAssumptions(option, col, r)
	if r.fits || c.asTyped {
		return
	}
	// Words have no other order than that of text, but these were meant to have one.
	sample := Sample(f.Rows)
	var figures obstacles
	for _, row := range sample {
		if cell := r.cell(c, row); cell.Kind == Text && (startsLikeNumber(cell.Text) || likeDate().MatchString(cell.Text)) {
			figures.add(row)
		}
	}
	if figures.count > 0 && 2*figures.count >= len(sample) {
		f.Warnf("%s: %s: %q is no number, date or quantity like the others, so column %q is compared as text; --text says that this is meant",
			f.Where(figures.first), option, c.Text(figures.first), c.Name)
	}
}

// tellObstacles names the first of the cells that do not fit their column, and
// says what became of them.
func (f Frame) tellObstacles(option string, col int, r reader, o obstacles, fate string) {
	c := f.Columns[col]
	if o.count == 0 || c.asTyped {
		return
	}
	if o.count > 1 {
		fate += ", with " + strconv.Itoa(o.count-1) + " more"
	}
	f.Warnf("%s: %s: column %q holds %s, so %q %s", f.Where(o.first), option, c.Name, r.what, c.Text(o.first), fate)
}

// tellBrackets warns that (5) is not taken for an accountant's -5.
func (f Frame) tellBrackets(col int, bracketed obstacles) {
	if bracketed.count > 0 {
		row := bracketed.first
		f.Warnf("%s: %s is compared as a number above zero; if it is below, write it with a minus", f.Where(row), f.Columns[col].Text(row))
	}
}

func isBracketed(n number.Number) bool { return !n.IsBare() && n.Marks().Bracketed }

// textKey returns what text is ordered by. Case and accents do not count, and a
// run of digits goes by its length first, so that run2 comes before run10.
func textKey(text string) string {
	const digits = "0123456789"
	text = suggest.Fold(text)
	var key []byte
	for {
		start := strings.IndexAny(text, digits)
		if start < 0 {
			break
		}
		end := len(text) - len(strings.TrimLeft(text[start:], digits))
		run := strings.TrimLeft(text[start:end], "0")
		key = append(slices.Grow(key, len(text)+2), text[:start]...)
		key = append(append(key, '0', byte(min(len(run), 255))), run...)
		text = text[end:]
	}
	if key == nil {
		return text
	}
	return string(append(key, text...))
}
