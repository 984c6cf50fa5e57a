// Package plain hands a template's values to code that takes only plain ones: the
// functions and methods of a program, and a plain text/template. Such code gets a
// map for a record, a funcs.TeX for markup, and an int, a json.Number or a string
// for a cell. Those can carry nothing, so what comes back is looked up.
package plain

import (
	"maps"
	"reflect"
	"slices"
	"strings"
	"unsafe"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/value"
)

type markup = value.Markup[funcs.TeX]

// A loan is the values that one call was given. The call may change them, return
// them or keep them, so it gets copies of the lists and dicts that are not plain.
type loan struct {
	lookup    *Lookup
	originals map[address]any // by the plain list or dict
	copies    []pair
	markups   markups
}

type pair struct{ original, plain any }

// An address tells a list or a dict from all others.
type address struct {
	first unsafe.Pointer
	items int // of a list, as a slice of it may start at the same place
}

func addressOf(v any) (a address, ok bool) {
	switch v := v.(type) {
	case []any:
		return address{unsafe.Pointer(unsafe.SliceData(v)), len(v)}, true
	case map[string]any:
		return address{first: reflect.ValueOf(v).UnsafePointer()}, true
	}
	return a, false
}

// Lend returns the plain form of v.
func (l *loan) Lend(v any) any {
	v = value.Original(v)
	if value.IsPlain(v) && !l.lookup.Searches {
		return v
	}
	plain, _ := l.lend(v, value.Deepest)
	return plain
}

func (l *loan) lend(v any, depth int) (_ any, changed bool) {
	if list, ok := v.([]any); ok && !isList(value.Original(list)) {
		return value.Original(list), true
	}
	switch v := v.(type) {
	case value.Cell:
		return value.Plain(v), true
	case *markup:
		l.markups.add(v)
		l.lookup.addMarkup(v)
		return v.TeX, true
	case []any, map[string]any, *value.Record:
		if depth > 0 {
			return l.lendItems(v, depth)
		}
	}
	return v, false
}

func isList(v any) bool {
	_, ok := v.([]any)
	return ok
}

func (l *loan) lendItems(v any, depth int) (_ any, changed bool) {
	plain, copied := value.ReplaceItems(value.Plain(v), func(item any) (any, bool) { return l.lend(item, depth-1) })
	r, isRecord := v.(*value.Record)
	if !copied && !isRecord {
		return v, false
	}
	if isRecord && copied {
		plain = refill(&r.Copy, plain.(map[string]any))
	}
	if isRecord {
		l.lookup.addRecord(plain, r.Origin)
	}
	if copied {
		l.copies = append(l.copies, pair{value.Plain(v), plain})
	}
	if l.originals == nil {
		l.originals = map[address]any{}
	}
	at, _ := addressOf(plain)
	l.originals[at] = v
	return plain, true
}

// refill makes a record the same map in every call, so that the look-up does not grow.
func refill(kept *map[string]any, entries map[string]any) map[string]any {
	if *kept == nil {
		*kept = entries
		return entries
	}
	clear(*kept)
	maps.Copy(*kept, entries)
	return *kept
}

// Settle takes over what the call has changed in the copies. It returns the
// call's result, in which all that was lent is as it was before.
func (l *loan) Settle(result any) any {
	if l.originals == nil && l.markups == nil {
		return result
	}
	for _, c := range l.copies {
		switch original := c.original.(type) {
		case []any:
			for i, now := range c.plain.([]any) {
				original[i] = l.updated(original[i], now)
			}
		case map[string]any:
			plain := c.plain.(map[string]any)
			maps.DeleteFunc(original, func(key string, _ any) bool {
				_, kept := plain[key]
				return !kept
			})
			for key, now := range plain {
				original[key] = l.updated(original[key], now)
			}
		}
	}
	restored, _ := l.restore(result, value.Deepest)
	return restored
}

// updated returns what to keep in a place that the call has left with the value now.
func (l *loan) updated(before, now any) any {
	switch before.(type) {
	case value.Cell, *markup:
		if value.Plain(before) == now {
			return before
		}
	}
	restored, _ := l.restore(now, value.Deepest)
	return restored
}

func (l *loan) restore(v any, depth int) (_ any, changed bool) {
	if latex, ok := v.(funcs.TeX); ok {
		return l.restoreMarkup(latex)
	}
	at, ok := addressOf(v)
	if !ok || depth == 0 {
		return v, false
	}
	if original, ok := l.originals[at]; ok {
		return original, true
	}
	return value.ReplaceItems(v, func(item any) (any, bool) { return l.restore(item, depth-1) })
}

// restoreMarkup also finds the tables that the call has put its own LaTeX around.
func (l *loan) restoreMarkup(latex funcs.TeX) (_ any, changed bool) {
	if m := l.markups[latex]; m != nil {
		return m, true
	}
	var fitted []*markup
	for _, m := range l.markups {
		if m != nil && m.Fitted != nil {
			fitted = append(fitted, m)
		}
	}
	slices.SortFunc(fitted, func(a, b *markup) int { return len(b.TeX) - len(a.TeX) }) // one may hold another
	var whole value.Joiner[funcs.TeX]
	split(&whole, string(latex), fitted)
	restored := whole.Result(latex)
	return restored, !value.IsPlain(restored)
}

// split tells whole of the pieces of latex, among which some of the parts may be.
func split(whole *value.Joiner[funcs.TeX], latex string, parts []*markup) {
	if len(parts) == 0 {
		whole.Add(funcs.TeX(latex), latex)
		return
	}
	for i, between := range strings.Split(latex, string(parts[0].TeX)) {
		if i > 0 {
			whole.AddMarkup(parts[0])
		}
		split(whole, between, parts[1:])
	}
}
