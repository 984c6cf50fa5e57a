package dataset

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/number"
)

// arrange divides the grid of a file or sheet into titles, header, body and
// notes. If whole is set, the user has said where the table starts.
func (s source) arrange(g *grid, whole bool, points trust) (*Table, error) {
	if len(g.rows) == 0 {
		return nil, errEmpty
	}
	sv := newSurvey(g)
	top := 0
	if !whole {
		top = sv.top()
	}
	if top == len(g.rows) {
		return nil, errors.New("there are only comments to read; --skip 0 reads them as data")
	}
	if top > 0 {
		s.warn("skipped %s above the table (%.40q); --skip overrules this",
			plural(int(g.rows[top].line)-1, "line"), g.prose(g.rows[0]))
		g.rows = g.rows[top:]
		sv = newSurvey(g)
	}
	n, err := s.headings(sv)
	if err != nil {
		return nil, err
	}
	t := s.newTable(g)
	t.rows = g.rows[n:]
	if s.Skip == nil {
		t.rows = s.dropComments(sv, t.rows)
	}
	body := t.rows
	t.rows, t.notes = sv.cutNotes(body)
	if len(t.notes) > 0 {
		s.warnOfNotes(t, body[len(t.rows)])
	}
	if err := t.setHeader(g.rows[:n]); err != nil {
		return nil, err
	}
	s.placeRowNames(t, g.rows[:n])
	t.header = joinSpans(t.header)
	t.names = columnNames(t.header, len(t.columns))
	t.findPoints(s.point, points)
	s.explainLayout(t, int(g.rows[0].line))
	return t, nil
}

// headings returns the number of rows in the header, as given or guessed.
func (s source) headings(sv *survey) (int, error) {
	if s.Header != nil {
		if *s.Header > len(sv.rows) {
			return 0, fmt.Errorf("--header %d asks for more than the %s that there are", *s.Header, plural(len(sv.rows), "row"))
		}
		return *s.Header, nil
	}
	n := sv.headings(0)
	if values, words := sv.tally(sv.rows[0]); n == 0 {
		s.warn("the first row looks like data, so the table has no header; --header 1 overrules this")
	} else if n > 1 {
		s.warn("took %d rows as the header; --header overrules this", n)
	} else if values > 0 && words == 0 && sv.series(sv.rows[0]).years < 2 && sv.numbering(sv.rows[0]) == 0 {
		s.warn("took the numbers of the first row as headings; --header 0 overrules this")
	}
	return n, nil
}

func isComment(line string) bool {
	return strings.HasPrefix(line, "# ") || strings.HasPrefix(line, "##")
}

// top returns the first row of the table, below any comments and titles.
func (s *survey) top() int {
	top := s.pastComments(0)
	if top == len(s.rows) {
		return top
	}
	// The anchor is the first row that cannot be a title.
	anchor, end := top, min(len(s.rows), top+sampleRows)
	for anchor < end && s.isNarrow(anchor) {
		anchor++
	}
	if anchor == end {
		anchor = top
	}
	return s.pastList(top, s.pastSettings(s.pastTitles(top, anchor), end), end)
}

// pastComments skips lines that start with #, but for a header that does.
func (s *survey) pastComments(i int) int {
	start := i
	for ; i < len(s.rows); i++ {
		r := s.rows[i]
		cell := s.cell(r, 0)
		if !isComment(cell) && (!strings.HasPrefix(cell, "#") || int(r.width) >= s.width) {
			break
		}
	}
	if i > start && int(s.rows[i-1].width) == s.width && s.width > 1 &&
		i < len(s.rows) && s.isData(i) && s.isHeading(i-1) {
		return i - 1
	}
	return i
}

// isNarrow reports whether row i could be a title: it starts at the left and
// stops short, or it is sparse and stands apart.
func (s *survey) isNarrow(i int) bool {
	r := s.rows[i]
	left, n := s.filled(r)
	apart := i+1 < len(s.rows) && s.rows[i+1].gap
	return int(r.width) < s.width && left <= s.left && left+n == int(r.width) ||
		apart && (n*2 <= s.width-s.left || n == 2 && left <= s.left && n < s.width-s.left && s.isHeading(i+1)) ||
		isComment(s.cell(r, 0)) && !s.isHeading(i)
}

// pastTitles decides which of the narrow rows from top to anchor are titles.
func (s *survey) pastTitles(top, anchor int) int {
	if s.isHeading(anchor) {
		// "id,Mass," over ",mean,sd" stops short only because its last heading spans.
		if r := s.rows[anchor]; anchor > top && !r.gap && s.cell(r, s.left) == "" {
			if _, n := s.filled(s.rows[anchor-1]); n > 1 && !s.rows[anchor-1].short {
				return anchor - 1
			}
		}
		return anchor
	}
	// Either the table is all words, or its header is short or absent.
	if anchor-top > len(s.rows)-anchor && !s.rows[anchor].gap && !s.rows[top].short {
		return top
	}
	for ; top < anchor; top++ {
		r := s.rows[top]
		left, n := s.filled(r)
		lone := n == 1 && left <= s.left && !isNumber(s.cell(r, left))
		prose := !s.isData(anchor) && !s.isData(top) &&
			(s.rows[anchor].gap || n*2 <= s.width-s.left || strings.Contains(s.prose(r), ", "))
		if !lone && !prose && !isComment(s.cell(r, 0)) {
			break
		}
	}
	return top
}

