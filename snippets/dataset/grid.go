package dataset

import (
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
}

type row struct {
	first uint32 // its first cell
	line  uint32
	width uint16 // up to its last filled cell
	gap   bool   // it follows an empty row
	short bool   // it ends at its last filled cell, with no separators after it
}

func newGrid() *grid { return &grid{starts: []uint32{0}} }

// view returns b as a string without copying it, which halves the memory that
// a file takes. The string must not be used after b has changed.
func view(b []byte) string { return unsafe.String(unsafe.SliceData(b), len(b)) }

// span returns the cells from i up to j, with what stands between them.
func (g *grid) span(i, j int) string {
	s := view(g.text[g.starts[i] : g.starts[j]-1])
	if s != "" && isInk(s[0]) && isInk(s[len(s)-1]) {
		return s
	}
	return strings.TrimSpace(s)
}

func isInk(c byte) bool { return ' ' < c && c < utf8.RuneSelf }

func (g *grid) cell(r row, col int) string {
	if col >= int(r.width) {
		return ""
	}
	i := int(r.first) + col
	return g.span(i, i+1)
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
	return strings.ReplaceAll(g.span(int(r.first)+left, int(r.first)+int(r.width)), "\t", " ")
}

// count returns the number of cells so far, which is the index of the next.
func (g *grid) count() int { return len(g.starts) - 1 }

// put appends cells.
func (g *grid) put(cells []string) error {
	for _, cell := range cells {
		if err := limit.Check("the text of a table", len(g.text)+len(cell), limit.InputBytes); err != nil {
			return err
		}
		g.text = append(append(g.text, cell...), ' ')
		g.starts = append(g.starts, uint32(len(g.text)))
	}
	return nil
}

// add appends a row of cells, which is left out if they are all empty.
func (g *grid) add(cells []string, line int, gap bool) (added bool, err error) {
	first := g.count()
	if err := g.put(cells); err != nil {
		return false, &Error{Line: line, Err: err}
	}
	if added, err = g.endRow(first, line, gap); added {
		g.rows[len(g.rows)-1].short = false // its cells were placed, not counted off
	}
	return added, err
}

// endRow makes a row of the cells from first on, unless they are all empty.
func (g *grid) endRow(first, line int, gap bool) (added bool, err error) {
	end := g.count()
	for end > first && g.span(end-1, end) == "" {
		end--
	}
	if err := g.checkRow(first, end); err != nil {
		return false, &Error{Line: line, Err: err}
	}
	if end > first {
		g.rows = append(g.rows, row{uint32(first), uint32(line), uint16(end - first), gap, end == g.count()})
	}
	return end > first, nil
}

func (g *grid) checkRow(first, end int) error {
	if g.starts[end]-g.starts[first] > limit.CellBytes {
		for i := first; i < end; i++ {
			if err := limit.Check("bytes in a cell", len(g.span(i, i+1)), limit.CellBytes); err != nil {
				return err
			}
		}
	}
	if err := limit.Check("columns", end-first, limit.Columns); err != nil {
		return err
	}
	return checkCells(g.count(), 1)
}

func checkCells(rows, columns int) error {
	if columns > 0 && rows > limit.Cells/columns {
		return &limit.Error{Name: "cells in a table", Max: limit.Cells}
	}
	return nil
}
