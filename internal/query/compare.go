package query

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/texsnip/snip/internal/calendar"
	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/lazy"
	"github.com/texsnip/snip/internal/suggest"
)

// underReading returns the rows that pick gives with a reader. If the column
// leaves the order of day and month open, both orders must give the same.
func underReading(f frame.Frame, option string, col int, r frame.Reader, pick func(frame.Reader) []int) ([]int, error) {
	rows := pick(r)
	if r.Order == calendar.Unknown {
		return rows, nil
	}
	c := f.Columns[col]
	for _, other := range c.Readers() {
		if other.Order != calendar.Unknown && other.Order != r.Order && !slices.Equal(rows, pick(other)) {
			return nil, errOpenOrder(option, c)
		}
	}
	f.Warnf("%s: %s, which comes to the same here; --dates says which", option, frame.OpenOrder(c))
	return rows, nil
}

// A time of day or the name of a month beside a number, in a form that is not read.
var likeDate = lazy.Regexp(`(?i)\d:\d\d|\b(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\.? +\d`)

// tellGuesses warns of what was assumed in order to compare the cells of a column.
func tellGuesses(f frame.Frame, option string, col int, r frame.Reader) {
	c := f.Columns[col]
	f.TellAssumptions(option, col, r)
	if r.Fits || c.AsTyped {
		return
	}
	// Words have no other order than that of text, but these were meant to have one.
	sample := frame.Sample(f.Rows)
	var figures Skipped
	for _, row := range sample {
		if cell := r.Cell(c, row); cell.Kind == frame.Text && (frame.StartsLikeNumber(cell.Text) || likeDate().MatchString(cell.Text)) {
			figures.Add(row)
		}
	}
	if figures.count > 0 && 2*figures.count >= len(sample) {
		f.Warnf("%s: %s: %q is no number, date or quantity like the others, so column %q is compared as text; --text says that this is meant",
			f.Where(figures.first), option, c.Text(figures.first), c.Name)
	}
}

// tellObstacles names the first of the cells that do not fit their column, and
// says what became of them.
func tellObstacles(f frame.Frame, option string, col int, r frame.Reader, o Skipped, fate string) {
	c := f.Columns[col]
	if o.count == 0 || c.AsTyped {
		return
	}
	if o.count > 1 {
		fate += ", with " + strconv.Itoa(o.count-1) + " more"
	}
	f.Warnf("%s: %s: column %q holds %s, so %q %s", f.Where(o.first), option, c.Name, r.What, c.Text(o.first), fate)
}

// tellBrackets warns that (5) is not taken for an accountant's -5.
func tellBrackets(f frame.Frame, col int, bracketed Skipped) {
	if bracketed.count > 0 {
		row := bracketed.first
		f.Warnf("%s: %s is compared as a number above zero; if it is below, write it with a minus", f.Where(row), f.Columns[col].Text(row))
	}
}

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

func errOpenOrder(option string, c *frame.Column) error {
	return fmt.Errorf("%s: %s; say which with --dates day-first or month-first", option, frame.OpenOrder(c))
}
