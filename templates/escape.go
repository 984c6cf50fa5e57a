package templates

import (
	"errors"
	"fmt"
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
		return e.text(v, p, out.t)
	case place.Math:
		return e.math(v, p)
	case place.Number:
		return e.number(v)
	case place.Unit:
		return e.unit(v)
	}
	return e.literal(v, p, out.last)
}

func (e *Engine) text(v any, p place.Place, t *Template) (string, error) {
	if p.Kind == place.Code && value.IsNumber(value.Indirect(v)) {
		d, err := value.Number(v)
		return d.Fixed(), err
	}
	tex, err := e.Library.Escape(v)
	s := string(tex)
	if _, isText := v.(string); isText && p.Cell {
		s = place.AsCell(s)
	}
	if _, isText := v.(string); isText && p.Numeric {
		if _, notNumber := value.Number(v); notNumber != nil {
			s = "{" + s + "}"
		}
	}
	if _, formatted := v.(funcs.TeX); formatted && p.Numeric {
		s, _ = e.unformat(s)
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

func (e *Engine) math(v any, p place.Place) (string, error) {
	s, err := e.Library.Math(v)
	if p.Tight && len(s) > 1 && !strings.HasPrefix(string(s), `\`) || p.Tight && value.IsQuantity(v) {
		s = "{" + s + "}"
	}
	return string(s), err
}

// number gives siunitx a number, with its uncertainty if it has one.
func (e *Engine) number(v any) (string, error) {
	if tex, ok := v.(funcs.TeX); ok { // from formatFloat, perhaps
		s, ok := e.unformat(string(tex))
		if s = strings.ReplaceAll(s, glyph.Minus, "-"); !ok && (strings.Contains(s, "{,}") || strings.Contains(s, `\mbox`)) {
			return "", errors.New("siunitx sets the separators itself; pass the number without formatting it")
		}
		return s, nil
	}
	q, err := value.Quantity(e.Library.Units, v)
	if err != nil {
		return "", fmt.Errorf("siunitx needs a number here: %w", err)
	}
	if !q.Unit().IsZero() {
		return "", fmt.Errorf("siunitx needs a bare number here, not %q; quantity prints both number and unit", q)
	}
	return reading.Input(q.Reading()), nil
}

// unformat undoes formatInt and formatFloat, and reports whether that gave a number.
func (e *Engine) unformat(tex string) (string, bool) {
	f := numfmt.New(e.Library.Numbers.Thousands, e.Library.Numbers.Point, e.Library.Numbers.Lakh)
	plain := strings.NewReplacer(glyph.Minus, "-", f.Thousands, "", f.Point, ".").Replace(tex)
	if d, err := number.ParseDecimal(plain); err == nil && (f.Decimal(d) == tex || f.Ungrouped().Decimal(d) == tex) {
		return plain, true
	}
	return tex, false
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
