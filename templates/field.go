package templates

import (
	"errors"
	"fmt"
	"reflect"
	"strings"

	"github.com/texsnip/snip/internal/limit"
	"github.com/texsnip/snip/internal/value"
)

// receiver returns what text/template is to look up the last key of a site in.
// That is v itself wherever text/template would find the key. Only where it would
// not do snip's rules apply: a missing key is an error with a hint, or nil if it is
// optional, and a cell or markup has the methods of its plain value.
func (e *Engine) receiver(at int, v reflect.Value) (reflect.Value, error) {
	s := &e.out.t.sites[at]
	name := s.path[len(s.path)-1]
	if r, ok := recordIn(v); ok && r.Nested[name] != nil {
		return reflect.ValueOf(r.Nested), nil
	}
	held := value.Interface(v)
	v = plainIn(v)
	if _, isRecord := held.(*value.Record); !isRecord {
		held = value.Interface(v)
	}
	switch target := follow(v); {
	case target.Kind() == reflect.Pointer: // a nil one
		if hasOwnMethod(target.Type(), name) {
			return nilReceiver(v, name, s.optional), nil
		}
	case !target.IsValid(), target.Kind() == reflect.Interface:
	case e.fields.has(target, name):
		return v, nil
	case e.fields.of(target.Type(), name).method: // of a pointer, and v has no address
		copied := reflect.New(target.Type())
		copied.Elem().Set(target)
		return copied, nil
	}
	found, err := value.Field(held, name) // under a key of a string type, say
	switch {
	case err == nil:
		return reflect.ValueOf(map[string]any{name: found}), nil
	case s.optional && isMissing(err):
		return reflect.Value{}, nil
	case s.inner && e.dataHas(name):
		return v, fmt.Errorf("no key %q here, as range and with move the dot; write $.%[1]s", name)
	}
	return v, err
}

var (
	cellType   = reflect.TypeFor[value.Cell]()
	recordType = reflect.TypeFor[*value.Record]()
	markupType = reflect.TypeFor[*markup]()
)

// plainIn returns the plain value of a cell, a record or markup, and any other as it is.
func plainIn(v reflect.Value) reflect.Value {
	held := v
	if v.Kind() == reflect.Interface {
		held = v.Elem()
	}
	if !held.IsValid() {
		return v
	}
	if t := held.Type(); t != cellType && t != recordType && t != markupType {
		return v
	}
	return reflect.ValueOf(value.Plain(held.Interface()))
}

func recordIn(v reflect.Value) (*value.Record, bool) {
	if v.Kind() == reflect.Interface {
		v = v.Elem()
	}
	if v.Kind() != reflect.Pointer || v.Type() != recordType {
		return nil, false
	}
	return reflect.TypeAssert[*value.Record](v)
}

// follow follows pointers and interfaces, up to one that is nil.
func follow(v reflect.Value) reflect.Value {
	for range limit.Nesting { // a pointer may point to itself
		if v.Kind() != reflect.Pointer && v.Kind() != reflect.Interface || v.IsNil() {
			return v
		}
		v = v.Elem()
	}
	return reflect.Value{}
}

// hasOwnMethod reports whether a pointer has a method that it can call while it is nil.
func hasOwnMethod(pointer reflect.Type, name string) bool {
	_, ofPointer := pointer.MethodByName(name)
	_, ofValue := pointer.Elem().MethodByName(name)
	return ofPointer && !ofValue
}

// nilReceiver is the receiver for a method of a nil pointer. Where the result is
// optional, a method that cannot cope with nil is as missing as a field would be.
func nilReceiver(v reflect.Value, name string, optional bool) (receiver reflect.Value) {
	method := follow(v).MethodByName(name)
	if !optional || method.Type().NumIn() != 0 || method.Type().NumOut() != 1 {
		return v
	}
	defer func() { _ = recover() }() // which leaves the zero receiver
	return reflect.ValueOf(map[string]any{name: method.Call(nil)[0].Interface()})
}

// dataHas reports whether $ has the key.
func (e *Engine) dataHas(name string) bool {
	call := e.calls[len(e.calls)-1]
	data, ok := call.data.(reflect.Value)
	if !ok {
		data = reflect.ValueOf(call.data)
	}
	target := follow(plainIn(data))
	isData := target.Kind() == reflect.Map || target.Kind() == reflect.Struct
	return isData && e.fields.has(target, name)
}

func isMissing(err error) bool {
	_, missing := errors.AsType[*value.MissingError](err)
	return missing
}

// optionalIndex is index where a key may be missing.
func optionalIndex(v reflect.Value, keys ...any) (reflect.Value, error) {
	v, err := value.Index(v, keys...)
	if isMissing(err) {
		return reflect.Value{}, nil
	}
	return v, err
}

// printKey prints a field that is only stored. It reports true for any other,
// which it leaves to text/template.
func (e *Engine) printKey(at int, v reflect.Value) (bool, error) {
	stored, ok := e.fields.stored(v, e.out.t.sites[at].path)
	if !ok {
		return true, nil
	}
	return e.print(at, stored)
}

func (e *Engine) print(at int, v any) (bool, error) {
	s := &e.out.t.sites[at]
	return false, e.printValue(v, s.path, s.offset)
}

// printValue prints the value of an action. If that is a field, path is its keys.
func (e *Engine) printValue(v any, path []string, offset int) error {
	tex, carried, err := e.escapeMarkup(v, offset)
	if err == nil {
		return e.out.value(tex, carried, offset)
	}
	if len(path) > 0 && errors.Is(err, value.ErrNull) {
		return fmt.Errorf(".%s: %w", strings.Join(path, "."), err)
	}
	return err
}
