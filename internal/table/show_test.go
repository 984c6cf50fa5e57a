package table

import (
	"errors"
	"strings"
	"testing"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/table/format"
	"github.com/texsnip/snip/internal/table/grid"
	"github.com/texsnip/snip/internal/testkit/frametest"
)

// colorRed knows one colour.
func colorRed(name string) (funcs.TeX, error) {
	if name != "red" {
		return "", errors.New("unknown colour")
	}
	return "{red}", nil
}

// withOptions reads options such as "by k; best max".
func withOptions(text string) grid.Options {
	var o grid.Options
	lists := map[string]*[]string{
		"by": &o.Query.By, "pivot": &o.Query.Pivot, "aggregate": &o.Query.Aggregate, "compute": &o.Query.Compute, "columns": &o.Query.Columns,
		"raw": &o.Shape.Raw, "sort": &o.Query.Sort, "summary": &o.Numbers.Summary, "subtotal": &o.Numbers.Subtotal,
		"cell": &o.Show.Cell, "mark": &o.Show.Mark, "foot": &o.Show.Foot, "span": &o.Format.Span, "merge": &o.Format.Merge, "star-levels": &o.Show.StarLevels,
	}
	pairs := map[string]*map[string]string{"best": &o.Numbers.Best, "notation": &o.Numbers.Notation, "error": &o.Query.Error, "stars": &o.Show.Stars, "labels": &o.Query.Labels}
	words := map[string]*string{"group": &o.Shape.Group, "margin": &o.Query.Margin, "best-in": &o.Numbers.BestIn, "describe": &o.Show.Describe}
	for option := range strings.SplitSeq(text, "; ") {
		name, value, _ := strings.Cut(option, " ")
		switch {
		case name == "second":
			o.Numbers.Second = true
		case name == "transpose":
			o.Format.Transpose = true
		case name == "places":
			o.Numbers.Places = forAll(int(value[0] - '0'))
		case words[name] != nil:
			*words[name] = value
		case lists[name] != nil:
			*lists[name] = append(*lists[name], value)
		case strings.Contains(value, "="):
			key, value, _ := strings.Cut(value, "=")
			*pairs[name] = map[string]string{key: value}
		default:
			*pairs[name] = forAll(value)
		}
	}
	return o
}

var shortCommands = strings.NewReplacer(`\textbf`, "b", `\underline`, "u", `\textit`, "i", `\textsuperscript`, "^", `\%`, "%", "{[}", "[", `\textendash{}`, "–")

// drawStyled is drawGrid with all that options put around a value. A filled cell has a # before it.
func drawStyled(g grid.Grid) string {
	var lines []string
	addLine := func(cell func(c *grid.Column) string) {
		var cells []string
		for _, c := range g.Columns {
			cells = append(cells, cell(c))
		}
		lines = append(lines, strings.Join(cells, ";"))
	}
	addLine(format.FullHeading)
	for _, row := range g.ShownRows() {
		if title := g.Marks[row].Title; title != nil {
			lines = append(lines, *title+":")
		}
		addLine(func(c *grid.Column) string {
			text, content := c.Reads(row), c.Content(row)
			if content.Fixed {
				text = content.TeX
			}
			if content.Color != "" {
				return "#" + content.Style.Around(text)
			}
			return content.Style.Around(text)
		})
	}
	return shortCommands.Replace(strings.Join(lines, "|"))
}

type showCase struct{ table, options, want, says string }

func checkShown(t *testing.T, cases []showCase) {
	t.Helper()
	for _, c := range cases {
		g, said := formatted(c.table, withOptions(c.options))
		if got := drawStyled(g); got != c.want || !frametest.Says(said, c.says) {
			t.Errorf("%s:\ngot  %s, %q\nwant %s, %q", c.options, got, said, c.want, c.says)
		}
	}
}

