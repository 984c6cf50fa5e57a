package snippets

import (
	"cmp"
	"encoding/json"
	"maps"
	"reflect"
	"slices"
	"time"
	"unsafe"

	"github.com/texsnip/snip/internal/calendar"
	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/limit"
	"github.com/texsnip/snip/internal/value"
	"github.com/texsnip/snip/snippets/dataset"
)

// A template gets the data of files as plain maps and slices, because those are
// what text/template and sprig work on. records remembers what they lose, so
// that a table still has the file's order and headings after a template has
// sliced, reversed or filtered its rows.
type records struct {
	origins *lockedMap[unsafe.Pointer, origin] // by the identity of a map or a list
	cells   cellValues

	kept        int  // how many origins keepOnly left
	hasOwnTypes bool // the data has values of a program's, whose methods a template may call
}

type origin struct {
	keys  []string
	table *dataset.Table // if it is a row of one
	row   int
	dates calendar.Order // as its file was read with
}

func identity(v any) unsafe.Pointer { return reflect.ValueOf(v).UnsafePointer() }

func (rs *records) remember(v any, o origin) {
	rs.origins.set(identity(v), o)
}

// clone copies what adopt has returned, with its origins, in less time than adopt takes.
func (rs *records) clone(v any) any {
	var copied any
	switch v := v.(type) {
	case []any:
		list := make([]any, len(v), len(v)+1) // even an empty list has an identity
		for i, item := range v {
			list[i] = rs.clone(item)
		}
		copied = list
	case map[string]any:
		m := maps.Clone(v)
		for key, item := range v {
			if is[[]any](item) || is[map[string]any](item) {
				m[key] = rs.clone(item)
			}
		}
		copied = m
	default:
		return v
	}
	if o, ok := rs.origins.lookup(identity(v)); ok {
		rs.remember(copied, o)
	}
	return copied
}

// isCrowded reports whether keepOnly is worth its time. An origin keeps its map alive,
// so without it each block's copy of a file would stay until the end.
func (rs *records) isCrowded() bool {
	const few = 50_000
	return rs.origins.len() > 2*rs.kept+few
}

// keepOnly forgets the origins of all maps and lists but those within the given values.
func (rs *records) keepOnly(values ...any) {
	reached := map[unsafe.Pointer]bool{}
	searched := map[unsafe.Pointer]int{} // how far, as a list starts where its first part does
	for len(values) > 0 {
		last := len(values) - 1
		v := values[last]
		values = values[:last]
		switch v := v.(type) {
		case []any:
			reached[identity(v)] = true
			if done := searched[identity(v)]; done < len(v) {
				searched[identity(v)] = len(v)
				values = append(values, v[done:]...)
			}
		case map[string]any:
			if !reached[identity(v)] {
				reached[identity(v)] = true
				values = slices.AppendSeq(values, maps.Values(v))
			}
		}
	}
	rs.origins.keepOnly(reached)
	rs.kept = len(reached)
}

// adopt returns v with its tables and objects as slices and maps. It copies the
// maps that it passes, so that sprig's set changes nothing of the caller's. The
// values of a program's own types are left as they are, with their methods.
func (rs *records) adopt(v any, depth int) (any, error) {
	return adoption{records: rs, depth: depth}.value(v)
}

// An adoption is a place in the data that adopt copies.
type adoption struct {
	records *records
	dates   calendar.Order
	depth   int
}

func (a adoption) value(v any) (any, error) {
	if a.depth > 2*limit.Nesting {
		return nil, &limit.Error{Name: "nesting", Max: limit.Nesting}
	}
	a.depth++
	switch v := v.(type) {
	case adopted:
		return v.v, nil
	case json.Number:
		return value.FromJSON(v), nil
	case *dataset.Table:
		return a.records.adoptTable(v)
	case dataset.Object:
		return a.object(v)
	case map[string]any:
		return a.entries(v)
	case []any:
		return a.list(v)
	case nil, string, bool, int, float64, time.Time, value.Cell:
	default:
		a.records.hasOwnTypes = true
	}
	return v, nil
}

func (a adoption) object(object dataset.Object) (map[string]any, error) {
	m := make(map[string]any, len(object))
	keys := make([]string, len(object))
	for i, member := range object {
		item, err := a.value(member.Value)
		if err != nil {
			return nil, err
		}
		m[member.Key] = item
		keys[i] = member.Key
	}
	a.records.remember(m, origin{keys: keys, dates: a.dates})
	return m, nil
}

