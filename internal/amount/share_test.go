package amount

import (
	"testing"

	"github.com/texsnip/snip/internal/number"
)

func mustParse(t *testing.T, text string) number.Number {
	t.Helper()
	n, ok := number.Parse(text, '.')
	if !ok {
		t.Fatalf("%q is not a number", text)
	}
	return n
}

func TestPValuesStayOnTheirSideOfALevel(t *testing.T) {
	for _, c := range []struct {
		p      string
		format Rounding
		want   string
	}{
		{"0.0314", Rounding{}, "0.031"},
		{"0.0496", Rounding{}, "0.0496"},
		{"0.05004", Rounding{}, "0.05004"},
		{"0.05", Rounding{}, "0.050"},
		{"0.001", Rounding{}, "0.001"},
		{"0.0006", Rounding{}, "<0.001"},
		{"0", Rounding{}, "<0.001"},
		{"1e-20", Rounding{}, "<0.001"},
		{"0.9991", Rounding{}, ">0.999"},
		{"<0.05", Rounding{}, "<0.05"},
		{"0.004", Rounding{Places: new(2)}, "<0.01"},
		{"0.0123", Rounding{Figures: new(1)}, "0.012"},
	} {
		c.format.Notation = "p"
		if got := c.format.Apply(mustParse(t, c.p)).String(); got != c.want {
			t.Errorf("%s: got %s, want %s", c.p, got, c.want)
		}
	}
	if got := (&Rounding{Notation: "apa"}).Apply(mustParse(t, "0.0006")).String(); got != "<.001" {
		t.Errorf("with no leading zero: got %s", got)
	}
}

func TestOnlyNoneAndAllAreZeroAndAHundredPerCent(t *testing.T) {
	for share, want := range map[string]string{
		"0.856": "85.6%", "0": "0.0%", "1": "100.0%", "0.0004": "<0.1%", "-0.0004": ">-0.1%", "0.9996": ">99.9%", "1.0004": ">100.0%",
		"45.26%": "45.3%", "0.5 ± 0.012": "50.0 ± 1.2%", "<0.05": "<5.0%", "0.25*": "25.0%*",
	} {
		if got := (&Rounding{Notation: "percent"}).Apply(mustParse(t, share)).String(); got != want {
			t.Errorf("%s: got %s, want %s", share, got, want)
		}
	}
}
