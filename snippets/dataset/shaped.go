package dataset

import (
	"encoding/json"

	"github.com/texsnip/snip/internal/frame"
)

// fromFrame returns the table of a query's result, whose rows are numbered in
// order. A number is held as a workbook holds one, with more digits behind
// those that are shown. What computes with the table gets the frame itself back.
func fromFrame(f frame.Frame) (*Table, error) {
	g := newGrid()
	for _, at := range f.Rows {
		first := g.count()
		for _, c := range f.Columns {
			cell := shapedCell(c, at)
			g.known.set(g.count(), cell.kind, cell.value)
			if err := g.put(cell.text); err != nil {
				return nil, err
			}
		}
		g.rows = append(g.rows, row{first: uint32(first), width: uint16(len(f.Columns))})
	}
	t := source{}.newTable(g)
	for col, c := range f.Columns {
		point := byte('.')
		if c.IsAsRead() {
			point = c.Point()
		}
		t.columns, t.points, t.names = append(t.columns, col), append(t.points, point), append(t.names, shapedName(c))
	}
	t.names, t.notes = unique(t.names), f.Notes
	t.header = [][]string{t.names}
	t.handle = frame.NewHandle(func() frame.Source {
		s := t.forFrame()
		s.Shaped = &f
		return s
	})
	return t, nil
}

// shapedName has the unit in it, unless that is a Go field's, which keeps its name.
func shapedName(c *frame.Column) string {
	if c.HasImpliedUnit() {
		return c.Name
	}
	return c.FullName()
}

func shapedCell(c *frame.Column, row int) typedCell {
	n, isNumber := c.Number(row)
	switch {
	case c.IsAsRead() && c.SourceRow(row) >= 0:
		return typedCell{text: c.Text(row)}
	case c.Text(row) == "":
		return typedCell{kind: kindNull}
	case !isNumber || c.Role == frame.Words:
		return typedCell{text: c.Text(row)}
	case !n.IsPlain():
		return typedCell{text: n.String()}
	}
	return typedCell{text: n.String(), kind: kindSheet, value: json.Number(n.Shortened().Value.String())}
}
