package snippets_test

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"text/template"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/snippets"
	"github.com/texsnip/snip/snippets/dataset"
)

var carriedFiles = map[string]string{
	"books.csv": "title,price,count,shelf\nAtlas,12.50,3,B2\nPrimer,4.25,8,C1\n",
	"none.csv":  "title,price\n",
	"plots.csv": "Plot,Weight,\n,before,after\nA,1.5,2.5\nB,3.5,4.5\nC,2.0,2.2\n\nSource: spring survey\n",
	"steps.csv": "step,what to do,minutes\nsoak,leave the beans in cold water until they swell,45\nboil,keep the pot at a gentle simmer with the lid on,30\n",
	"days.yaml": `
- {n: 2, day: Tuesday, room: {wing: B, floor: 1}, tags: [c], talks: [{title: Sieves}]}
- {n: 1, day: Monday, room: {wing: A, floor: 2}, tags: [a, b], talks: [{title: Kettles}, {title: Ladles}]}`,
	"discs.csv":  "disc,d,gap,cost\nA,10.0 ± 0.2,2.0 ± 0.1 mm,$4.00 ± 0.50\nB,10.0 ± 0.2,3.0 ± 0.1 mm,$5.00 ± 0.50\n",
	"discs.json": `[{"disc": "A", "d": "10.0 ± 0.2"}, {"disc": "B", "d": "10.0 ± 0.2"}]`,
	"dues.csv":   "name;fee;due\nA;1.234 €;1.000\nB;2.000 €;2,5\n",
	"stock.xlsx": "PK\x03\x04",
}

// readStock reads a workbook whose first two weights are both displayed as 1.
func readStock([]byte, string) (*dataset.Sheet, error) {
	sheet := &dataset.Sheet{Cells: []dataset.SheetCell{{Row: 1, Column: 1, Text: "item"}, {Row: 1, Column: 2, Text: "weight"}}}
	for i, row := range [][3]string{{"flour", "1", "1.4"}, {"salt", "1", "0.6"}, {"rice", "3", "3"}} {
		sheet.Cells = append(sheet.Cells,
			dataset.SheetCell{Row: i + 2, Column: 1, Text: row[0]},
			dataset.SheetCell{Row: i + 2, Column: 2, Text: row[1], Value: json.Number(row[2])})
	}
	return sheet, nil
}

// shelf has the methods of a program, which take only plain values.
type shelf struct{}

func (shelf) Last(rows []any) []any { return rows[len(rows)-1:] }

func (shelf) Types(values ...any) string { return fmt.Sprintf("%T %T", values...) }

var ownFuncs = template.FuncMap{
	"same":    func(v any) any { return v },
	"braced":  func(latex funcs.TeX) funcs.TeX { return "{" + latex + "}" },
	"grouped": func(rows []any) map[string][]any { return map[string][]any{"all": rows} },
	"flip":    func(rows []any) string { slices.Reverse(rows); return "" },
	"types":   shelf{}.Types,
	"move": func(day map[string]any) string {
		day["room"].(map[string]any)["wing"] = "Z"
		delete(day, "n")
		return ""
	},
}

// carrying returns a function that fills a template beside the files above.
func carrying(t *testing.T, c snippets.Config) func(t *testing.T, text string) string {
	dir := t.TempDir()
	for name, text := range carriedFiles {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	c.Workbook, c.Funcs = readStock, ownFuncs
	return func(t *testing.T, text string) string {
		t.Helper()
		const same = `<< define "same" >><< . >><< end >>`
		out, err := fill(c, filepath.Join(dir, "t"), same+text, map[string]any{"Shelf": shelf{}})
		if err != nil {
			t.Fatal(err)
		}
		return strings.Join(strings.Fields(out), " ")
	}
}

type printCase struct{ name, text, want string }

func checkPrints(t *testing.T, cases []printCase) {
	filled := carrying(t, snippets.Config{})
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			if got := filled(t, c.text); !strings.Contains(got, c.want) {
				t.Errorf("got %s\nwant %s", got, c.want)
			}
		})
	}
}

