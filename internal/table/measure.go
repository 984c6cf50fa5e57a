package table

import (
	"fmt"
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/parallel"
	"github.com/texsnip/snip/internal/table/fit"
	"github.com/texsnip/snip/internal/tex/glyph"
	"github.com/texsnip/snip/internal/tex/needs"
	"github.com/texsnip/snip/internal/tex/place"
	"github.com/texsnip/snip/internal/tex/typeset"
)

// extent is what the cells of a column need on the page. Widths are in em.
type extent struct {
	room    fit.Column
	digits  digits // for a column of numbers
	foreign string // where it first has text that needs lualatex
	hasText bool   // some cell is neither a number nor empty
}

// widestRemark is the room that a word among numbers may claim before it wraps.
const widestRemark = 9

// measurer measures a grid in one typeface.
type measurer struct {
	grid    grid
	face    typeset.Face
	setting Setting
	look    Look
}

// measure returns the extent of each column, from every cell that will be shown.
func (m *measurer) measure() []extent {
	g := &m.grid
	rows := frame.InSourceOrder(g.shownRows())
	if g.byHand {
		rows = append(slices.Clip(rows), slices.Concat(g.parts.all()...)...)
	}
	extents := slices.Collect(parallel.Map(len(g.columns), func(i int) extent {
		e := m.cells(g.columns[i], rows)
		m.addHeading(&e, g.columns[i])
		return e
	}))
	m.addSpanningHeadings(extents)
	return extents
}

func (m *measurer) cells(c *column, rows []int) extent {
	g := &m.grid
	e := extent{digits: digits{format: m.setting.Numbers, inMath: m.setting.InMath}}
	total, count := 0.0, 0
	for _, row := range rows {
		content := c.content(row)
		if typed, ok := c.typedAt(row); ok && content == noContent {
			e.digits.addSimple(typed.Whole(), typed.Places, typed.Negative)
			continue
		}
		if !content.Fixed && c.number != nil {
			if n, ok := c.number(row); ok {
				e.digits.add(n, content.ownStyle())
				continue
			}
		}
		text := c.text(row)
		e.hasText = e.hasText || text != ""
		size, ok := m.text(c, text, content)
		// A blank of the summary counts towards the mean, as the label beside it does.
		if !ok && !slices.Contains(g.summary, row) {
			continue
		}
		size.Line, size.Word = size.Line+float64(content.indent), size.Word+float64(content.indent)
		e.room.Body, e.room.Word = max(e.room.Body, size.Line), max(e.room.Word, size.Word)
		total += size.Line
		count++
		if e.foreign == "" && !glyph.IsASCII(text) && needs.Foreign(c.tex(text)) != 0 {
			e.foreign = fmt.Sprintf("%s: column %q: ", g.where(row), c.name)
		}
	}
	if count > 0 && c.role == frame.Words {
		e.room.Mean = total / float64(count)
	}
	if c.number != nil {
		e.digits.finish(c.grouped)
		e.room.Body = max(e.digits.width(false)*m.face.DigitFactor(), min(e.room.Body, widestRemark))
	}
	return e
}

// text reports false for a cell that claims no room in its column.
func (m *measurer) text(c *column, text string, content *Content) (typeset.Size, bool) {
	switch {
	case content.Fixed && content.Across > 1, !content.Fixed && text == "":
		return typeset.Size{}, false
	case content.Fixed && needsBox(content.TeX):
		width := blockWidth(content.TeX, m.face)
		return typeset.Size{Line: width, Word: width}, true
	case content.Fixed:
		return m.face.MeasureTeX(content.Style.around(content.TeX)), true
	case c.escape != nil || (content != noContent && content.Style != Style{}):
		return m.face.MeasureTeX(content.Style.around(c.tex(text))), true
	}
	return m.face.Measure(text), true
}

// needsBox reports content, such as a list, that cannot be cut into lines.
func needsBox(tex string) bool {
	if strings.Contains(tex, `\begin{minipage}`) {
		return false
	}
	inEnvironment := strings.Contains(tex, `\begin{`) && place.HasParagraphs(tex)
	return inEnvironment || slices.ContainsFunc(place.Lines(tex), place.HasParagraphs)
}

// blockWidth leaves room for the indent of a list, or the number of an equation.
func blockWidth(tex string, face typeset.Face) float64 {
	const indent, widest = 4, 18
	width := face.MeasureTeX(tex).Line
	if strings.Contains(tex, `\begin{`) {
		width += indent
	}
	return min(width, widest)
}

func (m *measurer) addHeading(e *extent, c *column) {
	r := &e.room
	r.Joined = c.role != frame.Words && closesInterval(c.name)
	r.Head = m.face.MeasureTeX(c.heading).Line
	r.HeadWord, r.HeadPart = m.face.Widest(c.heading)
	if m.look.BoldHeadings {
		r.Head, r.HeadWord, r.HeadPart = r.Head*typeset.Bold, r.HeadWord*typeset.Bold, r.HeadPart*typeset.Bold
	}
	if e.foreign == "" && needs.Foreign(c.heading) != 0 {
		e.foreign = fmt.Sprintf("the heading %q: ", c.name)
	}
}

// addSpanningHeadings makes room for their words, and keeps the columns
// under a narrow one together.
func (m *measurer) addSpanningHeadings(extents []extent) {
	const gap, widestWord, narrow = 0.7, 12, 3
	under := map[*string][]*fit.Column{}
	for i, c := range m.grid.columns {
		for _, title := range c.spans {
			under[title] = append(under[title], &extents[i].room)
		}
	}
	delete(under, nil)
	for title, rooms := range under {
		word, _ := m.face.Widest(*title)
		word = min(word, widestWord)
		if m.look.BoldHeadings {
			word *= typeset.Bold
		}
		for i, r := range rooms {
			r.Floor = max(r.Floor, (word+gap)/float64(len(rooms))-gap)
			r.Joined = r.Joined || i > 0 && len(rooms) <= narrow
		}
	}
}
