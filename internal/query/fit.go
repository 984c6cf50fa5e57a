package query

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/texsnip/snip/internal/amount"
	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/units"
)

// FitLine fits a line to the rows by least squares, and tells of those that it
// passes over for a missing cell. If weighted, each y needs an uncertainty.
// The line is in the units of the columns. Dates count in seconds from 1970, as their cells do.
func FitLine(f frame.Frame, x, y int, weighted bool) (units.Line, error) {
	xs, err := newAxis(f, x)
	if err != nil {
		return units.Line{}, err
	}
	ys, err := newAxis(f, y)
	if err != nil {
		return units.Line{}, err
	}
	ys.weighs = weighted
	fit := units.Fit{Weighted: weighted}
	f = withoutGaps(f, x, y)
	for _, row := range f.Rows {
		across, err := xs.at(row)
		if err != nil {
			return units.Line{}, f.CellError(x, row, err)
		}
		up, err := ys.at(row)
		if err != nil {
			return units.Line{}, f.CellError(y, row, err)
		}
		if err := fit.Add(across, up); err != nil {
			return units.Line{}, f.CellError(y, row, err)
		}
	}
	if xs.uncertain {
		f.Warnf("fit: the uncertainties of column %q play no part, as it is x", f.Columns[x].Name)
	}
	line, err := fit.Line()
	if err != nil {
		return units.Line{}, fmt.Errorf("fit of %q against %q: %w", f.Columns[y].Name, f.Columns[x].Name, err)
	}
	return line, nil
}

// FitLineWithErrors is a weighted [FitLine] whose uncertainties have a column of their own.
func FitLineWithErrors(f frame.Frame, x, y, errorCol int) (units.Line, error) {
	f, err := withoutGaps(f, x, y, errorCol).AsAmounts(y)
	if err != nil {
		return units.Line{}, err
	}
	f, err = withErrors(f, y, errorCol)
	if err != nil {
		return units.Line{}, err
	}
	return FitLine(f, x, y, true)
}

// withoutGaps returns f with the rows that have a cell in each of the columns, in
// the order of the source, and tells of the others.
func withoutGaps(f frame.Frame, columns ...int) frame.Frame {
	var whole, gaps []int
	for _, row := range frame.InSourceOrder(f.Rows) {
		isMissing := func(col int) bool { return number.Missing(f.Columns[col].Text(row)) }
		if slices.ContainsFunc(columns, isMissing) {
			gaps = append(gaps, row)
		} else {
			whole = append(whole, row)
		}
	}
	switch {
	case len(gaps) == 1:
		f.Warnf("%s: the fit passes over this row, which has a missing cell", f.Where(gaps[0]))
	case len(gaps) > 1:
		f.Warnf("%s: the fit passes over this row and %d more, which have a missing cell", f.Where(gaps[0]), len(gaps)-1)
	}
	f.Rows = whole
	return f
}

// HasUncertainties reports a column in which some number or quantity has one.
func HasUncertainties(f frame.Frame, col int) bool {
	c := f.Columns[col]
	return slices.ContainsFunc(f.Rows, func(row int) bool { return c.Cell(row).Number.Marks().Error != nil })
}

// axis turns the cells of a column into the coordinates of a fit.
type axis struct {
	operand
	unit      units.Unit    // of the column, if it has one
	weighs    bool          // its uncertainties weigh the points
	uncertain bool          // some value so far has had one
	money     amount.Amount // the last sum of money, whose currency the next has to have
}

func newAxis(f frame.Frame, col int) (*axis, error) {
	o, err := newOperand(f, "fit", col)
	if err != nil {
		return nil, err
	}
	a := &axis{operand: o}
	switch heading := o.Column.Heading; {
	case o.Reader.Kind == frame.Quantity:
		a.unit = o.Reader.Unit
	case o.Unit != nil && o.Reader.Kind != frame.Time && !o.Column.Spread:
		a.unit = heading.Unit
	case heading.IsDoubtful():
		f.Warnf("fit: column %q counts as plain numbers, as %s may be no unit", o.Column.Name, heading.TypedUnit())
	}
	return a, nil
}

// at returns a cell in the unit of the axis. Money is its amount, and a date is in seconds.
func (a *axis) at(row int) (q units.Quantity, err error) {
	v, err := a.At(row)
	switch {
	case err != nil:
		return q, err
	case v.IsMissing():
		return q, errors.New("the cell has no value")
	case v.IsInfinite():
		return q, errors.New("no line goes through an infinity")
	}
	if v.IsMoney() {
		if _, err := amount.Compare(cmp.Or(a.money, v), v); err != nil {
			return q, err
		}
		a.money = v
	}
	a.uncertain = a.uncertain || v.IsUncertain()
	if !a.weighs {
		v = v.WithoutUncertainty()
	}
	if q, err = v.Quantity(); err != nil || a.unit.IsZero() {
		return q, err
	}
	return q.To(a.unit)
}
