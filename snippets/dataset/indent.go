package dataset

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

const (
	indentStep = 2 // spaces; one alone is a slip
	mostLevels = 8
)

// findIndents returns how deep each row stands in the outline that the first
// column draws, or nil if it draws none.
func (t *Table) findIndents() []uint8 {
	if len(t.columns) == 0 || len(t.rows) == 0 {
		return nil
	}
	col := t.columns[0]
	named := slices.DeleteFunc(slices.Clone(t.rows[:min(len(t.rows), sampleRows)]), func(r row) bool { return t.cell(r, col) == "" })
	var widths []int
	for _, r := range named {
		widths = append(widths, t.indentOf(r, col))
	}
	if widths == nil || slices.Max(widths)-slices.Min(widths) < indentStep || t.isPadded(named, col) {
		return nil
	}
	levels := make([]uint8, len(t.rows))
	open := []int{slices.Min(widths)} // the indents of the row and of those that it stands under
	for i, r := range t.rows {
		if t.cell(r, col) == "" {
			continue
		}
		width := t.indentOf(r, col)
		for len(open) > 1 && width <= open[len(open)-1]-indentStep {
			open = open[:len(open)-1]
		}
		if width >= open[len(open)-1]+indentStep && len(open) <= mostLevels {
			open = append(open, width)
		}
		levels[i] = uint8(len(open) - 1)
	}
	return levels
}

// indentOf returns by how many spaces a cell stands in.
func (g *grid) indentOf(r row, col int) int {
	before, _ := g.padding(r, col)
	return before + indentStep*int(g.style(r, col).indent)
}

// padding counts the spaces around a cell. Of a quoted one, those before the quote do not count.
func (g *grid) padding(r row, col int) (before, after int) {
	cell := g.untrimmed(r, col)
	lead := cell[:len(cell)-len(strings.TrimLeftFunc(cell, unicode.IsSpace))]
	lead = lead[strings.LastIndexByte(lead, openingQuote)+1:]
	trail := cell[len(strings.TrimRightFunc(cell, unicode.IsSpace)):]
	wide := strings.Count(lead, "\t") + strings.Count(lead, "\u2003") + strings.Count(lead, "\u3000")
	return utf8.RuneCountInString(lead) + wide, utf8.RuneCountInString(trail)
}

// isPadded reports whether spaces only line the cells up: as numbers, flush right, or centred.
func (g *grid) isPadded(rows []row, col int) bool {
	if slices.ContainsFunc(rows, func(r row) bool { return g.style(r, col).indent > 0 }) {
		return false
	}
	ends := map[int]int{}
	centred, flush := 0, 0
	for _, r := range rows {
		before, after := g.padding(r, col)
		if max(before-after, after-before) <= 1 {
			centred++
		}
		end := before + utf8.RuneCountInString(g.cell(r, col))
		ends[end]++
		flush = max(flush, ends[end])
	}
	// A few names may be too long for the column.
	return centred == len(rows) || flush*4 > len(rows)*3 || most(rows, func(r row) bool { return isNumber(g.cell(r, col)) })
}
