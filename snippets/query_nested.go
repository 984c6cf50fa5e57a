package snippets

import (
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/value"
	"github.com/texsnip/snip/snippets/dataset"
)

// A table flattens lists and maps: args.seed is a column, and a list of words is
// one cell. The records that a query only picks, sorts or extends get them back.

// keepNested gives the records of a query's result the nested values of the data.
func keepNested(records []any, result *dataset.Table, q Query, data any) {
	if len(q.By)+len(q.Aggregate)+len(q.Pivot)+len(q.Unpivot)+len(q.Model) > 0 {
		return
	}
	items := itemsByRow(data, q)
	columns := frame.SourceOf(result).Shaped.Columns
	at := slices.IndexFunc(columns, func(c *frame.Column) bool { return c.SourceColumn() >= 0 })
	if at < 0 {
		return
	}
	flat := flattened{columns, result.Names(), q.Data.Names()}
	for row, record := range records {
		flat.restore(record.(*value.Record), nestedIn(items[columns[at].SourceRow(row)]))
	}
}

// itemsByRow returns the records of a list or a map, by their row in the query's data.
func itemsByRow(data any, q Query) []any {
	items, isList := value.List(data)
	if entries, isMap := value.Map(data); !isList && isMap {
		for _, key := range value.Keys(data) {
			items = append(items, entries[key])
		}
	}
	if len(items) == 1 && !isList { // the table may stand under the only key
		if inner, ok := value.List(items[0]); ok {
			items = inner
		}
	}
	byRow := make([]any, max(q.Data.Len(), len(items)))
	for i, item := range items {
		if q.only != nil {
			i = q.only[i]
		}
		byRow[i] = item
	}
	return byRow
}

// nestedIn returns the lists and maps in a record, a map or a struct, by their key.
func nestedIn(item any) map[string]any {
	nested := map[string]any{}
	add := func(key string, v any) {
		if value.Inspect(v).Shape.HasParts() {
			nested[key] = v
		}
	}
	entries, _ := value.Map(item)
	for key, v := range entries {
		add(key, v)
	}
	if record, ok := item.(*value.Record); ok {
		for key, v := range record.Nested {
			add(key, v)
		}
	} else if n := value.Inspect(item).Underlying(); n.Shape == value.StructShape {
		for _, f := range n.Fields() {
			add(f.Name, n.Field(f).WithUnit())
		}
	}
	return nested
}

// flattened is the columns of a query's result.
type flattened struct {
	columns []*frame.Column
	names   []string
	sources []string // the names of the columns of its data
}

// restore gives a record the nested values whose columns are shown, and were not computed anew.
func (f flattened) restore(record *value.Record, nested map[string]any) {
	if len(nested) > 0 {
		record.Nested = map[string]any{}
	}
	for key, v := range nested {
		for col, c := range f.columns {
			source, name := "", f.names[col]
			if at := c.SourceColumn(); 0 <= at && at < len(f.sources) {
				source = f.sources[at]
			}
			if source == "" && (name == key || strings.HasPrefix(name, key+".")) {
				delete(record.Nested, key)
				break
			}
			if items, isList := value.List(v); isList && source == key {
				record.Nested[name] = value.WithCell(items, record.Fields[name])
			} else if strings.HasPrefix(source, key+".") {
				record.Nested[key] = v
			}
		}
	}
}
