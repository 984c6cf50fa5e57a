package format

import (
	"slices"

	"github.com/texsnip/snip/internal/table/grid"
)

// askedTitle returns the widest heading that the option span has put over a column, or nil.
func askedTitle(c *grid.Column) *string {
	if !c.UnderSpan {
		return nil
	}
	return c.Spans[len(c.Spans)-1]
}

// innerSpans returns the headings between that one and the column's own.
func innerSpans(c *grid.Column) []*string {
	if !c.UnderSpan {
		return c.Spans
	}
	return c.Spans[:len(c.Spans)-1]
}

// turnSpans returns the marks that make a group of rows of the columns under each span.
func turnSpans(old []*grid.Column) map[int]grid.Mark {
	marks := map[int]grid.Mark{}
	var last *string
	for i, c := range old {
		title := askedTitle(c)
		if title != last {
			marks[i] = grid.Mark{Starts: true, Title: title, Space: title == nil}
		}
		last = title
	}
	return marks
}

// spansOverRows returns, by row, the headings that will span it as a column, from
// the lowest up: its cells in the merged columns, and then the title of its group.
func spansOverRows(g grid.Grid) map[int][]*string {
	spans := map[int][]*string{}
	for _, col := range slices.Backward(g.Merged) {
		titles := mergedTitles(g, col)
		for _, row := range g.ShownRows() {
			spans[row] = append(spans[row], titles[row])
		}
	}
	var title *string
	for _, row := range g.Rows {
		if m := g.Marks[row]; m.Starts {
			title = m.Title
		}
		if title != nil && *title != "" {
			spans[row] = append(spans[row], title)
		}
	}
	return spans
}

// mergedTitles returns the cells of a column by row, with one pointer for those that are merged.
func mergedTitles(g grid.Grid, col int) map[int]*string {
	titles := map[int]*string{}
	for _, row := range g.ShownRows() {
		if tex := titleTeX(g.Columns[col], row); tex != "" {
			titles[row] = &tex
		}
	}
	for _, span := range g.Spans {
		if span.Column != col {
			continue
		}
		for _, row := range span.Rows {
			titles[row] = titles[span.Top]
		}
	}
	return titles
}
