package snippets_test

import (
	"errors"
	"io"
	"strings"
	"testing"
	"text/template"

	"github.com/texsnip/snip/snippets"
	"github.com/texsnip/snip/snippets/dataset"
	"github.com/texsnip/snip/templates"
)

func TestMessagesNameWhatTheCallerCanSet(t *testing.T) {
	const csv = "k,c,v\n--text,x,1\n--text,x,2\nb,x,0.001\n"
	data, err := dataset.Options{}.Read("t.csv", strings.NewReader(csv))
	if err != nil {
		t.Fatal(err)
	}
	write := func(f snippets.Table) func(snippets.Config) error {
		return func(c snippets.Config) error { return c.Write(io.Discard, f) }
	}
	execute := func(text string) func(snippets.Config) error {
		return func(c snippets.Config) error {
			_, err := executeFS(c, mapFS(map[string]string{"t.tex": text, "t.csv": csv}), "t.tex")
			if _, isPlaced := errors.AsType[*templates.Error](err); err != nil && !isPlaced {
				t.Errorf("%v is a %[1]T", err)
			}
			return err
		}
	}
	for _, test := range []struct {
		name string
		call func(snippets.Config) error
		want string // in the error or a warning
	}{
		{"a table's warning", write(snippets.Table{Data: data, Places: map[string]int{"v": 1}}), "; Figures keeps"},
		{"a table's error", write(snippets.Table{Data: data, By: []string{"k"}, Pivot: []string{"c"}}), "apart with By"},
		{"data like a flag", write(snippets.Table{Data: data, Where: []string{"v>0"}, Columns: []string{"--limit"}}), `"--limit"`},
		{"a key like a flag", func(c snippets.Config) error {
			return c.Write(io.Discard, snippets.Macros{Data: map[string]any{"--text": nil}})
		}, "--text is null"},
		{"a query", func(c snippets.Config) error {
			_, err := c.Query(snippets.Query{Data: data, By: []string{"k"}, Pivot: []string{"c"}})
			return err
		}, "such as Aggregate"},
		{"a reader", func(snippets.Config) error {
			_, err := dataset.Options{Skip: new(9)}.Read("--skip", strings.NewReader(csv))
			e, _ := errors.AsType[*dataset.Error](err)
			return e
		}, "--skip: dataset.Options.Skip 9 leaves"},
		{"a template's table", execute(`<< load "t.csv" | table "places" 1 >>`), `; "figures" keeps`},
		{"a template's load", execute(`<< load "skip" 9 "t.csv" >>`), `"skip" 9 leaves`},
		{"a template's setting", execute(`<< include "none" >>`), "files of Config.Templates"},
		{"a plain text/template", func(c snippets.Config) error {
			return template.Must(template.New("t").Funcs(c.FuncMap()).Parse(`{{ table "by" "k" "pivot" "c" . }}`)).Execute(io.Discard, data)
		}, `apart with "by"`},
	} {
		var told strings.Builder
		if err := test.call(snippets.Config{Warn: func(message string) { told.WriteString(message) }}); err != nil {
			told.WriteString(err.Error())
		}
		if !strings.Contains(told.String(), test.want) {
			t.Errorf("%s: want %s in %q", test.name, test.want, told.String())
		}
	}
}
