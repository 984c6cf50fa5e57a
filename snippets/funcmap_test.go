package snippets_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"testing/fstest"
	"text/template"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/snippets"
)

func plainFill(m template.FuncMap, text string, data any) (string, error) {
	parsed, err := template.New("").Delims("<<", ">>").Funcs(m).Parse(text)
	if err != nil {
		return "", err
	}
	var b strings.Builder
	err = parsed.Execute(&b, data)
	return b.String(), err
}

func inParallel(work func(id int)) {
	var wg sync.WaitGroup
	for id := range 8 {
		wg.Go(func() { work(id) })
	}
	wg.Wait()
}

func TestFuncMapGivesEachCallerItsOwnText(t *testing.T) {
	dir, _ := folder(t)
	c := snippets.Config{Root: dir, Templates: fstest.MapFS{"note.tex.tmpl": {Data: []byte(`<< bold . >>`)}}}
	const text = `<< section "no-label" true .Name >> << include "note" .Name >> << escape .Fragment >> << defineColor "c" "red" >>
<< color "c" .Name >> << tabular (list (row (dict "each" "bold") .Name 1) (row .Name (bold 2))) >> << load .File | tabular >>`
	data := func(id int) any {
		name := fmt.Sprint("caller_", id)
		return map[string]any{"Name": name, "Fragment": snippets.Footnote{Content: snippets.Text(name)}, "File": filepath.Join(dir, "runs.csv")}
	}
	shared := c.FuncMap()
	inParallel(func(id int) {
		want := must(plainFill(c.FuncMap(), text, data(id)))
		for range 20 {
			if got, err := plainFill(shared, text, data(id)); got != want || err != nil {
				t.Errorf("got %s, %v; want %s", got, err, want)
				return
			}
			if _, err := plainFill(shared, `<< color "none such" "x" >>`, nil); err == nil {
				t.Error("an error is lost")
			}
		}
	})
}

func TestFuncMapRunsEveryFunctionInParallel(t *testing.T) {
	dir, _ := folder(t)
	t.Chdir(dir)
	shared := snippets.FuncMap()
	inParallel(func(int) {
		for _, f := range (snippets.Config{}).Functions() {
			needsEngine := f.Name == "include" || f.Name == "preamble"
			if _, err := plainFill(shared, f.Example, nil); err != nil && !needsEngine {
				t.Errorf("%s: %v", f.Name, err)
			}
		}
	})
}

func TestFuncMapRemembersLabelsAndPackages(t *testing.T) {
	shared := snippets.FuncMap()
	var headings sync.Map
	inParallel(func(int) {
		for range 20 {
			heading := must(plainFill(shared, `<< section "A" >>`, nil))
			if _, again := headings.LoadOrStore(heading, true); again {
				t.Errorf("%s is given twice", heading)
			}
			must(plainFill(shared, `<< escape . >><< preamble (quantity "3 m") >>`, reaction("H2O")))
		}
	})
	got := must(plainFill(shared, `<< preamble (raw "") >>`, nil))
	contains(t, got, map[string]int{`\usepackage[version=4]{mhchem}`: 1, `\usepackage{siunitx}`: 1})
}

// callback is a fragment that runs a program's code.
type callback func() string

func (c callback) LaTeX() (funcs.TeX, error) { return funcs.TeX(c()), nil }

func TestFuncMapCanBeCalledFromWithin(t *testing.T) {
	var shared template.FuncMap
	again := func() string { return must(plainFill(shared, `<< section "A" >><< preamble (raw "") >>`, nil)) }
	shared = snippets.Config{
		Funcs:     template.FuncMap{"again": func() funcs.TeX { return funcs.TeX(again()) }},
		Templates: fstest.MapFS{"outer.tex.tmpl": {Data: []byte(`<< include "inner" . >>`)}, "inner.tex.tmpl": {Data: []byte(`<< again >>`)}},
		Warn: func(string) {
			must(plainFill(shared, `<< bold "a" >>`, nil))
		},
	}.FuncMap()
	got := must(plainFill(shared, `<< include "outer" 1 >><< fbox . >><< $_ := preamble (escape "Жук") >>`, callback(again)))
	contains(t, got, map[string]int{`{sec:a}`: 1, `{sec:a-2}`: 1})
}

func TestFuncMapSeesAChangedFile(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "a.json")
	shared := snippets.Config{Root: dir}.FuncMap()
	for _, n := range []string{"1", "22"} {
		if err := os.WriteFile(path, []byte(`{"n": `+n+`}`), 0o600); err != nil {
			t.Fatal(err)
		}
		if got, err := plainFill(shared, `<< (load .).n >>`, path); got != n {
			t.Errorf("got %s, %v; want %s", got, err, n)
		}
	}
}
