package dataset

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/texsnip/snip/internal/number"
)

// This file tells apart the tables of one file or sheet that stand under each other.

// A block is one table, with its titles and notes.
type block struct {
	*grid
	after         int   // the last line of the table above it, or 0
	opening       row   // the first row after that line, which may be a setting that the grid leaves out
	beside, under []row // notes that stand apart from the grid
	latestTop     int   // the last line at which its headings may begin, or 0 for any
}

// pickTable returns the table that the options ask for, and names the others.
func (s source) pickTable(g *grid, given bounds) (block, error) {
	blocks := findBlocks(g, given)
	if strings.EqualFold(s.Table, "all") {
		s.explain("table", "table", "all, as one")
		return asOne(g, blocks, given), nil
	}
	n, _ := strconv.Atoi(s.Table)
	if s.Table == "" {
		n = 1 + firstTable(blocks, given)
	}
	switch {
	case n < 1:
		return block{}, fmt.Errorf("%q names no table; give a number from 1, or all", s.Table)
	case n > len(blocks):
		return block{}, fmt.Errorf("there is no table %d, as snip finds %s; --skip or --range picks other cells", n, plural(len(blocks), "table"))
	}
	b := blocks[n-1]
	s.explain("table", "table", "%d of %d, %s", n, len(blocks), b.lines())
	if len(blocks) > 1 && s.Table == "" {
		s.warnOfOthers(blocks, n-1)
	}
	return b, nil
}

// firstTable returns the index of the first block that is more than an instrument's
// settings above its readings. The blocks that it passes over keep their numbers.
func firstTable(blocks []block, given bounds) int {
	longest := blocks[longestBlock(blocks)]
	return slices.IndexFunc(blocks, func(b block) bool {
		isAbove := b.rows[len(b.rows)-1].line < longest.rows[0].line
		isDwarfed := isAbove && len(b.rows)*2 < len(longest.rows)
		return given.top || !isDwarfed || b.hasRecords()
	})
}

// longestBlock returns the index of the first block with the most rows.
func longestBlock(blocks []block) int {
	longest := 0
	for i, b := range blocks {
		if len(b.rows) > len(blocks[longest].rows) {
			longest = i
		}
	}
	return longest
}

// hasRecords reports headings over rows that are alike: they have a column of
// values, or are all words. In settings, each row has a form of its own.
func (b block) hasRecords() bool {
	sv, d := b.divide(false)
	if d.body == d.top {
		return sv.left < len(sv.columns) && sv.columns[sv.left].typed() // settings start with names
	}
	body := sv.tableRows(sv.rows[d.body:])
	if !slices.ContainsFunc(body, sv.hasValue) {
		return len(body) > 1
	}
	for col := range sv.columns {
		holdsValue := func(r row) bool { return sv.holdsValue(r, col) }
		isLeftOpen := func(r row) bool { return int(r.width) >= col && number.Missing(sv.cell(r, col)) }
		values := countOf(body, holdsValue)
		if values > 1 && (values+countOf(body, isLeftOpen))*4 >= len(body)*3 {
			return true
		}
	}
	return false
}

// warnOfOthers names the next table, and the longest if that is yet another.
func (s source) warnOfOthers(blocks []block, taken int) {
	offer := func(i int, which string) string {
		b := blocks[i]
		return fmt.Sprintf("--table %d takes the %s, %s (%.40q), ", i+1, which, b.lines(), b.prose(b.rows[0]))
	}
	took := fmt.Sprintf("the first of %d tables, %s", len(blocks), blocks[taken].lines())
	offers := ""
	if taken > 0 {
		took = fmt.Sprintf("table %d of %d, %s, as the lines above it look like settings", taken+1, len(blocks), blocks[taken].lines())
		offers = offer(0, "first")
	}
	if taken+1 < len(blocks) {
		offers += offer(taken+1, "next")
	}
	if longest := longestBlock(blocks); longest > taken+1 {
		offers += offer(longest, "longest")
	}
	s.warn("took %s; %sand --table all reads them as one", took, offers)
}

