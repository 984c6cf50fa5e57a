package query

import (
	"errors"
	"fmt"
	"slices"

	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/number"
)

// aggregateSteps combine the rows that have the same keys.
func aggregateSteps(o Options, _ frame.Frame) ([]step, error) {
	return when(len(o.Aggregate) > 0, func(q *Query, f frame.Frame) (frame.Frame, error) {
		x, measures, err := roles(f, q)
		if err != nil {
			return f, err
		}
		used := slices.Concat(x.keys, x.pivot)
		for _, m := range measures {
			used = append(used, m.col)
		}
		q.tellIdle(f, used, "is of the raw rows and is not aggregated, so it is passed over; a result is named COLUMN.STATISTIC")
		if !slices.Contains(slices.Concat(x.keys, x.pivot), f.LabelColumn()) { // or a total is a group of its own
			f = WithoutTotals(f, "aggregate")
		}
		inMargin := q.inMargin
		if o.Margin != "" && inMargin == nil {
			inMargin = func([]string) bool { return true }
		}
		long, firstMargin, err := aggregate(f, x.keys, x.pivot, measures, inMargin)
		keys, places := len(x.keys), frame.UpTo(len(x.keys)+len(x.pivot))
		q.crossing = crossing{keys: places[:keys], pivot: places[keys:], margin: x.margin, firstMargin: firstMargin}
		return long, err
	})
}

// aggregation is how the rows of a frame go into those of the aggregated one.
type aggregation struct {
	data    frame.Frame
	cells   classes // by the keys and the pivot's columns
	margins classes // by the keys alone, or -1; numbered on from the cells. Empty with no margin
}

func (a aggregation) size() int { return a.cells.len() + a.margins.len() }

// aggregate returns a row for each combination of the keys and the pivot's columns.
// If inMargin is set, a row for each combination of the keys alone follows, over
// the rows whose values in the pivot it accepts. The result is where those start.
func aggregate(f frame.Frame, keys, pivot []int, measures []measure, inMargin func(values []string) bool) (_ frame.Frame, firstMargin int, err error) {
	all := slices.Concat(keys, pivot)
	parts := classify(f, all)
	byKeys := combine(len(f.Rows), parts[:len(keys)]...)
	a := aggregation{data: f, cells: combine(len(f.Rows), append([]classes{byKeys}, parts[len(keys):]...)...)}
	if inMargin != nil {
		a.margins = a.marginClasses(byKeys, pivot, parts[len(keys):], inMargin)
	}
	places := slices.Concat(a.cells.first, a.margins.first)

	var columns []*frame.Column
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
func (a aggregation) columns(m measure, counts *unevenness) ([]*frame.Column, error) {
	if m.col < 0 {
		counts.shown = true
		return []*frame.Column{a.rowCounts()}, nil
	}
	t, err := a.tally("aggregate", m)
	if err != nil {
		return nil, err
	}
	c := a.data.Columns[m.col]
	counts.add(c, m.statistics, t.tallies[:a.cells.len()])
	var columns []*frame.Column
	for _, name := range m.statistics {
		result, err := t.column(name)
		if err != nil {
			return nil, err
		}
		nameAsStatistic(result, c, name, len(m.statistics) > 1 || m.isKey)
		columns = append(columns, result)
	}
	return columns, nil
}

func (a aggregation) rowCounts() *frame.Column {
	counts := make([]int, a.size())
	_ = a.each(func(into int32, _ int) error { // this visit does not fail
		counts[into]++
		return nil
	})
	numbers := make([]*number.Number, len(counts))
	for i, n := range counts {
		if n > 0 {
			numbers[i] = new(count(n))
		}
	}
	c := frame.NewColumn("count", frame.Numbers{ByRow: numbers})
	c.Counts = true
	return c
}

// tally goes through the cells of a measure. Unlike a summary, it leaves none out.
func (a aggregation) tally(option string, m measure) (*tallier, error) {
	f := a.data
	computes := slices.ContainsFunc(m.statistics, NeedsNumbers)
	if computes {
		if err := f.CheckPoint(m.col); err != nil {
			return nil, err
		}
	}
	t, err := newTallier(f, option, m, a.size())
	if err != nil {
		return nil, err
	}
	return t, a.each(func(into int32, row int) error {
		tally := &t.tallies[into]
		if err := t.take(tally, row); err != nil {
			return err
		}
		if computes && tally.leftOut.count > 0 {
			return f.CellError(m.col, row, notANumber(f.Columns[m.col].Text(row)))
		}
		return nil
	})
}

func notANumber(text string) error {
	const remedy = "mend it, or leave its row out with where"
	if n, ok := number.Parse(text, '.'); ok && n.Marks().Bound != "" {
		return errors.New(text + " is a bound, which gives no number to aggregate; " + remedy)
	}
	return fmt.Errorf("%.40q is not a number to aggregate; %s", text, remedy)
}
