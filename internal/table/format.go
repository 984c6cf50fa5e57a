package table

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/limit"
	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/internal/number/quantity"
	"github.com/texsnip/snip/internal/query"
	"github.com/texsnip/snip/internal/tex/place"
	"github.com/texsnip/snip/units"
)

// format decides what each cell says: it rounds the numbers, typesets the
// units, and adds the summary, the titles of groups and the notes.
func format(t shaped, in Input, all Options, s Setting) (grid, error) {
	o := all.Format
	g := newGrid(t, in.ByHand)
	f := formatter{table: t, setting: s, math: o.Math, labels: all.Query.Labels, raw: all.Query.RawLabels, extra: newExtraRows(t), parts: map[int]*column{}}
	notes, err := f.dataNotes()
	if err != nil {
		return g, err
	}
	in, g.notes = gatherNotes(in, notes)
	g.captions = in.Captions

	f.contents = map[int]map[int]Content{}
	for _, content := range in.Contents {
		if f.contents[content.Column] == nil {
			f.contents[content.Column] = map[int]Content{}
		}
		f.contents[content.Column][content.Row] = content
	}
	for _, col := range t.shown {
		c, err := f.column(col)
		if err != nil {
			return g, err
		}
		g.columns = append(g.columns, c)
	}
	rounded := map[int]*query.Rounded{}
	for _, col := range t.printed() {
		rounded[col] = new(t.printing[col].Rounded)
	}
	query.TellRounding(t.data, rounded)
	g.machineDigits = f.findMachineDigits()
	g = f.arrangeRows(g)
	err = cmp.Or(f.addPivotHeadings(g.columns), f.addSpanningHeadings(g.columns))
	if err != nil {
		return g, err
	}

	// A column for the labels of the added rows moves the others along.
	if g.columns, err = f.labelAdded(g.columns); err != nil {
		return g, err
	}
	shown := slices.Concat(slices.Repeat([]int{rowLabels}, len(g.columns)-len(t.shown)), t.shown)
	if len(o.Merge) == 0 && !o.Transpose && !g.byHand && len(g.columns) == len(t.shown) && !all.Look.RowsOnly {
		f.markSections(&g)
	}
	if g, err = spanRows(g, t.data, shown, o.Merge); err != nil {
		return g, err
	}
	if o.Transpose {
		g, err = transpose(g, o.Key, s)
	} else {
		g.key, err = findKey(t.data, shown, o.Key)
	}
	if err != nil {
		return g, err
	}
	return g, addRules(g, t, all)
}

// dataNotes returns the notes that the author has not written: the file's, and those that explain the cells.
func (f formatter) dataNotes() ([]funcs.TeX, error) {
	t := f.table
	var notes []funcs.TeX
	for _, note := range t.data.Notes {
		notes = append(notes, funcs.TeX(place.AsArgument(Escape(note, f.math))))
	}
	for _, note := range t.notes {
		tex, err := f.noteTeX(note)
		if err != nil {
			return nil, err
		}
		notes = append(notes, funcs.TeX(place.AsArgument(tex)))
	}
	if len(t.stars) == 0 {
		return notes, nil
	}
	inAPA := slices.ContainsFunc(t.printed(), func(col int) bool { return t.printing[col].Notation == "apa" })
	return append(notes, t.levels.note(f.setting.Numbers, !inAPA)), nil
}

