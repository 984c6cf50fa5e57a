package table

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/tex/place"
)

// write spells a layout in the dialect of its environment. The lines of the
// body are made as they are asked for.
func write(l *layout) (Output, error) {
	var d dialect = classic{withoutArray: l.avoids("array")}
	if l.look.Env == "tblr" {
		d = tblr{}
	}
	out := Output{Long: l.isLong(), Indent: l.leavesIndent(), Beside: l.beside > 1, Captions: l.grid.captions, Setup: l.setup(d)}
	out.Colored = l.look.Env == "tblr" && l.hasColor()
	for _, e := range l.extents {
		out.Foreign = cmp.Or(out.Foreign, e.foreign)
	}
	room := 0.0 // the lines that are left in the last block
	for i, s := range l.sections {
		w, err := newWriter(l, s, d)
		if err != nil {
			return out, err
		}
		out.Preamble = append(out.Preamble, d.preamble(l.look.Style, w.spec)...)
		for k, p := range l.pieces {
			isLast := i == len(l.sections)-1 && k == len(l.pieces)-1
			t := w.tabular(p.rows, isLast)
			// The tabulars go into as few floats as have room for them.
			lines := l.fixedLines(s) + l.linesIn(s, p)
			room -= lines + 1
			if len(out.Blocks) == 0 || out.Long || room < 0 && l.look.Floats && l.beside == 1 {
				out.Blocks, room = append(out.Blocks, nil), l.pageLines()-lines
			}
			block := &out.Blocks[len(out.Blocks)-1]
			*block = append(*block, t)
		}
	}
	return out, nil
}

// linesIn returns the height of the rows of a piece in one section.
func (l *layout) linesIn(s *section, p pageful) float64 {
	if len(l.sections) == 1 || p.lines == 0 {
		return max(p.lines-l.fixedLines(s), 0)
	}
	lines := 0.0
	for _, row := range p.rows {
		lines += l.rowLines(s, row)
	}
	return lines
}

// leavesIndent is false where the indent of a paragraph would push the table into the margin.
func (l *layout) leavesIndent() bool {
	const indent = 3 // em, with some to spare
	fills := func(s *section) bool { return s.width+indent > s.line }
	return l.look.Env == "tabular" && l.beside == 1 && l.look.Fit != "scale" && !slices.ContainsFunc(l.sections, fills)
}

