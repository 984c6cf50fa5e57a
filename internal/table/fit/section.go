package fit

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/table/digits"
	"github.com/texsnip/snip/internal/table/grid"
	"github.com/texsnip/snip/internal/table/widths"
	"github.com/texsnip/snip/internal/tex/colspec"
	"github.com/texsnip/snip/internal/tex/metrics"
)

// Section is the columns that stand side by side: all of them, unless the table
// is split. Its widths are in em.
type Section struct {
	Slots  []Slot
	Width  float64
	Gap    float64 // between two columns
	Line   float64 // of the page
	Spaced bool    // its rows have so many lines that a gap must part them
}

// Slot is a column in its section.
type Slot struct {
	Column *grid.Column
	Index  int // of the column in the grid
	room   widths.Column
	Digits *digits.Column

	hasText bool // some cell is neither a number nor empty

	Spec      colspec.Column
	Width     float64
	Wraps     bool
	Stretched bool // it takes the spare width
	Numbers   NumberForm
}

// HoldsWords reports a column of text that is set flush left.
func (t *Slot) HoldsWords() bool { return t.Spec.Type == 'l' && t.Numbers == AsText }

// PrintsDigits reports that a simple number needs no groups, no other decimal mark and no siunitx.
func (t *Slot) PrintsDigits() bool {
	return t.Numbers != InS && !t.Digits.Grouped && t.Digits.Format.Point == "."
}

func (l *Layout) newSection(part widths.Part) *Section {
	em := l.Plan.Font.Em
	s := &Section{Width: part.Width / em, Gap: 2 * l.Plan.Gap / em, Line: l.page.Width / em}
	for k, i := range part.Columns {
		t := Slot{Column: l.Grid.Columns[i], Index: i, room: l.Extents[i].room, Digits: &l.Extents[i].Digits, Width: part.Widths[k], Numbers: l.Alignment.forms[i]}
		t.hasText = l.Extents[i].hasText
		if l.Spec == nil {
			t.chooseSpec(l.Look.Style == "grid", k == 0)
		} else {
			t.followSpec(l.Spec[i], l.Setting.Points(l.Spec[i].Width)/em, s.Line/float64(len(part.Columns)))
		}
		s.Slots = append(s.Slots, t)
	}
	if l.Spec != nil {
		s.Width = 0
		for _, t := range s.Slots {
			s.Width += t.Width + s.Gap
		}
	}
	if slices.ContainsFunc(s.Slots, func(t Slot) bool { return t.Wraps }) {
		const manyLines = 2.5 // in an average row
		rows, lines := frame.Sample(l.Grid.Rows), 0.0
		for _, row := range rows {
			lines += l.RowLines(s, row)
		}
		s.Spaced = lines > manyLines*float64(len(rows))
	}
	return s
}

func (t *Slot) chooseSpec(ruled, first bool) {
	const rounding = 0.01
	t.Wraps = t.room.Mean > 0 && t.Width < t.room.Body-rounding
	switch {
	case t.Numbers == InS:
		t.Spec.Type = 'S'
	case t.Numbers == flushLeft, t.Column.Role == frame.Words:
		t.Spec.Type = 'l'
	default:
		t.Spec.Type = 'r'
	}
	if ruled {
		t.Spec.Right = "|"
	}
	if ruled && first {
		t.Spec.Left = "|"
	}
}

// followSpec takes the author's column. One that wraps at an unknown width is
// taken to have no more than its share of the line.
func (t *Slot) followSpec(spec colspec.Column, width, share float64) {
	t.Spec, t.Wraps = spec, spec.Wraps()
	switch {
	case width > 0:
		t.Width = width
	case t.Wraps && t.Width == 0: // all its cells are empty, or span others
		t.Width = share
	case t.Wraps:
		t.Width = min(t.Width, share)
	}
}

// roomAcross is the width of the table, unless that is less than text needs.
func (s *Section) roomAcross(least float64) float64 {
	const margin = 0.3
	return max(s.Width-s.Gap-margin, min(least, s.Line-s.Gap), narrowest)
}

// TitleWidth is where the title of a group wraps.
func (s *Section) TitleWidth() float64 { return s.roomAcross(20) }

// NoteWidth is where a note wraps.
func (s *Section) NoteWidth() float64 { return s.roomAcross(10) }

// AppendPadding writes the room that a simple number leaves after its places.
func (t *Slot) AppendPadding(b []byte, places int) []byte {
	if t.Numbers != Padded {
		return b
	}
	return t.Digits.AppendPhantom(b, places, t.Digits.WidestTail)
}

// HasLongWord measures only the few cells that could have one.
func (t *Slot) HasLongWord(text string, face metrics.Face) bool {
	const leastPerEm = 0.9 // characters
	return t.room.Word > t.Width && float64(len(text)) > t.Width*leastPerEm && face.Measure(text).Word > t.Width
}

// Indented moves text in by so many steps, with all its lines.
func (t *Slot) Indented(tex string, steps int) string {
	if steps == 0 || tex == "" {
		return tex
	}
	tex = strings.Repeat(`\quad `, steps) + tex
	if t.Wraps {
		return `\hangindent=` + Em(float64(steps)) + " " + tex
	}
	return tex
}

// Em writes a width as a length, to a tenth.
func Em(width float64) string {
	return strconv.FormatFloat(math.Floor(width*10+0.5)/10, 'f', -1, 64) + "em"
}
