package dataset

import (
	"encoding/json"
	"math/big"
	"time"

	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/number"
)

// handle is embedded in a Table under this name, so that it is not exported.
type handle = frame.Handle

// forFrame returns all that is known of the table, for the packages that compute with it.
func (t *Table) forFrame() frame.Source {
	s := frame.Source{Header: t.header, Notes: t.notes, Size: t.Len(), Where: t.Where, Dates: t.dates}
	for i, col := range t.columns {
		c := frame.SourceColumn{Name: t.names[i], Point: t.points[i]}
		c.Text = func(row int) string { return t.cell(t.rows[row], col) }
		if len(t.known.kinds) > 0 {
			c.Known = func(row int) frame.Known { return t.knownOf(t.rows[row], col) }
		}
		s.Columns = append(s.Columns, c)
	}
	return s
}

func (t *Table) knownOf(r row, col int) frame.Known {
	v := t.stored(r, col)
	switch t.kind(r, col) {
	case kindText:
		return frame.Known{}
	case kindNull:
		return frame.Known{Type: frame.Null}
	case kindString:
		return frame.Known{Type: frame.String}
	case kindNumber, kindNonFinite:
		return frame.Known{Type: frame.Numeral}
	case kindBool:
		v = t.cell(r, col) == "true"
	case kindTime:
		if v.(time.Time).IsZero() {
			return frame.Known{Type: frame.Null}
		}
	case kindFraction: // as a workbook has one: a number, displayed as 1/3
		d, _ := number.FromRat(v.(*big.Rat))
		v = json.Number(d.String())
	}
	return frame.Known{Type: frame.Stored, Value: v}
}
