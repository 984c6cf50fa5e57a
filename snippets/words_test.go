package snippets_test

import (
	"go/ast"
	"go/parser"
	"go/token"
	"slices"
	"strings"
	"testing"

	"github.com/texsnip/snip/funcs"
	arithmetic "github.com/texsnip/snip/internal/amount"
	"github.com/texsnip/snip/snippets"
	"github.com/texsnip/snip/snippets/dataset"
)

// TestWordsAreThoseThatOptionsTake compares each group of constants with the choices that a wrong word is told.
func TestWordsAreThoseThatOptionsTake(t *testing.T) {
	data, err := dataset.From([]struct{ X, Y int }{{1, 2}})
	if err != nil {
		t.Fatal(err)
	}
	const wrong = "zzzzzzzzzzzz"
	byFirstConstant := map[string]funcs.Fragment{
		"StyleBooktabs":    snippets.Table{Data: data, Style: wrong},
		"EnvTabular":       snippets.Table{Data: data, Env: wrong},
		"FitNone":          snippets.Table{Data: data, Fit: wrong},
		"AlignSiunitx":     snippets.Table{Data: data, Align: wrong},
		"BestMax":          snippets.Table{Data: data, Best: map[string]string{"Y": wrong}},
		"BestInColumn":     snippets.Table{Data: data, BestIn: wrong},
		"GroupStyleTitle":  snippets.Table{Data: data, GroupStyle: wrong},
		"DescribeMean":     snippets.Table{Data: data, Describe: wrong},
		"NotationFixed":    snippets.Table{Data: data, Notation: map[string]string{"Y": wrong}},
		"StatCount":        snippets.Table{Data: data, Aggregate: []string{"Y=" + wrong}},
		"KindLine":         snippets.Plot{Data: data, Kind: wrong},
		"LogX":             snippets.Plot{Data: data, Log: wrong},
		"LegendAbove":      snippets.Plot{Data: data, Legend: wrong},
		"UnitStyleSiunitx": snippets.Table{Data: data, Unit: map[string]string{"Y": "m"}},
	}
	file, err := parser.ParseFile(token.NewFileSet(), "words.go", nil, 0)
	if err != nil {
		t.Fatal(err)
	}
	for _, group := range file.Decls {
		specs := group.(*ast.GenDecl).Specs
		var words []string
		for _, spec := range specs {
			words = append(words, strings.Trim(spec.(*ast.ValueSpec).Values[0].(*ast.BasicLit).Value, `"`))
		}
		first := specs[0].(*ast.ValueSpec).Names[0].Name
		var c snippets.Config
		if first == "UnitStyleSiunitx" {
			c.UnitStyle = wrong
		}
		_, err := c.LaTeX(byFirstConstant[first])
		if err == nil {
			t.Fatalf("the group of %s has no fragment here that fails", first)
		}
		_, list, _ := strings.Cut(err.Error(), "; choose from ")
		choices := strings.Split(list, ", ")
		if first == "StatCount" { // which are more than a message lists
			choices = nil
			for _, s := range arithmetic.Statistics {
				choices = append(choices, s.Name)
			}
		}
		if first == "DescribeMean" { // the other forms are written out
			choices = choices[:len(words)]
		}
		if !slices.Equal(words, choices) {
			t.Errorf("the group of %s has %q, but the option takes %q", first, words, choices)
		}
	}
}
