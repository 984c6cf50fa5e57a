package snippets

import (
	"cmp"
	"encoding"
	"reflect"
	"strconv"
	"strings"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/limit"
	"github.com/texsnip/snip/internal/value"
	"github.com/texsnip/snip/snippets/dataset"
)

// This file finds the keys of the data of [Macros].

// A macroPath is the way from the top of the data to a value.
type macroPath struct {
	key     string
	depth   int
	renamed bool // a field on the way has another name here than in Go
}

func (p macroPath) to(name string) macroPath {
	return macroPath{joinKey(p.key, name), p.depth + 1, p.renamed}
}

func joinKey(prefix, key string) string {
	if prefix == "" {
		return key
	}
	return prefix + "." + key
}

// walkAll defines each value under the names that Go has for its fields, and
// then under those that a table would give them. So a tag takes no key away.
func (l *macroList) walkAll(data any) {
	l.walk(macroPath{}, value.Inspect(data))
	if l.hasAliases {
		l.aliasing = true
		l.walk(macroPath{}, value.Inspect(data))
	}
}

func (l *macroList) walk(p macroPath, n value.Node) {
	if !l.r.check(limit.Check("nesting", p.depth, limit.Nesting)) {
		return
	}
	n = l.adopted(n)
	switch {
	case n.Shape == value.MapShape && value.IsQuantity(n.Value()):
		l.single(p, n)
	case n.Shape == value.FragmentShape && !is[funcs.Fragment](n.Value()) && n.Underlying().Shape.HasParts():
		l.parts(p, n.Underlying()) // its method LaTeX is not snip's
	case n.Shape.HasParts():
		l.parts(p, n)
	case hasKeysInside(n):
		if p.key != "" {
			l.single(p, n)
		}
		l.parts(p, n.Underlying())
	default:
		l.single(p, n)
	}
}

// hasKeysInside reports a single value whose parts have keys as well, since it
// is a record that only a database or its pointer would print in one piece.
func hasKeysInside(n value.Node) bool {
	if !n.Underlying().Shape.HasParts() || n.IsNullable() {
		return false
	}
	if n.Shape == value.ValuerShape {
		return !is[encoding.TextMarshaler](n.Value()) || n.BorrowsMethods()
	}
	return n.BorrowsMethods() && n.Shape != value.NumberShape
}

// adopted returns a table or an object that is deep in a Go value as a template
// would get it, and any other node as it is.
func (l *macroList) adopted(n value.Node) value.Node {
	var read any
	switch {
	case !n.Shape.HasParts():
		return n
	case n.Type() == reflect.TypeFor[dataset.Table]():
		read = n.Pointer()
	case n.Type() == reflect.TypeFor[dataset.Object]():
		read = n.Value()
	default:
		return n
	}
	data, err := adopt(l.r, read)
	l.r.check(err)
	return value.Inspect(data)
}

// skips reports whether a value was dealt with under the same key in the first pass.
func (l *macroList) skips(p macroPath) bool { return l.aliasing && !p.renamed }

func (l *macroList) single(p macroPath, n value.Node) {
	l.known = append(l.known, p.key)
	format := l.formatOfKey(p.key)
	if l.skips(p) || (len(l.Columns) > 0 && !l.namesKey(p.key, l.Columns...)) {
		return
	}
	n, err := n.Resolve()
	if err == nil && n.Shape == value.OtherShape {
		_, err = n.Text()
	}
	switch {
	case err == nil && n.Shape.HasParts() && !value.IsQuantity(n.Value()):
		l.walk(macroPath{p.key, p.depth + 1, p.renamed}, n) // the list in a sql.Null
	case err == nil && n.Shape != value.NullShape:
		if isNaN(n.Value()) && !l.aliasing {
			l.gaps = append(l.gaps, p.key)
		}
		f, err := l.measured(n, format)
		l.define(p.key, f, err)
	case l.aliasing: // the first pass has said what there is to say
	case err != nil:
		l.r.failf("%s: %w", p.key, err)
	default:
		l.r.warnf("%s is null, so it gets no macro", cmp.Or(p.key, "the data"))
	}
}

func (l *macroList) parts(p macroPath, n value.Node) {
	switch n.Shape {
	case value.StructShape:
		l.fields(p, n)
	case value.MapShape:
		l.entries(p, n)
	case value.ListShape:
		l.listItems(p, n)
	}
}

func (l *macroList) fields(p macroPath, n value.Node) {
	for _, f := range n.Fields() {
		isAlias := f.Name != f.Path && !f.Shadowed
		l.hasAliases = l.hasAliases || isAlias
		switch {
		case l.aliasing && isAlias:
			alias := p.to(f.Name)
			alias.renamed = true
			l.walk(alias, n.Field(f))
		case f.Path != "":
			l.walk(p.to(f.Path), n.Field(f))
		}
	}
}

func (l *macroList) entries(p macroPath, n value.Node) {
	for key, entry := range n.Entries() {
		l.walk(p.to(key), entry)
	}
}

func (l *macroList) listItems(p macroPath, n value.Node) {
	if list, ok := n.Value().([]any); ok {
		if t, rows := rowsOf(list); t != nil {
			if !l.skips(p) {
				l.table(p.key, t, rows)
			}
			return
		}
	}
	for i := range n.Len() {
		l.walk(p.to(strconv.Itoa(i)), n.Item(i))
	}
}

// isNaN reports a number that is none. Text such as None may be meant.
func isNaN(v any) bool {
	text, _ := value.Text(v)
	return strings.EqualFold(text, "NaN")
}
