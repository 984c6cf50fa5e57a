package table

import (
	"fmt"
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/limit"
	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/internal/number/quantity"
	"github.com/texsnip/snip/units"
)

// format decides what each cell says: it rounds the numbers, typesets the
// units, and adds the summary, the titles of groups and the notes.
func format(t shaped, in Input, o Format, s Setting) (grid, error) {
	g := newGrid(t, in.ByHand)
	f := formatter{table: t, setting: s, math: o.Math}
	in, g.notes = gatherNotes(in, t.data.Notes, o.Math)
	g.captions = in.Captions

	contents := map[int][]Content{}
	for _, content := range in.Contents {
		contents[content.Column] = append(contents[content.Column], content)
	}
	for _, col := range t.shown {
		c, err := f.column(col, contents[col])
		if err != nil {
			return g, err
		}
		g.columns = append(g.columns, c)
	}
	f.tellVanished()
	for _, group := range t.groups {
		g.marks[group.Rows[0]] = mark{title: new(f.title(group.Key))}
	}
	if err := f.addSpanningHeadings(g.columns, o.Span); err != nil {
		return g, err
	}

	// A column for the labels of the summary moves the others along.
	g.columns = labelSummary(g.columns, t)
	shown := slices.Concat(slices.Repeat([]int{-1}, len(g.columns)-len(t.shown)), t.shown)
	if o.Transpose {
		return transpose(g, o.Key)
	}
	g, err := spanRows(g, t.data, shown, o.Merge)
	if err != nil {
		return g, err
	}
	g.key, err = findKey(t.data, shown, o.Key)
	return g, err
}

// newGrid returns the rows of a grid. Those of the summary are numbered on from the data's.
func newGrid(t shaped, byHand *ByHand) grid {
	g := grid{rows: t.data.Rows, headed: t.data.Headed, byHand: byHand != nil, marks: map[int]mark{}, prefetch: t.data.Prefetch}
	for i := range t.summary {
		g.summary = append(g.summary, t.data.Size+i)
	}
	g.where = func(row int) string {
		if row >= t.data.Size {
			return "the summary"
		}
		return t.data.Where(row)
	}
	if byHand == nil {
		return g
	}
	g.parts, g.lastRules = byHand.Parts, byHand.LastRules
	for row, rules := range byHand.RulesAbove {
		g.marks[row] = mark{rules: rules}
	}
	for row, color := range byHand.Colors {
		editMark(g.marks, row, func(m *mark) { m.color = color })
	}
	return g
}

func findKey(data frame.Frame, shown []int, name string) (*int, error) {
	if name == "" {
		return nil, nil
	}
	col, err := data.Column("key", name)
	if err != nil {
		return nil, err
	}
	if !slices.Contains(shown, col) {
		return nil, fmt.Errorf("key: column %q is not shown", name)
	}
	return new(slices.Index(shown, col)), nil
}

// formatter makes the columns of a grid.
type formatter struct {
	table   shaped
	setting Setting
	math    bool
}

func (f formatter) column(col int, contents []Content) (*column, error) {
	t := f.table
	p := t.printing[col]
	c := &column{name: p.source.Name, role: p.source.Role, grouped: p.grouped, text: p.text}
	if c.role.IsNumeric() {
		c.number = p.aligned
	}
	if c.role.IsNumeric() && displaysNoNumber(&p, t.data.Rows) {
		c.role, c.number = frame.Figures, nil
	}
	switch {
	case slices.Contains(t.raw, col):
		c.escape = func(text string) string { return text }
	case f.math:
		c.escape = func(text string) string { return Escape(text, true) }
	}
	for _, content := range contents {
		// Among words, a styled number stays as the author made it.
		content.Fixed = content.Fixed || content.TeX != "" && c.number == nil
		c.set(content.Row, content)
	}
	if err := f.typesetQuantities(c, &p); err != nil {
		return nil, err
	}
	for _, row := range t.best[col] {
		c.edit(row, embolden)
	}
	if err := f.addSummary(c, col, &p); err != nil {
		return nil, err
	}
	var err error
	if t.data.Headed {
		c.heading, err = headingTeX(p.source, f.math, f.setting.Unit)
	}
	return c, err
}

// displaysNoNumber reports a workbook's column of fractions, say, which has no point to align on.
func displaysNoNumber(p *printing, rows []int) bool {
	hidden := false
	for _, row := range frame.Sample(rows) {
		if _, ok := p.number(row); ok {
			return false
		}
		_, isNumber := p.source.Number(row)
		hidden = hidden || isNumber
	}
	return hidden
}

func embolden(c *Content) {
	switch {
	case strings.Contains(c.Style.Before, Bold.Before):
	case c.Style == Style{}:
		c.Style = Bold
	default:
		c.Style.Before, c.Style.After = Bold.Before+c.Style.Before, c.Style.After+Bold.After
	}
}

