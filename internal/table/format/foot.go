package format

import (
	"fmt"
	"slices"

	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/query"
)

// cellRef is a cell of the data.
type cellRef struct {
	col, row int
}

// findFoot hides the columns that are to be rows at the foot.
func findFoot(t Shaped, lists []string) (_ Shaped, err error) {
	if t.foot, err = t.data.Named("foot", lists...); err != nil {
		return t, err
	}
	t.data = t.data.Hide(t.foot...)
	return t, nil
}

// footRows returns a row for each measure of the foot. One whose values differ
// between groups gets a row in each.
func footRows(t Shaped) ([]addedRow, error) {
	var rows []addedRow
	for _, columns := range byMeasure(t.data, t.foot) {
		whole, err := footRow(t, columns, t.data.Rows, wholeTable)
		if err == nil {
			rows = append(rows, whole)
			continue
		}
		if len(t.groups) == 0 {
			return nil, err
		}
		for i, group := range t.groups {
			row, err := footRow(t, columns, group.Rows, i)
			if err != nil {
				return nil, err
			}
			rows = append(rows, row)
		}
	}
	return rows, nil
}

// byMeasure gathers the columns that a pivot has made of one.
func byMeasure(data frame.Frame, columns []int) [][]int {
	var lists [][]int
	for _, col := range columns {
		at := slices.IndexFunc(lists, func(list []int) bool { return data.Columns[list[0]].SharesMeasure(data.Columns[col]) })
		if at < 0 {
			at, lists = len(lists), append(lists, nil)
		}
		lists[at] = append(lists[at], col)
	}
	return lists
}

func footRow(t Shaped, columns, rows []int, group int) (addedRow, error) {
	foot := addedRow{kind: "foot", group: group, label: t.data.Columns[columns[0]].Heading.Text, heading: columns[0], from: map[int]cellRef{}}
	for _, col := range columns {
		row, err := query.OneValue(t.data, col, rows)
		if err != nil {
			return foot, fmt.Errorf("%w, but a row at the foot has room for one; group can give each part of the table its own", err)
		}
		if under := t.columnOver(col); under >= 0 && row >= 0 {
			foot.from[under], foot.columns = cellRef{col, row}, append(foot.columns, under)
		}
	}
	return foot, nil
}

// columnOver returns the shown column that a value of the foot stands under, or -1.
func (t Shaped) columnOver(col int) int {
	c := t.data.Columns[col]
	for _, shown := range t.Shown {
		other := t.data.Columns[shown]
		if c.SharesValue(other) || c.Pivot == nil && t.isAmounts(other) {
			return shown
		}
	}
	if c.Pivot == nil {
		return t.Shown[len(t.Shown)-1]
	}
	return -1
}
