package pdf

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"image/png"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/texsnip/snip/internal/testkit/textest"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func article(preamble, body string) []byte {
	return []byte("\\documentclass{article}\n" + preamble + "\n\\begin{document}\n" + body + "\n\\end{document}\n")
}

func folder(t *testing.T, files map[string]string) string {
	t.Helper()
	dir := t.TempDir()
	for name, text := range files {
		path := filepath.Join(dir, name)
		must(t, os.MkdirAll(filepath.Dir(path), 0o777))
		must(t, os.WriteFile(path, []byte(text), 0o666))
	}
	return dir
}

func listing(t *testing.T, dir string) []string {
	t.Helper()
	var names []string
	must(t, fs.WalkDir(os.DirFS(dir), ".", func(path string, _ fs.DirEntry, err error) error {
		names = append(names, path)
		return err
	}))
	return names
}

func shows(t *testing.T, pdf []byte, texts ...string) {
	t.Helper()
	cmd := exec.Command("pdftotext", "-raw", "-", "-")
	cmd.Stdin = bytes.NewReader(pdf)
	out, err := cmd.Output()
	must(t, err)
	textest.Result{Text: string(out)}.Shows(t, texts...)
}

// only leaves just these programs on the path, and returns its one folder.
func only(t *testing.T, programs ...string) string {
	t.Helper()
	if runtime.GOOS == "windows" {
		t.Skip("TeX does not run through links here")
	}
	textest.Need(t, programs...)
	bin := t.TempDir()
	for _, p := range programs {
		path, err := exec.LookPath(p)
		must(t, err)
		must(t, os.Symlink(path, filepath.Join(bin, p)))
	}
	t.Setenv("PATH", bin)
	return bin
}

// bothWays runs test with latexmk and without, and checks that it cleans up.
func bothWays(t *testing.T, test func(t *testing.T)) {
	for _, way := range []string{"latexmk", "rerun"} {
		t.Run(way, func(t *testing.T) {
			textest.Need(t, "pdflatex", "pdftotext", "bibtex", "makeindex")
			if way == "rerun" {
				only(t, "pdflatex", "pdftotext", "bibtex", "makeindex")
			} else {
				textest.Need(t, "latexmk")
			}
			temp := filepath.Join(t.TempDir(), "my temp")
			must(t, os.Mkdir(temp, 0o777))
			t.Setenv("TMPDIR", temp)
			test(t)
			if left := listing(t, temp); len(left) > 1 {
				t.Errorf("left behind: %v", left)
			}
		})
	}
}

func TestOwnFiles(t *testing.T) {
	top := folder(t, map[string]string{
		"refs.bib":                 `@misc{a, author={Ada}, title={Notes}, year=1843}`,
		"above.tex":                `Above.`,
		"my paper/own.sty":         `\newcommand\own{Own.}`,
		"my paper/here.tex":        `Here. \include{deep/er/two}`,
		"my paper/parts/one.tex":   `\section{One}\label{one}\cite{a}\index{term}`,
		"my paper/deep/er/two.tex": `Two. \bibliographystyle{plain}\bibliography{../refs}`,
		"my paper/latexmkrc":       `die "an rc file was read";`,
		"my paper/.latexmkrc":      `die "an rc file was read";`,
	})
	before := listing(t, top)
	bothWays(t, func(t *testing.T) {
		var last [2]int
		o := Options{
			Dir:      filepath.Join(top, "my paper"),
			Warn:     func(m string) { t.Error(m) },
			Progress: func(pass, page int) { last = [2]int{pass, page} },
		}
		out, err := o.Build(t.Context(), article(`\usepackage{own,makeidx}\makeindex`,
			`\tableofcontents\own\input{../above} See \ref{one}. Shell \the\pdfshellescape.
			\include{parts/one}\input{./here}\printindex`))
		must(t, err)
		shows(t, out, "1 One 2", "Own. Above. See 1. Shell 0.", "[1] Ada. Notes, 1843.", "Here.", "Two.", "term, 2")
		if last[0] < 3 || last[1] != 5 {
			t.Errorf("progress ended at pass %d, page %d", last[0], last[1])
		}
		if diff := cmp.Diff(before, listing(t, top)); diff != "" {
			t.Error(diff)
		}
	})
}

