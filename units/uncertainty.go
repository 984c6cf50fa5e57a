package units

import (
	"maps"
	"math/big"
	"slices"

	"github.com/texsnip/snip/internal/number"
)

// A source is one independent uncertainty, or else stands for the many terms of
// an earlier result. Sharing those spares each step of a long sum a copy of them.
type source struct {
	terms errorTerms // nil if it is independent
}

// errorTerms holds how far a value moves when each of its sources moves by its
// standard uncertainty.
type errorTerms map[*source]*big.Rat

// mostCopied is how many terms a result takes over from an input one by one.
const mostCopied = 8

// plus adds the terms of an input, times the slope of the result in it. It
// changes e, which is nil or belongs to the caller. The input never changes again.
func (e errorTerms) plus(input errorTerms, slope *big.Rat) errorTerms {
	if len(input) > mostCopied {
		return e.with(&source{terms: input}, slope)
	}
	for s, size := range input {
		e = e.with(s, scaled(size, slope))
	}
	return e
}

// scaled returns size times slope. In a sum the slope is 1, and the size is then shared.
func scaled(size, slope *big.Rat) *big.Rat {
	if slope.IsInt() && slope.Num().IsInt64() && slope.Num().Int64() == 1 {
		return size
	}
	return mul(size, slope)
}

// with adds one term to e, which it changes.
func (e errorTerms) with(s *source, size *big.Rat) errorTerms {
	if e == nil {
		e = errorTerms{}
	}
	if e[s] != nil {
		size = add(size, e[s])
	}
	e[s] = size
	return e
}

func (e errorTerms) times(slope *big.Rat) errorTerms { return errorTerms(nil).plus(e, slope) }

// independent returns e in terms of independent sources alone.
func (e errorTerms) independent() errorTerms {
	shared := e.sharedSources(nil, map[*source]bool{})
	if len(shared) == 0 {
		return e
	}
	flat := maps.Clone(e)
	// From the last result back, so that each is opened once, with its whole slope.
	for _, s := range slices.Backward(shared) {
		slope := flat[s]
		delete(flat, s)
		for inner, size := range s.terms {
			flat.with(inner, scaled(size, slope))
		}
	}
	return flat
}

// sharedSources appends those in e that stand for other terms, each after all
// that it rests on.
func (e errorTerms) sharedSources(list []*source, seen map[*source]bool) []*source {
	for s := range e {
		if s.terms != nil && !seen[s] {
			seen[s] = true
			list = append(s.terms.sharedSources(list, seen), s)
		}
	}
	return list
}

func (e errorTerms) total() *big.Rat {
	e = e.independent()
	// Rounded first, the squares add up exactly, so in any order alike. As
	// floats they do so without a common divisor to find for each.
	short := new(big.Float).SetPrec(100)
	square := new(big.Float).SetPrec(2 * short.Prec())
	squares := new(big.Float).SetPrec(big.MaxPrec)
	for _, size := range e {
		if len(e) == 1 {
			return abs(size)
		}
		short.SetRat(size)
		squares.Add(squares, square.Mul(short, short))
	}
	sum, _ := squares.Rat(nil)
	return sqrt(sum)
}

// WithoutUncertainty returns the value of q, with its unit.
func (q Quantity) WithoutUncertainty() Quantity {
	switch q.Form() {
	case Single:
	case Uncertainties:
		return q.Parts()[0].WithoutUncertainty()
	case Mixed:
		exact, _ := Join(q.mapped(Quantity.WithoutUncertainty).Parts()...) // as they were joined before
		return exact
	default:
		return q.mapped(Quantity.WithoutUncertainty)
	}
	q.errors, q.below, q.label = nil, nil, ""
	if q.written != nil {
		q.written = written(q.written.Value, number.Marks{}, q.written.Power())
	}
	return q
}

// WithoutUnit returns the number of q, whose uncertainty stays correlated with q's.
func (q Quantity) WithoutUnit() Quantity { return q.WithUnit(Unit{}) }

// StandardUncertainty is [Quantity.Uncertainty] as a quantity. That of a
// temperature is a difference.
func (q Quantity) StandardUncertainty() (Quantity, error) {
	if err := measured(q); err != nil {
		return Quantity{}, err
	}
	u, err := result(q.errors.total(), q.unit.difference(), nil, q)
	if q.unit.dimension() == known("K").dimension() {
		u.sense = difference
	}
	if q.sense == turnsOrRadians {
		u.sense = q.sense
	}
	// 0.10 keeps its zero.
	if typed := q.number().Marks().Error; q.written != nil && typed != nil && typed.Value.Rat().Cmp(u.rat()) == 0 {
		u.written = new(written(typed.Value, number.Marks{}, 0).Compact(q.scientific))
	}
	return u, err
}

// measured is computable for what only reads a value, and so can take a level such as dB.
func measured(q Quantity) error {
	if q.bound == "" && q.unit.logarithmic() {
		q.unit = Unit{}
	}
	return computable(q)
}
