package plot_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/plot"
	"github.com/texsnip/snip/internal/testkit/frametest"
	"github.com/texsnip/snip/internal/tex/numfmt"
	"github.com/texsnip/snip/units"
)

// build returns an axis, and its warnings or its error.
func build(t *testing.T, table string, o plot.Options) (axis plot.Axis, said string) {
	t.Helper()
	data, err := frame.New(frametest.Source(table), frame.Options{Warn: func(message string) { said += message }})
	if err != nil {
		t.Fatal(err)
	}
	unit := func(u units.Unit) (funcs.TeX, error) { return funcs.TeX(strings.ToUpper(u.String())), nil }
	axis, err = plot.Build(data, o, plot.Setting{Line: 345, Numbers: numfmt.New("", "", false), Unit: unit})
	if err != nil {
		said = err.Error()
	}
	return axis, said
}

func TestSeries(t *testing.T) {
	for _, c := range []struct {
		table      string
		options    plot.Options
		want, says string
	}{
		{"x;y|1;2.50|2;−3", plot.Options{}, "[(1,2.50) (2,-3)]", ""},
		{"x;a;id;b|1;2;7;3", plot.Options{}, "a[(1,2)]b[(1,3)]", ""},
		{"x;y;g|1;2;p|1;3;q|2;4;p", plot.Options{Group: "g"}, "p[(1,2) (2,4)]q[(1,3)]", ""},
		{"x;y|3;1|1;2|2;9", plot.Options{Where: []string{"y<5"}, Sort: []string{"x"}}, "[(1,2) (3,1)]", ""},
		{"x;y|1;1|2;inf|3;<5|4;2", plot.Options{}, "[(1,1) (2,nan) (3,nan) (4,2)]", "leaves out 2 row(s)"},
		{"x;y|a;5 mg|b;1 g", plot.Options{Y: []string{"y"}}, "[(0,5) (1,1000)]", ""},
		{"x;y|1;2.0 ± 0.5", plot.Options{}, "[(1,2.0) +- (0,0.5)]", ""},
		{"x;y;e|1;200;5%", plot.Options{Error: map[string]string{"y": "e"}}, "[(1,200) +- (0,10)]", ""},
		{"x;y|2024-01-01;1|2024-01-02;2", plot.Options{}, "[(0,1) (86400,2)]", ""},
		{"x;y|1;1000000.1|2;1000000.3", plot.Options{}, "[(1,0.1) (2,0.3)]", ""},
		{"x;y|1;0", plot.Options{Log: "y"}, "", "0 has no place on a logarithmic axis"},
		{"x;y|a;1|a;2", plot.Options{}, "", `row 2: column "x": "a" has a bar already`},
		{"x;y|1;a", plot.Options{}, "", "no column holds numbers"},
		{"x;y|1;2", plot.Options{Where: []string{"y>5"}}, "", "nothing to plot"},
	} {
		axis, said := build(t, c.table, c.options)
		got := ""
		for _, s := range axis.Series {
			got += fmt.Sprintf("%s%s", s.Name, s.Points)
		}
		if got != c.want || !frametest.Says(said, c.says) {
			t.Errorf("%s:\ngot  %s, %q\nwant %s, %q", c.table, got, said, c.want, c.says)
		}
	}
}

func TestKeys(t *testing.T) {
	for _, c := range []struct{ table, want string }{
		{"t (ms);y|1;2", "xlabel={t (MS)}"},
		{"x;Score (F1)|1;2", "ylabel={Score (F1)}"},
		{"x;a (kg);b (kg)|1;2;3", "ylabel={KG}"},
		{"x;y|a_1;1|b;2", `xticklabels={{a\_1},{b}}`},
		{"x;y|a;1|b;2", "ymin=0"},
		{"x;y|a;-1|b;-2", "ymax=0"},
		{"x;y|1;1000000.1|2;1000000.3", `ylabel={y \ensuremath{-} 1\,000\,000}`},
		{"x;y|2024-01-15;1|2024-05-15;2", "xticklabels={{2024-02},{2024-03},{2024-04},{2024-05}}"},
	} {
		axis, said := build(t, c.table, plot.Options{})
		if got := fmt.Sprint(axis.Keys); !strings.Contains(got, c.want) {
			t.Errorf("%s lacks %s: %s %s", c.table, c.want, got, said)
		}
	}
}
