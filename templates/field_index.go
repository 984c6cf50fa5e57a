package templates

import (
	"reflect"

	"github.com/texsnip/snip/internal/value"
)

// fieldIndex remembers what the names of a template are in each type.
type fieldIndex map[typedName]*member

type typedName struct {
	t    reflect.Type
	name string
}

type member struct {
	method      bool          // of the type or of a pointer to it
	valueMethod bool          // of the type itself
	index       []int         // of an exported field
	key         reflect.Value // the name, if the type is a map that takes it as a key
}

func (f *fieldIndex) of(t reflect.Type, name string) *member {
	if m, ok := (*f)[typedName{t, name}]; ok {
		return m
	}
	m := &member{}
	_, m.method = reflect.PointerTo(t).MethodByName(name)
	_, m.valueMethod = t.MethodByName(name)
	if t.Kind() == reflect.Struct {
		if field, ok := t.FieldByName(name); ok && field.IsExported() {
			m.index = field.Index
		}
	}
	if key := reflect.ValueOf(name); t.Kind() == reflect.Map && key.Type().AssignableTo(t.Key()) {
		m.key = key
	}
	if *f == nil {
		*f = fieldIndex{}
	}
	(*f)[typedName{t, name}] = m
	return m
}

// in returns the field or the entry of v, or else the zero Value.
func (m *member) in(v reflect.Value) reflect.Value {
	switch {
	case m.index != nil:
		field, _ := v.FieldByIndexErr(m.index) // there is none under a nil pointer
		return field
	case m.key.IsValid():
		return v.MapIndex(m.key)
	}
	return reflect.Value{}
}

// has reports whether text/template finds the name in v, which is no pointer.
func (f *fieldIndex) has(v reflect.Value, name string) bool {
	if entries, ok := asEntries(v); ok {
		_, found := entries[name]
		return found
	}
	m := f.of(v.Type(), name)
	return m.valueMethod || m.method && v.CanAddr() || m.in(v).IsValid()
}

// stored follows a path of fields and entries. It reports false if a name is
// missing or may be a method, so no code of the program's runs.
func (f *fieldIndex) stored(v reflect.Value, path []string) (any, bool) {
	for i, name := range path {
		if entry, isDict, found := entryIn(v, name); isDict {
			if !found || i == len(path)-1 {
				return entry, found
			}
			v = reflect.ValueOf(entry)
			continue
		}
		v = follow(plainIn(v))
		if v.Kind() != reflect.Struct && v.Kind() != reflect.Map {
			return nil, false
		}
		m := f.of(v.Type(), name)
		v = m.in(v)
		if m.method || !v.IsValid() {
			return nil, false
		}
	}
	return value.Interface(v), true
}

// entryIn looks a name up in a record or a map[string]any.
func entryIn(v reflect.Value, name string) (entry any, isDict, found bool) {
	if v.Kind() == reflect.Interface {
		v = v.Elem()
	}
	if entries, ok := asEntries(v); ok {
		entry, found = entries[name]
		return entry, true, found
	}
	r, isRecord := recordIn(v)
	if isRecord {
		entry, found = r.Get(name)
	}
	return entry, isRecord, found
}

var entriesType = reflect.TypeFor[map[string]any]()

// asEntries recognises the maps that the data of files comes as, which need no reflection.
func asEntries(v reflect.Value) (map[string]any, bool) {
	if v.Kind() != reflect.Map || v.Type() != entriesType {
		return nil, false
	}
	return reflect.TypeAssert[map[string]any](v)
}
