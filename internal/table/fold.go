package table

import (
	"slices"

	"github.com/texsnip/snip/internal/number"
)

// canFoldColumns reports a grid whose rows are all alike, and so can share their lines with others.
// Any other is folded into tabulars that stand side by side.
func (g grid) canFoldColumns() bool {
	return len(g.marks)+len(g.summary)+len(g.spans) == 0 && !g.byHand
}

// fold repeats the columns for each of so many parts of the rows, which are read downwards.
func fold(g grid, parts int) grid {
	height := (len(g.rows) + parts - 1) / parts
	if height == 0 {
		return g
	}
	folded := g
	folded.columns, folded.rows, folded.prefetch = nil, make([]int, height), func([]int) {}
	for i := range height {
		folded.rows[i] = i
	}
	folded.where = func(i int) string { return g.where(g.rows[i]) }
	for rows := range slices.Chunk(g.rows, height) {
		titles := map[*string]*string{nil: nil} // a span must not run on into the next part
		for _, c := range g.columns {
			part := c.at(rows)
			part.spans = make([]*string, len(c.spans))
			for level, title := range c.spans {
				if _, ok := titles[title]; !ok {
					titles[title] = new(*title)
				}
				part.spans[level] = titles[title]
			}
			folded.columns = append(folded.columns, part)
		}
	}
	return folded
}

// at returns a column of some of the cells, which is empty below them.
func (c *column) at(rows []int) *column {
	part := *c
	part.typed, part.contents = nil, nil
	part.text = func(i int) string {
		if i >= len(rows) {
			return ""
		}
		return c.text(rows[i])
	}
	if c.number != nil {
		part.number = func(i int) (number.Number, bool) {
			if i >= len(rows) {
				return number.Number{}, false
			}
			return c.number(rows[i])
		}
	}
	if c.value != nil {
		part.value = func(i int) any {
			if i >= len(rows) {
				return nil
			}
			return c.value(rows[i])
		}
	}
	for i, row := range rows {
		if content, ok := c.contents[row]; ok {
			moved := *content
			moved.Row = i
			part.set(i, moved)
		}
	}
	return &part
}
