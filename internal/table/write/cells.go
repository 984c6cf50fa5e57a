package write

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/internal/table/digits"
	"github.com/texsnip/snip/internal/table/fit"
	"github.com/texsnip/snip/internal/table/grid"
	"github.com/texsnip/snip/internal/tex/escape"
	"github.com/texsnip/snip/internal/tex/metrics"
)

// appendCell writes the cell of a row in slot i, and returns how many slots it takes.
func (w *writer) appendCell(b []byte, i, row int) (_ []byte, across int) {
	t := &w.slots[i]
	c := t.Column
	if t.Wraps && i == 0 && w.leadsSequel(t, row) {
		return append(b, w.overSequel(t, row)...), 1
	}
	if content := c.Content(row); content != grid.NoContent {
		return append(b, w.contentCell(i, *content)...), max(content.Across, 1)
	}
	if t.PrintsDigits() {
		if typed, ok := c.TypedAt(row); ok {
			b = append(appendMinus(b, typed.Negative), typed.Unsigned...)
			return t.AppendPadding(b, typed.Places), 1
		}
	}
	n, isNumber := c.NumberAt(row)
	switch {
	case !isNumber:
		return w.appendText(b, i, c.Text(row)), 1
	case t.PrintsDigits() && digits.IsSimple(n):
		b = n.Value.AppendUnsigned(appendMinus(b, n.Value.Neg))
		return t.AppendPadding(b, max(-n.Value.Exp(), 0)), 1
	}
	return w.appendNumber(b, t, n, t.Numbers, grid.Style{}), 1
}

func appendMinus(b []byte, negative bool) []byte {
	if negative {
		return append(b, "$-$"...)
	}
	return b
}

// leadsSequel reports a name of several lines above a row that goes on with its figures.
func (w *writer) leadsSequel(t *fit.Slot, row int) bool {
	return w.layout.Grid.Marks[row].Leads && w.layout.Spec == nil && !t.Column.Content(row).Fixed && t.Lines(row, w.layout.Style.Face) > 1
}

// overSequel sets such a name with its last line on the row's, so that the
// estimate stands directly above its error.
func (w *writer) overSequel(t *fit.Slot, row int) string {
	content := *t.Column.Content(row)
	steps := content.Indent
	content.Row, content.Indent = row, 0
	tex, _ := w.contentTeX(t, content)
	tex = w.layout.Style.Face.Breakable(tex, t.Width-float64(steps+1))
	return `\parbox[b]{\linewidth}{\raggedright\hangindent=` + fit.Em(float64(steps+1)) + ` \strut ` + strings.Repeat(`\quad `, steps) + escape.AsArgument(tex) + "}"
}

func (w *writer) appendText(b []byte, i int, text string) []byte {
	if text == "" {
		return b
	}
	t := &w.slots[i]
	tex := t.Column.TeX(text)
	if t.Wraps && t.HasLongWord(text, w.layout.Style.Face) {
		tex = w.layout.Style.Face.Breakable(tex, t.Width)
	}
	if t.HoldsWords() && (!t.Wraps || w.wrapsByItself) && strings.IndexByte(tex, '\n') < 0 {
		return append(b, tex...)
	}
	return append(b, w.text(i, tex)...)
}

func (w *writer) appendNumber(b []byte, t *fit.Slot, n number.Number, form fit.NumberForm, style grid.Style) []byte {
	isOwnS := w.layout.Spec != nil // which lacks the options for anything but bare values
	switch {
	case form == fit.Padded:
		return t.Digits.AppendPadded(b, n, style)
	case form == fit.InS && isOwnS && (style != grid.Style{} || !n.IsPlain() || n.InBrackets()):
		return append(b, "{"+style.Around(t.Digits.Plain(n))+"}"...)
	case form == fit.InS:
		return digits.AppendSiunitx(b, n, style)
	}
	return append(b, style.Around(t.Digits.Plain(n))...)
}

// contentCell writes a cell that is more than its value.
func (w *writer) contentCell(i int, c grid.Content) string {
	t := &w.slots[i]
	if c.Across > 1 {
		c.Align = cmp.Or(c.Align, "c")
	}
	tex, isNumber := w.contentTeX(t, c)
	if t.Wraps && c.Across <= 1 && !isNumber && w.layout.Style.Face.MeasureTeX(tex).Word > t.Width {
		tex = w.layout.Style.Face.Breakable(tex, t.Width)
	}
	if c.Fixed && !t.Wraps && c.Width == "" && fit.NeedsBox(tex) {
		const slack = 0.1
		tex = `\begin{minipage}[t]{` + fit.Em(max(t.Width, fit.BlockWidth(tex, w.layout.Style.Face))+slack) + `}\raggedright ` + tex + `\end{minipage}`
	}
	// Neither \multicolumn nor \multirow breaks lines by itself.
	if (c.Align != "" || c.Down != 0) && c.Width == "" && !strings.Contains(tex, `\begin{`) {
		tex = w.stack(escape.Lines(tex), "t", cmp.Or(c.Align, "l"))
	}
	if w.layout.Setting.Tagged && c.Rows > 1 {
		tex, isNumber = `\tagpdfsetup{table/multirow=`+strconv.Itoa(c.Rows)+"}"+tex, isNumber && t.Numbers != fit.InS
	}
	return w.dialect.cell(w, i, tex, isNumber, c)
}

