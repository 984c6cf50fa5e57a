package table

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/query"
	"github.com/texsnip/snip/internal/table/fit"
	"github.com/texsnip/snip/internal/table/format"
	"github.com/texsnip/snip/internal/table/grid"
	"github.com/texsnip/snip/internal/testkit/frametest"
	"github.com/texsnip/snip/internal/tex/check"
	"github.com/texsnip/snip/internal/tex/numbers"
	"github.com/texsnip/snip/internal/tex/page"
	"github.com/texsnip/snip/units"
)

// article is a plain page. It sets units and quantities between < and >.
func article() grid.Setting {
	return grid.Setting{
		Page:      page.Of(""),
		Numbers:   numbers.New("", "", false),
		Siunitx:   true,
		Unit:      func(u units.Unit) (funcs.TeX, error) { return funcs.TeX("<" + u.String() + ">"), nil },
		Quantity:  func(q units.Quantity) (funcs.TeX, error) { return funcs.TeX("<" + q.String() + ">"), nil },
		Color:     colorRed,
		BoldSetup: func(string) funcs.TeX { return "" },
		Points:    func(string) float64 { return 0 },
	}
}

// formatted runs the stages up to the grid, and also returns their warnings or error.
func formatted(text string, o grid.Options) (g grid.Grid, said string) {
	in := grid.Input{Source: frametest.Source(text)}
	data, _ := frame.New(in.Source, frame.Options{Warn: func(message string) { said += message }})
	t, err := format.Shape(data, o, article())
	if err != nil {
		return grid.Grid{}, err.Error()
	}
	g, err = format.Grid(t, in, o, article())
	if err != nil {
		return grid.Grid{}, err.Error()
	}
	return g, said
}

// drawGrid spells a grid as a source is. A bold cell has a ! before it.
func drawGrid(g grid.Grid) string {
	var headings, lines []string
	for _, c := range g.Columns {
		headings = append(headings, c.Heading)
	}
	lines = append(lines, strings.Join(headings, ";"))
	for _, row := range g.ShownRows() {
		if title := g.Marks[row].Title; title != nil {
			lines = append(lines, *title+":")
		}
		var cells []string
		for _, c := range g.Columns {
			cell, content := c.Reads(row), c.Content(row)
			if content.Fixed {
				cell = content.TeX
			}
			if content.Style == grid.Bold {
				cell = "!" + cell
			}
			cells = append(cells, cell)
		}
		lines = append(lines, strings.Join(cells, ";"))
	}
	return strings.Join(lines, "|")
}

func checkGrid(t *testing.T, text string, o grid.Options, want, phrase string) {
	t.Helper()
	g, said := formatted(text, o)
	if got := drawGrid(g); got != want || !frametest.Says(said, phrase) {
		t.Errorf("%s:\ngot  %s, %q\nwant %s, %q", text, got, said, want, phrase)
	}
}

func TestShapePicksRowsAndColumns(t *testing.T) {
	for _, c := range []struct {
		options    grid.Options
		want, says string
	}{
		{grid.Options{Query: query.Options{Columns: []string{"v=Value,k"}, Sort: []string{"-Value"}}}, "Value;k|10;b|3;c|2;a", ""},
		{grid.Options{Query: query.Options{Where: []string{"v>2"}, Sort: []string{"v"}, Limit: 1}}, "k;g;v|c;x;3", ""},
		{grid.Options{Query: query.Options{Columns: []string{"k"}, Where: []string{"g=y"}}}, "k|b", ""},
		{grid.Options{Shape: grid.Shape{Group: "g"}}, "k;v|x:|a;2|c;3|y:|b;10", ""},
		{grid.Options{Query: query.Options{Columns: []string{"g"}}, Shape: grid.Shape{Group: "g"}}, "", "no column is left"},
		{grid.Options{Query: query.Options{Columns: []string{"k,1"}}}, "", "named twice"},
	} {
		checkGrid(t, "k;g;v|a;x;2|b;y;10|c;x;3", c.options, c.want, c.says)
	}
}

func forAll[V any](v V) map[string]V { return map[string]V{"": v} }

