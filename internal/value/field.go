package value

import (
	"fmt"
	"reflect"

	"github.com/texsnip/snip/internal/suggest"
)

// MissingError reports a key that is not there.
type MissingError struct {
	Key string
	In  any
}

func (e *MissingError) Error() string {
	var names []string
	switch in := Inspect(e.In).Underlying(); in.Shape {
	case MapShape:
		for key := range in.Entries() {
			names = append(names, key)
		}
	case StructShape:
		for _, f := range reflect.VisibleFields(in.Type()) {
			if f.IsExported() {
				names = append(names, f.Name)
			}
		}
	default:
		return fmt.Sprintf("no key %q in %s", e.Key, Kind(Indirect(e.In)))
	}
	return fmt.Sprintf("no key %q in the data%s", e.Key, suggest.Hint(e.Key, names))
}

// Field returns what .name means on v: a method's result, a struct's field or
// a map's entry. If there is none, the error is a *MissingError. A template
// names a field as Go does, whatever its tag says.
func Field(v any, name string) (any, error) {
	if m, ok := v.(map[string]any); ok {
		if item, ok := m[name]; ok {
			return item, nil
		}
		return nil, &MissingError{name, v}
	}
	n := Inspect(v)
	switch n.v.Kind() {
	case reflect.Invalid:
		return nil, &MissingError{name, nil}
	case reflect.Struct:
		if f, ok := n.Type().FieldByName(name); ok && f.IsExported() {
			item, err := n.v.FieldByIndexErr(f.Index)
			if err != nil {
				return nil, &MissingError{name, nil}
			}
			return item.Interface(), nil
		}
	case reflect.Map:
		if key, ok := mapKey(n.Type().Key(), name); ok && n.v.MapIndex(key).IsValid() {
			return n.v.MapIndex(key).Interface(), nil
		}
	}
	if method := n.pointer().MethodByName(name); method.IsValid() {
		return n.call(method, name)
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

func (n Node) call(method reflect.Value, name string) (result any, err error) {
	t := method.Type()
	needsArguments := t.NumIn() > 1 || t.NumIn() == 1 && !t.IsVariadic()
	fails := t.NumOut() == 2 && t.Out(1) == reflect.TypeFor[error]()
	if needsArguments || t.NumOut() != 1 && !fails {
		return nil, fmt.Errorf("method %s must take no arguments here, and return a value", name)
	}
	defer catchPanic(n.Type(), &err)
	out := method.Call(nil)
	if fails && !out[1].IsNil() {
		return nil, out[1].Interface().(error)
	}
	return out[0].Interface(), nil
}

// Index is text/template's index, but as strict about keys as Field.
func Index(v any, keys ...any) (any, error) {
	for _, key := range keys {
		inner, err := item(v, key)
		if err != nil {
			return nil, err
		}
		v = inner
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
