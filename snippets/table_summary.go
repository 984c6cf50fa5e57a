package snippets

import (
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/numeral"
	"github.com/texsnip/snip/units"
)

// addSummaryRows adds a row for each statistic, and returns them by name.
func (m *model) addSummaryRows() map[string]int {
	rows := map[string]int{}
	for _, item := range m.summaryItems() {
		if _, ok := rows[item[1]]; !ok {
			rows[item[1]] = m.next
			m.summary, m.next = append(m.summary, m.next), m.next+1
		}
	}
	blank := map[int]string{}
	for _, row := range m.summary {
		blank[row] = ""
	}
	for _, c := range m.all {
		if len(blank) > 0 {
			c.replace(blank)
		}
	}
	return rows
}

var summaryLabels = map[string]string{"sum": "Sum", "mean": "Mean", "stddev": "SD", "min": "Min", "max": "Max"}

// labelSummary names the summary rows in the first column, or in one of their
// own if that holds figures of theirs.
func (m *model) labelSummary(rows map[string]int, o numberOptions) {
	if len(rows) == 0 || len(m.columns) == 0 {
		return
	}
	if has(o.summary, m.columns[0]) {
		m.columns = slices.Insert(m.columns, 0, &column{kind: words, text: func(int) string { return "" }})
	}
	labels := map[int]string{}
	for name, row := range rows {
		labels[row] = summaryLabels[name]
	}
	m.columns[0].replace(labels)
}

func (m *model) summarise(c *column, name string, cells []amount) (amount, bool) {
	exact := slices.DeleteFunc(slices.Clone(cells), func(a amount) bool { return a.written.Prefix != "" })
	left := -len(exact)
	for _, row := range m.rows {
		if !numeral.Missing(c.text(row)) {
			left++
		}
	}
	if left > 0 {
		m.r.warnf("the %s of column %q leaves out %d cell(s) that are words, bounds or in brackets", name, c.name, left)
	}
	if len(exact) == 0 || name == "stddev" && len(exact) == 1 {
		return amount{}, false
	}
	// The result is money or a percentage if the cells are, but earns no stars.
	written := numeral.Numeral{Currency: exact[0].written.Currency, Suffix: strings.TrimRight(exact[0].written.Suffix, "*†‡")}
	values := make([]units.Quantity, len(exact))
	for i, a := range exact {
		if a.written.Currency != written.Currency {
			m.r.failf("%s: the %s of column %q would mix %q and %q", m.where(a.row), name, c.name, written.Currency, a.written.Currency)
		}
		values[i] = m.bare(a.value)
	}
	value, err := statistic(name, values, exact)
	return amount{written: written, value: value}, m.r.check(err)
}

// bare drops the unit of q, as the figures of a column are summed as they
// stand, even if they are temperatures.
func (m *model) bare(q units.Quantity) units.Quantity {
	if q.Unit().IsZero() {
		return q
	}
	number, err := units.Parse(cellText(numeral.Numeral{}, q.Figures(15).Reading()))
	if q.Reading().Uncertainty == "" {
		number, err = units.New(q.Float64(), units.Unit{})
	}
	m.r.check(err)
	return number
}

func statistic(name string, values []units.Quantity, cells []amount) (units.Quantity, error) {
	switch name {
	case "stddev":
		return units.StdDev(values...)
	case "min", "max":
		return extreme(cells, name).value, nil
	}
	sum, err := units.Sum(values...)
	if err != nil || name == "sum" {
		return sum, err
	}
	n, err := units.New(float64(len(values)), units.Unit{})
	if err != nil {
		return n, err
	}
	return sum.Div(n)
}

// summaryPlaces keeps the places of the cells, and one more if the result
// has it. It is nil for a result with an exponent or an uncertainty.
func summaryPlaces(result units.Quantity, cells []amount) *int {
	placesOf := func(n units.Reading) int {
		_, fraction, _ := strings.Cut(n.Value, ".")
		return len(fraction) - n.Exponent
	}
	places := 0
	for _, a := range cells {
		places = max(places, placesOf(a.value.Reading()))
	}
	n := result.Reading()
	if n.Exponent != 0 || n.Uncertainty != "" || places > 15 {
		return nil
	}
	return new(min(max(placesOf(n), places), places+1))
}
