package format

import (
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/internal/query"
	"github.com/texsnip/snip/internal/table/grid"
)

// extraRows numbers the rows that are not the data's: first the added ones, and
// then those in which joined cells go on.
type extraRows struct {
	first, count int
	sequels      map[int][]int // by row of the data
}

func newExtraRows(t Shaped) extraRows {
	x := extraRows{first: t.data.Size, count: len(t.added), sequels: map[int][]int{}}
	lines := 1
	for _, col := range t.Shown {
		lines = max(lines, len(t.joined[col]))
	}
	for line := 1; line < lines; line++ {
		for _, row := range frame.InSourceOrder(t.data.Rows) {
			if len(x.sequels[row]) < line && t.goesOn(row, line) {
				x.sequels[row] = append(x.sequels[row], x.first+x.count)
				x.count++
			}
		}
	}
	return x
}

// goesOn reports whether a row has anything to say in some line from the given one on.
func (t Shaped) goesOn(row, line int) bool {
	return slices.ContainsFunc(t.Shown, func(col int) bool {
		j := t.joined[col]
		return line < len(j) && slices.ContainsFunc(j[line:], func(l joinedLine) bool { return t.says(j, l, row) })
	})
}

// says reports whether a line of a joined cell has a value in a row.
func (t Shaped) says(j joined, line joinedLine, row int) bool {
	isFilled := func(col int) bool { return !t.data.Columns[col].IsMissing(row) }
	return isFilled(j[0].columns[0]) && (len(line.columns) == 0 || slices.ContainsFunc(line.columns, isFilled))
}

// arrangeRows puts the extra rows among the data's, and sets the groups apart.
func (f formatter) arrangeRows(g grid.Grid) grid.Grid {
	t := f.table
	closing := make([][]int, len(t.groups))
	for i, a := range t.added {
		row := t.data.Size + i
		if a.group == wholeTable {
			startsKind := len(g.Summary) == 0 || t.added[i-1].kind != a.kind
			g.Summary, g.Marks[row] = append(g.Summary, row), grid.Mark{Divides: startsKind, Summary: true}
			continue
		}
		g.Marks[row] = grid.Mark{Closes: len(closing[a.group]) == 0, Summary: true}
		closing[a.group] = append(closing[a.group], row)
	}
	if f.extra.count > len(g.Summary) {
		g.Rows = make([]int, 0, len(g.Rows)+f.extra.count)
		if t.groups == nil {
			f.appendRows(&g, t.data.Rows, nil)
		}
		for i, group := range t.groups {
			f.appendRows(&g, group.Rows, closing[i])
		}
	}
	for i, group := range t.groups {
		grid.EditMark(g.Marks, group.Rows[0], func(m *grid.Mark) {
			m.Starts = true
			switch t.groupStyle {
			case "rule":
				m.Divides = i > 0
			case "space":
				m.Space = i > 0
			default:
				m.Title = new(f.title(group))
			}
		})
	}
	for row, sequels := range t.sequels {
		for _, sequel := range sequels {
			g.Kept.Add(row)
			grid.EditMark(g.Marks, row, func(m *grid.Mark) { m.Leads = true })
			grid.EditMark(g.Marks, sequel, func(m *grid.Mark) { m.Merged, m.Sequel = true, true })
			row = sequel
		}
	}
	for _, m := range t.marks {
		if m.wholeRow && m.look.fill != "" {
			for _, row := range f.withSequels(m.rows) {
				grid.EditMark(g.Marks, row, func(own *grid.Mark) { own.Color = m.look.fill })
			}
		}
	}
	return g
}

// appendRows adds rows with their sequels, and those that close them. No page
// may break before either.
func (f formatter) appendRows(g *grid.Grid, rows, closing []int) {
	follow := func(row int) {
		g.Kept.Add(g.Rows[len(g.Rows)-1])
		g.Rows = append(g.Rows, row)
	}
	for _, row := range rows {
		g.Rows = append(g.Rows, row)
		for _, sequel := range f.extra.sequels[row] {
			grid.EditMark(g.Marks, row, func(m *grid.Mark) { m.Leads = true })
			g.Marks[sequel] = grid.Mark{Merged: true, Sequel: true}
			follow(sequel)
		}
	}
	for _, row := range closing {
		follow(row)
	}
}

