package funcs

import (
	"text/template"

	"github.com/texsnip/snip/internal/value"
)

// replaceAppend spares a loop the copy of the whole list that sprig makes for each item.
func replaceAppend(m template.FuncMap) {
	copying := m["mustAppend"].(func(list, item any) ([]any, error))
	for _, name := range []string{"append", "mustAppend", "push", "mustPush"} {
		m[name] = func(list, item any) ([]any, error) {
			if items, ok := list.([]any); ok {
				return value.Append(items, item), nil
			}
			return copying(list, item)
		}
	}
}
