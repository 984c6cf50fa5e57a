package write

import (
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/table/fit"
	"github.com/texsnip/snip/internal/table/grid"
	"github.com/texsnip/snip/internal/tex/metrics"
)

// columnSpec returns the section's column specification.
func (w *writer) columnSpec() (string, error) {
	look := w.layout.Look
	if look.Spec != "" {
		return w.dialect.ownSpec(look.Spec, look.Env)
	}
	types := make([]string, len(w.slots))
	for i := range w.slots {
		types[i] = w.columnType(&w.slots[i])
	}
	if look.Style == "grid" {
		return "|" + strings.Join(types, "|") + "|", nil
	}
	return strings.Join(types, " "), nil
}

func (w *writer) columnType(t *fit.Slot) string {
	if special := w.dialect.columnType(t); special != "" {
		return special
	}
	if t.Spec.Type == 'S' {
		return t.Digits.SiunitxType()
	}
	return string(t.Spec.Type)
}

// head returns the headings, the spanning ones first, and then the given rows.
func (w *writer) head(rows []int) passage {
	byHand := w.body(rows, "", "")
	add := func(lines *lineList, batch int) {
		if batch == 0 {
			w.addHeadings(lines)
		}
		byHand.add(lines, batch)
	}
	return passage{batches: byHand.batches, add: add}
}

func (w *writer) addHeadings(lines *lineList) {
	for i, level := range slices.Backward(w.spanLevels()) {
		w.addSpans(lines, level)
		if i > 0 || w.layout.Grid.Headed { // or the rule below the head follows
			w.addSpanRules(lines, level)
		}
	}
	if !w.layout.Grid.Headed {
		return
	}
	cell := func(b []byte, i int) ([]byte, int) { return append(b, w.heading(i)...), 1 }
	w.addCells(lines, &grid.Mark{Heading: true}, cell, func(i int) Cell { return Cell{title: w.slots[i].Column.Heading} })
}

func (w *writer) heading(i int) string {
	const widePadding = 4 // em, beside which a heading that is flush right would stand over nothing
	t := &w.slots[i]
	lines := w.layout.HeadingLines(t.Column.Heading, w.layout.WrapWidth(t))
	isPadded := t.Numbers == fit.Padded && t.Spec.Type == 'r' && w.layout.Spec == nil && !t.Stretched
	if isPadded && w.layout.Style.Face.MeasureTeX(t.Digits.WidestTail).Line > widePadding {
		return w.across(i, 1, "c", w.stack(lines, "b", "c"), 0)
	}
	return w.overSlot(i, lines)
}

// overSlot sets the lines of a heading in the alignment of their column.
func (w *writer) overSlot(i int, lines []string) string {
	t := &w.slots[i]
	switch {
	case t.Spec.Type != 'S':
		return w.stack(lines, "b", string(t.Spec.Type))
	case len(lines) == 1 || w.layout.Look.Env == "tblr" || w.layout.Setting.Tagged:
		return w.inS(i, w.stack(lines, "b", "c"))
	}
	// The struts give the lines their usual distance, and guard one that starts with [ or *.
	return w.inS(i, `\shortstack{\strut `+strings.Join(lines, `\\[-3pt]\strut `)+"}")
}

// spanCell is a heading over some slots.
type spanCell struct {
	first, count int
	title, tex   string
}

// spanLevels returns the headings that span columns, from the lowest level up.
func (w *writer) spanLevels() [][]spanCell {
	depth := 0
	for _, t := range w.slots {
		depth = max(depth, len(t.Column.Spans))
	}
	var levels [][]spanCell
	for level := range depth {
		if cells := w.spanCells(level); len(cells) > 0 {
			levels = append(levels, cells)
		}
	}
	return levels
}

func (w *writer) spanCells(level int) []spanCell {
	titleOf := func(i int) *string {
		if spans := w.slots[i].Column.Spans; level < len(spans) {
			return spans[level]
		}
		return nil
	}
	// A heading may take some of the room that the table leaves on the line,
	// so as not to break a word or run to more than a few lines.
	const margin, fewLines, nearly = 2, 4, 1.3
	face := w.layout.Style.Face
	spare := max(w.section.Line-w.section.Width-margin, 0)
	var cells []spanCell
	for i := 0; i < len(w.slots); i++ {
		title := titleOf(i)
		if title == nil {
			continue
		}
		n, width := 0, -w.section.Gap
		for i+n < len(w.slots) && titleOf(i+n) == title {
			width += w.slots[i+n].Width + w.section.Gap
			n++
		}
		word, _ := face.Widest(*title)
		whole := face.MeasureTeX(*title).Line
		wanted := max(word*metrics.Bold, whole/fewLines)
		if whole < nearly*width && whole-width <= spare {
			wanted = max(wanted, whole)
		}
		extra := min(max(wanted-width, 0), spare)
		spare -= extra
		lines := w.layout.HeadingLines(*title, width+extra)
		cells = append(cells, spanCell{i, n, *title, w.spanningHeading(i, n, lines)})
		i += n - 1
	}
	return cells
}

// spanningHeading centres lines over n slots. Over one, they are set as its own heading is.
func (w *writer) spanningHeading(i, n int, lines []string) string {
	if n == 1 {
		return w.overSlot(i, lines)
	}
	return w.across(i, n, "c", w.stack(lines, "b", "c"), 0)
}

// addSpans adds the row of one level of them.
func (w *writer) addSpans(lines *lineList, cells []spanCell) {
	at := func(i int) spanCell {
		if k := slices.IndexFunc(cells, func(c spanCell) bool { return c.first == i }); k >= 0 {
			return cells[k]
		}
		return spanCell{count: 1}
	}
	cell := func(b []byte, i int) ([]byte, int) { return append(b, at(i).tex...), at(i).count }
	w.addCells(lines, &grid.Mark{Heading: true}, cell, func(i int) Cell { return Cell{title: at(i).title} })
}

func (w *writer) addSpanRules(lines *lineList, cells []spanCell) {
	if w.layout.Look.Style == "grid" {
		lines.addRule(`\hline`)
		return
	}
	var rules []grid.Rule
	for _, c := range cells {
		rules = append(rules, grid.Rule{From: c.first + 1, To: c.first + c.count})
	}
	lines.addRule(w.rules(rules))
}
