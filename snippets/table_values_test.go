package snippets_test

import (
	"encoding/json"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/testkit/textest"
	"github.com/texsnip/snip/snippets"
	"github.com/texsnip/snip/snippets/dataset"
	"github.com/texsnip/snip/snippets/dataset/xlsx"
	"github.com/texsnip/snip/units"
)

// checkBody compares a table that gives no warning with its cells between ; and its rows between |.
func checkBody(t *testing.T, table snippets.Table, want string) {
	t.Helper()
	rows, warnings, err := bodyCells(table)
	var lines []string
	for _, row := range rows {
		lines = append(lines, strings.Join(row, ";"))
	}
	if got := strings.Join(lines, "|"); got != want || err != nil || warnings != nil {
		t.Errorf("got  %s, %v, %q\nwant %s", got, err, warnings, want)
	}
}

func checkHolds(t *testing.T, f funcs.Fragment, parts ...string) {
	t.Helper()
	tex := written(t, snippets.Config{}, f)
	for _, part := range parts {
		if !strings.Contains(tex, part) {
			t.Errorf("%s is not in\n%s", part, tex)
		}
	}
}

func savedWorkbook(name string) *dataset.Table {
	return must(dataset.Options{Workbook: xlsx.Read}.ReadFile(filepath.Join("dataset", "xlsx", "testdata", name+".xlsx")))
}

func TestWorkbooksAreComputedFromWhatTheyStore(t *testing.T) {
	sum, least := []string{"sum"}, map[string]string{"": "min"}
	precise, red, accounts := savedWorkbook("precision"), savedWorkbook("red-negative"), savedWorkbook("accounting")
	checkBody(t, snippets.Table{Data: precise}, "a;12.3|b;0.4|c;0.4")
	checkBody(t, snippets.Table{Data: precise, Places: map[string]int{"": 2}, Summary: sum}, "a;12.35|b;0.45|c;0.45|Sum;13.24")
	checkBody(t, snippets.Table{Data: red, Summary: sum, Best: least}, `Rent;100.00|Refund;\textbf{-50.00}|Sum;50.00`)
	checkBody(t, snippets.Table{Data: accounts, Summary: sum, Best: least}, `Rent;1234.50|Refund;\textbf{(50.00)}|Fee;7.25|Sum;1191.75`)
	checkBody(t, snippets.Table{Data: savedWorkbook("formats")},
		`a;$<$0.001;1.5k;5.25;1.5;1.23bn;5/2|b;0.040;15;-5.25;2.25;2.00bn;5/4|c;0.620;420;1.00;0.4;0.50bn;1/2`)

	checkHolds(t, snippets.Plot{Data: red}, "(1,-50.00)")
	checkHolds(t, snippets.Plot{Data: accounts}, "(0,1234.50)", "(1,-50.00)")
	checkHolds(t, snippets.Macros{Data: red}, `{\ensuremath{-}50.00}`)
	checkHolds(t, snippets.Macros{Data: precise}, `{a}{12.3}`)
	checkHolds(t, snippets.Macros{Data: precise, QuantityFormat: snippets.QuantityFormat{Places: new(2)}}, `{a}{12.35}`)
}

func TestWorkbookDatesAndBooleansKeepTheirMeaning(t *testing.T) {
	day := func(month time.Month, day int) time.Time { return time.Date(2024, month, day, 0, 0, 0, 0, time.UTC) }
	sheet := &dataset.Sheet{Cells: []dataset.SheetCell{
		{Row: 1, Column: 1, Text: "d"}, {Row: 1, Column: 2, Text: "paid"},
		{Row: 2, Column: 1, Text: "1/2/24", Value: day(time.February, 1)}, {Row: 2, Column: 2, Text: "FALSE", Value: false},
		{Row: 3, Column: 1, Text: "2/1/24", Value: day(time.January, 2)}, {Row: 3, Column: 2, Text: "TRUE", Value: true},
	}}
	o := dataset.Options{Workbook: func([]byte, string) (*dataset.Sheet, error) { return sheet, nil }}
	data := must(o.Read("t.xlsx", strings.NewReader("PK\x03\x04")))
	checkBody(t, snippets.Table{Data: data, Sort: []string{"d"}}, "2/1/24;TRUE|1/2/24;FALSE")
	checkBody(t, snippets.Table{Data: data, Where: []string{"d>2024-01-15"}}, "1/2/24;FALSE")
	checkBody(t, snippets.Table{Data: data, Where: []string{"paid=false"}}, "1/2/24;FALSE")
}