func TestEachEngineWithoutLatexmk(t *testing.T) {
	only(t, "pdflatex", "xelatex", "lualatex", "xdvipdfmx", "bibtex", "pdftotext", "sh")
	source := article(`\usepackage{longtable}
\begin{filecontents*}{made.tex}
Made.
\end{filecontents*}
\begin{filecontents*}{refs.bib}
@misc{a, author={Ada}, title={Notes}, year=1843}
\end{filecontents*}`, `\input{made} See \ref{tab} and \cite{a}.
\begin{longtable}{ll}\caption{Trees}\label{tab}\\ Tree & Height \endhead Rowan & 8.5\end{longtable}
\bibliographystyle{plain}\bibliography{refs}`)
	for _, engine := range textest.Engines {
		t.Run(engine, func(t *testing.T) {
			o := Options{
				Engine:    engine,
				Generated: func(int) bool { return true },
				Warn:      func(m string) { t.Error(m) },
			}
			out, err := o.Build(t.Context(), source)
			must(t, err)
			shows(t, out, "Made. See 1 and [1].", "Rowan 8.5", "[1] Ada. Notes, 1843.")
		})
	}
}

func TestOnePassIsEnough(t *testing.T) {
	only(t, "pdflatex") // latexmk always makes a second
	var calls [][2]int
	o := Options{Progress: func(pass, page int) { calls = append(calls, [2]int{pass, page}) }}
	_, err := o.Build(t.Context(), article("", `a\newpage b`))
	must(t, err)
	if diff := cmp.Diff([][2]int{{1, 0}, {1, 1}, {1, 2}}, calls); diff != "" {
		t.Error(diff)
	}
}

func TestBibliographyErrors(t *testing.T) {
	dir := folder(t, map[string]string{"bad.bib": "@misc{a,\n title={T}\n year=1}"})
	bothWays(t, func(t *testing.T) {
		for name, want := range map[string]string{
			"bad":  filepath.Join(dir, "bad.bib") + ":3: bibtex: I was expecting",
			"none": "bibtex: I couldn't open database file none.bib",
		} {
			_, err := Options{Dir: dir}.Build(t.Context(), article("", `\cite{a}\bibliographystyle{plain}\bibliography{`+name+`}`))
			if err == nil || !strings.HasPrefix(err.Error(), want) {
				t.Errorf("got %v, want %s", err, want)
			}
		}
	})
}

func TestRunsUntilTheLogAsksNoMore(t *testing.T) {
	// Lua counts the passes by folders, which latexmk does not look at.
	source := article("", `\directlua{
		local passes = 1
		while lfs.attributes(os.getenv("TEXMFOUTPUT") .. "/" .. passes) do passes = passes + 1 end
		lfs.mkdir(tostring(passes))
		tex.print("Pass " .. passes .. ".")
		if passes < 4 then texio.write_nl("Package longtable Warning: Table widths have changed. Rerun LaTeX.") end}`)
	build := func(t *testing.T) {
		out, err := Build(t.Context(), source)
		must(t, err)
		shows(t, out, "Pass 4.")
	}
	t.Run("latexmk", func(t *testing.T) {
		textest.Need(t, "latexmk", "lualatex", "pdftotext")
		build(t)
	})
	t.Run("rerun", func(t *testing.T) {
		only(t, "lualatex", "pdftotext")
		build(t)
	})
}

func TestReferencesThatNeverSettle(t *testing.T) {
	only(t, "pdflatex")
	var warnings []string
	o := Options{Warn: func(m string) { warnings = append(warnings, m) }}
	_, err := o.Build(t.Context(), article(`\makeatletter\def\n{0}`, `a\immediate\write\@auxout{\gdef\string\n{\n0}}`))
	must(t, err)
	if len(warnings) != 1 || !strings.Contains(warnings[0], "not settled") {
		t.Errorf("got %q", warnings)
	}
}

