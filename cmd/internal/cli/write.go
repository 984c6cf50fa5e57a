package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/texsnip/snip/cmd/internal/atomicfile"
	"github.com/texsnip/snip/internal/file/infile"
)

var errInterrupted = errors.New("interrupted")

// An outputFile is what an option asks to have written.
type outputFile struct {
	path string
	kind fileKind
	fill func(io.Writer) error
}

// write is the one way by which an output reaches a file.
func (a *app) write(ctx context.Context, out outputFile) error {
	if _, ok := atomicfile.Resolve(out.path); !ok {
		return atomicfile.Write(out.path, out.fill) // a stream, which has nothing to lose
	}
	if err := a.checkOutput(out); err != nil {
		return err
	}
	ctx, stop := interruptible(ctx) // so that the temporary file is removed
	defer stop()
	return atomicfile.Write(out.path, func(w io.Writer) error {
		done := make(chan error, 1)
		go func() { done <- out.fill(w) }()
		select {
		case <-ctx.Done():
			return fmt.Errorf("%s: %w", out.path, errInterrupted)
		case err := <-done:
			if err != nil {
				return err
			}
			return a.checkNotRead(out.path) // a template loads its files as it is filled
		}
	})
}

// checkOutput fails if writing would destroy something. A job of several files
// calls it for each before it writes the first.
func (a *app) checkOutput(out outputFile) error {
	if err := a.checkNotRead(out.path); err != nil {
		return err
	}
	if out.kind != ruleFile && isSamePath(out.path, a.output.deps) {
		return usagef("%s cannot hold both the output and the rule of --deps", out.path)
	}
	return a.checkKind(out)
}

// checkNotRead fails if the job has read the file. As the rule of --deps is
// written last, its file is checked along with every other.
func (a *app) checkNotRead(path string) error {
	for _, path := range []string{path, a.output.deps} {
		if a.wasRead(path) {
			return fmt.Errorf("%s: the output would replace one of its own inputs", path)
		}
	}
	return nil
}

func (a *app) wasRead(path string) bool {
	info, err := os.Stat(path)
	if err != nil || !info.Mode().IsRegular() {
		return false
	}
	isSame := func(other fs.FileInfo, err error) bool { return err == nil && os.SameFile(info, other) }
	if stdin, ok := a.stdin.(*os.File); ok && a.readStdin && isSame(stdin.Stat()) {
		return true
	}
	a.mu.Lock()
	defer a.mu.Unlock()
	return slices.ContainsFunc(a.read.paths, func(input string) bool { return isSame(os.Stat(input)) })
}

// isSamePath reports whether two paths lead to one file, which need not exist yet.
func isSamePath(a, b string) bool {
	return a != "" && b != "" && realPath(a) == realPath(b)
}

// realPath returns an absolute path without links, as far as it can.
func realPath(path string) string {
	if abs, err := filepath.Abs(path); err == nil {
		path = abs
	}
	if target, err := filepath.EvalSymlinks(path); err == nil {
		return target
	}
	if target, ok := atomicfile.Resolve(path); ok {
		return target
	}
	return path
}

// A newFile is one to be written.
type newFile struct {
	path string
	data []byte
}

// writeAll writes files that have been checked, with their folders. A signal waits for it.
func writeAll(ctx context.Context, files []newFile) error {
	_, stop := interruptible(ctx)
	defer stop()
	for _, f := range files {
		if err := os.MkdirAll(filepath.Dir(f.path), 0o777); err != nil {
			return fmt.Errorf("%s: %w", filepath.Dir(f.path), infile.WithoutPath(err))
		}
		if err := atomicfile.Write(f.path, atomicfile.Bytes(f.data)); err != nil {
			return err
		}
	}
	return nil
}
