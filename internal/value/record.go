package value

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/texsnip/snip/internal/calendar"
)

// A Record is a row of a table or an object of a file, as a template holds it:
// a dict that knows where it is from. Code that knows no records gets its Fields.
type Record struct {
	Fields map[string]any
	Origin

	// Nested has the lists and maps that a query has flattened into Fields. A key
	// finds them, but they are no columns, so range, keys and table pass over them.
	Nested map[string]any

	// Copy is the map that a program's code was given, if Fields would not do.
	Copy map[string]any
}

// Origin is what the source of a [Record] or a list knew of it.
type Origin struct {
	Order []string // of the keys; never changed
	Table Table    // nil unless it is from one
	Row   int
	Dates calendar.Order // as its file was read with
}

// Then returns the origin of a record that another was merged into.
func (o Origin) Then(other Origin) Origin {
	order, known := slices.Clip(o.Order), map[string]bool{}
	for _, key := range order {
		known[key] = true
	}
	for _, key := range other.Order {
		if !known[key] {
			order = append(order, key)
		}
	}
	if o.Table == nil {
		o.Table, o.Row = other.Table, other.Row
	}
	return Origin{order, o.Table, o.Row, cmp.Or(o.Dates, other.Dates)}
}

// String prints the fields as fmt prints a map.
func (r *Record) String() string { return fmt.Sprint(r.Fields) }

// MarshalJSON writes the fields.
func (r *Record) MarshalJSON() ([]byte, error) { return marshal(r.Fields) }

// With returns a record of the same origin that has other fields.
func (r *Record) With(fields map[string]any) *Record {
	return &Record{Fields: fields, Origin: r.Origin, Nested: maps.Clone(r.Nested)}
}

// Keys returns first those of the source, in its order, and then any others, sorted.
func (r *Record) Keys() []string {
	rest := maps.Clone(r.Fields)
	keys := make([]string, 0, len(rest))
	for _, key := range r.Order {
		if _, ok := rest[key]; ok {
			keys = append(keys, key)
			delete(rest, key)
		}
	}
	return append(keys, slices.Sorted(maps.Keys(rest))...)
}

// Get returns the value under a key.
func (r *Record) Get(key string) (any, bool) {
	if v, ok := r.Nested[key]; ok {
		return v, true
	}
	v, ok := r.Fields[key]
	return v, ok
}

// Dict returns the entries of a record or a map[string]any, and not a copy of them.
func Dict(v any) (map[string]any, bool) {
	if r, ok := v.(*Record); ok {
		return r.Fields, true
	}
	m, ok := v.(map[string]any)
	return m, ok
}

// Keys returns those of a record in its order, and those of any other map sorted.
func Keys(v any) []string {
	if r, ok := v.(*Record); ok {
		return r.Keys()
	}
	m, _ := Map(v)
	return slices.Sorted(maps.Keys(m))
}

// A list has to be a []any, for text/template and sprig. So what it carries stands
// behind its items, in the last place of its capacity, where a slice of it has that too.

// NewList returns a list of n nulls that knows its origin. A table of no rows
// has its headings in that way.
func NewList(n int, o Origin) []any { return newList(n, &Record{Origin: o}) }

func newList(n int, behind any) []any {
	list := make([]any, n+1)
	list[n] = behind
	return list[:n]
}

func behind(list []any) any {
	if len(list) == cap(list) {
		return nil
	}
	return list[:cap(list)][cap(list)-1]
}

// OriginOf returns that of a record or a list, or else the zero Origin.
func OriginOf(v any) Origin {
	if list, ok := v.([]any); ok {
		v = behind(list)
	}
	if r, ok := v.(*Record); ok {
		return r.Origin
	}
	return Origin{}
}

// listCell is the one cell that a table makes of a list of so many items.
type listCell struct {
	cell  any
	items int
}

// WithCell returns a copy of a list that also stands for its cell, such as "a, b".
func WithCell(items []any, cell any) []any {
	list := newList(len(items), listCell{cell, len(items)})
	copy(list, items)
	return list
}

// AsCell returns the cell of a list that [WithCell] made, and any other value as it is.
func AsCell(v any) any {
	list, _ := v.([]any)
	if c, ok := behind(list).(listCell); ok && c.items == cap(list)-1 && c.items == len(list) {
		return c.cell
	}
	return v
}
