package snippets_test

import (
	"bytes"
	"encoding/json"
	"flag"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"reflect"
	"runtime/debug"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/snippets"
	"github.com/texsnip/snip/snippets/dataset"
	"github.com/texsnip/snip/units"
)

var seedFactor = flag.Int("tables.more", 1, "how many times more seeds to try in the tests that need no TeX")

// dice draws the parts of a random table.
type dice struct{ *rand.Rand }

// eachSeed runs a test with count seeds, from that of -tables.seed. It stops
// after a few failures, and names the seed of each.
func eachSeed(t *testing.T, count int, test func(d dice) error) {
	t.Helper()
	const mostFailures = 5
	failures := 0
	for i := 0; i < count**seedFactor && failures < mostFailures; i++ {
		seed := *tableSeed + i
		if err := withoutPanic(test, dice{rand.New(rand.NewPCG(uint64(seed), 0))}); err != nil {
			t.Errorf("seed %d: %v", seed, err)
			failures++
		}
	}
}

func withoutPanic(test func(d dice) error, d dice) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("panic: %v\n%s", cause, debug.Stack())
		}
	}()
	return test(d)
}

func anyOf[T any](d dice, choices ...T) T { return choices[d.IntN(len(choices))] }

// seldom mostly returns the zero value, or else nearly every table would have
// options that cannot go together.
func seldom[T any](d dice, choices ...T) (zero T) {
	if d.IntN(9) > 0 {
		return zero
	}
	return anyOf(d, choices...)
}

// rarely is seldom for the options that are often refused.
func rarely[T any](d dice, choices ...T) T {
	var zero T
	return anyOf(d, zero, zero, seldom(d, choices...))
}

// awkwardTexts holds a list of cells for each kind of column.
var awkwardTexts = [][]string{
	{"1", "2.50", "-3", "0", "-0.00", "+4", ".5", "1200"},
	{"", "NA", "NaN", "-", "n/a"},
	{"1e308", "-1e-320", "9223372036854775807", "-9223372036854775808", "1e999", "47e3", "0e5", strings.Repeat("9", 70), "0." + strings.Repeat("0", 60) + "1"},
	{"inf", "-inf", "∞", "1.5", "-Infinity"},
	{"<0.001", "≥5", "~3", "0.04*", "-0.25***", "(0.12)", "0.3†"},
	{"12(3)", "(1.2±0.1)e3", "1.5 ± 0.2", "0 ± 0", "1.5×10^3", "2 +- 1e-3", "5 ± 10%"},
	{"$5", "($1,234.50)", "-$0.10", "2,50 €", "45%", "5‰"},
	{"1,234", "5,678"},
	{"1999", "2000", "2001", "007"},
	{"[0.27, 0.75]", "79 (72.5%)", "0.5-0.7", "(1,5; 2,5)", "[", "1.2.3"},
	{"2024-03-09", "0001-01-01", "9999-12-31", "2024-03-09T10:00:00+02:00"},
	{"1/2/2024", "3/4/2024", "13/1/2024", "9 Mar 2024", "Jan", "May"},
	{"9:05", "1:02:03", "0:00.5", "9999:59", "-1:30"},
	{"5 mg", "1 g", "<2 kg", "3.0 ± 0.1 g", "1e300 t", "inf g"},
	{"20 °C", "300 K", "-40 degF", "3 dB", "90°"},
	{"500ms", "1m30s", "2h", "350M", "1.3B", "4.0K", "3 MiB"},
	{"true", "FALSE"},
	{"Total", "N", "Mean", "Sum", "a"},
	{"нет", "東京", "שלום", "٣٫٥", "５", "é", "😀", "−", "\u200b"},
	{"a_1 & {b", `\x`, "$x^2$", "*", "two\nlines", strings.Repeat("long words ", 30), strings.Repeat("x", 200)},
}

