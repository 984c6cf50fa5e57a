package xlsx_test

import (
	"archive/zip"
	"bytes"
	"encoding/json"
	"fmt"
	"strings"
	"testing"
	"time"
	"unicode/utf8"

	"github.com/google/go-cmp/cmp"

	"github.com/texsnip/snip/internal/testkit/fixture"
	"github.com/texsnip/snip/snippets/dataset"
	"github.com/texsnip/snip/snippets/dataset/xlsx"
)

const odsStyles = `
<number:number-style style:name="N0"><number:number number:min-integer-digits="1"/></number:number-style>
<number:number-style style:name="N2"><number:number number:decimal-places="2"/></number:number-style>
<style:style style:name="general" style:family="table-cell" style:data-style-name="N0"/>
<style:style style:name="set" style:family="table-cell" style:data-style-name="N2"/>
<style:style style:name="bold" style:family="table-cell"><style:text-properties fo:font-weight="bold"/></style:style>
<style:style style:name="head" style:family="table-cell" style:parent-style-name="bold">
 <style:table-cell-properties fo:background-color="#dddddd" fo:border="0.74pt solid #000000"/></style:style>
<style:style style:name="in" style:family="table-cell" style:parent-style-name="in">
 <style:paragraph-properties fo:margin-left="0.706cm"/></style:style>
<style:style style:name="up" style:family="text"><style:text-properties style:text-position="super 58%"/></style:style>
<style:style style:name="hidden" style:family="table"><style:table-properties table:display="false"/></style:style>`

// flatODS returns a .fods file of the given sheets.
func flatODS(sheets string) []byte {
	return []byte(`<?xml version="1.0"?><office:document><office:styles>` + odsStyles +
		`</office:styles><office:body><office:spreadsheet>` + sheets + `</office:spreadsheet></office:body></office:document>`)
}

// zippedODS returns a .ods file of the given sheets.
func zippedODS(t testing.TB, sheets, manifest string) []byte {
	var b bytes.Buffer
	z := zip.NewWriter(&b)
	for _, part := range [][2]string{
		{"mimetype", "application/vnd.oasis.opendocument.spreadsheet"},
		{"META-INF/manifest.xml", manifest},
		{"styles.xml", "<office:document-styles>" + odsStyles + "</office:document-styles>"},
		{"content.xml", "<office:document-content>" + sheets + "</office:document-content>"},
	} {
		f, err := z.CreateHeader(&zip.FileHeader{Name: part[0]})
		if err != nil {
			t.Fatal(err)
		}
		fmt.Fprint(f, part[1])
	}
	if err := z.Close(); err != nil {
		t.Fatal(err)
	}
	return b.Bytes()
}

func odsSheet(name, attributes string, rows ...string) string {
	return fmt.Sprintf("<table:table table:name=%q %s>%s</table:table>", name, attributes, strings.Join(rows, ""))
}

func odsRow(attributes string, cells ...string) string {
	return "<table:table-row " + attributes + ">" + strings.Join(cells, "") + "</table:table-row>"
}

func odsCell(attributes, text string) string {
	return "<table:table-cell " + attributes + "><text:p>" + text + "</text:p></table:table-cell>"
}

// odsWords returns a row of the texts between bars.
func odsWords(line string) string {
	var cells []string
	for text := range strings.SplitSeq(line, "|") {
		cells = append(cells, odsCell("", text))
	}
	return odsRow("", cells...)
}