func TestCellsAreJoined(t *testing.T) {
	const odds = "k;or;lo;hi|a;1.234;0.95;2|b;;1;2|c;0.5;;0.75"
	const runs = "k;p;v|a;x;1|a;x;3|a;y;5|a;y;9"
	checkShown(t, []showCase{
		{odds, "cell OR={or} ({lo}, {hi}); places 1", "k;OR|a;1.2 (1.0, 2.0)|b;|c;0.5 (–, 0.8)", ""},
		{odds, `cell or={or}\n({lo}); columns k,or`, "k;or|a;1.234|;(0.95)|b;|c;0.5", ""},
		{odds, `cell x={or} \&{{; columns x; sort x`, `x|0.5 \textbackslash{}\&\{|1.234 \textbackslash{}\&\{|`, ""},
		{runs, "by k; aggregate v=sum,count; cell v={v.sum} (n={v.count})", "k;v|a;18 (n=4)", ""},
		{runs, "pivot p; aggregate v=min,max; cell v={v.min} to {v.max}", "k;x;y|a;1 to 3;5 to 9", ""},
		{runs, "pivot p; aggregate v=sum; cell both={x} / {y}", "k;both|a;4 / 14", ""},
		{"v;sd|1.0;0.1", "error v=sd; compute w=v; columns v,sd", "v|1.0 ± 0.1", `column "w" is not shown`},
		{odds, "cell x={or", "", "at character 3: this { is not closed"},
		{odds, "cell x={or:.2f}", "", "round it with places"},
		{odds, "cell x={orr}", "", `did you mean "or"`},
	})
}

func TestMarksAndStarsJudgeTheUnroundedValue(t *testing.T) {
	const fit = "k;v;p|a;1.0;0.0496|b;2.0;0.05|c;3.0;<0.001"
	checkShown(t, []showCase{
		{fit, "stars v=p", "k;v|a;1.0*|b;2.0|c;3.0***", ""},
		{fit, "stars v=p; star-levels x=0.1,0.01", "k;v|a;1.0^{x}|b;2.0^{x}|c;3.0*", ""},
		{fit, "mark p=bold if p<0.05; notation p=p; places 0", "k;v;p|a;1;b{0.0496}|b;2;0.050|c;3;b{<0.001}", ""},
		{fit, "mark v=^a if p<0.06; mark v=^b if p<0.01; columns v", "v|1.0^{a}|2.0^{a}|3.0^{b}", ""},
		{fit, "mark italic if summary; columns k,v; summary sum", "k;v|a;1.0|b;2.0|c;3.0|i{Sum};i{6.0}", ""},
		{fit, "mark italic fill red if k=b; columns k,v; transpose", "k;a;i{b};c|v;1.0;#i{2.0};3.0", ""},
		{fit, "mark blod", "", `did you mean "bold"`},
		{fit, "stars p=v", "", "not between 0 and 1"},
	})
}

func TestBestComparesWhatIsPrinted(t *testing.T) {
	const scores = "k;g;x;y|a;f;0.91;0.3|b;f;0.94;0.9|c;h;0.5;0.2"
	checkShown(t, []showCase{
		{scores, "best x=max; second; places 1; columns x", "x|b{0.9}|b{0.9}|u{0.5}", ""},
		{scores, "best max; best-in row; places 1; columns x,y", "x;y|b{0.9};0.3|b{0.9};b{0.9}|b{0.5};0.2", ""},
		{scores, "best min; best-in group; group g; columns y", "y|f:|b{0.3}|0.9|h:|b{0.2}", ""},
		{scores, "by g; aggregate y=max,count; best max", "g;y.max;y.count|f;b{0.9};2|h;0.2;1", ""},
	})
}

func TestRowsAreAdded(t *testing.T) {
	const fit = "g;m;k;v;n;fe|A;x;a;1.5;10;no|A;y;a;2.5;20;yes|B;x;a;3.5;30;no|B;y;a;4.5;40;yes"
	checkShown(t, []showCase{
		{fit, "pivot m; group g; foot n,fe; places 2", "k;x;y|A:|a;1.50;2.50|n;10;20|B:|a;3.50;4.50|n;30;40|fe;no;yes", ""},
		{fit, "group g; columns m,n; subtotal sum; summary sum", "m;n|A:|x;10|y;20|Subtotal;30|B:|x;30|y;40|Subtotal;70|Total;100", ""},
		{fit, "pivot m; foot n,fe", "", "a row at the foot has room for one"},
	})
}

