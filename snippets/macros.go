package snippets

import (
	"cmp"
	"fmt"
	"io"
	"reflect"
	"strconv"
	"strings"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/limit"
	"github.com/texsnip/snip/internal/tex/check"
	"github.com/texsnip/snip/internal/tex/place"
	"github.com/texsnip/snip/internal/tex/reading"
	"github.com/texsnip/snip/internal/value"
)

// Macros makes data usable in prose, as \val{model.accuracy}. A key that is not
// defined stops TeX with a message that names it.
//
// The keys of nested values are joined by points, and the items of a list count
// from 0. A table is keyed by its first column and its headings. The format
// applies to quantities, and to numbers that are not whole.
type Macros struct {
	Data any    `option:"-"` // maps, structs and lists, or what package dataset has read
	Name string // of the command; default val
	List bool   // also print each key with its value, which needs a place in the body
	QuantityFormat
}

// LaTeX returns the definitions, for the preamble.
func (m Macros) LaTeX() (funcs.TeX, error) { return latex(m) }

type macrosView struct {
	Name, Command funcs.TeX
	Values        []macroView
	Bookmarks     bool
}

type macroView struct {
	Key, Value funcs.TeX
}

// macroList gathers the definitions.
type macroList struct {
	Macros
	r     *run
	view  macrosView
	seen  map[string]bool
	items []Item
}

func (m Macros) write(r *run, w io.Writer) {
	l := macroList{m, r, macrosView{Name: funcs.TeX(cmp.Or(strings.TrimPrefix(m.Name, `\`), "val"))}, map[string]bool{}, nil}
	r.check(check.CommandName(string(l.view.Name)))
	l.view.Command = `\` + l.view.Name
	data, err := r.records.adopt(m.Data, 0)
	if r.check(err) {
		l.walk("", data, 0)
	}
	r.print(w, "macros", l.view)
	if m.List {
		r.write(w, Inline{funcs.TeX("\n"), List{Kind: "description", Items: l.items}})
	}
}

func joinKey(prefix, key string) string {
	if prefix == "" {
		return key
	}
	return prefix + "." + key
}

func (l *macroList) walk(key string, v any, depth int) {
	if !l.r.check(limit.Check("nesting", depth, limit.Nesting)) {
		return
	}
	v = value.Indirect(v)
	list, isList := value.List(v)
	entries, isMap := value.Map(v)
	_, unprintable := value.Text(v)
	switch rv := reflect.Indirect(reflect.ValueOf(v)); {
	case v == nil:
		l.r.warnf("%s is null, so it gets no macro", cmp.Or(key, "the data"))
	case value.IsQuantity(v) || is[funcs.Fragment](v) || unprintable == nil:
		l.define(key, v)
	case isMap:
		for _, name := range l.r.records.keys(entries) {
			l.walk(joinKey(key, name), entries[name], depth+1)
		}
	case isList:
		if t, rows := l.r.records.rowsOf(list); t != nil {
			l.table(key, t, rows)
			return
		}
		for i, item := range list {
			l.walk(joinKey(key, strconv.Itoa(i)), item, depth+1)
		}
	case rv.Kind() == reflect.Struct:
		for field, item := range rv.Fields() {
			if field.IsExported() {
				l.walk(joinKey(key, field.Name), item.Interface(), depth+1)
			}
		}
	default:
		l.r.failf("%s: %w", key, unprintable)
	}
}

// A key is typed as it is, but for these, which TeX reads before any macro can.
var keyEscapes = strings.NewReplacer("%", `\%`, "#", `\#`, "{", `\{`, "}", `\}`)

func (l *macroList) define(key string, v any) {
	if !l.r.check(limit.Check("macros", len(l.seen)+1, limit.Macros)) {
		return
	}
	key = strings.Join(strings.Fields(key), " ")
	switch {
	case key == "":
		l.r.failf("macros need keys, but the data is a single value")
	case strings.ContainsFunc(key, func(c rune) bool { return c == '\\' || c < ' ' || c == 0x7f }) || strings.Contains(key, "^^"):
		l.r.warnf("TeX cannot take the key %q, so it gets no macro", key)
		return
	case l.seen[key]:
		l.r.failf("two values have the key %q", key)
	}
	f, err := l.fragment(v)
	if err != nil {
		l.r.check(fmt.Errorf("%s: %w", key, err))
	}
	tex := place.AsHeading(l.r.inline(f))
	l.seen[key], l.view.Bookmarks = true, l.view.Bookmarks || strings.HasPrefix(string(tex), `\texorpdfstring`)
	typed := funcs.TeX(keyEscapes.Replace(key))
	l.view.Values = append(l.view.Values, macroView{typed, tex})
	l.items = append(l.items, Item{Label: Text(key), Content: l.view.Command + "{" + typed + "}"})
}

func (l *macroList) fragment(v any) (funcs.Fragment, error) {
	if s, _ := value.Text(v); !value.IsQuantity(v) && (!value.IsNumber(v) || !strings.ContainsAny(s, ".eE")) {
		return l.r.escape(v)
	}
	q, err := value.Quantity(l.r.Units, v)
	if n := l.reading(l.r, q); err == nil && isPlain(q, n) && len(l.Siunitx) == 0 {
		return funcs.TeX(reading.Typeset(n, l.r.numbers().Ungrouped(), false)), nil
	}
	return Quantity{q, l.QuantityFormat}, err
}
