package dataset

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/texsnip/snip/internal/suggest"
)

// tabulate finds the rows and columns of a tree.
func (s source) tabulate(v any) (*Table, error) {
	switch v := v.(type) {
	case *Table:
		return v, nil
	case []any:
		return s.fromList(v)
	case Object:
		return s.fromObject(v)
	case nil:
		return nil, errEmpty
	}
	return nil, errors.New("this is a single value; a table needs a list or an object")
}

func all[T any](items []T, is func(T) bool) bool {
	return !slices.ContainsFunc(items, func(item T) bool { return !is(item) })
}

// listOf reports whether v is a list of items of one sort, and perhaps nulls.
func listOf(v any, is func(any) bool) bool {
	list, _ := v.([]any)
	return slices.ContainsFunc(list, is) && all(list, func(item any) bool { return item == nil || is(item) })
}

func (s source) fromList(list []any) (*Table, error) {
	switch {
	case len(list) == 0:
		return nil, errEmptyList
	case listOf(list, isList):
		return s.fromRows(list)
	case len(list) == 2 && isObject(list[0]) && listOf(list[1], isObject) && s.name != "":
		return s.takeOnly(Member{"1", list[1]}) // a page of an API, after its description
	case slices.ContainsFunc(list, isObject):
		return s.fromRecords(list)
	}
	rows := make([][]any, len(list))
	for i := range list {
		rows[i] = list[i : i+1]
	}
	return s.build(nil, slices.Values(rows))
}

// fromRows reads a list of lists, whose header is guessed as a CSV file's is.
func (s source) fromRows(list []any) (*Table, error) {
	t, err := s.fill(func(yield func([]any) bool) {
		for _, item := range list {
			if cells, _ := item.([]any); !yield(cells) {
				return
			}
		}
	})
	if err != nil {
		return nil, err
	}
	sv := newSurvey(&t.grid)
	n, err := s.headings(sv, sv.divide(0).body)
	if err != nil {
		return nil, err
	}
	// A file may have a row of units under its headings, but to a program a row
	// of words is data, unless the headings above it span columns.
	if s.typedRows && n > 1 && !t.opensWithSpans() {
		n = 1
	}
	var header [][]string
	for _, r := range t.rows[:n] {
		header = append(header, t.cells(r))
	}
	t.rows = t.rows[n:]
	return s.finish(t, header, 0)
}

// opensWithSpans reports whether the first of several rows repeats a heading,
// or leaves a cell empty after one.
func (t *Table) opensWithSpans() bool {
	left, _ := t.filled(t.rows[0])
	headings := t.cellsFrom(t.rows[0], left)
	stopsShort := t.rows[1].width > t.rows[0].width
	return stopsShort || slices.Contains(headings, "") || !distinct(headings)
}

func (s source) fromObject(o Object) (*Table, error) {
	if len(o) == 0 {
		return nil, errEmpty
	}
	if records, ok := splitForm(o); ok {
		return s.fromRecords(records)
	}
	if all(o, func(m Member) bool { return isColumn(m.Value) }) {
		return s.fromColumns(o)
	}
	found := s.findTables(o, "")
	if data, ok := found.get("data"); ok && s.name != "" {
		found = Object{{"data", data}}
	}
	switch {
	case len(found) == 1 && len(o) == 1 && found[0].Key == o[0].Key:
		return s.tabulate(found[0].Value)
	case len(found) == 1 && s.name != "":
		return s.takeOnly(found[0])
	case len(found) > 0 && !all(o, func(m Member) bool { return isObject(m.Value) }):
		paths := found[:min(len(found), 8)].keys()
		for i, path := range paths {
			paths[i] = s.pathTo(path)
		}
		return nil, fmt.Errorf("this is more than one table; pick the list at %s (--path)", strings.Join(paths, " or "))
	}
	if all(o, func(m Member) bool { return isObject(m.Value) || m.Value == nil }) {
		return s.fromKeyedRecords(o)
	}
	if records, totals := splitTotals(o); records != nil && s.name != "" {
		return s.fromRecordsWithTotals(records, totals)
	}
	return s.build(nil, func(yield func([]any) bool) { pairs(o, "", yield) })
}

// splitTotals parts flat records that have the same keys from the fewer scalars
// among them, as a classification report has its accuracy. Else it returns nil.
func splitTotals(o Object) (records, totals Object) {
	var keys []string
	for _, m := range o {
		record, _ := m.Value.(Object)
		if records == nil {
			keys = record.keys()
		}
		switch {
		case isScalar(m.Value):
			totals = append(totals, m)
		case len(keys) > 1 && slices.Equal(record.keys(), keys) && all(record, func(m Member) bool { return isScalar(m.Value) }):
			records = append(records, m)
		default:
			return nil, nil
		}
	}
	if len(records) <= len(totals) {
		return nil, nil
	}
	return records, totals
}

