package query

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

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

// ownRow stands before the label of a row that one formula fills, in the place of a statistic.
const ownRow = "="

// IsOwnRow reports such a row. Its cells are of another kind than those above them, and so have their own digits.
func IsOwnRow(statistic string) bool { return strings.HasPrefix(statistic, ownRow) }

// Title returns the label of a statistic's row.
func Title(statistic string) string {
	if IsOwnRow(statistic) {
		return strings.TrimPrefix(statistic, ownRow)
	}
	return cmp.Or(amount.FindStatistic(statistic).Title, "Total")
}

// isTaken reports whether a request that names a column meets another one in a cell, and one of them is a formula.
func (s Summary) isTaken(col int, r Request) bool {
	_, hasFormula := s.formulas[summaryCell{col, r.Statistic}]
	isNamed := slices.ContainsFunc(s.measures, func(m measure) bool { return m.col == col && slices.Contains(m.named, r.Statistic) })
	return (hasFormula && r.Columns != "") || (isNamed && r.Formula != "")
}

// addOwnRow puts a formula under the first column that it names. If that is a
// measure of a pivot, as r is in Wins=sum(r=1), it goes under each of the pivot's values.
func (s *Summary) addOwnRow(f frame.Frame, r Request, printed []int) error {
	x, err := parse(f, r.Formula)
	if err != nil {
		return fmt.Errorf("%s: %w", s.Option, err)
	}
	subjects, err := f.Named(s.Option, namesOf(f, x)...)
	if err != nil {
		return err
	}
	r.Statistic = ownRow + r.Columns
	var under []int
	for _, subject := range subjects {
		c := f.Columns[subject]
		if len(under) > 0 && !slices.Contains(f.FindAll(namesOf(f, x)[0]), subject) {
			break
		}
		at := slices.Index(printed, subject)
		if at < 0 {
			at = slices.IndexFunc(printed, func(col int) bool { return f.Columns[col].SharesValue(c) })
		}
		if at >= 0 {
			under = append(under, printed[at])
		}
	}
	if len(under) == 0 {
		return fmt.Errorf("%s: %q is no column, and the expression names none that is shown, so its result has no place", s.Option, r.Columns)
	}
	for _, col := range under {
		s.measures = ask(s.measures, col, r)
		s.formulas[summaryCell{col, r.Statistic}] = r.Formula
	}
	s.Statistics = append(s.Statistics, r.Statistic)
	return nil
}

// SubjectsOfFormulas returns the columns that the formulas in some lists of statistics look at.
func SubjectsOfFormulas(f frame.Frame, lists []string) (columns []int) {
	requests, _ := ParseRequests(f.Silent(), "", lists) // their option reports what is wrong
	for _, r := range requests {
		columns = append(columns, Subjects(f, r.Formula)...)
	}
	return columns
}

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
		if r.Formula != "" && !exist(f, namesIn(f, r.Columns)) {
			if err := s.addOwnRow(f, r, scope.Printed); err != nil {
				return s, err
			}
			continue
		}
		columns := scope.Values
		s.IsForAll = s.IsForAll || r.Columns == ""
		if r.Columns != "" {
			if columns, err = f.Named(option, r.Columns); err != nil {
				return s, err
			}
			TellUnprinted(f, option, r.Columns, scope.Printed)
		}
		for _, col := range columns {
			if s.isTaken(col, r) {
				return s, fmt.Errorf("%s: column %q has two values for the row %s; an expression gets a row of its own under a name that is no column, as in Wins=sum(a>b)",
					option, f.Columns[col].Name, Title(row))
			}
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
		e.beside = m.col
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
		if c == nil || IsOwnRow(name) || unit.IsZero() || !hasUnit(c) {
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
			if c, isGiven := given[name]; isGiven && IsOwnRow(name) {
				cell = ownCell(c, i)
			} else if isGiven {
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

// ownCell returns a result that owes nothing to the column that it stands in, not even its unit.
func ownCell(c *frame.Column, row int) frame.Cell {
	n, ok := c.Number(row)
	switch {
	case !ok:
		return frame.TextCell(c.Text(row))
	case hasUnit(c):
		return frame.TextCell(c.Text(row) + " " + c.SureUnit().String())
	}
	return frame.NumberCell("", n.Shown())
}

func pickedCell(c *frame.Column, row int) frame.Cell {
	if cell := c.Given(row); cell.Kind == frame.Number {
		return frame.NumberCell("", cell.Number)
	}
	cell := c.Cell(row)
	cell.Text = c.Text(row) // a workbook's quantity is read with more digits than it displays
	return cell
}
