package value

import (
	"cmp"
	"reflect"
	"slices"
)

// StructField is an exported field of a struct, or of a struct that it embeds.
// A field with the tag `snip:"-"` is never listed.
type StructField struct {
	Name     string // its tag `snip:"Name"`, or else its name in Go
	Path     string // as Go spells it in full, such as Base.ID; empty if Base is not exported
	Shadowed bool   // Go reaches it only by its Path, as another field has its name
	index    []int
	unit     *implied // its tag `unit:"m/s"`, or nil
}

// An embedding is the way from a struct down to one that it embeds.
type embedding struct {
	types  []reflect.Type // outermost first
	index  []int
	prefix string // of the paths of its fields
	hidden bool   // a struct on the way is not exported
}

func structFields(t reflect.Type) []StructField {
	return embedding{types: []reflect.Type{t}}.fields()
}

func (e embedding) fields() []StructField {
	var fields []StructField
	for f := range e.types[len(e.types)-1].Fields() {
		inner := f.Type
		if inner.Kind() == reflect.Pointer {
			inner = inner.Elem()
		}
		tag := f.Tag.Get("snip")
		// An embedded time.Time has no fields to offer, and so is one itself.
		lendsFields := f.Anonymous && tag == "" && hasExportedField(inner)
		switch {
		case tag == "-":
		case lendsFields && slices.Contains(e.types, inner): // it embeds itself
		case lendsFields:
			fields = append(fields, e.enter(f, inner).fields()...)
		case f.IsExported():
			fields = append(fields, e.describe(f, tag))
		}
	}
	return fields
}

func (e embedding) enter(f reflect.StructField, t reflect.Type) embedding {
	return embedding{
		types:  append(slices.Clone(e.types), t),
		index:  slices.Concat(e.index, f.Index),
		prefix: e.prefix + f.Name + ".",
		hidden: e.hidden || !f.IsExported(),
	}
}

func (e embedding) describe(f reflect.StructField, tag string) StructField {
	field := StructField{Name: cmp.Or(tag, f.Name), index: slices.Concat(e.index, f.Index), unit: tagOf(f)}
	if !e.hidden {
		field.Path = e.prefix + f.Name
	}
	visible, ok := e.types[0].FieldByName(f.Name)
	field.Shadowed = !ok || !slices.Equal(visible.Index, field.index)
	return field
}

func hasExportedField(t reflect.Type) bool {
	return t.Kind() == reflect.Struct && slices.ContainsFunc(reflect.VisibleFields(t), reflect.StructField.IsExported)
}