func TestHeadingsOfAPivot(t *testing.T) {
	checkShown(t, []showCase{
		{"k;p;v;w|a;x;1;2|a;y;3;4", "pivot p; labels x=X_1", `k;X\_1, v;X\_1, w;y, v;y, w|a;1;2;3;4`, ""},
		{"k;L (cm);v|a;5.0;1", "by k; pivot L; labels L=Length", "k;Length (<cm>), 5.0|a;1", ""},
		{"k;p;v|a;$x$;1", "pivot p; raw p", "k;$x$|a;1", ""},
		{"k;p;v|a;$x$;1", "pivot p; raw k", `k;\$x\$|a;1`, ""},
	})
}

func TestANotationForAllLeavesUnitsAlone(t *testing.T) {
	checkShown(t, []showCase{
		{"v;t (s);w (%)|0.5;2.5;12.34", "notation percent", `v;t (s);w (%)|50.0%;2.5;12.3`, ""},
		{"v;w;t (s)|0.5;0.25;2.5", "cell v={v} [{w}, {t}]; notation v=percent", "v|50.0% [25.0%, 2.5]", `"t (s)" is in s, which the heading does not say`},
	})
}

func TestATransposedNumberAmongWordsIsStillTypeset(t *testing.T) {
	g, _ := formatted("k;w;v|a;word;-1.5e-7", withOptions("transpose"))
	if got := drawStyled(g); !strings.Contains(got, `10^{-7}`) {
		t.Errorf("got %s", got)
	}
}

func TestAnEmptyIntervalHasOneMark(t *testing.T) {
	const odds = "or;lo;hi;n|1;;;7|2;1;3;"
	checkShown(t, []showCase{
		{odds, "cell x={or} ({lo}, {hi}); columns x", "x|1 (–)|2 (1, 3)", ""},
		{odds, "cell x={or} [{lo} to {hi}], n={n}", "x|1 [–], n=7|2 [1 to 3], n=–", ""},
		{odds, "cell x={or} ({lo}, {n}); columns x", "x|1 (–, 7)|2 (1, –)", ""},
	})
}

func TestALabelForOneColumnOfAPivotIsItsHeading(t *testing.T) {
	const fits = "k;form;est;se|a;lin;1;2|a;sq;3;4"
	checkShown(t, []showCase{
		{fits, "pivot form; columns k,lin.est=Straight,sq.est=Curved", "k;Straight;Curved|a;1;3", ""},
		{fits, "pivot form; columns k,lin.est=Straight,sq.est", "k;Straight;sq|a;1;3", ""},
		{fits, "pivot form; columns k,lin.est=B,sq.est=B", "k;B, lin;B, sq|a;1;3", ""},
		{fits, "pivot form; columns k,lin.est=B,lin.se=SE", "k;lin, B;lin, SE|a;1;2", ""},
	})
}

func TestTransposeTurnsGroupsMergesAndSpans(t *testing.T) {
	const scores = "g;k;x;y|f;a;1;2|f;b;3;4|h;c;5;6"
	checkShown(t, []showCase{
		{scores, "transpose; group g", "k;f, a;f, b;h, c|x;1;3;5|y;2;4;6", ""},
		{scores, "transpose; group g; subtotal sum; columns k,x", "k;f, a;f, b;f, Subtotal;h, c;h, Subtotal|x;1;3;4;5;5", ""},
		{scores, "transpose; merge g", "g, k;f, a;f, b;h, c|x;1;3;5|y;2;4;6", ""},
		{scores, "transpose; merge g; columns g,x", "g;f;f;h|x;1;3;5", ""},
		{scores, "transpose; span Both=x,y; span One=y; columns k,x,y", "k;a;b;c|Both:|x;1;3;5|One, y;2;4;6", ""},
		{scores, "transpose; span Name=k; columns k,x", "Name, k;a;b;c|x;1;3;5", ""},
	})
}
