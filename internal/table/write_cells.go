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
	if t.wraps && i == 0 && w.leadsSequel(t, row) {
		return append(b, w.overSequel(t, row)...), 1
	}
	if content := c.content(row); content != noContent {
		return append(b, w.contentCell(i, *content)...), max(content.Across, 1)
	}
	if t.printsDigits() {
		if typed, ok := c.typedAt(row); ok {
			b = append(appendMinus(b, typed.Negative), typed.Unsigned...)
			return t.appendPadding(b, typed.Places), 1
		}
	}
	n, isNumber := c.numberAt(row)
	switch {
	case !isNumber:
		return w.appendText(b, i, c.text(row)), 1
	case t.printsDigits() && isSimple(n):
		b = n.Value.AppendUnsigned(appendMinus(b, n.Value.Neg))
		return t.appendPadding(b, max(-n.Value.Exp(), 0)), 1
	}
	return w.appendNumber(b, t, n, t.numbers, Style{}), 1
}

func appendMinus(b []byte, negative bool) []byte {
	if negative {
		return append(b, "$-$"...)
	}
	return b
}

// appendPadding writes the room that a simple number leaves after its places.
func (t *slot) appendPadding(b []byte, places int) []byte {
	if t.numbers != padded {
		return b
	}
	return t.digits.appendPhantom(b, places, t.digits.widestTail)
}

// leadsSequel reports a name of several lines above a row that goes on with its figures.
func (w *writer) leadsSequel(t *slot, row int) bool {
	return w.layout.grid.marks[row].leads && w.layout.spec == nil && !t.column.content(row).Fixed && t.lines(row, w.layout.style.Face) > 1
}

// overSequel sets such a name with its last line on the row's, so that the
// estimate stands directly above its error.
func (w *writer) overSequel(t *slot, row int) string {
	content := *t.column.content(row)
	steps := content.indent
	content.Row, content.indent = row, 0
	tex, _ := w.contentTeX(t, content)
	tex = w.layout.style.Face.Breakable(tex, t.width-float64(steps+1))
	return `\parbox[b]{\linewidth}{\raggedright\hangindent=` + em(float64(steps+1)) + ` \strut ` + strings.Repeat(`\quad `, steps) + place.AsArgument(tex) + "}"
}

func (w *writer) appendText(b []byte, i int, text string) []byte {
	if text == "" {
		return b
	}
	t := &w.slots[i]
	tex := t.column.tex(text)
	if t.wraps && t.hasLongWord(text, w.layout.style.Face) {
		tex = w.layout.style.Face.Breakable(tex, t.width)
	}
	if t.holdsWords() && (!t.wraps || !w.withoutArray) && strings.IndexByte(tex, '\n') < 0 {
		return append(b, tex...)
	}
	return append(b, w.text(i, tex)...)
}

// hasLongWord measures only the few cells that could have one.
func (t *slot) hasLongWord(text string, face typeset.Face) bool {
	const leastPerEm = 0.9 // characters
	return t.room.Word > t.width && float64(len(text)) > t.width*leastPerEm && face.Measure(text).Word > t.width
}

func (w *writer) appendNumber(b []byte, t *slot, n number.Number, form numberForm, style Style) []byte {
	isOwnS := w.layout.spec != nil // which lacks the options for anything but bare values
	switch {
	case form == padded:
		return t.digits.appendPadded(b, n, style)
	case form == inS && isOwnS && (style != Style{} || !n.IsPlain() || n.InBrackets()):
		return append(b, "{"+style.around(t.digits.plain(n))+"}"...)
	case form == inS:
		return appendSiunitx(b, n, style)
	}
	return append(b, style.around(t.digits.plain(n))...)
}

// contentCell writes a cell that is more than its value.
func (w *writer) contentCell(i int, c Content) string {
	t := &w.slots[i]
	if c.Across > 1 {
		c.Align = cmp.Or(c.Align, "c")
	}
	tex, isNumber := w.contentTeX(t, c)
	if t.wraps && c.Across <= 1 && !isNumber && w.layout.style.Face.MeasureTeX(tex).Word > t.width {
		tex = w.layout.style.Face.Breakable(tex, t.width)
	}
	if c.Fixed && !t.wraps && c.Width == "" && needsBox(tex) {
		const slack = 0.1
		tex = `\begin{minipage}[t]{` + em(max(t.width, blockWidth(tex, w.layout.style.Face))+slack) + `}\raggedright ` + tex + `\end{minipage}`
	}
	// Neither \multicolumn nor \multirow breaks lines by itself.
	if (c.Align != "" || c.Down != 0) && c.Width == "" && !strings.Contains(tex, `\begin{`) {
		tex = w.stack(place.Lines(tex), "t", cmp.Or(c.Align, "l"))
	}
	return w.dialect.cell(w, i, tex, isNumber, c)
}

