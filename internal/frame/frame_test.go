package frame_test

import (
	"encoding/json"
	"slices"
	"strings"
	"testing"

	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/query"
	"github.com/texsnip/snip/internal/testkit/frametest"
)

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
		f, _ := frametest.Parse(t, "v|"+c.cells)
		if kind, got := f.Columns[0].Kind(), values(f); kind != c.kind || got != c.values {
			t.Errorf("%s: kind %d with %s, want %d with %s", c.cells, kind, got, c.kind, c.values)
		}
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
		f, _ := frametest.Parse(t, "key;"+strings.ReplaceAll(cells, "|", "|a;"))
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
		f, _ := frametest.Parse(t, heading+"|1.5")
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
	f, _ := frametest.Parse(t, "Mass (kg);mass;a, b;1|1;2;3;4")
	for name, want := range map[string]int{"mass": 1, "Mass": 0, "MASS (KG)": 0, " a, b ": 2, "1": 3, "2": 1, "5": -1, "": -1} {
		if got := f.Find(name); got != want {
			t.Errorf("%q is column %d, want %d", name, got, want)
		}
	}
	if got, err := f.Named("x", "a, b,mass"); err != nil || !slices.Equal(got, []int{2, 1}) {
		t.Errorf("a list with a comma in a heading gives %v, %v", got, err)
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
		f, _ := frametest.Open(t, workbook(c.displayed, c.stored))
		if got := values(f); got != c.values || frametest.Texts(f) != c.displayed {
			t.Errorf("%s is %s and reads %s, want %s", c.displayed, got, frametest.Texts(f), c.values)
		}
	}
	f, _ := frametest.Open(t, workbook("5.0 kg|1.0 kg", "5.04|1"))
	if summary, _ := query.Run(f, query.Options{Aggregate: []string{"v=max"}}, query.Hints{}); frametest.Texts(summary) != "5.0 kg" {
		t.Errorf("the largest is displayed as %q", frametest.Texts(summary))
	}
}
