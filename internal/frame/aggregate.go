package frame

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/number"
)

// A measure is a column with the statistics that are asked of it.
type measure struct {
	col        int // -1 for the rows themselves, which can only be counted
	statistics []string
	isKey      bool // its name is taken by the column of its values
}

// measures resolves what aggregate asks for. With no column named, it asks it of
// all amounts but the keys.
func (f Frame) measures(lists []string, keys []int) ([]measure, error) {
	requests, err := ParseRequests("aggregate", lists)
	if err != nil {
		return nil, err
	}
	var measures []measure
	for _, r := range requests {
		columns, err := f.requested(r, keys)
		if err != nil {
			return nil, err
		}
		for _, col := range columns {
			at := slices.IndexFunc(measures, func(m measure) bool { return m.col == col })
			if at < 0 {
				at, measures = len(measures), append(measures, measure{col: col, isKey: slices.Contains(keys, col)})
			}
			if m := &measures[at]; !slices.Contains(m.statistics, r.Statistic) {
				m.statistics = append(m.statistics, r.Statistic)
			}
		}
	}
	return measures, nil
}

func (f Frame) requested(r Request, keys []int) ([]int, error) {
	switch {
	case r.Columns != "":
		return f.Named("aggregate", r.Columns)
	case r.Statistic == "count":
		return []int{-1}, nil
	}
	columns := slices.DeleteFunc(f.Visible(), func(col int) bool {
		c := f.Columns[col]
		return slices.Contains(keys, col) || !c.HoldsAmounts(f.Rows) && !c.isMeasured()
	})
	if len(columns) == 0 && len(f.Rows) > 0 {
		return nil, fmt.Errorf("aggregate: no column holds amounts to take the %s of; name one with COLUMN=%[1]s", r.Statistic)
	}
	return columns, nil
}

// aggregation is how the rows of a frame go into those of the aggregated one.
type aggregation struct {
	data    Frame
	cells   classes // by the keys and the pivot's columns
	margins classes // by the keys alone, or -1; numbered on from the cells. Empty with no margin
}

func (a aggregation) size() int { return a.cells.len() + a.margins.len() }

// aggregate returns a row for each combination of the keys and the pivot's columns.
// If inMargin is set, a row for each combination of the keys alone follows, over
// the rows whose values in the pivot it accepts. The result is where those start.
func (f Frame) aggregate(keys, pivot []int, measures []measure, inMargin func(values []string) bool) (_ Frame, firstMargin int, err error) {
	all := slices.Concat(keys, pivot)
	parts := f.classify(all)
	byKeys := combine(len(f.Rows), parts[:len(keys)]...)
	a := aggregation{data: f, cells: combine(len(f.Rows), append([]classes{byKeys}, parts[len(keys):]...)...)}
	if inMargin != nil {
		a.margins = a.marginClasses(byKeys, pivot, parts[len(keys):], inMargin)
	}
	places := slices.Concat(a.cells.first, a.margins.first)

	var columns []*Column
	for i, col := range all {
		rows := make([]int, len(places))
		for row, place := range places {
			rows[row] = f.Rows[parts[i].first[parts[i].of[place]]] // one spelling for a value
		}
		columns = append(columns, f.Columns[col].At(rows))
	}
	var counts unevenness
	for _, m := range measures {
		results, err := a.columns(m, &counts)
		if err != nil {
			return f, 0, err
		}
		columns = append(columns, results...)
	}
	origins := make([]int, len(places))
	for row, place := range places {
		origins[row] = f.Rows[place]
	}
	result := f.Derive(columns, origins)
	counts.tell(result, len(all))
	return result, a.cells.len(), nil
}

func (a aggregation) marginClasses(byKeys classes, pivot []int, parts []classes, inMargin func([]string) bool) classes {
	f := a.data
	taken := make([]bool, a.cells.len())
	for cell, place := range a.cells.first {
		values := make([]string, len(pivot))
		for i, col := range pivot {
			values[i] = f.Columns[col].Label(f.Rows[parts[i].first[parts[i].of[place]]])
		}
		taken[cell] = inMargin(values)
	}
	margins := classes{of: make([]int32, len(f.Rows)), first: byKeys.first}
	for place, cell := range a.cells.of {
		margins.of[place] = -1
		if taken[cell] {
			margins.of[place] = int32(a.cells.len()) + byKeys.of[place]
		}
	}
	return margins
}

