package query

import (
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/texsnip/snip/internal/testkit/frametest"
)

// againstPandas are the statistics that only this file checks.
var againstPandas = []string{"distinct", "missing", "last", "iqr", "pstddev", "ci95", "mean+-ci95", "mean+-pstddev"}

const otherTable = "g;size|a;10|b;20|c;30|z;40"

// inPandas has options that make a column r, and what gives the same of a DataFrame d, whose groups are G.
var inPandas = [][2]string{
	{"compute r=x/sum(x) by g", "d.x/G.x.transform('sum').replace(0, nan)"},
	{"compute r=(x-mean(x))/stddev(x) by g", "(d.x-G.x.transform('mean'))/G.x.transform('std').replace(0, nan)"},
	{"compute r=rank(-x) by g", "G.x.rank(ascending=False)"},
	{"compute r=prev(x) by g", "G.x.shift()"},
	{"compute r=cumsum(x) by g", "G.x.cumsum()"},
	{"compute r=coalesce(x, y, 0)", "d.x.fillna(d.y).fillna(0)"},
	{"compute r=if(x>y, x, -y)", "d.x.where(d.x>d.y, -d.y).where(d.x.notna())"},
	{"compute r=i; where x=max(x) by g", "d.i[d.x==G.x.transform('max')]"},
	{"compute r=i; where g in (a, c) and (x>=5 or missing(y))", "d.i[d.g.isin(['a','c']) & ((d.x>=5) | d.y.isna())]"},
	{"by g; aggregate r=distinct(x)", "G.x.nunique()"},
	{"by g; aggregate x=missing; compute r=x.missing", "G.x.agg(lambda s: s.isna().sum())"},
	{"by g; aggregate r=last(x)", "G.x.last()"},
	{"by g; aggregate r=iqr(x)", "G.x.quantile(.75)-G.x.quantile(.25)"},
	{"by g; aggregate r=quantile(x, 0.9)", "G.x.quantile(.9)"},
	{"by g; aggregate r=pstddev(x)", "G.x.std(ddof=0)"},
	{"by g; aggregate x=mean+-pstddev; compute r=uncertainty(x.mean)", "G.x.std(ddof=0)"},
	{"by g; aggregate r=ci95(x)", "G.x.sem()*stats.t.ppf(.975, G.x.count()-1)"},
	{"by g; aggregate r=sum(x*y)/sum(y)", "(d.x*d.y).groupby(d.g, sort=False).sum(min_count=1)/G.y.sum(min_count=1)"},
	{"by g; aggregate r=mean(x>4)", "G.x.agg(lambda s: (s.dropna()>4).mean())"},
	{"unpivot name,r=x,y", "d[['x','y']].to_numpy().ravel()"},
	{"join " + otherTable + "; compute r=size", "d.merge(pandas.DataFrame({'g':list('abcz'),'size':[10,20,30,40]}), how='left')['size']"},
}

const pandasScript = `
import io, json, sys, warnings, pandas
from math import nan
from scipy import stats
warnings.simplefilter("ignore")
tables, formulas = json.load(sys.stdin)
def results(text):
    d = pandas.read_csv(io.StringIO(text), sep=";", lineterminator="|")
    G = d.groupby("g", sort=False)
    return [[None if v != v else float(v) for v in eval(f, globals(), {"d": d, "G": G})] for f in formulas]
json.dump([results(text) for text in tables], sys.stdout)
`

// drawTable has gaps, ties, groups of one, and groups with no value.
func drawTable(r *rand.Rand) string {
	cell := func() string {
		return []string{"", "5", "5.0", fmt.Sprint(1 + r.IntN(9)), fmt.Sprintf("%.3f", 1+9*r.Float64())}[r.IntN(5)]
	}
	text := "i;g;x;y|0;a;2.5;1.5"
	for i := range 3 + r.IntN(20) {
		text += fmt.Sprintf("|%d;%c;%s;%s", i+1, "aaabbcde"[r.IntN(8)], cell(), cell())
	}
	return text
}

func TestStepsAgreeWithPandas(t *testing.T) {
	const python = "/usr/bin/python3" // which is the one that has the system's packages
	if testing.Short() || exec.CommandContext(t.Context(), python, "-c", "import pandas, scipy").Run() != nil {
		t.Skip("it needs pandas and scipy")
	}
	var tables, formulas []string
	for seed := range uint64(40) {
		tables = append(tables, drawTable(rand.New(rand.NewPCG(seed, 0))))
	}
	for _, pair := range inPandas {
		formulas = append(formulas, pair[1])
	}
	input, _ := json.Marshal([][]string{tables, formulas})
	cmd := exec.CommandContext(t.Context(), python, "-c", pandasScript)
	cmd.Stdin, cmd.Stderr = strings.NewReader(string(input)), t.Output()
	output, err := cmd.Output()
	var want [][][]*float64
	if err != nil || json.Unmarshal(output, &want) != nil {
		t.Fatalf("pandas gave %.100q, %v", output, err)
	}
	for i, table := range tables {
		for k, pair := range inPandas {
			if got := resultsOf(t, table, pair[0]); !slices.EqualFunc(got, want[i][k], areClose) {
				own, _ := json.Marshal(got)
				theirs, _ := json.Marshal(want[i][k])
				t.Errorf("%s, on %s:\ngot  %s\nwant %s", pair[0], table, own, theirs)
			}
		}
	}
}

func resultsOf(t *testing.T, table, options string) (results []*float64) {
	t.Helper()
	f, _ := frametest.Parse(t, table)
	f, err := Run(f, optionsOf(options), Hints{})
	if err != nil {
		t.Fatalf("%s, on %s: %v", options, table, err)
	}
	for _, row := range f.Rows {
		var result *float64
		if n, ok := f.Columns[f.Find("r")].Number(row); ok {
			result = new(n.Value.Float64())
		}
		results = append(results, result)
	}
	return results
}

func areClose(a, b *float64) bool {
	if a == nil || b == nil {
		return a == b
	}
	return math.Abs(*a-*b) <= 1e-7*max(math.Abs(*b), 1)
}
