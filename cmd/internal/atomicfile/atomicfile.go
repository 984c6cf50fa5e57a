// Package atomicfile replaces files so that a reader, or a process that is
// killed, sees the old content or the new and never a part of either.
//
// A replaced file keeps its permissions and, where the system allows, its
// owner. Symbolic links are written through. A file with several hard links is
// the exception: to keep them, its finished content is copied into it.
package atomicfile

import (
	"bufio"
	"crypto/rand"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// Causes of failure, besides those of the system.
var (
	ErrReadOnly = errors.New("the file is read-only")
	ErrChanged  = errors.New("the file changed after it was read; run again")

	errOpen      = errors.New("another program is still writing it; run again when that has closed the file")
	errFolder    = errors.New("it is a folder")
	errNoFolder  = errors.New("its folder does not exist")
	errIrregular = errors.New("it is not a regular file")
	errLinkLoop  = errors.New("too many levels of symbolic links")
)

// Error is a failure to write Path.
type Error struct {
	Path string // as the caller gave it
	Err  error
}

func (e *Error) Error() string { return e.Path + ": cannot write: " + e.Err.Error() }
func (e *Error) Unwrap() error { return e.Err }

// failure names path in place of the temporary file that the system names.
func failure(path string, err error) error {
	if err == nil {
		return nil
	}
	if e, ok := errors.AsType[*fs.PathError](err); ok {
		err = e.Err
	} else if e, ok := errors.AsType[*os.LinkError](err); ok {
		err = e.Err
	}
	return &Error{path, err}
}

// Write replaces the file at path with what fill writes, if fill succeeds. An
// error of fill's own is returned as it is. The writer is buffered.
//
// What cannot be replaced, such as /dev/stdout or a FIFO, is written to.
func Write(path string, fill func(io.Writer) error) error {
	t, err := find(path)
	if err != nil {
		return failure(path, err)
	}
	if t.stream {
		return t.send(fill)
	}
	s, err := t.stage(fill)
	if err != nil {
		return err
	}
	defer s.discard()
	return s.commit()
}

// Bytes returns a fill function that writes b.
func Bytes(b []byte) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := w.Write(b)
		return err
	}
}

// staged is new content that waits on disk beside its target.
type staged struct {
	target
	temp string
	keep bool // temp is the only whole copy
}

func (t target) stage(fill func(io.Writer) error) (*staged, error) {
	if err := t.writable(); err != nil {
		return nil, failure(t.path, err)
	}
	perm := fs.FileMode(0o666) // less the umask
	if t.info != nil {
		perm = 0o600 // the old file may be private
	}
	// The target's name is left out, as it may be as long as a name can be.
	s := &staged{target: t, temp: filepath.Join(filepath.Dir(t.real), ".snip-"+rand.Text()[:12]+".tmp")}
	f, err := os.OpenFile(s.temp, os.O_WRONLY|os.O_CREATE|os.O_EXCL, perm)
	if err != nil {
		return nil, failure(t.path, err)
	}
	done := false
	defer func() { // also when fill panics
		if !done {
			f.Close()
			s.discard()
		}
	}()
	if err := t.pour(f, fill); err != nil {
		return nil, err
	}
	if err := t.seal(f); err != nil {
		return nil, failure(t.path, err)
	}
	done = true
	return s, nil
}

// pour runs fill on f. A failed write is an error even if fill ignores it.
func (t target) pour(f *os.File, fill func(io.Writer) error) error {
	w := bufio.NewWriterSize(namedWriter{f, t.path}, 64<<10)
	if err := fill(w); err != nil {
		return err
	}
	return w.Flush()
}

// seal gives f the target's owner and mode, and closes it once it is on disk.
func (t target) seal(f *os.File) error {
	if t.info != nil {
		keepOwner(f, t.info)
		// Some file systems refuse every chmod, and give all files one mode.
		if now, err := f.Stat(); err != nil || now.Mode() != t.info.Mode() {
			if err := f.Chmod(t.info.Mode()); err != nil {
				return err
			}
		}
	}
	if err := f.Sync(); err != nil && !errors.Is(err, errors.ErrUnsupported) {
		return err
	}
	return f.Close()
}

func (s *staged) commit() error {
	if hasHardLinks(s.real) {
		return failure(s.path, s.overwrite())
	}
	return failure(s.path, os.Rename(s.temp, s.real))
}

// discard removes the temporary file, if commit has not moved it.
func (s *staged) discard() {
	if !s.keep {
		os.Remove(s.temp)
	}
}

type namedWriter struct {
	f    *os.File
	path string
}

func (w namedWriter) Write(b []byte) (int, error) {
	n, err := w.f.Write(b)
	return n, failure(w.path, err)
}
