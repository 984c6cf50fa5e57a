package query

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/texsnip/snip/internal/amount"
	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/internal/number/quantity"
)

// Summary is what the option summary or subtotal asks for.
type Summary struct {
	Option     string
	Statistics []string // all of them, in order
	IsForAll   bool     // one of them names no column

	measures []measure
	formulas map[summaryCell]string // that take the place of a statistic
}

type summaryCell struct {
	col       int
	statistic string
}

// onlyFormulas stands for the statistic of a row that has nothing but formulas.
const onlyFormulas = "total"

// Title returns the label of a statistic's row.
func Title(statistic string) string { return cmp.Or(amount.FindStatistic(statistic).Title, "Total") }

// NewSummary resolves lists such as "sum" and "mass=mean". A statistic that names no column is for the scope's values.
func NewSummary(f frame.Frame, option string, lists []string, scope Scope) (Summary, error) {
	s := Summary{Option: option, formulas: map[summaryCell]string{}}
	requests, err := ParseRequests(f, option, lists)
	if err != nil {
		return s, err
	}
	row := onlyFormulas // of the last statistic, which a formula fills a cell of
	if at := slices.IndexFunc(requests, func(r Request) bool { return r.Formula == "" }); at >= 0 {
		row = requests[at].Statistic
	}
	for _, r := range requests {
		if r.Formula == "" {
			row = r.Statistic
		}
		r.Statistic = row
		columns := scope.Values
		s.IsForAll = s.IsForAll || r.Columns == ""
		if r.Columns != "" {
			if columns, err = f.Named(option, r.Columns); err != nil {
				return s, err
			}
			TellUnprinted(f, option, r.Columns, scope.Printed)
		}
		for _, col := range columns {
			s.measures = ask(s.measures, col, r)
			if r.Formula != "" {
				s.formulas[summaryCell{col, row}] = r.Formula
			}
		}
		if !slices.Contains(s.Statistics, r.Statistic) {
			s.Statistics = append(s.Statistics, r.Statistic)
		}
	}
	slices.SortFunc(s.measures, func(a, b measure) int { return a.col - b.col })
	return s, nil
}

// Columns returns those that are asked for a statistic that passes a test.
func (s Summary) Columns(test func(statistic string) bool) (columns []int) {
	for _, m := range s.measures {
		if slices.ContainsFunc(m.statistics, test) {
			columns = append(columns, m.col)
		}
	}
	return columns
}

// Result is a statistic of one column, over one list of rows. It is exact, and is shown with the places of the cells.
type Result struct {
	List, Column int
	Statistic    string
	Cell         frame.Cell
}

// Each hands over the results for some lists of rows, column by column. One that there are too few cells for is left out.
func (s Summary) Each(f frame.Frame, lists [][]int, take func(Result)) error {
	for _, m := range s.measures {
		given, err := s.computed(f, m, lists)
		if err != nil {
			return err
		}
		if err := summarise(f, s.Option, m, lists, given, take); err != nil {
			return err
		}
	}
	return nil
}

// computed returns, by statistic, the columns that take its place, with a row for each list. One that is nil leaves it empty.
func (s Summary) computed(f frame.Frame, m measure, lists [][]int) (map[string]*frame.Column, error) {
	given := map[string]*frame.Column{}
	for _, name := range m.statistics {
		formula, ok := s.formulas[summaryCell{m.col, name}]
		if !ok {
			continue
		}
		e, err := over(f, lists).evaluation(s.Option, formula, nil)
		if err != nil {
			return nil, err
		}
		if given[name], err = e.column(e.expression.Root, formula); err != nil {
			return nil, err
		}
	}
	if _, isGiven := given["sum"]; !isGiven {
		c, isRatios, err := insteadOfSum(f, s.Option, m, func() [][]int { return lists })
		if err != nil {
			return nil, err
		}
		if isRatios {
			given["sum"] = c
		}
	}
	unit := f.Columns[m.col].SureUnit()
	for name, c := range given {
		if c == nil || unit.IsZero() || !hasUnit(c) {
			continue
		}
		var err error
		if given[name], err = inUnit(over(f, lists).results(nil), c, unit); err != nil {
			return nil, fmt.Errorf("%s: %w", s.Option, err)
		}
	}
	return given, nil
}

