package templates

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/internal/tex/glyph"
	"github.com/texsnip/snip/internal/tex/numfmt"
	"github.com/texsnip/snip/internal/tex/place"
	"github.com/texsnip/snip/internal/tex/reading"
	"github.com/texsnip/snip/internal/tex/unittex"
	"github.com/texsnip/snip/internal/value"
)

// escape returns v as the place that out has reached calls for.
func (e *Engine) escape(v any, out *printer) (string, error) {
	p := out.scanner.Place()
	_, isTeX := v.(funcs.TeX)
	if !isTeX && p.Kind != place.Verbatim && p.Kind != place.Comment && glyph.EndsInBackslash(out.last) {
		return "", errors.New("a backslash stands right before the value, which would make it a command; use command or raw")
	}
	switch p.Kind {
	case place.Text, place.Code:
		return e.text(v, &p, out.t)
	case place.Math:
		return e.math(v, p)
	case place.Number:
		return e.number(v)
	case place.Unit:
		return e.unit(v)
	}
	return e.literal(v, p, out.last)
}

func (e *Engine) text(v any, p *place.Place, t *Template) (string, error) {
	if p.Kind == place.Code && value.IsBareNumber(value.Indirect(v)) {
		return value.Fixed(v)
	}
	if p.Kind == place.Code && !p.Numeric { // coordinates that printf has made of cells, say
		v = value.Plain(v)
	}
	tex, err := e.Library.Escape(v)
	s := string(tex)
	if p.Cell || p.Numeric {
		s = e.inTable(v, s, p)
	}
	if p.Boxed && err == nil {
		s, err = place.AsBoxed(s)
	}
	if p.Centred {
		s = place.AsCentred(s)
	}
	if p.Argument {
		s = place.AsArgument(s)
	}
	if p.Heading && !strings.Contains(s, `\texorpdfstring`) && t.hyperref() {
		s = place.AsHeading(s)
	}
	if p.Bracket {
		s = place.AsOption(s)
	}
	return s, err
}

// inTable fits tex, the LaTeX of v, to a cell of a hand-written table.
func (e *Engine) inTable(v any, tex string, p *place.Place) string {
	if _, formatted := v.(funcs.TeX); formatted && p.Numeric {
		return e.unformat(tex)
	}
	typed, isText := value.Typed(v).(string)
	if isText && p.Cell {
		tex = place.AsCell(tex)
	}
	// siunitx may read text as a number only if it is one as programs write them.
	if isText && p.Numeric {
		if _, notDecimal := number.ParseDecimal(strings.TrimSpace(typed)); notDecimal != nil {
			return "{" + tex + "}"
		}
	}
	return tex
}

func (e *Engine) math(v any, p place.Place) (string, error) {
	s, err := e.Library.Math(v)
	if p.Tight && len(s) > 1 && !strings.HasPrefix(string(s), `\`) || p.Tight && value.IsQuantity(v) {
		s = "{" + s + "}"
	}
	return string(s), err
}

// formattedSigns are what formatFloat may write, and siunitx cannot read.
var formattedSigns = []string{"{,}", `\mbox`, `\ensuremath`, `\%`, `\$`}

// number gives siunitx a number, with its uncertainty if it has one.
func (e *Engine) number(v any) (string, error) {
	if tex, ok := v.(funcs.TeX); ok { // from formatFloat, perhaps
		s := strings.ReplaceAll(e.unformat(string(tex)), glyph.Minus, "-")
		if slices.ContainsFunc(formattedSigns, func(sign string) bool { return strings.Contains(s, sign) }) {
			return "", errors.New("siunitx sets the separators itself; pass the number without formatting it")
		}
		return s, nil
	}
	if n, err := value.Marked(v); err == nil && n.Currency() != "" {
		return "", fmt.Errorf("siunitx needs a bare number here, not %q; num prints the currency too, and float64 drops it", n)
	}
	if value.IsNumber(v) {
		v = value.Shown(v)
	}
	q, err := value.Quantity(e.Library.Units, value.Bare(v))
	if err != nil {
		return "", fmt.Errorf("siunitx needs a number here: %w", err)
	}
	if !q.Unit().IsZero() {
		return "", fmt.Errorf("siunitx needs a bare number here, not %q; quantity prints both number and unit", q)
	}
	return reading.Input(q.Reading()), nil
}

// unformat undoes formatInt and formatFloat. It leaves other LaTeX as it is.
func (e *Engine) unformat(tex string) string {
	f := numfmt.New(e.Library.Numbers.Thousands, e.Library.Numbers.Point, e.Library.Numbers.Lakh)
	if n, ok := f.Read(tex); ok {
		return n.Value.String()
	}
	return tex
}

func (e *Engine) unit(v any) (string, error) {
	if tex, ok := v.(funcs.TeX); ok {
		return string(tex), nil
	}
	u, err := value.Unit(e.Library.Units, v)
	return unittex.Siunitx(u, "", false), err
}

// literal serves the places where TeX reads characters, and not text.
func (e *Engine) literal(v any, p place.Place, before string) (string, error) {
	if p.Kind == place.Key { // as label and ref take it
		v = value.Plain(v)
	}
	s, trusted, err := e.characters(v)
	switch {
	case err != nil:
		return "", err
	case p.Kind == place.Comment:
		return place.AsComment(s), nil
	case p.Kind == place.Verbatim && p.Slide && strings.Contains(s, `\end{frame}`):
		return "", errors.New(`the value holds \end{frame}, at which beamer would end the frame`)
	case p.Kind == place.Verbatim:
		return s, place.CheckVerbatim(before[max(0, len(before)-len(p.End)+1):], s, p.End)
	case trusted:
		// Text that was escaped too early, by include or print, is still text.
		plain := glyph.Plain(s)
		if string(funcs.Escape(plain)) != s {
			return s, nil
		}
		s = plain
	}
	switch p.Kind {
	case place.URL:
		return place.AsURL(s, p.BareURL), nil
	case place.Path:
		return place.AsPath(s)
	}
	return place.AsKey(s), nil
}

func (e *Engine) characters(v any) (s string, trusted bool, err error) {
	if _, ok := v.(funcs.Fragment); ok {
		tex, err := e.Library.Escape(v)
		return string(tex), true, err
	}
	s, err = value.Text(v)
	return s, false, err
}
