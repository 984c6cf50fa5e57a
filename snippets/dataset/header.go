package dataset

import (
	"math"
	"slices"

	"github.com/texsnip/snip/internal/lazy"
)

// This file finds where headings begin and end. Each candidate divides the
// rows into those above the table, headings and body. Its score is the weight
// of the evidence, against a reading in which every row is data.

// A division is a candidate: the headings are the rows from top up to body.
type division struct{ top, body int }

const (
	mostHeadings = 4   // rows in a header that is guessed
	hopeless     = -20 // what leaving rows out may cost before the search ends
)

// A score is a sum of evidence. One point is a hint, and five are close to proof.
type score float64

func (s *score) add(weight score, holds bool) {
	if holds {
		*s += weight
	}
}

// divide returns the best division whose table starts no later than the row lastTop.
func (s *survey) divide(lastTop int) division {
	best, highest := division{}, score(math.Inf(-1))
	var above score
	for top := 0; top <= min(lastTop, len(s.rows)-1, sampleRows) && above > hopeless; top++ {
		var headings score
		for body := top; body <= min(top+mostHeadings+1, len(s.rows)); body++ {
			d := division{top, body}
			if body > top {
				headings += s.asHeading(top, body-1) + s.unlikeData(body-1)
			}
			if headings < hopeless {
				break
			}
			// A title costs nothing to leave out, so of equals the later start wins.
			total := above + headings + s.asWhole(d)
			if total > highest || total == highest && top > best.top {
				best, highest = d, total
			}
		}
		above += s.asPreamble(top) + s.unlikeData(top)
	}
	return best
}

// kinds counts the values and words of row i in typed columns. A scale's values are words.
func (s *survey) kinds(i int) (values, words int) {
	values, words = s.tally(s.rows[i])
	if values > 0 && s.isScale(i) {
		return 0, values + words
	}
	return values, words
}

// unlikeData is what is gained by keeping row i out of the body.
func (s *survey) unlikeData(i int) (sum score) {
	r := s.rows[i]
	if s.isTitle(r) || s.isRemark(r) { // a body has those too
		return 0
	}
	if values, words := s.kinds(i); words > 0 {
		sum = score(words) / score(words+values)
	}
	sum.add(2, s.isMisnamed(r))
	return sum
}

// asPreamble is the cost of leaving row i out, as a title, stamp or setting.
// The more it is like the table's rows, the more it costs.
func (s *survey) asPreamble(i int) (sum score) {
	r := s.rows[i]
	left, n := s.filled(r)
	values, words := s.tally(r)
	opensWithData := i == 0 && s.breadth() == 2 && values > 0 && words == 0
	switch {
	case s.isRemark(r), n == 1 && s.breadth() > 1 && !s.holdsValue(r, left):
		return 0
	case s.stopsShort(r) && !s.hasValues && n == s.breadth()-1 && !s.isProseLine(r):
		sum = -1.5 // R writes such a header over row names
	case s.isSetting(r), s.stopsShort(r):
		sum = -0.125
	case n*2 <= s.breadth():
		sum = -0.5
	case s.isPair(r) && left <= s.left && !opensWithData:
		sum = -2.5
		sum.add(1, i > 0 && s.isPair(s.rows[i-1])) // it goes on a list
	case n < 4:
		sum = -4
	default:
		sum = -8
	}
	sum.add(1.5, s.endsParagraph(i))
	return min(sum, 0)
}

// endsParagraph reports an empty line after row i, where not every row has one.
func (s *survey) endsParagraph(i int) bool {
	return i+1 < len(s.rows) && s.rows[i+1].gap && (i+2 == len(s.rows) || !s.rows[i+2].gap)
}

