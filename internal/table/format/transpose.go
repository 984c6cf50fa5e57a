package format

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
	"github.com/texsnip/snip/internal/table/grid"
)

// transpose makes a column of each row. The first column gives the headings.
// Groups and merged columns become spanning headings, and spans become groups.
func transpose(g grid.Grid, key string, s grid.Setting) (grid.Grid, error) {
	rows := g.ShownRows()
	if err := limit.Check("columns", len(rows), limit.Columns); err != nil {
		return g, err
	}
	head, old := partHead(g)
	turned := grid.Grid{Headed: head != nil, Marks: turnSpans(old), Captions: g.Captions, Notes: g.Notes, MachineDigits: g.MachineDigits, Prefetch: func([]int) {}}
	hasSpansLeft := func(c *grid.Column) bool { return len(innerSpans(c)) > 0 }
	if g.Headed || slices.ContainsFunc(old, hasSpansLeft) {
		turned.Columns = append(turned.Columns, turnHeadings(g, head, old))
	}
	spans := spansOverRows(g)
	for _, row := range rows {
		c := turnRow(old, row, s)
		c.Spans = spans[row]
		if head != nil {
			c.Name, c.Heading = head.Reads(row), titleTeX(head, row)
		}
		fillColumn(c, len(old), g.Marks[row].Color)
		turned.Columns = append(turned.Columns, c)
	}
	if len(turned.Columns) == 0 {
		return g, errors.New("transpose: no row is left to make a column of")
	}
	turned.Rows = frame.UpTo(len(old))
	turned.Where = func(i int) string { return fmt.Sprintf("column %q", old[i].Name) }
	var err error
	turned.Keys, err = findTurnedKeys(turned.Columns, key)
	return turned, err
}

// partHead returns the column that gives the headings, if any does, and those that become rows.
func partHead(g grid.Grid) (head *grid.Column, body []*grid.Column) {
	for i, c := range g.Columns {
		if !slices.Contains(g.Merged, i) {
			body = append(body, c)
		}
	}
	if !g.Headed || len(body) == 0 {
		return nil, body
	}
	// If the first column is merged, the next takes its place only if it holds names too.
	if body[0] != g.Columns[0] && body[0].Role != frame.Words && body[0].Role != frame.Identifiers {
		return nil, body
	}
	return body[0], body[1:]
}

// turnHeadings returns the column that names the new rows.
func turnHeadings(g grid.Grid, head *grid.Column, old []*grid.Column) *grid.Column {
	first := &grid.Column{Text: func(i int) string { return old[i].Name }}
	for i, c := range old {
		first.Fix(i, joinTitles(innerSpans(c), c.Heading))
		if c.UnderSpan {
			first.Edit(i, func(content *grid.Content) { content.Indent = 1 })
		}
	}
	// A span that has no row to stand over stays with its heading.
	corner := func(c *grid.Column) string {
		sharesSpan := func(other *grid.Column) bool { return askedTitle(other) == askedTitle(c) }
		if c.UnderSpan && !slices.ContainsFunc(old, sharesSpan) {
			return FullHeading(c)
		}
		return c.Heading
	}
	if head != nil {
		first.Name, first.Heading = head.Name, corner(head)
	}
	for _, i := range slices.Backward(g.Merged) {
		first.Spans = append(first.Spans, new(corner(g.Columns[i])))
	}
	return first
}

// fillColumn gives the cells of a column the colour of the row that they were, unless they have their own.
func fillColumn(c *grid.Column, rows int, color funcs.TeX) {
	if color == "" {
		return
	}
	for row := range rows {
		c.Edit(row, func(content *grid.Content) { content.Color = cmp.Or(content.Color, color) })
	}
}

// FullHeading returns the heading of a column after those that span it.
func FullHeading(c *grid.Column) string { return joinTitles(c.Spans, c.Heading) }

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
func titleTeX(c *grid.Column, row int) string {
	style := c.Content(row).Style
	return style.Before + grid.CellTeX(c, row) + style.After
}

// turnRow returns the column that holds a row of the old ones.
func turnRow(old []*grid.Column, row int, s grid.Setting) *grid.Column {
	c := &grid.Column{Text: func(i int) string { return old[i].Reads(row) }}
	c.Value = func(i int) any { return old[i].ValueAt(row) }
	var census frame.Census
	for i, from := range old {
		_, isNumber := from.NumberAt(row)
		text := from.Text(row)
		_, looksLikeOne := number.Parse(text, '.')
		switch {
		case isNumber:
			census.Numbers++
		case looksLikeOne, number.Missing(text):
		case from.Role == frame.Figures:
			census.Figures++
		default:
			census.Words++
		}
		if has(from.Contents, row) {
			content := *from.Content(row)
			content.Row = i
			c.Set(i, content)
		}
		// Its own column knows whether it is LaTeX.
		if !isNumber && from.Escape != nil && !from.Content(row).Fixed {
			c.Fix(i, from.TeX(text))
		}
		c.Grouped = cmp.Or(c.Grouped, from.Grouped)
	}
	c.Role = census.Role()
	if c.Role.IsNumeric() {
		c.Number = func(i int) (number.Number, bool) { return old[i].NumberAt(row) }
		return c
	}
	// Among words, a number still has its minus, its power of ten and the locale's marks.
	for i, from := range old {
		if n, ok := from.NumberAt(row); ok && !from.Content(row).Fixed {
			c.Fix(i, inlineCells(from, n, s))
		}
	}
	return c
}

func findTurnedKeys(columns []*grid.Column, list string) (keys []int, _ error) {
	find := func(name string) int {
		at := slices.IndexFunc(columns, func(c *grid.Column) bool { return strings.EqualFold(c.Name, name) })
		if n, err := strconv.Atoi(name); at < 0 && err == nil && 1 <= n && n <= len(columns) {
			return n - 1
		}
		return at
	}
	switch {
	case list == "":
		return nil, nil
	case find(list) >= 0: // a name may have a comma
		return []int{find(list)}, nil
	}
	for name := range strings.SplitSeq(list, ",") {
		at := find(strings.TrimSpace(name))
		if at < 0 {
			return nil, fmt.Errorf("key: the transposed table has no column %q", name)
		}
		keys = append(keys, at)
	}
	return keys, nil
}
