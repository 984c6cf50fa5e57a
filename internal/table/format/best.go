package format

import (
	"fmt"
	"slices"

	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/internal/query"
	"github.com/texsnip/snip/internal/table/grid"
	"github.com/texsnip/snip/internal/tex/check"
)

// bestMarks sets the best cells in bold, and underlines the runners-up on request.
// Cells that are printed alike are tied: nobody could see why one had won.
func bestMarks(t Shaped, body frame.Frame, which map[int]string, o grid.Numbers) ([]marking, error) {
	styles := []grid.Style{grid.Bold}
	if o.Second {
		styles = append(styles, grid.Underline)
	}
	for _, col := range sortedKeys(which) {
		if err := check.OneOf("best", which[col], "max", "min"); err != nil {
			return nil, err
		}
	}
	if o.BestIn == "row" {
		return bestInRows(t, t.data, which, styles) // a row of totals has its own best, and takes none from the others
	}
	contests := [][]int{body.Rows}
	if o.BestIn == "group" {
		contests = t.groupsWithin(body)
	}
	var marks []marking
	for _, col := range sortedKeys(which) {
		p := t.printing[col]
		for _, body.Rows = range contests {
			for i, style := range styles {
				rows, err := query.Best(body, col, which[col] != "min", p.printedLike)
				if err != nil {
					return nil, err
				}
				marks = append(marks, marking{look: look{style: style}, columns: []int{col}, rows: rows})
				if i+1 < len(styles) {
					placed := setOf(rows)
					body.Rows = slices.DeleteFunc(slices.Clone(body.Rows), func(row int) bool { return placed[row] })
				}
			}
		}
	}
	return marks, nil
}

// groupsWithin returns the rows of each group that are in body.
func (t Shaped) groupsWithin(body frame.Frame) [][]int {
	inBody := make([]bool, body.Size)
	for _, row := range body.Rows {
		inBody[row] = true
	}
	lists := make([][]int, len(t.groups))
	for i, group := range t.groups {
		lists[i] = slices.DeleteFunc(slices.Clone(group.Rows), func(row int) bool { return !inBody[row] })
	}
	return lists
}

// contest is what the columns share that can be compared along a row.
type contest struct {
	measure, direction string
}

func bestInRows(t Shaped, body frame.Frame, which map[int]string, styles []grid.Style) ([]marking, error) {
	contests := map[contest][]int{}
	var order []contest
	for _, col := range sortedKeys(which) {
		c, key := body.Columns[col], contest{direction: which[col]}
		if c.Pivot != nil && c.Pivot.Margin || !slices.Contains(t.Shown, col) {
			continue
		}
		if c.Pivot != nil {
			key.measure = c.Pivot.Measure
		}
		if contests[key] == nil {
			order = append(order, key)
		} else if first := body.Columns[contests[key][0]]; first.Unit().String() != c.Unit().String() {
			return nil, fmt.Errorf("best-in: columns %q and %q are in different units; convert them with to, or name the ones to compare in best", first.Name, c.Name)
		}
		contests[key] = append(contests[key], col)
	}
	var marks []marking
	for _, key := range order {
		columns := contests[key]
		if len(columns) < 2 {
			body.Warnf("best-in: column %q has no other to be compared with along a row", body.Columns[columns[0]].Name)
			continue
		}
		for _, row := range body.Rows {
			for i, tied := range t.ranking(columns, row, key.direction != "min", len(styles)) {
				marks = append(marks, marking{look: look{style: styles[i]}, columns: tied, rows: []int{row}})
			}
		}
	}
	return marks, nil
}

// ranking returns the columns that take each of the first places in a row.
func (t Shaped) ranking(columns []int, row int, largest bool, places int) [][]int {
	type entry struct {
		col   int
		value number.Number
	}
	var entries []entry
	for _, col := range columns {
		p := t.printing[col]
		n, ok := p.Number(row)
		if !ok {
			n, ok = p.Column.Values()(row)
		}
		if ok && !n.Marks().Bracketed {
			entries = append(entries, entry{col, n})
		}
	}
	slices.SortStableFunc(entries, func(a, b entry) int { return a.value.Cmp(b.value) })
	if largest {
		slices.Reverse(entries)
	}
	var ranks [][]int
	for i, e := range entries {
		if i == 0 || e.value.Cmp(entries[i-1].value) != 0 {
			ranks = append(ranks, nil)
		}
		ranks[len(ranks)-1] = append(ranks[len(ranks)-1], e.col)
	}
	return ranks[:min(len(ranks), places)]
}
