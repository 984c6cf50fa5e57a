package frame

import (
	"fmt"

	"github.com/texsnip/snip/internal/calendar"
	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/internal/number/quantity"
)

// Summarise returns statistics of a column, by name, for each list of rows. They
// are exact, and are shown with the places of the cells, and one more if they
// need it. One that there are too few cells for is left out.
func (f Frame) Summarise(option string, col int, names []string, lists ...[]int) ([]map[string]Cell, error) {
	c := f.Columns[col]
	r, err := f.readerToTally(option, col, names)
	if err != nil {
		return nil, err
	}
	all := make([]map[string]Cell, len(lists))
	leftOut := 0
	for i, rows := range lists {
		t := &tally{needs: needsOf(names)}
		t.extremes = true // a result is spelt as the largest cell is
		for _, row := range rows {
			if err := t.take(c, &r, row); err != nil {
				return nil, fmt.Errorf("%s: the %s of column %q %w", f.Where(row), option, c.Name, err)
			}
		}
		leftOut += t.leftOut.count
		if all[i], err = f.summaryCells(c, r, t, names); err != nil {
			return nil, err
		}
	}
	for _, name := range names {
		if leftOut > 0 && NeedsNumbers(name) {
			f.Warnf("the %s of column %q leaves out %d cell(s) that are words, bounds or in brackets", name, c.Name, leftOut)
		}
	}
	return all, nil
}

// readerToTally returns the reader of a column, if that can give the statistics.
func (f Frame) readerToTally(option string, col int, names []string) (reader, error) {
	c := f.Columns[col]
	r := c.readers()[0]
	computes := false
	for _, name := range names {
		if !NeedsNumbers(name) {
			continue
		}
		computes = true
		if r.kind == Time && r.restate == nil && !picksCell(name) {
			return r, fmt.Errorf("%s: column %q holds %s, which have no %s", option, c.Name, r.what, name)
		}
	}
	if !computes {
		return r, nil
	}
	if r.order != calendar.Unknown {
		return r, fmt.Errorf("%s: %s; say which with --dates day-first or month-first", option, openOrder(c))
	}
	f.tellAssumptions(option, col, r)
	if r.partial {
		f.Warnf("%s: each cell of column %q counts as the number that it starts with", option, c.Name)
	}
	return r, nil
}

func (f Frame) summaryCells(c *Column, r reader, t *tally, names []string) (map[string]Cell, error) {
	cells := map[string]Cell{}
	for _, name := range names {
		if row := t.pickedRow(name); row >= 0 && (name == "first" || c.given(row).Kind != Number) {
			cells[name] = pickedCell(c, row)
			continue
		}
		n, ok := t.statistic(name)
		switch {
		case name == "count":
			cells[name] = numberCell("", n)
		case ok:
			cell, err := f.resultCell(c, r, n, t.mostRow)
			if err != nil {
				return nil, err
			}
			cells[name] = cell
		case t.infinities != [2]bool{}:
			f.Warnf("column %q has no %s, as it holds infinities", c.Name, name)
		}
	}
	return cells, nil
}

func pickedCell(c *Column, row int) Cell {
	if cell := c.given(row); cell.Kind == Number {
		return numberCell("", cell.Number)
	}
	cell := c.Cell(row)
	cell.Text = c.Text(row) // a workbook's quantity is read with more digits than it displays
	return cell
}

// resultCell returns a number on the scale of a reader as a cell of its kind.
func (f Frame) resultCell(c *Column, r reader, n number.Number, largest int) (Cell, error) {
	switch {
	case r.restate != nil:
		return r.restate(n, c.Text(largest)), nil
	case r.kind == Quantity:
		q, err := quantity.New(f.options.Units, n.Shown(), r.unit)
		return Cell{Kind: Quantity, Number: n, Quantity: q}, err
	}
	return numberCell("", n), nil
}
