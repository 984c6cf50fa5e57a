package value

import (
	"database/sql/driver"
	"encoding"
	"encoding/json"
	"fmt"
	"math/big"
	"reflect"
	"sync"
	"time"
)

// Shape is what sort of thing a [Node] is. Its type alone decides that.
type Shape uint8

// The shapes. Those up to FragmentShape are single values.
const (
	NullShape   Shape = iota
	StringShape       // or bytes, or a complex number, which snip can only print
	NumberShape       // of any size, or a json.Number
	BoolShape
	TimeShape
	PrinterShape  // it has the method String, Error or MarshalText
	ValuerShape   // a driver.Valuer; see [Node.Resolve]
	FragmentShape // it has the method LaTeX, and no other way to print

	ListShape
	MapShape
	StructShape
	IteratorShape // an iter.Seq or an iter.Seq2; see [Node.Resolve]
	OtherShape    // any other function, or a channel
)

// IsSingle reports whether s is that of one value, which fills one cell.
func (s Shape) IsSingle() bool { return s <= FragmentShape }

// HasParts reports whether s is that of a list, a map or a struct.
func (s Shape) HasParts() bool { return s == ListShape || s == MapShape || s == StructShape }

// WritesLaTeX reports whether n is a fragment, whatever else it can do.
func (n Node) WritesLaTeX() bool { return n.Shape != NullShape && factsOf(n.Type()).writesLaTeX }

// IsValuer reports whether n is one value to a database, whatever else it can do.
func (n Node) IsValuer() bool { return n.Shape != NullShape && factsOf(n.Type()).isValuer }

// typeFacts is what takes too long to find out for every value of a type.
type typeFacts struct {
	shape        Shape
	writesLaTeX  bool
	isValuer     bool
	needsPointer bool // a method that prints it has a pointer for its receiver
	fields       []StructField
}

// knownTypes maps a reflect.Type to its *typeFacts, which never change.
var knownTypes sync.Map

func factsOf(t reflect.Type) *typeFacts {
	if facts, ok := knownTypes.Load(t); ok {
		return facts.(*typeFacts)
	}
	pointer := reflect.PointerTo(t)
	facts := &typeFacts{shape: shapeByMethods(t), writesLaTeX: hasLaTeX(pointer), isValuer: isValuer(pointer)}
	facts.needsPointer = facts.writesLaTeX && !hasLaTeX(t) || printMethod(t) != printMethod(pointer)
	if t.Kind() == reflect.Struct {
		facts.fields = structFields(t)
	}
	knownTypes.Store(t, facts)
	return facts
}

func shapeOf(t reflect.Type) Shape {
	// Only a type with a name has methods, or a struct that embeds one.
	if t.Kind() != reflect.Struct && t.PkgPath() == "" {
		return underlyingShape(t)
	}
	return factsOf(t).shape
}

func shapeByMethods(t reflect.Type) Shape {
	switch t {
	case reflect.TypeFor[json.Number](), reflect.TypeFor[big.Int](), reflect.TypeFor[big.Float](), reflect.TypeFor[big.Rat]():
		return NumberShape
	case reflect.TypeFor[time.Time]():
		return TimeShape
	}
	pointer := reflect.PointerTo(t)
	method := printMethod(pointer)
	// MarshalText is meant for other programs, and cannot say that a value is null.
	printsForPeople := method != nil && method != reflect.TypeFor[encoding.TextMarshaler]()
	switch {
	case isValuer(pointer) && !printsForPeople && !hasLaTeX(pointer):
		return ValuerShape
	case method != nil:
		return PrinterShape
	case hasLaTeX(pointer):
		return FragmentShape
	}
	return underlyingShape(t)
}

// printMethod returns the first interface by which t gives its text, or nil.
func printMethod(t reflect.Type) reflect.Type {
	methods := []reflect.Type{reflect.TypeFor[fmt.Stringer](), reflect.TypeFor[error](), reflect.TypeFor[encoding.TextMarshaler]()}
	for _, method := range methods {
		if t.Implements(method) {
			return method
		}
	}
	return nil
}

func isValuer(t reflect.Type) bool { return t.Implements(reflect.TypeFor[driver.Valuer]()) }

// hasLaTeX goes by the method's name, since its interface is in package funcs,
// which imports this one.
func hasLaTeX(t reflect.Type) bool {
	_, ok := t.MethodByName("LaTeX")
	return ok
}

func underlyingShape(t reflect.Type) Shape {
	switch t.Kind() {
	case reflect.String, reflect.Complex64, reflect.Complex128:
		return StringShape
	case reflect.Bool:
		return BoolShape
	case reflect.Slice:
		if t.Elem() == reflect.TypeFor[byte]() {
			return StringShape
		}
		return ListShape
	case reflect.Array:
		return ListShape
	case reflect.Map:
		return MapShape
	case reflect.Struct:
		return StructShape
	case reflect.Func:
		if t.CanSeq() || t.CanSeq2() {
			return IteratorShape
		}
		return OtherShape
	case reflect.Chan, reflect.Pointer, reflect.Interface, reflect.UnsafePointer:
		return OtherShape
	}
	return NumberShape
}
