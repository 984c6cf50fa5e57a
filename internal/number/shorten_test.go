package number

import (
	"strings"
	"testing"
)

func TestShortenedRoundsAsTheWholeDoes(t *testing.T) {
	nines, zeros := strings.Repeat("9", 60), strings.Repeat("0", 60)
	for _, text := range []string{"0.124" + nines, "-0.124" + nines, "0.125" + zeros + "1", "0.125" + zeros, "0." + strings.Repeat("6", 60), "12345678901234567.4" + nines} {
		n, _ := Parse(text, '.')
		short := n.Shortened()
		if short.Value.Len() > 2*ExactDigits {
			t.Errorf("%s is still %s", text, short)
		}
		for places := range 5 {
			got, want := short.Places(places), n.Places(places)
			if got.Cmp(want) != 0 || short.Cmp(want) != n.Cmp(want) {
				t.Errorf("%s to %d places: %s gives %s, want %s", text, places, short, got, want)
			}
		}
	}
}
