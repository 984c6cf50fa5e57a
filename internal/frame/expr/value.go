package expr

import (
	"fmt"
	"strings"
	"sync"

	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/units"
)

// Value is a cell, or what has been computed from some. The zero value is missing.
type Value struct {
	exact Fraction
	unit  *Unit // of exact

	quantity *units.Quantity    // stands in for exact and unit, if they cannot hold the value
	ends     *[2]units.Quantity // of an asymmetric uncertainty, in either order
	money    *currency

	digits digits
	origin
	kind      kind
	uncertain bool
}

type kind uint8

const (
	missing kind = iota
	finite
	infinite // exact is 1 or -1, for its sign
	date     // exact is in seconds
)

// digits says how a value is written. That of 2.50+1.50 has two natural places.
type digits struct {
	places  int32 // negative for the literal 100, which moves the point of a product
	natural bool  // it is a sum or product of typed numbers, or has been rounded
}

// origin is what went into a value.
type origin struct {
	fromCell bool // more than literals
	hadUnit  bool // a unit, though it may have cancelled
}

func (o origin) with(other origin) origin {
	return origin{fromCell: o.fromCell || other.fromCell, hadUnit: o.hadUnit || other.hadUnit}
}

func literalValue(d number.Decimal) Value {
	d.Sci = false
	if d.Exp() >= 0 {
		d = d.Trim()
	}
	return Value{kind: finite, exact: Fraction{Dividend: d}, digits: digits{int32(-d.Exp()), true}}
}

var pi = sync.OnceValue(func() *Value {
	q, _ := units.Constant("pi") // it is built in
	d, _ := number.FromRat(q.Rat())
	return &Value{kind: finite, exact: Fraction{Dividend: d}}
})

// Number returns the value of a cell that is a number, under a heading with the
// given unit. A per cent sign in the cell overrules that.
func (e *Evaluator) Number(n number.Number, unit *Unit) (Value, error) {
	d := n.Value
	d.Sci = false
	v := Value{kind: finite, exact: Fraction{Dividend: d}, unit: unit}
	v.digits = digits{int32(max(-d.Exp(), 0)), true}
	v.origin = origin{fromCell: true, hadUnit: unit != nil}
	if n.IsBare() {
		return v, nil
	}

	m := n.Marks()
	switch {
	case m.Bound != "":
		return v, fmt.Errorf("%s is a bound, not a value to compute with", n)
	case m.Bracketed:
		return v, fmt.Errorf("%s is in brackets, so it may be negative or a standard error; write it without them", n)
	case m.Infinite:
		v.kind = infinite
	case strings.Contains(m.Suffix, "%"):
		v.unit, v.hadUnit = percent(), true
	case strings.Contains(m.Suffix, "‰"):
		v.unit, v.hadUnit = permille(), true
	}
	v.money = currencyOf(n)
	if m.Shown != nil { // a result, whose places count only if they are all that it has
		v.digits = digits{}
		if shown := m.Shown.Value; shown.Cmp(d) == 0 {
			v.digits = digits{int32(max(-shown.Exp(), 0)), true}
		}
	}
	if m.Error == nil || m.Infinite {
		return v, nil
	}
	return e.renumbered(v, n, v.unit)
}

// Quantity returns the value of a cell that has a unit of its own.
func (e *Evaluator) Quantity(q units.Quantity) (Value, error) {
	r := q.Reading()
	if r.Bound != "" {
		return Value{}, fmt.Errorf("%s is a bound, not a value to compute with", q)
	}
	_, places, _ := strings.Cut(r.Value, ".")
	v := Value{kind: finite, quantity: &q, uncertain: r.Uncertainty != ""}
	v.digits = digits{int32(max(len(places)-r.Exponent, 0)), true}
	v.origin = origin{fromCell: true, hadUnit: v.hasUnit()}
	return v, nil
}

// Date returns the value of a date, which can only be taken from another.
func Date(seconds number.Decimal) Value {
	return Value{kind: date, exact: Fraction{Dividend: seconds}, origin: origin{fromCell: true, hadUnit: true}}
}

// infinity returns that with the given sign, in the unit of another value.
func infinity(sign int, like Value) Value {
	return Value{kind: infinite, exact: whole(sign), unit: like.preparedUnit(), origin: like.origin}
}

// IsMissing reports a value that is absent.
func (v Value) IsMissing() bool { return v.kind == missing }

// HadUnit reports whether a unit went into v, though it may have cancelled.
func (v Value) HadUnit() bool { return v.hadUnit }

// Unit returns the unit of v.
func (v Value) Unit() units.Unit {
	if v.quantity != nil {
		return v.quantity.Unit()
	}
	return v.unit.get()
}

func (v Value) hasUnit() bool {
	return v.unit != nil || v.quantity != nil && !v.quantity.Unit().IsZero()
}

func (v Value) unitText() string {
	if v.quantity != nil {
		return v.quantity.Unit().String()
	}
	return v.unit.String()
}

func (v Value) preparedUnit() *Unit {
	if v.quantity != nil {
		return NewUnit(v.quantity.Unit())
	}
	return v.unit
}

// isSimple reports a value whose fraction can be added and scaled as it stands.
func (v Value) isSimple() bool { return v.quantity == nil && (v.unit == nil || v.unit.simple) }

func (v Value) isLiteralOne() bool {
	n, ok := v.integer()
	return ok && n == 1 && !v.fromCell
}

func (v Value) sign() int {
	if v.quantity != nil {
		return v.quantity.Rat().Sign()
	}
	return v.exact.Dividend.Sign()
}

// integer returns v if it is a whole number and no more.
func (v Value) integer() (n int, ok bool) {
	if v.kind != finite || v.uncertain || v.hasUnit() || v.money != nil {
		return 0, false
	}
	return v.decimal().Int()
}

// decimal returns the size of v in its unit, at full precision.
func (v Value) decimal() number.Decimal {
	if v.quantity == nil {
		return v.exact.Full()
	}
	d, _ := number.FromRat(v.quantity.Rat())
	if !v.digits.natural {
		d = mended(d)
	}
	return d
}

// number returns the size of v with its uncertainty.
func (v Value) number() (number.Number, error) {
	value := v.decimal()
	var m number.Marks
	switch {
	case v.ends != nil:
		low, high := v.ends[0].Rat(), v.ends[1].Rat()
		if low.Cmp(high) > 0 {
			low, high = high, low
		}
		above, _ := number.FromRat(high.Sub(high, v.quantity.Rat()))
		below, _ := number.FromRat(low.Sub(v.quantity.Rat(), low))
		m.Error, m.Below = &number.Number{Value: above}, &number.Number{Value: below}
	case v.uncertain:
		size, err := number.FromFloat(v.quantity.Uncertainty(), 64)
		if err != nil {
			return number.Number{}, fmt.Errorf("the uncertainty is too large: %w", err)
		}
		size.Sci = false
		m.Error = &number.Number{Value: size}
	}
	return number.New(value, m), nil
}
