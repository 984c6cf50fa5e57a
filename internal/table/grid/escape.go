package grid

import (
	"strings"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/lazy"
	"github.com/texsnip/snip/internal/tex/check"
	"github.com/texsnip/snip/internal/tex/glyph"
)

// Escape returns text as LaTeX. With math, its well-formed formulas stay as they are.
func Escape(text string, math bool) string {
	if !math {
		return escapeText(text)
	}
	var tex strings.Builder
	for text != "" {
		before, kept, after := cutFormula(text)
		tex.WriteString(escapeText(before) + kept)
		text = after
	}
	return tex.String()
}

// escapeText writes a sign such as β as one would type it in a cell, which is text.
func escapeText(text string) string {
	const command = `\ensuremath`
	tex := string(funcs.Escape(text))
	if !strings.Contains(tex, command) {
		return tex
	}
	var typed strings.Builder
	for {
		before, rest, found := strings.Cut(tex, command)
		sign, after, closed := glyph.CutGroup(rest, '{', '}')
		if !found || !closed {
			return typed.String() + tex
		}
		typed.WriteString(before + "$" + sign + "$")
		tex = after
	}
}

var inDollars = lazy.Regexp(`\\.|\$(?:[^$\\]|\\.)+\$`)

// EnsureMath is the way back, for what has to work within a formula too.
func EnsureMath(tex string) string {
	return inDollars().ReplaceAllStringFunc(tex, func(found string) string {
		if found[0] != '$' {
			return found
		}
		return `\ensuremath{` + found[1:len(found)-1] + "}"
	})
}

// A formula hugs its dollar signs, which leaves out the prices in "$5 to $9".
var formulaForm = lazy.Regexp(`^\$((?:[^\s$\\]|\\.)|(?:[^\s$\\]|\\.)(?:[^$\\\n]|\\.)*(?:[^\s$\\]|\\.))\$`)

// twoPrices matches $5-$9, which hugs them too. In $\pm$0.2 and $-$3, a digit follows a formula.
var twoPrices = lazy.Regexp(`^\$[-+]?[\d.][^$\\^_]*\$[-+]?\.?\d`)

// cutFormula splits text around its first well-formed formula.
func cutFormula(text string) (before, found, after string) {
	for at := 0; ; at++ {
		i := strings.IndexByte(text[at:], '$')
		if i < 0 {
			return text, "", ""
		}
		at += i
		if m := formulaForm().FindStringSubmatch(text[at:]); m != nil && check.Formula(m[1]) && !twoPrices().MatchString(text[at:]) {
			end := at + len(m[1]) + len("$$")
			return text[:at], text[at:end], text[end:]
		}
	}
}
