package dataset

import (
	"slices"
	"strconv"
)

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

// namesIndex reports whether row i is pandas' line of index names: it fills
// only the empty corner of the header above it. If other rows are as bare,
// they all head sections.
func (s *survey) namesIndex(i int) bool {
	r := s.rows[i]
	if r.gap || r.short || !fitsCorner(s.cells(r), s.cells(s.rows[i-1])) || slices.ContainsFunc(s.cells(r), isValue) {
		return false
	}
	body, _ := s.cutNotes(s.rows[i+1:])
	return !slices.ContainsFunc(body, func(b row) bool { return b.width <= r.width })
}

// fitsCorner reports whether names are all to the left of the first heading.
func fitsCorner(names, headings []string) bool {
	corner := slices.IndexFunc(headings, func(h string) bool { return h != "" })
	return corner > 0 && all(names[min(corner, len(names)):], func(name string) bool { return name == "" })
}

// joinSpans moves a last row of index names into the corner above it, and
// keeps only the first of equal neighbours in the upper rows.
func joinSpans(header [][]string) [][]string {
	if n := len(header); n > 2 && fitsCorner(header[n-1], header[n-2]) {
		for col, name := range header[n-1] {
			header[n-2][col] += name
		}
		header = header[:n-1]
	}
	for i := range len(header) - 1 {
		for col := len(header[i]) - 1; col > 0; col-- {
			// A span ends where one above it does.
			if header[i][col] == header[i][col-1] && all(header[:i], func(above []string) bool { return above[col] == "" }) {
				header[i][col] = ""
			}
		}
	}
	return header
}
