package snippets

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/texsnip/snip/internal/lazy"
	"github.com/texsnip/snip/internal/limit"
	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/internal/numeral"
	"github.com/texsnip/snip/internal/tex/reading"
	"github.com/texsnip/snip/internal/value/option"
	"github.com/texsnip/snip/units"
)

// amount is a cell of a column that is computed with.
type amount struct {
	row     int
	written numeral.Numeral // for its signs and stars
	value   units.Quantity  // in the column's unit, at full precision
}

// numberOptions are the options for numbers, resolved to their columns.
type numberOptions struct {
	places, figures                 map[*column]int
	notation, unit, to, error, best map[*column]string
	summary                         map[*column][]string
}

func (m *model) numberOptions() numberOptions {
	nothing := func(*column) bool { return false }
	converted := byColumn(m, "to", m.To, nothing)
	isAmount := func(c *column) bool {
		return (m.kindOf(c) == amounts || m.isAmbiguous(c) || has(converted, c)) && slices.Contains(m.columns, c) && !m.isError(c)
	}
	o := numberOptions{
		places:   byColumn(m, "places", m.Places, isAmount),
		figures:  byColumn(m, "figures", m.Figures, isAmount),
		notation: byColumn(m, "notation", m.Notation, isAmount),
		unit:     byColumn(m, "unit", m.Unit, isAmount),
		best:     byColumn(m, "best", m.Best, isAmount),
		to:       byColumn(m, "to", m.To, func(c *column) bool { return isAmount(c) && m.convertible(c) }),
		error:    byColumn(m, "error", m.Error, func(*column) bool { return m.r.check(errors.New("error takes COLUMN=COLUMN")) }),
		summary:  map[*column][]string{},
	}
	if unit, ok := m.To[""]; ok && len(o.to) == 0 {
		m.r.failf("to: no column has a unit that converts to %s; name one with COLUMN=%[1]s, and its own unit with unit", unit)
	}
	// One rounding for the whole table gives way to the other for a column.
	places, figures := byColumn(m, "places", m.Places, nothing), byColumn(m, "figures", m.Figures, nothing)
	maps.DeleteFunc(o.figures, func(c *column, _ int) bool { return has(places, c) && !has(figures, c) })
	maps.DeleteFunc(o.places, func(c *column, _ int) bool { return has(figures, c) && !has(places, c) })
	for _, item := range m.summaryItems() {
		for c, name := range byColumn(m, "summary", map[string]string{item[0]: item[1]}, isAmount) {
			o.summary[c] = append(o.summary[c], name)
		}
	}
	for c, on := range byColumn(m, "group-digits", m.GroupDigits, func(c *column) bool { return m.kindOf(c) == amounts }) {
		c.group = &on
	}
	for c, text := range byColumn(m, "missing", m.Missing, func(*column) bool { return true }) {
		c.missing = &text
	}
	return o
}

func (m *model) convertible(c *column) bool {
	to, err := m.r.Units.ParseUnit(m.To[""])
	from := m.unitOf(c)
	if name, ok := byColumn(m, "unit", m.Unit, func(*column) bool { return true })[c]; ok {
		from, _ = m.r.Units.ParseUnit(name) // computeColumn reports a wrong one
	}
	return m.r.check(err) && !from.IsZero() && from.Compatible(to)
}

var statistics = []string{"sum", "mean", "stddev", "min", "max"}

// summaryItems returns each statistic asked for, after the columns that it is
// for, which are "" for all.
func (m *model) summaryItems() [][2]string {
	var items [][2]string
	for _, list := range m.Summary {
		columns, pending := "", ""
		for piece := range strings.SplitSeq(list, ",") {
			if key, name, ok := option.CutPair(pending + piece); ok {
				columns, piece = key, name
			} else if !slices.Contains(statistics, strings.TrimSpace(piece)) && strings.Contains(list, "=") {
				pending += piece + ","
				continue
			}
			pending = ""
			items = append(items, [2]string{columns, m.r.choice("summary", strings.TrimSpace(piece), statistics...)})
		}
		if pending != "" {
			m.r.choice("summary", strings.TrimSuffix(pending, ","), statistics...)
		}
	}
	return items
}

// compute converts, combines, ranks, sums up and rounds the numbers.
func (m *model) compute() {
	o := m.numberOptions()
	m.remark(o)
	summary := m.addSummaryRows()
	for _, c := range slices.Clone(m.all) {
		if o.asks(c) && m.r.check(limit.Check("rows to compute with", len(m.rows), limit.ComputedRows)) {
			m.computeColumn(c, o, summary)
		}
	}
	for _, name := range o.error {
		m.hide(m.column("error", name))
	}
	m.labelSummary(summary, o)
}

