package number

import (
	"math/big"
	"math/bits"
)

// Sum adds up decimals, or their squares, exactly and with hardly an allocation.
// The zero value is an empty sum.
type Sum struct {
	// The terms that fit a word are added up apart for each sign and number of
	// places, so that none has to be padded. A column has few of those.
	buckets []bucket
	rest    Decimal // the sum of all others
}

type bucket struct {
	places   int
	negative bool
	total    wide
}

func (s *Sum) bucket(places int, negative bool) *wide {
	for i := range s.buckets {
		if b := &s.buckets[i]; b.places == places && b.negative == negative {
			return &b.total
		}
	}
	s.buckets = append(s.buckets, bucket{places: places, negative: negative})
	return &s.buckets[len(s.buckets)-1].total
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
	if w[1] == 0 && w[2] == 0 {
		return fromWord(w[0], -places, false)
	}
	n := new(big.Int)
	for i := len(w) - 1; i >= 0; i-- {
		n.Lsh(n, 64).Add(n, new(big.Int).SetUint64(w[i]))
	}
	return fromBig(n, -places)
}

// Add adds d.
func (s *Sum) Add(d Decimal) {
	if d.big != nil || d.Exp() > 0 || d.Exp() < -mostPlaces {
		s.rest = s.rest.Add(d)
		return
	}
	s.bucket(-d.Exp(), d.Neg).add(0, d.small)
}

// AddSquare adds the square of d.
func (s *Sum) AddSquare(d Decimal) {
	if d.big != nil || d.Exp() > 0 || 2*d.Exp() < -mostPlaces {
		s.rest = s.rest.Add(d.Mul(d))
		return
	}
	s.bucket(-2*d.Exp(), false).add(bits.Mul64(d.small, d.small))
}

// Total returns the sum so far.
func (s *Sum) Total() Decimal {
	total := s.rest
	for _, b := range s.buckets {
		switch {
		case b.total == wide{}:
		case b.negative:
			total = total.Sub(b.total.decimal(b.places))
		default:
			total = total.Add(b.total.decimal(b.places))
		}
	}
	return total
}
