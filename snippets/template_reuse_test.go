package snippets_test

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/texsnip/snip/snippets"
)

func executed(t *testing.T, template *snippets.Template, data any) string {
	t.Helper()
	var out strings.Builder
	if err := template.Execute(&out, data); err != nil {
		return err.Error()
	}
	return out.String()
}

// An execution leaves nothing behind for the next: no label, package, colour, warning or error.
func TestEachExecutionStartsAfresh(t *testing.T) {
	t.Parallel()
	const text = `\documentclass{article}<< preamble >>\begin{document}\label{sec:a}
<< range . >><< if eq . "title" >><< section "A" >><< else if eq . "colour" >><< color (raw "mine") "x" >>
<<- else if eq . "use" >><< color "mine" "x" >><< else >><< quantity . >><< end >><< end >>\end{document}`
	runs := [][]string{{"title"}, {"1 m"}, {"title", "title"}, {"colour"}, {"use"}, {"3 widgets"}, {"3 widgets"}, {"1 +"}, {}, {"title"}}

	var said strings.Builder
	config := snippets.Config{Warn: func(message string) { said.WriteString(message) }}
	outcome := func(template *snippets.Template, data []string) string {
		said.Reset()
		return executed(t, template, data) + said.String()
	}
	reused := must(config.Parse("t", text))
	for _, data := range runs {
		if got, want := outcome(reused, data), outcome(must(config.Parse("t", text)), data); got != want {
			t.Errorf("%q gives\n%s\nbut in a new template\n%s", data, got, want)
		}
	}
}

func TestAnExecutionSeesFilesThatHaveChanged(t *testing.T) {
	t.Parallel()
	dir, parts := t.TempDir(), fstest.MapFS{"part.tex.tmpl": {Data: []byte("old")}}
	const text = `\documentclass{article}\input{setup}<< preamble >>\begin{document}<< template "part" >> << quantity "1 m" >>\end{document}`
	template := must(snippets.Config{Templates: parts}.Parse(filepath.Join(dir, "t.tex.tmpl"), text))
	if got := executed(t, template, nil); !strings.Contains(got, `old \qty`) {
		t.Fatalf("got %s", got)
	}
	parts["part.tex.tmpl"].Data = []byte("new")
	if err := os.WriteFile(filepath.Join(dir, "setup.tex"), []byte(`\usepackage{physics}`), 0o600); err != nil {
		t.Fatal(err)
	}
	if got := executed(t, template, nil); !strings.Contains(got, `new \SI`) {
		t.Errorf("got %s", got)
	}
}

func TestExecuteContextStops(t *testing.T) {
	t.Parallel()
	endless := func(yield func(int) bool) {
		i := 0
		for yield(i) {
			i++
		}
	}
	for name, data := range map[string]any{"an iterator": endless, "a channel": make(chan int)} {
		ctx, cancel := context.WithCancel(t.Context())
		config := snippets.Config{Funcs: map[string]any{"cancel": func() string { cancel(); return "" }}}
		template := must(config.Parse("t", `text<< $_ := cancel >><< range . >><< end >>`))
		var out strings.Builder
		if err := template.ExecuteContext(ctx, &out, data); !errors.Is(err, context.Canceled) || out.Len() > 0 {
			t.Errorf("%s: got %q, %v", name, &out, err)
		}
		cancel()
	}
}

func TestPartialsAreCheckedAtParse(t *testing.T) {
	t.Parallel()
	files := partials("broken", "\n<< if >>", "outer", `<< include "absent" >>`, "layout", `<< template "body" >>`)
	for _, c := range []struct{ name, text, fails, warns string }{
		{name: "absent", text: `<< template "nowhere" >>`, fails: `t:1:13: no template "nowhere"`},
		{name: "broken", text: `<< include "broken" >>`, fails: "broken.tex.tmpl:2:"},
		{name: "called by another", text: `<< template "outer" >>`, fails: `outer.tex.tmpl:1:4: no template "absent"`},
		{name: "only for some data", text: `<< if .x >><< template "nowhere" >><< end >>`, warns: `no template "nowhere"`},
		{name: "defined by its caller", text: `<< define "body" >>x<< end >><< template "layout" >>`},
	} {
		var said, failure string
		config := snippets.Config{Templates: files, Warn: func(message string) { said += message }}
		if _, err := config.Parse("t", c.text); err != nil {
			failure = err.Error()
		}
		for got, want := range map[*string]string{&failure: c.fails, &said: c.warns} {
			if !strings.Contains(*got, want) || (want == "" && *got != "") {
				t.Errorf("%s: got %q, want %q", c.name, *got, want)
			}
		}
	}
}
