package query

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/amount"
	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/limit"
	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/internal/number/quantity"
	"github.com/texsnip/snip/units"
)

// convert returns f with the numbers and the heading of a column in another unit.
func convert(given frame.Frame, col int, to units.Unit) (frame.Frame, error) {
	f, err := asMeasured(given, col)
	if err != nil {
		return f, err
	}
	f, hasSeveral, err := convertSeveral(f, col, to)
	if err != nil {
		return f, err
	}
	c := f.Columns[col]
	if c.Heading.IsUnclear() {
		f.Warnf("to: the unit of column %q is taken to be %s; unit overrules this", c.Name, c.Unit())
	}
	job := conversion{frame: f, column: c, to: to, asDifference: isSpreadOnScale(f, col, to)}
	converts := hasSeveral
	f, err = replaceCells(f, col, job.sources, func(row int) (*number.Number, error) {
		n, err := job.cell(row)
		converts = converts || n != nil
		return n, err
	})
	if errors.Is(err, units.ErrIncompatible) {
		return f, fmt.Errorf("%w; if the heading's unit is another, such as degC, give it with unit", err)
	}
	isFigure := func(row int) bool { return frame.StartsLikeNumber(c.Text(row)) }
	if err == nil && !converts && slices.ContainsFunc(f.Rows, isFigure) { // the heading must not claim the unit
		return given, nil
	}
	return f.Change(col, func(c *frame.Column) { c.Heading = c.Heading.WithUnit(to) }), err
}

// replaceCells returns f with new numbers in a column. Where next returns nil, the
// cell stays as it is. sources may give those of their uncertainties.
func replaceCells(f frame.Frame, col int, sources func(row int) (units.Quantity, bool), next func(row int) (*number.Number, error)) (frame.Frame, error) {
	if err := limit.Check("rows to compute with", len(f.Rows), limit.ComputedRows); err != nil {
		return f, err
	}
	results := make([]*number.Number, f.Size)
	for _, row := range f.Rows {
		var err error
		if results[row], err = next(row); err != nil {
			return f, f.CellError(col, row, err)
		}
	}
	return f.Change(col, func(c *frame.Column) { *c = *c.With(frame.Numbers{ByRow: results, Of: sources}) }), nil
}

// conversion takes the cells of a column to another unit.
type conversion struct {
	frame        frame.Frame
	column       *frame.Column
	to           units.Unit
	asDifference bool
}

// cell returns a cell in the new unit, or nil if it holds no quantity.
func (job conversion) cell(row int) (*number.Number, error) {
	n, isNumber := job.column.Number(row)
	switch {
	case !isNumber:
		q, ok := ownQuantity(job.frame, job.column, row)
		if !ok {
			return nil, nil
		}
		q, err := job.quantity(q)
		return new(quantity.Number(q)), err
	case n.IsInfinite():
		return nil, nil
	case n.Marks().Shown == nil || job.column.IsInWorkbook(row):
		return job.number(n)
	}
	return convertResult(n, job.number)
}

func (job conversion) number(n number.Number) (*number.Number, error) {
	m := n.Marks()
	if sign := shareSign(n); sign != "" {
		m.Suffix = m.Suffix[strings.Index(m.Suffix, sign)+len(sign):]
	}
	from := job.unitOf(n)
	if from.IsZero() && !from.Compatible(job.to) {
		return nil, errors.New("it has no unit to convert from; give one with unit")
	}
	q, err := quantity.New(n, from)
	if err != nil {
		return nil, err
	}
	q, err = job.quantity(q)
	return new(amount.Marked(quantity.Number(q), m)), err
}

func shareSign(n number.Number) string {
	if sign := strings.Trim(n.Marks().Suffix, " "+number.Stars); sign == "%" || sign == "‰" {
		return sign
	}
	return ""
}