// newGrid returns the rows of a grid.
func newGrid(t shaped, byHand *ByHand) grid {
	g := grid{rows: t.data.Rows, headed: t.data.Headed, byHand: byHand != nil, marks: map[int]mark{}, prefetch: t.data.Prefetch}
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
	for _, row := range slices.Concat(g.parts.Head, g.parts.FirstHead) {
		editMark(g.marks, row, func(m *mark) { m.heading = true })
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
	table    shaped
	setting  Setting
	math     bool
	labels   labels
	raw      query.RawLabels
	contents map[int]map[int]Content // by column and row of the source
	extra    extraRows
	parts    map[int]*column // the columns that are printed within others
}

func (f formatter) column(col int) (*column, error) {
	t := f.table
	c, p, err := f.values(col)
	if err != nil {
		return nil, err
	}
	c.extra = c.extend(f.extra)
	if err := f.fillAdded(c, col); err != nil {
		return nil, err
	}
	f.applyMarks(c, col)
	if err := f.join(c, col); err != nil {
		return nil, err
	}
	if t.groupStyle == "indent" || t.lines != nil || t.data.Indent != nil {
		f.indent(c, col)
	}
	if col == t.labelColumn {
		if err := f.nameLines(c); err != nil {
			return nil, err
		}
	}
	if t.data.Headed {
		c.heading, err = f.headingTeX(p.Column)
	}
	return c, err
}

// values returns a column with the cells of the data, rounded.
func (f formatter) values(col int) (*column, *printing, error) {
	t := f.table
	p := t.printing[col]
	c := &column{name: p.Column.Name, role: p.Column.Role, grouped: p.grouped, text: p.text}
	c.value = func(row int) any { return t.valueOf(col, row) }
	if c.role.IsNumeric() {
		c.number = p.aligned
	}
	if c.role.IsNumeric() && displaysNoNumber(&p, t.data.Rows) {
		c.role, c.number = frame.Figures, nil
	}
	if c.number != nil && !p.IsSet() {
		c.typed = p.Column.Digits
	}
	switch {
	case slices.Contains(t.raw, col):
		c.escape = func(text string) string { return text }
	case f.math:
		c.escape = func(text string) string { return Escape(text, true) }
	}
	for _, content := range f.contentsOf(p.Column) {
		// Among words, a styled number stays as the author made it.
		content.Fixed = content.Fixed || content.TeX != "" && c.number == nil
		c.set(content.Row, content)
	}
	f.fixLabels(c, &p, slices.Contains(t.raw, col))
	return c, &p, f.typesetQuantities(c, &p)
}

// contentsOf returns the contents of a column's cells, wherever shaping has moved them.
func (f formatter) contentsOf(c *frame.Column) []Content {
	given := f.contents[c.SourceColumn()]
	if len(given) == 0 {
		return nil
	}
	var contents []Content
	for row := range f.table.data.Size {
		if content, ok := given[c.SourceRow(row)]; ok {
			content.Row = row
			contents = append(contents, content)
		}
	}
	return contents
}

// nameTeX returns the LaTeX of a cell that has come to name a column or a row,
// and is printed as label.
func (f formatter) nameTeX(c *frame.Column, row int, label string) string {
	content, hasContent := f.contents[c.SourceColumn()][c.SourceRow(row)]
	switch {
	case f.raw.Replaces(c.Label(row), label):
		return label
	case label != c.Text(row):
	case hasContent && content.TeX != "":
		return content.Style.around(content.TeX)
	case slices.Contains(f.table.rawSources, c.SourceColumn()):
		return label
	}
	return Escape(label, f.math)
}

// displaysNoNumber reports a workbook's column of fractions, say, which has no point to align on.
func displaysNoNumber(p *printing, rows []int) bool {
	hidden := false
	for _, row := range frame.Sample(rows) {
		if _, ok := p.Number(row); ok {
			return false
		}
		_, isNumber := p.Column.Number(row)
		hidden = hidden || isNumber
	}
	return hidden
}

// typesetQuantities fixes the cells that are printed with a unit of their own:
// those of a program, and any that are rounded.
func (f formatter) typesetQuantities(c *column, p *printing) error {
	data, source := f.table.data, p.Column
	for row, content := range c.contents {
		if _, converted := source.Number(row); converted && content.IsQuantity {
			c.edit(row, func(content *Content) { content.Fixed = false })
		}
	}
	rounded := p.IsSet() && !p.InText && source.Kind() == frame.Quantity
	if !source.HoldsGoQuantities() && !rounded {
		return nil
	}
	if err := limit.Check("rows to compute with", len(data.Rows), limit.ComputedRows); err != nil {
		return err
	}
	for _, row := range data.Rows {
		q, ok := source.GoQuantity(row)
		if !ok && p.IsSet() {
			cell := source.Cell(row)
			q, ok = cell.Quantity, cell.Kind == frame.Quantity
		}
		if !ok {
			continue
		}
		if err := f.fixQuantity(c, row, p.Round(quantity.Number(q)), q.Unit()); err != nil {
			return fmt.Errorf("%s: column %q: %w", data.Where(row), c.name, err)
		}
	}
	return nil
}

func (f formatter) fixQuantity(c *column, row int, n number.Number, unit units.Unit) error {
	q, err := quantity.New(n, unit)
	if err != nil {
		return err
	}
	tex, err := f.setting.Quantity(q)
	c.fix(row, string(tex))
	return err
}
