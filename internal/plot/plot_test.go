package plot_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/limit"
	"github.com/texsnip/snip/internal/plot"
	"github.com/texsnip/snip/internal/query"
	"github.com/texsnip/snip/internal/testkit/frametest"
	"github.com/texsnip/snip/internal/tex/numbers"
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
	axis, err = plot.Build(data, o, plot.Setting{WidthTeX: "310pt", Width: 310, Height: 207, Tallest: 450, Em: 10, Numbers: numbers.New("", "", false), Unit: unit})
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
		{"x;y|3;1|1;2|2;9", plot.Options{Query: query.Options{Where: []string{"y<5"}, Sort: []string{"x"}}}, "[(1,2) (3,1)]", ""},
		{"x;y|1;1|2;inf|3;<5|4;2", plot.Options{}, "[(1,1) (2,nan) (3,nan) (4,2)]", "leaves out 2 row(s)"},
		{"x;y|a;5 mg|b;1 g", plot.Options{Y: []string{"y"}}, "[(0,5) (1,1000)]", ""},
		{"x;y|1;2.0 ± 0.5", plot.Options{}, "[(1,2.0) +- (0,0.5)]", ""},
		{"x;y;e|1;200;5%", plot.Options{Query: query.Options{Error: map[string]string{"y": "e"}}}, "[(1,200) +- (0,10)]", ""},
		{"x;y|2024-01-01;1|2024-01-02;2", plot.Options{}, "[(0,1) (86400,2)]", ""},
		{"x;y|1;1000000.1|2;1000000.3", plot.Options{}, "[(1,0.1) (2,0.3)]", ""},
		{"x;y;g|1;1;A|1;NA;B|1;5;C", plot.Options{Group: "g"}, "A[(1,1)]C[(1,5)]", `leaves out "B" in column "y"`},
		{"x;y;g|1;1;A|1;9;B|1;2;C", plot.Options{Group: "g", Kind: "scatter", YRange: ":5"}, "A[(1,1)]C[(1,2)]", `"B" in column "y", which lies outside`},
		{"x;y;g|1;1;a|1;2;b", plot.Options{Group: "g", Labels: map[string]string{"g.a": "First", "b": "B_2"}}, `First[(1,1)]B\_2[(1,2)]`, ""},

		// Times
		{"x;y|2024-03-31T01:00+01:00;1|2024-03-31T03:00+02:00;2", plot.Options{}, "[(0,1) (3600,2)]", ""},
		{"x;y|3 Jan 2024;3|1 Jan 2024;1|2 Jan 2024;2", plot.Options{}, "[(0,1) (86400,2) (172800,3)]", ""},
		{"x;y|Mar 1;1|Mar 3;2", plot.Options{}, "[(0,1) (172800,2)]", "have no year"},
		{"x;y|9:00;1|2:30 PM;2", plot.Options{}, "[(0,1) (19800,2)]", ""},
		{"x;y|1/1/2024;1|2/1/2024;2", plot.Options{}, "[(0,1) (1,2)]", "--dates says which"},
		{"x;y|Jan;1|Mar;2", plot.Options{}, "[(0,1) (1,2)]", ""},

		// Units and errors
		{"x;y|5 mg;1 s|1 g;2 min", plot.Options{}, "[(5,1) (1000,120)]", ""},
		{"x (min);y|1;2|2;3", plot.Options{Query: query.Options{To: map[string]string{"": "s"}}}, "[(60,2) (120,3)]", ""},
		{"x;y;e|1;2;0.5", plot.Options{Query: query.Options{Unit: map[string]string{"": "km"}, To: map[string]string{"y": "m"}, Error: map[string]string{"": "e"}}}, "[(1,2000) +- (0,500)]", ""},
		{"x;y|1;2", plot.Options{Query: query.Options{To: map[string]string{"": "s"}}}, "", "no column has a unit"},
		{"x;y;e|1;2;0.5", plot.Options{Query: query.Options{Error: map[string]string{"x": "e"}}}, "[(1,2) +- (0.5,0)]", ""},
		{"x;y;p;m|1 ± 0.2;2;3;-1", plot.Options{Query: query.Options{Error: map[string]string{"y": "p,m"}}}, "[(1,2) += (0.2,3) -= (0.2,1)]", ""},
		{"x;y|1;2 ± 1|2;4 ± 2", plot.Options{Band: true}, "[(1,3) (2,6) (2,2) (1,1) (1,3)][(1,2) (2,4)]", ""},
		{"x;y|1;2", plot.Options{Band: true}, "", "it has none"},

		// Trends, of which the second is weighted
		{"x;y|0;0|1;3|2;3", plot.Options{Trend: "linear"}, "Data[(0,0) (1,3) (2,3)]Linear fit[(0,0.5) (2,3.5)]", ""},
		{"x;y|0;0 ± 1|1;9 ± 2|2;0 ± 1", plot.Options{Trend: "linear"}, "Data[(0,0) +- (0,1) (1,9) +- (0,2) (2,0) +- (0,1)]Linear fit[(0,1) (2,1)]", ""},
		{"x;y|2024-01-01;0|2024-01-02;3|2024-01-03;3", plot.Options{Trend: "linear"}, "Data[(0,0) (86400,3) (172800,3)]Linear fit[(0,0.5) (172800,3.5)]", ""},
		{"x;y|a;1|b;2", plot.Options{Trend: "linear"}, "", "trend needs"},
		{"x;y|0;0|1;2|2;4|3;0", plot.Options{Trend: "linear", TrendRange: "-1:2", Legend: "none"}, "[(0,0) (1,2) (2,4) (3,0)][(-1,-2.0) (2,4)]", ""},
		{"n;t;s|9;1;2|9;2;4|9;3;6", plot.Options{Trend: "s=v*t"}, "Data[(1,2) (2,4) (3,6)]Fit[(1,2) (3,6)]", ""},
		{"t;a;b|1;2;3|2;4;6", plot.Options{Trend: "y=k*x", Legend: "none"}, "[(1,2) (2,4)][(1,3) (2,6)][(1,2) (2,4)][(1,3) (2,6)]", ""},
		{"t;a;b|1;2;3|2;4;6", plot.Options{Trend: "b=k*t", Y: []string{"a"}}, "", `"b" is not plotted`},

		{"t;y|1;10|2;100|3;1000", plot.Options{Trend: "log10(y)=k*t", Log: "y", Legend: "none"}, "[(1,10) (2,100) (3,1000)][(1,10) (3,1000)]", ""},
		{"t (s);d;y|1;5;10|2;5;20|3;5;30", plot.Options{X: "t", Trend: "y=k*d*t^n", Legend: "none"}, "[(1,10) (2,20) (3,30)][(1,10) (3,30)]", ""},

		// Curves
		{"t (s);y|0;0|10;5", plot.Options{Curves: []string{"Half=t/2"}}, "Data[(0,0) (10,5)]Half[(0,0) (10,5)]", ""},
		{"t;y|0;0|10;5", plot.Options{Curves: []string{"2"}}, "[(0,0) (10,5)][(-0.8,2) (10.8,2)]", ""},
		{"t (s);y|0;0|100;5", plot.Options{Curves: []string{"t=1 min"}}, "[(0,0) (100,5)][(60,-0.4) (60,5.4)]", ""},
		{"t;y|0;0|10;5", plot.Options{Curves: []string{"J=if(t<=4,1,2)"}}, "Data[(0,0) (10,5)]J[(0,1) (4,1) (4,nan) (4,2) (10,2)]", ""},
		{"t;y|0;0|10;5", plot.Options{Curves: []string{"Dam=x=4"}}, "Data[(0,0) (10,5)]Dam[(4,-0.4) (4,5.4)]", ""},
		{"t;y|a;1", plot.Options{Curves: []string{"2*y"}}, "", "x holds no numbers"},

		// Ranges
		{"x;y|0;0|1;11|2;1e30", plot.Options{YRange: "0:1"}, "[(0,0) (0.1,1.1)]", ""},
		{"x;y|a;1e30|b;1", plot.Options{YRange: ":10"}, "[(0,11.0) (1,1)]", ""},
		{"x;y|1;2", plot.Options{YRange: "5:"}, "", "y-range: no point"},
		{"x;y|1;2", plot.Options{XRange: "3:1"}, "", "x-range: its low end"},
		{"x;y|1;2", plot.Options{XRange: "3"}, "", "is not LOW:HIGH"},
		{"x;y|1;2", plot.Options{XRange: "0:3 s"}, "", "has no unit"},
		{"x;y|1;2", plot.Options{YRange: "0:", Log: "y"}, "", "only numbers above zero"},
		{"x;y|a;2", plot.Options{XRange: "0:1"}, "", "holds names"},

		// Kinds
		{"x;y|a;3 ± 1|b;4", plot.Options{Kind: "hbar"}, "[(3,0) +- (1,0) (4,1)]", ""},
		{"x;a;b;c|u;1;-2;3|v;2;;1", plot.Options{Kind: "stacked"}, "a[(0,1) (1,2)]b[(0,-2) (1,0)]c[(0,3) (1,1)]", "leaves out 1 row"},
		{"x;a;b|u;6;1e30", plot.Options{Kind: "stacked", YRange: ":10"}, "a[(0,6)]b[(0,5.0)]", ""},
		{"x;a|u;1", plot.Options{Kind: "stacked", Log: "y"}, "", "must be linear"},
		{"v|1|2|2|4", plot.Options{Kind: "histogram"}, "[(0.5,1) (1.5,2) (2.5,0) (3.5,1) (4.5,0)]", ""},
		{"v|0.1|1.0|1.5|2.0", plot.Options{Kind: "histogram", Bins: 2}, "[(0,1) (1,3) (2,0)]", ""},
		{"x;y|1;2", plot.Options{Bins: 2}, "", "bins needs kind histogram"},

		{"x;y|1;2e-300 ± 1e-300|2;9e-300", plot.Options{Log: "y"}, "[(1,2) +- (0,1) (2,9)]", ""},
		{"x;y|1;0", plot.Options{Log: "y"}, "", "none has a place on a logarithmic axis"},
		{"x;y|1;1|2;0|3;10", plot.Options{Log: "y"}, "[(1,1) (2,nan) (3,10)]", "row 2: the plot of column \"y\" leaves out 1 row(s)"},
		{"v|1|0", plot.Options{Log: "y", Kind: "box"}, "", "0 has no place on a logarithmic axis"},
		{"x;y;T (K)|1;1;300|1;2;350", plot.Options{Group: "T"}, `T = 300\,K[(1,1)]T = 350\,K[(1,2)]`, ""},
		{"x;y|1;0.123456789012|2;1.23456", plot.Options{}, "[(1,0.1235) (2,1.23456)]", ""},
		{"x;y|1;1|2;3|3;2", plot.Options{Kind: "step", YRange: "0:"}, "[(1,1) (2,1) (2,3) (3,3) (3,2)]", ""},
		{"x;y;l;h|a;2;1;4", plot.Options{Kind: "forest", Query: query.Options{Error: map[string]string{"y": "l:h"}}}, "[(2,0) += (2,0) -= (1,0)]", ""},
		{"x;a;b|u;1;2", plot.Options{Kind: "forest"}, "a[(1,-0.15)]b[(2,0.15)]", ""},
		{"x;y|a;1|a;2", plot.Options{}, "", `row 2: column "x": "a" has a bar already`},
		{"x;y|1;a", plot.Options{}, "", "no column holds numbers"},
		{"x;y|1;2", plot.Options{Query: query.Options{Where: []string{"y>5"}}}, "", "nothing to plot"},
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
		{"x;y|1;5%|2;7%", `ylabel={y (\%)}`},
		{"x;y|1;₹5", "ylabel={y (INR)}"},
		{"x;a;b|1;$5;$7", `ylabel={\$}`},
		{"x;y|5 mg;1|1 g;2", "xlabel={x (mg)}"},
		{"x;y|1;1013.2|2;1013.6", "yticklabels={{$1013.2$},{$1013.3$},"},
		{"x;y|1;0|2;55000000", `{$20\,000\,000$}`},
		{"x;y|1;0|2;50000", `{$10\,000$},{$20\,000$}`},
		{"x;y|2024-01-01;1|2024-01-02;2", "xticklabels={{2024-01-01},{2024-01-02}}"},
		{"x;y|2024-01-01 22:00;1|2024-01-02 02:00;2", `{22:00\\2024-01-01},{00:00\\2024-01-02},{02:00}`},
		{"x;y|0:00:10;1|0:00:30;2", "{0:00:10},{0:00:15}"},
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

