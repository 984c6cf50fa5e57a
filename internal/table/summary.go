package table

import (
	"cmp"
	"slices"

	"github.com/texsnip/snip/internal/amount"
	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/query"
)

// addedRow is a row that the table adds to the data. They are numbered on from the data's.
type addedRow struct {
	kind    string // subtotal, summary or foot
	group   int    // that it closes, or wholeTable
	label   string
	columns []int // that it has a say in

	statistic string
	cells     map[int]frame.Cell // by column; one with too few numbers has none

	// Of the foot.
	heading int             // the column whose heading is the label
	from    map[int]cellRef // by column
}

const wholeTable = -1

// addedRows returns the numbers of the added rows that pass a test.
func (t shaped) addedRows(test func(addedRow) bool) []int {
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
func summaryRows(s query.Summary, data frame.Frame, lists [][]int, sum string) ([]addedRow, error) {
	results, err := s.Of(data, lists...)
	if err != nil {
		return nil, err
	}
	var rows []addedRow
	for i, cells := range results {
		for _, name := range s.Statistics {
			row := addedRow{kind: s.Option, group: i, label: amount.FindStatistic(name).Title, statistic: name, cells: cells[name]}
			row.columns = s.Columns(func(statistic string) bool { return statistic == name })
			if s.Option == "summary" {
				row.group = wholeTable
			}
			if name == "sum" {
				row.label = cmp.Or(sum, row.label)
			}
			rows = append(rows, row)
		}
	}
	return rows, nil
}

// addRows adds the subtotals, the summary and the foot.
func addRows(t shaped, body frame.Frame, subtotal, total query.Summary) (shaped, error) {
	var sumLabel string
	if len(subtotal.Statistics) > 0 {
		rows, err := summaryRows(subtotal, body, t.groupsWithin(body), "Subtotal")
		if err != nil {
			return t, err
		}
		t.added, sumLabel = rows, "Total"
	}
	rows, err := summaryRows(total, body, [][]int{body.Rows}, sumLabel)
	if err != nil {
		return t, err
	}
	foot, err := footRows(t)
	t.added = slices.Concat(t.added, rows, foot)
	return t, err
}
