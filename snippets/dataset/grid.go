package dataset

import (
	"cmp"
	"strings"
	"unicode/utf8"
	"unsafe"

	"github.com/texsnip/snip/internal/limit"
)

// A grid is rows of cells, before anything is known of headers or notes. For
// a CSV file its text is the file itself, with the quotes blanked out.
type grid struct {
	text   []byte   // a cell is never changed once it is in a row
	starts []uint32 // cell i is text[starts[i]:starts[i+1]-1], trimmed
	rows   []row
	known  kindsOfCells
	styles styles
}

// A row has four fields and no more, which is as many as the compiler keeps in
// registers. With five, fetching a cell takes twice as long.
type row struct {
	first uint32 // its first cell
	line  uint32
	width uint16 // up to its last filled cell
	edges
}

type edges struct {
	gap   bool // the row follows an empty one
	short bool // it ends at its last filled cell, with no separators after it
}

// openingQuote is what is left of one: white space, but none that could be an indent.
const openingQuote = '\v'

func newGrid() *grid { return &grid{starts: []uint32{0}} }

// with returns a grid of other rows of the same cells.
func (g *grid) with(rows []row) *grid {
	other := *g
	other.rows = rows
	return &other
}

// view returns b as a string without copying it, which halves the memory that
// a file takes. The string must not be used after b has changed.
func view(b []byte) string { return unsafe.String(unsafe.SliceData(b), len(b)) }

// span returns the cells from i up to j, with what stands between them.
func (g *grid) span(i, j int) string { return trim(view(g.text)[g.starts[i] : g.starts[j]-1]) }

// trim is strings.TrimSpace with a short way for the cells that have no space around them.
func trim(s string) string {
	if isTrimmed(s) {
		return s
	}
	return strings.TrimSpace(s)
}

func isTrimmed(s string) bool { return s != "" && isInk(s[0]) && isInk(s[len(s)-1]) }

func isInk(c byte) bool { return ' ' < c && c < utf8.RuneSelf }

func (g *grid) cell(r row, col int) string {
	cell := g.untrimmed(r, col)
	if isTrimmed(cell) { // spares the commonest call of all a second one
		return cell
	}
	return strings.TrimSpace(cell)
}

// untrimmed returns a cell with the space around it.
func (g *grid) untrimmed(r row, col int) string {
	if col >= int(r.width) {
		return ""
	}
	i := int(r.first) + col
	return view(g.text)[g.starts[i] : g.starts[i+1]-1]
}

// mayStartWith is a quick test of a row's first byte, which lets spaces pass.
func (g *grid) mayStartWith(r row, c byte) bool {
	first := g.text[g.starts[r.first]]
	return first == c || !isInk(first)
}

func (g *grid) cells(r row) []string {
	cells := make([]string, r.width)
	for col := range cells {
		cells[col] = g.cell(r, col)
	}
	return cells
}

func (g *grid) cellsFrom(r row, col int) []string { return g.cells(r)[min(col, int(r.width)):] }

// filled returns the column of the first filled cell of r, and how many there are.
func (g *grid) filled(r row) (left, n int) {
	for col := int(r.width) - 1; col >= 0; col-- {
		if g.cell(r, col) != "" {
			left, n = col, n+1
		}
	}
	return left, n
}

// prose returns r as the line of text that it was before it was split.
func (g *grid) prose(r row) string {
	left, _ := g.filled(r)
	return toSpaces.Replace(g.span(int(r.first)+left, int(r.first)+int(r.width)))
}

var toSpaces = strings.NewReplacer("\t", " ", string(openingQuote), " ")

// count returns the number of cells so far, which is the index of the next.
func (g *grid) count() int { return len(g.starts) - 1 }

// put appends a cell.
func (g *grid) put(cell string) error {
	if err := limit.Check("the text of a table", len(g.text)+len(cell), limit.InputBytes); err != nil {
		return err
	}
	g.text = append(g.text, cell...)
	g.text = append(g.text, ' ')
	g.starts = append(g.starts, uint32(len(g.text)))
	return nil
}

// add appends a row of cells, which is left out if they are all empty.
func (g *grid) add(cells []string, line int, gap bool) (added bool, err error) {
	first := g.count()
	for _, cell := range cells {
		if err := g.put(cell); err != nil {
			return false, &Error{Line: line, Err: err}
		}
	}
	added, err = g.endRow(first, line, gap)
	if added {
		g.rows[len(g.rows)-1].short = false // its cells were placed, not counted off
	}
	return added, err
}

// endRow makes a row of the cells from first on, unless they are all empty.
func (g *grid) endRow(first, line int, gap bool) (added bool, err error) {
	end := g.count()
	for end > first && g.isEmpty(end-1) {
		end--
	}
	if err := cmp.Or(g.checkRow(first, end), limit.Check("columns", end-first, limit.Columns)); err != nil {
		return false, &Error{Line: line, Err: err}
	}
	if end > first {
		g.rows = append(g.rows, row{uint32(first), uint32(line), uint16(end - first), edges{gap, end == g.count()}})
	}
	return end > first, nil
}

func (g *grid) isEmpty(cell int) bool {
	start, end := g.starts[cell], g.starts[cell+1]-1
	return start == end || !isInk(g.text[start]) && g.span(cell, cell+1) == ""
}

func (g *grid) checkRow(first, end int) error {
	if g.starts[end]-g.starts[first] > limit.CellBytes {
		for i := first; i < end; i++ {
			if err := limit.Check("bytes in a cell", len(g.span(i, i+1)), limit.CellBytes); err != nil {
				return err
			}
		}
	}
	return checkCells(g.count(), 1)
}

func checkCells(rows, columns int) error {
	if columns > 0 && rows > limit.Cells/columns {
		return &limit.Error{Name: "cells in a table", Max: limit.Cells}
	}
	return nil
}
