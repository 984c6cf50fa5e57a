package format

import (
	"slices"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/table/grid"
	"github.com/texsnip/snip/internal/tex"
	"github.com/texsnip/snip/internal/tex/numbers"
)

// GatherNotes returns the notes under a table: the given ones, the footnotes of the
// input, which LaTeX would lose, and the author's. In the input that it returns,
// the footnotes are marks.
func GatherNotes(in grid.Input, notes []funcs.TeX) (grid.Input, []funcs.TeX) {
	var found footnotes
	in.Contents = slices.Clone(in.Contents)
	for i, content := range in.Contents {
		in.Contents[i].TeX = string(found.mark(funcs.TeX(content.TeX)))
	}
	in.Captions.Caption = found.mark(in.Captions.Caption)
	own := make([]funcs.TeX, len(in.Notes))
	for i, note := range in.Notes {
		own[i] = found.mark(note)
	}
	in.Captions.Short = found.mark(in.Captions.Short)
	in.Captions.Continued = found.mark(in.Captions.Continued)

	for i, note := range found {
		notes = append(notes, noteMark(i)+funcs.TeX(note))
	}
	return in, append(notes, own...)
}

// footnotes are the texts of those that were found, each once.
type footnotes []string

// mark takes the footnotes out of some LaTeX, and leaves a letter for each.
func (f *footnotes) mark(latex funcs.TeX) funcs.TeX {
	before, note, after, ok := tex.CutCall(string(latex), `\footnote`)
	if !ok {
		return latex
	}
	*f = appendNew(*f, note)
	return funcs.TeX(before) + noteMark(slices.Index(*f, note)) + f.mark(funcs.TeX(after))
}

func noteMark(i int) funcs.TeX { return funcs.TeX(`\textsuperscript{` + numbers.Alphabetic(i+1) + "}") }

func appendNew(list []string, item string) []string {
	if slices.Contains(list, item) {
		return list
	}
	return append(list, item)
}
