package dataset

import (
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"
)

func indentsOf(t *Table) (steps []int) {
	if indent := t.forFrame().Indent; indent != nil {
		for row := range t.Len() {
			steps = append(steps, indent(row))
		}
	}
	return steps
}

func TestIndents(t *testing.T) {
	for _, c := range []struct {
		name, in string
		want     []int
	}{
		{"an outline", "a,n\nSex,\n  Female,1\n    young,2\n  Male,3\nAge,4\n", []int{0, 1, 2, 1, 0}},
		{"uneven steps", "a,n\nSex,\n     Female,1\n    Male,3\nRegion,\n  North,4\n", []int{0, 1, 1, 0, 1}},
		{"within quotes", "a,n\n\"Sex, n\",\n\"  Female\",1\n  Male,3\n", []int{0, 1, 1}},
		{"over a total", "a,n\n  Rent,1\n  Food,3\nTotal,4\n", []int{1, 1, 0}},
		{"a slip", "a,n\nx,1\n y,2\n", nil},
		{"kept texts", "a,n\nxx,1\n=\"y\",2\n", nil},
		{"flush right", "a,n\nAlder,1\n  Elm,2\n  Oak,3\n", nil},
		{"centred", "|    a    | n |\n|---|---|\n| Juniper | 1 |\n|   Elm   | 2 |\n", nil},
		{"numbers", "t,n\n  1,1\n 20,2\n3000,3\n", nil},
	} {
		table, err := Options{}.Read("t.csv", strings.NewReader(c.in))
		if err != nil {
			t.Fatal(err)
		}
		if got := indentsOf(table); !slices.Equal(got, c.want) {
			t.Errorf("%s: the indents are %v, want %v", c.name, got, c.want)
		}
	}
}

func TestIndentsOfStackedFiles(t *testing.T) {
	const flat, outline = "a,n\nOther,5\n", "a,n\nAll,3\n  Women,2\n  Men,1\n"
	t.Chdir(t.TempDir())
	for i, text := range []string{flat, outline, flat, outline, flat} {
		if err := os.WriteFile(strconv.Itoa(i)+".csv", []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	table, err := Options{}.ReadFiles("*.csv")
	if err != nil {
		t.Fatal(err)
	}
	if got, want := indentsOf(table), []int{0, 0, 1, 1, 0, 0, 1, 1, 0}; !slices.Equal(got, want) {
		t.Errorf("the indents are %v, want %v", got, want)
	}
}

func TestIndentsOfSheet(t *testing.T) {
	sheet := &Sheet{}
	for i, indent := range []int{0, 0, 2, 3, 0, 1} {
		sheet.Cells = append(sheet.Cells, SheetCell{Row: i + 1, Column: 2, Text: "name", Indent: indent})
	}
	o := Options{Format: "xlsx", Workbook: func([]byte, string) (*Sheet, error) { return sheet, nil }}
	table, err := o.Read("t.xlsx", strings.NewReader(""))
	if err != nil {
		t.Fatal(err)
	}
	if got, want := indentsOf(table), []int{0, 1, 2, 0, 1}; !slices.Equal(got, want) {
		t.Errorf("the indents are %v, want %v", got, want)
	}
}