func TestODSValues(t *testing.T) {
	number := func(kind, value string) string {
		return fmt.Sprintf(`table:style-name="set" office:value-type=%q office:value=%q`, kind, value)
	}
	clock := func(value string) string { return `office:value-type="time" office:time-value="` + value + `"` }
	const noText = "no text"
	for _, c := range []struct {
		attributes, shown, text string
		value                   any
		misfit                  bool
	}{
		{number("float", "12.345"), "12.35", "12.35", json.Number("12.345"), false},
		{number("float", "1.234"), "1,234", "1.234", json.Number("1.234"), false},
		{number("float", "1234"), "1.234", "1,234", json.Number("1234"), false},
		{number("float", "1500"), "1,5k", "1.5k", json.Number("1500"), false},
		{number("float", "0.00012"), "1,20E-04", "1.20E-04", json.Number("0.00012"), false},
		{number("float", "0.0004"), "&lt;0.001", "<0.001", json.Number("0.0004"), false},
		{number("float", "2.5"), "2 1/2", "2 1/2", json.Number("2.5"), false},
		{number("float", "5550123"), "555-0123", "555-0123", json.Number("5550123"), false},
		{number("float", "-50"), "50.00", "-50.00", json.Number("-50"), false},
		{number("float", "-50"), "(50.00)", "(50.00)", json.Number("-50"), false},
		{number("float", "0"), " - ", "-", json.Number("0"), false},
		{number("float", "7"), "###", "7", json.Number("7"), true},
		{number("float", "7"), "", "7", json.Number("7"), true},
		{number("float", "7"), "9.00", "7", json.Number("7"), true},
		{number("percentage", "0.125"), "12,5 %", "12.5 %", json.Number("0.125"), false},
		{number("percentage", "0.125"), noText, "12.5%", json.Number("0.125"), false},
		{number("currency", "-1234.5"), "-1.234,50 €", "-1,234.50 €", json.Number("-1234.5"), false},
		{number("float", "0") + ` calcext:value-type="error"`, "#DIV/0!", "#DIV/0!", nil, false},
		{`table:style-name="general" office:value-type="float" office:value="0.666666666666667"`,
			"0,666666666666667", "0.666666667", json.Number("0.666666666666667"), false},
		{`office:value-type="boolean" office:boolean-value="false"`, noText, "FALSE", false, false},
		{`office:value-type="date" office:date-value="2024-03-01"`, "1 Mar 2024", "1 Mar 2024", time.Date(2024, 3, 1, 0, 0, 0, 0, time.UTC), false},
		{`office:value-type="date" office:date-value="2024-03-01T13:30:00"`, noText, "2024-03-01 13:30:00", time.Date(2024, 3, 1, 13, 30, 0, 0, time.UTC), false},
		{clock("PT13H30M00S"), "01:30 PM", "01:30 PM", 13*time.Hour + 30*time.Minute, false},
		{clock("PT36H00M00S"), "36:00", "36:00", 36 * time.Hour, false},
		{clock("P1DT12H"), "12:00", "36:00:00", 36 * time.Hour, true},
		{`office:value-type="string" office:string-value="007"`, noText, "007", nil, false},
		{"", `<text:s text:c="2"/>m<text:span text:style-name="up">2</text:span></text:p><text:p><text:a>b</text:a>`, "  m²\nb", nil, false},
		{"", `a</text:p><office:annotation><text:p>why?</text:p></office:annotation><text:p>b`, "a\nb", nil, false},
	} {
		cell := strings.Replace(odsCell(c.attributes, c.shown), "<text:p>"+noText+"</text:p>", "", 1)
		s, err := xlsx.Read(flatODS(odsSheet("Runs", "", odsRow("", cell))), "")
		if err != nil {
			t.Errorf("%s: %v", cell, err)
			continue
		}
		if diff := cmp.Diff([]dataset.SheetCell{{Row: 1, Column: 1, Text: c.text, Value: c.value}}, s.Cells); diff != "" {
			t.Errorf("%s (-want +got):\n%s", cell, diff)
		}
		if misfit := s.Warnings != nil; misfit != c.misfit {
			t.Errorf("%s warns %q", cell, s.Warnings)
		}
	}
}