var totalRow = lazy.Regexp(`(?i)^((grand )?totals?|sum|overall|gesamt|summe):?$`)

// remark says where an option will not do what was likely meant.
func (m *model) remark(o numberOptions) {
	if len(m.Places)+len(m.Figures)+len(m.Notation)+len(m.Best)+len(m.Summary) > 0 && !slices.ContainsFunc(m.all, o.asks) && len(m.rows) > 0 {
		m.r.warnf("no column holds amounts, so the options for numbers do nothing; name a column to take it for them")
	}
	if len(o.best)+len(o.summary) == 0 {
		return
	}
	for _, row := range m.rows {
		if name := m.all[0].text(row); len(name) < 14 && totalRow().MatchString(name) {
			m.r.warnf("%s: the row %q counts as data in best and summary; where can leave it out", m.where(row), name)
		}
	}
}

func (o numberOptions) asks(c *column) bool {
	return has(o.places, c) || has(o.figures, c) || has(o.notation, c) || has(o.unit, c) ||
		has(o.to, c) || has(o.error, c) || has(o.best, c) || has(o.summary, c)
}

func has[V any](m map[*column]V, c *column) bool {
	_, ok := m[c]
	return ok
}

func lookup(m map[*column]int, c *column) *int {
	if n, ok := m[c]; ok {
		return &n
	}
	return nil
}

func (m *model) computeColumn(c *column, o numberOptions, summary map[string]int) {
	if name, ok := o.unit[c]; ok {
		old, unit := m.unitOf(c), m.parseUnit("unit", name)
		if !old.IsZero() && old.Compatible(unit) && old.String() != unit.String() {
			m.r.warnf("unit: column %q now says %s, but its numbers stay as they are; to converts them", c.name, unit)
		}
		c.heading = c.heading.withUnit(unit)
	}
	from := m.unitOf(c)
	var to *units.Unit
	if name, ok := o.to[c]; ok {
		to = new(m.parseUnit("to", name))
	}
	var errs *column
	if name, ok := o.error[c]; ok {
		errs = m.column("error", name)
	}
	cells := m.amounts(c, errs, from, to)
	if to != nil {
		c.heading = c.heading.withUnit(*to)
	}
	if which, ok := o.best[c]; ok {
		m.markBest(c, cells, m.r.choice("best", which, "max", "min"))
	}
	places, figures := lookup(o.places, c), lookup(o.figures, c)
	notation := m.r.optional("notation", o.notation[c], number.Notations...)
	texts := make([]string, m.next)
	for _, row := range m.rows {
		texts[row] = c.withPoint(row)
		if n, ok := numeral.Parse(texts[row], '.'); ok && n.Grouped && c.group == nil {
			c.group = new(true)
		}
	}
	show := func(a amount, places, figures *int) {
		if isBound(a.written) { // <0.001 would become <0.00
			places, figures = nil, nil
		}
		n, err := reading.Show(a.value, number.Format{Places: places, Figures: figures, Notation: notation})
		m.r.check(err)
		texts[a.row] = cellText(a.written, n)
	}
	if places != nil || figures != nil || notation != "" || to != nil || errs != nil {
		for _, a := range cells {
			show(a, places, figures)
		}
	}
	for _, name := range o.summary[c] {
		if a, ok := m.summarise(c, name, cells); ok {
			a.row = summary[name]
			if show(a, places, figures); places == nil && figures == nil {
				show(a, summaryPlaces(a.value, cells), nil)
			}
		}
	}
	c.text, c.point, c.kind = func(row int) string { return texts[row] }, '.', amounts
}

func (m *model) parseUnit(option, name string) units.Unit {
	u, err := m.r.Units.ParseUnit(name)
	if err != nil {
		m.r.failf("%s: %w", option, err)
	}
	return u
}

