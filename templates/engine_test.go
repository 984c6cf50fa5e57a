package templates

import (
	"encoding/json"
	"errors"
	"fmt"
	"strings"
	"testing"
	"text/template"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/value"
	"github.com/texsnip/snip/snippets/dataset"
)

func fill(e *Engine, text string, data any) string {
	parsed, err := e.Parse("t", text)
	if err != nil {
		return err.Error()
	}
	tex, err := e.Execute(parsed, data)
	if err != nil {
		return err.Error()
	}
	return string(tex)
}

type item struct{ Name string }

type owner struct{ Items []item }

func (owner) Twice(n int) int          { return 2 * n }
func (owner) Type(v any) string        { return fmt.Sprintf("%T", v) }
func (owner) Half(x float64) float64   { return x / 2 }
func (owner) ByPointer(i *item) string { return i.Name }
func (owner) IsNil(i *item) bool       { return i == nil }

// cellsOf reads a file. A workbook has one row, which displays 12.3 and 45%.
func cellsOf(t *testing.T, name, text string) *value.CellReader {
	t.Helper()
	readSheet := func([]byte, string) (*dataset.Sheet, error) {
		return &dataset.Sheet{Cells: []dataset.SheetCell{
			{Row: 1, Column: 1, Text: "12.3", Value: json.Number("12.345")},
			{Row: 1, Column: 2, Text: "45%", Value: json.Number("0.4512")},
		}}, nil
	}
	table, err := dataset.Options{Workbook: readSheet, Header: new(0)}.Read(name, strings.NewReader(text))
	if err != nil {
		t.Fatal(err)
	}
	return value.CellsOf(table)
}

func TestCellsInTheirPlaces(t *testing.T) {
	german, workbook := cellsOf(t, "t.csv", "-1.234,50;1.000;FALSE\n"), cellsOf(t, "t.xlsx", "PK\x03\x04")
	data := map[string]any{
		"price":  german.At(0, 0),
		"n":      german.At(0, 1),
		"stored": workbook.At(0, 0),
		"rate":   workbook.At(0, 1),
		"paid":   german.At(0, 2),
		"p":      owner{[]item{{"a"}}},
		"null":   nil,
	}
	for text, want := range map[string]string{
		`<< .price >> << .paid >> << .rate >>`:                     `\ensuremath{-}1.234,50 FALSE 45\%`,
		`$<< .price >>$ \num{<< .price >>} \hspace{<< .n >>pt}`:    `$-1234.50$ \num{-1234.50} \hspace{1000pt}`,
		`\begin{tabular}{S}<< .price >>&<< .paid >>&<< "1,5" >>`:   `\begin{tabular}{S}-1234.50&{FALSE}&{1,5}`,
		`$<< .stored >>$ \num{<< .stored >>} << mul .stored 2 >>`:  `$12.3$ \num{12.3} 24.690`,
		`\num{<< .rate >>} << formatFloat 1 .rate >>`:              `\num{0.4512} 45.1\%`,
		`\hspace{<< print .n "pt" >>} << print .n "pt" >>`:         `\hspace{1000pt} 1.000pt`,
		`<< trim .n >> << trim .n | add 1 >>`:                      `1.000 1001`,
		`\label{<< .n >>} \verb|<< .n >>|`:                         `\label{1000} \verb|1.000|`,
		`$x_{<< "1,2" >>}$ \hspace{<< div -1 3 >>cm}`:              `$x_{\textnormal{1,2}}$ \hspace{-0.333333cm}`,
		`<< if .paid >>a<< end >><< with .paid >>b<< end >>`:       ``,
		`<< not .paid >> << or .paid 1 >> << and .paid 1 >>`:       `true 1 false`,
		`<< .paid | default 1 >> << ternary 1 2 .paid >>`:          `1 2`,
		`<< eq .paid "false" >> << eq .paid "FALSE" >>`:            `true true`,
		`<< eq .paid false >> << eq .n "1.000" >> << eq .n 1e3 >>`: `true true true`,
		`<< len .paid >> << .paid | len >> << slice .paid 0 1 >>`:  `5 5 F`,
		`<< index (dict "1000" 1) .n >> << get (dict .n 2) .n >>`:  `1 2`,
		`<< list .n .price .paid | toJson | raw >>`:                `[1000,-1234.50,"FALSE"]`,
		`<< .price.Float64 >> << (deepCopy (dict "n" .n)).n >>`:    `\ensuremath{-}1234.5 1.000`,
		`<< .p.Twice .n >> << .n | .p.Type >> << .p.Half 1 >>`:     `2000 int 0.5`,
		`<< range .p.Items >><< $.p.ByPointer . >><< end >>`:       `a`,
		`<< .p.IsNil .null >> << .null | .p.IsNil >>`:              `true true`,
		`<< define "1000" >>a<< end >><< include (print .n) >>`:    `a`,
		`<< missing .absent >> << missing .paid >>`:                `true false`,
	} {
		if got := fill(&Engine{}, text, data); got != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
}

// A range with an else takes the way through text/template, and so is the measure
// of the flat one, down to the place of an error.
func TestFlatRangeIsAsAnyOther(t *testing.T) {
	own := template.FuncMap{
		"types":  func(args ...any) (funcs.TeX, error) { return funcs.TeX(fmt.Sprintf("%#v", args)), nil },
		"fails":  func(...any) (funcs.TeX, error) { return "", errors.New("no") },
		"own":    func(a, b any) string { return fmt.Sprint(a, b) },
		"panics": func(any) int { panic("no") },
		"other":  func(n int, _ any) int { return n },
	}
	data := []any{map[string]any{"x": 1234.565, "s": "a_b"}, map[string]any{"x": -1, "s": "c"}}
	for _, body := range []string{
		`<< .x >> << $r.s >>`, `<< formatFloat 2 .x >>;`, `<< $r.x | formatFloat 1 "thousands" "," >>`, `<< .x | formatInt >>`,
		`\num{<< formatFloat 1 .x >>}`, `<< types 1 "a" true .x >>`, `<< types 1.0 0x10 'a' nil .x >>`, `<< other 1 .x >>`,
		`<< mul .x $r.x >><< .s >>`, `<< .s | upper >>`, `<< 1 >><< "a" >>`, `<< round .x 1 >>`, `<< own .x .s >>`, ` << own .x >>`, ` << panics .x >>`,
		`<< index . "s" >>`, `<< len .s >>`, `<< missing .y >>`,
		`<< .x | round 1 >>`, `<< .y | default 1 >>`, `<< .s | escape >>`, `<< formatFloat $i .x >>`,
		` << formatFloat 2 .s >>`, ` << formatFloat 2 .y >>`, ` << .x | fails >>`,
	} {
		const head = "<< range $i, $r := . >>"
		flat := fill(&Engine{Funcs: own}, head+body+"<< end >>", data)
		usual := fill(&Engine{Funcs: own}, head+body+"<< else >><< end >>", data)
		if flat != usual {
			t.Errorf("%s: got %s, want %s", body, flat, usual)
		}
	}
}
