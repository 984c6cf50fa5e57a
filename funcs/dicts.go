package funcs

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"text/template"

	"github.com/texsnip/snip/internal/limit"
	"github.com/texsnip/snip/internal/value"
)

// replaceDicts replaces sprig's functions of dicts, so that a record stays one.
func replaceDicts(m template.FuncMap) {
	m["get"], m["hasKey"], m["dig"] = get, hasKey, dig
	m["set"], m["unset"], m["pick"], m["omit"] = set, unset, pick, omit
	for name, overwrites := range map[string]bool{"mustMerge": false, "mustMergeOverwrite": true} {
		m[name] = merger{m[name].(func(map[string]any, ...map[string]any) (any, error)), overwrites}.merge
	}
}

// A dict is a record, or a map as a record that has no origin. The adapter
// makes one of an argument, and unpacks one that is a result.
type dict struct {
	*value.Record
	isMap bool
}

func dictOf(v any) (d dict, ok bool) {
	if r, ok := v.(*value.Record); ok {
		return dict{Record: r}, true
	}
	m, ok := v.(map[string]any)
	return dict{&value.Record{Fields: m}, true}, ok
}

func (d dict) unpacked() any {
	if d.isMap {
		return d.Fields
	}
	return d.Record
}

func get(d dict, key string) any {
	if v, ok := d.Get(key); ok {
		return v
	}
	return ""
}

func hasKey(d dict, key string) bool {
	_, ok := d.Get(key)
	return ok
}

// dig takes keys, a default and a dict.
func dig(args ...any) (any, error) {
	if len(args) < 3 {
		return nil, errors.New("dig needs at least three arguments")
	}
	keys, fallback, v := args[:len(args)-2], args[len(args)-2], args[len(args)-1]
	for _, key := range keys {
		d, isDict := dictOf(v)
		name, isText := value.Typed(key).(string)
		if !isDict || !isText {
			return nil, fmt.Errorf("it takes keys as text, a default and a dict, and cannot find %v in %s", key, value.Kind(v))
		}
		var found bool
		if v, found = d.Get(name); !found {
			return fallback, nil
		}
	}
	return v, nil
}

func set(d dict, key string, v any) (dict, error) {
	if holds(v, d.Fields, limit.Nesting) {
		return d, errors.New("a dict cannot hold itself")
	}
	delete(d.Nested, key)
	d.Fields[key] = v
	return d, nil
}

// holds reports whether fields are inside v, or v is too deep to tell.
func holds(v any, fields map[string]any, depth int) bool {
	inside := func(item any) bool { return depth == 0 || holds(item, fields, depth-1) }
	if list, ok := v.([]any); ok {
		return slices.ContainsFunc(list, inside)
	}
	m, ok := value.Dict(v)
	for _, item := range m {
		if inside(item) {
			return true
		}
	}
	return ok && reflect.ValueOf(m).Pointer() == reflect.ValueOf(fields).Pointer()
}

func unset(d dict, key string) dict {
	delete(d.Nested, key)
	delete(d.Fields, key)
	return d
}

func pick(d dict, keys ...string) dict {
	picked := &value.Record{Fields: map[string]any{}, Origin: d.Origin}
	for _, key := range keys {
		if v, ok := d.Get(key); ok {
			picked.Fields[key] = v
		}
	}
	return dict{picked, d.isMap}
}

func omit(d dict, keys ...string) dict {
	rest := dict{d.With(map[string]any{}), d.isMap}
	maps.Copy(rest.Fields, d.Fields)
	for _, key := range keys {
		unset(rest, key)
	}
	return rest
}

// A merger goes through records itself, and leaves it to sprig which of two other values wins.
type merger struct {
	sprig      func(dst map[string]any, srcs ...map[string]any) (any, error)
	overwrites bool
}

func (m merger) merge(dst dict, srcs ...dict) (_ dict, err error) {
	for i := 0; i < len(srcs) && err == nil; i++ {
		dst, err = m.dicts(dst, srcs[i], 0)
	}
	return dst, err
}

func (m merger) dicts(dst, src dict, depth int) (dict, error) {
	if err := limit.Check("nesting", depth, limit.Nesting); err != nil {
		return dst, err
	}
	if dst.Fields == nil {
		dst.Fields = map[string]any{}
	}
	if err := m.nested(dst, src, depth); err != nil {
		return dst, err
	}
	for key, v := range src.Fields {
		if err := m.entry(dst.Fields, key, v, depth); err != nil {
			return dst, err
		}
	}
	if !src.isMap {
		dst.Origin, dst.isMap = dst.Then(src.Origin), false
	}
	return dst, nil
}

// nested merges the lists and maps that a query has flattened in either record.
func (m merger) nested(dst, src dict, depth int) error {
	if len(dst.Nested)+len(src.Nested) == 0 {
		return nil
	}
	merged := map[string]any{}
	maps.Copy(merged, dst.Nested)
	for key := range src.Nested {
		if old, ok := dst.Get(key); ok {
			merged[key] = old
		}
	}
	copied, err := value.Clone(merged) // the rows that went into the query have them too
	if err != nil {
		return err
	}
	dst.Nested = copied.(map[string]any)
	for key, v := range src.Fields {
		_, isNested := dst.Nested[key]
		if _, hasNested := src.Nested[key]; isNested && !hasNested {
			err = cmp.Or(err, m.entry(dst.Nested, key, v, depth))
		}
	}
	for key, v := range src.Nested {
		err = cmp.Or(err, m.entry(dst.Nested, key, v, depth))
	}
	return err
}

// entry merges v into what dst has under a key.
func (m merger) entry(dst map[string]any, key string, v any, depth int) error {
	old, exists := dst[key]
	inner, oldIsDict := dictOf(old)
	if src, isDict := dictOf(v); isDict && oldIsDict && len(inner.Fields) > 0 {
		merged, err := m.dicts(inner, src, depth+1)
		dst[key] = merged.unpacked()
		return err
	}
	one := map[string]any{} // unwrapped, as sprig would merge the parts of a record or markup
	if exists {
		one[key] = value.Unwrap(old)
	}
	if _, err := m.sprig(one, map[string]any{key: value.Unwrap(v)}); err != nil {
		return err
	}
	winner, ok := one[key]
	keepsOld := exists && reflect.DeepEqual(winner, value.Unwrap(old))
	switch takesNew := reflect.DeepEqual(winner, value.Unwrap(v)); {
	case ok && takesNew && (m.overwrites || !keepsOld || oldIsDict):
		dst[key] = v
	case ok && !keepsOld:
		dst[key] = winner
	}
	return nil
}
