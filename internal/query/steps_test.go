package query

import (
	"testing"

	"github.com/texsnip/snip/internal/amount"
	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/testkit/frametest"
	"github.com/texsnip/snip/units"
)

func TestSort(t *testing.T) {
	for _, c := range []struct{ cells, by, want, says string }{
		{"10|NA|-inf|9|inf", "v", "-inf|9|10|inf|NA", ""},
		{"10|NA|-inf|9|inf", "-v", "inf|10|9|-inf|NA", ""},
		{"1.0|1|1.00", "-v", "1.0|1|1.00", ""},
		{"1.00000000000000000000002|1.00000000000000000000001", "v", "1.00000000000000000000001|1.00000000000000000000002", ""},
		{"0.001|<0.001", "v", "<0.001|0.001", ""},
		{"run10|Run2|émile|fred", "v", "émile|fred|Run2|run10", ""},
		{"Mar|Jan|Feb", "v", "Jan|Feb|Mar", ""},
		{"01.02.2024|15.01.2024|03.12.2023", "v", "03.12.2023|15.01.2024|01.02.2024", ""},
		{"1/2/2024|2/1/2024", "v", "", "say which with --dates"},
		{"1/2/2024|1/2/2023", "v", "1/2/2023|1/2/2024", "comes to the same here"},
		{"placebo|1 g|5 mg", "v", "5 mg|1 g|placebo", `row 1: sort: column "v" holds quantities in g or the like, so "placebo" goes after them`},
		{"1.10.0|1.9.0", "v", "1.9.0|1.10.0", "is compared as text"},
		{"(5)|1", "v", "1|(5)", "as a number above zero"},
		{"1", "w", "", `sort: no column "w"`},
	} {
		f, said := frametest.Parse(t, "v|"+c.cells)
		sorted, err := Sort(f, []string{c.by})
		frametest.Check(t, c.cells+" by "+c.by, frametest.Texts(sorted), said, err, c.want, c.says)
		if frametest.Texts(f) != c.cells {
			t.Errorf("the sort has changed %s to %s", c.cells, frametest.Texts(f))
		}
	}
	f, said := frametest.Parse(t, "k;a;b|x;1;1|y;2;1|z;1;2")
	f, err := Sort(f, []string{"a,-b"})
	frametest.Check(t, "two columns", frametest.Texts(f), said, err, "z|x|y", "")
}

func TestWhere(t *testing.T) {
	for _, c := range []struct{ table, condition, want, says string }{
		{"v|9|10|NA|inf", "v>9", "10|inf", ""},
		{"v|1.50|2|NA", "v=1.5", "1.50", ""},
		{"v|1.50|2|NA", "v!=1.5", "2|NA", ""},
		{"v|007|7", "v=7", "7", ""},
		{"v|<0.001|0.001|0.5", "v<0.001", "<0.001", ""},
		{"v|<0.001|0.001|0.5", "v=<0.001", "<0.001", ""},
		{"v|North|south", "v~NOR", "North", ""},
		{"v|a b|c", `v = "a b"`, "a b", ""},
		{"v (g)|500|1500", "v>1 kg", "1500", ""},
		{"v|5 mg|1 g|20 mg|placebo", "v>10 mg", "1 g|20 mg", `"placebo" is left out`},
		{"v|5 mg|1 g", "v>10 s", "", "no quantity that converts to mg"},
		{"v|350M|1.3B|7B", "v>1B", "1.3B|7B", "billions"},
		{"v|500ms|1m30s", "v>10 s", "1m30s", ""},
		{"v|1/26/2024|10/3/2023", "v>1/1/2024", "1/26/2024", ""},
		{"v|2024-03-09|2023-12-31", "v>=2024", "2024-03-09", ""},
		{"v|2024-03-09T23:00:00-05:00|2024-03-10T01:00:00+09:00", "v<2024-03-10", "2024-03-09T23:00:00-05:00", ""},
		{"v|red|blue", "v>3", "", `cannot compare "red" with the number 3`},
		{"v|1|2", "v>5", "", "no row meets"},
		{"v|1|2", "v", "", "is not a condition"},
		{"v|a|b|c", "v!=a and v!=b", "c", ""},
		{"v;n|a;1|b;2|c;3", "v=a or v=b and n>5", "a", ""},
		{"v;n|Smith and Sons;1|Smith and Sons;2|b;2", "v=Smith and Sons and n=2", "Smith and Sons", ""},
		{"v|a and v=b|a", "v=a and v=b", "a and v=b", ""},
		{"v|a|b", "v!=a and w!=b", "", `no column "w"`},
		{"v|a|b", "v!=a,v!=b", "a|b", "join several with and"},
	} {
		f, said := frametest.Parse(t, c.table)
		f, err := Run(f, Options{Where: []string{c.condition}}, Hints{})
		frametest.Check(t, c.table+" where "+c.condition, frametest.Texts(f), said, err, c.want, c.says)
	}
}

