package table

import (
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/parallel"
	"github.com/texsnip/snip/internal/tex/place"
)

// measureSource returns the widths that make the & of the source line up. It
// leaves out a cell that is too wide to pad others to. Nobody reads the source of
// a long table, so there it looks at the first rows, and pads less.
func (w *writer) measureSource() []int {
	g := w.layout.grid
	isShort, widest := len(g.rows) <= firstRows, 48
	if isShort {
		widest = 160
	}
	rows := slices.Concat(g.rows[:min(len(g.rows), firstRows)], g.summary, slices.Concat(g.parts.all()...))
	widths := make([]int, len(w.slots))
	var cell []byte
	for i := range w.slots {
		widen := func(cell []byte) {
			if i == 0 {
				cell = w.guarded(cell, 0)
			}
			if n := w.length(cell); n <= widest {
				widths[i] = max(widths[i], n)
			}
		}
		for _, row := range rows {
			var across int
			cell, across = w.appendCell(cell[:0], i, row)
			if across == 1 {
				widen(cell)
			}
		}
		if g.headed && isShort && !w.layout.look.RowsOnly {
			widen([]byte(w.heading(i)))
		}
	}
	if isShort && !w.layout.look.RowsOnly {
		for _, span := range slices.Concat(w.spanLevels()...) {
			lacking := utf8.RuneCountInString(span.tex) + len(separator)
			for _, width := range widths[span.first:][:span.count] {
				lacking -= width + len(separator)
			}
			widths[span.first] += min(max(lacking, 0), widest)
		}
	}
	return widths
}

const (
	separator = " & "
	firstRows = 300 // more make a table long
)

// length counts the characters of a cell. In a long table its bytes will do, and are quicker.
func (w *writer) length(cell []byte) int {
	if len(w.layout.grid.rows) > firstRows {
		return len(cell)
	}
	return utf8.RuneCount(cell)
}

// guarded returns b with the first cell of a row, at start, kept from being read as part of the row above.
func (w *writer) guarded(b []byte, start int) []byte {
	if len(b) > start && w.cannotStartRow(b[start]) {
		return slices.Insert(b, start, '{', '}')
	}
	return b
}

// A passage is rows that are written in batches, of which several cores can each take one.
type passage struct {
	batches int
	add     func(lines *lineList, batch int)
}

// lines yields the lines of the passage.
func (p passage) lines(yield func(funcs.TeX) bool) {
	var buffers sync.Pool
	batch := func(k int) []funcs.TeX {
		lines, ok := buffers.Get().(*lineList)
		if !ok {
			lines = &lineList{}
		}
		defer buffers.Put(lines)
		p.add(lines, k)
		return lines.take()
	}
	for lines := range parallel.Map(p.batches, batch) {
		for _, line := range lines {
			if !yield(line) {
				return
			}
		}
	}
}

// body returns the given rows with their rules and titles, and then a closing line, if there is one.
func (w *writer) body(rows []int, stripe, closing funcs.TeX) passage {
	shaded := w.stripes(rows, stripe)
	add := func(lines *lineList, batch int) {
		start, end := batch*frame.Batch, min((batch+1)*frame.Batch, len(rows))
		w.layout.grid.prefetch(rows[start:end])
		for i := start; i < end; i++ {
			m := w.layout.grid.marks[rows[i]]
			if m.color == "" && shaded != nil && shaded[i] {
				m.color = stripe
			}
			m.joined = i > 0 && w.layout.grid.kept.has(rows[i-1])
			m.keep = w.layout.grid.kept.has(rows[i]) || (i == len(rows)-1 && w.reservesRoomForNotes(rows))
			if m.newPage {
				lines.addRule(w.pageBreak())
			}
			w.addRow(lines, rows[i], &m, i == 0 || m.newPage)
		}
		if end == len(rows) && closing != "" {
			lines.addRule(string(closing))
		}
	}
	return passage{batches: max((len(rows)+frame.Batch-1)/frame.Batch, 1), add: add}
}

