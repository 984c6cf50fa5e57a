package write

import (
	"iter"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/table/grid"
	"github.com/texsnip/snip/internal/tex/unittex"
)

// Row is a row in its parts, for an edited template. It prints as Above, Color,
// the cells with & between them, and End. Users' templates rely on these names.
type Row struct {
	Kind  string // heading, body, group or summary
	Index int    // from 0, among the rows of its kind in its tabular

	Above funcs.TeX // the rules, the gap or the page break before it, each with its line end
	Color funcs.TeX // the command that shades it
	Cells []Cell
	End   funcs.TeX // its \\, and after the last row any rules that follow

	line funcs.TeX // from Color to the last cell, padded so that the & line up
}

// The kinds of row.
const (
	headingRow = "heading"
	bodyRow    = "body"
	groupRow   = "group"
	summaryRow = "summary"
)

func kindOf(m *grid.Mark) string {
	switch {
	case m.Heading:
		return headingRow
	case m.Summary:
		return summaryRow
	}
	return bodyRow
}

// LaTeX returns the lines that the embedded templates print for the row.
func (r Row) LaTeX() (funcs.TeX, error) { return r.Above + r.line + " " + r.End, nil }

// Cell is a cell of a [Row]. One that spans columns stands for all of them.
type Cell struct {
	Column string // its name in the data; empty if the cell spans several

	tex    funcs.TeX
	column *grid.Column // nil unless it shows a value
	row    int
	title  string // the LaTeX of the words of any other, such as a heading
}

// LaTeX returns the cell with all that aligns, colours or spans it.
func (c Cell) LaTeX() (funcs.TeX, error) { return c.tex, nil }

// Text returns what a reader sees in the cell.
func (c Cell) Text() string {
	if c.column == nil {
		return unittex.Plain(c.title)
	}
	content := c.column.Content(c.row)
	switch {
	case content.Fixed:
		return unittex.Plain(content.Style.JoinedTo(content.TeX))
	case content != grid.NoContent:
		return unittex.Plain(grid.CellTeX(c.column, content.Row))
	}
	return c.column.Reads(c.row)
}

// Value returns what the data has in the cell, before any rounding or label. A summary keeps only the digits that it shows.
func (c Cell) Value() any {
	if c.column == nil {
		return c.Text()
	}
	return c.column.ValueAt(c.row)
}

// rowList gathers rows in their parts while a [lineList] is written.
type rowList struct {
	done      []Row
	next      Row
	lineBreak funcs.TeX // with the indent of the embedded template
}

func (w *writer) newRowList() *rowList {
	if w.layout.Look.RowsOnly {
		return &rowList{lineBreak: "\n"}
	}
	return &rowList{lineBreak: "\n  "}
}

// endRow completes the row whose cells have been added.
func (l *rowList) endRow(kind string, line, end funcs.TeX) {
	l.next.Kind, l.next.line, l.next.End = kind, line, end
	l.done, l.next = append(l.done, l.next), Row{}
}

// take returns the rows. Rules that no row has followed stand after the last.
func (l *rowList) take() []Row {
	if l.next.Above != "" && len(l.done) > 0 {
		l.done[len(l.done)-1].End += l.lineBreak + l.next.Above[:len(l.next.Above)-len(l.lineBreak)]
	}
	return l.done
}

// rows yields the rows of a passage. They are written only when a
// template asks, so a table that is printed by lines pays nothing.
func (w *writer) rows(p passage) iter.Seq[Row] {
	return func(yield func(Row) bool) {
		count := map[string]int{}
		for batch := range p.batches {
			lines := lineList{rows: w.newRowList()}
			p.add(&lines, batch)
			for _, row := range lines.rows.take() {
				row.Index = count[row.Kind]
				count[row.Kind]++
				if !yield(row) {
					return
				}
			}
		}
	}
}
