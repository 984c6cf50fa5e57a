package units_test

import (
	"errors"
	"fmt"
	"math"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/texsnip/snip/internal/testkit/textest"
	"github.com/texsnip/snip/units"
)

func q(text string) units.Quantity {
	quantity, err := units.Parse(text)
	if err != nil {
		panic(err)
	}
	return quantity
}

func u(text string) units.Unit { return q("1 " + text).Unit() }

// show gives a result or its error as text, so that one table can hold both.
func show(result units.Quantity, err error) string {
	if err != nil {
		return "error: " + err.Error()
	}
	return result.String()
}

func expect(t *testing.T, cases [][2]string) {
	t.Helper()
	for _, c := range cases {
		cause, fails := strings.CutPrefix(c[1], "error: ")
		if c[0] != c[1] && (!fails || !strings.HasPrefix(c[0], "error: ") || !strings.Contains(c[0], cause)) {
			t.Errorf("got %s, want %s", c[0], c[1])
		}
	}
}

func TestParse(t *testing.T) {
	var cases [][2]string
	for text, want := range map[string]string{
		"9.81 m/s^2": "9.81 m/s^2", "1kg*m/s**2": "1 kg m/s^2", "2.50 m s-1": "2.50 m/s", "1 m·s⁻²": "1 m/s^2",
		"1 J/(mol K)": "1 J/(mol K)", "1 J/mol K": "1 J/(mol K)", "1 m/s*kg": "1 m s^-1 kg",
		"1 1/kg/m/s**2": "1 kg^-1 m^-1 s^-2", "1.234 1/s": "1.234 s^-1", "5/s": "5 s^-1",
		"1 (GeV/c^2)^-2": "1 GeV^-2 c^4", "1 Hz^(1/2)": "1 Hz^(1/2)", "1 V/Hz^0.5": "1 V/Hz^(1/2)",
		"1 µm": "1 µm", "1 μm": "1 µm", "1 um": "1 µm", "1 mum": "1 µm", "4.7 kΩ": "4.7 kΩ", "1 kohm": "1 kΩ",
		"37°C": "37 °C", "37 degC": "37 °C", "37 ° C": "37 °C", "37 degrees Celsius": "37 °C", "5%": "5 %",
		"3 kilometres/hour": "3 km/h", "3 miles per hour": "3 mi/h", "2 square metres": "2 m^2", "2 inches": "2 in",
		"6.674 30(15)e-11": "6.67430(15)e-11", "16.0 +- 0.3 m": "16.0 ± 0.3 m", "(1.2 ± 0.1)e3": "(1.2 ± 0.1)e3",
		"1.2e-27 +- 0.3e-27 kg": "(1.2 ± 0.3)e-27 kg", "<5 mg": "<5 mg", ">= 2": "≥2", "16.0 m ± 30 cm": "16.0 ± 0.3 m",
		"200 m ± 5%": "200 ± 10 m", "1.054 571 817... e-34 J s": "1.054571817e-34 J s", "299 792 458 m/s": "299792458 m/s",
		"1.5×10³ m": "1.5e3 m", "1.5 x 10^-3 m": "1.5e-3 m", "−3 V": "-3 V", "-0.0": "0.0", "1,5 m": "1.5 m",
		"1,234,567": "1234567", "1,234.5": "1234.5", "1/2 cup": "0.5 cup", "1 m/m": "1 m/m", "5 eV": "5 eV", "2 e": "2 e",
		"1 mu0": "1 mu0", "3 GiB": "3 GiB", "1 Qm": "1 Qm", "1 kcali": "1 kcali", "2 acres": "2 acre", "1 m2": "1 m^2",

		"1,234 m": "error: write 1.234 or 1234", "3 metr": `error: position 3: unknown unit "metr"; did you mean "metre"?`,
		"1 µm/xyzzy": "error: position 6", "m": "error: a number is missing", "NaN": "error: a number is missing",
		"1 m/": "error: a unit is missing", "1 (m": "error: ) is missing", "1h30m": "error: unexpected", "5 ft 3 kg": "error: unexpected",
		"1e5000": "error: limit on exponents", "1 m^101": "error: limit on the power", "1 m^(1/0)": "error: division by zero",
		"1 " + strings.Repeat("(", 30) + "m": "error: limit on the nesting", "1 +- -2": "error: negative", "1 mbit": "error: unknown unit",
	} {
		cases = append(cases, [2]string{show(units.Parse(text)), want})
	}
	expect(t, cases)
}

