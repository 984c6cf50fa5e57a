//go:build unix

package atomicfile

import (
	"fmt"
	"io"
	"os"
	"os/exec"
	"syscall"
	"testing"

	"github.com/texsnip/snip/internal/testkit/fixture"
)

// TestMain lets a test play a part in a process of its own.
func TestMain(m *testing.M) {
	var err error
	switch os.Getenv("ATOMICFILE_PART") {
	case "":
		os.Exit(m.Run())
	case "stdout":
		fmt.Print("before ")
		err = Write("/dev/stdout", text("new"))
		fmt.Print(" after")
	case "full":
		if err = syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: 100, Max: 100}); err == nil {
			err = Write("a", func(w io.Writer) error {
				_, _ = w.Write(make([]byte, 1<<20)) // a careless caller
				return nil
			})
		}
	case "killed":
		err = replace([]Edit{{"a", []byte("1"), []byte("one")}, {"b", []byte("2"), []byte("two")}},
			func(s *staged) error {
				if s.path == "b" {
					_ = syscall.Kill(os.Getpid(), syscall.SIGKILL)
					select {}
				}
				return s.commit()
			})
	}
	if err != nil {
		fmt.Print(err)
	}
}

func play(t *testing.T, part string) *exec.Cmd {
	t.Helper()
	self, err := os.Executable()
	must(t, err)
	cmd := exec.Command(self)
	cmd.Env = append(os.Environ(), "ATOMICFILE_PART="+part)
	return cmd
}

func TestModeStays(t *testing.T) {
	fixture.Enter(t, files{"a": "old"})
	for _, mode := range []os.FileMode{0o600, 0o666, 0o751} {
		must(t, os.Chmod("a", mode))
		must(t, Write("a", text("new")))
		if info, err := os.Stat("a"); err != nil || info.Mode() != mode {
			t.Errorf("mode %v: got %v, %v", mode, info, err)
		}
	}
}

func TestLinksStay(t *testing.T) {
	fixture.Enter(t, files{"x/a": "old", "x/y/keep": ""})
	for link, to := range map[string]string{
		"short": "x/y", "x/y/up": "../a", "chain": "short/up", "dangling": "short/../b", "loop": "loop",
	} {
		must(t, os.Symlink(to, link))
	}
	must(t, Write("chain", text("new")))
	must(t, Write("dangling", text("made")))
	if Write("loop", text("")) == nil {
		t.Error("a loop of links was written")
	}
	expect(t, files{"x/a": "new", "x/b": "made", "x/y/keep": ""})
}

func TestFIFO(t *testing.T) {
	fixture.Enter(t, nil)
	must(t, syscall.Mkfifo("pipe", 0o600))
	done := make(chan error)
	go func() { done <- Write("pipe", text("new")) }()
	if got, err := os.ReadFile("pipe"); string(got) != "new" {
		t.Errorf("got %q, %v", got, err)
	}
	must(t, <-done)
	expect(t, files{})
}

func TestStandardOutputInAFile(t *testing.T) {
	fixture.Enter(t, nil)
	out, err := os.Create("out")
	must(t, err)
	defer out.Close()
	cmd := play(t, "stdout")
	cmd.Stdout = out
	must(t, cmd.Run())
	expect(t, files{"out": "before new after"})
}

func TestNoRoom(t *testing.T) {
	fixture.Enter(t, files{"a": "old"})
	if got, _ := play(t, "full").Output(); string(got) != "a: cannot write: file too large" {
		t.Errorf("got %q", got)
	}
	expect(t, files{"a": "old"})
}

func TestKilledMidway(t *testing.T) {
	fixture.Enter(t, files{"a": "1", "b": "2"})
	if play(t, "killed").Run() == nil {
		t.Fatal("the process lived")
	}
	for name, want := range (files{"a": "one", "b": "2"}) {
		if got, err := os.ReadFile(name); string(got) != want {
			t.Errorf("%s holds %q, %v", name, got, err)
		}
	}
}
