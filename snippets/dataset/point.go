package dataset

import (
	"cmp"
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/number"
)

// evidence is what the cells of a column say of its decimal mark.
type evidence struct {
	cells          int  // that are not empty
	points, commas int  // cells that are numbers under that mark only
	point, comma   bool // there is a cell like 1.234, or like 1,234
	exact          bool // there is a number that was never text
}

// enough is the lead in cells at which a column's mark is settled.
const enough = 20

func (e *evidence) add(cell string) {
	if cell == "" {
		return
	}
	e.cells++
	points, commas := strings.Count(cell, "."), strings.Count(cell, ",")
	if commas == 0 && (points == 0 || points == 3 && !strings.HasSuffix(cell, "000")) {
		return // no mark, or what may be an IP address
	}
	_, byPoint := number.Parse(cell, '.')
	_, byComma := number.Parse(cell, ',')
	switch {
	case byPoint && byComma:
		e.point, e.comma = e.point || points > 0, e.comma || commas > 0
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
	case e.exact || e.points > e.commas:
		return '.'
	case e.commas > e.points:
		return ','
	}
	return 0
}

// trust is how far a source's format vouches for a decimal point.
type trust int

const (
	trustNone  trust = iota // semicolons are used where the comma is taken
	trustPoint              // 1.234 is a fraction, but 1,234 may be one too
	trustBoth               // 1,234 is a thousand
)

// findPoints gives each column the mark that was asked for, or else the one
// that its own cells show, or else the one that the other columns show.
func (t *Table) findPoints(asked byte, source trust) {
	columns := make([]evidence, len(t.columns))
	// A few rows at a time, so that they stay in the cache from column to column.
	for rows := range slices.Chunk(t.rows, 128) {
		for i, col := range t.columns {
			if e := &columns[i]; !e.settled() {
				t.examine(e, rows, col, asked != 0)
			}
		}
	}
	var file evidence
	for i := range columns {
		e := &columns[i]
		if source != trustNone && e.commas*10 < e.cells {
			e.commas = 0 // a rare 2,4 is a list
		}
		file.points += e.points
		file.commas += e.commas
		file.point = file.point || e.point || e.exact
	}
	t.points = make([]byte, len(columns))
	for i, e := range columns {
		doubt := source == trustNone && (e.point || e.comma) || source == trustPoint && e.comma && !file.point
		switch mark := cmp.Or(asked, e.mark(), file.mark()); {
		case e.exact:
			t.points[i] = '.'
		case mark != 0 || doubt:
			t.points[i] = mark
		default:
			t.points[i] = '.'
		}
	}
}

// examine adds the cells of a column to e, or only its exact numbers.
func (t *Table) examine(e *evidence, rows []row, col int, onlyExact bool) {
	for _, r := range rows {
		if col >= int(r.width) {
			continue
		}
		i := int(r.first) + col
		switch cell := view(t.text[t.starts[i] : t.starts[i+1]-1]); {
		case t.kind(r, col) == kindNumber:
			e.exact = e.exact || strings.Contains(cell, ".")
		case onlyExact, cell == "":
		case !mayHaveMark(cell):
			e.cells++
		default:
			e.add(strings.TrimSpace(cell))
		}
	}
}

// mayHaveMark is false for a word and for plain digits, which most cells are.
func mayHaveMark(cell string) bool {
	if 'A' <= cell[0] && cell[0] <= 'z' {
		return false
	}
	for i := range len(cell) {
		if !isDigit(cell[i]) {
			return true
		}
	}
	return false
}
