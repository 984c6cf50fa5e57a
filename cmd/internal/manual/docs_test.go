// Package manual_test holds the manual to what snip does. With -update it rewrites
// the generated pages, the output of each command, and the pictures.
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
	// A block whose paragraph ends in `name`: is a file of that name.
	block   = regexp.MustCompile("(?ms)(?:`([\\w./-]+)`:\n\n)?^```(\\w*)\n(.*?)^```$|^\\| `(snip [^`\n]*)` \\| !\\[[^\\]]*\\]\\(([^)]+)\\) \\|$")
	needTeX = regexp.MustCompile(`\.pdf|\.png|latexmk`)
	link    = regexp.MustCompile(`\]\(([^):#]+)(#[^)]*)?\)`)
)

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
	for line := range strings.Lines(text) {
		if command, ok := strings.CutPrefix(line, "$ "); ok {
			b.WriteString(line + s.run(strings.TrimSpace(command)))
		}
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
	if out := s.run("set -e; rm -r examples\n" + steps); !strings.HasSuffix(out, "\\end{tabular}\n") {
		s.t.Error(out)
	}
}

func (s shell) picture(command, path string) {
	if out := s.run(command + " -o picture.png"); out != "" {
		s.t.Errorf("%s: %s", command, out)
	} else if *update {
		must(0, os.WriteFile(path, must(os.ReadFile(filepath.Join(s.dir, "picture.png"))), 0o600))
	}
}

func TestCommandsAndTheirOutput(t *testing.T) {
	for _, page := range pages() {
		t.Run(filepath.Base(page), func(t *testing.T) {
			t.Parallel()
			s := newShell(t)
			expect(t, page, block.ReplaceAllStringFunc(string(must(os.ReadFile(page))), func(text string) string {
				switch m := block.FindStringSubmatch(text); {
				case m[4] != "":
					s.picture(m[4], filepath.Join(filepath.Dir(page), m[5]))
				case m[2] == "console":
					return strings.Replace(text, m[3], s.console(m[3]), 1)
				case m[2] == "sh" && strings.HasPrefix(m[3], "go mod init"):
					s.module(m[3])
				case m[1] != "":
					path := filepath.Join(s.dir, m[1])
					must(0, os.MkdirAll(filepath.Dir(path), 0o700))
					must(0, os.WriteFile(path, []byte(m[3]), 0o600))
				}
				return text
			}))
		})
	}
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
