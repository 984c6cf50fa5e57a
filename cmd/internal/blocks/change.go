package blocks

import (
	"bytes"
	"cmp"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/aymanbagabas/go-udiff"

	"github.com/texsnip/snip/cmd/internal/atomicfile"
)

// A Change is new content for one file.
type Change struct {
	Path  string
	Stale []int // the opening lines of the blocks that change

	file *file
	data []byte
}

// Diff returns the change as a unified diff, in UTF-8.
func (c Change) Diff() string {
	changed := &file{data: c.data}
	declared := c.file.charset
	if c.file.guessed {
		declared = nil
	}
	_ = changed.split(declared) // it is encoded as the original, which could be split
	name := filepath.ToSlash(c.Path)
	return udiff.Unified(name, name, c.file.text(), changed.text())
}

// text returns the file in UTF-8, with line ends that a diff knows.
func (f *file) text() string {
	var b strings.Builder
	for _, l := range f.lines {
		if l.end == "\r" {
			l.end = "\n"
		}
		b.WriteString(cmp.Or(l.masked, l.text) + l.end)
	}
	return b.String()
}

// Merge takes the changes that were planned for docs, and returns one for each
// file. It fails if documents that share a file want different things in it,
// since no update could then leave them all current.
func Merge(docs []*Document, changes []Change) ([]Change, error) {
	merged, err := distinct(changes)
	if err != nil {
		return nil, err
	}
	for _, c := range merged {
		for _, d := range docs {
			f := d.find(c.file.info)
			if f != nil && !slices.ContainsFunc(changes, func(c Change) bool { return c.file == f }) {
				return nil, c.disputed()
			}
		}
	}
	return merged, nil
}

func distinct(changes []Change) ([]Change, error) {
	var kept []Change
	for _, c := range changes {
		i := slices.IndexFunc(kept, func(k Change) bool { return os.SameFile(k.file.info, c.file.info) })
		if i < 0 {
			kept = append(kept, c)
		} else if !bytes.Equal(kept[i].data, c.data) {
			return nil, c.disputed()
		}
	}
	return kept, nil
}

func (c Change) disputed() error {
	return &Error{File: c.Path, Err: errors.New("the documents that share this file need different output in it; " +
		"move the block that differs into each of them")}
}

// Apply makes all the changes or none. It fails with atomicfile.ErrChanged if
// a file was saved after it was loaded.
func Apply(changes []Change) error {
	changes, err := distinct(changes)
	if err != nil {
		return err
	}
	edits := make([]atomicfile.Edit, len(changes))
	for i, c := range changes {
		edits[i] = atomicfile.Edit{Path: c.file.path, Old: c.file.data, New: c.data}
	}
	return atomicfile.Replace(edits...)
}
