package snippets_test

import (
	"fmt"
	"log"
	"os"
	"strings"
	"testing"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/testkit/textest"
	"github.com/texsnip/snip/snippets"
	"github.com/texsnip/snip/snippets/dataset"
)

// A short lab report, from a template.
func Example() {
	report, err := snippets.Parse("report", `\documentclass{article}
<< preamble >>
\begin{document}
<< section .Title >>
The probe reached << .Speed | to "km/h" | quantity "figures" 3 >>.

<< .Runs | tabular | minipage "width" "50%" >>

<< .Runs | longtable "caption" "All runs" >>
\end{document}
`)
	if err != nil {
		log.Fatal(err)
	}
	type run struct {
		Sample string
		Mass   float64 `snip:"Mass (g)"`
	}
	data := map[string]any{"Title": "R&D results", "Speed": "12.5 m/s", "Runs": []run{{"A_1", 2.5}}}
	if err := report.Execute(os.Stdout, data); err != nil {
		log.Fatal(err)
	}
	// Output:
	// \documentclass{article}
	// \usepackage{booktabs,longtable,siunitx}
	// \begin{document}
	// \section{R\&D results}\label{sec:r-d-results}
	// The probe reached \qty{45.0}{\kilo\metre\per\hour}.
	//
	// \noindent\begin{minipage}{0.5\linewidth}
	// \begin{tabular}{l r}
	//   \toprule
	//   Sample & Mass (g) \\
	//   \midrule
	//   A\_1   &      2.5 \\
	//   \bottomrule
	// \end{tabular}
	// \end{minipage}\ignorespaces
	//
	// \begin{longtable}{l r}
	//   \caption{All runs} \\
	//   \toprule
	//   Sample & Mass (g) \\
	//   \midrule
	//   \endfirsthead
	//   \caption[]{(continued)} \\
	//   \toprule
	//   Sample & Mass (g) \\
	//   \midrule
	//   \endhead
	//   \bottomrule
	//   \multicolumn{2}{r}{\llap{\footnotesize\emph{continued}}} \\
	//   \endfoot
	//   \bottomrule
	//   \endlastfoot
	//   A\_1   &      2.5 \\
	// \end{longtable}
	// \end{document}
}

func ExampleTable() {
	type run struct {
		Sample string
		Mass   float64 `snip:"Mass (g)"`
	}
	data, err := dataset.From([]run{{"A_1", 2.5}, {"R&D", 13.75}})
	if err != nil {
		log.Fatal(err)
	}
	if err := snippets.Write(os.Stdout, snippets.Table{Data: data, Places: map[string]int{"mass": 2}}); err != nil {
		log.Fatal(err)
	}
	// Output:
	// % Requires: \usepackage{booktabs}
	// \begin{tabular}{l r}
	//   \toprule
	//   Sample & Mass (g) \\
	//   \midrule
	//   A\_1   &     2.50 \\
	//   R\&D   &    13.75 \\
	//   \bottomrule
	// \end{tabular}
}

func ExampleConfig_Query() {
	type run struct {
		Model, Task string
		Score       float64
	}
	runs, err := dataset.From([]run{
		{"base", "art", 71}, {"base", "art", 72}, {"base", "photo", 90}, {"base", "photo", 91},
		{"ours", "art", 74}, {"ours", "art", 77}, {"ours", "photo", 92}, {"ours", "photo", 93},
	})
	if err != nil {
		log.Fatal(err)
	}
	means, err := snippets.Config{}.Query(snippets.Query{
		Data:      runs,
		By:        []string{"model"},
		Pivot:     []string{"task"},
		Aggregate: []string{"score=mean"},
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(means.Names())
	for row := range means.Len() {
		fmt.Println(means.Cell(row, 0), means.Cell(row, 1), means.Cell(row, 2))
	}
	// Output:
	// [Model art photo]
	// base 71.5 90.5
	// ours 75.5 92.5
}

func ExampleDocument() {
	doc := snippets.Document{Body: []funcs.Fragment{
		snippets.Section{Title: snippets.Text("Q&A")},
		snippets.Styled{Color: "red", Content: snippets.Text("100% done")},
	}}
	if err := snippets.Write(os.Stdout, doc); err != nil {
		log.Fatal(err)
	}
	// Output:
	// \documentclass{article}
	// \usepackage[T1]{fontenc}
	// \usepackage{lmodern,xcolor}
	// \begin{document}
	// \section{Q\&A}\label{sec:q-a}
	//
	// \textcolor{red}{100\% done}
	// \end{document}
}

func TestExampleFoldersBuild(t *testing.T) {
	t.Parallel()
	results := must(os.Open("../examples/lab-report/results.json"))
	defer results.Close()
	data := must(dataset.Options{}.Decode("results.json", results))
	for name, shows := range map[string][]string{
		"lab-report": {"Bench 4 (R&D track)", "brass_2 120.25", "(4.027 ± 0.032) s2", "(9.80 ± 0.08) m/s2", "re-tied knot #2"},
		"report":     {"With a lid", "Readings & advice", "Use a lid."},
	} {
		var source strings.Builder
		if err := must(snippets.ParseFile("../examples/"+name+"/report.tex.tmpl")).Execute(&source, data); err != nil {
			t.Fatal(err)
		}
		textest.Build(t, "", source.String()).Shows(t, shows...)
	}
}
