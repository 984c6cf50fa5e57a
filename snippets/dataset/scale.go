package dataset

import (
	"math"
	"slices"
	"strconv"
	"strings"
)

// isScale reports whether row i is headings that are values: years, dates,
// ranges or a rising series, over numbers of another sort, or column numbers.
func (s *survey) isScale(i int) bool {
	if i+1 >= len(s.rows) {
		return false
	}
	r, below := s.rows[i], s.rows[i+1]
	this, opens := s.series(r), s.mayOpen(i)
	switch {
	case s.numbering(r) == 1, opens && s.numbering(r) > 0:
		return true
	case this.years > 0 && this.years == this.n && this.unlike == this.n:
		return this.n > 1 || !isValue(s.cell(r, s.left))
	case this.n > 1 && this.labels == this.n:
		return true
	case this.n < 2 || !this.rising || !opens:
		return false
	case s.cell(r, s.left) == "" && s.cell(below, s.left) != "":
		return true // an empty corner
	}
	if this.n <= 2 || s.series(below).counts {
		return false
	}
	isNamed := !isValue(s.cell(r, s.left))
	return this.unlike == this.n || s.countsColumns(r) || isNamed && (s.isLadder(r) && !s.isLadder(below) || s.isOtherSize(r, below))
}

// numbers returns those of a row that are plain.
func (s *survey) numbers(r row) (all []float64) {
	for _, cell := range s.cells(r) {
		if x, err := strconv.ParseFloat(cell, 64); err == nil {
			all = append(all, x)
		}
	}
	return all
}

// isLadder reports numbers that were chosen and not measured, as in Algorithm,100,1000,10000: each is the same step or multiple above the last.
func (s *survey) isLadder(r row) bool {
	xs := s.numbers(r)
	bySteps, byMultiples := len(xs) > 3, len(xs) > 2 // three in equal steps come by chance
	for i := 2; i < len(xs); i++ {
		const tolerance = 1e-9
		bySteps = bySteps && math.Abs(xs[i]-2*xs[i-1]+xs[i-2]) <= tolerance*math.Abs(xs[i])
		byMultiples = byMultiples && math.Abs(xs[i]*xs[i-2]-xs[i-1]*xs[i-1]) <= tolerance*xs[i-1]*xs[i-1]
	}
	return bySteps || byMultiples
}

// isOtherSize reports numbers that are each far smaller than the one below, as shares are over counts.
func (s *survey) isOtherSize(r, below row) bool {
	const far = 1e4
	these, those := s.numbers(r), s.numbers(below)
	return slices.EqualFunc(these, those, func(a, b float64) bool { return a != 0 && far*math.Abs(a) < math.Abs(b) })
}

// mayOpen reports whether row i could be the first of a table: no row like it stands right above.
func (s *survey) mayOpen(i int) bool {
	if i == 0 || s.rows[i].gap {
		return true
	}
	above := s.rows[i-1]
	return s.isLone(above) || s.stopsShort(above) || s.isRemark(above) || s.isSetting(above)
}

// countsColumns recognises 0, 1, 2, as pandas heads columns, and 1, 2, 3 after a corner, as a plate has.
func (s *survey) countsColumns(r row) bool {
	this, corner := s.series(r), s.cell(r, s.left)
	return this.n > 2 && this.counts && (corner == "0" || this.first == 1 && !isValue(corner))
}

// A series describes the values of a row.
type series struct {
	n, years int
	first    float64
	unlike   int  // years over other numbers, and whole numbers over fractions
	labels   int  // dates, ranges and the like over amounts
	rising   bool // each is above the last
	counts   bool // each is one above the last
}

func (s *survey) series(r row) series {
	ser, last := series{rising: true, counts: true}, 0.0
	for col, c := range s.columns {
		if !s.holdsValue(r, col) {
			continue
		}
		cell := s.cell(r, col)
		x, err := strconv.ParseFloat(cell, 64)
		if ser.n == 0 {
			ser.first = x
		}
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

// numbering returns the number of the first column if r numbers the columns
// as a regression table does, "(1), (2)", and else 0.
func (s *survey) numbering(r row) int {
	first, n := 0, 0
	for col := s.left; col < int(r.width); col++ {
		cell := s.cell(r, col)
		if cell == "" || col == s.left && !isValue(cell) {
			continue
		}
		if !isBracketed(cell) {
			return 0
		}
		k, err := strconv.Atoi(cell[1 : len(cell)-1])
		if n == 0 {
			first = k
		}
		n++
		if err != nil || k < 1 || k != first+n-1 {
			return 0
		}
	}
	if n == 1 && (first != 1 || s.width-s.left != 2 || s.cell(r, s.left) != "") {
		return 0
	}
	return first
}