func TestODSPlacesAndStyles(t *testing.T) {
	const toTheEdge = `<table:table-cell table:number-columns-repeated="16384"/>`
	sheet := odsSheet("Runs", "",
		`<table:table-column table:number-columns-repeated="2"/><table:table-column table:default-cell-style-name="in"/>`,
		odsRow("", odsCell(`table:style-name="head" table:number-columns-spanned="2"`, "a"),
			`<table:covered-table-cell><text:p>stale</text:p></table:covered-table-cell>`, odsCell("", "b")),
		odsRow(`table:number-rows-repeated="1000000"`, toTheEdge),
		"<table:table-row-group>",
		odsRow(`table:number-rows-repeated="2" table:visibility="collapse"`, odsCell(`table:number-columns-repeated="2"`, "x"), toTheEdge),
		"</table:table-row-group>",
		odsRow("", `<table:table-cell table:formula="of:=1+1"/>`))
	want := &dataset.Sheet{
		Name: "Runs",
		Cells: []dataset.SheetCell{
			{Row: 1, Column: 1, Text: "a", Across: 1, Bold: true, Filled: true, Ruled: true},
			{Row: 1, Column: 3, Text: "b", Indent: 2},
			{Row: 1000002, Column: 1, Text: "x"}, {Row: 1000002, Column: 2, Text: "x"},
			{Row: 1000003, Column: 1, Text: "x"}, {Row: 1000003, Column: 2, Text: "x"},
		},
		Warnings: []string{
			`the formulas in "A1000004" have no saved result, and are left empty; open the workbook and save it`,
			"hidden rows and columns are read too; --range picks cells",
		},
	}
	for _, file := range [][]byte{flatODS(sheet), zippedODS(t, sheet, "")} {
		got, err := xlsx.Read(file, "")
		if diff := cmp.Diff(want, got); diff != "" || err != nil {
			t.Errorf("%v (-want +got):\n%s", err, diff)
		}
	}
}

func TestODSSheets(t *testing.T) {
	sheets := odsSheet("Old", `table:style-name="hidden"`, odsWords("h|i"), odsWords("w|0")) +
		odsSheet("Cover", "", odsWords("Results")) +
		odsSheet("Runs", "", odsWords("a|b|c"), odsWords("x|1|2"), odsWords("y|3|4"))
	for want, o := range map[string]dataset.Options{
		"H a|b|c / x|1|2 / y|3|4": {},
		"H a|b / x|1":             {Format: "ods", Sheet: "runs", Range: "A1:B2"},
		"H h|i / w|0":             {Sheet: "1"},
	} {
		o.Workbook = xlsx.Read
		for _, file := range [][]byte{flatODS(sheets), zippedODS(t, sheets, "")} {
			table, err := o.Read("t", bytes.NewReader(file))
			if err != nil {
				t.Fatal(err)
			}
			if got := fixture.Draw(table); got != want {
				t.Errorf("got %q, want %q", got, want)
			}
		}
	}
}

func TestBadODS(t *testing.T) {
	of := func(rows ...string) []byte { return zippedODS(t, odsSheet("Runs", "", rows...), "") }
	whole := of(odsWords("a|b"))
	for want, file := range map[string][]byte{
		"damaged (zip":                      whole[:len(whole)/2],
		"damaged (XML":                      of("<table:table-row>"),
		"has a password":                    zippedODS(t, "", "<manifest:encryption-data/>"),
		"no sheet of the workbook has data": of(),
		"over the limit on columns":         of(odsRow("", odsCell(`table:number-columns-repeated="2001"`, "x"))),
		"over the limit on bytes in a cell": of(odsWords(`a<text:s text:c="99999999999"/>b`)),
		"over the limit on nesting":         of(odsWords(strings.Repeat("<a>", 101) + strings.Repeat("</a>", 101))),
		"over the limit on the unpacked size": of(odsRow(`table:number-rows-repeated="1048576"`,
			odsCell(`table:number-columns-repeated="1024"`, "x"))),
	} {
		checkError(t, dataset.Options{}, file, want)
	}
	checkError(t, dataset.Options{Path: "a"}, whole, "dataset.Options.Path does not apply to ODS")
}

func FuzzODS(f *testing.F) {
	f.Add(odsWords("a|b") + odsRow(`table:number-rows-repeated="2"`,
		odsCell(`table:style-name="set" office:value-type="float" office:value="-1.5"`, "1,50 €"),
		odsCell(`office:value-type="time" office:time-value="PT36H"`, `12:00<text:s text:c="2"/>`)))
	f.Add(odsRow("", odsCell(`table:number-columns-spanned="2" office:value-type="date" office:date-value="2024-03-01"`, "1/3")))
	f.Fuzz(func(t *testing.T, rows string) {
		table, err := dataset.Options{Workbook: xlsx.Read}.Read("t", bytes.NewReader(flatODS(odsSheet("Runs", "", rows))))
		if err == nil && !utf8.ValidString(fixture.Draw(table)) {
			t.Errorf("%q is not UTF-8", fixture.Draw(table))
		}
	})
}
