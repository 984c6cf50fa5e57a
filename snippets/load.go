package snippets

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/texsnip/snip/internal/calendar"
	"github.com/texsnip/snip/internal/value"
	"github.com/texsnip/snip/internal/value/option"
	"github.com/texsnip/snip/snippets/dataset"
	"github.com/texsnip/snip/templates"
)

func loadFunc(r *run, args ...any) (any, error) {
	o := dataset.Options{Workbook: r.Workbook, Warn: r.Warn}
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
	file, err := r.files.read(path, o, fmt.Sprintf("%#v", args[:len(args)-1]))
	if err != nil {
		return nil, err
	}
	dates, err := calendar.OrderNamed(o.Dates)
	if err != nil {
		return nil, err
	}
	adopt := adoption{records: &r.records, dates: dates}.value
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
	return r.records.clone(file.shared), nil
}

// loadedFiles is the files that a run has read.
type loadedFiles struct {
	byRequest map[request]*loadedFile
	readOnly  bool // the running template cannot change what it loads, and so needs no copy
}

type request struct{ path, options string }

type loadedFile struct {
	info   fs.FileInfo
	data   any // as it was decoded; no template gets this
	shared any // its maps and lists, for the templates that only read, and for the others to copy
	loads  int
}

// read decodes a file, unless it has been read with the same options and has not changed since.
func (l *loadedFiles) read(path string, o dataset.Options, options string) (*loadedFile, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, fileError(path, err)
	}
	defer f.Close()
	info, err := f.Stat()
	if err != nil {
		return nil, fileError(path, err)
	}
	key := request{path, options}
	if known := l.byRequest[key]; known != nil && isUnchanged(known.info, info) {
		return known, nil
	}
	data, err := o.Decode(path, f)
	if err != nil {
		return nil, err
	}
	if l.byRequest == nil {
		l.byRequest = map[request]*loadedFile{}
	}
	l.byRequest[key] = &loadedFile{info: info, data: data}
	return l.byRequest[key], nil
}

func isUnchanged(before, now fs.FileInfo) bool {
	return os.SameFile(before, now) && before.Size() == now.Size() && before.ModTime().Equal(now.ModTime())
}

// shared returns the data that templates share.
func (l *loadedFiles) shared() []any {
	var all []any
	for _, file := range l.byRequest {
		all = append(all, file.shared)
	}
	return all
}

// changers are the functions that change a map in place.
var changers = []string{"set", "unset", "merge", "mergeOverwrite", "mustMerge", "mustMergeOverwrite"}

// onlyReads reports whether t can change no data: by a function that does, or by
// code that is out of sight, as a program's functions and methods and the partials are.
func onlyReads(r *run, t *templates.Template) bool {
	usesPartials := r.Templates != nil && (t.Calls("include") || t.Calls("template"))
	if usesPartials || r.records.hasOwnTypes {
		return false
	}
	for name := range r.Funcs {
		if t.Calls(name) {
			return false
		}
	}
	return !slices.ContainsFunc(changers, t.Calls)
}

// resolvePath returns the path of a file that the template names, if it is below
// the root once all links are followed.
func resolvePath(r *run, name string) (string, error) {
	path := filepath.FromSlash(name)
	if !filepath.IsAbs(path) {
		path = filepath.Join(r.dir, path)
	}
	root := r.Root
	if root == "" {
		root = repository(realPath(r.dir))
	}
	rel, err := filepath.Rel(realPath(root), realPath(path))
	if err != nil || !filepath.IsLocal(rel) {
		return "", fmt.Errorf("%s is outside %s, the folder that a template may read; --root names another", name, root)
	}
	return path, nil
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
