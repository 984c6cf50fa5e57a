package table

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/table/digits"
	"github.com/texsnip/snip/internal/table/grid"
	"github.com/texsnip/snip/internal/table/write"
	"github.com/texsnip/snip/internal/testkit/frametest"
	"github.com/texsnip/snip/internal/tex/metrics"
	"github.com/texsnip/snip/internal/tex/numbers"
)

func build(t *testing.T, text string, o grid.Options, s grid.Setting) write.Output {
	t.Helper()
	out, err := Build(grid.Input{Source: frametest.Source(text)}, o, s)
	if err != nil {
		t.Fatal(err)
	}
	return out
}

// drawSource returns the set-up, specification and body of the first tabular, with single spaces.
func drawSource(out write.Output) string {
	tabular := out.Blocks[0][0]
	all := fmt.Sprintf("%s %s %s", out.Setup, tabular.Spec, slices.Collect(tabular.Rows))
	return strings.ReplaceAll(strings.Join(strings.Fields(all), " "), "[ ", "[")
}

func TestEachColumnTakesThePlainestFormThatAligns(t *testing.T) {
	best := grid.Options{Numbers: grid.Numbers{Best: forAll("max")}}
	paper := func(s *grid.Setting) { s.AddsPackages = true }
	german := func(s *grid.Setting) { s.AddsPackages, s.Numbers = true, numbers.New(".", ",", false) }
	for _, c := range []struct {
		table   string
		options grid.Options
		change  func(*grid.Setting)
		want    string
	}{
		{"v|90.50|-4.10", best, nil, `r [\textbf{90.50} \\ $-$4.10 \\]`},
		{"v|76.1 ± 0.2|8.4 ± 10.1", best, paper, `r [\textbf{76.1 $\pm$ 0.2} \\ 8.4 $\pm$ 10.1 \\]`},
		{"v|<0.001|0.040", grid.Options{}, paper, `r [$<$0.001 \\ 0.040 \\]`},
		{"v|0.25**|0.10", grid.Options{}, paper, `l [0.25** \\ 0.10 \\]`},
		{"v|12.75|3.9", grid.Options{}, nil, `S[table-format=2.2] [12.75 \\ 3.9 \\]`},
		{"v|-0.25**|1.5", grid.Options{}, paper, `\sisetup{table-align-text-after=false} S[table-format=-1.2{**}] [-0.25{**} \\ 1.5 \\]`},
		{"v|-2.75|3.9", best, paper, `\sisetup{text-series-to-math} S[table-format=-1.2] [-2.75 \\ \bfseries 3.9 \\]`},

		// Printed alone, a table with bold numbers has never needed siunitx.
		{"v|-2.75|3.9", best, nil, `r [$-$2.75 \\ \textbf{3.9}\phantom{0} \\]`},
		// siunitx would print 2.0.
		{"v|-4.2 ± 2|10.25 ± 2", grid.Options{}, paper, `r [$-$4.2\phantom{0} $\pm$ 2 \\ 10.25 $\pm$ 2 \\]`},
		{"v|<0.001|10.4", grid.Options{}, func(s *grid.Setting) { s.AddsPackages, s.ActiveSigns = true, true }, `r [$<$0.001 \\ 10.4\phantom{00} \\]`},
		{"v|-1.0|2.0", grid.Options{}, func(s *grid.Setting) { s.InMath = true }, `r [\ensuremath{-}1.0 \\ 2.0 \\]`},

		// In braces of its own, the comma would be followed by a gap.
		{"v|-12.5|3.25", grid.Options{}, german, `\sisetup{output-decimal-marker={,}} S[table-format=-2.2] [-12.5 \\ 3.25 \\]`},
		{"v|-12.5|3.25", grid.Options{Look: grid.Look{Spec: "S"}}, german, `\sisetup{output-decimal-marker={,}} S [-12.5 \\ 3.25 \\]`},

		// All the digits of a table come from one font.
		{"a;b|1;12.75|2;3.9", grid.Options{}, nil, `\sisetup{mode=text} r S[table-format=2.2] [1 & 12.75 \\ 2 & 3.9 \\]`},
		{"a;b|1;-2.75|2;3.9", grid.Options{}, nil, `S[table-format=1.0] S[table-format=-1.2] [1 & -2.75 \\ 2 & 3.9 \\]`},
		{"a;b|1;-2.75|2;3.9", grid.Options{}, func(s *grid.Setting) { s.Page.Text.Face = metrics.Face{Lower: 0.9} },
			`\sisetup{mode=text} r S[table-format=-1.2] [1 & -2.75 \\ 2 & 3.9 \\]`},
	} {
		s := article()
		if c.change != nil {
			c.change(&s)
		}
		if got := drawSource(build(t, c.table, c.options, s)); got != c.want {
			t.Errorf("%s:\ngot  %s\nwant %s", c.table, got, c.want)
		}
	}
}

