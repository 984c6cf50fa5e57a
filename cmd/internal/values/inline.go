package values

import (
	"slices"
	"strings"

	"github.com/texsnip/snip/cmd/internal/blocks"
	"github.com/texsnip/snip/internal/tex/glyph"
)

// Inline returns a document that has the text of each value in place of its key. The document has no blocks.
// The definitions go too, unless some use is left, as one is whose key a macro makes. It returns those uses.
func Inline(doc *blocks.Document) (inlined *blocks.Document, left []Use, err error) {
	defined := In(doc.Text(""))
	var edits []blocks.Edit
	for _, use := range defined.Uses(doc) {
		latex, isDefined := defined[use.Key]
		if !isDefined {
			left = append(left, use)
			continue
		}
		if use.Live && !use.InHeading { // latexdiff marks nothing within \texorpdfstring
			latex = withoutTwin(latex)
		}
		text := doc.FileText(use.File)
		latex = glyph.Gap(text[:use.Offset], latex) + latex + glyph.Gap(latex, text[use.End:])
		edits = append(edits, blocks.Edit{File: use.File, From: use.Offset, To: use.End, Text: latex})
	}
	needsTwins := slices.ContainsFunc(edits, func(e blocks.Edit) bool { return strings.Contains(e.Text, `\texorpdfstring`) })
	for _, path := range doc.Files() {
		if len(left) == 0 {
			edits = append(edits, deletions(path, doc.FileText(path), needsTwins)...)
		}
	}
	inlined, err = doc.Edited(edits...)
	return inlined, left, err
}

// deletions returns the edits that take the definitions out of a file, with the lines that serve only them.
func deletions(path, text string, needsTwins bool) (edits []blocks.Edit) {
	for _, d := range definitionsIn(text) {
		line, _, _ := strings.Cut(text[d.to:], "\n")
		isTwins := strings.HasPrefix(strings.TrimSpace(line), `\providecommand{\texorpdfstring}`)
		if strings.TrimSpace(line) == `\relax` || (isTwins && !needsTwins) {
			d.to += len(line) + len("\n")
		}
		edits = append(edits, blocks.Edit{File: path, From: d.from, To: d.to})
	}
	return edits
}
