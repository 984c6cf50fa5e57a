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
	unpadded := func(s string) string { return spaces.ReplaceAllString(s, " ") }
	compared := 0
	eachSeed(t, 400, func(d dice) error {
		table := d.awkwardTable()
		want, err := table.LaTeX()
		if err != nil {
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
		{"values compute", `"columns" "mass"`, eachCell(".Body", `<< if missing .Value >>none<< else >><< mul .Value -2 | lt 0 >><< end >>`), "false;true;none;"},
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
