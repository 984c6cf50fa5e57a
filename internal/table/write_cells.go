package table

import (
	"cmp"
	"strings"

	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/internal/tex/place"
	"github.com/texsnip/snip/internal/tex/typeset"
)

// appendCell writes the cell of a row in slot i, and returns how many slots it takes.
func (w *writer) appendCell(b []byte, i, row int) (_ []byte, across int) {
	t := &w.slots[i]
	c := t.column
	if content := c.content(row); content != noContent {
		return append(b, w.contentCell(i, *content)...), max(content.Across, 1)
	}
	n, isNumber := c.numberAt(row)
	switch {
	case !isNumber:
		return w.appendText(b, i, c.text(row)), 1
	case t.numbers == padded:
		return t.digits.appendPadded(b, n), 1
	}
	return t.appendNumber(b, n, t.numbers, Style{}), 1
}

func (w *writer) appendText(b []byte, i int, text string) []byte {
	if text == "" {
		return b
	}
	t := &w.slots[i]
	tex := t.column.tex(text)
	if t.wraps && t.hasLongWord(text) {
		tex = (typeset.Face{}).Breakable(tex, t.width)
	}
	if t.spec.Type == 'l' && t.numbers == asText && strings.IndexByte(tex, '\n') < 0 {
		return append(b, tex...)
	}
	return append(b, w.text(i, tex)...)
}

// hasLongWord measures only the few cells that could have one.
func (t *slot) hasLongWord(text string) bool {
	const leastPerEm = 0.9 // characters
	return t.room.Word > t.width && float64(len(text)) > t.width*leastPerEm && (typeset.Face{}).Measure(text).Word > t.width
}

func (t *slot) appendNumber(b []byte, n number.Number, form numberForm, style Style) []byte {
	switch {
	case form == padded:
		return t.digits.appendStyled(b, n, style)
	case form == inS && style == Style{} && n.IsPlain() && !n.InBrackets():
		return appendSiunitx(b, n)
	}
	tex := style.around(t.digits.plain(n))
	if form == inS { // the author's own S column
		tex = "{" + tex + "}"
	}
	return append(b, tex...)
}

// contentCell writes a cell that is more than its value.
func (w *writer) contentCell(i int, c Content) string {
	t := &w.slots[i]
	if c.Across > 1 {
		c.Align = cmp.Or(c.Align, "c")
	}
	tex, isNumber := t.contentTeX(c)
	if t.wraps && c.Across <= 1 && !isNumber && (typeset.Face{}).MeasureTeX(tex).Word > t.width {
		tex = (typeset.Face{}).Breakable(tex, t.width)
	}
	if c.Fixed && !t.wraps && c.Width == "" && needsBox(tex) {
		const slack = 0.1
		tex = `\begin{minipage}[t]{` + em(max(t.width, blockWidth(tex))+slack) + `}\raggedright ` + tex + `\end{minipage}`
	}
	// Neither \multicolumn nor \multirow breaks lines by itself.
	if (c.Align != "" || c.Down != 0) && c.Width == "" && !strings.Contains(tex, `\begin{`) {
		tex = stack(place.Lines(tex), "t", cmp.Or(c.Align, "l"))
	}
	return w.dialect.cell(w, i, tex, isNumber, c)
}

// contentTeX returns what a cell says, in its style.
func (t *slot) contentTeX(c Content) (tex string, isNumber bool) {
	n, isNumber := t.column.numberAt(c.Row)
	if isNumber && !c.Fixed {
		form := t.numbers
		if form == inS && (c.Down != 0 || c.Align != "") { // siunitx does not see into those
			form = unaligned
		}
		return string(t.appendNumber(nil, n, form, c.Style)), true
	}
	tex = c.TeX
	if !c.Fixed {
		tex = t.column.tex(t.column.text(c.Row))
	}
	if style := c.Style; style != (Style{}) {
		tex = style.around(strings.Join(place.Lines(tex), style.After+"\\newline{}\n"+style.Before))
	}
	return t.indented(tex, c.indent), false
}

// indented moves text in by so many steps, with all its lines.
func (t *slot) indented(tex string, steps int) string {
	if steps == 0 || tex == "" {
		return tex
	}
	tex = strings.Repeat(`\quad `, steps) + tex
	if t.wraps {
		return `\hangindent=` + em(float64(steps)) + " " + tex
	}
	return tex
}

// centresText reports a slot of padded numbers, among which text looks best
// centred. Under the author's own spec it goes where that says.
func (w *writer) centresText(t *slot) bool { return t.numbers == padded && w.layout.spec == nil }

// text sets LaTeX that is no number in a slot.
func (w *writer) text(i int, tex string) string {
	t := &w.slots[i]
	switch {
	case tex == "" || t.wraps:
		return place.AsArgument(tex)
	case t.spec.Type == 'S' || w.centresText(t):
		return w.centred(i, stack(w.layout.wrap(tex, t.width), "t", "c"))
	case strings.Contains(tex, `\begin{`):
		return tex // the lines are those of its source
	}
	return stack(place.Lines(tex), "t", string(t.spec.Type))
}

// centred sets LaTeX in the middle of a column of numbers.
func (w *writer) centred(i int, tex string) string {
	if tex == "" {
		return ""
	}
	if guarded := w.dialect.inS(tex); guarded != "" && w.slots[i].spec.Type == 'S' {
		return guarded
	}
	return w.across(i, 1, "c", tex, 0)
}

// across sets LaTeX over n slots. If it is wider than a width that is given, it wraps.
func (w *writer) across(i, n int, align, tex string, width float64) string {
	if width > 0 && (typeset.Face{}).MeasureTeX(tex).Line > width {
		return w.dialect.across(w.slots[i:i+n], align, (typeset.Face{}).Breakable(tex, width), width)
	}
	return w.dialect.across(w.slots[i:i+n], align, tex, 0)
}

// stack sets lines above each other, with the top or bottom one on the baseline.
func stack(lines []string, baseline, align string) string {
	if len(lines) == 1 {
		return lines[0]
	}
	if !strings.ContainsAny(align, "lcr") {
		align = "l"
	}
	for i, line := range lines {
		if i > 0 && line != "" && continuesRowEnd(line[0]) {
			lines[i] = "{}" + line
		}
	}
	return `\makecell[` + baseline + align + "]{" + strings.Join(lines, `\\`) + "}"
}

// continuesRowEnd reports a character that the \\ before it would take as its own.
func continuesRowEnd(c byte) bool { return c == '[' || c == '*' }
