package query

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/frame"
)

// shownValues returns a test for the values of a pivot that lists show, or nil if they show all.
func shownValues(f frame.Frame, lists []string) func(values []string) bool {
	_, columns, err := Select(f, lists)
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
	isLeftOut := func(c *frame.Column) bool { return c.Pivot != nil && !c.Pivot.Margin && !shown[key(c.Pivot.Values)] }
	if len(shown) == 0 || !slices.ContainsFunc(f.Columns, isLeftOut) {
		return nil
	}
	return func(values []string) bool { return shown[key(values)] }
}

// roles finds the part that each column plays.
func roles(f frame.Frame, q *Query) (x crossing, wanted []measure, err error) {
	o := q.options
	aggregates := len(o.Aggregate) > 0
	switch {
	case o.Margin != "" && len(o.Pivot) == 0:
		return x, nil, errors.New("margin is a further column of a pivot, so it needs pivot; summary adds a row")
	case o.Margin != "" && !aggregates:
		return x, nil, errors.New("margin needs aggregate to say what it holds, such as aggregate mean")
	}
	x.margin = o.Margin
	if x.pivot, err = f.Named("pivot", o.Pivot...); err != nil {
		return x, nil, err
	}
	if x.keys, err = f.Named("by", o.By...); err != nil {
		return x, nil, err
	}
	taken := slices.Concat(x.keys, x.pivot)
	for i, col := range taken {
		if slices.Index(taken, col) < i {
			return x, nil, fmt.Errorf("column %q is named twice in by and pivot", f.Columns[col].Name)
		}
	}
	values := valueColumns(f, q)
	implied := slices.DeleteFunc(f.Existing(q.hints.Keys...), func(col int) bool { return slices.Contains(taken, col) || slices.Contains(values, col) })
	x.keys = append(slices.Compact(implied), x.keys...)
	if len(o.By) == 0 && len(x.pivot) > 0 {
		named := x.keys
		x.keys = textColumns(f, x, values, aggregates)
		tellUnseenKeys(f, x.keys, named, q.hints.Shown)
	}
	taken = slices.Concat(x.keys, x.pivot)
	if aggregates {
		wanted, err = measures(f, o.Aggregate, taken)
		return x, wanted, err
	}
	x.measures = slices.DeleteFunc(f.Visible(), func(col int) bool { return slices.Contains(taken, col) })
	if len(x.measures) == 0 && len(x.pivot) > 0 {
		return x, nil, errors.New("pivot: no column is left to fill the cells; name the rows with by, or count them with aggregate count")
	}
	return x, nil, nil
}

// valueColumns returns the columns that options have named as values of cells.
func valueColumns(f frame.Frame, q *Query) []int {
	names := slices.Clone(q.hints.Measures)
	requests, _ := ParseRequests(f, "aggregate", q.options.Aggregate) // measures reports what is wrong
	for _, r := range requests {
		names = append(names, r.Columns)
	}
	return append(f.Existing(names...), SubjectsOfFormulas(f, q.options.Aggregate)...)
}

// Except returns the names in lists that do not mean one of the columns.
func Except(f frame.Frame, lists []string, columns []int) []string {
	if len(columns) == 0 {
		return lists
	}
	return slices.DeleteFunc(f.Items(lists, strings.TrimSpace), func(name string) bool { return slices.Contains(columns, f.Find(name)) })
}

// textColumns returns the keys of a pivot that has been given none. Years and
// identifiers are among them, unless rows are to be aggregated.
func textColumns(f frame.Frame, x crossing, values []int, aggregates bool) []int {
	var keys []int
	for col, c := range f.Columns {
		isText := c.Role == frame.Words && !c.HoldsAmounts(f.Rows) && !isEmpty(f, c) && !c.IsMeasured()
		isKey := isText || c.Role == frame.Identifiers && !aggregates
		isFree := !c.Hidden && !slices.Contains(x.pivot, col) && !slices.Contains(values, col)
		if isKey && isFree || slices.Contains(x.keys, col) {
			keys = append(keys, col)
		}
	}
	return keys
}

// tellUnseenKeys warns if the rows of a pivot differ only in a column that is not shown.
func tellUnseenKeys(f frame.Frame, keys, named []int, lists []string) {
	if len(lists) == 0 {
		return
	}
	shown := slices.Concat(named, f.Existing(lists...))
	seen := slices.DeleteFunc(slices.Clone(keys), func(col int) bool { return !slices.Contains(shown, col) })
	if len(seen) == 0 || len(seen) == len(keys) {
		return
	}
	rows := func(columns []int) int { return combine(len(f.Rows), classify(f, columns)...).len() }
	alone := rows(seen)
	for _, col := range keys {
		if !slices.Contains(seen, col) && rows(append(slices.Clip(seen), col)) > alone {
			f.Warnf("pivot: column %q is not shown, but keeps rows apart; by says which columns are to do so", f.Columns[col].Name)
			return
		}
	}
}

func isEmpty(f frame.Frame, c *frame.Column) bool {
	return !slices.ContainsFunc(f.Rows, func(row int) bool { return c.Text(row) != "" })
}
