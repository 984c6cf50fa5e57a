package snippets_test

import (
	"fmt"
	"log"
	"os"
	"strings"
	"testing/fstest"
	"text/template"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/snippets"
)

// Result is a heading with a number under it.
type Result struct{ Yield float64 }

func (r Result) LaTeX() (funcs.TeX, error) { return snippets.Config{}.LaTeX(r) }

func (r Result) Compose(c snippets.Config) (funcs.Fragment, error) {
	yield, err := c.Numbers.Float(r.Yield, 1)
	return snippets.Section{Title: snippets.Text("Result"), Body: []funcs.Fragment{yield}}, err
}

func ExampleComposer() {
	german, err := funcs.Locale("de")
	if err != nil {
		log.Fatal(err)
	}
	if err := (snippets.Config{Numbers: german}).Write(os.Stdout, Result{85.64}, Result{1234.5}); err != nil {
		log.Fatal(err)
	}
	// Output:
	// \section{Result}\label{sec:result}
	//
	// 85{,}6
	// \section{Result}\label{sec:result-2}
	//
	// 1.234{,}5
}

func ExampleConfig_ownFunctionsAndPartials() {
	c := snippets.Config{
		Delims:    [2]string{"[[", "]]"},
		Funcs:     template.FuncMap{"gross": func(net float64) float64 { return net * 1.25 }},
		Templates: fstest.MapFS{"price.tex.tmpl": {Data: []byte(`[[ gross . | formatFloat 2 ]] EUR`)}},
	}
	t, err := c.Parse("offer", `It costs [[ template "price" .net ]].`)
	if err != nil {
		log.Fatal(err)
	}
	var b strings.Builder
	if err := t.Execute(&b, map[string]any{"net": "10.40"}); err != nil {
		log.Fatal(err)
	}
	fmt.Println(&b)
	// Output: It costs 13.00 EUR.
}
