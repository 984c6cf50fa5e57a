package dataset

import (
	"errors"
	"fmt"
	"slices"
	"sort"
	"strings"

	"github.com/texsnip/snip/internal/number"
)

// bounds tells which edges of the table the user has given, with --skip or --range.
type bounds struct{ top, bottom, right bool }

// arrange picks a table from the grid of a file or sheet, and divides it into
// titles, header, body and notes.
func (s source) arrange(whole *grid, given bounds, points trust) (*Table, error) {
	if len(whole.rows) == 0 {
		return nil, errEmpty
	}
	b, err := s.pickTable(whole, given)
	if err != nil {
		return nil, err
	}
	sv, d := b.divide(given.top)
	if d.top == len(sv.rows) {
		return nil, errors.New("there are only comments to read; --skip 0 reads them as data")
	}
	top := sv.rows[d.top]
	if b.opening.line < top.line {
		s.warn("skipped %s above the table (%.40q); --skip overrules this", plural(int(top.line)-b.after-1, "line"), sv.prose(b.opening))
		sv = newSurvey(sv.with(sv.rows[d.top:]))
	}
	header, body, err := s.cutHeader(sv, d.body-d.top)
	if err != nil {
		return nil, err
	}
	t := s.newTable(sv.grid)
	t.rows = body
	if s.Skip == nil {
		t.rows = s.dropComments(sv, t.rows)
	}
	s.takeNotes(t, sv, b)
	if err := t.setHeader(header); err != nil {
		return nil, err
	}
	s.placeRowNames(t, header)
	dropCommentSign(t, sv)
	t.header = joinSpans(t.header)
	t.names = columnNames(t.header, len(t.columns))
	t.findPoints(s.point, points)
	t.indents = t.findIndents()
	s.explainLayout(t, int(top.line))
	return t, nil
}

// divide surveys a block and finds its headings. The top is past the last row if all are comments.
func (b block) divide(fromTop bool) (*survey, division) {
	if fromTop {
		sv := newSurvey(b.grid)
		return sv, sv.divide(0)
	}
	// Comments may outnumber the sample. The last of them may be the header.
	first := slices.IndexFunc(b.rows, func(r row) bool { return !isComment(b.cell(r, 0)) })
	if first < 0 {
		return &survey{grid: b.grid}, division{top: len(b.rows)}
	}
	sv := newSurvey(b.with(b.rows[max(0, first-1):]))
	lastTop := len(sv.rows)
	if b.latestTop > 0 {
		lastTop = sort.Search(len(sv.rows), func(i int) bool { return int(sv.rows[i].line) >= b.latestTop })
	}
	return sv, sv.divide(lastTop)
}

// cutHeader parts the headings, of which there may be as many as guess, from
// the body. Rows between them that only describe the columns are left out.
func (s source) cutHeader(sv *survey, guess int) (header, body []row, err error) {
	from, to, what := sv.descriptions(guess)
	if s.Header != nil || from == to {
		n, err := s.headings(sv, guess)
		return sv.rows[:n], sv.rows[n:], err
	}
	n, err := s.headings(sv, from)
	s.warn("left out %s of %s, from line %d; --header %d keeps them as headings", plural(to-from, "row"), what, sv.rows[from].line, to)
	s.explain("under the headings", "header", "%s of %s left out", plural(to-from, "row"), what)
	return sv.rows[:n], sv.rows[to:], err
}

// headings returns the number of rows in the header, as given or else as guessed.
func (s source) headings(sv *survey, guess int) (int, error) {
	if s.Header != nil {
		if *s.Header > len(sv.rows) {
			return 0, fmt.Errorf("--header %d asks for more than the %s that there are", *s.Header, plural(len(sv.rows), "row"))
		}
		return *s.Header, nil
	}
	n, first := guess, sv.rows[0]
	values, words := sv.tally(first)
	switch {
	case n == 0:
		s.warn("the first row looks like data, so the table has no header; --header 1 overrules this")
	case n > 1:
		s.warn("took %d rows as the header; --header overrules this", n)
	case values > 0 && words == 0 && sv.series(first).years < 2 && sv.numbering(first) == 0:
		s.warn("took the numbers of the first row as headings; --header 0 overrules this")
	}
	return n, nil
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

// dropCommentSign takes the # from headings that are written as a comment, as numpy writes them
// over nothing but numbers. In "# of runs", and beside other such headings, it means a count.
func dropCommentSign(t *Table, sv *survey) {
	if len(t.header) == 0 {
		return
	}
	headings := t.header[0]
	name, isMarked := strings.CutPrefix(headings[0], "# ")
	hasSign := func(heading string) bool { return strings.HasPrefix(heading, "#") }
	holdsWords := func(c column) bool { return !c.typed() && !c.isEmpty() }
	if isMarked && !strings.HasPrefix(name, "of ") && !slices.ContainsFunc(headings[1:], hasSign) && !slices.ContainsFunc(sv.columns, holdsWords) {
		headings[0] = strings.TrimSpace(name)
	}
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
