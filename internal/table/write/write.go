// Package write spells a layout as the lines of LaTeX that the embedded templates print.
// Package table calls [Table], in write.go. A dialect holds all in which the environments differ.
package write

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/table/fit"
	"github.com/texsnip/snip/internal/table/grid"
	"github.com/texsnip/snip/internal/tex/escape"
)

// paragraphColumns is what the facts of a class call those, as if they were a package.
const paragraphColumns = "p-columns"

// Table spells a layout in the dialect of its environment. The lines of the
// body are made as they are asked for.
func Table(l *fit.Layout) (Output, error) {
	var d dialect = classic{withoutArray: l.Avoids("array"), inBoxes: l.Avoids(paragraphColumns)}
	if l.Look.Env == "tblr" {
		d = tblr{}
	}
	out := Output{Long: l.IsLong(), Indent: leavesIndent(l), Beside: l.Beside > 1, Captions: l.Grid.Captions, Setup: setupOf(l, d)}
	out.Colored = l.Look.Env == "tblr" && hasColor(l)
	for _, e := range l.Extents {
		out.Foreign = cmp.Or(out.Foreign, e.Foreign)
	}
	room := 0.0 // the lines that are left in the last block
	for i, s := range l.Sections {
		w, err := newWriter(l, s, d)
		if err != nil {
			return out, err
		}
		out.Preamble = append(out.Preamble, d.preamble(l.Look.Style, w.spec)...)
		for k, p := range l.Pieces {
			isLast := i == len(l.Sections)-1 && k == len(l.Pieces)-1
			t := w.tabular(w.withoutEmptySummary(p.Rows), isLast)
			// The tabulars go into as few floats as have room for them.
			lines := l.FixedLines(s) + linesIn(l, s, p)
			room -= lines + 1
			if len(out.Blocks) == 0 || out.Long || room < 0 && l.Look.Floats && l.Beside == 1 {
				out.Blocks, room = append(out.Blocks, nil), l.PageLines()-lines
			}
			block := &out.Blocks[len(out.Blocks)-1]
			*block = append(*block, t)
		}
	}
	return out, nil
}

// linesIn returns the height of the rows of a piece in one section.
func linesIn(l *fit.Layout, s *fit.Section, p fit.Pageful) float64 {
	if len(l.Sections) == 1 || p.Lines == 0 {
		return max(p.Lines-l.FixedLines(s), 0)
	}
	lines := 0.0
	for _, row := range p.Rows {
		lines += l.RowLines(s, row)
	}
	return lines
}

// leavesIndent is false where the indent of a paragraph would push the table into the margin.
func leavesIndent(l *fit.Layout) bool {
	const indent = 3 // em, with some to spare
	fills := func(s *fit.Section) bool { return s.Width+indent > s.Line }
	return l.Look.Env == "tabular" && l.Beside == 1 && l.Look.Fit != "scale" && !slices.ContainsFunc(l.Sections, fills)
}

