package snippets

import (
	"strings"
	"time"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/internal/number/quantity"
	"github.com/texsnip/snip/internal/table/grid"
	"github.com/texsnip/snip/internal/tex/unittex"
	"github.com/texsnip/snip/internal/value"
	"github.com/texsnip/snip/units"
)

// markup is LaTeX with what it was made of. In that way a number that is bold,
// or was computed, is still summed, rounded and aligned in a table.
type markup = value.Markup[funcs.TeX]

// result returns a fragment as the result of a template function.
func (r *run) result(f funcs.Fragment) (funcs.Fragment, error) {
	m, err := r.markup(f)
	if err != nil {
		return nil, err
	}
	m.Value, m.Style = amountOf(r, f, m.TeX)
	return m.OrPlain(), nil
}

// asMarkup is result for a fragment of a program's. It returns any other value as it is.
func (r *run) asMarkup(v any) (any, error) {
	if is[funcs.TeX](v) || is[*markup](v) || !is[funcs.Fragment](value.Indirect(v)) {
		return v, nil
	}
	return r.result(value.Indirect(v).(funcs.Fragment))
}

// amountOf returns the amount that a fragment prints as tex, if it prints just one.
func amountOf(r *run, f funcs.Fragment, tex funcs.TeX) (amount any, style value.Style) {
	switch f := r.lent.Markup(f).(type) {
	case *markup:
		if f.Value == nil && !f.Style.Fixed {
			return writtenNumber(r, f.TeX), style
		}
		return f.Value, f.Style
	case funcs.TeX:
		return writtenNumber(r, f), style
	case Text:
		if _, ok := number.Parse(string(f), '.'); ok {
			return string(f), style
		}
	case Quantity:
		return f.amount(r), style
	case Styled:
		return f.amount(r, tex)
	}
	return nil, style
}

// writtenNumber reads digits that are raw, or that a program has formatted. Other LaTeX gives nil.
func writtenNumber(r *run, tex funcs.TeX) any {
	if n, ok := r.numbers().Read(string(tex)); ok {
		return n
	}
	return nil
}

// amount is the quantity as the author has had it rounded. One with keys of
// siunitx may print as anything.
func (q Quantity) amount(r *run) any {
	asGiven := q.Places == nil && q.Figures == nil && q.Format == nil && q.Notation == "" && q.Uncertainty == ""
	switch {
	case q.rounding().IsShare():
		return q.share(q.Value)
	case len(q.Siunitx) > 0:
		return nil
	case asGiven, quantity.HasSeveral(q.Value):
		return q.Value
	}
	shown, err := quantity.New(quantity.FromReading(q.reading(r, q.Value)), q.Value.Unit())
	if err != nil {
		return nil
	}
	return shown
}

// amount is that of the content, and the style is what tex has around it.
func (s Styled) amount(r *run, tex funcs.TeX) (any, value.Style) {
	if m, ok := s.Content.(*markup); ok && m.Fitted != nil {
		return nil, value.Style{}
	}
	inner := r.inline(s.Content)
	amount, style := amountOf(r, s.Content, inner)
	digits := strings.TrimSpace(string(inner))
	at := strings.LastIndex(string(tex), digits)
	if amount == nil || at < 0 {
		return nil, value.Style{}
	}
	style.Before = string(tex[:at]) + style.Before
	style.After += string(tex[at+len(digits):])
	style.Wide = (style.Wide || s.Bold) && !s.Underline // a line cannot go under digits that take no room
	return amount, style
}

// meaning is an amount as a table's source has it.
type meaning struct {
	text  string
	known frame.Known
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

// meaningOf reports false for a value of a template that is no amount.
func meaningOf(v any) (meaning, bool) {
	switch v := value.InUnitOf(v, value.Indirect(v)).(type) {
	case string:
		return meaning{text: v}, true
	case number.Number:
		return numberMeaning(v), true
	case units.Quantity:
		return quantityMeaning(v), true
	case *units.Quantity:
		return quantityMeaning(*v), true
	case value.Cell:
		known := v.Known()
		return meaning{text: v.String(), known: known}, known.Type == frame.Stored
	case time.Duration:
		return quantityMeaning(units.FromDuration(v)), true
	}
	if !value.IsNumber(v) {
		return meaning{}, false
	}
	text, err := value.Text(v)
	return meaning{text: text, known: frame.Known{Type: frame.Numeral}}, err == nil
}

// readFragment returns a fragment in a table as its content and its cell.
func readFragment(r *run, f funcs.Fragment, math bool) (grid.Content, meaning) {
	tex := string(tableText(r, f, math))
	amount, style := amountOf(r, f, funcs.TeX(tex))
	m, ok := meaningOf(amount)
	inner, hasBefore := strings.CutPrefix(strings.TrimSpace(tex), style.Before)
	inner, hasAfter := strings.CutSuffix(inner, style.After)
	if !ok || !hasBefore || !hasAfter {
		return grid.Content{TeX: tex, Fixed: true}, meaning{text: unittex.Plain(tex), known: frame.Known{Type: frame.Markup}}
	}
	_, hasUnit := m.known.Value.(frame.Typeset)
	around := grid.Style{Before: style.Before, After: style.After, Wide: style.Wide}
	return grid.Content{TeX: inner, Style: around, Fixed: hasUnit || style.Fixed, IsQuantity: hasUnit}, m
}
