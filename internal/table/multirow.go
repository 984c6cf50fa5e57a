package table

import (
	"maps"
	"slices"
)

// longestMultirow is the most rows that are kept on one page for a cell's sake.
const longestMultirow = 12

// settleSpans makes \multirow cells of those that span rows. That command can
// only count rows of one line on one page; elsewhere the text stands in the
// first row, which reads the same.
func (l *layout) settleSpans() {
	if len(l.grid.spans) == 0 {
		return
	}
	l.copyGrid()
	marks := l.grid.marks
	tops := make([]Content, len(l.grid.spans))
	for i, span := range l.grid.spans {
		tops[i] = *l.grid.columns[span.column].content(span.top)
	}
	for i, span := range l.grid.spans {
		c, top := l.grid.columns[span.column], tops[i]
		first, last := span.rows[0], span.rows[len(span.rows)-1]
		top.Row, top.Down = span.top, 0
		c.set(first, top)
		for _, row := range span.rows[1:] {
			c.set(row, Content{Row: row, Fixed: true, Color: top.Color, Across: top.Across})
			editMark(marks, row, func(m *mark) { m.covered = append(slices.Clip(m.covered), span.column) })
		}
		if !l.suitsMultirow(span, top) {
			continue
		}
		l.keepTogether(span.rows)
		top.Down = len(span.rows)
		isColored := func(row int) bool { return marks[row].color != "" }
		shaded := l.look.Stripe != "" || top.Color != "" || slices.ContainsFunc(span.rows, isColored)
		if shaded && l.look.Env != "tblr" {
			// Each row's colour is painted over what reaches into it from above,
			// so the cell stands in the last row and reaches up.
			top.Down = -top.Down
			c.set(first, *c.content(last))
			first = last
		}
		c.set(first, top)
	}
}

// copyGrid gives the layout contents of its own to change.
func (l *layout) copyGrid() {
	l.grid.columns = slices.Clone(l.grid.columns)
	for i, c := range l.grid.columns {
		own := *c
		own.contents = maps.Clone(c.contents)
		l.grid.columns[i] = &own
	}
	for _, s := range l.sections {
		for i := range s.slots {
			s.slots[i].column = l.grid.columns[s.slots[i].index]
		}
	}
}

func (l *layout) suitsMultirow(span rowSpan, top Content) bool {
	if len(span.rows) == 1 || span.long || l.avoids("multirow") {
		return false
	}
	if top.Width != "" { // the author has allowed for its lines
		return true
	}
	for _, s := range l.sections {
		for _, row := range span.rows {
			if slices.ContainsFunc(s.slots, func(t slot) bool { return t.lines(row, l.style.Face) > 1 }) {
				return false
			}
		}
	}
	return true
}
