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
	"strings"
	"time"

	"github.com/texsnip/snip/internal/decimal"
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

// IsNumber reports whether v is of a number type. A string of digits is not,
// nor is a type that prints as something else, such as time.Month.
func IsNumber(v any) bool {
	switch v.(type) {
	case int, float64, json.Number, *big.Int, *big.Float, *big.Rat, big.Int, big.Float, big.Rat:
		return true
	case string, fmt.Stringer, nil:
		return false
	}
	rv := reflect.ValueOf(v)
	return rv.CanInt() || rv.CanUint() || rv.CanFloat()
}

// repeating is how many figures are kept of a fraction that does not end.
const repeating = 120

// Number reads any Go number, a big number, or text that spells a number.
func Number(v any) (decimal.Decimal, error) {
	switch v := Indirect(v).(type) {
	case nil:
		return decimal.Decimal{}, ErrNull
	case big.Int:
		return Number(&v)
	case big.Float:
		return Number(&v)
	case big.Rat:
		return Number(&v)
	case *big.Float:
		d, err := decimal.Parse(v.Text('e', -1))
		d.Sci = d.Extreme()
		return d, err
	case *big.Rat:
		return fromRat(v)
	case interface{ Rat() *big.Rat }: // quantities and the common decimal types
		if s, ok := v.(fmt.Stringer); ok {
			if _, err := decimal.Parse(s.String()); err != nil {
				return decimal.Decimal{}, err
			}
		}
		return fromRat(v.Rat())
	default:
		switch rv := reflect.ValueOf(v); {
		case rv.CanInt():
			return decimal.Parse(strconv.FormatInt(rv.Int(), 10))
		case rv.CanUint():
			return decimal.Parse(strconv.FormatUint(rv.Uint(), 10))
		case rv.CanFloat():
			return decimal.FromFloat(rv.Float(), rv.Type().Bits())
		}
		s, err := Text(v)
		if err != nil {
			return decimal.Decimal{}, fmt.Errorf("%s is %w", Kind(v), decimal.ErrSyntax)
		}
		return decimal.Parse(strings.TrimSpace(s))
	}
}

func fromRat(r *big.Rat) (decimal.Decimal, error) {
	d, exact := decimal.FromRat(r)
	if !exact {
		d = decimal.RatFigures(r, repeating)
	}
	return d, d.Check()
}

// Int reads a whole number.
func Int(v any) (int, error) {
	if n, ok := v.(int); ok {
		return n, nil
	}
	d, err := Number(v)
	if err != nil {
		return 0, err
	}
	r := d.Rat()
	if !r.IsInt() {
		return 0, fmt.Errorf("%.40s is not a whole number", d)
	}
	n, err := strconv.Atoi(r.Num().String())
	if err != nil {
		return 0, fmt.Errorf("%.40s is too large", d)
	}
	return n, nil
}

// FromDecimal returns d as templates hold numbers: an int if that has the
// same digits, else a json.Number.
func FromDecimal(d decimal.Decimal) any { return FromJSON(json.Number(d.String())) }

// FromJSON is FromDecimal for a number that is text already.
func FromJSON(n json.Number) any {
	if !strings.ContainsAny(string(n), ".eE") {
		if i, err := strconv.Atoi(string(n)); err == nil {
			return i
		}
	}
	return n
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

// IsZero reports whether v is a number from a file that equals zero, which
// text/template would take for a true string.
func IsZero(v any) bool {
	n, ok := v.(json.Number)
	if !ok {
		return false
	}
	d, err := decimal.Parse(string(n))
	return err == nil && d.IsZero()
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