func TestErrors(t *testing.T) {
	textest.Need(t, textest.Engines...)
	dir := folder(t, map[string]string{"sub/bad.tex": "ok\n$x"})
	for _, c := range []struct{ engine, preamble, body, want string }{
		{"", "", "a\nb \\oops c", "in.tmpl:105: undefined command \\oops\n  b \\oops c"},
		{"xelatex", "", "\\textbf{a\n\\oops\n}", "in.tmpl:105: undefined command \\oops\n  \\oops"},
		{"", "\\usepackage{nosuchpkg}\n\n", "", "in.tmpl:102: the package nosuchpkg is not installed; install"},
		{"", `\usepackage{graphicx}`, `\includegraphics{none.png}`, "in.tmpl:104: cannot find the file none.png"},
		{"", "", `\input{sub/bad}_a_b`, "in.tmpl:104: Double subscript"},
		{"", "", "α", "in.tmpl:104: Unicode character α (U+03B1) not set up for use with LaTeX; use lualatex"},
		{"", "", `\textbf{a`, `File ended while scanning use of \textbf ; a closing brace is missing`},
		{"", "", "", "the document has no pages"},
		{"pdflatex", `\usepackage{fontspec}`, "a", "in.tmpl:102: the package fontspec needs the engine"},
		{"lualatex", `\usepackage{fontspec}\setmainfont{nosuchfont.otf}`, "a", `in.tmpl:102: the font "nosuchfont" is not installed`},
		{"lualatex", "", `\directlua{error("boom")}`, "in.tmpl:104: [\\directlua]:1: boom"},
		{"tex", "", "", `unknown engine "tex"; use pdflatex, xelatex or lualatex`},
	} {
		t.Run("", func(t *testing.T) {
			t.Parallel()
			o := Options{Engine: c.engine, Dir: dir, Locate: func(line int) (string, int) { return "in.tmpl", 100 + line }}
			_, err := o.Build(t.Context(), article(c.preamble, c.body))
			e, ok := errors.AsType[*Error](err)
			if !ok || !strings.HasPrefix(e.Error(), c.want) || strings.Count(e.Error(), "\n") > 3 {
				t.Errorf("got %v\nwant %s", err, c.want)
			}
		})
	}
}

func TestErrorInAnInput(t *testing.T) {
	textest.Need(t, "pdflatex")
	dir := folder(t, map[string]string{"sub/bad.tex": "ok\na & b"})
	_, err := Options{Dir: dir}.Build(t.Context(), article("", `\input{sub/bad}`))
	if e, ok := errors.AsType[*Error](err); !ok || e.File != filepath.Join(dir, "sub", "bad.tex") || e.Line != 2 {
		t.Errorf("got %v", err)
	}
}

func TestMissingPrograms(t *testing.T) {
	only(t)
	_, err := Options{Engine: "xelatex"}.Build(t.Context(), article("", "a"))
	if !errors.Is(err, exec.ErrNotFound) || !strings.Contains(err.Error(), "texlive-xetex") {
		t.Errorf("got %v", err)
	}
	if _, err := (Options{}).Preview(t.Context(), article("", "a")); !strings.Contains(fmt.Sprint(err), "Poppler") {
		t.Errorf("got %v", err)
	}
}

func TestLatexmkThatCannotRun(t *testing.T) {
	bin := only(t, "pdflatex", "pdftotext")
	must(t, os.WriteFile(filepath.Join(bin, "latexmk"), []byte("#!/bin/sh\nexit 1\n"), 0o777))
	out, err := Build(t.Context(), article("", "built"))
	must(t, err)
	shows(t, out, "built")
}

func TestBiber(t *testing.T) {
	bin := only(t, "pdflatex", "pdftotext")
	source := article(`\newwrite\f\immediate\openout\f=\jobname.bcf\immediate\write\f{keys}`, `a \InputIfFileExists{\jobname.bbl}{}{}`)
	if _, err := Build(t.Context(), source); !strings.Contains(fmt.Sprint(err), "tlmgr install biber") {
		t.Errorf("got %v", err)
	}
	must(t, os.WriteFile(filepath.Join(bin, "biber"), []byte("#!/bin/sh\necho sorted >\"${3%.bcf}.bbl\"\n"), 0o777))
	out, err := Build(t.Context(), source)
	must(t, err)
	shows(t, out, "a sorted")
}