// each calls visit with each row and each row of the result that it goes into.
func (a aggregation) each(visit func(into int32, row int) error) error {
	for _, c := range []classes{a.cells, a.margins} {
		for place, into := range c.of {
			if into < 0 {
				continue
			}
			if err := visit(into, a.data.Rows[place]); err != nil {
				return err
			}
		}
	}
	return nil
}

// columns returns a column for each statistic of a measure.
func (a aggregation) columns(m measure, counts *unevenness) ([]*Column, error) {
	if m.col < 0 {
		counts.shown = true
		return []*Column{a.rowCounts()}, nil
	}
	f, c := a.data, a.data.Columns[m.col]
	r, tallies, err := a.tally("aggregate", m)
	if err != nil {
		return nil, err
	}
	counts.add(c, m.statistics, tallies[:a.cells.len()])
	var columns []*Column
	for _, name := range m.statistics {
		result := f.statisticColumn(c, r, tallies, name)
		result.nameAsStatistic(c, name, len(m.statistics) > 1 || m.isKey)
		columns = append(columns, result)
	}
	return columns, nil
}

func (a aggregation) rowCounts() *Column {
	counts := make([]int, a.size())
	_ = a.each(func(into int32, _ int) error { // this visit does not fail
		counts[into]++
		return nil
	})
	numbers := make([]*number.Number, len(counts))
	for i, n := range counts {
		if n > 0 {
			numbers[i] = new(whole(n))
		}
	}
	c := NumberColumn("count", numbers)
	c.Counts = true
	return c
}

func (a aggregation) tally(option string, m measure) (reader, []tally, error) {
	f, c := a.data, a.data.Columns[m.col]
	computes := slices.ContainsFunc(m.statistics, NeedsNumbers)
	if computes {
		if err := f.CheckPoint(m.col); err != nil {
			return reader{}, nil, err
		}
	}
	r, err := f.readerToTally(option, m.col, m.statistics)
	if err != nil {
		return r, nil, err
	}
	tallies := make([]tally, a.size())
	for i := range tallies {
		tallies[i].needs = needsOf(m.statistics)
	}
	err = a.each(func(into int32, row int) error {
		t := &tallies[into]
		err := t.take(c, &r, row)
		switch {
		case !computes:
			return nil
		case err != nil:
			return fmt.Errorf("%s: %s: column %q %w", f.Where(row), option, c.Name, err)
		case t.leftOut.count > 0:
			return f.CellError(m.col, row, notANumber(c.Text(row)))
		}
		return nil
	})
	return r, tallies, err
}

func notANumber(text string) error {
	const remedy = "mend it, or leave its row out with where"
	if n, ok := number.Parse(text, '.'); ok && n.Marks().Bound != "" {
		return errors.New(text + " is a bound, which gives no number to aggregate; " + remedy)
	}
	return fmt.Errorf("%.40q is not a number to aggregate; %s", text, remedy)
}

// statisticColumn returns one statistic of c for each of the tallies.
func (f Frame) statisticColumn(c *Column, r reader, tallies []tally, name string) *Column {
	if picksCell(name) {
		rows := make([]int, len(tallies))
		for i := range tallies {
			rows[i] = tallies[i].pickedRow(name)
		}
		return c.At(rows)
	}
	numbers := make([]*number.Number, len(tallies))
	for i := range tallies {
		n, ok := tallies[i].statistic(name)
		if ok {
			numbers[i] = &n
		} else if tallies[i].infinities != [2]bool{} {
			f.Warnf("%s: column %q has no %s here, as it holds infinities", f.Where(tallies[i].firstRow), c.Name, name)
		}
	}
	result := NumberColumn(c.Name, numbers)
	if name == "count" {
		result.Heading, result.Counts = plainHeading(c.title()), true
		return result
	}
	if r.kind == Time {
		return clockColumn(c, r, numbers)
	}
	showAlike(numbers, tallies)
	result.Heading, result.spread = c.Heading, isSpread(name)
	if r.kind == Quantity {
		result.Heading = c.Heading.WithUnit(r.unit)
	}
	return result
}