// summarise goes through the cells of a measure, and says how many it has left out.
func summarise(f frame.Frame, option string, m measure, lists [][]int, given map[string]*frame.Column, take func(Result)) error {
	t, err := newTallier(f, option, m, 1)
	if err != nil {
		return err
	}
	t.orders = t.orders || t.reader.Restate != nil // a result is spelt as the largest cell is
	empty, leftOut := t.tallies[0], 0
	for i, rows := range lists {
		if !slices.ContainsFunc(m.statistics, isByPlace) {
			rows = frame.InSourceOrder(rows)
		}
		list := empty
		if err := t.takeAll(&list, rows); err != nil {
			return err
		}
		leftOut += list.leftOut.count
		for _, name := range m.statistics {
			var cell frame.Cell
			if c, isGiven := given[name]; isGiven {
				cell = givenCell(c, i, &list)
			} else if cell, err = t.cell(&list, name); err != nil {
				return err
			}
			if cell.Kind != frame.Missing {
				take(Result{List: i, Column: m.col, Statistic: name, Cell: cell})
			}
		}
	}
	for _, name := range m.statistics {
		if leftOut > 0 && NeedsNumbers(name) {
			f.Warnf("the %s of column %q leaves out %d cell(s) that are words, bounds or in brackets", name, t.source.Name, leftOut)
		}
	}
	return nil
}

// takeAll counts the cells of some rows, which a group may have from all over the file.
func (t *tallier) takeAll(into *tally, rows []int) error {
	for batch := range slices.Chunk(rows, frame.Batch) {
		t.frame.Prefetch(batch)
		for _, row := range batch {
			if err := t.take(into, row); err != nil {
				return err
			}
		}
	}
	return nil
}

// cell returns a statistic as a cell of the column's kind.
func (t *tallier) cell(of *tally, name string) (frame.Cell, error) {
	c, r := t.source, t.reader
	row := of.pickedRow(name)
	var n *number.Number
	var err error
	switch {
	case row >= 0 && (isByPlace(name) || c.Given(row).Kind != frame.Number):
		return pickedCell(c, row), nil
	case row >= 0:
		picked, _ := r.Value(c, row)
		n = new(of.cells.ShowBelow(picked))
	case !picksCell(name):
		n, _, err = t.statistic(of, name)
	}
	switch {
	case n == nil || err != nil:
		return frame.Cell{}, err
	case amount.FindStatistic(name).IsCount:
	case r.Restate != nil:
		return r.Restate(*n, c.Text(of.mostRow)), nil
	case r.Kind == frame.Quantity:
		q, err := quantity.New(n.Shown(), r.Unit)
		return frame.Cell{Kind: frame.Quantity, Number: *n, Quantity: q}, err
	}
	return frame.NumberCell("", *n), nil
}

// givenCell returns a computed result with the places of the cells above it, unless that hides it.
func givenCell(c *frame.Column, row int, of *tally) frame.Cell {
	if c == nil || c.IsMissing(row) {
		return frame.Cell{}
	}
	n, ok := c.Number(row)
	if !ok {
		return pickedCell(c, row)
	}
	if below := of.cells.ShowBelow(n); of.sample.Count() > 0 && !c.Counts && !below.Shown().Value.IsZero() {
		n = below
	}
	return frame.NumberCell("", n)
}

func pickedCell(c *frame.Column, row int) frame.Cell {
	if cell := c.Given(row); cell.Kind == frame.Number {
		return frame.NumberCell("", cell.Number)
	}
	cell := c.Cell(row)
	cell.Text = c.Text(row) // a workbook's quantity is read with more digits than it displays
	return cell
}
