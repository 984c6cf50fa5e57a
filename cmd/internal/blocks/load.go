package blocks

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/text/encoding"

	"github.com/texsnip/snip/internal/file/infile"
	"github.com/texsnip/snip/internal/limit"
	"github.com/texsnip/snip/internal/tex"
)

// A loader walks a document in the order in which TeX reads it.
type loader struct {
	doc  *Document
	root string // the folder in which TeX runs
	reading
	declared encoding.Encoding // by inputenc, so far
	scanner  *tex.Scanner      // for the next file
	depth    int

	errs, warnings []error
}

// reading is how a document is read.
type reading struct {
	charset encoding.Encoding // of its files, or nil
	masks   bool              // merge conflicts
	known   []*file           // whose bytes stand in for those on the disk
	visit   func(Spot)        // may be nil
}

func load(path string, delims [2]string, r reading) *loader {
	l := &loader{doc: &Document{delims: delims, reading: r}, root: filepath.Dir(path), reading: r, scanner: &tex.Scanner{}}
	l.read(path, l.root)
	return l
}

func (l *loader) fail(err error) { l.errs = append(l.errs, err) }
func (l *loader) warn(err error) { l.warnings = append(l.warnings, err) }

func (l *loader) depend(path string) {
	if !slices.Contains(l.doc.paths, path) {
		l.doc.paths = append(l.doc.paths, path)
	}
}

// read adds a file to the document, unless it is there already.
func (l *loader) read(path, dir string) {
	info, err := os.Stat(path)
	if err == nil && l.doc.find(info) != nil {
		return
	}
	l.depend(path)
	f := &file{path: path, info: info, depth: l.depth}
	if err == nil {
		err = l.open(f)
	}
	if err != nil {
		l.fail(&Error{File: path, Err: infile.WithoutPath(err)})
		return
	}
	l.doc.files = append(l.doc.files, f)
	if l.masks {
		f.maskConflicts(l.doc.delims)
	}
	l.depth++
	f.from = l.doc.handwritten.Len()
	l.parse(f, dir)
	f.to = l.doc.handwritten.Len()
	l.depth--
}

func (l *loader) open(f *file) (err error) {
	switch {
	case !f.info.Mode().IsRegular():
		return errors.New("not a regular file")
	case f.info.Size() > limit.InputBytes:
		return infile.ErrTooLarge
	case l.depth > limit.IncludeDepth:
		return &limit.Error{Name: "nested inputs", Max: limit.IncludeDepth}
	}
	if at := slices.IndexFunc(l.known, func(k *file) bool { return os.SameFile(k.info, f.info) }); at >= 0 {
		f.data = l.known[at].data
	} else if f.data, err = os.ReadFile(f.path); err != nil {
		return err
	}
	return f.split(l.charset)
}

// declare takes note if t gives the document's encoding.
func (l *loader) declare(t tex.Token) {
	if t.Kind != tex.Command || t.Text != `\usepackage` && t.Text != `\RequirePackage` {
		return
	}
	if options, packages := t.Arguments(1); slices.Contains(packages, "inputenc") {
		l.declared = inputenc(strings.TrimSpace(options[strings.LastIndexByte(options, ',')+1:]))
	}
}

// follow reads an input of the line with index i. It is looked for in dir, then
// beside the root file.
func (l *loader) follow(in tex.Input, f *file, i int, dir string) {
	name := in.Name
	if name == "" || strings.Contains(in.Folder+name, `\`) {
		l.warn(f.errorf(i, `this \%s is not followed, as only TeX can work out its file`, in.Command))
		return
	}
	if in.Folder != "" {
		if !strings.HasPrefix(in.Command, "sub") {
			dir = l.root
		}
		dir = resolve(dir, in.Folder)
	}
	candidates := []string{resolve(dir, name+".tex"), resolve(dir, name), resolve(l.root, name+".tex"), resolve(l.root, name)}
	at := slices.IndexFunc(candidates, func(path string) bool {
		info, err := os.Stat(path)
		return err == nil && info.Mode().IsRegular()
	})
	if at < 0 {
		if filepath.Ext(name) != "" {
			l.depend(candidates[1])
		}
		if filepath.Ext(name) != ".tex" {
			l.depend(candidates[0])
		}
		if in.Command != "InputIfFileExists" {
			l.warn(f.errorf(i, "cannot find %s, so any blocks in it are not updated", name))
		}
		return
	}
	if strings.HasPrefix(in.Command, "subfile") {
		dir = filepath.Dir(candidates[at])
	}
	l.doc.handwritten.WriteString("\n")
	l.read(candidates[at], dir)
}

// resolve joins a name to its folder. As for the system, ".." leads out of the
// folder itself and not out of a link to it.
func resolve(dir, name string) string {
	if filepath.IsAbs(name) {
		return name
	}
	path := filepath.Join(dir, name)
	if strings.Contains(name, "..") {
		exact := dir + string(filepath.Separator) + name
		if a, err := os.Stat(exact); err == nil {
			if b, err := os.Stat(path); err != nil || !os.SameFile(a, b) {
				return exact
			}
		}
	}
	return path
}
