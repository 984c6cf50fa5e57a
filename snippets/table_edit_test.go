package snippets_test

import (
	"fmt"
	"io/fs"
	"regexp"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/google/go-cmp/cmp"

	"github.com/texsnip/snip/snippets"
	"github.com/texsnip/snip/templates"
)

// printingRowsAs returns the templates of tables, with an action of ours for each row of .Body and .Headings.
func printingRowsAs(action string) snippets.Config {
	edit := strings.NewReplacer(
		"range .Rows >>\n  << . >>", "range .Body >>\n  "+action,
		"range .FirstHead >>\n  << . >>", "range .Headings >>\n  "+action,
		"range .Rows >><< if not $first >>\n<< end >><< $first = false >><< . >>", "range .Body >><< if not $first >>\n<< end >><< $first = false >>"+action,
	)
	files := fstest.MapFS{}
	for _, name := range []string{"tabular.tex.tmpl", "longtable.tex.tmpl", "rows.tex.tmpl"} {
		text := string(must(fs.ReadFile(templates.Embedded(), name)))
		if edit.Replace(text) == text {
			panic(name + " has no loop to edit")
		}
		files[name] = &fstest.MapFile{Data: []byte(edit.Replace(text))}
	}
	return snippets.Config{Templates: files}
}

func TestRowsAndCellsRebuildAnyTable(t *testing.T) {
	t.Parallel()
	whole := printingRowsAs(`<< . >>`)
	inParts := printingRowsAs(`<< .Above >><< .Color >><< range $i, $cell := .Cells >><< if $i >> & << end >><< .LaTeX >><< $_ := list .Text .Value >><< end >> << .End >>`)
	spaces := regexp.MustCompile(` +`)
	unpadded := func(s string) string { return strings.ReplaceAll(spaces.ReplaceAllString("\n"+s, " "), "\n ", "\n") }
	compared := 0
	eachSeed(t, 400, func(d dice) error {
		table := d.awkwardTable()
		want, _ := table.LaTeX()
		if want == "" { // it was refused
			return nil
		}
		compared++
		got, err := whole.LaTeX(table)
		if diff := cmp.Diff(want, got); diff != "" || err != nil {
			return fmt.Errorf("from rows: %w\n%s", err, diff)
		}
		got, err = inParts.LaTeX(table)
		if diff := cmp.Diff(unpadded(string(want)), unpadded(string(got))); diff != "" || err != nil {
			return fmt.Errorf("from cells: %w\n%s", err, diff)
		}
		return nil
	})
	if compared < 50 {
		t.Errorf("only %d tables were compared", compared)
	}
}

func TestWhatRowsAndCellsKnow(t *testing.T) {
	const (
		data  = "site,name,mass (g)\nN,R&D,2.504\nN,b,-1.25\nS,c,\n"
		kinds = `<< range .Headings >><< .Kind >><< .Index >> << end >><< range .Body >><< .Kind >><< .Index >> << end >>`
	)
	eachCell := func(rows, action string) string {
		return `<< range ` + rows + ` >><< range .Cells >>` + action + `;<< end >><< end >>`
	}
	for _, c := range []struct{ name, options, template, want string }{
		{"kinds", `"group" "site" "span" "All=name,mass" "subtotal" "sum" "summary" "max"`, kinds,
			"heading0 heading1 group0 body0 body1 summary0 group1 body2 summary1 summary2 "},
		{"columns keep their names", `"labels" "name=Name" "group" "site" "limit" 1`, eachCell(".Body", `<< .Column >>`), ";name;mass (g);"},
		{"headings", `"labels" "name=Name" "span" "All=site,name"`, eachCell(".Headings", `<< .Text >>`), "All;;site;Name;mass (g);"},
		{"text is as shown", `"places" 1 "group" "site" "labels" "b=B" "best" "max"`, eachCell(".Body", `<< .Text >>`), `N;R\&D;2.5;B;-1.3;S;c;;`},
		{"values are the data's", `"places" 1 "columns" "name,mass" "labels" "b=B" "limit" 2`, eachCell(".Body", `<< toString .Value >>`), `R\&D;2.504;b;-1.25;`},
		{"values compute", `"columns" "mass"`, eachCell(".Body", `<< if missing .Value >>none<< else >><< lt 0 (mul .Value -2) >><< end >>`), "false;true;none;"},
		{"turned values", `"columns" "name,mass" "places" 0 "limit" 1 "transpose" true`, eachCell(".Body", `<< .Value >>`), "mass (g);2.504;"},
		{"a summary's value", `"columns" "name,mass" "summary" "count" "limit" 1`, eachCell(".Body", `<< .Value >>`), `R\&D;2.504;;1;`},
	} {
		t.Run(c.name, func(t *testing.T) {
			config := snippets.Config{Templates: partials("tabular", c.template, "table", `<< range .Tabulars >><< . >><< end >>`)}
			expect(t, config, csv(data), map[string]string{`<< . | table ` + c.options + ` >>`: c.want})
		})
	}
}

