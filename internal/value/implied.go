package value

import (
	"encoding/json"
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/units"
)

// The data may say a number's unit apart from its digits: in a heading, in a struct's tag, or
// by its type. Such a number prints and is formatted as any other. Only [Quantity], [Amount]
// and [Unit] see its unit, and so quantity, to and arithmetic do.

// implied is that unit, in one of three forms. Text waits for a units.System, which may know more than the built-in units.
type implied struct {
	known   *units.Unit
	unit    string
	field   string // whose tag has that, for messages
	heading string // such as Speed (m/s), whose brackets may be no unit after all
}

// UnitTag returns nil unless a field has a tag such as `unit:"m/s"`. Its function returns a number
// in that unit, a list as a []any of such numbers, and any other value as it is. [Original] is the way back.
func UnitTag(f reflect.StructField) func(v any) any {
	if tag := tagOf(f); tag != nil {
		return tag.onAll
	}
	return nil
}

// Untagged is [Original] for a value that has its unit from a tag, and leaves any other as it is.
func Untagged(v any) any {
	if c, isCell := v.(Cell); isCell && c.implied.field == "" {
		return v
	}
	return Original(v)
}

// tagOf returns nil if a field has no unit. That of a nested struct is in its own fields.
func tagOf(f reflect.StructField) *implied {
	unit, t := f.Tag.Get("unit"), f.Type
	if t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	if unit == "" || shapeByMethods(t) == StructShape {
		return nil
	}
	return &implied{unit: unit, field: f.Name}
}

// Unit returns the one that a single value has by its field's tag or by its type, or else nil.
// A null has it too, for the heading of its column.
func (n Node) Unit() frame.ImpliedUnit {
	if n.tag != nil && (n.Shape == NullShape || n.Shape == NumberShape) {
		return n.tag
	}
	if n.tag == nil && !n.hasUnitMethod() {
		return nil
	}
	if c, ok := n.WithUnit().(Cell); ok {
		return c.Known().Unit
	}
	return nil
}

// WithUnit is [Node.Value], with the unit that the tag or the type gives it.
func (n Node) WithUnit() any {
	if n.tag != nil {
		return n.tag.onAll(n.Value())
	}
	return n.unitOfType().on(n.Value())
}

type hasUnit interface{ Unit() string }

func (n Node) hasUnitMethod() bool {
	isNamedNumber := n.Underlying().Shape == NumberShape && n.Type().PkgPath() != ""
	return isNamedNumber && reflect.PointerTo(n.Type()).Implements(reflect.TypeFor[hasUnit]())
}

func (n Node) unitOfType() implied {
	if !n.hasUnitMethod() {
		return implied{}
	}
	return implied{unit: n.Pointer().(hasUnit).Unit()}
}

// unitList stands behind the items of a list that were given a unit.
type unitList struct {
	original any
	items    []any
}

// onAll is on for the items of a list too.
func (i implied) onAll(v any) any { return i.onItems(v, Deepest) }

func (i implied) onItems(v any, depth int) any {
	shape := Inspect(v).Shape
	if shape.IsSingle() {
		return i.on(v)
	}
	if shape != ListShape || depth == 0 { // an iterator may yield only once
		return v
	}
	items, _ := List(v)
	behind := &unitList{original: v}
	behind.items = newList(len(items), behind)
	for at, item := range items {
		behind.items[at] = i.onItems(item, depth-1)
	}
	return behind.items
}

// Original returns a program's value as it was before it was given a unit, with its
// type and methods. Of a slice of a list, that is the same slice of the program's.
func Original(v any) any {
	switch v := v.(type) {
	case Cell:
		if v.wrapsPlain {
			return v.plain
		}
	case []any:
		if l, ok := behind(v).(*unitList); ok {
			return l.originalOf(v)
		}
	}
	return v
}

func (l *unitList) originalOf(part []any) any {
	start := cap(l.items) - cap(part)
	isCopy := start < 0 || &part[:1][0] != &l.items[start:][:1][0]
	whole := Inspect(l.original).v
	switch {
	case isCopy:
		return part
	case len(part) == len(l.items):
		return l.original
	case whole.Kind() == reflect.Slice || whole.CanAddr():
		return whole.Slice(start, start+len(part)).Interface()
	}
	return part
}

