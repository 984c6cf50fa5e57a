package plain

import (
	"errors"
	"reflect"
	"strings"
	"sync"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/value"
	"github.com/texsnip/snip/units"
)

// Lookup knows the values that were lent, for those that come back later or
// inside a program's own type. It stays empty while a template calls only snip's
// functions under snip's engine. It is safe for concurrent use.
type Lookup struct {
	// Searches is set once a list or a dict may hold a value that is not plain.
	// Until then, a call costs no walk through its arguments.
	Searches bool

	mu      sync.Mutex
	origins map[address]value.Origin
	markups markups
}

// markups finds markup by its LaTeX. It holds nil for LaTeX that has stood for two amounts.
type markups map[funcs.TeX]*markup

func (all *markups) add(m *markup) {
	if *all == nil {
		*all = markups{}
	}
	other, seen := (*all)[m.TeX]
	if seen && (other == nil || !sameAmount(m, other)) {
		(*all)[m.TeX] = nil
		return
	}
	(*all)[m.TeX] = m
}

func sameAmount(a, b *markup) bool {
	if reflect.DeepEqual(value.Meaning(a), value.Meaning(b)) {
		return true
	}
	x, errX := value.Quantity(units.System{}, a)
	y, errY := value.Quantity(units.System{}, b)
	if errors.Join(errX, errY) != nil || x.String() != y.String() {
		return false
	}
	order, err := x.Cmp(y) // in the digits that are not shown
	return err == nil && order == 0
}

// Reset forgets all, for another document.
func (l *Lookup) Reset() { l.Searches, l.origins, l.markups = false, nil, nil }

// NewLoan starts the loan for one call.
func (l *Lookup) NewLoan() value.Loan { return &loan{lookup: l} }

func (l *Lookup) addMarkup(m *markup) {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.markups.add(m)
}

// Forget notes LaTeX that was made of no amount. Markup that looks the same can no longer be told from it.
func (l *Lookup) Forget(latex funcs.TeX) {
	if len(latex) <= value.LongestAmount && strings.ContainsAny(string(latex), "0123456789") {
		l.addMarkup(&markup{TeX: latex})
	}
}

func (l *Lookup) addRecord(plain any, o value.Origin) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.origins == nil {
		l.origins = map[address]value.Origin{}
	}
	at, _ := addressOf(plain)
	l.origins[at] = o
}

// Markup returns LaTeX that was lent with what it carried, and any other fragment as it is.
func (l *Lookup) Markup(f funcs.Fragment) funcs.Fragment {
	latex, ok := f.(funcs.TeX)
	if !ok {
		return f
	}
	l.mu.Lock()
	defer l.mu.Unlock()
	if m := l.markups[latex]; m != nil {
		return m
	}
	return f
}

// Records returns v with a record for each map that was lent as one. It is for reading only.
func (l *Lookup) Records(v any) any {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.origins != nil {
		v, _ = l.records(v, value.Deepest)
	}
	return v
}

func (l *Lookup) records(v any, depth int) (_ any, changed bool) {
	at, ok := addressOf(v)
	if !ok || depth == 0 {
		return v, false
	}
	v, changed = value.ReplaceItems(v, func(item any) (any, bool) { return l.records(item, depth-1) })
	fields, isDict := v.(map[string]any)
	if o, lent := l.origins[at]; lent && isDict {
		return &value.Record{Fields: fields, Origin: o}, true
	}
	return v, changed
}