// typesetQuantities fixes the cells that are printed with a unit of their own:
// those of a program, and any that are rounded.
func (f formatter) typesetQuantities(c *column, p *printing) error {
	data, source := f.table.data, p.source
	for row, content := range c.contents {
		if _, converted := source.Number(row); converted && content.IsQuantity {
			c.edit(row, func(content *Content) { content.Fixed = false })
		}
	}
	rounded := p.hasFormat() && source.Kind() == frame.Quantity
	if !source.HoldsGoQuantities() && !rounded {
		return nil
	}
	if err := limit.Check("rows to compute with", len(data.Rows), limit.ComputedRows); err != nil {
		return err
	}
	for _, row := range data.Rows {
		q, ok := source.GoQuantity(row)
		if !ok && p.hasFormat() {
			cell := source.Cell(row)
			q, ok = cell.Quantity, cell.Kind == frame.Quantity
		}
		if !ok {
			continue
		}
		if err := f.fixQuantity(c, row, p.round(quantity.Number(q)), q.Unit()); err != nil {
			return fmt.Errorf("%s: column %q: %w", data.Where(row), c.name, err)
		}
	}
	return nil
}

func (f formatter) fixQuantity(c *column, row int, n number.Number, unit units.Unit) error {
	q, err := quantity.New(f.setting.Units, n, unit)
	if err != nil {
		return err
	}
	tex, err := f.setting.Quantity(q)
	c.fix(row, string(tex))
	return err
}

// addSummary lets a column answer for the rows of the summary too.
func (f formatter) addSummary(c *column, col int, p *printing) error {
	if len(f.table.summary) == 0 {
		return nil
	}
	size := f.table.data.Size
	texts := make([]string, len(f.table.summary))
	numbers := make([]*number.Number, len(f.table.summary))
	for i, row := range f.table.summary {
		switch cell := row.cells[col]; {
		case cell.Kind == frame.Quantity && cell.Text == "":
			if err := f.fixQuantity(c, size+i, p.round(cell.Number), cell.Quantity.Unit()); err != nil {
				return err
			}
		case cell.Kind == frame.Quantity && (p.hasFormat() || p.source.HoldsGoQuantities()):
			if err := f.fixQuantity(c, size+i, p.round(quantity.Number(cell.Quantity)), cell.Quantity.Unit()); err != nil {
				return err
			}
		case cell.Kind == frame.Number && cell.Text == "":
			n := p.round(cell.Number)
			texts[i] = withTrueMinus(n.String())
			if canAlign(n) {
				numbers[i] = &n
			}
		case p.rounds():
			texts[i] = p.source.RoundWithin(cell.Text, p.format)
		default:
			texts[i] = cell.Text
		}
	}
	c.extend(size, texts, numbers)
	return nil
}

// extend gives a column cells for the rows from first on. Where a number is nil,
// the cell is its text.
func (c *column) extend(first int, texts []string, numbers []*number.Number) {
	text, aligned := c.text, c.number
	c.text = func(row int) string {
		if row < first {
			return text(row)
		}
		return texts[row-first]
	}
	if aligned == nil {
		return
	}
	c.number = func(row int) (number.Number, bool) {
		if row < first {
			return aligned(row)
		}
		if n := numbers[row-first]; n != nil {
			return *n, true
		}
		return number.Number{}, false
	}
}

// labelSummary names the rows of the summary in the first column, or in one of
// their own if that holds figures of theirs.
func labelSummary(columns []*column, t shaped) []*column {
	if len(t.summary) == 0 {
		return columns
	}
	var labels []string
	taken := false
	for _, row := range t.summary {
		labels = append(labels, row.label)
		taken = taken || slices.Contains(row.columns, t.shown[0])
	}
	if taken {
		columns = slices.Insert(columns, 0, &column{text: func(int) string { return "" }})
	}
	columns[0].extend(t.data.Size, labels, make([]*number.Number, len(labels)))
	return columns
}

// tellVanished warns, once, where rounding to places leaves nothing of a number.
func (f formatter) tellVanished() {
	data := f.table.data
	for _, col := range f.table.shown {
		p := f.table.printing[col]
		if row := p.firstVanished(data.Rows); row >= 0 {
			data.Warnf("%s: column %q: %s is rounded to zero; --figures keeps the first digits of small numbers", data.Where(row), p.source.Name, p.source.Text(row))
			return
		}
	}
}

func (f formatter) title(key string) string {
	if slices.Contains(f.table.raw, f.table.group) {
		return key
	}
	return Escape(strings.Join(strings.Fields(key), " "), f.math)
}
