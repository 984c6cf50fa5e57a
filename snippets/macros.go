package snippets

import (
	"cmp"
	"fmt"
	"io"
	"strings"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/lazy"
	"github.com/texsnip/snip/internal/limit"
	"github.com/texsnip/snip/internal/query"
	"github.com/texsnip/snip/internal/tex/check"
	"github.com/texsnip/snip/internal/tex/escape"
	"github.com/texsnip/snip/internal/value/option"
	"github.com/texsnip/snip/snippets/dataset"
)

// Macros makes data usable in prose, as \val{model.accuracy}. A key that is not
// defined stops TeX with a message that names it.
//
// The keys of nested values are joined by points, and the items of a list count
// from 0. A table is keyed by its first column and its headings. A struct's field
// has its name in Go as a key, and also that of its tag `snip:"name"`; the tag
// `snip:"-"` leaves it out. A number with the tag `unit:"m/s"`, or whose type has the
// method Unit, is a quantity. The format applies to quantities, and to numbers that
// are not whole.
//
// A value is typeset, so one with a minus or a power of ten is no argument for
// \num. For that, make a second set with Bare and a Name of its own.
type Macros struct {
	Data any    `option:"-"` // maps, structs and lists, or what package dataset has read
	Name string // of the command; default val
	List bool   // also print each key with its value, which needs a place in the body
	Bare bool   // define only the numbers, as \num and pgf read them: -1.5, 3.2e-7
	QuantityFormat

	// Formats for some columns, or for some keys of nested data. As options, they are places, figures and notation with COLUMN=.
	ColumnPlaces   map[string]int    `option:"places=" values:"words"`
	ColumnFigures  map[string]int    `option:"figures=" values:"words"`
	ColumnNotation map[string]string `option:"notation=" values:"words"`

	Key     []string // the columns whose cells name a row; default: those of By, or else the first
	Columns []string // the columns, or the keys of nested data, whose values are wanted; default: all

	Raw           []string // columns that are LaTeX already; only for data that you trust
	PlainHeadings bool     // no heading holds a unit, as in a Table

	// From raw results, as in a Table. The keys are then the values of By, and the
	// names of the columns: ours.acc, or ours.photo after a pivot.
	Unit, To, Error                      map[string]string
	Let                                  map[string]string
	Join                                 []*dataset.Table
	On, Unpivot, Order                   []string
	Where, Compute, By, Aggregate, Pivot []string
	Margin, Model                        string
	Start                                map[string]string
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
	gaps  []string // the keys of the values that are missing
	unfit []string // the keys that TeX cannot take

	matched map[string]bool // the names in options that some key has answered to
	known   []string        // the names that they could have meant

	hasAliases bool // a field has a second name; see walkAll
	aliasing   bool // those are being defined, which never displace a key
}

func (m Macros) write(r *run, w io.Writer) {
	name := cmp.Or(strings.TrimPrefix(m.Name, `\`), "val")
	r.check(check.CommandName(name))
	if r.host.Takes(`\`+name) && !r.host.HasLine(`\csname `+name+`:\endcsname`) { // which earlier macros would have left
		r.failf(`the document has a \%s of its own; give the macros another name, as in macros "name" "result"`, name)
	}
	l := macroList{Macros: m, r: r, seen: map[string]bool{}, matched: map[string]bool{}}
	l.view = macrosView{Name: funcs.TeX(name), Command: funcs.TeX(`\` + name)}
	data, err := adopt(r, m.Data)
	switch {
	case !r.check(err), !r.check(m.rounding().Check()):
	case m.shapes():
		l.query(data)
	default:
		l.walkAll(data)
	}
	l.checkNames()
	l.tellGaps()
	r.print(w, "macros", l.view)
	if m.List {
		r.write(w, Inline{funcs.TeX("\n"), List{Kind: "description", Items: l.items}})
	}
}

// shapes reports whether any option of the query is given.
func (m Macros) shapes() bool {
	m.Columns = nil // which picks among the values, of a table or not
	return len(m.Join) > 0 || !option.Copy[query.Options](m).IsZero()
}

// tellGaps names the first of the values that are missing. Such a one has no macro, or one that prints NaN or the like.
func (l *macroList) tellGaps() {
	switch {
	case len(l.gaps) == 1:
		l.r.warnf("macros: %s has no value", l.gaps[0])
	case len(l.gaps) > 1:
		l.r.warnf("macros: %s has no value, nor have %d more", l.gaps[0], len(l.gaps)-1)
	}
	switch {
	case len(l.unfit) == 1:
		l.r.warnf("TeX cannot take the key %q, so it gets no macro", l.unfit[0])
	case len(l.unfit) > 1:
		l.r.warnf("TeX cannot take the key %q, nor %d more, so they get no macro", l.unfit[0], len(l.unfit)-1)
	}
}

// A key is typed as it is, but for these, which TeX reads before any macro can.
var keyEscapes = strings.NewReplacer("%", `\%`, "#", `\#`, "{", `\{`, "}", `\}`)

// define gives a key its value, unless that is nil. err is why there is none.
func (l *macroList) define(key string, f funcs.Fragment, err error) {
	key = strings.Join(strings.Fields(key), " ")
	if l.aliasing && (l.seen[key] || len(l.seen) == limit.Macros) {
		return
	}
	if !l.r.check(limit.Check("macros", len(l.seen)+1, limit.Macros)) {
		return
	}
	switch {
	case key == "":
		l.r.failf("macros need keys, but the data is a single value")
	case !isMacroKey(key):
		l.unfit = append(l.unfit, key)
		return
	case l.seen[key]:
		l.r.failf("two values have the key %q", key)
	}
	if err != nil {
		l.r.check(fmt.Errorf("%s: %w", key, err))
	}
	if f == nil {
		return
	}
	tex := forBookmarks(l.r.inline(f))
	l.seen[key] = true
	l.view.Bookmarks = l.view.Bookmarks || strings.HasPrefix(string(tex), `\texorpdfstring`)
	typed := funcs.TeX(keyEscapes.Replace(key))
	l.view.Values = append(l.view.Values, macroView{typed, tex})
	l.items = append(l.items, Item{Label: Text(key), Content: l.view.Command + "{" + typed + "}"})
}

// isMacroKey refuses what TeX would read as a command or a control character.
func isMacroKey(key string) bool {
	isSpecial := func(c rune) bool { return c == '\\' || c < ' ' || c == 0x7f }
	return !strings.ContainsFunc(key, isSpecial) && !strings.Contains(key, "^^")
}

// readInBookmarks matches what hyperref reads well enough by itself, or with the help of siunitx.
var readInBookmarks = lazy.Regexp(`\\ensuremath\{-\}|\\num(\[[^\]]*\])?\{[^{}]*\}|\\qty(\[[^\]]*\])?\{[^{}]*\}\{(\\[a-zA-Z]+)+\}`)

// forBookmarks gives a value a plain twin only if it must, as that doubles its line.
func forBookmarks(value funcs.TeX) funcs.TeX {
	if rest := readInBookmarks().ReplaceAllString(string(value), ""); escape.AsHeading(rest) == rest {
		return value
	}
	return escape.AsHeading(value)
}