func TestRanges(t *testing.T) {
	for _, c := range []struct {
		table   string
		options plot.Options
		want    string
	}{
		{"x (s);y|0;1|200;2", plot.Options{XRange: "-5:2 min"}, "xmin=-5, xmax=120"},
		{"x;y|0;1|1;11", plot.Options{YRange: "0:"}, "ymin=0, ymax=11.88"},
		{"x;y|0;1|1;11|2;1e9", plot.Options{XRange: ":1"}, "ymin=0.2, ymax=11.8"},
		{"x;y|9:00;1|11:00;2", plot.Options{XRange: "8:00:12:00"}, "xmin=0, xmax=14400"},
		{"x;y|13.01.2024;1|14.01.2024;2", plot.Options{XRange: "2024:2024-02-01"}, "xmin=0, xmax=2678400"},
		{"x;y|2024-01-01T09:00+02:00;1", plot.Options{XRange: "2024-01-01T08:00:2024-01-01T08:00Z"}, "xmin=0, xmax=7200"},
		{"x;y|a;1|b;2", plot.Options{Kind: "hbar", YRange: "0:5"}, "xmin=0, xmax=5"},
		{"x;y|a;1|b;2", plot.Options{Keys: []funcs.TeX{"xbar, xmax=5, legend style={a, b}"}}, "xmin=0, xmax=5"},
	} {
		axis, said := build(t, c.table, c.options)
		if !slices.Contains(axis.Keys, funcs.TeX(c.want)) {
			t.Errorf("%s lacks %s: %s %s", c.table, c.want, axis.Keys, said)
		}
	}
}

