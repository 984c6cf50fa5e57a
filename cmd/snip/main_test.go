package main

import (
	"flag"
	"os"
	"os/exec"
	"regexp"
	"testing"
	"time"

	"github.com/rogpeppe/go-internal/testscript"
)

var update = flag.Bool("update", false, "rewrite the expected output in the scripts")

func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"snip": main}) }

func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir:           "../../testdata/script",
		UpdateScripts: *update,
		Cmds:          map[string]func(*testscript.TestScript, bool, []string){"status": status, "await": await, "needtex": needTeX},
		Setup: func(e *testscript.Env) error {
			e.Setenv("HOME", e.WorkDir) // lualatex needs a cache to write to
			e.Setenv("GORACE", "atexit_sleep_ms=0")
			return nil
		},
	})
}

// status N ARGS runs snip, which must exit with N.
func status(ts *testscript.TestScript, _ bool, args []string) {
	err := ts.Exec("snip", args[1:]...)
	if err == nil || err.Error() != "exit status "+args[0] {
		ts.Fatalf("got %v, want status %s", err, args[0])
	}
}

// await PATTERN FILE waits until a command in the background has written that.
func await(ts *testscript.TestScript, _ bool, args []string) {
	pattern := regexp.MustCompile(args[0])
	for range 3000 {
		if b, err := os.ReadFile(ts.MkAbs(args[1])); err == nil && pattern.Match(b) {
			return
		}
		time.Sleep(10 * time.Millisecond)
	}
	ts.Fatalf("%s never matched %s", args[1], args[0])
}

// needtex skips the rest of a script for want of TeX, or fails it in CI.
func needTeX(ts *testscript.TestScript, _ bool, _ []string) {
	for _, program := range []string{"pdflatex", "pdftotext"} {
		if _, err := exec.LookPath(program); err != nil && os.Getenv("CI") != "" {
			ts.Fatalf("%s is not installed", program)
		}
	}
}
