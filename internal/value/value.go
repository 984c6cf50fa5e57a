// Package value makes sense of the untyped values that reach a template.
package value

import (
	"encoding"
	"encoding/json"
	"errors"
	"fmt"
	"math/big"
	"reflect"
	"strconv"
	"time"
)

// ErrNull is the error about printing or computing with nothing.
var ErrNull = errors.New("the value is null; test it with if, or give a default")

// Indirect follows pointers to a value that has no methods to lose by it.
// A nil pointer gives nil.
func Indirect(v any) any {
	for range 10 { // a pointer may point to itself
		rv := reflect.ValueOf(v)
		switch {
		case rv.Kind() == reflect.Struct && rv.Type().PkgPath() == "database/sql" && rv.NumField() == 2: // NullString and its kin
			if valid := rv.FieldByName("Valid"); valid.Kind() == reflect.Bool && valid.Bool() {
				return rv.Field(0).Interface()
			} else if valid.Kind() == reflect.Bool {
				return nil
			}
			return v
		case rv.Kind() != reflect.Pointer:
			return v
		case rv.IsNil():
			return nil
		case rv.NumMethod() > rv.Type().Elem().NumMethod() && rv.Type().Elem() != reflect.TypeFor[time.Time]():
			return v
		}
		v = rv.Elem().Interface()
	}
	return v
}

// Text returns the characters of a single value. Lists and maps have none.
func Text(v any) (string, error) {
	switch v := Indirect(v).(type) {
	case nil:
		return "", ErrNull
	case string:
		return v, nil
	case json.Number:
		return string(v), nil
	case int:
		return strconv.Itoa(v), nil
	case []byte:
		return string(v), nil
	case time.Time:
		if h, m, s := v.Clock(); h+m+s == 0 {
			return v.Format(time.DateOnly), nil
		}
		return v.Format(time.DateTime), nil
	case *big.Rat:
		return v.RatString(), nil
	case big.Int, big.Float, big.Rat, *big.Float:
		d, err := Number(v)
		return d.String(), err
	case fmt.Stringer:
		return v.String(), nil
	case error:
		return v.Error(), nil
	case encoding.TextMarshaler:
		b, err := v.MarshalText()
		return string(b), err
	default:
		switch rv := reflect.ValueOf(v); {
		case rv.CanFloat():
			d, err := Number(v)
			return d.String(), err
		case rv.Kind() == reflect.String, rv.Kind() == reflect.Bool, rv.CanInt(), rv.CanUint(), rv.CanComplex():
			return fmt.Sprint(v), nil
		}
		return "", fmt.Errorf("%s cannot be printed as it is; pick a part, range over it, or pass it to a function such as table, join or quantity", Kind(v))
	}
}

// Kind names what v is, for messages.
func Kind(v any) string {
	if IsNumber(v) {
		return "a number"
	}
	switch reflect.ValueOf(v).Kind() {
	case reflect.Invalid:
		return "null"
	case reflect.String:
		return "text"
	case reflect.Bool:
		return "a truth value"
	case reflect.Slice, reflect.Array:
		return "a list"
	case reflect.Map:
		return "a map"
	}
	return fmt.Sprintf("a %T", v)
}

// List returns the items of a slice or array.
func List(v any) ([]any, bool) {
	if items, ok := v.([]any); ok {
		return items, true
	}
	rv := reflect.ValueOf(Indirect(v))
	if rv.Kind() != reflect.Slice && rv.Kind() != reflect.Array {
		return nil, false
	}
	items := make([]any, rv.Len())
	for i := range items {
		items[i] = rv.Index(i).Interface()
	}
	return items, true
}

// Flatten returns args with each list replaced by its items.
func Flatten(args []any) []any {
	var all []any
	for _, arg := range args {
		if items, ok := List(arg); ok {
			all = append(all, items...)
		} else {
			all = append(all, arg)
		}
	}
	return all
}

// Map returns the entries of a map, with its keys as text.
func Map(v any) (map[string]any, bool) {
	if m, ok := v.(map[string]any); ok {
		return m, true
	}
	rv := reflect.ValueOf(Indirect(v))
	if rv.Kind() != reflect.Map {
		return nil, false
	}
	m := make(map[string]any, rv.Len())
	for key, item := range rv.Seq2() {
		m[fmt.Sprint(key)] = item.Interface()
	}
	return m, true
}
