package number

import (
	"strconv"
	"strings"
	"testing"
)

func read(t *testing.T, text string) Number {
	t.Helper()
	n, err := Read(text)
	if err != nil {
		t.Fatal(err)
	}
	return n
}

// Whatever is a number in a cell is the same number everywhere else.
func TestOneGrammar(t *testing.T) {
	for _, c := range []struct{ cell, value, written string }{
		{"0", "0", "0"},
		{"007", "7", "007"},
		{"2.50", "2.50", "2.50"},
		{".097", "0.097", ".097"},
		{"−3", "-3", "-3"},
		{"-0.00", "0.00", "-0.00"},
		{"+0.2", "0.2", "+0.2"},
		{"9.97E-04", "0.000997", "9.97e-4"},
		{"47e3", "47000", "47e3"},
		{"0.00e0", "0.00", "0.00e0"},
		{"1.e5", "100000", "1e5"},
		{"1.5×10^3", "1500", "1.5e3"},
		{"1.5 x 10⁻³", "0.0015", "1.5e-3"},
		{"< 0.001", "0.001", "<0.001"},
		{">=-5", "-5", "≥-5"},
		{"-$1,200", "-1200", "-$1200"},
		{"$1,234.50", "1234.50", "$1234.50"},
		{"($50)", "-50", "($50)"},
		{"(0.05)", "0.05", "(0.05)"},
		{"€ -5", "-5", "-€5"},
		{"5 €", "5", "5 €"},
		{"45%*", "45", "45%*"},
		{"0.08***", "0.08", "0.08***"},
		{"5+/-1%", "5", "5 ± 1%"},
		{"12(3)", "12", "12(3)"},
		{"1.234(45)e-3", "0.001234", "1.234(45)e-3"},
		{"(1.2±0.1)e3", "1200", "(1.2 ± 0.1)e3"},
		{"1.5e3 ± 200", "1500", "1.5e3 ± 200"},
		{"1,234,567.5", "1234567.5", "1234567.5"},
		{"12,34,567", "1234567", "1234567"},
		{"1'234", "1234", "1234"},
		{"1\u202f234", "1234", "1234"},
		{"-Inf", "-1", "-inf"},
		{"∞", "1", "inf"},
	} {
		guessed, ok := Parse(c.cell, '.')
		if !ok {
			t.Errorf("%q is no number in a cell", c.cell)
		}
		for _, n := range []Number{guessed, read(t, c.cell)} {
			if n.Value.Fixed() != c.value || n.String() != c.written {
				t.Errorf("%q is %s, written %q; want %s and %q", c.cell, n.Value.Fixed(), n, c.value, c.written)
			}
		}
	}
}

func TestParseRefuses(t *testing.T) {
	for _, cell := range []string{
		"", "-", ".", "$", "<", "%", "NaN", "e5", "1e", "3.", "1.2.3", "1,5", "1,23", "0,123", "1234,567", "1,234 567",
		"79 (72)", "5(4.5)", "2024-01-02", "10:30", "1/2", "5 kg", "12e45678", "0x1F", "--5", "5 ±", "5 ± x", "5%%", "5 ",
		"info", "2x10", "((5))", "(5",
	} {
		if n, ok := Parse(cell, '.'); ok {
			t.Errorf("%q is %v", cell, n)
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
		{"<-1.234,50 ± 0,1 %", ',', "<-1234.50 ± 0.1 %"},
		{"1.5", ',', ""},
	} {
		if n, ok := Parse(c.cell, c.point); ok != (c.want != "") || ok && n.String() != c.want {
			t.Errorf("%q with the mark %q is %q, want %q", c.cell, c.point, n, c.want)
		}
	}
}

func TestCut(t *testing.T) {
	for text, want := range map[string]string{
		"3. m": "3| m", "1,5 m": "1.5| m", "1.234,5": "1234.5|", "1.234 1/s": "1.234| 1/s", "5%": "5|%", "5 eV": "5| eV",
		"6.674 30(15)e-11 N": "6.67430(15)e-11| N", "1.054 571 817... e-34": "1.054571817e-34|", "79 (72)": "79(72)|",
		"1,234 m": "write 1.234 or 1234", "1 +- -2": "negative", "m": "not a number", "1e5000": "limit",
	} {
		n, rest, err := Cut(text)
		if err == nil && n.String()+"|"+rest != want || err != nil && !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives %v, %q, %v; want %s", text, n, rest, err, want)
		}
	}
}

func TestMissing(t *testing.T) {
	for cell, want := range map[string]bool{"": true, "NA": true, "—": true, "..": true, ":": true, "0": false, "Na": false, "no": false} {
		if Missing(cell) != want {
			t.Errorf("Missing(%q) is not %v", cell, want)
		}
	}
}

func TestUsualNumbersDoNotAllocate(t *testing.T) {
	for _, cell := range []string{"-12.5", "0.00012345678901234567", "1.5e-3", "word", "2024-01-02"} {
		allocations := testing.AllocsPerRun(10, func() {
			n, _ := Parse(cell, '.')
			n.Places(3)
		})
		if allocations > 0 {
			t.Errorf("%s takes %v allocations", cell, allocations)
		}
	}
}

// FuzzParse checks that a number reads back from how it is written, and has
// the value that strconv gives it.
func FuzzParse(f *testing.F) {
	for _, seed := range []string{"-1.5e-3", "<$1,234.5*", "1.234,5 ± 0,1 %", "12,34,567", "−.5e−2", "(1±2)×10³"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, cell string) {
		for _, point := range []byte{'.', ',', 0} {
			n, ok := Parse(cell, point)
			if !ok {
				continue
			}
			if back, err := Read(n.String()); err != nil || back.Cmp(n) != 0 {
				t.Fatalf("%q is written %q, which reads as %v, %v", cell, n, back, err)
			}
			want, err := strconv.ParseFloat(cell, 64)
			if err == nil && point == '.' && !n.IsInfinite() && n.Value.Float64() != want {
				t.Fatalf("%q is %v", cell, n)
			}
		}
	})
}

func TestDigitsAreTheNumberAsItIsPrinted(t *testing.T) {
	for _, cell := range []string{"0", "7", "-12.50", "0.005", "-0.5", "1000", "0.000"} {
		typed, ok := ParseDigits(cell, '.')
		n, _ := Parse(cell, '.')
		want := Digits{Unsigned: n.Value.Abs().Fixed(), Places: -n.Value.Exp(), Negative: n.Value.Neg}
		if !ok || typed != want {
			t.Errorf("%q has the digits %+v, %v; want %+v", cell, typed, ok, want)
		}
		if whole, _, _ := strings.Cut(want.Unsigned, "."); typed.Whole() != len(whole) {
			t.Errorf("%q has %d digits before the point; want %d", cell, typed.Whole(), len(whole))
		}
	}
	for _, cell := range []string{"", "-", "007", "-0.0", ".5", "5.", "+5", "−5", "1e3", "1,234", "5%"} {
		if _, ok := ParseDigits(cell, '.'); ok {
			t.Errorf("%q is taken for plain digits", cell)
		}
	}
	if _, ok := ParseDigits("1,5", ','); ok {
		t.Error("a decimal comma would be printed as it was typed")
	}
}
