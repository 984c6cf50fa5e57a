package dataset

import (
	"slices"
	"strings"
)

// namesIndex reports whether row i is pandas' line of index names: it fills
// only the empty corner of the headings from top. If other rows are as bare,
// or it is written as a title is, it heads a section.
func (s *survey) namesIndex(top, i int) bool {
	r := s.rows[i]
	names := s.cells(r)
	if r.gap || r.short || i+1 == len(s.rows) || slices.ContainsFunc(names, isValue) {
		return false
	}
	if s.style(r, s.left).spans || strings.Contains(s.cell(r, s.left), ":") {
		return false
	}
	if !fitsCorner(names, s.cells(s.rows[i-1])) || s.cell(s.rows[top], s.left) != "" {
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
