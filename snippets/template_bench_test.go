package snippets_test

import (
	"html/template"
	"io"
	"testing"

	"github.com/texsnip/snip/snippets"
)

type order struct {
	Customer string
	Number   int
	Speed    float64 `unit:"m/s"`
	Lines    []orderLine
}

type orderLine struct {
	Name, Code string
	Count      int
	Price      float64
	Urgent     bool
}

func BenchmarkExecute(b *testing.B) {
	data := order{Customer: "Black & White", Number: 1042, Speed: 12.5}
	for i := range 20 {
		data.Lines = append(data.Lines, orderLine{"Bolt M4_long", "B-17", i, 1.25 * float64(i), i%3 == 0})
	}
	for _, c := range []struct{ name, text string }{
		{"fields", `Order << .Number >> for << .Customer >>.`},
		{"loop", "<< range .Lines >><< if .Urgent >>!<< end >><< .Name >> & << .Code >> & << .Count >> & << printf \"%.2f\" .Price >> \\\\\n<< end >>"},
		{"field", `<< .Speed >>`},
		{"quantity", `<< quantity .Speed >>`},
		{"document", "\\documentclass{article}\n\\usepackage{booktabs}\n<< preamble >>\n\\begin{document}\nOrder << .Number >> for << .Customer >>.\n\\end{document}\n"},
	} {
		executors := map[string]interface{ Execute(io.Writer, any) error }{"snip": must(snippets.Parse("t", c.text))}
		if peer, err := template.New("t").Delims("<<", ">>").Parse(c.text); err == nil {
			executors["html"] = peer
		}
		for name, t := range executors {
			b.Run(c.name+"/"+name, func(b *testing.B) {
				b.ReportAllocs()
				for b.Loop() {
					if err := t.Execute(io.Discard, &data); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}
