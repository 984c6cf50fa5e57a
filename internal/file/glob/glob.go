// Package glob finds the files that a pattern such as runs/*.json stands for, as
// a shell does, and alike on every system.
package glob

import (
	"errors"
	"io/fs"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/file/infile"
)

// The errors of [Find].
var (
	ErrNoMatch    = errors.New("no file matches this pattern")
	ErrBadPattern = errors.New("the pattern has a [ that is not closed, or nothing in it; write [[] for a bracket in a name")
)

// Matches is what a pattern finds. The names begin as the pattern does, and have forward slashes.
type Matches struct {
	Files   []string // in the order of [Compare]
	Folders []string // those in which a new file or folder could add a match
}

// A Folder is what names and patterns are relative to. The zero value is the working one.
type Folder struct {
	Store infile.Store
	Dir   string
}

// IsPattern is [Folder.IsPattern] in the working folder.
func IsPattern(name string) bool { return Folder{}.IsPattern(name) }

// Find is [Folder.Find] in the working folder.
func Find(pattern string) (Matches, error) { return Folder{}.Find(pattern) }

// IsPattern reports whether name has a wildcard, and is not that of a file.
func (f Folder) IsPattern(name string) bool {
	if !strings.ContainsAny(name, "*?[") {
		return false
	}
	_, err := f.Store.Lstat(f.Path(name))
	return err != nil
}

// Path returns the path of a name.
func (f Folder) Path(name string) string {
	if f.Dir == "" || filepath.IsAbs(name) {
		return name
	}
	return filepath.Join(f.Dir, name)
}

// Find matches a pattern. Besides the wildcards of
// [path.Match] it takes [!a], and ** for any number of folders. No wildcard matches
// the point that starts a hidden name. With ErrNoMatch it still returns the folders.
func (f Folder) Find(pattern string) (Matches, error) {
	steps := strings.Split(filepath.ToSlash(pattern), "/")
	if steps[len(steps)-1] == "**" {
		steps = append(steps, "*")
	}
	// The steps up to the first wildcard are taken as they are, so that a folder may be named runs[1].
	base := ""
	for len(steps) > 1 && !f.IsPattern(base+steps[0]) {
		base, steps = base+steps[0]+"/", steps[1:]
	}
	for i := range steps {
		steps[i] = strings.ReplaceAll(steps[i], "[!", "[^")
		if _, err := path.Match(steps[i], ""); err != nil {
			return Matches{}, ErrBadPattern
		}
	}
	s := search{Folder: f, seen: map[place]bool{}}
	if err := s.walk(base, steps); err != nil {
		return Matches{}, err
	}
	found := Matches{Files: sorted(s.files), Folders: sorted(s.folders)}
	if len(found.Files) == 0 {
		return found, ErrNoMatch
	}
	return found, nil
}

func sorted(names []string) []string {
	slices.SortFunc(names, Compare)
	return slices.Compact(names)
}

// A search is one call of Find.
type search struct {
	Folder
	files, folders []string
	seen           map[place]bool // several ** reach a folder in many ways
}

type place struct {
	folder    string
	stepsLeft int
}

// walk matches steps in a folder, whose name is empty or ends in a slash.
func (s *search) walk(folder string, steps []string) error {
	at := place{folder, len(steps)}
	if s.seen[at] || !s.isFolder(folder+".") {
		return nil
	}
	s.seen[at] = true
	s.folders = append(s.folders, path.Clean(folder))
	step, rest := steps[0], steps[1:]
	if step == "" || step == "." || step == ".." { // no folder lists these
		return s.take(folder+step, fs.ModeDir, rest)
	}
	entries, err := s.Store.ReadDir(s.Path(folder + "."))
	if err != nil { // its files would be left out unseen
		return err
	}
	for _, e := range entries {
		switch {
		case !matches(step, e.Name()):
		case step != "**":
			err = s.take(folder+e.Name(), e.Type(), rest)
		case e.IsDir(): // and so no link, which could lead in a circle
			err = s.walk(folder+e.Name()+"/", steps)
		}
		if err != nil {
			return err
		}
	}
	if step == "**" {
		return s.walk(folder, rest)
	}
	return nil
}

// take goes on with an entry that has matched its step.
func (s *search) take(name string, mode fs.FileMode, rest []string) error {
	isFolder := mode.IsDir() || mode&fs.ModeSymlink != 0 && s.isFolder(name)
	switch {
	case isFolder && len(rest) > 0:
		return s.walk(name+"/", rest)
	case !isFolder && len(rest) == 0:
		s.files = append(s.files, name)
	}
	return nil
}

func (s *search) isFolder(name string) bool {
	info, err := s.Store.Stat(s.Path(name))
	return err == nil && info.IsDir()
}

func matches(step, name string) bool {
	if name[0] == '.' && step[0] != '.' {
		return false
	}
	if strings.HasPrefix(name, "~$") && step[0] != '~' { // Office's hidden note of who has a file open
		return false
	}
	ok, _ := path.Match(step, name) // Find has checked the step
	return ok
}