func (f formatter) withSequels(rows []int) []int {
	all := slices.Clone(rows)
	for _, row := range rows {
		all = append(all, f.extra.sequels[row]...)
	}
	return all
}

func (f formatter) title(group query.Group) string {
	t := f.table
	if slices.Contains(t.raw, t.group) {
		return group.Key
	}
	c := t.data.Columns[t.group]
	title := group.Key
	if c.Key {
		title = c.Label(group.Rows[0])
	}
	label := f.labels.ofValue(c, title)
	if f.raw.Replaces(title, label) {
		return label
	}
	return grid.Escape(strings.Join(strings.Fields(label), " "), f.math)
}

// extendColumn lets a column answer for the extra rows too.
func extendColumn(c *grid.Column, x extraRows) grid.ExtraCells {
	cells := grid.ExtraCells{First: x.first, Texts: make([]string, x.count), Numbers: make([]*number.Number, x.count)}
	if x.count == 0 {
		return cells
	}
	text, aligned := c.Text, c.Number
	c.Text = func(row int) string {
		if row < cells.First {
			return text(row)
		}
		return cells.Texts[row-cells.First]
	}
	if aligned == nil {
		return cells
	}
	c.Number = func(row int) (number.Number, bool) {
		if row < cells.First {
			return aligned(row)
		}
		if n := cells.Numbers[row-cells.First]; n != nil {
			return *n, true
		}
		return number.Number{}, false
	}
	return cells
}

func setExtraNumber(x grid.ExtraCells, row int, n *number.Number) {
	x.Texts[row-x.First] = withTrueMinus(n.String())
	if canAlign(*n) {
		x.Numbers[row-x.First] = n
	}
}

// fillAdded gives a column its cells in the subtotals, the summary and the foot.
func (f formatter) fillAdded(c *grid.Column, col int) error {
	for i, a := range f.table.added {
		row := c.Extra.First + i
		var err error
		switch cell := a.cell(col); {
		case has(a.from, col):
			var from *grid.Column
			from, err = f.part(a.from[col].col)
			if err == nil {
				c.Fix(row, f.inlineTeX(from, a.from[col].row))
			}
		case cell.kind == frame.Quantity:
			err = f.fixQuantity(c, row, cell.number, *cell.unit)
		case cell.kind == frame.Number:
			setExtraNumber(c.Extra, row, &cell.number)
		default:
			c.Extra.Texts[i] = cell.text
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// labelAdded names the added rows in the first column, or in one of their own if
// that holds figures of theirs.
func (f formatter) labelAdded(columns []*grid.Column) ([]*grid.Column, error) {
	t := f.table
	if len(t.added) == 0 {
		return columns, nil
	}
	if slices.ContainsFunc(t.added, func(a addedRow) bool { return slices.Contains(a.columns, t.Shown[0]) }) {
		own := &grid.Column{Text: func(int) string { return "" }}
		own.Extra = extendColumn(own, f.extra)
		f.applyMarks(own, rowLabels)
		columns = slices.Insert(columns, 0, own)
	}
	for i, a := range t.added {
		label := f.labels.word(f.language, a.label)
		if a.statistic == "" || query.IsOwnRow(a.statistic) { // the author's own
			label = f.labels.of(a.label)
		}
		columns[0].Extra.Texts[i] = label
		if f.raw.Replaces(a.label, label) {
			columns[0].Fix(t.data.Size+i, label)
		}
		if a.kind != "foot" {
			continue
		}
		tex, err := f.headingTeX(t.data.Columns[a.heading])
		if err != nil {
			return nil, err
		}
		columns[0].Fix(t.data.Size+i, tex)
	}
	return columns, nil
}

// rowLabels stands for the column that holds nothing but the labels of added rows.
const rowLabels = -1

// indent moves the rows in that belong under another.
func (f formatter) indent(first *grid.Column, col int) {
	t := f.table
	for _, row := range t.data.Rows {
		depth := 0
		if t.groupStyle == "indent" && col == t.Shown[0] {
			depth++
		}
		if t.lines != nil && col == t.labelColumn {
			depth += t.lines[row].depth
		}
		if t.data.Indent != nil && col == t.data.Indented && first.Role == frame.Words {
			depth += t.data.Indent(row)
		}
		if depth > 0 {
			first.Edit(row, func(c *grid.Content) { c.Indent = depth })
		}
	}
}
