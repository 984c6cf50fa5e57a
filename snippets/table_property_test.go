package snippets_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/testkit/textest"
	"github.com/texsnip/snip/snippets"
	"github.com/texsnip/snip/snippets/dataset"
)

var (
	tableSeed    = flag.Int("tables.seed", 0, "the first seed of the random tables")
	tableBatches = flag.Int("tables.batches", 2, "how many documents of random tables to build")
)

type randomTable struct {
	table snippets.Table
	cells []string // that its pages must show
}

var cellForms = []string{
	`[a-z]{1,8}`, `(red|green|blue)`, `[\[*]?[a-z&%$#_{}~^<>|\\]{1,9}`, `[a-z]{2,7}( [a-z]{2,7}){3,12}`, `[a-z]{3}\n[a-z]{4}`,
	`[1-9][0-9]{0,4}\.[0-9]{1,3}`, `-?[1-9]\.[0-9]{1,2}`, `<?0\.[0-9]{2}\*{0,2}`, `[1-9]\.[0-9] ± 0\.[1-9]`, `\$[1-9][0-9]`, `([1-9][0-9]%|NA|)`,
}

func drawTable(t *rapid.T) randomTable {
	// rapid favours small numbers, so the options are drawn evenly from a seed of its.
	random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), rapid.Uint64().Draw(t, "stream")))
	maybe := func() bool { return random.IntN(4) == 0 }
	oneOf := func(choices ...string) string {
		if random.IntN(3) > 0 {
			return ""
		}
		return choices[random.IntN(len(choices))]
	}
	forms := rapid.SliceOfN(rapid.SampledFrom(cellForms), 2, 9).Draw(t, "forms")
	rows := [][]string{nil}
	for col := range forms {
		rows[0] = append(rows[0], fmt.Sprintf("h%d%s", col, oneOf(" (kg)", "_id", " of many long words")))
	}
	var r randomTable
	for range rapid.SampledFrom([]int{1, 3, 6, 10, 50}).Draw(t, "rows") {
		var row []string
		for _, form := range forms {
			row = append(row, rapid.StringMatching(form).Draw(t, "cell"))
		}
		rows, r.cells = append(rows, row), append(r.cells, row...)
	}
	var text strings.Builder
	for _, row := range rows {
		text.WriteString(`"` + strings.Join(row, `","`) + "\"\n")
	}
	r.table = snippets.Table{
		Data: must(dataset.Options{Header: new(1), Skip: new(0), Separator: ","}.Read("t.csv", strings.NewReader(text.String()))),
		Env:  oneOf("longtable", "tabularx", "xltabular", "tblr"), Style: oneOf("grid", "plain"),
		Align: oneOf("siunitx", "pad", "none"), FontSize: oneOf("small"), Group: oneOf("1"),
		Stripe: maybe(), BoldHeadings: maybe(), Transpose: maybe() && len(rows) < 8,
		Merge: strings.Fields(oneOf("2", "1,2")), Span: strings.Fields(oneOf("Over=2", "Both=1,2")),
		Sort: strings.Fields(oneOf("2", "-1")), Summary: strings.Fields(oneOf("sum", "mean,max")),
	}
	if maybe() {
		r.table.Caption, r.table.Note = snippets.Text("Yield of lot_7"), []funcs.Fragment{snippets.Text(strings.Repeat("a note ", 20))}
	}
	if maybe() {
		r.table.Best = map[string]string{"": "max"}
	}
	return r
}

func TestRandomTablesBuildAndKeepTheirCells(t *testing.T) {
	t.Parallel()
	const each = 30
	signs := strings.NewReplacer("−", "-", "∗", "*", "ˆ", "^", "˜", "~", "-\n", "")
	for batch := range *tableBatches {
		t.Run(fmt.Sprint(*tableSeed+batch*each), func(t *testing.T) {
			t.Parallel()
			var source strings.Builder
			tables := map[int]randomTable{}
			for seed := *tableSeed + batch*each; seed < *tableSeed+(batch+1)*each; seed++ {
				r := rapid.Custom(drawTable).Example(seed)
				var b strings.Builder
				if err := snippets.Write(&b, r.table); err != nil {
					if !strings.Contains(err.Error(), "cannot go with") && !strings.Contains(err.Error(), "is not shown") {
						t.Errorf("seed %d: %v", seed, err)
					}
					continue
				}
				tables[seed] = r
				fmt.Fprintf(&source, "\\typeout{SEED %d}SEED%dX\n\n%s\n\\clearpage\n", seed, seed, &b)
			}
			pages := textest.Squeeze(signs.Replace(textest.Build(t, "", textest.Article(textest.T1, source.String())).Text))
			for seed, r := range tables {
				_, own, _ := strings.Cut(pages, fmt.Sprintf("SEED%dX", seed))
				before, _, _ := strings.Cut(pages, fmt.Sprintf("SEED%dX", seed))
				own, _, _ = strings.Cut(own, "SEED")
				own += before[max(strings.LastIndex(before, "SEED"), 0):] // a float may rise above its mark
				for _, cell := range r.cells {
					if !strings.Contains(own, textest.Squeeze(cell)) {
						t.Errorf("seed %d: the cell %q is lost", seed, cell)
						break
					}
				}
			}
		})
	}
}
