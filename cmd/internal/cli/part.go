package cli

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"text/template/parse"

	"github.com/texsnip/snip/cmd/internal/blocks"
)

// A filling is the blocks of a document that are to be updated, with their outputs.
type filling struct {
	doc     *blocks.Document
	outputs map[blockID]string
}

// A blockID is the same in all the documents that input the block's file.
type blockID struct {
	file string
	line int
}

// A filler runs the blocks of the documents that one update names.
type filler struct {
	*updater
	library *library
	data    any
	whole   map[*source]filling // main files, which several parts may share
	real    map[string]string   // paths without their links
}

func (f *filler) id(b blocks.Block) blockID {
	if f.real[b.File] == "" {
		f.real[b.File] = realPath(b.File)
	}
	return blockID{f.real[b.File], b.Line}
}

func (f *filler) run(doc *blocks.Document) (filling, error) {
	outputs, err := f.fill(doc, f.data)
	if err != nil {
		return filling{}, err
	}
	filled := filling{doc, map[blockID]string{}}
	for i, b := range doc.Blocks() {
		filled.outputs[f.id(b)] = outputs[i]
	}
	return filled, nil
}

func (f *filler) plan(filled filling) ([]blocks.Change, error) {
	var outputs []string
	for _, b := range filled.doc.Blocks() {
		outputs = append(outputs, filled.outputs[f.id(b)])
	}
	return filled.doc.Plan(outputs, f.force)
}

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
	reason := "it needs the main file, and none was found; update that, or name it here with % !TeX root = FILE"
	if name := doc.NamedMain(); name != "" {
		reason = "it needs the main file, and " + name + " is no whole document that inputs this one"
	}
	filled.doc = f.leave(filled.doc, f.callsPreamble, reason)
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
		return filling{doc: own}, nil
	}
	whole, ok := f.whole[main]
	if !ok && main.err == nil {
		whole, _ = f.run(main.Document) // an error in the part itself comes again below
		f.whole[main] = whole
	}
	if whole.doc != nil {
		return filling{own, whole.outputs}, nil
	}
	// A fault elsewhere does not hold up the part, which still gets its class and page.
	filled, err := f.run(own)
	if err != nil {
		return filling{}, err
	}
	reason := fmt.Sprintf("it needs all of %s, which has an error; snip update %[1]s shows it", main.path())
	filled.doc = f.leave(own, f.callsPreamble, reason)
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
		f.warn(b.File + ":" + strconv.Itoa(b.Line) + ": the block is left as it is, as " + reason)
		return false
	})
}

// callsPreamble reports a block whose output depends on all the others.
func (f *filler) callsPreamble(b blocks.Block) (calls bool) {
	left, right := f.delimiters()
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
