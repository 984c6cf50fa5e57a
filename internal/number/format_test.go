package number

import (
	"math/big"
	"testing"
)

func TestFormat(t *testing.T) {
	places := func(n int) Format { return Format{Places: &n} }
	figures := func(n int) Format { return Format{Figures: &n} }
	for _, c := range []struct {
		text   string
		format Format
		want   string
	}{
		{"$1,234.567*", places(2), "$1234.57*"},
		{".0975", places(3), ".098"},
		{"-0.001", places(2), "0.00"},
		{"6.022e23", places(1), "6.0e23"},
		{"9.996e3", figures(3), "1.00e4"},
		{"1.2345 ± 0.0004", places(2), "1.2345 ± 0.0004"},
		{"0.04 ± 3", figures(1), "0 ± 3"},
		{"<0.014", places(2), "<0.014"},
		{"<5", places(1), "<5.0"},
		{"≈0.014", places(2), "≈0.01"},
		{"-inf", places(2), "-inf"},
		{"47000", Format{Notation: "engineering"}, "47e3"},
		{"47000", Format{Notation: "scientific", Figures: new(3)}, "4.70e4"},
		{"9996", Format{Notation: "scientific", Places: new(2)}, "1.00e4"},
		{"7850 ± 50", Format{Notation: "scientific"}, "7.85e3 ± 0.05e3"},
		{"1.50e-3", Format{Notation: "fixed"}, "0.00150"},
	} {
		if got := c.format.Apply(read(t, c.text)).String(); got != c.want {
			t.Errorf("%s is shown as %s, want %s", c.text, got, c.want)
		}
	}
}

func TestResult(t *testing.T) {
	for text, want := range map[string]string{
		"7 ± 0.13454": "7.00 ± 0.13", "0.827 ± 0.367": "0.8 ± 0.4", "0.827 ± 0.0961": "0.83 ± 0.10",
		"2.500": "2.5", "0.000": "0", "0.33333333333333333333": "0.333333", "123456789.123456789": "1.23457e8",
		"0.00001": "1e-5", "<0.33333333333333333333": "<0.333334", ">0.66666666666666666666": ">0.666666",
	} {
		if got := Result(read(t, text), Inputs{}).String(); got != want {
			t.Errorf("the result %s is shown as %s, want %s", text, got, want)
		}
	}
}

func TestAResultIsRoundedOnce(t *testing.T) {
	d, _ := FromRat(big.NewRat(1349999995, 3e9)) // 0.4499999983…, shown as 0.450000
	n := Result(Number{Value: d}, Inputs{})
	if got := (Format{Places: new(1)}).Apply(n).String(); got != "0.4" {
		t.Errorf("%v to one place is %s", n, got)
	}
}

func TestOrder(t *testing.T) {
	ascending := []string{"-inf", "-1e30", "($5)", "<0", "0.0", ">0", "1e30", "inf"}
	for i, text := range ascending[1:] {
		if read(t, ascending[i]).Cmp(read(t, text)) != -1 {
			t.Errorf("%s is not below %s", ascending[i], text)
		}
	}
}
