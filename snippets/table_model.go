package snippets

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/numeral"
	"github.com/texsnip/snip/internal/suggest"
	"github.com/texsnip/snip/units"
)

// model is a table on its way to the page, whichever environment it gets.
// Cells stay where they are: a row is a number by which columns find its text,
// and only what is out of the ordinary is stored.
type model struct {
	Table
	r *run

	all       []*column // that options may name
	columns   []*column // that are shown
	rows      []int     // of the body, in order
	summary   []int
	next      int                  // the first number that no row has
	where     func(row int) string // for messages
	headed    bool                 // the columns have headings
	notes     []funcs.Fragment
	footnotes []string // that became notes
	marks     map[int]*mark
	spans     []rowSpan

	parts     map[string][]int // the rows by hand that are not in the body
	lastRules []Rule           // by hand, below the last row
}

// mark is what a row has besides its cells.
type mark struct {
	rules   []Rule    // above it
	title   *string   // of the group that it starts
	color   funcs.TeX // with its braces
	space   bool      // a gap above sets it apart
	keep    bool      // the page must not break below it
	merged  bool      // it continues the cell that the stripes follow
	covered []*column // whose cells reach into it from above
}

// special is a cell that is more than its column's text.
type special struct {
	tex          string
	fixed        bool // tex stands in place of the text
	bold         bool
	across, down int
	align        string
	color, width funcs.TeX
}

// rowSpan is a cell that spans rows.
type rowSpan struct {
	column *column
	rows   []int
}

type column struct {
	name    string // by which options know it
	heading heading
	spans   []*string // the headings above its own, the nearest first; neighbours share a pointer
	text    func(row int) string
	special map[int]*special
	point   byte // the decimal mark of text; 0 if that is ambiguous
	raw     bool
	group   *bool
	missing *string

	own       *units.Unit // see cellUnit
	bracketed bool        // a warning has said how its numbers in brackets are compared
	kind      kind        // once known
	look      look
}

// kind is what a column holds.
type kind uint8

const (
	words       kind = iota + 1
	figures          // text that is mostly digits, such as 79 (72)
	identifiers      // whole numbers that are no amounts, such as years
	amounts
)

func (m *model) add(c *column) {
	m.all, m.columns = append(m.all, c), append(m.columns, c)
}

// shownRows returns the body and the summary, without copying a body that is alone.
func (m *model) shownRows() []int { return append(slices.Clip(m.rows), m.summary...) }

func (m *model) mark(row int) *mark {
	if m.marks[row] == nil {
		if m.marks == nil {
			m.marks = map[int]*mark{}
		}
		m.marks[row] = &mark{}
	}
	return m.marks[row]
}

func (c *column) at(row int) *special {
	if c.special[row] == nil {
		if c.special == nil {
			c.special = map[int]*special{}
		}
		c.special[row] = &special{}
	}
	return c.special[row]
}

func (c *column) filled(row int) bool {
	s := c.special[row]
	return c.text(row) != "" || s != nil && s.tex != ""
}

func (m *model) fromData() {
	t := m.Data
	header := t.Header()
	m.headed, m.next, m.where = len(header) > 0, t.Len(), t.Where
	if m.rows = slices.Clone(m.only); m.only == nil {
		m.rows = make([]int, t.Len())
		for i := range m.rows {
			m.rows[i] = i
		}
	}
	for _, note := range t.Notes() {
		m.notes = append(m.notes, Text(note))
	}
	for i, name := range t.Names() {
		c := &column{name: name, point: t.Point(i), text: func(row int) string {
			if row >= t.Len() {
				return ""
			}
			return t.Cell(row, i)
		}}
		if m.headed {
			c.heading = heading{text: header[len(header)-1][i]}
		}
		m.add(c)
		m.goValues(c, i)
	}
	if len(m.columns) == 0 {
		m.r.failf("the data is empty: it has no columns")
	}
	m.upperHeadings(header)
}

