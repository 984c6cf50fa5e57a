package snippets

import (
	"fmt"
	"runtime"
	"slices"
	"strings"
	"sync"

	"github.com/texsnip/snip/internal/lazy"
	"github.com/texsnip/snip/internal/numeral"
	"github.com/texsnip/snip/internal/table/fit"
	"github.com/texsnip/snip/internal/tex/glyph"
	"github.com/texsnip/snip/internal/tex/needs"
	"github.com/texsnip/snip/internal/tex/typeset"
)

// look is what the cells of a column need on the page.
type look struct {
	fit.Column
	head    string // LaTeX
	digits  digits // for a column of numbers
	foreign string // where it first has text that needs lualatex
}

// sample returns about a thousand of the rows, evenly spread. That is enough to
// tell what a column holds; a cell that is something else is still printed.
func sample(rows []int) []int {
	step := len(rows) / 1000
	if step < 2 {
		return rows
	}
	var some []int
	for i := 0; i < len(rows); i += step | 1 {
		some = append(some, rows[i])
	}
	return some
}

var identifierName = lazy.Regexp(`(?i)(^|[^a-z])(id|code|zip|postcode|plz|phone|isbn|year|jahr|born|founded|season|no|nr|rank|index)$|[a-z](?-i:I[Dd])$|^#$`)

// longestNumber is the most characters that are aligned as a number. Longer
// ones must be able to wrap.
const longestNumber = 48

func (m *model) kindOf(c *column) kind {
	if c.kind != 0 {
		return c.kind
	}
	var numbers, whole, years, figured, others int
	codes, rises, falls, last := false, false, false, ""
	for _, row := range sample(m.rows) {
		text := c.text(row)
		n, ok := numeral.Parse(text, c.point)
		switch {
		case ok && len(text) <= longestNumber:
			numbers++
			codes = codes || isCode(text, n)
			if n.Whole == text {
				whole++
			}
			if n.Whole == text && len(text) == 4 && "1800" <= text && text <= "2100" {
				years, rises, falls, last = years+1, rises || last != "" && text > last, falls || text < last, text
			}
		case numeral.Missing(text):
		case isFigure(text):
			figured++
		default:
			others++
		}
	}
	switch rest := figured + others; {
	case numbers == 0 || codes || rest > numbers/3 && (rest > 1 || numbers < 2):
		if c.kind = words; figured > 0 && others <= (figured+numbers)/4 {
			c.kind = figures
		}
	case whole == numbers && (identifierName().MatchString(c.name) || years == numbers && numbers > 2 && withoutBrackets(c.name) == c.name && (c == m.all[0] || !rises || !falls)):
		c.kind = identifiers
	default:
		c.kind = amounts
	}
	return c.kind
}

// isCode reports what only looks like a number: 007, or the well 2E4.
func isCode(text string, n numeral.Numeral) bool {
	return len(n.Whole) > 1 && n.Whole[0] == '0' && n.Fraction == "" || n.Exponent != "" && strings.Trim(text, "0123456789") == "E"
}

// isFigure reports a cell such as 79 (72) or 1,234, which ends best flush right.
func isFigure(text string) bool {
	return len(text) < 30 && strings.ContainsAny(text[:1], "0123456789-") && strings.ContainsAny(text, "([,") &&
		strings.Trim(text, "0123456789.,%()[]+-–e ") == ""
}

// isAmbiguous reports a column that would be numbers if its decimal mark were known.
func (m *model) isAmbiguous(c *column) bool {
	return c.point == 0 && slices.ContainsFunc(sample(m.rows), func(row int) bool {
		_, ok := numeral.Parse(c.text(row), '.')
		return ok && strings.ContainsAny(c.text(row), ".,")
	})
}

// shown returns the text of a cell, or what stands in for a missing one. Among
// words only an empty cell is missing, as NA may be Namibia.
func (c *column) shown(row int) (text string, replaced bool) {
	text = c.text(row)
	if c.missing != nil && (text == "" || c.kind != words && numeral.Missing(text)) {
		return *c.missing, true
	}
	return text, false
}

