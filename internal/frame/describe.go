package frame

import (
	"slices"
	"strconv"
	"strings"

	"github.com/texsnip/snip/internal/number"
)

// Variables returns the columns that are worth describing, of those that are
// given. It passes over those that only tell the rows apart, and says so.
func (f Frame) Variables(columns []int) []int {
	var variables []int
	var others []string
	for _, col := range columns {
		if f.namesRows(col) {
			others = append(others, strconv.Quote(f.Columns[col].Name))
		} else {
			variables = append(variables, col)
		}
	}
	if len(others) > 0 {
		f.Warnf("describe: passed over as names, dates or running numbers: %s; columns says which to describe", strings.Join(others, ", "))
	}
	return variables
}

func (f Frame) namesRows(col int) bool {
	const manyLevels = 20
	c := f.Columns[col]
	if c.Role == Amounts {
		return col == 0 && len(f.Rows) > manyLevels && f.countsUp(c)
	}
	if c.isMeasured() {
		return false
	}
	if c.Kind() == Time && c.readers()[0].dated && !c.asTyped {
		return true
	}
	levels := f.classifyTexts(c).len()
	allDiffer := levels == len(f.Rows) && levels > 2
	mostDiffer := 2*levels > len(f.Rows) && c.Kind() == Text
	return allDiffer || levels > manyLevels && (mostDiffer || c.Kind() == Time)
}

// isMeasured reports cells that have a mean though they are no numbers, such as 5 mg or 1:30.
func (c *Column) isMeasured() bool {
	return !c.asTyped && (c.Kind() == Quantity || c.Kind() == Time && c.readers()[0].restate != nil)
}

// countsUp reports whole numbers that rise with each row, and do so in small steps.
func (f Frame) countsUp(c *Column) bool {
	first, last := -1, -1
	for _, row := range InSourceOrder(f.Rows) {
		n, _ := c.Number(row)
		value, ok := bareWhole(n)
		if !ok || value <= last {
			return false
		}
		if last = value; first < 0 {
			first = value
		}
	}
	return last-first < f.Size
}

// IsCategory reports a column whose values are counted and not averaged: words,
// or nothing but 0 and 1.
func (f Frame) IsCategory(col int) bool {
	c := f.Columns[col]
	if c.Role != Amounts || c.asTyped {
		return c.asTyped || !c.isMeasured() && !c.HasOpenPoint(f.Rows)
	}
	return !slices.ContainsFunc(f.Rows, func(row int) bool { return !c.IsMissing(row) && c.meaning(row) != "0" && c.meaning(row) != "1" })
}

// Levels returns the rows of each value of a category, and then those that have
// none. Words come in order of first appearance, and numbers in their own.
func (f Frame) Levels(col int) (levels []Group, missing []int) {
	c := f.Columns[col]
	levels = f.Partition([]int{col})
	if last := len(levels) - 1; last >= 0 && c.IsMissing(levels[last].Rows[0]) {
		levels, missing = levels[:last], levels[last].Rows
	}
	if kind := c.Kind(); kind == Number || kind == Boolean {
		value := func(g Group) number.Number { return c.Cell(g.Rows[0]).Number }
		slices.SortStableFunc(levels, func(a, b Group) int { return value(a).Cmp(value(b)) })
	}
	return levels, missing
}

// Describe returns some statistics of a column for each list of rows, as
// [Frame.Reshape] would aggregate them: by statistic, a column with a row for each list.
func (f Frame) Describe(col int, statistics []string, lists [][]int) (map[string]*Column, error) {
	a := aggregation{data: f, cells: classes{first: make([]int, len(lists))}}
	a.data.Rows = slices.Concat(lists...)
	for i, rows := range lists {
		a.cells.of = append(a.cells.of, slices.Repeat([]int32{int32(i)}, len(rows))...)
	}
	r, tallies, err := a.tally("describe", measure{col: col, statistics: statistics})
	if err != nil {
		return nil, err
	}
	columns := map[string]*Column{}
	for _, name := range statistics {
		columns[name] = f.statisticColumn(f.Columns[col], r, tallies, name)
	}
	return columns, nil
}
