package templates

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/internal/tex"
	"github.com/texsnip/snip/internal/tex/escape"
	"github.com/texsnip/snip/internal/tex/glyph"
	"github.com/texsnip/snip/internal/tex/numbers"
	"github.com/texsnip/snip/internal/tex/preamble"
	"github.com/texsnip/snip/internal/tex/unittex"
	"github.com/texsnip/snip/internal/value"
	"github.com/texsnip/snip/units"
)

// escape returns v as the place that out has reached calls for. If the author has composed it, its commas part a list.
func (e *Engine) escape(v any, out *printer, composed bool) (string, error) {
	p := out.scanner.Place()
	if p.Item && p.Kind == tex.Text && composed {
		p.Item = false
	}
	_, isTeX := v.(funcs.TeX)
	if !isTeX && p.Kind != tex.Verbatim && p.Kind != tex.Comment && glyph.EndsInBackslash(out.last) {
		return "", errors.New("a backslash stands right before the value, which would make it a command; use command or raw")
	}
	switch p.Kind {
	case tex.Text, tex.Code, tex.Length:
		return e.text(v, &p, out.t)
	case tex.Math:
		return e.math(v, p, strings.HasSuffix(out.last, "$"))
	case tex.Number:
		return e.number(v)
	case tex.Unit:
		return e.unit(v)
	case tex.Color, tex.ColorValue:
		return e.color(v, p)
	}
	return e.literal(v, p, out.last)
}

func (e *Engine) text(v any, p *tex.Place, t *Template) (string, error) {
	if p.Kind != tex.Text && value.IsBareNumber(value.Indirect(v)) {
		return value.Fixed(v)
	}
	if p.Kind != tex.Text && !p.Numeric { // coordinates that printf has made of cells, say
		v = value.Plain(v)
	}
	latex, err := e.Library.Escape(v)
	s := string(latex)
	if p.Kind == tex.Length {
		s = e.bare(s)
	}
	if p.Cell || p.Numeric {
		s = e.inTable(v, s, p)
	}
	if p.Boxed && err == nil {
		s, err = escape.AsBoxed(s)
	}
	if p.Centred {
		s = escape.AsCentred(s)
	}
	if p.Argument {
		s = escape.AsArgument(s)
	}
	if p.Heading && !strings.Contains(s, `\texorpdfstring`) && t.hyperref() {
		s = escape.AsHeading(s)
	}
	return enclose(s, p), err
}

// enclose keeps LaTeX from ending the list or the option that it stands in, and
// from being taken as an argument.
func enclose(latex string, p *tex.Place) string {
	if p.Item {
		if item := escape.AsItem(latex); item != latex {
			return item
		}
	}
	switch {
	case p.Bracket:
		return escape.AsOption(latex)
	case p.Open && strings.HasPrefix(latex, "{"):
		return `\relax` + latex
	}
	return latex
}

// bare returns a formatted number, perhaps with the unit of a length, as TeX reads one.
func (e *Engine) bare(latex string) string {
	digits := strings.TrimRightFunc(latex, unicode.IsLetter)
	if plain := e.unformat(digits); plain != digits {
		return plain + latex[len(digits):]
	}
	// Coordinates, say. With any other markup it may be a label, and needs its true minus.
	if plain := strings.ReplaceAll(latex, glyph.Minus, "-"); !strings.ContainsAny(plain, `\{`) {
		return plain
	}
	return latex
}

func (e *Engine) color(v any, p tex.Place) (string, error) {
	s, trusted, err := e.characters(v)
	typed := s
	if trusted { // text that was escaped too early is still text
		typed = glyph.Plain(s)
	}
	digits, isHex := escape.AsColorValue(typed)
	switch {
	case err != nil:
		return "", err
	case isHex && p.Kind == tex.ColorValue:
		return digits, nil
	case isHex:
		return enclose(escape.AsColor(typed), &p), nil
	case trusted:
		return e.bare(s), nil
	}
	return enclose(escape.AsKey(s), &p), nil
}

