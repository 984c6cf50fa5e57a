package snippets

import (
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/lazy"
	"github.com/texsnip/snip/internal/tex/numbers"
	"github.com/texsnip/snip/internal/value"
)

// List is a bulleted, numbered or description list. An empty one prints nothing.
type List struct {
	Kind  string `option:"-"` // itemize, enumerate or description; default itemize
	Items []Item `option:"-"`

	// Symbol stands before each item that has no label. In a numbered list it is
	// a pattern, whose 1, a, A, i or I counts: "(a)", "Step 1:".
	Symbol funcs.Fragment
}

// Item is an item of a [List].
type Item struct {
	Label   funcs.Fragment
	Content funcs.Fragment
	Items   []Item // of a list of the same kind within it
}

// LaTeX returns the list.
func (l List) LaTeX() (funcs.TeX, error) { return latex(l) }

type listView struct {
	Kind  string
	Items []itemView
}

type itemView struct {
	Label, Content, List funcs.TeX
}

// deepestList is LaTeX's own limit.
const deepestList = 4

func (l List) write(r *run, w io.Writer) { l.writeAt(r, w, 1) }

func (l List) writeAt(r *run, w io.Writer, depth int) {
	if len(l.Items) == 0 {
		return
	}
	if depth > deepestList {
		r.failf("LaTeX cannot nest lists more than %d deep", deepestList)
		return
	}
	if depth == deepestList && r.page.Slide {
		r.failf("beamer cannot nest lists more than %d deep", deepestList-1)
	}
	v := listView{Kind: r.vet.choice("kind of list", l.Kind, "itemize", "enumerate", "description")}
	for i, item := range l.Items {
		label := item.Label
		if isNil(label) {
			if label = l.Symbol; v.Kind == "enumerate" && !isNil(label) {
				label = counted(r, label, i+1)
			}
		}
		inner := capture(func(w io.Writer) { List{Kind: l.Kind, Items: item.Items}.writeAt(r, w, depth+1) })
		v.Items = append(v.Items, itemView{r.inline(label), r.block(item.Content), inner})
	}
	r.print(w, "list", v)
}

var counter = lazy.Regexp(`(?s)^(.*)(\b[1aAiI]\b|\\(?:arabic|alph|Alph|roman|Roman)\*)(.*)$`)

// counted returns the nth label of a pattern, which may also be enumitem's.
func counted(r *run, pattern funcs.Fragment, n int) funcs.Fragment {
	m := counter().FindStringSubmatch(string(r.inline(pattern)))
	if m == nil {
		r.failf(`the symbol of a numbered list needs a 1, a, A, i or I to count with, as in "(a)"`)
		return nil
	}
	s := strconv.Itoa(n)
	switch m[2] {
	case "a", "A", `\alph*`, `\Alph*`:
		s = numbers.Alphabetic(n)
	case "i", "I", `\roman*`, `\Roman*`:
		s = roman(n)
	}
	if strings.ContainsAny(m[2], "AIR") {
		s = strings.ToUpper(s)
	}
	return funcs.TeX(m[1] + s + m[3])
}

func roman(n int) (s string) {
	values := []int{1000, 900, 500, 400, 100, 90, 50, 40, 10, 9, 5, 4, 1}
	for i, letters := range strings.Fields("m cm d cd c xc l xl x ix v iv i") {
		s, n = s+strings.Repeat(letters, n/values[i]), n%values[i]
	}
	return s
}

// itemsOf reads a list or a map. A list within a list belongs to the item before it.
func itemsOf(r *run, v any, described bool, depth int) ([]Item, error) {
	if depth > deepestList {
		return nil, fmt.Errorf("LaTeX cannot nest lists more than %d deep", deepestList)
	}
	v, err := value.Collect(v)
	if err != nil {
		return nil, err
	}
	var items []Item
	if m, ok := value.Map(v); ok && !value.IsQuantity(v) {
		for _, key := range value.Keys(v) {
			item, err := keyedItem(r, key, m[key], described, depth)
			if err != nil {
				return nil, err
			}
			items = append(items, item)
		}
		return items, nil
	}
	for _, entry := range value.Flatten([]any{v}) {
		isList := value.IsList(entry)
		if !isList && !isCollection(entry) {
			content, err := r.escape(entry)
			if err != nil {
				return nil, err
			}
			items = append(items, Item{Content: content})
			continue
		}
		nested := 0
		if isList {
			nested = 1
		}
		inner, err := itemsOf(r, entry, described, depth+nested)
		switch last := len(items) - 1; {
		case err != nil:
			return nil, err
		case !isList:
			items = append(items, inner...)
		case last >= 0 && items[last].Items == nil:
			items[last].Items = inner
		default:
			items = append(items, Item{Items: inner})
		}
	}
	return items, nil
}

func isCollection(v any) bool {
	_, isMap := value.Map(v)
	return (value.IsList(v) || isMap) && !value.IsQuantity(v) && !is[funcs.Fragment](v)
}

func keyedItem(r *run, key string, v any, described bool, depth int) (item Item, err error) {
	if isCollection(v) {
		item.Items, err = itemsOf(r, v, described, depth+1)
	} else if v != nil {
		item.Content, err = r.escape(v)
	}
	switch {
	case described:
		item.Label = Text(key)
	case item.Content == nil:
		item.Content = Text(key)
	default:
		item.Content = Inline{Text(key + ": "), item.Content}
	}
	return item, err
}

func listFuncs(r *run, add declare) {
	list := func(kind string) function {
		return one(r, List{Kind: kind}, func(l *List, v any) (err error) {
			if v != nil {
				l.Items, err = itemsOf(r, r.lent.Records(v), kind == "description", 1)
			}
			return err
		})
	}
	add("itemize", list("itemize"), "A bulleted list, from a list or a map. Those within it are nested.", `<< list "Tea" (list "green" "black") "[none]" | itemize "symbol" "–" >>`)
	add("enumerate", list("enumerate"), "A numbered list.", `<< list "Mix" "Heat" | enumerate "symbol" "(a)" >>`)
	add("description", list("description"), "A list of terms and their meanings, from a map.", `<< dict "pH" 7.4 "T" (quantity "37 degC") | description >>`)
}
