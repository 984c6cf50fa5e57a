package amount

import (
	"fmt"
	"strings"
	"sync"

	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/internal/number/quantity"
	"github.com/texsnip/snip/units"
)

// Amount is a number with all that arithmetic has to know of it. The zero value is missing.
type Amount struct {
	exact fraction
	unit  *Unit // of exact

	quantity *units.Quantity // stands in for exact and unit, if they cannot hold the value
	money    *currency

	digits digits
	origin
	kind kind
	// mayBeUncertain spares most amounts the question, which adds up all the sources of a quantity.
	mayBeUncertain bool
	underHeading   bool // its digits print without its unit
}

type kind uint8

const (
	missing kind = iota
	finite
	infinite // exact is 1 or -1, for its sign
	date     // exact is in seconds
)

// digits says how an amount is written. That of 2.50+1.50 has two natural places.
type digits struct {
	places  int32 // negative for the literal 100, which moves the point of a product
	natural bool  // it is a sum or product of typed numbers, or has been rounded
}

// origin is what went into an amount.
type origin struct {
	fromData   bool // more than the author's literals
	hadUnit    bool // a unit, though it may have cancelled
	scientific bool // a number with a power of ten
}

func (o origin) with(other origin) origin {
	return origin{
		fromData:   o.fromData || other.fromData,
		hadUnit:    o.hadUnit || other.hadUnit,
		scientific: o.scientific || other.scientific,
	}
}

// Plain returns a number of the data, of which so many places were written.
func Plain(d number.Decimal, places int) Amount {
	from := origin{fromData: true, scientific: d.Sci}
	d.Sci = false
	return Amount{kind: finite, exact: fraction{Dividend: d}, digits: digits{int32(places), true}, origin: from}
}

// Literal returns a number that the author has typed into an expression.
func Literal(d number.Decimal) Amount {
	if d.Exp() >= 0 {
		d = d.Trim()
	}
	return Plain(d, -d.Exp()).AsLiteral()
}

// AsLiteral returns v as a number of the author's. Times such a number, a percentage stays one.
// A value with a unit or a currency is never that.
func (v Amount) AsLiteral() Amount {
	v.fromData = v.hadUnit || v.money != nil
	return v
}

// AsUnderHeading returns v as a number whose unit stands apart from it. Whoever
// takes 85.5 under (%) from 100 means points, in a template as in a column.
func (v Amount) AsUnderHeading() Amount {
	v.underHeading = true
	return v
}

// Pi returns the constant.
var Pi = sync.OnceValue(func() *Amount {
	q, _ := units.Constant("pi") // it is built in
	d, _ := number.FromRat(q.Rat())
	return &Amount{kind: finite, exact: fraction{Dividend: d}}
})

// FromNumber returns the amount of a number, under a heading with the given unit.
// A per cent sign of its own overrules that. Stars are dropped.
func FromNumber(n number.Number, unit *Unit) (Amount, error) {
	v := Plain(n.Value, max(-n.Value.Exp(), 0))
	v.unit, v.hadUnit = unit, unit != nil
	if n.IsBare() {
		return v, nil
	}
	m := n.Marks()
	switch {
	case m.Bracketed:
		return v, fmt.Errorf("%s is in brackets, so it may be negative or a standard error; write it without them", n)
	case m.Infinite:
		v.kind = infinite
		return v, nil
	case strings.Contains(m.Suffix, "%"):
		v.unit, v.hadUnit = percent(), true
	case strings.Contains(m.Suffix, "‰"):
		v.unit, v.hadUnit = permille(), true
	}
	v.money = currencyOf(n)
	if m.Shown != nil { // a result, whose places count only if they are all that it has
		v.digits = digits{}
		if shown := m.Shown.Value; shown.Cmp(n.Value) == 0 {
			v.digits = digits{int32(max(-shown.Exp(), 0)), true}
		}
	}
	return renumbered(v, n, v.unit)
}

// FromQuantity returns the amount of a quantity. It does not look at the digits,
// so a long sum in a template takes time in proportion to its terms.
func FromQuantity(q units.Quantity) Amount {
	from := origin{fromData: true, hadUnit: !q.Unit().IsZero()}
	return Amount{kind: finite, quantity: &q, origin: from, mayBeUncertain: true}
}