func TestConvert(t *testing.T) {
	to := func(from, unit string) string { return show(q(from).To(u(unit))) }
	expect(t, [][2]string{
		{to("3 m", "nm"), "3e9 nm"}, {to("3 nm", "m"), "3e-9 m"}, {to("2.50 g", "kg"), "0.00250 kg"}, {to("10010 m", "km"), "10.01 km"},
		{to("0 degC", "degF"), "32 °F"}, {to("25 degC", "K"), "298.15 K"}, {to("23.5 +- 0.1 degC", "degF"), "74.30 ± 0.18 °F"},
		{to("10 deltaC", "degF"), "18 deltaF"}, {to("1 J/(kg degC)", "J/(kg K)"), "1 J/(kg K)"}, {to("5 degC", "deltaC"), "error: a difference"},
		{to("100 km/h", "m/s"), "27.7778 m/s"}, {to("1.2345678 km", "mi"), "0.76712487 mi"}, {to("1000 m", "mi"), "0.621371 mi"},
		{to("60 rpm", "Hz"), "1 Hz"}, {to("60 rpm", "rad/s"), "6.28319 rad/s"}, {to("1 Hz", "rad/s"), "6.28319 rad/s"},
		{to("360 deg/s", "Hz"), "1 Hz"}, {to("1 Hz", "1/s"), "1 s^-1"}, {to("1 deg", "arcsec"), "3600 ″"},
		{to("16.0 +- 0.3 m", "km"), "0.0160 ± 0.0003 km"}, {to("<5 mg", "g"), "<0.005 g"}, {to("1 KiB", "bit"), "8192 bit"},
		{to("2.7 Hartree*Nav", "kcal/mol"), "1694.28 kcal/mol"}, {to("0.856", "%"), "85.6 %"},
		{to("1 m", "s"), "error: m (length) and s (time)"}, {to("1 m/s^2", "kg"), "error: incompatible"}, {to("3 dB", "%"), "error: incompatible"},
		{show(q("2.7 Hartree*Nav").ToBase()), "7.08885e6 kg m^2/(s^2 mol)"}, {show(q("3 dB").ToBase()), "error: logarithmic"},
		{q("47000 ohm").BestPrefix().String(), "47 kΩ"}, {q("0.00042 kg").BestPrefix().String(), "420 mg"},
		{q("2048 KiB").BestPrefix().String(), "2 MiB"}, {q("5000 ft").BestPrefix().String(), "5000 ft"},
		{fmt.Sprint(q("314159 s").Split(u("d"), u("h"), u("min"), u("s"))), "[3 d 15 h 15 min 59 s] <nil>"},
		{units.FromDuration(1500 * time.Millisecond).String(), "1.5 s"},
	})
}

func TestArithmetic(t *testing.T) {
	x := q("16.0 +- 0.3 m")
	rise, _ := q("30 degC").Sub(q("20 degC"))
	expect(t, [][2]string{
		{show(q("10 m").Add(q("10 km"))), "10010 m"}, {show(q("2.50 m").Add(q("2.50 m"))), "5.00 m"},
		{show(x.Sub(x)), "0 ± 0 m"}, {show(x.Div(x)), "1 ± 0"}, {show(x.Sub(q("16.0 +- 0.3 m"))), "0.0 ± 0.4 m"},
		{show(x.Mul(q("12.5 +- 0.2 m"))), "200 ± 5 m^2"}, {show(x.Pow(q("2"))), "256 ± 10 m^2"},
		{show(q("60 km/h").Mul(q("30 min"))), "30 km"}, {show(q("5 mg/kg").Mul(q("70 kg"))), "350 mg"},
		{show(q("50 %").Mul(q("10 m"))), "5 m"}, {show(q("2").Mul(q("40 %"))), "80 %"}, {show(q("2").Div(q("50 %"))), "4"},
		{show(q("1").Div(q("3 s"))), "0.333333 s^-1"}, {show(q("1 m").Div(q("0 s"))), "error: division by zero"},
		{show(q("16 m^2").Sqrt()), "4 m"}, {show(q("1 ha").Sqrt()), "100 m"}, {show(q("2").Sqrt()), "1.41421"},
		{show(q("-8 m^3").Pow(q("1/3"))), "-2 m"}, {show(q("-1").Sqrt()), "error: negative"}, {show(q("10").Pow(q("5000"))), "error: limit"},
		{show(q("30 deg").Sin()), "0.5"}, {show(q("180 deg").Sin()), "0"}, {show(q("60 deg").Cos()), "0.5"}, {show(q("1").Sin()), "0.841471"},
		{show(q("45 deg").Tan()), "1"}, {show(q("90 deg").Tan()), "error: infinite"}, {show(q("1 m").Sin()), "error: incompatible"},
		{q("-2.50 V").Abs().String(), "2.50 V"}, {q("<5 V").Neg().String(), ">-5 V"},
		{rise.String(), "10 deltaC"}, {show(rise.To(u("K"))), "10 K"}, {show(q("20 degC").Add(q("5 K"))), "25 °C"},
		{show(q("4186 J/(kg degC)").Mul(rise)), "41860 J/kg"}, {show(q("2 degC/min").Mul(q("5 min"))), "10 deltaC"},
		{show(q("20 degC").Add(q("5 degC"))), "error: cannot be added"}, {show(q("20 degC").Mul(q("2"))), "error: point on a scale"},
		{show(q("3 dB").Add(q("3 dB"))), "error: logarithmic"}, {show(q("<5 mg").Mul(q("2"))), "error: a bound"},
		{show(q("1 m").Add(q("1 kg"))), "error: m (length) and kg (mass)"},
		{fmt.Sprint(q("1 km").Cmp(q("1 mi"))), "-1 <nil>"}, {fmt.Sprint(q("0 degC").Cmp(q("32 degF"))), "0 <nil>"},
		{show(units.New(math.NaN(), u("m"))), "error: not a finite"}, {show(units.New(6.022e23, units.Unit{})), "6.022e23"},
	})
}

