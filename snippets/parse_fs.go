package snippets

import (
	"errors"
	"fmt"
	"io/fs"
	"path"
	"slices"

	"github.com/texsnip/snip/internal/file/infile"
)

// ParseFS reads and parses a template of a file system with the zero [Config].
func ParseFS(fsys fs.FS, name string) (*Template, error) { return Config{}.ParseFS(fsys, name) }

// ParseFS is ParseFile for a file system such as an [embed.FS]. All that the template
// reads comes from there, and nothing from the disk: what it loads, what its preamble
// inputs, and the file of For. Root plays no part; narrow fsys with [fs.Sub].
//
// The NAME.tex.tmpl files in the template's folder serve as those of Templates
// do, which come first. They are its partials, or replace the embedded templates.
func (c Config) ParseFS(fsys fs.FS, name string) (*Template, error) {
	if fsys == nil {
		return nil, fmt.Errorf("%s: the file system is nil; ParseFile reads from the disk", name)
	}
	if !fs.ValidPath(name) {
		return nil, fmt.Errorf("%s: %w; a name in an fs.FS has no leading slash, and no . or .. in it", name, fs.ErrInvalid)
	}
	folder, err := fs.Sub(fsys, path.Dir(name))
	if err != nil {
		return nil, fileError(name, err)
	}
	partials := layers{without{folder, path.Base(name)}}
	if c.Templates != nil {
		partials = layers{c.Templates, partials}
	}
	c.store, c.Templates = infile.Store{FS: fsys}, partials
	return c.ParseFile(name)
}

// layers are file systems of which the first that has a file gives it.
type layers []fs.FS

func (l layers) Open(name string) (f fs.File, err error) {
	for _, layer := range l {
		f, err = layer.Open(name)
		if !errors.Is(err, fs.ErrNotExist) {
			break
		}
	}
	return f, err
}

func (l layers) Glob(pattern string) (names []string, _ error) {
	for _, layer := range l {
		found, err := fs.Glob(layer, pattern)
		if err != nil {
			return nil, err
		}
		names = append(names, found...)
	}
	slices.Sort(names)
	return slices.Compact(names), nil
}

// without hides a template from itself. One that is named table.tex.tmpl would
// else replace the template of the tables that it prints.
type without struct {
	fs.FS
	name string
}

func (w without) Open(name string) (fs.File, error) {
	if name == w.name {
		return nil, &fs.PathError{Op: "open", Path: name, Err: fs.ErrNotExist}
	}
	return w.FS.Open(name)
}

func (w without) Glob(pattern string) ([]string, error) {
	names, err := fs.Glob(w.FS, pattern)
	return slices.DeleteFunc(names, func(name string) bool { return name == w.name }), err
}
