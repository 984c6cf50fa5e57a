package dataset_test

import (
	"encoding/json"
	"errors"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/texsnip/snip/internal/limit"
	"github.com/texsnip/snip/snippets/dataset"
)

func TestEncodings(t *testing.T) {
	checkReadings(t, "t.csv", dataset.Options{}, []reading{
		{"UTF-8 mark", "\uFEFF\"é\",b\n", "H é|b", ""},
		{"UTF-16", "\xff\xfe\xe9\x00\t\x00b\x00", "H é|b", ""},
		{"Windows-1252", "\xe9,\x80\n", "H é|€", "Windows-1252; dataset.Options.Encoding"},
	})
	checkReadings(t, "t.csv", dataset.Options{Encoding: "cp1251"}, []reading{{"given", "\xe4\xe0,b\n", "H да|b", ""}})
}

func TestFormatOfStandardInput(t *testing.T) {
	const want = "H a|b / 1|2"
	checkReadings(t, "-", dataset.Options{}, []reading{
		{"JSON", ` [{"a": 1, "b": 2}]`, want, ""},
		{"JSON rows", `[["a", "b"], [1, 2]]`, want, ""},
		{"JSON Lines", "{\"a\":1}\n{\"a\":2}\n", "H a / 1 / 2", ""},
		{"YAML", "# runs\n- a: 1\n  b: 2\n", want, ""},
		{"TOML", "[[run]]\na = 1\nb = 2\n", want, ""},
		{"CSV", "a,b\n1,2\n", want, ""},
		{"CSV with brackets", "[a],[b]\n1,2\n", "H [a]|[b] / 1|2", ""},
		{"CSV under settings", "Run: 5\nBy: Al\na,b\n1,2\n", want, "skipped 2 lines"},
	})
	checkReadings(t, "t.csv", dataset.Options{Format: "JSON"}, []reading{{"given", `{"a": [1], "b": [2]}`, want, ""}})
}

func TestNames(t *testing.T) {
	for in, want := range map[string][]string{
		"a,a,a_2,,a\n1,2,3,4,5":              {"a", "a_3", "a_2", "4", "a_4"},
		"1,2\n3,4":                           {"1", "2"},
		"\"two\nlines\",b\n1,2":              {"two lines", "b"},
		",A,,B,\nid,n,sd,n,sd\nx,1,2,3,4":    {"id", "A n", "A sd", "B n", "B sd"},
		",Share,\nid,left,right\nx,1,2":      {"id", "left", "right"},
		"time,speed\ns,m/s\n1,2\n2,3\n3,5\n": {"time", "speed"},
	} {
		if got := read(t, dataset.Options{}, "t.csv", in).Names(); !slices.Equal(got, want) {
			t.Errorf("names of %q are %q, want %q", in, got, want)
		}
	}
}

func TestPoint(t *testing.T) {
	for _, c := range []struct{ file, in, decimal, want string }{
		{"t.csv", "a,b\n1.234,5", "", ".."},
		{"t.csv", "a,b\n\"1,234\",5", "", "?."},
		{"t.csv", "a,b\n\"1,234\",5", "point", ".."},
		{"t.csv", "a,b\n\"1,234\",5", ",", ",,"},
		{"t.csv", "a,b\n\"1,234\",0.5", "", ".."},
		{"t.csv", "a\n\"1,234\"\n\"1,234,567\"", "", "."},
		{"t.csv", "a;b\n1.234;5", "", "?."},
		{"t.csv", "a;b\n1.234;0,5", "", ",,"},
		{"t.csv", "a;b\n1.5;1.234,5", "", ".,"},
		{"t.csv", "a\tb\n1,234\t0,125", "", ",,"},
		{"t.csv", "a,b\n192.168.100.200,1.234", "", ".."},
		{"t.csv", "a,b\n\"2,4\",1.234\n" + strings.Repeat("2,1\n", 20), "", ".."},
		{"t.json", `[{"a": "1,5", "b": 1.234}]`, "", ",."},
		{"t.json", `[{"a": "1,234", "b": 1.234}]`, "comma", ",."},
	} {
		table := read(t, dataset.Options{Decimal: c.decimal}, c.file, c.in)
		var got []byte
		for col := range table.Names() {
			got = append(got, table.Point(col))
		}
		if got := strings.ReplaceAll(string(got), "\x00", "?"); got != c.want {
			t.Errorf("marks of %q with dataset.Options.Decimal %q are %s, want %s", c.in, c.decimal, got, c.want)
		}
	}
}

func TestValue(t *testing.T) {
	type n = json.Number
	for cell, want := range map[string]any{
		"2.50": n("2.50"), ".097": n("0.097"), "−3": n("-3"), "+4.0": n("4.0"), "1,234.5": n("1234.5"), "1.234,50": n("1234.50"),
		"9.9E-04": n("9.9E-04"), "1,5e−3": n("1.5e-3"), "0": n("0"), "12 345": n("12345"),
		"007": "007", "+4930123456": "+4930123456", "1,234": "1,234", "5%": "5%", "<1": "<1", "NA": "NA", "true": "true", "": "",
	} {
		if got := read(t, dataset.Options{}, "t.tsv", "a\tb\nx\t"+cell).Value(0, 1); got != want {
			t.Errorf("value of %q is %#v, want %#v", cell, got, want)
		}
	}
	table := read(t, dataset.Options{}, "t.json", `[{"a": true, "b": null, "c": 1.50, "d": "true"}]`)
	got := []any{table.Value(0, 0), table.Value(0, 1), table.Value(0, 2), table.Value(0, 3)}
	if diff := cmp.Diff([]any{true, nil, n("1.50"), "true"}, got); diff != "" {
		t.Error(diff)
	}
}

