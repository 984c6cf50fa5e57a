package dataset

import (
	"errors"
	"fmt"
	"iter"
	"strconv"
	"strings"

	"github.com/texsnip/snip/internal/limit"
)

// A field is a key of some records. Those with nested values form a tree, so
// that the columns a.x and a.y stand together whichever record brings them.
type field struct {
	key      string
	fields   []*field
	index    map[string]*field
	hasValue bool // some record has more than null here
	column   int
}

// members returns what v is flattened into: an object's members, or the items
// of a list that holds more than scalars.
func members(v any) Object {
	object, _ := v.(Object)
	if list, ok := v.([]any); ok && !all(list, isScalar) {
		for i, item := range list {
			object = append(object, Member{strconv.Itoa(i), item})
		}
	}
	return object
}

// join builds a dotted name. It stops growing just past the size of a cell,
// so that a long key is refused before it is copied for each of its children.
func join(prefix, key string) string {
	if len(prefix) > limit.CellBytes {
		return prefix
	}
	return prefix + key
}

// learn adds the fields of v to f, and counts the columns.
func (f *field) learn(v any, columns *int) error {
	inner := members(v)
	isNothing := v == nil || isObject(v) || isEmptyList(v)
	if len(inner) == 0 && !isNothing {
		f.hasValue = true
	}
	for i, m := range inner {
		child := f.child(i, m.Key)
		if child == nil {
			if f.index == nil {
				f.index = map[string]*field{}
			} else {
				*columns++ // the first child takes over its parent's column
			}
			child = &field{key: m.Key}
			f.fields = append(f.fields, child)
			f.index[m.Key] = child
		}
		if err := limit.Check("columns", *columns, limit.Keys); err != nil {
			return err
		}
		if err := child.learn(m.Value, columns); err != nil {
			return err
		}
	}
	return nil
}

func isEmptyList(v any) bool {
	list, ok := v.([]any)
	return ok && len(list) == 0
}

// child finds a field, fastest where it is the i-th as in most records.
func (f *field) child(i int, key string) *field {
	if i < len(f.fields) && f.fields[i].key == key {
		return f.fields[i]
	}
	return f.index[key]
}

// number gives the fields their columns, and appends their headings.
func (f *field) number(name, prefix string, headings []string) []string {
	f.column = -1
	if f.hasValue || f.fields == nil {
		f.column = len(headings)
		headings = append(headings, strings.TrimPrefix(name, rowName))
	}
	for _, child := range f.fields {
		name := join(prefix, child.key)
		headings = child.number(name, name+".", headings)
	}
	return headings
}

func (f *field) place(v any, cells []any) {
	inner := members(v)
	if len(inner) == 0 && f.column >= 0 {
		cells[f.column] = v
	}
	for i, m := range inner {
		f.child(i, m.Key).place(m.Value, cells)
	}
}

func (s source) fromRecords(records []any) (*Table, error) {
	var root field
	columns := 1
	for _, record := range records {
		if err := root.learn(record, &columns); err != nil {
			return nil, err
		}
	}
	if root.fields == nil {
		return nil, errors.New("the records are empty, so they have no columns; check the step that made them")
	}
	headings := root.number("", "", nil)
	if err := checkCells(len(records), len(headings)); err != nil {
		return nil, err
	}
	return s.build(headings, func(yield func([]any) bool) {
		cells := make([]any, len(headings))
		for _, record := range records {
			clear(cells)
			root.place(record, cells)
			if !yield(cells) {
				return
			}
		}
	})
}

// build makes a table of rows of scalars. Headings are nil if there are none.
func (s source) build(headings []string, rows iter.Seq[[]any]) (*Table, error) {
	t, err := s.fill(rows)
	if err != nil {
		return nil, err
	}
	if headings == nil || s.Header != nil && *s.Header == 0 {
		return s.finish(t, nil, len(headings))
	}
	for _, heading := range headings {
		if err := limit.Check("bytes in a cell", len(heading), limit.CellBytes); err != nil {
			return nil, err
		}
	}
	return s.finish(t, [][]string{headings}, len(headings))
}

// fill stores rows of scalars, empty ones too.
func (s source) fill(rows iter.Seq[[]any]) (*Table, error) {
	t := s.newTable(newGrid())
	t.known.absent = kindNull
	for cells := range rows {
		if err := t.addScalars(cells); err != nil {
			return nil, fmt.Errorf("row %d: %w", len(t.rows)+1, err)
		}
	}
	return t, nil
}

func (g *grid) addScalars(scalars []any) error {
	if err := limit.Check("columns", len(scalars), limit.Keys); err != nil {
		return err
	}
	first := g.count()
	for _, v := range scalars {
		cell := cellOf(v)
		g.known.set(g.count(), cell.kind, cell.value)
		if unit := unitOf(v); unit != nil {
			g.known.units = append(extend(g.known.units, g.count()), unit)
		}
		if err := g.put(cell.text); err != nil {
			return err
		}
	}
	if err := g.checkRow(first, g.count()); err != nil {
		return err
	}
	g.rows = append(g.rows, row{first: uint32(first), width: uint16(len(scalars))})
	return nil
}

// finish gives a filled table its header, and at least width columns.
func (s source) finish(t *Table, header [][]string, width int) (*Table, error) {
	for _, r := range t.rows {
		width = max(width, int(r.width))
	}
	for _, headings := range header {
		width = max(width, len(headings))
	}
	if width == 0 {
		return nil, errEmpty
	}
	if err := limit.Check("columns", width, limit.Keys); err != nil {
		return nil, err
	}
	if err := checkCells(len(t.rows), width); err != nil {
		return nil, err
	}
	for _, headings := range header {
		padded := make([]string, width)
		for col, heading := range headings {
			padded[col] = strings.TrimSpace(heading)
		}
		t.header = append(t.header, padded)
	}
	for col := range width {
		t.columns = append(t.columns, col)
	}
	t.header = joinSpans(t.header)
	t.names = columnNames(t.header, width)
	t.findPoints(s.point, trustPoint)
	return t, nil
}
