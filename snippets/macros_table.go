package snippets

import (
	"slices"
	"strconv"
	"strings"

	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/query"
	"github.com/texsnip/snip/internal/tex/glyph"
	"github.com/texsnip/snip/internal/value/option"
	"github.com/texsnip/snip/snippets/dataset"
)

// query defines the macros of shaped data.
func (l *macroList) query(data any) {
	q := option.Copy[Query](l.Macros)
	q.hints, q.Columns = query.Hints{RowsStandAlone: true, WantsAll: true}, nil
	var err error
	if q.Data, q.only, err = tableData(l.r, data); !l.r.check(err) {
		return
	}
	if t, err := q.table(l.r); l.r.check(err) {
		l.table("", t, nil)
	}
}

// table names each cell by its row and its column. A table with one column of values
// is also a list of keys and values, and one with one row is also a record.
func (l *macroList) table(prefix string, t *dataset.Table, rows []int) {
	data, err := frameOf(l.r, t, frame.Options{Rows: rows, PlainHeadings: l.PlainHeadings})
	if !l.r.check(err) {
		return
	}
	data.Columns = data.Columns[:len(data.Visible())] // all but file, which is the last
	data, by := l.withKeys(data)
	rowKeys, values := keysOfRows(data, by)
	spellOut(rowKeys)
	isList := len(values) == 1 && len(data.Columns) > 1 && data.Columns[values[0]].Pivot == nil
	if len(l.Columns) > 0 && (prefix == "" || !l.namesKey(prefix, l.Columns...)) {
		values = slices.Compact(slices.Sorted(slices.Values(l.columnsNamed(data, l.Columns...))))
	}
	cells := l.cellsOf(t, data, values)
	for n, row := range data.Rows {
		if len(data.Rows) == 1 {
			rowKeys[n] = append(rowKeys[n], "")
		}
		for _, col := range values {
			var keys []string
			for _, rowKey := range rowKeys[n] {
				for _, name := range cells.names[col] {
					keys = append(keys, joinKeys(prefix, rowKey, name))
				}
			}
			if key := joinKeys(prefix, rowKeys[n][0]); isList && !slices.Contains(keys, key) {
				keys = append(keys, key)
			}
			if l.r.err == nil {
				cells.define(keys, row, col)
			}
		}
	}
	query.TellRounding(data, cells.rounded)
	query.TellUnnoted(data, l.Notation, slices.DeleteFunc(values, func(col int) bool { return !cells.hasText[col] }))
}

func joinKeys(prefix string, keys ...string) string {
	for _, key := range keys {
		if key != "" {
			prefix = joinKey(prefix, key)
		}
	}
	return prefix
}

// keysOfRows returns the keys of each row, and the columns that hold values. A row is
// known by the named columns, or by those that it was aggregated by, or else by its first cell.
func keysOfRows(data frame.Frame, named []int) (keys [][]string, values []int) {
	keys = make([][]string, len(data.Rows))
	by := named
	for col, c := range data.Columns {
		if !c.Key {
			values = append(values, col)
		} else if len(named) == 0 {
			by = append(by, col)
		}
	}
	if len(by) == 0 && len(values) > 0 {
		keys, areNames := keysByFirstCell(data)
		if areNames {
			values = values[1:]
		}
		return keys, values
	}
	for n, key := range joinedKeys(data, by) {
		keys[n] = []string{key}
	}
	return keys, values
}

// joinedKeys returns the cells of some columns for each row. As in a typed table, an
// empty one before the last stands for the one above it.
func joinedKeys(data frame.Frame, columns []int) []string {
	keys, cells := make([]string, len(data.Rows)), make([]string, len(columns))
	for n, row := range data.Rows {
		for i, col := range columns {
			c := data.Columns[col]
			if isDitto := c.Text(row) == "" && n > 0 && i < len(columns)-1 && c.IsAsRead(); !isDitto {
				cells[i] = c.Label(row)
			}
			keys[n] = joinKey(keys[n], cells[i])
		}
	}
	return keys
}

// keysByNames returns those of the fewest first columns of names that tell the rows apart, or nil.
func keysByNames(data frame.Frame) []string {
	columns := []int{0}
	for col := 1; col < len(data.Columns)-1 && data.Columns[0].Role != frame.Amounts && data.Columns[col].Role != frame.Amounts; col++ {
		columns = append(columns, col)
		keys := joinedKeys(data, columns)
		if len(slices.Compact(slices.Sorted(slices.Values(keys)))) == len(keys) {
			return keys
		}
	}
	return nil
}

// spellOut gives a row whose name is LaTeX a key that TeX can take, unless another row has that.
func spellOut(keys [][]string) {
	taken := map[string]bool{"": true}
	for _, row := range keys {
		taken[row[0]] = true
	}
	for _, row := range keys {
		if !strings.Contains(row[0], `\`) {
			continue
		}
		if name := glyph.Name(row[0]); !taken[name] {
			row[0], taken[name] = name, true
		}
	}
}

// keysByFirstCell returns each row's first cell, if those all differ, and else its position from 0.
// If they are amounts, and so values themselves, it returns both, unless the position is another row's cell.
func keysByFirstCell(data frame.Frame) (keys [][]string, areNames bool) {
	first := data.Columns[0]
	taken := map[string]bool{}
	for _, row := range data.Rows {
		taken[first.Text(row)] = true
	}
	isOneResult := len(data.Rows) == 1 && first.IsComputed()
	byCell := len(taken) == len(data.Rows) && !taken[""] && len(data.Columns) > 1 && !isOneResult
	areNames = byCell && first.Role != frame.Amounts
	var names []string
	if !byCell && len(data.Columns) > 1 && len(data.Rows) > 1 {
		if names = keysByNames(data); names == nil {
			const remedy = "a new row shifts them, so better name them with --key"
			data.Warnf("macros: column %q has gaps or repeats, so the rows are keyed by their position, from 0; %s", first.Name, remedy)
		}
	}
	keys = make([][]string, len(data.Rows))
	told := false
	for n, row := range data.Rows {
		position := strconv.Itoa(n)
		if byCell {
			keys[n] = append(keys[n], first.Text(row))
		} else if names != nil {
			keys[n] = append(keys[n], names[n])
		}
		switch {
		case areNames:
		case !byCell || !taken[position]:
			keys[n] = append(keys[n], position)
		case position != first.Text(row) && !told:
			data.Warnf("macros: the key %s means the row in which %q is %[1]s, and not the row at that position", position, first.Name)
			told = true
		}
	}
	return keys, areNames
}

// macroNames returns the keys of a column: its heading without the unit. If the
// brackets only look like a unit, as in Score (F1), that is its whole name, and
// also the title unless another column has the same.
func macroNames(data frame.Frame, col int) []string {
	c := data.Columns[col]
	if c.Pivot != nil && c.Name == strings.Join(c.Pivot.Labels, ".") { // its only measure may be named or left out
		return []string{c.Name, joinKey(c.Name, c.Heading.Title)}
	}
	if c.Pivot != nil || c.Role != frame.Amounts || !c.Heading.HasTitle() {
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
