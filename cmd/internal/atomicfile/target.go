package atomicfile

import (
	"cmp"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// maxLinks is the longest chain of symbolic links that is followed.
const maxLinks = 255

// target is what a path leads to.
type target struct {
	path   string      // as the caller gave it
	real   string      // without symbolic links
	info   fs.FileInfo // nil if there is no file yet
	stream bool        // it can be written to, but not replaced
}

// find follows links one by one, since the last may lead to nothing yet.
func find(path string) (target, error) {
	t := target{path: path, real: path}
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
	case err != nil:
		return t, err
	case info.IsDir():
		return t, errFolder
	default:
		t.info, t.stream = info, !info.Mode().IsRegular()
	}
	if t.stream {
		return t, nil
	}
	for range maxLinks {
		// Not filepath.Dir, which would cancel ".." against a link.
		dir, name := filepath.Split(t.real)
		dir, err := filepath.EvalSymlinks(cmp.Or(dir, "."))
		if errors.Is(err, fs.ErrNotExist) {
			return t, errNoFolder
		} else if err != nil {
			return t, err
		}
		if name == "" {
			return t, errFolder
		}
		t.real = filepath.Join(dir, name)
		t.stream = holdsDescriptors(dir)
		link, ok := readLink(t.real)
		if t.stream || !ok {
			return t, nil
		}
		if t.real = link; !filepath.IsAbs(link) {
			t.real = dir + string(filepath.Separator) + link
		}
	}
	return t, errLinkLoop
}

// Resolve returns the file that writing to path would replace or create. It
// reports false for a stream, and for a path that cannot be written to.
func Resolve(path string) (string, bool) {
	t, err := find(path)
	return t.real, err == nil && !t.stream
}

func readLink(path string) (string, bool) {
	link, err := os.Readlink(path)
	return link, err == nil
}

// holdsDescriptors reports whether the names in dir stand for open files.
// Replacing the file behind one would cut off the process that has it open.
func holdsDescriptors(dir string) bool {
	return dir == "/dev/fd" || strings.HasPrefix(dir, "/proc/") && strings.HasSuffix(dir, "/fd")
}

// writable makes the check that a rename, which asks only the folder, skips.
func (t target) writable() error {
	if t.info == nil {
		return nil
	}
	if t.info.Mode()&0o222 == 0 {
		return ErrReadOnly
	}
	f, err := os.OpenFile(t.real, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	return f.Close()
}

// send writes to a stream.
func (t target) send(fill func(io.Writer) error) error {
	// Opened afresh, these would lose their place in a file, or fail on a socket.
	for _, std := range []*os.File{os.Stdout, os.Stderr} {
		if info, err := std.Stat(); err == nil && os.SameFile(info, t.info) {
			return t.pour(std, fill)
		}
	}
	f, err := os.OpenFile(t.path, os.O_WRONLY|os.O_APPEND, 0)
	if err != nil {
		return failure(t.path, err)
	}
	err = t.pour(f, fill)
	return cmp.Or(err, failure(t.path, f.Close()))
}
