package value

import (
	"fmt"
	"math/big"
	"time"

	"github.com/texsnip/snip/internal/calendar"
	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/internal/number/quantity"
	"github.com/texsnip/snip/units"
)

// IsQuantity reports whether v is a quantity by its type or its shape: a map
// of a value with a unit, an error or both.
func IsQuantity(v any) bool {
	switch v := v.(type) {
	case units.Quantity, *units.Quantity, time.Duration:
		return true
	case Cell:
		return IsQuantity(v.meaning)
	case markup:
		return IsQuantity(v.meaning())
	case *Record:
		return isQuantityMap(v.Fields)
	case map[string]any:
		return isQuantityMap(v)
	}
	return false
}

// Quantity reads a quantity from text, a number, a duration, or a map with
// keys such as value, unit and error.
func Quantity(system units.System, v any) (units.Quantity, error) {
	v = Indirect(v)
	unit, err := impliedUnit(system, v)
	if err != nil {
		return units.Quantity{}, err
	}
	if c, ok := v.(Cell); ok && c.wrapsPlain {
		if x, isFloat := c.plain.(float64); isFloat { // a struct's field, which has no written digits to keep
			return units.New(x, unit)
		}
	}
	q, err := readQuantity(system, Meaning(v))
	if err != nil {
		return q, err
	}
	q = MeasurementOf(v).Correlate(q)
	if !unit.IsZero() {
		q = q.WithUnit(unit)
	}
	return q, nil
}

func readQuantity(system units.System, v any) (units.Quantity, error) {
	switch v := v.(type) {
	case number.Number:
		if v.Marks().Suffix == "" && !v.IsBeyondQuantity() {
			return quantity.New(v, units.Unit{})
		}
	case units.Quantity:
		return v, nil
	case *units.Quantity:
		return *v, nil
	case time.Duration:
		return units.FromDuration(v), nil
	case big.Rat:
		return fraction(&v)
	case *big.Rat:
		return fraction(v)
	}
	if m, ok := Map(v); ok {
		return quantityFromMap(system, m)
	}
	s, err := Text(v)
	if err != nil {
		return units.Quantity{}, err
	}
	if d, notDuration := time.ParseDuration(s); notDuration == nil && !hasOneUnit(system, s) {
		return units.FromDuration(d), nil
	}
	q, err := system.Parse(s)
	if err == nil {
		return q, nil
	}
	if d, ok := calendar.ParseStopwatch(s); ok && !calendar.IsShortClock(s) { // 9:05 may be hours or minutes
		return units.FromDuration(d), nil
	}
	if n, notNumber := number.Read(s); notNumber == nil && n.IsBeyondQuantity() {
		return q, fmt.Errorf("%.40q %s, which cannot be carried through here", s, n.Extra())
	}
	return q, err
}

// hasOneUnit tells 5m, which is metres, from the duration 1m30s.
func hasOneUnit(system units.System, text string) bool {
	q, err := system.Strict().Parse(text)
	return err == nil && q.Form() != units.Mixed
}

// fraction keeps a third exact, and shows it with as many figures as a float has.
func fraction(r *big.Rat) (units.Quantity, error) {
	if _, ends := r.FloatPrec(); ends {
		d, _ := number.FromRat(r)
		return units.Parse(d.String())
	}
	above, err := units.Parse(r.Num().String())
	if err != nil {
		return above, err
	}
	// A quotient has the figures of its longer operand.
	padding := max(number.ExactDigits-len(r.Denom().String()), 0)
	below, err := units.Parse(new(big.Rat).SetInt(r.Denom()).FloatString(padding))
	if err != nil {
		return below, err
	}
	return above.Div(below)
}

// Unit reads a unit from its text, or takes that of a quantity.
func Unit(system units.System, v any) (units.Unit, error) {
	if u, ok := Indirect(v).(units.Unit); ok {
		return u, nil
	}
	if !IsQuantity(v) && impliedIn(v) == (implied{}) {
		s, err := Text(Meaning(v))
		if err != nil {
			return units.Unit{}, err
		}
		u, err := system.ParseUnit(s)
		if err == nil {
			return u, nil
		}
		if _, notQuantity := system.Parse(s); notQuantity != nil {
			return u, err
		}
	}
	q, err := Quantity(system, v)
	return q.Unit(), err
}
