package snippets_test

import (
	"fmt"
	"math"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/testkit/textest"
	"github.com/texsnip/snip/snippets"
	"github.com/texsnip/snip/units"
)

func TestEveryUnitBuildsInEveryStyle(t *testing.T) {
	t.Parallel()
	var all snippets.Blocks
	for _, info := range (units.System{}).Search("") {
		all = append(all, snippets.Inline{
			snippets.Quantity{Value: must(units.Parse("1.5 " + info.Symbol))}, snippets.Text(", "),
			snippets.Math{Content: snippets.Quantity{Value: must(units.Parse("2 +- 1 " + info.Symbol + "^2/ft"))}},
		})
	}
	for _, text := range []string{"<1 µs", "≈3 KiB/s", "1 µΩ^(1/2)", "1.20(4)e-3 °", "-12345.678 m", "30 arcmin", "5 arcsec"} {
		all = append(all, snippets.Quantity{Value: must(units.Parse(text))})
	}
	forms := []string{
		"5 mg/10 mL", "3 × 15 min", "110/70 mmHg", "10–20 mg", "5.2 +0.3 -0.2 GeV", "(5.2 +0.3 -0.2)e3 m/s", "125.3 ± 0.4 (stat.) ± 0.5 (syst.) GeV",
		"12°34′56″", "-0°30′", "≈12°34′", "12°34′56″ ± 2″", "-5 ft 11 in", "≲5 mg", "≳5", "5 +1 -2°", "4 R&D_units/#", "7 cells/10^3 µL",
	}
	_, spellings, _ := strings.Cut(string(must(os.ReadFile("../units/testdata/spellings.tsv"))), "\n")
	for line := range strings.Lines(spellings) {
		forms = append(forms, "3 "+strings.TrimSpace(strings.Split(line, "\t")[1]))
	}
	for _, text := range forms {
		q := snippets.Quantity{Value: must(units.System{}.Lenient(nil).Parse(text))}
		all = append(all, snippets.Inline{q, snippets.Text(", "), snippets.Math{Content: q}})
	}
	for _, style := range []string{"siunitx", "siunitx2", "units", "plain"} {
		t.Run(style, func(t *testing.T) {
			t.Parallel()
			preamble := textest.T1
			if style == "siunitx2" {
				preamble += `\usepackage{siunitx}[=v2]`
			}
			source := textest.Article(preamble, written(t, snippets.Config{UnitStyle: style}, all))
			built := textest.Build(t, "", source)
			built.Text = strings.ReplaceAll(built.Text, "◦", "°") // as the ring of the maths font reads
			built.Shows(t, "1.5 Pa", "1.5 psi", "12 345.678",
				"5 mg/10 mL", "110/70 mmHg", "3 m.w.e.", "3 person-years", "4 R&D_units/#", "3 W/mK", "−5 ft 11 in", "−0°30")
		})
	}
}

func TestStyleFollowsTheDocument(t *testing.T) {
	t.Parallel()
	for preamble, want := range map[string]string{
		`\usepackage{physics}`: `\SI{`, `\usepackage{units}`: `\unitfrac[`, `\usepackage[spanish]{babel}`: `\qty{`,
	} {
		source := must(fill(snippets.Config{}, "t", document("{article}", preamble, `<< quantity "3 m/s" >> << quantity "<5 mg" >> << .d >>`), map[string]any{"d": 1500 * time.Millisecond}))
		if !strings.Contains(source, want) {
			t.Errorf("%s lacks %s", source, want)
		}
		textest.Build(t, "", source).Shows(t, "<5 mg")
	}
}

func TestLocaleReachesThePage(t *testing.T) {
	t.Parallel()
	c := snippets.Config{Numbers: must(funcs.Locale("de"))}
	f := snippets.Blocks{
		snippets.Quantity{Value: must(units.Parse("12345.5 m"))},
		snippets.Table{Data: csv("a,b\nx,1234.5\ny,2.25\n"), GroupDigits: map[string]bool{"": true}},
	}
	textest.Build(t, "", textest.Article("", written(t, c, f))).Shows(t, "12.345,5 m", "1.234,5", "2,25")
}

func TestNoGapFollowsADecimalComma(t *testing.T) {
	t.Parallel()
	const body = `<< $rows := list (dict "x" -12.5 "y" 0.1) (dict "x" 3.25 "y" 0.9) >><< $rows | table >>\par<< $rows | plot >>`
	source := must(fill(snippets.Config{Numbers: must(funcs.Locale("de"))}, "t", document("{article}", "", body), nil))
	page := textest.Build(t, "pdflatex", source).Text
	for _, number := range []string{"12,5", "3,25", "0,4"} { // the last is a tick
		if !strings.Contains(page, number) {
			t.Errorf("%s is not in one piece:\n%s", number, page)
		}
	}
}

