package dataset

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/texsnip/snip/internal/number"
)

// A survey is what the first rows of a grid show of its columns. Headings are
// told from data by standing over columns of values without being values.
type survey struct {
	*grid
	left, width int // the columns that a typical row covers
	columns     []column
	hasValues   bool // some column is typed

	// What is usual among the later rows, and so tells nothing about a row.
	usual           emphasis
	usuallySettings bool
}

type column struct {
	values, words int
	years         int
	fractions     int
	amounts       int
	seen          map[string]int // how often each word occurs
	endsInValues  bool           // the later rows have values, and no word
}

// typed reports whether the column holds values rather than words.
func (c column) typed() bool { return c.values > 0 && c.values >= c.words || c.endsInValues }

func (c column) isEmpty() bool { return c.values+c.words == 0 }

func newSurvey(g *grid) *survey {
	s := &survey{grid: g, width: 1}
	sample := g.rows[:min(len(g.rows), sampleRows)]
	s.findEdges(sample)
	var rows []row
	for _, r := range sample {
		s.columns = extend(s.columns, int(r.width))
		if _, n := g.filled(r); n >= min(2, s.breadth()) && !isComment(g.cell(r, 0)) {
			rows = append(rows, r)
		}
	}
	// Whatever stands above a table, the later half of the rows is its body.
	earlier, later := rows[:len(rows)/2], rows[len(rows)/2:]
	if len(earlier) == 0 {
		earlier, later = later, nil
	}
	for _, r := range later {
		s.addRow(r, true)
	}
	for col, c := range s.columns {
		s.columns[col].endsInValues = c.values > 1 && c.words == 0
	}
	for i, r := range earlier {
		s.addRow(r, i > 0) // the words of the first row are likely headings
	}
	s.hasValues = slices.ContainsFunc(s.columns, column.typed)
	s.usual = s.usualEmphasis(later)
	s.usuallySettings = most(later, s.namesSetting)
	if s.isOneColumn(sample) {
		s.width = s.left + 1
	}
	return s
}

// breadth is the number of columns that a typical row covers.
func (s *survey) breadth() int { return s.width - s.left }

// most reports whether more than half of the items are so.
func most[T any](items []T, is func(T) bool) bool { return countOf(items, is)*2 > len(items) }

func countOf[T any](items []T, is func(T) bool) (n int) {
	for _, item := range items {
		if is(item) {
			n++
		}
	}
	return n
}

// findEdges takes the width of the row that holds the median cell, so that
// many short lines above a table do not outweigh it.
func (s *survey) findEdges(rows []row) {
	var lefts, widths []int
	for _, r := range rows {
		if left, n := s.filled(r); n > 1 && !isComment(s.cell(r, 0)) {
			lefts = append(lefts, left)
			widths = append(widths, slices.Repeat([]int{int(r.width)}, n)...)
		}
	}
	if widths == nil {
		if len(rows) > 0 {
			s.left, _ = s.filled(rows[len(rows)-1])
			s.width = s.left + 1
		}
		return
	}
	slices.Sort(widths)
	s.left, s.width = slices.Min(lefts), widths[len(widths)/2]
}

// isOneColumn recognises a list of words in which a few late rows have a remark.
func (s *survey) isOneColumn(rows []row) bool {
	wide := slices.IndexFunc(rows, func(r row) bool { return !s.isLone(r) })
	return !s.hasValues && wide*2 > len(rows) && !rows[0].short && !slices.ContainsFunc(rows, hasGap) && countOf(rows, s.isLone) >= len(rows)-2
}

func (s *survey) addRow(r row, words bool) {
	for col := range int(r.width) {
		switch cell := s.cell(r, col); {
		case number.Missing(cell):
		case s.holdsValue(r, col):
			s.columns[col].addValue(cell)
		case words:
			s.columns[col].addWord(cell)
		}
	}
}

func (c *column) addValue(cell string) {
	c.values++
	if isYear(cell) {
		c.years++
	}
	if strings.ContainsAny(cell, ".,") {
		c.fractions++
	}
	if isAmount(cell) {
		c.amounts++
	}
}

func (c *column) addWord(cell string) {
	if c.seen == nil {
		c.seen = map[string]int{}
	}
	c.seen[cell]++
	c.words++
}

// holdsValue also knows a workbook's dates, such as Sep-1948, for values.
func (g *grid) holdsValue(r row, col int) bool {
	if g.kind(r, col) == kindSheet {
		_, isBool := g.stored(r, col).(bool)
		return !isBool
	}
	return isValue(g.cell(r, col))
}

// isValue recognises numbers and what is made of them: dates, times, ranges
// and cells like "79 (72)".
func isValue(cell string) bool {
	digits, letters := 0, 0
	for _, c := range cell {
		switch {
		case '0' <= c && c <= '9':
			digits++
		case unicode.IsLetter(c):
			letters++
			if digits == 0 {
				return false
			}
		}
	}
	return digits > 2*letters || digits > 0 && isNumber(cell)
}

// isAmount tells a number from a date, a range or a percentile.
func isAmount(cell string) bool { return isNumber(cell) && !strings.HasSuffix(cell, "%") }

// isYear allows for a footnote's mark, as in "2015 *".
func isYear(cell string) bool {
	cell = strings.TrimRight(cell, " *†‡¹²³⁴ᵃᵇᶜ")
	if len(cell) != 4 {
		return false
	}
	year, err := strconv.Atoi(cell)
	return err == nil && 1700 <= year && year <= 2200
}

// tally counts the cells of r in typed columns. A word that recurs in its
// column, such as "pending", counts as neither.
func (s *survey) tally(r row) (values, words int) {
	for col, c := range s.columns {
		switch cell := s.cell(r, col); {
		case !c.typed() || number.Missing(cell):
		case s.holdsValue(r, col):
			values++
		case c.seen[cell] < 2:
			words++
		}
	}
	return values, words
}

// isMisnamed reports whether r starts with a word where the rows start with values.
func (s *survey) isMisnamed(r row) bool {
	if s.breadth() < 2 || !s.columns[s.left].typed() || s.columns[s.left].values < 2 {
		return false
	}
	name := s.cell(r, s.left)
	return !number.Missing(name) && !s.holdsValue(r, s.left) && s.columns[s.left].seen[name] < 2
}
