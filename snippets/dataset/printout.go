package dataset

import (
	"slices"
	"strings"
)

// This file reads aligned text whose columns may be only one space apart, as R
// prints it. Headings have spaces too and overhang their columns, so the body
// alone shows where the columns are.

// An extent is the character positions from start up to end.
type extent struct{ start, end int }

func (e extent) overlaps(f extent) bool { return e.start < f.end && f.start < e.end }

func (e extent) of(chars []rune) string {
	return strings.TrimSpace(string(chars[min(e.start, len(chars)):min(e.end, len(chars))]))
}

// inkOf returns the stretches that are not blank in every line.
func inkOf(lines ...string) []extent {
	var inked []bool
	for _, line := range lines {
		for i, c := range []rune(line) {
			if i == len(inked) {
				inked = append(inked, false)
			}
			inked[i] = inked[i] || c != ' '
		}
	}
	var found []extent
	for i, ink := range inked {
		if ink && (i == 0 || !inked[i-1]) {
			found = append(found, extent{start: i})
		}
		if ink {
			found[len(found)-1].end = i + 1
		}
	}
	return found
}

// A printout is a line of headings and the columns under it.
type printout struct {
	line     int // of the headings, from 0
	rows     int
	headings []string
	columns  []extent
}

// mainBlock returns the run of lines, with no gap, rule or label among them,
// that has the most padded text, and the index of its first line.
func mainBlock(text string) (block []string, first int) {
	var run []string
	i, size, most := 0, 0, 0
	for line := range lines(text) {
		i++
		trimmed := strings.TrimSpace(line)
		isGap := trimmed == "" || isRule(line) || isComment(line)
		isTitle := strings.HasSuffix(trimmed, ":") || trimmed == line && !strings.Contains(line, " ")
		isNote := isLabelled(line) && !isSpaced(line)
		if isGap || isNote || isTitle && len(run) == 0 {
			run, size = nil, 0
			continue
		}
		run = append(run, line)
		if isSpaced(line) || line[0] == ' ' {
			size += len(line)
		}
		if size > 0 && size >= most {
			block, first, most = run, i-len(run), size
		}
	}
	return block, first
}

// findPrintout returns nil unless the text is lined up under its headings.
func findPrintout(text string) *printout {
	block, first := mainBlock(text)
	// A title may stand right on top of a header that is indented for row names.
	if len(block) > 2 && startsWithTitle(block) {
		block, first = block[1:], first+1
	}
	if len(block) < 2 || slices.ContainsFunc(block, func(line string) bool {
		return len(line) > widestLine || strings.Contains(line, "\t")
	}) {
		return nil
	}
	words, columns := inkOf(block[0]), inkOf(block[1:]...)
	if len(words) > tooWide || len(columns) > tooWide {
		return nil
	}
	numbered := all(block[1:], func(line string) bool { return isNumber(strings.Fields(line)[0]) })
	p := &printout{line: first, rows: len(block) - 1, columns: joinPieces(columns, words, numbered)}
	if len(p.columns) < 2 || !p.place([]rune(block[0]), words) {
		return nil
	}
	for _, line := range block[1:min(len(block), sampleRows)] {
		for col, cell := range p.split(line)[1:] {
			// Such numbers show that the lines are not lined up after all.
			parts := strings.Fields(cell)
			if len(parts) > 0 && all(parts, isNumber) && (len(parts) > 1 || p.headings[col+1] == "") {
				return nil
			}
		}
	}
	return p
}

func startsWithTitle(block []string) bool {
	title, header, body := block[0], block[1], block[2]
	isProse := !isSpaced(title) && title[0] != ' '
	leavesCorner := strings.HasPrefix(header, "  ") && body[0] != ' '
	return isProse && leavesCorner && !slices.ContainsFunc(strings.Fields(header), isNumber)
}

// joinPieces mends the columns in which every cell has a space at one place.
// The pieces share a word of the header, or one space parts two of them that
// are not both under a heading. Marks after the last heading stay apart, and so
// do row numbers.
func joinPieces(pieces, words []extent, numbered bool) []extent {
	var columns []extent
	for i, piece := range pieces {
		if i > 0 {
			last := &columns[len(columns)-1]
			before, headed := slices.ContainsFunc(words, last.overlaps), slices.ContainsFunc(words, piece.overlaps)
			shared := slices.ContainsFunc(words, func(w extent) bool { return w.overlaps(*last) && w.overlaps(piece) })
			marks := i == len(pieces)-1 && piece.end-piece.start <= len("***")
			apart := marks || numbered && i == 1
			endsLast := !headed && !apart
			headsLast := headed && !before && len(columns) > 1
			if shared || piece.start == last.end+1 && (endsLast || headsLast) {
				last.end = piece.end
				continue
			}
		}
		columns = append(columns, piece)
	}
	return columns
}

