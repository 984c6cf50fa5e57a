package value

import (
	"encoding/json"
	"fmt"
	"math/big"
	"reflect"
	"strconv"
	"strings"

	"github.com/texsnip/snip/internal/number"
)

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

// Number reads any Go number, a big number, or text that spells a number.
func Number(v any) (number.Decimal, error) {
	switch v := Indirect(v).(type) {
	case nil:
		return number.Decimal{}, ErrNull
	case big.Int:
		return Number(&v)
	case big.Float:
		return Number(&v)
	case big.Rat:
		return Number(&v)
	case *big.Float:
		d, err := number.ParseDecimal(v.Text('e', -1))
		d.Sci = d.Extreme()
		return d, err
	case *big.Rat:
		return fromRat(v)
	case interface{ Rat() *big.Rat }: // quantities and the common decimal types
		if s, ok := v.(fmt.Stringer); ok {
			if _, err := number.ParseDecimal(s.String()); err != nil {
				return number.Decimal{}, err
			}
		}
		return fromRat(v.Rat())
	default:
		switch rv := reflect.ValueOf(v); {
		case rv.CanInt():
			return number.ParseDecimal(strconv.FormatInt(rv.Int(), 10))
		case rv.CanUint():
			return number.ParseDecimal(strconv.FormatUint(rv.Uint(), 10))
		case rv.CanFloat():
			return number.FromFloat(rv.Float(), rv.Type().Bits())
		}
		s, err := Text(v)
		if err != nil {
			return number.Decimal{}, fmt.Errorf("%s is %w", Kind(v), number.ErrSyntax)
		}
		return number.ParseDecimal(strings.TrimSpace(s))
	}
}

func fromRat(r *big.Rat) (number.Decimal, error) {
	d, _ := number.FromRat(r)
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
func FromDecimal(d number.Decimal) any { return FromJSON(json.Number(d.String())) }

// FromJSON is FromDecimal for a number that is text already.
func FromJSON(n json.Number) any {
	if !strings.ContainsAny(string(n), ".eE") {
		if i, err := strconv.Atoi(string(n)); err == nil {
			return i
		}
	}
	return n
}

// IsZero reports whether v is a number from a file that equals zero, which
// text/template would take for a true string.
func IsZero(v any) bool {
	n, ok := v.(json.Number)
	if !ok {
		return false
	}
	d, err := number.ParseDecimal(string(n))
	return err == nil && d.IsZero()
}
