package snippets

import (
	"cmp"
	"fmt"
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/place"
	"github.com/texsnip/snip/internal/typeset"
)

// The source is padded so that its & line up, but not for a cell wider than this.
const widestSource = 48

// alignSource measures the source of the first rows and of the headings.
func (s *section) alignSource() {
	var b []byte
	for i := range s.slots {
		t := &s.slots[i]
		widen := func(n int) {
			if n <= widestSource {
				t.source = max(t.source, n)
			}
		}
		for _, row := range slices.Concat(s.rows[:min(len(s.rows), 300)], s.summary, s.parts["head"]) {
			if c := t.special[row]; c == nil || c.across <= 1 {
				b = s.appendCell(b[:0], i, row)
				widen(len(b))
			}
		}
		if s.headed && len(s.rows) <= 300 && !s.RowsOnly {
			widen(len(s.heading(i)))
		}
	}
}

// body yields the lines of the given rows, with their rules and titles.
func (s *section) body(rows []int, stripe funcs.TeX) iter.Seq[funcs.TeX] {
	return func(yield func(funcs.TeX) bool) {
		var b []byte
		shade := true
		for i, row := range rows {
			var m mark
			if p := s.marks[row]; p != nil {
				m = *p
			}
			if s.marks != nil || s.airy || s.style == "grid" || len(s.summary) > 0 {
				for _, line := range s.above(row, m, i == 0) {
					if !yield(funcs.TeX(line)) {
						return
					}
				}
			}
			if shade = shade == m.merged && m.title == nil; shade && m.color == "" && !slices.Contains(s.summary, row) {
				m.color = stripe
			}
			for line := range s.linesOf(&b, row, m) {
				if !yield(line) {
					return
				}
			}
		}
	}
}

// titleWidth is the room, in em, that the title of a group may take in a narrow table.
const titleWidth = 20

// above returns the lines that stand above a row.
func (s *section) above(row int, m mark, first bool) []string {
	var lines []string
	whole := Rule{From: 1, To: len(s.slots)}
	rules := m.rules
	switch {
	case first && s.style != "plain": // the head or the top has its rule already
		rules = slices.DeleteFunc(slices.Clone(rules), func(r Rule) bool { return r == whole })
	case len(rules) > 0 || first:
	case len(s.summary) > 0 && row == s.summary[0]:
		rules = []Rule{whole}
	case s.style == "grid":
		rules = s.gridRules(m.covered)
	case s.style == "booktabs" && (m.title != nil || (m.space || s.airy && len(m.covered) == 0) && !s.stripes()):
		lines = append(lines, `\addlinespace`)
	}
	if len(rules) > 0 {
		lines = append(lines, s.rules(rules))
	}
	if m.title != nil && *m.title != "" {
		title := `\emph{` + place.AsArgument(*m.title) + "}"
		lines = append(lines, s.across(0, len(s.slots), "l", title, s.roomAcross(titleWidth))+" "+s.rowEnd(true))
		if s.style == "grid" {
			lines = append(lines, `\hline`)
		}
	}
	return lines
}

// gridRules rules off every column but those whose cell goes on from above.
func (s *section) gridRules(covered []*column) []Rule {
	var rules []Rule
	for i, t := range s.slots {
		if last := len(rules) - 1; slices.Contains(covered, t.column) {
			continue
		} else if last >= 0 && rules[last].To == i {
			rules[last].To++
		} else {
			rules = append(rules, Rule{From: i + 1, To: i + 1})
		}
	}
	return rules
}

func (s *section) rules(rules []Rule) string {
	var b strings.Builder
	for _, r := range rules {
		full, partial := `\hline`, `\cline`
		if s.style == "booktabs" {
			if full, partial = `\midrule`, `\cmidrule(lr)`; s.env == "tblr" {
				partial = `\cmidrule[lr]`
			}
		}
		columns := fmt.Sprintf("{%d-%d}", r.From, r.To)
		if r.From == 1 && r.To == len(s.slots) {
			partial, columns = full, ""
		}
		switch color := s.r.color(r.Color); {
		case color == "":
			b.WriteString(partial + columns)
		case s.env == "tblr":
			b.WriteString(strings.Replace(partial+"[fg="+s.tblrColor(color)+"]", "][", ",", 1) + columns)
		default:
			b.WriteString(`\arrayrulecolor` + string(color) + partial + columns + `\arrayrulecolor{black}`)
		}
	}
	return b.String()
}