var awkwardValues = [][]any{
	{1, -2.5, math.MaxInt64, uint64(math.MaxUint64), math.MaxFloat64, 5e-324, math.NaN(), math.Inf(-1), nil},
	{big.NewRat(1, 3), big.NewFloat(0.1), json.Number("1.10"), (*int)(nil), true},
	{time.Duration(0), time.Hour, -time.Nanosecond, time.Duration(math.MaxInt64), time.Duration(math.MinInt64)},
	{time.Time{}, time.Unix(1e9, 5).UTC(), time.Unix(0, 0).In(time.FixedZone("", -3600)), time.Unix(1e15, 0).UTC()},
	{amount("1.26 km"), amount("500.4 m"), new(amount("2.0 +- 0.1 m")), (*units.Quantity)(nil), units.Quantity{}},
	{amount("1 g"), amount("2.5 g"), amount("<3 g"), nil},
	{amount("20 degC"), amount("3 s"), amount("5 %"), amount("7")},
	{
		snippets.Styled{Bold: true, Content: snippets.Text("-1.5")}, snippets.Styled{Underline: true, Color: "red", Content: snippets.Text("inf")},
		snippets.Styled{Italic: true, Content: snippets.Quantity{Value: amount("2 m")}}, snippets.Quantity{Value: amount("1.5")},
		snippets.Text("2"), snippets.Styled{}, funcs.TeX(`a\footnote{b}`), snippets.Blocks{snippets.Text("a"), snippets.Text("b")},
	},
}

func amount(text string) units.Quantity { return must(units.Parse(text)) }

var awkwardHeadings = []string{"", "a", "year", "m (g)", "T (degC)", "sd (degC)", "t [s]", "km/h", "p (%)", "(m)", "k (W/mK)", "имя", "a, b", "x=1"}

// awkwardColumn draws from one list, and now and then from any other.
func awkwardColumn[T any](d dice, lists [][]T, rows int) []T {
	own := anyOf(d, lists...)
	own = own[:1+d.IntN(len(own))]
	mixed := d.IntN(3) == 0
	cells := make([]T, rows)
	for i := range cells {
		cells[i] = anyOf(d, own...)
		if mixed && d.IntN(4) == 0 {
			cells[i] = anyOf(d, anyOf(d, lists...)...)
		}
	}
	return cells
}

// rowCount is now and then enough for several goroutines to write the rows.
func (d dice) rowCount() int {
	if d.IntN(300) == 0 {
		return 1100
	}
	return anyOf(d, 0, 1, 2, 3, 3, 5, 8, 60)
}

// awkwardData returns nil for data that its reader refuses.
func (d dice) awkwardData(columns int) *dataset.Table {
	rows := make([][]any, 1+d.rowCount())
	fromGo := d.IntN(3) == 0
	for range columns {
		rows[0] = append(rows[0], anyOf(d, awkwardHeadings...))
		texts, values := awkwardColumn(d, awkwardTexts, len(rows)), awkwardColumn(d, awkwardValues, len(rows))
		ofValues := fromGo && d.IntN(3) > 0
		for i := 1; i < len(rows); i++ {
			if ofValues {
				rows[i] = append(rows[i], values[i])
			} else {
				rows[i] = append(rows[i], texts[i])
			}
		}
	}
	if fromGo {
		data, _ := dataset.From(rows)
		return data
	}
	o := dataset.Options{Separator: ",", Skip: new(0), Header: new(anyOf(d, 0, 1, 1, 1, 2)), Decimal: seldom(d, ","), Dates: seldom(d, "day-first")}
	var text strings.Builder
	for _, row := range rows {
		for i, cell := range row {
			fmt.Fprintf(&text, `%s"%s"`, strings.Repeat(",", min(i, 1)), cell)
		}
		text.WriteString("\n")
	}
	name := "t.csv"
	if d.IntN(4) == 0 {
		name, o.Separator, o.Workbook = "t.xlsx", "", d.awkwardWorkbook(rows)
		text.Reset()
		text.WriteString("PK\x03\x04")
	}
	data, _ := o.Read(name, strings.NewReader(text.String()))
	return data
}

// awkwardWorkbook stores values that need not be those that it displays.
func (d dice) awkwardWorkbook(rows [][]any) dataset.WorkbookReader {
	sheet := &dataset.Sheet{Name: "s"}
	for col := range rows[0] {
		stored := anyOf[any](d, nil, json.Number("-50"), json.Number("0.4549"), json.Number("1E+300"), true, time.Unix(1e9, 0).UTC(), time.Minute)
		for i, row := range rows {
			cell := dataset.SheetCell{Row: i + 1, Column: col + 1, Text: row[col].(string)}
			if i > 0 {
				cell.Value = stored
			}
			if cell.Text != "" {
				sheet.Cells = append(sheet.Cells, cell)
			}
		}
	}
	slices.SortStableFunc(sheet.Cells, func(a, b dataset.SheetCell) int { return a.Row - b.Row })
	return func([]byte, string) (*dataset.Sheet, error) { return sheet, nil }
}