// analyse measures every cell that will be shown.
func (m *model) analyse() {
	for _, c := range m.columns {
		m.kindOf(c)
		if m.headed {
			c.look.head = m.headingTeX(c)
		}
	}
	for _, row := range m.summary { // a statistic that was not asked for is not missing
		for _, c := range m.columns {
			if c.text(row) == "" {
				c.at(row).fixed = true
			}
		}
	}
	rows := append(m.shownRows(), slices.Concat(m.parts["head"], m.parts["first-head"], m.parts["foot"], m.parts["last-foot"])...)
	var wg sync.WaitGroup
	workers := runtime.GOMAXPROCS(0)
	for first := range min(workers, len(m.columns)) {
		wg.Go(func() {
			for i := first; i < len(m.columns); i += workers {
				m.measure(m.columns[i], rows)
			}
		})
	}
	wg.Wait()
	m.measureSpans()
	for _, c := range m.columns {
		if m.r.foreign == "" {
			m.r.foreign = c.look.foreign
		}
	}
}

// measure fills in the look of c, and touches nothing else.
func (m *model) measure(c *column, rows []int) {
	l := &c.look
	numeric := c.kind >= identifiers
	if numeric {
		l.digits.start(m.r.numbers(), c.point)
	}
	total, count := 0.0, 0
	for _, row := range rows {
		text, _ := c.shown(row)
		var size typeset.Size
		switch s := c.special[row]; {
		case s != nil && s.fixed && s.across > 1:
			continue
		case s != nil && s.fixed && needsBox(s.tex):
			size = typeset.Size{Line: blockWidth(s.tex), Word: blockWidth(s.tex)}
		case s != nil && s.fixed:
			size = typeset.MeasureTeX(s.tex)
		case text == "":
			continue
		case numeric && l.digits.add(text, s != nil && s.bold):
			continue
		case c.raw || m.Math:
			size = typeset.MeasureTeX(m.cellTeX(c, text))
		default:
			size = typeset.Measure(text)
		}
		l.Body, l.Word, total, count = max(l.Body, size.Line), max(l.Word, size.Word), total+size.Line, count+1
		if l.foreign == "" && !glyph.IsASCII(text) && needs.Foreign(m.cellTeX(c, text)) != 0 {
			l.foreign = fmt.Sprintf("%s: column %q: ", m.where(row), c.name)
		}
	}
	if count > 0 && c.kind == words {
		l.Mean = total / float64(count)
	}
	if numeric {
		l.digits.finish(c.group)
		l.Body = max(l.digits.width, min(l.Body, widestAside))
	}
	m.measureHeading(c)
}

// widestAside is the room, in em, that a remark among numbers may claim before
// it wraps.
const widestAside = 9

func (m *model) measureHeading(c *column) {
	l := &c.look
	l.Head = typeset.MeasureTeX(l.head).Line
	l.HeadWord, l.HeadPart = typeset.Widest(l.head)
	if m.BoldHeadings {
		l.Head, l.HeadWord, l.HeadPart = l.Head*typeset.Bold, l.HeadWord*typeset.Bold, l.HeadPart*typeset.Bold
	}
	if l.foreign == "" && needs.Foreign(l.head) != 0 {
		l.foreign = fmt.Sprintf("the heading %q: ", c.name)
	}
}

// measureSpans makes room for the words of the headings that span columns, and
// keeps the columns under a narrow one together.
func (m *model) measureSpans() {
	under := map[*string][]*column{}
	for _, c := range m.columns {
		for _, title := range c.spans {
			under[title] = append(under[title], c)
		}
	}
	delete(under, nil)
	for title, columns := range under {
		const gap, narrow = 0.7, 3
		word, _ := typeset.Widest(m.escape(*title))
		if word = min(word, 12); m.BoldHeadings {
			word *= typeset.Bold
		}
		for i, c := range columns {
			c.look.Floor = max(c.look.Floor, (word+gap)/float64(len(columns))-gap)
			c.look.Joined = c.look.Joined || i > 0 && len(columns) <= narrow
		}
	}
}

func (m *model) cellTeX(c *column, text string) string {
	if c.raw {
		return text
	}
	return m.escape(text)
}
