package table

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/limit"
	"github.com/texsnip/snip/internal/number"
)

// transpose makes a column of each row. The first column gives the headings.
// Groups and merged columns become spanning headings, and spans become groups.
func transpose(g grid, key string, s Setting) (grid, error) {
	rows := g.shownRows()
	if err := limit.Check("columns", len(rows), limit.Columns); err != nil {
		return g, err
	}
	head, old := partHead(g)
	turned := grid{headed: head != nil, marks: turnSpans(old), captions: g.captions, notes: g.notes, machineDigits: g.machineDigits, prefetch: func([]int) {}}
	hasSpansLeft := func(c *column) bool { return len(c.innerSpans()) > 0 }
	if g.headed || slices.ContainsFunc(old, hasSpansLeft) {
		turned.columns = append(turned.columns, turnHeadings(g, head, old))
	}
	spans := spansOverRows(g)
	for _, row := range rows {
		c := turnRow(old, row, s)
		c.spans = spans[row]
		if head != nil {
			c.name, c.heading = head.reads(row), titleTeX(head, row)
		}
		c.fill(len(old), g.marks[row].color)
		turned.columns = append(turned.columns, c)
	}
	if len(turned.columns) == 0 {
		return g, errors.New("transpose: no row is left to make a column of")
	}
	turned.rows = frame.UpTo(len(old))
	turned.where = func(i int) string { return fmt.Sprintf("column %q", old[i].name) }
	var err error
	turned.key, err = findTurnedKey(turned.columns, key)
	return turned, err
}

// partHead returns the column that gives the headings, if any does, and those that become rows.
func partHead(g grid) (head *column, body []*column) {
	for i, c := range g.columns {
		if !slices.Contains(g.merged, i) {
			body = append(body, c)
		}
	}
	if !g.headed || len(body) == 0 {
		return nil, body
	}
	// If the first column is merged, the next takes its place only if it holds names too.
	if body[0] != g.columns[0] && body[0].role != frame.Words && body[0].role != frame.Identifiers {
		return nil, body
	}
	return body[0], body[1:]
}

// turnHeadings returns the column that names the new rows.
func turnHeadings(g grid, head *column, old []*column) *column {
	first := &column{text: func(i int) string { return old[i].name }}
	for i, c := range old {
		first.fix(i, joinTitles(c.innerSpans(), c.heading))
		if c.underSpan {
			first.edit(i, func(content *Content) { content.indent = 1 })
		}
	}
	// A span that has no row to stand over stays with its heading.
	corner := func(c *column) string {
		sharesSpan := func(other *column) bool { return other.askedTitle() == c.askedTitle() }
		if c.underSpan && !slices.ContainsFunc(old, sharesSpan) {
			return c.fullHeading()
		}
		return c.heading
	}
	if head != nil {
		first.name, first.heading = head.name, corner(head)
	}
	for _, i := range slices.Backward(g.merged) {
		first.spans = append(first.spans, new(corner(g.columns[i])))
	}
	return first
}

// fill gives the cells of a column the colour of the row that they were, unless they have their own.
func (c *column) fill(rows int, color funcs.TeX) {
	if color == "" {
		return
	}
	for row := range rows {
		c.edit(row, func(content *Content) { content.Color = cmp.Or(content.Color, color) })
	}
}

// fullHeading returns the heading of a column after those that span it.
func (c *column) fullHeading() string { return joinTitles(c.spans, c.heading) }

func joinTitles(spans []*string, heading string) string {
	var titles []string
	for _, title := range slices.Backward(spans) {
		if title != nil {
			titles = append(titles, *title)
		}
	}
	if heading != "" || titles == nil {
		titles = append(titles, heading)
	}
	return strings.Join(titles, ", ")
}

// titleTeX returns a cell in its style, to be a heading.
func titleTeX(c *column, row int) string {
	style := c.content(row).Style
	return style.Before + cellTeX(c, row) + style.After
}

// cellTeX returns a cell as text, apart from its column.
func cellTeX(c *column, row int) string {
	if content := c.content(row); content.Fixed {
		return content.Style.joinedTo(content.TeX)
	}
	return c.content(row).Style.joinedTo(c.tex(c.reads(row)))
}

// turnRow returns the column that holds a row of the old ones.
func turnRow(old []*column, row int, s Setting) *column {
	c := &column{text: func(i int) string { return old[i].reads(row) }}
	c.value = func(i int) any { return old[i].valueAt(row) }
	var census frame.Census
	for i, from := range old {
		_, isNumber := from.numberAt(row)
		text := from.text(row)
		_, looksLikeOne := number.Parse(text, '.')
		switch {
		case isNumber:
			census.Numbers++
		case looksLikeOne, number.Missing(text):
		case from.role == frame.Figures:
			census.Figures++
		default:
			census.Words++
		}
		if has(from.contents, row) {
			content := *from.content(row)
			content.Row = i
			c.set(i, content)
		}
		// Its own column knows whether it is LaTeX.
		if !isNumber && from.escape != nil && !from.content(row).Fixed {
			c.fix(i, from.tex(text))
		}
		c.grouped = cmp.Or(c.grouped, from.grouped)
	}
	c.role = census.Role()
	if c.role.IsNumeric() {
		c.number = func(i int) (number.Number, bool) { return old[i].numberAt(row) }
		return c
	}
	// Among words, a number still has its minus, its power of ten and the locale's marks.
	for i, from := range old {
		if n, ok := from.numberAt(row); ok && !from.content(row).Fixed {
			c.fix(i, from.inline(n, s))
		}
	}
	return c
}

func findTurnedKey(columns []*column, name string) (*int, error) {
	if name == "" {
		return nil, nil
	}
	if at := slices.IndexFunc(columns, func(c *column) bool { return strings.EqualFold(c.name, name) }); at >= 0 {
		return &at, nil
	}
	if n, err := strconv.Atoi(name); err == nil && 1 <= n && n <= len(columns) {
		return new(n - 1), nil
	}
	return nil, fmt.Errorf("key: the transposed table has no column %q", name)
}
