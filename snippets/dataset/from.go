package dataset

import (
	"cmp"
	"database/sql"
	"database/sql/driver"
	"encoding"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/texsnip/snip/internal/number"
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
//   - a tree from [Options.Decode], by the same rules;
//   - [*sql.Rows], which are read to the end and closed;
//   - a [*Table], which is returned as it is.
//
// A value that can print itself is one cell, and [Table.Value] returns it.
func From(v any) (*Table, error) {
	switch v := v.(type) {
	case *Table:
		if v == nil {
			return nil, errEmpty
		}
		return v, nil
	case *sql.Rows:
		return fromSQL(v)
	}
	c := converter{fields: map[reflect.Type][]structField{}}
	rv := indirect(reflect.ValueOf(v))
	if k := rv.Kind(); (k == reflect.Slice || k == reflect.Array) && rv.Len() == 0 {
		if t, ok := c.headerOnly(rv.Type().Elem()); ok {
			return t, nil
		}
	}
	tree, err := c.tree(rv, 0)
	if err != nil {
		return nil, err
	}
	return source{}.tabulate(tree)
}

// foreign is a scalar in a tree that keeps the Go value it came from.
type foreign struct {
	text  string
	value any
}

// A converter turns Go values into trees.
type converter struct {
	fields map[reflect.Type][]structField
}

type structField struct {
	heading string
	index   []int
}

// headerOnly makes the table of no structs, which still has their columns.
func (c converter) headerOnly(elem reflect.Type) (*Table, bool) {
	if elem.Kind() == reflect.Pointer {
		elem = elem.Elem()
	}
	record, err := c.tree(reflect.Zero(elem), 1)
	if err != nil || elem.Kind() != reflect.Struct || !isObject(record) {
		return nil, false
	}
	t, err := source{}.fromRecords([]any{record})
	if err != nil {
		return nil, false
	}
	t.rows = nil
	return t, true
}

// indirect follows pointers and interfaces. For nil it returns the zero Value.
func indirect(v reflect.Value) reflect.Value {
	for n := 0; (v.Kind() == reflect.Pointer || v.Kind() == reflect.Interface) && checkDepth(n) == nil; n++ {
		v = v.Elem()
	}
	return v
}

// tree converts v. Depth 0 is the table and depth 1 a row, where a struct is
// its fields even if it can print itself.
func (c converter) tree(v reflect.Value, depth int) (any, error) {
	if v = indirect(v); !v.IsValid() {
		return nil, nil
	}
	if depth > 1 || depth == 1 && !c.isRecord(v.Type()) {
		if cell, ok, err := c.cell(v, depth); ok {
			return cell, err
		}
	}
	switch v.Kind() {
	case reflect.Struct, reflect.Map, reflect.Slice, reflect.Array:
		if err := checkDepth(depth); err != nil {
			return nil, fmt.Errorf("%w; does a %s refer to itself?", err, v.Type())
		}
		return c.container(v, depth+1)
	}
	return basic(v)
}

// isRecord reports whether t is a struct with fields to make columns of.
func (c converter) isRecord(t reflect.Type) bool {
	if t.Kind() != reflect.Struct || len(c.fieldsOf(t)) == 0 {
		return false
	}
	return !reflect.PointerTo(t).Implements(reflect.TypeFor[driver.Valuer]()) && !writesLaTeX(t)
}

func (c converter) container(v reflect.Value, depth int) (_ any, err error) {
	object := Object{}
	switch {
	case v.Type() == reflect.TypeFor[Object]():
		object = slices.Clone(v.Interface().(Object))
		for i := 0; i < len(object) && err == nil; i++ {
			object[i].Value, err = c.tree(reflect.ValueOf(object[i].Value), depth)
		}
		for i, key := range uniqueKeys(object) {
			object[i].Key = key
		}
	case v.Kind() == reflect.Struct:
		fields := c.fieldsOf(v.Type())
		object = make(Object, len(fields))
		for i := 0; i < len(fields) && err == nil; i++ {
			field, _ := v.FieldByIndexErr(fields[i].index) // under a nil pointer it is null
			object[i].Key = fields[i].heading
			object[i].Value, err = c.tree(field, depth)
		}
	case v.Kind() == reflect.Map:
		keys := v.MapKeys()
		slices.SortFunc(keys, compareKeys)
		for _, key := range keys {
			object = append(object, Member{fmt.Sprint(key), valueAt(v, key)})
		}
		return c.container(reflect.ValueOf(object), depth)
	default:
		list := make([]any, v.Len())
		for i := 0; i < len(list) && err == nil; i++ {
			list[i], err = c.tree(v.Index(i), depth)
		}
		return list, err
	}
	return object, err
}

func valueAt(m, key reflect.Value) any {
	if v := m.MapIndex(key); v.IsValid() { // a NaN key finds nothing
		return v.Interface()
	}
	return nil
}

// uniqueKeys returns new keys for o if any is repeated, and else nil.
func uniqueKeys(o Object) []string {
	b := objectBuilder{members: make(Object, 0, len(o))}
	for _, m := range o {
		if b.add(m.Key, nil) != nil {
			return unique(o.keys())
		}
	}
	return nil
}

func compareKeys(a, b reflect.Value) int {
	switch {
	case a.CanInt():
		return cmp.Compare(a.Int(), b.Int())
	case a.CanUint():
		return cmp.Compare(a.Uint(), b.Uint())
	case a.CanFloat():
		return cmp.Compare(a.Float(), b.Float())
	}
	return cmp.Compare(fmt.Sprint(a), fmt.Sprint(b))
}

// fieldsOf lists the exported fields of a struct, with those of the structs
// that it embeds.
func (c converter) fieldsOf(t reflect.Type) []structField {
	fields, ok := c.fields[t]
	if ok {
		return fields
	}
	var whole []int // the last field that is left out, or taken in one piece
	var headings []string
	for _, f := range reflect.VisibleFields(t) {
		if whole != nil && len(f.Index) > len(whole) && slices.Equal(f.Index[:len(whole)], whole) {
			continue
		}
		tag, inner := f.Tag.Get("snip"), f.Type
		if inner.Kind() == reflect.Pointer {
			inner = inner.Elem()
		}
		if f.Anonymous && tag == "" && inner.Kind() == reflect.Struct && hasExported(inner) {
			continue
		}
		if whole = f.Index; f.IsExported() && tag != "-" {
			fields, headings = append(fields, structField{index: f.Index}), append(headings, cmp.Or(tag, f.Name))
		}
	}
	for i, heading := range unique(headings) {
		fields[i].heading = heading
	}
	c.fields[t] = fields
	return fields
}

func hasExported(t reflect.Type) bool {
	return slices.ContainsFunc(reflect.VisibleFields(t), reflect.StructField.IsExported)
}

// cell converts a value whose type says how it is to be printed.
func (c converter) cell(v reflect.Value, depth int) (cell any, ok bool, err error) {
	t := v.Type()
	if t.Kind() == reflect.Slice && t.Elem().Kind() == reflect.Uint8 && t.NumMethod() == 0 {
		if utf8.Valid(v.Bytes()) {
			return string(v.Bytes()), true, nil
		}
		return "0x" + hex.EncodeToString(v.Bytes()), true, nil
	}
	if t.PkgPath() == "" || t == reflect.TypeFor[Object]() {
		return nil, false, nil
	}
	if !v.CanAddr() { // so that methods on the pointer are found
		p := reflect.New(t).Elem()
		p.Set(v)
		v = p
	}
	original := v.Interface()
	if t.NumMethod() < reflect.PointerTo(t).NumMethod() && t.NumMethod() == 0 {
		original = v.Addr().Interface()
	}
	switch p := v.Addr().Interface().(type) {
	case *json.Number:
		return numberOrText(string(*p)), true, nil
	case *time.Time:
		return timeText(*p), true, nil
	case fmt.Stringer:
		return foreign{p.String(), original}, true, nil
	case error:
		return foreign{p.Error(), original}, true, nil
	case driver.Valuer:
		inner, err := p.Value()
		if err = cmp.Or(err, checkDepth(depth)); err == nil {
			cell, err = c.tree(reflect.ValueOf(inner), depth+1)
		}
		return cell, true, err
	case encoding.TextMarshaler:
		text, err := p.MarshalText()
		return foreign{string(text), original}, true, err
	}
	if t.Kind() == reflect.String || writesLaTeX(t) {
		return foreign{fmt.Sprint(v), original}, true, nil
	}
	return nil, false, nil
}

// writesLaTeX recognises the types that supply their own LaTeX, whose
// interface this package cannot import.
func writesLaTeX(t reflect.Type) bool {
	_, ok := reflect.PointerTo(t).MethodByName("LaTeX")
	return ok
}

func basic(v reflect.Value) (any, error) {
	switch {
	case v.Kind() == reflect.String:
		return v.String(), nil
	case v.Kind() == reflect.Bool:
		return v.Bool(), nil
	case v.CanInt():
		return json.Number(strconv.FormatInt(v.Int(), 10)), nil
	case v.CanUint():
		return json.Number(strconv.FormatUint(v.Uint(), 10)), nil
	case v.CanFloat():
		if d, err := number.FromFloat(v.Float(), v.Type().Bits()); err == nil {
			return json.Number(d.String()), nil
		}
		return fmt.Sprint(v.Float()), nil
	case v.CanComplex():
		return strings.Trim(fmt.Sprint(v), "()"), nil
	}
	return nil, fmt.Errorf("a %s cannot be a cell; tag its field `snip:\"-\"`", v.Type())
}

// timeText leaves out what a time does not need: midnight, and the zone UTC.
func timeText(t time.Time) string {
	const layout = time.DateTime + ".999999999"
	if t.IsZero() {
		return ""
	}
	if text, ok := strings.CutSuffix(t.Format(layout), " 00:00:00"); ok {
		return text
	}
	return strings.TrimSuffix(t.Format(layout+" -07:00"), " +00:00")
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
	cells, targets := make([]any, len(headings)), make([]any, len(headings))
	for i := range cells {
		targets[i] = &cells[i]
	}
	c := converter{fields: map[reflect.Type][]structField{}}
	var scanErr error
	t, err := source{}.build(headings, func(yield func([]any) bool) {
		for rows.Next() {
			scanErr = rows.Scan(targets...)
			for i := 0; i < len(cells) && scanErr == nil; i++ {
				cells[i], scanErr = c.tree(reflect.ValueOf(cells[i]), 2)
			}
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
