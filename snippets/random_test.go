package snippets_test

import (
	"fmt"
	"iter"
	"log"
	"os"
	"slices"
	"strings"
	"testing"
	"text/template"

	"github.com/texsnip/snip/snippets"
)

func ExampleVariant() {
	exam, err := snippets.Config{Seed: new(2024)}.Parse("exam", "<< .name >>: << randInt 10 100 >> + << randInt 10 100 >>\n")
	if err != nil {
		log.Fatal(err)
	}
	for _, name := range []string{"s01", "s02", "s01"} {
		if err := exam.Execute(os.Stdout, snippets.Variant{Name: name, Data: map[string]any{"name": name}}); err != nil {
			log.Fatal(err)
		}
	}
	// Output:
	// s01: 78 + 60
	// s02: 68 + 59
	// s01: 78 + 60
}

// filled returns the output of a template, or else its error, and then its warnings.
func filled(text string, data any) string {
	var out, warnings strings.Builder
	c := snippets.Config{Warn: func(message string) { warnings.WriteString("\nwarning: " + message) }}
	t, err := c.Parse("t", text)
	if err == nil {
		err = t.Execute(&out, data)
	}
	if err != nil {
		return fmt.Sprint("error: ", err, warnings.String())
	}
	return out.String() + warnings.String()
}

// Documents that were printed with a seed depend on these results. They must never change.
func TestSeededDrawsAreFixedForEver(t *testing.T) {
	const draws = `<< randInt -5 1000 >> << shuffle (list 1 2 3 4 5) | join "" >> << shuffle "größe" >> << randAlpha 4 >> ` +
		`<< randAlphaNum 4 >> << randNumeric 4 >> << randAscii 4 | b64enc >> << randBytes 3 >> << uuidv4 >>`
	const want = "840 15234 ßröge pVpF 5pmT 0270 Zmk4PA== HduX 6ccb6a22-64b2-433d-bf2c-95ea23ebe467"
	c := snippets.Config{Seed: new(0)}
	parsed, err := c.Parse("t", draws)
	if err != nil {
		t.Fatal(err)
	}
	plain := template.Must(template.New("").Delims("<<", ">>").Funcs(c.FuncMap()).Parse(draws))
	var first, variant, again, fromFuncMap strings.Builder
	for _, err := range []error{
		parsed.Execute(&first, nil), parsed.Execute(&variant, snippets.Variant{Name: "a", Data: struct{}{}}),
		parsed.Execute(&again, nil), plain.Execute(&fromFuncMap, nil),
	} {
		if err != nil {
			t.Fatal(err)
		}
	}
	if first.String() != want || again.String() != want || fromFuncMap.String() != want || variant.String() == want {
		t.Errorf("got %q, then %q, from a FuncMap %q and for a variant %q; want %q for all but that", &first, &again, &fromFuncMap, &variant, want)
	}
	if once := filled(draws, nil); once == filled(draws, nil) {
		t.Errorf("without a seed, it drew %q twice", once)
	}
}

// once yields its items only the first time that it is run, as a reader of a stream does.
func once[T any](items []T) iter.Seq[T] {
	return func(yield func(T) bool) {
		slices.Values(items)(yield)
		items = nil
	}
}

func TestAnIteratorGoesWhereASliceDoes(t *testing.T) {
	type tree struct {
		Name       string
		Age, Girth float64
	}
	trees, numbers := []tree{{"Oak", 10, 2.5}, {"Ash", 20, 1.5}}, []int{3, 4}
	for _, action := range []string{
		`table .trees`, `plot "x" "Age" "y" "Girth" .trees`, `macros .trees`, `macros .`, `query "sort" "Girth" .trees | table`,
		`(groupBy "Name" .trees | last).items | table`, `itemize .numbers`, `list "a" .numbers | enumerate`, `columns .numbers`,
		`list .numbers | matrix`, `list .numbers | tabular`, `series "and" .numbers`, `mean .numbers`, `quantityRange .numbers`,
	} {
		text := "<< " + action + " >>"
		want := filled(text, map[string]any{"trees": trees, "numbers": numbers})
		got := filled(text, map[string]any{"trees": once(trees), "numbers": once(numbers)})
		if got != want || strings.HasPrefix(got, "error") {
			t.Errorf("%s: got\n%s\nwant\n%s", action, got, want)
		}
	}
}

