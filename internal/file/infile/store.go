package infile

import (
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"syscall"
)

// Store is where files are read from: an [fs.FS], or the disk if that is nil.
// Its methods take paths as package filepath makes them. In an FS, one that is
// absolute or leads above the top is invalid.
type Store struct{ FS fs.FS }

// inFS calls a function of package fs. It does not leave it to the FS to refuse a way out.
func inFS[T any](s Store, name string, call func(fs.FS, string) (T, error)) (none T, _ error) {
	name = path.Clean(filepath.ToSlash(name))
	if !fs.ValidPath(name) {
		return none, &fs.PathError{Op: "open", Path: name, Err: fs.ErrInvalid}
	}
	return call(s.FS, name)
}

// Open opens a file to read it.
func (s Store) Open(name string) (fs.File, error) {
	if s.FS != nil {
		return inFS(s, name, fs.FS.Open)
	}
	return os.Open(name)
}

// Reopen is Open for a file that Lstat has described, and is faster for a regular one.
func (s Store) Reopen(name string, info fs.FileInfo) (fs.File, error) {
	if s.FS != nil || !info.Mode().IsRegular() {
		return s.Open(name)
	}
	// The flag means nothing to such a file, and spares package os four system calls.
	return os.OpenFile(name, os.O_RDONLY|syscall.O_NONBLOCK, 0)
}

// Stat describes a file, or what it links to.
func (s Store) Stat(name string) (fs.FileInfo, error) {
	if s.FS != nil {
		return inFS(s, name, fs.Stat)
	}
	return os.Stat(name)
}

// Lstat describes a file, or a link itself.
func (s Store) Lstat(name string) (fs.FileInfo, error) {
	if s.FS != nil {
		return inFS(s, name, fs.Lstat)
	}
	return os.Lstat(name)
}

// ReadDir lists a folder, in any order.
func (s Store) ReadDir(name string) ([]fs.DirEntry, error) {
	if s.FS != nil {
		return inFS(s, name, fs.ReadDir)
	}
	f, err := os.Open(name)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	return f.ReadDir(0)
}

// IsUnchanged reports whether two descriptions of one path are of the same contents.
func (s Store) IsUnchanged(before, now fs.FileInfo) bool {
	isSameFile := s.FS != nil || os.SameFile(before, now)
	return isSameFile && before.Size() == now.Size() && before.ModTime().Equal(now.ModTime())
}

// RealPath makes a path absolute, and follows the links in as much of it as exists.
// Where the links of an FS lead is its own affair.
func (s Store) RealPath(name string) string {
	if s.FS != nil {
		return filepath.Clean(name)
	}
	if target, err := filepath.EvalSymlinks(name); err == nil { // before Abs takes link/.. away
		name = target
	}
	absolute, err := filepath.Abs(name)
	if err != nil {
		return name
	}
	if target, err := filepath.EvalSymlinks(absolute); err == nil { // the working folder may be a link
		return target
	}
	if parent := filepath.Dir(absolute); parent != absolute {
		return filepath.Join(s.RealPath(parent), filepath.Base(absolute))
	}
	return absolute
}
