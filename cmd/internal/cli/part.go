package cli

import (
	"fmt"
	"slices"
	"strings"
	"text/template/parse"

	"github.com/texsnip/snip/cmd/internal/blocks"
)

// This file updates a part of a document as its main file would.

// fillNamed fills a document, or a part as its main files would.
func (f *filler) fillNamed(doc *source) (filling, error) {
	mains := f.library.mainFiles(doc)
	if len(mains) == 0 {
		return f.fillAlone(doc)
	}
	filled, err := f.fillPart(doc, mains[0])
	if err != nil {
		return filling{}, err
	}
	for _, main := range mains[1:] {
		other, err := f.fillPart(doc, main)
		if err != nil {
			return filling{}, err
		}
		differs := func(b blocks.Block) bool {
			output, ok := other.outputs[f.id(b)]
			return ok && output != filled.outputs[f.id(b)]
		}
		filled.doc = f.leave(filled.doc, differs, fmt.Sprintf("%s and %s need different output in it; "+
			"update one of them, or name it here with %% !TeX root = FILE", mains[0].path(), main.path()))
	}
	return filled, nil
}

func (f *filler) fillAlone(doc *source) (filling, error) {
	for _, warning := range doc.warnings {
		f.warn(warning)
	}
	if len(doc.Blocks()) == 0 {
		f.warnOfNoBlocks(doc)
	}
	filled, err := f.run(doc.Document)
	if err != nil || doc.IsWhole() {
		return filled, err
	}
	filled.isAlone = true
	reason := "it needs the main file, and none was found; update that, or name it here with % !TeX root = FILE"
	if name := doc.NamedMain(); name != "" {
		reason = "it needs the main file, and " + name + " is no whole document that inputs this one"
	}
	filled.doc = f.leavePreamble(filled.doc, reason)
	return filled, nil
}

// fillPart runs all the blocks of main, and keeps those of part.
func (f *filler) fillPart(part, main *source) (filling, error) {
	for _, path := range main.Paths() {
		f.opened(path)
	}
	files := main.FilesOf(part.Document)
	for _, warning := range main.warnings {
		if slices.ContainsFunc(files, func(file string) bool { return strings.HasPrefix(warning, file+":") }) {
			f.warn(warning)
		}
	}
	own := main.Select(func(b blocks.Block) bool { return slices.Contains(files, b.File) })
	if len(own.Blocks()) == 0 {
		f.warnOfNoBlocks(part)
		return filling{doc: own, files: files}, nil
	}
	whole, ok := f.mains[main]
	if !ok && main.err == nil {
		whole, _ = f.run(main.Document) // an error in the part itself comes again below
		f.mains[main] = whole
	}
	if whole.doc != nil {
		whole.doc, whole.files = own, files
		return whole, nil
	}
	// A fault elsewhere does not hold up the part, which still gets its class and page.
	filled, err := f.run(own)
	if err != nil {
		return filling{}, err
	}
	reason := fmt.Sprintf("it needs all of %s, which has an error; snip update %[1]s shows it", main.path())
	filled.doc = f.leavePreamble(own, reason)
	filled.isAlone = true
	return filled, nil
}

func (f *filler) warnOfNoBlocks(doc *source) {
	f.warn(doc.path() + ": it has no blocks; snip update --help shows how to mark one")
}

// leave takes some blocks out of the update, and says so.
func (f *filler) leave(doc *blocks.Document, which func(blocks.Block) bool, reason string) *blocks.Document {
	return doc.Select(func(b blocks.Block) bool {
		if !which(b) {
			return true
		}
		f.warn(nameOf(b) + ": the block is left as it is, as " + reason)
		return false
	})
}

func (f *filler) leavePreamble(doc *blocks.Document, reason string) *blocks.Document {
	return f.leave(doc, func(b blocks.Block) bool { return callsPreamble(doc, b) }, reason)
}

// callsPreamble reports a block whose output depends on all the others.
func callsPreamble(doc *blocks.Document, b blocks.Block) (calls bool) {
	if b.IsCommand {
		words, _ := b.Words()
		return len(words) > 0 && words[0].Text == "preamble"
	}
	left, right := doc.Delims()[0], doc.Delims()[1]
	tree, trees := parse.New(b.File), map[string]*parse.Tree{}
	tree.Mode = parse.SkipFuncCheck
	if _, err := tree.Parse(b.Source, left, right, trees); err != nil {
		return strings.Contains(b.Source, "preamble")
	}
	for _, tree := range trees {
		walk(tree.Root, func(node parse.Node) {
			if name, ok := node.(*parse.IdentifierNode); ok && name.Ident == "preamble" {
				calls = true
			}
		})
	}
	return calls
}