// FromTyped is [FromQuantity] for a cell such as 2.50 mg, whose places count.
func FromTyped(q units.Quantity) Amount {
	r := q.Reading()
	_, places, _ := strings.Cut(r.Value, ".")
	v := FromQuantity(q)
	v.digits = digits{int32(max(len(places)-r.Exponent, 0)), true}
	v.mayBeUncertain = r.Uncertainty != ""
	return v
}

// Date returns the amount of a date, which can only be taken from another.
func Date(seconds number.Decimal) Amount {
	return Amount{kind: date, exact: fraction{Dividend: seconds}, origin: origin{fromData: true, hadUnit: true}}
}

// infinity returns that with the given sign, in the unit of another amount.
func infinity(sign int, like Amount) Amount {
	return Amount{kind: infinite, exact: whole(sign), unit: like.preparedUnit(), origin: like.origin}
}

// IsMissing reports an amount that is absent.
func (v Amount) IsMissing() bool { return v.kind == missing }

// IsInfinite reports plus or minus infinity.
func (v Amount) IsInfinite() bool { return v.kind == infinite }

// IsMoney reports an amount with a currency.
func (v Amount) IsMoney() bool { return v.money != nil }

// IsUncertain reports an amount with an uncertainty, even one of zero.
func (v Amount) IsUncertain() bool {
	_, ok := v.uncertainty()
	return ok
}

// uncertainty returns that of v, if it has one. It adds up all the sources.
func (v Amount) uncertainty() (size float64, ok bool) {
	if v.quantity == nil || !v.mayBeUncertain {
		return 0, false
	}
	size = v.quantity.Uncertainty()
	return size, size > 0 || v.quantity.Reading().Uncertainty != ""
}

// HadUnit reports whether a unit went into v, though it may have cancelled.
func (v Amount) HadUnit() bool { return v.hadUnit }

// Unit returns the unit of v.
func (v Amount) Unit() units.Unit {
	if v.quantity != nil {
		return v.quantity.Unit()
	}
	return v.unit.get()
}

func (v Amount) hasUnit() bool { return !v.Unit().IsZero() }

func (v Amount) unitText() string {
	if v.quantity != nil {
		return v.quantity.Unit().String()
	}
	return v.unit.String()
}

func (v Amount) preparedUnit() *Unit {
	if v.quantity != nil {
		return NewUnit(v.quantity.Unit())
	}
	return v.unit
}

// isSimple reports an amount whose fraction can be added and scaled as it stands.
func (v Amount) isSimple() bool { return v.quantity == nil && (v.unit == nil || v.unit.simple) }

func (v Amount) isLiteralOne() bool {
	if v.fromData {
		return false
	}
	n, ok := v.integer()
	return ok && n == 1
}

func (v Amount) sign() int {
	if v.quantity != nil {
		return v.quantity.Rat().Sign()
	}
	return v.exact.Dividend.Sign()
}

// integer returns v if it is a whole number and no more.
func (v Amount) integer() (n int, ok bool) {
	if v.kind != finite || v.hasUnit() || v.money != nil || v.IsUncertain() {
		return 0, false
	}
	return v.decimal().Int()
}

// decimal returns the size of v in its unit, at full precision.
func (v Amount) decimal() number.Decimal {
	if v.quantity == nil {
		return v.exact.full()
	}
	d, _ := number.FromRat(v.quantity.Rat())
	if !v.digits.natural {
		d = mended(d)
	}
	return d
}

// size returns the digits of v at full precision, with its uncertainty and its currency.
func (v Amount) size() (number.Number, error) {
	if v.kind == infinite {
		return number.Infinity(v.sign() < 0), nil
	}
	m := v.money.marks()
	if size, ok := v.uncertainty(); ok {
		above, err := number.FromFloat(size, 64)
		if err != nil {
			return number.Number{}, fmt.Errorf("the uncertainty is too large: %w", err)
		}
		above.Sci = false
		m.Error, m.Below = &number.Number{Value: above}, quantity.Below(*v.quantity)
	}
	return number.New(v.decimal(), m), nil
}
