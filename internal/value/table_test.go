package value_test

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/texsnip/snip/internal/value"
	"github.com/texsnip/snip/snippets/dataset"
)

// fromFile returns the cell of a file whose decimal mark is given.
func fromFile(t *testing.T, text, mark string) any {
	t.Helper()
	table, err := dataset.Options{Decimal: mark, Header: new(1)}.Read("t.tsv", strings.NewReader("name\tx\nA\t"+text+"\n"))
	if err != nil {
		t.Fatal(err)
	}
	return value.CellsOf(table).At(0, 1)
}

// fromWorkbook returns the cell that displays text.
func fromWorkbook(t *testing.T, text string, stored any) any {
	t.Helper()
	read := func([]byte, string) (*dataset.Sheet, error) {
		return &dataset.Sheet{Cells: []dataset.SheetCell{{Row: 1, Column: 1, Text: "x"}, {Row: 2, Column: 1, Text: text, Value: stored}}}, nil
	}
	table, err := dataset.Options{Workbook: read, Header: new(1)}.Read("t.xlsx", strings.NewReader("PK\x03\x04"))
	if err != nil {
		t.Fatal(err)
	}
	return value.CellsOf(table).At(0, 0)
}

func TestCellsThatSayItAllStayPlain(t *testing.T) {
	for _, c := range []struct {
		text, mark string
		want       any
	}{
		{text: "12", mark: ".", want: 12},
		{text: "2.50", mark: ".", want: json.Number("2.50")},
		{text: "007", mark: ".", want: "007"},
		{text: "$1,234.50", mark: ".", want: "$1,234.50"},
		{text: "2,5 kg", mark: ",", want: "2,5 kg"},
		{text: "Oslo, Norway", mark: ".", want: "Oslo, Norway"},
		{text: "79 (72%)", mark: ".", want: "79 (72%)"},
		{text: "fAlSe", mark: ".", want: "fAlSe"},
	} {
		if got := fromFile(t, c.text, c.mark); got != c.want {
			t.Errorf("%s: got %#v, want %#v", c.text, got, c.want)
		}
	}
}

func TestSidesOfACell(t *testing.T) {
	type n = json.Number
	day := time.Date(2024, 3, 9, 0, 0, 0, 0, time.UTC)
	for _, c := range []struct {
		text, mark     string
		stored         any // by a workbook
		meaning, shown string
		plain          any
		isFalse        bool
	}{
		{text: "1.234,50", mark: ",", meaning: "1234.50", shown: "1234.50", plain: n("1234.50")},
		{text: "+33 612 345 678", mark: ".", meaning: "33612345678", shown: "33612345678", plain: 33612345678},
		{text: "0,0", mark: ",", meaning: "0.0", shown: "0.0", plain: n("0.0"), isFalse: true},
		{text: "1,5e3", mark: ",", meaning: "1.5e3", shown: "1.5e3", plain: n("1.5e3")},
		{text: "FALSE", mark: ".", meaning: "false", shown: "false", plain: "FALSE", isFalse: true},
		{text: "true", mark: ".", meaning: "true", shown: "true", plain: "true"},
		{text: "1.234 €", mark: ",", meaning: "1234 €", shown: "1234 €", plain: "1.234 €"},
		{text: "1,234 kg", mark: ".", meaning: "1234 kg", shown: "1234 kg", plain: "1,234 kg"},
		{text: "0.0 +- 0.2", mark: ".", meaning: "0.0 ± 0.2", shown: "0.0 ± 0.2", plain: "0.0 +- 0.2"},

		{text: "12.3", stored: n("12.345"), meaning: "12.345", shown: "12.3", plain: n("12.345")},
		{text: "2.50", stored: n("2.5"), meaning: "2.50", shown: "2.50", plain: n("2.50")},
		{text: "0.0", stored: n("0.01"), meaning: "0.01", shown: "0.0", plain: n("0.01")},
		{text: "45%", stored: n("0.4512"), meaning: "45.12%", shown: "45%", plain: "45%"},
		{text: "45%", stored: n("45"), meaning: "45", shown: "45", plain: "45%"},
		{text: "0%", stored: n("0"), meaning: "0%", shown: "0%", plain: "0%", isFalse: true},
		{text: "12.3 kg", stored: n("12.345"), meaning: "12.345 kg", shown: "12.3 kg", plain: "12.3 kg"},
		{text: "$1,234.50", stored: n("1234.5"), meaning: "1234.50", shown: "1234.50", plain: "$1,234.50"},
		{text: "(50.0)", stored: n("-50"), meaning: "-50.0", shown: "-50.0", plain: "(50.0)"},
		{text: "1.2M", stored: n("1234567"), meaning: "1234567", shown: "1234567", plain: "1.2M"},
		{text: "3/9/24", stored: day, meaning: day.String(), shown: day.String(), plain: "3/9/24"},
	} {
		t.Run(c.text, func(t *testing.T) {
			var v any
			if c.stored != nil {
				v = fromWorkbook(t, c.text, c.stored)
			} else {
				v = fromFile(t, c.text, c.mark)
			}
			const sides = "typed %v, meaning %v, shown %v, plain %#v, truth %v"
			got := fmt.Sprintf(sides, value.Typed(v), value.Meaning(v), value.Meaning(value.Shown(v)), value.Plain(v), value.IsTrue(v))
			if want := fmt.Sprintf(sides, c.text, c.meaning, c.shown, c.plain, !c.isFalse); got != want {
				t.Errorf("got  %s\nwant %s", got, want)
			}
		})
	}
}
