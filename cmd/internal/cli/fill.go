package cli

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/texsnip/snip/cmd/internal/blocks"
	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/execution"
	"github.com/texsnip/snip/internal/tex/glyph"
	"github.com/texsnip/snip/internal/tex/preamble"
	"github.com/texsnip/snip/snippets"
	"github.com/texsnip/snip/templates"
)

// This file runs the blocks of one document. Each is a template, and all are parts of one
// execution, so that they share a preamble. That of a command only prints its fragment.

// A filling is the blocks of a document that are to be updated, with their outputs.
type filling struct {
	doc     *blocks.Document
	files   []string // of the part that was named, or nil for a whole document
	isAlone bool     // it is a part, and what the other parts print is not known
	outputs map[blockID]string
	failed  map[blockID]error // under --keep-going
}

func (f filling) holds(path string) bool { return f.files == nil || slices.Contains(f.files, path) }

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
	chosen  map[blockID]bool    // by --only; nil for all
	mains   map[*source]filling // main files, which several parts may share
	real    map[string]string   // paths without their links
}

func (u *updater) newFiller(library *library) (*filler, error) {
	data, err := u.gather()
	return &filler{updater: u, library: library, data: data, mains: map[*source]filling{}, real: map[string]string{}}, err
}

func (f *filler) id(b blocks.Block) blockID {
	if f.real[b.File] == "" {
		f.real[b.File] = realPath(b.File)
	}
	return blockID{f.real[b.File], b.Line}
}

func (f *filler) isChosen(b blocks.Block) bool { return f.chosen == nil || f.chosen[f.id(b)] }

// findBlocks returns those that stand at some places, each FILE:LINE, or nil if there are no places.
func (f *filler) findBlocks(docs []*blocks.Document, places []string) (chosen map[blockID]bool, _ error) {
	var all []blocks.Block
	for _, doc := range docs {
		all = append(all, doc.Blocks()...)
	}
	for _, place := range places {
		path, line := cutLine(place)
		if line == 0 {
			return nil, usagef("--only takes FILE:LINE, such as paper.tex:120, not %q", place)
		}
		at := slices.IndexFunc(all, func(b blocks.Block) bool { return b.Line <= line && line <= b.Last && isSamePath(b.File, path) })
		if at < 0 {
			return nil, fmt.Errorf("%s: this line is in no block of the document", place)
		}
		if chosen == nil {
			chosen = map[blockID]bool{}
		}
		chosen[f.id(all[at])] = true
	}
	return chosen, nil
}

// cutLine splits FILE:LINE. The line is 0 if there is none.
func cutLine(place string) (path string, line int) {
	at := strings.LastIndex(place, ":")
	line, err := strconv.Atoi(place[at+1:])
	if at < 0 || err != nil || line < 1 {
		return place, 0
	}
	return place[:at], line
}

func nameOf(b blocks.Block) string { return b.File + ":" + strconv.Itoa(b.Line) }

// run fills the blocks of a document. One that is not chosen, or has failed
// under --keep-going, counts with the body that it has, whose packages have to stay.
func (f *filler) run(doc *blocks.Document) (filling, error) {
	scopes, err := f.scopesOf(doc)
	if err != nil {
		return filling{}, err
	}
	filled := filling{doc: doc, outputs: map[blockID]string{}, failed: map[blockID]error{}}
	x := &partsOf{filler: f, doc: doc, scopes: scopes}
	all := doc.Blocks()
	parts := make([]*snippets.Template, len(all))
	for i, b := range all {
		if f.isChosen(b) || callsPreamble(doc, b) {
			parts[i], err = x.parse(b)
		} else {
			parts[i], err = x.standIn(b)
		}
		if err != nil && f.keepGoing {
			filled.failed[f.id(b)] = err
			parts[i], err = x.standIn(b)
		}
		if err != nil {
			return filling{}, err
		}
	}
	for {
		outputs, culprit, err := x.execute(parts)
		if err == nil {
			for i, b := range all {
				filled.outputs[f.id(b)] = outputs[i]
			}
			return filled, nil
		}
		if !f.keepGoing || culprit < 0 || filled.failed[f.id(all[culprit])] != nil {
			return filling{}, err
		}
		filled.failed[f.id(all[culprit])] = err
		if parts[culprit], err = x.standIn(all[culprit]); err != nil {
			return filling{}, err
		}
	}
}

// partsOf makes templates of the blocks of a document.
type partsOf struct {
	*filler
	doc     *blocks.Document
	scopes  []*scope
	current *blocks.Block // that is running
}

func (x *partsOf) parse(b blocks.Block) (*snippets.Template, error) {
	s, dir := x.scopes[b.Above], filepath.Dir(b.File)
	if !b.IsCommand {
		a, err := s.start(call{name: action, dir: dir})
		if err != nil {
			return nil, &blocks.Error{File: b.File, Line: b.Line, Err: err}
		}
		if execution.StandingOf(&a.config).Own, err = s.templateData(a, x.data); err != nil {
			return nil, &blocks.Error{File: b.File, Line: b.Line, Err: err}
		}
		a.config.Delims = x.doc.Delims()
		t, err := x.template(a.config, b, b.Source)
		return t, inFile(b, err)
	}
	words, err := b.Words()
	if err != nil {
		return nil, err
	}
	t, err := x.parseCommand(b, words)
	return t, placeIn(b, err)
}

