package value

import (
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"math/big"
	"reflect"
	"strconv"
	"strings"

	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/internal/number/quantity"
	"github.com/texsnip/snip/units"
)

// IsNumber reports whether v is of a number type, or a Cell or Markup that means a number.
// A string of digits is not, nor is a type that prints as something else, such
// as time.Month.
func IsNumber(v any) bool {
	switch v := v.(type) {
	case int, float64, json.Number, *big.Int, *big.Float, *big.Rat, big.Int, big.Float, big.Rat:
		return true
	case number.Number:
		return v.IsPlain()
	case Cell:
		n, ok := v.meaning.(number.Number)
		return ok && n.IsPlain() && v.unit == ""
	case markup:
		return IsNumber(v.meaning())
	case string, fmt.Stringer, nil:
		return false
	}
	rv := reflect.ValueOf(v)
	return rv.CanInt() || rv.CanUint() || rv.CanFloat()
}

// IsBareNumber is IsNumber, and also true for a result such as a third or a root.
// Those are held as quantities, for their precision, but have no unit, bound or
// uncertainty.
func IsBareNumber(v any) bool {
	q, ok := behindMarkup(v).(units.Quantity)
	if !ok {
		return IsNumber(v)
	}
	if !q.Unit().IsZero() || q.Form() != units.Single {
		return false
	}
	r := q.Reading()
	return r.Bound == "" && r.Uncertainty == ""
}

// Marked reads a number with all that is written around it, at its full
// precision: any Go number, a big number, a Cell, a quantity that has no unit but
// per cent, or text that spells one of these.
func Marked(v any) (number.Number, error) {
	switch v := v.(type) { // the commonest, without reflection
	case int:
		return number.Number{Value: number.FromInt(int64(v))}, nil
	case float64:
		return fromFloat(v, 64)
	case json.Number:
		return fromText(string(v))
	case string:
		return fromText(v)
	case number.Number:
		return v, nil
	case Cell, markup:
		return Marked(Meaning(v))
	}
	return fromAnyType(Indirect(v))
}

func fromAnyType(v any) (number.Number, error) {
	switch v := v.(type) {
	case nil:
		return number.Number{}, ErrNull
	case big.Int:
		return fromRat(new(big.Rat).SetInt(&v))
	case big.Float:
		return fromBigFloat(&v)
	case big.Rat:
		return fromRat(&v)
	case *big.Float:
		return fromBigFloat(v)
	case *big.Rat:
		return fromRat(v)
	case units.Quantity:
		return fromQuantity(v)
	case *units.Quantity:
		return fromQuantity(*v)
	case interface{ Rat() *big.Rat }: // the common decimal types, whose text tells if there is more to them
		if s, ok := v.(fmt.Stringer); ok {
			n, err := fromText(s.String())
			if err != nil || !n.IsPlain() {
				return n, err
			}
		}
		return fromRat(v.Rat())
	}
	switch rv := reflect.ValueOf(v); {
	case rv.CanInt():
		return number.Number{Value: number.FromInt(rv.Int())}, nil
	case rv.CanUint():
		return number.Number{Value: number.FromUint(rv.Uint())}, nil
	case rv.CanFloat():
		return fromFloat(rv.Float(), rv.Type().Bits())
	}
	s, err := Text(v)
	if err != nil {
		return number.Number{}, fmt.Errorf("%s is %w", Kind(v), number.ErrSyntax)
	}
	return fromText(s)
}

func fromFloat(f float64, bits int) (number.Number, error) {
	if math.IsInf(f, 0) {
		return number.Infinity(f < 0), nil
	}
	d, err := number.FromFloat(f, bits)
	return number.Number{Value: d}, err
}

func fromBigFloat(f *big.Float) (number.Number, error) {
	if f.IsInf() {
		return number.Infinity(f.Signbit()), nil
	}
	d, err := number.ParseDecimal(f.Text('e', -1))
	d.Sci = d.Extreme()
	return number.Number{Value: d}, err
}

func fromRat(r *big.Rat) (number.Number, error) {
	d, exact := number.FromRat(r)
	n := number.Number{Value: d}
	if !exact {
		n = number.Result(n, number.Inputs{})
	}
	return n, d.Check()
}

func fromText(s string) (number.Number, error) {
	n, err := number.Read(s)
	if !errors.Is(err, number.ErrSyntax) {
		return n, err
	}
	q, notQuantity := units.Parse(s) // a fraction, or else a better reason
	if notQuantity != nil {
		return n, err
	}
	return fromQuantity(q)
}

func fromQuantity(q units.Quantity) (number.Number, error) {
	n := quantity.Number(q)
	switch unit := q.Unit().String(); {
	case quantity.HasSeveral(q):
		return number.Number{}, fmt.Errorf("%.40q has several parts, so it is %w; use quantity", q, number.ErrSyntax)
	case q.Unit().IsZero():
		return n, nil
	case unit == "%" || unit == "‰":
		return n.Within(number.Marks{Suffix: unit}), nil
	}
	return number.Number{}, fmt.Errorf("%.40q has a unit, so it is %w; use quantity", q, number.ErrSyntax)
}

// Number is [Marked] for a caller that can carry nothing but the value. It
// refuses a number that says more.
func Number(v any) (number.Decimal, error) {
	n, err := Marked(v)
	if err != nil {
		return number.Decimal{}, err
	}
	return n.Value, checkPlain(n)
}

func checkPlain(n number.Number) error {
	if n.IsPlain() {
		return nil
	}
	return fmt.Errorf("%.40q %s, and only a plain number will do here", n, n.Extra())
}

// Fixed writes a plain number for a length or a coordinate: with the digits that
// it is shown with, a point, and no power of ten.
func Fixed(v any) (string, error) {
	n, err := Marked(Shown(v))
	if err != nil {
		return "", err
	}
	return n.Shown().Value.Fixed(), checkPlain(n)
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
	if !d.IsWhole() {
		return 0, fmt.Errorf("%.40s is not a whole number", d)
	}
	n, err := strconv.Atoi(d.Places(0).Fixed())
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