func setupOf(l *fit.Layout, d dialect) funcs.TeX {
	var size, gap string
	if font := l.Plan.Font; font.Name != "" && (font.Name != "normalsize" || font.Em != l.Style.Font.Em) {
		size = `\` + font.Name
	}
	if l.Look.ColumnSpacing.TeX != "" || l.Plan.Gap != l.Style.Gap {
		gap = cmp.Or(l.Look.ColumnSpacing.TeX, fmt.Sprintf("%gpt", l.Plan.Gap))
	}
	return funcs.TeX(size + d.spacing(gap, l.Look.RowHeight) + l.Alignment.Setup)
}

func hasColor(l *fit.Layout) bool {
	isColored := func(r grid.Rule) bool { return r.Color != "" }
	found := l.Look.Stripe != "" || slices.ContainsFunc(l.Grid.LastRules, isColored)
	for _, m := range l.Grid.Marks {
		found = found || m.Color != "" || slices.ContainsFunc(m.Rules, isColored)
	}
	for _, c := range l.Grid.Columns {
		for _, content := range c.Contents {
			found = found || content.Color != ""
		}
	}
	return found
}

// writer writes one section. It does not change once it is made, so that
// several cores can write rows at once.
type writer struct {
	layout  *fit.Layout
	section *fit.Section
	slots   []fit.Slot
	dialect dialect

	wrapsByItself   bool // the type of a column does all that its text needs
	withoutMakecell bool

	spec    string
	source  []int   // how many characters the cells of each slot are padded to
	tallest float64 // the most lines that a row can have on one page

	mayBeTall []*fit.Slot // those that wrap, in a table that breaks across pages
}

func newWriter(l *fit.Layout, s *fit.Section, d dialect) (*writer, error) {
	const ofPage = 0.85
	w := &writer{layout: l, section: s, slots: s.Slots, dialect: d, withoutMakecell: doesWithoutMakecell(l)}
	w.wrapsByItself = !l.Avoids("array") && !l.Avoids(paragraphColumns)
	w.source = w.measureSource()
	w.tallest = ofPage * (l.PageLines() - l.FixedLines(s))
	for i := range w.slots {
		if w.slots[i].Wraps && l.IsLong() {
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
func doesWithoutMakecell(l *fit.Layout) bool {
	if l.Avoids("array") || l.Avoids("makecell") {
		return true
	}
	hasGrown := func(e fit.Extent) bool { return e.Digits.BoldLead > 0 || e.Digits.Uncertain > 0 }
	return !l.Setting.AddsPackages && !l.Look.Shaped && slices.ContainsFunc(l.Extents, hasGrown)
}

// withoutEmptySummary drops the closing rows that have figures only in another part of a split table.
func (w *writer) withoutEmptySummary(rows []int) []int {
	l := w.layout
	if len(l.Sections) == 1 || len(l.Grid.Summary) == 0 {
		return rows
	}
	hasFigure := func(row int) bool {
		return slices.ContainsFunc(w.slots, func(t fit.Slot) bool {
			return !slices.Contains(l.Keys, t.Index) && (t.Column.Reads(row) != "" || t.Column.Content(row).TeX != "")
		})
	}
	if slices.ContainsFunc(l.Grid.Summary, hasFigure) { // they stay together, as the first has the rule
		return rows
	}
	return slices.DeleteFunc(slices.Clone(rows), func(row int) bool { return slices.Contains(l.Grid.Summary, row) })
}

// tabular returns the given rows of the section. The last one gets the notes.
func (w *writer) tabular(rows []int, last bool) Tabular {
	look, parts := w.layout.Look, w.layout.Grid.Parts
	t := Tabular{Env: look.Env, Style: look.Style, Columns: len(w.slots), Spec: funcs.TeX(w.spec), Width: funcs.TeX(look.Width.TeX)}
	if look.Env == "tabularx" || look.Env == "xltabular" {
		t.Width = cmp.Or(t.Width, `\linewidth`)
	}
	if n := w.layout.Beside; n > 1 && t.Width != "" { // which is for all the pieces, and the \quad between them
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
	t.Tags = w.tags(head)
	t.Rows, t.Body, t.Headings = body.lines, w.rows(body), w.rows(head)
	return t
}

// reservesRoomForNotes reports the body of a longtable with notes. They are in
// its last foot, which would go on to a page of its own if the rows end too low.
func (w *writer) reservesRoomForNotes(rows []int) bool {
	l := w.layout
	isBody := len(rows) >= len(l.Grid.Rows) && len(rows) > 1
	return l.IsLong() && len(l.Grid.Notes) > 0 && isBody && w.section == l.Sections[len(l.Sections)-1]
}

func (w *writer) roomForNotes() funcs.TeX {
	l := w.layout
	points := math.Ceil(min(l.NoteLines(w.section), l.PageLines()/2) * l.Plan.Font.Leading * cmp.Or(l.Look.RowHeight, l.Style.Stretch))
	return funcs.TeX(fmt.Sprintf(`\noalign{\vskip %gpt\penalty9999\vskip-%[1]gpt}%% keeps a row with the notes`, points))
}

func (w *writer) notes() []funcs.TeX {
	bare := *w // a note has no rules beside it
	bare.slots = slices.Clone(w.slots)
	bare.slots[0].Spec.Left, bare.slots[len(w.slots)-1].Spec.Right = "", ""
	var lines []funcs.TeX
	for _, note := range w.layout.Grid.Notes {
		for _, line := range escape.Lines(string(note)) {
			tex := bare.across(0, len(w.slots), "l", `\footnotesize `+line, w.section.NoteWidth())
			lines = append(lines, funcs.TeX(tex+" "+w.rowEnd(false)))
		}
	}
	return lines
}
