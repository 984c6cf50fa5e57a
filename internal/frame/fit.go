package frame

import (
	"fmt"
	"slices"

	"github.com/texsnip/snip/internal/frame/expr"
	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/units"
)

// Line is a straight line through two columns, in their units. Dates count in
// seconds from 1970, as their cells do.
type Line struct {
	units.Line
}

// At returns the height of the line at x, both in the columns' own numbers.
func (l Line) At(x float64) float64 { return l.Slope.Float64()*x + l.Intercept.Float64() }

// FitLine fits a line to the rows by least squares, and tells of those that it
// passes over for a missing cell. If weighted, each y needs an uncertainty.
func (f Frame) FitLine(x, y int, weighted bool) (Line, error) {
	xs, err := f.fitted(x)
	if err != nil {
		return Line{}, err
	}
	ys, err := f.fitted(y)
	if err != nil {
		return Line{}, err
	}
	ys.axis.Weighs = weighted
	fit := units.Fit{Weighted: weighted}
	f = f.withoutGaps(x, y)
	for _, row := range f.Rows {
		across, err := xs.at(row)
		if err != nil {
			return Line{}, f.CellError(x, row, err)
		}
		up, err := ys.at(row)
		if err != nil {
			return Line{}, f.CellError(y, row, err)
		}
		if err := fit.Add(across, up); err != nil {
			return Line{}, f.CellError(y, row, err)
		}
	}
	if xs.axis.Uncertain {
		f.Warnf("fit: the uncertainties of column %q play no part, as it is x", f.Columns[x].Name)
	}
	line, err := fit.Line()
	if err != nil {
		return Line{}, fmt.Errorf("fit of %q against %q: %w", f.Columns[y].Name, f.Columns[x].Name, err)
	}
	return Line{line}, nil
}

// FitLineWithErrors is a weighted [Frame.FitLine] whose uncertainties have a column of their own.
func (f Frame) FitLineWithErrors(x, y, errorCol int) (Line, error) {
	f, err := f.withoutGaps(x, y, errorCol).AsAmounts(y)
	if err != nil {
		return Line{}, err
	}
	f, err = f.WithErrors(y, errorCol)
	if err != nil {
		return Line{}, err
	}
	return f.FitLine(x, y, true)
}

// withoutGaps returns f with the rows that have a cell in each of the columns, in
// the order of the source, and tells of the others.
func (f Frame) withoutGaps(columns ...int) Frame {
	var whole, gaps []int
	for _, row := range InSourceOrder(f.Rows) {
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
func (f Frame) HasUncertainties(col int) bool {
	c := f.Columns[col]
	return slices.ContainsFunc(f.Rows, func(row int) bool { return c.Cell(row).Number.Marks().Error != nil })
}

// fitted is a column whose cells are read as an expression reads them.
type fitted struct {
	operand operand
	system  units.System
	axis    *expr.Axis
}

func (f Frame) fitted(col int) (*fitted, error) {
	o, err := f.operand("fit", col)
	if err != nil {
		return nil, err
	}
	axis := expr.NewAxis(f.options.Units)
	switch heading := o.column.Heading; {
	case o.reader.kind == Quantity:
		axis.Unit = o.reader.unit
	case o.unit != nil && o.reader.kind != Time:
		axis.Unit = heading.Unit
	case isDoubtful(heading):
		f.Warnf("fit: column %q counts as plain numbers, as %s may be no unit", o.column.Name, heading.typed)
	}
	return &fitted{o, f.options.Units, axis}, nil
}

func (c *fitted) at(row int) (units.Quantity, error) {
	v, err := c.operand.value(c.axis.Evaluator, c.system, row)
	if err != nil {
		return units.Quantity{}, err
	}
	return c.axis.Coordinate(v)
}
