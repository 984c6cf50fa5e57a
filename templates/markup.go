package templates

import (
	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/internal/tex"
	"github.com/texsnip/snip/internal/value"
)

// markup is LaTeX with what it was made of. It prints as its LaTeX does, and the
// result of include carries on what the values in it carried.
type markup = value.Markup[funcs.TeX]

// escapeMarkup escapes any value for the running template. In an included one it
// also returns what the LaTeX carries, if anything.
func (e *Engine) escapeMarkup(v any, composed bool) (latex string, carried *markup, err error) {
	out := e.out
	isKept := out.carried != nil && out.scanner.Kind() == tex.Text
	if isKept {
		if v, err = value.AsMarkup(&e.Library, v); err != nil {
			return "", nil, err
		}
	}
	m, isMarkup := v.(*markup)
	if isMarkup {
		v = latexFor(m, out.scanner.Kind())
	}
	latex, err = e.escape(value.WithoutUnit(value.AsCell(v)), out, composed)
	if !isMarkup || !isKept || err != nil {
		return latex, nil, err
	}
	place, t := out.scanner.Place(), out.t
	carried = m.Edited(funcs.TeX(latex), func(again funcs.TeX) (funcs.TeX, error) {
		latex, err := e.text(again, &place, t)
		return funcs.TeX(latex), err
	})
	if own := settingsSince(out.inherited, out.scanner.Settings()); own != nil && carried.Fitted != nil {
		refit, enter := carried.Fitted[0].Refit, e.input.Enter
		carried.Fitted[0].Refit = func() (string, error) {
			defer enter(own)()
			return refit()
		}
	}
	return latex, carried, nil
}

// latexFor takes an author's own separators out of a number that TeX or siunitx has to read.
func latexFor(m *markup, place tex.Kind) funcs.TeX {
	n, isNumber := m.Value.(number.Number)
	hasOwnSeparators := isNumber && n.IsPlain() && m.Style == value.Style{Fixed: true}
	if hasOwnSeparators && (place == tex.Number || place == tex.Length) {
		return funcs.TeX(n.Value.String())
	}
	return m.TeX
}

// settingsSince returns those up to last that came after start, as a chain of their own.
func settingsSince(start, last *tex.Setting) *tex.Setting {
	if last == start || last == nil {
		return nil
	}
	own := &tex.Setting{Name: last.Name, Arguments: last.Arguments, Before: settingsSince(start, last.Before)}
	if own.Before != nil {
		own.Index = own.Before.Index + 1
	}
	return own
}
