package dataset

import (
	"slices"
	"sort"

	"github.com/texsnip/snip/internal/limit"
)

// This file copies the tables of several files into one.

// A part is the rows of a stacked table that came from one file.
type part struct {
	name, path string
	first      int // of its rows
	isRecord   bool
	reread     func() (any, error) // see file
}

// fileColumn is the name of the column that says which file a row is from.
const fileColumn = "file"

// partOf returns the file that a row is from.
func (t *Table) partOf(row int) part {
	after := sort.Search(len(t.parts), func(i int) bool { return t.parts[i].first > row })
	return t.parts[after-1]
}

// treeOf returns the object that a row was flattened from, or nil if the row says all.
func (t *Table) treeOf(row int) (any, error) {
	if len(t.parts) == 0 || t.partOf(row).reread == nil {
		return nil, nil
	}
	return t.partOf(row).reread()
}

// isFileColumn reports the column whose cells are in t.parts, and not in the grid.
func (t *Table) isFileColumn(col int) bool { return t.namesFiles && col == len(t.columns)-1 }

func (s source) stack(files []*file) (*Table, error) {
	var columns stackedColumns
	places := make([][]int, len(files))
	rows, bytes, typed := 0, 0, false
	for i, f := range files {
		places[i] = columns.add(f)
		rows += f.table.Len()
		bytes += len(f.table.text)
		typed = typed || len(f.table.known.kinds) > 0
		if err := checkStack(rows, len(columns.all)); err != nil {
			return nil, inFile(f.path, err)
		}
	}
	t := s.newTable(newGrid())
	t.header = columns.header()
	t.names = columnNames(t.header, len(columns.all))
	for col, c := range columns.all {
		t.columns = append(t.columns, col)
		t.points = append(t.points, c.marks.common())
	}
	t.text = make([]byte, 0, bytes+len(files))
	t.starts = slices.Grow(t.starts, rows*len(columns.all))
	t.rows = make([]row, 0, rows)
	if typed {
		t.known.absent = kindNull
	}
	t.parts = make([]part, len(files))
	noted := map[string]bool{}
	for i, f := range files {
		t.parts[i] = part{f.name, f.path, t.Len(), f.isRecord, f.reread}
		if err := t.addRows(f.table, places[i]); err != nil {
			return nil, inFile(f.path, err)
		}
		if f.table.indents != nil && places[i][0] == 0 { // only the first column has an outline
			t.indents = extend(t.indents, rows)
			copy(t.indents[t.parts[i].first:], f.table.indents)
		}
		for _, note := range f.table.notes {
			if !noted[note] {
				noted[note] = true
				t.notes = append(t.notes, note)
			}
		}
		f.table = nil // so that its memory serves the next
	}
	if !slices.ContainsFunc(t.names, isNamedFile) {
		t.addFileColumn()
	}
	return t, nil
}

func checkStack(rows, columns int) error {
	if err := limit.Check("columns", columns, limit.Keys); err != nil {
		return err
	}
	return checkCells(rows, columns)
}

// addRows appends the rows of a file, whose columns go to the given places.
func (t *Table) addRows(from *Table, places []int) error {
	sources := slices.Repeat([]int{-1}, slices.Max(places)+1)
	for col, place := range places {
		sources[place] = col
	}
	for _, r := range from.rows {
		first := t.count()
		for place, col := range sources {
			cell := typedCell{kind: t.known.absent}
			if col >= 0 {
				cell = from.typedCell(r, col).withMark(from.points[col], t.points[place])
			}
			if cell.kind != kindText {
				t.known.set(t.count(), cell.kind, cell.value)
			}
			if err := t.put(cell.text); err != nil {
				return err
			}
		}
		t.rows = append(t.rows, row{first: uint32(first), line: r.line, width: uint16(len(sources))})
	}
	return nil
}

func (t *Table) typedCell(r row, col int) typedCell {
	at := t.columns[col]
	return typedCell{t.cell(r, at), t.kind(r, at), t.stored(r, at)}
}

// isNamedFile reports a column that an option would mean by "file".
func isNamedFile(name string) bool { return gist(name) == fileColumn }

func (t *Table) addFileColumn() {
	t.namesFiles = true
	t.columns = append(t.columns, len(t.columns))
	t.names = append(t.names, fileColumn)
	t.points = append(t.points, '.')
	t.header = withFileHeading(t.header)
}

// withFileHeading puts the heading in the top row, where it ends any span.
func withFileHeading(header [][]string) [][]string {
	var wider [][]string
	heading := fileColumn
	for _, headings := range header {
		wider = append(wider, append(slices.Clip(headings), heading))
		heading = ""
	}
	return wider
}
