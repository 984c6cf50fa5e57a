package funcs

import (
	"reflect"
	"text/template"

	"github.com/texsnip/snip/internal/value"
)

// untagged has the functions that read a struct's field, for a plain text/template. That
// hands their results to a program's code as they are, so a number cannot carry its tag's unit.
var untagged = template.FuncMap{
	"index": func(v reflect.Value, keys ...any) (reflect.Value, error) {
		item, err := value.Index(v, keys...)
		switch found := value.Interface(item).(type) {
		case value.Cell, []any:
			item = reflect.ValueOf(value.Untagged(found))
		}
		return item, err
	},
	"pluck": func(key any, from ...any) (any, error) {
		column, err := pluck(key, from...)
		column, _ = value.ReplaceItems(column, func(item any) (any, bool) { return value.Untagged(item), true })
		return column, err
	},
}
