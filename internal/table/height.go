package table

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/tex/place"
	"github.com/texsnip/snip/internal/tex/typeset"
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

// pageLines is how many lines a page holds, beside a heading of the document's,
// the caption and the rules.
func (l *layout) pageLines() float64 {
	const usable, heading, aroundCaption = 0.92, 15, 2
	points, font := usable*l.page.Height-heading, l.page.Caption
	switch {
	case l.look.Floats:
		caption := unittex.Plain(string(l.grid.captions.Caption))
		points -= (font.Leading + aroundCaption) * float64(1+l.style.Face.Lines(caption, l.page.Width/font.Em))
	case l.setting.InBox && !l.page.Slide: // which may have a caption of the author's
		points -= font.Leading
	}
	return points / (l.plan.Font.Leading * cmp.Or(l.look.RowHeight, l.style.Stretch))
}

func (l *layout) isTallerThanPage() bool {
	room, all := l.pageLines(), 0.0
	// Each row takes a line, so no more than these need counting.
	rows := l.grid.rows[:min(len(l.grid.rows), int(max(room, 0))+1)]
	for _, s := range l.sections {
		lines := l.fixedLines(s)
		for _, row := range slices.Concat(rows, l.grid.summary) {
			lines += l.rowLines(s, row)
		}
		if lines > room {
			return true
		}
		all += lines + 1
	}
	return all > room && l.look.Floats // one float holds all the sections
}

// fixedLines counts the lines of the head, the foot and the notes.
func (l *layout) fixedLines(s *section) float64 {
	n := 1
	for _, t := range s.slots {
		n = max(n, len(l.headingLines(t.column.heading, l.wrapWidth(&t)))+2*len(t.column.spans))
	}
	for _, rows := range l.grid.parts.all() {
		n += len(rows)
	}
	return float64(n) + l.noteLines(s)
}

func (l *layout) noteLines(s *section) float64 {
	n := 0
	for _, note := range l.grid.notes {
		n += l.style.Face.Lines(unittex.Plain(string(note)), s.noteWidth())
	}
	return float64(n)
}

// rowLines estimates the height of a row, with what stands above it.
func (l *layout) rowLines(s *section, row int) float64 {
	tallest := 1
	for i := range s.slots {
		tallest = max(tallest, s.slots[i].lines(row, l.style.Face))
	}
	m := l.grid.marks[row]
	lines := float64(tallest) + ruleLines*float64(len(m.rules)+len(m.above))
	if m.closes || m.divides && !slices.Contains(l.grid.summary, row) {
		lines += ruleLines
	}
	if s.spaced && !m.sequel {
		lines += gapLines
	}
	if m.across != nil {
		lines += float64(l.style.Face.Lines(unittex.Plain(*m.across), s.titleWidth()) - 1)
	}
	switch {
	case m.title != nil:
		lines += gapLines + float64(l.style.Face.Lines(unittex.Plain(*m.title), s.titleWidth()))
	case m.space:
		lines += gapLines
	}
	return lines
}

func (t *slot) lines(row int, face typeset.Face) int {
	text := t.plainText(row)
	switch {
	case text == "":
		return 1
	case t.numbers != asText:
		return face.Lines(text, max(t.width, widestRemark))
	case t.wraps:
		return face.Lines(text, max(t.width, narrowest))
	}
	return 1 + strings.Count(text, "\n")
}

// plainText returns what a cell shows, unless that is a number.
func (t *slot) plainText(row int) string {
	if content := t.column.content(row); content.Fixed {
		return unittex.Plain(content.TeX)
	}
	if !t.hasText {
		return ""
	}
	if _, isNumber := t.column.numberAt(row); isNumber {
		return ""
	}
	return t.column.text(row)
}

// wrapWidth returns where the text in a slot is cut into lines. The author's own columns see to that themselves.
func (l *layout) wrapWidth(t *slot) float64 {
	if l.spec != nil {
		return math.Inf(1)
	}
	return t.width
}

// wrap cuts LaTeX into lines of a width, unless the widths are not snip's to choose.
func (l *layout) wrap(tex string, width float64) []string {
	const rounding = 0.01
	if l.look.Fit == "none" || l.look.Fit == "scale" || l.look.RowsOnly || math.IsInf(width, 1) {
		return place.Lines(tex)
	}
	return l.style.Face.Wrap(tex, width+rounding)
}

// headingLines breaks a heading into as few lines as fit, of about one length.
func (l *layout) headingLines(tex string, width float64) []string {
	const step = 0.9
	if l.look.BoldHeadings {
		width /= typeset.Bold
	}
	lines := l.wrap(tex, width)
	word, _ := l.style.Face.Widest(tex)
	for narrower := width * step; len(lines) > 1 && !math.IsInf(width, 1) && narrower > max(word, narrowest); narrower *= step {
		even := l.wrap(tex, narrower)
		if len(even) != len(lines) {
			break
		}
		lines = even
	}
	for i, line := range lines {
		if l.look.BoldHeadings && line != "" {
			lines[i] = Bold.Before + string(l.setting.BoldSetup(ensureMath(line))) + line + Bold.After
		}
	}
	return lines
}
