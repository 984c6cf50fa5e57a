package funcs_test

import (
	"io"
	"strings"
	"testing"
	"text/template"

	"github.com/texsnip/snip/funcs"
)

// BenchmarkCalls sets some functions beside text/template's own.
func BenchmarkCalls(b *testing.B) {
	data := struct {
		Name  string
		Count int
		Price float64
	}{"Oak", 12, 1234.567}
	for _, action := range []string{`printf "%.2f" .Price`, `printf "%s: %03d" .Name .Count`, `eq .Name "Ash"`, `eq .Count 3`, `upper .Name`} {
		for name, functions := range map[string]template.FuncMap{"snip": funcs.FuncMap(), "builtin": {"upper": strings.ToUpper}} {
			t := template.Must(template.New("").Funcs(functions).Parse("{{" + action + "}}"))
			b.Run(action+"/"+name, func(b *testing.B) {
				for b.Loop() {
					if err := t.Execute(io.Discard, data); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}
