package query

import (
	"fmt"
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/number"
)

// Variables returns the columns that are worth describing, of those that are
// given. It passes over those that only tell the rows apart, and says so.
func Variables(f frame.Frame, columns []int) []int {
	var variables, others []int
	for _, col := range columns {
		if namesRows(f, col) {
			others = append(others, col)
		} else {
			variables = append(variables, col)
		}
	}
	TellPassedOver(f, "describe", others, "as names, dates or running numbers", "columns says which to describe")
	return variables
}

func namesRows(f frame.Frame, col int) bool {
	const manyLevels = 20
	c := f.Columns[col]
	if c.Role == frame.Amounts {
		return col == 0 && len(f.Rows) > manyLevels && countsUp(f, c)
	}
	if c.IsMeasured() {
		return false
	}
	if c.Kind() == frame.Time && c.Reader().Dated && !c.AsTyped {
		return true
	}
	levels := classifyTexts(f, c.Text).len()
	allDiffer := levels == len(f.Rows) && levels > 2
	mostDiffer := 2*levels > len(f.Rows) && c.Kind() == frame.Text
	return allDiffer || levels > manyLevels && (mostDiffer || c.Kind() == frame.Time)
}

// countsUp reports whole numbers that rise with each row, and do so in small steps.
func countsUp(f frame.Frame, c *frame.Column) bool {
	first, last := -1, -1
	for _, row := range frame.InSourceOrder(f.Rows) {
		n, _ := c.Number(row)
		value, ok := frame.BareWhole(n)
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
func IsCategory(f frame.Frame, col int) bool {
	c := f.Columns[col]
	if c.Role == frame.Identifiers && !c.AsTyped && isScore(f, c) {
		return false
	}
	if c.Role != frame.Amounts || c.AsTyped {
		return c.AsTyped || !c.IsMeasured() && !c.HasOpenPoint(f.Rows)
	}
	return !slices.ContainsFunc(f.Rows, func(row int) bool { return !c.IsMissing(row) && c.Meaning(row) != "0" && c.Meaning(row) != "1" })
}

// isScore tells an index that measures, such as Recall_Index, from one that numbers a few classes.
func isScore(f frame.Frame, c *frame.Column) bool {
	const fewLevels = 10
	name := strings.ToLower(c.Name)
	if name == "index" || !strings.HasSuffix(name, "index") {
		return false
	}
	levels := classifyTexts(f, c.Text).len()
	return levels > fewLevels || 2*levels > len(f.Rows)
}

// Levels returns the rows of each value of a category, without its [Gaps]. Words
// come in order of first appearance, and numbers in their own.
func Levels(f frame.Frame, col int) []Group {
	c, isGap := f.Columns[col], gapTest(f, col)
	levels := slices.DeleteFunc(Partition(f, []int{col}), func(g Group) bool { return isGap(g.Rows[0]) })
	if kind := c.Kind(); kind == frame.Number || kind == frame.Boolean {
		value := func(g Group) number.Number { return c.Cell(g.Rows[0]).Number }
		slices.SortStableFunc(levels, func(a, b Group) int { return value(a).Cmp(value(b)) })
	}
	return inOrder(f, []int{col}, levels)
}

// Gaps returns the rows in which a variable has no value.
func Gaps(f frame.Frame, col int) []int { return f.Keep(gapTest(f, col)) }

func gapTest(f frame.Frame, col int) func(row int) bool {
	c := f.Columns[col]
	hasGapsAsNA := c.HasGapsAsNA(f.Rows)
	return func(row int) bool { return c.IsMissing(row) || (hasGapsAsNA && c.Text(row) == "NA") }
}

// Describe returns some statistics of a column for each list of rows, as
// the option aggregate would give them: by statistic, a column with a row for each list.
func Describe(f frame.Frame, option string, col int, statistics []string, lists [][]int) (map[string]*frame.Column, error) {
	t, err := over(f, lists).tally(option, measure{col: col, statistics: statistics, bareQuantiles: true})
	if err != nil {
		return nil, err
	}
	columns := map[string]*frame.Column{}
	for _, name := range statistics {
		if columns[name], err = t.column(name); err != nil {
			return nil, err
		}
	}
	return columns, nil
}

// OneValue returns a row with the one value that a column has among some, or -1
// if it has none.
func OneValue(f frame.Frame, col int, rows []int) (int, error) {
	c, found := f.Columns[col], -1
	for _, row := range rows {
		switch {
		case c.IsMissing(row):
		case found < 0:
			found = row
		case c.Meaning(row) != c.Meaning(found):
			return 0, f.CellError(col, row, fmt.Errorf("it is %.40q here and %.40q at %s", c.Text(row), c.Text(found), f.Where(found)))
		}
	}
	return found, nil
}