// asOne returns all of g, from its first table on. Above a wider one, that could pass for settings.
func asOne(g *grid, blocks []block, given bounds) block {
	whole := block{grid: g, opening: g.rows[0]}
	if len(blocks) == 1 {
		return whole
	}
	if sv, d := blocks[0].divide(given.top); d.top < len(sv.rows) {
		whole.latestTop = int(sv.rows[d.top].line)
	}
	return whole
}

func (b block) lines() string {
	return fmt.Sprintf("lines %d to %d", b.rows[0].line, b.rows[len(b.rows)-1].line)
}

// findBlocks returns at least one block, from top to bottom and then from left to right.
func findBlocks(g *grid, given bounds) []block {
	blocks := []block{{grid: g, opening: g.rows[0]}}
	if !given.bottom {
		blocks = stackedBlocks(g, given.top)
	}
	if given.right {
		return blocks
	}
	var parted []block
	for _, b := range blocks {
		parted = append(parted, b.splitSideways()...)
	}
	return parted
}

const (
	mostTables = 1000 // the last one takes the rest of the file
	nearby     = 30   // rows that are looked at on each side of a break
	mostPairs  = 8    // settings under a table that still make notes
)

// stackedBlocks cuts the rows where a table starts. Settings are no table: they
// go with the one under them, or else they are notes. If fromTop is set, the
// first rows are a table whatever they look like.
func stackedBlocks(g *grid, fromTop bool) (blocks []block) {
	start, after := 0, 0 // of the rows that no block has yet
	for from := 0; from < len(g.rows); {
		end := len(g.rows)
		if len(blocks) < mostTables {
			end = from + g.with(g.rows[from:]).firstBreak()
		}
		part := g.with(g.rows[from:end])
		if from == 0 && (fromTop || end == len(g.rows)) || !part.isSettings(g.rows[end:]) {
			blocks = append(blocks, block{grid: part, after: after, opening: g.rows[start]})
			start, after = end, int(g.rows[end-1].line)
		}
		from = end
	}
	rest := g.rows[start:]
	switch {
	case len(rest) == 0:
	case blocks != nil && g.mayBeNotes(rest):
		blocks[len(blocks)-1].under = rest
	default:
		blocks = append(blocks, block{grid: g.with(rest), after: after, opening: rest[0]})
	}
	return blocks
}

func (g *grid) mayBeNotes(rows []row) bool {
	isProse := func(r row) bool { return g.isLone(r) || isSentence(g.cell(r, int(r.width)-1)) }
	return all(rows, func(r row) bool { return g.isPair(r) || isProse(r) }) && len(rows)-countOf(rows, isProse) <= mostPairs
}

// tableRows returns the first rows that have several cells and are no comments.
func (g *grid) tableRows(rows []row) []row {
	return slices.DeleteFunc(slices.Clone(rows[:min(len(rows), sampleRows)]), func(r row) bool {
		return g.isLone(r) || isComment(g.cell(r, 0))
	})
}

// isSettings reports whether g describes a table rather than being one: it lists
// names with all sorts of values, or is one record above a longer table.
func (g *grid) isSettings(below []row) bool {
	rows := g.tableRows(g.rows)
	below = g.tableRows(below[:min(len(below), nearby)])
	sv := newSurvey(g)
	switch {
	case len(rows) == 0, len(rows) <= 2 && len(below) > 3:
		return true
	case len(below) > 0 && most(rows, sv.namesSetting):
		return true
	case countOf(rows, g.isPair)*4 < len(rows)*3:
		return false
	}
	// A table of two columns has a heading over numbers. Above a wider table
	// it has nothing else, and is not dwarfed by it.
	hasAmount := func(r row) bool { return isNumber(g.cell(r, int(r.width)-1)) }
	if hasAmount(rows[0]) || sv.namesSetting(rows[0]) {
		return true
	}
	body := rows[1:]
	if len(below) > 0 && int(below[0].width) > sv.width {
		isShorter := len(body) < 3 && len(below) > len(rows)
		return isShorter || len(body) < 2 || !all(body, hasAmount) || len(below) > 3*len(rows)
	}
	return len(body) == 0 || countOf(body, hasAmount)*4 < len(body)*3
}

