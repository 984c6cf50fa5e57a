package frame

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/value/option"
)

// Shaping is the options that lead from raw results to the rows of a table or a
// plot. snippets.Table describes them.
type Shaping struct {
	Steps
	Compute, By, Aggregate, Pivot []string
	Margin                        string

	// What the caller's other options say of the columns.
	Keys     []string // tell rows apart, if they are there to aggregate by
	Measures []string // do not, even if they hold words
	Shown    []string // as the option columns lists them
}

// Reshapes reports whether rows are to be combined.
func (s Shaping) Reshapes() bool {
	return len(s.By)+len(s.Aggregate)+len(s.Pivot) > 0 || s.Margin != ""
}

// Reshape computes, aggregates and pivots. Each of the steps runs as soon as the
// columns that it names exist. Those that are still waiting at the end are
// returned, as the caller may yet give columns new names.
func (f Frame) Reshape(s Shaping) (Frame, Steps, error) {
	if len(s.Compute) == 0 && !s.Reshapes() {
		return f, s.Steps, nil
	}
	s.Where = f.splitAll(s.Where)
	q, err := newQueue(s)
	if err != nil {
		return f, Steps{}, err
	}
	if f, err = q.runReady(f); err != nil {
		return f, Steps{}, err
	}
	if s.Reshapes() {
		if f, q, err = f.combineRows(s, q); err != nil {
			return f, Steps{}, err
		}
	}
	if len(q.computations) > 0 {
		_, err = f.Computed(q.computations[0]) // which names the column that it lacks
	}
	return f, q.Steps, err
}

func (f Frame) combineRows(s Shaping, q queue) (Frame, queue, error) {
	x, measures, err := f.roles(s)
	if err != nil {
		return f, q, err
	}
	if len(s.Aggregate) == 0 {
		if f, err = f.spread(x); err != nil {
			return f, q, err
		}
		f, err = q.runReady(f)
		return f, q, err
	}
	q.tellUnused(f, s, x, measures)
	if !slices.Contains(slices.Concat(x.keys, x.pivot), f.labelColumn()) { // or a total is a group of its own
		f = f.WithoutTotals("aggregate")
	}
	var inMargin func([]string) bool
	if s.Margin != "" {
		inMargin = func([]string) bool { return true }
	}
	wide, rest, err := f.aggregateAndSpread(x, measures, inMargin, q)
	if err != nil || s.Margin == "" {
		return wide, rest, err
	}
	// Only now can the names be looked up that say which values the margin is over.
	if inMargin = wide.shownValues(s.Shown); inMargin == nil {
		return wide, rest, nil
	}
	f.options.Warn = nil // all has been said
	narrow, rest, err := f.aggregateAndSpread(x, measures, inMargin, q)
	narrow.options = wide.options
	return narrow, rest, err
}

func (f Frame) aggregateAndSpread(x crossing, measures []measure, inMargin func([]string) bool, q queue) (Frame, queue, error) {
	long, firstMargin, err := f.aggregate(x.keys, x.pivot, measures, inMargin)
	if err != nil {
		return f, q, err
	}
	if long, err = q.runReady(long); err != nil {
		return f, q, err
	}
	keys, pivot := len(x.keys), len(x.pivot)
	all := upTo(len(long.Columns))
	x.keys, x.pivot, x.measures, x.firstMargin = all[:keys], all[keys:keys+pivot], nil, firstMargin
	for _, col := range all[keys+pivot:] {
		if !long.Columns[col].Hidden {
			x.measures = append(x.measures, col)
		}
	}
	wide, err := long.spread(x)
	if err != nil {
		return f, q, err
	}
	wide, err = q.runReady(wide)
	return wide, q, err
}

// shownValues returns a test for the values of a pivot that lists show, or nil if they show all.
func (f Frame) shownValues(lists []string) func(values []string) bool {
	_, columns, err := f.Select(lists)
	if err != nil { // it is the caller's to report, or a name is still to come
		return nil
	}
	shown := map[string]bool{}
	key := func(values []string) string { return strings.Join(values, "\x00") }
	for _, col := range columns {
		if p := f.Columns[col].Pivot; p != nil && !p.Margin {
			shown[key(p.Values)] = true
		}
	}
	isLeftOut := func(c *Column) bool { return c.Pivot != nil && !c.Pivot.Margin && !shown[key(c.Pivot.Values)] }
	if len(shown) == 0 || !slices.ContainsFunc(f.Columns, isLeftOut) {
		return nil
	}
	return func(values []string) bool { return shown[key(values)] }
}

