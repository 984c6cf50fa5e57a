package xlsx_test

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/texsnip/snip/internal/limit"
	"github.com/texsnip/snip/internal/testkit/fixture"
	"github.com/texsnip/snip/snippets/dataset"
	"github.com/texsnip/snip/snippets/dataset/xlsx"
)

// A workbook is written as XML here, to hold what spreadsheets save and a
// library would put right.
type workbook struct {
	sheets   []sheet
	formats  []string // codes, or the numbers of built-in formats; style 1 is the first
	styles   string   // in place of the formats
	shared   string
	settings string
}

type sheet struct{ name, state, rows, after string }

func (w workbook) bytes(t *testing.T) []byte {
	t.Helper()
	const (
		main = `xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"`
		rel  = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
	)
	link := func(kind, target string) string {
		return fmt.Sprintf(`<Relationship Id=%q Type="%s/%s" Target=%q/>`, target, rel, kind, target)
	}
	wrap := func(links string) string {
		return `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">` + links + `</Relationships>`
	}
	parts := map[string]string{
		"[Content_Types].xml":  `<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types"/>`,
		"_rels/.rels":          wrap(link("officeDocument", "xl/workbook.xml")),
		"xl/sharedStrings.xml": "<sst " + main + ">" + w.shared + "</sst>",
	}
	var tabs, links, codes, styles strings.Builder
	for i, s := range w.sheets {
		part := fmt.Sprintf("worksheets/sheet%d.xml", i+1)
		fmt.Fprintf(&tabs, `<sheet name=%q sheetId="%d" state=%q r:id=%q/>`, s.name, i+1, s.state, part)
		links.WriteString(link("worksheet", part))
		parts["xl/"+part] = "<worksheet " + main + `><dimension ref="A1:XFD1048576"/><sheetData>` + s.rows + "</sheetData>" + s.after + "</worksheet>"
	}
	for i, id := range w.formats {
		if id[0] == '0' || strings.Trim(id, "0123456789") != "" {
			fmt.Fprintf(&codes, `<numFmt numFmtId="%d" formatCode='%s'/>`, 164+i, id)
			id = fmt.Sprint(164 + i)
		}
		fmt.Fprintf(&styles, `<xf numFmtId=%q/>`, id)
	}
	parts["xl/workbook.xml"] = fmt.Sprintf(`<workbook %s xmlns:r=%q>%s<sheets>%s</sheets></workbook>`, main, rel, w.settings, &tabs)
	parts["xl/_rels/workbook.xml.rels"] = wrap(links.String() + link("styles", "styles.xml") + link("sharedStrings", "sharedStrings.xml"))
	parts["xl/styles.xml"] = fmt.Sprintf(`<styleSheet %s><numFmts>%s</numFmts><cellXfs><xf numFmtId="0"/>%s</cellXfs></styleSheet>`, main, &codes, &styles)
	if w.styles != "" {
		parts["xl/styles.xml"] = "<styleSheet " + main + ">" + w.styles + "</styleSheet>"
	}

	var b bytes.Buffer
	z := zip.NewWriter(&b)
	for name, text := range parts {
		f, err := z.Create(name)
		if err != nil {
			t.Fatal(err)
		}
		fmt.Fprint(f, text)
	}
	if err := z.Close(); err != nil {
		t.Fatal(err)
	}
	return b.Bytes()
}

// rows writes lines of cells, between bars, as XML.
func rows(lines ...string) string {
	var b strings.Builder
	for _, line := range lines {
		b.WriteString("<row>")
		for cell := range strings.SplitSeq(line, "|") {
			switch {
			case strings.HasPrefix(cell, "<"):
				b.WriteString(cell)
			case strings.Trim(cell, "0123456789.") == "":
				fmt.Fprintf(&b, "<c><v>%s</v></c>", cell)
			default:
				fmt.Fprintf(&b, `<c t="inlineStr"><is><t>%s</t></is></c>`, cell)
			}
		}
		b.WriteString("</row>")
	}
	return b.String()
}

func oneSheet(lines ...string) workbook {
	return workbook{sheets: []sheet{{name: "Runs", rows: rows(lines...)}}}
}

// check compares a table, drawn with "H" before headings and "N" before notes,
// and a part of the warnings, which is empty if there are to be none.
func check(t *testing.T, o dataset.Options, w workbook, want, warning string) {
	t.Helper()
	var warnings string
	o.Workbook, o.Warn = xlsx.Read, func(message string) { warnings += message + "\n" }
	table, err := o.Read("t.xlsx", bytes.NewReader(w.bytes(t)))
	if err != nil {
		t.Errorf("%v; want %q", err, want)
		return
	}
	if got := fixture.Draw(table); got != want {
		t.Errorf("got  %q\nwant %q", got, want)
	}
	if !strings.Contains(warnings, warning) || warning == "" && warnings != "" {
		t.Errorf("warnings are %q, want %q", warnings, warning)
	}
}