func TestConversionKeepsItsFullValue(t *testing.T) {
	for unit, want := range map[string]float64{"kcal/mol": 1694.2757596034764, "kg m^2/s^2/mol": 7088849.77818} {
		if got, err := q("2.7 Hartree*Nav").To(u(unit)); err != nil || math.Abs(got.Float64()/want-1) > 1e-6 {
			t.Errorf("got %v %s, %v", got.Float64(), unit, err)
		}
	}
}

func TestNothingIsGuessed(t *testing.T) {
	then := func(first units.Quantity, err error) units.Quantity {
		if err != nil {
			t.Fatal(err)
		}
		return first
	}
	expect(t, [][2]string{
		{show(then(q("60 rpm").ToBase()).To(u("rad/s"))), "error: off by 2π"},
		{show(then(q("10 N m").Mul(q("60 rpm"))).To(u("W"))), "error: off by 2π"},
		{show(then(q("10 N m").Mul(then(q("60 rpm").To(u("rad/s"))))).To(u("W"))), "62.8319 W"},
		{show(then(q("6.28").Mul(q("1 Hz"))).To(u("rad/s"))), "error: off by 2π"},
		{show(then(q("2 J s").Mul(q("3 Hz"))).To(u("J"))), "6 J"},
		{show(then(q("2").Mul(q("30 rpm"))).To(u("rad/s"))), "6.28319 rad/s"},
		{show(q("20 degC").Sub(then(q("10 degC").To(u("K"))))), "10 deltaC"},
		{show(then(q("300 K").Sub(q("290 K"))).To(u("degC"))), "error: a temperature or a difference"},
		{show(then(q("300 K").Sub(q("290 K"))).To(u("deltaF"))), "18 deltaF"},
		{fmt.Sprint(q("<0.05").Cmp(q("0.05"))), "-1 <nil>"}, {fmt.Sprint(q("<0.05").Cmp(q("0.01"))), "0 <0.05 may be above or below 0.01"},
	})
}

func TestStatistics(t *testing.T) {
	var lengths []units.Quantity
	for _, s := range []string{"12.3", "12.5", "12.1", "12.4", "12.2"} {
		lengths = append(lengths, q(s+" +- 0.1 m"))
	}
	expect(t, [][2]string{
		{show(units.Sum(lengths...)), "61.50 ± 0.22 m"}, {show(units.Mean(lengths...)), "12.30 ± 0.07 m"},
		{show(units.StdDev(lengths...)), "0.158114 m"}, {show(units.Mean(q("10 degC"), q("68 degF"))), "15 ± 5 °C"},
		{show(units.StdDev(q("1"))), "error: two values"}, {show(units.Mean()), "error: one value"},
	})
}

func TestRounding(t *testing.T) {
	computed := func(text string) string { return show(q(text).Mul(q("1"))) }
	expect(t, [][2]string{
		{computed("0.827 +- 0.119"), "0.83 ± 0.12"}, {computed("0.827 +- 0.367"), "0.8 ± 0.4"}, {computed("0.827 +- 0.0961"), "0.83 ± 0.10"},
		{q("1.005").Places(2).String(), "1.01"}, {q("-0.004").Places(2).String(), "0.00"}, {q("45").Figures(3).String(), "45.0"},
		{q("9.996e3").Figures(3).String(), "1.00e4"}, {q("0.04 +- 3").Places(0).String(), "0 ± 3"},
		{q("1.2345 +- 0.0004").Places(2).String(), "1.2345 ± 0.0004"},
	})
}

