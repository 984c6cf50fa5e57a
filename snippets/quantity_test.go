package snippets_test

import (
	"fmt"
	"math"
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
			snippets.Math{Content: snippets.Quantity{Value: must(units.Parse("2 +- 1 " + info.Symbol + "^2/Qm"))}},
		})
	}
	for _, text := range []string{"<1 µs", "≈3 KiB/s", "1 µΩ^(1/2)", "1.20(4)e-3 °", "-12345.678 m", "30 arcmin", "5 arcsec"} {
		all = append(all, snippets.Quantity{Value: must(units.Parse(text))})
	}
	for _, style := range []string{"siunitx", "siunitx2", "units", "plain"} {
		t.Run(style, func(t *testing.T) {
			t.Parallel()
			preamble := textest.T1
			if style == "siunitx2" {
				preamble += `\usepackage{siunitx}[=v2]`
			}
			source := textest.Article(preamble, written(t, snippets.Config{UnitStyle: style}, all))
			textest.Build(t, "", source).Shows(t, "1.5 Pa", "1.5 psi", "12 345.678")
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

func TestSiunitxGetsNoSeparators(t *testing.T) {
	for _, tag := range []string{"en", "de", "fr", "de-CH"} {
		got, err := fill(snippets.Config{Numbers: must(funcs.Locale(tag))}, "t", `\num{<< formatInt 1234 >>}\num{<< formatFloat 1 -1234.5 >>}\num{<< raw "1.5" >>}`, nil)
		if got != `\num{1234}\num{-1234.5}\num{1.5}` || err != nil {
			t.Errorf("%s: got %s, %v", tag, got, err)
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