func checkError(t *testing.T, o dataset.Options, data []byte, want string) {
	t.Helper()
	o.Workbook = xlsx.Read
	_, err := o.Read("t.xlsx", bytes.NewReader(data))
	if err == nil || !strings.HasPrefix(err.Error(), "t.xlsx") || !strings.Contains(err.Error(), want) {
		t.Errorf("the error is %v, want %q", err, want)
	}
	if strings.Contains(want, "over the limit") && !errors.As(err, new(*limit.Error)) {
		t.Errorf("%v wraps no limit", err)
	}
}

func TestSheets(t *testing.T) {
	w := workbook{sheets: []sheet{
		{name: "Blank"},
		{name: "Read me", rows: rows("About", "Made in May")},
		{name: "Old", state: "hidden", rows: rows("o|p", "1|2")},
		{name: "Runs", rows: rows("a|b", "x|1")},
		{name: "2", rows: rows("c|d", "y|2")},
	}}
	check(t, dataset.Options{}, w, "H a|b / x|1", `read sheet "Runs" and not "Read me", "2", "Old"; dataset.Options.Sheet`)
	check(t, dataset.Options{Sheet: "old"}, w, "H o|p / 1|2", "")
	check(t, dataset.Options{Sheet: "4"}, w, "H a|b / x|1", "")
	check(t, dataset.Options{Sheet: "2"}, w, "H c|d / y|2", "") // a name before a number
	check(t, dataset.Options{}, oneSheet("name", "Al"), "H name / Al", "")
	checkError(t, dataset.Options{Sheet: "Rnus"}, w.bytes(t), `there is no sheet "Rnus"`)
	checkError(t, dataset.Options{Sheet: "9"}, w.bytes(t), `Runs`)
	checkError(t, dataset.Options{Sheet: "Blank"}, w.bytes(t), `sheet "Blank" is empty`)
	checkError(t, dataset.Options{}, oneSheet().bytes(t), "no sheet of the workbook has data")
}

func TestRange(t *testing.T) {
	w := oneSheet("Results", "", "a|b|c", "x|1|2", "y|3|4", "", "Source: us")
	check(t, dataset.Options{}, w, "H a|b|c / x|1|2 / y|3|4 / N Source: us", "skipped 2 lines")
	check(t, dataset.Options{Range: "$b$3:C4"}, w, "H b|c / 1|2", "")
	check(t, dataset.Options{Range: "3:4"}, w, "H a|b|c / x|1|2", "")
	check(t, dataset.Options{Range: "B:B"}, w, "H b / 1 / 3", "")
	check(t, dataset.Options{Range: "C3"}, w, "H c / 2 / 4", "")
	check(t, dataset.Options{Skip: new(4), Header: new(0)}, w, "y|3|4 / N Source: us", "")
	for _, bad := range []string{"C4:B3", "A0", "A1-B2", "ABCD1"} {
		checkError(t, dataset.Options{Range: bad}, w.bytes(t), "is no range")
	}
	checkError(t, dataset.Options{Range: "F1:G9"}, w.bytes(t), "no data in those cells")
}

func TestFormats(t *testing.T) {
	for _, c := range [][3]string{
		{"General", "2.3199999999999998", "2.32"},
		{"General", "0.30000000000000004", "0.3"},
		{"General", "123456789012", "123456789012"},
		{"General", "1.23456789012E-3", "0.001234568"},
		{"49", "2.5", "2.5"},
		{"2", "2.5", "2.50"},
		{"2", "1.005", "1.01"},
		{"2", "-2.675", "-2.68"},
		{"0.00000000000000", "1.5", "1.50000000000000"},
		{"1", "2.5", "3"},
		{"3", "1234567", "1,234,567"},
		{"10", "0.1234", "12.34%"},
		{"11", "0.000997", "9.97E-04"},
		{"00000", "501", "00501"},
		{"0.0", "-0.25", "-0.3"},
		{"+0.0;-0.0", "0.2", "+0.2"},
		{`"$"#,##0.00`, "1200.5", "$1,200.50"},
		{`0.0 "kg"`, "2", "2.0 kg"},
		{`#,##0.00\ [$€-407]`, "1200.5", "1,200.50 €"},
		{`#,##0_);[Red](#,##0)`, "-1200", "(1,200)"},
		{`_-* #,##0.00_-;\-* #,##0.00_-;_-* "-"??_-;_-@_-`, "1200.5", "1,200.50"},
		{"14", "45352", "2024-03-01"},
		{"22", "45352.5625", "2024-03-01 13:30"},
		{"21", "0.5625", "13:30:00"},
		{"dd.mm.yyyy", "45352", "01.03.2024"},
		{"mmm yyyy", "45352", "Mar 2024"},
		{"[h]:mm", "1.5", "36:00"},
	} {
		w := oneSheet("a|b", `x|<c s="1"><v>`+c[1]+"</v></c>")
		w.formats = c[:1]
		check(t, dataset.Options{}, w, "H a|b / x|"+c[2], "")
	}
}

func TestDatesFrom1904(t *testing.T) {
	w := oneSheet("day", `<c s="1"><v>43890</v></c>`, `<c t="d"><v>2024-03-02T00:00:00Z</v></c>`)
	w.formats, w.settings = []string{"14"}, `<workbookPr date1904="1"/>`
	check(t, dataset.Options{}, w, "H day / 2024-03-01 / 2024-03-02", "")
}

