package value

import (
	"fmt"
	"maps"
	"reflect"
	"slices"

	"github.com/texsnip/snip/internal/suggest"
)

// MissingError reports a key that is not there.
type MissingError struct {
	Key string
	In  any
}

func (e *MissingError) Error() string {
	var names []string
	in := Indirect(e.In)
	if m, ok := Map(in); ok {
		names = slices.Sorted(maps.Keys(m))
	} else if rv := reflect.Indirect(reflect.ValueOf(in)); rv.Kind() == reflect.Struct {
		for _, f := range reflect.VisibleFields(rv.Type()) {
			if f.IsExported() {
				names = append(names, f.Name)
			}
		}
	} else {
		return fmt.Sprintf("no key %q in %s", e.Key, Kind(in))
	}
	return fmt.Sprintf("no key %q in the data%s", e.Key, suggest.Hint(e.Key, names))
}

// Field returns what .name means on v: a method's result, a struct's field or
// a map's entry. If there is none, the error is a *MissingError.
func Field(v any, name string) (any, error) {
	if m, ok := v.(map[string]any); ok {
		if item, ok := m[name]; ok {
			return item, nil
		}
		return nil, &MissingError{name, v}
	}
	rv := reflect.ValueOf(v)
	for rv.Kind() == reflect.Pointer && !rv.IsNil() && rv.Type().Elem().Kind() == reflect.Pointer {
		rv = rv.Elem()
	}
	if !rv.IsValid() || rv.Kind() == reflect.Pointer && rv.IsNil() {
		return nil, &MissingError{name, nil}
	}
	switch inner := reflect.Indirect(rv); inner.Kind() {
	case reflect.Struct:
		if f, ok := inner.Type().FieldByName(name); ok && f.IsExported() {
			item, err := inner.FieldByIndexErr(f.Index)
			if err != nil {
				return nil, &MissingError{name, nil}
			}
			return item.Interface(), nil
		}
	case reflect.Map:
		if key, ok := mapKey(inner.Type().Key(), name); ok && inner.MapIndex(key).IsValid() {
			return inner.MapIndex(key).Interface(), nil
		}
	}
	if rv.Kind() != reflect.Pointer { // a copy has the pointer's methods too
		p := reflect.New(rv.Type())
		p.Elem().Set(rv)
		rv = p
	}
	if method := rv.MethodByName(name); method.IsValid() {
		return call(method, name)
	}
	return nil, &MissingError{name, v}
}

func mapKey(t reflect.Type, name string) (reflect.Value, bool) {
	key := reflect.ValueOf(name)
	if t.Kind() == reflect.String {
		return key.Convert(t), true
	}
	return key, key.Type().AssignableTo(t)
}

func call(method reflect.Value, name string) (any, error) {
	t := method.Type()
	fails := t.NumOut() == 2 && t.Out(1) == reflect.TypeFor[error]()
	if t.NumIn() > 1 || t.NumIn() == 1 && !t.IsVariadic() || t.NumOut() != 1 && !fails {
		return nil, fmt.Errorf("method %s must take no arguments here, and return a value", name)
	}
	out := method.Call(nil)
	if fails && !out[1].IsNil() {
		return nil, out[1].Interface().(error)
	}
	return out[0].Interface(), nil
}

// Index is text/template's index, but as strict about keys as Field.
func Index(v any, keys ...any) (any, error) {
	for _, key := range keys {
		var err error
		if v, err = item(v, key); err != nil {
			return nil, err
		}
	}
	return v, nil
}

func item(v, key any) (any, error) {
	rv, k := reflect.ValueOf(Indirect(v)), reflect.ValueOf(key)
	switch rv.Kind() {
	case reflect.Slice, reflect.Array, reflect.String:
		i, err := Int(key)
		if err != nil {
			return nil, err
		}
		if i < 0 || i >= rv.Len() {
			return nil, fmt.Errorf("no item %d in a list of %d", i, rv.Len())
		}
		return rv.Index(i).Interface(), nil
	case reflect.Map:
		if t := rv.Type().Key(); t.Kind() != reflect.String && k.IsValid() && k.CanConvert(t) {
			if found := rv.MapIndex(k.Convert(t)); found.IsValid() {
				return found.Interface(), nil
			}
		}
	}
	name, err := Text(key)
	if err != nil {
		return nil, err
	}
	return Field(v, name)
}
