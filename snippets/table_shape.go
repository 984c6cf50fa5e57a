package snippets

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/limit"
	"github.com/texsnip/snip/internal/numeral"
	"github.com/texsnip/snip/internal/value/option"
)

// shape picks and orders the rows.
func (m *model) shape() {
	m.pickColumns()
	for _, c := range m.named("raw", m.Raw...) {
		c.raw, c.kind = true, words
	}
	for _, c := range m.named("text", m.Text...) {
		c.kind = words
	}
	for _, c := range m.all {
		m.kindOf(c) // from all the rows, so that a filter does not change it
	}
	for _, condition := range m.Where {
		before := len(m.rows)
		if m.filter(condition); before > 0 && len(m.rows) == 0 {
			m.r.warnf("where: no row meets %q", condition)
		}
	}
	m.sort()
	if m.Limit > 0 && m.Limit < len(m.rows) {
		m.rows = m.rows[:m.Limit]
	}
	if m.Group != "" {
		m.group(m.column("group", m.Group))
	}
}

// pickColumns comes first, so that other options may use the new names.
func (m *model) pickColumns() {
	if len(m.Columns) == 0 {
		return
	}
	name := func(item string) string {
		name, _, _ := option.CutPair(item)
		return name
	}
	m.columns = nil
	labels := map[*column]string{}
	for _, item := range m.items(m.Columns, name) {
		name, label, renamed := option.CutPair(item)
		c := m.column("columns", name)
		if slices.Contains(m.columns, c) {
			m.r.failf("columns: %q is named twice", c.name)
		}
		if m.columns = append(m.columns, c); renamed {
			labels[c] = label
		}
	}
	for c, label := range labels {
		// A new name keeps the unit, without which the numbers would say less.
		unit := m.unitOf(c)
		if c.heading, m.headed = (heading{text: label}), true; !unit.IsZero() && m.unitOf(c).IsZero() && withoutBrackets(label) == label {
			c.heading = c.heading.withUnit(unit)
		}
	}
}

// gather sorts the rows by their value in c, in the order of first appearance.
func (m *model) gather(c *column) (groups map[string][]int, order []string) {
	groups = map[string][]int{}
	for _, row := range m.rows {
		key := c.text(row)
		if groups[key] == nil {
			order = append(order, key)
		}
		groups[key] = append(groups[key], row)
	}
	return groups, order
}

// group puts each value of c as a title above its rows.
func (m *model) group(c *column) {
	groups, order := m.gather(c)
	m.rows = m.rows[:0]
	for _, key := range order {
		title := m.escape(strings.Join(strings.Fields(key), " "))
		if c.raw {
			title = key
		}
		m.mark(groups[key][0]).title = &title
		m.rows = append(m.rows, groups[key]...)
	}
	m.hide(c)
}

func (m *model) hide(c *column) {
	m.columns = slices.DeleteFunc(slices.Clone(m.columns), func(other *column) bool { return other == c })
}

// choose adds the spanning headings to the columns that are left.
func (m *model) choose() {
	if len(m.columns) == 0 {
		m.r.check(errors.New("no column is left to show"))
	}
	for _, span := range m.Span {
		title, list, ok := option.CutPair(span)
		if !ok {
			m.r.failf("span: %q is not of the form Title=column,column", span)
			return
		}
		var places []int
		level := 0
		for _, c := range m.named("span", list) {
			if at := slices.Index(m.columns, c); at >= 0 {
				places, level = append(places, at), max(level, len(c.spans))
			} else if m.r.err == nil && !m.isError(c) {
				m.r.failf("span: column %q is not shown", c.name)
			}
		}
		slices.Sort(places)
		if places = slices.Compact(places); len(places) > 0 && places[len(places)-1]-places[0] != len(places)-1 {
			m.r.failf("span: the columns under %q are not side by side; order them with columns", title)
		}
		for _, at := range places {
			c := m.columns[at]
			c.spans = append(append(c.spans, make([]*string, level-len(c.spans))...), &title)
		}
	}
}

func (m *model) isError(c *column) bool {
	for _, name := range m.Error {
		if m.find(name) == c {
			return true
		}
	}
	return false
}

// transpose makes a column of each row. The first column gives the headings.
func (m *model) transpose() {
	if !m.Transpose {
		return
	}
	old, rows := m.columns, slices.Concat(m.rows, m.summary)
	if !m.r.check(limit.Check("columns", len(rows), limit.Columns)) {
		return
	}
	var head *column
	m.all, m.columns, m.summary, m.marks = nil, nil, nil, nil
	if m.headed {
		head, old = old[0], old[1:]
		first := &column{name: head.name, heading: head.heading, kind: words, text: func(i int) string { return old[i].heading.text }}
		for i, c := range old {
			*first.at(i) = special{tex: m.headingTeX(c), fixed: true}
		}
		m.add(first)
	}
	for _, row := range rows {
		c := &column{point: '.', text: func(i int) string { return old[i].withPoint(row) }}
		if head != nil {
			c.heading.text = head.text(row)
		}
		for i, from := range old {
			if s := from.special[row]; s != nil {
				*c.at(i) = *s
			} else if text, replaced := from.shown(row); from.raw {
				*c.at(i) = special{tex: text, fixed: true}
			} else if replaced || m.kindOf(from) == words && !numeral.Missing(text) || from.point == 0 {
				*c.at(i) = special{tex: m.escape(text), fixed: true}
			}
			c.group = cmp.Or(c.group, from.group)
		}
		m.add(c)
	}
	m.rows = make([]int, len(old))
	for i := range m.rows {
		m.rows[i] = i
	}
	m.where = func(i int) string { return fmt.Sprintf("column %q", old[i].name) }
}

var swapMarks = strings.NewReplacer(",", ".", ".", ",")

// withPoint returns the text of a cell, with a decimal point if it is a number.
func (c *column) withPoint(row int) string {
	text := c.text(row)
	if c.point == ',' {
		if _, ok := numeral.Parse(text, c.point); ok {
			return swapMarks.Replace(text)
		}
	}
	return text
}

// merge joins equal neighbours. A run ends where a group does, or a run in a
// merged column to the left.
func (m *model) merge() {
	merged := m.named("merge", m.Merge...)
	starts := map[int]bool{}
	first := true
	for _, c := range m.columns {
		if !slices.Contains(merged, c) {
			continue
		}
		for i := 0; i < len(m.rows); {
			n := 1
			for ; i+n < len(m.rows); n++ {
				row := m.rows[i+n]
				if mark := m.marks[row]; starts[row] || mark != nil && mark.title != nil || c.text(row) != c.text(m.rows[i]) {
					break
				}
			}
			if starts[m.rows[i]] = true; first {
				m.mark(m.rows[i]).space = i > 0
				for _, row := range m.rows[i+1 : i+n] {
					m.mark(row).merged = true
				}
			}
			if n > 1 && c.text(m.rows[i]) != "" {
				m.spans = append(m.spans, rowSpan{c, m.rows[i : i+n]})
			}
			i += n
		}
		first = false
	}
}
