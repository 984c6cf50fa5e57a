package fit

import (
	"maps"
	"slices"

	"github.com/texsnip/snip/internal/table/grid"
)

// settleSpans makes \multirow cells of those that span rows. That command can
// only count rows of one line on one page; elsewhere the text stands in the
// first row, which reads the same.
func (l *Layout) settleSpans() {
	if len(l.Grid.Spans) == 0 {
		return
	}
	l.copyGrid()
	marks := l.Grid.Marks
	tops := make([]grid.Content, len(l.Grid.Spans))
	for i, span := range l.Grid.Spans {
		tops[i] = *l.Grid.Columns[span.Column].Content(span.Top)
	}
	for i, span := range l.Grid.Spans {
		c, top := l.Grid.Columns[span.Column], tops[i]
		first, last := span.Rows[0], span.Rows[len(span.Rows)-1]
		top.Row, top.Down, top.Rows = span.Top, 0, len(span.Rows)
		c.Set(first, top)
		for _, row := range span.Rows[1:] {
			c.Set(row, grid.Content{Row: row, Fixed: true, Color: top.Color, Across: top.Across})
			grid.EditMark(marks, row, func(m *grid.Mark) { m.Covered = append(slices.Clip(m.Covered), span.Column) })
		}
		if !l.suitsMultirow(span, top) {
			continue
		}
		l.keepTogether(span.Rows)
		top.Down = len(span.Rows)
		isColored := func(row int) bool { return marks[row].Color != "" }
		shaded := l.Look.Stripe != "" || top.Color != "" || slices.ContainsFunc(span.Rows, isColored)
		if shaded && l.Look.Env != "tblr" {
			// Each row's colour is painted over what reaches into it from above,
			// so the cell stands in the last row and reaches up.
			top.Down = -top.Down
			c.Set(first, *c.Content(last))
			first = last
		}
		c.Set(first, top)
	}
}

// copyGrid gives the layout contents of its own to change.
func (l *Layout) copyGrid() {
	l.Grid.Columns = slices.Clone(l.Grid.Columns)
	for i, c := range l.Grid.Columns {
		own := *c
		own.Contents = maps.Clone(c.Contents)
		l.Grid.Columns[i] = &own
	}
	for _, s := range l.Sections {
		for i := range s.Slots {
			s.Slots[i].Column = l.Grid.Columns[s.Slots[i].Index]
		}
	}
}

func (l *Layout) suitsMultirow(span grid.RowSpan, top grid.Content) bool {
	if len(span.Rows) == 1 || span.Long || l.Avoids("multirow") || l.Setting.Tagged {
		return false
	}
	if top.Width != "" { // the author has allowed for its lines
		return true
	}
	for _, s := range l.Sections {
		for _, row := range span.Rows {
			if slices.ContainsFunc(s.Slots, func(t Slot) bool { return t.Lines(row, l.Style.Face) > 1 }) {
				return false
			}
		}
	}
	return true
}