// unitOf returns the unit of the heading, or else the per cent sign of a number.
func (job conversion) unitOf(n number.Number) units.Unit {
	if unit := job.column.Unit(); !unit.IsZero() {
		return unit
	}
	unit, _ := units.ParseUnit(shareSign(n)) // it is built in, or empty
	return unit
}

func (job conversion) quantity(q units.Quantity) (units.Quantity, error) {
	if job.asDifference {
		q = amount.AsDifference(q)
	}
	return q.To(job.to)
}

// sources keeps a converted uncertainty correlated with the one that it was.
func (job conversion) sources(row int) (units.Quantity, bool) {
	q, ok := job.column.Sources(row)
	if !ok {
		return q, false
	}
	cell := job.column.Cell(row)
	from := cell.Quantity.Unit()
	if cell.Kind != frame.Quantity {
		from = job.unitOf(cell.Number)
	}
	q, err := job.quantity(q.WithUnit(from))
	return q.WithoutUnit(), err == nil
}

// convertResult converts all the digits of a result, which may have no end. It
// shows them down to the place that the last one shown before has gone to.
func convertResult(n number.Number, convert func(number.Number) (*number.Number, error)) (*number.Number, error) {
	full, err := convert(n)
	if full == nil || err != nil {
		return nil, err
	}
	shown := n.Shown().Value
	if n.Marks().Error != nil { // which picks the digits, as it does in any result
		picked := number.Result(full.Inner(), number.Inputs{Scientific: shown.Sci})
		return new(amount.Marked(picked, full.Marks())), nil
	}
	lastPlace := number.FromInt(1).Shift(shown.Exp())
	next, err := convert(number.New(n.Value.Add(lastPlace), n.Marks()))
	if err != nil {
		return nil, err
	}
	step := next.Value.Sub(full.Value).Figures(number.ExactDigits) // or 0.01 may come out as 0.00999…
	places := -step.Magnitude()
	if !shown.Sci {
		places = max(places, 0)
	}
	return new(full.ShownAs(full.Places(places).Compact(shown.Sci))), nil
}

// InOneUnit returns f with a column of quantities as numbers, whose unit is in
// the heading. Any other column stays as it is.
func InOneUnit(f frame.Frame, col int) (frame.Frame, error) {
	c := f.Columns[col]
	if c.Kind() != frame.Quantity {
		return f, nil
	}
	return convert(f, col, c.Reader().Unit)
}

// ownQuantity returns a cell that has a unit of its own.
func ownQuantity(f frame.Frame, c *frame.Column, row int) (units.Quantity, bool) {
	switch cell, r := c.Cell(row), c.Reader(); {
	case cell.Kind == frame.Quantity:
		return cell.Quantity, true
	case cell.Kind == frame.Time && !r.Unit.IsZero(): // a stopwatch's
		q, err := quantity.New(cell.Number, r.Unit)
		return q, err == nil
	}
	if cell := c.Given(row); cell.Kind != frame.Text {
		return cell.Quantity, cell.Kind == frame.Quantity
	}
	q, err := parseIn(f, c.Heading.Unit, c.Text(row))
	return q, err == nil && !quantity.HasSeveral(q)
}

// isSpreadOnScale reports a column such as sd (°C), which would come out wrong
// if it were moved to another zero as a temperature is.
func isSpreadOnScale(f frame.Frame, col int, to units.Unit) bool {
	c := f.Columns[col]
	if !c.Spread && !c.IsNamedAsSpread() {
		return false
	}
	zero, _ := units.New(0, c.Unit()) // zero is finite
	moved, err := zero.To(to)
	switch {
	case err != nil || moved.Rat().Sign() == 0:
		return false
	case c.Spread:
	case c.HoldsDifferences():
		f.Warnf("to: column %q is converted as a difference, like deltaC; if it holds temperatures, give their unit with unit", c.Name)
	default:
		f.Warnf("to: column %q is converted as a temperature; if it is a spread or a difference, its unit is deltaC or deltaF", c.Name)
	}
	return c.HoldsDifferences()
}
