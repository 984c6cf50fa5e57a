package snippets_test

import (
	"strings"
	"testing"

	"github.com/texsnip/snip/snippets"
)

func TestLabelsKeepTheirLaTeX(t *testing.T) {
	const data = "method,set,time (s),note\nbase,a,1.5,\nours,a,2.5,\\own{}\nours,b,3.5,x\n"
	label := func(name string) string { return `"labels" (dict "` + name + "\" (raw `\\own{}`))" }
	for _, c := range []struct{ name, call, want string }{
		{"a cell", `table ` + label("ours"), "\n  \\own{} & a"},
		{"a cell of one column", `table ` + label("method.ours"), "\n  \\own{} & a"},
		{"data stays text", `table ` + label("ours"), `\textbackslash{}own\{\}`},
		{"a string stays text", `table "labels" (dict "ours" (bold "A") "base" "a_b")`, `a\_b`},
		{"a style", `table "labels" (dict "ours" (bold "R&D"))`, `\textbf{R\&D}`},
		{"a list of pairs", "table \"labels\" (raw `ours=\\own{},base=\\plain{}`)", "\n  \\own{}   & a"},
		{"a heading keeps its unit", `table ` + label("time"), `\own{} (`},
		{"a heading with a unit", "table \"labels\" (dict \"time\" (raw `$t$ (s)`))", `$t$ (`},
		{"a renamed column", "table \"columns\" (raw `method=\\own{},set`)", `\own{} & set`},
		{"a group", `table "group" "method" ` + label("ours"), `\emph{\own{}}`},
		{"a merged cell", `table "merge" "method" ` + label("ours"), `\multirow{2}{*}{\own{}}`},
		{"a pivot's value", `table "by" "set" "pivot" "method" "aggregate" "time=mean" ` + label("ours"), `\own{} \\`},
		{"a margin", "table \"by\" \"set\" \"pivot\" \"method\" \"aggregate\" \"time=mean\" \"margin\" (raw `\\own{}`)", `\own{} \\`},
		{"a span", "table \"span\" (raw `\\own{}=method,set`)", `\multicolumn{2}{c}{\own{}}`},
		{"a missing value", "table \"missing\" (dict \"note\" (raw `\\own{}`))", `& \own{}`},
		{"a summary", `table "summary" "mean" ` + label("Mean"), "\n  \\own{} &"},
		{"a turned table", `table "transpose" true ` + label("ours"), `\own{} \\`},
		{"a joined cell", `table "cell" "set={set} {method}" ` + label("ours"), `a \own{}`},
		{"a described level", `table "describe" "mean" "columns" "method" ` + label("ours"), `\quad \own{}`},
		{"a described sample", `table "describe" "mean" "columns" "time" "pivot" "method" ` + label("ours"), `{\own{}`},
		{"a described sample that spans", `table "describe" "full" "columns" "time" "pivot" "method" ` + label("ours"), `\own{}\\(N = 2)`},
		{"a description's first heading", `table "describe" "mean" "columns" "time" ` + label("Variable"), "\n  \\own{}"},
		{"a bar", `plot "x" "method" "y" "time" "where" "set=a" ` + label("ours"), `{\own{}}`},
		{"a legend", `plot "x" "set" "y" "time" "group" "method" ` + label("ours"), `\own{}}`},
		{"an axis", `plot "x" "method" "y" "time" "where" "set=a" ` + label("time"), `{\own{} (`},
	} {
		t.Run(c.name, func(t *testing.T) {
			got, err := fill(snippets.Config{}, "t", "<< . | "+c.call+" >>", csv(data))
			if !strings.Contains(got, c.want) || err != nil {
				t.Errorf("no %s in\n%s\n%v", c.want, got, err)
			}
		})
	}
}
