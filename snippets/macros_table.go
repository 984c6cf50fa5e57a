package snippets

import (
	"slices"
	"strconv"

	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/value"
	"github.com/texsnip/snip/internal/value/cells"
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
	keyed, rowKeys := hasKeys(data), keysOfRows(data)
	names := make([][]string, len(data.Columns))
	for col := range names {
		names[col] = macroNames(data, col)
	}
	reader := cells.Of(t)
	var whole []bool
	if l.printsShares() {
		whole = l.wholeColumns(data)
	}
	for n, row := range data.Rows {
		for col, c := range data.Columns {
			v := l.cell(l.r.cell(reader.At(row, col)), c)
			if l.r.err != nil {
				return
			}
			if keyed && col == 0 || v == nil {
				continue
			}
			if l.printsShares() && c.Role == frame.Amounts {
				v = shapedValue(c, row, whole[col])
			}
			for _, key := range rowKeys[n] {
				for _, name := range names[col] {
					l.define(joinKey(joinKey(prefix, key), name), v)
				}
			}
			switch {
			case keyed && len(data.Columns) == 2:
				l.define(joinKey(prefix, rowKeys[n][0]), v)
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

// keysOfRows returns the keys of each row: its first cell, if those all differ. Under
// numbers, a row also goes by its position from 0, unless that is another row's first cell.
func keysOfRows(data frame.Frame) [][]string {
	if len(data.Columns) == 0 {
		return make([][]string, len(data.Rows))
	}
	first := data.Columns[0]
	named := map[string]bool{}
	for _, row := range data.Rows {
		named[first.Text(row)] = true
	}
	byName := len(named) == len(data.Rows) && !named[""] && len(data.Columns) > 1
	if !byName && len(data.Columns) > 1 && len(data.Rows) > 1 {
		data.Warnf("macros: column %q has gaps or repeats, so the rows are keyed by their position, from 0", first.Name)
	}
	keys := make([][]string, len(data.Rows))
	told := false
	for n, row := range data.Rows {
		position := strconv.Itoa(n)
		if byName {
			keys[n] = append(keys[n], first.Text(row))
		}
		switch {
		case byName && first.Role != frame.Amounts:
		case !byName || !named[position]:
			keys[n] = append(keys[n], position)
		case position != first.Text(row) && !told:
			data.Warnf("macros: the key %s means the row in which %q is %[1]s, and not the row at that position", position, first.Name)
			told = true
		}
	}
	return keys
}
