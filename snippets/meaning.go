package snippets

import (
	"strings"
	"time"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/internal/number/quantity"
	"github.com/texsnip/snip/internal/table"
	"github.com/texsnip/snip/internal/tex/unittex"
	"github.com/texsnip/snip/internal/value"
	"github.com/texsnip/snip/units"
)

// meaning is the value behind a piece of LaTeX. With it a number that is bold,
// or was computed, is still summed, rounded and aligned in a table.
type meaning struct {
	text  string
	known frame.Known
	style table.Style // the LaTeX around the value
}

func numberMeaning(n number.Number) meaning {
	return meaning{text: n.String(), known: frame.Known{Type: frame.Stored, Value: n}}
}

func quantityMeaning(q units.Quantity) meaning {
	if quantity.HasSeveral(q) {
		return meaning{text: q.String(), known: frame.Known{Type: frame.Markup}}
	}
	if q.Unit().IsZero() {
		return numberMeaning(quantity.Number(q))
	}
	return meaning{text: q.String(), known: frame.Known{Type: frame.Stored, Value: frame.Typeset{Quantity: q}}}
}

// meaningOfValue reports false for a value of a template that is no amount.
func meaningOfValue(v any) (meaning, bool) {
	switch v := value.Indirect(v).(type) {
	case units.Quantity:
		return quantityMeaning(v), true
	case *units.Quantity:
		return quantityMeaning(*v), true
	case value.Cell:
		display, stored := v.ForSheet()
		return meaning{text: display, known: frame.Known{Type: frame.Stored, Value: stored}}, stored != nil
	case time.Duration:
		return quantityMeaning(units.FromDuration(v)), true
	}
	if !value.IsNumber(v) {
		return meaning{}, false
	}
	text, err := value.Text(v)
	return meaning{text: text, known: frame.Known{Type: frame.Numeral}}, err == nil
}

// meanings remembers what the template functions of one run have typeset. They
// return nothing but LaTeX, as released programs expect.
type meanings struct {
	byTeX *lockedMap[funcs.TeX, meaning]
}

func (ms meanings) remember(tex funcs.TeX, m meaning) funcs.TeX {
	ms.byTeX.set(tex, m)
	return tex
}

// attach ties LaTeX to its meaning now, as a later value may be printed alike.
func (ms meanings) attach(f funcs.Fragment) funcs.Fragment {
	tex, _ := f.(funcs.TeX)
	if m, ok := ms.byTeX.lookup(tex); ok {
		return meaningful{tex, m}
	}
	return f
}

// meaningful is LaTeX with its meaning.
type meaningful struct {
	tex     funcs.TeX
	meaning meaning
}

func (m meaningful) LaTeX() (funcs.TeX, error) { return m.tex, nil }

// remembered returns the LaTeX of f for a template function.
func remembered(r *run, f funcs.Fragment) (funcs.TeX, error) {
	tex, err := r.latex(f)
	if err != nil {
		return "", err
	}
	if m, ok := meaningOf(r, f, tex); ok {
		r.meanings.remember(tex, m)
	}
	return tex, nil
}

// meaningOf returns the amount that a fragment prints as tex, if it prints just one.
func meaningOf(r *run, f funcs.Fragment, tex funcs.TeX) (meaning, bool) {
	switch f := f.(type) {
	case meaningful:
		return f.meaning, true
	case Text:
		_, ok := number.Parse(string(f), '.')
		return meaning{text: string(f)}, ok
	case funcs.TeX:
		if m, ok := r.meanings.byTeX.lookup(f); ok {
			return m, true
		}
		n, ok := r.numbers().Read(string(f)) // from formatFloat
		return numberMeaning(n), ok
	case Quantity:
		return f.meaning(r)
	case Styled:
		return f.meaning(r, tex)
	}
	return meaning{}, false
}

// meaning is the quantity as the author has had it rounded. One with keys of
// siunitx may print as anything.
func (q Quantity) meaning(r *run) (meaning, bool) {
	shown, err := quantity.New(r.Units, quantity.FromReading(q.reading(r, q.Value)), q.Value.Unit())
	if q.Places == nil && q.Figures == nil && q.Format == nil && q.Notation == "" && q.Uncertainty == "" || quantity.HasSeveral(q.Value) {
		shown = q.Value
	}
	return quantityMeaning(shown), err == nil && len(q.Siunitx) == 0
}

// meaning is that of the content, and the style is what tex has around it.
func (s Styled) meaning(r *run, tex funcs.TeX) (meaning, bool) {
	inner := r.inline(s.Content)
	m, ok := meaningOf(r, s.Content, inner)
	at := strings.LastIndex(string(tex), string(inner))
	if !ok || at < 0 {
		return m, false
	}
	m.style.Before = string(tex[:at]) + m.style.Before
	m.style.After += string(tex[at+len(inner):])
	m.style.Wide = (m.style.Wide || s.Bold) && !s.Underline // a line cannot go under digits that take no room
	return m, true
}

// readFragment returns a fragment in a table as its content and its cell.
func readFragment(r *run, f funcs.Fragment, math bool) (table.Content, meaning) {
	tex := string(tableText(r, f, math))
	m, ok := meaningOf(r, f, funcs.TeX(tex))
	inner, hasBefore := strings.CutPrefix(tex, m.style.Before)
	inner, hasAfter := strings.CutSuffix(inner, m.style.After)
	if !ok || !hasBefore || !hasAfter {
		return table.Content{TeX: tex, Fixed: true}, meaning{text: unittex.Plain(tex), known: frame.Known{Type: frame.Markup}}
	}
	_, hasUnit := m.known.Value.(frame.Typeset)
	return table.Content{TeX: inner, Style: m.style, Fixed: hasUnit, IsQuantity: hasUnit}, m
}
