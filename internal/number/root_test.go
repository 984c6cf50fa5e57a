package number

import (
	"math/big"
	"math/rand/v2"
	"testing"
)

func TestLongNumbersAgreeWithPackageBig(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	n := big.NewInt(0)
	for range 300 {
		for _, m := range []*big.Int{n, new(big.Int).Mul(n, n)} {
			if got, want := wholeRoot(m), new(big.Int).Sqrt(m); got.Cmp(want) != 0 {
				t.Errorf("the root of %v is %v, want %v", m, got, want)
			}
			if want := new(big.Int).Mod(m, big.NewInt(10)).Sign() == 0; endsInZero(m) != want {
				t.Errorf("whether %v ends in zero: want %v", m, want)
			}
		}
		n.Mul(n, big.NewInt(10)).Add(n, big.NewInt(random.Int64N(10)))
	}
}