// pastSettings skips lines like "Operator,Ann" that are as wide as the table.
// They end at a gap or a value, and a full row of headings follows them.
func (s *survey) pastSettings(top, end int) int {
	start := top
	for i := start + 1; i < end-1 && !s.isData(i-1); i++ {
		above := s.rows[i-1]
		if _, n := s.filled(above); n > max(2, (s.width-s.left)/2) {
			break
		}
		values, words := s.tally(s.rows[i])
		valuesAbove, _ := s.tally(above)
		apart := s.rows[i].gap && !s.rows[i+1].gap
		if _, n := s.filled(s.rows[i]); (apart || valuesAbove > 0 && !s.isScale(i-1)) && values == 0 &&
			words >= min(2, s.width-s.left) && n >= s.width-s.left-1 {
			top = i
		}
	}
	return top
}

// pastList skips a long list of settings from start, which outweighs the table
// under it or has no header after it. It returns top if that is as good.
func (s *survey) pastList(start, top, end int) int {
	i, words := start, 0
	for ; i < end && int(s.rows[i].width) <= s.left+2 && !isValue(s.cell(s.rows[i], s.left)); i++ {
		if cell := s.cell(s.rows[i], s.left+1); cell != "" && !isValue(cell) {
			words++
		}
	}
	const fewest = 3 // settings that are words, and rows after them
	if words < fewest || i+fewest > len(s.rows) || top+s.headings(top) >= i {
		return top
	}
	below, wide := s.rows[i:i+fewest], s.left+2
	if all(below, func(r row) bool { return int(r.width) > wide }) &&
		!slices.ContainsFunc(s.cells(below[0]), isValue) && slices.ContainsFunc(s.cells(below[1]), isValue) {
		return i
	}
	if !all(below, func(r row) bool { return isNumber(s.cell(r, s.left)) && isNumber(s.cell(r, s.left+1)) }) {
		return top
	}
	if last := s.cell(s.rows[i-1], s.left+1); last != "" && !isValue(last) {
		return i - 1
	}
	return i
}

// dropComments removes the lines of the body that start with # and are too
// short to be data. Where other lines are as short, they all head sections.
func (s source) dropComments(sv *survey, body []row) []row {
	marked := func(r row) bool {
		cell := sv.cell(r, 0)
		if cell == "" || cell[0] != '#' || number.Missing(cell) || sv.width == 1 {
			return false
		}
		isNarrow := int(r.width) < sv.width
		if isComment(cell) {
			return isNarrow || sv.isProse(r)
		}
		return isNarrow && r.short && !isValue(cell)
	}
	first := slices.IndexFunc(body, func(r row) bool { return sv.mayStartWith(r, '#') && marked(r) })
	if first < 0 {
		return body
	}
	if rows, _ := sv.cutNotes(body); slices.ContainsFunc(rows, func(r row) bool { return r.width == 1 && !marked(r) }) {
		return body
	}
	line, before := body[first].line, len(body)
	body = slices.DeleteFunc(body, marked)
	s.warn("skipped %s in the table, from line %d; --skip keeps them as rows", plural(before-len(body), "# comment"), line)
	return body
}

// setHeader keeps the columns that have a heading or a cell.
func (t *Table) setHeader(header []row) error {
	var used []bool
	open := 0 // columns before it are known to be used
	for _, rows := range [][]row{header, t.rows} {
		for _, r := range rows {
			if int(r.width) <= open {
				continue
			}
			used = extend(used, int(r.width))
			for col := open; col < int(r.width); col++ {
				used[col] = used[col] || t.cell(r, col) != ""
				if used[col] && col == open {
					open++
				}
			}
		}
	}
	for col, ok := range used {
		if ok {
			t.columns = append(t.columns, col)
		}
	}
	for _, r := range header {
		headings := make([]string, len(t.columns))
		for i, col := range t.columns {
			headings[i] = t.cell(r, col)
		}
		t.header = append(t.header, headings)
	}
	return checkCells(len(t.rows), len(t.columns))
}

// placeRowNames deals with a header that is shorter than the rows. R writes
// no heading over row names; any other long row keeps its cells.
func (s source) placeRowNames(t *Table, header []row) {
	if len(header) != 1 || !header[0].short {
		return
	}
	width := header[0].width
	long := slices.IndexFunc(t.rows, func(r row) bool { return r.width > width })
	if long < 0 {
		return
	}
	named := !slices.ContainsFunc(t.rows, func(r row) bool {
		return r.width > width+1 || r.width <= width && r.short || t.cell(r, 0) == ""
	})
	var keys []string
	for _, r := range t.rows[:min(len(t.rows), sampleRows)] {
		keys = append(keys, t.cell(r, 0))
	}
	if named && len(keys) > 1 && distinct(keys) && t.header[0][0] != "" {
		t.header[0] = append([]string{""}, t.header[0][:len(t.columns)-1]...)
		s.warn("the header is one cell short, so the first column is taken as row names; end the header with a separator to overrule this")
		return
	}
	s.warn("line %d has more cells than the header, and they are kept; quote a cell that holds the separator, or give --separator", t.rows[long].line)
}

func plural(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprint(n, " ", noun)
}
