package table

import (
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/lazy"
)

// sectionRows returns the rows that only name a section of a table of numbers:
// they have a first cell and nothing else, and rows with figures follow them.
func sectionRows(t shaped) map[int]bool {
	data := t.data
	isFigures := func(col int) bool { return data.Columns[col].Role != frame.Words }
	if len(t.shown) < 2 || isFigures(t.shown[0]) || !slices.ContainsFunc(t.shown[1:], isFigures) || t.lines != nil {
		return nil
	}
	// A column that is not shown tells a row with gaps from a title.
	others := slices.DeleteFunc(data.Visible(), func(col int) bool { return col == t.shown[0] })
	sections := map[int]bool{}
	followed := false
	for _, row := range slices.Backward(data.Rows) {
		isFilled := func(col int) bool { return data.Columns[col].Text(row) != "" }
		if slices.ContainsFunc(others, isFilled) {
			followed = true
		} else if followed && isFilled(t.shown[0]) {
			sections[row] = true
		}
	}
	return sections
}

// markSections keeps the name of a section with its first row, and lets it run
// across the table if it would widen its column.
func (f formatter) markSections(g *grid) {
	sections := sectionRows(f.table)
	if len(sections) == 0 {
		return
	}
	first, longest := g.columns[0], 0
	for _, row := range frame.Sample(f.table.data.Rows) {
		if !sections[row] {
			longest = max(longest, len(first.text(row)))
		}
	}
	for row := range sections {
		g.kept.add(row)
		// A name with no figures may also be a row whose values are missing.
		isBlank := !slices.ContainsFunc(g.columns[1:], func(c *column) bool { return c.reads(row) != "" || has(c.contents, row) })
		if content := first.content(row); isBlank && !content.Fixed && len(first.text(row)) > longest {
			tex := strings.Repeat(`\quad `, content.indent) + content.Style.around(first.tex(strings.Join(strings.Fields(first.text(row)), " ")))
			editMark(g.marks, row, func(m *mark) { m.across = &tex })
			first.fix(row, "")
		}
	}
}

var intervalEnd = lazy.Regexp(`(?i)(^|[^a-z])(upper|high|hi|ul|ucl|uci|ub|q3|97[.,]5|0[.,]975)([^a-z]|$)`)

// closesInterval reports the heading of an upper bound, which a split must not part from the lower.
func closesInterval(name string) bool { return intervalEnd().MatchString(name) }