func (a adoption) entries(entries map[string]any) (map[string]any, error) {
	m := make(map[string]any, len(entries))
	for key, entry := range entries {
		item, err := a.value(entry)
		if err != nil {
			return nil, err
		}
		m[key] = item
	}
	return m, nil
}

func (a adoption) list(items []any) ([]any, error) {
	list := make([]any, len(items))
	for i := range items {
		item, err := a.value(items[i])
		if err != nil {
			return nil, err
		}
		list[i] = item
	}
	if a.dates != calendar.Unknown && len(list) > 0 {
		a.records.remember(list, origin{dates: a.dates})
	}
	return list, nil
}

func (rs *records) adoptTable(t *dataset.Table) ([]any, error) {
	if t == nil {
		return nil, nil
	}
	keys := t.Names()
	const least = 8 // a map has room for that many anyway
	if err := limit.Check("cells of a table in a template", t.Len()*max(len(keys), least), limit.RecordCells); err != nil {
		return nil, err
	}
	dates := frame.SourceOf(t).Dates
	list := make([]any, t.Len(), t.Len()+1) // even an empty list has an identity
	for row := range list {
		m := make(map[string]any, len(keys))
		for col, key := range keys {
			m[key] = rs.cells.at(t, row, col)
		}
		list[row] = m
		rs.remember(m, origin{keys, t, row, dates})
	}
	if len(list) == 0 {
		rs.remember(list, origin{table: t})
	}
	return list, nil
}

// rows returns the records that a range over a table goes through. A table in a value of a program's own
// type is out of adopt's reach, and keeps its methods until then.
func (rs *records) rows(v any) (rows []any, isTable bool, err error) {
	t, isTable := v.(*dataset.Table)
	if isTable {
		rows, err = rs.adoptTable(t)
	}
	return rows, isTable, err
}

// table returns the table for a value of a template, and which of its rows.
func (rs *records) table(v any) (*dataset.Table, []int, error) {
	if list, ok := v.([]any); ok {
		if t, rows := rs.rowsOf(list); t != nil {
			return t, rows, nil
		}
	}
	var dates calendar.Order
	v = rs.ordered(v, 0, &dates)
	if dates != calendar.Unknown {
		v = value.Dated{Data: v, Order: dates}
	}
	t, err := dataset.From(v)
	return t, nil, err
}

// rowsOf finds the table of which list holds only rows, unchanged.
func (rs *records) rowsOf(list []any) (*dataset.Table, []int) {
	if len(list) == 0 {
		return rs.origins.get(identity(list)).table, []int{}
	}
	var t *dataset.Table
	rows := make([]int, len(list))
	for i, item := range list {
		m, _ := item.(map[string]any)
		o := rs.origins.get(identity(m))
		if o.table == nil || t != nil && o.table != t || len(m) != len(o.keys) {
			return nil, nil
		}
		for col, key := range o.keys {
			if !reflect.DeepEqual(m[key], rs.cells.at(o.table, o.row, col)) {
				return nil, nil
			}
		}
		t, rows[i] = o.table, o.row
	}
	return t, rows
}

// keys returns the keys of a map: first those of its file in their order, and
// then any others, sorted.
func (rs *records) keys(m map[string]any) []string {
	rest := maps.Clone(m)
	var keys []string
	for _, key := range rs.origins.get(identity(m)).keys {
		if _, ok := rest[key]; ok {
			keys = append(keys, key)
			delete(rest, key)
		}
	}
	return append(keys, slices.Sorted(maps.Keys(rest))...)
}

// ordered is the way back from adopt. It sets dates to the first order that a
// part of v was read with.
func (rs *records) ordered(v any, depth int, dates *calendar.Order) any {
	if depth > limit.Nesting {
		return v // for dataset to refuse
	}
	switch v := v.(type) {
	case []any:
		*dates = cmp.Or(*dates, rs.origins.get(identity(v)).dates)
		list := make([]any, len(v))
		for i, item := range v {
			list[i] = rs.ordered(item, depth+1, dates)
		}
		return list
	case map[string]any:
		*dates = cmp.Or(*dates, rs.origins.get(identity(v)).dates)
		var object dataset.Object
		for _, key := range rs.keys(v) {
			object = append(object, dataset.Member{Key: key, Value: rs.ordered(v[key], depth+1, dates)})
		}
		return object
	}
	return v
}

// adopted wraps a value that adopt has been through already. It would copy it
// again, and a copy has no origin.
type adopted struct{ v any }
