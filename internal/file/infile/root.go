package infile

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
)

// A Root is the folder that a template or a block may read below.
type Root struct {
	store      Store
	name, real string
}

// Root returns the named one or, with no name, that of a file in dir.
func (s Store) Root(name, dir string) Root {
	switch {
	case s.FS != nil:
		name = "."
	case name == "":
		name = Repository(dir)
	}
	return Root{s, name, s.RealPath(name)}
}

// Check fails if path, which the template calls name, leads out of the root.
func (r Root) Check(name, path string) error {
	rel, err := filepath.Rel(r.real, r.store.RealPath(path))
	switch {
	case err == nil && filepath.IsLocal(rel):
		return nil
	case r.store.FS != nil:
		return fmt.Errorf("%s is outside the file system that ParseFS was given; name a file in it, relative to the template", name)
	}
	return fmt.Errorf("%s is outside %s, the folder that a template may read; --root names another", name, r.name)
}

// Repository returns the top of the repository on the disk that holds dir, or else dir.
func Repository(dir string) string {
	dir = Store{}.RealPath(dir)
	for top := dir; ; top = filepath.Dir(top) {
		if IsRepository(top) {
			return top
		}
		if filepath.Dir(top) == top {
			return dir
		}
	}
}

// IsRepository reports the top folder of one.
func IsRepository(dir string) bool {
	return slices.ContainsFunc([]string{".git", ".hg", ".jj", ".svn"}, func(mark string) bool {
		_, err := os.Lstat(filepath.Join(dir, mark))
		return err == nil
	})
}
