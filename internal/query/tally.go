package query

import (
	"errors"
	"fmt"
	"slices"

	"github.com/texsnip/snip/internal/amount"
	"github.com/texsnip/snip/internal/calendar"
	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/number"
)

// A tallier reads one column for its statistics, over several lists of rows.
type tallier struct {
	frame   frame.Frame
	option  string
	measure measure
	source  *frame.Column
	reader  frame.Reader
	unit    *amount.Unit

	hasGapsAsNA   bool // among words
	computes      bool // some statistic needs more than the order of the cells
	orders        bool // the least and the most are wanted
	distinguishes bool // the values that differ are counted
	carries       bool // some statistic carries the uncertainties of the cells

	tallies []tally
}

// tally is all that one pass over some cells has to remember.
type tally struct {
	sample amount.Sample
	cells  amount.Cells

	filled, firstRow, lastRow int // of the cells that are not missing
	gaps                      int
	values                    map[string]bool // that differ, if those are to be counted
	leftOut                   Skipped

	least, most       number.Number
	leastRow, mostRow int
}

// newTallier returns one with so many tallies, if the column can have the statistics.
func newTallier(f frame.Frame, option string, m measure, size int) (*tallier, error) {
	c := f.Columns[m.col]
	r := c.Reader()
	t := &tallier{frame: f, option: option, measure: m, source: c, reader: r, tallies: make([]tally, size)}
	t.hasGapsAsNA = !r.Fits && c.HasGapsAsNA(f.Rows)
	t.distinguishes = slices.Contains(m.statistics, "distinct")
	var empty amount.Sample
	for _, name := range m.statistics {
		s := amount.FindStatistic(name)
		if !s.NeedsNumbers() || picksCell(name) {
			t.orders = t.orders || s.NeedsNumbers()
			continue
		}
		if r.Kind == frame.Time && r.Restate == nil {
			return nil, fmt.Errorf("%s: column %q holds %s, which have no %s", option, c.Name, r.What, name)
		}
		t.computes = true
		t.carries = t.carries || s.Ordered || name == "sum" || name == "mean"
		empty.Ordered = empty.Ordered || s.Ordered
		empty.Geometric = empty.Geometric || name == "geomean"
	}
	for i := range t.tallies {
		t.tallies[i].sample = empty
	}
	if !t.computes && !t.orders {
		return t, nil
	}
	if r.Order != calendar.Unknown {
		return nil, errOpenOrder(option, c)
	}
	f.TellAssumptions(option, m.col, r)
	if r.Partial {
		f.Warnf("%s: each cell of column %q counts as the number that it starts with", option, c.Name)
	}
	t.unit = unitOfValues(c)
	return t, nil
}

// unitOfValues returns the unit that the reader of a column gives its numbers in.
func unitOfValues(c *frame.Column) *amount.Unit {
	unit := c.Heading.Unit
	switch {
	case c.Reader().Kind == frame.Quantity:
		unit = c.Reader().Unit
	case c.Reader().Kind == frame.Time, c.Heading.IsDoubtful():
		return nil
	}
	if c.HoldsDifferences() {
		unit = amount.DifferenceOf(unit)
	}
	return amount.NewUnit(unit)
}

// take counts a cell.
func (t *tallier) take(into *tally, row int) error {
	c := t.source
	n, ok := t.reader.Value(c, row)
	if !ok && t.isGap(c.Text(row)) {
		into.gaps++
		return nil
	}
	if into.filled == 0 {
		into.firstRow = row
	}
	into.filled++
	into.lastRow = row
	if t.distinguishes {
		into.see(c.Meaning(row))
	}
	switch {
	case !t.computes && !t.orders:
	case ok && (n.IsBare() || (n.Marks().Bound == "" && !n.IsBracketed())):
		if err := t.add(into, row, n); err != nil {
			return fmt.Errorf("%s: %s: column %q: %w", t.frame.Where(row), t.option, c.Name, err)
		}
	case ok || !number.Missing(c.Text(row)):
		into.leftOut.Add(row)
	}
	return nil
}

func (t *tally) see(value string) {
	if t.values == nil {
		t.values = map[string]bool{}
	}
	t.values[value] = true
}

