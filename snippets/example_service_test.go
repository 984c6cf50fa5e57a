package snippets_test

import (
	"fmt"
	"log"
	"os"
	"testing/fstest"

	"github.com/texsnip/snip/snippets"
	"github.com/texsnip/snip/snippets/dataset"
)

// A program would pass an embed.FS.
func ExampleParseFS() {
	files := fstest.MapFS{
		"tex/letter.tex.tmpl":    {Data: []byte(`Dear << .Name >>, you owe << (load "fees.yaml").annual >>. << template "signature" >>`)},
		"tex/signature.tex.tmpl": {Data: []byte(`Yours, the club`)},
		"tex/fees.yaml":          {Data: []byte(`annual: 12.50`)},
	}
	letter, err := snippets.ParseFS(files, "tex/letter.tex.tmpl")
	if err != nil {
		log.Fatal(err)
	}
	if err := letter.Execute(os.Stdout, map[string]any{"Name": "R&D"}); err != nil {
		log.Fatal(err)
	}
	// Output: Dear R\&D, you owe 12.50. Yours, the club
}

func ExampleConfig_ParseFS() {
	files := fstest.MapFS{"note.tex": {Data: []byte(`[[ load "../secret.csv" ]]`)}}
	note, err := snippets.Config{Delims: [2]string{"[[", "]]"}}.ParseFS(files, "note.tex")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(note.Execute(os.Stdout, nil))
	// Output: note.tex:1:4: load: ../secret.csv is outside the file system that ParseFS was given; name a file in it, relative to the template
}

type Celsius float64

func (Celsius) Unit() string { return "°C" }

// A unit is in a field's tag or in its type, and constants name the words that options take.
func ExampleTable_units() {
	type ride struct {
		Bike  string
		Speed float64 `unit:"m/s"`
		Air   Celsius
	}
	data, err := dataset.From([]ride{{"A", 7.5, 12}, {"A", 10, 18}, {"B", 5, 21}})
	if err != nil {
		log.Fatal(err)
	}
	tex, err := snippets.Config{UnitStyle: snippets.UnitStyleSiunitx}.LaTeX(snippets.Table{
		Data:      data,
		By:        []string{"Bike"},
		Aggregate: []string{"Speed=" + snippets.StatMax, "Air=" + snippets.StatMean},
		To:        map[string]string{"Speed": "km/h"},
		Best:      map[string]string{"Speed": snippets.BestMax},
		Style:     snippets.StyleBooktabs,
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(tex)
	// Output:
	// \begin{tabular}{l r r}
	//   \toprule
	//   Bike & Speed (\unit{\kilo\metre\per\hour}) & Air (\unit{\degreeCelsius}) \\
	//   \midrule
	//   A    &                         \textbf{36} &                          15 \\
	//   B    &                                  18 &                          21 \\
	//   \bottomrule
	// \end{tabular}
}
