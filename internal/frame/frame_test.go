package frame_test

import (
	"encoding/json"
	"slices"
	"strings"
	"testing"

	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/internal/testkit/frametest"
	"github.com/texsnip/snip/units"
)

// open returns a frame, and the warnings that it will give.
func open(t *testing.T, source frame.Source) (frame.Frame, *strings.Builder) {
	t.Helper()
	var said strings.Builder
	f, err := frame.New(source, frame.Options{Warn: func(message string) { said.WriteString(message + "\n") }})
	if err != nil {
		t.Fatal(err)
	}
	return f, &said
}

func parse(t *testing.T, text string) (frame.Frame, *strings.Builder) {
	t.Helper()
	return open(t, frametest.Source(text))
}

// texts returns the first column, in the order of the rows.
func texts(f frame.Frame) string {
	var cells []string
	for _, row := range f.Rows {
		cells = append(cells, f.Columns[0].Text(row))
	}
	return strings.Join(cells, "|")
}

// check compares the result of an operation, which is empty after an error, and
// a phrase of its warnings or error.
func check(t *testing.T, name, got string, said *strings.Builder, err error, want, phrase string) {
	t.Helper()
	message := said.String()
	if err != nil {
		got, message = "", err.Error()
	}
	if got != want || !frametest.Says(message, phrase) {
		t.Errorf("%s:\ngot  %q, %q\nwant %q, %q", name, got, message, want, phrase)
	}
}

// values returns what each cell of the first column is computed by, or ? for one that has no value.
func values(f frame.Frame) string {
	var all []string
	value := f.Columns[0].Values()
	for _, row := range f.Rows {
		if n, ok := value(row); ok {
			all = append(all, n.Value.Trim().Fixed())
		} else {
			all = append(all, "?")
		}
	}
	return strings.Join(all, "|")
}

func TestCellsAreReadByTheirColumn(t *testing.T) {
	for _, c := range []struct {
		cells  string
		kind   frame.Kind
		values string
	}{
		{"1.50|−2|NA|failed|3e2", frame.Number, "1.5|-2|?|?|300"},
		{"1970-01-02|3 Jan 1970", frame.Time, "86400|172800"},
		{"2/1/1970|13/1/1970", frame.Time, "86400|1036800"},
		{"1/2/1970|1/13/1970", frame.Time, "86400|1036800"},
		{"0:01:30|1:00:00", frame.Time, "90|3600"},
		{"5 mg|1 g|2 s|placebo", frame.Quantity, "5|1000|?|?"},
		{"1m30s|500ms|2h5m", frame.Quantity, "90|0.5|7500"},
		{"350M|1.3B|12", frame.Number, "350000000|1300000000|12"},
		{"512B|4.0K|1 MB|2MiB", frame.Number, "512|4096|1000000|2097152"},
		{"TRUE|false", frame.Boolean, "1|0"},
		{"0.51 (0.12)|5-10|50+|7", frame.Number, "0.51|5|50|7"},
		{"3 seats|1 seat|0", frame.Number, "3|1|0"},
		{"1|50 cm|2|3", frame.Number, "1|?|2|3"},
		{"2 million|500|600", frame.Number, "?|500|600"},
		{"April|June|Tom", frame.Text, "?|?|?"},
		{"1a|1b|2A", frame.Text, "?|?|?"},
	} {
		f, _ := parse(t, "v|"+c.cells)
		if kind, got := f.Columns[0].Kind(), values(f); kind != c.kind || got != c.values {
			t.Errorf("%s: kind %d with %s, want %d with %s", c.cells, kind, got, c.kind, c.values)
		}
	}
}

// workbook returns a column that displays some texts and stores some numbers.
func workbook(displayed, stored string) frame.Source {
	source := frametest.Source("v|" + displayed)
	source.Columns[0].Known = func(row int) frame.Known {
		return frame.Known{Type: frame.Stored, Value: json.Number(strings.Split(stored, "|")[row])}
	}
	return source
}

func TestWorkbookIsComputedFromWhatItStores(t *testing.T) {
	for _, c := range []struct{ displayed, stored, values string }{
		{"12.3|0.4", "12.345|0.449", "12.345|0.449"},
		{"(50.00)|1,234.50", "-50|1234.5", "-50|1234.5"},
		{"45%|45%", "0.4512|45.12", "45.12|45.12"},
		{"2 1/2|1/3", "2.5|0.33", "2.5|0.33"},
		{"1.5k|0.0k|0.0k", "1500|0.045|0", "1500|0.045|0"},
		{"0.0k|0.0k", "0.045|0", "0.045|0"},
		{"5.0 kg|0.0 kg|20 g", "5.04|0.04|20.4", "5.04|0.04|0.0204"},
	} {
		f, _ := open(t, workbook(c.displayed, c.stored))
		if got := values(f); got != c.values || texts(f) != c.displayed {
			t.Errorf("%s is %s and reads %s, want %s", c.displayed, got, texts(f), c.values)
		}
	}
	f, _ := open(t, workbook("5.0 kg|1.0 kg", "5.04|1"))
	if results, _ := f.Summarise("summary", 0, []string{"max"}, f.Rows); results[0]["max"].Text != "5.0 kg" {
		t.Errorf("the largest is displayed as %q", results[0]["max"].Text)
	}
}

