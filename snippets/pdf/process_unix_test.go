//go:build unix

package pdf

import (
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"syscall"
	"testing"
)

func TestCancellationEndsChildren(t *testing.T) {
	j := &job{Options: Options{Dir: t.TempDir()}, temp: t.TempDir()}
	must(t, syscall.Mkfifo(filepath.Join(j.Dir, "pipe"), 0o600))
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	done := make(chan error)
	go func() { done <- j.run(ctx, "sh", "-c", "(sleep 60; echo survived) >pipe & wait") }()
	pipe, err := os.Open(filepath.Join(j.Dir, "pipe")) // returns once the child has its end
	must(t, err)
	defer pipe.Close()
	cancel()
	if said, _ := io.ReadAll(pipe); len(said) > 0 {
		t.Errorf("the child %s", said)
	}
	if err := <-done; !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