func (x *partsOf) parseCommand(b blocks.Block, words []blocks.Word) (*snippets.Template, error) {
	s := x.scopes[b.Above]
	c, err := s.newCall(newApp(x.job).command(words[0].Text), words[1:], filepath.Dir(b.File))
	if err != nil {
		return nil, err
	}
	if c.name == "preamble" {
		return x.printing(b, "<< preamble >>", nil)
	}
	c.place = nameOf(b)
	a, fragment, err := s.load(c)
	if err != nil {
		return nil, err
	}
	execution.StandingOf(&a.config).Own = fragment
	a.config.Delims = [2]string{}
	return x.template(a.config, b, "<< . >>")
}

func (x *partsOf) standIn(b blocks.Block) (*snippets.Template, error) {
	return x.printing(b, "<< . >>", funcs.TeX(b.Body))
}

// printing returns a template that needs no flags of its own.
func (x *partsOf) printing(b blocks.Block, source string, data funcs.Fragment) (*snippets.Template, error) {
	a, err := x.scopes[b.Above].start(call{name: action})
	if err != nil {
		return nil, err
	}
	execution.StandingOf(&a.config).Own, a.config.Delims = data, [2]string{}
	return x.template(a.config, b, source)
}

func (x *partsOf) template(c snippets.Config, b blocks.Block, source string) (*snippets.Template, error) {
	execution.StandingOf(&c).Starts = func() { x.current = &b }
	return c.Parse(nameOf(b), source)
}

// execute returns the outputs of the parts. With an error it returns the index of its block, or -1.
func (x *partsOf) execute(parts []*snippets.Template) (outputs []string, culprit int, err error) {
	all, c := x.doc.Blocks(), x.config
	c.Warn = x.warnOfBlock
	outputs, err = c.ExecuteParts(x.doc.Paths()[0], x.doc.Handwritten(), parts, x.data)
	if e, ok := errors.AsType[*templates.Error](err); ok {
		at := slices.IndexFunc(all, func(b blocks.Block) bool { return nameOf(b) == e.File })
		switch {
		case at >= 0 && all[at].IsCommand:
			return nil, at, placeIn(all[at], e.Err)
		case at >= 0:
			return nil, at, inFile(all[at], err)
		}
	}
	if err != nil {
		return nil, -1, placeLineError(x.doc, err)
	}
	for i, b := range all {
		if b.Legacy { // TeX has not been told how to read its letters
			outputs[i] = preamble.Respell(outputs[i], glyph.ASCII)
		}
	}
	return outputs, -1, nil
}

// warnOfBlock names the command that a warning is about, unless that has a place.
func (x *partsOf) warnOfBlock(message string) {
	if b := x.current; b != nil && b.IsCommand {
		message = withPlace(nameOf(*b), message)
	}
	x.warn(message)
}

// inFile moves an error that is placed in the template of a block to its place in the file.
func inFile(b blocks.Block, err error) error {
	if e, ok := errors.AsType[*templates.Error](err); ok && e.File == nameOf(b) {
		e.File = b.File
		e.Line, e.Column = b.Position(e.Line, e.Column)
	}
	return err
}

// plan returns the changes for a filling, and the errors of the blocks that --keep-going leaves as they are.
func (f *filler) plan(filled filling) (changes []blocks.Change, failures []error, err error) {
	doc := filled.doc.Select(func(b blocks.Block) bool {
		if err := filled.failed[f.id(b)]; err != nil {
			failures = append(failures, err)
			return false
		}
		if !f.isChosen(b) && strings.Join(strings.Fields(b.Body), " ") != strings.Join(strings.Fields(filled.outputs[f.id(b)]), " ") && callsPreamble(filled.doc, b) {
			f.warn(nameOf(b) + ": the preamble is stale too; name it in another --only")
		}
		return f.isChosen(b)
	})
	planFor := func(doc *blocks.Document) ([]blocks.Change, error) {
		var outputs []string
		for _, b := range doc.Blocks() {
			outputs = append(outputs, filled.outputs[f.id(b)])
		}
		return doc.Plan(outputs, f.force)
	}
	changes, err = planFor(doc)
	refusals, areOfBlocks := err.(interface{ Unwrap() []error }) //nolint:errorlint // it is the list itself that is wanted
	if !f.keepGoing || !areOfBlocks {
		return changes, failures, err
	}
	changes, err = planFor(doc.Select(func(b blocks.Block) bool {
		return !slices.ContainsFunc(refusals.Unwrap(), func(refusal error) bool {
			e, ok := errors.AsType[*blocks.Error](refusal)
			return ok && e.File == b.File && e.Line == b.Line
		})
	}))
	return changes, append(failures, refusals.Unwrap()...), err
}
