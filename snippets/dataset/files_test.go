package dataset_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/testkit/fixture"
	"github.com/texsnip/snip/snippets/dataset"
)

type files = map[string]string

// stack reads all of some files, and returns the warnings too.
func stack(t *testing.T, o dataset.Options, in files, patterns ...string) (*dataset.Table, string) {
	t.Helper()
	fixture.Enter(t, in)
	var warnings []string
	o.Warn = func(message string) { warnings = append(warnings, message) }
	if patterns == nil {
		patterns = []string{"*"}
	}
	table, err := o.ReadFiles(patterns...)
	if err != nil {
		t.Fatal(err)
	}
	return table, strings.Join(warnings, "\n")
}

func TestStack(t *testing.T) {
	for _, c := range []struct {
		name          string
		in            files
		want, warning string
	}{
		{"objects are records", files{"r10.json": `{"a": {"b": 1}, "c": 2.50}`, "r2.yaml": "c: 3\nd: x", "r3.toml": "[a]\nb = 4"},
			"H c|d|a.b|file / 3|x||r2.yaml / ||4|r3.toml / 2.50||1|r10.json", "r3.toml: it has no column in common"},
		{"one match", files{"a.json": `{"x": 1, "y": [1, 2]}`}, "H x|y|file / 1|1, 2|a.json", ""},
		{"rows", files{"a.csv": "x,y\n1,2\n3,4", "b.json": `[{"y": 5}, {"x": 6}]`, "c.jsonl": `{"x": 7}`, "d.csv": "y,x"},
			"H x|y|file / 1|2|a.csv / 3|4|a.csv / |5|b.json / 6||b.json / 7||c.jsonl", ""},
		{"its own file", files{"a.csv": "x\n1", "b.csv": "x,File\n2,p.png"}, "H x|File / 1| / 2|p.png", ""},
		{"repeated headings", files{"a.csv": "n,x,x\na,1,2", "b.csv": "x,x,n\n3,4,b"}, "H n|x|x|file / a|1|2|a.csv / b|3|4|b.csv", ""},
		{"no headings", files{"a.csv": "1,2\n5,3", "b.csv": "7,4\n2,9"},
			"1|2|a.csv / 5|3|a.csv / 7|4|b.csv / 2|9|b.csv", "overrules this (likewise in 1 more file)"},
		{"case", files{"a.csv": "n,acc\na,1", "b.csv": "n,Acc\nb,2", "c.csv": "n,Acc\nc,3"},
			"H n|acc|Acc|file / a|1||a.csv / b||2|b.csv / c||3|c.csv", "b.csv: its column 'Acc' is kept apart from 'acc' of a.csv"},
		{"units", files{"a.csv": "t (s)\n1", "b.csv": "t/ms\n2"}, "H t (s)|t/ms|file / 1||a.csv / |2|b.csv", "'t/ms' is kept apart from 't (s)'"},
		{"twins side by side", files{"a.csv": "t (s)\n1", "b.csv": "t (s),t (ms)\n2,2000"}, "H t (s)|t (ms)|file / 1||a.csv / 2|2000|b.csv", ""},
		{"no unit", files{"a.json": `{"n": 1, "val/loss": 1}`, "b.json": `{"n": 2, "val/top1": 2}`},
			"H n|val/loss|val/top1|file / 1|1||a.json / 2||2|b.json", ""},
		{"a row of units", files{"a.csv": "n,t\n,(s)\na,1\nb,2", "b.csv": "n,t\n,(ms)\nc,3\nd,4"},
			"H n|t||file / H |(s)|(ms)| / a|1||a.csv / b|2||a.csv / c||3|b.csv / d||4|b.csv", "'t (ms)' is kept apart from 't (s)'"},
		{"spans", files{"a.csv": ",A,\nn,x,y\na,1,2\nb,3,4", "b.csv": ",B,,A,\nn,x,y,y,x\nc,5,6,7,8\nd,1,1,2,2"},
			"H |A||B||file / H n|x|y|x|y| / a|1|2|||a.csv / b|3|4|||a.csv / c|8|7|5|6|b.csv / d|2|2|1|1|b.csv", "took 2 rows"},
		{"notes", files{"a.csv": "n,x\na,1\n\nSource: us", "b.csv": "n,x\nb,2\n\nSource: us\nNote: redone"},
			"H n|x|file / a|1|a.csv / b|2|b.csv / N Source: us / N Note: redone", "(likewise in 1 more file)"},
		{"one mark", files{"a.csv": "n;x\na;1,5", "b.csv": "n;x\nb;2"}, "H n|x|file / a|1,5|a.csv / b|2|b.csv", ""},
		{"two marks", files{"a.csv": "n;x\na;1.234,5\nb;2,5 kg\nc;1.2.2024\nd;x, y", "b.csv": "n,x\ne,1.234"},
			"H n|x|file / a|1,234.5|a.csv / b|2.5 kg|a.csv / c|1.2.2024|a.csv / d|x, y|a.csv / e|1.234|b.csv", ""},
	} {
		t.Run(c.name, func(t *testing.T) {
			table, warnings := stack(t, dataset.Options{}, c.in)
			if got := fixture.Draw(table); got != c.want {
				t.Errorf("got  %q\nwant %q", got, c.want)
			}
			if c.warning == "" && warnings != "" || c.warning != "" && strings.Count(warnings, c.warning) != 1 {
				t.Errorf("warnings are %q, want %q", warnings, c.warning)
			}
		})
	}
}

