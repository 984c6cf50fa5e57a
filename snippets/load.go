package snippets

import (
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/calendar"
	"github.com/texsnip/snip/internal/file/glob"
	"github.com/texsnip/snip/internal/file/infile"
	"github.com/texsnip/snip/internal/value"
	"github.com/texsnip/snip/internal/value/option"
	"github.com/texsnip/snip/snippets/dataset"
	"github.com/texsnip/snip/templates"
)

func loadFunc(r *run, args ...any) (any, error) {
	o := r.reader()
	o.Dir, o.Explain = r.dir, r.Explain
	args = r.withDefaults("", optionsOf[dataset.Options], args)
	subject, err := option.Parse(&o, args, nil)
	if err != nil {
		return nil, err
	}
	name, err := value.Text(value.Plain(subject))
	if err != nil {
		return nil, err
	}
	if data, isNamed, err := r.namedData(name); isNamed {
		return data, err
	}
	path, err := resolvePath(r, name)
	if err != nil {
		return nil, err
	}
	r.opened(path)
	// Options are constants and dicts, which fmt prints with their keys in order.
	key := request{path: path, dir: r.dir, options: fmt.Sprintf("%#v", value.AllPlain(args[:len(args)-1]))}
	var file *loadedFile
	if r.folder().IsPattern(name) {
		file, err = loadMatches(r, name, o, key)
	} else {
		file, err = loadFile(r, o, key)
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

func (r *run) folder() glob.Folder { return glob.Folder{Store: r.store, Dir: r.dir} }

// loadMatches reads the files of a pattern as one table, unless it has been read
// with the same options and they are as they were.
func loadMatches(r *run, pattern string, o dataset.Options, key request) (*loadedFile, error) {
	found, err := r.folder().Find(filepath.Clean(pattern))
	if err != nil {
		return nil, fmt.Errorf("%s: %w", key.path, err)
	}
	root := rootOf(r)
	infos := make([]fs.FileInfo, len(found.Files))
	for i, name := range found.Files {
		path := r.folder().Path(name)
		if err := root.Check(name, path); err != nil {
			return nil, err
		}
		r.opened(path)
		infos[i], err = r.store.Stat(path)
		if err != nil {
			return nil, fileError(path, err)
		}
	}
	return r.files.remember(r.store, key, infos, func() (any, error) { return o.ReadFiles(found.Files...) })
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

// loadFile decodes a file, unless it has been read with the same options and has not changed since.
func loadFile(r *run, o dataset.Options, key request) (*loadedFile, error) {
	f, err := r.store.Open(key.path)
	if err != nil {
		return nil, fileError(key.path, err)
	}
	defer f.Close()
	info, err := f.Stat()
	if err != nil {
		return nil, fileError(key.path, err)
	}
	return r.files.remember(r.store, key, []fs.FileInfo{info}, func() (any, error) { return o.Decode(key.path, f) })
}

// remember calls decode only if the request is new, or its files have changed.
func (l *loadedFiles) remember(store infile.Store, key request, infos []fs.FileInfo, decode func() (any, error)) (*loadedFile, error) {
	if known := l.byRequest[key]; known != nil && slices.EqualFunc(known.infos, infos, store.IsUnchanged) {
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

// changers are the functions that change a map in place.
var changers = []string{"set", "unset", "merge", "mergeOverwrite", "mustMerge", "mustMergeOverwrite"}

// collectors are the functions that put a value into a list or a map. That may be
// a field with a unit in its tag, or an item of one.
var collectors = strings.Fields(`list tuple dict set append mustAppend push mustPush prepend mustPrepend
	pluck groupBy entries slice mustSlice rest mustRest initial mustInitial reverse mustReverse shuffle
	uniq mustUniq without mustWithout compact mustCompact present concat chunk mustChunk`)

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
	path := pathOf(r, name)
	if err := rootOf(r).Check(name, path); err != nil {
		return "", err
	}
	return path, nil
}

func pathOf(r *run, name string) string {
	path := filepath.FromSlash(name)
	if filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(r.dir, path)
}

func rootOf(r *run) infile.Root { return r.store.Root(r.Root, r.dir) }

// readIfThere returns the text of a file that a document names. If it cannot be
// found or read, that is for TeX to report, which may know where it is.
func readIfThere(r *run, name string) (text string, found bool) {
	path := pathOf(r, name)
	if r.consult(path) == nil || rootOf(r).Check(name, path) != nil {
		return "", false
	}
	text, _ = r.readText(path)
	return text, true
}
