package snippets

import (
	"slices"
	"strconv"

	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/value"
	"github.com/texsnip/snip/snippets/dataset"
)

// table names each cell by its row and its heading. The unit of a heading goes
// to its numbers, and a table of two columns is also a list of keys and values.
func (l *macroList) table(prefix string, t *dataset.Table, rows []int) {
	data, err := frameOf(l.r, t, frame.Options{Rows: rows})
	if !l.r.check(err) {
		return
	}
	if frame.SourceOf(t).Shaped != nil {
		l.shaped(prefix, data)
		return
	}
	data.Columns = data.Columns[:len(data.Visible())] // all but file, which is the last
	keyed := hasKeys(data)
	names := make([][]string, len(data.Columns))
	for col := range names {
		names[col] = macroNames(data, col)
	}
	var whole []bool
	if l.printsShares() {
		whole = l.wholeColumns(data)
	}
	for n, row := range data.Rows {
		key := joinKey(prefix, strconv.Itoa(n))
		if keyed {
			key = joinKey(prefix, t.Cell(row, 0))
		}
		for col, c := range data.Columns {
			v := l.cell(l.r.records.cells.at(t, row, col), c)
			if l.r.err != nil {
				return
			}
			if keyed && col == 0 || v == nil {
				continue
			}
			if l.printsShares() && c.Role == frame.Amounts {
				v = shapedValue(c, row, whole[col])
			}
			for _, name := range names[col] {
				l.define(joinKey(key, name), v)
			}
			switch {
			case keyed && len(data.Columns) == 2:
				l.define(key, v)
			case len(data.Rows) == 1:
				for _, name := range names[col] {
					l.define(joinKey(prefix, name), v)
				}
			}
		}
	}
}

// hasKeys reports whether the first column names each row.
func hasKeys(data frame.Frame) bool {
	groups := data.Groups(0)
	unnamed := slices.ContainsFunc(groups, func(g frame.Group) bool { return g.Key == "" })
	return len(groups) == len(data.Rows) && !unnamed && len(data.Columns) > 1 && data.Columns[0].Role != frame.Amounts
}

// macroNames returns the keys of a column: its heading without the unit. If the
// brackets only look like a unit, as in Score (F1), that is its whole name, and
// also the title unless another column has the same.
func macroNames(data frame.Frame, col int) []string {
	c := data.Columns[col]
	if c.Role != frame.Amounts || !c.Heading.HasTitle() {
		return []string{c.Name}
	}
	if c.HasSureUnit() {
		return []string{c.Heading.Title}
	}
	isTwin := func(other *frame.Column) bool { return other != c && other.Heading.Title == c.Heading.Title }
	if c.Heading.Title == "" || slices.ContainsFunc(data.Columns, isTwin) {
		return []string{c.Name}
	}
	return []string{c.Name, c.Heading.Title}
}

// cell gives a number the unit of its heading. A workbook's has the digits that
// it displays, unless it is to be rounded from those that it stores.
func (l *macroList) cell(v any, c *frame.Column) any {
	if !value.IsNumber(value.Plain(v)) {
		return v
	}
	if l.Places == nil && l.Figures == nil {
		v = value.Shown(v)
	}
	v = value.Plain(v)
	if c.HasSureUnit() {
		return map[string]any{"value": v, "unit": c.Unit().String()}
	}
	return v
}
