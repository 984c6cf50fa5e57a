package snippets

import (
	"cmp"
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/limit"
	"github.com/texsnip/snip/internal/table/colspec"
	"github.com/texsnip/snip/internal/value"
	"github.com/texsnip/snip/internal/value/option"
)

// Row is a row of a table built by hand. One without cells is empty, or only a
// rule if it has one.
type Row struct {
	// Cells holds any fragments. Text that spells a number is aligned with its
	// column. Below a cell that spans rows, the rows hold an empty cell.
	Cells []funcs.Fragment `option:"-"`
	Rule  *Rule            `option:"-"` // above the row

	Color string
	Part  string                              // head, or in a longtable also first-head, foot or last-foot
	Each  func(funcs.Fragment) funcs.Fragment // applied to the content of each cell
}

// Rule is a horizontal line in a table.
type Rule struct {
	From, To int // columns, from 1; default: the first and the last
	Color    string
}

// Cell is a cell of a [Row] with more to it than content.
type Cell struct {
	Content       funcs.Fragment `option:"-"`
	Columns, Rows int            // how many it spans; default 1
	Align         string         // l, c or r; default: c if it spans columns
	Width         string         // at which a cell that spans rows wraps
	Color         string
}

// LaTeX returns the content of the cell.
func (c Cell) LaTeX() (funcs.TeX, error) { return Config{}.LaTeX(c.Content) }

// RowWidthError reports a row that has too few or too many cells.
type RowWidthError struct {
	Row            int // from 1, not counting rules
	Cells, Columns int
}

func (e *RowWidthError) Error() string {
	return fmt.Sprintf("row %d has %d cells, but the table has %d columns", e.Row, e.Cells, e.Columns)
}

func asCell(f funcs.Fragment) Cell {
	switch c := f.(type) {
	case Cell:
		return c
	case *Cell:
		if c != nil {
			return *c
		}
	}
	return Cell{Content: f}
}

func (row Row) width() int {
	n := 0
	for _, f := range row.Cells {
		n += min(max(asCell(f).Columns, 1), limit.Columns+1)
	}
	return n
}

// fromRows lays the rows out in columns, so that they take the same way to the
// page as data does.
func (m *model) fromRows() {
	width := 0
	if i := slices.IndexFunc(m.Rows, func(row Row) bool { return len(row.Cells) > 0 }); i >= 0 {
		width = m.Rows[i].width()
	}
	if m.Spec != "" {
		spec, err := colspec.Parse(string(m.Spec))
		m.r.check(err)
		width = len(spec)
	}
	if !m.r.check(limit.Check("columns", width, limit.Columns)) {
		return
	}
	texts := make([][]string, max(width, 1))
	for i := range texts {
		texts[i] = make([]string, len(m.Rows))
		m.add(&column{name: strconv.Itoa(i + 1), point: '.', text: func(row int) string { return texts[i][row] }})
	}
	m.next, m.parts = len(m.Rows), map[string][]int{}
	m.where = func(row int) string { return "row " + strconv.Itoa(row+1) }
	var rules []Rule
	count := 0
	for i, row := range m.Rows {
		if row.Rule != nil {
			if rules = append(rules, m.vetRule(*row.Rule)); len(row.Cells) == 0 {
				continue
			}
		}
		if count++; len(row.Cells) > 0 && row.width() != width {
			m.r.check(&RowWidthError{count, row.width(), width})
			return
		}
		*m.mark(i) = mark{rules: rules, color: m.r.color(row.Color)}
		rules = nil
		m.place(i, row, texts)
	}
	m.lastRules = rules
	m.nameByHead(texts)
	m.spanRows()
}

func (m *model) vetRule(rule Rule) Rule {
	rule.From, rule.To = cmp.Or(rule.From, 1), cmp.Or(rule.To, len(m.columns))
	if rule.From < 1 || rule.To < rule.From || rule.To > len(m.columns) {
		m.r.failf("a rule from column %d to %d does not lie within the %d columns", rule.From, rule.To, len(m.columns))
	}
	return rule
}

