// Package value makes sense of the untyped values that reach a template, a
// table or a list of macros. [Node] is the walker that they share.
package value

import (
	"encoding/json"
	"errors"
	"fmt"
	"reflect"

	"github.com/texsnip/snip/internal/number"
)

// ErrNull is the error about printing or computing with nothing.
var ErrNull = errors.New("the value is null; test it with if, or give a default")

// Indirect follows pointers to a value that has no methods to lose by it, and
// a driver.Valuer to what it stands for. A nil pointer gives nil.
func Indirect(v any) any {
	switch v.(type) {
	case nil, string, json.Number, int, float64, bool, []any, map[string]any, markup, Cell, number.Number:
		return v
	case *Record:
		return Plain(v)
	}
	n := Inspect(v)
	// A list or a map that a database stores as text is still a list or a map.
	if n.Shape == ValuerShape && !n.isCollection() {
		inner, err := n.Resolve()
		if err != nil {
			return v // for Text to report
		}
		n = inner
	}
	switch {
	case n.hasPointerMethods():
		return n.Pointer()
	case n.isCollection():
		return n.v.Interface()
	}
	return n.Value()
}

func (n Node) isCollection() bool {
	kind := n.v.Kind()
	return kind == reflect.Slice || kind == reflect.Array || kind == reflect.Map
}

// hasPointerMethods reports whether n was reached by a pointer that can do more
// than n can. Those of a time only decode one.
func (n Node) hasPointerMethods() bool {
	if !n.byPointer || n.Shape == TimeShape {
		return false
	}
	return reflect.PointerTo(n.Type()).NumMethod() > n.Type().NumMethod()
}

// Kind names what v is, for messages.
func Kind(v any) string {
	v = Unwrap(v)
	if IsNumber(v) {
		return "a number"
	}
	switch reflect.ValueOf(v).Kind() {
	case reflect.Invalid:
		return "null"
	case reflect.String:
		return "text"
	case reflect.Bool:
		return "a truth value"
	case reflect.Slice, reflect.Array:
		return "a list"
	case reflect.Map:
		return "a map"
	}
	return fmt.Sprintf("a %T", v)
}

// IsList reports whether v is a slice, an array or an iterator, and does not run that.
func IsList(v any) bool {
	if _, ok := v.([]any); ok {
		return true
	}
	v = Indirect(v)
	kind := reflect.ValueOf(v).Kind()
	if kind == reflect.Func {
		n := Inspect(v)
		return n.Shape == IteratorShape && !n.yieldsKeys()
	}
	return kind == reflect.Slice || kind == reflect.Array
}

// List returns the items of a slice, an array or an iterator, as they are. An iterator
// that fails or has no end is no list; [Items] and [Text] say why.
func List(v any) ([]any, bool) {
	if !IsList(v) {
		return nil, false
	}
	items, err := Items(v)
	return items, err == nil
}

// Items is [List] for a value that has to be one.
func Items(v any) ([]any, error) {
	if items, ok := v.([]any); ok {
		return items, nil
	}
	all, err := Collect(Indirect(v))
	if err != nil {
		return nil, err
	}
	list := reflect.ValueOf(all)
	if list.Kind() != reflect.Slice && list.Kind() != reflect.Array {
		return nil, fmt.Errorf("it takes a list, not %s", Kind(all))
	}
	items := make([]any, list.Len())
	for i := range items {
		items[i] = list.Index(i).Interface()
	}
	return items, nil
}

// Flatten returns args with each list replaced by its items.
func Flatten(args []any) []any {
	var all []any
	for _, arg := range args {
		if items, ok := List(arg); ok {
			all = append(all, items...)
		} else {
			all = append(all, arg)
		}
	}
	return all
}

// Map returns the entries of a map, as they are, with its keys as text.
func Map(v any) (map[string]any, bool) {
	if m, ok := Dict(v); ok {
		return m, true
	}
	if n := Inspect(v); n.Shape == IteratorShape && n.yieldsKeys() {
		v, _ = Collect(v) // as in List
	}
	entries := reflect.ValueOf(Indirect(v))
	if entries.Kind() != reflect.Map {
		return nil, false
	}
	m := make(map[string]any, entries.Len())
	for key, item := range entries.Seq2() {
		m[keyText(key)] = item.Interface()
	}
	return m, true
}
