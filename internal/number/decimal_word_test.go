package number

import (
	"math/big"
	"math/rand/v2"
	"testing"
)

// The short ways through a word must agree with math/big, at its edges too.
func TestWordsAgreeWithFractions(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	draw := func() Decimal {
		digits := random.Uint64() >> random.IntN(64)
		if random.IntN(4) == 0 {
			digits = tens[random.IntN(len(tens))] - uint64(random.IntN(2))
		}
		return fromWord(digits, random.IntN(9)-6, random.IntN(2) == 0)
	}
	for range 5000 {
		d, e := draw(), draw()
		if got := d.Add(e); got.Rat().Cmp(new(big.Rat).Add(d.Rat(), e.Rat())) != 0 || got.Neg && got.IsZero() {
			t.Fatalf("%v + %v = %v", d, e, got)
		}
		product := d.Mul(e)
		if product.Rat().Cmp(new(big.Rat).Mul(d.Rat(), e.Rat())) != 0 || product.Len() != len(product.AppendDigits(nil)) {
			t.Fatalf("%v × %v = %v, of %d digits", d, e, product, product.Len())
		}
		if d.IsZero() || e.IsZero() {
			continue
		}
		figures := 2 + random.IntN(30)
		got, exact := d.QuoTo(e, figures)
		want, _ := d.Quo(e)
		cutOff := want.Abs().round(-got.Exp(), down)
		if got.Len() < figures || got.Neg != want.Neg || got.Abs().Cmp(cutOff) != 0 || exact != (got.Cmp(want) == 0) {
			t.Fatalf("%v / %v to %d figures = %v, %v", d, e, figures, got, exact)
		}
	}
}
