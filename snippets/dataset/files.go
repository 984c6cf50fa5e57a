package dataset

import (
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/texsnip/snip/internal/file/glob"
	"github.com/texsnip/snip/internal/file/infile"
	"github.com/texsnip/snip/internal/limit"
)

// ReadFiles reads several files as one table, guessing all that it needs to.
func ReadFiles(patterns ...string) (*Table, error) { return Options{}.ReadFiles(patterns...) }

// ReadFiles reads several files as one table. Each argument is a file or, if
// there is none of that name, a pattern such as "runs/*.json" or "runs/**/*.csv".
//
// The files are stacked by column name, in the order of their names, with run2
// before run10. A JSON, YAML or TOML object is one row, even if it is the only
// file. The last column, "file", has the name of each row's file, unless the data
// has such a column itself; a fragment shows it only if an option names it.
//
// Any error is an [*Error].
func (o Options) ReadFiles(patterns ...string) (_ *Table, err error) {
	defer o.reword(&err)
	o = o.reworded()
	s := source{Options: o}
	if err := s.check(); err != nil {
		return nil, inFile("", err)
	}
	names, err := o.expand(patterns)
	if err != nil {
		return nil, err
	}
	files := o.readEach(names)
	if err := firstError(files); err != nil {
		return nil, err
	}
	files = withoutRepeats(files)
	t, err := s.stack(files)
	if err != nil {
		return nil, err
	}
	o.warnOnce(files)
	if o.Explain != nil {
		o.Explain(fmt.Sprintf("files: %d, stacked into %s", len(files), plural(t.Len(), "row")))
	}
	return t, nil
}

// A file is one of several, and what came of reading it.
type file struct {
	name     string // as it was given, with forward slashes
	path     string // for the system, and for messages
	target   string // its path once links are followed
	table    *Table
	isRecord bool                // it holds one object, and so its name says where its row is
	reread   func() (any, error) // gives the object again, if that has lists or objects in it
	warnings []string
	err      error
}

func (f *file) warn(format string, args ...any) {
	f.warnings = append(f.warnings, f.path+": "+fmt.Sprintf(format, args...))
}

// expand returns the names of the files in order, each once.
func (o Options) expand(patterns []string) ([]string, error) {
	if len(patterns) == 0 {
		return nil, inFile("", errors.New("no file is named"))
	}
	var names []string
	for _, pattern := range patterns {
		if !o.folder().IsPattern(pattern) {
			names = append(names, filepath.ToSlash(pattern))
			continue
		}
		found, err := o.folder().Find(pattern)
		if err != nil {
			return nil, inFile(o.folder().Path(pattern), err)
		}
		names = append(names, found.Files...)
	}
	slices.SortFunc(names, glob.Compare)
	return slices.Compact(names), nil
}

// readEach reads files side by side. Once they are too large for one table, the rest are not opened.
func (o Options) readEach(names []string) []*file {
	files := make([]*file, len(names))
	var next, size atomic.Int64
	var wg sync.WaitGroup
	for range min(runtime.GOMAXPROCS(0), len(names)) {
		wg.Go(func() {
			links := linkFollower{store: o.folder().Store}
			for i := next.Add(1) - 1; i < int64(len(names)); i = next.Add(1) - 1 {
				f := &file{name: names[i], path: o.folder().Path(names[i])}
				files[i] = f
				if size.Load() > limit.InputBytes {
					f.err = errFilesTooLarge
					continue
				}
				own := o
				if i > 0 { // the first speaks for all
					own.Explain = nil
				}
				f.err = f.read(own, &links)
				if f.err == nil {
					size.Add(int64(len(f.table.text)))
				}
			}
		})
	}
	wg.Wait()
	return files
}

var errFilesTooLarge = &limit.Error{Name: "the size of all the files of a table", Max: limit.InputBytes}

func (f *file) read(o Options, links *linkFollower) error {
	info, err := o.folder().Store.Lstat(f.path)
	if err != nil {
		return infile.WithoutPath(err)
	}
	f.target = links.follow(f.path, info)
	r, err := o.folder().Store.Reopen(f.path, info)
	if err != nil {
		return infile.WithoutPath(err)
	}
	defer r.Close()
	o.Warn = func(message string) { f.warnings = append(f.warnings, message) }
	s := source{Options: o, name: f.path, rowsOnly: true}
	v, err := s.decode(r)
	if err != nil {
		return err
	}
	f.isRecord = isObject(v)
	if object, ok := v.(Object); ok && slices.ContainsFunc(object, hasParts) {
		path := f.path // the file itself has to be free to go
		f.reread = func() (any, error) { return o.decodeAgain(path, info) }
	}
	if f.isRecord {
		f.table, err = s.fromRecords([]any{v})
	} else {
		f.table, err = s.tabulate(v)
	}
	return err
}

func hasParts(m Member) bool {
	_, isList := m.Value.([]any)
	return isList || isObject(m.Value)
}

// decodeAgain spares a table the memory for the trees of all its files, which only templates want.
func (o Options) decodeAgain(path string, info fs.FileInfo) (any, error) {
	r, err := o.folder().Store.Reopen(path, info)
	if err != nil {
		return nil, inFile(path, infile.WithoutPath(err))
	}
	defer r.Close()
	o.Warn, o.Explain = nil, nil // all has been said
	s := source{Options: o, name: path, rowsOnly: true}
	v, err := s.decode(r)
	if err != nil {
		return nil, inFile(path, err)
	}
	return v, nil
}

// firstError names the first file that is broken, and counts the others.
func firstError(files []*file) error {
	var broken []*file
	for _, f := range files {
		if errors.Is(f.err, errFilesTooLarge) {
			return inFile(f.path, f.err)
		}
		if f.err != nil {
			broken = append(broken, f)
		}
	}
	if broken == nil {
		return nil
	}
	e, _ := errors.AsType[*Error](inFile(broken[0].path, broken[0].err))
	if len(broken) > 1 {
		e.Err = fmt.Errorf("%w (%s cannot be read either, from %s on)", e.Err, plural(len(broken)-1, "more file"), broken[1].path)
	}
	return e
}

// withoutRepeats keeps the first name of a file that has several, as a run has
// that latest.json links to. It would else count twice in a mean.
func withoutRepeats(files []*file) []*file {
	first := make(map[string]*file, len(files))
	return slices.DeleteFunc(files, func(f *file) bool {
		same := first[f.target]
		if same == nil {
			first[f.target] = f
			return false
		}
		same.warn("it is also named %q, and counts once", f.path)
		return true
	})
}

// A linkFollower finds the real paths of files. It follows the links to a folder
// only once for a series of files in it.
type linkFollower struct {
	store          infile.Store
	folder, target string
}

func (l *linkFollower) follow(path string, info fs.FileInfo) string {
	if info.Mode()&fs.ModeSymlink != 0 {
		return l.store.RealPath(path)
	}
	folder, name := filepath.Split(path)
	if l.target == "" || folder != l.folder {
		l.folder, l.target = folder, l.store.RealPath(folder+".")
	}
	return filepath.Join(l.target, name)
}
