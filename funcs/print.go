package funcs

import (
	"cmp"
	"encoding/json"
	"errors"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/texsnip/snip/internal/limit"
	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/internal/tex/escape"
	"github.com/texsnip/snip/internal/tex/glyph"
	"github.com/texsnip/snip/internal/tex/numbers"
	"github.com/texsnip/snip/internal/value"
	"github.com/texsnip/snip/units"
)

// Escape returns any value of a template as LaTeX for running text. A Fragment
// gives its own, a number gets a true minus, and all else is escaped.
func (l Library) Escape(v any) (TeX, error) {
	switch v := v.(type) {
	case string:
		return Escape(v), nil
	case TeX:
		return v, nil
	case *markup:
		return v.TeX, nil
	case json.Number:
		return escapeNumber(string(v)), nil
	case value.Cell:
		return l.escapeCell(v)
	case []units.Quantity:
		return l.escapeParts(v, " ")
	}
	v = value.Indirect(v)
	if isMarkup(v) && l.Typeset != nil {
		return l.Typeset(v)
	}
	if f, ok := v.(Fragment); ok {
		return f.LaTeX()
	}
	s, err := value.Text(v)
	if err != nil || !value.IsNumber(v) {
		return Escape(s), err
	}
	if _, written := v.(json.Number); !written && strings.Contains(s, "e") {
		d, err := value.Number(v)
		return TeX(NumberFormat{Ungrouped: true}.digits().Decimal(d)), err
	}
	return escapeNumber(s), nil
}

func (l Library) escapeCell(c value.Cell) (TeX, error) {
	if v := value.WithoutUnit(c); !is[value.Cell](v) {
		return l.Escape(v)
	}
	if c.IsComputed() {
		if n, err := value.Marked(value.Shown(c)); err == nil && n.Marks().Grouped {
			return writeNumber(n, l.Numbers.digits())
		}
	}
	if value.IsBareNumber(value.Bare(c)) {
		return escapeNumber(c.String()), nil
	}
	return Escape(c.String()), nil
}

// escapeNumber is Escape with a true minus.
func escapeNumber(s string) TeX {
	if digits, negative := strings.CutPrefix(s, "-"); negative {
		return glyph.Minus + Escape(digits)
	}
	return Escape(s)
}

// escapeParts prints a quantity that is split among units: 3 h 15 min.
func (l Library) escapeParts(parts []units.Quantity, space TeX) (TeX, error) {
	if q, ok := numbers.AsOne(parts); ok {
		return l.Escape(q)
	}
	joined, err := l.join(space, parts)
	if err != nil {
		return "", err
	}
	return l.Escape(joined)
}

// Math is Escape for maths mode: a number is a number, and text is upright.
func (l Library) Math(v any) (TeX, error) {
	v = value.Indirect(v)
	if parts, ok := v.([]units.Quantity); ok {
		return l.escapeParts(parts, `\ `)
	}
	if isMarkup(v) {
		return l.Escape(v)
	}
	if value.IsNumber(v) {
		v = value.Shown(v)
	}
	s, err := value.Text(v)
	if err != nil || s == "" {
		return "", err
	}
	// Text is a number only as programs write one, for 1,2 may be a pair of indices.
	d, notDecimal := number.ParseDecimal(strings.TrimSpace(s))
	switch {
	case notDecimal == nil && d.Sci:
		m := d.Magnitude()
		return TeX(d.Shift(-m).Fixed() + ` \times 10^{` + strconv.Itoa(m) + "}"), nil
	case notDecimal == nil, value.IsNumber(v) && strings.Contains(s, "/"): // a big.Rat
		return TeX(strings.Replace(s, "−", "-", 1)), nil
	}
	return `\textnormal{` + TeX(escape.AsArgument(string(Escape(s)))) + "}", nil
}

// isMarkup reports whether v prints as more than escaped text.
func isMarkup(v any) bool {
	switch v.(type) {
	case string:
		return false
	case Fragment, units.Quantity, *units.Quantity, []units.Quantity, units.Unit, time.Duration:
		return true
	}
	return false
}

// raw takes the plain value of a cell, as LaTeX knows no file's separators.
func raw(v any) (TeX, error) {
	s, err := value.Text(value.Plain(v))
	return TeX(s), err
}