func (l *layout) setup(d dialect) funcs.TeX {
	var size, gap string
	if font := l.plan.Font; font.Name != "" && (font.Name != "normalsize" || font.Em != l.style.Font.Em) {
		size = `\` + font.Name
	}
	if l.look.ColumnSpacing.TeX != "" || l.plan.Gap != l.style.Gap {
		gap = cmp.Or(l.look.ColumnSpacing.TeX, fmt.Sprintf("%gpt", l.plan.Gap))
	}
	return funcs.TeX(size + d.spacing(gap, l.look.RowHeight) + l.alignment.setup)
}

func (l *layout) hasColor() bool {
	isColored := func(r Rule) bool { return r.Color != "" }
	found := l.look.Stripe != "" || slices.ContainsFunc(l.grid.lastRules, isColored)
	for _, m := range l.grid.marks {
		found = found || m.color != "" || slices.ContainsFunc(m.rules, isColored)
	}
	for _, c := range l.grid.columns {
		for _, content := range c.contents {
			found = found || content.Color != ""
		}
	}
	return found
}

// writer writes one section. It does not change once it is made, so that
// several cores can write rows at once.
type writer struct {
	layout  *layout
	section *section
	slots   []slot
	dialect dialect

	withoutArray, withoutMakecell bool

	spec    string
	source  []int   // how many characters the cells of each slot are padded to
	tallest float64 // the most lines that a row can have on one page

	mayBeTall []*slot // those that wrap, in a table that breaks across pages
}

func newWriter(l *layout, s *section, d dialect) (*writer, error) {
	const ofPage = 0.85
	w := &writer{layout: l, section: s, slots: s.slots, dialect: d, withoutArray: l.avoids("array"), withoutMakecell: l.doesWithoutMakecell()}
	w.source = w.measureSource()
	w.tallest = ofPage * (l.pageLines() - l.fixedLines(s))
	for i := range w.slots {
		if w.slots[i].wraps && l.isLong() {
			w.mayBeTall = append(w.mayBeTall, &w.slots[i])
		}
	}
	var err error
	w.spec, err = w.columnSpec()
	return w, err
}

// doesWithoutMakecell reports a table that stacks lines with LaTeX's own means. One
// that is printed alone must need no package that it did not need in the first release.
// Bold digits and ± took less room there, so its headings may have fitted on one line.
func (l *layout) doesWithoutMakecell() bool {
	if l.avoids("array") || l.avoids("makecell") {
		return true
	}
	hasGrown := func(e extent) bool { return e.digits.boldLead > 0 || e.digits.uncertain > 0 }
	return !l.setting.AddsPackages && !l.look.Shaped && slices.ContainsFunc(l.extents, hasGrown)
}

// tabular returns the given rows of the section. The last one gets the notes.
func (w *writer) tabular(rows []int, last bool) Tabular {
	look, parts := w.layout.look, w.layout.grid.parts
	t := Tabular{Env: look.Env, Style: look.Style, Columns: len(w.slots), Spec: funcs.TeX(w.spec), Width: funcs.TeX(look.Width.TeX)}
	if look.Env == "tabularx" || look.Env == "xltabular" {
		t.Width = cmp.Or(t.Width, `\linewidth`)
	}
	if n := w.layout.beside; n > 1 && t.Width != "" { // which is for all the pieces, and the \quad between them
		t.Width = funcs.TeX(fmt.Sprintf(`\dimexpr(%s-%dem)/%d\relax`, t.Width, n-1, n))
	}
	head, foot := w.head(parts.Head), w.body(parts.Foot, "", "")
	t.Head, t.Foot = slices.Collect(head.lines), slices.Collect(foot.lines)
	t.FirstHead, t.LastFoot = t.Head, t.Foot
	if parts.FirstHead != nil {
		head = w.body(parts.FirstHead, "", "")
		t.FirstHead = slices.Collect(head.lines)
	}
	if parts.LastFoot != nil {
		t.LastFoot = slices.Collect(w.body(parts.LastFoot, "", "").lines)
	}
	var closing funcs.TeX
	if last {
		closing, t.Notes = w.closingRules(), w.notes()
	}
	if w.reservesRoomForNotes(rows) {
		closing += w.roomForNotes()
	}
	body := w.body(rows, look.Stripe, closing)
	t.Rows, t.Body, t.Headings = body.lines, w.rows(body), w.rows(head)
	return t
}

// reservesRoomForNotes reports the body of a longtable with notes. They are in
// its last foot, which would go on to a page of its own if the rows end too low.
func (w *writer) reservesRoomForNotes(rows []int) bool {
	l := w.layout
	isBody := len(rows) == len(l.grid.rows)+len(l.grid.summary) && len(rows) > 1
	return l.isLong() && len(l.grid.notes) > 0 && isBody && w.section == l.sections[len(l.sections)-1]
}

func (w *writer) roomForNotes() funcs.TeX {
	l := w.layout
	points := math.Ceil(min(l.noteLines(w.section), l.pageLines()/2) * l.plan.Font.Leading * cmp.Or(l.look.RowHeight, l.style.Stretch))
	return funcs.TeX(fmt.Sprintf(`\noalign{\vskip %gpt\penalty9999\vskip-%[1]gpt}%% keeps a row with the notes`, points))
}

func (w *writer) notes() []funcs.TeX {
	bare := *w // a note has no rules beside it
	bare.slots = slices.Clone(w.slots)
	bare.slots[0].spec.Left, bare.slots[len(w.slots)-1].spec.Right = "", ""
	var lines []funcs.TeX
	for _, note := range w.layout.grid.notes {
		for _, line := range place.Lines(string(note)) {
			tex := bare.across(0, len(w.slots), "l", `\footnotesize `+line, w.section.noteWidth())
			lines = append(lines, funcs.TeX(tex+" "+w.rowEnd(false)))
		}
	}
	return lines
}
