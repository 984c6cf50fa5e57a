package table

import (
	"strings"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/lazy"
	"github.com/texsnip/snip/internal/tex/check"
)

// Escape returns text as LaTeX. With math, its well-formed formulas stay as they are.
func Escape(text string, math bool) string {
	if !math {
		return string(funcs.Escape(text))
	}
	var tex strings.Builder
	for text != "" {
		before, formula, after := cutFormula(text)
		tex.WriteString(string(funcs.Escape(before)) + formula)
		text = after
	}
	return tex.String()
}

// A formula hugs its dollar signs and no digit follows it, which leaves out the
// prices in "$5 to $9".
var formulaForm = lazy.Regexp(`^\$((?:[^\s$\\]|\\.)|(?:[^\s$\\]|\\.)(?:[^$\\\n]|\\.)*(?:[^\s$\\]|\\.))\$(?:\D|$)`)

// cutFormula splits text around its first well-formed formula.
func cutFormula(text string) (before, formula, after string) {
	for at := 0; ; at++ {
		i := strings.IndexByte(text[at:], '$')
		if i < 0 {
			return text, "", ""
		}
		at += i
		if m := formulaForm().FindStringSubmatch(text[at:]); m != nil && check.Formula(m[1]) {
			end := at + len(m[1]) + len("$$")
			return text[:at], text[at:end], text[end:]
		}
	}
}