// clockColumn spells results as the times of c are.
func clockColumn(c *Column, r reader, numbers []*number.Number) *Column {
	texts := make([]string, len(numbers))
	for i, n := range numbers {
		if n == nil {
			continue
		}
		texts[i] = r.restate(*n, "").Text
		if size := n.Marks().Error; size != nil {
			texts[i] += " ± " + r.restate(*size, "").Text
		}
	}
	result := TextColumn(c.Name, texts)
	result.Heading, result.Role, result.asTyped, result.readers = c.Heading, c.Role, false, c.readers
	return result
}

// showAlike gives the results of a column the same places by default: those of
// the cells, and more if that makes them exact, up to about four figures. Of
// cells that have a machine's digits, a result keeps six.
func showAlike(numbers []*number.Number, tallies []tally) {
	const enough, ofMachine = 4, 6
	var typed, exact, figures int
	var largest number.Decimal
	var plain []*number.Number
	for i, n := range numbers {
		if n == nil || n.IsInfinite() || n.Marks().Error != nil || n.Shown().Value.Sci {
			continue
		}
		plain = append(plain, n)
		typed, figures = max(typed, tallies[i].places), max(figures, tallies[i].inputs.Figures)
		if !n.Value.IsZero() {
			exact = max(exact, -n.Value.Trim().Exp())
		}
		if n.Value.Abs().Cmp(largest) > 0 {
			largest = n.Value.Abs()
		}
	}
	places := max(typed, min(exact, max(typed+1, enough-1-largest.Magnitude())))
	if figures >= number.ExactDigits && typed > 0 {
		places = max(ofMachine-1-largest.Magnitude(), 0)
	}
	for _, n := range plain {
		own := places
		if !n.Value.IsZero() && n.Value.Places(places).IsZero() {
			own = 1 - n.Value.Magnitude() // or it would vanish
		}
		*n = n.ShownAs(n.Places(own))
	}
}

// title returns the name of a column without its unit.
func (c *Column) title() string {
	if c.Unit().IsZero() || c.Heading.Title == "" {
		return c.Name
	}
	return c.Heading.Title
}

// nameAsStatistic calls c acc.mean, if the measure acc has several statistics.
// Either way it answers to both names.
func (c *Column) nameAsStatistic(of *Column, statistic string, several bool) {
	full := of.title() + "." + statistic
	c.Name, c.Hidden, c.Spans = of.Name, false, of.Spans
	c.aliases = []string{full, of.title(), of.Name}
	if !several {
		if strings.HasPrefix(statistic, withScatter) {
			c.aliases = append(c.aliases, of.title()+".mean")
		}
		return
	}
	c.Name, c.Spans = full, nil
	if c.Unit().IsZero() {
		c.Heading = plainHeading(full)
	} else {
		c.Heading = c.Heading.retitled(full)
	}
}

// unevenness notices cells that rest on different counts, as when a seed has failed.
type unevenness struct {
	least, most int
	row         int
	column      string
	shown       bool // the table has the counts, for all to see
}

func (u *unevenness) add(c *Column, statistics []string, tallies []tally) {
	u.shown = u.shown || slices.Contains(statistics, "count")
	if !slices.ContainsFunc(statistics, NeedsNumbers) {
		return
	}
	for row := range tallies {
		n := tallies[row].count
		if n > 0 && n < cmp.Or(u.least, n+1) {
			u.least, u.row, u.column = n, row, c.Name
		}
		u.most = max(u.most, n)
	}
}

// tell takes the aggregated frame, whose first columns are the keys.
func (u *unevenness) tell(result Frame, keys int) {
	if u.shown || u.least == u.most {
		return
	}
	where := []string{u.column}
	for _, c := range result.Columns[:keys] {
		where = append(where, c.Label(u.row))
	}
	result.Warnf("aggregate: the cells rest on different counts, from %d (%s) to %d; the statistic count shows them", u.least, strings.Join(where, ", "), u.most)
}
