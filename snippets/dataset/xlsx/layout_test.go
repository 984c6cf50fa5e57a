package xlsx_test

import (
	"reflect"
	"testing"

	"github.com/texsnip/snip/snippets/dataset"
	"github.com/texsnip/snip/snippets/dataset/xlsx"
)

// styled has the styles 1 bold, 2 filled, 3 filled white, 4 ruled and 5 indented.
func styled(after string, lines ...string) workbook {
	const fill = `<fill><patternFill patternType="solid"><fgColor rgb="`
	return workbook{
		sheets: []sheet{{name: "Runs", rows: rows(lines...), after: after}},
		styles: `<fonts><font/><font><b/></font></fonts>` +
			`<fills><fill/>` + fill + `FFC0C0C0"/></patternFill></fill>` + fill + `FFFFFFFF"/></patternFill></fill></fills>` +
			`<borders><border/><border><bottom style="thin"/></border></borders>` +
			`<cellXfs><xf/><xf fontId="1"/><xf fillId="1"/><xf fillId="2"/><xf borderId="1"/><xf><alignment indent="2"/></xf></cellXfs>`,
	}
}

func inStyle(style, text string) string {
	return `<c s="` + style + `" t="inlineStr"><is><t>` + text + `</t></is></c>`
}

func merged(cells string) string { return `<mergeCells><mergeCell ref="` + cells + `"/></mergeCells>` }

func TestStylesOfCells(t *testing.T) {
	w := styled(merged("A6:C7"), inStyle("1", "a"), inStyle("2", "b"), inStyle("3", "c"), inStyle("4", "d"), inStyle("5", "e"), "   f")
	s, err := xlsx.Read(w.bytes(t), "")
	if err != nil {
		t.Fatal(err)
	}
	want := []dataset.SheetCell{
		{Row: 1, Column: 1, Text: "a", Bold: true},
		{Row: 2, Column: 1, Text: "b", Filled: true},
		{Row: 3, Column: 1, Text: "c"},
		{Row: 4, Column: 1, Text: "d", Ruled: true},
		{Row: 5, Column: 1, Text: "e", Indent: 2},
		{Row: 6, Column: 1, Text: "f", Indent: 1, Across: 2, Down: 1},
	}
	if !reflect.DeepEqual(s.Cells, want) {
		t.Errorf("got  %+v\nwant %+v", s.Cells, want)
	}
}

func TestStylesShowHeadings(t *testing.T) {
	bold := func(a, b, c string) string { return inStyle("1", a) + "|" + inStyle("1", b) + "|" + inStyle("1", c) }
	o := dataset.Options{}
	check(t, o, styled("", bold("dose", "20", "5"), "x|7|9", "y|8|3"), "H dose|20|5 / x|7|9 / y|8|3", "dataset.Options.Header 0")
	check(t, o, styled("", "dose|20|5", "x|7|9", "y|8|3"), "dose|20|5 / x|7|9 / y|8|3", "dataset.Options.Header 1")
	check(t, o, styled("", bold("Full", "Home", "Work"), bold("name", "town", "place"), "Al|a|b", "Bo|c|d"),
		"H Full|Home|Work / H name|town|place / Al|a|b / Bo|c|d", "2 rows")
	check(t, o, styled("", bold("id", "a", "b"), bold("All", "15", "12"), "x|7|9", "y|8|3"), "H id|a|b / All|15|12 / x|7|9 / y|8|3", "")
	check(t, o, styled(merged("A1:A2"), "Name|Home", "|town", "Al|a", "Bo|c"), "H Name|Home / H |town / Al|a / Bo|c", "2 rows")
	check(t, o, styled(merged("A3:C3"), "|A|", "|n|sd", "Adults", "x|1|2", "y|3|4"), "H |A| / H |n|sd / Adults|| / x|1|2 / y|3|4", "2 rows")
}

func TestTablesOfSheet(t *testing.T) {
	w := oneSheet("a|b||c|d", "x|1||p|3", "y|2||q|4")
	check(t, dataset.Options{}, w, "H a|b / x|1 / y|2", "dataset.Options.Table 2")
	check(t, dataset.Options{Table: "2"}, w, "H c|d / p|3 / q|4", "")
	check(t, dataset.Options{Range: "A1:E3"}, w, "H a|b|c|d / x|1|p|3 / y|2|q|4", "")
}

func TestContents(t *testing.T) {
	data := sheet{name: "T1", rows: rows("a|b", "x|1")}
	before := func(name string, lines ...string) workbook {
		return workbook{sheets: []sheet{{name: name, rows: rows(lines...)}, {name: "Notes", rows: rows("p|q")}, data, {name: "T2", rows: data.rows}}}
	}
	const passed = `which describes the others, and read "T1" and not "Notes", "T2"; dataset.Options.Sheet`
	o := dataset.Options{}
	check(t, o, before("Index", "1|Output", "2|Prices"), "H a|b / x|1", passed)
	check(t, o, before("Sheet", "|Contents", "1|Output"), "H a|b / x|1", passed)
	check(t, o, before("Sheet", "T1|Output", "T2|Prices"), "H a|b / x|1", passed)
	check(t, o, before("Index", "year|cpi", "2020|1.5", "2021|2.5"), "H year|cpi / 2020|1.5 / 2021|2.5", `read sheet "Index" and not`)
	check(t, o, before("Sum", "of|n", "T1|5", "T2|6"), "H of|n / T1|5 / T2|6", `read sheet "Sum" and not`)
	check(t, dataset.Options{Sheet: "1"}, before("Index", "No|Title", "1|Output"), "H No|Title / 1|Output", "")
}
