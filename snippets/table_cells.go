package snippets

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/texsnip/snip/internal/tex/place"
	"github.com/texsnip/snip/internal/tex/typeset"
)

func (s *section) appendCell(b []byte, i, row int) []byte {
	t := &s.slots[i]
	text, _ := t.shown(row)
	if t.special != nil {
		if c := t.special[row]; c != nil {
			return append(b, s.specialCell(i, text, *c)...)
		}
	}
	if text == "" {
		return b
	}
	if t.numbers != asText {
		if b, ok := t.appendNumber(b, text, false); ok {
			return b
		}
	}
	tex := s.cellTeX(t.column, text)
	if t.wraps && float64(len(text)) > t.width*0.9 && t.look.Word > t.width && typeset.Measure(text).Word > t.width {
		tex = typeset.Breakable(tex, t.width)
	}
	if t.Type == 'l' && t.numbers == asText && strings.IndexByte(tex, '\n') < 0 {
		return append(b, tex...)
	}
	return append(b, s.aside(i, tex)...)
}

// appendNumber reports false, and appends nothing, if text is not a number.
func (t *slot) appendNumber(b []byte, text string, bold bool) ([]byte, bool) {
	d := &t.look.digits
	n, ok := d.parse(text)
	switch {
	case !ok:
		return b, false
	case t.numbers == padded:
		return d.appendPadded(b, n, bold), true
	case t.numbers == inS && !bold && n.Prefix+n.Currency+n.Error+n.Suffix == "":
		return d.appendSiunitx(b, n), true
	}
	tex := string(d.appendPlain(nil, n))
	if bold {
		tex = `\textbf{` + tex + "}"
	}
	if t.numbers == inS { // the author's own S column
		tex = "{" + tex + "}"
	}
	return append(b, tex...), true
}

// aside sets text in a slot. Among numbers it is centred.
func (s *section) aside(i int, tex string) string {
	t := &s.slots[i]
	switch {
	case tex == "" || t.wraps:
		return place.AsArgument(tex)
	case t.Type == 'S' || t.numbers == padded && s.spec == nil:
		return s.centred(i, s.stack(s.wrapIfFitting(tex, t.width), "t", "c"))
	case strings.Contains(tex, `\begin{`):
		return tex // the lines are those of its source
	}
	return s.stack(place.Lines(tex), "t", string(t.Type))
}

func (s *section) wrapIfFitting(tex string, width float64) []string {
	if s.Fit == "none" || s.Fit == "scale" || s.spec != nil || s.RowsOnly {
		return place.Lines(tex)
	}
	return typeset.Wrap(tex, width+0.01)
}

// centred sets LaTeX in the middle of a column of numbers.
func (s *section) centred(i int, tex string) string {
	switch t := &s.slots[i]; {
	case tex == "":
		return ""
	case t.Type == 'S' && s.env == "tblr":
		return "{{{" + tex + "}}}"
	case t.Type == 'S' && !strings.Contains(tex, `\\`): // under REVTeX, siunitx would choke on a line break
		return "{" + tex + "}"
	}
	return s.across(i, 1, "c", tex, 0)
}

// stack sets lines above each other, with the top or bottom one on the baseline.
func (s *section) stack(lines []string, baseline, align string) string {
	if len(lines) == 1 {
		return lines[0]
	}
	if !strings.ContainsAny(align, "lcr") {
		align = "l"
	}
	for i, line := range lines[1:] {
		if strings.HasPrefix(line, "[") || strings.HasPrefix(line, "*") {
			lines[i+1] = "{}" + line
		}
	}
	return `\makecell[` + baseline + align + "]{" + strings.Join(lines, `\\`) + "}"
}

// across sets LaTeX over n slots. If it is wider than a width that is given, it wraps.
func (s *section) across(i, n int, align, tex string, width float64) string {
	wraps := width > 0 && typeset.MeasureTeX(tex).Line > width
	if wraps {
		tex = typeset.Breakable(tex, width)
	}
	if s.env == "tblr" {
		if wraps {
			align += ",wd=" + em(width)
		}
		return `\SetCell[c=` + strconv.Itoa(n) + "]{" + align + "} {" + tex + "}" + strings.Repeat(" &", n-1)
	}
	if wraps {
		align = `>{\raggedright\arraybackslash}p{` + em(width) + "}"
	}
	return `\multicolumn{` + strconv.Itoa(n) + "}{" + s.slots[i].Left + align + s.slots[i+n-1].Right + "}{" + tex + "}"
}