// tblrColor returns a colour as an expression, as tabularray takes no model.
func (s *section) tblrColor(color funcs.TeX) string {
	model, values, ok := strings.Cut(strings.Trim(string(color), "[}"), "]{")
	if !ok {
		return string(color)
	}
	if model == "HTML" {
		n, _ := strconv.ParseUint(values, 16, 32) // check.Color has vetted it
		return fmt.Sprintf("{rgb,255:red,%d;green,%d;blue,%d}", n>>16, n>>8&255, n&255)
	}
	v := strings.Split(values, ",")
	return fmt.Sprintf("{cmyk,1:cyan,%s;magenta,%s;yellow,%s;black,%s}", v[0], v[1], v[2], v[3])
}

func (s *section) rowEnd(keep bool) string {
	if keep && s.long() {
		return `\\*`
	}
	return `\\`
}

// linesOf yields a row. One that is too tall for a page comes as several.
func (s *section) linesOf(buffer *[]byte, row int, m mark) iter.Seq[funcs.TeX] {
	return func(yield func(funcs.TeX) bool) {
		if !s.isTall(row) {
			*buffer = s.appendRow((*buffer)[:0], m, func(b []byte, i int) ([]byte, int) {
				across := 1
				if c := s.slots[i].special[row]; c != nil {
					across = max(c.across, 1)
				}
				return s.appendCell(b, i, row), across
			})
			yield(funcs.TeX(*buffer))
			return
		}
		pieces := s.pieces(row)
		for n := range len(slices.MaxFunc(pieces, func(a, b []string) int { return len(a) - len(b) })) {
			line := s.appendRow(nil, mark{color: m.color}, func(b []byte, i int) ([]byte, int) {
				if n < len(pieces[i]) {
					b = append(b, pieces[i][n]...)
				}
				return b, 1
			})
			if !yield(funcs.TeX(line)) {
				return
			}
		}
	}
}

// pieceLines is how many lines each piece of a tall row has.
const pieceLines = 5

func (s *section) isTall(row int) bool {
	if !s.long() {
		return false
	}
	for i := range s.slots {
		t := &s.slots[i]
		if t.wraps && len(t.text(row)) > 40 && t.special[row] == nil && t.tallerThan(row, s.tallest) {
			return true
		}
	}
	return false
}

func (t *slot) tallerThan(row int, lines float64) bool {
	// Few cells are long enough, or have line ends enough, to need measuring.
	text := t.text(row)
	return float64(len(text))*2/t.width+float64(strings.Count(text, "\n")) > lines && float64(t.lines(row)) > lines
}

// pieces cuts each cell of a tall row into parts that fit a page.
func (s *section) pieces(row int) [][]string {
	pieces := make([][]string, len(s.slots))
	for i, t := range s.slots {
		if !t.wraps || t.special[row] != nil {
			pieces[i] = []string{string(s.appendCell(nil, i, row))}
			continue
		}
		for lines := range slices.Chunk(typeset.Wrap(s.cellTeX(t.column, t.text(row)), t.width), pieceLines) {
			pieces[i] = append(pieces[i], strings.Join(lines, `\newline `))
		}
	}
	return pieces
}

// appendRow joins the cells that cell appends; it also returns how many slots each takes.
func (s *section) appendRow(b []byte, m mark, cell func(b []byte, i int) ([]byte, int)) []byte {
	if m.color != "" && s.env == "tblr" {
		b = append(b, `\SetRow{bg=`+s.tblrColor(m.color)+"} "...)
	} else if m.color != "" {
		b = append(b, `\rowcolor`+m.color+"\n  "...)
	}
	owed := 0 // spaces of padding, less those that an overlong cell has used
	for i := 0; i < len(s.slots); {
		start, t := len(b), &s.slots[i]
		var across int
		b, across = cell(b, i)
		if i == 0 && len(b) > start && (b[start] == '[' || b[start] == '*') {
			b = slices.Insert(b, start, '{', '}') // the row before would take it
		}
		for _, covered := range s.slots[i : i+across] {
			owed += covered.source + len(" & ")
		}
		owed -= len(b) - start + len(" & ")
		if owed > 0 {
			b = appendSpaces(b, owed)
			if t.numbers == inS || t.Type == 'r' && t.numbers != padded { // flush right in the source too
				copy(b[start+owed:], b[start:])
				appendSpaces(b[:start], owed)
			}
			owed = 0
		}
		if i += across; i < len(s.slots) {
			b = append(b, " & "...)
		}
	}
	return append(append(b, ' '), s.rowEnd(m.keep)...)
}

func appendSpaces(b []byte, n int) []byte {
	const spaces = "                                "
	for ; n > len(spaces); n -= len(spaces) {
		b = append(b, spaces...)
	}
	return append(b, spaces[:n]...)
}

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
	if !strings.Contains("lcr", align) {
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
		tex = `\textbf{` + strings.Join(place.Lines(tex), "}\\newline\n\\textbf{") + "}"
	}
	if t.wraps && c.across <= 1 && !isNumber && typeset.MeasureTeX(tex).Word > t.width {
		tex = typeset.Breakable(tex, t.width)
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
