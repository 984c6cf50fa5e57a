package units_test

import (
	"fmt"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/texsnip/snip/internal/testkit/textest"
	"github.com/texsnip/snip/units"
)

var lenient = units.System{}.Lenient(nil)

// converted reads text, converts it unless the unit is empty, and adds what it was told.
func converted(text, unit string) string {
	var told []string
	system := units.System{}.Lenient(func(message string) { told = append(told, message) })
	result, err := system.Parse(text)
	if err == nil && unit != "" {
		var to units.Unit
		if to, err = lenient.ParseUnit(unit); err == nil {
			result, err = result.To(to)
		}
	}
	return strings.Join(append([]string{show(result, err)}, told...), " | ")
}

func expectConverted(t *testing.T, cases [][3]string) {
	t.Helper()
	var shown [][2]string
	for _, c := range cases {
		shown = append(shown, [2]string{converted(c[0], c[1]), c[2]})
	}
	expect(t, shown)
}

func TestFactorsStay(t *testing.T) {
	expectConverted(t, [][3]string{
		{"5 mg/10 mL", "", "5 mg/10 mL"}, {"5 mg/10 mL", "g/L", "0.5 g/L"}, {"5 mg/(10 mL)", "g/L", "0.5 g/L"}, {"240 mg/12 h", "mg/h", "20 mg/h"},
		{"3 × 15 min", "", "3 × 15 min"}, {"3 x 15 min", "min", "45 min"}, {"6 L/100km", "mL/km", "60 mL/km"}, {"2 g per 100 g", "%", "2 %"},
		{"0.06 L/km", "L/100 km", "6 L/100 km"}, {"5 /100 000 h", "1/h", "5e-5 h^-1"}, {"5 g/10^3 L", "mg/L", "5 mg/L"}, {"5 g/1.5 L", "g/3 L", "10 g/3 L"},
		{"5 g/0 L", "", "error: cannot be zero"}, {"5 m 10", "", "error: unexpected"}, {"5 m0", "", "error: unexpected"}, {"5 m ()", "", "error: a unit is missing"},
	})
	dose := q("5 mg/10 mL")
	expect(t, [][2]string{
		{show(dose.Mul(q("20 mL"))), "10 mg"}, {show(q("2").Mul(dose)), "10 mg/10 mL"}, {show(q("15 mg").Div(dose)), "30 mL"},
		{show(dose.Add(q("1 g/L"))), "15 mg/10 mL"}, {show(dose.Pow(q("2"))), "0.25 mg^2/mL^2"},
	})
}

