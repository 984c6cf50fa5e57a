package write

import (
	"strconv"
	"strings"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/frame"
)

// This file has what a table needs in a tagged PDF. LaTeX tags the rows, the cells and their columns' spans by itself.

// tags returns the line that says which rows and columns are headings, or "".
func (w *writer) tags(head passage) funcs.TeX {
	l := w.layout
	if !l.Setting.Tagged {
		return ""
	}
	var rows, columns []string
	for range w.rows(head) {
		if !l.IsLong() { // whose head LaTeX knows
			rows = append(rows, strconv.Itoa(len(rows)+1))
		}
	}
	for _, key := range l.Keys {
		for i, t := range w.slots {
			if isName := t.Column.Role != frame.Amounts || l.Grid.Keys != nil; t.Index == key && isName && len(w.slots) > 1 {
				columns = append(columns, strconv.Itoa(i+1))
			}
		}
	}
	return funcs.TeX(`\tagpdfsetup{table/header-rows={` + strings.Join(rows, ",") + "},table/header-columns={" + strings.Join(columns, ",") + "}}")
}
