package write

import (
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/parallel"
	"github.com/texsnip/snip/internal/table/fit"
	"github.com/texsnip/snip/internal/table/grid"
	"github.com/texsnip/snip/internal/tex/escape"
)

// measureSource returns the widths that make the & of the source line up. It
// leaves out a cell that is too wide to pad others to. Nobody reads the source of
// a long table, so there it looks at the first rows, and pads less.
func (w *writer) measureSource() []int {
	g := w.layout.Grid
	isShort, widest := len(g.Rows) <= firstRows, 48
	if isShort {
		widest = 160
	}
	rows := slices.Concat(g.Rows[:min(len(g.Rows), firstRows)], g.Summary, slices.Concat(g.Parts.All()...))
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
		if g.Headed && isShort && !w.layout.Look.RowsOnly {
			widen([]byte(w.heading(i)))
		}
	}
	if isShort && !w.layout.Look.RowsOnly {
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
	if len(w.layout.Grid.Rows) > firstRows {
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
		w.layout.Grid.Prefetch(rows[start:end])
		for i := start; i < end; i++ {
			m := w.layout.Grid.Marks[rows[i]]
			if m.Color == "" && shaded != nil && shaded[i] {
				m.Color = stripe
			}
			m.Joined = i > 0 && w.layout.Grid.Kept.Has(rows[i-1])
			m.Keep = w.layout.Grid.Kept.Has(rows[i]) || (i == len(rows)-1 && w.reservesRoomForNotes(rows))
			if m.NewPage {
				lines.addRule(w.pageBreak())
			}
			w.addRow(lines, rows[i], &m, i == 0 || m.NewPage)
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
	if w.layout.Look.Env == "xltabular" {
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
		switch m := w.layout.Grid.Marks[row]; {
		case m.Starts:
			shade = false
		case !m.Merged:
			shade = !shade
		}
		shaded[i] = shade && !w.layout.Grid.Marks[row].Summary
	}
	return shaded
}

func (w *writer) addRow(lines *lineList, row int, m *grid.Mark, first bool) {
	w.addAbove(lines, m, first)
	if m.Across != nil {
		w.addTitle(lines, *m.Across, m)
		return
	}
	if w.isTall(row) {
		w.addTallRow(lines, row, &grid.Mark{Color: m.Color, Summary: m.Summary})
		return
	}
	w.addCells(lines, m, func(b []byte, i int) ([]byte, int) { return w.appendCell(b, i, row) }, w.valuesOf(row))
}

// valuesOf tells the cells of a row where their values are.
func (w *writer) valuesOf(row int) func(i int) Cell {
	return func(i int) Cell { return Cell{column: w.slots[i].Column, row: row} }
}

// addTitle adds a row of one cell, across the table.
func (w *writer) addTitle(lines *lineList, title string, m *grid.Mark) {
	lines.startRow(w.rowColor(m))
	tex := w.across(0, len(w.slots), "l", title, w.section.TitleWidth())
	lines.text = append(lines.text, tex...)
	if lines.rows != nil {
		lines.rows.next.Cells = []Cell{{tex: funcs.TeX(tex), title: title}}
	}
	lines.endRow(groupRow, w.rowEnd(m.Keep))
}

func (w *writer) rowColor(m *grid.Mark) string {
	if m.Color == "" {
		return ""
	}
	return w.dialect.rowColor(m.Color)
}

// addAbove adds the rules, the gap and the title that stand above a row.
func (w *writer) addAbove(lines *lineList, m *grid.Mark, first bool) {
	look := &w.layout.Look
	rules := m.Rules
	wantsGap := m.Space || w.section.Spaced && len(m.Covered) == 0
	for _, latex := range m.Above {
		lines.addRule(latex)
	}
	switch {
	case first:
		rules = w.withoutStyleRule(rules) // the head or the top has it already
	case len(rules) > 0:
	case !m.Divides && (m.Sequel || len(m.Above) > 0):
	case m.Divides, look.Style == "grid":
		rules = w.gridRules(m.Covered)
	case m.Closes && m.Color != "": // which sets it apart, and would not meet a rule
	case m.Closes:
		rules = []grid.Rule{w.ruleOverFigures()}
	case m.Starts && m.Space && (look.Style != "booktabs" || look.Stripe != ""):
		lines.addRule(w.dialect.gap())
	case (m.Title != nil || wantsGap && look.Stripe == "") && look.Style == "booktabs":
		lines.addRule(`\addlinespace`)
	}
	if len(rules) > 0 {
		lines.addRule(w.rulesBetween(rules, m.Joined))
	}
	if m.Title == nil || *m.Title == "" {
		return
	}
	w.addTitle(lines, `\emph{`+escape.AsArgument(*m.Title)+"}", &grid.Mark{Keep: true})
	if look.Style == "grid" {
		lines.addRule(w.rulesBetween([]grid.Rule{w.wholeRule()}, true))
	}
}

func (w *writer) wholeRule() grid.Rule { return grid.Rule{From: 1, To: len(w.slots)} }

// ruleOverFigures runs from the first column that is not of words to the end.
func (w *writer) ruleOverFigures() grid.Rule {
	first := slices.IndexFunc(w.slots, func(t fit.Slot) bool { return t.Numbers != fit.AsText })
	return grid.Rule{From: min(max(first, 1)+1, len(w.slots)), To: len(w.slots)}
}

// withoutStyleRule drops the rule that a style draws at an edge anyway.
func (w *writer) withoutStyleRule(rules []grid.Rule) []grid.Rule {
	if w.layout.Look.Style == "plain" {
		return rules
	}
	return slices.DeleteFunc(slices.Clone(rules), func(r grid.Rule) bool { return r == w.wholeRule() })
}

func (w *writer) closingRules() funcs.TeX {
	return funcs.TeX(w.rules(w.withoutStyleRule(w.layout.Grid.LastRules)))
}

// gridRules rules off every column but those whose cell goes on from above.
func (w *writer) gridRules(covered []int) []grid.Rule {
	var rules []grid.Rule
	for i := range w.slots {
		last := len(rules) - 1
		switch {
		case slices.Contains(covered, w.slots[i].Index):
		case last >= 0 && rules[last].To == i:
			rules[last].To++
		default:
			rules = append(rules, grid.Rule{From: i + 1, To: i + 1})
		}
	}
	return rules
}

func (w *writer) rules(rules []grid.Rule) string {
	var b strings.Builder
	for _, r := range rules {
		whole := r.From == 1 && r.To == len(w.slots)
		b.WriteString(w.dialect.rule(r, whole, w.layout.Look.Style == "booktabs"))
	}
	return b.String()
}

// rulesBetween is rules between two rows that may have to stay on one page. In a
// longtable, \hline and \cline would each let it break there.
func (w *writer) rulesBetween(rules []grid.Rule, joined bool) string {
	isColored := func(r grid.Rule) bool { return r.Color != "" }
	if !joined || !w.layout.IsLong() || w.layout.Look.Style != "grid" || slices.ContainsFunc(rules, isColored) {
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
	if keep && w.layout.IsLong() {
		return w.dialect.rowEnd() + "*"
	}
	return w.dialect.rowEnd()
}

// isTall reports a row of a long table that no page has room for.
func (w *writer) isTall(row int) bool {
	const shortest, mostPerEm = 40, 2 // characters; they spare most cells the measuring
	for _, t := range w.mayBeTall {
		if t.Column.Contents[row] != nil {
			continue
		}
		text := t.Column.Text(row)
		atMost := float64(len(text))*mostPerEm/t.Width + float64(strings.Count(text, "\n"))
		if len(text) > shortest && atMost > w.tallest && float64(t.Lines(row, w.layout.Style.Face)) > w.tallest {
			return true
		}
	}
	return false
}

// addTallRow adds a row as several, between which a page can break.
func (w *writer) addTallRow(lines *lineList, row int, m *grid.Mark) {
	const linesInPiece = 5
	pieces := make([][]string, len(w.slots))
	count := 0
	for i, t := range w.slots {
		if t.Wraps && t.Column.Contents[row] == nil {
			wrapped := w.layout.Style.Face.Wrap(t.Column.TeX(t.Column.Reads(row)), t.Width)
			for piece := range slices.Chunk(wrapped, linesInPiece) {
				pieces[i] = append(pieces[i], w.dialect.ragged(strings.Join(piece, `\newline `), t.Width))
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
func (w *writer) addCells(lines *lineList, m *grid.Mark, cell func(b []byte, i int) ([]byte, int), about func(i int) Cell) {
	lines.startRow(w.rowColor(m))
	b := lines.text
	owed := 0 // spaces of padding, less those that an overlong cell has used
	for i := 0; i < len(w.slots); {
		start, t := len(b), &w.slots[i]
		var across int
		b, across = cell(b, i)
		if w.layout.Setting.InMath {
			b = append(b[:start], grid.EnsureMath(string(b[start:]))...)
		}
		if i == 0 {
			b = w.guarded(b, start)
		}
		if lines.rows != nil {
			c := about(i)
			c.Column, c.tex = when(across == 1, t.Column.Name), funcs.TeX(b[start:])
			lines.rows.next.Cells = append(lines.rows.next.Cells, c)
		}
		for k := range across {
			owed += w.source[i+k] + len(separator)
		}
		owed -= w.length(b[start:]) + len(separator)
		if owed > 0 {
			b = appendSpaces(b, owed)
			if t.Numbers == fit.InS || t.Spec.Type == 'r' && t.Numbers != fit.Padded { // flush right in the source too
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
	lines.endRow(kindOf(m), w.rowEnd(m.Keep))
}

// cannotStartRow reports a character that the command before a row may take as its
// own. In a longtable, any rule of booktabs looks for the (lr) of a \cmidrule.
func (w *writer) cannotStartRow(c byte) bool {
	return continuesRowEnd(c) || c == '(' && w.layout.IsLong() && w.layout.Look.Style == "booktabs"
}

func appendSpaces(b []byte, n int) []byte {
	const spaces = "                                "
	for ; n > len(spaces); n -= len(spaces) {
		b = append(b, spaces...)
	}
	return append(b, spaces[:n]...)
}