// passes are the ways in which a piped value stays what it is.
var passes = []string{
	"print", `printf "%s"`, "trim", "indent 2", "nindent 2 | trim", "raw", "escape | default 0", `include "same"`,
	`list | join ""`, "deepCopy", `dict "k" | merge (dict) | values | first`, "same",
}

func TestStyledCellsThatLookAlikeKeepTheirOwnValues(t *testing.T) {
	const rows = `<< $rows := list >><< range load "stock.xlsx" >><< $rows = append $rows (%s) >><< end >>`
	const table = `<< $rows | tabular "places" 2 "summary" "sum" "align" "none" >>`
	const want = `flour & \textbf{1.40} \\ salt & \textbf{0.60} \\ rice & \textbf{3.00} \\ \midrule Sum & 5.00`
	var cases []printCase
	for _, pass := range passes {
		cell := `(bold .weight | ` + pass + `)`
		cases = append(cases,
			printCase{"record/" + pass, fmt.Sprintf(rows, `set . "weight" `+cell) + table, want},
			printCase{"row/" + pass, fmt.Sprintf(rows, `row .item `+cell) + table, want})
	}
	checkPrints(t, cases)
}

func TestAFormattedNumberIsThatNumberInEveryLocale(t *testing.T) {
	for _, locale := range []string{"en", "de", "fr", "de-CH", "en-IN"} {
		t.Run(locale, func(t *testing.T) {
			filled := carrying(t, snippets.Config{Numbers: must(funcs.Locale(locale))})
			for _, use := range []string{
				`print X " m/s^2" | quantity`, `printf "%s km" X | to "m"`, `dict "value" X "unit" "m" | quantity`, `num X`,
				`add X 1`, `sum (list X X)`, `round X 0`, `lt X -1000`, `eq X -1234.6`, `formatFloat 2 X`,
			} {
				got := filled(t, "<< "+strings.ReplaceAll(use, "X", "(formatFloat 1 -1234.56)")+" >>")
				if want := filled(t, "<< "+strings.ReplaceAll(use, "X", "-1234.6")+" >>"); got != want {
					t.Errorf("%s: got %s, want %s", use, got, want)
				}
			}
		})
	}
}

func TestTypesetAmountsAreComputedWith(t *testing.T) {
	checkPrints(t, []printCase{
		{"a styled number", `<< mul (bold 2.5) 2 >>`, "5"},
		{"a quantity", `<< quantity "1500 m" | to "km" >>`, `\qty{1.5}{\kilo\metre}`},
		{"money", `<< add (formatFloat 2 "$1234.5") 1 >>`, `\$1235.50`},
		{"order", `<< lt (bold 9) (bold 10) >>`, "true"},
		{"own separators in num", `\num{<< formatInt "thousands" "." 1234 >>}`, `\num{1234}`},
		{"own separators in a table", `<< list (row "a" (formatInt "thousands" "." 1234)) (row "b" 1) | tabular "summary" "sum" >>`,
			`a & 1.234 \\ b & 1 \\ \midrule Sum & 1\,235`},
	})
}

// edit starts a template in which $rows has what an expression makes of each row of a file.
func edit(file, expression string) string {
	return `<< $rows := list >><< range load "` + file + `" >><< $rows = append $rows (` + expression + `) >><< end >>`
}

