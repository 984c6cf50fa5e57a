package fit

import (
	"cmp"
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/frame"
)

// Keys returns the columns that name the rows, which each part of a split table repeats. They are the fewest
// first ones that tell the rows apart, or else any one of the first few that does, or else the very first.
func (l *Layout) Keys() []int {
	const few, widest = 4, 25 // the second in em
	g := l.Grid
	if g.Keys != nil {
		return slices.Compact(slices.Sorted(slices.Values(g.Keys)))
	}
	if len(g.Rows) == 1 && g.Columns[0].Role != frame.Words {
		return nil // a lone row needs no telling apart
	}
	mayName := func(i int) bool {
		return l.Extents[i].room.Body < widest && (g.Columns[i].Role != frame.Amounts || i == 0)
	}
	width := 0.0
	for i := range min(len(g.Columns)-1, few-1) {
		if width += l.Extents[i].room.Body; !mayName(i) || width >= widest {
			break
		}
		if first := frame.UpTo(i + 1); l.tellApart(first) {
			return first
		}
	}
	for i := range min(len(g.Columns), few) {
		if mayName(i) && l.tellApart([]int{i}) {
			return []int{i}
		}
	}
	return []int{0}
}

// tellApart reports whether no two rows read the same in some columns. An empty cell before the last stands for the one above.
func (l *Layout) tellApart(columns []int) bool {
	seen, cells := map[string]bool{"": true}, make([]string, len(columns))
	for _, row := range frame.Sample(l.Grid.Rows) {
		if l.Grid.Marks[row].Sequel {
			continue
		}
		cells[len(cells)-1] = ""
		for k, i := range columns {
			cells[k] = cmp.Or(l.Grid.Columns[i].Reads(row), cells[k])
		}
		name := strings.Join(cells, "\n")
		if seen[name] {
			return false
		}
		seen[name] = true
	}
	return true
}
