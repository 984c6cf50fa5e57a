package fit

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/table/grid"
	"github.com/texsnip/snip/internal/tex/escape"
	"github.com/texsnip/snip/internal/tex/metrics"
	"github.com/texsnip/snip/internal/tex/unittex"
)

// Heights are counted in lines of the table.
const (
	gapLines  = 0.5 // of \addlinespace
	ruleLines = 0.4
)

// narrowest is the least width, in em, that text is wrapped at. At none, its
// lines would never end.
const narrowest = 0.5

// PageLines is how many lines a page holds, beside a heading of the document's,
// the caption and the rules.
func (l *Layout) PageLines() float64 {
	const usable, heading, aroundCaption = 0.92, 15, 2
	points, font := usable*l.page.Height-heading, l.page.Caption
	switch {
	case l.Look.Floats:
		caption := unittex.Plain(string(l.Grid.Captions.Caption))
		points -= (font.Leading + aroundCaption) * float64(1+l.Style.Face.Lines(caption, l.page.Width/font.Em))
	case l.Setting.InBox && !l.page.Slide: // which may have a caption of the author's
		points -= font.Leading
	}
	return points / (l.Plan.Font.Leading * cmp.Or(l.Look.RowHeight, l.Style.Stretch))
}

func (l *Layout) isTallerThanPage() bool {
	room, all := l.PageLines(), 0.0
	// Each row takes a line, so no more than these need counting.
	rows := l.Grid.Rows[:min(len(l.Grid.Rows), int(max(room, 0))+1)]
	for _, s := range l.Sections {
		lines := l.FixedLines(s)
		for _, row := range slices.Concat(rows, l.Grid.Summary) {
			lines += l.RowLines(s, row)
		}
		if lines > room {
			return true
		}
		all += lines + 1
	}
	return all > room && l.Look.Floats // one float holds all the sections
}

// FixedLines counts the lines of the head, the foot and the notes.
func (l *Layout) FixedLines(s *Section) float64 {
	n := 1
	for _, t := range s.Slots {
		n = max(n, len(l.HeadingLines(t.Column.Heading, l.WrapWidth(&t)))+2*len(t.Column.Spans))
	}
	for _, rows := range l.Grid.Parts.All() {
		n += len(rows)
	}
	return float64(n) + l.NoteLines(s)
}

// NoteLines returns how many the notes take under a section.
func (l *Layout) NoteLines(s *Section) float64 {
	n := 0
	for _, note := range l.Grid.Notes {
		n += l.Style.Face.Lines(unittex.Plain(string(note)), s.NoteWidth())
	}
	return float64(n)
}

// RowLines estimates the height of a row, with what stands above it.
func (l *Layout) RowLines(s *Section, row int) float64 {
	tallest := 1
	for i := range s.Slots {
		tallest = max(tallest, s.Slots[i].Lines(row, l.Style.Face))
	}
	m := l.Grid.Marks[row]
	lines := float64(tallest) + ruleLines*float64(len(m.Rules)+len(m.Above))
	if m.Closes || m.Divides && !slices.Contains(l.Grid.Summary, row) {
		lines += ruleLines
	}
	if s.Spaced && !m.Sequel {
		lines += gapLines
	}
	if m.Across != nil {
		lines += float64(l.Style.Face.Lines(unittex.Plain(*m.Across), s.TitleWidth()) - 1)
	}
	switch {
	case m.Title != nil:
		lines += gapLines + float64(l.Style.Face.Lines(unittex.Plain(*m.Title), s.TitleWidth()))
	case m.Space:
		lines += gapLines
	}
	return lines
}

// Lines returns how many the cell of a row takes.
func (t *Slot) Lines(row int, face metrics.Face) int {
	text := t.plainText(row)
	switch {
	case text == "":
		return 1
	case t.Numbers != AsText:
		return face.Lines(text, max(t.Width, widestRemark))
	case t.Wraps:
		return face.Lines(text, max(t.Width, narrowest))
	}
	return 1 + strings.Count(text, "\n")
}

// plainText returns what a cell shows, unless that is a number.
func (t *Slot) plainText(row int) string {
	if content := t.Column.Content(row); content.Fixed {
		return unittex.Plain(content.TeX)
	}
	if !t.hasText {
		return ""
	}
	if _, isNumber := t.Column.NumberAt(row); isNumber {
		return ""
	}
	return t.Column.Text(row)
}

// WrapWidth returns where the text in a slot is cut into lines. The author's own columns see to that themselves.
func (l *Layout) WrapWidth(t *Slot) float64 {
	if l.Spec != nil {
		return math.Inf(1)
	}
	return t.Width
}

// Wrap cuts LaTeX into lines of a width, unless the widths are not snip's to choose.
func (l *Layout) Wrap(tex string, width float64) []string {
	const rounding = 0.01
	if l.Look.Fit == "none" || l.Look.Fit == "scale" || l.Look.RowsOnly || math.IsInf(width, 1) {
		return escape.Lines(tex)
	}
	return l.Style.Face.Wrap(tex, width+rounding)
}

// HeadingLines breaks a heading into as few lines as fit, of about one length.
func (l *Layout) HeadingLines(tex string, width float64) []string {
	const step = 0.9
	if l.Look.BoldHeadings {
		width /= metrics.Bold
	}
	lines := l.Wrap(tex, width)
	word, _ := l.Style.Face.Widest(tex)
	for narrower := width * step; len(lines) > 1 && !math.IsInf(width, 1) && narrower > max(word, narrowest); narrower *= step {
		even := l.Wrap(tex, narrower)
		if len(even) != len(lines) {
			break
		}
		lines = even
	}
	for i, line := range lines {
		if l.Look.BoldHeadings && line != "" {
			lines[i] = grid.Bold.Before + string(l.Setting.BoldSetup(grid.EnsureMath(line))) + line + grid.Bold.After
		}
	}
	return lines
}
