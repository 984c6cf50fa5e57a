package templates

import (
	"errors"
	"fmt"
	"reflect"
	"strings"
	"text/template"
	"unicode/utf8"

	"github.com/texsnip/snip/internal/value"
)

// builtin returns one of text/template's own functions that package funcs does not replace, or include. Else it returns nil.
func (e *Engine) builtin(name string) (f any, lends lending) {
	switch name {
	case "include":
		return e.include, lendsNone
	case "call":
		return callValue, lendsAll
	case "len":
		return length, lendsNone
	case "slice":
		return e.slice, lendsNone
	case "html":
		return ofPlainValues(template.HTMLEscaper), lendsNone
	case "js":
		return ofPlainValues(template.JSEscaper), lendsNone
	case "urlquery":
		return ofPlainValues(template.URLQueryEscaper), lendsNone
	}
	return nil, lendsNone
}

func ofPlainValues(escape func(...any) string) func(...any) string {
	return func(args ...any) string {
		for i, arg := range args {
			args[i] = value.Unwrap(arg)
		}
		return escape(args...)
	}
}

// callValue calls a function that the data holds. An integer takes the type of its parameter.
func callValue(f reflect.Value, args ...reflect.Value) (_ reflect.Value, err error) {
	f = unboxed(f)
	if f.Kind() != reflect.Func || f.IsNil() {
		return f, fmt.Errorf("it takes a function first, not %s", value.Kind(value.Interface(f)))
	}
	if err := errors.Join(checkResults("the function", f.Type()), checkCount(f.Type(), len(args))); err != nil {
		return f, err
	}
	isInteger := func(v reflect.Value) bool { return v.CanInt() || v.CanUint() }
	for i, arg := range args {
		parameter := value.Parameter(f.Type(), i)
		if isInteger(arg) && isInteger(reflect.Zero(parameter)) {
			arg = arg.Convert(parameter)
		}
		if args[i], err = fit(arg, parameter); err != nil {
			return f, err
		}
	}
	return callByReflection(f, args)
}

func length(v reflect.Value) (int, error) {
	v = follow(keepingAddress(v, value.Typed))
	switch v.Kind() {
	case reflect.Array, reflect.Chan, reflect.Map, reflect.Slice, reflect.String:
		return v.Len(), nil
	case reflect.Invalid, reflect.Pointer, reflect.Interface:
		return 0, value.ErrNull
	}
	if items, ok := value.List(v.Interface()); ok {
		return len(items), nil
	}
	return 0, fmt.Errorf("%s has no length", value.Kind(v.Interface()))
}

// slice is Go's v[i:j:k].
func (e *Engine) slice(v reflect.Value, indices ...any) (reflect.Value, error) {
	v = unboxed(keepingAddress(v, value.Typed))
	if items, ok := value.List(value.Interface(v)); ok && v.Kind() != reflect.Slice && !v.CanAddr() {
		v = reflect.ValueOf(items)
	}
	var room, mostIndices int
	switch v.Kind() {
	case reflect.String:
		room, mostIndices = v.Len(), 2
	case reflect.Slice, reflect.Array:
		room, mostIndices = v.Cap(), 3
	default:
		return v, fmt.Errorf("it takes text or a list first, not %s", value.Kind(value.Interface(v)))
	}
	if len(indices) > mostIndices {
		return v, fmt.Errorf("it takes up to %d indices, not %d", mostIndices, len(indices))
	}
	if _, isList := reflect.TypeAssert[[]any](v); isList { // whose spare room holds what it carries
		room = v.Len()
	}
	ends := [3]int{0, v.Len(), room}
	for i, index := range indices {
		n, err := value.Int(index)
		if err != nil {
			return v, err
		}
		ends[i] = n
	}
	if ends[0] < 0 || ends[0] > ends[1] || ends[1] > ends[2] || ends[2] > room {
		return v, fmt.Errorf("there is no part from %d to %d in a length of %d", ends[0], ends[1], v.Len())
	}
	switch {
	case v.Kind() == reflect.String:
		return v.Slice(e.atLetter(v.String(), ends[0]), e.atLetter(v.String(), ends[1])), nil
	case len(indices) == 3:
		return v.Slice3(ends[0], ends[1], ends[2]), nil
	}
	return v.Slice(ends[0], ends[1]), nil
}

// atLetter moves an index on to the end of the letter that it would cut in two. It warns if
// bytes and letters differ up to there, as the author has most likely counted letters.
func (e *Engine) atLetter(text string, index int) int {
	isWide := func(r rune) bool { return r >= utf8.RuneSelf }
	if index == len(text) || !utf8.ValidString(text) || !strings.ContainsFunc(text[:index], isWide) {
		return index
	}
	e.warn("slice counts bytes, and %.40q has letters of several; substr and trunc count letters", text)
	for index < len(text) && !utf8.RuneStart(text[index]) {
		index++
	}
	return index
}
