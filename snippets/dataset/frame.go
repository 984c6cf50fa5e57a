package dataset

import "github.com/texsnip/snip/internal/frame"

// handle is embedded in a Table under this name, so that it is not exported.
type handle = frame.Handle

// forFrame returns all that is known of the table, for the packages that compute with it.
func (t *Table) forFrame() frame.Source {
	s := frame.Source{Header: t.header, Notes: t.notes, Size: t.Len(), Where: t.Where}
	for i, col := range t.columns {
		c := frame.SourceColumn{Name: t.names[i], Point: t.points[i]}
		c.Text = func(row int) string { return t.cell(t.rows[row], col) }
		if t.kinds != nil {
			c.Known = func(row int) frame.Known { return t.known(row, i) }
		}
		s.Columns = append(s.Columns, c)
	}
	return s
}

func (t *Table) known(row, col int) frame.Known {
	switch t.kind(t.rows[row], t.columns[col]) {
	case kindText:
		return frame.Known{}
	case kindNull:
		return frame.Known{Type: frame.Null}
	case kindNumber:
		return frame.Known{Type: frame.Numeral}
	}
	return frame.Known{Type: frame.Stored, Value: t.Value(row, col)}
}
