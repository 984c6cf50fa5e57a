package format

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/query"
)

// fullShade is the per cent of its colour that the largest value gets. Even black
// then has a contrast of 7 to 1 with the text on it, so the text can stay as it is.
const fullShade = 40

// scales shades cells by their value. Each name in the list has a scale of its own, which the
// columns of a pattern or of a pivot share. With no list, all amounts share one.
func (m marker) scales(list, color, condition string) (marks []marking, err error) {
	t := m.table
	if strings.ContainsAny(color, "!#") {
		return nil, fmt.Errorf("mark: scale takes the name of a colour, such as blue, and not %q", color)
	}
	sets := [][]int{t.shownWhere(t.isAmounts)}
	if list != "" {
		sets = nil
		for _, name := range t.data.Items([]string{list}, strings.TrimSpace) {
			columns, err := m.targets(name)
			if err != nil {
				return nil, err
			}
			sets = append(sets, slices.Concat(columns...))
		}
	}
	for _, columns := range sets {
		shaded, err := m.scale(columns, color, condition)
		if err != nil {
			return nil, err
		}
		marks = append(marks, shaded...)
	}
	return marks, nil
}

func (m marker) scale(columns []int, color, condition string) (marks []marking, err error) {
	cells, err := m.cellsToShade(columns, condition)
	if err != nil {
		return nil, err
	}
	least, most := math.Inf(1), math.Inf(-1)
	for _, c := range cells {
		least, most = min(least, c.value), max(most, c.value)
	}
	if least >= most {
		m.table.data.Warnf("mark: scale finds no numbers that differ, so it is passed over")
		return nil, nil
	}
	rows := map[int]map[int][]int{} // by column and shade
	for _, c := range cells {
		shade := int(math.Round(fullShade * (c.value/2 - least/2) / (most/2 - least/2))) // halves cannot overflow
		if rows[c.col] == nil {
			rows[c.col] = map[int][]int{}
		}
		rows[c.col][shade] = append(rows[c.col][shade], c.row)
	}
	for _, col := range sortedKeys(rows) {
		for _, shade := range sortedKeys(rows[col]) {
			fill, err := m.color(fmt.Sprintf("%s!%d", color, shade))
			if err != nil {
				return nil, fmt.Errorf("mark: %w", err)
			}
			marks = append(marks, marking{look: look{fill: fill}, columns: []int{col}, rows: rows[col][shade]})
		}
	}
	return marks, nil
}

type shadedCell struct {
	col, row int
	value    float64
}

// cellsToShade leaves out totals, beside which all other cells would be pale.
func (m marker) cellsToShade(columns []int, condition string) (cells []shadedCell, err error) {
	data := query.WithoutTotals(m.table.data, "scale")
	for _, col := range columns {
		c, rows := data.Columns[col], data.Rows
		if c.Pivot != nil && c.Pivot.Margin && len(columns) > 1 {
			continue
		}
		if condition != "" {
			if rows, _, err = query.Meeting(data, "mark", col, condition); err != nil {
				return nil, err
			}
		}
		values := c.Values()
		for _, row := range rows {
			if n, ok := values(row); ok && !n.IsInfinite() && !math.IsInf(n.Value.Float64(), 0) {
				cells = append(cells, shadedCell{col, row, n.Value.Float64()})
			}
		}
	}
	return cells, nil
}