func TestStackKeepsValuesAndPlaces(t *testing.T) {
	workbook := func([]byte, string) (*dataset.Sheet, error) {
		return &dataset.Sheet{Cells: []dataset.SheetCell{
			{Row: 1, Column: 1, Text: "x"},
			{Row: 2, Column: 1, Text: "12.3", Value: json.Number("12.345")},
		}}, nil
	}
	table, _ := stack(t, dataset.Options{Workbook: workbook}, files{
		"a.csv":  "n;x\n\na;1,5\nb;1.234",
		"b.csv":  "n,x\nc,1.234",
		"c.json": `{"x": 1.234}`,
		"d.json": `[{"x": true}, {"n": "d"}]`,
		"e.xlsx": "PK\x03\x04",
		"f.csv":  "n;x\ne;1,234",
	})
	want := []string{
		"a.csv:3 json.Number 1.5", "a.csv:4 json.Number 1234", "b.csv:2 json.Number 1.234", "c.json json.Number 1.234",
		"d.json: row 1 bool true", "d.json: row 2 <nil> <nil>", "e.xlsx:2 json.Number 12.345", "f.csv:2 string 1,234",
	}
	var got []string
	for row := range table.Len() {
		got = append(got, fmt.Sprintf("%s %T %[2]v", table.Where(row), table.Value(row, 1)))
	}
	if !slices.Equal(got, want) {
		t.Errorf("got  %q\nwant %q", got, want)
	}
	if table.Point(1) != 0 {
		t.Errorf("other files settle the mark of 1,234 as %q", table.Point(1))
	}
	if c := frame.SourceOf(table).Columns[2]; !c.Hidden || c.Text(3) != "c.json" || table.Value(3, 2) != "c.json" {
		t.Errorf("the column of names is %+v", c)
	}
}

func TestFilesCountOnce(t *testing.T) {
	fixture.Enter(t, files{"runs/a.json": `{"x": 1}`, "runs/b[1].json": `{"x": 2}`})
	if err := os.Symlink("a.json", "runs/latest.json"); err != nil {
		t.Skip(err)
	}
	var warnings []string
	o := dataset.Options{Dir: "runs", Warn: func(message string) { warnings = append(warnings, message) }}
	table, err := o.ReadFiles("b[1].json", "*.json", "a.json", "../runs/a.json")
	if err != nil {
		t.Fatal(err)
	}
	if got := fixture.Draw(table); got != "H x|file / 1|../runs/a.json / 2|b[1].json" || len(warnings) != 2 {
		t.Errorf("got %q, with the warnings %q", got, warnings)
	}
}

func TestBrokenFilesAreNamed(t *testing.T) {
	fixture.Enter(t, files{"1.json": `{"x": 1}`, "2.json": "{\n\"x\": ", "10.json": ""})
	for pattern, want := range map[string]string{
		"*.json":  "2.json:2:6: the JSON ends where a value should be; is the file cut short? (1 more file cannot be read either, from 10.json on)",
		"1?.json": "10.json: the file is empty",
		"*.csv":   "*.csv: no file matches",
		"[.json":  "[.json: the pattern has a [",
	} {
		_, err := dataset.ReadFiles(pattern)
		if !errors.As(err, new(*dataset.Error)) || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", pattern, err, want)
		}
	}
	if _, err := dataset.ReadFiles("1.json", "3.json"); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("a missing file gives %v", err)
	}
}

func TestOneFileHasItsNameForOptionsAlone(t *testing.T) {
	fixture.Enter(t, files{"paper/runs/a.csv": "n,x\na,1"})
	table, err := dataset.Options{Dir: "paper"}.ReadFile("runs/a.csv")
	if err != nil {
		t.Fatal(err)
	}
	if got := fixture.Draw(table); got != "H n|x / a|1" {
		t.Errorf("the table is %q", got)
	}
	if c := frame.SourceOf(table).Columns[2]; !c.Hidden || c.Text(0) != "runs/a.csv" {
		t.Errorf("the column of names is %+v", c)
	}
}
