package value

import (
	"cmp"
	"database/sql/driver"
	"fmt"
	"iter"
	"reflect"
	"slices"

	"github.com/texsnip/snip/internal/limit"
)

// A Node is a Go value with its pointers followed. It is the one way into a
// program's data for tables, macros and templates, so that they agree on what
// is a single value, how that prints, and which parts the others have.
// The zero Node is null.
type Node struct {
	Shape Shape
	v     reflect.Value // no pointer or interface, unless they never end

	byPointer bool     // v is what a pointer points to
	record    *Record  // if v is its fields
	tag       *implied // the unit of the field that it is, or that has it in a list or a map
}

var recordType = reflect.TypeFor[*Record]()

// Inspect returns the node for v.
func Inspect(v any) Node { return nodeOf(reflect.ValueOf(v)) }

func nodeOf(v reflect.Value) Node {
	byPointer := false
	for range limit.Nesting { // a pointer may point to itself
		if v.Kind() != reflect.Pointer && v.Kind() != reflect.Interface {
			break
		}
		if v.Type() == recordType {
			r, _ := reflect.TypeAssert[*Record](v)
			return Node{Shape: MapShape, v: reflect.ValueOf(r.Fields), record: r}
		}
		byPointer = v.Kind() == reflect.Pointer
		v = v.Elem()
	}
	if !v.IsValid() {
		return Node{}
	}
	return Node{Shape: shapeOf(v.Type()), v: v, byPointer: byPointer}
}

// Type returns the type of a node that is not null.
func (n Node) Type() reflect.Type { return n.v.Type() }

// Value returns the value itself, or a pointer to it if only that has the
// methods by which it prints.
func (n Node) Value() any {
	switch {
	case n.Shape == NullShape:
		return nil
	case factsOf(n.Type()).needsPointer:
		return n.Pointer()
	}
	return n.v.Interface()
}

// BorrowsMethods reports whether n was given as a value, and prints by methods
// that only a pointer to it has.
func (n Node) BorrowsMethods() bool {
	return n.Shape != NullShape && !n.byPointer && factsOf(n.Type()).needsPointer
}

// Pointer returns a pointer to the value or to a copy, which has all its methods.
func (n Node) Pointer() any { return n.pointer().Interface() }

func (n Node) pointer() reflect.Value {
	if n.v.CanAddr() {
		return n.v.Addr()
	}
	p := reflect.New(n.Type())
	p.Elem().Set(n.v)
	return p
}

// Underlying returns n as it would be without its methods, so that a struct
// which prints itself can still be a row.
func (n Node) Underlying() Node {
	if n.Shape != NullShape {
		n.Shape = underlyingShape(n.Type())
	}
	return n
}

// Resolve returns what a [driver.Valuer] or an iterator stands for, and any other node as it is.
func (n Node) Resolve() (Node, error) {
	if n.Shape == IteratorShape {
		all, err := n.collect()
		return nodeOf(all).under(n.tag), err
	}
	for depth := 0; n.Shape == ValuerShape; depth++ {
		if err := limit.Check("nesting", depth, limit.Nesting); err != nil {
			return Node{}, fmt.Errorf("%w; does a %s refer to itself?", err, n.Type())
		}
		inner, err := n.databaseValue()
		if err != nil {
			return Node{}, err
		}
		n = Inspect(inner).under(n.tag)
	}
	return n, nil
}

func (n Node) databaseValue() (v any, err error) {
	if n.IsNullable() {
		// Their own method would widen a float32, and refuse a quantity.
		if !n.v.Field(1).Bool() {
			return nil, nil
		}
		return n.v.Field(0).Interface(), nil
	}
	defer catchPanic(n.Type(), &err)
	return n.Pointer().(driver.Valuer).Value()
}

// IsNullable reports whether n is a sql.NullString or one of its kin, whose two
// fields are a value and whether it is there.
func (n Node) IsNullable() bool {
	if n.Shape != ValuerShape || n.Type().PkgPath() != "database/sql" {
		return false
	}
	return n.v.Kind() == reflect.Struct && n.v.NumField() == 2 && n.v.Field(1).Kind() == reflect.Bool
}

// catchPanic, when deferred, turns a panic in a method of t into an error. The
// usual cause is a method that t has from an embedded pointer, which is nil.
func catchPanic(t reflect.Type, err *error) {
	if cause := recover(); cause != nil {
		*err = fmt.Errorf("a method of %s panicked: %v", t, cause)
	}
}

// Len returns the number of items in a list, or of entries in a map.
func (n Node) Len() int { return n.v.Len() }

// Item returns an item of a list.
func (n Node) Item(i int) Node { return nodeOf(n.v.Index(i)).under(n.tag) }

// Entries yields the keys of a map, as text, with their values. Keys that are
// numbers come in the order of numbers, those of a [Record] in its own, and
// others in that of their text.
func (n Node) Entries() iter.Seq2[string, Node] {
	return func(yield func(string, Node) bool) {
		if n.record != nil {
			for _, key := range n.record.Keys() {
				if !yield(key, Inspect(n.record.Fields[key])) {
					return
				}
			}
			return
		}
		entries := make([]mapEntry, 0, n.Len())
		for key, item := range n.v.Seq2() {
			entries = append(entries, mapEntry{keyText(key), key, item})
		}
		slices.SortFunc(entries, compareEntries)
		for _, e := range entries {
			if !yield(e.name, nodeOf(e.item).under(n.tag)) {
				return
			}
		}
	}
}

type mapEntry struct {
	name      string
	key, item reflect.Value
}

func keyText(key reflect.Value) string {
	if key.Type() == reflect.TypeFor[string]() {
		return key.String()
	}
	return fmt.Sprint(key)
}

func compareEntries(a, b mapEntry) int {
	switch {
	case a.key.CanInt():
		return cmp.Compare(a.key.Int(), b.key.Int())
	case a.key.CanUint():
		return cmp.Compare(a.key.Uint(), b.key.Uint())
	case a.key.CanFloat():
		return cmp.Compare(a.key.Float(), b.key.Float())
	}
	return cmp.Compare(a.name, b.name)
}

// Fields lists the fields of a struct. The caller must not change the list.
func (n Node) Fields() []StructField { return factsOf(n.Type()).fields }

// Field returns a field of a struct. One under a nil pointer is null.
func (n Node) Field(f StructField) Node {
	v, err := n.v.FieldByIndexErr(f.index)
	if err != nil {
		return Node{}.under(f.unit)
	}
	return nodeOf(v).under(f.unit)
}

func (n Node) under(tag *implied) Node {
	n.tag = tag
	return n
}
