package snippets_test

import (
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/testkit/sample"
	"github.com/texsnip/snip/internal/testkit/textest"
	"github.com/texsnip/snip/snippets"
	"github.com/texsnip/snip/snippets/dataset"
	"github.com/texsnip/snip/units"
)

// grid returns a table whose cells all differ.
func grid(rows, columns int) *dataset.Table {
	var b strings.Builder
	for row := -1; row < rows; row++ {
		for col := range columns {
			switch {
			case row < 0:
				fmt.Fprintf(&b, "heading %c,", 'a'+col)
			case col == 0:
				fmt.Fprintf(&b, "key%d,", row)
			default:
				fmt.Fprintf(&b, "%d.%02d,", row+1, col)
			}
		}
		b.WriteString("\n")
	}
	return csv(b.String())
}

func build(t *testing.T, preamble string, f funcs.Fragment) (source string, r textest.Result) {
	t.Helper()
	source = written(t, snippets.Config{}, f)
	return source, textest.Build(t, "", textest.Article(textest.T1+preamble, source))
}

func contains(t *testing.T, source string, counts map[string]int) {
	t.Helper()
	for s, want := range counts {
		if got := strings.Count(source, s); got != want {
			t.Errorf("%s stands %d times, not %d, in\n%.1500s", s, got, want, source)
		}
	}
}

func TestFitTakesTheMildestStep(t *testing.T) {
	t.Parallel()
	prose := strings.Repeat("many plain words ", 20)
	for name, c := range map[string]struct {
		table  snippets.Table
		counts map[string]int
		shows  []string
	}{
		"narrow": {snippets.Table{Data: grid(3, 3), Fit: "scale"}, map[string]int{"max width": 1, `\small`: 0}, []string{"3.02"}},
		"cell":   {snippets.Table{Data: csv("id,text\n1," + prose + "\n")}, map[string]int{"p{": 1, `\small`: 0, `\footnotesize`: 0}, []string{prose}},
		"url": {
			snippets.Table{Data: csv("id,link\n1,https://example.org/" + strings.Repeat("abcdefghij", 15) + "\n")},
			map[string]int{"p{": 1}, []string{strings.Repeat("abcdefghij", 15)},
		},
		"heading": {
			snippets.Table{Data: grid(2, 3), Span: []string{prose[:85] + "=2,3"}},
			map[string]int{`\cmidrule(lr){2-3}`: 1, `\small`: 0}, []string{prose[:85]},
		},
		"heading over set widths": {
			snippets.Table{Data: csv("a,b\nx,y\n"), Spec: "p{2cm}p{2cm}", Span: []string{prose[:135] + "=a,b"}}, nil, []string{prose[:135]},
		},
		"split": {
			snippets.Table{Data: grid(200, 15), Caption: snippets.Text("Wide"), Label: "tab:w"},
			map[string]int{`\begin{longtable}`: 2, `\label`: 1, "key199": 2, `\begin{table}`: 0}, []string{"200.14"},
		},
		"landscape": {snippets.Table{Data: grid(3, 12), Fit: "landscape"}, map[string]int{`\begin{tabular}`: 1}, []string{"3.11"}},
		"wrapped rows are counted": {
			snippets.Table{Data: csv("id,text\n" + strings.Repeat("1,"+prose+"\n", 12))}, map[string]int{`\begin{longtable}`: 1}, nil,
		},
		"taller than a page": {
			snippets.Table{Data: csv("id,text\n1," + strings.Repeat(prose, 15) + "end\n")}, map[string]int{`\begin{longtable}`: 1}, []string{"end"},
		},
		"signs take room":         {snippets.Table{Data: csv(strings.Repeat("h,", 11) + "t\n" + strings.Repeat("-1,", 11) + prose + "\n" + strings.Repeat("100,", 11) + "b\n")}, nil, []string{"100"}},
		"many numbers are padded": {snippets.Table{Data: grid(300, 3)}, map[string]int{"S[": 0, "siunitx": 0}, []string{"300.02"}},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			source, r := build(t, "", c.table)
			contains(t, source, c.counts)
			r.Shows(t, c.shows...)
		})
	}
}