// amounts reads the cells of c that are numbers, or quantities to convert.
func (m *model) amounts(c, errs *column, from units.Unit, to *units.Unit) []amount {
	var cells []amount
	filled := false
	for _, row := range m.rows {
		filled = filled || !numeral.Missing(c.text(row))
		q, n, err := m.quantity(c, row, from, to != nil)
		if err == nil && q != nil && errs != nil {
			err = m.addError(q, c, errs, row)
		}
		if err == nil && q != nil && to != nil {
			if q.Unit().IsZero() && !q.Unit().Compatible(*to) {
				err = errors.New("it has no unit to convert from; give one with unit")
			} else if *q, err = q.To(*to); n.Suffix == "%" {
				n.Suffix = ""
			}
			if errors.Is(err, units.ErrIncompatible) {
				err = fmt.Errorf("%w; if the heading's unit is another, such as degC, give it with unit", err)
			}
		}
		if err != nil {
			m.failAt(c, row, err)
			return nil
		}
		if q != nil {
			cells = append(cells, amount{row, n, *q})
		} else if errs != nil && !numeral.Missing(errs.text(row)) {
			m.failAt(c, row, fmt.Errorf("%q is not a number, so its error %q would be lost", c.text(row), errs.text(row)))
		}
	}
	if filled && len(cells) == 0 {
		m.r.failf("column %q holds no numbers to compute with", c.name)
	}
	return cells
}

// quantity reads a cell in the given unit. It is nil if the cell is no number.
func (m *model) quantity(c *column, row int, unit units.Unit, converting bool) (*units.Quantity, numeral.Numeral, error) {
	n, d, ok := m.number(c, row)
	if !ok {
		if text := c.text(row); converting && !numeral.Missing(text) {
			if q, err := m.r.Units.Parse(text); err == nil {
				return &q, numeral.Numeral{}, nil // with a unit of its own
			}
		}
		return nil, numeral.Numeral{}, nil
	}
	text := d.String()
	if e, ok := numeral.Parse(n.Error, c.point); ok {
		uncertainty, err := e.Decimal()
		if err != nil {
			return nil, n, err
		}
		text += " +- " + uncertainty.String()
	}
	if n.Prefix == "" && strings.HasPrefix(n.Suffix, "(") { // 1.234(45)
		text, n.Suffix = text+n.Suffix, ""
	}
	if converting {
		text += " " + cmp.Or(unit.String(), strings.Trim(n.Suffix, " *"))
	}
	q, err := m.r.Units.Parse(text)
	return &q, n, err
}

// addError gives q, a cell of c, the uncertainty in errs, which may have a unit
// of its own.
func (m *model) addError(q *units.Quantity, c, errs *column, row int) error {
	if numeral.Missing(errs.text(row)) {
		return nil
	}
	own, theirs := m.unitOf(c), m.unitOf(errs)
	_, d, ok := m.number(errs, row)
	if !ok {
		return fmt.Errorf("its error %q is not a number", errs.text(row))
	}
	text := d.String()
	if relative := strings.HasSuffix(errs.text(row), "%") && !strings.HasSuffix(c.text(row), "%") && own.String() != "%"; relative {
		text += "%"
	} else if theirs.String() != own.String() && (!own.IsZero() || theirs.String() == "%") {
		text += " " + theirs.String()
	}
	u, err := m.r.Units.Parse(text)
	if err != nil {
		return err
	}
	if !q.Unit().IsZero() || u.Unit().IsZero() {
		*q, err = q.WithUncertainty(u)
		return err
	}
	whole, err := m.r.Units.Parse(q.String() + " " + own.String())
	if err == nil {
		whole, err = whole.WithUncertainty(u)
	}
	if err == nil {
		*q, err = units.Parse(cellText(numeral.Numeral{}, whole.Reading()))
	}
	return err
}

// cellText writes a number the way that cells hold them.
func cellText(written numeral.Numeral, n units.Reading) string {
	var power string
	if n.Exponent != 0 {
		power = "e" + strconv.Itoa(n.Exponent)
	}
	digits, negative := strings.CutPrefix(n.Value, "-")
	sign := strings.Trim(written.Sign, "-")
	if negative {
		sign = "-"
	}
	s := cmp.Or(written.Prefix, n.Bound) + sign + written.Currency + digits + power
	if n.Uncertainty != "" {
		s += " ± " + n.Uncertainty + power
	}
	return s + written.Suffix
}

func (m *model) markBest(c *column, cells []amount, which string) {
	cells = slices.DeleteFunc(slices.Clone(cells), func(a amount) bool { return a.written.Prefix == "(" })
	if len(cells) == 0 {
		return
	}
	best := extreme(cells, which)
	for _, a := range cells {
		if compareAmounts(a, best) == 0 {
			c.at(a.row).bold = true
		}
	}
}

func compareAmounts(a, b amount) int {
	return cmp.Or(a.value.Rat().Cmp(b.value.Rat()), boundSide(a.written)-boundSide(b.written))
}

func extreme(cells []amount, which string) amount {
	if which == "min" {
		return slices.MinFunc(cells, compareAmounts)
	}
	return slices.MaxFunc(cells, compareAmounts)
}