func TestGoQuantitiesKeepTheirValue(t *testing.T) {
	type part struct {
		Name   string
		Length units.Quantity
	}
	parts := func(list ...part) *dataset.Table { return must(dataset.From(list)) }
	third := must(amount("1 m").Div(amount("3")))
	checkBody(t, snippets.Table{Data: parts(part{"1,2", amount("1.250 m")})}, "1,2;1.250")
	checkBody(t, snippets.Table{Data: parts(part{"a", third}), Places: map[string]int{"": 8}}, "a;0.33333333")

	mixed := snippets.Table{Data: parts(part{"a", amount("1.26 km")}, part{"b", amount("500.4 m")})}
	checkBody(t, mixed, `a;\qty{1.26}{\kilo\metre}|b;\qty{500.4}{\metre}`)
	checkHolds(t, snippets.Plot{Data: mixed.Data}, "(0,1.26)", "(1,0.5004)", `Length (\unit{\kilo\metre})`)
	for _, column := range []string{"", "Length"} {
		mixed.To = map[string]string{column: "m"}
		checkBody(t, mixed, "a;1260|b;500.4")
		checkHolds(t, mixed, `Length (\unit{\metre})`)
	}
}

func TestGoDurationsAreComputedWith(t *testing.T) {
	data := must(dataset.From([]struct {
		Job  string
		Took time.Duration
	}{{"a", 90 * time.Second}, {"b", 500 * time.Millisecond}, {"c", 12 * time.Second}}))
	checkBody(t, snippets.Table{Data: data, Sort: []string{"took"}}, "b;500ms|c;12s|a;1m30s")
	checkBody(t, snippets.Table{Data: data, Where: []string{"took>10 s"}}, "a;1m30s|c;12s")
	checkBody(t, snippets.Table{Data: data, Summary: []string{"sum"}}, `a;1m30s|b;500ms|c;12s|Sum;\qty{102.5}{\second}`)
}

func TestGoStringIsANumberOnlyIfNamed(t *testing.T) {
	data := must(dataset.From([]struct {
		Version string
		Score   float64
	}{{"1.10", 2.25}}))
	checkBody(t, snippets.Table{Data: data, Places: map[string]int{"": 1}}, "1.10;2.3")
	checkBody(t, snippets.Table{Data: data, Places: map[string]int{"Version": 1}}, "1.1;2.25")
}

func TestGoRowOfWordsIsData(t *testing.T) {
	data := must(dataset.From([][]any{{"name", "n"}, {"a", "failed"}, {"b", 2}, {"c", 3}}))
	checkBody(t, snippets.Table{Data: data}, "a;failed|b;2|c;3")
}

func TestTablesReadEverySpellingOfANumber(t *testing.T) {
	data := keyed(dataset.Options{}, []string{"1'234", "1.5×10^3", "12(3)"})
	checkBody(t, snippets.Table{Data: data, Sort: []string{"v"}, Where: []string{"v<1'300"}}, "r2;12(3)|r0;1234")
	money := keyed(dataset.Options{}, []string{"$1,234.50", "$2"})
	checkBody(t, snippets.Table{Data: money, Summary: []string{"sum"}}, `r0;\$1234.50|r1;\$2|Sum;\$1236.50`)
}

func styledRows() []snippets.Row {
	rows := []snippets.Row{{Part: "head", Cells: []funcs.Fragment{snippets.Text("style"), snippets.Text("cost")}}}
	for _, c := range []struct {
		name, digits string
		style        snippets.Styled
	}{
		{"plain", "1000.126", snippets.Styled{}},
		{"bold", "-20.5", snippets.Styled{Bold: true}},
		{"italic", "3", snippets.Styled{Italic: true}},
		{"under", "-400.254", snippets.Styled{Underline: true}},
		{"red", "-0.5", snippets.Styled{Color: "red"}},
		{"all", "6.1", snippets.Styled{Bold: true, Italic: true, Underline: true, Color: "blue"}},
	} {
		c.style.Content = snippets.Text(c.digits)
		rows = append(rows, snippets.Row{Cells: []funcs.Fragment{snippets.Text(c.name), c.style}})
	}
	return rows
}