func (d dice) awkwardRows(columns int) []snippets.Row {
	rows := make([]snippets.Row, 1+d.rowCount()%9)
	covered := make([]int, columns) // by column, the rows that a cell above still spans
	fragments := awkwardValues[len(awkwardValues)-1:]
	var texts [][]string
	var values [][]any
	for range columns {
		texts = append(texts, awkwardColumn(d, awkwardTexts, len(rows)))
		values = append(values, awkwardColumn(d, fragments, len(rows)))
	}
	bold := func(f funcs.Fragment) funcs.Fragment { return snippets.Styled{Bold: true, Content: f} }
	for i := range rows {
		row := snippets.Row{
			Part: seldom(d, "head", "head", "first-head", "foot", "last-foot"), Color: seldom(d, "red", "#ffcc00"), Each: seldom(d, bold),
			Rule: seldom(d, &snippets.Rule{}, &snippets.Rule{From: columns, Color: "blue"}),
		}
		for col := 0; col < columns; {
			cell := snippets.Cell{Content: snippets.Text(texts[col][i]), Align: seldom(d, "l", "c", "r"), Color: seldom(d, "yellow")}
			if d.IntN(4) == 0 {
				cell.Content = values[col][i].(funcs.Fragment)
			}
			cell.Columns, cell.Rows, cell.Width = min(seldom(d, 2, 3), columns-col), min(seldom(d, 2, 3), len(rows)-i), rarely(d, "2cm")
			if covered[col] > 0 {
				cell = snippets.Cell{}
			}
			covered[col] = max(covered[col], cell.Rows) - 1
			row.Cells = append(row.Cells, cell)
			col += max(cell.Columns, 1)
		}
		rows[i] = row
	}
	return rows
}

func (d dice) column(columns int) string { return strconv.Itoa(1 + d.IntN(columns)) }

func byColumn[V any](d dice, columns int, values ...V) map[string]V {
	return seldom(d, map[string]V{anyOf(d, "", d.column(columns)): anyOf(d, values...)})
}

func (d dice) condition(columns int) []string {
	return []string{d.column(columns) + anyOf(d, "=", "!=", "<", "<=", ">", ">=", "~") + anyOf(d, anyOf(d, awkwardTexts...)...)}
}

func (d dice) awkwardTable() snippets.Table {
	n := anyOf(d, 1, 2, 2, 3, 3, 4, 12)
	one := func() []string { return []string{d.column(n)} }
	words := anyOf[funcs.Fragment](d, snippets.Text("a_b"), snippets.Text(""), funcs.TeX(`x\footnote{y}`))
	t := snippets.Table{
		Places: byColumn(d, n, 0, 2, 2, 30, -2), Figures: byColumn(d, n, 1, 3, 25), Notation: byColumn(d, n, "fixed", "scientific", "engineering"),
		GroupDigits: byColumn(d, n, true, false), Missing: byColumn(d, n, "", "--", "нет", "0"), Best: byColumn(d, n, "max", "min"),
		Unit: anyOf(d, nil, byColumn(d, n, "g", "degC", "%", "")), To: anyOf(d, nil, byColumn(d, n, "kg", "m", "degF", "min", "%", "")),
		Summary: anyOf(d, nil, nil, []string{anyOf(d, "", d.column(n)+"=") + anyOf(d, "sum", "mean,stddev", "min,max", "")}),
		Merge:   seldom(d, one()), Text: seldom(d, one()), Math: seldom(d, true), PlainHeadings: seldom(d, true),

		Caption: seldom(d, words), Label: rarely(d, "tab:a"), Position: rarely(d, "H", "tb"), Note: seldom(d, []funcs.Fragment{words}),
		Wide: rarely(d, true), Env: anyOf(d, "", seldom(d, "tabular"), anyOf(d, "longtable", "tabularx", "xltabular", "tblr")),
		Width: rarely(d, "80%", "1pt"), Continued: seldom(d, words), RowsOnly: rarely(d, true), Valign: rarely(d, "t", "b"),

		Fold: seldom(d, 2, 3), RawLabels: rarely(d, true), Rule: seldom(d, []string{"after 1"}, []string{"after 0,2,99"}),
		Style: seldom(d, "grid", "hline", "plain"), Stripe: seldom(d, true), StripeColor: seldom(d, "blue!5", "#eeeeee"), BoldHeadings: seldom(d, true),
		FontSize: seldom(d, "tiny", "Huge"), RowHeight: seldom(d, 0.01, 20), ColumnSpacing: seldom(d, "0pt", "9cm"), Align: seldom(d, "siunitx", "pad", "none"),
		Spec: rarely(d, funcs.TeX(strings.Repeat(anyOf(d, "l", "r|", "S", "X", "p{1cm}"), n))),
		Fit:  seldom(d, "none", "wrap", "scale", "landscape", "split"), TextWidth: seldom(d, "1cm", "90cm"), Key: rarely(d, d.column(n)),
	}
	if t.Caption != nil {
		t.ShortCaption = seldom(d, words)
	}
	if d.IntN(4) == 0 {
		t.Rows = d.awkwardRows(n)
		return t
	}
	t.Data = d.awkwardData(n)
	t.Columns, t.Raw = rarely(d, one(), []string{"1=New (kg)", strconv.Itoa(n)}), rarely(d, one())
	t.Where, t.Sort = anyOf(d, nil, nil, nil, d.condition(n)), anyOf(d, nil, nil, []string{anyOf(d, "", "-") + d.column(n)})
	t.Limit, t.Transpose, t.Group = seldom(d, 1, 2), seldom(d, true), seldom(d, d.column(n))
	t.Span, t.Error = seldom(d, []string{"Over=" + d.column(n)}), seldom(d, map[string]string{d.column(n): d.columns(n)})
	if d.IntN(2) == 0 {
		d.addShaping(&t, n)
	}
	return t
}

