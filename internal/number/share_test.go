package number

import (
	"strings"
	"testing"
)

func mustParse(t *testing.T, text string) Number {
	t.Helper()
	n, ok := Parse(text, '.')
	if !ok {
		t.Fatalf("%q is not a number", text)
	}
	return n
}

func TestPValuesStayOnTheirSideOfALevel(t *testing.T) {
	for _, c := range []struct {
		p      string
		format Format
		want   string
	}{
		{"0.0314", Format{}, "0.031"},
		{"0.0496", Format{}, "0.0496"},
		{"0.05004", Format{}, "0.05004"},
		{"0.05", Format{}, "0.050"},
		{"0.001", Format{}, "0.001"},
		{"0.0006", Format{}, "<0.001"},
		{"0", Format{}, "<0.001"},
		{"1e-20", Format{}, "<0.001"},
		{"0.9991", Format{}, ">0.999"},
		{"<0.05", Format{}, "<0.05"},
		{"0.004", Format{Places: new(2)}, "<0.01"},
		{"0.0123", Format{Figures: new(1)}, "0.012"},
	} {
		if got := c.format.PValue(mustParse(t, c.p), UsualLevels(), true).String(); got != c.want {
			t.Errorf("%s: got %s, want %s", c.p, got, c.want)
		}
	}
	if got := (Format{}).PValue(mustParse(t, "0.0006"), nil, false).String(); got != "<.001" {
		t.Errorf("with no leading zero: got %s", got)
	}
}

func TestOnlyNoneAndAllAreZeroAndAHundredPerCent(t *testing.T) {
	for share, want := range map[string]string{
		"0.856": "85.6%", "0": "0.0%", "1": "100.0%", "0.0004": "<0.1%", "-0.0004": ">-0.1%", "0.9996": ">99.9%", "1.0004": ">100.0%",
		"45.26%": "45.3%", "0.5 ± 0.012": "50.0 ± 1.2%", "<0.05": "<5.0%", "0.25*": "25.0%*",
	} {
		if got := (Format{}).Percent(mustParse(t, share)).String(); got != want {
			t.Errorf("%s: got %s, want %s", share, got, want)
		}
	}
}

func TestShortenedRoundsAsTheWholeDoes(t *testing.T) {
	nines, zeros := strings.Repeat("9", 60), strings.Repeat("0", 60)
	for _, text := range []string{"0.124" + nines, "-0.124" + nines, "0.125" + zeros + "1", "0.125" + zeros, "0." + strings.Repeat("6", 60), "12345678901234567.4" + nines} {
		n := mustParse(t, text)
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