func TestAnUncertaintyKeepsItsSources(t *testing.T) {
	const disc = `<< $all := load "discs.csv" >><< $a := first $all >>`
	const area = `<< $q := $all | query "compute" "area=pi*d^2/4" "compute" "v=pi*d^3/4" | first >>`
	size := func(expression string) string { return `[<< round (uncertainty (` + expression + `)) 3 | toString >>]` }
	checkPrints(t, []printCase{
		{"a cell less itself", disc + size(`sub $a.d $a.d`), "[0.000]"},
		{"two cells that look alike", disc + size(`sub $a.d (last $all).d`), "[0.283]"},
		{"with a unit", disc + size(`sub $a.gap $a.gap`), "[0.000 mm]"},
		{"with a unit from a dict", disc + size(`div (dict "value" $a.d "unit" "m") $a.d`), "[0.000 m]"},
		{"a result with a unit from a dict", disc + size(`div (dict "value" (mul $a.d 2) "unit" "m") $a.d`), "[0.000 m]"},
		{"money", disc + size(`sub $a.cost $a.cost`), `[\$0.000]`},
		{"in a style", disc + size(`sub (bold $a.d) $a.d`), "[0.000]"},
		{"as a quantity", disc + size(`sub (quantity $a.d) $a.d`), "[0.000]"},
		{"through a program's function", disc + size(`sub (same $a).d $a.d`), "[0.000]"},
		{"a string of a JSON file", `<< $a := load "discs.json" | first >>` + size(`sub $a.d $a.d`), "[0.000]"},
		{"a result and its input", disc + area + size(`mul $q.area $q.d`) + size(`$q.v`), "[47.124][47.124]"},
		{"a result and the row that went in", disc + area + size(`mul $q.area $a.d`), "[47.124]"},
		{"a query of JSON", `<< $all := load "discs.json" >>` + area + size(`mul $q.area (first $all).d`), "[47.124]"},
		{"a statistic and its input", disc + size(`sub ($all | query "aggregate" "d=sum" | first).d $a.d`), "[0.200]"},
		{"a copied cell in a query", edit("discs.csv", `set . "e" .d`) + size(`($rows | query "compute" "x=e-d" | first).x`), "[0.000]"},
		{"a template's result in a query", edit("discs.csv", `set . "e" (mul .d 3)`) + size(`($rows | query "compute" "x=e-d" | first).x`), "[0.400]"},
		{"a styled cell in a query", edit("discs.csv", `set . "e" (bold .d)`) + size(`($rows | query "compute" "x=e-d" | first).x`), "[0.000]"},
		{"a template's money in a query", edit("discs.csv", `set . "e" (mul .cost 3)`) + size(`($rows | query "compute" "x=e-cost" | first).x`), `[\$1.000]`},
		{"it is still text", disc + `<< len $a.d >> << kindOf $a.d >> << eq $a.d "10.0 ± 0.3" >> << splitList " " $a.d | last >>`, "11 string false 0.2"},
	})
}

func TestEditedRowsAreNotReadAgain(t *testing.T) {
	const table = `<< $rows | tabular "summary" "sum" "align" "none" >>`
	checkPrints(t, []printCase{
		{"money with a decimal comma", edit("dues.csv", `pick . "name" "fee"`) + table, `Sum & 3\,234`},
		{"in a style", edit("dues.csv", `dict "a" .name "fee" (bold .fee)`) + table, `Sum & 3\,234`},
		{"text that was made of a cell", edit("dues.csv", `dict "a" .name "due" (trim .due)`) + table, `Sum & 1002.5`},
		{"beside the author's own point", edit("dues.csv", `set (pick . "name" "due") "x" "1.500"`) + table, `& 3.000 \\`},
		{"money in print", `<< $fee := (load "dues.csv" | first).fee >><< print $fee >> << add (print $fee) (printf "%s" $fee) >>`, `1.234 \texteuro{} 2468`},
		{"a column of text", edit("dues.csv", `pick . "due"`) + `<< $rows | tabular "text" "due" >>`, `1.000 \\ 2,5`},
	})
}

func TestATableIsFittedToTheBoxItEndsUpIn(t *testing.T) {
	filled := carrying(t, snippets.Config{})
	const table, box = `load "steps.csv" | table`, ` | minipage "width" "60%" >>`
	want := filled(t, `<< `+table+box)
	_, want, _ = strings.Cut(want, `\linewidth}`)
	want, _, _ = strings.Cut(want, `\end{minipage}`)
	want = strings.TrimSpace(want)
	if strings.Contains(filled(t, `<< `+table+` >>`), want) {
		t.Fatal("the box makes no difference")
	}
	var cases []printCase
	for _, pass := range append(passes, `print "Steps: "`, `indent 2 | center | indent 2`, "repeat 2", "braced") {
		cases = append(cases, printCase{pass, `<< ` + table + ` | ` + pass + box, want})
	}
	checkPrints(t, append(cases,
		printCase{"after many others", `<< $t := ` + table + ` >><< range 30 >><< $_ := load "books.csv" | table >><< end >><< $t` + box, want},
		printCase{"in a box of the included template",
			`<< define "box" >>\begin{minipage}{0.6\linewidth}<< ` + table + ` >>\end{minipage}<< end >><< include "box" | center >>`, want},
	))
}

