package watch

import (
	"context"
	"os"
	"path/filepath"
	"testing"
	"time"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Error(err)
	}
}

func save(t *testing.T, path, text string) {
	t.Helper()
	must(t, os.MkdirAll(filepath.Dir(path), 0o777))
	must(t, os.WriteFile(path, []byte(text), 0o666))
}

func link(t *testing.T, to, path string) {
	t.Helper()
	if err := os.Symlink(to, "new-link"); err != nil {
		t.Skip(err)
	}
	must(t, os.Rename("new-link", path))
}

func read(path string) string {
	b, err := os.ReadFile(path)
	if err != nil {
		return "missing"
	}
	return string(b)
}

// start watches with a job that reports what it saw. The result waits for a
// run that sees want.
func start(t *testing.T, job func() (saw string, paths []string)) func(want string) {
	t.Helper()
	runs, done := make(chan string), make(chan error)
	go func() {
		done <- Run(t.Context(), func() []string {
			saw, paths := job()
			select {
			case runs <- saw:
			case <-t.Context().Done():
			}
			return paths
		})
	}()
	t.Cleanup(func() { must(t, <-done) })
	return func(want string) {
		t.Helper()
		for stuck := time.After(time.Minute); ; {
			select {
			case saw := <-runs:
				if saw == want {
					return
				}
			case <-stuck:
				t.Fatalf("no run saw %q", want)
			}
		}
	}
}

func reading(path string) func() (string, []string) {
	return func() (string, []string) { return read(path), []string{path} }
}

func TestWaysToSave(t *testing.T) {
	t.Chdir(t.TempDir())
	sees := start(t, reading("a/b/data"))
	sees("missing")
	save(t, "a/b/data", "created")
	sees("created")
	save(t, "a/b/data", "in place")
	sees("in place")
	for _, text := range []string{"renamed", "renamed again"} {
		save(t, "a/b/data~", text)
		must(t, os.Rename("a/b/data~", "a/b/data"))
		sees(text)
	}
	must(t, os.RemoveAll("a"))
	sees("missing")
	save(t, "a/b/data", "back")
	sees("back")
}

func TestLinks(t *testing.T) {
	t.Chdir(t.TempDir())
	save(t, "one/data", "1")
	save(t, "two/data", "2")
	link(t, "one", "latest")
	link(t, "latest/data", "data")
	link(t, "loop", "loop")
	sees := start(t, func() (string, []string) { return read("data"), []string{"data", "loop"} })
	sees("1")
	save(t, "one/data", "target")
	sees("target")
	link(t, "two", "latest")
	sees("2")
	save(t, "two/data", "new target")
	sees("new target")
}

func TestFolder(t *testing.T) {
	t.Chdir(t.TempDir())
	save(t, "dir/other", "")
	sees := start(t, func() (string, []string) { return read("dir/new"), []string{"dir"} })
	sees("missing")
	for _, text := range []string{"1", "2"} {
		save(t, "dir/new", text)
		sees(text)
	}
	must(t, os.Remove("dir/new"))
	sees("missing")
}

func TestChangeDuringRunToAPathNotYetKnown(t *testing.T) {
	t.Chdir(t.TempDir())
	save(t, "data", "1")
	sees := start(t, func() (string, []string) {
		saw := read("data")
		if next, ok := map[string]string{"1": "2", "2": "3"}[saw]; ok {
			save(t, "data", next)
		}
		return saw, []string{"data"}
	})
	sees("3")
}

func TestAlarm(t *testing.T) {
	cwd, err := filepath.EvalSymlinks(t.TempDir())
	must(t, err)
	t.Chdir(cwd)
	a, err := arm([]string{"sub/data"})
	if err != nil {
		t.Fatal(err)
	}
	defer a.watcher.Close()
	save(t, "sub/data", "1")
	select {
	case <-a.rings:
	case <-time.After(time.Minute):
		t.Fatal("no ring")
	}
	if trace([]string{"sub/data"}).concerns(filepath.Join(cwd, "sub", "data.log")) {
		t.Error("a neighbour of the file rings the alarm")
	}
}

func TestOwnWritesComeToRest(t *testing.T) {
	t.Chdir(t.TempDir())
	// A loop would run some twenty times; a slow machine only runs less.
	ctx, cancel := context.WithTimeout(t.Context(), 20*quiet)
	defer cancel()
	runs := 0
	must(t, Run(ctx, func() []string {
		runs++
		save(t, "out", "same")
		return []string{"out", "."}
	}))
	if runs > 2 {
		t.Errorf("%d runs", runs)
	}
}