func (t *tallier) isGap(text string) bool {
	if t.reader.Fits {
		return number.Missing(text)
	}
	return text == "" || (text == "NA" && t.hasGapsAsNA)
}

func (t *tallier) add(into *tally, row int, n number.Number) error {
	isFirst := into.sample.Count() == 0
	if isFirst || (t.orders && n.Cmp(into.least) < 0) {
		into.least, into.leastRow = n, row
	}
	if isFirst || (t.orders && n.Cmp(into.most) > 0) {
		into.most, into.mostRow = n, row
	}
	if !n.IsInfinite() {
		if err := into.cells.Add(n); err != nil {
			return err
		}
	}
	if n.IsBare() {
		return into.sample.AddDecimal(n.Value, t.unit)
	}
	v, err := t.amountAt(row, n)
	if err != nil {
		return err
	}
	return into.sample.Add(&v)
}

// amountAt returns a cell, whose number is n. Its signs are left to [amount.Cells].
func (t *tallier) amountAt(row int, n number.Number) (amount.Amount, error) {
	m := n.Marks()
	v, err := amount.FromNumber(number.New(n.Value, number.Marks{Infinite: m.Infinite, Shown: m.Shown}), t.unit)
	if err != nil || m.Error == nil || !t.carries {
		return v, err
	}
	sources, ok := t.source.Sources(row)
	if !ok {
		return v, nil
	}
	if t.reader.Kind == frame.Quantity { // whose cells have units of their own
		sources, err = sources.WithUnit(t.source.Cell(row).Quantity.Unit()).To(t.reader.Unit)
	}
	return v.WithSources(sources), err
}

// pickedRow returns the row of a statistic that is one of the cells, or -1.
func (t *tally) pickedRow(name string) int {
	switch {
	case name == "first" && t.filled > 0:
		return t.firstRow
	case name == "last" && t.filled > 0:
		return t.lastRow
	case name == "min" && t.sample.Count() > 0:
		return t.leastRow
	case name == "max" && t.sample.Count() > 0:
		return t.mostRow
	}
	return -1
}

// statistic returns one that is not a picked cell, as it is shown below its cells and as an
// amount. The number is nil if there are too few cells for it, or it has no value.
func (t *tallier) statistic(of *tally, name string) (*number.Number, amount.Amount, error) {
	var none amount.Amount
	switch {
	case name == "count":
		return new(count(of.filled)), none, nil
	case name == "missing":
		return new(count(of.gaps)), none, nil
	case name == "distinct":
		return new(count(len(of.values))), none, nil
	case of.sample.Count() == 0:
		return nil, none, nil
	}
	var calculator amount.Calculator
	s, scatter := amount.FindStatistic(name), none
	v, err := calculator.Of(s, &of.sample)
	if err != nil {
		return nil, none, t.without(of, name, err)
	}
	if s.Scatter != "" {
		scatter, _ = calculator.Of(amount.FindStatistic(s.Scatter), &of.sample) // one cell has none
	}
	if s.Ordered && t.measure.bareQuantiles {
		v = v.WithoutUncertainty()
	}
	if calculator.Guess != "" {
		t.frame.Warnf("%s: column %q: %s", t.option, t.source.Name, calculator.Guess)
	}
	n, err := of.cells.Show(v, scatter)
	return &n, v, err
}

// without says why a tally has no statistic. It returns an error only if the table cannot do without.
func (t *tallier) without(of *tally, name string, cause error) error {
	f, c := t.frame, t.source
	switch {
	case errors.Is(cause, amount.ErrTooFew):
	case errors.Is(cause, amount.ErrInfinities):
		f.Warnf("%s: column %q has no %s here, as it holds infinities", f.Where(of.firstRow), c.Name, name)
	case errors.Is(cause, amount.ErrNoSum) && !slices.Contains(t.measure.named, name):
		f.Warnf("%s: column %q is passed over: %v", t.option, c.Name, cause)
	default:
		return fmt.Errorf("%s: %s: column %q: %w", f.Where(of.firstRow), t.option, c.Name, cause)
	}
	return nil
}

func count(n int) number.Number { return number.Number{Value: number.FromInt(int64(n))} }