func TestWarnings(t *testing.T) {
	textest.Need(t, textest.Engines...)
	for _, engine := range []string{"xelatex", "lualatex"} {
		var got []string
		o := Options{Engine: engine, Warn: func(m string) { got = append(got, m) }}
		_, err := o.Build(t.Context(), article("", "Ж Ж\n\\ref{no}\n\\cite{body}"))
		must(t, err)
		slices.Sort(got)
		if diff := cmp.Diff([]string{
			"line 4 of the LaTeX: Ж (U+0416) is missing from the page, as the font lmroman10-regular lacks it",
			`line 5 of the LaTeX: undefined reference "no"`,
			`line 6 of the LaTeX: undefined citation "body"`,
		}, got); diff != "" {
			t.Error(engine, diff)
		}
	}
}

func TestClassThatNeedsFontspec(t *testing.T) {
	textest.Need(t, "pdflatex", "lualatex", "pdftotext")
	t.Parallel()
	dir := folder(t, map[string]string{"house.sty": `\RequirePackage{fontspec}`})
	out, err := Options{Dir: dir}.Build(t.Context(), article(`\usepackage{house}`, "built"))
	must(t, err)
	shows(t, out, "built")
}

func TestSameBytes(t *testing.T) {
	textest.Need(t, textest.Engines...)
	t.Setenv("SOURCE_DATE_EPOCH", "1000000000")
	for _, engine := range textest.Engines {
		a, err := Options{Engine: engine}.Build(t.Context(), article("", `\today`))
		must(t, err)
		b, err := Options{Engine: engine}.Build(t.Context(), article("", `\today`))
		must(t, err)
		shows(t, a, "September 9, 2001")
		subsetsDiffer := engine == "xelatex" && textest.IsRecent(t) // see the package's comment
		if !bytes.Equal(a, b) && !subsetsDiffer {
			t.Errorf("%s: two builds differ", engine)
		}
	}
}

func TestEndlessDocument(t *testing.T) {
	source := article("", `a\newpage\loop\iftrue\repeat`)
	bothWays(t, func(t *testing.T) {
		ctx, cancel := context.WithCancel(t.Context())
		defer cancel()
		_, err := Options{Progress: func(_, _ int) { cancel() }}.Build(ctx, source)
		if !errors.Is(err, context.Canceled) {
			t.Errorf("got %v", err)
		}
		_, err = Options{Timeout: 100 * time.Millisecond}.Build(t.Context(), source)
		if !errors.Is(err, context.DeadlineExceeded) || !strings.Contains(err.Error(), "time limit (100ms)") {
			t.Errorf("got %v", err)
		}
	})
}

func TestPreview(t *testing.T) {
	textest.Need(t, "pdflatex", "pdftoppm")
	t.Parallel()
	for _, c := range []struct{ pages, shown, warnings int }{{1, 1, 0}, {12, previewPages, 1}} {
		warnings := 0
		out, err := Options{Warn: func(string) { warnings++ }}.Preview(t.Context(),
			article(`\usepackage[papersize={3in,2in},margin=0.2in]{geometry}\pagestyle{empty}`,
				strings.Repeat(`\rule{1in}{0.5in}\newpage`, c.pages)))
		must(t, err)
		img, err := png.Decode(bytes.NewReader(out))
		must(t, err)
		size := img.Bounds().Size()
		dx, dy := size.X-2*previewMargin-previewDPI, size.Y/c.shown-2*previewMargin-previewDPI/2
		if dx*dx > 4 || dy*dy > 4 || warnings != c.warnings {
			t.Errorf("%d pages: size %v, %d warnings", c.pages, size, warnings)
		}
		if r, _, _, _ := img.At(size.X/2, size.Y-2*previewMargin).RGBA(); r != 0 {
			t.Error("the last rule is not there")
		}
	}
}