// place enters the cells of one row.
func (m *model) place(i int, row Row, texts [][]string) {
	if part := m.r.optional("part", row.Part, "head", "first-head", "foot", "last-foot"); part != "" {
		m.parts[part] = append(m.parts[part], i)
	} else {
		m.rows = append(m.rows, i)
	}
	at := 0
	for _, f := range row.Cells {
		c := asCell(f)
		if s, ok := c.Content.(Text); ok && (row.Each == nil || row.Part != "") {
			texts[at][i] = string(s)
		}
		if row.Each != nil && !isNil(c.Content) && !isEmpty(c.Content) {
			c.Content = row.Each(c.Content)
		}
		s := special{
			across: c.Columns, down: c.Rows, color: m.r.color(c.Color),
			align: m.r.optional("align", c.Align, "l", "c", "r"), width: m.r.width(c.Width),
		}
		if row.Part != "" || c.Columns > 1 || c.Rows > 1 || !is[Text](c.Content) && !isNil(c.Content) {
			s.tex, s.fixed = string(m.content(c.Content)), true
		}
		if s.bold = m.BoldHeadings && strings.HasSuffix(row.Part, "head"); s != (special{}) {
			*m.columns[at].at(i) = s
		}
		at += max(c.Columns, 1)
	}
}

func isEmpty(f funcs.Fragment) bool {
	s, ok := f.(Text)
	return ok && s == ""
}

// nameByHead lets options name the columns by the last row of the head.
func (m *model) nameByHead(texts [][]string) {
	if head := m.parts["head"]; len(head) > 0 {
		for i, c := range m.columns {
			c.name = cmp.Or(texts[i][head[len(head)-1]], c.name)
		}
	}
}

// spanRows checks that the cells which span rows have room below them.
func (m *model) spanRows() {
	for _, rows := range [][]int{m.rows, m.parts["head"], m.parts["first-head"], m.parts["foot"], m.parts["last-foot"]} {
		for i, row := range rows {
			for _, c := range m.columns {
				s := c.special[row]
				if s == nil || s.down <= 1 {
					continue
				}
				if s.down > len(rows)-i || slices.ContainsFunc(rows[i+1:i+s.down], c.filled) {
					m.r.failf("%s: a cell spans %d rows, so it needs an empty cell in each row below it", m.where(row), s.down)
					return
				}
				m.spans = append(m.spans, rowSpan{c, rows[i : i+s.down]})
			}
		}
	}
}

func (r *run) rowOf(row *Row, items []any) (err error) {
	row.Cells, err = each(value.Flatten(items), r.cellContent)
	return err
}

// cellContent is escape for the places that set numbers in a way of their own.
func (r *run) cellContent(v any) (funcs.Fragment, error) {
	if v = value.Indirect(v); v == nil {
		return Text(""), nil
	}
	if value.IsNumber(v) {
		s, err := value.Text(v)
		return Text(s), err
	}
	return r.escape(v)
}

func (r *run) cell(args ...any) (c Cell, err error) {
	v, err := option.Parse(&c, args, r.convert)
	if err != nil {
		return c, err
	}
	var row Row
	if err := r.rowOf(&row, []any{v}); err != nil || len(row.Cells) != 1 {
		return c, cmp.Or(err, fmt.Errorf("a cell holds one value, not %s", value.Kind(v)))
	}
	c.Content = row.Cells[0]
	return c, nil
}

func (r *run) rule(args ...any) (Row, error) {
	var rule Rule
	return Row{Rule: &rule}, option.Apply(&rule, args, r.convert)
}

// eachCell returns the template function of the given name, as Row.Each.
func (r *run) eachCell(v any) (func(funcs.Fragment) funcs.Fragment, error) {
	name, err := value.Text(v)
	if err != nil {
		return nil, err
	}
	impl, ok := r.engine.Funcs[name]
	if !ok {
		impl = r.engine.Library.FuncMap()[name]
	}
	f := reflect.ValueOf(impl)
	if !f.IsValid() || f.Type().NumIn() != 1 {
		return nil, fmt.Errorf("%q is not a function of one value, such as bold", name)
	}
	return func(cell funcs.Fragment) funcs.Fragment {
		arg := reflect.ValueOf(cell)
		if s, ok := cell.(Text); ok {
			arg = reflect.ValueOf(string(s))
		}
		if !f.Type().IsVariadic() && !arg.Type().AssignableTo(f.Type().In(0)) {
			r.failf("%s cannot take the content of a cell", name)
			return cell
		}
		out := f.Call([]reflect.Value{arg})
		if err, ok := reflect.TypeAssert[error](out[len(out)-1]); ok {
			r.failf("%s: %w", name, err)
			return cell
		}
		result, err := r.escape(out[0].Interface())
		r.check(err)
		return result
	}, nil
}