func TestEveryKindOfValueReachesThePage(t *testing.T) {
	t.Parallel()
	two, sum, largest := map[string]int{"": 2}, []string{"sum"}, map[string]string{"": "max"}
	cases := []struct {
		table snippets.Table
		want  string
	}{
		{
			snippets.Table{Rows: styledRows(), Places: two, Summary: sum, Best: largest},
			"plain 1000.13 bold −20.50 italic 3.00 under −400.25 red −0.50 all 6.10 Sum 587.97",
		},
		{
			snippets.Table{Data: savedWorkbook("accounting"), Summary: sum, Best: map[string]string{"": "min"}},
			"Rent 1234.50 Refund (50.00) Fee 7.25 Sum 1191.75",
		},
		{snippets.Table{Data: csv("(k),v\na,($50.25)\nb,$20\n"), Summary: sum}, "a ($50.25) b $20 Sum −$30.25"},
		{
			snippets.Table{Data: csv("k,v\na,inf\nb,-inf\nc,1.5\nd,∞\n"), Summary: []string{"min"}, Best: largest},
			"a inf b −inf c 1.5 d ∞ Min −inf",
		},
		{
			snippets.Table{Data: csv("k,v\nx,0.512\nCI,\"[0.2712, 0.7534]\"\nN,1200\n"), Places: two},
			"x 0.51 CI [0.27, 0.75] N 1200",
		},
		{
			snippets.Table{Data: csv("k,v\na,(1.2±0.1)e3\nb,12(3)\nc,1.5e2\n"), Best: largest},
			"a (1.2 ± 0.1) × 103 b 12(3) c 1.5 × 102",
		},
		{
			snippets.Table{Data: csv("k,v\na,5 mg\nb,1 g\n"), Summary: []string{"v=sum,mean,max"}, Best: map[string]string{"v": "max"}},
			"a 5 mg b 1 g Sum 1005 mg Mean 502.5 mg Max 1 g",
		},
	}
	looks := []struct{ env, align string }{{"tabular", ""}, {"longtable", "siunitx"}, {"tabularx", "pad"}, {"tblr", ""}, {"tblr", "siunitx"}}
	var source strings.Builder
	for _, look := range looks {
		for _, c := range cases {
			c.table.Env, c.table.Align = look.env, look.align
			source.WriteString(written(t, snippets.Config{}, c.table) + "\n\\clearpage\n")
		}
	}
	pages := strings.Split(textest.Build(t, "", textest.Article(textest.T1, source.String())).Text, "\f")
	for i, look := range looks {
		for k, c := range cases {
			if page := pages[i*len(cases)+k]; !strings.Contains(textest.Squeeze(page), textest.Squeeze(c.want)) {
				t.Errorf("%v: want %s in\n%s", look, c.want, page)
			}
		}
	}
}

func TestARowNamedNIsACountOnlyAmongWords(t *testing.T) {
	places := map[string]int{"": 1}
	checkHolds(t, snippets.Table{Data: csv("wind,speed\nN,4\nNE,3.25\nS,5\n"), Places: places}, "4.0", "5.0")
	checkHolds(t, snippets.Table{Data: csv("term,b\nage,3.25\nN,40\n"), Places: places, Text: []string{"term"}}, "40.0")

	var said []string
	config := snippets.Config{Warn: func(message string) { said = append(said, message) }}
	got := written(t, config, snippets.Table{Data: csv("term,b\nage,63.25\nN,40\n"), Places: places})
	if strings.Contains(got, "40.0") || len(said) != 1 || !strings.Contains(said[0], `"N" is taken for a count`) {
		t.Errorf("got %s with the warnings %q", got, said)
	}
}

func TestAnAccountingFormatKeepsItsCurrency(t *testing.T) {
	t.Parallel()
	read := func([]byte, string) (*dataset.Sheet, error) {
		return &dataset.Sheet{Cells: []dataset.SheetCell{
			{Row: 1, Column: 1, Text: "profit"},
			{Row: 2, Column: 1, Text: "$120.00", Value: json.Number("120")},
			{Row: 3, Column: 1, Text: "$(300.50)", Value: json.Number("-300.5")},
			{Row: 4, Column: 1, Text: "$-", Value: json.Number("0")},
		}}, nil
	}
	data := must(dataset.Options{Workbook: read}.Read("t.xlsx", strings.NewReader("PK\x03\x04")))
	table := snippets.Table{Data: data, Compute: []string{"twice=2*profit"}, Columns: []string{"twice"}, Summary: []string{"sum"}}
	latex, said := withWarnings(table)
	if strings.Count(string(latex), `\$`) != 4 || said != "" {
		t.Errorf("got %s\nwith the warnings %q", latex, said)
	}
}