// pageBreak ends the page between two rows. xltabular first tries its rows in a
// tabular, where \newpage would start a cell, so it gets what longtable means by that.
func (w *writer) pageBreak() string {
	if w.layout.look.Env == "xltabular" {
		return `\noalign{\break}`
	}
	return `\newpage`
}

// lineList holds many lines in one piece of memory.
type lineList struct {
	text []byte
	ends []int
	rows *rowList // nil unless a template has asked for cells
}

func (l *lineList) endLine() { l.ends = append(l.ends, len(l.text)) }

// take returns the lines, and empties the list for others.
func (l *lineList) take() []funcs.TeX {
	text, start := funcs.TeX(l.text), 0
	lines := make([]funcs.TeX, len(l.ends))
	for i, end := range l.ends {
		lines[i], start = text[start:end], end
	}
	l.text, l.ends = l.text[:0], l.ends[:0]
	return lines
}

// addRule adds a line that stands between rows: rules, a gap or a page break.
func (l *lineList) addRule(line string) {
	l.text = append(l.text, line...)
	l.endLine()
	if l.rows != nil {
		l.rows.next.Above += funcs.TeX(line) + l.rows.lineBreak
	}
}

// startRow begins a line of cells with the command that shades it, if any.
func (l *lineList) startRow(color string) {
	l.text = append(l.text, color...)
	if l.rows != nil {
		l.rows.next.Color = funcs.TeX(color)
	}
}

func (l *lineList) endRow(kind, end string) {
	if l.rows != nil {
		start := 0
		if len(l.ends) > 0 {
			start = l.ends[len(l.ends)-1]
		}
		l.rows.endRow(kind, funcs.TeX(l.text[start:]), funcs.TeX(end))
	}
	l.text = append(append(l.text, ' '), end...)
	l.endLine()
}

// stripes returns which of the rows are shaded. Each group starts unshaded, and
// the rows of a merged cell are shaded as one.
func (w *writer) stripes(rows []int, color funcs.TeX) []bool {
	if color == "" {
		return nil
	}
	shaded := make([]bool, len(rows))
	shade := true
	for i, row := range rows {
		switch m := w.layout.grid.marks[row]; {
		case m.starts:
			shade = false
		case !m.merged:
			shade = !shade
		}
		shaded[i] = shade && !w.layout.grid.marks[row].summary
	}
	return shaded
}

func (w *writer) addRow(lines *lineList, row int, m *mark, first bool) {
	w.addAbove(lines, m, first)
	if m.across != nil {
		w.addTitle(lines, *m.across, m)
		return
	}
	if w.isTall(row) {
		w.addTallRow(lines, row, &mark{color: m.color, summary: m.summary})
		return
	}
	w.addCells(lines, m, func(b []byte, i int) ([]byte, int) { return w.appendCell(b, i, row) }, w.valuesOf(row))
}

// valuesOf tells the cells of a row where their values are.
func (w *writer) valuesOf(row int) func(i int) Cell {
	return func(i int) Cell { return Cell{column: w.slots[i].column, row: row} }
}

// addTitle adds a row of one cell, across the table.
func (w *writer) addTitle(lines *lineList, title string, m *mark) {
	lines.startRow(w.rowColor(m))
	tex := w.across(0, len(w.slots), "l", title, w.section.titleWidth())
	lines.text = append(lines.text, tex...)
	if lines.rows != nil {
		lines.rows.next.Cells = []Cell{{tex: funcs.TeX(tex), title: title}}
	}
	lines.endRow(groupRow, w.rowEnd(m.keep))
}

func (w *writer) rowColor(m *mark) string {
	if m.color == "" {
		return ""
	}
	return w.dialect.rowColor(m.color)
}