func TestForms(t *testing.T) {
	expectConverted(t, [][3]string{
		{"110/70 mmHg", "kPa", "14.66546261565/9.33256711905 kPa"}, {"230/400 V", "kV", "0.23/0.4 kV"}, {"1.5/2.5 V", "", "1.5/2.5 V"},
		{"110/70", "", "1.57143"}, {"3/16 in", "", "0.1875 in"}, {"15/64 in", "", "0.234375 in"}, {"120/64 mmHg", "", "120/64 mmHg"}, {"1/250 s", "", "0.004 s"},
		{"1 1/2 in", "", "1.5 in"}, {"-1 1/2 in", "", "-1.5 in"}, {"1-1/2 in", "", "1.5 in"},

		{"10–20 mg", "g", "0.01 to 0.02 g"}, {"1 mg–5 mg", "", "1 to 5 mg"}, {"500 mg to 1 g", "", "500 to 1000 mg"}, {"-5--2 °C", "degF", "23 to 28.4 °F"},
		{"1 m s-1 - 2 m s-1", "", "1 to 2 m/s"}, {"5 kg-1 g", "", "5 kg^-1 g"}, {"500 g-1 kg", "", "500 to 1000 g"}, {"1e-5 C", "", "1e-5 C"}, {"5 m-2 s-1", "", "5 m^-2 s^-1"}, {"~10-20%", "", "≈10 to 20 %"},
		{"1–2 × 10^3 m", "", "error: which ends"}, {"<1-2 m", "", "error: cannot have a bound"}, {"1 m to 2 s", "", "error: unexpected"},

		{"5.2 +0.3 -0.2 GeV", "MeV", "5200 +300 -200 MeV"}, {"5.2-0.2+0.3 GeV", "", "5.2 +0.3 -0.2 GeV"}, {"5.2^{+0.3}_{-0.2}", "", "5.2 +0.3 -0.2"},
		{"20 +1/-2 °C", "degF", "68.0 +1.8 -3.6 °F"}, {"5.2 +0.3 -0.2 × 10^3 m", "", "5.2e3 +0.3e3 -0.2e3 m"}, {"5.2 +0.3 GeV", "", "error: unexpected"},
		{"125.3 ± 0.4 ± 0.5 GeV", "TeV", "0.1253 ± 0.0004 ± 0.0005 TeV"}, {"10 ± 1 ± 0.1 in", "cm", "25.40 ± 2.54 ± 0.25 cm"},
		{"5.0 ± 0.4 (stat) +0.5 -0.2 (syst) pb", "fb", "5000 ± 400 (stat) +500 -200 (syst) fb"},

		{"400 ppm ± 2%", "", "400 ± 8 ppm"}, {"4.7 ± 5% kΩ", "", "4.70 ± 0.24 kΩ"}, {"40 % ± 2%", "", "40 ± 2 %"}, {"40 ± 2 % RH", "", "40 ± 2 % RH"},
		{"4 ± 1 % yr-1", "", "4 ± 1 %/yr"}, {"6.67 ± 0.02 × 10^-11 m", "", "(6.67 ± 0.02)e-11 m"}, {"1.000 ± 2 × 10^-3 m", "", "1.000 ± 0.002 m"},
		{"1.2 ± 0.3e3", "", "1.2 ± 300 | in 1.2 ± 0.3e3 the exponent is the uncertainty's alone; for both, write (1.2 ± 0.3)e3"},

		{"12°34′56″", "arcsec", "45296 ″"}, {`-0°30'`, "deg", "-0.5 °"}, {"5 h 30 min", "min", "330 min"}, {"5 ft 11 in", "cm", "180.34 cm"},
		{`5'11"`, "", "5 ft 11 in"}, {"-1 h 30 min", "h", "-1.5 h"}, {"5 ft 1/2 in", "in", "60.5 in"}, {"1 h 30 min ± 2 min", "min", "90.0 ± 2.0 min"},
		{"30 min 5 h", "", "error: unexpected"}, {"1.5 h 30 min", "", "error: only the last"},

		{"10^6 /mL", "", "1e6 mL^-1"}, {"<10⁻³ m", "", "<1e-3 m"}, {"∼5 mg", "", "≈5 mg"}, {"≲5 mg", "g", "≲0.005 g"},
	})
}

func TestArithmeticOnForms(t *testing.T) {
	lopsided := q("5.2 +0.3 -0.2 GeV")
	expect(t, [][2]string{
		{show(q("10–20 mg/kg").Mul(q("70 kg"))), "700 to 1400 mg"}, {show(q("1 m").Sub(q("10–20 cm"))), "0.8 to 0.9 m"},
		{show(q("110/70 mmHg").Add(q("10 mmHg"))), "120/80 mmHg"}, {show(lopsided.Mul(q("-2"))), "-10.4 +0.4 -0.6 GeV"},
		{show(q("10.0 ± 0.4 ± 0.6 m").Div(q("2"))), "5.00 ± 0.20 ± 0.30 m"}, {show(q("5 h 30 min").Mul(q("2"))), "11 h"},
		{lopsided.Neg().String(), "-5.2 +0.2 -0.3 GeV"}, {q("-3 to 2 V").Abs().String(), "0 to 3 V"}, {q("1 h 5 min").Neg().String(), "-1 h 5 min"},
		{q("1.26–2.34 m").Places(1).String(), "1.3 to 2.3 m"}, {q("1 min 59.96 s").Places(1).String(), "2 min 0.0 s"},
		{lopsided.WithoutUncertainty().String(), "5.2 GeV"}, {fmt.Sprint(q("1 ± 0.3 ± 0.4").Uncertainty()), "0.5"},

		{show(q("1–2 m").Add(q("1–2 m"))), "error: is a range, so this has no single meaning"}, {show(q("1").Div(q("1–2 m"))), "error: is a range"},
		{show(lopsided.Add(q("1.0 ± 0.1 GeV"))), "error: asymmetric"}, {show(q("230/400 V").Sqrt()), "error: is a pair"},
		{show(units.Sum(q("1 ± 0.3 ± 0.4"), q("1"))), "error: several uncertainties"},
		{fmt.Sprint(q("1–2 m").Cmp(q("3 m"))), "-1 <nil>"}, {fmt.Sprint(q("1–4 m").Cmp(q("3 m"))), "0 1 to 4 m may be above or below 3 m"},
	})
}