func TestNumbersAreRoundedOnceAndComparedInFull(t *testing.T) {
	maxOfV := map[string]string{"v": "max"}
	for _, c := range []struct {
		table      string
		numbers    grid.Numbers
		want, says string
	}{
		{"v|0.449|0.449", grid.Numbers{Places: forAll(1), Summary: []string{"sum"}}, ";v|;0.4|;0.4|Sum;0.9", ""},
		{"v|0.00001|0.00002", grid.Numbers{Places: forAll(5), Summary: []string{"sum"}}, ";v|;0.00001|;0.00002|Sum;0.00003", ""},
		{"id;v|7;1.5", grid.Numbers{Places: forAll(2)}, "id;v|7;1.50", ""},
		{"a;b|1.234;1.234", grid.Numbers{Places: forAll(2), Figures: map[string]int{"b": 1}}, "a;b|1.23;1", ""},
		{"v|47000", grid.Numbers{Notation: forAll("scientific")}, "v|4.7e4", ""},
		{"v|<0.001|0.456", grid.Numbers{Places: forAll(2)}, "v|<0.001|0.46", ""},
		{"v|-0.00004", grid.Numbers{Places: forAll(3)}, "v|0.000", "--figures"},
		{"k;v|x;0.512|N;1200", grid.Numbers{Places: forAll(2)}, "k;v|x;0.51|N;1200", ""},
		{"k;a;b|y;0.5;0.5|n;0.5;3", grid.Numbers{Places: forAll(1)}, "k;a;b|y;0.5;0.5|n;0.5;3.0", ""},
		{"v|-inf|NA|1", grid.Numbers{Places: forAll(1), Missing: forAll("?")}, "v|−inf|?|1.0", ""},
		{"v|0.9124|0.9116|0.85", grid.Numbers{Places: forAll(3), Best: maxOfV}, "v|!0.912|!0.912|0.850", ""},
		{"v|0.5|(0.5)|(0.9)", grid.Numbers{Best: maxOfV}, "v|!0.5|(0.5)|(0.9)", ""},
		{"v|1.24 m|1.21 m|1.2 cm", grid.Numbers{Places: map[string]int{"v": 1}, Best: maxOfV}, "v|!<1.2 m>|!<1.2 m>|<1.2 cm>", ""},
		{"v|1 m|100 cm|2 cm", grid.Numbers{Best: maxOfV}, "v|!1 m|!100 cm|2 cm", ""},
		{
			"k;v|a;0.71 (0.22)|b;0.51 (0.12)|c;0.14", grid.Numbers{Places: forAll(1), Summary: []string{"v=min,max"}},
			"k;v|a;0.7 (0.2)|b;0.5 (0.1)|c;0.1|Min;0.1|Max;0.7 (0.2)", "the number that it starts with",
		},
		{"k;v|a;1|b;2|Total;3", grid.Numbers{Best: maxOfV, Summary: []string{"sum"}}, "k;v|a;1|b;!2|Total;3|Sum;3", "is left out"},
		{"k;year;v|a;2001;1", grid.Numbers{Summary: []string{"sum"}}, "k;year;v|a;2001;1|Sum;;1", `passed over as years, identifiers or text: "year"`},
		{"k;a;b|x;1;2", grid.Numbers{Summary: []string{"a=sum,max,b=max"}}, "k;a;b|x;1;2|Sum;1;|Max;1;2", ""},
		{"v|a", grid.Numbers{Places: forAll(1)}, "v|a", "no column holds amounts"},
		{"v|a", grid.Numbers{Best: maxOfV}, "", "holds no numbers"},
		{"v|1", grid.Numbers{Summary: []string{"mode"}}, "", "mode"},
	} {
		checkGrid(t, c.table, grid.Options{Numbers: c.numbers}, c.want, c.says)
	}
}

func TestTransposeTurnsTheFinishedCells(t *testing.T) {
	o := grid.Options{Format: grid.Format{Transpose: true}, Numbers: grid.Numbers{Places: map[string]int{"v": 1}, Best: forAll("max"), Summary: []string{"sum"}}}
	checkGrid(t, "k;v;w|a;1.26;5|b;2;3", o, "k;a;b;Sum|v;1.3;!2.0;3.3|w;!5;3;8", "")
}