func TestRecordsKeepTheirOrder(t *testing.T) {
	edited := func(expression string) string { return edit("books.csv", expression) + `<< tabular $rows >>` }
	checkPrints(t, []printCase{
		{"omit", edited(`omit . "shelf"`), `title & price & count \\`},
		{"pick", edited(`pick . "count" "title"`), `title & count \\`},
		{"deepCopy", edited(`unset (deepCopy .) "price"`), `title & count & shelf \\`},
		{"merge into a dict", edited(`merge (dict "a" 1) .`), `title & price & count & shelf & a \\`},
		{"merge of two", edited(`mergeOverwrite (pick . "shelf") (omit . "count")`), `title & price & shelf \\`},
		{"an object", `<< omit (load "days.yaml" | first).room "x" | description >>`, `\item[wing] B \item[floor] 1`},
		{"no rows", `<< load "none.csv" | tabular >>`, `title & price \\`},
		{"a method", `<< load "books.csv" | .Shelf.Last | tabular >>`, `title & price & count & shelf \\ \midrule Primer`},
		{"a program's own type", `<< range load "books.csv" | grouped >><< tabular . >><< end >>`, `title & price & count & shelf \\`},
	})
}

func TestEditedRowsKeepTheirNotesAndHeadings(t *testing.T) {
	filled := carrying(t, snippets.Config{})
	for _, c := range []printCase{
		{"set", `set . "Plot" "Upper"`, `\multicolumn{2}{c}{Weight} \\ \cmidrule(lr){2-3} Plot & before & after \\ \midrule Upper`},
		{"a new column", `set . "x" 1`, `\multicolumn{2}{c}{Weight} & \\ \cmidrule(lr){2-3} Plot & before & after & x \\`},
		{"omit", `omit . "Plot"`, `\multicolumn{2}{c}{Weight} \\ \midrule before & after \\`},
		{"merge", `merge (dict "Plot" "Upper") .`, `Plot & before & after \\ \midrule Upper`},
	} {
		t.Run(c.name, func(t *testing.T) {
			got := filled(t, edit("plots.csv", c.text)+`<< table $rows >>`)
			if !strings.Contains(got, c.want) || strings.Count(got, "spring survey") != 1 {
				t.Errorf("got %s\nwant the note, and %s", got, c.want)
			}
		})
	}
}

func TestQueryKeepsNestedValues(t *testing.T) {
	const days = `load "days.yaml" | query `
	const first = `<< with ` + days + `"sort" "n" | first >>`
	checkPrints(t, []printCase{
		{"a list of records", first + `<< range .talks >><< .title >>; << end >><< end >>`, "Kettles; Ladles;"},
		{"a map", first + `<< .room.wing >> << dig "room" "floor" 0 . >> << hasKey . "room" >><< end >>`, "A 2 true"},
		{"a list of words", first + `<< join "+" .tags >> << len .tags >><< end >>`, "a+b 2"},
		{"the flat names too", first + `<< index . "room.wing" >>; << .tags >>; << eq .tags "a, b" >><< end >>`, "A; a, b; true"},
		{"only columns in a range", first + `<< range $k, $v := omit . "talks.0.title" >><< $v >>; << end >><< end >>`, "Monday; 1; 2; A; a, b; Ladles;"},
		{"merged into", first + `<< with mergeOverwrite . (dict "room" (dict "floor" 5)) >><< .room.wing >><< .room.floor >><< end >><< end >>`, "A5"},
		{"merged from", first + `<< with merge (dict "room" (dict "floor" 5)) . >><< .room.wing >><< .room.floor >> << len .tags >><< end >><< end >>`, "A5 2"},
		{"a list that is overwritten", first + `<< (mergeOverwrite . (dict "tags" "none")).tags >><< end >>`, "none"},
		{"where and compute", `<< range ` + days + `"where" "n=2" "compute" "m=2*n" >><< .m >> << .room.wing >><< end >>`, "4 B"},
		{"under a key", `<< range dict "days" (load "days.yaml") | query "sort" "n" >><< .room.wing >><< end >>`, "AB"},
		{"twice", `<< ` + days + `"sort" "n" | reverse | query "limit" 1 | pluck "room" | toJson | raw >>`, `[{"floor":1,"wing":"B"}]`},
		{"columns", `<< range ` + days + `"columns" "day,room.wing" >><< .room.wing >> << hasKey . "talks" >>;<< end >>`, "B false;A false;"},
		{"not if computed anew", `<< range ` + days + "\"compute\" \"room.floor=n*5\" >><< hasKey . \"room\" >>;<< end >>", "false;false;"},
		{"not if aggregated", `<< range ` + days + `"by" "day" "aggregate" "count" >><< hasKey . "room" >>;<< end >>`, "false;false;"},
	})
}

