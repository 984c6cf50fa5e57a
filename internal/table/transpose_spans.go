package table

import "slices"

// askedTitle returns the widest heading that the option span has put over a column, or nil.
func (c *column) askedTitle() *string {
	if !c.underSpan {
		return nil
	}
	return c.spans[len(c.spans)-1]
}

// innerSpans returns the headings between that one and the column's own.
func (c *column) innerSpans() []*string {
	if !c.underSpan {
		return c.spans
	}
	return c.spans[:len(c.spans)-1]
}

// turnSpans returns the marks that make a group of rows of the columns under each span.
func turnSpans(old []*column) map[int]mark {
	marks := map[int]mark{}
	var last *string
	for i, c := range old {
		title := c.askedTitle()
		if title != last {
			marks[i] = mark{starts: true, title: title, space: title == nil}
		}
		last = title
	}
	return marks
}

// spansOverRows returns, by row, the headings that will span it as a column, from
// the lowest up: its cells in the merged columns, and then the title of its group.
func spansOverRows(g grid) map[int][]*string {
	spans := map[int][]*string{}
	for _, col := range slices.Backward(g.merged) {
		titles := mergedTitles(g, col)
		for _, row := range g.shownRows() {
			spans[row] = append(spans[row], titles[row])
		}
	}
	var title *string
	for _, row := range g.rows {
		if m := g.marks[row]; m.starts {
			title = m.title
		}
		if title != nil && *title != "" {
			spans[row] = append(spans[row], title)
		}
	}
	return spans
}

// mergedTitles returns the cells of a column by row, with one pointer for those that are merged.
func mergedTitles(g grid, col int) map[int]*string {
	titles := map[int]*string{}
	for _, row := range g.shownRows() {
		if tex := titleTeX(g.columns[col], row); tex != "" {
			titles[row] = &tex
		}
	}
	for _, span := range g.spans {
		if span.column != col {
			continue
		}
		for _, row := range span.rows {
			titles[row] = titles[span.top]
		}
	}
	return titles
}