func TestKindsOfCells(t *testing.T) {
	w := oneSheet(
		`<c t="s"><v>0</v></c>|<c t="s"><v>1</v></c>`,
		`<c t="b"><v>1</v></c>|<c t="e"><f>1/0</f><v>#DIV/0!</v></c>`,
		`<c t="str"><f>A1</f><v>a_x000A_b</v></c>|<c><f>1+1</f><v>2</v></c>`,
		`x|<c><f>1+2</f></c>`,
	)
	w.shared = `<si><t>name</t><rPh><t>ruby</t></rPh></si><si><r><t>m</t></r><r><rPr><vertAlign val="superscript"/></rPr><t>2</t></r></si>`
	check(t, dataset.Options{}, w, "H name|m² / TRUE|#DIV/0! / a\nb|2 / x|", `the formulas in "B4" have no saved result`)
}

func TestPlaceholdersOfFormulas(t *testing.T) {
	const (
		uncalculated = `<calcPr calcId="124519" fullCalcOnLoad="1"/>`
		zero         = `<c><f>B2*7</f><v>0</v></c>`
		result       = `<c><f>B3*7</f><v>28</v></c>`
		array        = `<c><f t="array" ref="C2:C3">B2:B3*7</f><v>0</v></c>`
		empty        = "H item|n|cost / a|0| / b|4|"
	)
	for _, c := range []struct{ name, settings, upper, lower, want, warning string }{
		{name: "all zeros", settings: uncalculated, upper: zero, lower: zero, want: empty, warning: "have no saved result"},
		{name: "an array", settings: uncalculated, upper: array, lower: "0", want: empty, warning: "have no saved result"},
		{
			name: "beside a result", settings: uncalculated, upper: zero, lower: result,
			want: "H item|n|cost / a|0|0 / b|4|28", warning: `"C2" are saved as 0`,
		},
		{name: "only results", settings: uncalculated, upper: result, lower: "0", want: "H item|n|cost / a|0|28 / b|4|0"},
		{name: "calculated", upper: zero, lower: zero, want: "H item|n|cost / a|0|0 / b|4|0"},
	} {
		t.Run(c.name, func(t *testing.T) {
			w := oneSheet("item|n|cost", "a|0|"+c.upper, "b|4|"+c.lower)
			w.settings = c.settings
			check(t, dataset.Options{}, w, c.want, c.warning)
		})
	}
}

func TestMergedCells(t *testing.T) {
	w := oneSheet("id|Mass|stale", "stale|mean|sd", "x|1|2", "stale|3|4")
	w.sheets[0].after = `<mergeCells><mergeCell ref="A3:A4"/><mergeCell ref="B1:C1"/><mergeCell ref="A1:A2"/></mergeCells>`
	check(t, dataset.Options{}, w, "H id|Mass| / H |mean|sd / x|1|2 / |3|4", "2 rows")
}

func TestSheetThatClaimsAMillionRows(t *testing.T) {
	w := oneSheet("a|b", "x|1")
	w.sheets[0].rows += `<row r="1048575"><c r="A1048575"><v>2</v></c></row><row r="1048576" hidden="1"><c r="XFD1048576" s="0"/></row>`
	w.sheets[0].after = `<mergeCells><mergeCell ref="C1:XFD1048576"/></mergeCells>`
	check(t, dataset.Options{}, w, "H a|b / x|1 / 2|", "hidden rows")
}

func TestBadWorkbooks(t *testing.T) {
	whole := oneSheet("a|b").bytes(t)
	checkError(t, dataset.Options{}, whole[:len(whole)/2], "damaged")
	checkError(t, dataset.Options{}, oneSheet("<c>").bytes(t), "damaged")
	checkError(t, dataset.Options{}, oneSheet(`<c t="s"><v>7</v></c>`).bytes(t), "text that is not there")
	checkError(t, dataset.Options{}, []byte("\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"), "old .xls workbook")
	checkError(t, dataset.Options{Format: "xlsx"}, []byte("a,b\n"), "no XLSX workbook")
	checkError(t, dataset.Options{Separator: ";"}, whole, "dataset.Options.Separator does not apply to XLSX")
}

func TestLimits(t *testing.T) {
	var huge bytes.Buffer
	z := zip.NewWriter(&huge)
	for _, name := range []string{"xl/workbook.xml", "xl/b.xml"} {
		if _, err := z.CreateRaw(&zip.FileHeader{Name: name, Method: zip.Deflate, UncompressedSize64: limit.WorkbookBytes/2 + 1}); err != nil {
			t.Fatal(err)
		}
	}
	if err := z.Close(); err != nil {
		t.Fatal(err)
	}
	for want, data := range map[string][]byte{
		"the unpacked size of a workbook (256 MiB)": huge.Bytes(),
		"columns":         oneSheet(strings.Repeat("1|", limit.Columns) + "1").bytes(t),
		"bytes in a cell": oneSheet(strings.Repeat("x", limit.CellBytes+1)).bytes(t),
	} {
		checkError(t, dataset.Options{}, data, "over the limit on "+want)
	}
}