func TestCarriedValuesLookPlain(t *testing.T) {
	const day = `<< $day := load "days.yaml" | first >>`
	checkPrints(t, []printCase{
		{"to a function", day + `<< types $day (bold 1) | raw >>`, "map[string]interface {} funcs.TeX"},
		{"to a method", day + `<< .Shelf.Types $day (formatInt 1) | raw >>`, "map[string]interface {} funcs.TeX"},
		{"to sprig", day + `<< kindOf $day >> << len $day >> << keys $day.room | join "," >> << toJson (list $day.room (bold 1)) | raw >>`,
			`map 5 floor,wing [{"floor":1,"wing":"B"},"\\textbf{1}"]`},
		{"as text", `<< len (bold 1) >> << slice (formatInt 12) 1 >> << eq (bold 1) (raw "\\textbf{1}") >> << if formatInt 0 >>true<< end >>`, "10 2 true true"},
		{"and take a function's changes", day + `<< move $day >><< $day.room.wing >> << hasKey $day "n" >>`, "Z false"},
		{"also to a list", `<< $rows := load "books.csv" >><< flip $rows >><< tabular $rows >>`, `shelf \\ \midrule Primer`},
	})
}

func TestTextTemplateForgetsWhatLooksAlike(t *testing.T) {
	const table = `<< list (dict "x" (bold (div 1 3))) (dict "x" (bold %s)) | tabular "places" 8 >>`
	for _, c := range []printCase{
		{"the same amount twice", "(div 1 3)", `\textbf{0.33333333}`},
		{"two amounts", "(div 333332 999997)", `\textbf{0.333333}`},
	} {
		got, err := plainFill(snippets.FuncMap(), fmt.Sprintf(table, c.text), nil)
		if strings.Count(strings.ReplaceAll(got, `\,`, ""), c.want) != 2 || err != nil {
			t.Errorf("%s: got %s, %v", c.name, got, err)
		}
	}
}

func TestTextTemplateTakesNoLaTeXForAnotherAmount(t *testing.T) {
	const third, table = `<< $_ := bold (div 1 3) >>`, `<< list (dict "x" $x) (dict "x" 1) | tabular "places" 8 "summary" "sum" >>`
	for _, c := range []struct{ name, text, unwanted string }{
		{"a command after it", third + `<< $x := command "textbf" 0.333333 >>`, "0.33333333"},
		{"a command before it", `<< $x := command "textbf" 0.333333 >>` + third, "0.33333333"},
		{"raw text", third + "<< $x := raw `\\textbf{0.333333}` >>", "0.33333333"},
		{"a point between thousands", `<< $x := formatInt "thousands" "." 1234 >>`, "2.234"},
		{"that in a style", `<< $x := formatInt "thousands" "." 1234 | bold >>`, "2.234"},
	} {
		got, err := plainFill(snippets.FuncMap(), c.text+table, nil)
		if strings.Contains(strings.ReplaceAll(got, `\,`, ""), c.unwanted) || err != nil {
			t.Errorf("%s: got %s, %v", c.name, got, err)
		}
	}
}