// columns names one column, or now and then two.
func (d dice) columns(count int) string { return d.column(count) + seldom(d, ","+d.column(count)) }

var statistics = strings.Fields("count sum mean geomean median q1 q3 min max stddev sem first mean+-stddev mean+-sem mean,stddev")

func (d dice) statistic(columns int) []string {
	return []string{anyOf(d, "", d.column(columns)+"=") + anyOf(d, statistics...)}
}

// awkwardShape holds the options of shaping that tables, plots and macros share.
type awkwardShape struct {
	compute, by, aggregate, pivot []string
	on, unpivot, order            []string
	let, start                    map[string]string
	join                          []*dataset.Table
	margin, model                 string
}

func (d dice) awkwardShape(n int) (s awkwardShape) {
	formula := anyOf(d, "A*2", "A/B", "A-B", "mean(A,B)", "sqrt(A)", "A^B")
	formula = strings.NewReplacer("A", "`"+d.column(n)+"`", "B", "`"+d.column(n)+"`").Replace(formula)
	switch d.IntN(12) {
	case 0:
		s.join, s.on = []*dataset.Table{d.awkwardData(n)}, anyOf(d, nil, []string{d.column(n)})
	case 1:
		s.unpivot = []string{anyOf(d, d.column(n), "k,v=*")}
	case 2:
		s.order = []string{d.column(n) + "=1,a,"}
	case 3:
		s.let = map[string]string{"k": anyOf(d, "2", "1 ± 0.1 m")}
	case 4, 5, 6:
		name := "`" + d.column(n) + "`"
		formula = strings.ReplaceAll(anyOf(d, "rank(@)", "prev(@) by @", "cumsum(@)", "@/sum(@)", "if(@>1, @, 0)", "coalesce(@, 1)",
			`extract(@, "(.)")`, "@=max(@)", "quantile(@, 0.1)", "@ ± 1", "1/@"), "@", name)
	}
	s.compute = anyOf(d, nil, nil, nil, []string{anyOf(d, "a=", "new=", "new (kg)=") + formula})
	s.by, s.aggregate = anyOf(d, nil, []string{d.column(n)}), anyOf(d, nil, d.statistic(n))
	s.pivot = anyOf(d, nil, nil, []string{d.columns(n)})
	if s.pivot != nil && s.aggregate != nil {
		s.margin = anyOf(d, "", "All")
	}
	if s.aggregate == nil && d.IntN(4) == 0 {
		s.model, s.start = d.model(n), anyOf(d, nil, map[string]string{"p": anyOf(d, "0", "1e300", "2 m")})
	}
	return s
}

func (d dice) model(n int) string {
	form := anyOf(d, "Y=p*X+q", "Y=p*exp(-X/q)", "Y=p/X", "ln(Y)=p*X^q", "Y=p")
	return strings.NewReplacer("X", "`"+d.column(n)+"`", "Y", "`"+d.column(n)+"`").Replace(form)
}

