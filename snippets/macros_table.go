package snippets

import (
	"encoding/json"
	"strconv"

	"github.com/texsnip/snip/snippets/dataset"
)

// table names each cell by its row and its heading. The unit of a heading goes
// to its numbers, and a table of two columns is also a list of keys and values.
func (l *macroList) table(prefix string, t *dataset.Table, rows []int) {
	m := &model{Table: Table{Data: t, only: rows}, r: l.r}
	m.fromData()
	if l.r.err != nil {
		return
	}
	groups, _ := m.gather(m.all[0])
	keyed := len(groups) == len(rows) && groups[""] == nil && len(m.all) > 1 && m.kindOf(m.all[0]) != amounts
	for n, row := range rows {
		if l.r.err != nil {
			return
		}
		key := joinKey(prefix, strconv.Itoa(n))
		if keyed {
			key = joinKey(prefix, t.Cell(row, 0))
		}
		for col, c := range m.all {
			name, v := c.name, t.Value(row, col)
			if unit := m.unitOf(c); !unit.IsZero() && c.heading.open != "" {
				if name = c.heading.title; is[json.Number](v) {
					v = map[string]any{"value": v, "unit": unit.String()}
				}
			}
			if keyed && col == 0 || v == nil {
				continue
			}
			if l.define(joinKey(key, name), v); keyed && len(m.all) == 2 {
				l.define(key, v)
			} else if len(rows) == 1 {
				l.define(joinKey(prefix, name), v)
			}
		}
	}
}
