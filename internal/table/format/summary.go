package format

import (
	"cmp"
	"slices"

	"github.com/texsnip/snip/internal/amount"
	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/internal/number/quantity"
	"github.com/texsnip/snip/internal/query"
	"github.com/texsnip/snip/units"
)

// addedRow is a row that the table adds to the data. They are numbered on from the data's.
type addedRow struct {
	kind    string // subtotal, summary or foot
	group   int    // that it closes, or wholeTable
	label   string
	columns []int // that it has a say in

	statistic string
	cells     []addedCell // of those columns, in their order

	// Of the foot.
	heading int             // the column whose heading is the label
	from    map[int]cellRef // by column
}

const wholeTable = -1

// addedCell is a statistic with its final digits. With its exact value, it would take several times the room.
type addedCell struct {
	kind   frame.Kind // Number, Quantity or Text; Missing if there are too few numbers for it
	number number.Number
	unit   *units.Unit
	text   string
}

// cell returns the statistic of a column.
func (a *addedRow) cell(col int) *addedCell {
	if i := slices.Index(a.columns, col); i >= 0 && a.cells != nil {
		return &a.cells[i]
	}
	return &addedCell{}
}

// roundResult returns a statistic as its column prints it.
func (p *printing) roundResult(r query.Result) addedCell {
	cell := r.Cell
	isTypeset := (p.IsSet() && !p.InText) || p.Column.HoldsGoQuantities()
	switch {
	case amount.FindStatistic(r.Statistic).IsCount, query.IsOwnRow(r.Statistic) && cell.Kind == frame.Number:
		return addedCell{kind: frame.Number, number: cell.Number}
	case query.IsOwnRow(r.Statistic):
		return addedCell{kind: frame.Text, text: cell.Text}
	case cell.Kind == frame.Quantity && cell.Text == "":
		return addedCell{kind: frame.Quantity, number: p.Round(cell.Number), unit: new(cell.Quantity.Unit())}
	case cell.Kind == frame.Quantity && isTypeset:
		return addedCell{kind: frame.Quantity, number: p.Round(quantity.Number(cell.Quantity)), unit: new(cell.Quantity.Unit())}
	case cell.Kind == frame.Number && cell.Text == "":
		return addedCell{kind: frame.Number, number: p.Round(cell.Number)}
	}
	return addedCell{kind: frame.Text, text: p.Within(cell.Text)}
}

// addedRows returns the numbers of the added rows that pass a test.
func (t Shaped) addedRows(test func(addedRow) bool) []int {
	var rows []int
	for i, a := range t.added {
		if test(a) {
			rows = append(rows, t.data.Size+i)
		}
	}
	return rows
}

// summaryRows returns a row for each statistic, for each list of rows in turn. sum is
// the label of a sum, if that is not the usual one.
func (t Shaped) summaryRows(s query.Summary, data frame.Frame, lists [][]int, sum string) ([]addedRow, error) {
	perList := len(s.Statistics)
	rows := make([]addedRow, len(lists)*perList)
	for k, name := range s.Statistics {
		row := addedRow{kind: s.Option, group: wholeTable, label: query.Title(name), statistic: name}
		row.columns = s.Columns(func(statistic string) bool { return statistic == name })
		if name == "sum" {
			row.label = cmp.Or(sum, row.label)
		}
		for i := range lists {
			if s.Option == "subtotal" {
				row.group = i
			}
			row.cells = make([]addedCell, len(row.columns))
			rows[i*perList+k] = row
		}
	}
	err := s.Each(data, lists, func(r query.Result) {
		row := &rows[r.List*perList+slices.Index(s.Statistics, r.Statistic)]
		p := t.printing[r.Column]
		*row.cell(r.Column) = p.roundResult(r)
	})
	return rows, err
}

// addRows adds the subtotals, the summary and the foot.
func addRows(t Shaped, body frame.Frame, subtotal, total query.Summary) (Shaped, error) {
	var sumLabel string
	if len(subtotal.Statistics) > 0 {
		rows, err := t.summaryRows(subtotal, body, t.groupsWithin(body), "Subtotal")
		if err != nil {
			return t, err
		}
		t.added, sumLabel = rows, "Total"
	}
	rows, err := t.summaryRows(total, body, [][]int{body.Rows}, sumLabel)
	if err != nil {
		return t, err
	}
	foot, err := footRows(t)
	t.added = slices.Concat(t.added, rows, foot)
	return t, err
}
