package dataset

import (
	"cmp"
	"encoding/json"
	"fmt"
	"iter"
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/texsnip/snip/internal/calendar"
	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/number"
)

// Table is a header, a body of cells as they were typed, and notes. It never
// changes, so it is safe for concurrent use. Rows and columns count from 0,
// and one out of range panics as a slice index does.
type Table struct {
	grid // its rows are the body
	handle
	columns []int // the grid's columns that hold anything
	names   []string
	header  [][]string
	notes   []string
	points  []byte
	indents []uint8 // by row; nil if the names show no hierarchy
	dates   calendar.Order
	file    string // for messages
	given   string // its name for the column file

	blank row // of a table of no structs: a zero one, which tells the units

	measurements *sync.Map // a []frame.Measurement for each column that has been asked for one

	parts      []part // if it is several files
	namesFiles bool   // its last column is the name of each row's part
}

func (s source) newTable(g *grid) *Table {
	t := &Table{grid: *g, dates: s.dates, file: s.name, given: s.givenName(), measurements: new(sync.Map)}
	t.handle = frame.NewHandle(t.forFrame)
	return t
}

// Len returns the number of rows in the body.
func (t *Table) Len() int { return len(t.rows) }

// Names returns one unique, non-empty key for each column. A repeated heading
// gets a suffix (mass, mass_2), and a column without one has its number,
// counted from 1.
func (t *Table) Names() []string { return slices.Clone(t.names) }

// Header returns the rows of headings as typed, top first, or nil if there
// are none. In all but the last, a heading spans the empty cells to its right,
// and equal neighbours are given as one such heading.
func (t *Table) Header() [][]string {
	header := slices.Clone(t.header)
	for i := range header {
		header[i] = slices.Clone(header[i])
	}
	return header
}

// Notes returns the lines of prose that stood under the table.
func (t *Table) Notes() []string { return slices.Clone(t.notes) }

// Cell returns a cell as typed, without the space around it. A null is empty.
func (t *Table) Cell(row, col int) string {
	r := t.rows[row]
	if t.isFileColumn(col) {
		return t.partOf(row).name
	}
	return t.cell(r, t.columns[col])
}

// Point returns the decimal mark of a column, '.' or ','. It returns 0 if the
// column has numbers like 1,234 and nothing in the file says how to read them.
func (t *Table) Point(col int) byte { return t.points[col] }

// Value returns a cell for computing with. A plain number is a [json.Number]
// with a decimal point, no groups and all its digits; of a workbook, it is the
// number that is stored, however that is displayed. A bool or nil in the
// source stays one, and so does a value of a type of its own given to [From].
// Everything else is a string, dates and identifiers such as 007 included.
func (t *Table) Value(row, col int) any {
	if t.isFileColumn(col) {
		return t.Cell(row, col)
	}
	r, at := t.rows[row], t.columns[col]
	if v := t.original(r, at); v != nil {
		return v
	}
	cell := t.cell(r, at)
	switch t.kind(r, at) {
	case kindNumber:
		return json.Number(cell)
	case kindBool:
		return cell == "true"
	case kindNull:
		return nil
	case kindSheet:
		return sheetValue(cell, t.stored(r, at))
	}
	if n, ok := plainNumber(cell, t.points[col]); ok {
		return n
	}
	return cell
}

// Originals yields the rows of a column whose cells were given to [From] as
// values of a type of their own, such as a quantity, each with that value.
// It yields nothing for a table read from a file.
func (t *Table) Originals(col int) iter.Seq2[int, any] {
	col = t.columns[col]
	return func(yield func(int, any) bool) {
		if len(t.known.values) == 0 {
			return
		}
		for i, r := range t.rows {
			if v := t.original(r, col); v != nil && !yield(i, v) {
				return
			}
		}
	}
}

// original returns the value of a type of its own in a cell, or nil.
func (t *Table) original(r row, col int) any {
	if k := t.kind(r, col); k == kindTime || k == kindSheet {
		return nil
	}
	return t.stored(r, col)
}

// Where names a row for a message: "data.csv:12" if it has a line in a file,
// else "data.json: row 3" or "row 3". Of several files it names the row's own.
func (t *Table) Where(row int) string {
	line := t.rows[row].line
	p := part{path: t.file}
	if t.parts != nil {
		p = t.partOf(row)
	}
	switch {
	case line > 0:
		return fmt.Sprintf("%s:%d", p.path, line)
	case p.isRecord:
		return p.path
	case p.path != "":
		return fmt.Sprintf("%s: row %d", p.path, row-p.first+1)
	}
	return fmt.Sprintf("row %d", row+1)
}

// plainNumber returns cell in JSON's form, if it is a number and no more.
func plainNumber(cell string, point byte) (json.Number, bool) {
	n, ok := number.Parse(cell, point)
	if !ok || !n.IsPlain() || n.IsCode() {
		return "", false
	}
	if point != ',' && n.IsBare() && !n.Value.Sci && cell[0] < utf8.RuneSelf {
		return json.Number(cell), true
	}
	s := n.Mantissa().Abs().Fixed()
	if n.Sign() == "-" {
		s = "-" + s
	}
	if at := strings.IndexAny(cell, "eE"); at >= 0 { // as typed
		s += strings.Replace(cell[at:], "−", "-", 1)
	} else if n.Value.Sci {
		s += "e" + strconv.Itoa(n.Power())
	}
	return json.Number(s), true
}

// columnNames takes the first row of headings that tells the columns apart,
// or else joins the headings over each column.
func columnNames(header [][]string, columns int) []string {
	names := make([]string, columns)
	for i, headings := range header {
		if !slices.Contains(headings, "") && distinct(headings) {
			copy(names, headings)
			break
		}
		over := ""
		for col, heading := range headings {
			if heading != "" || i == len(header)-1 {
				over = heading
			}
			names[col] += " " + over
		}
	}
	for col, name := range names {
		if len(header) > 1 || strings.ContainsAny(name, "\r\n") {
			name = strings.Join(strings.Fields(name), " ")
		}
		names[col] = strings.TrimSpace(name)
	}
	return unique(names)
}

// unique renames empty and repeated names, never to one that was typed.
func unique(names []string) []string {
	owner := map[string]int{}
	for col, name := range slices.Backward(names) {
		owner[name] = col + 1
	}
	for col, name := range names {
		if name != "" && owner[name] == col+1 {
			continue
		}
		base := cmp.Or(name, strconv.Itoa(col+1))
		name = base
		for n := 2; owner[name] != 0; n++ {
			name = base + "_" + strconv.Itoa(n)
		}
		names[col], owner[name] = name, col+1
	}
	return names
}

func distinct(cells []string) bool {
	return len(slices.Compact(slices.Sorted(slices.Values(cells)))) == len(cells)
}
