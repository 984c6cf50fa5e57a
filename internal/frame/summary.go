package frame

import (
	"fmt"
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/calendar"
	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/internal/number/quantity"
)

// Statistics are what [Frame.Summarise] can compute.
var Statistics = []string{"sum", "mean", "stddev", "min", "max"}

// Summarise returns statistics of a column, by name. They are exact, and are
// shown with the places of the cells, and one more if they need it. One that
// there are too few cells for is left out.
func (f Frame) Summarise(col int, names []string) (map[string]Cell, error) {
	c := f.Columns[col]
	r := c.readers()[0]
	if r.order != calendar.Unknown {
		return nil, fmt.Errorf("summary: %s; say which with --dates day-first or month-first", openOrder(c))
	}
	t, err := f.tally(col, r)
	if err != nil {
		return nil, err
	}
	f.tellAssumptions("summary", col, r)
	if r.partial {
		f.Warnf("summary: each cell of column %q counts as the number that it starts with", c.Name)
	}
	results := map[string]Cell{}
	for _, name := range names {
		if t.leftOut > 0 {
			f.Warnf("the %s of column %q leaves out %d cell(s) that are words, bounds or in brackets", name, c.Name, t.leftOut)
		}
		isExtreme := name == "min" || name == "max"
		if r.kind == Time && r.restate == nil && !isExtreme {
			return nil, fmt.Errorf("summary: column %q holds %s, which have no %s", c.Name, r.what, name)
		}
		n, ok := t.statistic(name)
		switch {
		case !ok && t.infinities != [2]bool{}:
			f.Warnf("column %q has no %s, as it holds infinities", c.Name, name)
		case !ok:
		case isExtreme && c.given(t.extremeRow(name)).Kind != Number:
			results[name] = extremeCell(c, t.extremeRow(name))
		default:
			if results[name], err = f.resultCell(c, r, n, t.mostRow); err != nil {
				return nil, err
			}
		}
	}
	return results, nil
}

// resultCell returns a number on the scale of a reader as a cell of its kind.
func (f Frame) resultCell(c *Column, r reader, n number.Number, largest int) (Cell, error) {
	switch {
	case r.restate != nil:
		return r.restate(n, c.Text(largest)), nil
	case r.kind == Quantity:
		q, err := quantity.New(f.options.Units, n.Shown(), r.unit)
		return Cell{Kind: Quantity, Number: n, Quantity: q}, err
	}
	return numberCell("", n), nil
}

// tally is all that one pass over a column has to remember.
type tally struct {
	count, leftOut int
	hasFinite      bool
	sum, squares   number.Sum
	errors         number.Sum // the squares of the uncertainties
	uncertain      bool
	infinities     [2]bool // there is a minus, and a plus one

	least, most       number.Number
	leastRow, mostRow int

	// How the results are to look.
	currency, suffix string
	places           int
	inputs           number.Inputs
}

func (f Frame) tally(col int, r reader) (*tally, error) {
	c := f.Columns[col]
	t := &tally{}
	for _, row := range f.Rows {
		n, ok := r.value(c, row)
		if !ok {
			if !number.Missing(c.Text(row)) {
				t.leftOut++
			}
			continue
		}
		if err := t.add(row, n); err != nil {
			return nil, fmt.Errorf("%s: the summary of column %q %w", f.Where(row), c.Name, err)
		}
	}
	return t, nil
}

func (t *tally) add(row int, n number.Number) error {
	if !n.IsBare() || t.currency != "" {
		m := n.Marks()
		if m.Bound != "" || m.Bracketed {
			t.leftOut++
			return nil
		}
		if err := t.addMarks(m); err != nil {
			return err
		}
	}
	if t.count == 0 || n.Cmp(t.least) < 0 {
		t.least, t.leastRow = n, row
	}
	if t.count == 0 || n.Cmp(t.most) > 0 {
		t.most, t.mostRow = n, row
	}
	t.count++
	if n.IsInfinite() {
		t.infinities[(n.Value.Sign()+1)/2] = true
		return nil
	}
	t.hasFinite = true
	t.sum.Add(n.Value)
	t.squares.AddSquare(n.Value)
	shown := n.Shown().Value
	t.places = max(t.places, -shown.Exp())
	t.inputs.Figures = max(t.inputs.Figures, shown.Len())
	t.inputs.Scientific = t.inputs.Scientific || shown.Sci
	return nil
}

