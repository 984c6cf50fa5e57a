package frame

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/texsnip/snip/internal/lazy"
	"github.com/texsnip/snip/internal/limit"
	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/internal/number/quantity"
	"github.com/texsnip/snip/units"
)

// WithUnit returns f with a column whose numbers are said to be in a unit.
func (f Frame) WithUnit(col int, unit units.Unit) Frame {
	c := f.Columns[col]
	if old := c.Unit(); !old.IsZero() && old.Compatible(unit) && old.String() != unit.String() {
		f.Warnf("unit: column %q now says %s, but its numbers stay as they are; to converts them", c.Name, unit)
	}
	return f.change(col, func(c *Column) {
		if unit.AsTyped() && c.Heading.Unit.IsZero() { // the heading may say so already
			c.Heading = f.headingIn(unit, c.Heading)
		}
		c.Heading = c.Heading.WithUnit(unit)
	})
}

// ConvertsTo reports whether the heading of a column, or the type of its cells,
// gives it a unit like the given one.
func (c *Column) ConvertsTo(unit units.Unit) bool {
	from := c.Unit()
	if from.IsZero() && c.Kind() == Quantity {
		from = c.readers()[0].unit
	}
	return !from.IsZero() && from.Compatible(unit)
}

// HasOneLetterUnit reports a heading such as m (g) or Stat (t), whose unit may be none.
func (c *Column) HasOneLetterUnit() bool { return c.Heading.doubt == oneLetter }

// compute returns f with new numbers in a column. Where next returns nil, the
// cell stays as it is.
func (f Frame) compute(col int, next func(row int) (*number.Number, error)) (Frame, error) {
	if err := limit.Check("rows to compute with", len(f.Rows), limit.ComputedRows); err != nil {
		return f, err
	}
	results := make([]*number.Number, f.Size)
	for _, row := range f.Rows {
		n, err := next(row)
		if err != nil {
			return f, f.CellError(col, row, err)
		}
		results[row] = cmp.Or(n, f.Columns[col].result(row))
	}
	numbers := numberReader()
	numbers.fits = true
	return f.change(col, func(c *Column) {
		c.results, c.Role = results, Amounts
		c.readers = func() []reader { return []reader{numbers} }
	}), nil
}

// Convert returns f with the numbers and the heading of a column in another unit.
func (f Frame) Convert(col int, to units.Unit) (Frame, error) {
	f, err := f.asMeasured(col)
	if err != nil {
		return f, err
	}
	f, err = f.convertSeveral(col, to)
	if err != nil {
		return f, err
	}
	c := f.Columns[col]
	if c.Heading.IsUnclear() {
		f.Warnf("to: the unit of column %q is taken to be %s; unit overrules this", c.Name, c.Unit())
	}
	asDifference := f.isSpreadOnScale(col, to)
	f, err = f.compute(col, func(row int) (*number.Number, error) {
		n, _ := c.Number(row)
		convert := func(n number.Number) (*number.Number, error) {
			return bothSides(n, func(n number.Number) (*number.Number, error) { return f.convertCell(c, row, n, to, asDifference) })
		}
		if _, inWorkbook := c.storedNumber(row); inWorkbook || n.Marks().Shown == nil {
			return convert(n)
		}
		return convertResult(n, convert)
	})
	if errors.Is(err, units.ErrIncompatible) {
		return f, fmt.Errorf("%w; if the heading's unit is another, such as degC, give it with unit", err)
	}
	return f.change(col, func(c *Column) { c.Heading = c.Heading.WithUnit(to) }), err
}

// convertResult converts all the digits of a result, which may have no end. It
// shows them down to the place that the last one shown before has gone to.
func convertResult(n number.Number, convert func(number.Number) (*number.Number, error)) (*number.Number, error) {
	full, err := convert(n)
	if full == nil || err != nil {
		return nil, err
	}
	shown := n.Shown().Value
	lastPlace := number.FromInt(1).Shift(shown.Exp())
	next, err := convert(number.New(n.Value.Add(lastPlace), n.Marks()))
	if err != nil {
		return nil, err
	}
	step := next.Value.Sub(full.Value).Figures(number.ExactDigits) // or 0.01 may come out as 0.00999…
	places := -step.Magnitude()
	if !shown.Sci && n.Marks().Error == nil {
		places = max(places, 0)
	}
	return new(full.ShownAs(full.Places(places).Compact(shown.Sci))), nil
}