// separated returns items with the separator that between gives for each gap.
func separated(items []any, between func(i int) any) []any {
	parts := make([]any, 0, 2*len(items))
	for i, item := range items {
		if i > 0 {
			parts = append(parts, between(i))
		}
		parts = append(parts, item)
	}
	return parts
}

// concat joins values. The result is text if all of them are, and LaTeX with the text escaped if not.
func (l Library) concat(parts []any) (any, error) {
	if slices.ContainsFunc(parts, isMarkup) {
		return l.concatTeX(parts)
	}
	typed, err := concatText(parts, value.Typed)
	if err != nil || !slices.ContainsFunc(parts, is[value.Cell]) {
		return typed, err
	}
	plain, plainErr := concatText(parts, value.Plain)
	spelt, speltErr := concatText(parts, value.Spelt)
	return value.Joined(typed, plain, spelt), cmp.Or(plainErr, speltErr)
}

// concatText joins the text of one side of each part.
func concatText(parts []any, side func(any) any) (string, error) {
	var text strings.Builder
	for _, part := range parts {
		s, err := value.Text(side(part))
		if err != nil {
			return "", err
		}
		text.WriteString(s)
		if err := checkLength(text.Len()); err != nil {
			return "", err
		}
	}
	return text.String(), nil
}

func (l Library) concatTeX(parts []any) (any, error) {
	var out joinedTeX
	var text strings.Builder // neighbouring texts are escaped as one
	for _, part := range parts {
		if isMarkup(part) || value.IsNumber(part) {
			m, err := l.markupOf(part)
			if err != nil {
				return nil, err
			}
			out.addText(text.String())
			out.add(m)
			text.Reset()
		} else {
			s, err := value.Text(part)
			if err != nil {
				return nil, err
			}
			text.WriteString(s)
		}
		if err := checkLength(out.latex.Len() + text.Len()); err != nil {
			return nil, err
		}
	}
	out.addText(text.String())
	return out.carried.Result(TeX(out.latex.String())), nil
}

// markupOf is Escape, and keeps what v carries.
func (l Library) markupOf(v any) (*markup, error) {
	v, err := value.AsMarkup(&l, v)
	if m, ok := v.(*markup); ok || err != nil {
		return m, err
	}
	latex, err := l.Escape(v)
	if value.Carries(&l) && isAmount(v) {
		return &markup{TeX: latex, Value: v}, err
	}
	return &markup{TeX: latex}, err
}

// joinedTeX is LaTeX that is being put together, with what its pieces carry.
type joinedTeX struct {
	latex   strings.Builder
	carried value.Joiner[TeX]
}

func (j *joinedTeX) add(m *markup) {
	j.write(m.TeX)
	j.carried.AddMarkup(m)
}

func (j *joinedTeX) addText(s string) {
	latex := escapeBetween(s)
	j.write(latex)
	j.carried.Add(latex, s)
}

// write keeps next from joining a command or a ligature before it.
func (j *joinedTeX) write(next TeX) {
	gap := glyph.Gap(j.latex.String(), string(next))
	j.carried.Add(TeX(gap), "")
	j.latex.WriteString(gap)
	j.latex.WriteString(string(next))
}

// escapeBetween escapes text that stands between pieces of LaTeX, where
// newlines at its ends lay out the source and part paragraphs.
func escapeBetween(s string) TeX {
	inner := strings.Trim(s, "\n")
	before, after, _ := strings.Cut(s, inner)
	return TeX(before) + Escape(inner) + TeX(after)
}

func checkLength(n int) error {
	return limit.Check("the length of a string", n, limit.StringBytes)
}

func (l Library) print(items ...any) (any, error) {
	isText := func(v any) bool {
		return is[string](value.Plain(value.AsCell(v))) || isMarkup(v)
	}
	return l.concat(separated(items, func(i int) any {
		if isText(items[i-1]) || isText(items[i]) {
			return ""
		}
		return " "
	}))
}

func (l Library) cat(items ...any) (any, error) { return l.join(" ", items) }

func (l Library) println(items ...any) (any, error) {
	line, err := l.cat(items...)
	if err != nil {
		return nil, err
	}
	return l.print(line, "\n")
}

func (l Library) join(separator, list any) (any, error) {
	if value.IsList(separator) && !value.IsList(list) {
		return nil, errors.New(`the separator comes first, and the list last: join ", " .items`)
	}
	items, err := flatten([]any{list})
	if err != nil {
		return nil, err
	}
	return l.concat(separated(items, func(int) any { return separator }))
}
