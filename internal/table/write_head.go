package table

import (
	"slices"
	"strings"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/tex/typeset"
)

// columnSpec returns the section's column specification.
func (w *writer) columnSpec() (string, error) {
	look := w.layout.look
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

func (w *writer) columnType(t *slot) string {
	// A heading is centred over its numbers, as it is in an S column.
	widest := t.room.Body
	for _, line := range w.layout.headingLines(t.column.heading, t.width) {
		widest = max(widest, (typeset.Face{}).MeasureTeX(line).Line)
	}
	if special := w.dialect.columnType(t, (widest-t.digits.width)/2); special != "" {
		return special
	}
	if t.spec.Type == 'S' {
		return t.digits.siunitxColumn()
	}
	return string(t.spec.Type)
}

// head returns the lines of the headings, the spanning ones first.
func (w *writer) head() []funcs.TeX {
	levels := 0
	for _, t := range w.slots {
		levels = max(levels, len(t.column.spans))
	}
	var lines []funcs.TeX
	for level := levels - 1; level >= 0; level-- {
		lines = append(lines, w.spanningHeadings(level)...)
	}
	if !w.layout.grid.headed {
		return lines
	}
	line := w.appendRow(nil, &mark{}, func(b []byte, i int) ([]byte, int) { return append(b, w.heading(i)...), 1 })
	return append(lines, funcs.TeX(line))
}

func (w *writer) heading(i int) string {
	t := &w.slots[i]
	lines := w.layout.headingLines(t.column.heading, t.width)
	if t.spec.Type == 'S' || w.centresText(t) && !t.stretched {
		return w.centred(i, stack(lines, "b", "c"))
	}
	return stack(lines, "b", string(t.spec.Type))
}

// spanningHeadings returns one level of them, and the rules below them.
func (w *writer) spanningHeadings(level int) []funcs.TeX {
	titleOf := func(t slot) *string {
		if level < len(t.column.spans) {
			return t.column.spans[level]
		}
		return nil
	}
	if !slices.ContainsFunc(w.slots, func(t slot) bool { return titleOf(t) != nil }) {
		return nil
	}
	// A heading may take some of the room that the table leaves on the line,
	// so as not to break a word or run to more than a few lines.
	const margin, fewLines = 2, 4
	spare := max(w.section.line-w.section.width-margin, 0)
	var rules []Rule
	row := w.appendRow(nil, &mark{}, func(b []byte, i int) ([]byte, int) {
		title := titleOf(w.slots[i])
		if title == nil {
			return b, 1
		}
		n, width := 0, -w.section.gap
		for i+n < len(w.slots) && titleOf(w.slots[i+n]) == title {
			width += w.slots[i+n].width + w.section.gap
			n++
		}
		word, _ := (typeset.Face{}).Widest(*title)
		wanted := max(word*typeset.Bold, (typeset.Face{}).MeasureTeX(*title).Line/fewLines)
		extra := min(max(wanted-width, 0), spare)
		spare -= extra
		rules = append(rules, Rule{From: i + 1, To: i + n})
		lines := w.layout.headingLines(*title, width+extra)
		return append(b, w.across(i, n, "c", stack(lines, "b", "c"), 0)...), n
	})
	if w.layout.look.Style == "grid" {
		return []funcs.TeX{funcs.TeX(row), `\hline`}
	}
	return []funcs.TeX{funcs.TeX(row), funcs.TeX(w.rules(rules))}
}
