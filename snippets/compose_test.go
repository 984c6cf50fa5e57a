package snippets_test

import (
	"fmt"
	"io"
	"io/fs"
	"strings"
	"testing"
	"testing/fstest"
	"text/template"
	"time"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/snippets"
	"github.com/texsnip/snip/units"
)

func partials(namesAndTexts ...string) fs.FS {
	files := fstest.MapFS{}
	for i := 0; i < len(namesAndTexts); i += 2 {
		files[namesAndTexts[i]+".tex.tmpl"] = &fstest.MapFile{Data: []byte(namesAndTexts[i+1])}
	}
	return files
}

// expect fills each template, and looks for its text in the output or the error.
func expect(t *testing.T, c snippets.Config, data any, cases map[string]string) {
	t.Helper()
	for text, want := range cases {
		got, err := fill(c, "t", text, data)
		if got != want && (err == nil || !strings.Contains(err.Error(), want)) {
			t.Errorf("%s: got %s, %v; want %s", text, got, err, want)
		}
	}
}

func TestOwnFunctionsServeOnlyOwnTemplates(t *testing.T) {
	own := template.FuncMap{}
	for name := range strings.FieldsSeq("indent eq not len raw include round escape index") {
		own[name] = func(args ...any) string { return fmt.Sprint("own", args) }
	}
	const table = `<< . | table "caption" "A" >><< itemize (list "a" "b") >>`
	expect(t, snippets.Config{Funcs: own, Templates: partials("section", `<< indent 1 >>`)}, grid(2, 2), map[string]string{
		table:                         must(fill(snippets.Config{}, "t", table, grid(2, 2))),
		`<< indent 2 "a" >>`:          "own[2 a]",
		`<< section "A" >>`:           "own[1]",
		`<< 1.25 | round 1 >>`:        "own[1 1.25]",
		`<< escape 1 >>`:              "own[1]",
		`<< index 1 2 | default 3 >>`: "own[1 2]",
	})
}

func TestOwnFunctionsGetTheTypesTheyTake(t *testing.T) {
	type celsius float64
	c := snippets.Config{Funcs: template.FuncMap{
		"half":  func(x float64) float64 { return x / 2 },
		"total": func(xs ...float32) float32 { return xs[0] + xs[1] },
		"warm":  func(c celsius) bool { return c > 20 },
		"small": func(n uint8) uint8 { return n },
		"long":  func(n int64) int64 { return n },
		"yes":   func(b bool) bool { return b },
		"year":  func(t time.Time) int { return t.Year() },
		"shout": func(s string) string { return s + "!" },
		"wait":  func(d time.Duration) string { return d.String() },
	}}
	expect(t, c, csv("n;price;paid;day;k\n1.000;1.234,50;FALSE;2024-03-09;7\n"), map[string]string{
		`<< range . >><< half .price >> << .n | half >> << half .k >><< end >>`: "617.25 500 3.5",
		`<< range . >><< total .k 0.5 >> << warm .n >> << long .n >><< end >>`:  "7.5 true 1000",
		`<< range . >><< yes .paid >> << year .day >> << shout .k >><< end >>`:  "false 2024 7!",
		`<< div 1 4 | half >> << half "3" >> << wait 1000 >> << small 'a' >>`:   `0.125 1.5 1\textmu{}s 97`,
		`<< half "a" >>`:   "half: it takes a value of the type float64, not text",
		`<< half "3 m" >>`: "half: it takes a value of the type float64",
		`<< small 256 >>`:  "256 does not fit the type uint8",
		`<< small -1 >>`:   "-1 does not fit",
		`<< long 1.5 >>`:   "not a whole number",
	})
}

type composed struct{ parts funcs.Fragment }

func (c composed) LaTeX() (funcs.TeX, error)                       { return snippets.Config{}.LaTeX(c) }
func (c composed) Compose(snippets.Config) (funcs.Fragment, error) { return c.parts, nil }

func TestComposerTakesPartInTheRun(t *testing.T) {
	parts := snippets.Inline{
		snippets.Section{Title: snippets.Text("A")}, snippets.Quantity{Value: must(units.Parse("1.5 m"))},
		snippets.Styled{Color: "brand", Content: reaction("H2O")},
	}
	c := snippets.Config{Numbers: must(funcs.Locale("de")), UnitStyle: "plain"}
	const text = `<< preamble >>\definecolor{brand}{gray}{0.5}<< section "A" >><< . >>`
	expect(t, c, composed{parts}, map[string]string{text: must(fill(c, "t", text, parts))})

	endless := &composed{}
	endless.parts = endless
	expect(t, c, endless, map[string]string{`<< . >>`: "limit on the nesting of fragments"})
}

func TestPartials(t *testing.T) {
	c := snippets.Config{Delims: [2]string{"[[", "]]"}, Templates: partials(
		"note", `[[ . ]] << 1`, "usual", `<< . >>`, "shift", `a << b`, "section", `<< .Title >> [[1]]`, "open", `$`,
		"parts", `[[ define "part" ]]<[[ . ]]>[[ end ]]`, "layout", `([[ template "body" . ]])`,
		"broken", "\n[[ .a.b ]]", "endless", `[[ template "endless" ]]`, "unparsed", `[[ define "lost" ]]`,
	)}
	expect(t, c, "a_b", map[string]string{
		`[[ include "note" . ]]`:                                       `a\_b << 1`,
		`[[ template "note" . ]]`:                                      `a\_b << 1`,
		`[[ template "usual.tex.tmpl" . ]]`:                            `a\_b`,
		`[[ template "shift" ]]`:                                       `a << b`,
		`[[ section . ]]`:                                              `a\_b [[1]]`,
		`\verb|[[ template "usual" . ]]|`:                              `\verb|a_b|`,
		`[[ template "open" ]][[ -1 ]]$`:                               `$-1$`,
		`[[ template "part" 1 ]]`:                                      `<1>`,
		`[[ template "broken" . ]]`:                                    `broken.tex.tmpl:2:4: no key "a"`,
		`[[ template "endless" ]]`:                                     "limit on the depth of includes",
		`[[ template "lost" ]]`:                                        "unparsed.tex.tmpl:1:1: this has no [[ end ]]",
		`[[ template "nite" ]]`:                                        `t:1:13: no template "nite" is defined, or among the files of Config.Templates; did you mean "note"?`,
		`[[ define "note" ]]mine[[ end ]][[ template "note" ]]`:        "mine",
		`[[ define "body" ]][[ . ]][[ end ]][[ template "layout" 1 ]]`: "(1)",
	})
}

func TestLinesAreTracedIntoPartials(t *testing.T) {
	c := snippets.Config{Templates: partials("three", "a\nb\nc")}
	for _, action := range []string{`template "three"`, `include "three"`, `include "three" | indent 2`} {
		locate := must(must(c.Parse("t", "1\n<< "+action+" >>\n3\n")).Trace(io.Discard, nil))
		for line, want := range []string{"t:1", "three.tex.tmpl:1", "three.tex.tmpl:2", "three.tex.tmpl:3", "t:3"} {
			file, fileLine := locate(line + 1)
			if got := fmt.Sprintf("%s:%d", file, fileLine); got != want {
				t.Errorf("%s: line %d comes from %s, not %s", action, line+1, got, want)
			}
		}
	}
}

func TestRoundMeansTheSameInTextTemplate(t *testing.T) {
	const text = `<< round 12.34 1 >> << 12.34 | round "places" 1 >> << 12 | round "places" 1 >>`
	expect(t, snippets.Config{}, nil, map[string]string{text: must(plainFill(snippets.FuncMap(), text, nil))})
}