// addShaping adds the options that lead from raw results to a published table.
func (d dice) addShaping(t *snippets.Table, n int) {
	s := d.awkwardShape(n)
	t.Let, t.Join, t.On, t.Unpivot, t.Order = s.let, s.join, s.on, s.unpivot, s.order
	t.Compute, t.By, t.Aggregate, t.Pivot, t.Margin = s.compute, s.by, s.aggregate, s.pivot, s.margin
	t.Model, t.Start = s.model, s.start
	t.Labels = seldom(d, map[string]string{"a": "A_1", "1": "one", "Total": "", "Missing": "нет", "m": "M (kg)"})
	condition := anyOf(d, "", " if "+d.condition(n)[0], " if summary", " if subtotal", " if foot")
	style := anyOf(d, "bold", "mono italic", "red", "fill black!10", "^a_b")
	t.Mark = anyOf(d, nil, nil, []string{anyOf(d, "", d.columns(n)+"=") + style + condition})
	if d.IntN(4) == 0 {
		t.Notation = map[string]string{anyOf(d, "", d.column(n)): anyOf(d, "p", "apa", "percent")}
	}
	if d.IntN(3) == 0 {
		t.Group, t.GroupStyle = d.column(n), anyOf(d, "", "title", "indent", "rule", "space")
	}
	if d.IntN(5) == 0 {
		t.Describe, t.Aggregate, t.Best, t.Summary = anyOf(d, "mean", "median", "full"), nil, nil, nil
		return
	}
	if t.Group != "" {
		t.Subtotal = anyOf(d, nil, d.statistic(n))
	}
	if d.IntN(3) == 0 {
		t.Best, t.Second, t.BestIn = map[string]string{"": "max"}, d.IntN(2) == 0, anyOf(d, "", "row", "group")
	}
	pattern := anyOf(d, "{A} ({B})", `{A}\n({B})`, "${A}", `[{A}]%\nx\n{B}`)
	pattern = strings.NewReplacer("A", d.column(n), "B", d.column(n)).Replace(pattern)
	t.Cell = anyOf(d, nil, nil, []string{anyOf(d, "a=", "new=", d.column(n)+"=") + pattern})
	t.Foot, t.Stars = seldom(d, []string{d.column(n)}), seldom(d, map[string]string{d.column(n): d.column(n)})
	if t.Stars != nil {
		t.StarLevels = anyOf(d, nil, []string{"†=0.6,0.1"})
	}
}

func (d dice) awkwardMacros() snippets.Macros {
	n := anyOf(d, 2, 3, 4)
	s := d.awkwardShape(n)
	m := snippets.Macros{
		Raw: rarely(d, []string{"1"}), PlainHeadings: rarely(d, true),
		Key: rarely(d, []string{d.column(n)}), Columns: rarely(d, []string{d.columns(n)}),
		ColumnPlaces: seldom(d, map[string]int{d.column(n): 1}), ColumnFigures: seldom(d, map[string]int{d.column(n): 2}),
		ColumnNotation: seldom(d, map[string]string{d.column(n): "percent"}),
		Name:           seldom(d, "result"), List: seldom(d, true), Bare: seldom(d, true),
		Unit: seldom(d, map[string]string{d.column(n): "g"}), To: seldom(d, map[string]string{d.column(n): "kg"}),
		Error: seldom(d, map[string]string{d.column(n): d.columns(n)}), Where: seldom(d, d.condition(n)),
		Let: s.let, Join: s.join, On: s.on, Unpivot: s.unpivot, Order: s.order,
		Compute: s.compute, By: s.by, Aggregate: s.aggregate, Pivot: s.pivot, Margin: s.margin, Model: s.model, Start: s.start,
	}
	if data := d.awkwardData(n); data != nil {
		m.Data = data
	}
	m.Places, m.Notation = seldom(d, new(2)), anyOf(d, "", "", "scientific", "p", "apa", "percent")
	return m
}

