package table

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/texsnip/snip/internal/frame"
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

var summaryLabels = map[string]string{
	"count": "Count", "sum": "Sum", "mean": "Mean", "geomean": "Geometric mean", "median": "Median", "q1": "Q1", "q3": "Q3",
	"min": "Min", "max": "Max", "stddev": "SD", "sem": "SEM", "first": "First",
	"mean+-stddev": "Mean ± SD", "mean+-sem": "Mean ± SEM",
}

// summary is what the option summary or subtotal asks for.
type summary struct {
	option   string
	byColumn map[int][]string
	names    []string // all the statistics, in order
}

func resolveSummary(t shaped, option string, lists []string, amounts []int) (summary, error) {
	s := summary{option: option, byColumn: map[int][]string{}}
	requests, err := frame.ParseRequests(option, lists)
	if err != nil {
		return s, err
	}
	forAll := false
	for _, r := range requests {
		columns := amounts
		if r.Columns == "" {
			forAll = true
		} else if columns, err = t.data.Named(option, r.Columns); err != nil {
			return s, err
		}
		for _, col := range columns {
			s.byColumn[col] = appendNew(s.byColumn[col], r.Statistic)
		}
		s.names = appendNew(s.names, r.Statistic)
	}
	if forAll && len(s.byColumn) > 0 {
		s.tellPassedOver(t)
	}
	return s, nil
}

// computedWith returns the columns that have to hold numbers.
func (s summary) computedWith() []int {
	return slices.DeleteFunc(sortedKeys(s.byColumn), func(col int) bool { return !slices.ContainsFunc(s.byColumn[col], frame.NeedsNumbers) })
}

func appendNew(list []string, item string) []string {
	if slices.Contains(list, item) {
		return list
	}
	return append(list, item)
}

// tellPassedOver names the columns of numbers that get no summary, but for a
// first column that says that it is the key.
func (s summary) tellPassedOver(t shaped) {
	var names []string
	for i, col := range t.shown {
		c := t.data.Columns[col]
		isKey := i == 0 && c.IsNamedAsIdentifier()
		hasUnits := i > 0 && c.Role == frame.Words && (c.Kind() == frame.Quantity || c.Kind() == frame.Number && !c.IsNamedAsIdentifier())
		if (c.Role == frame.Identifiers && !isKey || hasUnits) && !c.Key && !has(s.byColumn, col) {
			names = append(names, strconv.Quote(c.Name))
		}
	}
	if len(names) > 0 {
		t.data.Warnf("%s: passed over as years, identifiers or text: %s; %[1]s COLUMN=sum takes one in", s.option, strings.Join(names, ", "))
	}
}

// rows returns a row for each statistic, for each list of rows in turn. sum is
// the label of a sum, if that is not the usual one.
func (s summary) rows(data frame.Frame, lists [][]int, sum string) ([]addedRow, error) {
	var rows []addedRow
	for i := range lists {
		for _, name := range s.names {
			row := addedRow{kind: s.option, group: i, label: summaryLabels[name], statistic: name, cells: map[int]frame.Cell{}}
			if s.option == "summary" {
				row.group = wholeTable
			}
			if name == "sum" {
				row.label = cmp.Or(sum, row.label)
			}
			rows = append(rows, row)
		}
	}
	for _, col := range sortedKeys(s.byColumn) {
		results, err := data.Summarise(s.option, col, s.byColumn[col], lists...)
		if err != nil {
			return nil, err
		}
		for i := range rows {
			row := &rows[i]
			if slices.Contains(s.byColumn[col], row.statistic) {
				row.columns = append(row.columns, col)
			}
			if cell, ok := results[i/len(s.names)][row.statistic]; ok {
				row.cells[col] = cell
			}
		}
	}
	return rows, nil
}

// addRows adds the subtotals, the summary and the foot.
func addRows(t shaped, body frame.Frame, subtotal, total summary) (shaped, error) {
	var sumLabel string
	if len(subtotal.names) > 0 {
		rows, err := subtotal.rows(body, t.groupsWithin(body), "Subtotal")
		if err != nil {
			return t, err
		}
		t.added, sumLabel = rows, "Total"
	}
	rows, err := total.rows(body, [][]int{body.Rows}, sumLabel)
	if err != nil {
		return t, err
	}
	foot, err := footRows(t)
	t.added = slices.Concat(t.added, rows, foot)
	return t, err
}
