package xlsx_test

import (
	"encoding/json"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/texsnip/snip/snippets/dataset"
	"github.com/texsnip/snip/snippets/dataset/xlsx"
)

func read(t *testing.T, data []byte) *dataset.Sheet {
	t.Helper()
	s, err := xlsx.Read(data, "")
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func TestValues(t *testing.T) {
	march := func(hour, minute int) time.Time { return time.Date(2024, 3, 1, hour, minute, 0, 0, time.UTC) }
	for _, c := range []struct {
		format, kind, stored, text string
		value                      any
	}{
		{"General", "n", "0.30000000000000004", "0.3", json.Number("0.3")},
		{"General", "n", "0.6666666666666666", "0.666666667", json.Number("0.666666666666667")},
		{"General", "n", "1.2E3", "1200", json.Number("1200")},
		{"General", "n", "1.5E-20", "1.5e-20", json.Number("1.5e-20")},
		{"General", "n", "-0", "0", json.Number("0")},
		{"General", "n", "NaN", "NaN", nil},
		{"0.0", "n", "12.345000000000001", "12.3", json.Number("12.345")},
		{"10", "n", "0.125", "12.50%", json.Number("0.125")},
		{"12", "n", "2.5", "2 1/2", json.Number("2.5")},
		{"44", "n", "-50", "$(50.00)", json.Number("-50")},
		{"43", "n", "0", "-", json.Number("0")},
		{"General", "b", "0", "FALSE", false},
		{"General", "b", "1", "TRUE", true},
		{"0.0", "e", "#N/A", "#N/A", nil},
		{"0.0", "str", "12", "12", nil},
		{`@" kg"`, "str", "some", "some kg", nil},
		{"14", "n", "45352.5625", "2024-03-01", march(13, 30)},
		{"31", "n", "45352", "2024-03-01", march(0, 0)},
		{"55", "n", "0.5", "12:00:00", 12 * time.Hour},
		{"46", "n", "1.5", "36:00:00", 36 * time.Hour},
		{"[$-407]dddd, d. mmmm", "n", "45352", "Freitag, 1. März", march(0, 0)},
		{"[$-de-DE]mmmm", "n", "45352", "März", march(0, 0)},
		{"[$-804]AM/PM h:mm", "n", "45352.5625", "下午 1:30", march(13, 30)},
		{"[$-804]AM/PM h:mm", "n", "45352.25", "上午 6:00", march(6, 0)},
		{"[$-411]ge.m.d", "n", "45352", "R6.3.1", march(0, 0)},
		{"General", "d", "2024-03-01T13:30:00Z", "2024-03-01T13:30:00", march(13, 30)},
		{"d mmm yyyy", "d", "2024-03-01", "1 Mar 2024", march(0, 0)},
		{"22", "d", "2024-03-01T13:30:00+01:00", "2024-03-01 13:30", march(12, 30)},
		{"0.0", "d", "2024-03-01", "2024-03-01", march(0, 0)},
		{"h:mm", "d", "13:30:00.000", "13:30", 810 * time.Minute},
		{"h:mm", "d", "1899-12-31T13:30:00", "13:30", 810 * time.Minute},
		{"46", "d", "PT36H", "36:00:00", 36 * time.Hour},
		{"14", "d", "soon", "soon", nil},
	} {
		w := oneSheet(`<c s="1" t="` + c.kind + `"><v>` + c.stored + "</v></c>")
		w.formats = []string{c.format}
		want := &dataset.Sheet{Name: "Runs", Cells: []dataset.SheetCell{{Row: 1, Column: 1, Text: c.text, Value: c.value}}}
		if diff := cmp.Diff(want, read(t, w.bytes(t))); diff != "" {
			t.Errorf("%s under %s (-want +got):\n%s", c.stored, c.format, diff)
		}
	}
}

func TestOneWarningForEachFormat(t *testing.T) {
	w := oneSheet(
		`<c s="1"><v>1</v></c>|<c s="3"><v>1</v></c>`,
		`<c s="1"><v>-2</v></c>|<c s="2"><v>45352</v></c>`,
		`<c s="1"><v>-3</v></c>`,
	)
	w.formats = []string{"0.0;0.0", "[$-zz]mmmm", ";;;"}
	w.sheets[0].after = `<mergeCells><mergeCell ref="A1:B1"/></mergeCells>` // so ;;; hides nothing
	s := read(t, w.bytes(t))
	var texts []string
	for _, c := range s.Cells {
		texts = append(texts, c.Text)
	}
	if got, want := strings.Join(texts, " "), "1.0 -2 2024-03-01 -3"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	const remedy = ", so the stored value is used; change the format in the workbook"
	want := []string{
		"the number format `0.0;0.0` does not show the value in cell A2 and 1 more" + remedy,
		"the number format `[$-zz]mmmm` does not show the value in cell B2" + remedy,
	}
	if diff := cmp.Diff(want, s.Warnings); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

// These workbooks were written by openpyxl.
func TestSavedWorkbooks(t *testing.T) {
	for name, want := range map[string]string{
		"precision":    "12.3=12.345 0.4=0.449 0.4=0.449",
		"red-negative": "100.00=100 -50.00=-50",
		"accounting":   "1,234.50=1234.5 (50.00)=-50 7.25=7.25",
		"formats": "<0.001=0.0004 1.5k=1500 5.25=5.25 1.5=1.5 1.23bn=1234567890 5/2=2.5 " +
			"0.040=0.04 15=15 -5.25=-5.25 2.25=2.25 2.00bn=2000000000 5/4=1.25 " +
			"0.620=0.62 420=420 1.00=1 0.4=0.4 0.50bn=500000000 1/2=0.5",
	} {
		data, err := os.ReadFile("testdata/" + name + ".xlsx")
		if err != nil {
			t.Fatal(err)
		}
		s := read(t, data)
		var numbers []string
		for _, c := range s.Cells {
			if value, ok := c.Value.(json.Number); ok {
				numbers = append(numbers, c.Text+"="+value.String())
			}
		}
		if got := strings.Join(numbers, " "); got != want || s.Warnings != nil {
			t.Errorf("%s has %s and warnings %q; want %s", name, got, s.Warnings, want)
		}
	}
}
