package snippets

import (
	"encoding/json"
	"reflect"
	"time"

	"github.com/texsnip/snip/internal/calendar"
	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/limit"
	"github.com/texsnip/snip/internal/value"
	"github.com/texsnip/snip/snippets/dataset"
)

// A template gets tables and objects as lists and records, as those are what
// text/template and sprig work on. A record knows its table and its order, so a
// table finds them again after a template has sliced, filtered or edited its rows.

// adopt returns v with its tables and objects as lists and records. It copies the
// maps that it passes, so that set changes nothing of the caller's. The values
// of a program's own types are left as they are, with their methods.
func adopt(r *run, v any) (any, error) { return adoption{run: r}.value(v) }

// adopted wraps a value that needs no adoption, as a template has had it.
type adopted struct{ v any }

// An adoption is a place in the data that adopt copies.
type adoption struct {
	run   *run
	dates calendar.Order
	depth int
}

func (a adoption) value(v any) (any, error) {
	if text, ok := v.(string); ok {
		if !value.MayBeUncertain(text) {
			return v, nil
		}
		v = a.run.cell(value.Measured(text))
	}
	if a.depth > value.Deepest {
		return nil, &limit.Error{Name: "nesting", Max: limit.Nesting}
	}
	a.depth++
	switch v := v.(type) {
	case adopted:
		return v.v, nil
	case Variant:
		a.run.startDrawing(v.Name)
		return a.value(v.Data)
	case json.Number:
		return value.FromJSON(v), nil
	case *dataset.Table:
		return recordsOf(a.run, v)
	case dataset.Object:
		return a.object(v)
	case map[string]any:
		return a.entries(v)
	case []any:
		return a.list(v)
	case value.Cell:
		a.run.expectCarriers()
	case nil, string, bool, int, float64, time.Time:
	default:
		a.run.files.hasOwnTypes = true
	}
	return v, nil
}

func (a adoption) object(object dataset.Object) (_ *value.Record, err error) {
	a.run.expectCarriers()
	record := &value.Record{Fields: make(map[string]any, len(object))}
	record.Order, record.Dates = make([]string, len(object)), a.dates
	for i, member := range object {
		record.Order[i] = member.Key
		record.Fields[member.Key], err = a.value(member.Value)
		if err != nil {
			return nil, err
		}
	}
	return record, nil
}

func (a adoption) entries(entries map[string]any) (_ map[string]any, err error) {
	m := make(map[string]any, len(entries))
	for key, entry := range entries {
		m[key], err = a.value(entry)
		if err != nil {
			return nil, err
		}
	}
	return m, nil
}

func (a adoption) list(items []any) (list []any, err error) {
	if a.dates == calendar.Unknown {
		list = make([]any, len(items))
	} else {
		list = value.NewList(len(items), value.Origin{Dates: a.dates})
	}
	for i := 0; i < len(items) && err == nil; i++ {
		list[i], err = a.value(items[i])
	}
	return list, err
}

// recordsOf returns the rows of a table as a template gets them.
func recordsOf(r *run, t *dataset.Table) ([]any, error) {
	if t == nil {
		return nil, nil
	}
	source := frame.SourceOf(t)
	origin := value.Origin{Order: t.Names(), Table: t, Dates: source.Dates}
	const least = 8 // a map has room for that many anyway
	if err := limit.Check("cells of a table in a template", t.Len()*max(len(origin.Order), least), limit.RecordCells); err != nil {
		return nil, err
	}
	r.expectCarriers()
	list, reader := value.NewList(t.Len(), origin), value.CellsOf(t)
	for row := range list {
		fields := make(map[string]any, len(origin.Order))
		for col, key := range origin.Order {
			fields[key] = r.cell(reader.At(row, col))
		}
		origin.Row = row
		record := &value.Record{Fields: fields, Origin: origin}
		if err := unflatten(r, record, source); err != nil {
			return nil, err
		}
		list[row] = record
	}
	return list, nil
}

// unflatten gives the record of one of several files the lists and maps that it has there.
func unflatten(r *run, record *value.Record, source frame.Source) error {
	if source.Tree == nil {
		return nil
	}
	tree, err := source.Tree(record.Row)
	if tree == nil || err != nil {
		return err
	}
	if tree, err = (adoption{run: r, dates: source.Dates}).value(tree); err != nil {
		return err
	}
	record.Nested = nestedIn(tree)
	for key, v := range record.Nested {
		cell, isColumn := record.Fields[key]
		if items, isList := value.List(v); isList && isColumn {
			record.Nested[key] = value.WithCell(items, cell)
		}
	}
	return nil
}

// cell returns a cell as the run's templates get it. A plain text/template knows no value.Cell.
func (r *run) cell(v any) any {
	if r.pool != nil {
		return value.Plain(v)
	}
	return v
}

// expectCarriers notes that lists and dicts may now hold what a program's code cannot take.
func (r *run) expectCarriers() {
	if !r.lent.Searches { // a FuncMap's is set already, and shared
		r.lent.Searches = true
	}
}

// rangeRows returns the records that a range over a table goes through. A table in a value of a
// program's own type is out of adopt's reach, and keeps its methods until then.
func (r *run) rangeRows(v any) (rows []any, isTable bool, err error) {
	t, isTable := v.(*dataset.Table)
	if isTable {
		rows, err = recordsOf(r, t)
	}
	return rows, isTable, err
}

// rowsOf finds the table of which list holds only rows, unchanged.
func rowsOf(list []any) (*dataset.Table, []int) {
	first := value.OriginOf(list)
	if len(list) > 0 {
		first = value.OriginOf(list[0])
	}
	t, ok := first.Table.(*dataset.Table)
	if !ok {
		return nil, nil
	}
	names, reader := t.Names(), value.CellsOf(t)
	rows := make([]int, len(list))
	for i, item := range list {
		record, ok := item.(*value.Record)
		if !ok || record.Table != first.Table || len(record.Fields) != len(names) {
			return nil, nil
		}
		for col, name := range names {
			v, ok := record.Fields[name]
			if !ok || !isSameCell(value.AsCell(v), reader.At(record.Row, col)) {
				return nil, nil
			}
		}
		rows[i] = record.Row
	}
	return t, rows
}

// isSameCell also takes the plain value that a program's code was given.
func isSameCell(v, cell any) bool {
	return reflect.DeepEqual(v, cell) || reflect.DeepEqual(v, value.Plain(cell))
}
