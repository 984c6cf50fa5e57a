package templates

import (
	"errors"
	"fmt"
	"reflect"
	"strings"
	"sync/atomic"

	"github.com/texsnip/snip/internal/limit"
	"github.com/texsnip/snip/internal/value"
)

// field is one key of a chain such as .a.b: a map's entry, a struct's field, or a method with its arguments.
type field struct {
	of   expression
	name string
	arguments

	path     []string // the keys up to this one
	offset   int
	optional bool // a key that is missing gives nil
	ranged   bool // a loop goes over it
	inner    bool // it is a key of a dot that range or with has moved away from the data
	bare     bool // it is printed as it is or counted, so the unit of its tag has no say
	indexed  bool // index picks an item of it

	lastMember atomic.Pointer[member] // as most fields only ever meet one type
}

// member is what the name of a field means in one type.
type member struct {
	in            reflect.Type
	method        int           // of the type itself, or -1
	pointerMethod int           // of a pointer to it, or -1
	index         []int         // of an exported field
	withUnit      func(any) any // if that has one in its tag
}

func (f *field) position() int { return f.offset }

func (f *field) eval(s *scope, dot reflect.Value) (reflect.Value, error) {
	piped, err := f.evalPiped(s, dot)
	if err != nil {
		return piped, err
	}
	receiver, err := f.of.eval(s, dot)
	if err != nil {
		return receiver, err
	}
	v, isMethod, err := f.find(receiver)
	switch {
	case err != nil:
		return reflect.Value{}, f.absent(s, receiver, err)
	case isMethod:
		return f.callMethod(s, v, piped, dot, follow(receiver).Kind() == reflect.Pointer)
	case f.count() > 0:
		return v, s.errorAt(f.offset, errNoFunction(f.name))
	}
	return unboxed(v), nil
}

// find looks the name up as text/template does, where a method comes before a field or an entry.
// A cell or markup has the methods of its plain value.
func (f *field) find(receiver reflect.Value) (v reflect.Value, isMethod bool, err error) {
	if !receiver.IsValid() {
		return v, false, &value.MissingError{Key: f.name}
	}
	if t := receiver.Type(); t != recordType && t != entriesType {
		receiver = plainIn(receiver)
		if t == reflect.TypeFor[[]any]() { // it may be a program's list that was given a unit
			receiver = reflect.ValueOf(value.Original(receiver.Interface()))
		}
		if v, isMethod = f.inGoValue(follow(receiver)); v.IsValid() {
			return v, isMethod, nil
		}
	}
	found, err := value.Field(value.Interface(receiver), f.name)
	return reflect.ValueOf(found), false, err
}

// inGoValue returns a method or a struct's field, or else the zero Value. Only a pointer that is nil has not been followed.
func (f *field) inGoValue(target reflect.Value) (v reflect.Value, isMethod bool) {
	switch target.Kind() {
	case reflect.Invalid, reflect.Interface:
		return v, false
	case reflect.Pointer:
		if m := f.memberOf(target.Type().Elem()); m.pointerMethod >= 0 && m.method < 0 {
			return target.Method(m.pointerMethod), true
		}
		return v, false
	}
	switch m := f.memberOf(target.Type()); {
	case m.pointerMethod >= 0 && target.CanAddr():
		return target.Addr().Method(m.pointerMethod), true
	case m.method >= 0:
		return target.Method(m.method), true
	case m.index != nil:
		v, _ = target.FieldByIndexErr(m.index) // there is none under a nil pointer
		switch {
		case m.withUnit == nil, !v.IsValid(), f.bare:
		case f.indexed:
			v = reflect.ValueOf(value.TaggedList{Value: v, WithUnit: m.withUnit})
		default:
			if withUnit := m.withUnit(v.Interface()); withUnit != nil {
				v = reflect.ValueOf(withUnit)
			}
		}
	case m.pointerMethod >= 0 && !hasEntry(target, f.name): // it gets a copy, as the value has no address
		copied := reflect.New(target.Type())
		copied.Elem().Set(target)
		return copied.Method(m.pointerMethod), true
	}
	return v, false
}

