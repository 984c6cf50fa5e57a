package fit

import (
	"cmp"
	"slices"

	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/table/grid"
)

// Pageful is the rows of one tabular, and its height.
type Pageful struct {
	Rows  []int
	Lines float64
}

// paginate decides where the table breaks. What belongs together stays on one
// page if it is short. Else it is named again after the break, which then has
// to be snip's, as nothing in a longtable can depend on where TeX breaks it.
func (l *Layout) paginate() {
	rows, room := l.Grid.ShownRows(), l.PageLines()
	l.Pieces = []Pageful{{Rows: rows}}
	switch {
	case l.Look.RowsOnly:
		return
	case l.IsLong():
		l.paginateLong(room)
		return
	case l.whole:
		l.Pieces = l.cutEvenly(l.Beside)
	default:
		l.Pieces = l.cut(room, room)
	}
	const tolerance = 1.1 // as the height is an estimate
	if l.whole && l.tallestPiece() > room*tolerance {
		l.warnf("the table of %d rows is taller than the page, and cannot break here; show fewer with limit, or take it out of its box", len(rows))
	}
	l.repeatAtBreaks()
}

func (l *Layout) tallestPiece() float64 {
	return slices.MaxFunc(l.Pieces, func(a, b Pageful) int { return cmp.Compare(a.Lines, b.Lines) }).Lines
}

func (l *Layout) paginateLong(room float64) {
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
	all := l.Pieces
	l.Pieces = l.cut(firstPage*room, room-foot)
	l.keepTogether(l.Pieces[0].Rows)
	l.repeatAtBreaks()
	for _, p := range l.Pieces[1:] {
		grid.EditMark(l.Grid.Marks, p.Rows[0], func(m *grid.Mark) { m.NewPage = true })
	}
	l.Pieces = all
}

// runs returns the rows that stand under one title, and those beside one merged cell.
func (l *Layout) runs() [][]int {
	var runs [][]int
	for _, span := range l.Grid.Spans {
		runs = append(runs, span.Rows)
	}
	if len(l.Grid.Marks) == 0 {
		return runs
	}
	end := len(l.Grid.Rows)
	for i, row := range slices.Backward(l.Grid.Rows) {
		if m := l.Grid.Marks[row]; m.Title != nil {
			runs, end = append(runs, l.Grid.Rows[i:end]), i
		}
	}
	return runs
}

func (l *Layout) keepTogether(rows []int) {
	for _, row := range rows[:len(rows)-1] {
		l.Grid.Kept.Add(row)
	}
}

// height returns the lines that rows take, in the section where they take the most.
func (l *Layout) height(rows []int) float64 {
	total := 0.0
	for _, row := range rows {
		lines := 0.0
		for _, s := range l.Sections {
			lines = max(lines, l.RowLines(s, row))
		}
		total += lines
	}
	return total
}

func (l *Layout) mostFixedLines() float64 {
	fixed := 0.0
	for _, s := range l.Sections {
		fixed = max(fixed, l.FixedLines(s))
	}
	return fixed
}

// cut parts the rows into pieces of so many lines. The first may have less room.
func (l *Layout) cut(first, room float64) []Pageful {
	rows, fixed := l.Grid.ShownRows(), l.mostFixedLines()
	var pieces []Pageful
	start, lines, left := 0, fixed, first
	underTitle := false
	for i, fetched := 0, 0; i < len(rows); {
		if i >= fetched {
			fetched = min(i+frame.Batch, len(rows))
			l.Grid.Prefetch(rows[i:fetched])
		}
		end := l.endOfKept(rows, i)
		height, m := l.height(rows[i:end]), l.Grid.Marks[rows[i]]
		if fixed+height > room { // more than a page cannot be kept together
			end, height = i+1, l.height(rows[i:i+1])
		}
		if lines+height > left && i > start {
			pieces = append(pieces, Pageful{rows[start:i], lines})
			start, lines, left = i, fixed, room
			if underTitle && m.Title == nil {
				lines++
			}
		}
		underTitle = underTitle || m.Title != nil
		i, lines = end, lines+height
	}
	return append(pieces, Pageful{rows[start:], lines})
}

// endOfKept returns where the rows end that may not be parted from that at i.
// The last rows are among them, so that no page has only a summary.
func (l *Layout) endOfKept(rows []int, i int) int {
	const longest = 200
	end := i + 1
	for end < len(rows) && end-i < longest && (l.Grid.Kept.Has(rows[end-1]) || end >= len(l.Grid.Rows)) {
		end++
	}
	return end
}

// cutEvenly returns so many pieces of about one height.
func (l *Layout) cutEvenly(count int) []Pageful {
	rows := l.Grid.ShownRows()
	body, fixed := l.height(rows), l.mostFixedLines()
	for room := fixed + body/float64(count); count > 1 && room < fixed+body; room++ {
		if pieces := l.cut(room, room); len(pieces) <= count {
			return pieces
		}
	}
	return []Pageful{{rows, fixed + body}}
}

// repeatAtBreaks starts each piece with the title and the merged cells that it goes on under.
func (l *Layout) repeatAtBreaks() {
	if len(l.Pieces) < 2 {
		return
	}
	g := &l.Grid
	starts := map[int]bool{}
	var title *string
	for k, p := range l.Pieces {
		first := p.Rows[0]
		starts[first] = true
		goesOn := k > 0 && title != nil && *title != "" && g.Marks[first].Title == nil && !slices.Contains(g.Summary, first)
		repeated := title
		for _, row := range p.Rows {
			title = cmp.Or(g.Marks[row].Title, title)
		}
		if goesOn {
			word := cmp.Or(string(g.Captions.Continued), "continued")
			grid.EditMark(g.Marks, first, func(m *grid.Mark) { m.Title = new(*repeated + " (" + word + ")") })
		}
	}
	l.splitSpans(starts)
}

// splitSpans makes two of a cell that spans a break.
func (l *Layout) splitSpans(starts map[int]bool) {
	var spans []grid.RowSpan
	for _, span := range l.Grid.Spans {
		from := 0
		for i := 1; i <= len(span.Rows); i++ {
			if i == len(span.Rows) || starts[span.Rows[i]] {
				piece := span
				piece.Rows = span.Rows[from:i]
				spans, from = append(spans, piece), i
			}
		}
	}
	l.Grid.Spans = spans
}