func TestNamesThatAreLeftOutAreCounted(t *testing.T) {
	table := "x;y"
	for i := range 200 {
		table += fmt.Sprintf("|n%d;1", i)
	}
	if _, said := build(t, table, plot.Options{}); !strings.Contains(said, "of its 200 names") {
		t.Errorf("it says %q", said)
	}
}

func TestAuthorsTicksGetNoLabelsOfOthers(t *testing.T) {
	axis, _ := build(t, "x;y|1;0.1|2;0.3", plot.Options{Keys: []funcs.TeX{"ytick={0.15,0.25}"}})
	if got := fmt.Sprint(axis.Keys); strings.Contains(got, "yticklabels") || !strings.HasSuffix(got, "ytick={0.15,0.25}]") {
		t.Error(got)
	}
}

func TestBoxHasTheQuartilesOfTheFrame(t *testing.T) {
	axis, said := build(t, "v|1|2|3|4|6|50", plot.Options{Kind: "box"})
	want := []string{
		"(-0.32,2.25) (0.32,2.25) (0.32,5.50) (-0.32,5.50) (-0.32,2.25)",
		"(-0.32,3.50) (0.32,3.50) (0,nan) (0,2.25) (0,1) (-0.16,1) (0.16,1) (0,nan) (0,5.50) (0,6) (-0.16,6) (0.16,6)",
		"(0,50)",
	}
	var got []string
	for _, s := range axis.Series {
		got = append(got, strings.Trim(fmt.Sprint(s.Points), "[]"))
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %q %s", got, said)
	}
}

