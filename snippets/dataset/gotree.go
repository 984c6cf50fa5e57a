package dataset

import (
	"encoding/json"
	"fmt"
	"math/big"
	"reflect"
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/value"
)

// This file turns Go values into trees like those that JSON is read into, so
// that the same rules find the table in both.

// A goPlace is where a value stands in what was given to [From].
type goPlace struct {
	depth int
	typed bool // a string here is a program's, and not a file's text
}

const (
	rowDepth  = 1
	cellDepth = 2
)

func (p goPlace) tree(n value.Node) (any, error) {
	if p.depth == rowDepth && isRecord(n) {
		n = n.Underlying()
	}
	n, err := n.Resolve()
	switch {
	case err != nil:
		return nil, err
	case n.Shape.IsSingle():
		return p.cellWithUnit(n)
	case !n.Shape.HasParts():
		return nil, fmt.Errorf("a %s cannot be a cell; tag its field `snip:\"-\"`", n.Type())
	}
	if err := checkDepth(p.depth); err != nil {
		return nil, fmt.Errorf("%w; does a %s refer to itself?", err, n.Type())
	}
	inner := p.inside(n.Type())
	switch {
	case n.Shape == value.StructShape:
		return inner.fields(n)
	case n.Shape == value.MapShape:
		return inner.entries(n)
	case n.Type() == reflect.TypeFor[Object]():
		return inner.members(n.Value().(Object))
	}
	return inner.items(n)
}

// isRecord reports whether n, as a row, gives its fields although it can print
// itself: a struct's String method is mostly for logs.
func isRecord(n value.Node) bool {
	return n.Shape == value.PrinterShape && len(n.Fields()) > 0 && !n.WritesLaTeX() && !n.IsValuer()
}

// inside returns the place of the parts of a value of type t.
func (p goPlace) inside(t reflect.Type) goPlace {
	p.depth++
	switch {
	case t.Kind() == reflect.Struct:
		p.typed = true
	case holdsFile(t):
		p.typed = false
	}
	return p
}

// holdsFile recognises the lists and maps that files are read into: the trees
// of encoding/json, and the rows, records or columns of a CSV file.
func holdsFile(t reflect.Type) bool {
	part := t.Elem()
	switch {
	case t == reflect.TypeFor[Object](), part.Kind() == reflect.Interface:
		return true
	case isSequence(part), part.Kind() == reflect.Map && isSequence(t):
		return part.Elem() == reflect.TypeFor[string]()
	}
	return false
}

func (p goPlace) items(n value.Node) ([]any, error) {
	list := make([]any, n.Len())
	for i := range list {
		item, err := p.tree(n.Item(i))
		if err != nil {
			return nil, err
		}
		list[i] = item
	}
	return list, nil
}

func (p goPlace) fields(n value.Node) (Object, error) {
	fields := n.Fields()
	object := make(Object, 0, len(fields))
	for _, f := range fields {
		if f.Shadowed {
			continue
		}
		item, err := p.tree(n.Field(f))
		if err != nil {
			return nil, err
		}
		object = append(object, Member{f.Name, item})
	}
	return withUniqueKeys(object), nil
}

func (p goPlace) entries(n value.Node) (Object, error) {
	object := make(Object, 0, n.Len())
	for key, entry := range n.Entries() {
		item, err := p.tree(entry)
		if err != nil {
			return nil, err
		}
		object = append(object, Member{key, item})
	}
	return withUniqueKeys(object), nil
}

func (p goPlace) members(o Object) (Object, error) {
	object := slices.Clone(o)
	for i, m := range o {
		item, err := p.tree(value.Inspect(m.Value))
		if err != nil {
			return nil, err
		}
		object[i].Value = item
	}
	return withUniqueKeys(object), nil
}

// withUniqueKeys renames the keys of o in place, if any is repeated.
func withUniqueKeys(o Object) Object {
	if repeatsKey(o) {
		for i, key := range unique(o.keys()) {
			o[i].Key = key
		}
	}
	return o
}

func repeatsKey(o Object) bool {
	if len(o) > fewMembers {
		return !distinct(o.keys())
	}
	for i, m := range o {
		if _, ok := o[:i].get(m.Key); ok {
			return true
		}
	}
	return false
}

// cellWithUnit is cell with the unit that the value has by a tag or by its type.
func (p goPlace) cellWithUnit(n value.Node) (any, error) {
	unit := n.Unit()
	if unit == nil || n.WritesLaTeX() {
		return p.cell(n)
	}
	// Its method String may print the unit too, which is now for the heading to show.
	if number := n.Underlying(); n.Shape == value.PrinterShape && number.Shape == value.NumberShape {
		text, err := number.Text()
		return unitCell{typedCell{text, kindNumber, n.Value()}, unit}, err
	}
	p.typed = false // a string that has a unit is a number
	cell, err := p.cell(n)
	return unitCell{cellOf(cell), unit}, err
}

// cell returns the scalar of a tree for a single value.
func (p goPlace) cell(n value.Node) (any, error) {
	if n.Shape == value.NullShape {
		return nil, nil
	}
	if c, ok := n.Value().(value.Cell); ok { // from a row that a template has changed
		if c.Known().Type == frame.Untyped {
			return typedCell{c.String(), kindText, c}, nil
		}
		return typedCell{c.String(), kindCell, c}, nil
	}
	if latex := value.Plain(n.Value()); !value.IsPlain(n.Value()) { // it carries what a template made it of
		return typedCell{fmt.Sprint(latex), kindString, n.Value()}, nil
	}
	text, err := n.Text()
	if err != nil && n.Shape == value.FragmentShape {
		text, err = fmt.Sprint(reflect.Indirect(reflect.ValueOf(n.Value()))), nil // its LaTeX is printed, not this
	}
	if err != nil {
		return nil, err
	}
	switch n.Shape {
	case value.StringShape:
		return p.stringCell(n, text), nil
	case value.NumberShape:
		return numberCell(n, text), nil
	case value.BoolShape:
		return text == "true", nil
	case value.TimeShape:
		return typedCell{text, kindTime, n.Value()}, nil
	}
	return typedCell{text, kindOther, n.Value()}, nil
}

func (p goPlace) stringCell(n value.Node, text string) any {
	switch t := n.Type(); {
	case t.Kind() == reflect.String && t != reflect.TypeFor[string]():
		return typedCell{text, kindString, n.Value()}
	case p.typed:
		return goString(text)
	}
	return text
}

func numberCell(n value.Node, text string) any {
	switch n.Type().Kind() {
	case reflect.String: // a json.Number, which may hold anything
		return numberOrText(text)
	case reflect.Struct:
		v := n.Value()
		if _, ok := v.(*big.Rat); ok && strings.Contains(text, "/") {
			return typedCell{text, kindFraction, v}
		}
		return typedCell{text, kindNumber, v}
	}
	if !isDigit(text[len(text)-1]) {
		return nonFinite(text)
	}
	return json.Number(text)
}
