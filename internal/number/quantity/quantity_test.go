package quantity

import (
	"testing"

	"github.com/texsnip/snip/units"
)

func TestThereAndBack(t *testing.T) {
	for _, text := range []string{"2.50 m", "47e3 Ω", "<5 mg", "6.67430(15)e-11 N", "(1.2 ± 0.1)e3 s^-1", "-3"} {
		q, err := units.Parse(text)
		if err != nil {
			t.Fatal(err)
		}
		back, err := New(Number(q), q.Unit())
		if err != nil || back.String() != text {
			t.Errorf("%s comes back as %v, %v", text, back, err)
		}
	}
}

func TestAResultKeepsItsPrecision(t *testing.T) {
	q, err := units.Parse("1/3 m")
	if err != nil {
		t.Fatal(err)
	}
	if n := Number(q); n.String() != "0.333333" || n.Places(8).String() != "0.33333333" {
		t.Errorf("a third is %v, or %v", n, n.Places(8))
	}
}
