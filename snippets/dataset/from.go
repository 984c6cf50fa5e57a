package dataset

import (
	"database/sql"
	"errors"
	"fmt"
	"reflect"

	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/value"
)

// From makes a table of a Go value:
//
//   - a slice of structs or of maps, with a column for each field or key. The
//     tag `snip:"Heading"` names a column and `snip:"-"` leaves it out. Keys
//     are sorted, and nested structs and maps give columns named like a.b;
//   - a slice of slices, whose first row is the header unless it looks like data;
//   - a slice of other values, as one column;
//   - a map or struct of slices, as columns; of maps or structs, as named rows;
//     of other values, as rows of a key and a value;
//   - an iter.Seq or an iter.Seq2, as the slice or the map that it yields;
//   - a tree from [Options.Decode], by the same rules;
//   - [*sql.Rows], which are read to the end and closed;
//   - a [*Table], which is returned as it is.
//
// A value that can print itself is one cell, and [Table.Value] returns it.
//
// The tag `unit:"m/s"` gives a field's numbers a unit, and so does the method
// Unit() string of a number type. Fragments show it in the heading and compute
// with it, while the column keeps its name. No other tags count, such as json's.
//
// A string in a struct or in a typed map is text, even if it is "1.10", until
// an option names its column. The types in which programs hold a file are read
// as a file is: []string, [][]string, []map[string]string, map[string][]string,
// and slices and maps of any.
func From(v any) (*Table, error) {
	switch v := v.(type) {
	case *Table:
		if v == nil {
			return nil, errEmpty
		}
		return v, nil
	case *sql.Rows:
		return fromSQL(v)
	case frame.Frame:
		return fromFrame(v)
	}
	t, err := source{}.fromGo(v)
	if records, ok := v.([]any); ok && err == nil {
		t.inherit(records)
	}
	return t, err
}

func (s source) fromGo(v any) (*Table, error) {
	v, err := value.Collect(v)
	if err != nil {
		return nil, err
	}
	root := value.Inspect(v).Underlying()
	if root.Shape == value.ListShape {
		item := root.Type().Elem()
		if root.Len() == 0 && isStruct(item) {
			return headerOnly(item)
		}
		s.typedRows = isSequence(item) && item.Elem().Kind() == reflect.Interface
	}
	// A slice on its own may be the lines of a file, but a map has a program's types.
	tree, err := goPlace{typed: root.Shape == value.MapShape}.tree(root)
	if err != nil {
		return nil, err
	}
	s.dates = datesOf(v)
	return s.tabulate(tree)
}

func isStruct(t reflect.Type) bool {
	return t.Kind() == reflect.Struct || t.Kind() == reflect.Pointer && t.Elem().Kind() == reflect.Struct
}

func isSequence(t reflect.Type) bool { return t.Kind() == reflect.Slice || t.Kind() == reflect.Array }

// headerOnly makes the table of no structs, which still has their columns.
func headerOnly(item reflect.Type) (*Table, error) {
	if item.Kind() == reflect.Pointer {
		item = item.Elem()
	}
	record, err := goPlace{depth: rowDepth}.tree(value.Inspect(reflect.Zero(item).Interface()))
	if err != nil || !isObject(record) {
		return nil, errEmptyList
	}
	t, err := source{}.fromRecords([]any{record})
	if err != nil {
		return nil, errEmptyList
	}
	t.blank, t.rows = t.rows[0], nil
	return t, nil
}

func fromSQL(rows *sql.Rows) (*Table, error) {
	if rows == nil {
		return nil, errEmpty
	}
	defer rows.Close()
	headings, err := rows.Columns()
	if err != nil {
		return nil, fmt.Errorf("reading SQL rows: %w", err)
	}
	var scanErr error
	t, err := source{}.build(headings, func(yield func([]any) bool) {
		cells := make([]any, len(headings))
		for rows.Next() {
			scanErr = scanRow(rows, cells)
			if scanErr != nil || !yield(cells) {
				return
			}
		}
	})
	if err := errors.Join(scanErr, rows.Err()); err != nil {
		return nil, fmt.Errorf("reading SQL rows: %w", err)
	}
	return t, err
}

// scanRow reads the current row into cells. Its strings are left to be guessed
// at, since drivers hand over a NUMERIC as text.
func scanRow(rows *sql.Rows, cells []any) error {
	targets := make([]any, len(cells))
	for i := range cells {
		targets[i] = &cells[i]
	}
	if err := rows.Scan(targets...); err != nil {
		return err
	}
	for i, v := range cells {
		cell, err := goPlace{depth: cellDepth}.tree(value.Inspect(v))
		if err != nil {
			return err
		}
		cells[i] = cell
	}
	return nil
}