// inTable fits latex, the LaTeX of v, to a cell of a hand-written table.
func (e *Engine) inTable(v any, latex string, p *tex.Place) string {
	if _, formatted := v.(funcs.TeX); formatted && p.Numeric {
		return e.unformat(latex)
	}
	typed, isText := value.Typed(v).(string)
	if isText && p.Cell {
		latex = escape.AsCell(latex)
	}
	// siunitx may read text as a number only if it is one as programs write them.
	if isText && p.Numeric {
		if _, notDecimal := number.ParseDecimal(strings.TrimSpace(typed)); notDecimal != nil {
			return "{" + latex + "}"
		}
	}
	return latex
}

func (e *Engine) math(v any, p tex.Place, afterDollar bool) (string, error) {
	s, err := e.Library.Math(v)
	if s == "" && (p.Tight || afterDollar) { // else $$ would open a display, and ^ take what follows
		return "{}", err
	}
	if p.Tight && len(s) > 1 && !strings.HasPrefix(string(s), `\`) || p.Tight && value.IsQuantity(v) {
		s = "{" + s + "}"
	}
	return string(s), err
}

// formattedSigns are what formatFloat may write, and siunitx cannot read.
var formattedSigns = []string{"{,}", `\mbox`, `\ensuremath`, `\%`, `\$`}

// number gives siunitx a number, with its uncertainty if it has one.
func (e *Engine) number(v any) (string, error) {
	if latex, ok := v.(funcs.TeX); ok { // from formatFloat, perhaps
		s := strings.ReplaceAll(e.unformat(string(latex)), glyph.Minus, "-")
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
	if q.Form() != units.Single || !numbers.SuitsSiunitx(q.Reading()) {
		return "", fmt.Errorf("siunitx cannot read %q as one number; quantity prints it", q)
	}
	return numbers.Input(q.Reading()), nil
}

// unformat undoes formatInt and formatFloat. It leaves other LaTeX as it is.
func (e *Engine) unformat(latex string) string {
	f := numbers.New(e.Library.Numbers.Thousands, e.Library.Numbers.Point, e.Library.Numbers.Lakh)
	if n, ok := f.Read(latex); ok {
		return n.Value.String()
	}
	return latex
}

func (e *Engine) unit(v any) (string, error) {
	if latex, ok := v.(funcs.TeX); ok {
		return string(latex), nil
	}
	u, err := value.Unit(e.Library.Units, v)
	return unittex.Siunitx(u, "", false), err
}

// literal serves the places where TeX reads characters, and not text.
func (e *Engine) literal(v any, p tex.Place, before string) (string, error) {
	if p.Kind == tex.Key { // as label and ref take it
		v = value.Plain(v)
	}
	s, trusted, err := e.characters(v)
	switch {
	case err != nil:
		return "", err
	case p.Kind == tex.Comment && !trusted && strings.HasSuffix(before, preamble.Marker):
		return "", errors.New("the rest of this comment would go into the preamble as LaTeX; only raw text can")
	case p.Kind == tex.Comment:
		return escape.AsComment(s), nil
	case p.Kind == tex.Verbatim && p.Frozen:
		return escape.AsFrozen(s), escape.CheckVerbatim(before, s, p)
	case p.Kind == tex.Verbatim:
		return s, escape.CheckVerbatim(before, s, p)
	case trusted:
		// Text that was escaped too early, by include or print, is still text.
		plain := glyph.Plain(s)
		if string(funcs.Escape(plain)) != s {
			return s, nil
		}
		s = plain
	}
	switch p.Kind {
	case tex.URL:
		return enclose(escape.AsURL(s, p.BareURL), &p), nil
	case tex.Barcode:
		return escape.AsBarcode(s), nil
	case tex.Path:
		return escape.AsPath(s)
	}
	return escape.AsKey(s), nil
}

func (e *Engine) characters(v any) (s string, trusted bool, err error) {
	if _, ok := v.(funcs.Fragment); ok {
		latex, err := e.Library.Escape(v)
		return string(latex), true, err
	}
	s, err = value.Text(v)
	return s, false, err
}
