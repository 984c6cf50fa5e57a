package snippets

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/texsnip/snip/internal/calendar"
	"github.com/texsnip/snip/internal/file/glob"
	"github.com/texsnip/snip/internal/value"
	"github.com/texsnip/snip/internal/value/option"
	"github.com/texsnip/snip/snippets/dataset"
	"github.com/texsnip/snip/templates"
)

func loadFunc(r *run, args ...any) (any, error) {
	o := dataset.Options{Dir: r.dir, Workbook: r.Workbook, Warn: r.Warn, Explain: r.Explain}
	subject, err := option.Parse(&o, args, nil)
	if err != nil {
		return nil, err
	}
	name, err := value.Text(value.Plain(subject))
	if err != nil {
		return nil, err
	}
	path, err := resolvePath(r, name)
	if err != nil {
		return nil, err
	}
	r.opened(path)
	// Options are constants and dicts, which fmt prints with their keys in order.
	key := request{path: path, dir: r.dir, options: fmt.Sprintf("%#v", value.AllPlain(args[:len(args)-1]))}
	var file *loadedFile
	if glob.IsPattern(r.dir, name) {
		file, err = loadMatches(r, name, o, key)
	} else {
		file, err = r.files.read(o, key)
	}
	if err != nil {
		return nil, err
	}
	dates, err := calendar.OrderNamed(o.Dates)
	if err != nil {
		return nil, err
	}
	adopt := adoption{run: r, dates: dates}.value
	mayShare := r.files.readOnly && r.depth == 0 // deeper down, a fragment's template is running
	file.loads++
	if file.loads == 1 && !mayShare { // most files are loaded only once, and need no original
		return adopt(file.data)
	}
	if file.shared == nil {
		shared, err := adopt(file.data)
		if err != nil {
			return nil, err
		}
		file.shared = shared
	}
	if mayShare {
		return file.shared, nil
	}
	return value.Clone(file.shared)
}

// loadMatches reads the files of a pattern as one table, unless it has been read
// with the same options and they are as they were.
func loadMatches(r *run, pattern string, o dataset.Options, key request) (*loadedFile, error) {
	found, err := glob.Find(r.dir, filepath.Clean(pattern))
	if err != nil {
		return nil, fmt.Errorf("%s: %w", key.path, err)
	}
	root := rootOf(r)
	infos := make([]fs.FileInfo, len(found.Files))
	for i, name := range found.Files {
		path := glob.Path(r.dir, name)
		if err := root.check(name, path); err != nil {
			return nil, err
		}
		r.opened(path)
		infos[i], err = os.Stat(path)
		if err != nil {
			return nil, fileError(path, err)
		}
	}
	return r.files.remember(key, infos, func() (any, error) { return o.ReadFiles(found.Files...) })
}

// loadedFiles is the files that a run has read.
type loadedFiles struct {
	byRequest map[request]*loadedFile
	readOnly  bool // the running template cannot change what it loads, and so needs no copy

	hasOwnTypes bool // the data has values of a program's, whose methods a template may call
}

type request struct {
	path, options string
	dir           string // which the column file is relative to
}

type loadedFile struct {
	infos  []fs.FileInfo // of the file, or of the matches of a pattern
	data   any           // as it was decoded; no template gets this
	shared any           // its maps and lists, for the templates that only read, and for the others to copy
	loads  int
}

// read decodes a file, unless it has been read with the same options and has not changed since.
func (l *loadedFiles) read(o dataset.Options, key request) (*loadedFile, error) {
	f, err := os.Open(key.path)
	if err != nil {
		return nil, fileError(key.path, err)
	}
	defer f.Close()
	info, err := f.Stat()
	if err != nil {
		return nil, fileError(key.path, err)
	}
	return l.remember(key, []fs.FileInfo{info}, func() (any, error) { return o.Decode(key.path, f) })
}

// remember calls decode only if the request is new, or its files have changed.
func (l *loadedFiles) remember(key request, infos []fs.FileInfo, decode func() (any, error)) (*loadedFile, error) {
	if known := l.byRequest[key]; known != nil && slices.EqualFunc(known.infos, infos, isUnchanged) {
		return known, nil
	}
	data, err := decode()
	if err != nil {
		return nil, err
	}
	if l.byRequest == nil {
		l.byRequest = map[request]*loadedFile{}
	}
	l.byRequest[key] = &loadedFile{infos: infos, data: data}
	return l.byRequest[key], nil
}

func isUnchanged(before, now fs.FileInfo) bool {
	return os.SameFile(before, now) && before.Size() == now.Size() && before.ModTime().Equal(now.ModTime())
}

// changers are the functions that change a map in place.
var changers = []string{"set", "unset", "merge", "mergeOverwrite", "mustMerge", "mustMergeOverwrite"}

// collectors are the functions that put a value into a list or a map.
var collectors = []string{"list", "tuple", "dict", "set", "append", "mustAppend", "push", "mustPush", "prepend", "mustPrepend"}

// onlyReads reports whether t can change no data: by a function that does, or by
// code that is out of sight, as a program's functions and methods and the partials are.
func onlyReads(r *run, t *templates.Template) bool {
	if r.files.hasOwnTypes || mayCall(r, t, changers) {
		return false
	}
	for name := range r.Funcs {
		if t.Calls(name) {
			return false
		}
	}
	return true
}

// mayCall reports whether t calls one of some functions, or a partial that might.
func mayCall(r *run, t *templates.Template, functions []string) bool {
	usesPartials := r.Templates != nil && (t.Calls("include") || t.Calls("template"))
	return usesPartials || slices.ContainsFunc(functions, t.Calls)
}

// resolvePath returns the path of a file that the template names, if it is below
// the root once all links are followed.
func resolvePath(r *run, name string) (string, error) {
	path := filepath.FromSlash(name)
	if !filepath.IsAbs(path) {
		path = filepath.Join(r.dir, path)
	}
	if err := rootOf(r).check(name, path); err != nil {
		return "", err
	}
	return path, nil
}

// A root is the folder that a template may read below.
type root struct{ name, real string }

func rootOf(r *run) root {
	name := r.Root
	if name == "" {
		name = repository(realPath(r.dir))
	}
	return root{name, realPath(name)}
}

// check fails if path, which the template calls name, leads out of the root.
func (r root) check(name, path string) error {
	rel, err := filepath.Rel(r.real, realPath(path))
	if err != nil || !filepath.IsLocal(rel) {
		return fmt.Errorf("%s is outside %s, the folder that a template may read; --root names another", name, r.name)
	}
	return nil
}

// realPath makes path absolute and follows the links in as much of it as exists.
func realPath(path string) string {
	path, _ = filepath.Abs(path) // without a working folder, it is left empty and matches no root
	if target, err := filepath.EvalSymlinks(path); err == nil {
		return target
	}
	if parent := filepath.Dir(path); parent != path && path != "" {
		return filepath.Join(realPath(parent), filepath.Base(path))
	}
	return path
}

// repository returns the top of the repository that holds dir, or else dir.
func repository(dir string) string {
	for top := dir; ; top = filepath.Dir(top) {
		for _, mark := range []string{".git", ".hg", ".jj", ".svn"} {
			if _, err := os.Lstat(filepath.Join(top, mark)); err == nil {
				return top
			}
		}
		if filepath.Dir(top) == top {
			return dir
		}
	}
}
