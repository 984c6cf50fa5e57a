package table

import (
	"fmt"
	"slices"

	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/query"
)

// spanRows returns g with the cells that span rows: those built by hand, and
// equal neighbours in the columns to merge. shown holds, for each column of g,
// its place in the data.
func spanRows(g grid, data frame.Frame, shown []int, merge []string) (grid, error) {
	merged, err := data.Named("merge", merge...)
	if err != nil {
		return g, err
	}
	if g.spans, err = spansByHand(g, data, shown); err != nil {
		return g, err
	}
	for _, list := range merge {
		query.TellUnprinted(data, "merge", list, shown)
	}
	starts := map[int]bool{} // the rows at which a run to the left begins
	for i, col := range shown {
		if !slices.Contains(merged, col) {
			continue
		}
		g.merged = append(g.merged, i)
		reads := func(row int) string {
			if row >= data.Size || data.Columns[col].Text(row) == "" { // whatever is printed for it
				return ""
			}
			// A bold cell and an italic one are not equal: one style would be lost.
			return g.columns[i].content(row).Style.Before + frame.Normal(cellTeX(g.columns[i], row))
		}
		leftmost := len(starts) == 0
		for _, run := range equalRuns(g, reads, starts) {
			starts[run[0]] = true
			if leftmost {
				setApart(g, run)
			}
			if len(run) > 1 && reads(run[0]) != "" {
				g.spans = append(g.spans, rowSpan{column: i, rows: run, top: run[0], long: len(run) > longestMultirow && !g.byHand})
			}
		}
	}
	return g, nil
}

// equalRuns cuts the body where a column changes, where a group begins, and at starts.
func equalRuns(g grid, reads func(row int) string, starts map[int]bool) [][]int {
	var runs [][]int
	first := 0
	for i := 1; i <= len(g.rows); i++ {
		if i < len(g.rows) {
			row := g.rows[i]
			if m := g.marks[row]; m.sequel || !starts[row] && !m.starts && !m.closes && reads(row) == reads(g.rows[first]) {
				continue
			}
		}
		runs, first = append(runs, g.rows[first:i]), i
	}
	return runs
}

// setApart makes the rows of a run read as one: a gap above, and one stripe.
func setApart(g grid, run []int) {
	editMark(g.marks, run[0], func(m *mark) { m.space = m.space || run[0] != g.rows[0] && !m.closes })
	for _, row := range run[1:] {
		editMark(g.marks, row, func(m *mark) { m.merged = true })
	}
}

// spansByHand checks that the cells which span rows have room below them.
func spansByHand(g grid, data frame.Frame, shown []int) ([]rowSpan, error) {
	if !g.byHand {
		return nil, nil
	}
	var spans []rowSpan
	for _, rows := range append([][]int{g.rows}, g.parts.all()...) {
		for i, row := range rows {
			for at, c := range g.columns {
				down := c.content(row).Down
				if down <= 1 {
					continue
				}
				isFilled := func(row int) bool { return data.Columns[shown[at]].Text(row) != "" || c.content(row).TeX != "" }
				if down > len(rows)-i || slices.ContainsFunc(rows[i+1:i+down], isFilled) {
					return nil, fmt.Errorf("%s: a cell spans %d rows, so it needs an empty cell in each row below it", g.where(row), down)
				}
				spans = append(spans, rowSpan{column: at, rows: rows[i : i+down], top: row})
			}
		}
	}
	return spans, nil
}
