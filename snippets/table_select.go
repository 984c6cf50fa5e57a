package snippets

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/lazy"
	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/internal/numeral"
	"github.com/texsnip/snip/units"
)

// number reads a cell. It reports false for one that is no number.
func (m *model) number(c *column, row int) (numeral.Numeral, number.Decimal, bool) {
	text := c.text(row)
	n, ok := numeral.Parse(text, c.point)
	if !ok {
		if _, ambiguous := numeral.Parse(text, '.'); ambiguous && c.point == 0 {
			m.failAt(c, row, fmt.Errorf("%q may have a decimal mark or a thousands separator; say which is the mark with --decimal", text))
		}
		return n, number.Decimal{}, false
	}
	if n.Prefix == "(" && n.Currency != "" && n.Sign == "" { // an accountant's minus
		n.Prefix, n.Sign, n.Suffix = "", "-", strings.TrimSuffix(n.Suffix, ")")
	}
	d, err := n.Decimal()
	if err != nil {
		m.failAt(c, row, err)
	}
	return n, d, true
}

var (
	operator = lazy.Regexp(`<=|>=|!=|==|[=<>~]`)
	accepted = map[string][]int{"=": {0}, "==": {0}, "!=": {-1, 1}, "<": {-1}, "<=": {-1, 0}, ">": {1}, ">=": {0, 1}}
)

// cutCondition splits at the first operator that has a column before it.
func (m *model) cutCondition(condition string) (c *column, op, operand string) {
	matches := operator().FindAllStringIndex(condition, -1)
	if len(matches) == 0 {
		m.r.failf("where: %q is not a condition such as score>90; use = != < <= > >= or ~", condition)
		return nil, "", ""
	}
	at := matches[max(0, slices.IndexFunc(matches, func(at []int) bool { return m.find(condition[:at[0]]) != nil }))]
	operand = strings.TrimSpace(condition[at[1]:])
	if n := len(operand); n > 1 && operand[0] == operand[n-1] && strings.ContainsAny(operand[:1], `"'`) {
		operand = operand[1 : n-1]
	}
	return m.column("where", strings.TrimSpace(condition[:at[0]])), condition[at[0]:at[1]], operand
}

func (m *model) filter(condition string) {
	c, op, operand := m.cutCondition(condition)
	if m.r.err != nil {
		return
	}
	bound, err := number.ParseDecimal(operand)
	if n, ok := numeral.Parse(operand, '.'); ok && !n.Grouped {
		bound, err = n.Decimal()
	}
	ordering := strings.ContainsAny(op, "<>")
	if unit := cmp.Or(m.unitOf(c).String(), m.cellUnit(c).String()); unit != "" && ordering && (err != nil || m.kindOf(c) == words) {
		if bound, err = m.inUnit(operand, m.parseUnit("where", unit)); err != nil {
			m.r.failf("where: column %q is in %s or the like, so compare it with a quantity: %w", c.name, unit, err)
		}
	}
	if err != nil && ordering && m.kindOf(c) >= identifiers {
		m.r.failf("where: column %q holds numbers, but %w", c.name, err)
	}
	asNumbers := err == nil && (ordering || m.kindOf(c) != words)
	m.rows = slices.DeleteFunc(m.rows, func(row int) bool {
		text := c.text(row)
		if op == "~" {
			return !strings.Contains(strings.ToLower(text), strings.ToLower(operand))
		}
		if asNumbers {
			if n, d, ok := m.ordinal(c, row); ok {
				return !slices.Contains(accepted[op], cmp.Or(d.Cmp(bound), boundSide(n)))
			}
			if ordering && (m.kindOf(c) >= identifiers || numeral.Missing(text)) {
				return true
			}
		}
		return !slices.Contains(accepted[op], strings.Compare(text, operand))
	})
}

// ordinal is number for a cell that is compared with others.
func (m *model) ordinal(c *column, row int) (numeral.Numeral, number.Decimal, bool) {
	if unit := m.cellUnit(c); !unit.IsZero() {
		d, err := m.inUnit(c.text(row), unit)
		return numeral.Numeral{}, d, err == nil
	}
	n, d, ok := m.number(c, row)
	if n.Prefix == "(" && !c.bracketed {
		c.bracketed = true
		m.r.warnf("%s: %s is compared as a number above zero; if it is below, write it with a minus", m.where(row), c.text(row))
	}
	return n, d, ok
}

// cellUnit returns a unit that all the cells convert to, if they have units of their own.
func (m *model) cellUnit(c *column) units.Unit {
	if c.own != nil {
		return *c.own
	}
	c.own = &units.Unit{}
	for _, row := range sample(m.rows) {
		if numeral.Missing(c.text(row)) {
			continue
		}
		q, err := m.r.Units.Parse(c.text(row))
		if err != nil || m.kindOf(c) != words || q.Unit().IsZero() || !c.own.IsZero() && !c.own.Compatible(q.Unit()) {
			*c.own = units.Unit{}
			break
		}
		*c.own = q.Unit()
	}
	return *c.own
}

func (m *model) inUnit(text string, unit units.Unit) (number.Decimal, error) {
	q, err := m.r.Units.Parse(text)
	if err == nil {
		q, err = q.To(unit)
	}
	d, _ := number.FromRat(q.Rat())
	return d, err
}

func isBound(n numeral.Numeral) bool { return n.Prefix != "" && n.Prefix != "(" }

// boundSide tells on which side of its digits a cell such as <0.001 lies.
func boundSide(n numeral.Numeral) int {
	return strings.Count(n.Prefix, ">") - strings.Count(n.Prefix, "<")
}

// sortKey orders numbers, then text, then missing values.
type sortKey struct {
	class  int
	number number.Decimal
	side   int
	text   string
	place  int // before the sort, which keeps it stable
}

var digitRun = lazy.Regexp(`\d+`)

func (m *model) sortKey(c *column, row int) sortKey {
	text := c.text(row)
	if n, d, ok := m.ordinal(c, row); ok {
		return sortKey{number: d, side: boundSide(n)}
	}
	if text == "" || m.kindOf(c) != words && numeral.Missing(text) {
		return sortKey{class: 2}
	}
	// A run of digits sorts by its length first, so that run2 comes before run10.
	text = digitRun().ReplaceAllStringFunc(text, func(s string) string {
		s = strings.TrimLeft(s, "0")
		return fmt.Sprintf("%03d%s", len(s), s)
	})
	return sortKey{class: 1, text: fold(text)}
}

func (m *model) sort() {
	items := m.items(m.Sort, func(item string) string { return strings.TrimLeft(item, "+-") })
	for _, item := range slices.Backward(items) { // each stable sort keeps the order of the less important
		direction, name := 1, item
		if m.find(item) == nil {
			if name = strings.TrimLeft(item, "+-"); strings.HasPrefix(item, "-") {
				direction = -1
			}
		}
		c := m.column("sort", name)
		keys := make([]sortKey, m.next)
		for i, row := range m.rows {
			keys[row] = m.sortKey(c, row)
			keys[row].place = i
		}
		slices.SortFunc(m.rows, func(i, j int) int {
			a, b := &keys[i], &keys[j]
			return cmp.Or(a.class-b.class, direction*cmp.Or(a.number.Cmp(b.number), a.side-b.side, strings.Compare(a.text, b.text)), a.place-b.place)
		})
	}
}
