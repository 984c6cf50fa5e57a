package dataset

import (
	"encoding/json"
	"strconv"
	"strings"

	"github.com/texsnip/snip/internal/frame"
)

// A kind is what the source of a table knew of a cell besides its text.
type kind byte

const (
	kindText kind = iota // a file's, whose meaning has to be guessed
	kindNull
	kindBool
	kindNumber    // as programs write them; a big one keeps its value
	kindNonFinite // NaN or an infinity
	kindString    // a Go string; one of a named type keeps its value

	// These always have a value.
	kindTime
	kindFraction // a *big.Rat that is not whole
	kindOther    // a Go value that prints itself
	kindSheet    // what a workbook stores behind the text
	kindCell     // a template's, which has been read already
)

// Besides those of JSON, a tree that is to be a table has these scalars.
type (
	nonFinite string
	goString  string
	typedCell struct {
		text  string
		kind  kind
		value any
	}
	unitCell struct {
		cell typedCell
		unit frame.ImpliedUnit
	}
)

// kindsOfCells holds what is known of the cells of a grid, by their index. It
// is empty for a file of plain text.
type kindsOfCells struct {
	kinds  []kind
	places []uint32 // in values, from 1; up to the last cell that has one
	values []any
	units  []frame.ImpliedUnit // up to the last cell that has one
	absent kind                // of the cells that a short row lacks
}

// set records a cell. Those before it that were not set are text.
func (k *kindsOfCells) set(cell int, of kind, v any) {
	k.kinds = extend(k.kinds, cell+1)
	k.kinds[cell] = of
	if v != nil {
		k.values = append(k.values, v)
		k.places = extend(k.places, cell+1)
		k.places[cell] = uint32(len(k.values))
	}
}

// extend appends zeros to s until it has at least n items.
func extend[T any](s []T, n int) []T {
	var zero T
	for len(s) < n {
		s = append(s, zero)
	}
	return s
}

func (g *grid) kind(r row, col int) kind {
	i := int(r.first) + col
	switch {
	case col >= int(r.width):
		return g.known.absent
	case i >= len(g.known.kinds):
		return kindText
	}
	return g.known.kinds[i]
}

// stored returns the value that is kept with a cell, or nil.
func (g *grid) stored(r row, col int) any {
	i := int(r.first) + col
	if col >= int(r.width) || i >= len(g.known.places) || g.known.places[i] == 0 {
		return nil
	}
	return g.known.values[g.known.places[i]-1]
}

// unit returns the one that a cell implies, or nil.
func (g *grid) unit(r row, col int) frame.ImpliedUnit {
	i := int(r.first) + col
	if col >= int(r.width) || i >= len(g.known.units) {
		return nil
	}
	return g.known.units[i]
}

// unitOf returns that of a value of a tree, or the one that all items of a list have.
func unitOf(v any) frame.ImpliedUnit {
	switch v := v.(type) {
	case unitCell:
		return v.unit
	case []any:
		if len(v) > 0 && all(v, func(item any) bool { return unitOf(item) == unitOf(v[0]) }) {
			return unitOf(v[0])
		}
	}
	return nil
}

// cellOf returns the cell for a value of a tree. A list or object that reaches
// a cell is written out with commas.
func cellOf(v any) typedCell {
	var parts []string
	switch v := v.(type) {
	case string:
		return typedCell{text: v}
	case json.Number:
		return typedCell{text: string(v), kind: kindNumber}
	case bool:
		return typedCell{text: strconv.FormatBool(v), kind: kindBool}
	case nonFinite:
		return typedCell{text: string(v), kind: kindNonFinite}
	case goString:
		return typedCell{text: string(v), kind: kindString}
	case typedCell:
		return v
	case unitCell:
		return v.cell
	case []any:
		for _, item := range v {
			parts = append(parts, nestedText(item))
		}
	case Object:
		for _, m := range v {
			parts = append(parts, m.Key+": "+nestedText(m.Value))
		}
	default:
		return typedCell{kind: kindNull}
	}
	return typedCell{text: strings.Join(parts, ", ")}
}

func nestedText(v any) string {
	text := cellOf(v).text
	if !isScalar(v) {
		return "(" + text + ")"
	}
	return text
}