// contentTeX returns what a cell says, in its style.
func (w *writer) contentTeX(t *slot, c Content) (tex string, isNumber bool) {
	n, isNumber := t.column.numberAt(c.Row)
	if isNumber && !c.Fixed {
		form := t.numbers
		if form == inS && (c.Down != 0 || c.Align != "") { // siunitx does not see into those
			form = flushRight
		}
		return string(w.appendNumber(nil, t, n, form, c.Style)), true
	}
	tex = c.TeX
	if !c.Fixed {
		tex = t.column.tex(t.column.text(c.Row))
	}
	if style := c.Style; style != (Style{}) {
		if t.wraps && tex != "" { // what is joined to it has to break too
			tex, style = style.joinedTo(tex), Style{Before: style.Before, After: style.After, Wide: style.Wide}
		}
		lines := place.Lines(tex)
		for i, line := range lines {
			if t.wraps {
				lines[i] = w.breakableIn(style, line, t.width)
			}
		}
		tex = style.around(strings.Join(lines, style.After+"\\newline{}\n"+style.Before))
	}
	return t.indented(tex, c.indent), false
}

// breakableIn lets a line break within a style. An underline is a box, so it ends at each break.
func (w *writer) breakableIn(style Style, line string, width float64) string {
	const seam = `\allowbreak{}`
	if style.Wide {
		width /= typeset.Bold
	}
	line = w.layout.style.Face.Breakable(line, width)
	if !strings.Contains(style.Before, underline.Before) {
		return line
	}
	return strings.ReplaceAll(strings.Join(typeset.Words(line), seam), seam, style.After+seam+style.Before)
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

// text sets LaTeX that is no number in a slot.
func (w *writer) text(i int, tex string) string {
	t := &w.slots[i]
	lines := place.Lines(tex)
	if t.numbers != asText { // a remark must not widen a column of numbers
		lines = w.layout.wrap(tex, w.layout.wrapWidth(t))
	}
	switch {
	case tex == "":
		return ""
	case t.wraps && w.layout.spec == nil:
		return w.dialect.ragged(place.AsArgument(tex))
	case t.wraps:
		return place.AsArgument(tex)
	case t.spec.Type == 'S':
		return w.inS(i, w.stack(lines, "t", "c"))
	case strings.Contains(tex, `\begin{`):
		return tex // the lines are those of its source
	}
	return w.stack(lines, "t", string(t.spec.Type))
}

// inS sets LaTeX in the middle of an S column.
func (w *writer) inS(i int, tex string) string {
	if tex == "" {
		return ""
	}
	if guarded := w.dialect.inS(tex); guarded != "" {
		return guarded
	}
	return w.across(i, 1, "c", tex, 0)
}

// across sets LaTeX over n slots. If it is wider than a width that is given, it wraps.
func (w *writer) across(i, n int, align, tex string, width float64) string {
	if width > 0 && w.layout.style.Face.MeasureTeX(tex).Line > width {
		return w.dialect.across(w.slots[i:i+n], align, w.layout.style.Face.Breakable(tex, width), width)
	}
	return w.dialect.across(w.slots[i:i+n], align, tex, 0)
}

// stack sets lines above each other, with the top or bottom one on the baseline.
func (w *writer) stack(lines []string, baseline, align string) string {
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
	if w.withoutMakecell {
		return `\begin{tabular}[` + baseline + "]{@{}" + align + "@{}}" + strings.Join(lines, `\\`) + `\end{tabular}`
	}
	return `\makecell[` + baseline + align + "]{" + strings.Join(lines, `\\`) + "}"
}

// continuesRowEnd reports a character that the \\ before it would take as its own.
func continuesRowEnd(c byte) bool { return c == '[' || c == '*' }
