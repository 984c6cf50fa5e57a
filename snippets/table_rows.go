package snippets

import (
	"fmt"
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/tex/place"
	"github.com/texsnip/snip/internal/tex/typeset"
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
				if !yieldAll(s.above(row, m, i == 0), yield) {
					return
				}
			}
			if shade = shade == m.merged && m.title == nil; shade && m.color == "" && !slices.Contains(s.summary, row) {
				m.color = stripe
			}
			if s.isTall(row) {
				if !yieldAll(s.tallRow(row, m.color), yield) {
					return
				}
				continue
			}
			b = s.appendRow(b[:0], m, func(b []byte, i int) ([]byte, int) { return s.appendCell(b, i, row), s.slots[i].across(row) })
			if !yield(funcs.TeX(b)) {
				return
			}
		}
	}
}

func yieldAll(lines []string, yield func(funcs.TeX) bool) bool {
	return !slices.ContainsFunc(lines, func(line string) bool { return !yield(funcs.TeX(line)) })
}

// across returns how many slots the cell of a row takes.
func (t *slot) across(row int) int {
	if c := t.special[row]; c != nil {
		return max(c.across, 1)
	}
	return 1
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
	s.r.needs.Add("xcolor")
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

// tallRow returns a row that is too tall for a page as several.
func (s *section) tallRow(row int, color funcs.TeX) []string {
	var lines []string
	pieces := s.pieces(row)
	for n := range len(slices.MaxFunc(pieces, func(a, b []string) int { return len(a) - len(b) })) {
		lines = append(lines, string(s.appendRow(nil, mark{color: color}, func(b []byte, i int) ([]byte, int) {
			if n < len(pieces[i]) {
				b = append(b, pieces[i][n]...)
			}
			return b, 1
		})))
	}
	return lines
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
		for k := range across {
			owed += s.slots[i+k].source + len(" & ")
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
