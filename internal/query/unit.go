package query

import (
	"fmt"
	"slices"

	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/units"
)

// unitSteps say which unit the numbers of the named columns are in.
func unitSteps(o Options, _ frame.Frame) (steps []step, _ error) {
	for _, list := range namedKeys(o.Unit) {
		run := func(_ *Query, f frame.Frame) (frame.Frame, error) {
			columns, err := f.Named("unit", list)
			if err != nil {
				return f, err
			}
			return stateUnit(f, withoutCounts(f, columns), o.Unit[list])
		}
		steps = append(steps, step{run: run, ready: onceListed(list), option: "unit", serves: list})
	}
	return steps, nil
}

// defaultUnitSteps give a unit that names no column to the values that have none in their cells.
func defaultUnitSteps(o Options, _ frame.Frame) ([]step, error) {
	unit, given := o.Unit[""]
	return when(given, func(q *Query, f frame.Frame) (frame.Frame, error) {
		taken := slices.Concat(f.Existing(namedKeys(o.Unit)...), ErrorColumns(f, o))
		columns := slices.DeleteFunc(slices.Clone(q.scope.Values), func(col int) bool {
			c := f.Columns[col]
			return slices.Contains(taken, col) || c.Counts || c.Kind() == frame.Quantity
		})
		if len(columns) == 0 && len(f.Rows) > 0 {
			f.Warnf("unit: no column of plain numbers is left to take %s; name one with COLUMN=%[1]s", unit)
		}
		return stateUnit(f, columns, unit)
	})
}

// stateUnit returns f with columns whose numbers are said to be in a unit.
func stateUnit(f frame.Frame, columns []int, name string) (frame.Frame, error) {
	unit, err := f.Units().ParseUnit(name)
	if err != nil {
		return f, fmt.Errorf("unit: %w", err)
	}
	for _, col := range columns {
		if f, err = asMeasured(f, col); err != nil {
			return f, err
		}
		f = withUnit(f, col, unit)
	}
	return f, nil
}

// withUnit returns f with a column whose numbers are said to be in a unit.
func withUnit(f frame.Frame, col int, unit units.Unit) frame.Frame {
	c := f.Columns[col]
	if old := c.Unit(); !old.IsZero() && old.Compatible(unit) && old.String() != unit.String() {
		f.Warnf("unit: column %q now says %s, but its numbers stay as they are; to converts them", c.Name, unit)
	}
	return f.Change(col, func(c *frame.Column) {
		if unit.AsTyped() && c.Heading.Unit.IsZero() { // the heading may say so already
			c.Heading = f.HeadingIn(unit, c.Heading)
		}
		c.Heading = c.Heading.WithUnit(unit)
	})
}