func TestRoles(t *testing.T) {
	for cells, want := range map[string]frame.Role{
		"v|1|2.5|NA":                frame.Amounts,
		"v|1|2|failed":              frame.Amounts,
		"v|inf|1":                   frame.Amounts,
		"v|1|a|b":                   frame.Words,
		"v|007|12":                  frame.Words,
		"well|2E4|3E5":              frame.Words,
		"v|79 (72)|[0.2, 0.7]":      frame.Figures,
		"v|(%)|[-]":                 frame.Words,
		"userID|1|2":                frame.Identifiers,
		"id|1.5|2":                  frame.Amounts,
		"built|1850|2050|1900":      frame.Identifiers,
		"v|2001|2002|2004":          frame.Identifiers,
		"v|1850|1900|2050":          frame.Amounts,
		"price|2001|2002|2004":      frame.Amounts,
		"start (ms)|2001|2002|2004": frame.Amounts,
	} {
		f, _ := parse(t, "key;"+strings.ReplaceAll(cells, "|", "|a;"))
		if got := f.Columns[1].Role; got != want {
			t.Errorf("%s has role %d, want %d", cells, got, want)
		}
	}
}

func TestOnlySureUnitsAreRespelt(t *testing.T) {
	for heading, want := range map[string]string{
		"mass (kg)": "mass (<kg>)", "v [m/s]": "v [<m/s>]", "Freq/Hz": "Freq/<Hz>", "T (degC)": "T (<°C>)",

		"Score (F1)": "", "Loss (L2)": "", "Signal (F/F0)": "", "Close(t-1)": "", "Sex (M/F)": "", "k (W/mK)": "", "Noise (dB(A))": "",
		"RCF (×g)": "", "log(T/K)": "", "Params (M)": "", "Group (A)": "", "Stat (t)": "", "age (years)": "", "share (%)": "", "km/h": "",
	} {
		f, _ := parse(t, heading+"|1.5")
		got, unit, after := f.Columns[0].HeadingParts()
		if !unit.IsZero() {
			got += "<" + unit.String() + ">" + after
		}
		if want == "" {
			want = heading
		}
		if got != want {
			t.Errorf("%s is printed as %s, want %s", heading, got, want)
		}
	}
}

func TestFind(t *testing.T) {
	f, _ := parse(t, "Mass (kg);mass;a, b;1|1;2;3;4")
	for name, want := range map[string]int{"mass": 1, "Mass": 0, "MASS (KG)": 0, " a, b ": 2, "1": 3, "2": 1, "5": -1, "": -1} {
		if got := f.Find(name); got != want {
			t.Errorf("%q is column %d, want %d", name, got, want)
		}
	}
	if got, err := f.Named("x", "a, b,mass"); err != nil || !slices.Equal(got, []int{2, 1}) {
		t.Errorf("a list with a comma in a heading gives %v, %v", got, err)
	}
}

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
		f, said := parse(t, "v|"+c.cells)
		sorted, err := f.Sort([]string{c.by})
		check(t, c.cells+" by "+c.by, texts(sorted), said, err, c.want, c.says)
		if texts(f) != c.cells {
			t.Errorf("the sort has changed %s to %s", c.cells, texts(f))
		}
	}
	f, said := parse(t, "k;a;b|x;1;1|y;2;1|z;1;2")
	f, err := f.Sort([]string{"a,-b"})
	check(t, "two columns", texts(f), said, err, "z|x|y", "")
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
		f, said := parse(t, c.table)
		f, err := f.Filter([]string{c.condition})
		check(t, c.table+" where "+c.condition, texts(f), said, err, c.want, c.says)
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
		f, said := parse(t, "v|"+c.cells)
		all, err := f.Summarise("summary", 0, []string{c.statistic}, f.Rows)
		var results map[string]frame.Cell
		if err == nil {
			results = all[0]
		}
		cell := results[c.statistic]
		switch {
		case cell.Text != "":
		case cell.Kind == frame.Quantity:
			cell.Text = cell.Quantity.String()
		case cell.Kind == frame.Number:
			cell.Text = cell.Number.Shown().String()
		}
		check(t, c.statistic+" of "+c.cells, cell.Text, said, err, c.want, c.says)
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
		f, said := parse(t, "k;v|"+c.rows)
		check(t, c.rows, texts(f.WithoutTotals("best and summary")), said, nil, c.want, c.says)
	}
}

func TestRoundWithin(t *testing.T) {
	f, _ := parse(t, "v|1")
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
		if got := f.Columns[0].RoundWithin(text, number.Format{Places: new(2)}); got != want {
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
		f, said := parse(t, c.table)
		to, _ := units.ParseUnit(c.to)
		f, err := f.Convert(0, to)
		check(t, c.table+" to "+c.to, texts(f), said, err, c.want, c.says)
	}
}

func TestWithErrors(t *testing.T) {
	for _, c := range []struct{ table, want, says string }{
		{"v;e|1.5;0.2|2.5;NA", "1.5 ± 0.2|2.5", ""},
		{"v;e|200;5%", "200 ± 10", ""},
		{"v (m);e (cm)|1.50;2", "1.50 ± 0.02", ""},
		{"v;e|failed;0.2", "", "would be lost"},
	} {
		f, said := parse(t, c.table)
		f, err := f.WithErrors(0, 1)
		check(t, c.table, texts(f), said, err, c.want, c.says)
	}
}
