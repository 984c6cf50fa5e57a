package snippets_test

import (
	"encoding/json"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"
	"text/template"

	"github.com/texsnip/snip/internal/testkit/textest"
	"github.com/texsnip/snip/snippets"
)

const german = "name;n;price;paid\nA;1.000;1.234,50;FALSE\nB;2;2,50;true\n"

func TestOwnFunctionsGetPlainValues(t *testing.T) {
	c := snippets.Config{Funcs: template.FuncMap{
		"types":   func(vs ...any) string { return fmt.Sprintf("%T %T %T", vs...) },
		"twice":   func(n int) int { return 2 * n },
		"shout":   func(s ...string) string { return strings.Join(s, "") + "!" },
		"digits":  func(n json.Number) string { return string(n) },
		"half":    func(x float64) float64 { return x / 2 },
		"kind":    func(v reflect.Value) string { return v.Kind().String() },
		"priceOf": func(row map[string]any) string { return string(row["price"].(json.Number)) },
		"unpaid": func(rows []any) []any {
			return slices.DeleteFunc(slices.Clone(rows), func(row any) bool { return row.(map[string]any)["paid"] != "FALSE" })
		},
	}}
	table := must(fill(c, "t", `<< slice . 0 1 | tabular >>`, csv(german)))
	for text, want := range map[string]string{
		`<< with first . >><< types .n .price .paid >> << kind .n >><< end >>`:         "int json.Number string int",
		`<< with first . >><< twice .n >> << shout .paid "?" >> << half 1 >><< end >>`: "2000 FALSE?! 0.5",
		`<< with first . >><< digits .price >> << priceOf . >> << .price >><< end >>`:  "1234.50 1234.50 1.234,50",
		`<< range unpaid . >><< .price >><< end >> << twice 2.0 >> << digits "1.0" >>`: "1.234,50 4 1.0",
		`<< unpaid . | tabular >>`: table,
	} {
		if got, err := fill(c, "t", text, csv(german)); got != want || err != nil {
			t.Errorf("%s: got %s, %v; want %s", text, got, err, want)
		}
	}
	if _, err := fill(c, "t", `<< twice "a" >>`, nil); err == nil || !strings.Contains(err.Error(), "twice: it takes") {
		t.Errorf("got %v", err)
	}
}

func TestTextTemplateLoadsPlainValues(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "prices.csv")
	if err := os.WriteFile(path, []byte(german), 0o600); err != nil {
		t.Fatal(err)
	}
	later := template.FuncMap{"twice": func(n int) int { return 2 * n }}
	parsed := must(template.New("").Funcs(snippets.Config{Root: dir}.FuncMap()).Funcs(later).Parse(`{{ range load . }}{{ twice .n }} {{ end }}`))
	var got strings.Builder
	if err := parsed.Execute(&got, path); err != nil || got.String() != "2000 4 " {
		t.Errorf("got %s, %v", &got, err)
	}
}

func TestChangedRowsKeepTheirCells(t *testing.T) {
	const table = `<< . | tabular "columns" "name,n,price,paid" "summary" "n,price=sum" "sort" "price" >>`
	want := must(fill(snippets.Config{}, "t", table, csv(german)))
	got, err := fill(snippets.Config{}, "t", `<< range . >><< $_ := set . "more" 1 >><< end >>`+table, csv(german))
	if got != want || err != nil {
		t.Errorf("got %s, %v; want %s", got, err, want)
	}
}

func TestChangedRowsKeepTheirDecimalMark(t *testing.T) {
	const text = `<< range . >><< $_ := unset . "price" >><< end >><< . | tabular "summary" "n=sum" >>`
	got, err := fill(snippets.Config{}, "t", text, csv(german))
	if !strings.Contains(strings.ReplaceAll(got, `\,`, ""), "1002") || err != nil {
		t.Errorf("got %s, %v", got, err)
	}
}

func TestMarkedNumbersBuild(t *testing.T) {
	t.Parallel()
	const body = `<< range . >><< formatFloat 1 . >>, $<< formatFloat 1 . >>$, << num 1 . >>, $<< num 1 . >>$, << round . 1 >>,

\begin{tabular}{S}<< formatFloat 1 . >>\\<< . >>\end{tabular}

<< end >>$<< "90 min" | to "h" "min" >>$`
	values := []string{"-$1,234.56", "2,50 €", "£5 +- 1", "12(3)", "3.14 +- 0.2", "45%", "5‰", "<0.001", "≤$5", "-inf", "0.25***", "(0.05)"}
	source := must(fill(snippets.Config{}, "t", document("{article}", textest.T1, body), values))
	textest.Build(t, "", source).Shows(t, "$1234.6", "2.5 €", "<0.001", "∞", "0.3***", "1 h 30 min")
}

// BenchmarkFormatFloatInRange sets formatFloat beside printing the same field.
func BenchmarkFormatFloatInRange(b *testing.B) {
	random := rand.New(rand.NewPCG(1, 2))
	floats := make([]map[string]any, 100_000)
	var file strings.Builder
	file.WriteString("x\n")
	for i := range floats {
		x := random.Float64() * 1e4
		floats[i] = map[string]any{"x": x}
		fmt.Fprintln(&file, x)
	}
	for _, data := range []struct {
		name string
		rows any
	}{{"floats", floats}, {"csv", csv(file.String())}} {
		for _, action := range []string{".x", "formatFloat 2 .x"} {
			parsed := must(snippets.Parse("t", "<< range . >><< "+action+" >>\n<< end >>"))
			b.Run(data.name+"/"+action, func(b *testing.B) {
				b.ReportAllocs()
				for b.Loop() {
					if err := parsed.Execute(io.Discard, data.rows); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}
