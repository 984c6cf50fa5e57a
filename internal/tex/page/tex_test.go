package page

import (
	"flag"
	"fmt"
	"math"
	"os"
	"strings"
	"testing"

	"github.com/texsnip/snip/internal/testkit/textest"
	"github.com/texsnip/snip/internal/tex"
)

var all = flag.Bool("all", false, "compare all the set-ups of testdata/setups.txt with TeX")

const (
	sample = "Mean accuracy of the baseline on ImageNet was 76.15"
	here   = `\newcommand\Here{\leavevmode\setbox0\hbox{` + sample + `}\typeout{HERE \the\linewidth\space\the\textheight\space` +
		`\the\baselineskip\space\the\tabcolsep\space\arraystretch pt \the\wd0}}`
)

func TestAgainstTeX(t *testing.T) {
	text, err := os.ReadFile("testdata/setups.txt")
	if err != nil {
		t.Fatal(err)
	}
	setups, more, _ := strings.Cut(string(text), "----\n")
	if *all {
		setups += more
	}
	for i, line := range strings.Split(setups, "\n") {
		preamble, body, ok := strings.Cut(line, " | ")
		if !ok {
			continue
		}
		t.Run(fmt.Sprint("line ", i+1), func(t *testing.T) {
			t.Parallel()
			compare(t, preamble+"\n\\begin{document}\n"+body+"\n\\end{document}\n")
		})
	}
}

func compare(t *testing.T, source string) {
	engine := "pdflatex"
	if strings.Contains(source, "fontspec") {
		engine = "xelatex"
	}
	quiet := `\hfuzz=\maxdimen\vfuzz=\maxdimen`
	log := textest.Build(t, engine, here+quiet+strings.ReplaceAll(source, "HERE", `\Here{}`)).Log
	reports := strings.Split(log, "\nHERE ")[1:]
	pages := pagesIn(t, source)
	if len(reports) != len(pages) {
		t.Fatalf("TeX reports %d places of %d", len(reports), len(pages))
	}
	for i, p := range pages {
		var width, height, leading, gap, stretch, text float64
		if _, err := fmt.Sscan(strings.ReplaceAll(reports[i], "pt", ""), &width, &height, &leading, &gap, &stretch, &text); err != nil {
			t.Fatal(err)
		}
		textHeight, _ := p.Points(`\textheight`)
		for _, c := range []struct {
			name                 string
			got, want, tolerance float64
		}{
			{"the width", p.Width, width, 0.003},
			{`\textheight`, textHeight, height, 0.015},
			{"the leading", p.Text.Font.Leading, leading, 0.01},
			{`\tabcolsep`, p.Text.Gap, gap, 0.01},
			{`\arraystretch`, p.Text.Stretch, stretch, 0.01},
			{"the width of some text", p.Text.Face.Measure(sample).Line * p.Text.Font.Em, text, 0.03},
		} {
			if math.Abs(c.got-c.want) > c.tolerance*c.want {
				t.Errorf("place %d of %.90s: %s is %.2f, but TeX says %.2f", i+1, source, c.name, c.got, c.want)
			}
		}
	}
}

// pagesIn returns the page at each HERE of a document that snip has no doubt about.
func pagesIn(t *testing.T, source string) []Page {
	t.Helper()
	d, err := Read(source, nil)
	if err != nil || d.Doubt != "" {
		t.Errorf("%.90s: %v, %s", source, err, d.Doubt)
	}
	follower := Follower{Start: d.Page}
	var pages []Page
	for _, s := range tex.Parts(strings.ReplaceAll(source, "HERE", tex.PartMark)) {
		pages = append(pages, follower.At(s.Settings()))
	}
	return pages
}
