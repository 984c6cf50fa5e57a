package table

import (
	"cmp"
	"slices"

	"github.com/texsnip/snip/internal/frame"
)

// pageful is the rows of one tabular, and its height.
type pageful struct {
	rows  []int
	lines float64
}

// paginate decides where the table breaks. What belongs together stays on one
// page if it is short. Else it is named again after the break, which then has
// to be snip's, as nothing in a longtable can depend on where TeX breaks it.
func (l *layout) paginate() {
	rows, room := l.grid.shownRows(), l.pageLines()
	l.pieces = []pageful{{rows: rows}}
	switch {
	case l.look.RowsOnly:
		return
	case l.isLong():
		l.paginateLong(room)
		return
	case l.whole:
		l.pieces = l.cutEvenly(l.beside)
	default:
		l.pieces = l.cut(room, room)
	}
	const tolerance = 1.1 // as the height is an estimate
	if l.whole && l.tallestPiece() > room*tolerance {
		l.warnf("the table of %d rows is taller than the page, and cannot break here; show fewer with limit, or take it out of its box", len(rows))
	}
	l.repeatAtBreaks()
}

func (l *layout) tallestPiece() float64 {
	return slices.MaxFunc(l.pieces, func(a, b pageful) int { return cmp.Compare(a.lines, b.lines) }).lines
}

func (l *layout) paginateLong(room float64) {
	// The first page may start under a heading or some text.
	const short, firstPage, foot = 0.35, 0.7, 2
	runs := l.runs()
	if len(runs) == 0 {
		return
	}
	isLong := func(run []int) bool { return float64(len(run)) > short*room || l.height(run) > short*room }
	if !slices.ContainsFunc(runs, isLong) {
		for _, run := range runs {
			l.keepTogether(run)
		}
		return
	}
	all := l.pieces
	l.pieces = l.cut(firstPage*room, room-foot)
	l.keepTogether(l.pieces[0].rows)
	l.repeatAtBreaks()
	for _, p := range l.pieces[1:] {
		editMark(l.grid.marks, p.rows[0], func(m *mark) { m.newPage = true })
	}
	l.pieces = all
}

// runs returns the rows that stand under one title, and those beside one merged cell.
func (l *layout) runs() [][]int {
	var runs [][]int
	for _, span := range l.grid.spans {
		runs = append(runs, span.rows)
	}
	if len(l.grid.marks) == 0 {
		return runs
	}
	end := len(l.grid.rows)
	for i, row := range slices.Backward(l.grid.rows) {
		if m := l.grid.marks[row]; m.title != nil {
			runs, end = append(runs, l.grid.rows[i:end]), i
		}
	}
	return runs
}

func (l *layout) keepTogether(rows []int) {
	for _, row := range rows[:len(rows)-1] {
		l.grid.kept.add(row)
	}
}

// height returns the lines that rows take, in the section where they take the most.
func (l *layout) height(rows []int) float64 {
	total := 0.0
	for _, row := range rows {
		lines := 0.0
		for _, s := range l.sections {
			lines = max(lines, l.rowLines(s, row))
		}
		total += lines
	}
	return total
}

func (l *layout) mostFixedLines() float64 {
	fixed := 0.0
	for _, s := range l.sections {
		fixed = max(fixed, l.fixedLines(s))
	}
	return fixed
}

// cut parts the rows into pieces of so many lines. The first may have less room.
func (l *layout) cut(first, room float64) []pageful {
	rows, fixed := l.grid.shownRows(), l.mostFixedLines()
	var pieces []pageful
	start, lines, left := 0, fixed, first
	underTitle := false
	for i, fetched := 0, 0; i < len(rows); {
		if i >= fetched {
			fetched = min(i+frame.Batch, len(rows))
			l.grid.prefetch(rows[i:fetched])
		}
		end := l.endOfKept(rows, i)
		height, m := l.height(rows[i:end]), l.grid.marks[rows[i]]
		if fixed+height > room { // more than a page cannot be kept together
			end, height = i+1, l.height(rows[i:i+1])
		}
		if lines+height > left && i > start {
			pieces = append(pieces, pageful{rows[start:i], lines})
			start, lines, left = i, fixed, room
			if underTitle && m.title == nil {
				lines++
			}
		}
		underTitle = underTitle || m.title != nil
		i, lines = end, lines+height
	}
	return append(pieces, pageful{rows[start:], lines})
}

// endOfKept returns where the rows end that may not be parted from that at i.
// The last rows are among them, so that no page has only a summary.
func (l *layout) endOfKept(rows []int, i int) int {
	const longest = 200
	end := i + 1
	for end < len(rows) && end-i < longest && (l.grid.kept.has(rows[end-1]) || end >= len(l.grid.rows)) {
		end++
	}
	return end
}

// cutEvenly returns so many pieces of about one height.
func (l *layout) cutEvenly(count int) []pageful {
	rows := l.grid.shownRows()
	body, fixed := l.height(rows), l.mostFixedLines()
	for room := fixed + body/float64(count); count > 1 && room < fixed+body; room++ {
		if pieces := l.cut(room, room); len(pieces) <= count {
			return pieces
		}
	}
	return []pageful{{rows, fixed + body}}
}

// repeatAtBreaks starts each piece with the title and the merged cells that it goes on under.
func (l *layout) repeatAtBreaks() {
	if len(l.pieces) < 2 {
		return
	}
	g := &l.grid
	starts := map[int]bool{}
	var title *string
	for k, p := range l.pieces {
		first := p.rows[0]
		starts[first] = true
		goesOn := k > 0 && title != nil && *title != "" && g.marks[first].title == nil && !slices.Contains(g.summary, first)
		repeated := title
		for _, row := range p.rows {
			title = cmp.Or(g.marks[row].title, title)
		}
		if goesOn {
			word := cmp.Or(string(g.captions.Continued), "continued")
			editMark(g.marks, first, func(m *mark) { m.title = new(*repeated + " (" + word + ")") })
		}
	}
	l.splitSpans(starts)
}

// splitSpans makes two of a cell that spans a break.
func (l *layout) splitSpans(starts map[int]bool) {
	var spans []rowSpan
	for _, span := range l.grid.spans {
		from := 0
		for i := 1; i <= len(span.rows); i++ {
			if i == len(span.rows) || starts[span.rows[i]] {
				piece := span
				piece.rows = span.rows[from:i]
				spans, from = append(spans, piece), i
			}
		}
	}
	l.grid.spans = spans
}
