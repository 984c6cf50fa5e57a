package number

import "testing"

func TestUncertaintiesInCells(t *testing.T) {
	for cell, want := range map[string]string{
		"5.2 +0.3 -0.2": "5.2 +0.3 -0.2", "5.2 −0.2/+0.3": "5.2 +0.3 -0.2", "5.2^{+0.3}_{-0.2}": "5.2 +0.3 -0.2", "5 +1 -2%": "5 +1 -2%",
		"(5.2 +0.3 -0.2)e3": "5.2e3 +0.3e3 -0.2e3", "6.67 ± 0.02 × 10^-11": "(6.67 ± 0.02)e-11", "1.000 ± 2×10^-3": "1.000 ± 2e-3",
		"1+2-3": "", "5 +1 +2": "", "5 +1": "", "5^{+1_{-2}": "",
	} {
		got := ""
		if n, ok := Parse(cell, '.'); ok {
			got = n.String()
		}
		if got != want {
			t.Errorf("%s is read as %q, want %q", cell, got, want)
		}
	}
}
