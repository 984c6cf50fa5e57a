// Package textest builds LaTeX with real TeX for tests, and reads the result
// back. It shares no code with the product, so that it can judge it.
package textest

import (
	"cmp"
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"
	"time"
)

// Engines are the programs under which all output must build.
var Engines = []string{"pdflatex", "xelatex", "lualatex"}

// Need skips the test if a program is not installed, or fails it in CI.
func Need(t testing.TB, programs ...string) {
	t.Helper()
	if testing.Short() {
		t.Skip("a short run starts no other program")
	}
	for _, p := range programs {
		if _, err := exec.LookPath(p); err != nil {
			if os.Getenv("CI") != "" {
				t.Fatalf("%s is not installed", p)
			}
			t.Skipf("%s is not installed", p)
		}
	}
}

// Result is a document that was built.
type Result struct {
	Dir  string // holds doc.pdf, doc.aux and the rest
	Text string // as pdftotext reads it
	Log  string
}

var (
	programLine = regexp.MustCompile(`(?m)^% !TeX program = (\w+)`)
	requires    = regexp.MustCompile(`(?m)^% Requires: (.*)`)
	rerun       = regexp.MustCompile(`Rerun (LaTeX|to get)`)
	texError    = regexp.MustCompile(`(?m)^! (.*\n){1,8}`)
	complaint   = regexp.MustCompile(`Missing character.*|Package siunitx Warning.*\n.*|Label .* multiply defined|Reference .* undefined`)
	overflow    = regexp.MustCompile(`(?:Overfull \\[hv]box \(|Float too large for page by )([\d.]+)pt.*`)
	word        = regexp.MustCompile(`xMin="(\S+)" yMin="(\S+)" xMax="(\S+)" yMax="\S+">([^<]*)<`)
)

// Article puts a fragment into a plain article that loads the given preamble
// and what the fragment's Requires lines name.
func Article(preamble, fragment string) string {
	for _, m := range requires.FindAllStringSubmatch(fragment, -1) {
		if !strings.Contains(preamble, m[1]) {
			preamble += "\n" + m[1]
		}
	}
	return "\\documentclass{article}\n" + preamble + "\n\\begin{document}\n" + fragment + "\n\\end{document}\n"
}

// T1 is the font set-up under which pdflatex's output reads back in full.
const T1 = `\usepackage[T1]{fontenc}\usepackage{lmodern}`

// Build typesets a document beside copies of the given files. With no engine,
// it follows the document's program line. The test fails on a TeX error, a
// lost glyph, a siunitx warning, a broken reference or a visible overflow.
func Build(t testing.TB, engine, source string, files ...string) Result {
	t.Helper()
	if m := programLine.FindStringSubmatch(source); m != nil {
		engine = cmp.Or(engine, m[1])
	}
	engine = cmp.Or(engine, "pdflatex")
	Need(t, engine, "pdftotext")
	r := Result{Dir: t.TempDir()}
	r.write(t, "doc.tex", source)
	for _, f := range files {
		r.write(t, filepath.Base(f), read(t, f))
	}
	for range 3 {
		_, err := r.run(t, engine, "-interaction=batchmode", "-halt-on-error", "-no-shell-escape", "doc.tex")
		r.Log = read(t, filepath.Join(r.Dir, "doc.log"))
		if err != nil {
			t.Fatalf("%s: %v\n%s\n%.4000s", engine, err, texError.FindString(r.Log), source)
		}
		if !rerun.MatchString(r.Log) {
			break
		}
	}
	for _, m := range complaint.FindAllString(r.Log, 5) {
		if !strings.Contains(m, `"physics"`) { // siunitx always remarks on that package
			t.Errorf("%s: %s", engine, m)
		}
	}
	for _, m := range overflow.FindAllStringSubmatch(r.Log, -1) {
		if number(m[1]) > 5 {
			t.Errorf("%s: %s\n%s", engine, m[0], around(source, m[0]))
		}
	}
	r.Text = r.pdftotext(t, "-raw")
	if dir := os.Getenv("SNIP_TEST_KEEP"); dir != "" { // for a person to look at
		for _, ext := range []string{".pdf", ".tex", ".log"} {
			Result{Dir: dir}.write(t, strings.ReplaceAll(t.Name(), "/", "-")+ext, read(t, filepath.Join(r.Dir, "doc"+ext)))
		}
	}
	return r
}

// around returns the line that a message of the log ends with, under the start
// of its environment.
func around(source, message string) string {
	lines := strings.Split(source, "\n")
	n := min(int(number(message[strings.LastIndexAny(message, " -")+1:])), len(lines))
	for i := n - 1; i >= 0; i-- {
		if strings.HasPrefix(strings.TrimSpace(lines[i]), `\begin{`) {
			return lines[i] + "\n" + lines[n-1]
		}
	}
	return ""
}

// Word is a word on a page, with its edges in points from the top left.
type Word struct {
	Text             string
	Left, Right, Top float64
}

// Words returns each word of the document with its place.
func (r Result) Words(t testing.TB) []Word {
	t.Helper()
	var words []Word
	for _, m := range word.FindAllStringSubmatch(r.pdftotext(t, "-bbox"), -1) {
		words = append(words, Word{Text: m[4], Left: number(m[1]), Top: number(m[2]), Right: number(m[3])})
	}
	return words
}

// Shows fails the test unless each text is on the pages, white space aside.
func (r Result) Shows(t testing.TB, texts ...string) {
	t.Helper()
	page := Squeeze(r.Text)
	for _, s := range texts {
		if !strings.Contains(page, Squeeze(s)) {
			t.Errorf("%q is not on the pages:\n%.2000s", s, r.Text)
		}
	}
}

// Squeeze removes white space, which a PDF does not keep faithfully.
func Squeeze(s string) string { return strings.Join(strings.Fields(s), "") }

func (r Result) pdftotext(t testing.TB, mode string) string {
	t.Helper()
	out, err := r.run(t, "pdftotext", mode, "doc.pdf", "-")
	if err != nil {
		t.Fatalf("pdftotext: %v", err)
	}
	return string(out)
}

func (r Result) run(t testing.TB, name string, args ...string) ([]byte, error) {
	ctx, cancel := context.WithTimeout(t.Context(), 4*time.Minute)
	defer cancel()
	cmd := exec.CommandContext(ctx, name, args...)
	cmd.Dir = r.Dir
	return cmd.Output()
}

func (r Result) write(t testing.TB, name, text string) {
	t.Helper()
	if err := os.WriteFile(filepath.Join(r.Dir, name), []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
}

func read(t testing.TB, path string) string {
	t.Helper()
	b, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(b)
}

func number(s string) float64 {
	f, _ := strconv.ParseFloat(s, 64) // the patterns match only numbers
	return f
}

// IsRecent reports LaTeX of June 2025 or later, which can tag tables and pictures.
func IsRecent(t testing.TB) bool {
	t.Helper()
	return exec.CommandContext(t.Context(), "kpsewhich", "latex-lab-testphase-latest.sty").Run() == nil
}
