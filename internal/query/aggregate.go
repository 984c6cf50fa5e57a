package query

import (
	"cmp"
	"errors"
	"fmt"
	"runtime"
	"slices"

	"github.com/texsnip/snip/internal/expr"
	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/internal/parallel"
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
			used = slices.Concat(used, []int{m.col}, Subjects(f, m.formula))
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
	data frame.Frame
	classes
}

// over returns the aggregation that makes a row of each list. A list may be empty.
func over(f frame.Frame, lists [][]int) aggregation {
	a := aggregation{data: f}
	a.data.Rows = slices.Concat(lists...)
	for i, rows := range lists {
		a.first = append(a.first, min(len(a.of), len(a.data.Rows)-1))
		a.of = append(a.of, slices.Repeat([]int32{int32(i)}, len(rows))...)
	}
	return a
}

// results returns a frame with a row for each class.
func (a aggregation) results(columns []*frame.Column) frame.Frame {
	origins := make([]int, a.len())
	for row, place := range a.first {
		if place >= 0 {
			origins[row] = a.data.Rows[place]
		}
	}
	return a.data.Derive(columns, origins)
}

// evaluation returns that of an expression for each class. It may name the keys without a statistic.
func (a aggregation) evaluation(option, formula string, keys []*frame.Column) (evaluation, error) {
	x, err := parse(a.data, formula)
	if err != nil {
		return evaluation{}, fmt.Errorf("%s: %w", option, err)
	}
	if x.By != "" {
		return evaluation{}, fmt.Errorf("%s: %.80q has its groups already, so it takes no by; compute can go within others", option, formula)
	}
	e := evaluation{option: option, expression: x, frame: a.results(keys), groups: a, perGroup: true, beside: -1}
	e.tellDoubts()
	return e, nil
}

// aggregate returns a row for each combination of the keys and the pivot's columns.
// If inMargin is set, a row for each combination of the keys alone follows, over
// the rows whose values in the pivot it accepts. The result is where those start.
func aggregate(f frame.Frame, keys, pivot []int, measures []measure, inMargin func(values []string) bool) (_ frame.Frame, firstMargin int, err error) {
	all := slices.Concat(keys, pivot)
	parts := classify(f, all)
	byKeys := combine(len(f.Rows), parts[:len(keys)]...)
	a := aggregation{data: f, classes: combine(len(f.Rows), append([]classes{byKeys}, parts[len(keys):]...)...)}
	firstMargin = a.len()
	if inMargin != nil {
		a = a.withMargins(byKeys, pivot, parts[len(keys):], inMargin)
	}
	var keyColumns []*frame.Column
	for i, col := range all {
		rows := make([]int, a.len())
		for row, place := range a.first {
			rows[row] = f.Rows[parts[i].first[parts[i].of[place]]] // one spelling for a value
		}
		keyColumns = append(keyColumns, f.Columns[col].At(rows))
	}
	columns := slices.Clone(keyColumns)
	counts := unevenness{cells: firstMargin, withCount: map[int]int{}}
	for _, m := range measures {
		results, err := a.columns(m, keyColumns[:len(keys)], &counts)
		if err != nil {
			return f, 0, err
		}
		columns = append(columns, results...)
	}
	result := a.results(columns)
	counts.tell(result, len(all))
	return result, firstMargin, nil
}

// withMargins returns a with a further class for each combination of the keys.
// The rows of the margins come a second time, so that each row is in one class.
func (a aggregation) withMargins(byKeys classes, pivot []int, parts []classes, inMargin func([]string) bool) aggregation {
	f := a.data
	taken := make([]bool, a.len())
	for cell, place := range a.first {
		values := make([]string, len(pivot))
		for i, col := range pivot {
			values[i] = f.Columns[col].Label(f.Rows[parts[i].first[parts[i].of[place]]])
		}
		taken[cell] = inMargin(values)
	}
	both := classes{of: slices.Clone(a.of), first: slices.Concat(a.first, byKeys.first)}
	f.Rows = slices.Clone(f.Rows)
	for place, cell := range a.of {
		if taken[cell] {
			f.Rows = append(f.Rows, f.Rows[place])
			both.of = append(both.of, int32(a.len())+byKeys.of[place])
		}
	}
	doubled := f.Compact(frame.UpTo(len(f.Columns)))
	return aggregation{data: doubled, classes: both}
}

