package pdf

import (
	"io"
	"strings"
	"testing"
	"unicode/utf8"
)

func TestChooseEngine(t *testing.T) {
	for source, want := range map[string]string{
		"":                                      pdflatex,
		"% !TeX program = xelatex\n":            xelatex,
		"\uFEFF%!TEX TS-program=LuaLaTeXmk\r\n": lualatex,
		"a\n  % !TeX program = xelatex":         xelatex,
		"% !TeX program = pdflatex\n\\usepackage{fontspec}":                         pdflatex,
		"% !TeX program = latexmk\n\\directlua{}":                                   lualatex,
		"% !TeX program = context":                                                  "",
		"\\usepackage[a]{b,% c\n unicode-math}":                                     lualatex,
		`\usepackage{fontspec}\usepackage{xeCJK}`:                                   xelatex,
		`% \usepackage{fontspec}`:                                                   pdflatex,
		`5\% \directlua{}`:                                                          lualatex,
		`\verb|\directlua|`:                                                         pdflatex,
		"\\begin{verbatim}\n% !TeX program = xelatex\n\\directlua\n\\end{verbatim}": pdflatex,
	} {
		if got, _, err := (&job{source: source}).chooseEngine(); got != want || (err != nil) != (want == "") {
			t.Errorf("%q: got %q, %v; want %q", source, got, err, want)
		}
	}
}

func TestAsksRerun(t *testing.T) {
	for line, want := range map[string]bool{
		"Package longtable Warning: Table widths have changed. Rerun LaTeX.":        true,
		"LaTeX Warning: Label(s) may have changed. Rerun to get cross-references.":  true,
		"(rerunfilecheck)                Rerun to get outlines right":               true,
		"Package: rerunfilecheck 2022-07-10 v1.10 Rerun checks for auxiliary files": false,
		`[]\OT1/cmr/m/n/10 Rerun to get the second sample`:                          false,
	} {
		if got := asksRerun().MatchString("first\n" + line); got != want {
			t.Errorf("%s: got %v", line, got)
		}
	}
}

func TestTextOfABoxIsNoError(t *testing.T) {
	log := "Overfull \\hbox (9pt too wide)\n! in a.c:1: text\n\nC:/a b/c.tex:7: Real.\nl.7 x\n"
	if f, _ := firstFault(log); f.file != "C:/a b/c.tex" || f.line != 7 || f.message != "Real." {
		t.Errorf("got %+v", f)
	}
}

func FuzzLog(f *testing.F) {
	f.Add("./snip-document.tex:2: Undefined control sequence.\n<argument> \\x \n   y\nl.2 a \\x\n     b\n", "a\na \\x b")
	f.Add("! LaTeX Error: File `a.sty' not found.\n\n/t/b.sty:1: Emergency stop.\nl.1 \\b\n", `\usepackage{b}`)
	f.Add("Runaway argument?\n{a\n! Package p Error: a\n(p)   b\n", "")
	f.Add("Missing character: There is no α (U+03B1) in font [a]:b!\nLaTeX2e <\n[1] [2{a}]", "α")
	f.Add("LaTeX Warning: Reference `a' on page 1 undefined on input line 1.\n", `\ref{a}`)
	f.Fuzz(func(t *testing.T, log, source string) {
		j := &job{source: source, temp: "/temp", engine: pdflatex}
		j.console.reset(func(error) {})
		j.console.progress = func(pass, page int) {
			if pass < 1 || page < 0 {
				t.Errorf("pass %d, page %d", pass, page)
			}
		}
		_, _ = io.WriteString(&j.console, log)
		text := j.explain(io.EOF, log).Error()
		if strings.Count(text, "\n") > 4 || utf8.RuneCountInString(text) > 2000+len(log) {
			t.Errorf("not a few lines: %q", text)
		}
		if warnings := j.warnings(log); len(warnings) > maxWarnings+1 {
			t.Errorf("%d warnings", len(warnings))
		}
	})
}