func TestIndexCountsOnThroughALongTable(t *testing.T) {
	c := snippets.Config{Templates: partials("longtable", `<< range .Body >><< if eq .Index 4999 >><< .Kind >><< break >><< end >><< end >>`)}
	expect(t, c, grid(6000, 2), map[string]string{`<< table . >>`: "body"})
}

func TestRowsOnlyServesEachEnvironment(t *testing.T) {
	expect(t, snippets.Config{}, csv("site\nnorth\n"), map[string]string{
		`<< . | tabular "rows-only" true >>`:                                 `north \\`,
		`<< . | longtable "rows-only" true >>`:                               `north \\`,
		`<< . | table "rows-only" true "env" "tblr" "mark" "fill red" >>`:    `\SetRow{bg={red}} north \\`,
		`<< . | tabular "rows-only" true "caption" "Sites" "fit" "scale" >>`: "so it cannot go with caption",
	})
}

func TestEditedTemplateThatALongTableLeavesOut(t *testing.T) {
	embedded := func(name string) string { return string(must(fs.ReadFile(templates.Embedded(), name+".tex.tmpl"))) }
	_, uncommented, _ := strings.Cut(embedded("tabular"), "*/")
	for _, c := range []struct {
		name  string
		files fs.FS
		table snippets.Table
		named string
	}{
		{"edited tabular", partials("tabular", "mine"), snippets.Table{Data: grid(200, 2)}, "tabular.tex.tmpl"},
		{"edited table", partials("table", "mine"), snippets.Table{Data: grid(200, 2)}, "table.tex.tmpl"},
		{"longtable is only a copy", partials("tabular", "mine", "longtable", embedded("longtable")), snippets.Table{Data: grid(200, 2)}, "tabular.tex.tmpl"},
		{"both are edited", partials("tabular", "mine", "longtable", "mine"), snippets.Table{Data: grid(200, 2)}, ""},
		{"only the comment differs", partials("tabular", "<</* Rows. */"+uncommented), snippets.Table{Data: grid(200, 2)}, ""},
		{"short table", partials("tabular", "mine"), snippets.Table{Data: grid(2, 2)}, ""},
		{"longtable was asked for", partials("tabular", "mine"), snippets.Table{Data: grid(200, 2), Env: "longtable"}, ""},
	} {
		t.Run(c.name, func(t *testing.T) {
			var said string
			must(snippets.Config{Templates: c.files, Warn: func(message string) { said += message }}.LaTeX(c.table))
			if (said == "") != (c.named == "") || c.named != "" && !strings.Contains(said, "your "+c.named) {
				t.Errorf("it says %q, and should name %q", said, c.named)
			}
		})
	}
}

func TestTemplateNamesAPackage(t *testing.T) {
	c := snippets.Config{UnitStyle: "plain", Templates: partials("quantity", `<< require "sistyle" >>\SI{<< .Number >>}{<< .Unit >>}`)}
	const want = `\SI{2}{\mathrm{m}}`
	expect(t, c, map[string]any{"line": `\input{x}`}, map[string]string{
		`<< preamble >> << quantity "2 m" >>`:                                                     `\usepackage{sistyle} ` + want,
		"\\documentclass{article}<< preamble >><< require (raw `\\usepackage[german]{babel}`) >>": `\documentclass{article}\usepackage[german]{babel}`,
		`<< require .line >>`:               "a line of the preamble needs raw",
		`<< require "a b" >>`:               `"a b"`,
		`<< require "sistyle" "siunitx" >>`: "cannot be loaded together",
	})
	if got := written(t, c, snippets.Quantity{Value: amount("2 m")}); got != "% Requires: \\usepackage{sistyle}\n"+want+"\n" {
		t.Errorf("got %s", got)
	}
}