func TestConstantsAndOwnUnits(t *testing.T) {
	system, err := units.System{}.Define("furlong", "201.168 m")
	if err != nil {
		t.Fatal(err)
	}
	race, _ := system.Parse("8 furlongs")
	g, _ := units.Constant("Grav")
	again, _ := units.Constant("Grav")
	_, undefined := system.Define("none", "0 m")
	expect(t, [][2]string{
		{show(race.To(u("mi"))), "1 mi"}, {show(units.Parse("8 furlong")), "error: unknown unit"}, {show(race, undefined), "error: above zero"},
		{g.String(), "6.67430(15)e-11 m^3/(kg s^2)"}, {show(g.Div(again)), "1 ± 0"},
		{show(units.Constant("hbar")), "1.05457181764616e-34 J s"}, {show(units.Constant("pi")), "3.14159265358979"},
		{show(units.Constant("Grv")), `error: did you mean "Grav"`}, {system.Search("furl")[0].Definition, "201.168 m"},
	})
	var e *units.Error
	if _, err := units.Parse("1 m/xyzzy"); !errors.Is(err, units.ErrUnknownUnit) || !errors.As(err, &e) || e.Column != 5 {
		t.Errorf("got %#v", err)
	}
}

func anyUnit() *rapid.Generator[string] {
	var symbols []string
	for _, info := range (units.System{}).Search("") {
		symbols = append(symbols, info.Symbol)
	}
	factor := rapid.Custom(func(t *rapid.T) string {
		symbol := rapid.SampledFrom(symbols).Draw(t, "symbol")
		prefixed := rapid.SampledFrom([]string{"k", "m", "µ", "f", "G"}).Draw(t, "prefix") + symbol
		if _, err := units.ParseUnit(prefixed); err == nil {
			symbol = prefixed
		}
		return symbol + rapid.SampledFrom([]string{"", "", "^2", "^-1", "^(1/2)"}).Draw(t, "power")
	})
	return rapid.Map(rapid.SliceOfN(factor, 0, 3), func(factors []string) string { return strings.Join(factors, "*") })
}

func TestPrintThenParse(t *testing.T) {
	textest.Seed(t)
	number := rapid.StringMatching(`(<|≥)?-?[0-9]{1,7}(\.[0-9]{1,9})?(\([0-9]{1,2}\))?(e-?[0-9]{1,2})?|[0-9]{1,3}\.[0-9] ± 0\.[0-9]{1,3}`)
	rapid.Check(t, func(t *rapid.T) {
		first := q(number.Draw(t, "number") + " " + anyUnit().Draw(t, "unit"))
		second, err := units.Parse(first.String())
		if err != nil || second.Reading() != first.Reading() || fmt.Sprint(second.Unit().Factors()) != fmt.Sprint(first.Unit().Factors()) {
			t.Fatalf("%s came back as %s, %v", first, second, err)
		}
	})
}

func TestConversionRoundTrip(t *testing.T) {
	textest.Seed(t)
	rapid.Check(t, func(t *rapid.T) {
		start := q(rapid.StringMatching(`-?[1-9][0-9]{0,5}\.[0-9]{1,4}`).Draw(t, "number") + " " + anyUnit().Draw(t, "unit"))
		base, err := start.ToBase()
		if err != nil {
			t.Skip(err) // a level
		}
		if back, err := base.To(start.Unit()); err != nil || back.Rat().Cmp(start.Rat()) != 0 {
			t.Fatalf("%s came back from %s as %s, %v", start, base, back, err)
		}
	})
}

func FuzzParse(f *testing.F) {
	for _, s := range []string{"9.81 m/s^2", "6.674 30(15)e-11", "(1.2 ± 0.1)e3 (GeV/c^2)^-2", "<5 mg", "1,5 ° C", "1/3 Hz^(1/2)", "2 m ± 5%"} {
		f.Add(s)
	}
	f.Fuzz(func(t *testing.T, text string) {
		first, err := units.Parse(text)
		if err != nil {
			return
		}
		_, _ = first.BestPrefix().ToBase()
		_, _ = first.Sqrt()
		if second, err := units.Parse(first.String()); err != nil && !strings.Contains(err.Error(), "limit") || err == nil && second.String() != first.String() {
			t.Errorf("%q prints as %q, which reads as %q, %v", text, first, second, err)
		}
	})
}

func Example() {
	speed, _ := units.Parse("100 km/h")
	perSecond, _ := units.ParseUnit("m/s")
	speed, _ = speed.To(perSecond)
	fmt.Println(speed, "or", speed.Figures(3))
	// Output: 27.7778 m/s or 27.8 m/s
}
