package units

import (
	"math"
	"math/big"
)

// These never change their arguments, so that values can share their numbers.

func add(a, b *big.Rat) *big.Rat { return tidy(new(big.Rat).Add(a, b)) }
func sub(a, b *big.Rat) *big.Rat { return tidy(new(big.Rat).Sub(a, b)) }
func mul(a, b *big.Rat) *big.Rat { return tidy(new(big.Rat).Mul(a, b)) }
func quo(a, b *big.Rat) *big.Rat { return tidy(new(big.Rat).Quo(a, b)) }
func neg(a *big.Rat) *big.Rat    { return new(big.Rat).Neg(a) }
func abs(a *big.Rat) *big.Rat    { return new(big.Rat).Abs(a) }

func integer(n int) *big.Rat { return big.NewRat(int64(n), 1) }

// precision is the bits that are kept of a number that cannot be exact.
const precision = 400

// tidy keeps a long chain of operations from growing a fraction without end.
func tidy(r *big.Rat) *big.Rat {
	if min(r.Num().BitLen(), r.Denom().BitLen()) > 10*precision {
		r, _ = new(big.Float).SetPrec(precision).SetRat(r).Rat(nil)
	}
	return r
}

// power returns r to the n. r is not zero if n is negative.
func power(r *big.Rat, n int) *big.Rat {
	if n < 0 {
		r, n = new(big.Rat).Inv(r), -n
	}
	result := integer(1)
	for ; n > 0; n /= 2 {
		if n%2 == 1 {
			result = mul(result, r)
		}
		if n > 1 {
			r = mul(r, r)
		}
	}
	return result
}

// root returns r, which is above zero, to the power of a unit.
func root(r *big.Rat, e exponent) *big.Rat { return raise(r, big.NewRat(int64(e), int64(whole))) }

// raise returns r to any power whose result is within the limits. r is above
// zero unless the power is whole.
func raise(r, to *big.Rat) *big.Rat {
	if to.Num().BitLen() < 31 {
		switch n := int(to.Num().Int64()); {
		case to.IsInt():
			return power(r, n)
		case to.Denom().Cmp(big.NewInt(2)) == 0:
			return power(sqrt(r), n)
		}
	}
	p, _ := to.Float64()
	if x, _ := r.Float64(); x > 1e-300 && x < 1e300 && math.Abs(p*log10(r)) < 300 {
		return approximate(math.Pow(x, p))
	}
	tens, rest := math.Modf(p * log10(r))
	return mul(approximate(math.Pow(10, rest)), power(integer(10), int(tens)))
}

// log10 returns the logarithm of the size of r, which may be beyond a float64.
func log10(r *big.Rat) float64 {
	var mantissa big.Float
	twos := new(big.Float).SetRat(abs(r)).MantExp(&mantissa)
	m, _ := mantissa.Float64()
	return math.Log10(m) + float64(twos)*math.Log10(2)
}

// sqrt is exact if r is a square.
func sqrt(r *big.Rat) *big.Rat {
	exact := new(big.Rat).SetFrac(new(big.Int).Sqrt(r.Num()), new(big.Int).Sqrt(r.Denom()))
	if new(big.Rat).Mul(exact, exact).Cmp(r) == 0 {
		return exact
	}
	f := new(big.Float).SetPrec(precision).SetRat(r)
	result, _ := f.Sqrt(f).Rat(nil)
	return result
}

// approximate takes a finite float for the short decimal that it all but is, if there is one.
func approximate(f float64) *big.Rat { return decimal(new(big.Rat).SetFloat64(f)).AllBut().Rat() }
