package amount

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/units"
)

// cell reads a number of the data. A unit follows a bar: 20|°C.
func cell(t *testing.T, text string) Amount {
	t.Helper()
	if text == "" {
		return Amount{}
	}
	digits, symbol, _ := strings.Cut(text, "|")
	n, ok := number.Parse(digits, '.')
	unit, err := units.ParseUnit(symbol)
	if !ok || err != nil {
		t.Fatalf("cannot read %q: %v", text, err)
	}
	v, err := FromNumber(n, NewUnit(unit))
	if err != nil {
		t.Fatal(err)
	}
	return v
}

func cells(t *testing.T, texts []string) []Amount {
	t.Helper()
	all := make([]Amount, len(texts))
	for i, text := range texts {
		all[i] = cell(t, text)
	}
	return all
}

// spell writes a result as cell reads it, or else the error.
func spell(v Amount, err error) string {
	if err != nil {
		return "error: " + err.Error()
	}
	if v.IsMissing() {
		return "missing"
	}
	n, err := v.Number()
	if err != nil {
		return "error: " + err.Error()
	}
	if v.hasUnit() {
		return n.String() + "|" + v.Unit().String()
	}
	return n.String()
}

// says reports whether a result is the wanted one. Of an error, the start is enough.
func says(got, want string) bool {
	return got == want || (strings.HasPrefix(want, "error: ") && strings.HasPrefix(got, want))
}

func TestFunctions(t *testing.T) {
	for _, c := range []struct {
		name, function string
		cells          []string
		want           string
	}{
		{"a sum keeps its places", "+", []string{"2.50", "1.50"}, "4.00"},
		{"a sum is in the first unit", "+", []string{"1|m", "20|cm"}, "1.2|m"},
		{"unlike units", "+", []string{"1|m", "1|s"}, "error: "},
		{"a percentage of a value", "*", []string{"200", "19%"}, "38"},
		{"a price times a count", "*", []string{"$19.99", "3"}, "$59.97"},
		{"what is divided by money is none", "/", []string{"1", "$2"}, "0.5"},
		{"two currencies", "+", []string{"$1", "€1"}, "error: $ and € are different currencies"},
		{"uncertain money keeps its cents", "*", []string{"$250.00", "2.000 ± 0.006"}, "$500.00 ± 1.50"},
		{"independent uncertainties", "+", []string{"1.0 ± 0.3", "2.0 ± 0.4"}, "3.0 ± 0.5"},
		{"levels are not added", "+", []string{"60|dB", "60|dB"}, "error: "},
		{"a half rounds away from zero", "round", []string{"-2.5"}, "-3"},
		{"a gap", "+", []string{"1", ""}, "missing"},
	} {
		for _, policy := range []Policy{InColumns, InTemplates} {
			calculator := Calculator{Policy: policy}
			if got := spell(calculator.Call(Find(c.function), cells(t, c.cells)...)); !says(got, c.want) {
				t.Errorf("%s, under policy %d: got %s, want %s", c.name, policy, got, c.want)
			}
		}
	}
}

func TestPoliciesDifferAsListed(t *testing.T) {
	for _, c := range []struct {
		function               string
		cells                  []string
		inColumns, inTemplates string
	}{
		{"/", []string{"1", "0"}, "missing", "error: division by zero"},
		{"+", []string{"inf", "1"}, "inf", "error: the value is infinite"},
		{"-", []string{"100", "19%"}, "81|%", "99.81"},
		{"mean", []string{"2|m", "4|m"}, "3|m", "3.0 ± 1.0|m"},
		{"*", []string{"$20", "1.50"}, "$30", "$30.00"},
	} {
		for policy, want := range map[Policy]string{InColumns: c.inColumns, InTemplates: c.inTemplates} {
			calculator := Calculator{Policy: policy}
			if got := spell(calculator.Call(Find(c.function), cells(t, c.cells)...)); !says(got, want) {
				t.Errorf("%s of %q, under policy %d: got %s, want %s", c.function, c.cells, policy, got, want)
			}
		}
	}
}