// contentTeX returns what a cell says, in its style.
func (w *writer) contentTeX(t *fit.Slot, c grid.Content) (tex string, isNumber bool) {
	n, isNumber := t.Column.NumberAt(c.Row)
	if isNumber && !c.Fixed {
		form := t.Numbers
		if form == fit.InS && (c.Down != 0 || c.Align != "") { // siunitx does not see into those
			form = fit.FlushRight
		}
		return string(w.appendNumber(nil, t, n, form, c.Style)), true
	}
	tex = c.TeX
	if !c.Fixed {
		tex = t.Column.TeX(t.Column.Text(c.Row))
	}
	if style := c.Style; style != (grid.Style{}) {
		if t.Wraps && tex != "" { // what is joined to it has to break too
			tex, style = style.JoinedTo(tex), grid.Style{Before: style.Before, After: style.After, Wide: style.Wide}
		}
		lines := escape.Lines(tex)
		for i, line := range lines {
			if t.Wraps {
				lines[i] = w.breakableIn(style, line, t.Width)
			}
		}
		tex = style.Around(strings.Join(lines, style.After+"\\newline{}\n"+style.Before))
	}
	return t.Indented(tex, c.Indent), false
}

// breakableIn lets a line break within a style. An underline is a box, so it ends at each break.
func (w *writer) breakableIn(style grid.Style, line string, width float64) string {
	const seam = `\allowbreak{}`
	if style.Wide {
		width /= metrics.Bold
	}
	line = w.layout.Style.Face.Breakable(line, width)
	if !strings.Contains(style.Before, grid.Underline.Before) {
		return line
	}
	return strings.ReplaceAll(strings.Join(metrics.Words(line), seam), seam, style.After+seam+style.Before)
}

// text sets LaTeX that is no number in a slot.
func (w *writer) text(i int, tex string) string {
	t := &w.slots[i]
	lines := escape.Lines(tex)
	if t.Numbers != fit.AsText { // a remark must not widen a column of numbers
		lines = w.layout.Wrap(tex, w.layout.WrapWidth(t))
	}
	switch {
	case tex == "":
		return ""
	case t.Wraps && w.layout.Spec == nil:
		return w.dialect.ragged(escape.AsArgument(tex), t.Width)
	case t.Wraps:
		return escape.AsArgument(tex)
	case t.Spec.Type == 'S':
		return w.inS(i, w.stack(lines, "t", "c"))
	case strings.Contains(tex, `\begin{`):
		return tex // the lines are those of its source
	}
	return w.stack(lines, "t", string(t.Spec.Type))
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
	if width > 0 && w.layout.Style.Face.MeasureTeX(tex).Line > width {
		return w.dialect.across(w.slots[i:i+n], align, w.layout.Style.Face.Breakable(tex, width), width)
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
	switch {
	case w.layout.Setting.Tagged:
		return stackInBoxes(lines, baseline, align, `\pdffakespace`) // which parts the lines for a reader, and takes no room
	case w.layout.Look.Env == "tblr": // in which a tabular stops TeX of 2026, once colortbl is loaded
		return stackInBoxes(lines, baseline, align, "")
	case w.layout.Style.Padding > 0 && baseline == "b": // the class would add that for a tabular within the cell too
		return stackInBoxes(lines, baseline, align, "")
	}
	if w.withoutMakecell {
		return `\begin{tabular}[` + baseline + "]{@{}" + align + "@{}}" + strings.Join(lines, `\\`) + `\end{tabular}`
	}
	return `\makecell[` + baseline + align + "]{" + strings.Join(lines, `\\`) + "}"
}

// continuesRowEnd reports a character that the \\ before it would take as its own.
func continuesRowEnd(c byte) bool { return c == '[' || c == '*' }

// stackInBoxes sets lines without a tabular of their own. In a tagged PDF, one would be read as a table, and stop a longtable.
func stackInBoxes(lines []string, baseline, align, lineEnd string) string {
	if baseline == "t" {
		return `\vtop{\hbox{\strut ` + strings.Join(lines, lineEnd+`}\hbox{\strut `) + "}}"
	}
	return `\shortstack[` + align + `]{\strut ` + strings.Join(lines, lineEnd+`\\[-3pt]\strut `) + "}"
}
