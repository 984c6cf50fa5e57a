package fit

import (
	"fmt"
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/lazy"
	"github.com/texsnip/snip/internal/parallel"
	"github.com/texsnip/snip/internal/table/digits"
	"github.com/texsnip/snip/internal/table/grid"
	"github.com/texsnip/snip/internal/table/widths"
	"github.com/texsnip/snip/internal/tex/escape"
	"github.com/texsnip/snip/internal/tex/glyph"
	"github.com/texsnip/snip/internal/tex/metrics"
	"github.com/texsnip/snip/internal/tex/preamble"
)

// Extent is what the cells of a column need on the page. Widths are in em.
type Extent struct {
	room    widths.Column
	Digits  digits.Column // for a column of numbers
	Foreign string        // where it first has text that needs lualatex
	hasText bool          // some cell is neither a number nor empty
}

// widestRemark is the room that a word among numbers may claim before it wraps.
const widestRemark = 9

// measurer measures a grid in one typeface.
type measurer struct {
	grid    grid.Grid
	face    metrics.Face
	setting grid.Setting
	look    grid.Look
}

// measure returns the extent of each column, from every cell that will be shown.
func (m *measurer) measure() []Extent {
	g := &m.grid
	rows := frame.InSourceOrder(g.ShownRows())
	if g.ByHand {
		rows = append(slices.Clip(rows), slices.Concat(g.Parts.All()...)...)
	}
	extents := slices.Collect(parallel.Map(len(g.Columns), func(i int) Extent {
		e := m.cells(g.Columns[i], rows)
		m.addHeading(&e, g.Columns[i])
		return e
	}))
	m.addSpanningHeadings(extents)
	return extents
}

func (m *measurer) cells(c *grid.Column, rows []int) Extent {
	g := &m.grid
	e := Extent{Digits: digits.Column{Format: m.setting.Numbers, InMath: m.setting.InMath}}
	total, count := 0.0, 0
	for _, row := range rows {
		content := c.Content(row)
		if typed, ok := c.TypedAt(row); ok && content == grid.NoContent {
			e.Digits.AddSimple(typed.Whole(), typed.Places, typed.Negative)
			continue
		}
		if !content.Fixed && c.Number != nil {
			if n, ok := c.Number(row); ok {
				e.Digits.Add(n, content.OwnStyle())
				continue
			}
		}
		text := c.Text(row)
		e.hasText = e.hasText || text != ""
		size, ok := m.text(c, text, content)
		// A blank of the summary counts towards the mean, as the label beside it does.
		if !ok && !slices.Contains(g.Summary, row) {
			continue
		}
		size.Line, size.Word = size.Line+float64(content.Indent), size.Word+float64(content.Indent)
		e.room.Body, e.room.Word = max(e.room.Body, size.Line), max(e.room.Word, size.Word)
		total += size.Line
		count++
		if e.Foreign == "" && !glyph.IsASCII(text) && preamble.Foreign(c.TeX(text)) != 0 {
			e.Foreign = fmt.Sprintf("%s: column %q: ", g.Where(row), c.Name)
		}
	}
	if count > 0 && c.Role == frame.Words {
		e.room.Mean = total / float64(count)
	}
	if c.Number != nil {
		e.Digits.Finish(c.Grouped)
		e.room.Body = max(e.Digits.Width(false)*m.face.DigitFactor(), min(e.room.Body, widestRemark))
	}
	return e
}

// text reports false for a cell that claims no room in its column.
func (m *measurer) text(c *grid.Column, text string, content *grid.Content) (metrics.Size, bool) {
	switch {
	case content.Fixed && content.Across > 1, !content.Fixed && text == "":
		return metrics.Size{}, false
	case content.Fixed && NeedsBox(content.TeX):
		width := BlockWidth(content.TeX, m.face)
		return metrics.Size{Line: width, Word: width}, true
	case content.Fixed:
		return m.face.MeasureTeX(content.Style.Around(content.TeX)), true
	case c.Escape != nil || (content != grid.NoContent && content.Style != grid.Style{}):
		return m.face.MeasureTeX(content.Style.Around(c.TeX(text))), true
	}
	return m.face.Measure(text), true
}

// NeedsBox reports content, such as a list, that cannot be cut into lines.
func NeedsBox(tex string) bool {
	if strings.Contains(tex, `\begin{minipage}`) {
		return false
	}
	inEnvironment := strings.Contains(tex, `\begin{`) && escape.HasParagraphs(tex)
	return inEnvironment || slices.ContainsFunc(escape.Lines(tex), escape.HasParagraphs)
}

// BlockWidth leaves room for the indent of a list, or the number of an equation.
func BlockWidth(tex string, face metrics.Face) float64 {
	const indent, widest = 4, 18
	width := face.MeasureTeX(tex).Line
	if strings.Contains(tex, `\begin{`) {
		width += indent
	}
	return min(width, widest)
}

func (m *measurer) addHeading(e *Extent, c *grid.Column) {
	r := &e.room
	if c.Role != frame.Words && closesInterval(c.Name) {
		r.Bond = 1
	}
	r.Head = m.face.MeasureTeX(c.Heading).Line
	r.HeadWord, r.HeadPart = m.face.Widest(c.Heading)
	if m.look.BoldHeadings {
		r.Head, r.HeadWord, r.HeadPart = r.Head*metrics.Bold, r.HeadWord*metrics.Bold, r.HeadPart*metrics.Bold
	}
	if e.Foreign == "" && preamble.Foreign(c.Heading) != 0 {
		e.Foreign = fmt.Sprintf("the heading %q: ", c.Name)
	}
}

// addSpanningHeadings makes room for their words, and keeps the columns
// under each together.
func (m *measurer) addSpanningHeadings(extents []Extent) {
	const gap, widestWord = 0.7, 12
	under := map[*string][]*widths.Column{}
	for i, c := range m.grid.Columns {
		for _, title := range c.Spans {
			under[title] = append(under[title], &extents[i].room)
		}
	}
	delete(under, nil)
	for title, rooms := range under {
		word, _ := m.face.Widest(*title)
		word = min(word, widestWord)
		if m.look.BoldHeadings {
			word *= metrics.Bold
		}
		for i, r := range rooms {
			r.Floor = max(r.Floor, (word+gap)/float64(len(rooms))-gap)
			r.Bond += min(i, 1)
		}
	}
}

// closesInterval reports the heading of an upper bound, which a split must not part from the lower.
func closesInterval(name string) bool { return intervalEnd().MatchString(name) }

var intervalEnd = lazy.Regexp(`(?i)(^|[^a-z])(upper|high|hi|ul|ucl|uci|ub|q3|97[.,]5|0[.,]975)([^a-z]|$)`)
