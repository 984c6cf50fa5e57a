package funcs

import (
	"text/template"

	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/internal/value"
)

// markup is LaTeX with what it was made of. Only the templates of package snippets
// get any. Functions such as print and indent pass on what it carries.
type markup = value.Markup[TeX]

// carrying returns the functions that give markup there, and TeX anywhere else.
func (l Library) carrying() template.FuncMap {
	f := l.formatter()
	return template.FuncMap{
		"formatInt": f.withNumber(f.formatInt), "formatFloat": f.withNumber(f.formatFloat),
		"raw": keepingMarkup(raw),
		"escape": func(v any) (any, error) {
			v, err := value.AsMarkup(&l, v)
			if err != nil {
				return nil, err
			}
			return keepingMarkup(l.Escape)(v)
		},
	}
}

func keepingMarkup(f func(any) (TeX, error)) func(any) (any, error) {
	return func(v any) (any, error) {
		if is[*markup](v) {
			return v, nil
		}
		return f(v)
	}
}

func (f formatter) withNumber(format func(...any) (formatted, error)) func(...any) (any, error) {
	return func(args ...any) (any, error) {
		result, err := format(args...)
		if err != nil {
			return nil, err
		}
		return f.markup(result), nil
	}
}

// markup lets a table write a plain number again, unless it has separators of the author's own.
func (f formatter) markup(result formatted) *markup {
	m, d := &markup{TeX: result.latex}, result.number.Value
	if !result.number.IsPlain() {
		m.Value, m.Style.Fixed = result.number, true
		return m
	}
	n := number.Number{Value: d}
	if isGrouped := result.digits.Thousands != "" && !d.Sci && d.Magnitude() >= 3; isGrouped {
		n = number.New(d, number.Marks{Grouped: true})
	}
	m.Value = n
	if result.digits != f.digits {
		m.Style.Fixed = string(m.TeX) != f.digits.Decimal(d) && string(m.TeX) != f.digits.Ungrouped().Decimal(d)
	}
	return m
}

func plainly(format func(...any) (formatted, error)) func(...any) (TeX, error) {
	return func(args ...any) (TeX, error) {
		f, err := format(args...)
		return f.latex, err
	}
}
