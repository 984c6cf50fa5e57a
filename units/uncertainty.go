package units

import "math/big"

// A source is one independent uncertainty. It has a size, so that each has an
// address of its own.
type source struct{ _ byte }

// errorTerms holds how far a value moves when each of its sources moves by its
// standard uncertainty.
type errorTerms map[*source]*big.Rat

// plus adds the terms of an input, times the slope of the result in it. It
// changes e, which is nil or belongs to the caller.
func (e errorTerms) plus(input errorTerms, slope *big.Rat) errorTerms {
	for s, size := range input {
		if e == nil {
			e = errorTerms{}
		}
		if size = mul(size, slope); e[s] != nil {
			size = add(size, e[s])
		}
		e[s] = size
	}
	return e
}

func (e errorTerms) times(slope *big.Rat) errorTerms { return errorTerms(nil).plus(e, slope) }

func (e errorTerms) total() *big.Rat {
	squares := new(big.Rat)
	for _, size := range e {
		if len(e) == 1 {
			return abs(size)
		}
		// Rounded first, the squares add up exactly, so in any order alike.
		short, _ := new(big.Float).SetPrec(100).SetRat(size).Rat(nil)
		squares.Add(squares, short.Mul(short, short))
	}
	return sqrt(squares)
}
