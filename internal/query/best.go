package query

import (
	"slices"

	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/number"
)

// Best returns the rows that hold the largest value of a column, or the least.
// Those that are printed alike are tied: nobody could see why one had won.
// printedLike returns the test for that, given a row that has won.
func Best(f frame.Frame, col int, largest bool, printedLike func(best int) func(row int) bool) ([]int, error) {
	f.Rows = frame.InSourceOrder(f.Rows)
	c := f.Columns[col]
	r := c.Reader()
	f.TellAssumptions("best", col, r)
	var texts Skipped
	rows, err := underReading(f, "best", col, r, func(r frame.Reader) []int {
		var rows []int
		rows, texts = extremes(f, c, r, largest)
		return rows
	})
	if err != nil || len(rows) == 0 {
		return nil, err
	}
	// A remark such as "failed" cannot win, but 1.2k might have.
	tellObstacles(f, "best", col, r, texts, "is left out")
	tied := f.Keep(printedLike(rows[0]))
	return slices.Compact(frame.InSourceOrder(append(tied, rows...))), nil
}

func extremes(f frame.Frame, c *frame.Column, r frame.Reader, largest bool) (rows []int, texts Skipped) {
	better := -1
	if largest {
		better = 1
	}
	var best number.Number
	for _, row := range f.Rows {
		n, ok := r.Value(c, row)
		if !ok && frame.StartsLikeNumber(c.Text(row)) && !frame.IsFigure(c.Text(row)) {
			texts.Add(row)
		}
		if !ok || n.IsBracketed() { // that is a standard error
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