// addAbove adds the rules, the gap and the title that stand above a row.
func (w *writer) addAbove(lines *lineList, m *mark, first bool) {
	look := &w.layout.look
	rules := m.rules
	wantsGap := m.space || w.section.spaced && len(m.covered) == 0
	for _, latex := range m.above {
		lines.addRule(latex)
	}
	switch {
	case first:
		rules = w.withoutStyleRule(rules) // the head or the top has it already
	case len(rules) > 0:
	case !m.divides && (m.sequel || len(m.above) > 0):
	case m.divides, look.Style == "grid":
		rules = w.gridRules(m.covered)
	case m.closes && m.color != "": // which sets it apart, and would not meet a rule
	case m.closes:
		rules = []Rule{w.ruleOverFigures()}
	case m.starts && m.space && (look.Style != "booktabs" || look.Stripe != ""):
		lines.addRule(w.dialect.gap())
	case (m.title != nil || wantsGap && look.Stripe == "") && look.Style == "booktabs":
		lines.addRule(`\addlinespace`)
	}
	if len(rules) > 0 {
		lines.addRule(w.rulesBetween(rules, m.joined))
	}
	if m.title == nil || *m.title == "" {
		return
	}
	w.addTitle(lines, `\emph{`+place.AsArgument(*m.title)+"}", &mark{keep: true})
	if look.Style == "grid" {
		lines.addRule(w.rulesBetween([]Rule{w.wholeRule()}, true))
	}
}

func (w *writer) wholeRule() Rule { return Rule{From: 1, To: len(w.slots)} }

// ruleOverFigures runs from the first column that is not of words to the end.
func (w *writer) ruleOverFigures() Rule {
	first := slices.IndexFunc(w.slots, func(t slot) bool { return t.numbers != asText })
	return Rule{From: min(max(first, 1)+1, len(w.slots)), To: len(w.slots)}
}

// withoutStyleRule drops the rule that a style draws at an edge anyway.
func (w *writer) withoutStyleRule(rules []Rule) []Rule {
	if w.layout.look.Style == "plain" {
		return rules
	}
	return slices.DeleteFunc(slices.Clone(rules), func(r Rule) bool { return r == w.wholeRule() })
}

func (w *writer) closingRules() funcs.TeX {
	return funcs.TeX(w.rules(w.withoutStyleRule(w.layout.grid.lastRules)))
}

// gridRules rules off every column but those whose cell goes on from above.
func (w *writer) gridRules(covered []int) []Rule {
	var rules []Rule
	for i := range w.slots {
		last := len(rules) - 1
		switch {
		case slices.Contains(covered, w.slots[i].index):
		case last >= 0 && rules[last].To == i:
			rules[last].To++
		default:
			rules = append(rules, Rule{From: i + 1, To: i + 1})
		}
	}
	return rules
}

func (w *writer) rules(rules []Rule) string {
	var b strings.Builder
	for _, r := range rules {
		whole := r.From == 1 && r.To == len(w.slots)
		b.WriteString(w.dialect.rule(r, whole, w.layout.look.Style == "booktabs"))
	}
	return b.String()
}

// rulesBetween is rules between two rows that may have to stay on one page. In a
// longtable, \hline and \cline would each let it break there.
func (w *writer) rulesBetween(rules []Rule, joined bool) string {
	isColored := func(r Rule) bool { return r.Color != "" }
	if !joined || !w.layout.isLong() || w.layout.look.Style != "grid" || slices.ContainsFunc(rules, isColored) {
		return w.rules(rules)
	}
	var cells []string
	next := 1
	for _, r := range rules {
		cells = append(cells, slices.Repeat([]string{`\omit`}, max(r.From-next, 0))...)
		cells, next = append(cells, `\multispan{`+strconv.Itoa(r.To-r.From+1)+`}\hrulefill`), r.To+1
	}
	return strings.Join(cells, "&") + `\cr\noalign{\nobreak}`
}

