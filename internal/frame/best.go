package frame

import (
	"slices"

	"github.com/texsnip/snip/internal/number"
)

// Best returns the rows that hold the largest value of a column, or the least.
// Those that are printed alike are tied: nobody could see why one had won.
// printedLike returns the test for that, given a row that has won.
func (f Frame) Best(col int, largest bool, printedLike func(best int) func(row int) bool) ([]int, error) {
	c := f.Columns[col]
	r := c.readers()[0]
	f.tellAssumptions("best", col, r)
	var texts obstacles
	rows, err := f.underReading("best", col, r, func(r reader) []int {
		var rows []int
		rows, texts = f.extremes(c, r, largest)
		return rows
	})
	if err != nil || len(rows) == 0 {
		return nil, err
	}
	// A remark such as "failed" cannot win, but 1.2k might have.
	f.tellObstacles("best", col, r, texts, "is left out")
	tied := f.keep(printedLike(rows[0]))
	return slices.Compact(InSourceOrder(append(tied, rows...))), nil
}

func (f Frame) extremes(c *Column, r reader, largest bool) (rows []int, texts obstacles) {
	better := -1
	if largest {
		better = 1
	}
	var best number.Number
	for _, row := range f.Rows {
		n, ok := r.value(c, row)
		if !ok && startsLikeNumber(c.Text(row)) && !IsFigure(c.Text(row)) {
			texts.add(row)
		}
		if !ok || isBracketed(n) { // that is a standard error
			continue
		}
		switch order := n.Cmp(best); {
		case rows == nil || order == better:
			best, rows = n, append(rows[:0], row)
		case order == 0:
			rows = append(rows, row)
		}
	}
	return rows, texts
}