// columns returns a column for each statistic of a measure, or that of its formula.
func (a aggregation) columns(m measure, keys []*frame.Column, counts *unevenness) ([]*frame.Column, error) {
	switch {
	case m.formula != "":
		e, err := a.evaluation("aggregate", m.formula, keys)
		if err != nil {
			return nil, err
		}
		counts.shown = counts.shown || (e.expression.Root.Kind == expr.Statistic && e.expression.Root.Name == "count")
		c, err := e.named(m.name)
		return []*frame.Column{c}, err
	case m.col < 0:
		counts.shown = true
		return []*frame.Column{a.rowCounts()}, nil
	}
	t, err := a.tally("aggregate", m)
	if err != nil {
		return nil, err
	}
	total, isRatios, err := insteadOfSum(a.data, "aggregate", m, func() [][]int { return a.rows(a.data) })
	if err != nil {
		return nil, err
	}
	c := a.data.Columns[m.col]
	counts.add(c, m.statistics, t.tallies[:counts.cells])
	var columns []*frame.Column
	for _, name := range m.statistics {
		result, err := t.column(name)
		if err != nil {
			return nil, err
		}
		if name == "sum" && isRatios {
			result = cmp.Or(total, result.At(slices.Repeat([]int{-1}, a.len())))
			result.Total = a.totalOf(c)
		}
		nameAsStatistic(result, c, name, len(m.statistics) > 1 || m.isKey)
		columns = append(columns, result)
	}
	return columns, nil
}

// totalOf returns the [frame.Column.Total] for lists of classes, given a column of their rows.
func (a aggregation) totalOf(c *frame.Column) func([][]int) (*frame.Column, error) {
	return func(lists [][]int) (*frame.Column, error) {
		members, rows := a.rows(a.data), make([][]int, len(lists))
		for i, list := range lists {
			for _, class := range list {
				rows[i] = append(rows[i], members[class]...)
			}
		}
		return c.Total(rows)
	}
}

func (a aggregation) rowCounts() *frame.Column {
	counts := make([]int, a.len())
	for _, class := range a.of {
		counts[class]++
	}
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
	t, err := newTallier(f, option, m, a.len())
	if err != nil {
		return nil, err
	}
	// Each core takes some of the classes, so the cells of one class keep their order.
	const worthSharing = 20_000 // rows
	shares := 1
	if len(a.of) > worthSharing {
		shares = min(runtime.GOMAXPROCS(0), a.len())
	}
	first := stop{place: len(a.of)}
	for s := range parallel.Map(shares, func(share int) stop { return a.takeShare(t, share, shares, computes) }) {
		if s.err != nil && s.place < first.place {
			first = s
		}
	}
	return t, first.err
}

// stop is where an error has ended a pass through the rows.
type stop struct {
	place int
	err   error
}

// takeShare counts the cells of one of several runs of classes.
func (a aggregation) takeShare(t *tallier, share, shares int, needsNumbers bool) stop {
	f, col := a.data, t.measure.col
	from, to := a.len()*share/shares, a.len()*(share+1)/shares
	var room [frame.Batch]int
	for start := 0; start < len(a.of); start += len(room) {
		for _, place := range a.placesIn(from, to, start, room[:]) {
			tally, row := &t.tallies[a.of[place]], f.Rows[place]
			if err := t.take(tally, row); err != nil {
				return stop{place, err}
			}
			if needsNumbers && tally.leftOut.count > 0 {
				return stop{place, f.CellError(col, row, notANumber(f.Columns[col].Text(row)))}
			}
		}
	}
	return stop{}
}

func notANumber(text string) error {
	const remedy = "mend it, or leave its row out with where"
	if n, ok := number.Parse(text, '.'); ok && n.Marks().Bound != "" {
		return errors.New(text + " is a bound, which gives no number to aggregate; " + remedy)
	}
	return fmt.Errorf("%.40q is not a number to aggregate; %s", text, remedy)
}
