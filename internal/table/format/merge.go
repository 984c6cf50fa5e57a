package format

import (
	"fmt"
	"slices"

	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/query"
	"github.com/texsnip/snip/internal/table/grid"
)

// spanRows returns g with the cells that span rows: those built by hand, and
// equal neighbours in the columns to merge. shown holds, for each column of g,
// its place in the data.
func spanRows(g grid.Grid, data frame.Frame, shown []int, merge []string) (grid.Grid, error) {
	merged, err := data.Named("merge", merge...)
	if err != nil {
		return g, err
	}
	if g.Spans, err = spansByHand(g, data, shown); err != nil {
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
		g.Merged = append(g.Merged, i)
		reads := func(row int) string {
			if row >= data.Size || data.Columns[col].Text(row) == "" { // whatever is printed for it
				return ""
			}
			// A bold cell and an italic one are not equal: one style would be lost.
			return g.Columns[i].Content(row).Style.Before + frame.Normal(grid.CellTeX(g.Columns[i], row))
		}
		leftmost := len(starts) == 0
		for _, run := range equalRuns(g, reads, starts) {
			starts[run[0]] = true
			if leftmost {
				setApart(g, run)
			}
			if len(run) > 1 && reads(run[0]) != "" {
				g.Spans = append(g.Spans, grid.RowSpan{Column: i, Rows: run, Top: run[0], Long: len(run) > grid.LongestMultirow && !g.ByHand})
			}
		}
	}
	return g, nil
}

// equalRuns cuts the body where a column changes, where a group begins, and at starts.
func equalRuns(g grid.Grid, reads func(row int) string, starts map[int]bool) [][]int {
	var runs [][]int
	first := 0
	for i := 1; i <= len(g.Rows); i++ {
		if i < len(g.Rows) {
			row := g.Rows[i]
			if m := g.Marks[row]; m.Sequel || !starts[row] && !m.Starts && !m.Closes && reads(row) == reads(g.Rows[first]) {
				continue
			}
		}
		runs, first = append(runs, g.Rows[first:i]), i
	}
	return runs
}

// setApart makes the rows of a run read as one: a gap above, and one stripe.
func setApart(g grid.Grid, run []int) {
	grid.EditMark(g.Marks, run[0], func(m *grid.Mark) { m.Space = m.Space || run[0] != g.Rows[0] && !m.Closes })
	for _, row := range run[1:] {
		grid.EditMark(g.Marks, row, func(m *grid.Mark) { m.Merged = true })
	}
}

// spansByHand checks that the cells which span rows have room below them.
func spansByHand(g grid.Grid, data frame.Frame, shown []int) ([]grid.RowSpan, error) {
	if !g.ByHand {
		return nil, nil
	}
	var spans []grid.RowSpan
	for _, rows := range append([][]int{g.Rows}, g.Parts.All()...) {
		for i, row := range rows {
			for at, c := range g.Columns {
				down := c.Content(row).Down
				if down <= 1 {
					continue
				}
				isFilled := func(row int) bool { return data.Columns[shown[at]].Text(row) != "" || c.Content(row).TeX != "" }
				if down > len(rows)-i || slices.ContainsFunc(rows[i+1:i+down], isFilled) {
					return nil, fmt.Errorf("%s: a cell spans %d rows, so it needs an empty cell in each row below it", g.Where(row), down)
				}
				spans = append(spans, grid.RowSpan{Column: at, Rows: rows[i : i+down], Top: row})
			}
		}
	}
	return spans, nil
}