// asHeading weighs row i as one of the headings that start at top.
func (s *survey) asHeading(top, i int) (sum score) {
	r := s.rows[i]
	switch {
	case i > top && s.isImportCodes(r):
		return 10
	case i > top+1 && s.namesIndex(top, i):
		return 1
	case i > top && s.namesStub(i):
		return 4
	case i == top+mostHeadings:
		return 2 * hopeless
	}
	values, words := s.kinds(i)
	sum.add(-5, values > 0 && (words == 0 || words == 1 && s.isMisnamed(r)))
	sum.add(-4, s.isTitle(r))
	sum.add(-4, s.isSetting(r))
	sum.add(-5, s.isLikeNext(i))
	sum.add(2, s.standsOut(r, bold|shaded) && !s.isTitle(r))
	if i > top {
		return sum + s.asContinuation(i)
	}
	sum += 2 // most tables have headings
	sum.add(1.5, values > 0 && s.standsOut(r, bold|shaded) && !s.isTitle(r))
	return sum
}

// asContinuation weighs row i as more of the headings above it. Words over
// values may also be data with remarks for numbers, so they are not enough.
func (s *survey) asContinuation(i int) score {
	above, r := s.rows[i-1], s.rows[i]
	values, words := s.kinds(i)
	_, filled := s.filled(r)
	holes := s.holes(above, r)
	underSpans := holes > 0 || !distinct(s.headingsOf(above))
	if !s.hasValues { // the form is all the evidence there is
		underSpans = holes > 1 && holes*3 >= s.breadth() && filled >= s.breadth()-1
	}
	isMixed := values > 0 && (values >= words || !underSpans && values*3 >= words)
	isStyled := s.standsOut(r, bold|shaded) || s.reachesDown(above, r)

	sum := score(-2)
	sum.add(-4, isMixed)
	sum.add(-3, words == 0 && s.hasValues && !isStyled)
	sum.add(-2, r.gap && (holes == 0 || s.isLone(above)) && !s.rows[min(i+1, len(s.rows)-1)].gap)
	sum.add(-5, s.isRemark(above) || s.isTitle(r))
	sum.add(-1.5, s.stopsShort(above))
	sum.add(-1.5, s.stopsShort(above) && above.short)
	sum.add(-1, s.standsOut(above, underlined) && !s.standsOut(r, underlined) && !underSpans)

	sum.add(3, underSpans || s.numbering(above) > 0)
	sum.add(3, s.reachesDown(above, r))
	sum.add(1, isStyled && s.emphasisOf(r) == s.emphasisOf(above))
	sum.add(1.5, s.standsOut(r, underlined) && !s.standsOut(above, underlined))
	if words == 0 || !underSpans && (isMixed || s.hasRemarks(r)) {
		sum.add(-2, words > 0)
		return sum
	}
	sum.add(1.5, s.cell(r, s.left) == "")
	sum.add(1.5, !underSpans && s.givesUnits(r, words))
	sum.add(1.5, !underSpans && words > 1 && !r.gap && s.endsParagraph(i))
	return sum
}

// holes counts the cells of r that have no heading in the row above, past the corner.
func (s *survey) holes(above, r row) (n int) {
	for col := s.left + 1; col < int(r.width); col++ {
		if s.cell(r, col) != "" && s.cell(above, col) == "" {
			n++
		}
	}
	return n
}

func (s *survey) headingsOf(r row) []string { return withoutEmpty(s.cellsFrom(r, s.left)) }

func withoutEmpty(cells []string) []string {
	return slices.DeleteFunc(cells, func(cell string) bool { return cell == "" })
}

func (s *survey) givesUnits(r row, words int) bool {
	return words > 1 && isUnits(s.cellsFrom(r, s.left+1)) || slices.ContainsFunc(s.cells(r), isBracketed)
}

// hasRemarks reports a word of r in a column that has others too, or too few values to tell.
func (s *survey) hasRemarks(r row) bool {
	for col, c := range s.columns {
		cell := s.cell(r, col)
		if c.typed() && cell != "" && (c.words > mostHeadings && !c.endsInValues || c.values < 2 && !isBracketed(cell)) {
			return true
		}
	}
	return false
}

