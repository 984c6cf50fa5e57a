package dataset_test

import (
	"database/sql"
	"encoding/json"
	"fmt"
	"math"
	"math/big"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/texsnip/snip/internal/calendar"
	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/testkit/fixture"
	"github.com/texsnip/snip/snippets/dataset"
	"github.com/texsnip/snip/units"
)

// drawKnown writes what the frame is told of each cell, row by row.
func drawKnown(table *dataset.Table) string {
	names := map[frame.Type]string{frame.Untyped: "untyped", frame.Null: "null", frame.String: "string", frame.Numeral: "numeral"}
	source := frame.SourceOf(table)
	var cells []string
	for row := range source.Size {
		for _, c := range source.Columns[:len(table.Names())] {
			var known frame.Known
			if c.Known != nil {
				known = c.Known(row)
			}
			name := names[known.Type]
			if known.Type == frame.Stored {
				name = fmt.Sprintf("%T", known.Value)
			}
			cells = append(cells, name+" "+c.Text(row))
		}
	}
	return strings.Join(cells, "|")
}

func drawPoints(table *dataset.Table) string {
	var points []byte
	for _, c := range frame.SourceOf(table).Columns[:len(table.Names())] {
		points = append(points, c.Point)
	}
	return strings.ReplaceAll(string(points), "\x00", "?")
}

func TestKnownOfGoValues(t *testing.T) {
	type version struct{ V string }
	day := time.Date(2024, 1, 2, 0, 0, 0, 0, time.UTC)
	for _, c := range []struct {
		v    any
		want string
	}{
		{[]version{{"1.10"}}, "string 1.10"},
		{[]any{version{"1.10"}}, "string 1.10"},
		{[]struct{ V any }{{"1.10"}}, "string 1.10"},
		{[]struct{ V sql.NullString }{{sql.NullString{String: "1.10", Valid: true}}, {}}, "string 1.10|null "},
		{struct{ V []string }{[]string{"1.10"}}, "string 1.10"},
		{map[int]string{1: "1.10"}, "untyped 1|string 1.10"},
		{[]markup{"1.10"}, "string 1.10"},

		{[]string{"1.10"}, "untyped 1.10"},
		{[][]string{{"v"}, {"1.10"}}, "untyped 1.10"},
		{[][]any{{"v"}, {"1.10"}}, "untyped 1.10"},
		{[]map[string]string{{"v": "1.10"}}, "untyped 1.10"},
		{[]map[string]any{{"v": "1.10"}}, "untyped 1.10"},
		{map[string][]string{"v": {"1.10"}}, "untyped 1.10"},
		{[]any{dataset.Object{{"v", "1.10"}}}, "untyped 1.10"},

		{[]any{1, 2.5, math.NaN(), math.Inf(-1), json.Number("2.50")}, "numeral 1|numeral 2.5|numeral NaN|numeral -Inf|numeral 2.50"},
		{[]any{big.NewInt(5), big.NewFloat(1.0000000000001), big.NewRat(4, 2), big.NewRat(1, 3)}, "numeral 5|numeral 1.0000000000001|numeral 2|json.Number 1/3"},
		{[]any{false, day, time.Time{}, nil, time.Second}, "bool false|time.Time 2024-01-02|null |null |time.Duration 1s"},
		{[]any{length{2}, logo{"a"}}, "dataset_test.length mm|dataset_test.logo {a}"},
	} {
		if got := drawKnown(from(t, c.v)); got != c.want {
			t.Errorf("From(%#v)\ngot  %s\nwant %s", c.v, got, c.want)
		}
	}
}

func TestFractionKeepsItsDigits(t *testing.T) {
	known := frame.SourceOf(from(t, []*big.Rat{big.NewRat(1, 3)})).Columns[0].Known(0)
	if got := fmt.Sprint(known.Value); !strings.HasPrefix(got, "0."+strings.Repeat("3", 100)) {
		t.Errorf("a third is %s", got)
	}
}

func TestKnownOfFiles(t *testing.T) {
	const list = `[1.50, "1.50", NaN, -Infinity, "NaN", true, null]`
	for _, c := range []struct{ file, in, want string }{
		{"t.csv", "a\n1.50", "untyped 1.50"},
		{"t.json", list, "numeral 1.50|untyped 1.50|numeral NaN|numeral -Infinity|untyped NaN|bool true|null "},
		{"t.toml", `a = [-inf, "inf"]`, "numeral -inf|untyped inf"},
	} {
		if got := drawKnown(read(t, dataset.Options{}, c.file, c.in)); got != c.want {
			t.Errorf("%s\ngot  %s\nwant %s", c.in, got, c.want)
		}
	}
	tree, err := dataset.Options{}.Decode("t.json", strings.NewReader(`{"a": [NaN]}`))
	if diff := cmp.Diff(dataset.Object{{"a", []any{"NaN"}}}, tree); err != nil || diff != "" {
		t.Error(err, diff)
	}
}

func TestGoStringSaysNothingOfOtherColumns(t *testing.T) {
	q, err := units.Parse("1.250 m")
	if err != nil {
		t.Fatal(err)
	}
	type sample struct {
		Length units.Quantity
		Count  int
		Refs   string
	}
	table := from(t, []sample{{q, 3, "1,2"}})
	if got := drawPoints(table) + drawKnown(table); got != "..,units.Quantity 1.250 m|numeral 3|string 1,2" {
		t.Errorf("got %s", got)
	}
	if got := drawPoints(from(t, [][]any{{"length", "text"}, {q, "1,2"}})); got != ".," {
		t.Errorf("beside untyped text, the marks are %s", got)
	}
}

