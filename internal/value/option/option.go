// Package option sets the fields of a struct by name, so that an option is
// declared once and is the same as a flag, in a template and in Go: the field
// ShortCaption is the option short-caption.
//
// A callback, or a field tagged `option:"-"`, is no option. One of a map type tagged
// `option:"rest"` takes the names that match no other field. A string tagged
// `join:";"` is a list: it grows by that sign and the new text when it is set again.
// A map tagged `option:"places="` takes those values of the option places that have a key.
// The values of a map tagged `values:"words"` hold no equals sign, so its keys may.
package option

import (
	"encoding"
	"errors"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode"

	"github.com/texsnip/snip/internal/pair"
	"github.com/texsnip/snip/internal/suggest"
	"github.com/texsnip/snip/internal/value"
)

// A Converter makes a value of a type that this package does not know. It
// reports false to leave the type to the usual rules.
type Converter func(to reflect.Type, v any) (converted any, ok bool, err error)

// Field is one option of a struct.
type Field struct {
	Name     string
	GoName   string
	Type     reflect.Type
	index    []int
	join     string
	hasWords bool
}

// fieldsByType spares each option of each block the reflection.
var fieldsByType sync.Map

// Fields lists the options of a struct type. The list must not be changed.
func Fields(t reflect.Type) []Field {
	known, _ := fieldsByType.Load(t)
	if fields, ok := known.([]Field); ok {
		return fields
	}
	var fields []Field
	for _, f := range reflect.VisibleFields(t) {
		if f.IsExported() && !f.Anonymous && f.Tag.Get("option") == "" && !isCallback(f.Type) {
			fields = append(fields, Field{kebab(f.Name), f.Name, f.Type, f.Index, f.Tag.Get("join"), f.Tag.Get("values") == "words"})
		}
	}
	fieldsByType.Store(t, fields)
	return fields
}

// isCallback reports a function that no name can stand for: any but one that
// maps a value to another of its type.
func isCallback(t reflect.Type) bool {
	return t.Kind() == reflect.Func && (t.NumIn() != 1 || t.NumOut() != 1 || t.In(0) != t.Out(0))
}

// Names lists the names of the options of a struct type.
func Names(t reflect.Type) []string {
	var names []string
	for _, f := range Fields(t) {
		names = append(names, f.Name)
	}
	return names
}

func kebab(name string) string {
	var b strings.Builder
	for i, r := range name {
		if i > 0 && unicode.IsUpper(r) && (unicode.IsLower(rune(name[i-1])) || i+1 < len(name) && unicode.IsLower(rune(name[i+1]))) {
			b.WriteByte('-')
		}
		b.WriteRune(unicode.ToLower(r))
	}
	return b.String()
}

// Parse reads a template function's arguments: options into target, then the
// subject, which it returns.
func Parse[T any](target *T, args []any, convert Converter) (subject any, err error) {
	if len(args) == 0 {
		return nil, errors.New("an argument is missing")
	}
	last := len(args) - 1
	err = Apply(target, args[:last], convert)
	if _, isPlaces := args[last].(int); err != nil && last == 2 && args[0] == "places" && isPlaces {
		err = fmt.Errorf("%w; the places come first, and the value last", err)
	}
	return args[last], err
}

// Leading names a number that stands before the options, as the 2 does in
// formatFloat 2 .X.
func Leading(name string, args []any) []any {
	if len(args) > 1 && value.IsNumber(args[0]) {
		return append([]any{name}, args...)
	}
	return args
}

// Apply sets options that are given as name-value pairs or as one dict.
func Apply[T any](target *T, args []any, convert Converter) error {
	if len(args)%2 == 1 {
		if dict, ok := value.Map(args[len(args)-1]); ok {
			args = slices.Clone(args[:len(args)-1])
			for _, name := range slices.Sorted(maps.Keys(dict)) {
				args = append(args, name, dict[name])
			}
		}
	}
	for pair := range slices.Chunk(args, 2) {
		name, ok := pair[0].(string)
		if !ok || len(pair) < 2 {
			return errors.New("options come first, as name-value pairs or one dict, and the subject last")
		}
		if err := Set(target, name, pair[1], convert); err != nil {
			return err
		}
	}
	return nil
}

// Set sets one option. Lists and maps grow when they are set again.
func Set[T any](target *T, name string, v any, convert Converter) error {
	s := reflect.ValueOf(target).Elem()
	fields := Fields(s.Type())
	var field reflect.Value
	if field = tagged(s, name+"="); field.IsValid() && hasKeys(v) {
		if text, isText := v.(string); isText {
			v = wordEntries(text)
		}
	} else if i := slices.IndexFunc(fields, func(f Field) bool { return f.Name == name }); i >= 0 {
		field = s.FieldByIndex(fields[i].index)
		v = joined(field, fields[i].join, v)
		if text, isText := v.(string); isText && fields[i].hasWords {
			v = wordEntries(text)
		}
	} else if field = tagged(s, "rest"); field.IsValid() {
		v = map[string]any{name: v}
	} else {
		return Unknown(name, Names(s.Type()))
	}
	if err := assign(field, v, convert); err != nil {
		return fmt.Errorf("option %s: %w", name, err)
	}
	return nil
}

// joined returns v after what a field holds already, if that is a list in a string. Empty text clears it.
func joined(field reflect.Value, separator string, v any) any {
	if separator == "" || field.String() == "" {
		return v
	}
	if text, err := value.Text(v); err == nil && text != "" {
		return field.String() + separator + text
	}
	return v
}

// Unknown returns the error about an option that is not among names.
func Unknown(name string, names []string) error {
	return fmt.Errorf("unknown option %q%s", name, suggest.Hint(name, names))
}