func TestSummarise(t *testing.T) {
	for _, c := range []struct{ cells, statistic, want, says string }{
		{"0.1|0.2|NA", "sum", "0.3", ""},
		{"1.50|2.50", "sum", "4.00", ""},
		{"1|2|2", "mean", "1.7", ""},
		{"2|4|4|4|5|5|7|9", "stddev", "2.1", ""},
		{"1", "stddev", "", ""},
		{"9223372036854775807|1", "sum", "9223372036854775808", ""},
		{"0.00001|0.00002", "sum", "0.00003", ""},
		{"1e-9|2e-9", "sum", "3e-9", ""},
		{"3.00 ± 0.09|4.00 ± 0.10", "sum", "7.00 ± 0.13", ""},
		{"$5|$7", "mean", "$6", ""},
		{"inf|$5|$7", "min", "$5", ""},
		{"$5|€7", "sum", "", `would mix "$" and "€"`},
		{"1*|2**", "max", "2", ""},
		{"1|<5|(2)|3", "sum", "4", "leaves out 2 cell(s)"},
		{"1|50 cm|2|3", "sum", "6", "leaves out 1 cell(s)"},
		{"1|2|5-10", "sum", "8", "counts as the number that it starts with"},
		{"1|inf", "mean", "inf", ""},
		{"-inf|inf", "sum", "", "holds infinities"},
		{"5 mg|1 g", "sum", "1005 mg", ""},
		{"5 mg|1 g", "max", "1 g", ""},
		{"1:30|0:45", "sum", "2:15", ""},
		{"2024-03-09|1 Jan 2023", "min", "1 Jan 2023", ""},
		{"2024-03-09|1 Jan 2023", "sum", "", "holds dates, which have no sum"},
	} {
		f, said := frametest.Parse(t, "v|"+c.cells)
		all, err := summariseColumn(f, 0, c.statistic, f.Rows)
		var cell frame.Cell
		if err == nil {
			cell = all[0]
		}
		switch {
		case cell.Text != "":
		case cell.Kind == frame.Quantity:
			cell.Text = cell.Quantity.String()
		case cell.Kind == frame.Number:
			cell.Text = cell.Number.Shown().String()
		}
		frametest.Check(t, c.statistic+" of "+c.cells, cell.Text, said, err, c.want, c.says)
	}
}

func TestWithoutTotals(t *testing.T) {
	for _, c := range []struct{ rows, want, says string }{
		{"a;1|b;2|Total;3", "a|b", `row 3: the row "Total" is left out`},
		{"Total;9|a;1|b;2", "a|b", "is left out"},
		{"a;1|b;2|Subtotal;3|c;4|d;5|Subtotal;9", "a|b|c|d", "is left out"},
		{"a;1|b;2|Mean;1.5", "a|b", "is left out"},
		{"a;1|b;2|Mean;7", "a|b|Mean", ""},
		{"a;inf|b;2|Sum;3", "a|b|Sum", ""},
		{"a;1|Total;7|b;2", "a|Total|b", "counts as data"},
	} {
		f, said := frametest.Parse(t, "k;v|"+c.rows)
		frametest.Check(t, c.rows, frametest.Texts(WithoutTotals(f, "best and summary")), said, nil, c.want, c.says)
	}
}

func TestRoundWithin(t *testing.T) {
	f, _ := frametest.Parse(t, "v|1")
	for text, want := range map[string]string{
		"[0.2712, 0.7534]": "[0.27, 0.75]",
		"[-0.001,-0.456]":  "[0.00,-0.46]",
		"(-0.5, -0.001)":   "(-0.50, 0.00)",
		"0.001-0.002":      "0.00-0.00",
		"0.512 (0.1)":      "0.51 (0.10)",
		"79 (72.456%)":     "79 (72.46%)",
		"1,234.567 to 2.5": "1,234.57 to 2.50",
		"1.2.3":            "1.2.3",
		"about 1.234":      "about 1.234",
	} {
		if got := roundWithin(f.Columns[0], text, amount.Rounding{Places: new(2)}); got != want {
			t.Errorf("%s is rounded to %s, want %s", text, got, want)
		}
	}
}

func TestConvert(t *testing.T) {
	for _, c := range []struct{ table, to, want, says string }{
		{"m (g)|1500|NA|inf|2 lb", "kg", "1.5|NA|inf|0.90718474", ""},
		{"v|1.26 km|500.4 m", "m", "1260|500.4", ""},
		{"T (degC)|20", "degF", "68", ""},
		{"sd (degC)|0.5", "degF", "0.9", "converted as a difference"},
		{"v|1", "kg", "", "no unit to convert from"},
		{"m (g)|1", "s", "", `row 1: column "m (g)"`},
	} {
		f, said := frametest.Parse(t, c.table)
		to, _ := units.ParseUnit(c.to)
		f, err := convert(f, 0, to)
		frametest.Check(t, c.table+" to "+c.to, frametest.Texts(f), said, err, c.want, c.says)
	}
}

func TestWithErrors(t *testing.T) {
	for _, c := range []struct{ table, want, says string }{
		{"v;e|1.5;0.2|2.5;NA", "1.5 ± 0.2|2.5", ""},
		{"v;e|200;5%", "200 ± 10", ""},
		{"v (m);e (cm)|1.50;2", "1.50 ± 0.02", ""},
		{"v;e|failed;0.2|1.5;0.2", "failed|1.5 ± 0.2", `row 1: joining errors: "0.2" in column "e" is left out`},
	} {
		f, said := frametest.Parse(t, c.table)
		f, err := withErrors(f, 0, 1)
		frametest.Check(t, c.table, frametest.Texts(f), said, err, c.want, c.says)
	}
}

// summariseColumn returns one statistic of a column for each list of rows.
func summariseColumn(f frame.Frame, col int, statistic string, lists ...[]int) ([]frame.Cell, error) {
	s, err := NewSummary(f, "summary", []string{f.Columns[col].Name + "=" + statistic}, Scope{Printed: []int{col}})
	if err != nil {
		return nil, err
	}
	cells := make([]frame.Cell, len(lists))
	err = s.Each(f, lists, func(r Result) { cells[r.List] = r.Cell })
	return cells, err
}
