package snippets_test

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"testing/fstest"
	"text/template"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/testkit/textest"
	"github.com/texsnip/snip/snippets"
	"github.com/texsnip/snip/templates"
)

// reaction is a fragment of a user's own.
type reaction string

func (r reaction) LaTeX() (funcs.TeX, error) { return `\ce{` + funcs.TeX(r) + "}", nil }
func (reaction) Packages() []string          { return []string{`\usepackage[version=4]{mhchem}`} }

type probe struct {
	Speed    string
	Count    *int
	Missing  *int
	Reaction reaction
}

func (p probe) Twice(n int) int { return 2 * n * *p.Count }

func TestGoData(t *testing.T) {
	data := probe{Speed: "12.5 m/s", Count: new(-3), Reaction: "H2O"}
	got, err := fill(snippets.Config{}, "t", `<< preamble >> << quantity .Speed >> << .Count >> << .Twice 2 >> << .Reaction >><< if .Missing >>!<< end >>`, data)
	const want = "\\usepackage[version=4]{mhchem}\n" + `\usepackage{siunitx} \qty{12.5}{\metre\per\second} \ensuremath{-}3 \ensuremath{-}12 \ce{H2O}`
	if got != want || err != nil {
		t.Errorf("got %s, %v", got, err)
	}
	got, err = fill(snippets.Config{}, "t", "text\n é << .Missing >>", data)
	if e, ok := errors.AsType[*templates.Error](err); !ok || e.Line != 2 || e.Column != 7 || got != "" {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestTemplateEncodings(t *testing.T) {
	for text, want := range map[string]string{
		"\ufeff<<1>>\r\n": "1\r\n", "\xff\xfe<\x00<\x001\x00>\x00>\x00\xe9\x00": "1é", "<<1>>\xe9": "1\xe9",
	} {
		if got, err := fill(snippets.Config{}, "t", text, nil); got != want || err != nil {
			t.Errorf("%q: got %q, %v", text, got, err)
		}
	}
}

// FuzzTemplate looks for a template that makes snip panic, inside a function or not.
func FuzzTemplate(f *testing.F) {
	for _, function := range (snippets.Config{}).Functions() {
		f.Add(function.Example)
	}
	f.Fuzz(func(t *testing.T, text string) {
		_, err := fill(snippets.Config{Root: "none"}, "t", text, map[string]any{"a": grid(2, 3)})
		if err != nil && strings.Contains(err.Error(), "runtime error") {
			t.Error(err)
		}
	})
}

func TestTemplateIsSafeForConcurrentUse(t *testing.T) {
	parsed := must(snippets.Parse("t", `<< define "x" >><< . >><< end >><< section .title >><< include "x" .n >><< $_ := set . "n" 0 >><< .rows | table >>`))
	data := map[string]any{"title": "A", "n": 1, "rows": grid(2, 2)}
	outs := make([]strings.Builder, 8)
	var wg sync.WaitGroup
	for i := range outs {
		wg.Go(func() {
			if err := parsed.Execute(&outs[i], data); err != nil || !strings.HasPrefix(outs[i].String(), `\section{A}\label{sec:a}1`) {
				t.Errorf("got %s, %v", &outs[i], err)
			}
		})
	}
	wg.Wait()
}

// Each embedded template is the only path to its output.
func TestEveryTemplateCanBeOverridden(t *testing.T) {
	dir, _ := folder(t)
	text := `<< .doc >><< load "runs.csv" | table "rows-only" true >><< load "runs.csv" | plot "y" "mass" "x" "sample" "panels" "sample" >>`
	for _, f := range (snippets.Config{}).Functions() {
		if f.Name != "unitfrac" {
			text += f.Example
		}
	}
	for _, name := range must(fs.Glob(templates.Embedded(), "*")) {
		original := must(fs.ReadFile(templates.Embedded(), name))
		c := snippets.Config{Templates: fstest.MapFS{name: {Data: append([]byte("MINE"), original...)}}}
		doc := snippets.Document{Class: "report"}
		if name == "subfigure.tex.tmpl" { // which serves where subcaption cannot
			doc.Class = "thesis"
		}
		got, err := fill(c, filepath.Join(dir, "t"), text, map[string]any{"doc": doc})
		if !strings.Contains(got, "MINE") || err != nil {
			t.Errorf("%s is not used: %v", name, err)
		}
	}
}

func TestLoadStaysBelowTheRoot(t *testing.T) {
	top, _ := folder(t)
	dir := filepath.Join(top, "paper")
	if err := errors.Join(os.Mkdir(dir, 0o700), os.Symlink(filepath.Join(top, "runs.csv"), filepath.Join(dir, "link.csv"))); err != nil {
		t.Skip(err)
	}
	for _, name := range []string{"../runs.csv", "link.csv", filepath.Join(top, "runs.csv")} {
		text := fmt.Sprintf("<< load %q | len >>", name)
		if _, err := fill(snippets.Config{Root: dir}, filepath.Join(dir, "t"), text, nil); err == nil || !strings.Contains(err.Error(), "Config.Root") {
			t.Errorf("%s: got %v", name, err)
		}
		if got, err := fill(snippets.Config{Root: top}, filepath.Join(dir, "t"), text, nil); got != "2" {
			t.Errorf("%s: got %s, %v", name, got, err)
		}
	}
}

func TestFuncMapInTextTemplate(t *testing.T) {
	var got strings.Builder
	parsed := template.Must(template.New("").Funcs(snippets.FuncMap()).Parse(`{{ $q := quantity "3 m" }}{{ preamble $q }} {{ bold "a_b" }} {{ $q }}`))
	if err := parsed.Execute(&got, nil); err != nil || got.String() != `\usepackage{siunitx} \textbf{a\_b} \qty{3}{\metre}` {
		t.Errorf("got %s, %v", &got, err)
	}
}

func TestDocument(t *testing.T) {
	t.Parallel()
	type text = snippets.Text
	doc := snippets.Document{
		Options: []funcs.TeX{"a4paper", "11pt"}, Geometry: []funcs.TeX{"margin=2cm"}, FontSize: "small", NoIndent: true, Microtype: true,
		Title: text("R&D\nreport"), Author: text("Lab"), Contents: true,
		Packages:  []string{"cleveref", `\usepackage[hidelinks]{hyperref}`, `\usepackage[unicode]{hyperref}`},
		Variables: map[string]funcs.Fragment{"client": text("A&B")},
		Preamble: []funcs.Fragment{
			snippets.DefineColor{Name: "brand", Value: "#036"}, snippets.SetLength{Name: "gutter", Value: "1em"},
			snippets.PageStyle{HeadLeft: text("Head\nline"), FootRight: funcs.TeX(`\thepage\ of \pageref{LastPage}`)},
			snippets.Macros{Data: struct{ Mass float64 }{2.5}},
		},
		Body: []funcs.Fragment{
			snippets.Section{Title: text("Δ of 50%"), Body: []funcs.Fragment{
				snippets.Styled{Color: "brand", Content: funcs.TeX(`\client\ \val{Mass}`)}, reaction("H2O"), funcs.TeX(`\newpage`),
			}},
			snippets.Section{Title: text("Δ of 50%")}, snippets.Reference{Kind: "cref", Key: "sec:of-50-2"},
			snippets.Equation{Lines: []funcs.Fragment{funcs.TeX("x")}},
		},
	}
	source := written(t, snippets.Config{}, doc)
	contains(t, source, map[string]int{`\usepackage[hidelinks,unicode]{hyperref}` + "\n" + `\usepackage{cleveref}`: 1, "Requires": 0})
	for _, engine := range textest.Engines {
		r := textest.Build(t, engine, source)
		r.Shows(t, "R&D report", "A&B 2.5", "Head line", "2 of 2", "section 2")
		contains(t, r.Log, map[string]int{"Token not allowed": 0, "headheight is too small": 0})
	}
	doc.Packages = []string{"subfig", "subcaption"}
	if _, err := doc.LaTeX(); err == nil || !strings.Contains(err.Error(), "cannot be loaded together") {
		t.Errorf("got %v", err)
	}
}

func TestHalfWidthMinipagesStandSideBySide(t *testing.T) {
	t.Parallel()
	source := must(fill(snippets.Config{}, "t", document("{article}", "", "<< minipage \"width\" \"50%\" \"left\" >>\n<< minipage \"width\" \"50%\" \"right\" >>"), nil))
	if w := textest.Build(t, "", source).Words(t); w[1].Top-w[0].Top > 3 {
		t.Errorf("got %v", w)
	}
}

func TestBabelAndBeamer(t *testing.T) {
	t.Parallel()
	const body = `<< section "Plan" >> << cref "sec:plan" >> << ref "sec:plan" >> << tikz (path (dict "options" "->") "0,0" "1,1") >>\par << . | plot >>`
	for _, language := range []string{"french", "spanish"} {
		source := must(fill(snippets.Config{}, "t", document("{article}", textest.T1+`\usepackage[`+language+`]{babel}`, body), grid(2, 2)))
		textest.Build(t, "", source).Shows(t, "section 1 1")
	}
	source := must(fill(snippets.Config{}, "t", document("{beamer}", textest.T1, `\begin{frame}<< verbatim . >>\end{frame}`), "a_1\n\n  \\end{frame}"))
	textest.Build(t, "", source).Shows(t, `a_1 \end{frame}`)
}

func TestDeepNestingIsRefused(t *testing.T) {
	for _, text := range []string{strings.Repeat("<< if 1 >>", 20_000), "<< if 1 >>" + strings.Repeat("<< else if 1 >>", 20_000)} {
		if _, err := snippets.Parse("t", text); err == nil || !strings.Contains(err.Error(), "limit on blocks") {
			t.Errorf("got %v", err)
		}
	}
	must(snippets.Parse("t", strings.Repeat("<< if 1 >><< else if 2 >><< end >>", 20_000)))
}

func TestBrokenLinesKeepTheirAlignment(t *testing.T) {
	t.Parallel()
	const body = `<< flushright . >> << minipage "align" "r" . >> \begin{flushright}<< . >>\end{flushright} {\raggedleft << . >>\par}`
	words := textest.Build(t, "", must(fill(snippets.Config{}, "t", document("{article}", `\pagestyle{empty}`, body), "long-winded\nshort"))).Words(t)
	for _, w := range words {
		if len(words) != 8 || math.Abs(w.Right-words[0].Right) > 1 {
			t.Fatalf("got %v", words)
		}
	}
}

func TestZeroFragmentsDoNotPanic(t *testing.T) {
	for _, f := range []funcs.Fragment{
		snippets.Table{}, snippets.Plot{}, snippets.Section{}, snippets.Reference{}, snippets.Link{}, snippets.Footnote{}, snippets.Styled{},
		snippets.Verbatim{}, snippets.Command{}, snippets.Environment{}, snippets.Minipage{}, snippets.Columns{}, snippets.Space{},
		snippets.TextBlock{}, snippets.Frame{}, snippets.List{}, snippets.Math{}, snippets.Equation{}, snippets.Matrix{}, snippets.Vector{},
		snippets.Image{}, snippets.Figure{}, snippets.TikZ{}, snippets.Node{}, snippets.Path{}, snippets.Macros{}, snippets.DefineColor{},
		snippets.SetLength{}, snippets.ColumnType{}, snippets.PageStyle{}, snippets.Document{}, snippets.Quantity{}, snippets.QuantityRange{},
		snippets.Unit{}, snippets.Cell{}, snippets.Inline{nil}, snippets.Blocks{nil},
	} {
		if tex, err := f.LaTeX(); err != nil && (tex != "" || strings.Contains(err.Error(), "runtime error")) {
			t.Errorf("%T: got %q, %v", f, tex, err)
		}
	}
}

func BenchmarkRange(b *testing.B) {
	values := make([]map[string]any, 100_000)
	for i := range values {
		values[i] = map[string]any{"name": fmt.Sprint("run_", i)}
	}
	const text = "<< range . >><< .name >>\n<< end >>"
	for name, t := range map[string]interface{ Execute(io.Writer, any) error }{
		"snip": must(snippets.Parse("t", text)), "text/template": template.Must(template.New("").Delims("<<", ">>").Parse(text)),
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if err := t.Execute(new(strings.Builder), values); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