func TestDocumentHasOneDecimalMark(t *testing.T) {
	t.Parallel()
	const body = `<< macros (dict "x" 4.75) >>\val{x}; << formatFloat 2 6.5 >>; << quantity "9.81 m" >>;
		<< list (dict "a" 1.25) (dict "a" 2.5) | table >> << list (dict "a" 7.25) (dict "a" 8.5) | table "align" "siunitx" >>`
	const preamble = `\usepackage[locale=DE]{siunitx}`
	for name, c := range map[string]struct {
		numbers funcs.NumberFormat
		want    string
	}{
		"of the document": {want: "4,75 6,50 9,81 1,25 7,25"},
		"of the locale":   {numbers: must(funcs.Locale("en")), want: "4.75 6.50 9.81 1.25 7.25"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			source := must(fill(snippets.Config{Numbers: c.numbers}, "t", document("{article}", preamble, body), nil))
			textest.Build(t, "pdflatex", source).Shows(t, strings.Fields(c.want)...)
		})
	}
}

func TestDecimalMarkUnderAnActionDrawsAWarning(t *testing.T) {
	var said string
	c := snippets.Config{Warn: func(message string) { said += message }}
	must(fill(c, "t", document("{article}", `\usepackage{siunitx}<< if false >>\sisetup{locale=DE}<< end >>`, `<< formatFloat 1 2.5 >>`), nil))
	if !strings.Contains(said, "Config.Numbers") {
		t.Errorf("the warnings are %q", said)
	}
}

func TestSiunitxGetsNoSeparators(t *testing.T) {
	for _, tag := range []string{"en", "de", "fr", "de-CH"} {
		got, err := fill(snippets.Config{Numbers: must(funcs.Locale(tag))}, "t", `\num{<< formatInt 1234 >>}\num{<< formatFloat 1 -1234.5 >>}\num{<< raw "1.5" >>}`, nil)
		if got != `\num{1234}\num{-1234.5}\num{1.5}` || err != nil {
			t.Errorf("%s: got %s, %v", tag, got, err)
		}
	}
}

func TestUncertaintyKeepsItsPlaces(t *testing.T) {
	for text, want := range map[string]string{
		"0.04 +- 3 m":     `(0.04\ensuremath{{}\pm{}}3)\ensuremath{\,\unit{\metre}}`,
		"1°2′3.5″ ± 2″":   `\ang{1}\ang{;2;}(3.5\ensuremath{{}\pm{}}2)\ensuremath{\unit{\arcsecond}}`,
		"3 +- 0.04":       `3\ensuremath{{}\pm{}}0.04`,
		"(1.25 +- 0.1)e3": `(1.25\ensuremath{{}\pm{}}0.1)\ensuremath{{}\times10^{3}}`,
		"0.04 +- 3.00 m":  `\qty[separate-uncertainty]{0.04 +- 3.00}{\metre}`,
	} {
		got, err := snippets.Quantity{Value: must(units.Parse(text))}.LaTeX()
		if string(got) != want || err != nil {
			t.Errorf("%s: got %s, %v; want %s", text, got, err, want)
		}
	}
}

func TestBracketsLeaveOtherValuesAlone(t *testing.T) {
	calls := []string{
		`quantity %s "7.5 m"`, `quantity %s "<5 mg"`, `quantity %s "5.2 +0.3 -0.2 GeV"`, `quantity %s "5 ft 11 in"`,
		`quantity %s "10–20 mg"`, `num %s 7.5`, `num %s "$7.50"`, `percent %s 0.5`, `quantityRange %s "1 m" "2 m"`,
	}
	for _, call := range calls {
		action := "<< " + call + " >>"
		want := must(fill(snippets.Config{}, "t", fmt.Sprintf(action, ""), nil))
		got, err := fill(snippets.Config{}, "t", fmt.Sprintf(action, `"uncertainty" "brackets"`), nil)
		if got != want || err != nil {
			t.Errorf("%s: got %s, %v; want %s", call, got, err, want)
		}
	}
}

func ExampleQuantityFormat() {
	engineering := func(v float64) string {
		power := math.Floor(math.Log10(v)/3) * 3
		return fmt.Sprintf("%.3fe%.0f", v/math.Pow(10, power), power)
	}
	resistance, _ := units.Parse("47000 ohm")
	fmt.Println(snippets.Quantity{Value: resistance, QuantityFormat: snippets.QuantityFormat{Format: engineering}}.LaTeX())
	// Output: \qty{47.000e3}{\ohm} <nil>
}