func (s *section) specialCell(i int, text string, c special) string {
	t := &s.slots[i]
	tex, isNumber := c.tex, false
	if !c.fixed {
		plain := *t
		if plain.numbers == inS && (c.down != 0 || c.align != "") {
			plain.numbers = unaligned
		}
		var number []byte
		if t.numbers != asText {
			number, isNumber = plain.appendNumber(nil, text, c.bold)
		}
		if tex = string(number); !isNumber {
			tex = s.cellTeX(t.column, text)
		}
	}
	if c.bold && !isNumber && tex != "" {
		tex = `\textbf{` + strings.Join(place.Lines(tex), "}\\newline{}\n\\textbf{") + "}"
	}
	if t.wraps && c.across <= 1 && !isNumber && typeset.MeasureTeX(tex).Word > t.width {
		tex = typeset.Breakable(tex, t.width)
	}
	if c.fixed && !t.wraps && c.width == "" && needsBox(tex) {
		tex = `\begin{minipage}[t]{` + em(max(t.width, blockWidth(tex))+0.1) + `}\raggedright ` + tex + `\end{minipage}`
	}
	align := c.align
	if c.across > 1 {
		align = cmp.Or(align, "c")
	}
	if (align != "" || c.down != 0) && c.width == "" && !strings.Contains(tex, `\begin{`) {
		tex = s.stack(place.Lines(tex), "t", cmp.Or(align, "l"))
	}
	if s.env == "tblr" {
		return s.tblrCell(i, tex, align, isNumber, c)
	}
	if c.down != 0 {
		tex = `\multirow{` + strconv.Itoa(c.down) + "}{" + cmp.Or(string(c.width), "*") + "}{" + tex + "}"
	}
	color := ""
	if c.color != "" {
		color = `\cellcolor` + string(c.color)
	}
	switch {
	case align != "":
		return s.across(i, max(c.across, 1), align, color+tex, 0)
	case isNumber && (t.numbers != inS || c.down == 0):
		return color + tex
	case t.Type == 'S' || t.numbers == padded && s.spec == nil && c.down == 0:
		return s.centred(i, color+s.stack(s.wrapIfFitting(tex, t.width), "t", "c"))
	case c.down != 0:
		return color + tex
	}
	return color + s.aside(i, tex)
}

// needsBox reports content, such as a list, that cannot be cut into lines.
func needsBox(tex string) bool {
	return !strings.Contains(tex, `\begin{minipage}`) && (strings.Contains(tex, `\begin{`) && paragraphStuff().MatchString(tex) ||
		slices.ContainsFunc(place.Lines(tex), paragraphStuff().MatchString))
}

// blockWidth leaves room for the indent of a list, or the number of an equation.
func blockWidth(tex string) float64 {
	return min(typeset.MeasureTeX(tex).Line+4*float64(min(strings.Count(tex, `\begin{`), 1)), 18)
}

func (s *section) tblrCell(i int, tex, align string, isNumber bool, c special) string {
	keys := []string{align}
	if c.color != "" {
		keys = append(keys, "bg="+s.tblrColor(c.color))
	}
	if c.width != "" {
		keys = append(keys, "wd="+string(c.width))
	}
	settings := strings.Trim(strings.Join(keys, ","), ",")
	switch {
	case settings == "" && c.down == 0 && isNumber:
		return tex
	case settings == "" && c.down == 0:
		return s.aside(i, tex)
	case s.slots[i].Type == 'S':
		tex = "{{" + tex + "}}"
	}
	across := max(c.across, 1)
	return fmt.Sprintf(`\SetCell[r=%d,c=%d]{%s} {%s}%s`, max(c.down, 1), across, settings, tex, strings.Repeat(" &", across-1))
}
