package query

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/expr"
	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/suggest"
)

// orderSteps tell a column which of its values come first. It keeps that through
// all later steps, so the order holds for rows, groups, a pivot's columns, levels and series.
func orderSteps(o Options, f frame.Frame) (steps []step, _ error) {
	for _, text := range o.Order {
		name, list, ok := f.Cut(text)
		if !ok || name == "" || strings.TrimSpace(list) == "" {
			return nil, fmt.Errorf("order: %q: write COLUMN=VALUES, such as model=base,ours; sort orders by size", text)
		}
		run := func(_ *Query, f frame.Frame) (frame.Frame, error) { return withOrder(f, name, list) }
		steps = append(steps, step{run: run, ready: onceFinal(name), reads: []string{name}})
	}
	return steps, nil
}

func withOrder(f frame.Frame, name, list string) (frame.Frame, error) {
	col, err := f.Column("order", name)
	if err != nil {
		return f, err
	}
	c, distinct := f.Columns[col], f
	distinct.Rows = nil
	var labels []string
	for _, place := range classifyTexts(f, c.Text).first {
		distinct.Rows, labels = append(distinct.Rows, f.Rows[place]), append(labels, c.Label(f.Rows[place]))
	}
	order := map[string]int{}
	for place, value := range valuesIn(list, labels) {
		rows := distinct.Keep(func(row int) bool { return c.Label(row) == value })
		if len(rows) == 0 {
			if rows, err = meeting(distinct, condition{col: col, operator: "=", operand: value}); err != nil {
				return f, err
			}
		}
		if len(rows) == 0 {
			f.Warnf("order: column %q has no value %q%s", c.Name, value, suggest.Hint(value, labels))
		}
		for _, row := range rows {
			if _, isListed := order[c.Meaning(row)]; !isListed {
				order[c.Meaning(row)] = place
			}
		}
	}
	return f.Change(col, func(c *frame.Column) { c.Order = order }), nil
}

// valuesIn splits a list at its commas, except for those inside one of the known values.
func valuesIn(list string, known []string) []string {
	values := frame.SplitList(list, func(item string) bool { return slices.Contains(known, expr.Unquote(strings.TrimSpace(item))) })
	for i, v := range values {
		values[i] = expr.Unquote(v)
	}
	return values
}

// listedPlace returns that of a row's value in the order of its column. All that are not listed share the last.
func listedPlace(c *frame.Column, row int) int {
	if len(c.Order) > 0 {
		if place, ok := c.Order[c.Meaning(row)]; ok {
			return place
		}
	}
	return math.MaxInt32
}

// arrangeSteps put the rows in the order of their values, once they are sorted.
func arrangeSteps(o Options, _ frame.Frame) ([]step, error) {
	return when(len(o.Order) > 0, keepingSequels(func(f frame.Frame) (frame.Frame, error) {
		sortedBy := f.Existing(sortNames(f, o.Sort)...)
		var keys []int
		for _, text := range o.Order {
			name, _, _ := f.Cut(text)
			col := f.Find(name)
			switch {
			case isPivotOf(f, name):
			case col < 0:
				return f, f.NoColumn("order", name)
			case slices.Contains(sortedBy, col): // and so has its place in the sort
			case f.Columns[col].Key && len(o.Sort) == 0: // the keys before it keep their rows together
				keys = append(keys, slices.DeleteFunc(frame.UpTo(col+1), func(key int) bool { return !f.Columns[key].Key })...)
			default:
				keys = append(keys, col)
			}
		}
		f.Rows, f.Indent = arranged(f, keys), nil
		return f, nil
	}))
}

// isPivotOf reports the name of a column whose values have become headings.
func isPivotOf(f frame.Frame, name string) bool {
	return slices.ContainsFunc(f.Columns, func(c *frame.Column) bool {
		return c.Pivot != nil && (frame.Frame{Columns: c.Pivot.Of}).Has(name)
	})
}

// arranged returns the rows with the listed values of some columns first. The
// other values of each column but the last keep their rows together.
func arranged(f frame.Frame, columns []int) []int {
	for len(columns) > 0 && f.Columns[columns[len(columns)-1]].Order == nil {
		columns = columns[:len(columns)-1]
	}
	if len(columns) == 0 {
		return f.Rows
	}
	places := frame.UpTo(len(f.Rows))
	for i, part := range slices.Backward(classify(f, columns)) {
		c := f.Columns[columns[i]]
		ranks := make([]int, part.len())
		for class, place := range part.first {
			ranks[class] = listedPlace(c, f.Rows[place])
			if ranks[class] == math.MaxInt32 && i < len(columns)-1 {
				ranks[class] -= part.len() - class
			}
		}
		slices.SortStableFunc(places, func(a, b int) int { return cmp.Compare(ranks[part.of[a]], ranks[part.of[b]]) })
	}
	rows := make([]int, len(places))
	for i, place := range places {
		rows[i] = f.Rows[place]
	}
	return rows
}

// inOrder returns groups of rows as the orders of the columns that they differ in have them.
func inOrder(f frame.Frame, columns []int, groups []Group) []Group {
	if !slices.ContainsFunc(columns, func(col int) bool { return f.Columns[col].Order != nil }) {
		return groups
	}
	byFirstRow := map[int]Group{}
	f.Rows = nil
	for _, g := range groups {
		f.Rows, byFirstRow[g.Rows[0]] = append(f.Rows, g.Rows[0]), g
	}
	for i, row := range arranged(f, columns) {
		groups[i] = byFirstRow[row]
	}
	return groups
}