// InOneUnit returns f with a column of quantities as numbers, whose unit is in
// the heading. Any other column stays as it is.
func (f Frame) InOneUnit(col int) (Frame, error) {
	c := f.Columns[col]
	if c.Kind() != Quantity {
		return f, nil
	}
	return f.Convert(col, c.readers()[0].unit)
}

// convertCell converts n, which is the cell's number if it has one.
func (f Frame) convertCell(c *Column, row int, n number.Number, to units.Unit, asDifference bool) (*number.Number, error) {
	system := f.options.Units
	if _, isNumber := c.Number(row); !isNumber {
		q, ok := f.ownQuantity(c, row)
		if !ok {
			return nil, nil
		}
		q, err := q.To(to)
		return new(quantity.Number(q)), err
	}
	if n.IsInfinite() {
		return nil, nil
	}
	m, from := n.Marks(), c.Unit()
	if sign := strings.Trim(m.Suffix, " "+number.Stars); sign == "%" || sign == "‰" {
		m.Suffix = m.Suffix[strings.Index(m.Suffix, sign)+len(sign):]
		if from.IsZero() {
			from, _ = system.ParseUnit(sign) // both are built in
		}
	}
	if from.IsZero() && !from.Compatible(to) {
		return nil, errors.New("it has no unit to convert from; give one with unit")
	}
	q, err := quantity.New(system, n, from)
	if err != nil {
		return nil, err
	}
	if asDifference {
		zero, _ := units.New(0, from) // zero is finite
		if q, err = q.Sub(zero); err != nil {
			return nil, err
		}
		q = asKelvinDifference(system, q)
	}
	q, err = q.To(to)
	return new(dressed(quantity.Number(q), m)), err
}

// asKelvinDifference settles that kelvins are a difference, which their unit cannot say.
func asKelvinDifference(system units.System, q units.Quantity) units.Quantity {
	delta, _ := system.ParseUnit("deltaC") // it is built in
	if difference, err := q.To(delta); err == nil {
		return difference
	}
	return q
}

// ownQuantity returns a cell that has a unit of its own.
func (f Frame) ownQuantity(c *Column, row int) (units.Quantity, bool) {
	if cell := c.Cell(row); cell.Kind == Quantity {
		return cell.Quantity, true
	}
	if cell := c.given(row); cell.Kind != Text {
		return cell.Quantity, cell.Kind == Quantity
	}
	q, err := f.parseIn(c.Heading.Unit, c.Text(row))
	return q, err == nil && !quantity.HasSeveral(q)
}

// dressed returns a result with the signs, stars and brackets of the cell that it stands for.
func dressed(n number.Number, cell number.Marks) number.Number {
	m := n.Marks()
	m.Currency, m.Suffix, m.Plus, m.Grouped = cell.Currency, cell.Suffix, cell.Plus, cell.Grouped
	m.Bracketed, m.Accounting, m.Concise = cell.Bracketed, cell.Accounting && n.Value.Neg, false
	if m.Shown != nil {
		m.Shown = new(dressed(*m.Shown, cell))
	}
	return number.New(n.Value, m)
}

var spreadName = lazy.Regexp(`(?i)(^|[^\pL])(sd|se|sem|std|stdev|stddev|deviation|err|error|unc|uncertainty|sigma|σ|iqr|rmse|mae|spread|tolerance|delta|diff|difference|change|rise|anomaly)([^\pL]|$)|^(?-i:Δ|∆|±|d[A-Z]\b)`)

// isSpreadOnScale reports a column such as sd (°C), which would come out wrong
// if it were moved to another zero as a temperature is.
func (f Frame) isSpreadOnScale(col int, to units.Unit) bool {
	c := f.Columns[col]
	if !c.spread && !spreadName().MatchString(c.Heading.Title) {
		return false
	}
	zero, _ := units.New(0, c.Unit()) // zero is finite
	moved, err := zero.To(to)
	if err != nil || moved.Rat().Sign() == 0 {
		return false
	}
	if c.spread {
		return true
	}
	if c.Heading.stated {
		f.Warnf("to: column %q is converted as a temperature; if it is a spread or a difference, its unit is deltaC or deltaF", c.Name)
		return false
	}
	f.Warnf("to: column %q is converted as a difference, like deltaC; if it holds temperatures, give their unit with unit", c.Name)
	return true
}