func TestSpellingsWithTwoReadings(t *testing.T) {
	expectConverted(t, [][3]string{
		{"250 Calories", "kJ", "1046 kJ"}, {"250 calories", "kJ", "1.046 kJ"}, {"25 degrees C", "K", "298.15 K"},
		{"12000 × g", "", "12000 ×g"}, {"12000 × g", "kg", "error: incompatible"}, {"45 % RH", "", "45 % RH"}, {"45 % RH", "%", "error: incompatible"},
		{"3V3", "", "error: decimal point"}, {"4k7", "", "error: decimal point"}, {"5m2", "", "5 m^2"}, {"5 W/m2K", "W/(m^2 K)", "5 W/(m^2 K)"},
		{"1000 cycles", "", "1000 cycles"}, {"60 cycles/s", "Hz", "60 Hz"}, {"0.35 m3/m3", "", "0.35 m^3/m^3"}, {"0.35 m3/m3", "%", "35 %"}, {"3 dB(A)", "", "3 dB(A)"},

		{"1500 nt", "", "1500 nt"}, {"1500 nt", "g", "1.5 g | nt is read as the nanotonne, not as nucleotides"}, {"1500 nanotonnes", "g", "1.5 g"},
		{"0.6 W/mK", "", "0.6 W/mK"}, {"0.6 W/mK", "W/K", "600 W/K | mK is read as the millikelvin, not as metres times kelvins, m K"}, {"6 mK", "K", "0.006 K"},
		{"1 hbar um/ms", "", "1 ħ µm/ms"}, {"9.81 ms^-2", "", "9.81 ms^-2"}, {"2 RH", "H", "2e27 H | RH is read as the ronnahenry; --define RH makes it a unit of its own"},
		{"3 km/s Mpc-1", "m/s/Mpc", "3000 m/(s Mpc) | the slash in 3 km/s Mpc-1 is read as ending before Mpc"},
	})
}

func TestUnknownUnits(t *testing.T) {
	l := func(text string) units.Quantity {
		quantity, err := lenient.Parse(text)
		if err != nil {
			t.Fatal(err)
		}
		return quantity
	}
	dollars, _ := units.System{}.Declare("USD")
	dollars, _ = dollars.Define("cent", "0.01 USD")
	price, _ := dollars.Parse("2 kUSD/MWh")
	cents, _ := dollars.ParseUnit("cent/kWh")
	expect(t, [][2]string{
		{show(l("30 tokens/s").Mul(q("2 min"))), "3600 tokens"}, {show(l("30 tokens").Mul(l("2 ms/token"))), "60 ms"},
		{show(l("2 CFU/mL").To(l("1 CFU/L").Unit())), "2000 CFU/L"}, {show(l("2 apples").Mul(l("3 pears"))), "6 apples pears"},
		{show(l("2 apples").Add(l("3 pears"))), "error: incompatible"}, {show(l("2 apples").Add(q("3"))), "error: incompatible"},
		{show(units.Parse("2 apples")), "error: unknown unit"}, {show(lenient.Strict().Parse("2 apples")), "error: unknown unit"},
		{show(price.To(cents)), "200 cent/kWh"}, {show(price.To(u("1/J"))), "error: incompatible"},
		{converted("3 KB/Mhz", ""), `3 KB/Mhz | unknown unit "KB" (did you mean "kB"?) and "Mhz" (did you mean "MHz"?): it prints as typed, and converts to no other; --define KB --define Mhz declares it`},
		{show(units.Parse("3 Nm")), `error: did you mean "N m"`}, {show(units.Parse("3 mPas")), `error: did you mean "mPa s"`},
	})
}