// place gives each word to the column under it, or else to the nearer word
// beside it. A tie goes to the right, as numbers are flush right.
func (p *printout) place(header []rune, words []extent) bool {
	p.headings = make([]string, len(p.columns))
	col, from := -1, 0 // the last column with a word, and the first word not placed
	for i, w := range words {
		under := slices.IndexFunc(p.columns, w.overlaps)
		if under < 0 {
			if from < i || col < 0 || i+1 < len(words) && words[i+1].start-w.end <= w.start-words[i-1].end {
				continue
			}
			under = col
		}
		start := words[from].start
		if under == col {
			start = words[from-1].end
		}
		p.headings[under] += string(header[start:w.end])
		col, from = under, i+1
	}
	return from == len(words) && !slices.ContainsFunc(p.headings, func(h string) bool { return strings.Contains(h, "  ") })
}

// split cuts a line into cells, unless it has text between the columns.
func (p *printout) split(line string) []string {
	chars := []rune(line)
	cells, end := make([]string, len(p.columns)), 0
	for i, column := range p.columns {
		if (extent{end, column.start}).of(chars) != "" {
			return []string{line}
		}
		cells[i], end = column.of(chars), column.end
	}
	if (extent{end, len(chars)}).of(chars) != "" {
		return []string{line}
	}
	return cells
}

// scan makes a grid of text, or returns nil if a line after the main block
// is a row that does not fit its columns.
func (p *printout) scan(text string, number int) (*grid, error) {
	g, gap, i := newGrid(), false, -1
	for line := range lines(text) {
		cells := []string{line}
		i++
		switch {
		case isRule(line):
			gap = i > p.line
			continue
		case i == p.line:
			cells = p.headings
		case i > p.line && (i <= p.line+p.rows || isSpaced(line) && !isComment(line)):
			cells = p.split(line)
		}
		if len(cells) == 1 && isRowOfNumbers(line) && i > p.line {
			return nil, nil
		}
		added, err := g.add(cells, number+i, gap)
		if err != nil {
			return nil, err
		}
		gap = !added
	}
	return g, nil
}

func isRowOfNumbers(line string) bool {
	words := strings.Fields(line)
	return len(words) > 1 && all(words[1:], isValue)
}

// scanBest splits text as d does, unless positions are the better guide: spaces
// give ragged rows, or the header leaves room for row names. It returns the
// dialect that it used.
func (d dialect) scanBest(text []byte, line int, guessed bool) (*grid, dialect, error) {
	if d.sep == ' ' {
		uncommentHeader(text)
	}
	// A stray bar or comma in a heading, as in Pr(>|t|), may have won the guess.
	open := d.sep == ' ' || guessed && d.style == separated && isRare(d.sep, sample(text))
	quoted := open && d.style == separated && slices.Contains(text, '"') // which scan blanks out
	g, err := d.scan(text, line)
	if err != nil || !open || quoted {
		return g, d, err
	}
	p := findPrintout(view(text))
	if p == nil {
		return g, d, nil
	}
	widths := map[uint16]bool{}
	for _, r := range g.rows {
		if i := int(r.line) - line - p.line; 0 <= i && i <= p.rows {
			widths[r.width] = true
		}
	}
	if p.headings[0] != "" && (len(widths) == 1 || d.sep != ' ') {
		return g, d, nil
	}
	better, err := p.scan(view(text), line)
	if better == nil {
		return g, d, err
	}
	return better, dialect{' ', aligned}, nil
}

// isRare reports whether most lines of text are without sep.
func isRare(sep byte, text []byte) bool {
	lead := 0
	for line := range lines(view(text)) {
		lead++
		if strings.IndexByte(line, sep) >= 0 {
			lead -= 2
		}
	}
	return lead >= 0
}

// warnRagged names the first row whose cells may have slid under the wrong
// headings, since spaces cannot mark an empty cell.
func (s source) warnRagged(t *Table, d dialect) {
	if len(t.rows) == 0 {
		return
	}
	want := int(t.rows[0].width)
	if len(t.header) > 0 {
		last := t.header[len(t.header)-1]
		for want = len(last); want > 0 && last[want-1] == ""; {
			want--
		}
	}
	for _, r := range t.rows {
		if int(r.width) != want && (r.short || d.style == runs && r.width > 1) {
			s.warn("line %d splits at spaces into %s, not %d, so cells may be in the wrong columns; line the columns up, or quote cells that hold spaces",
				r.line, plural(int(r.width), "cell"), want)
			return
		}
	}
}
