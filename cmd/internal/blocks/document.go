// Package blocks keeps the generated blocks of a hand-written LaTeX document
// current. docs/blocks.md specifies the format.
//
// Load a document, render the Source of each of its Blocks, Plan the changes
// and Apply them. For several documents, pass them through Roots first, and
// their changes through Merge.
package blocks

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"
	"strings"
)

// Error is a problem in a file.
type Error struct {
	File   string
	Line   int // 0 for the file as a whole
	Column int // 0 if it is not known
	Err    error
}

func (e *Error) Error() string {
	switch {
	case e.Line == 0:
		return fmt.Sprintf("%s: %v", e.File, e.Err)
	case e.Column == 0:
		return fmt.Sprintf("%s:%d: %v", e.File, e.Line, e.Err)
	}
	return fmt.Sprintf("%s:%d:%d: %v", e.File, e.Line, e.Column, e.Err)
}

func (e *Error) Unwrap() error { return e.Err }

// A Block is a command or a template in the comments of a file.
type Block struct {
	File      string
	Line      int // of the opening line, from 1
	Last      int // the end line, or the last of Source if there is none
	Above     int // how many of the document's directives come before it
	IsCommand bool
	Body      string // as it stands in the file
	Source    string // the command or the template, without the comment signs and a final line end
	Columns   []int  // for each line of Source, the length of the ASCII prefix taken from it
	Legacy    bool   // its file is not in UTF-8, and the document does not say what it is in
}

// Position maps a line and column of Source, both from 1, to those of File.
// Column 0, for unknown, stays 0.
func (b Block) Position(line, column int) (fileLine, fileColumn int) {
	i := max(0, min(line, len(b.Columns))-1)
	if column > 0 {
		column += b.Columns[i]
	}
	return b.Line + i, column
}

// block is a Block with its place in the file, as indexes of lines.
type block struct {
	Block
	file   *file
	reader *lineReader // as it stood at the opening line
	body   int         // the first line after the template
	end    int         // the end line or, if there is none, the next marker or the end of the text
	closed bool        // there is an end line
	sum    string      // on the end line
}

// A Document is a root file with all the files that it inputs.
type Document struct {
	files       []*file // the root is first
	blocks      []*block
	directives  []Block
	whole       *Document // that this one is a selection of, or nil
	reading     reading
	paths       []string
	handwritten strings.Builder
	comments    []lineOf // of the preamble
	begin       lineOf   // of the document
	delims      [2]string
	warn        func(string)
}

// Load reads the document whose root file is path. Empty delimiters mean << and
// >>, and warn may be nil. Even with an error it returns a Document, with
// all that it could read; the files that have the error must not be updated.
func Load(path string, delims [2]string, warn func(string)) (*Document, error) {
	if delims[0] == "" || delims[1] == "" {
		delims = [2]string{"<<", ">>"}
	}
	if warn == nil {
		warn = func(string) {}
	}
	l := load(path, delims, reading{})
	if l.declared != nil { // which also holds for the lines before it
		l = load(path, delims, reading{charset: l.declared})
	}
	if l.errs != nil {
		if masked := load(path, delims, reading{charset: l.charset, masks: true}); masked.errs == nil && masked.doc.masksOnlyBodies() {
			l = masked
		}
	}
	for _, w := range l.warnings {
		warn(w.Error())
	}
	l.doc.warn = warn
	return l.doc, errors.Join(l.errs...)
}

// Directives returns the lines of defaults and data in reading order. They are like blocks with no body.
func (d *Document) Directives() []Block { return d.directives }

// Blocks returns the blocks in reading order. Those of a file that is input
// twice come once.
func (d *Document) Blocks() []Block {
	blocks := make([]Block, len(d.blocks))
	for i, b := range d.blocks {
		blocks[i] = b.Block
	}
	return blocks
}

// Handwritten returns the text outside blocks in UTF-8, with each input after
// the command that names it. It keeps comments, leaves out verbatim text
// and what follows \end{document}, and has a [tex.PartMark] for each block.
func (d *Document) Handwritten() string { return d.handwritten.String() }

// Paths returns the document's files, the root first, for watching. Inputs
// that are missing are among them.
func (d *Document) Paths() []string { return slices.Clone(d.paths) }

func (d *Document) find(info fs.FileInfo) *file {
	for _, f := range d.files {
		if os.SameFile(f.info, info) {
			return f
		}
	}
	return nil
}

// Roots returns docs without those that are part of another, as chapters are
// when *.tex names them along with the book.
func Roots(docs []*Document) []*Document {
	var roots []*Document
	holds := func(a, b *Document) bool { return len(b.files) > 0 && a.find(b.files[0].info) != nil }
	for _, d := range docs {
		if !slices.ContainsFunc(roots, func(r *Document) bool { return holds(r, d) }) {
			roots = slices.DeleteFunc(roots, func(r *Document) bool { return holds(d, r) })
			roots = append(roots, d)
		}
	}
	return roots
}

// Delims returns those of the document's templates.
func (d *Document) Delims() [2]string { return d.delims }