// goValues enters the fragments and quantities that Go values brought. A column
// whose quantities share a unit becomes numbers, with the unit in its heading.
func (m *model) goValues(c *column, col int) {
	quantities := map[int]units.Quantity{}
	for row, v := range m.Data.Originals(col) {
		switch v := v.(type) {
		case funcs.Fragment:
			*c.at(row) = special{tex: string(m.content(v)), fixed: true}
		case units.Quantity:
			quantities[row] = v
		case *units.Quantity:
			quantities[row] = *v
		}
	}
	seen := map[string]units.Unit{}
	for _, q := range quantities {
		seen[q.Unit().String()] = q.Unit()
	}
	if len(seen) != 1 {
		for row, q := range quantities {
			*c.at(row) = special{tex: string(m.r.tex(Quantity{Value: q})), fixed: true}
		}
		return
	}
	c.heading = c.heading.withUnit(slices.Collect(maps.Values(seen))[0])
	texts := map[int]string{}
	for row, q := range quantities {
		texts[row] = cellText(numeral.Numeral{}, q.Reading())
	}
	c.replace(texts)
}

// replace gives some of the cells new text.
func (c *column) replace(texts map[int]string) {
	old := c.text
	c.text = func(row int) string {
		if s, ok := texts[row]; ok {
			return s
		}
		return old(row)
	}
}

// upperHeadings spreads each heading above the last row over the empty cells to
// its right. One with nothing below it moves down.
func (m *model) upperHeadings(header [][]string) {
	for level := len(header) - 2; level >= 0; level-- {
		var current *string
		for i, c := range m.columns {
			title := header[level][i]
			if title != "" {
				current = &title
			} else if slices.ContainsFunc(header[:level], func(above []string) bool { return above[i] != "" }) {
				current = nil
			}
			alone := i+1 == len(m.columns) || header[level][i+1] != "" || header[len(header)-1][i+1] == ""
			if title != "" && c.heading.text == "" && alone {
				c.heading.text, current = title, nil
			}
			c.spans = append(c.spans, current)
		}
	}
}

// find returns the column of the given name, or nil.
func (m *model) find(name string) *column {
	name = strings.TrimSpace(name)
	for _, same := range []func(a, b string) bool{func(a, b string) bool { return a == b }, strings.EqualFold} {
		for _, of := range []func(c *column) string{
			func(c *column) string { return c.name },
			func(c *column) string { return strings.Join(strings.Fields(c.heading.text), " ") },
			func(c *column) string { return m.parseHeading(c.heading.text).title },
			func(c *column) string { return withoutBrackets(c.name) },
		} {
			if i := slices.IndexFunc(m.all, func(c *column) bool { return same(of(c), name) }); i >= 0 && name != "" {
				return m.all[i]
			}
		}
	}
	if n, err := strconv.Atoi(name); err == nil && 1 <= n && n <= len(m.all) {
		return m.all[n-1]
	}
	return nil
}

// column is find, for an option that needs the column.
func (m *model) column(option, name string) *column {
	c := m.find(name)
	if c == nil {
		names := make([]string, len(m.all))
		for i, c := range m.all {
			names[i] = c.name
		}
		m.r.failf("%s: no column %q%s", option, name, suggest.Hint(name, names))
		return &column{text: func(int) string { return "" }, point: '.'}
	}
	return c
}

// items splits lists at their commas, except for those inside a heading. name
// picks the column's name out of an item.
func (m *model) items(lists []string, name func(item string) string) []string {
	const most = 6 // commas in a heading
	var items []string
	for _, list := range lists {
		for pieces := strings.Split(list, ","); len(pieces) > 0; {
			n := min(len(pieces), most)
			for ; n > 1; n-- {
				if column := name(strings.Join(pieces[:n], ",")); strings.Count(column, ",") == n-1 && m.find(column) != nil {
					break
				}
			}
			items, pieces = append(items, strings.TrimSpace(strings.Join(pieces[:n], ","))), pieces[n:]
		}
	}
	return items
}

// named returns the columns that lists name.
func (m *model) named(option string, lists ...string) []*column {
	var columns []*column
	for _, name := range m.items(lists, func(s string) string { return s }) {
		columns = append(columns, m.column(option, name))
	}
	return columns
}

// byColumn resolves the keys of an option. The key "" gives a value to each
// column that all accepts and that no other key names.
func byColumn[V any](m *model, option string, values map[string]V, all func(*column) bool) map[*column]V {
	resolved := map[*column]V{}
	for _, key := range slices.Sorted(maps.Keys(values)) {
		columns := slices.DeleteFunc(slices.Clone(m.all), func(c *column) bool { return key != "" || !all(c) })
		if key != "" {
			columns = m.named(option, key)
		}
		for _, c := range columns {
			resolved[c] = values[key]
		}
	}
	return resolved
}

// failAt reports an error about one cell.
func (m *model) failAt(c *column, row int, err error) {
	m.r.check(fmt.Errorf("%s: column %q: %w", m.where(row), c.name, err))
}
