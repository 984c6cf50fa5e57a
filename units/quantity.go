package units

import (
	"errors"
	"fmt"
	"math/big"
	"time"

	"github.com/texsnip/snip/internal/number"
)

// Quantity is a number with a unit, and perhaps an uncertainty or a bound. The
// zero value is the plain number 0.
type Quantity struct {
	value  *big.Rat // nil for zero
	unit   Unit
	errors errorTerms
	bound  string // one of < > ≤ ≥ ≈ ≲ ≳, or empty

	below    *big.Rat  // the uncertainty downwards, if errors is only that upwards
	label    string    // of its uncertainty, as one of several
	compound *compound // nil for a single value

	written    *number.Number // as typed or rounded; nil for the result of a computation
	figures    int            // the most that any of its inputs had
	scientific bool           // one of its inputs had an exponent
	concise    bool           // its uncertainty is written in brackets
	sense      sense
}

// sense is what the history of a quantity says, where its unit cannot.
type sense uint8

const (
	asItsUnit         sense = iota
	point                   // a temperature, though in kelvins
	difference              // of temperatures, though in kelvins
	pointOrDifference       // kelvins less kelvins
	turnsOrRadians          // it has lost its turns, or may have been multiplied by 2π
)

// New returns a quantity with the shortest digits that tell value from every
// other float64. It fails for NaN and the infinities.
func New(value float64, unit Unit) (Quantity, error) {
	d, err := number.FromFloat(value, 64)
	if err != nil {
		return Quantity{}, err
	}
	q := fromNumber(number.Number{Value: d}, unit)
	if q.figures > number.ExactDigits { // the noise of a computation, not digits that were measured
		q.figures = 0
	}
	return q, nil
}

// FromDuration returns a duration in seconds.
func FromDuration(d time.Duration) Quantity {
	seconds := decimal(big.NewRat(int64(d), int64(time.Second)))
	return fromNumber(number.Number{Value: seconds}, known("s"))
}

func fromNumber(n number.Number, unit Unit) Quantity {
	uncertainty := n.Marks().Error
	q := Quantity{
		value:      n.Value.Rat(),
		unit:       unit,
		written:    written(n.Value, n.Marks(), n.Power()),
		figures:    significant(n.Value).Len(),
		scientific: n.Power() != 0,
	}
	if uncertainty != nil {
		q.errors = errorTerms{new(source): uncertainty.Value.Rat()}
	}
	if below := n.Marks().Below; below != nil {
		q.below = below.Value.Rat()
	}
	return q
}

func (q Quantity) rat() *big.Rat {
	if q.value == nil {
		return new(big.Rat)
	}
	return q.value
}

// Unit returns the unit of q.
func (q Quantity) Unit() Unit { return q.unit }

// WithUnit returns the numbers of q in another unit. It converts nothing.
func (q Quantity) WithUnit(unit Unit) Quantity {
	if q.hasSeveral() {
		return q.mapped(func(part Quantity) Quantity { return part.WithUnit(unit) })
	}
	q.unit, q.compound, q.sense = unit, nil, asItsUnit
	return q
}

// Rat returns the value of q in its unit, at full precision. Of a range or a
// pair it is the first; [Quantity.Parts] has both.
func (q Quantity) Rat() *big.Rat { return new(big.Rat).Set(q.rat()) }

// Float64 is [Quantity.Rat] as a float.
func (q Quantity) Float64() float64 {
	f, _ := q.rat().Float64()
	return f
}

// Uncertainty returns the standard uncertainty of q in its unit, or 0. Of an
// asymmetric one it is the upper side.
func (q Quantity) Uncertainty() float64 {
	f, _ := q.errors.total().Float64()
	return f
}

// WithUncertainty returns q with the uncertainty u in place of its own. If u is
// a plain number it is in q's unit, and if it is a percentage it is relative.
func (q Quantity) WithUncertainty(u Quantity) (Quantity, error) {
	if u.rat().Sign() < 0 || u.bound != "" || len(u.errors) > 0 || u.hasSeveral() {
		return Quantity{}, fmt.Errorf("an uncertainty is a plain amount from zero up, not %s", u)
	}
	switch q.Form() {
	case Range, Pair:
		return Quantity{}, fmt.Errorf("%s is %s, so it cannot take one uncertainty", q, q.kind())
	case Mixed:
		return q.mixedWithUncertainty(u)
	}
	q.below, q.compound = nil, nil
	switch {
	case u.unit.IsZero() || u.unit.equal(q.unit):
	case u.unit.isRatio() && !q.unit.isRatio(), u.unit.equal(known("%")):
		u = Quantity{value: abs(mul(q.rat(), mul(u.rat(), u.unit.scale())))}
	default:
		var err error
		u.unit = u.unit.difference()
		if u, err = u.To(q.unit.difference()); err != nil {
			return Quantity{}, err
		}
	}
	q.errors = errorTerms{new(source): u.rat()}
	if q.written != nil && u.written != nil && max(q.figures, q.written.Value.Len(), u.written.Value.Len()) <= number.ExactDigits {
		q.written = written(q.written.Value, number.Marks{Error: u.written}, q.written.Power())
	} else {
		q.written = nil
	}
	return q, nil
}

func (u Unit) isRatio() bool { return u.single().kind == "ratio" }

// String writes q in a form that [Parse] reads.
func (q Quantity) String() string {
	s := q.digits()
	if q.unit.IsZero() || q.Form() == Mixed {
		return s
	}
	return s + " " + q.unit.String()
}

// digits writes what stands before the unit.
func (q Quantity) digits() string {
	if q.compound != nil {
		return q.compound.String()
	}
	n := q.number().Shown()
	m := n.Marks()
	if m.Error != nil {
		// Brackets count in the last places of the value, so it needs them all.
		m.Concise = q.concise && n.Value.Exp() <= m.Error.Value.Exp() && n.Value.Exp() <= n.Power()
		m.Factored = n.Power() != 0
	}
	return number.New(n.Value, m).String()
}

// MarshalText returns the text of [Quantity.String].
func (q Quantity) MarshalText() ([]byte, error) { return []byte(q.String()), nil }

// UnmarshalText reads a quantity in the built-in units.
func (q *Quantity) UnmarshalText(text []byte) (err error) {
	*q, err = Parse(string(text))
	return err
}

// MarshalText returns the text of [Unit.String].
func (u Unit) MarshalText() ([]byte, error) { return []byte(u.String()), nil }

// UnmarshalText reads a unit made of built-in ones.
func (u *Unit) UnmarshalText(text []byte) (err error) {
	*u, err = ParseUnit(string(text))
	return err
}

// Causes of errors.
var (
	ErrUnknownUnit  = errors.New("unknown unit")
	ErrIncompatible = errors.New("incompatible units")
)

// Error is a fault in the text of a quantity or a unit.
type Error struct {
	Text   string
	Column int // in characters, from 1
	Err    error
}

func (e *Error) Error() string { return fmt.Sprintf("%.60q, position %d: %v", e.Text, e.Column, e.Err) }

func (e *Error) Unwrap() error { return e.Err }
