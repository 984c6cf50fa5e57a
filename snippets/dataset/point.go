package dataset

import (
	"bytes"
	"cmp"
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/number"
)

// This file finds the decimal mark of each column.

// evidence is what the cells of a column say of its decimal mark.
type evidence struct {
	cells          int  // that are not empty
	points, commas int  // cells that are numbers under that mark only
	point, comma   bool // there is a cell like 1.234, or like 1,234
	whole          bool // there is a cell like 776
	code           bool // there is a cell like 008

	exact     bool // there is a fraction that was never text
	goValues  bool // there is a Go string or value, which no file's author typed
	displayed bool // there is a number as a workbook displays it
	typedMark bool // there is text with a point or a comma, other than such a display
}

// enough is the lead in cells at which a column's mark is settled.
const enough = 20

// add takes in a cell that is not empty.
func (e *evidence) add(cell string) {
	e.cells++
	points, commas := strings.Count(cell, "."), strings.Count(cell, ",")
	mayBeAddress := points == 3 && !strings.HasSuffix(cell, "000") // 192.168.100.200
	if commas == 0 && (points == 0 || mayBeAddress) {
		return
	}
	_, byPoint := number.Parse(cell, '.')
	_, byComma := number.Parse(cell, ',')
	switch {
	case byPoint && byComma:
		e.point = e.point || points > 0
		e.comma = e.comma || commas > 0
	case byPoint:
		e.points++
	case byComma:
		e.commas++
	}
}

func (e *evidence) settled() bool {
	return e.exact || max(e.points-e.commas, e.commas-e.points) >= enough
}

// mark returns the mark that most cells ask for, or 0.
func (e *evidence) mark() byte {
	switch {
	case e.points > e.commas:
		return '.'
	case e.commas > e.points:
		return ','
	}
	return 0
}

// showsThousands reports whether the comma of 6,718 parts thousands. 776 beside
// it shows that, as among fractions it would be written 776,000. But among codes
// such as 008, the cell 356,064 is a list of two.
func (e *evidence) showsThousands() bool { return e.whole && !e.code }

// trust is how far a source's format vouches for a decimal point.
type trust int

const (
	trustNone  trust = iota // semicolons are used where the comma is taken
	trustPoint              // 1.234 is a fraction, but 1,234 may be one too
	trustBoth               // 1,234 is a thousand
	noCommas                // no cell can hold one, so there is nothing to find out
)

// findPoints gives each column the mark that was asked for, or else the one
// that its own cells show, or else the one that the other columns show.
func (t *Table) findPoints(asked byte, format trust) {
	if format == noCommas {
		t.points = bytes.Repeat([]byte{cmp.Or(asked, '.')}, len(t.columns))
		return
	}
	columns := t.gatherEvidence(asked != 0)
	var file evidence
	for i := range columns {
		e := &columns[i]
		if format != trustNone && e.commas*10 < e.cells {
			e.commas = 0 // a rare 2,4 is a list
		}
		file.point = file.point || e.exact
		if !e.goValues {
			file.points += e.points
			file.commas += e.commas
			file.point = file.point || e.point
		}
	}
	t.points = make([]byte, len(columns))
	for i, e := range columns {
		t.points[i] = e.decide(asked, file, format)
	}
}

// decide returns the mark of a column, or 0 if that is open.
func (e *evidence) decide(asked byte, file evidence, format trust) byte {
	if e.exact || e.displayed && !e.typedMark {
		return '.'
	}
	mark := cmp.Or(asked, e.mark())
	if mark == 0 && !e.goValues {
		mark = file.mark()
	}
	switch {
	case mark != 0:
		return mark
	case format == trustNone && (e.point || e.comma):
		return 0
	case format == trustPoint && e.comma && !file.point && !e.showsThousands():
		return 0
	}
	return '.'
}

// gatherEvidence reads each column until its mark is settled. If the user has
// named the mark, it only looks for the cells to which that does not apply.
func (t *Table) gatherEvidence(named bool) []evidence {
	columns := make([]evidence, len(t.columns))
	if named && len(t.known.kinds) == 0 {
		return columns
	}
	// A few rows at a time, so that they stay in the cache from column to column.
	for rows := range slices.Chunk(t.rows, 128) {
		for i, col := range t.columns {
			e := &columns[i]
			if !e.settled() || named && !e.exact {
				t.examine(e, rows, col)
			}
		}
	}
	return columns
}

// examine adds the cells of a column to e.
func (t *Table) examine(e *evidence, rows []row, col int) {
	for _, r := range rows {
		cell := t.untrimmed(r, col)
		if cell == "" {
			continue
		}
		switch t.kind(r, col) {
		case kindText:
			if startsWord(cell) { // as most cells do that come this far
				e.cells++
			} else {
				e.addText(cell)
			}
		case kindNumber:
			e.exact = e.exact || strings.Contains(cell, ".")
		case kindSheet:
			e.displayed = true
			e.add(trim(cell))
		case kindString, kindOther:
			e.goValues = true
			e.addText(cell)
		default:
			e.cells++
		}
	}
}

func startsWord(cell string) bool { return 'A' <= cell[0] && cell[0] <= 'z' }

// addText takes in a cell that somebody typed, with the space around it.
func (e *evidence) addText(cell string) {
	for i := range len(cell) {
		if cell[i] == '.' || cell[i] == ',' {
			e.typedMark = true
			e.add(trim(cell))
			return
		}
	}
	cell = trim(cell)
	if cell == "" {
		return
	}
	e.cells++
	e.whole = e.whole || isPlainWhole(cell)
	e.code = e.code || len(cell) > 1 && cell[0] == '0' && isDigit(cell[1])
}

// isPlainWhole recognises 776 and -5. It refuses the code 007, and 0, which
// people write without places even among fractions.
func isPlainWhole(cell string) bool {
	if !isDigit(cell[len(cell)-1]) {
		return false
	}
	digits := strings.TrimPrefix(strings.TrimPrefix(cell, "-"), "−")
	for i := range len(digits) {
		if !isDigit(digits[i]) {
			return false
		}
	}
	return digits[0] != '0'
}
