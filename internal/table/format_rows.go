package table

import (
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/internal/query"
)

// extraRows numbers the rows that are not the data's: first the added ones, and
// then those in which joined cells go on.
type extraRows struct {
	first, count int
	sequels      map[int][]int // by row of the data
}

func newExtraRows(t shaped) extraRows {
	x := extraRows{first: t.data.Size, count: len(t.added), sequels: map[int][]int{}}
	lines := 1
	for _, col := range t.shown {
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
func (t shaped) goesOn(row, line int) bool {
	return slices.ContainsFunc(t.shown, func(col int) bool {
		j := t.joined[col]
		return line < len(j) && slices.ContainsFunc(j[line:], func(l joinedLine) bool { return t.says(j, l, row) })
	})
}

// says reports whether a line of a joined cell has a value in a row.
func (t shaped) says(j joined, line joinedLine, row int) bool {
	isFilled := func(col int) bool { return !t.data.Columns[col].IsMissing(row) }
	return isFilled(j[0].columns[0]) && (len(line.columns) == 0 || slices.ContainsFunc(line.columns, isFilled))
}

// arrangeRows puts the extra rows among the data's, and sets the groups apart.
func (f formatter) arrangeRows(g grid) grid {
	t := f.table
	closing := make([][]int, len(t.groups))
	for i, a := range t.added {
		row := t.data.Size + i
		if a.group == wholeTable {
			startsKind := len(g.summary) == 0 || t.added[i-1].kind != a.kind
			g.summary, g.marks[row] = append(g.summary, row), mark{divides: startsKind, summary: true}
			continue
		}
		g.marks[row] = mark{closes: len(closing[a.group]) == 0, summary: true}
		closing[a.group] = append(closing[a.group], row)
	}
	if f.extra.count > len(g.summary) {
		g.rows = make([]int, 0, len(g.rows)+f.extra.count)
		if t.groups == nil {
			f.appendRows(&g, t.data.Rows, nil)
		}
		for i, group := range t.groups {
			f.appendRows(&g, group.Rows, closing[i])
		}
	}
	for i, group := range t.groups {
		editMark(g.marks, group.Rows[0], func(m *mark) {
			m.starts = true
			switch t.groupStyle {
			case "rule":
				m.divides = i > 0
			case "space":
				m.space = i > 0
			default:
				m.title = new(f.title(group))
			}
		})
	}
	for row, sequels := range t.sequels {
		for _, sequel := range sequels {
			g.kept.add(row)
			editMark(g.marks, row, func(m *mark) { m.leads = true })
			editMark(g.marks, sequel, func(m *mark) { m.merged, m.sequel = true, true })
			row = sequel
		}
	}
	for _, m := range t.marks {
		if m.wholeRow && m.look.fill != "" {
			for _, row := range f.withSequels(m.rows) {
				editMark(g.marks, row, func(own *mark) { own.color = m.look.fill })
			}
		}
	}
	return g
}

// appendRows adds rows with their sequels, and those that close them. No page
// may break before either.
func (f formatter) appendRows(g *grid, rows, closing []int) {
	follow := func(row int) {
		g.kept.add(g.rows[len(g.rows)-1])
		g.rows = append(g.rows, row)
	}
	for _, row := range rows {
		g.rows = append(g.rows, row)
		for _, sequel := range f.extra.sequels[row] {
			editMark(g.marks, row, func(m *mark) { m.leads = true })
			g.marks[sequel] = mark{merged: true, sequel: true}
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
	return Escape(strings.Join(strings.Fields(label), " "), f.math)
}

// extraCells are the cells of one column in the extra rows. Where a number is
// nil, the cell is its text.
type extraCells struct {
	first   int
	texts   []string
	numbers []*number.Number
}

// extend lets a column answer for the extra rows too.
func (c *column) extend(x extraRows) extraCells {
	cells := extraCells{x.first, make([]string, x.count), make([]*number.Number, x.count)}
	if x.count == 0 {
		return cells
	}
	text, aligned := c.text, c.number
	c.text = func(row int) string {
		if row < cells.first {
			return text(row)
		}
		return cells.texts[row-cells.first]
	}
	if aligned == nil {
		return cells
	}
	c.number = func(row int) (number.Number, bool) {
		if row < cells.first {
			return aligned(row)
		}
		if n := cells.numbers[row-cells.first]; n != nil {
			return *n, true
		}
		return number.Number{}, false
	}
	return cells
}

func (x extraCells) setNumber(row int, n *number.Number) {
	x.texts[row-x.first] = withTrueMinus(n.String())
	if canAlign(*n) {
		x.numbers[row-x.first] = n
	}
}

// fillAdded gives a column its cells in the subtotals, the summary and the foot.
func (f formatter) fillAdded(c *column, col int) error {
	for i, a := range f.table.added {
		row := c.extra.first + i
		var err error
		switch cell := a.cell(col); {
		case has(a.from, col):
			var from *column
			from, err = f.part(a.from[col].col)
			if err == nil {
				c.fix(row, f.inlineTeX(from, a.from[col].row))
			}
		case cell.kind == frame.Quantity:
			err = f.fixQuantity(c, row, cell.number, *cell.unit)
		case cell.kind == frame.Number:
			c.extra.setNumber(row, &cell.number)
		default:
			c.extra.texts[i] = cell.text
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// labelAdded names the added rows in the first column, or in one of their own if
// that holds figures of theirs.
func (f formatter) labelAdded(columns []*column) ([]*column, error) {
	t := f.table
	if len(t.added) == 0 {
		return columns, nil
	}
	if slices.ContainsFunc(t.added, func(a addedRow) bool { return slices.Contains(a.columns, t.shown[0]) }) {
		own := &column{text: func(int) string { return "" }}
		own.extra = own.extend(f.extra)
		f.applyMarks(own, rowLabels)
		columns = slices.Insert(columns, 0, own)
	}
	for i, a := range t.added {
		label := f.labels.of(a.label)
		columns[0].extra.texts[i] = label
		if f.raw.Replaces(a.label, label) {
			columns[0].fix(t.data.Size+i, label)
		}
		if a.kind != "foot" {
			continue
		}
		tex, err := f.headingTeX(t.data.Columns[a.heading])
		if err != nil {
			return nil, err
		}
		columns[0].fix(t.data.Size+i, tex)
	}
	return columns, nil
}

// rowLabels stands for the column that holds nothing but the labels of added rows.
const rowLabels = -1

// indent moves the rows in that belong under another.
func (f formatter) indent(first *column, col int) {
	t := f.table
	for _, row := range t.data.Rows {
		depth := 0
		if t.groupStyle == "indent" && col == t.shown[0] {
			depth++
		}
		if t.lines != nil && col == t.labelColumn {
			depth += t.lines[row].depth
		}
		if t.data.Indent != nil && col == t.data.Indented && first.role == frame.Words {
			depth += t.data.Indent(row)
		}
		if depth > 0 {
			first.edit(row, func(c *Content) { c.indent = depth })
		}
	}
}
