package format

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
	"github.com/texsnip/snip/internal/table/grid"
	"github.com/texsnip/snip/internal/tex/escape"
	"github.com/texsnip/snip/internal/words"
	"github.com/texsnip/snip/units"
)

// Grid decides what each cell says: it rounds the numbers, typesets the
// units, and adds the summary, the titles of groups and the notes.
func Grid(t Shaped, in grid.Input, all grid.Options, s grid.Setting) (grid.Grid, error) {
	o := all.Format
	g := newGrid(t, in.ByHand)
	f := formatter{table: t, setting: s, math: o.Math, labels: all.Query.Labels, language: all.Language, raw: all.Query.RawLabels, extra: newExtraRows(t), parts: map[int]*grid.Column{}}
	notes, err := f.dataNotes()
	if err != nil {
		return g, err
	}
	in, g.Notes = GatherNotes(in, notes)
	g.Captions = in.Captions

	f.contents = map[int]map[int]grid.Content{}
	for _, content := range in.Contents {
		if f.contents[content.Column] == nil {
			f.contents[content.Column] = map[int]grid.Content{}
		}
		f.contents[content.Column][content.Row] = content
	}
	for _, col := range t.Shown {
		c, err := f.column(col)
		if err != nil {
			return g, err
		}
		g.Columns = append(g.Columns, c)
	}
	rounded := map[int]*query.Rounded{}
	for _, col := range t.printed() {
		rounded[col] = new(t.printing[col].Rounded)
	}
	query.TellRounding(t.data, rounded)
	g.MachineDigits = f.findMachineDigits()
	g = f.arrangeRows(g)
	err = cmp.Or(f.addPivotHeadings(g.Columns), f.addSpanningHeadings(g.Columns))
	if err != nil {
		return g, err
	}

	// A column for the labels of the added rows moves the others along.
	if g.Columns, err = f.labelAdded(g.Columns); err != nil {
		return g, err
	}
	shown := slices.Concat(slices.Repeat([]int{rowLabels}, len(g.Columns)-len(t.Shown)), t.Shown)
	if len(o.Merge) == 0 && !o.Transpose && !g.ByHand && len(g.Columns) == len(t.Shown) && !all.Look.RowsOnly {
		f.markSections(&g)
	}
	if g, err = spanRows(g, t.data, shown, o.Merge); err != nil {
		return g, err
	}
	if o.Transpose {
		g, err = transpose(g, o.Key, s)
	} else {
		g.Keys, err = findKeys(t.data, shown, o.Key)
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
		notes = append(notes, funcs.TeX(escape.AsArgument(grid.Escape(note, f.math))))
	}
	for _, note := range t.notes {
		tex, err := f.noteTeX(note)
		if err != nil {
			return nil, err
		}
		notes = append(notes, funcs.TeX(escape.AsArgument(tex)))
	}
	if len(t.stars) == 0 {
		return notes, nil
	}
	inAPA := slices.ContainsFunc(t.printed(), func(col int) bool { return t.printing[col].Notation == "apa" })
	return append(notes, t.levels.note(f.setting.Numbers, !inAPA)), nil
}

// newGrid returns the rows of a grid.
func newGrid(t Shaped, byHand *grid.ByHand) grid.Grid {
	g := grid.Grid{Rows: t.data.Rows, Headed: t.data.Headed, ByHand: byHand != nil, Marks: map[int]grid.Mark{}, Prefetch: t.data.Prefetch}
	g.Where = func(row int) string {
		if row >= t.data.Size {
			return "the summary"
		}
		return t.data.Where(row)
	}
	if byHand == nil {
		return g
	}
	g.Parts, g.LastRules = byHand.Parts, byHand.LastRules
	for row, rules := range byHand.RulesAbove {
		g.Marks[row] = grid.Mark{Rules: rules}
	}
	for row, color := range byHand.Colors {
		grid.EditMark(g.Marks, row, func(m *grid.Mark) { m.Color = color })
	}
	for _, row := range slices.Concat(g.Parts.Head, g.Parts.FirstHead) {
		grid.EditMark(g.Marks, row, func(m *grid.Mark) { m.Heading = true })
	}
	return g
}

func findKeys(data frame.Frame, shown []int, list string) (keys []int, _ error) {
	if list == "" {
		return nil, nil
	}
	columns, err := data.Named("key", list)
	for _, col := range columns {
		if !slices.Contains(shown, col) {
			return nil, fmt.Errorf("key: column %q is not shown", data.Columns[col].Name)
		}
		keys = append(keys, slices.Index(shown, col))
	}
	return keys, err
}

// formatter makes the columns of a grid.
type formatter struct {
	table    Shaped
	setting  grid.Setting
	math     bool
	labels   labels
	language words.Language
	raw      query.RawLabels
	contents map[int]map[int]grid.Content // by column and row of the source
	extra    extraRows
	parts    map[int]*grid.Column // the columns that are printed within others
}

func (f formatter) column(col int) (*grid.Column, error) {
	t := f.table
	c, p, err := f.values(col)
	if err != nil {
		return nil, err
	}
	c.Extra = extendColumn(c, f.extra)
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
		c.Heading, err = f.headingTeX(p.Column)
	}
	return c, err
}

// values returns a column with the cells of the data, rounded.
func (f formatter) values(col int) (*grid.Column, *printing, error) {
	t := f.table
	p := t.printing[col]
	c := &grid.Column{Name: p.Column.Name, Role: p.Column.Role, Grouped: p.grouped, Text: p.text}
	c.Value = func(row int) any { return t.valueOf(col, row) }
	if c.Role.IsNumeric() {
		c.Number = p.aligned
	}
	if c.Role.IsNumeric() && displaysNoNumber(&p, t.data.Rows) {
		c.Role, c.Number = frame.Figures, nil
	}
	if c.Number != nil && !p.IsSet() {
		c.Typed = p.Column.Digits
	}
	switch {
	case slices.Contains(t.raw, col):
		c.Escape = func(text string) string { return text }
	case f.math:
		c.Escape = func(text string) string { return grid.Escape(text, true) }
	}
	for _, content := range f.contentsOf(p.Column) {
		// Among words, a styled number stays as the author made it.
		content.Fixed = content.Fixed || content.TeX != "" && c.Number == nil
		c.Set(content.Row, content)
	}
	f.fixLabels(c, &p, slices.Contains(t.raw, col))
	return c, &p, f.typesetQuantities(c, &p)
}

// contentsOf returns the contents of a column's cells, wherever shaping has moved them.
func (f formatter) contentsOf(c *frame.Column) []grid.Content {
	given := f.contents[c.SourceColumn()]
	if len(given) == 0 {
		return nil
	}
	var contents []grid.Content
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
		return content.Style.Around(content.TeX)
	case slices.Contains(f.table.rawSources, c.SourceColumn()):
		return label
	}
	return grid.Escape(label, f.math)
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
func (f formatter) typesetQuantities(c *grid.Column, p *printing) error {
	data, source := f.table.data, p.Column
	for row, content := range c.Contents {
		if _, converted := source.Number(row); converted && content.IsQuantity {
			c.Edit(row, func(content *grid.Content) { content.Fixed = false })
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
			return fmt.Errorf("%s: column %q: %w", data.Where(row), c.Name, err)
		}
	}
	return nil
}

func (f formatter) fixQuantity(c *grid.Column, row int, n number.Number, unit units.Unit) error {
	q, err := quantity.New(n, unit)
	if err != nil {
		return err
	}
	tex, err := f.setting.Quantity(q)
	c.Fix(row, string(tex))
	return err
}
