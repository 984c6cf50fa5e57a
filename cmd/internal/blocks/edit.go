package blocks

import (
	"bytes"
	"cmp"
	"errors"
	"slices"
	"sort"
	"strings"

	"github.com/texsnip/snip/internal/tex"
)

// This file is for the commands that look at the author's own text, or change it. They
// work on a document in memory, step by step, and ask for the [Change] of each file at the end.

// A Spot is a token of the hand-written text.
type Spot struct {
	tex.Token
	File      string
	Line      int
	Offset    int      // in the text of its file
	Expects   tex.Kind // what TeX does there
	InHeading bool     // it may become part of a bookmark
}

func (l *loader) spot(t tex.Token, s *tex.Scanner, f *file, i int) Spot {
	line := f.lines[i]
	within := len(line.text) + len("\n") - len(t.Rest) - len(t.Text)
	return Spot{Token: t, File: f.path, Line: i + 1, Offset: line.offset + within, Expects: s.Kind(), InHeading: t.Kind == tex.Command && s.Place().Heading}
}

// Visit goes through the text outside blocks, in the order in which TeX reads it.
func (d *Document) Visit(visit func(Spot)) {
	r := d.reading
	r.known, r.visit = d.files, visit
	load(d.paths[0], d.delims, r)
}

// Files returns the paths of the files that were read, the root first.
func (d *Document) Files() (paths []string) {
	for _, f := range d.files {
		paths = append(paths, f.path)
	}
	return paths
}

func (d *Document) file(path string) *file {
	return d.files[slices.IndexFunc(d.files, func(f *file) bool { return f.path == path })]
}

// Bytes returns one of the files as it is stored.
func (d *Document) Bytes(path string) []byte { return d.file(path).data }

// FileText returns one of the files in UTF-8, with a line feed after each line.
func (d *Document) FileText(path string) string {
	f := d.file(path)
	return strings.Join(f.texts(0, len(f.lines)), "\n") + "\n"
}

// An Edit replaces a stretch of the text of a file.
type Edit struct {
	File     string
	From, To int
	Text     string
}

// Deletion returns the edit that takes whole lines out, from 1.
func (d *Document) Deletion(path string, first, last int) Edit {
	lines := d.file(path).lines
	return Edit{File: path, From: lines[first-1].offset, To: lines[last-1].offset + len(lines[last-1].text) + len("\n")}
}

// Edited returns the document as it would be after some edits, which do not overlap.
// Lines that they do not touch keep their bytes.
func (d *Document) Edited(edits ...Edit) (*Document, error) {
	edits = slices.SortedFunc(slices.Values(edits), func(a, b Edit) int { return cmp.Compare(a.From, b.From) })
	var changes []Change
	for _, f := range d.files {
		own := slices.DeleteFunc(slices.Clone(edits), func(e Edit) bool { return e.File != f.path })
		if len(own) == 0 {
			continue
		}
		data, err := f.edited(d.FileText(f.path), own)
		if err != nil {
			return nil, err
		}
		changes = append(changes, Change{file: f, data: data})
	}
	return d.With(changes)
}

func (f *file) edited(text string, edits []Edit) ([]byte, error) {
	lineOf := func(offset int) int {
		return sort.Search(len(f.lines), func(i int) bool { return f.lines[i].offset > offset }) - 1
	}
	var out bytes.Buffer
	done := 0 // of the bytes
	for len(edits) > 0 {
		// The edits that share a line are made together.
		first := lineOf(edits[0].From)
		last, at := first, f.lines[first].offset
		var lines strings.Builder
		for ; len(edits) > 0 && lineOf(edits[0].From) <= last; edits = edits[1:] {
			lines.WriteString(text[at:edits[0].From] + edits[0].Text)
			at, last = edits[0].To, max(last, lineOf(edits[0].To-1))
		}
		lines.WriteString(text[at : f.lines[last].offset+len(f.lines[last].text)+len("\n")])
		if err := f.holds(lines.String()); err != nil {
			return nil, f.errorf(first, "%w", err)
		}
		replacement := strings.ReplaceAll(lines.String(), "\n", cmp.Or(f.lines[first].end, f.lines[0].end, "\n"))
		if f.lines[last].end == "" {
			replacement = strings.TrimRight(replacement, "\r\n")
		}
		out.Write(f.data[done:f.offset(first)])
		out.Write(f.bytes(replacement))
		done = f.offset(last + 1)
	}
	out.Write(f.data[done:])
	return out.Bytes(), nil
}

// With returns the document as it would be after some changes.
func (d *Document) With(changes []Change) (*Document, error) {
	r := d.reading
	r.known = nil
	for _, c := range changes {
		r.known = append(r.known, &file{info: c.file.info, data: c.data})
	}
	r.known = append(r.known, d.files...)
	l := load(d.paths[0], d.delims, r)
	l.doc.warn, l.doc.reading.known = d.warn, nil
	return l.doc, errors.Join(l.errs...)
}

// ChangesTo returns those that make an edited document of d.
func (d *Document) ChangesTo(edited *Document) (changes []Change) {
	for _, f := range d.files {
		if now := edited.find(f.info); now != nil && !bytes.Equal(now.data, f.data) {
			changes = append(changes, Change{Path: f.path, file: f, data: now.data})
		}
	}
	return changes
}

// WithoutMarkers returns the document with the bodies of its blocks as the author's own text.
func (d *Document) WithoutMarkers() (*Document, error) {
	var edits []Edit
	for _, b := range d.directives {
		edits = append(edits, d.Deletion(b.File, b.Line, b.Last))
	}
	for _, b := range d.blocks {
		if !b.closed {
			return nil, b.file.errorf(b.Line-1, "the block has not been filled; run snip update")
		}
		edits = append(edits, d.Deletion(b.File, b.Line, b.body), d.Deletion(b.File, b.Last, b.Last))
	}
	return d.Edited(edits...)
}
