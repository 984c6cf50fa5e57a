package dataset

import (
	"encoding/json"
	"math/big"
	"slices"
	"time"

	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/internal/value"
)

// handle is embedded in a Table under this name, so that it is not exported.
type handle = frame.Handle

// forFrame returns all that is known of the table, for the packages that compute with it.
func (t *Table) forFrame() frame.Source {
	s := frame.Source{Header: t.header, Notes: t.notes, Size: t.Len(), Where: t.Where, Dates: t.dates, Prefetch: t.prefetch, Tree: t.treeOf}
	for i, col := range t.columns {
		if t.isFileColumn(i) {
			s.Columns = append(s.Columns, namesOfFiles(func(row int) string { return t.partOf(row).name }))
			continue
		}
		c := frame.SourceColumn{Name: t.names[i], Point: t.points[i]}
		c.PastEmpty = col-t.columns[0] > i // a margin to the left of the table is no column
		c.Text = func(row int) string { return t.cell(t.rows[row], col) }
		c.Measurement = func(row int) *frame.Measurement { return t.measurement(row, col) }
		if len(t.known.kinds) > 0 {
			c.Known = func(row int) frame.Known { return t.knownOf(t.rows[row], col) }
		}
		if len(t.known.units) > 0 {
			c.Known = func(row int) frame.Known { return t.knownWithUnit(t.rows[row], col) }
			c.Unit = t.unit(t.blank, col)
		}
		s.Columns = append(s.Columns, c)
	}
	if t.indents != nil {
		s.Indent = func(row int) int { return int(t.indents[row]) }
	}
	// One file has the column too, so that a command works on one run as on many. It is not among its Names.
	if t.file != "" && !slices.ContainsFunc(t.names, isNamedFile) {
		s.Columns = append(s.Columns, namesOfFiles(func(int) string { return t.given }))
		s.Header = withFileHeading(t.header)
	}
	return s
}

// measurement returns the one of a cell. A template's cell brings its own.
func (t *Table) measurement(row, col int) *frame.Measurement {
	if m := value.MeasurementOf(t.stored(t.rows[row], col)); m != nil {
		return m
	}
	column, ok := t.measurements.Load(col)
	if !ok {
		column, _ = t.measurements.LoadOrStore(col, make([]frame.Measurement, len(t.rows)))
	}
	return &column.([]frame.Measurement)[row]
}

// namesOfFiles returns the column file. A name is text, even if it is 1.10.
func namesOfFiles(name func(row int) string) frame.SourceColumn {
	isString := func(int) frame.Known { return frame.Known{Type: frame.String} }
	return frame.SourceColumn{Name: fileColumn, Point: '.', Text: name, Known: isString, Hidden: true}
}

// prefetch touches where some rows start, and their text. In loops this short the
// processor waits for many rows at once, and not for each in turn. That wait is
// else much of the time of a sorted table of a million rows.
func (t *Table) prefetch(rows []int) {
	const cacheLine = 64
	if len(t.text) == 0 {
		return
	}
	places := make([]uint32, 0, frame.Batch)
	for _, row := range rows {
		places = append(places, t.rows[min(row, len(t.rows)-1)].first) // those of a summary are beyond
	}
	for i, cell := range places {
		places[i] = t.starts[cell]
	}
	last := uint32(len(t.text) - 1)
	for i, start := range places {
		places[i] = uint32(t.text[min(start, last)] + t.text[min(start+cacheLine, last)])
	}
}

func (t *Table) knownWithUnit(r row, col int) frame.Known {
	known := t.knownOf(r, col)
	if unit := t.unit(r, col); unit != nil {
		known.Unit = unit
	}
	return known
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
	case kindCell:
		return v.(value.Cell).Known()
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