// Each spelling prints as typed, or else as the unit that it surely is.
func TestSpellingsOfEightFields(t *testing.T) {
	file, err := os.ReadFile("testdata/spellings.tsv")
	if err != nil {
		t.Fatal(err)
	}
	_, rows, _ := strings.Cut(string(file), "\n")
	for row := range strings.Lines(rows) {
		fields := strings.Split(strings.TrimSuffix(row, "\n"), "\t")
		if got := readingOf(fields[1]); got != strings.Join(fields[2:], "\t") {
			t.Errorf("%s is read as %q, want %q", fields[1], got, fields[2:])
		}
	}
}

// readingOf gives a unit as it prints, its size, and the warning that computing with it draws.
func readingOf(spelling string) string {
	warning := "-"
	system := units.System{}.Lenient(func(message string) {
		if warning = "doubt"; strings.HasPrefix(message, "unknown") {
			warning = "unknown"
		}
	})
	one, err := system.Parse("1 " + spelling)
	if err != nil {
		return err.Error()
	}
	size := "level"
	if base, err := one.ToBase(); err == nil {
		size = base.Figures(4).Reading().Value + fmt.Sprintf("e%d ", base.Figures(4).Reading().Exponent) + base.Unit().String()
		size = strings.TrimSpace(strings.Replace(size, "e0 ", " ", 1))
	}
	return one.Unit().String() + "\t" + size + "\t" + warning
}

// meaning is all that a quantity says.
func meaning(text string) (string, bool) {
	quantity, err := lenient.Parse(text)
	if err != nil {
		return "", false
	}
	said := quantity.String()
	for _, part := range quantity.Parts() {
		said += fmt.Sprint(" ", part.Rat(), " ", part.Uncertainty())
	}
	return said, true
}

// A character is used or printed if another in its place makes a difference.
func TestEveryCharacterIsAccountedFor(t *testing.T) {
	textest.Seed(t)
	numbers := []string{"1", "2", "5", "10", "12", "15", "70", "100", "1.5", "0.3", "2e3", "10^3", "1/2"}
	words := []string{"m", "mg", "mL", "s", "h", "min", "ft", "in", "V", "%", "°", "′", "″", "ppm", "kΩ", "tokens", "CO2", "dB(A)", "(stat)"}
	joints := []string{" ", " ", " ", " ", "", "/", "/", " × ", "*", "·", "-", "–", " to ", " per ", " ± ", " +", " -", "^", "(", ")", "²"}
	others := map[rune]string{'/': "*", '±': "×", '%': "‰", '°': "K", '′': "K", '″': "K", '²': "³", '<': ">", 'Ω': "K"}
	dividesByOne := regexp.MustCompile(`^/ *1\b`)
	rapid.Check(t, func(t *rapid.T) {
		for range 30 { // most texts are refused, which is quick
			text := rapid.SampledFrom([]string{"", "", "<", "-"}).Draw(t, "start") + rapid.SampledFrom(numbers).Draw(t, "number")
			for range rapid.IntRange(1, 4).Draw(t, "length") {
				text += rapid.SampledFrom(joints).Draw(t, "joint") + rapid.SampledFrom(slices.Concat(numbers, words, words)).Draw(t, "piece")
			}
			before, ok := meaning(text)
			if !ok {
				continue
			}
			for i, r := range text {
				other := others[r]
				switch {
				case '0' <= r && r <= '9':
					other = "9"
				case 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z':
					other = "x"
				case other == "", r == '/' && dividesByOne.MatchString(text[i:]):
					continue
				}
				changed := text[:i] + other + text[i+len(string(r)):]
				if after, ok := meaning(changed); ok && after == before {
					t.Fatalf("%q and %q are both %s", text, changed, before)
				}
			}
			if first, _ := lenient.Parse(text); show(lenient.Parse(first.String())) != first.String() {
				t.Fatalf("%q prints as %q, which reads as %s", text, first, show(lenient.Parse(first.String())))
			}
		}
	})
}
