package snippets_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/testkit/textest"
	"github.com/texsnip/snip/snippets"
	"github.com/texsnip/snip/snippets/dataset"
)

// rawResults has a row for each seed, and names that need escaping.
func (d dice) rawResults() *dataset.Table {
	var text strings.Builder
	text.WriteString("family,model,task,acc,time (s),p,n\n")
	for i, model := range []string{"[a]_1", "*b&c", "d#", "e~50%"} {
		for j, task := range []string{"x_y", "<z>", "w"} {
			for range anyOf(d, 0, 1, 3, 3) {
				acc := anyOf(d, "", fmt.Sprintf("%.3f", d.Float64()), fmt.Sprintf("%.3f", d.Float64()), fmt.Sprintf("%.3f", -d.Float64()))
				fmt.Fprintf(&text, "f_%d,%s,%s,%s,%.1f,%.4f,%d\n", i/2, model, task, acc, 2000*d.Float64(), d.Float64()/10, 1200+j)
			}
		}
	}
	return must(dataset.Options{}.Read("runs.csv", strings.NewReader(text.String())))
}

// publishedTable combines the options for raw results with those for the look.
func (d dice) publishedTable() snippets.Table {
	t := snippets.Table{
		Data: d.rawResults(), Pivot: []string{"task"},
		Places: anyOf(d, nil, map[string]int{"": 2}), Missing: seldom(d, map[string]string{"": "--"}),
		Labels: seldom(d, map[string]string{"acc": "A & B", "w": "$w^2$", "d#": "[d]"}), Math: seldom(d, true),
		Env: anyOf(d, "", "", "longtable", "tabularx", "xltabular", "tblr"), Style: anyOf(d, "", "", "grid", "plain"),
		Stripe: d.IntN(4) == 0, BoldHeadings: seldom(d, true), Align: anyOf(d, "", "", "siunitx", "pad", "none"),
		Fit: seldom(d, "split", "wrap"), TextWidth: seldom(d, "6cm"),
	}
	switch d.IntN(4) {
	case 0:
		t.Transpose = true
	case 1, 2:
		t.Group, t.GroupStyle = "family", anyOf(d, "", "indent", "rule", "space")
	}
	style := anyOf(d, "bold", "mono", "italic red", "underline", "fill black!10", "^a_b", "^†")
	if d.IntN(5) == 0 {
		t.Describe, t.Columns, t.Margin = anyOf(d, "mean", "median", "full"), []string{"model,acc,time"}, anyOf(d, "", "All")
		t.Mark = anyOf(d, nil, []string{style + " if Variable~time"})
		t.Describe += anyOf(d, "", "; acc=range", "; time=min,max; model=level d#")
		t.Span = seldom(d, []string{"A & B=acc,time"})
		return t
	}
	t.By, t.Margin = []string{"family,model"}, anyOf(d, "", "All")
	t.Aggregate = []string{"acc=" + anyOf(d, "mean", "max", "mean+-stddev", "mean+-sem"), "p=first", "n=first", "time=median"}
	t.Stars, t.StarLevels = map[string]string{"acc": "p"}, anyOf(d, nil, []string{"†=0.08,0.04"})
	t.Cell = anyOf(d, nil, []string{`acc={acc}\n({time})`}, []string{"A_1={acc} [{time}]"}, []string{"time=${time}"})
	t.Notation = anyOf(d, nil, map[string]string{"acc": "percent"}, map[string]string{"acc": "scientific"})
	t.Best, t.Second, t.BestIn = map[string]string{"acc": "max"}, d.IntN(2) == 0, anyOf(d, "", "row")
	t.Summary = anyOf(d, nil, []string{"acc=mean,max"})
	t.Mark = anyOf(d, nil, []string{anyOf(d, "", "acc=", "model=") + style + anyOf(d, "", " if model~d", " if summary", " if subtotal", " if foot")})
	if t.Margin == "" {
		t.Foot = []string{"n"}
	}
	switch {
	case t.Group != "":
		t.Subtotal = anyOf(d, nil, []string{"acc=mean"}, []string{"acc=count,mean+-stddev"})
	default:
		t.Merge = anyOf(d, nil, []string{"family"})
	}
	t.Transpose = t.Transpose || d.IntN(4) == 0
	return t
}

func TestRandomTablesOfRawResultsBuild(t *testing.T) {
	t.Parallel()
	const each = 20
	for batch := range *tableBatches {
		first := *tableSeed + batch*each
		t.Run(fmt.Sprint(first), func(t *testing.T) {
			t.Parallel()
			var source strings.Builder
			for seed := first; seed < first+each; seed++ {
				d := dice{rand.New(rand.NewPCG(uint64(seed), 0))}
				config := snippets.Config{Numbers: seldom(d, must(funcs.Locale("de")))}
				fits := true
				config.Warn = func(message string) { fits = fits && !strings.Contains(message, "wider than the line") }
				var table strings.Builder
				if err := config.Write(&table, d.publishedTable()); err != nil {
					t.Errorf("seed %d: %v", seed, err)
				}
				if fits {
					fmt.Fprintf(&source, "\\typeout{SEED %d}SEED %[1]d\n\n%s\n\\clearpage\n", seed, &table)
				}
			}
			textest.Build(t, "", textest.Article(textest.T1, source.String()))
		})
	}
}