func TestOnlyPrintedDigitsAreZeroed(t *testing.T) {
	for tex, want := range map[string]string{
		` $\pm$ 1.25`:                          ` $\pm$ 0.00`,
		`${}\times10^{-12}$`:                   `${}\times10^{-00}$`,
		`\textsuperscript{2}`:                  `\textsuperscript{0}`,
		`\UseTextSymbol{T1}{\textquotedbl} 12`: `\UseTextSymbol{T1}{\textquotedbl} 00`,
		`{\fontencoding{T1}\selectfont\k{a}}3`: `{\fontencoding{T1}\selectfont\k{a}}0`,
		`\textcolor[HTML]{12AB34}{*}`:          `\textcolor[HTML]{12AB34}{*}`,
		`\fbox{\rule{0pt}{1pt}}`:               `\fbox{\rule{0pt}{1pt}}`,
	} {
		if got := digits.Zeroed(tex); got != want {
			t.Errorf("%s: got %s, want %s", tex, got, want)
		}
	}
}

func TestSeparatorsOfTheSourceLineUp(t *testing.T) {
	o := grid.Options{Format: grid.Format{Span: []string{"A long title=b,c"}}, Numbers: grid.Numbers{Best: forAll("max")}}
	tabular := build(t, "a;b;c;A heading that is longer than any of the cells below it|[x];1.5;2;1|Größe;10.5;3;2", o, article()).Blocks[0][0]
	var ends []int
	for _, line := range append(tabular.Head, slices.Collect(tabular.Rows)...) {
		if at := strings.LastIndex(string(line), " & "); at >= 0 {
			ends = append(ends, utf8.RuneCountInString(string(line[:at])))
		}
	}
	if len(ends) != 4 || len(slices.Compact(ends)) != 1 {
		t.Errorf("the last & are at %v in\n%s", ends, strings.Join(texts(tabular.Head), "\n"))
	}
}

func texts(lines []funcs.TeX) []string {
	all := make([]string, len(lines))
	for i, line := range lines {
		all[i] = strings.Join(strings.Fields(string(line)), " ")
	}
	return all
}

func TestWithoutArrayNothingNeedsIt(t *testing.T) {
	s := article()
	s.Siunitx, s.Avoids = false, func(name string) bool { return name == "array" }
	tabular := build(t, "k;two\nlines|a;"+strings.Repeat("some words ", 20), grid.Options{}, s).Blocks[0][0]
	got := fmt.Sprint(tabular.Spec, tabular.Head, slices.Collect(tabular.Rows))
	for _, part := range []string{`l p{`, `\raggedright some`, `\tabularnewline`, `\begin{tabular}[b]{@{}l@{}}two`} {
		if !strings.Contains(got, part) || strings.Contains(got, ">{") {
			t.Errorf("%s lacks %s, or needs array", got, part)
		}
	}
}

func TestSpanningHeadings(t *testing.T) {
	const nested = `& \multicolumn{3}{c}{All} \\|\cmidrule(lr){2-4}|& & \multicolumn{2}{c}{Part} \\|\cmidrule(lr){3-4}`
	for spans, want := range map[string]string{
		"All=a,b,c Part=b,c": nested,
		"Part=b,c All=a,b,c": nested,
		"One=a Two=b,c":      `& One & \multicolumn{2}{c}{Two} \\|\cmidrule(lr){2-2}\cmidrule(lr){3-4}`,
	} {
		o := grid.Options{Format: grid.Format{Span: strings.Fields(spans)}}
		head := texts(build(t, "k;a;b;c|x;1;2;3", o, article()).Blocks[0][0].Head)
		if got := strings.Join(head[:len(head)-1], "|"); got != want {
			t.Errorf("%s:\ngot  %s\nwant %s", spans, got, want)
		}
	}
}

func TestBoldNumbersAddNoPackageToATableThatIsPrintedAlone(t *testing.T) {
	for addsPackages, want := range map[bool]string{false: `\begin{tabular}[b]`, true: `\makecell`} {
		s := article()
		s.AddsPackages = addsPackages
		head := build(t, "k;two\nlines|a;1.5|b;2.5", grid.Options{Numbers: grid.Numbers{Best: forAll("max")}}, s).Blocks[0][0].Head
		if got := fmt.Sprint(head); !strings.Contains(got, want) {
			t.Errorf("%s lacks %s", got, want)
		}
	}
}
