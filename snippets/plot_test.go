package snippets_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/texsnip/snip/internal/testkit/textest"
	"github.com/texsnip/snip/snippets"
	"github.com/texsnip/snip/snippets/dataset"
)

var plotBatches = flag.Int("plots.batches", 1, "how many documents of random plots to build")

// strainingValues are columns that strain the five digits and the short lengths of pgfplots.
var strainingValues = [][]string{
	{"0", "0", "0", "0"},
	{"1", "2", "3", "5"},
	{"7e12", "7e12", "7e12", "7e12"},
	{"1e-300", "2e-300", "3e-300", "9e-300"},
	{"1e-900", "1", "1e300", "1e900"},
	{"-1e308", "-1", "1", "1e308"},
	{"0.2", "0.5", "0.7", "1e9"},
	{"1000000.1", "1000000.2", "1000000.25", "1000000.3"},
	{"-16384.01", "-16384", "-16383.99", "-16383.98"},
	{"1700000000000000001", "1700000000000000002", "1700000000000000003", "1700000000000000009"},
	{"0.3", "0.30000000000000004", "0.3", "0.3"},
	{"998", "999", "1000", "1001"},
	{"9100", "9300", "9500", "9700"},
	{"0.00001", "0.00002", "0.0004", "0.0005"},
	{"1 ± 1e9", "2 ± 1e-9", "3 ± 3", "4 ± 0"},
	{"1", "NA", "inf", "250000"},
}

var strainingPlaces = [][]string{
	{"0001-01-01", "1969-12-31", "2024-02-29", "9999-12-31"},
	{"2024-01-01T00:00:00.001Z", "2024-01-01T00:00:00.002Z", "2024-01-01T00:00:00.003Z", "2024-01-01T00:00:00.005Z"},
	{"0:00:01", "0:10:00", "1:00:00", "99:00:00"},
	{"a", "b_1", "50% & more", "]"},
	{strings.Repeat("a long name ", 6), strings.Repeat("Unbroken", 6), "c", "d"},
}

func (d dice) strainingPlot() (snippets.Plot, string) {
	x := anyOf(d, anyOf(d, strainingValues...), anyOf(d, strainingPlaces...))
	a, b := anyOf(d, strainingValues...), anyOf(d, strainingValues...)
	csv := "x,a," + anyOf(d, "b", strings.Repeat("a long heading ", 7)) + "\n"
	for i := range anyOf(d, 1, 4, 4, 4) {
		csv += x[i] + "," + a[i] + "," + b[i] + "\n"
	}
	p := snippets.Plot{
		Data: must(dataset.Options{}.Read("t.csv", strings.NewReader(csv))), Y: anyOf(d, []string{"2"}, []string{"3"}, []string{"2", "3"}),
		Kind: anyOf(d, "", "line", "scatter", "bar", "hbar", "stacked", "histogram", "box", "step", "forest"), Log: anyOf(d, "", "y", "xy"),
		XRange: seldom(d, "0:", "1:1.0001", ":1e20"), YRange: anyOf(d, "", "", "", "0:1", "1:", ":1e20", "1000000.15:1000000.22"),
		Band: seldom(d, true), Trend: seldom(d, "linear"), Legend: seldom(d, "right", "below"),
		Width: "100%", Curve: rarely(d, []string{"2"}, []string{"A=1/(x-2)"}), PointLabels: rarely(d, "x"), Panels: rarely(d, "x"),
	}
	return p, csv
}

var overfullLine = regexp.MustCompile(`Overfull .hbox \(([1-9][\d.]*)pt too wide\) in paragraph at lines (\d+)`)

func TestNoValueIsTooLargeForTeXAndNoPlotForItsLine(t *testing.T) {
	t.Parallel()
	const plots = 40
	for batch := range *plotBatches {
		d := dice{rand.New(rand.NewPCG(uint64(batch), 15))}
		var body strings.Builder
		for built, tries := 0, 0; built < plots; tries++ {
			p, csv := d.strainingPlot()
			tex, err := p.LaTeX()
			if tries > 10*plots {
				t.Fatalf("most plots are refused, such as %+v: %v", p, err)
			}
			if err != nil {
				continue
			}
			built++
			fmt.Fprintf(&body, "%% %q %s %s %s %s\n%s\n\n", csv, p.Kind, p.Log, p.XRange, p.YRange, tex)
		}
		result := textest.Build(t, "pdflatex", textest.Article(textest.T1+`\usepackage{pgfplots}\pgfplotsset{compat=1.16}`, body.String()))
		if _, warning, ok := strings.Cut(result.Log, "Package pgfplots Warning"); ok {
			t.Errorf("batch %d: %.300s", batch, warning)
		}
		for _, m := range overfullLine.FindAllStringSubmatch(result.Log, -1) {
			lines := strings.Split(body.String(), "\n")
			at := min(must(strconv.Atoi(m[2])), len(lines))
			t.Errorf("batch %d: a plot is %s pt wider than the line:\n%s", batch, m[1], strings.Join(lines[max(at-8, 0):min(at+14, len(lines))], "\n"))
		}
	}
}

func TestLongNamesInALegendDoNotOverlap(t *testing.T) {
	t.Parallel()
	data := must(dataset.From([][]any{{"x", "A rather long name that ends here", "Next"}, {1, 2, 3}, {2, 3, 4}}))
	tex := must(snippets.Plot{Data: data, Legend: "right"}.LaTeX())
	tops := map[string]float64{}
	for _, word := range textest.Build(t, "pdflatex", textest.Article(`\usepackage{pgfplots}\pgfplotsset{compat=1.16}`, `\noindent `+string(tex))).Words(t) {
		tops[word.Text] = word.Top
	}
	if tops["here"] <= tops["A"] || tops["Next"] < tops["here"]+10 {
		t.Errorf("the first name is not wrapped above the second: %v", tops)
	}
}
