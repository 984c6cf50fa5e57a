package value

import (
	"maps"
	"slices"

	"github.com/texsnip/snip/internal/limit"
)

// Deepest is as far as data and the lists that a template puts around it can nest.
const Deepest = 2 * limit.Nesting

// Copy copies lists, dicts and records, with leaf applied to all else in them.
func Copy(v any, leaf func(any) (any, error)) (any, error) { return copyAt(v, 0, leaf) }

// Clone is [Copy] that shares all else.
func Clone(v any) (any, error) { return Copy(v, func(leaf any) (any, error) { return leaf, nil }) }

func copyAt(v any, depth int, leaf func(any) (any, error)) (_ any, err error) {
	if depth > Deepest {
		return nil, &limit.Error{Name: "nesting", Max: limit.Nesting}
	}
	switch v := v.(type) {
	case []any:
		list := newList(len(v), behind(v))
		for i := 0; i < len(v) && err == nil; i++ {
			list[i], err = copyAt(v[i], depth+1, leaf)
		}
		return list, err
	case map[string]any:
		return copyDict(v, depth, leaf)
	case *Record:
		r := &Record{Origin: v.Origin}
		r.Fields, err = copyDict(v.Fields, depth, leaf)
		if err == nil && v.Nested != nil {
			r.Nested, err = copyDict(v.Nested, depth, leaf)
		}
		return r, err
	}
	return leaf(v)
}

func copyDict(m map[string]any, depth int, leaf func(any) (any, error)) (_ map[string]any, err error) {
	dict := make(map[string]any, len(m))
	for key, item := range m {
		dict[key], err = copyAt(item, depth+1, leaf)
		if err != nil {
			return nil, err
		}
	}
	return dict, nil
}

// ReplaceItems applies replace to the items of a list or a dict. It returns a copy
// if that has changed any, and else v.
func ReplaceItems(v any, replace func(item any) (any, bool)) (_ any, changed bool) {
	switch all := v.(type) {
	case []any:
		for i, item := range all {
			other, ok := replace(item)
			if ok && !changed {
				v, changed = slices.Clone(all), true
			}
			if ok {
				v.([]any)[i] = other
			}
		}
	case map[string]any:
		for key, item := range all {
			other, ok := replace(item)
			if ok && !changed {
				v, changed = maps.Clone(all), true
			}
			if ok {
				v.(map[string]any)[key] = other
			}
		}
	}
	return v, changed
}

// AllPlain is [Plain] for what is in lists and dicts too.
func AllPlain(v any) any {
	plain, _ := allPlain(v, Deepest)
	return plain
}

func allPlain(v any, depth int) (_ any, changed bool) {
	if depth == 0 {
		return v, false
	}
	plain, changed := ReplaceItems(Plain(v), func(item any) (any, bool) { return allPlain(item, depth-1) })
	return plain, changed || !IsPlain(v)
}
