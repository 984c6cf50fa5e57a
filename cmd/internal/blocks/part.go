package blocks

import (
	"cmp"
	"os"
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/lazy"
	"github.com/texsnip/snip/internal/tex"
	"github.com/texsnip/snip/internal/tex/preamble"
)

// This file tells a main file from its parts.

// IsWhole reports whether TeX can build the document with no other main file.
func (d *Document) IsWhole() bool {
	doc := preamble.Read(d.Handwritten())
	return doc.Class != "" && doc.Class != "subfiles" && doc.Begun
}

var rootLine = lazy.Regexp(`(?i)^[% \t]*![ \t]*TeX[ \t]+root[ \t]*=[ \t]*"?([^"]*[^" \t])`)

// NamedMain returns the main file that the document names with "% !TeX root" or
// as the option of the class subfiles, relative to its own folder, or nothing.
func (d *Document) NamedMain() string {
	for _, l := range d.files[0].lines {
		if text, ok := comment(l.text); ok {
			if m := rootLine().FindStringSubmatch(text); m != nil {
				return m[1]
			}
		}
	}
	if doc := preamble.Read(d.Handwritten()); doc.Class == "subfiles" {
		return strings.Join(doc.Options, ",")
	}
	return ""
}

// FilesOf returns the paths by which d knows the root file of part, and the
// files that it reads from there. There are none if d does not input it.
func (d *Document) FilesOf(part *Document) []string {
	start := slices.IndexFunc(d.files, func(f *file) bool { return os.SameFile(f.info, part.files[0].info) })
	if start < 0 {
		return nil
	}
	paths := []string{d.files[start].path}
	for _, f := range d.files[start+1:] {
		if f.depth <= d.files[start].depth {
			break
		}
		paths = append(paths, f.path)
	}
	return paths
}

// Select returns a Document with only some of the blocks. A plan for it leaves
// the others alone, whatever state they are in.
func (d *Document) Select(keep func(Block) bool) *Document {
	some := &Document{whole: d.Whole(), directives: d.directives, paths: d.paths, delims: d.delims, warn: d.warn}
	between := strings.SplitN(d.Handwritten(), tex.PartMark, len(d.blocks)+1)
	holders := map[*file]bool{}
	for i, b := range d.blocks {
		some.handwritten.WriteString(between[i])
		if keep(b.Block) {
			some.handwritten.WriteString(tex.PartMark)
			some.blocks = append(some.blocks, b)
			holders[b.file] = true
		}
	}
	some.handwritten.WriteString(between[len(d.blocks)])
	some.files = slices.DeleteFunc(slices.Clone(d.files), func(f *file) bool { return !holders[f] })
	return some
}

// Whole returns the document that d was selected from, or else d.
func (d *Document) Whole() *Document { return cmp.Or(d.whole, d) }