func TestMergeStopsWhereTheColumnToTheLeftChanges(t *testing.T) {
	g, _ := formatted("a;b|x;1|x;1|y;1|y;2|;2|;2", grid.Options{Format: grid.Format{Merge: []string{"a,b"}}})
	if got, want := fmt.Sprint(g.Spans), "[{0 [0 1] 0 false} {0 [2 3] 2 false} {1 [0 1] 0 false} {1 [4 5] 4 false}]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestMergeKeepsStylesApart(t *testing.T) {
	in := grid.Input{Source: frametest.Source("a|x|x"), Contents: []grid.Content{{Row: 0, TeX: `\textbf{x}`, Fixed: true}, {Row: 1, TeX: `\textit{x}`, Fixed: true}}}
	out, err := Build(in, grid.Options{Format: grid.Format{Merge: []string{"a"}}}, article())
	if err != nil {
		t.Fatal(err)
	}
	if got, want := fmt.Sprint(slices.Collect(out.Blocks[0][0].Rows)), `\textit{x}`; !strings.Contains(got, want) {
		t.Errorf("%s lacks %s", got, want)
	}
}

func TestFit(t *testing.T) {
	words := strings.Repeat("some words ", 20)
	many := func(cell string) string { return strings.Repeat(";"+cell, 20) }
	for _, c := range []struct {
		table   string
		options grid.Options
		want    string // the environment, the parts, and the columns that wrap
	}{
		{"k;v|a;1", grid.Options{}, "tabular 1 []"},
		{"k;v" + strings.Repeat("|a;1", 100), grid.Options{}, "longtable 1 []"},
		{"k;v" + strings.Repeat("|a;1", 100), grid.Options{Look: grid.Look{Wide: true}}, "tabular 1 []"},
		{"k;v|a;" + words, grid.Options{}, "tabular 1 [1]"},
		{"k;v|a;" + words, grid.Options{Look: grid.Look{Fit: "none"}}, "tabular 1 []"},
		{"k" + many("v") + "|a" + many("1234.56"), grid.Options{}, "tabular 3 []"},
		{"k;v;w|kz ap nzjc qsmbvdf;1;" + words[:110], grid.Options{}, "tabular 1 [2]"},
		{"k;v;w|kz ap nzjc qsmbvdf;1;" + words[:110], grid.Options{Numbers: grid.Numbers{Summary: []string{"min,max"}}}, "tabular 1 [2]"},
	} {
		g, _ := formatted(c.table, c.options)
		l, err := fit.ToPage(g, c.options.Look, article())
		if err != nil {
			t.Fatal(err)
		}
		var wrapped []int
		for _, slot := range l.Sections[0].Slots {
			if slot.Wraps {
				wrapped = append(wrapped, slot.Index)
			}
		}
		if got := fmt.Sprintf("%s %d %v", l.Look.Env, len(l.Sections), wrapped); got != c.want {
			t.Errorf("%.50s with %v: got %s, want %s", c.table, c.options.Numbers.Summary, got, c.want)
		}
	}
}

// drawTabular returns the specification, head and body of a table, with single spaces.
func drawTabular(t *testing.T, text string, o grid.Options) string {
	t.Helper()
	out, err := Build(grid.Input{Source: frametest.Source(text)}, o, article())
	if err != nil {
		t.Fatal(err)
	}
	tabular := out.Blocks[0][0]
	all := fmt.Sprintf("%s %s %s", tabular.Spec, tabular.Head, slices.Collect(tabular.Rows))
	return strings.Join(strings.Fields(all), " ")
}

func TestWrite(t *testing.T) {
	for _, c := range []struct {
		look grid.Look
		want string
	}{
		{grid.Look{}, `l S[table-format=-2.2] [k & {v} \\] [a\_1 & 12.5 \\ b & -0.25 \\]`},
		{grid.Look{Align: "pad"}, `l r [k & v \\] [a\_1 & 12.5\phantom{0} \\ b & $-$0.25 \\]`},
		{grid.Look{Align: "none", Style: "grid"}, `|l|r| [k & v \\] [a\_1 & 12.5 \\ \hline b & $-$0.25 \\]`},
		{grid.Look{Align: "none", Stripe: "{red}"}, `l r [k & v \\] [a\_1 & 12.5 \\ \rowcolor{red} b & $-$0.25 \\]`},
		{grid.Look{Align: "none", Stripe: "{red}", Env: "tblr"}, `l r [k & v \\] [a\_1 & 12.5 \\ \SetRow{bg={red}} b & $-$0.25 \\]`},
	} {
		if got := drawTabular(t, "k;v|a_1;12.5|b;-0.25", grid.Options{Look: c.look}); got != c.want {
			t.Errorf("got  %s\nwant %s", got, c.want)
		}
	}
}