func (w *writer) rowEnd(keep bool) string {
	if keep && w.layout.isLong() {
		return w.dialect.rowEnd() + "*"
	}
	return w.dialect.rowEnd()
}

// isTall reports a row of a long table that no page has room for.
func (w *writer) isTall(row int) bool {
	const shortest, mostPerEm = 40, 2 // characters; they spare most cells the measuring
	for _, t := range w.mayBeTall {
		if has(t.column.contents, row) {
			continue
		}
		text := t.column.text(row)
		atMost := float64(len(text))*mostPerEm/t.width + float64(strings.Count(text, "\n"))
		if len(text) > shortest && atMost > w.tallest && float64(t.lines(row, w.layout.style.Face)) > w.tallest {
			return true
		}
	}
	return false
}

// addTallRow adds a row as several, between which a page can break.
func (w *writer) addTallRow(lines *lineList, row int, m *mark) {
	const linesInPiece = 5
	pieces := make([][]string, len(w.slots))
	count := 0
	for i, t := range w.slots {
		if t.wraps && !has(t.column.contents, row) {
			wrapped := w.layout.style.Face.Wrap(t.column.tex(t.column.reads(row)), t.width)
			for piece := range slices.Chunk(wrapped, linesInPiece) {
				pieces[i] = append(pieces[i], w.dialect.ragged(strings.Join(piece, `\newline `)))
			}
		} else {
			cell, _ := w.appendCell(nil, i, row)
			pieces[i] = []string{string(cell)}
		}
		count = max(count, len(pieces[i]))
	}
	for n := range count {
		w.addCells(lines, m, func(b []byte, i int) ([]byte, int) {
			if n < len(pieces[i]) {
				b = append(b, pieces[i][n]...)
			}
			return b, 1
		}, w.valuesOf(row))
	}
}

// addCells adds a row of the cells that cell appends; that also returns how many slots
// each takes. What else a template may ask of a cell comes from about.
func (w *writer) addCells(lines *lineList, m *mark, cell func(b []byte, i int) ([]byte, int), about func(i int) Cell) {
	lines.startRow(w.rowColor(m))
	b := lines.text
	owed := 0 // spaces of padding, less those that an overlong cell has used
	for i := 0; i < len(w.slots); {
		start, t := len(b), &w.slots[i]
		var across int
		b, across = cell(b, i)
		if w.layout.setting.InMath {
			b = append(b[:start], ensureMath(string(b[start:]))...)
		}
		if i == 0 {
			b = w.guarded(b, start)
		}
		if lines.rows != nil {
			c := about(i)
			c.Column, c.tex = when(across == 1, t.column.name), funcs.TeX(b[start:])
			lines.rows.next.Cells = append(lines.rows.next.Cells, c)
		}
		for k := range across {
			owed += w.source[i+k] + len(separator)
		}
		owed -= w.length(b[start:]) + len(separator)
		if owed > 0 {
			b = appendSpaces(b, owed)
			if t.numbers == inS || t.spec.Type == 'r' && t.numbers != padded { // flush right in the source too
				copy(b[start+owed:], b[start:])
				appendSpaces(b[:start], owed)
			}
			owed = 0
		}
		i += across
		if i < len(w.slots) {
			b = append(b, separator...)
		}
	}
	lines.text = b
	lines.endRow(m.kind(), w.rowEnd(m.keep))
}

// cannotStartRow reports a character that the command before a row may take as its
// own. In a longtable, any rule of booktabs looks for the (lr) of a \cmidrule.
func (w *writer) cannotStartRow(c byte) bool {
	return continuesRowEnd(c) || c == '(' && w.layout.isLong() && w.layout.look.Style == "booktabs"
}

func appendSpaces(b []byte, n int) []byte {
	const spaces = "                                "
	for ; n > len(spaces); n -= len(spaces) {
		b = append(b, spaces...)
	}
	return append(b, spaces[:n]...)
}
