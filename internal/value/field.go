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
	case ListShape, IteratorShape:
		return fmt.Sprintf("no key %q in a list; range over it, pick an item with index, or count it with len", e.Key)
	default:
		return fmt.Sprintf("no key %q in %s", e.Key, Kind(Indirect(e.In)))
	}
	return fmt.Sprintf("no key %q in the data%s", e.Key, suggest.Hint(e.Key, names))
}

// Field returns what a name finds in v: a struct's field, a map's entry, or
// a method's result. If there is none, the error is a *MissingError. A template
// names a field as Go does, whatever its tag `snip` says.
func Field(v any, name string) (any, error) {
	switch v := v.(type) {
	case *Record:
		return v.field(name)
	case map[string]any:
		return (&Record{Fields: v}).field(name)
	}
	n := Inspect(Original(v))
	switch n.v.Kind() {
	case reflect.Invalid:
		return nil, &MissingError{name, nil}
	case reflect.Struct:
		if f, ok := n.Type().FieldByName(name); ok && f.IsExported() {
			item, err := n.v.FieldByIndexErr(f.Index)
			if err != nil {
				return nil, &MissingError{name, nil}
			}
			if withUnit := UnitTag(f); withUnit != nil {
				return withUnit(item.Interface()), nil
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

func (r *Record) field(name string) (any, error) {
	if item, ok := r.Get(name); ok {
		return item, nil
	}
	item, ok, err := titled(r.Fields, r.Origin, name)
	if !ok && err == nil {
		err = &MissingError{name, r}
	}
	return item, err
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

// TaggedList is a field with a unit, for [Index], which gives that only to the item
// that it picks. To give it to all would take quadratic time in a loop.
type TaggedList struct {
	Value    reflect.Value
	WithUnit func(any) any
}

// Index is text/template's index, but as strict about keys as Field, and for keys
// that may be cells. An item of a list keeps its address, for its methods.
func Index(v reflect.Value, keys ...any) (reflect.Value, error) {
	if v.IsValid() && v.Type() == reflect.TypeFor[TaggedList]() {
		list, _ := reflect.TypeAssert[TaggedList](v)
		found, err := Index(list.Value, keys...)
		return reflect.ValueOf(list.WithUnit(Interface(found))), err
	}
	for _, key := range keys {
		var err error
		v, err = item(v, key)
		if err != nil {
			return reflect.Value{}, err
		}
	}
	return v, nil
}

func item(v reflect.Value, key any) (reflect.Value, error) {
	all, err := Collect(Interface(v))
	if err != nil {
		return reflect.Value{}, err
	}
	key = KeyIn(all, key)
	if _, isRecord := all.(*Record); !isRecord {
		all = Typed(all)
	}
	rv, k := reflect.ValueOf(Indirect(all)), reflect.ValueOf(key)
	if pointee := nodeOf(v).v; pointee.Kind() == reflect.Array || pointee.Kind() == reflect.Slice {
		rv = pointee
	}
	switch rv.Kind() {
	case reflect.Slice, reflect.Array, reflect.String:
		i, err := Int(key)
		if err != nil {
			return reflect.Value{}, err
		}
		if i < 0 || i >= rv.Len() {
			return reflect.Value{}, fmt.Errorf("no item %d in a list of %d", i, rv.Len())
		}
		return rv.Index(i), nil
	case reflect.Map:
		if t := rv.Type().Key(); t.Kind() != reflect.String && k.IsValid() && k.CanConvert(t) {
			if found := rv.MapIndex(k.Convert(t)); found.IsValid() {
				return found, nil
			}
		}
	}
	name, err := Text(key)
	if err != nil {
		return reflect.Value{}, err
	}
	found, err := Field(all, name)
	return reflect.ValueOf(found), err
}

// Interface returns what v holds, and nil for the zero Value.
func Interface(v reflect.Value) any {
	if !v.IsValid() {
		return nil
	}
	return v.Interface()
}
