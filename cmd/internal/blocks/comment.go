package blocks

import (
	"bytes"
	"cmp"
	"errors"
	"os"
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/tex"
)

// This file is for the commands that read a document, but do not fill its blocks.

// Text returns the document as TeX reads it: Handwritten, with the bodies of the
// blocks. It leaves out the file at a path, which may be "".
func (d *Document) Text(without string) string {
	text, from, to := d.Handwritten(), 0, 0
	if info, err := os.Stat(without); err == nil && d.find(info) != nil {
		from, to = d.find(info).from, d.find(info).to
	}
	var whole strings.Builder
	at := 0
	write := func(end int) {
		whole.WriteString(text[min(at, from):min(end, from)] + text[max(at, to):max(end, to)])
	}
	for _, b := range d.blocks {
		mark := at + strings.Index(text[at:], tex.PartMark)
		write(mark)
		if b.closed && (mark < from || mark >= to) {
			whole.WriteString(strings.Join(b.file.texts(b.body, b.end), "\n") + "\n")
		}
		at = mark + len(tex.PartMark)
	}
	write(len(text))
	return whole.String()
}

// Source returns the root file for TeX to read. An 8-bit encoding stays, as the document names it.
func (d *Document) Source() string {
	root := d.files[0]
	if len(root.bytes("\n")) > 1 {
		return root.text()
	}
	return strings.TrimPrefix(string(root.data), "\ufeff")
}

// Locate returns the last line of the document that ends in some text.
func (d *Document) Locate(text string) (path string, line int) {
	for _, f := range d.files {
		for i, l := range f.lines {
			if strings.HasSuffix(l.text, text) {
				path, line = f.path, i+1
			}
		}
	}
	return path, line
}

// SetComment plans that the preamble has a comment line. It takes the place of the
// first line that isOld reports, and the others go. With none, it stands above
// \begin{document}.
func (d *Document) SetComment(comment string, isOld func(line string) bool) ([]Change, error) {
	if d.begin.file == nil {
		return nil, &Error{File: d.paths[0], Err: errors.New(`it has no \begin{document}`)}
	}
	old := slices.DeleteFunc(slices.Clone(d.comments), func(at lineOf) bool { return !isOld(at.file.lines[at.index].text) })
	target := d.begin
	if len(old) > 0 {
		target = old[0]
	}
	if err := target.file.holds(comment); err != nil {
		return nil, target.file.errorf(target.index, "%w", err)
	}
	var changes []Change
	for _, f := range d.files {
		data := slices.Clone(f.data[:f.offset(0)])
		for i, l := range f.lines {
			if (lineOf{f, i}) == target {
				data = append(data, f.bytes(comment+cmp.Or(l.end, f.lines[0].end, "\n"))...)
			}
			if !slices.Contains(old, lineOf{f, i}) {
				data = append(data, f.data[f.offset(i):f.offset(i+1)]...)
			}
		}
		if !bytes.Equal(data, f.data) {
			changes = append(changes, Change{Path: f.path, file: f, data: data})
		}
	}
	return changes, nil
}

// lineOf is a line of a file, by its index.
type lineOf struct {
	file  *file
	index int
}

// notePreamble remembers the comment lines of the preamble, and where that ends.
func (d *Document) notePreamble(t tex.Token, at lineOf) {
	if d.begin.file != nil {
		return
	}
	if name, _ := t.Environment(`\begin`); name == "document" && t.Live {
		d.begin = at
	}
	if _, isWhole := comment(at.file.lines[at.index].text); isWhole && t.Kind == tex.Remark {
		d.comments = append(d.comments, at)
	}
}