// roles finds the part that each column plays.
func (f Frame) roles(s Shaping) (x crossing, measures []measure, err error) {
	aggregates := len(s.Aggregate) > 0
	switch {
	case s.Margin != "" && len(s.Pivot) == 0:
		return x, nil, errors.New("margin is a further column of a pivot, so it needs pivot; summary adds a row")
	case s.Margin != "" && !aggregates:
		return x, nil, errors.New("margin needs aggregate to say what it holds, such as aggregate mean")
	}
	x.margin = s.Margin
	if x.pivot, err = f.Named("pivot", s.Pivot...); err != nil {
		return x, nil, err
	}
	if x.keys, err = f.Named("by", s.By...); err != nil {
		return x, nil, err
	}
	taken := slices.Concat(x.keys, x.pivot)
	for i, col := range taken {
		if slices.Index(taken, col) < i {
			return x, nil, fmt.Errorf("column %q is named twice in by and pivot", f.Columns[col].Name)
		}
	}
	values := f.valueColumns(s)
	implied := slices.DeleteFunc(f.Existing(s.Keys...), func(col int) bool { return slices.Contains(taken, col) || slices.Contains(values, col) })
	x.keys = append(slices.Compact(implied), x.keys...)
	if len(s.By) == 0 && len(x.pivot) > 0 {
		named := x.keys
		x.keys = f.textColumns(x, values, aggregates)
		f.tellUnseenKeys(x.keys, named, s.Shown)
	}
	taken = slices.Concat(x.keys, x.pivot)
	if aggregates {
		measures, err = f.measures(s.Aggregate, taken)
		return x, measures, err
	}
	x.measures = slices.DeleteFunc(f.Visible(), func(col int) bool { return slices.Contains(taken, col) })
	if len(x.measures) == 0 && len(x.pivot) > 0 {
		return x, nil, errors.New("pivot: no column is left to fill the cells; name the rows with by, or count them with aggregate count")
	}
	return x, nil, nil
}

// valueColumns returns the columns that options have named as values of cells.
func (f Frame) valueColumns(s Shaping) []int {
	names := slices.Clone(s.Measures)
	requests, _ := ParseRequests("aggregate", s.Aggregate) // measures reports what is wrong
	for _, r := range requests {
		names = append(names, r.Columns)
	}
	return f.Existing(names...)
}

// Existing is [Frame.Named] for names that may mean no column yet.
func (f Frame) Existing(lists ...string) []int {
	var columns []int
	for _, item := range f.items(lists, strings.TrimSpace) {
		name, _, _ := option.CutPair(item)
		columns = append(columns, f.FindAll(name)...)
	}
	return columns
}

// Except returns the names in lists that do not mean one of the columns.
func (f Frame) Except(lists []string, columns []int) []string {
	if len(columns) == 0 {
		return lists
	}
	return slices.DeleteFunc(f.items(lists, strings.TrimSpace), func(name string) bool { return slices.Contains(columns, f.Find(name)) })
}

// textColumns returns the keys of a pivot that has been given none. Years and
// identifiers are among them, unless rows are to be aggregated.
func (f Frame) textColumns(x crossing, values []int, aggregates bool) []int {
	var keys []int
	for col, c := range f.Columns {
		isText := c.Role == Words && !c.HoldsAmounts(f.Rows) && !f.isEmpty(c) && !c.isMeasured()
		isKey := isText || c.Role == Identifiers && !aggregates
		isFree := !c.Hidden && !slices.Contains(x.pivot, col) && !slices.Contains(values, col)
		if isKey && isFree || slices.Contains(x.keys, col) {
			keys = append(keys, col)
		}
	}
	return keys
}

// tellUnseenKeys warns if the rows of a pivot differ only in a column that is not shown.
func (f Frame) tellUnseenKeys(keys, named []int, lists []string) {
	if len(lists) == 0 {
		return
	}
	shown := slices.Concat(named, f.Existing(lists...))
	seen := slices.DeleteFunc(slices.Clone(keys), func(col int) bool { return !slices.Contains(shown, col) })
	if len(seen) == 0 || len(seen) == len(keys) {
		return
	}
	rows := func(columns []int) int { return combine(len(f.Rows), f.classify(columns)...).len() }
	alone := rows(seen)
	for _, col := range keys {
		if !slices.Contains(seen, col) && rows(append(slices.Clip(seen), col)) > alone {
			f.Warnf("pivot: column %q is not shown, but keeps rows apart; by says which columns are to do so", f.Columns[col].Name)
			return
		}
	}
}

func (f Frame) isEmpty(c *Column) bool {
	return !slices.ContainsFunc(f.Rows, func(row int) bool { return c.Text(row) != "" })
}