func TestGlossaries(t *testing.T) {
	bothWays(t, func(t *testing.T) {
		out, err := Options{Warn: func(m string) { t.Error(m) }}.Build(t.Context(), article(
			`\usepackage[acronym]{glossaries}\usepackage{nomencl}\makenomenclature\makeglossaries
			\newglossaryentry{a}{name=apple,description=a fruit}\newacronym{b}{BB}{big bell}`,
			`\gls{a} \gls{b}\nomenclature{c}{speed of light}\printglossaries\printnomenclature`))
		must(t, err)
		shows(t, out, "apple a fruit", "BB big bell", "c speed of light")
	})
}

func TestOmissions(t *testing.T) {
	textest.Need(t, "pdflatex")
	var warnings string
	o := Options{
		Dir:  folder(t, map[string]string{"fig.eps": "%!PS-Adobe-3.0 EPSF-3.0\n%%BoundingBox: 0 0 20 20\n"}),
		Warn: func(m string) { warnings += m + "\n" },
	}
	_, err := o.Build(t.Context(), article(`\usepackage{graphicx}\usepackage[xindy]{glossaries}\makeglossaries`, `\includegraphics{fig.eps}`))
	// Since 2024, TeX stops there, where it used to set a box.
	isRefused := strings.Contains(fmt.Sprint(err), "line 4 of the LaTeX: cannot convert fig.eps")
	if !isRefused && !strings.Contains(warnings, "line 4 of the LaTeX: the page has a box in place of fig.eps") {
		t.Errorf("got %q, %v", warnings, err)
	}
	_, err = o.Build(t.Context(), article(`\usepackage[xindy]{glossaries}\makeglossaries`, "text"))
	if must(t, err); !strings.Contains(warnings, "needs xindy") {
		t.Errorf("got %q", warnings)
	}
	_, err = o.Build(t.Context(), article(`\usepackage{graphicx}`, `\includegraphics{fig}`))
	if said := fmt.Sprint(err); !strings.Contains(said, "cannot use fig.eps") && !strings.Contains(said, "cannot convert fig.eps") {
		t.Errorf("got %v", err)
	}
}

func TestLuaWritesOnlyToTheTemporaryFolder(t *testing.T) {
	textest.Need(t, "lualatex", "pdftotext")
	dir := folder(t, map[string]string{"mine.tex": "Mine."})
	temp := filepath.Join(t.TempDir(), "my temp")
	must(t, os.Mkdir(temp, 0o777))
	t.Setenv("TMPDIR", temp)
	out, err := Options{Dir: dir}.Build(t.Context(), article(`\usepackage{fontspec}`, `\directlua{
		local mine = lfs.currentdir() .. "/mine.tex"
		local f = io.open("made.tex", "w") f:write("Made.") f:close()
		tex.print(io.open("made.tex"):read("a"))
		assert(not io.open(mine, "w") and not io.open("../up.tex", "a") and not pcall(io.output, mine))
		os.remove("mine.tex") os.remove(mine) os.rename(mine, "moved.tex") lfs.mkdir("new")
		assert(not socket)
		} \input{made}\input{mine}`))
	must(t, err)
	shows(t, out, "Made. Made. Mine.")
	if diff := cmp.Diff([]string{".", "mine.tex"}, listing(t, dir)); diff != "" {
		t.Error(diff)
	}
}

// luaotfload keeps the image of an emoji in a scratch file or, in newer versions, a scratch folder.
func TestLuaScratchFiles(t *testing.T) {
	only(t, "lualatex", "pdftotext")
	o := Options{Warn: func(m string) { t.Error(m) }}
	out, err := o.Build(t.Context(), article("", `Kept.\directlua{
		local function fill(path) assert(io.open(path, "wb")):write("x"):close() end
		local removed, left = os.tmpname(), os.tmpname()
		fill(removed) fill(left)
		assert(os.remove(removed))
		local folder = os.tmpdir()
		fill(folder .. "/1.png")
		for name in lfs.dir(folder) do
			if not (name == "." or name == "..") then assert(os.remove(folder .. "/" .. name)) end
		end
		assert(lfs.rmdir(folder))
		assert(io.open(left))}`))
	must(t, err)
	shows(t, out, "Kept.")
}
