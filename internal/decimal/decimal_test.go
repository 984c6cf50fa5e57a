package decimal

import (
	"errors"
	"math/big"
	"testing"

	"github.com/texsnip/snip/internal/limit"
)

func TestRounding(t *testing.T) {
	for _, c := range []struct {
		in              string
		n               int
		places, figures string
	}{
		{"1.005", 2, "1.01", "1.0"},
		{"-1.231", 2, "-1.23", "-1.2"},
		{"-0.004", 2, "0.00", "-0.0040"},
		{"0.005", 2, "0.01", "0.0050"},
		{"9.996", 2, "10.00", "10"},
		{"99950", 3, "99950.000", "100000"},
		{".5", 1, "0.5", "0.5"},
		{"−2.5e3", 1, "-2500.0", "-3000"},
		{"0", 3, "0.000", "0.00"},
	} {
		d, err := Parse(c.in)
		if err != nil {
			t.Fatal(err)
		}
		if got := d.Places(c.n).Fixed(); got != c.places {
			t.Errorf("%s to %d places = %s, want %s", c.in, c.n, got, c.places)
		}
		if got := d.Figures(c.n).Fixed(); got != c.figures {
			t.Errorf("%s to %d figures = %s, want %s", c.in, c.n, got, c.figures)
		}
	}
}

func TestRat(t *testing.T) {
	if d, ok := FromRat(big.NewRat(7, 2)); !ok || d.String() != "3.5" {
		t.Errorf("7/2 = %v, %v", d, ok)
	}
	if _, ok := FromRat(big.NewRat(1, 3)); ok {
		t.Error("1/3 ends")
	}
	if got := RatFigures(big.NewRat(-2, 300), 3).String(); got != "-0.00667" {
		t.Errorf("-2/300 = %s", got)
	}
}

func TestParseErrors(t *testing.T) {
	for _, s := range []string{"", ".", "-", "1e", "1.2.3", "1,5", "0x10", "NaN", "--1"} {
		if _, err := Parse(s); !errors.Is(err, ErrSyntax) {
			t.Errorf("Parse(%q): %v", s, err)
		}
	}
	for _, s := range []string{"1e1001", "1e-99999999999999999999", "0e99999"} {
		if _, err := Parse(s); !errors.As(err, new(*limit.Error)) {
			t.Errorf("Parse(%q): %v", s, err)
		}
	}
}

// FuzzParse holds the digit arithmetic to math/big's.
func FuzzParse(f *testing.F) {
	for _, s := range []string{"2.50", "-0.00", "+1e-7", "999.5", "00.10E+3"} {
		f.Add(s, uint8(2))
	}
	f.Fuzz(func(t *testing.T, s string, n uint8) {
		d, err := Parse(s)
		if err != nil {
			return
		}
		if back, err := Parse(d.String()); err != nil || back.Cmp(d) != 0 {
			t.Fatalf("%q prints as %q, which reads as %v, %v", s, d, back, err)
		}
		got, want := d.Places(int(n)), RatPlaces(d.Rat(), int(n))
		if got.Fixed() != want.Fixed() {
			t.Fatalf("%q to %d places = %s, want %s", s, n, got.Fixed(), want.Fixed())
		}
		if got.Cmp(d) != got.Rat().Cmp(d.Rat()) {
			t.Fatalf("%v and %v compare wrongly", got, d)
		}
	})
}
