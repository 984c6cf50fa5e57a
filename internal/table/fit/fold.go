package fit

import (
	"slices"

	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/internal/table/grid"
)

// canFoldColumns reports a grid whose rows are all alike, and so can share their lines with others.
// Any other is folded into tabulars that stand side by side.
func canFoldColumns(g grid.Grid) bool {
	return len(g.Marks)+len(g.Summary)+len(g.Spans) == 0 && !g.ByHand
}

// fold repeats the columns for each of so many parts of the rows, which are read downwards.
func fold(g grid.Grid, parts int) grid.Grid {
	height := (len(g.Rows) + parts - 1) / parts
	if height == 0 {
		return g
	}
	folded := g
	folded.Columns, folded.Rows, folded.Prefetch = nil, make([]int, height), func([]int) {}
	for i := range height {
		folded.Rows[i] = i
	}
	folded.Where = func(i int) string { return g.Where(g.Rows[i]) }
	for rows := range slices.Chunk(g.Rows, height) {
		titles := map[*string]*string{nil: nil} // a span must not run on into the next part
		for _, c := range g.Columns {
			part := columnAt(c, rows)
			part.Spans = make([]*string, len(c.Spans))
			for level, title := range c.Spans {
				if _, ok := titles[title]; !ok {
					titles[title] = new(*title)
				}
				part.Spans[level] = titles[title]
			}
			folded.Columns = append(folded.Columns, part)
		}
	}
	return folded
}

// at returns a column of some of the cells, which is empty below them.
func columnAt(c *grid.Column, rows []int) *grid.Column {
	part := *c
	part.Typed, part.Contents = nil, nil
	part.Text = func(i int) string {
		if i >= len(rows) {
			return ""
		}
		return c.Text(rows[i])
	}
	if c.Number != nil {
		part.Number = func(i int) (number.Number, bool) {
			if i >= len(rows) {
				return number.Number{}, false
			}
			return c.Number(rows[i])
		}
	}
	if c.Value != nil {
		part.Value = func(i int) any {
			if i >= len(rows) {
				return nil
			}
			return c.Value(rows[i])
		}
	}
	for i, row := range rows {
		if content, ok := c.Contents[row]; ok {
			moved := *content
			moved.Row = i
			part.Set(i, moved)
		}
	}
	return &part
}