func TestAnAmountIsCorrelatedWithItself(t *testing.T) {
	var calculator Calculator
	d := cell(t, "10.0 ± 0.2")
	twice, err := calculator.Call(Find("+"), d, d)
	if got := spell(twice, err); got != "20.0 ± 0.4" {
		t.Errorf("d+d is %s, want 20.0 ± 0.4", got)
	}
	if got := spell(calculator.Call(Find("-"), twice, d)); got != "10.00 ± 0.20" {
		t.Errorf("d+d-d is %s, want 10.00 ± 0.20", got)
	}
}

func TestStatistics(t *testing.T) {
	for _, c := range []struct {
		name, statistic string
		cells           []string
		want            string
	}{
		{"quartiles are R's type 7", "q1", []string{"1", "2", "3", "4"}, "1.75"},
		{"a median keeps its uncertainty", "median", []string{"1.0 ± 0.1", "2.0 ± 0.2", "9.0 ± 0.9"}, "2.0 ± 0.2"},
		{"the least has its own places", "min", []string{"3.25", "2"}, "2"},
		{"a deviation is that of a sample", "stddev", []string{"2", "4", "6"}, "2"},
		{"one value has no deviation", "stddev", []string{"2"}, "error: a standard deviation needs"},
		{"a geometric mean", "geomean", []string{"2", "8"}, "4"},
		{"temperatures have a mean", "mean", []string{"20|°C", "30|°C"}, "25|°C"},
		{"temperatures have no sum", "sum", []string{"20|°C", "30|°C"}, "error: temperatures in °C"},
		{"their spread is a difference", "stddev", []string{"20|°C", "24|°C", "28|°C"}, "4|deltaC"},
		{"levels have no sum", "sum", []string{"60|dB", "60|dB"}, "error: levels in dB"},
		{"an infinity decides a mean", "mean", []string{"1", "inf"}, "inf"},
		{"two leave it open", "mean", []string{"-inf", "inf"}, "error: infinities"},
	} {
		sample := Sample{Ordered: true, Geometric: c.statistic == "geomean"}
		for _, v := range cells(t, c.cells) {
			if err := sample.Add(&v); err != nil {
				t.Fatalf("%s: %v", c.name, err)
			}
		}
		var calculator Calculator
		if got := spell(calculator.Of(FindStatistic(c.statistic), &sample)); !says(got, c.want) {
			t.Errorf("%s: got %s, want %s", c.name, got, c.want)
		}
	}
}

// A column takes short cuts (quick.go), and a template does not.
func TestShortCutsGiveWhatQuantitiesDo(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	symbols := []string{"", "", "cm", "m", "km/h", "s", "min", "kg", "%", "°", "Hz", "K", "mg/kg"}
	draw := func() string { return fmt.Sprintf("%.3f|%s", 4*random.Float64(), symbols[random.IntN(len(symbols))]) }
	for range 1500 {
		f := Find([]string{"*", "/", "pow", "ln", "log10", "exp", "sin", "cos", "tan"}[random.IntN(9)])
		texts := []string{draw(), draw()}
		if f.Name == "pow" {
			texts[1] = "3"
		} else if f.Most == 1 {
			texts = texts[:1]
		}
		args := cells(t, texts)
		got, gotErr := new(Calculator).Call(f, args...)
		for i := range args {
			args[i], _ = args[i].AsQuantity()
		}
		want, wantErr := new(Calculator).Call(f, args...)
		if (gotErr == nil) != (wantErr == nil) {
			t.Fatalf("%s of %q: the errors are %v and %v", f.Name, texts, gotErr, wantErr)
		}
		x, y := got.decimal().Float64(), want.decimal().Float64()
		if got.unitText() != want.unitText() || math.Abs(x-y) > 1e-13*math.Abs(y) {
			t.Errorf("%s of %q: got %v %s, want %v %s", f.Name, texts, x, got.unitText(), y, want.unitText())
		}
	}
}
