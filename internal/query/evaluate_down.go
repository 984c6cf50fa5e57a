package query

import (
	"errors"
	"slices"

	"github.com/texsnip/snip/internal/amount"
	"github.com/texsnip/snip/internal/expr"
	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/number"
)

// down returns the values of a node that looks at all the rows of a group.
func (e evaluation) down(n *expr.Node, name string) (*frame.Column, error) {
	if n.Kind == expr.Statistic {
		return e.statistic(n, name)
	}
	if e.perGroup {
		return nil, e.errorAt(n, errors.New("this has a value for each row; take a statistic of it, such as last"))
	}
	f, col, err := e.onAllRows().part(n.Args[0])
	if err != nil {
		return nil, err
	}
	groups := e.groups.rows(f)
	switch n.Kind {
	case expr.Previous:
		return previous(f, col, groups), nil
	case expr.RunningSum:
		return e.onAllRows().runningSum(f, col, groups, name)
	}
	return ranks(f, col, e.groups, name)
}

func (e evaluation) onAllRows() evaluation {
	e.frame, e.perGroup = e.groups.data, false
	return e
}

// statistic gives each group its own, or each row that of its group.
func (e evaluation) statistic(n *expr.Node, name string) (*frame.Column, error) {
	c, err := e.ofGroups(n)
	if err != nil {
		return nil, err
	}
	c.Name = name
	if e.perGroup {
		return c, nil
	}
	groupOf := slices.Repeat([]int{-1}, e.frame.Size)
	for place, row := range e.groups.data.Rows {
		groupOf[row] = int(e.groups.of[place])
	}
	return c.At(groupOf), nil
}

func (e evaluation) ofGroups(n *expr.Node) (*frame.Column, error) {
	if len(n.Args) == 0 {
		return e.groups.rowCounts(), nil
	}
	f, col, err := e.onAllRows().part(n.Args[0])
	if err != nil {
		return nil, err
	}
	a := aggregation{data: f, classes: e.groups.classes}
	t, err := a.tally(e.option, measure{col: col, statistics: []string{n.Name}, named: []string{n.Name}})
	if err != nil {
		return nil, err
	}
	return t.column(n.Name)
}

func previous(f frame.Frame, col int, groups [][]int) *frame.Column {
	above := slices.Repeat([]int{-1}, f.Size)
	for _, rows := range groups {
		for i := 1; i < len(rows); i++ {
			above[rows[i]] = rows[i-1]
		}
	}
	return f.Columns[col].At(above)
}

// runningSum passes over a gap, whose own result is missing.
func (e evaluation) runningSum(f frame.Frame, col int, groups [][]int, name string) (*frame.Column, error) {
	cells, err := newOperand(f, e.option, col)
	if err != nil {
		return nil, err
	}
	sums := cells
	sums.byRow = make([]amount.Amount, f.Size)
	var calculator amount.Calculator
	plus := amount.Find("+")
	for _, rows := range groups {
		var sum amount.Amount
		for _, row := range rows {
			v, err := cells.at(&f, row)
			if err != nil {
				return nil, err
			}
			if v.IsMissing() {
				continue
			}
			if !sum.IsMissing() {
				if v, err = calculator.Call(plus, sum, v); err != nil {
					return nil, e.rowError(row, err)
				}
			}
			sum, sums.byRow[row] = v, v
		}
	}
	job := e.passing(sums)
	return job.results(name, frame.PlainHeading(name))
}

// ranks follows the order of a sort. The least is 1, ties share their mean rank, and a gap has none.
func ranks(f frame.Frame, col int, groups aggregation, name string) (*frame.Column, error) {
	sorted, err := sortBy(f, col, +1)
	if err != nil {
		return nil, err
	}
	c := f.Columns[col]
	groupOf := make([]int32, f.Size)
	for place, row := range f.Rows {
		groupOf[row] = groups.of[place]
	}
	lists := make([][]int, groups.len())
	for _, row := range sorted {
		if !c.IsMissing(row) {
			lists[groupOf[row]] = append(lists[groupOf[row]], row)
		}
	}
	numbers, areEqual := make([]*number.Number, f.Size), equality(c)
	for _, rows := range lists {
		for start, end := 0, 1; start < len(rows); start, end = end, end+1 {
			for end < len(rows) && areEqual(rows[start], rows[end]) {
				end++
			}
			rank := meanRank(start+1, end)
			for _, row := range rows[start:end] {
				numbers[row] = &rank
			}
		}
	}
	return frame.NewColumn(name, frame.Numbers{ByRow: numbers}), nil
}

func meanRank(first, last int) number.Number {
	if (first+last)%2 == 0 {
		return count((first + last) / 2)
	}
	return number.Number{Value: number.FromInt(int64(5 * (first + last))).Shift(-1)}
}

// equality returns the test for two rows that have the same value in a column.
func equality(c *frame.Column) func(a, b int) bool {
	values := c.Values()
	return func(a, b int) bool {
		x, xOK := values(a)
		y, yOK := values(b)
		if xOK && yOK {
			return x.Cmp(y) == 0
		}
		return c.Meaning(a) == c.Meaning(b)
	}
}