func TestWhere(t *testing.T) {
	for want, table := range map[string]*dataset.Table{
		"t.csv:7":       read(t, dataset.Options{}, "t.csv", "sep=,\r\nTitle\r\na,b\r\n\"x\r\ny\",1\r\n\r\nz,2\r\n"),
		"t.json: row 2": read(t, dataset.Options{}, "t.json", "[1, 2]"),
	} {
		if got := table.Where(1); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestBadInput(t *testing.T) {
	type o = dataset.Options
	for _, c := range []struct {
		o              o
		file, in, want string
	}{
		{o{}, "t.csv", "", "t.csv: the file is empty"},
		{o{}, "t.json", "\uFEFF \n", "the file is empty"},
		{o{}, "t.csv", ",,\n,,\n", "no data"},
		{o{}, "t.csv", "# a\n# b\n", "only comments"},
		{o{}, "t.csv", "\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR", "binary file"},
		{o{}, "t.csv", "name,mass\nAl\x00,2\n", "t.csv:2: the text holds a zero byte; remove it"},
		{o{}, "t.xls", "\xd0\xcf\x11\xe0\xa1\xb1", "old .xls"},
		{o{}, "t.xls", "<html><table>", "HTML"},
		{o{}, "t.csv.gz", "\x1f\x8b\x08", "unpack"},
		{o{}, "t.xlsx", "PK\x03\x04", "xlsx.Read"},
		{o{Format: "jsno"}, "t", "a", `did you mean "json"?`},
		{o{Encoding: "klingon"}, "t", "a", "unknown encoding"},
		{o{Encoding: "utf-8"}, "t", "a\n\xe9", "t:2: the text is not valid utf-8"},
		{o{Separator: "::"}, "t", "a", "cannot be the separator"},
		{o{Decimal: ";"}, "t", "a", "cannot be the decimal mark"},
		{o{Skip: new(-1)}, "t", "a", "negative"},
		{o{Skip: new(5)}, "t", "a\nb\n", "leaves nothing of the file's 2 lines"},
		{o{Header: new(3)}, "t", "a\nb\n", "dataset.Options.Header 3"},
		{o{Sheet: "x"}, "t.csv", "a", "dataset.Options.Sheet does not apply to CSV"},
	} {
		checkError(t, c.o, c.file, c.in, c.want)
	}
	if _, err := dataset.ReadFile(filepath.Join(t.TempDir(), "none.csv")); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("a missing file gives %v", err)
	}
}

type hugeReader struct{ *strings.Reader }

func (hugeReader) Len() int { return limit.InputBytes + 1 }

func TestLimits(t *testing.T) {
	bomb := "a: &a [x, x, x, x, x, x, x, x, x, x]\n"
	for c := 'b'; c <= 'j'; c++ {
		bomb += string(c) + ": &" + string(c) + " [" + strings.Repeat("*"+string(c-1)+",", 10) + "]\n"
	}
	deep := strings.Repeat("[", limit.Nesting+1) + strings.Repeat("]", limit.Nesting+1)
	for _, c := range []struct{ file, in, want string }{
		{"t.csv", strings.Repeat("a,", limit.Columns+1), "t.csv:1: over the limit on columns"},
		{"t.csv", "a,b\n1," + strings.Repeat("x", limit.CellBytes+1), "t.csv:2: over the limit on bytes in a cell"},
		{"t.csv", strings.Repeat("a,", limit.Columns) + strings.Repeat("\n1,2", limit.Cells/limit.Columns+1), "over the limit on cells in a table"},
		{"t.json", "[[" + strings.Repeat("1,", limit.Keys) + "1]]", "over the limit on columns"},
		{"t.json", `["` + strings.Repeat("x", limit.CellBytes+1) + `"]`, "row 1: over the limit on bytes in a cell"},
		{"t.json", "[" + strings.Repeat(" ", limit.TreeBytes) + "]", "over the limit on the size of a JSON file (24 MiB)"},
		{"t.yaml", "a: " + strings.Repeat(" ", limit.MarkupBytes), "over the limit on the size of a YAML or TOML file (8 MiB)"},
		{"t.yaml", strings.Repeat("[", 20_000), "over the limit on nesting"},
		{"t.toml", "a = " + strings.Repeat("[", 20_000), "over the limit on nesting"},
		{"t.json", deep, "t.json:1:101: over the limit on nesting"},
		{"t.yaml", deep, "over the limit on nesting"},
		{"t.toml", "a = " + deep, "over the limit on nesting"},
		{"t.yaml", "&a [*a]", "over the limit on nesting"},
		{"t.yaml", bomb, "over the limit on values that YAML aliases"},
	} {
		checkError(t, dataset.Options{}, c.file, c.in, c.want)
	}
	if _, err := (dataset.Options{}).Read("t.csv", hugeReader{}); !errors.As(err, new(*limit.Error)) {
		t.Errorf("a huge file gives %v", err)
	}
}
