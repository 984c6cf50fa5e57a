package snippets

import (
	"encoding/json"

	"github.com/texsnip/snip/internal/value"
	"github.com/texsnip/snip/snippets/dataset"
)

// cellValue returns a cell of a table as a template gets it.
func cellValue(t *dataset.Table, row, col int) any {
	v := t.Value(row, col)
	if n, ok := v.(json.Number); ok {
		return value.FromJSON(n)
	}
	return v
}