func TestPointsLineUp(t *testing.T) {
	t.Parallel()
	// Each number has three digits before its point, or a sign and two of the same width.
	const cells = "energy\n100.5\n200.25\n300\n400.125\n"
	for _, table := range []snippets.Table{
		{Data: csv(cells)}, {Data: csv(cells), Align: "pad"}, {Data: csv(cells), Env: "tblr"},
		{Data: csv("energy\n100.5*\n200.25 ± 0.1\n300e-5\n400.125\nNA\n")},
		{Data: csv(cells + "<0.01\n-3.5\n"), Best: map[string]string{"": "min"}},
	} {
		source, r := build(t, `\usepackage[spanish,es-nodecimaldot]{babel}`, table)
		var lefts []float64
		for _, w := range r.Words(t) {
			if len(w.Text) >= 3 && w.Text[1:3] == "00" {
				lefts = append(lefts, w.Left)
			}
		}
		for _, left := range lefts {
			if len(lefts) != 4 || math.Abs(left-lefts[0]) > 0.05 {
				t.Fatalf("the numbers start at %v in\n%s", lefts, source)
			}
		}
	}
}

func TestLongtablesKeepTheirNumbers(t *testing.T) {
	t.Parallel()
	captioned := func(data *dataset.Table, env, name string) snippets.Table {
		return snippets.Table{Data: data, Env: env, Caption: snippets.Text(name), Label: name, Note: []funcs.Fragment{snippets.Text("Note on " + name)}}
	}
	_, r := build(t, `\usepackage{xcolor}`, snippets.Blocks{
		funcs.TeX(`\listoftables`),
		snippets.Table{Data: grid(60, 2), Stripe: true}, captioned(grid(150, 2), "", "First"),
		snippets.Table{Data: grid(2, 2), Env: "xltabular"}, captioned(grid(60, 15), "", "Second"),
		captioned(grid(60, 2), "xltabular", "Third"), captioned(grid(30, 15), "", "Fourth"), captioned(grid(2, 2), "", "Fifth"),
	})
	contains(t, r.Text, map[string]int{"Table 1: First": 1, "Table 2: Second": 1, "Table 3: Third": 1, "Table 4: Fourth": 1, "Table 5: Fifth": 1, "Note on First": 1, "Note on Second": 1})
	contains(t, string(must(os.ReadFile(filepath.Join(r.Dir, "doc.lot")))), map[string]int{`\contentsline`: 5})
}

func TestTablesBuildInEveryClass(t *testing.T) {
	t.Parallel()
	const tables = `<< .short | table "caption" "Short" "stripe" true "span" "Both=2,3" >>

<< .lines | table "merge" "a" "note" "A note." "best" "max" >>

<< .wide | table >>
`
	data := map[string]any{"short": grid(3, 3), "wide": grid(2, 9), "long": grid(90, 3), "lines": csv("a,\"two\nlines\",c\nx,1.5,\"north\nwing\"\nx,-2,y\n")}
	for _, class := range []string{"{article}", "[twocolumn]{article}", "{beamer}", "{IEEEtran}", "[reprint]{revtex4-2}", "{revtex4-2}"} {
		t.Run(class, func(t *testing.T) {
			t.Parallel()
			body := tables + "\n" + `<< .long | table "caption" "Long" >><< .wide | table "wide" true >>`
			if class == "{beamer}" {
				body = `\begin{frame}` + strings.ReplaceAll(tables, "\n\n", `\end{frame}\begin{frame}`) + `\end{frame}`
			}
			source := must(fill(snippets.Config{}, "t", document(class, textest.T1, body), data))
			if single := class == "{article}" || class == "{revtex4-2}"; !single {
				contains(t, source, map[string]int{"longtable": 0})
			}
			textest.Build(t, "", source).Shows(t, "3.02", "north", "2.08")
		})
	}
}

func TestTwocolumnCommand(t *testing.T) {
	t.Parallel()
	textest.Build(t, "", must(fill(snippets.Config{}, "t", document("{article}", "", `\twocolumn<< table . >>`), grid(150, 2)))).Shows(t, "key149")
}