// asWhole weighs what no one row shows: that the headings cover the columns, and data follows them.
func (s *survey) asWhole(d division) (sum score) {
	isHeaded := d.body > d.top
	if d.body == len(s.rows) {
		sum.add(-1, d.top > 0)
		sum.add(-20, d.body > d.top+1)
	}
	// One misnamed row under headings may be a total. Two are more of what stands above.
	if d.body+1 < len(s.rows) && !s.isLone(s.rows[d.body]) && s.isMisnamed(s.rows[d.body]) && !s.isLikeNext(d.body) {
		values, _ := s.kinds(d.body)
		sum.add(-2, !isHeaded)
		sum.add(-5, values == 0 || s.isMisnamed(s.rows[d.body+1]))
	}
	if !isHeaded {
		return sum
	}
	last := s.rows[d.body-1]
	_, words := s.kinds(d.body - 1)
	sum.add(-5, s.isRemark(last) && (int(last.width) != s.width || s.width == 1 || words == 0))
	sum.add(-5, s.endsList(d))
	return sum - 3*s.uncovered(d)
}

// endsList reports whether the headings are rather the last of a list of settings:
// the data is wider, or a mark such as "DATA" parts it from a longer list.
func (s *survey) endsList(d division) bool {
	const long = 3
	if d.top == 0 || d.body == len(s.rows) || s.rows[d.top].gap || !all(s.rows[d.top-1:d.body], s.isPair) {
		return false
	}
	if s.breadth() > 2 {
		return s.stopsShort(s.rows[d.body-1])
	}
	return d.top >= long && all(s.rows[d.top-long:d.top], s.isPair) && s.isLone(s.rows[d.body])
}

// uncovered returns the share of the columns, past the first, that have no heading.
// It stops at a half, as a poor header is still likelier than none.
func (s *survey) uncovered(d division) score {
	bare := 0
	for col := s.left + 1; col < s.width; col++ {
		isBare := all(s.rows[d.top:d.body], func(r row) bool { return s.cell(r, col) == "" })
		if isBare && !s.columns[col].isEmpty() {
			bare++
		}
	}
	return min(score(bare)/score(s.breadth()), 0.5)
}

// descriptions returns the rows, under a header of n, that tell of the columns
// and that no table shows: a survey's import codes, or the long list of
// attributes (unit, frequency, start, ID) that a time series comes with.
func (s *survey) descriptions(n int) (from, to int, what string) {
	if n > 1 && s.isImportCodes(s.rows[n-1]) {
		return n - 1, n, "import codes"
	}
	if n == 0 {
		return 0, 0, ""
	}
	under := s.rows[1:min(len(s.rows), nearby)]
	end := slices.IndexFunc(under, func(r row) bool { return !s.isMisnamed(r) || s.isLone(r) })
	isWords := func(r row) bool {
		values, _ := s.tally(r)
		return values == 0
	}
	if end <= mostHeadings || countOf(under[:end], isWords)*2 < end {
		return 0, 0, ""
	}
	return 1, 1 + end, "attributes"
}

// namesStub reports a row that has only the heading of the first column, between spans and the
// headings under them. A workbook has that where the spans are merged over two rows.
func (s *survey) namesStub(i int) bool {
	if i+1 == len(s.rows) || !s.isTitle(s.rows[i]) {
		return false
	}
	above, below := s.rows[i-1], s.rows[i+1]
	values, _ := s.tally(below)
	return s.cell(above, s.left) == "" && s.cell(below, s.left) == "" && values == 0 && s.holes(above, below) > 1
}

var measurement = lazy.Regexp(`^-?\d+(\.\d+)?( \D+)?$`)

// isLikeNext reports a row that has measurements just where the next one has, with places or with the same units:
// 125.5 over 102.2, or 920 ns/op over 54 ns/op. Headings that are numbers are rounder than their data.
func (s *survey) isLikeNext(i int) bool {
	if i+1 == len(s.rows) || s.isScale(i) {
		return false
	}
	alike := 0
	for col := s.left + 1; col < s.width; col++ {
		this, next := measurement().FindStringSubmatch(s.cell(s.rows[i], col)), measurement().FindStringSubmatch(s.cell(s.rows[i+1], col))
		switch {
		case next == nil:
		case this == nil || this[2] != next[2]:
			return false
		case this[2] != "" || (this[1] != "" && len(this[1]) == len(next[1])):
			alike++
		}
	}
	return alike > 1
}