func TestBracketIsKeptFromTheRuleOfALongtable(t *testing.T) {
	for env, want := range map[string]string{"longtable": `l [{}(a) \\] [b \\]`, "tabular": `l [(a) \\] [b \\]`} {
		if got := drawTabular(t, "(a)|b", grid.Options{Look: grid.Look{Env: env}}); got != want {
			t.Errorf("got  %s\nwant %s", got, want)
		}
	}
}

func TestTextIsWrappedWhereThereIsNoRoom(t *testing.T) {
	spanning := grid.Input{Source: frametest.Source(";|;"), ByHand: &grid.ByHand{}, Contents: []grid.Content{{TeX: "both", Fixed: true, Across: 2}}}
	noted := grid.Input{Source: frametest.Source("|"), Notes: []funcs.TeX{"note"}}
	for _, c := range []struct {
		in   grid.Input
		look grid.Look
		want string
	}{
		{spanning, grid.Look{Spec: "XX"}, "{both}"},
		{noted, grid.Look{ColumnSpacing: check.Length{TeX: "9cm", Points: 256}}, "note"},
	} {
		out, err := Build(c.in, grid.Options{Look: c.look}, article())
		if err != nil {
			t.Fatal(err)
		}
		tabular := out.Blocks[0][0]
		got := fmt.Sprint(slices.Collect(tabular.Rows), tabular.Notes)
		if !strings.Contains(strings.ReplaceAll(got, `\allowbreak{}`, ""), c.want) {
			t.Errorf("%s lacks %s", got, c.want)
		}
	}
}

func TestEscapeKeepsOnlyFormulas(t *testing.T) {
	for text, want := range map[string]string{
		`a_b $x_1$`: `a\_b $x_1$`,
		`$5 to $9`:  `\$5 to \$9`,
		`$x{$`:      `\$x\{\$`,
	} {
		if got := grid.Escape(text, true); got != want {
			t.Errorf("%s is %s, want %s", text, got, want)
		}
	}
}

func TestFootnotesBecomeNotes(t *testing.T) {
	in := grid.Input{Contents: []grid.Content{{TeX: `a\footnote{one}`}, {TeX: `b\footnote{one}\footnote{two}`}}, Notes: []funcs.TeX{"own"}}
	marked, notes := format.GatherNotes(in, []funcs.TeX{`5\%`})
	got := strings.ReplaceAll(fmt.Sprintf("%s %s", marked.Contents[1].TeX, notes), `\textsuperscript`, "^")
	if want := `b^{a}^{b} [5\% ^{a}one ^{b}two own]`; got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}

func TestSignsAreTypedAsInText(t *testing.T) {
	got := grid.Escape("β × $5", false)
	if want := `$\beta$ $\times$ \$5`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	if got, want := grid.EnsureMath(got), `\ensuremath{\beta} \ensuremath{\times} \$5`; got != want {
		t.Errorf("in a formula: got %s, want %s", got, want)
	}
}

func TestColumnsAreMeasuredBeforeTheyAreRounded(t *testing.T) {
	withError := grid.Options{Query: query.Options{Error: map[string]string{"v": "e"}}, Numbers: grid.Numbers{Places: forAll(1)}}
	checkGrid(t, "v;e|1.54;0.26", withError, "v|1.5 ± 0.3", "")
	checkGrid(t, "v|1500", grid.Options{Query: query.Options{Unit: forAll("g"), To: forAll("kg")}}, "v (<kg>)|1.5", "")
	checkGrid(t, "m (g);t (ms)|1500;2", grid.Options{Query: query.Options{To: forAll("kg")}}, "m (<kg>);t (<ms>)|1.5;2", `one letter is taken for the unit of "m (g)"`)
}