// addMarks lets a result be money or a percentage if the cells are. It earns no stars.
func (t *tally) addMarks(m number.Marks) error {
	suffix := strings.TrimRight(m.Suffix, number.Stars+" ")
	switch {
	case m.Infinite: // it goes with any currency
	case !t.hasFinite:
		t.currency, t.suffix = m.Currency, suffix
	case m.Currency != t.currency:
		return fmt.Errorf("would mix %q and %q", t.currency, m.Currency)
	case suffix != "" && t.suffix != "" && strings.TrimSpace(suffix) != strings.TrimSpace(t.suffix):
		return fmt.Errorf("would mix %q and %q", strings.TrimSpace(t.suffix), strings.TrimSpace(suffix))
	}
	if m.Error != nil {
		t.uncertain = true
		t.errors.AddSquare(m.Error.Value)
	}
	return nil
}

func (t *tally) extremeRow(name string) int {
	if name == "min" {
		return t.leastRow
	}
	return t.mostRow
}

func extremeCell(c *Column, row int) Cell {
	cell := c.Cell(row)
	cell.Text = c.Text(row) // a workbook's quantity is read with more digits than it displays
	return cell
}

func (t *tally) statistic(name string) (number.Number, bool) {
	minus, plus := t.infinities[0], t.infinities[1]
	count := number.FromInt(int64(t.count))
	switch {
	case t.count == 0:
		return number.Number{}, false
	case name == "min":
		return t.finish(t.least), true
	case name == "max":
		return t.finish(t.most), true
	case minus || plus:
		return number.Infinity(minus), minus != plus && name != "stddev"
	case name == "sum":
		return t.finish(t.sumOver(number.FromInt(1))), true
	case name == "mean":
		return t.finish(t.sumOver(count)), true
	case t.count == 1:
		return number.Number{}, false
	}
	// In exact arithmetic the textbook formula loses nothing.
	sum := t.sum.Total()
	scatter := count.Mul(t.squares.Total()).Sub(sum.Mul(sum))
	variance, _ := scatter.Quo(count.Mul(number.FromInt(int64(t.count - 1))))
	return t.finish(number.Result(number.Number{Value: variance.Sqrt()}, t.inputs)), true
}

// sumOver returns the sum divided by n. The uncertainties add as independent ones do.
func (t *tally) sumOver(n number.Decimal) number.Number {
	value, _ := t.sum.Total().Quo(n)
	var m number.Marks
	if t.uncertain {
		size, _ := t.errors.Total().Sqrt().Quo(n)
		m.Error = &number.Number{Value: size}
	}
	return number.Result(number.New(value, m), t.inputs)
}

// finish gives a result the look of the cells.
func (t *tally) finish(n number.Number) number.Number {
	if n.IsInfinite() {
		return n
	}
	shown := n.Shown()
	// Cells that are written out have a result that is too, if its digits show in their places.
	writtenOut := !shown.Value.Sci || !t.inputs.Scientific && n.Value.Magnitude() >= -t.places-1
	if writtenOut && shown.Marks().Error == nil && t.places <= number.ExactDigits {
		places := t.places
		if n.Value.Places(places).Cmp(n.Value) != 0 {
			places++
		}
		n = n.ShownAs(n.Places(places))
	}
	return dressed(n, number.Marks{Currency: t.currency, Suffix: t.suffix})
}

// Best returns the rows that hold the largest value of a column, or the least.
// Those that are printed alike are tied: nobody could see why one had won.
// printedLike returns the test for that, given a row that has won.
func (f Frame) Best(col int, largest bool, printedLike func(best int) func(row int) bool) ([]int, error) {
	c := f.Columns[col]
	r := c.readers()[0]
	f.tellAssumptions("best", col, r)
	var texts obstacles
	rows, err := f.underReading("best", col, r, func(r reader) []int {
		var rows []int
		rows, texts = f.extremes(c, r, largest)
		return rows
	})
	if err != nil || len(rows) == 0 {
		return nil, err
	}
	// A remark such as "failed" cannot win, but 1.2k might have.
	f.tellObstacles("best", col, r, texts, "is left out")
	tied := f.keep(printedLike(rows[0]))
	return slices.Compact(InSourceOrder(append(tied, rows...))), nil
}

func (f Frame) extremes(c *Column, r reader, largest bool) (rows []int, texts obstacles) {
	better := -1
	if largest {
		better = 1
	}
	var best number.Number
	for _, row := range f.Rows {
		n, ok := r.value(c, row)
		if !ok && startsLikeNumber(c.Text(row)) && !isFigure(c.Text(row)) {
			texts.add(row)
		}
		if !ok || isBracketed(n) { // that is a standard error
			continue
		}
		switch order := n.Cmp(best); {
		case rows == nil || order == better:
			best, rows = n, append(rows[:0], row)
		case order == 0:
			rows = append(rows, row)
		}
	}
	return rows, texts
}