func (d dice) awkwardPlot() snippets.Plot {
	n := anyOf(d, 1, 2, 3, 4, 12)
	words := anyOf[funcs.Fragment](d, snippets.Text("a_b"), snippets.Text("two\nlines"))
	p := snippets.Plot{
		Data: d.awkwardData(n), X: anyOf(d, "", d.column(n)), Y: anyOf(d, nil, []string{d.column(n) + seldom(d, "=New")}),
		Kind: anyOf(d, "", "", "line", "scatter", "bar", "hbar", "stacked", "histogram", "box", "step", "forest"), Error: byColumn(d, n, d.column(n)), Group: seldom(d, d.column(n)),
		Where: seldom(d, d.condition(n)), Sort: seldom(d, []string{d.column(n)}), Log: seldom(d, "x", "y", "xy"), PlainHeadings: seldom(d, true),
		XLabel: seldom(d, words), YLabel: seldom(d, words), Title: seldom(d, words), Legend: seldom(d, "above", "below", "right", "none", "north west"),
		Width: seldom(d, "1pt", "50%"), Height: seldom(d, "3cm", "1pt"), Options: seldom(d, []funcs.TeX{"grid", ""}, []funcs.TeX{"xbar,ymin=1"}),
		Caption: seldom(d, words), RawLabels: rarely(d, true), Label: seldom(d, "fig:a"), Position: seldom(d, "tb"), Wide: seldom(d, true),
	}
	switch d.IntN(16) {
	case 3:
		p.Trend, p.TrendRange, p.Kind = anyOf(d, "linear", "y=a*x^b", d.model(n)), seldom(d, "0:", "1:2"), ""
	case 4:
		p.Curve = []string{anyOf(d, "1", "A=1/(x-1)", "x=2", "exp(x)", "tan(x)", "0")}
	case 5:
		p.PointLabels, p.Alt, p.Kind = d.column(n), "a_b", ""
	case 6, 7:
		p.Panels = d.column(n)
	case 0:
		p.XRange, p.YRange = anyOf(d, "", "0:", ":5", "1:2 m", "2024-01-01:"), anyOf(d, "", "0:", ":-1", "1e-9:1e9")
	case 1:
		p.Band, p.Trend, p.Bins = seldom(d, true), anyOf(d, "", "linear"), seldom(d, 1, 200)
	case 2:
		p.Unit, p.To, p.Labels = byColumn(d, n, "m"), byColumn(d, n, "km"), map[string]string{"a": "A_1"}
	}
	if p.Caption != nil {
		p.ShortCaption = seldom(d, words)
	}
	if d.IntN(4) == 0 {
		s := d.awkwardShape(n)
		p.Let, p.Join, p.On, p.Unpivot, p.Order = s.let, s.join, s.on, s.unpivot, s.order
		p.Compute, p.By, p.Aggregate, p.Pivot, p.Margin = s.compute, s.by, s.aggregate, s.pivot, s.margin
		p.Model, p.Start = s.model, s.start
	}
	return p
}

// checkWritten accepts an error in words, or LaTeX whose groups are closed. A
// panic on another goroutine ends the tests.
func checkWritten(d dice, f funcs.Fragment, raw bool) (written bool, _ error) {
	config := snippets.Config{UnitStyle: seldom(d, "plain", "siunitx2"), Numbers: seldom(d, must(funcs.Locale("de")))}
	var b bytes.Buffer
	if err := config.Write(&b, f); err != nil {
		if strings.Contains(err.Error(), "runtime error") || strings.Contains(err.Error(), "%!") {
			return false, err
		}
		return false, nil
	}
	tex := strings.NewReplacer(`\\`, "", `\{`, "", `\}`, "").Replace(b.String())
	if !raw && strings.Count(tex, "{") != strings.Count(tex, "}") {
		return true, fmt.Errorf("the braces do not match in\n%.2000s", &b)
	}
	return true, nil
}

// checkAwkward also fails if a field is never set or most fragments are
// refused, as the test would then reach little.
func checkAwkward[F funcs.Fragment](t *testing.T, count int, draw func(dice) F) {
	t.Helper()
	set := map[string]bool{}
	written := 0
	eachSeed(t, count, func(d dice) error {
		f := draw(d)
		for field, v := range reflect.ValueOf(f).Fields() {
			set[field.Name] = set[field.Name] || !field.IsExported() || !v.IsZero()
		}
		table, _ := any(f).(snippets.Table)
		macros, _ := any(f).(snippets.Macros)
		ok, err := checkWritten(d, f, table.Raw != nil || macros.Raw != nil)
		if ok {
			written++
		}
		return err
	})
	for name, isSet := range set {
		if !isSet {
			t.Errorf("%s was never set", name)
		}
	}
	if written < count/6 {
		t.Errorf("only %d of %d were written", written, count)
	}
}

func TestAwkwardTablesDoNotPanic(t *testing.T) {
	t.Parallel()
	checkAwkward(t, 1000, dice.awkwardTable)
}

func TestAwkwardPlotsDoNotPanic(t *testing.T) {
	t.Parallel()
	checkAwkward(t, 700, dice.awkwardPlot)
}

func TestAwkwardMacrosDoNotPanic(t *testing.T) {
	t.Parallel()
	checkAwkward(t, 300, dice.awkwardMacros)
}