// fromRecordsWithTotals makes notes of the totals, since they belong to no column.
func (s source) fromRecordsWithTotals(records, totals Object) (*Table, error) {
	t, err := s.fromKeyedRecords(records)
	if err != nil {
		return nil, err
	}
	for _, m := range totals {
		t.notes = append(t.notes, m.Key+": "+cellOf(m.Value).text)
	}
	s.warn("took %s as notes, not as rows, for want of the keys that the other members have", suggest.QuoteFirst(totals.keys()))
	s.explain("notes", "", "%s, from %.40q", plural(len(t.notes), "line"), t.notes[0])
	return t, nil
}

func (s source) takeOnly(part Member) (*Table, error) {
	s.warn("took the list at %s and left out the rest; --path overrules this", s.pathTo(part.Key))
	return s.tabulate(part.Value)
}

func (s source) pathTo(key string) string { return strings.TrimPrefix(s.Path+"."+key, ".") }

// findTables returns the lists of records or rows in o, by path, and in a file
// also the sets of columns.
func (s source) findTables(o Object, prefix string) (found Object) {
	for _, m := range o {
		inner, _ := m.Value.(Object)
		if listOf(m.Value, isObject) || listOf(m.Value, isList) || s.name != "" && isColumnSet(inner) {
			found = append(found, Member{join(prefix, m.Key), m.Value})
		} else if inner != nil {
			found = append(found, s.findTables(inner, join(prefix, m.Key)+".")...)
		}
	}
	return found
}

// isColumnSet recognises several lists of scalars that are equally long.
func isColumnSet(o Object) bool {
	if len(o) < 2 {
		return false
	}
	first, _ := o[0].Value.([]any)
	return len(first) > 1 && all(o, func(m Member) bool {
		list, _ := m.Value.([]any)
		return len(list) == len(first) && all(list, isScalar)
	})
}

// isColumn recognises a list of scalars, and an object of them with the keys
// 0, 1, 2 and so on, which is how pandas writes a column.
func isColumn(v any) bool {
	if list, ok := v.([]any); ok {
		return all(list, isScalar)
	}
	o, _ := v.(Object)
	for i, m := range o {
		if m.Key != strconv.Itoa(i) || !isScalar(m.Value) {
			return false
		}
	}
	return len(o) > 0
}

func (s source) fromColumns(o Object) (*Table, error) {
	columns, rows := make([][]any, len(o)), 0
	for i, m := range o {
		columns[i], _ = m.Value.([]any)
		indexed, _ := m.Value.(Object)
		for _, cell := range indexed {
			columns[i] = append(columns[i], cell.Value)
		}
		rows = max(rows, len(columns[i]))
	}
	if err := checkCells(rows, len(o)); err != nil {
		return nil, err
	}
	return s.build(o.keys(), func(yield func([]any) bool) {
		cells := make([]any, len(o))
		for row := range rows {
			for i, column := range columns {
				cells[i] = nil
				if row < len(column) {
					cells[i] = column[row]
				}
			}
			if !yield(cells) {
				return
			}
		}
	})
}

// splitForm reads {"columns": [...], "data": [[...], ...]} as records, with
// the row names of an "index" if they are more than a count.
func splitForm(o Object) (records []any, ok bool) {
	var names, rows, index []any
	for _, m := range o {
		switch list, _ := m.Value.([]any); {
		case m.Key == "columns" && listOf(list, isScalar):
			names = list
		case (m.Key == "data" || m.Key == "rows") && rows == nil && listOf(list, isList):
			rows = list
		case m.Key == "index" && listOf(list, isScalar):
			index = list
		default:
			return nil, false
		}
	}
	keys := make([]string, len(names))
	for i, name := range names {
		keys[i] = cellOf(name).text
	}
	keys = unique(keys)
	counts := true
	for i, name := range index {
		counts = counts && cellOf(name).text == strconv.Itoa(i)
	}
	for i, row := range rows {
		cells, _ := row.([]any)
		if len(cells) != len(keys) || index != nil && len(index) != len(rows) {
			return nil, false
		}
		var record Object
		if !counts {
			record = Object{{rowName, index[i]}}
		}
		for col, cell := range cells {
			record = append(record, Member{keys[col], cell})
		}
		records = append(records, record)
	}
	return records, records != nil
}

// rowName is the key of a column without a heading, which no file's key equals.
const rowName = "\xff"

// fromKeyedRecords reads an object of objects, with the keys as row names.
func (s source) fromKeyedRecords(o Object) (*Table, error) {
	records := make([]any, len(o))
	for i, m := range o {
		record, _ := m.Value.(Object)
		records[i] = append(Object{{rowName, m.Key}}, record...)
	}
	return s.fromRecords(records)
}

// pairs yields a row of a dotted key and a value for each scalar in o.
func pairs(o Object, prefix string, yield func([]any) bool) bool {
	for _, m := range o {
		key := join(prefix, m.Key)
		if inner := members(m.Value); len(inner) > 0 {
			if !pairs(inner, key+".", yield) {
				return false
			}
		} else if !yield([]any{key, m.Value}) {
			return false
		}
	}
	return true
}