func TestHeadingsOfGoRows(t *testing.T) {
	for want, v := range map[string]any{
		"H time|mass / none|lost / 1|2 / 3|4":     [][]any{{"time", "mass"}, {"none", "lost"}, {1, 2}, {3, 4}},
		"H time|mass / H s|kg / 1|2 / 3|4":        [][]string{{"time", "mass"}, {"s", "kg"}, {"1", "2"}, {"3", "4"}},
		"H |Mass| / H id|mean|sd / 1|2|3 / 4|5|6": [][]any{{"", "Mass", ""}, {"id", "mean", "sd"}, {1, 2, 3}, {4, 5, 6}},
	} {
		if got := fixture.Draw(from(t, v)); got != want {
			t.Errorf("got  %s\nwant %s", got, want)
		}
	}
}

func TestWholeNumberSettlesThousands(t *testing.T) {
	for in, want := range map[string]string{
		"a,b\nx,\"6,718\"\ny,776":          "..",
		"a\tb\nx\t6,718\ny\t -5":           "..",
		"a,b\nx,\"6,718\"\ny,\"1,269\"":    ".?",
		"a,b\nx,\"6,718\"\ny,0":            ".?",
		"a,b\nx,\"6,718\"\ny,007":          ".?",
		"a,b\nx,\"356,064\"\ny,971\nz,008": ".?",
		"a,b\n5,\"6,718\"\n7,\"1,269\"":    ".?",
		"a;b\nx;6,718\ny;776":              ".?",
		"a\tb\n0,5\t6,718\n0,25\t776\n\n":  ",,",
	} {
		if got := drawPoints(read(t, dataset.Options{}, "t.csv", in)); got != want {
			t.Errorf("the marks of %q are %s, want %s", in, got, want)
		}
	}
}

func TestDatesOption(t *testing.T) {
	for name, want := range map[string]calendar.Order{"": calendar.Unknown, "day-first": calendar.DayFirst, "month-first": calendar.MonthFirst} {
		for file, in := range map[string]string{"t.csv": "d\n1/2/2024", "t.json": `["1/2/2024"]`} {
			if got := frame.SourceOf(read(t, dataset.Options{Dates: name}, file, in)).Dates; got != want {
				t.Errorf("%q gives %s the order %d", name, file, got)
			}
		}
	}
	checkError(t, dataset.Options{Dates: "dmy"}, "t.csv", "a", "give day-first or month-first")
}

// readSheet reads a workbook that has a title, a heading, and the cells under that.
func readSheet(t *testing.T, cells ...dataset.SheetCell) *dataset.Table {
	t.Helper()
	sheet := &dataset.Sheet{Cells: []dataset.SheetCell{
		{Row: 1, Column: 2, Text: "Results"}, {Row: 3, Column: 2, Text: "note"}, {Row: 3, Column: 4, Text: "value"},
	}}
	for i, c := range cells {
		c.Row, c.Column = 4+i, 4
		sheet.Cells = append(sheet.Cells, dataset.SheetCell{Row: c.Row, Column: 2, Text: "1,5"}, c)
	}
	workbook := func([]byte, string) (*dataset.Sheet, error) { return sheet, nil }
	return read(t, dataset.Options{Workbook: workbook}, "t.xlsx", "PK\x03\x04")
}

func TestWorkbookKeepsWhatItStores(t *testing.T) {
	type n = json.Number
	for _, c := range []struct {
		display       string
		stored, value any
	}{
		{"12.3", n("12.345"), n("12.345")},
		{"1.250", n("1.25"), n("1.25")},
		{"(50)", n("-50"), n("-50")},
		{"45%", n("0.45"), n("0.45")},
		{"0.00 kg", n("0"), n("0")},
		{"00123", n("123"), "00123"},
		{"ID-0042", n("42"), "ID-0042"},
		{"555-0100", n("5550100"), "555-0100"},
		{"FALSE", false, false},
		{"2024-03-01", time.Date(2024, 3, 1, 0, 0, 0, 0, time.UTC), "2024-03-01"},
		{"36:00:00", 36 * time.Hour, "36:00:00"},
	} {
		table := readSheet(t, dataset.SheetCell{Text: "7", Value: n("7")}, dataset.SheetCell{Text: c.display, Value: c.stored}, dataset.SheetCell{Text: "none"})
		column := frame.SourceOf(table).Columns[1]
		if got := column.Known(1); got != (frame.Known{Type: frame.Stored, Value: c.stored}) || column.Text(1) != c.display || column.Point != '.' {
			t.Errorf("%s is known as %v, and shown as %s with %q", c.display, got, column.Text(1), column.Point)
		}
		if got := table.Value(1, 1); got != c.value {
			t.Errorf("the value of %s is %#v, want %#v", c.display, got, c.value)
		}
		if column.Known(2).Type != frame.Untyped {
			t.Errorf("text is known as %v", column.Known(2))
		}
		for _, v := range table.Originals(1) {
			t.Errorf("a workbook has the Go value %v", v)
		}
	}
}