// firstBreak returns the row at which a second table or its titles start, or the number of rows.
func (g *grid) firstBreak() int {
	rows := g.rows
	for i := 2; i+1 < len(rows); i++ {
		r, above := rows[i], rows[i-1]
		if !r.gap && r.width == above.width { // as nearly all rows of a long file are
			continue
		}
		if g.isLone(r) || !r.gap && !g.isLone(above) && r.width != rows[i+1].width {
			continue
		}
		if start := g.titlesOf(i); start > 0 && (g.startsTable(start, i) || g.startsSettings(start, i)) {
			return start
		}
	}
	return len(rows)
}

// titlesOf returns the first of the lone lines that lead up to row i. Those that
// follow a table with no empty line, or read like notes, are its notes.
func (g *grid) titlesOf(i int) int {
	start := i
	for j := i - 1; j >= 0 && g.isLone(g.rows[j]); j-- {
		line := g.prose(g.rows[j])
		endsParagraph := g.rows[j+1].gap && isSentence(line) && strings.HasSuffix(line, ".")
		if endsParagraph || isLabelled(line) && !isComment(line) {
			break
		}
		if g.rows[j].gap || j == i-1 && !g.rows[i].gap || j == 0 {
			start = j
		}
		if g.rows[j].gap {
			break
		}
	}
	return start
}

// surveyAbove surveys the rows before end, or returns nil if they can only be titles and headings.
func (g *grid) surveyAbove(end int) *survey {
	rows := g.tableRows(g.rows[max(0, end-nearby):end])
	sv := newSurvey(g.with(rows))
	for i := range rows {
		if values, _ := sv.kinds(i); values > 0 && len(rows) > 1 {
			return sv
		}
	}
	if len(rows) >= mostHeadings || len(rows) > 1 && sv.countsColumns(rows[0]) {
		return sv
	}
	return nil
}

// surveyBelow surveys the rows from i, up to the first empty line or title under data.
func (g *grid) surveyBelow(i int) *survey {
	rows := g.rows[i:min(len(g.rows), i+nearby)]
	hasData := false
	for j, r := range rows[1:] {
		isLone := g.isLone(r)
		if hasData && (r.gap || isLone) {
			return newSurvey(g.with(rows[:j+1]))
		}
		hasData = hasData || !isLone && (j >= mostHeadings || g.hasValue(r))
	}
	return newSurvey(g.with(rows))
}

// mayHead is a quick test, which spares most rows of a long file their surveys.
func (g *grid) mayHead(i int) bool {
	r := g.rows[i]
	values, last := 0, 0
	for col := range int(r.width) {
		cell := g.cell(r, col)
		if !isValue(cell) {
			continue
		}
		n, err := strconv.Atoi(cell)
		counts := err == nil && (values == 0 && n <= 1 || values > 0 && n == last+1)
		if !counts && !isYear(cell) && !isBracketed(cell) {
			return false
		}
		values, last = values+1, n
	}
	if values > 0 {
		return values > 1
	}
	isAlike := func(other row) bool { return g.cell(other, 0) == g.cell(r, 0) }
	below := g.rows[i+1 : min(len(g.rows), i+1+mostHeadings)]
	return r.gap && r.width != g.rows[i-1].width || slices.ContainsFunc(below, g.hasValue) ||
		slices.ContainsFunc(g.rows[:min(i, mostHeadings)], isAlike)
}

func (g *grid) hasValue(r row) bool {
	for col := range int(r.width) {
		if g.holdsValue(r, col) {
			return true
		}
	}
	return false
}