func TestSwappedArgumentsAreNamed(t *testing.T) {
	data := map[string]any{"n": 20, "s": "ab", "speed": "3 m/s"}
	for action, want := range map[string]string{
		`formatFloat .n 2`:             "t:1: formatFloat .n 2 seems to be in the wrong order; write formatFloat 2 .n, or 2 | formatFloat .n if it is meant",
		`num (add .n 1) 2`:             "write num 2 (add .n 1)",
		`percent $.n 1`:                "write percent 1 $.n",
		`round 2 .n`:                   `write round .n 2, or 2 | round "places" .n`,
		`$n := .n >><< num $n 2`:       "write num 2 $n",
		`.n | sub 1`:                   `write sub VALUE 1, or sub 1 VALUE`,
		`.n | gt 3`:                    `write gt VALUE 3`,
		`.s | regexReplaceAll "a" "b"`: `write regexReplaceAll "a" TEXT "b"`,
		`pow .n 2`:                     "write pow 2 .n",
		`to .speed "km/h"`:             `write to "km/h" .speed`,
		`trunc .n 1`:                   "write trunc 1 .n",
		`replace .s "a" "b"`:           `write replace "a" "b" .s`,
		`default .s "none" | upper`:    `write default "none" .s`,
		`if contains .s "a" >><<end`:   `write contains "a" .s`,
		`has "a" .s`:                   "contains looks in text",
	} {
		if got := filled("<< "+action+" >>", data); !strings.Contains(got, want) {
			t.Errorf("%s: got %s; want %s", action, got, want)
		}
	}
	for _, action := range []string{
		`formatFloat 2 .n`, `2 | formatFloat .n`, `formatFloat .n 1.5`, `.n | round 2`, `round .n 2`, `pow .n 10`,
		`to .speed "5 km/h"`, `.s | replace .s "b"`, `default .s .n`, `ternary "a" "b" .n`, `has "a" ""`,
	} {
		if got := filled("<< "+action+" >>", data); strings.Contains(got, "warning") || strings.HasPrefix(got, "error") {
			t.Errorf("%s: got %s; want no message", action, got)
		}
	}
}

func TestTheCallMayStateAUnit(t *testing.T) {
	data := map[string]any{"bare": 12.5, "Speed (m/s)": 12.5}
	printed := filled(`<< quantity "12.5 m/s" >>`, nil)
	for action, want := range map[string]string{
		`quantity "unit" "m/s" .bare`:            printed,
		`quantity "unit" "m/s" "places" 1 12.46`: printed,
		`quantity .bare "m/s"`:                   printed,
		`.bare | quantity "m/s"`:                 printed,
		`quantity "unit" "m s^-1" .Speed`:        printed,
		`quantity "unit" "km/h" .Speed`:          `is in m/s already, and not in km/h; convert it with to "km/h"`,
		`quantity "5 m" "km"`:                    `convert it with to "km"`,
		`quantity "places" .bare`:                "options come first",
	} {
		if got := filled("<< "+action+" >>", data); !strings.Contains(got, want) {
			t.Errorf("%s: got %s; want %s", action, got, want)
		}
	}
}

func ExampleConfig_language() {
	letter, err := snippets.Config{Language: "de"}.Parse("letter", `<< date "2. January 2006" . >>`)
	if err != nil {
		log.Fatal(err)
	}
	if err := letter.Execute(os.Stdout, "2024-03-09"); err != nil {
		log.Fatal(err)
	}
	// Output: 9. März 2024
}
