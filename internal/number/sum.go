package number

import (
	"math/big"
	"math/bits"
)

// Sum adds up decimals, or their squares, exactly and without allocating. The
// zero value is an empty sum.
type Sum struct {
	// The terms that fit a word are added up apart for each sign and number of
	// places, so that none has to be padded.
	buckets [2][mostPlaces + 1]wide
	rest    Decimal // the sum of all others
}

// mostPlaces is enough for the square of a float64 that is written out in full.
const mostPlaces = 48

// wide is an integer of three words, the lowest first. It has room for 2^64
// products of two words.
type wide [3]uint64

func (w *wide) add(high, low uint64) {
	var carry uint64
	w[0], carry = bits.Add64(w[0], low, 0)
	w[1], carry = bits.Add64(w[1], high, carry)
	w[2] += carry
}

func (w *wide) decimal(places int) Decimal {
	n := new(big.Int)
	for i := len(w) - 1; i >= 0; i-- {
		n.Lsh(n, 64).Add(n, new(big.Int).SetUint64(w[i]))
	}
	return fromBig(n, -places)
}

// Add adds d.
func (s *Sum) Add(d Decimal) {
	switch {
	case d.big != nil || d.Exp() > 0 || d.Exp() < -mostPlaces:
		s.rest = s.rest.Add(d)
	case d.Neg:
		s.buckets[1][-d.Exp()].add(0, d.small)
	default:
		s.buckets[0][-d.Exp()].add(0, d.small)
	}
}

// AddSquare adds the square of d.
func (s *Sum) AddSquare(d Decimal) {
	if d.big != nil || d.Exp() > 0 || 2*d.Exp() < -mostPlaces {
		s.rest = s.rest.Add(d.Mul(d))
		return
	}
	s.buckets[0][-2*d.Exp()].add(bits.Mul64(d.small, d.small))
}

// Total returns the sum so far.
func (s *Sum) Total() Decimal {
	total := s.rest
	for places := range mostPlaces + 1 {
		plus, minus := s.buckets[0][places], s.buckets[1][places]
		if plus != minus {
			total = total.Add(plus.decimal(places)).Sub(minus.decimal(places))
		}
	}
	return total
}