func TestThinningKeepsPeaks(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	rows := []string{"x;y"}
	for x := range 30_000 {
		rows = append(rows, fmt.Sprintf("%d;%.3f", x, random.Float64()))
	}
	peaks := map[int]string{777: "9", 12_345: "-4", 20_001: "3"}
	for x, y := range peaks {
		rows[x+1] = fmt.Sprintf("%d;%s", x, y)
	}
	table := strings.Join(rows, "|")
	for _, kind := range []string{"line", "scatter"} {
		axis, said := build(t, table, plot.Options{Kind: kind})
		points := axis.Series[0].Points
		if len(points) < 500 || len(points) > limit.PlotPoints || !strings.Contains(said, fmt.Sprintf("thinned from 30000 points to %d", len(points))) {
			t.Errorf("%s: %d points, %q", kind, len(points), said)
		}
		for x, y := range peaks {
			if !slices.Contains(points, funcs.TeX(fmt.Sprintf("(%d,%s)", x, y))) {
				t.Errorf("%s: the peak at %d is lost", kind, x)
			}
		}
	}
	axis, said := build(t, table, plot.Options{XRange: "100:1099"})
	if n := len(axis.Series[0].Points); n != 1002 || said != "" {
		t.Errorf("a part has %d points, and says %q", n, said)
	}
}

