package units

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/texsnip/snip/internal/limit"
	"github.com/texsnip/snip/internal/number"
)

// factor returns how many of to there are in one of from.
func factor(from, to Unit) (*big.Rat, error) {
	if !from.Compatible(to) {
		return nil, fmt.Errorf("%w: %s and %s", ErrIncompatible, from.describe(), to.describe())
	}
	f := quo(from.scale(), to.scale())
	a, b := from.dimension(), to.dimension()
	// Turns that are lost become angles that are gained, and the other way round.
	lost, gained := a[turns]-b[turns], b[angle]-a[angle]
	if lost*gained > 0 {
		f = mul(f, root(fullTurn(), max(min(lost, gained), 0)+min(max(lost, gained), 0)))
	}
	return f, nil
}

func fullTurn() *big.Rat { return mul(integer(2), known("pi").scale()) }

// To converts q. A difference of temperatures stays one.
func (q Quantity) To(unit Unit) (Quantity, error) {
	if q.hasSeveral() {
		return q.each(func(part Quantity) (Quantity, error) { return part.To(unit) })
	}
	q.compound = nil
	if q.unit.equal(unit) {
		q.unit = unit // which may be spelt otherwise
		return q, nil
	}
	q.unit.tellReading()
	unit.tellReading()
	f, err := factor(q.unit, unit)
	if err != nil {
		return Quantity{}, err
	}
	if q.sense, err = q.senseIn(unit); err != nil {
		return Quantity{}, err
	}
	if q.sense == difference {
		unit = unit.difference()
	}
	from, to := q.unit.single().zero, unit.single().zero
	zero := new(big.Rat)
	q.value = sub(mul(add(q.rat(), cmp.Or(from, zero)), f), cmp.Or(to, zero))
	q.unit, q.errors = unit, q.errors.times(f)
	if q.below != nil {
		q.below = mul(q.below, f)
	}
	q.written = shifted(q.written, f, q.scientific)
	if from != nil || to != nil {
		q.written = nil
	}
	return q, checkRange(q.value)
}

// senseIn returns what q will be in another unit, and refuses a conversion
// that would have to guess.
func (q Quantity) senseIn(unit Unit) (sense, error) {
	from, to := q.unit.dimension(), unit.dimension()
	dropsTurns := from[turns]-to[turns] != to[angle]-from[angle] && from[turns] != to[turns]
	rotates := slices.ContainsFunc(q.unit.terms, func(t term) bool { return t.def.dimension[turns] != 0 && !t.def.si })
	switch {
	case q.sense == turnsOrRadians && to[angle] != from[angle], dropsTurns && rotates && from[mass]|from[length] != 0:
		return 0, fmt.Errorf("%s may count turns or radians, so in %s it could be off by 2π; convert the rate to rad/s or 1/s before computing with it", q, unit)
	case q.sense == pointOrDifference && unit.onScale():
		return 0, fmt.Errorf("%s may be a temperature or a difference; convert it to %s if it is a difference, or else convert before subtracting", q, unit.difference())
	case (q.sense == point || q.unit.onScale()) && unit.isDifference():
		return 0, fmt.Errorf("%w: %s is a temperature, and %s a difference", ErrIncompatible, q, unit)
	case q.unit.isDifference() || unit.isDifference():
		return difference, nil
	case q.unit.onScale():
		return point, nil
	case dropsTurns && rotates:
		return turnsOrRadians, nil
	}
	return q.sense, nil
}

// shifted returns the same digits times f, or nil if f is no power of ten.
func shifted(n *number.Number, f *big.Rat, scientific bool) *number.Number {
	ten := decimal(f).Trim()
	if n == nil || ten.Shift(-ten.Exp()).Cmp(number.FromInt(1)) != 0 {
		return nil
	}
	value := n.Value
	switch {
	case n.Marks().Error != nil:
		value = value.Shift(ten.Exp())
	case !value.IsZero():
		value = significant(value).Shift(ten.Exp())
	}
	return new(written(value, uncertainties(n.Marks(), ten.Exp()), 0).Compact(scientific))
}

var errRange = &limit.Error{Name: "exponents", Max: limit.Exponent}

func checkRange(r *big.Rat) error {
	if r.Sign() != 0 && math.Abs(log10(r)) > limit.Exponent {
		return errRange
	}
	return nil
}

// ToBase converts q to SI base units.
func (q Quantity) ToBase() (Quantity, error) {
	if q.unit.logarithmic() {
		return Quantity{}, fmt.Errorf("%s is logarithmic, and has no base unit", q.unit)
	}
	return q.To(q.unit.base())
}

// Split shares q out among units, the largest first: 3 d, 15 h and 15.5 min.
// All but the last part are whole, and the last has the uncertainty.
func (q Quantity) Split(units ...Unit) ([]Quantity, error) {
	if len(units) == 0 || q.unit.onScale() || slices.ContainsFunc(units, Unit.onScale) || q.bound != "" || q.hasSeveral() {
		return nil, errors.New("only a plain amount can be split, and among at least one unit")
	}
	units = slices.Clone(units)
	slices.SortStableFunc(units, func(a, b Unit) int {
		if f, err := factor(b, a); err == nil { // To reports it
			return f.Cmp(integer(1))
		}
		return 0
	})
	var parts []Quantity
	for i, unit := range units {
		var err error
		if q, err = q.To(unit); err != nil {
			return nil, err
		}
		if i == len(units)-1 {
			break
		}
		count := new(big.Rat).SetInt(new(big.Int).Quo(q.rat().Num(), q.rat().Denom()))
		parts = append(parts, Quantity{value: count, unit: unit}.Places(0))
		q.value, q.written = sub(q.rat(), count), nil
	}
	return append(parts, q), nil
}

// BestPrefix gives the first factor of q's unit the prefix that leaves from one
// to three digits before the point: 47000 Ω becomes 47 kΩ.
func (q Quantity) BestPrefix() Quantity {
	if q.unit.IsZero() || q.rat().Sign() == 0 || q.unit.terms[0].power < 0 || q.Form() == Mixed {
		return q
	}
	first := q.unit.terms[0]
	choices := []prefix{{}}
	for _, p := range prefixes {
		if first.def.takes(p) && p.binary == first.prefix.binary && (p.binary || p.power%3 == 0) {
			choices = append(choices, p)
		}
	}
	slices.SortFunc(choices, func(a, b prefix) int { return b.power - a.power })
	best := q
	for _, p := range choices {
		terms := slices.Clone(q.unit.terms)
		terms[0] = first.withPrefix(p)
		if p != first.prefix && slices.ContainsFunc(terms[1:], terms[0].same) {
			continue
		}
		unit := Unit{terms: terms}
		if p == first.prefix {
			unit = q.unit
		}
		if converted, err := q.To(unit); err == nil {
			if best = converted; abs(best.rat()).Cmp(integer(1)) >= 0 {
				break
			}
		}
	}
	return best
}
