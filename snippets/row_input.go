package snippets

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/limit"
	"github.com/texsnip/snip/internal/table/grid"
	"github.com/texsnip/snip/internal/tex/colspec"
)

// rowReader lays rows built by hand out in columns, so that they take the same
// way to the page as data does.
type rowReader struct {
	run   *run
	table Table
	input grid.Input
	cells [][]meaning // by column and row
}

func rowsInput(r *run, t Table) grid.Input {
	width := t.columnsByHand(r)
	if !r.check(limit.Check("columns", width, limit.Columns)) {
		return grid.Input{}
	}
	byHand := &grid.ByHand{RulesAbove: map[int][]grid.Rule{}, Colors: map[int]funcs.TeX{}}
	reader := rowReader{run: r, table: t, input: grid.Input{Rows: []int{}, ByHand: byHand}}
	for range max(width, 1) {
		reader.cells = append(reader.cells, make([]meaning, len(t.Rows)))
	}
	var rules []grid.Rule // that wait for the next row
	count := 0
	for i, row := range t.Rows {
		if row.Rule != nil {
			rules = append(rules, reader.rule(*row.Rule))
		}
		if row.Rule != nil && len(row.Cells) == 0 {
			continue
		}
		count++
		if len(row.Cells) > 0 && row.width() != width {
			r.check(&RowWidthError{count, row.width(), width})
			return grid.Input{}
		}
		byHand.RulesAbove[i], byHand.Colors[i] = rules, r.vet.color(row.Color)
		rules = nil
		reader.row(i, row)
	}
	byHand.LastRules = rules
	reader.input.Source = reader.source()
	return reader.input
}

// columnsByHand counts the columns of the spec, or else of the first row.
func (t Table) columnsByHand(r *run) int {
	if t.Spec != "" {
		spec, err := colspec.Parse(string(t.Spec))
		r.check(err)
		return len(spec)
	}
	if i := slices.IndexFunc(t.Rows, func(row Row) bool { return len(row.Cells) > 0 }); i >= 0 {
		return t.Rows[i].width()
	}
	return 0
}

func (rr *rowReader) rule(rule Rule) grid.Rule {
	columns := len(rr.cells)
	from, to := cmp.Or(rule.From, 1), cmp.Or(rule.To, columns)
	if from < 1 || to < from || to > columns {
		rr.run.failf("a rule from column %d to %d does not lie within the %d columns", from, to, columns)
	}
	return grid.Rule{From: from, To: to, Color: rr.run.vet.color(rule.Color)}
}

func (rr *rowReader) row(i int, row Row) {
	parts := &rr.input.ByHand.Parts
	lists := map[string]*[]int{
		"": &rr.input.Rows, "head": &parts.Head, "first-head": &parts.FirstHead, "foot": &parts.Foot, "last-foot": &parts.LastFoot,
	}
	list := lists[rr.run.vet.optional("part", row.Part, "head", "first-head", "foot", "last-foot")]
	if list == nil {
		return
	}
	*list = append(*list, i)
	col := 0
	for _, f := range row.Cells {
		c := asCell(f)
		rr.cell(i, col, c, row)
		col += max(c.Columns, 1)
	}
}

func (rr *rowReader) cell(i, col int, c Cell, row Row) {
	r, math := rr.run, rr.table.Math
	typed, isText := c.Content.(Text)
	isEmpty := isNil(c.Content) || isText && typed == ""
	if row.Each != nil && !isEmpty {
		c.Content = row.Each(c.Content)
	}
	var content grid.Content
	switch text, stillText := c.Content.(Text); {
	case row.Part != "" || c.Columns > 1 || c.Rows > 1: // it stands apart from its column
		content = grid.Content{TeX: string(tableText(r, c.Content, math)), Fixed: true}
		amount, _ := amountOf(r, c.Content, funcs.TeX(content.TeX))
		rr.cells[col][i], _ = meaningOf(amount)
		if isText {
			rr.cells[col][i] = meaning{text: string(typed)}
		}
	case stillText:
		rr.cells[col][i] = meaning{text: string(text)}
	case !isNil(c.Content):
		content, rr.cells[col][i] = readFragment(r, c.Content, math)
	}
	content.Across, content.Down = c.Columns, c.Rows
	content.Align = r.vet.optional("align", c.Align, "l", "c", "r")
	content.Color, content.Width = r.vet.color(c.Color), r.vet.width(c.Width)
	if rr.table.BoldHeadings && strings.HasSuffix(row.Part, "head") {
		content.Style = grid.Bold
	}
	if content != (grid.Content{}) {
		content.Row, content.Column = i, col
		rr.input.Contents = append(rr.input.Contents, content)
	}
}

// source names the columns by the last row of the head, for options to find them.
func (rr *rowReader) source() frame.Source {
	s := frame.Source{Size: len(rr.table.Rows), Where: func(row int) string { return "row " + strconv.Itoa(row+1) }}
	head := rr.input.ByHand.Parts.Head
	for col, cells := range rr.cells {
		c := frame.SourceColumn{Name: strconv.Itoa(col + 1), Point: '.'}
		if len(head) > 0 {
			c.Name = cmp.Or(cells[head[len(head)-1]].text, c.Name)
		}
		c.Text = func(row int) string { return cells[row].text }
		c.Known = func(row int) frame.Known { return cells[row].known }
		s.Columns = append(s.Columns, c)
	}
	return s
}
