package units

import (
	"errors"
	"fmt"
	"math/big"
	"strconv"
	"time"

	"github.com/texsnip/snip/internal/decimal"
)

// Quantity is a number with a unit, and perhaps an uncertainty or a bound. The
// zero value is the plain number 0.
type Quantity struct {
	value  *big.Rat // nil for zero
	unit   Unit
	errors errorTerms
	bound  string // one of < > ≤ ≥ ≈, or empty

	written    *digits // as typed or rounded; nil for the result of a computation
	figures    int     // the most that any of its inputs had
	scientific bool    // one of its inputs had an exponent
	concise    bool    // its uncertainty is written in brackets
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
	d, err := decimal.FromFloat(value, 64)
	if err != nil {
		return Quantity{}, err
	}
	w := &digits{value: d}
	if d.Sci {
		w.exponent = d.Magnitude()
	}
	q := fromDigits(w, unit)
	if q.figures > exactDigits { // the noise of a computation, not digits that were measured
		q.figures = 0
	}
	return q, nil
}

// FromDuration returns a duration in seconds.
func FromDuration(d time.Duration) Quantity {
	seconds, _ := decimal.FromRat(big.NewRat(int64(d), int64(time.Second)))
	return fromDigits(&digits{value: seconds}, known("s"))
}

func fromDigits(w *digits, unit Unit) Quantity {
	q := Quantity{value: w.value.Rat(), unit: unit, written: w, figures: len(significant(w.value).Digits), scientific: w.exponent != 0}
	if w.uncertainty != nil {
		q.errors = errorTerms{new(source): w.uncertainty.Rat()}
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

// Rat returns the value of q in its unit, at full precision.
func (q Quantity) Rat() *big.Rat { return new(big.Rat).Set(q.rat()) }

// Float64 returns the value of q in its unit.
func (q Quantity) Float64() float64 {
	f, _ := q.rat().Float64()
	return f
}

// Uncertainty returns the standard uncertainty of q in its unit, or 0.
func (q Quantity) Uncertainty() float64 {
	f, _ := q.errors.total().Float64()
	return f
}

// WithUncertainty returns q with the uncertainty u in place of its own. If u is
// a plain number it is in q's unit, and if it is a percentage it is relative.
func (q Quantity) WithUncertainty(u Quantity) (Quantity, error) {
	if u.rat().Sign() < 0 || u.bound != "" || len(u.errors) > 0 {
		return Quantity{}, fmt.Errorf("an uncertainty is a plain amount from zero up, not %s", u)
	}
	switch {
	case u.unit.IsZero() || u.unit.equal(q.unit):
	case u.unit.single().kind == "ratio" && !q.unit.isRatio():
		u = Quantity{value: abs(mul(q.rat(), mul(u.rat(), u.unit.scale())))}
	default:
		var err error
		u.unit = u.unit.difference()
		if u, err = u.To(q.unit.difference()); err != nil {
			return Quantity{}, err
		}
	}
	q.errors = errorTerms{new(source): u.rat()}
	if q.written != nil && u.written != nil && max(q.figures, len(q.written.value.Digits), len(u.written.value.Digits)) <= exactDigits {
		q.written = &digits{q.written.value, &u.written.value, q.written.exponent}
	} else {
		q.written = nil
	}
	return q, nil
}

func (u Unit) isRatio() bool { return u.single().kind == "ratio" }

// String writes q in a form that [Parse] reads.
func (q Quantity) String() string {
	r := q.Reading()
	s, power := r.Value, ""
	if r.Exponent != 0 {
		power = "e" + strconv.Itoa(r.Exponent)
	}
	switch d := q.digits(); {
	case r.Uncertainty == "":
	case r.Concise && d.value.Exp <= d.uncertainty.Exp && d.value.Exp <= d.exponent:
		s += "(" + d.uncertainty.Shift(-d.value.Exp).Fixed() + ")"
	case power != "":
		s = "(" + s + " ± " + r.Uncertainty + ")"
	default:
		s += " ± " + r.Uncertainty
	}
	if s = r.Bound + s + power; !q.unit.IsZero() {
		s += " " + q.unit.String()
	}
	return s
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
