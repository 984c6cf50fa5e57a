package blocks

import (
	"slices"
	"strings"
)

// A merge conflict within a body holds nothing but old outputs. Its markers are
// masked, so that the file can be read, and force replaces the body as usual.

// maskConflicts masks each conflict that may be wholly within a body.
func (f *file) maskConflicts(delims [2]string) {
	start := -1
	for i, l := range f.lines {
		switch {
		case strings.HasPrefix(l.text, "<<<<<<<"):
			start = i
		case strings.HasPrefix(l.text, ">>>>>>>") && start >= 0:
			maskConflict(f.lines[start:i+1], delims)
			start = -1
		}
	}
}

// maskConflict takes the lines of one conflict. As two outputs have different
// checksums, its sides often close with an end line each. The block then ends
// where the conflict does.
func maskConflict(lines []line, delims [2]string) {
	var ends []int
	sides := 0
	for i := 1; i < len(lines); i++ {
		switch k, _ := classify(lines[i].text, delims); {
		case k == opening:
			return
		case k == closing && !closesSide(lines[i+1].text):
			return // the author's own text follows
		case k == closing:
			ends = append(ends, i)
		case closesSide(lines[i].text):
			sides++
		}
	}
	if len(ends) != 0 && len(ends) != sides {
		return
	}
	last := len(lines) - 1
	for _, i := range append(ends, 0, last) {
		lines[i].masked, lines[i].text = lines[i].text, "conflict"
	}
	if len(ends) != 0 {
		lines[last].text = "% " + tag + " end"
	}
}

func closesSide(text string) bool {
	return text == "=======" || strings.HasPrefix(text, "|||||||") || strings.HasPrefix(text, ">>>>>>>")
}

// masksOnlyBodies reports whether all masked lines turned out to be in blocks.
func (d *Document) masksOnlyBodies() bool {
	for _, f := range d.files {
		for i, l := range f.lines {
			holds := func(b *block) bool { return b.closed && b.body <= i && i <= b.end }
			if l.masked != "" && !slices.ContainsFunc(f.blocks, holds) {
				return false
			}
		}
	}
	return true
}

func (b *block) hasConflict() bool {
	return slices.ContainsFunc(b.file.lines[b.body:b.end], func(l line) bool { return l.masked != "" })
}
