package numbers

import (
	"testing"

	"github.com/texsnip/snip/internal/amount"
	"github.com/texsnip/snip/units"
)

func TestShow(t *testing.T) {
	for _, c := range []struct {
		text            string
		places, figures *int
		notation, want  string
	}{
		{"47000", nil, nil, "engineering", "47e3"}, {"47000", new(1), nil, "engineering", "47.0e3"},
		{"47000", nil, new(3), "scientific", "4.70e4"}, {"47000", nil, new(1), "engineering", "50e3"},
		{"47000.0", nil, nil, "scientific", "4.70000e4"}, {"7850 +- 50", nil, nil, "scientific", "7.85 +- 0.05e3"},
		{"9996", new(2), nil, "scientific", "1.00e4"}, {"6.022e23", new(1), nil, "", "6.0e23"}, {"1.50e-3", nil, nil, "fixed", "0.00150"},
		{"0", nil, nil, "scientific", "0"}, {"0.04 +- 3", nil, new(1), "", "0 +- 3"},
		{"<0.014", new(2), nil, "", `\string<0.014`}, {"<5", new(1), nil, "", `\string<5.0`},
	} {
		q, _ := units.Parse(c.text)
		if r, err := Show(q, amount.Rounding{Places: c.places, Figures: c.figures, Notation: c.notation}); Input(r) != c.want || err != nil {
			t.Errorf("%s: got %s, %v; want %s", c.text, Input(r), err, c.want)
		}
	}
}