func tagged(s reflect.Value, tag string) reflect.Value {
	for _, f := range reflect.VisibleFields(s.Type()) {
		if f.Tag.Get("option") == tag {
			return s.FieldByIndex(f.Index)
		}
	}
	return reflect.Value{}
}

// hasKeys reports a dict, or text such as mass=2.
func hasKeys(v any) bool {
	if text, isText := v.(string); isText {
		return strings.Contains(text, "=")
	}
	_, isDict := value.Map(v)
	return isDict
}

func assign(field reflect.Value, v any, convert Converter) error {
	if v == nil {
		return value.ErrNull
	}
	if convert != nil {
		converted, ok, err := convert(field.Type(), v)
		if err != nil {
			return err
		}
		if ok && field.Kind() == reflect.Slice {
			field.Set(reflect.AppendSlice(field, reflect.ValueOf(converted)))
			return nil
		}
		if ok {
			field.Set(reflect.ValueOf(converted))
			return nil
		}
	}
	switch field.Kind() {
	case reflect.Pointer:
		field.Set(reflect.New(field.Type().Elem()))
		return assign(field.Elem(), v, convert)
	case reflect.Slice:
		for _, item := range value.Flatten([]any{v}) {
			field.Set(reflect.Append(field, reflect.Zero(field.Type().Elem())))
			if err := assign(field.Index(field.Len()-1), item, convert); err != nil {
				return err
			}
		}
		return nil
	case reflect.Map:
		return assignMap(field, v, convert)
	}
	return assignScalar(field, v)
}

func assignScalar(field reflect.Value, v any) error {
	s, err := value.Text(v)
	if err != nil {
		return err
	}
	if u, ok := reflect.TypeAssert[encoding.TextUnmarshaler](field.Addr()); ok {
		return u.UnmarshalText([]byte(s))
	}
	switch field.Kind() {
	case reflect.String:
		field.SetString(s)
	case reflect.Bool:
		b, err := strconv.ParseBool(s)
		if err != nil {
			return fmt.Errorf("%q is neither true nor false", s)
		}
		field.SetBool(b)
	case reflect.Int:
		n, err := value.Int(v)
		field.SetInt(int64(n))
		return err
	case reflect.Float64:
		d, err := value.Number(v)
		f, _ := d.Rat().Float64()
		field.SetFloat(f)
		return err
	default:
		return fmt.Errorf("it cannot be set from %s", value.Kind(v))
	}
	return nil
}

// assignMap takes a dict, or text such as "mass=2,speed=1". A value without a
// key goes under "".
func assignMap(field reflect.Value, v any, convert Converter) error {
	entries, ok := value.Map(v)
	if !ok {
		entries = map[string]any{}
		for _, item := range value.Flatten([]any{v}) {
			s, err := value.Text(item)
			if err != nil {
				return err
			}
			if _, err := strconv.ParseBool(s); err != nil && field.Type().Elem().Kind() == reflect.Bool && !strings.Contains(s, "=") {
				s += "=true" // to name a key is to turn it on
			}
			addEntries(entries, s)
		}
	}
	if field.IsNil() {
		field.Set(reflect.MakeMap(field.Type()))
	}
	for _, key := range slices.Sorted(maps.Keys(entries)) {
		item := reflect.New(field.Type().Elem()).Elem()
		if err := assign(item, entries[key], convert); err != nil {
			return err
		}
		field.SetMapIndex(reflect.ValueOf(key), item)
	}
	return nil
}

// wordEntries reads k=5=max, whose key is k=5. It leaves text with no such entry as it is.
func wordEntries(text string) any {
	entries, key, found := map[string]any{}, "", false
	for piece := range strings.SplitSeq(text, ",") {
		key += piece
		_, rest, _ := pair.Cut(key)
		at := strings.LastIndex(key, "=")
		if rest == "" {
			key += ","
			continue
		}
		found = found || strings.Contains(rest, "=")
		entries[strings.TrimSpace(key[:at])], key = key[at+1:], ""
	}
	if !found || key != "" {
		return text
	}
	return entries
}

// addEntries lets a key hold commas, as headings do: only the comma after a
// value ends an entry.
func addEntries(entries map[string]any, s string) {
	for {
		key, after, ok := pair.Cut(s)
		if !ok {
			entries[""] = s
			return
		}
		item, more, _ := strings.Cut(after, ",")
		if _, _, ok := pair.Cut(more); !ok {
			entries[key] = after
			return
		}
		entries[key], s = item, more
	}
}

// Copy returns the options of a struct that another type has too, by the names and types of their fields.
func Copy[To, From any](from From) (to To) {
	source := reflect.ValueOf(from)
	for field, target := range reflect.ValueOf(&to).Elem().Fields() {
		if v := source.FieldByName(field.Name); v.IsValid() && v.Type() == field.Type {
			target.Set(v)
		}
	}
	return to
}

// Move is [Copy] for the options that To has, and clears them in from.
func Move[To, From any](from *From) (to To) {
	source, target := reflect.ValueOf(from).Elem(), reflect.ValueOf(&to).Elem()
	for _, field := range Fields(target.Type()) {
		if v := source.FieldByName(field.GoName); v.IsValid() && v.Type() == field.Type {
			target.FieldByIndex(field.index).Set(v)
			v.SetZero()
		}
	}
	return to
}

// Values returns the options of a struct that are set, to tell it from another of its type.
func Values[T any](of T) (settings []Setting) {
	s := reflect.ValueOf(of)
	for _, field := range Fields(s.Type()) {
		if v := s.FieldByIndex(field.index); !v.IsZero() {
			settings = append(settings, Setting{Name: field.Name, Value: fmt.Sprint(reflect.Indirect(v))})
		}
	}
	return settings
}