func TestOtherScripts(t *testing.T) {
	t.Parallel()
	var warnings []string
	c := snippets.Config{Warn: func(m string) { warnings = append(warnings, m) }}
	source := written(t, c, snippets.Table{Data: csv("name,text\nru,Привет\nel,Ελλάδα\npl,\"Wałęsa \"\"x\"\"\"\nzh,中文\nja,こんにちは\nko,한국어\nar,مرحبا (عالم)\nhe,אב גד\nemoji,😀\n")})
	if !strings.HasPrefix(source, "% !TeX program = lualatex\n") || len(warnings) != 1 || !strings.HasPrefix(warnings[0], `test.csv:2: column "text"`) {
		t.Errorf("got %q and\n%s", warnings, source)
	}
	r := textest.Build(t, "", textest.Article("", source))
	r.Shows(t, "Привет", "中文", "한국어", `"x"`)
	contains(t, r.Log, map[string]int{"using `T1/cmr": 0})
	left := map[rune]float64{}
	for _, w := range r.Words(t) {
		for _, letter := range w.Text {
			left[letter] = w.Left
		}
	}
	if left['א'] <= left['ג'] {
		t.Errorf("Hebrew runs from left to right: %v, %v", left['א'], left['ג'])
	}
}

func TestGoValues(t *testing.T) {
	type run struct {
		Name  string `snip:"Run"`
		Speed units.Quantity
		Mark  funcs.Fragment
	}
	data := must(dataset.From([]run{
		{"a_1", must(units.Parse("2.50 m/s")), snippets.Styled{Bold: true, Content: snippets.Text("new")}},
		{"b", must(units.Parse("13.5 m/s")), snippets.Text("R&D")},
	}))
	contains(t, written(t, snippets.Config{}, snippets.Table{Data: data}), map[string]int{`Speed (\unit{\metre\per\second})`: 1, `\textbf{new}`: 1, " 2.50 ": 1, `R\&D`: 1})
}

func TestVeryLongTableKeepsItsOrder(t *testing.T) {
	rest := written(t, snippets.Config{}, snippets.Table{Data: grid(9000, 2), Stripe: true})
	for row := range 9000 {
		var found bool
		if _, rest, found = strings.Cut(rest, fmt.Sprintf("key%d ", row)); !found {
			t.Fatalf("row %d is lost or out of order", row)
		}
	}
	// A template may stop before the last row.
	c := snippets.Config{Templates: fstest.MapFS{"longtable.tex.tmpl": {Data: []byte("<< range .Rows >><< . >><< break >><< end >>")}}}
	contains(t, written(t, c, snippets.Table{Data: grid(9000, 2)}), map[string]int{"key": 1})
}

func TestLimitsOnRows(t *testing.T) {
	data := must(dataset.Options{Format: "csv"}.Read("t", strings.NewReader("a\n"+strings.Repeat("1.5\n", 1_300_000))))
	_, inTemplate := fill(snippets.Config{}, "t", "<< len . >>", data)
	_, computed := snippets.Table{Data: data, To: map[string]string{"a": "%"}}.LaTeX()
	contains(t, fmt.Sprint(inTemplate, computed), map[string]int{"limit on cells of a table in a template": 1, "limit on rows to compute with": 1})
}

func TestRowWidthError(t *testing.T) {
	cells := []funcs.Fragment{snippets.Text("a"), snippets.Cell{Columns: 2}}
	var out strings.Builder
	err := snippets.Write(&out, snippets.Table{Spec: "ll", Rows: []snippets.Row{{Rule: &snippets.Rule{}}, {Cells: cells}}})
	if e, ok := errors.AsType[*snippets.RowWidthError](err); !ok || *e != (snippets.RowWidthError{Row: 1, Cells: 3, Columns: 2}) || out.Len() > 0 {
		t.Errorf("got %q, %v", &out, err)
	}
}

func BenchmarkTable(b *testing.B) {
	var file strings.Builder
	if err := sample.Write(&file, 100_000, sample.Raw); err != nil {
		b.Fatal(err)
	}
	data := csv(file.String())
	for name, table := range map[string]snippets.Table{
		"small":   {Data: csv(sample.CSV(20))},
		"plain":   {Data: csv(sample.CSV(100_000))},
		"raw":     {Data: data},
		"places":  {Data: data, Places: map[string]int{"": 2}},
		"summary": {Data: data, Summary: []string{"mean,stddev"}},
		"best":    {Data: data, Best: map[string]string{"": "max"}},
		"sort":    {Data: data, Sort: []string{"ratio"}},
		"by name": {Data: data, Sort: []string{"-id"}},
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if err := snippets.Write(io.Discard, table); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