// InUnitOf returns a number, such as a rounded one, with the implied unit that another has.
func InUnitOf(other, v any) any { return impliedIn(other).on(v) }

func (i implied) on(v any) any {
	if i == (implied{}) || (IsQuantity(v) && !IsBareNumber(v)) {
		return v
	}
	n, err := Marked(v)
	if err != nil || n.IsBeyondQuantity() || n.Marks().Suffix != "" { // it says more of itself than its heading does
		return v
	}
	c, isCell := v.(Cell)
	if !isCell {
		c = Cell{plain: v, meaning: n, wrapsPlain: true}
		c.text, _ = Text(v) // which every number has
		if n.IsPlain() {
			c.bare = Indirect(v)
		}
	}
	c.implied = i
	return c
}

// WithoutUnit returns a value as the data has it, with no unit implied.
func WithoutUnit(v any) any {
	c, isCell := v.(Cell)
	switch {
	case isCell && c.wrapsPlain:
		return c.plain
	case isCell && c.implied != (implied{}):
		c.implied = implied{}
		return c
	case impliedIn(v) != (implied{}) && IsNumber(v):
		n, _ := Marked(v) // it is a number
		return FromDecimal(n.Value)
	}
	return v
}

func impliedIn(v any) implied {
	switch v := behindMarkup(v).(type) {
	case Cell:
		return v.implied
	case nil, string, int, float64, json.Number, number.Number, units.Quantity: // the commonest, without reflection
		return implied{}
	default:
		n := Inspect(v)
		if n.Shape == ValuerShape {
			n, _ = n.Resolve() // an error is for the reader of the number to report
		}
		return n.unitOfType()
	}
}

// impliedUnit returns the zero Unit if v has none.
func impliedUnit(system units.System, v any) (units.Unit, error) { return impliedIn(v).In(system) }

// In reads the unit. What is wrong with a tag is told with its field.
func (i implied) In(system units.System) (units.Unit, error) {
	switch {
	case i.known != nil:
		return *i.known, nil
	case i.field != "":
		tag := fmt.Sprintf("the tag unit:%q of the field %s", i.unit, i.field)
		warn := func(message string) { system.Warn(tag + ": " + message) }
		unit, err := system.Lenient(warn).ParseUnit(i.unit)
		if err != nil {
			return unit, fmt.Errorf("%s: %w", tag, err)
		}
		return unit, nil
	case i.unit != "":
		return system.ParseUnit(i.unit)
	case i.heading != "":
		return frame.UnitInHeading(system, i.heading), nil
	}
	return units.Unit{}, nil
}

// impliedAt returns the unit of a table's cell, if the name of its column does not say that.
func (r *CellReader) impliedAt(row, col int) implied {
	if shaped := r.source.Shaped; shaped != nil && shaped.Columns[col].HasImpliedUnit() {
		return implied{known: new(shaped.Columns[col].SureUnit())}
	}
	switch unit := knownAt(&r.source.Columns[col], row).Unit.(type) {
	case implied:
		return unit
	case *implied:
		return *unit
	}
	return implied{}
}

// titled finds a key such as Speed (m/s) by its title, as an option finds a column.
func titled(fields map[string]any, origin Origin, title string) (v any, found bool, err error) {
	var keys []string
	for key := range fields {
		if strings.HasPrefix(key, title) && frame.IsTitleOf(title, key) {
			keys = append(keys, key)
		}
	}
	switch len(keys) {
	case 0:
		return nil, false, nil
	case 1:
		return origin.implied(keys[0]).on(fields[keys[0]]), true, nil
	}
	slices.Sort(keys)
	return nil, false, fmt.Errorf("%q may be %q or %q; say which, as in index . %[2]q", title, keys[0], keys[1])
}

// implied returns the unit under a key. A query knows that better than the key can say.
func (o Origin) implied(key string) implied {
	if o.Table == nil {
		return implied{heading: key}
	}
	shaped, col := frame.SourceOf(o.Table).Shaped, slices.Index(o.Order, key)
	if shaped == nil || col < 0 || col >= len(shaped.Columns) {
		return implied{heading: key}
	}
	return implied{known: new(shaped.Columns[col].SureUnit())}
}