// Bars have nothing but their fill to tell them apart, and their error bars are black.
func TestBarsDifferInGrey(t *testing.T) {
	axis, _ := build(t, "x;a;b;c;d;e;f|u;1;2;3;4;5;6", plot.Options{})
	greys := []float64{0}
	for _, style := range axis.Keys[len(axis.Keys)-6:] {
		var number int
		var r, g, b float64
		if _, err := fmt.Sscanf(string(style), "series %d/.style={fill={rgb,255:red,%g;green,%g;blue,%g}", &number, &r, &g, &b); err != nil {
			t.Fatal(err)
		}
		grey := 0.299*r + 0.587*g + 0.114*b
		if slices.ContainsFunc(greys, func(other float64) bool { return math.Abs(grey-other) < 25 }) {
			t.Errorf("%s is too like one of %v", style, greys)
		}
		greys = append(greys, grey)
	}
}

func TestACurveIsFineWhereItBendsAndCutAtItsPoles(t *testing.T) {
	axis, said := build(t, "x;y|0;-2|6;2", plot.Options{Curves: []string{"tan(x)"}})
	if len(axis.Series) != 2 {
		t.Fatal(said)
	}
	gaps := 0
	var x0, y0 float64
	for i, p := range axis.Series[1].Points {
		var x, y float64
		if _, err := fmt.Sscanf(string(p), "(%g,%g)", &x, &y); err != nil {
			t.Fatal(err)
		}
		const inSight, tolerance = 6, 0.01
		middle, slope := math.Tan((x+x0)/2), (y-y0)/(x-x0)
		if math.IsNaN(y) {
			gaps++
		} else if i > 0 && max(math.Abs(y), math.Abs(y0)) < inSight && math.Abs(middle-(y+y0)/2) > tolerance*math.Hypot(1, slope) {
			t.Errorf("the chord from %g to %g misses the curve", x0, x)
		}
		x0, y0 = x, y
	}
	if count := len(axis.Series[1].Points); gaps != 2 || count > 150 {
		t.Errorf("got %d gaps among %d points, want 2 among few", gaps, count)
	}
}

func TestPanelsKeepTheLookOfEachSeries(t *testing.T) {
	axis, said := build(t, "p;g;x;y|A;u;1;1|A;v;1;2|B;v;2;9", plot.Options{Panels: "p", Group: "g"})
	if len(axis.Panels) != 2 || len(axis.Series) != 2 {
		t.Fatalf("got %d panels and %d entries, want 2 of each; %s", len(axis.Panels), len(axis.Series), said)
	}
	if got := axis.Panels[1].Series; len(got) != 1 || !strings.HasPrefix(string(got[0].Options), "series 2,") {
		t.Errorf("the second panel has %v, want only the second series", got)
	}
	if !slices.Contains(axis.Keys, "ymin=0.36, ymax=9.64") {
		t.Errorf("the panels share no limits: %v", axis.Keys)
	}
}

func TestLabelsOfNeighboursTakeOtherSides(t *testing.T) {
	axis, _ := build(t, "x;y;n|0;0;a|5;5;left one|5.2;5;right one|10;10;z", plot.Options{PointLabels: "n"})
	for _, want := range []string{"anchor=east] at (axis cs:5,5) {left one}", "anchor=west] at (axis cs:5.2,5) {right one}"} {
		if got := fmt.Sprint(axis.Keys); !strings.Contains(got, want) {
			t.Errorf("%s is not in %s", want, got)
		}
	}
}

func TestLongListsAreWrapped(t *testing.T) {
	table := "x;y"
	for i := range 40 {
		table += fmt.Sprintf("|name%d;1", i)
	}
	axis, _ := build(t, table, plot.Options{Title: funcs.TeX(strings.Repeat("word ", 60))})
	for _, key := range axis.Keys {
		for line := range strings.Lines(string(key)) {
			if len(line) > 112 {
				t.Errorf("a line has %d characters: %s", len(line), line)
			}
		}
	}
}
