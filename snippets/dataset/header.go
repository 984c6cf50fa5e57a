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
}

type column struct {
	values, words int
	years         int
	fractions     int
	amounts       int
	seen          map[string]int // how often each word occurs
}

// typed reports whether the column holds values rather than words.
func (c column) typed() bool { return c.values > 0 && c.values >= c.words }

func newSurvey(g *grid) *survey {
	s := &survey{grid: g, width: 1}
	rows := g.rows[:min(len(g.rows), sampleRows)]
	s.findEdges(rows)
	for _, r := range rows {
		s.columns = append(s.columns, make([]column, max(0, int(r.width)-len(s.columns)))...)
	}
	first := true
	for _, r := range rows {
		_, n := g.filled(r)
		if s.width-s.left > 1 && n < 2 || isComment(g.cell(r, 0)) {
			continue
		}
		for col := range int(r.width) {
			// The words of the first row are likely headings.
			if cell := g.cell(r, col); !first || isValue(cell) {
				s.columns[col].add(cell)
			}
		}
		first = false
	}
	return s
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

func (c *column) add(cell string) {
	switch {
	case number.Missing(cell):
	case isValue(cell):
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
	default:
		if c.seen == nil {
			c.seen = map[string]int{}
		}
		c.seen[cell]++
		c.words++
	}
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

func isYear(cell string) bool {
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
		case isValue(cell):
			values++
		case c.seen[cell] < 2:
			words++
		}
	}
	return values, words
}

// isHeading reports whether row i shows itself to be headings.
func (s *survey) isHeading(i int) bool {
	values, words := s.tally(s.rows[i])
	return words > values || s.isScale(i)
}

// isData reports whether row i shows itself to be data. In a table of words
// alone, a row is neither.
func (s *survey) isData(i int) bool {
	values, words := s.tally(s.rows[i])
	return values > 0 && words == 0 && !s.isScale(i)
}

// isScale reports whether row i is headings that are values: years, dates,
// ranges or a rising series, over numbers of another sort, or column numbers.
func (s *survey) isScale(i int) bool {
	if i+1 >= len(s.rows) {
		return false
	}
	r := s.rows[i]
	this, next := s.series(r), s.series(s.rows[i+1])
	switch {
	case s.numbering(r) == 1, i == 0 && s.numbering(r) > 0:
		return true
	case this.years > 0 && this.years == this.n && this.unlike == this.n:
		return this.n > 1 || !isValue(s.cell(r, s.left))
	case this.n > 1 && this.labels == this.n:
		return true
	case this.n < 2 || !this.rising:
		return false
	case s.cell(r, s.left) == "" && s.cell(s.rows[i+1], s.left) != "":
		return i == 0 || s.rows[i].gap // an empty corner
	}
	return i == 0 && this.n > 2 && !next.counts && (this.unlike == this.n || this.counts && s.cell(r, s.left) == "0")
}

// A series describes the values of a row.
type series struct {
	n, years int
	unlike   int  // years over other numbers, and whole numbers over fractions
	labels   int  // dates, ranges and the like over amounts
	rising   bool // each is above the last
	counts   bool // each is one above the last
}

func (s *survey) series(r row) series {
	ser, last := series{rising: true, counts: true}, 0.0
	for col, c := range s.columns {
		cell := s.cell(r, col)
		if !isValue(cell) {
			continue
		}
		x, err := strconv.ParseFloat(cell, 64)
		ser.rising = ser.rising && err == nil && (ser.n == 0 || x > last)
		ser.counts = ser.counts && ser.rising && (ser.n == 0 || x == last+1)
		ser.n, last = ser.n+1, x
		if isYear(cell) {
			ser.years++
		}
		if isYear(cell) && (c.years-1)*2 < max(c.values-1, 1) || !strings.Contains(cell, ".") && c.fractions == c.values-1 {
			ser.unlike++
		}
		if c.amounts > 0 && c.amounts >= c.values-1 && !isAmount(cell) {
			ser.labels++
		}
	}
	return ser
}

// mostHeadings bounds the rows of a header that is guessed.
const mostHeadings = 4

// headings counts the rows of headings that start at row top.
func (s *survey) headings(top int) int {
	if s.isData(top) {
		return 0
	}
	n := 1
	for n < mostHeadings && top+n+1 < len(s.rows) && s.continues(top+n) {
		n++
	}
	if n > 1 && top+n+1 < len(s.rows) && s.namesIndex(top+n) {
		n++
	}
	return n
}

// continues reports whether row i belongs to the header above it: as the
// headings under spanning ones, or as a row of units.
func (s *survey) continues(i int) bool {
	above, r := s.rows[i-1], s.rows[i]
	holes, filled := 0, 0
	for col := s.left; col < int(r.width); col++ {
		if s.cell(r, col) == "" {
			continue
		}
		filled++
		if col > s.left && s.cell(above, col) == "" {
			holes++
		}
	}
	values, words := s.tally(r)
	switch {
	case r.gap && !s.rows[i+1].gap && holes == 0, filled == 1 && s.cell(r, s.left) != "" && s.width-s.left > 1:
		return false
	case s.numbering(r) == 1 && s.cell(r, s.left) == "":
		return true
	case holes > 0 || !distinct(s.cellsFrom(above, s.left)) || s.numbering(above) > 0:
		if !slices.ContainsFunc(s.columns, column.typed) {
			return holes*3 >= s.width-s.left && holes > 1 && filled >= s.width-s.left-1
		}
		return s.isHeading(i)
	case values > 0 || words == 0:
		return false
	}
	// Under a full row of headings, words over values may be a row of data
	// with remarks for numbers, so the evidence must be stronger.
	label := s.cell(r, s.left)
	for col, c := range s.columns {
		if cell := s.cell(r, col); c.typed() && cell != "" && (c.words > mostHeadings || c.values < 2 && !isBracketed(cell)) {
			return false
		}
	}
	return label == "" || words > 1 && (s.columns[s.left].typed() || isUnits(s.cellsFrom(r, s.left+1))) ||
		slices.ContainsFunc(s.cells(r), isBracketed)
}

func isBracketed(cell string) bool {
	return len(cell) > 2 && (cell[0] == '(' && cell[len(cell)-1] == ')' || cell[0] == '[' && cell[len(cell)-1] == ']')
}

// isUnits reports whether cells are varied, as "ND, ND" is not, and half of
// them are as short as a unit's symbol or have one of its signs.
func isUnits(cells []string) bool {
	cells = slices.Compact(slices.DeleteFunc(cells, number.Missing))
	symbols := 0
	for _, cell := range cells {
		if len(cell) <= 2 || strings.ContainsAny(cell, "/%°µμΩ²³^€£$") {
			symbols++
		}
	}
	return len(cells) > 1 && symbols*2 >= len(cells)
}
