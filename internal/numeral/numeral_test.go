package numeral_test

import (
	"strconv"
	"strings"
	"testing"

	"github.com/texsnip/snip/internal/numeral"
)

func TestParse(t *testing.T) {
	type n = numeral.Numeral
	for cell, want := range map[string]n{
		"0":             {Whole: "0"},
		"007":           {Whole: "007"},
		"2.50":          {Whole: "2", Fraction: "50"},
		".097":          {Fraction: "097"},
		"−3":            {Sign: "-", Whole: "3"},
		"+0.2":          {Sign: "+", Whole: "0", Fraction: "2"},
		"9.97E-04":      {Whole: "9", Fraction: "97", Exponent: "-04"},
		"1.e5":          {Whole: "1", Exponent: "5"},
		"< 0.001":       {Prefix: "<", Whole: "0", Fraction: "001"},
		">=-5":          {Prefix: ">=", Sign: "-", Whole: "5"},
		"-$1,200":       {Sign: "-", Currency: "$", Whole: "1,200", Grouped: true},
		"€ -5":          {Sign: "-", Currency: "€", Whole: "5"},
		"5 €":           {Whole: "5", Suffix: " €"},
		"45%*":          {Whole: "45", Suffix: "%*"},
		"0.08***":       {Whole: "0", Fraction: "08", Suffix: "***"},
		"0.498 ± 0.115": {Whole: "0", Fraction: "498", Error: "0.115"},
		"5+/-1%":        {Whole: "5", Error: "1", Suffix: "%"},
		"1,234,567.5":   {Whole: "1,234,567", Fraction: "5", Grouped: true},
		"12,34,567":     {Whole: "12,34,567", Grouped: true},
		"1'234":         {Whole: "1'234", Grouped: true},
		"1\u202f234":    {Whole: "1\u202f234", Grouped: true},
	} {
		if got, ok := numeral.Parse(cell, '.'); !ok || got != want {
			t.Errorf("%q gives %+v, %v; want %+v", cell, got, ok, want)
		}
	}
}

func TestParseRefuses(t *testing.T) {
	for _, cell := range []string{
		"", "-", ".", "$", "<", "%", "NaN", "e5", "1e", "3.", "1.2.3", "1,5", "1,23", "0,123", "1234,567", "1,234 567",
		"79 (72)", "2024-01-02", "10:30", "1/2", "5 kg", "12e45678", "0x1F", "--5", "5 ±", "5 ± x", "5%%", "5 ",
	} {
		if n, ok := numeral.Parse(cell, '.'); ok || n != (numeral.Numeral{}) {
			t.Errorf("%q gives %+v, %v", cell, n, ok)
		}
	}
}

func TestDecimalMark(t *testing.T) {
	for _, c := range []struct {
		cell  string
		point byte
		want  string
	}{
		{"1,234", '.', "1234"},
		{"1,234", ',', "1.234"},
		{"1,234", 0, ""},
		{"1.234", 0, ""},
		{"1 234", 0, "1234"},
		{"<-1.234,50 ± 0,1 %", ',', "-1234.50"},
		{"1.5", ',', ""},
	} {
		got := ""
		if n, ok := numeral.Parse(c.cell, c.point); ok {
			d, err := n.Decimal()
			if err != nil {
				t.Fatal(err)
			}
			got = d.String()
		}
		if got != c.want {
			t.Errorf("%q with the mark %q is %q, want %q", c.cell, c.point, got, c.want)
		}
	}
}

func TestMissing(t *testing.T) {
	for cell, want := range map[string]bool{"": true, "NA": true, "—": true, "..": true, ":": true, "0": false, "Na": false, "no": false} {
		if numeral.Missing(cell) != want {
			t.Errorf("Missing(%q) is not %v", cell, want)
		}
	}
}

func TestParseDoesNotAllocate(t *testing.T) {
	if n := testing.AllocsPerRun(10, func() { numeral.Parse("≈ −$1,234.5e-3 ± 0.2%", '.') }); n > 0 {
		t.Errorf("%v allocations", n)
	}
}

// FuzzParse checks that a number keeps every digit of its cell, in order, and
// has the value that strconv gives it.
func FuzzParse(f *testing.F) {
	for _, seed := range []string{"-1.5e-3", "<$1,234.5*", "1.234,5 ± 0,1 %", "12,34,567", "−.5e−2", "1\u00a0234"} {
		f.Add(seed)
	}
	digits := func(s string) string { return numeral.Numeral{Whole: s, Grouped: true}.Digits() }
	f.Fuzz(func(t *testing.T, cell string) {
		for _, point := range []byte{'.', ',', 0} {
			n, ok := numeral.Parse(cell, point)
			if !ok {
				continue
			}
			if digits(n.Whole+n.Fraction+n.Exponent+n.Error) != digits(cell) {
				t.Fatalf("%q gives %+v", cell, n)
			}
			if _, ok := numeral.Parse(n.Error, point); !ok && n.Error != "" {
				t.Fatalf("the error of %q is %q", cell, n.Error)
			}
			d, err := n.Decimal()
			if err != nil {
				if !strings.Contains(err.Error(), "limit") {
					t.Fatalf("%q: %v", cell, err)
				}
				continue
			}
			if want, err := strconv.ParseFloat(cell, 64); err == nil && point == '.' {
				if got, _ := strconv.ParseFloat(d.String(), 64); got != want {
					t.Fatalf("%q is %v", cell, d)
				}
			}
		}
	})
}