// startsTable weighs row i as the headings of another table, whose titles begin at start.
func (g *grid) startsTable(start, i int) bool {
	r := g.rows[i]
	if !g.mayHead(i) || isComment(g.cell(r, 0)) {
		return false
	}
	below := g.surveyBelow(i)
	_, words := below.tally(r)
	isScale := below.numbering(r) > 0 || below.countsColumns(r) || below.series(r).years > 1 && below.isScale(0)
	isWords := !below.hasValues && g.rows[start].gap && len(below.rows) > 1
	if !isScale && !isWords && !below.headsValues(r) {
		return false
	}
	above := g.surveyAbove(start)
	if above == nil {
		return false
	}
	first := g.tableRows(g.rows[:min(start, nearby)])
	repeats := slices.ContainsFunc(first[:min(len(first), 1)], func(h row) bool { return slices.Equal(g.cells(h), g.cells(r)) })
	isOtherWidth := int(r.width) != above.width && (int(r.width) == below.width || r.width == g.rows[i+1].width)
	isSpaced := len(above.rows) > 2 && slices.ContainsFunc(above.rows[2:], hasGap)
	_, clashes := above.tally(r)
	isApart := r.gap || g.rows[start].gap

	var sum score
	sum.add(1, isApart)
	sum.add(1, isApart && !isSpaced)
	sum.add(1, start < i)
	sum.add(2, isOtherWidth && (isApart || words > 1))
	sum.add(2, repeats && (isApart || start < i))
	sum.add(1, isScale)
	sum.add(1, above.isMisnamed(r) || above.standsOut(r, bold|shaded))
	sum.add(-1, clashes == 0 && !isScale && !repeats)
	// In a table of words nothing shows a heading, and rows may well be ragged.
	sum.add(-2, isWords && !isScale && !repeats)
	sum.add(-2, isWords && !isScale && (below.width < above.width && clashes == 0 || !distinct(below.headingsOf(r))))
	// A regression table names its estimators and samples in its last rows.
	sum.add(-2, !isOtherWidth && !repeats && g.cell(r, above.left) != "" && above.hasErrors())
	return sum >= 2
}

// headsValues reports whether r is varied words over most of the columns of values.
func (s *survey) headsValues(r row) bool {
	values, words := s.tally(r)
	if values > 0 || words == 0 || words*2 < countOf(s.columns, column.typed)-1 {
		return false
	}
	headings := withoutEmpty(s.cellsFrom(r, s.left+1))
	isOneRemark := len(headings) > 1 && len(slices.Compact(slices.Clone(headings))) == 1
	return s.cell(r, s.left) == "" || !isOneRemark && !all(headings, isAnswer)
}

// hasErrors reports a row with no name and a number in brackets, as stands under an estimate.
func (s *survey) hasErrors() bool {
	return slices.ContainsFunc(s.rows, func(r row) bool {
		return s.cell(r, s.left) == "" && isBracketed(s.cell(r, int(r.width)-1))
	})
}

// startsSettings reports whether a list of names and values starts at row i,
// apart from a wider table and at odds with its columns.
func (g *grid) startsSettings(start, i int) bool {
	if !g.rows[start].gap || !g.isPair(g.rows[i]) {
		return false
	}
	list := g.rows[i:min(len(g.rows), i+nearby)]
	if end := slices.IndexFunc(list[1:], hasGap); end >= 0 {
		list = list[:end+1]
	}
	if countOf(list, g.isPair) < 2 || !all(list, func(r row) bool { return g.isPair(r) || g.isLone(r) }) {
		return false
	}
	above := g.surveyAbove(start)
	if above == nil || above.breadth() < 4 || most(above.rows, g.isPair) {
		return false
	}
	return slices.ContainsFunc(list, func(r row) bool {
		_, clashes := above.tally(r)
		return clashes > 0 && !isAnswer(g.cell(r, int(r.width)-1)) && g.cell(r, above.left) != "" && g.isPair(r)
	})
}
