// Package manual_test holds the manual to what snip does. With -update it rewrites
// the generated pages, the output of each command, the pictures, and the example paper.
package manual_test

import (
	"context"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/texsnip/snip/cmd/internal/cli"
	"github.com/texsnip/snip/internal/testkit/textest"
)

var update = flag.Bool("update", false, "rewrite the generated parts of the docs")

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

// TestMain makes the test binary serve as snip, under that name. The tests
// themselves run in the folder of the manual.
func TestMain(m *testing.M) {
	if filepath.Base(os.Args[0]) == "snip" {
		os.Exit(cli.Run(context.Background(), os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
	}
	must(0, os.Chdir("../../../docs"))
	m.Run()
}

// expect compares a file with what it should hold, or with -update rewrites it.
func expect(t *testing.T, path, want string) {
	t.Helper()
	if *update {
		must(0, os.WriteFile(path, []byte(want), 0o600))
	} else if diff := cmp.Diff(string(must(os.ReadFile(path))), want); diff != "" {
		t.Errorf("%s is out of date; go test ./cmd/internal/manual -update rewrites it:\n%s", path, diff)
	}
}

func pages() []string { return append(must(filepath.Glob("*.md")), "../README.md") }

var (
	// A block whose paragraph ends in `name`: is a file of that name. A command has
	// its picture under its block, or beside it in a table.
	block = regexp.MustCompile("(?ms)(?:`(?P<file>[\\w./-]+)`:\n\n)?^```(?P<language>\\w*)\n(?P<body>.*?)^```$(?:\n\n!\\[[^\\]]*\\]\\((?P<under>[^)]+)\\))?|^\\| `(?P<command>snip [^`\n]*)` \\| !\\[[^\\]]*\\]\\((?P<beside>[^)]+)\\) \\|$")
	// A command goes on after a backslash.
	prompt  = regexp.MustCompile(`(?m)^\$ ((?:.*\\\n)*.*)\n`)
	needTeX = regexp.MustCompile(`\.pdf|\.png|latexmk`)
	link    = regexp.MustCompile(`\]\(([^):#]+)(#[^)]*)?\)`)
)

// An example is a block of code, or a row of a table with a command and its picture.
type example struct {
	file, language, body string
	command, picture     string
	warnings             string // that the block shows under the command
}

func parseExample(page, text string) example {
	m := block.FindStringSubmatch(text)
	part := func(name string) string { return m[block.SubexpIndex(name)] }
	e := example{file: part("file"), language: part("language"), body: part("body"), command: part("command")}
	if picture := part("under") + part("beside"); picture != "" {
		e.picture = filepath.Join(filepath.Dir(page), picture)
	}
	if first := prompt.FindStringSubmatch(e.body); first != nil {
		e.command = first[1]
		e.warnings = strings.TrimPrefix(e.body, first[0])
	}
	return e
}

// A shell runs the commands of one page, in a folder of its own.
type shell struct {
	t        *testing.T
	dir, bin string
}

func newShell(t *testing.T) shell {
	s := shell{t, t.TempDir(), t.TempDir()}
	if err := os.Symlink(must(os.Executable()), filepath.Join(s.bin, "snip")); err != nil {
		t.Skip(err)
	}
	must(0, os.CopyFS(filepath.Join(s.dir, "examples"), os.DirFS("../examples")))
	return s
}

func (s shell) run(command string) string {
	if needTeX.MatchString(command) {
		textest.Need(s.t, "pdflatex", "pdftoppm", "latexmk")
	}
	if strings.HasPrefix(command, "make") {
		textest.Need(s.t, "make")
	}
	cmd := exec.CommandContext(s.t.Context(), "sh", "-c", strings.Replace(command, "go run ./cmd/snip", "snip", 1))
	cmd.Dir, cmd.Env = s.dir, append(os.Environ(), "PATH="+s.bin+string(os.PathListSeparator)+os.Getenv("PATH"), "GORACE=atexit_sleep_ms=0")
	out, err := cmd.CombinedOutput()
	if err != nil {
		return fmt.Sprintf("%s[%v]\n", out, err)
	}
	return string(out)
}

func (s shell) console(text string) string {
	var b strings.Builder
	for _, m := range prompt.FindAllStringSubmatch(text, -1) {
		b.WriteString(m[0] + s.run(m[1]))
	}
	return b.String()
}

// module follows the steps for a module of the reader's own. With snip's own
// requirements and sums in place of go mod tidy, it needs no network.
func (s shell) module(steps string) {
	top := must(filepath.Abs(".."))
	_, requirements, _ := strings.Cut(string(must(os.ReadFile("../go.mod"))), "\nrequire")
	must(0, os.WriteFile(filepath.Join(s.dir, "requirements"), []byte("require github.com/texsnip/snip v0.0.0\nrequire"+requirements), 0o600))
	steps = strings.NewReplacer("../snip", top, "go mod tidy", "cat requirements >>go.mod; cp '"+top+"/go.sum' .").Replace(steps)
	if out := s.run("set -e; rm -r examples\n" + steps); !strings.Contains(out, `It reached \qty{12.5}{\metre\per\second}.`) {
		s.t.Error(out)
	}
}

func (s shell) picture(e example) {
	if out := s.run(e.command + " -o picture.png"); out != e.warnings {
		s.t.Errorf("%s\nsays %q, but the page has %q", e.command, out, e.warnings)
	} else if *update {
		must(0, os.WriteFile(e.picture, must(os.ReadFile(filepath.Join(s.dir, "picture.png"))), 0o600))
	}
}

func TestCommandsAndTheirOutput(t *testing.T) {
	for _, page := range pages() {
		t.Run(filepath.Base(page), func(t *testing.T) {
			t.Parallel()
			s := newShell(t)
			expect(t, page, block.ReplaceAllStringFunc(string(must(os.ReadFile(page))), func(text string) string {
				switch e := parseExample(page, text); {
				case e.picture != "":
					s.picture(e)
				case e.language == "console":
					return strings.Replace(text, e.body, s.console(e.body), 1)
				case e.language == "sh" && strings.HasPrefix(e.body, "go mod init"):
					s.module(e.body)
				case e.file != "":
					path := filepath.Join(s.dir, e.file)
					must(0, os.MkdirAll(filepath.Dir(path), 0o700))
					must(0, os.WriteFile(path, []byte(e.body), 0o600))
				}
				return text
			}))
		})
	}
}

// TestGalleryOfResults holds the LaTeX behind each picture to its copy in testdata, and needs no TeX.
func TestGalleryOfResults(t *testing.T) {
	const page = "results.md"
	for _, text := range block.FindAllString(string(must(os.ReadFile(page))), -1) {
		e := parseExample(page, text)
		if e.picture == "" {
			continue
		}
		name := strings.TrimSuffix(filepath.Base(e.picture), ".png")
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			expect(t, "../cmd/internal/manual/testdata/"+name+".tex", newShell(t).run(e.command+" 2>/dev/null"))
		})
	}
}

const paper = "examples/paper/paper.tex"

func TestPaperIsCurrent(t *testing.T) {
	s := newShell(t)
	if out := s.run("snip update " + paper); out != "" && !strings.HasPrefix(out, paper+": updated") {
		t.Fatal(out)
	}
	expect(t, "../"+paper, string(must(os.ReadFile(filepath.Join(s.dir, paper)))))
}

func TestPaperBuilds(t *testing.T) {
	t.Parallel()
	built := textest.Build(t, "", string(must(os.ReadFile("../"+paper))))
	built.Shows(t,
		"accuracy of (88.9 ± 1.1)% over 3 seeds", // the prose
		"Mixup 88.9 ± 1.1% 0.308 ± 0.054",        // the table
		"Baseline Dropout Mixup",                 // the plot's legend
	)
}

func TestLinks(t *testing.T) {
	for _, page := range pages() {
		for _, m := range link.FindAllStringSubmatch(regexp.MustCompile("(?s)```.*?```|`[^`]*`").ReplaceAllString(string(must(os.ReadFile(page))), ""), -1) {
			if _, err := os.Stat(filepath.Join(filepath.Dir(page), m[1])); err != nil && !*update {
				t.Errorf("%s: %v", page, err)
			}
		}
	}
}
