package format

import (
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/table/grid"
)

// sectionRows returns the rows that only name a section of a table of numbers:
// they have a first cell and nothing else, and rows with figures follow them.
func sectionRows(t Shaped) map[int]bool {
	data := t.data
	isFigures := func(col int) bool { return data.Columns[col].Role != frame.Words }
	if len(t.Shown) < 2 || isFigures(t.Shown[0]) || !slices.ContainsFunc(t.Shown[1:], isFigures) || t.lines != nil {
		return nil
	}
	// A column that is not shown tells a row with gaps from a title.
	others := slices.DeleteFunc(data.Visible(), func(col int) bool { return col == t.Shown[0] })
	sections := map[int]bool{}
	followed := false
	for _, row := range slices.Backward(data.Rows) {
		isFilled := func(col int) bool { return data.Columns[col].Text(row) != "" }
		if slices.ContainsFunc(others, isFilled) {
			followed = true
		} else if followed && isFilled(t.Shown[0]) {
			sections[row] = true
		}
	}
	return sections
}

// markSections keeps the name of a section with its first row, and lets it run
// across the table if it would widen its column.
func (f formatter) markSections(g *grid.Grid) {
	sections := sectionRows(f.table)
	if len(sections) == 0 {
		return
	}
	first, longest := g.Columns[0], 0
	for _, row := range frame.Sample(f.table.data.Rows) {
		if !sections[row] {
			longest = max(longest, len(first.Text(row)))
		}
	}
	for row := range sections {
		g.Kept.Add(row)
		// A name with no figures may also be a row whose values are missing.
		isBlank := !slices.ContainsFunc(g.Columns[1:], func(c *grid.Column) bool { return c.Reads(row) != "" || has(c.Contents, row) })
		if content := first.Content(row); isBlank && !content.Fixed && len(first.Text(row)) > longest {
			tex := strings.Repeat(`\quad `, content.Indent) + content.Style.Around(first.TeX(strings.Join(strings.Fields(first.Text(row)), " ")))
			grid.EditMark(g.Marks, row, func(m *grid.Mark) { m.Across = &tex })
			first.Fix(row, "")
		}
	}
}
