package dataset

import (
	"slices"
	"strings"
	"unicode"

	"github.com/texsnip/snip/internal/number"
)

// This file keeps the meaning of numbers from files with different decimal marks.

// marks is the decimal marks that files have in a column.
type marks struct{ point, comma, open bool }

// add takes in the mark of a file's column, unless no cell depends on it.
func (m *marks) add(t *Table, col int) {
	seen := &m.open
	switch t.points[col] {
	case '.':
		seen = &m.point
	case ',':
		seen = &m.comma
	}
	hasMark := func(r row) bool { return strings.ContainsAny(t.cell(r, t.columns[col]), ".,") }
	*seen = *seen || slices.ContainsFunc(t.rows, hasMark)
}

// common returns the mark of the whole column. What one file leaves open, another
// cannot settle: it may come from another country.
func (m *marks) common() byte {
	switch {
	case m.open:
		return 0
	case m.comma && !m.point:
		return ','
	}
	return '.'
}

// withMark returns a cell that was read with one decimal mark as it has to be
// written in a column with another.
func (c typedCell) withMark(own, common byte) typedCell {
	if own == common || own == 0 || c.kind != kindText {
		return c
	}
	digits := leadingNumber(c.text, own)
	if !strings.ContainsAny(digits, ".,") {
		return c
	}
	if own == ',' {
		c.text = swapMarks.Replace(digits) + c.text[len(digits):]
	}
	if n, ok := plainNumber(c.text, '.'); ok && common == 0 {
		return typedCell{text: string(n), kind: kindNumber} // which no column leaves open
	}
	return c
}

var swapMarks = strings.NewReplacer(".", ",", ",", ".")

// leadingNumber returns all of a cell that is a number, the 1,5 of 1,5 kg, or else nothing.
func leadingNumber(cell string, point byte) string {
	if _, ok := number.Parse(cell, point); ok {
		return cell
	}
	end := strings.IndexFunc(cell, func(c rune) bool { return unicode.IsLetter(c) || c == '°' })
	digits := strings.TrimSpace(cell[:max(end, 0)])
	if _, ok := number.Parse(digits, point); ok {
		return digits
	}
	return ""
}
