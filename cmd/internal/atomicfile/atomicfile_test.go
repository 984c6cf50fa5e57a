package atomicfile

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/texsnip/snip/internal/testkit/fixture"
)

type files = map[string]string

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// expect checks every regular file below the folder, so also for leftovers.
func expect(t *testing.T, want files) {
	t.Helper()
	got := files{}
	must(t, filepath.WalkDir(".", func(path string, d os.DirEntry, err error) error {
		if err != nil || !d.Type().IsRegular() {
			return err
		}
		b, err := os.ReadFile(path)
		got[filepath.ToSlash(path)] = string(b)
		return err
	}))
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func text(s string) func(io.Writer) error { return Bytes([]byte(s)) }

func TestWrite(t *testing.T) {
	long := strings.Repeat("n", 250)
	fixture.Enter(t, files{"a": "old and long"})
	must(t, Write("a", text("new")))
	must(t, Write(long, text("")))
	expect(t, files{"a": "new", long: ""})
}

func TestFailedFillChangesNothing(t *testing.T) {
	fixture.Enter(t, files{"a": "old"})
	for _, name := range []string{"a", "b"} {
		err := Write(name, func(w io.Writer) error {
			must(t, Bytes(make([]byte, 1<<20))(w))
			return io.ErrNoProgress
		})
		if !errors.Is(err, io.ErrNoProgress) {
			t.Errorf("got %v", err)
		}
	}
	expect(t, files{"a": "old"})
}

func TestRefusals(t *testing.T) {
	fixture.Enter(t, files{"locked": "old", "dir/a": ""})
	must(t, os.Chmod("locked", 0o444))
	for path, want := range map[string]string{
		"locked": "locked: cannot write: the file is read-only",
		"dir":    "dir: cannot write: it is a folder",
		"no/a":   "no/a: cannot write: its folder does not exist",
	} {
		if err := Write(path, text("new")); err == nil || err.Error() != want {
			t.Errorf("got %v, want %s", err, want)
		}
	}
	expect(t, files{"locked": "old", "dir/a": ""})
}

func TestReplace(t *testing.T) {
	edits := []Edit{{"a", []byte("1"), []byte("one")}, {"b", []byte("2"), []byte("two")}}
	t.Run("all", func(t *testing.T) {
		fixture.Enter(t, files{"a": "1", "b": "2"})
		must(t, Replace(edits...))
		expect(t, files{"a": "one", "b": "two"})
	})
	for name, content := range map[string]files{"saved": {"a": "1", "b": "3"}, "deleted": {"a": "1"}} {
		t.Run(name, func(t *testing.T) {
			fixture.Enter(t, content)
			if err := Replace(edits...); !errors.Is(err, ErrChanged) {
				t.Errorf("got %v", err)
			}
			expect(t, content)
		})
	}
	t.Run("saved between two renames", func(t *testing.T) {
		fixture.Enter(t, files{"a": "1", "b": "2"})
		err := replace(edits, func(s *staged) error {
			must(t, os.WriteFile("b", []byte("3"), 0o666))
			return s.commit()
		})
		if !errors.Is(err, ErrChanged) {
			t.Errorf("got %v", err)
		}
		expect(t, files{"a": "1", "b": "3"})
	})
}

// startSave writes the first half of the file a, as an editor that saves in place does.
func startSave(t *testing.T) *os.File {
	t.Helper()
	fixture.Enter(t, nil)
	editor, err := os.Create("a")
	must(t, err)
	t.Cleanup(func() { editor.Close() })
	_, err = editor.WriteString("first")
	must(t, err)
	return editor
}

func TestSaveInProgressIsKept(t *testing.T) {
	editor := startSave(t)
	saved := make(chan error)
	time.AfterFunc(50*time.Millisecond, func() {
		_, err := editor.WriteString(" second")
		saved <- errors.Join(err, editor.Close())
	})
	if err := Replace(Edit{"a", []byte("first"), []byte("new")}); !errors.Is(err, ErrChanged) {
		t.Errorf("got %v", err)
	}
	must(t, <-saved)
	expect(t, files{"a": "first second"})
}

func TestHardLinksStay(t *testing.T) {
	fixture.Enter(t, files{"a": "old"})
	must(t, os.Link("a", "b"))
	must(t, Replace(Edit{"a", []byte("old"), []byte("new and longer")}))
	expect(t, files{"a": "new and longer", "b": "new and longer"})
	must(t, Write("b", text("short")))
	expect(t, files{"a": "short", "b": "short"})
}