func hasEntry(m reflect.Value, name string) bool {
	key := reflect.ValueOf(name)
	return m.Kind() == reflect.Map && key.Type().AssignableTo(m.Type().Key()) && m.MapIndex(key).IsValid()
}

func (f *field) memberOf(t reflect.Type) *member {
	if m := f.lastMember.Load(); m != nil && m.in == t {
		return m
	}
	m := &member{in: t, method: -1, pointerMethod: -1}
	if method, ok := t.MethodByName(f.name); ok {
		m.method = method.Index
	}
	if method, ok := reflect.PointerTo(t).MethodByName(f.name); ok {
		m.pointerMethod = method.Index
	}
	if t.Kind() == reflect.Struct {
		if field, ok := t.FieldByName(f.name); ok && field.IsExported() {
			m.index, m.withUnit = field.Index, value.UnitTag(field)
		}
	}
	f.lastMember.Store(m)
	return m
}

func (f *field) callMethod(s *scope, method, piped, dot reflect.Value, ofNil bool) (reflect.Value, error) {
	if err := checkResults(f.name, method.Type()); err != nil {
		return reflect.Value{}, s.errorAt(f.offset, err)
	}
	result, cause, err := s.apply(&function{name: f.name, value: method, lends: lendsAll}, &f.arguments, piped, dot, f.offset)
	// Where the result is optional, a method that cannot cope with nil is as missing as a field would be.
	cannotFail := method.Type().NumIn() == 0 && method.Type().NumOut() == 1
	if cause == nil || (ofNil && f.optional && cannotFail) {
		return result, err
	}
	return result, s.errorAt(f.offset, fmt.Errorf("%s: %w", f.name, cause))
}

// absent returns the error about a key that was not found, or nil if that is allowed.
func (f *field) absent(s *scope, receiver reflect.Value, err error) error {
	switch {
	case !isMissing(err):
	case f.optional:
		if s.input.Warn != nil && f.isMisspelt(follow(plainIn(receiver))) {
			s.warnAt(f.offset, "the test is false, as there is %v", f.withAdvice(s, err))
		}
		return nil
	case f.ranged && isMissing(f.withAdvice(s, err)) && !strings.HasSuffix(err.Error(), "?"): // which has named the key that is meant
		err = fmt.Errorf("%w; if it may be absent, write range .%s | default list", err, f.name)
	default:
		err = f.withAdvice(s, err)
	}
	return s.errorAt(f.offset, err)
}

// isMisspelt reports a key that no data will bring. A map may have it another
// time, unless it has it in another letter case, but no value of a struct's type can.
func (f *field) isMisspelt(in reflect.Value) bool {
	if in.Kind() == reflect.Struct {
		return f.memberOf(in.Type()).index == nil
	}
	entries, _ := value.Interface(in).(map[string]any)
	for key := range entries {
		if strings.EqualFold(key, f.name) {
			return true
		}
	}
	return false
}

func (f *field) withAdvice(s *scope, err error) error {
	if !f.inner {
		return err
	}
	data := field{name: f.name}
	if _, _, absent := data.find(s.variables[0]); absent != nil {
		return err
	}
	return fmt.Errorf("no key %q here, as range and with move the dot; write $.%[1]s", f.name)
}

func isMissing(err error) bool {
	_, missing := errors.AsType[*value.MissingError](err)
	return missing
}

var (
	cellType    = reflect.TypeFor[value.Cell]()
	recordType  = reflect.TypeFor[*value.Record]()
	markupType  = reflect.TypeFor[*markup]()
	entriesType = reflect.TypeFor[map[string]any]()
)

// plainIn returns the plain value of a cell, a record or markup, and any other as it is.
func plainIn(v reflect.Value) reflect.Value {
	if !v.IsValid() {
		return v
	}
	if t := v.Type(); t != cellType && t != recordType && t != markupType {
		return v
	}
	return reflect.ValueOf(value.Plain(v.Interface()))
}

// follow follows pointers and interfaces, up to one that is nil.
func follow(v reflect.Value) reflect.Value {
	for range limit.Nesting { // a pointer may point to itself
		if (v.Kind() != reflect.Pointer && v.Kind() != reflect.Interface) || v.IsNil() {
			return v
		}
		v = v.Elem()
	}
	return reflect.Value{}
}
