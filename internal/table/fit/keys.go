package fit

import (
	"cmp"
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/frame"
)

// findKeys returns the columns that name the rows, which each part of a split table repeats. They are the fewest
// first ones that tell the rows apart, or else any one of the first few that does, or else the very first.
func (l *Layout) findKeys() []int {
	const few, widest = 4, 25 // the second in em
	g := l.Grid
	if g.Keys != nil {
		return slices.Compact(slices.Sorted(slices.Values(g.Keys)))
	}
	if len(g.Rows) == 1 && g.Columns[0].Role != frame.Words {
		return nil // a lone row needs no telling apart
	}
	usualWidth := func(i int) float64 { return cmp.Or(l.Extents[i].room.Mean, l.Extents[i].room.Body) } // as long names wrap
	mayName := func(i int) bool { return usualWidth(i) < widest && (g.Columns[i].Role != frame.Amounts || i == 0) }
	// A rank or a code tells the rows apart, but the reader wants the name that follows it.
	for i := 1; i < min(len(g.Columns)-1, few-1) && g.Columns[i-1].Role != frame.Words; i++ {
		if g.Columns[i].Role == frame.Words && mayName(i) && l.tellApart([]int{i}) {
			return []int{0, i}
		}
	}
	width := 0.0
	for i := range min(len(g.Columns)-1, few-1) {
		if width += usualWidth(i); !mayName(i) || width >= 1.5*widest {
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
	for i := 1; i < min(len(g.Columns)-1, few); i++ { // whole numbers may be those of samples
		hasPlaces := func(row int) bool { return strings.Contains(g.Columns[i].Reads(row), ".") }
		if both := []int{0, i}; g.Columns[0].Role == frame.Words && !slices.ContainsFunc(frame.Sample(g.Rows), hasPlaces) && l.tellApart(both) {
			return both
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
