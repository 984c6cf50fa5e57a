package dataset

import "slices"

// This file parts a table from what stands beside it, past an empty column.
// Such a column may also be there for the eye, between groups of one table.

// splitSideways returns the tables of b, from left to right.
func (b block) splitSideways() (blocks []block) {
	from := 0
	gutters := b.gutters()
	sample := b.with(b.rows[:min(len(b.rows), sampleRows)])
	for i, at := range gutters {
		end := tooWide
		if i+1 < len(gutters) {
			end = gutters[i+1]
		}
		left, right := sample.crop(from, at), sample.crop(at, end)
		if areNotes(left, sample.crop(at, tooWide)) {
			return append(blocks, b.part(from, at, b.crop(at, tooWide).rows))
		}
		if areTwoTables(left, right) {
			blocks = append(blocks, b.part(from, at, nil))
			from = at
			b.under = nil
		}
	}
	if from == 0 {
		return []block{b}
	}
	return append(blocks, b.part(from, tooWide, nil))
}

// part returns some columns of b as a block.
func (b block) part(from, to int, beside []row) block {
	opens := b.opening == b.rows[0]
	b.grid, b.beside = b.crop(from, to), beside
	if opens || from > 0 {
		b.opening = b.rows[0]
	}
	return b
}

// mostGutters bounds the work on a sheet in which every other column is empty.
const mostGutters = 32

// gutters returns the columns that follow an empty one, with filled ones to its left.
func (g *grid) gutters() (found []int) {
	found = g.guttersOf(g.rows[:min(len(g.rows), sampleRows)])
	if found != nil && len(g.rows) > sampleRows {
		everywhere := g.guttersOf(g.rows)
		found = slices.DeleteFunc(found, func(col int) bool { return !slices.Contains(everywhere, col) })
	}
	return found[:min(len(found), mostGutters)]
}

func (g *grid) guttersOf(rows []row) (found []int) {
	var used []bool
	for _, r := range rows {
		if r.short && g.isProseLine(r) && r.width > 1 || isComment(g.cell(r, 0)) {
			continue // its commas part no columns
		}
		used = extend(used, int(r.width))
		for col := range int(r.width) {
			used[col] = used[col] || g.cell(r, col) != ""
		}
	}
	first := slices.Index(used, true)
	for col := first + 1; col < len(used); col++ {
		if used[col] && (!used[col-1] || col < len(g.styles.afterGap) && g.styles.afterGap[col]) {
			found = append(found, col)
		}
	}
	return found
}

// crop returns the columns from one up to another, without the rows that are empty there.
func (g *grid) crop(from, to int) *grid {
	var rows []row
	gap := false
	for _, r := range g.rows {
		end := min(int(r.width), to)
		for end > from && g.cell(r, end-1) == "" {
			end--
		}
		if end <= from {
			gap = true
			continue
		}
		kept := edges{gap: gap || r.gap, short: r.short && end == int(r.width) && from == 0}
		rows = append(rows, row{r.first + uint32(from), r.line, uint16(end - from), kept})
		gap = false
	}
	return g.with(rows)
}

// A side is the table on one side of an empty column.
type side struct {
	*survey
	header, body []row
}

// sideOf returns false unless g has several columns, and rows under any headings.
func sideOf(g *grid) (side, bool) {
	if len(g.rows) < 2 {
		return side{}, false
	}
	sv := newSurvey(g)
	d := sv.divide(len(g.rows))
	body, _ := sv.cutNotes(g.rows[d.body:])
	return side{sv, g.rows[d.top:d.body], body}, sv.breadth() > 1 && len(body) > 0
}

func (s side) lastLine() int { return int(s.body[len(s.body)-1].line) }

// corner returns the heading of the first column.
func (s side) corner() string {
	if len(s.header) == 0 {
		return ""
	}
	return s.cell(s.header[len(s.header)-1], s.left)
}

// hasNames reports whether the side is values, in rows that each have a name of their own.
func (s side) hasNames() bool {
	var names []string
	for _, r := range s.body {
		if !s.isLone(r) {
			names = append(names, s.cell(r, s.left))
		}
	}
	return s.hasValues && !s.columns[s.left].typed() && distinct(names) && !slices.Contains(names, "")
}

// areTwoTables reports whether the right side can do without the row names of the left.
func areTwoTables(leftGrid, rightGrid *grid) bool {
	left, isTable := sideOf(leftGrid)
	if !isTable {
		return false
	}
	right, isTable := sideOf(rightGrid)
	if !isTable || len(right.header) == 0 || len(left.header) == 0 {
		return false
	}
	hasNames := right.hasNames()

	var sum score
	sum.add(2, right.corner() != "" && right.corner() == left.corner())
	sum.add(2, hasNames && left.hasNames())
	sum.add(2, right.lastLine() > int(leftGrid.rows[len(leftGrid.rows)-1].line))
	sum.add(1, right.lastLine() < left.lastLine())
	sum.add(1, len(right.body)*3 <= len(left.body)*2)
	sum.add(1, right.header[0].line > left.body[0].line || left.header[0].line > right.body[0].line)
	// Groups of one table repeat their headings, and only the first has the names.
	sum.add(-3, !hasNames && right.corner() != left.corner() && slices.Contains(left.cells(left.header[len(left.header)-1]), right.corner()))
	return sum >= 2
}

// areNotes reports whether the right side is a few remarks or settings, under no heading.
func areNotes(leftGrid, right *grid) bool {
	isRemark := func(r row) bool {
		first, n := right.filled(r)
		return n <= 2 && !right.holdsValue(r, first)
	}
	if len(right.rows) == 0 || len(right.rows) > nearby || !all(right.rows, isRemark) {
		return false
	}
	left, isTable := sideOf(leftGrid)
	if !isTable {
		return false
	}
	first := right.rows[0]
	isHeaded := first.line < left.body[0].line && !hasLabel(right.prose(first))
	isSparse := len(right.rows)*2 <= len(left.header)+len(left.body)
	return !isHeaded && (isSparse && right.isLone(first) || isSentence(right.prose(first)) || hasLabel(right.prose(first)))
}
