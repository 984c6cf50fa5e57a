package table

import (
	"slices"

	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/table/fit"
	"github.com/texsnip/snip/internal/tex/colspec"
)

// section is the columns that stand side by side: all of them, unless the table
// is split. Its widths are in em.
type section struct {
	slots  []slot
	width  float64
	gap    float64 // between two columns
	line   float64 // of the page
	spaced bool    // its rows have so many lines that a gap must part them
}

// slot is a column in its section.
type slot struct {
	column *column
	index  int // of the column in the grid
	room   fit.Column
	digits *digits

	hasText bool // some cell is neither a number nor empty

	spec      colspec.Column
	width     float64
	wraps     bool
	stretched bool // it takes the spare width
	numbers   numberForm
}

func (t *slot) holdsWords() bool { return t.spec.Type == 'l' && t.numbers == asText }

// printsDigits reports that a simple number needs no groups, no other decimal mark and no siunitx.
func (t *slot) printsDigits() bool {
	return t.numbers != inS && !t.digits.grouped && t.digits.format.Point == "."
}

func (l *layout) newSection(part fit.Part) *section {
	em := l.plan.Font.Em
	s := &section{width: part.Width / em, gap: 2 * l.plan.Gap / em, line: l.page.Width / em}
	for k, i := range part.Columns {
		t := slot{column: l.grid.columns[i], index: i, room: l.extents[i].room, digits: &l.extents[i].digits, width: part.Widths[k], numbers: l.alignment.forms[i]}
		t.hasText = l.extents[i].hasText
		if l.spec == nil {
			t.chooseSpec(l.look.Style == "grid", k == 0)
		} else {
			t.followSpec(l.spec[i], l.setting.Points(l.spec[i].Width)/em, s.line/float64(len(part.Columns)))
		}
		s.slots = append(s.slots, t)
	}
	if l.spec != nil {
		s.width = 0
		for _, t := range s.slots {
			s.width += t.width + s.gap
		}
	}
	if slices.ContainsFunc(s.slots, func(t slot) bool { return t.wraps }) {
		const manyLines = 2.5 // in an average row
		rows, lines := frame.Sample(l.grid.rows), 0.0
		for _, row := range rows {
			lines += l.rowLines(s, row)
		}
		s.spaced = lines > manyLines*float64(len(rows))
	}
	return s
}

func (t *slot) chooseSpec(ruled, first bool) {
	const rounding = 0.01
	t.wraps = t.room.Mean > 0 && t.width < t.room.Body-rounding
	switch {
	case t.numbers == inS:
		t.spec.Type = 'S'
	case t.numbers == flushLeft, t.column.role == frame.Words:
		t.spec.Type = 'l'
	default:
		t.spec.Type = 'r'
	}
	if ruled {
		t.spec.Right = "|"
	}
	if ruled && first {
		t.spec.Left = "|"
	}
}

// followSpec takes the author's column. One that wraps at an unknown width is
// taken to have no more than its share of the line.
func (t *slot) followSpec(spec colspec.Column, width, share float64) {
	t.spec, t.wraps = spec, spec.Wraps()
	switch {
	case width > 0:
		t.width = width
	case t.wraps && t.width == 0: // all its cells are empty, or span others
		t.width = share
	case t.wraps:
		t.width = min(t.width, share)
	}
}

// roomAcross is the width of the table, unless that is less than text needs.
func (s *section) roomAcross(least float64) float64 {
	const margin = 0.3
	return max(s.width-s.gap-margin, min(least, s.line-s.gap), narrowest)
}

// titleWidth and noteWidth are where the title of a group and a note wrap.
func (s *section) titleWidth() float64 { return s.roomAcross(20) }
func (s *section) noteWidth() float64  { return s.roomAcross(10) }
