package frame

import (
	"fmt"

	"github.com/texsnip/snip/internal/number/quantity"
	"github.com/texsnip/snip/units"
)

// An ImpliedUnit is one that the data gives apart from a number's digits, as a struct's
// tag does. Only a system can read it, which may know more than the built-in units.
// Equal ones are the same unit.
type ImpliedUnit interface {
	In(system units.System) (units.Unit, error)
}

// takeImpliedUnits puts the unit that the cells imply in the heading. If they
// differ, or there is no heading, each becomes a quantity instead.
func (f Frame) takeImpliedUnits(c *Column, ofEmpty ImpliedUnit) (inCells bool, err error) {
	found, unit, isShared, err := f.impliedUnits(c, ofEmpty)
	if err != nil || unit.IsZero() {
		return false, err
	}
	heading := c.Heading
	if !f.Headed { // rows built by hand have their own head, which names the column
		heading = f.ParseHeading(c.Name)
	}
	isSaid := heading.Unit.String() == unit.String()
	if !isShared || (!isSaid && (!f.Headed || f.hasBareAmounts(c, found))) {
		c.putUnitsInCells(found)
		return true, nil
	}
	if !isSaid && !heading.Unit.IsZero() && heading.IsSure() {
		f.Warnf("column %q is in %s by its data, so its heading now says that; to converts the numbers", c.Name, unit)
	}
	if f.Headed {
		c.stateUnit(unit)
		c.Heading.implied = true
	}
	return false, nil
}

// impliedUnits reads each that a column has. It returns the first, and whether all others are like it.
func (f Frame) impliedUnits(c *Column, ofEmpty ImpliedUnit) (found map[ImpliedUnit]units.Unit, first units.Unit, isShared bool, err error) {
	if c.known == nil || c.Unlisted { // the names of the files have none, and there is one for each row
		return nil, first, false, nil
	}
	found, isShared = map[ImpliedUnit]units.Unit{}, true
	add := func(implied ImpliedUnit) {
		if implied == nil || err != nil {
			return
		}
		if _, isRead := found[implied]; isRead {
			return
		}
		var unit units.Unit
		unit, err = implied.In(f.Units())
		found[implied] = unit
		if first.IsZero() {
			first = unit
		}
		isShared = isShared && (unit.IsZero() || unit.String() == first.String())
	}
	add(ofEmpty)
	for _, row := range f.Rows {
		add(c.known(row).Unit)
	}
	if err != nil {
		err = fmt.Errorf("column %q: %w", c.Name, err)
	}
	return found, first, isShared, err
}

// hasBareAmounts reports numbers that the unit of the others does not hold for, as a count among speeds.
func (f Frame) hasBareAmounts(c *Column, found map[ImpliedUnit]units.Unit) bool {
	for _, row := range f.Rows {
		if !found[c.known(row).Unit].IsZero() {
			continue
		}
		if kind := c.Given(row).Kind; kind == Number || kind == Quantity {
			return true
		}
	}
	return false
}

// putUnitsInCells makes a quantity of each number that implies a unit.
func (c *Column) putUnitsInCells(found map[ImpliedUnit]units.Unit) {
	before := *c
	c.text = func(row int) string {
		unit := found[before.known(row).Unit]
		if unit.IsZero() || before.IsMissing(row) {
			return before.text(row)
		}
		return before.text(row) + " " + unit.String()
	}
	c.known = func(row int) Known {
		known := before.known(row)
		unit := found[known.Unit]
		if unit.IsZero() || before.IsMissing(row) {
			return known
		}
		n, isNumber := before.Number(row)
		q, err := quantity.New(n, unit)
		if !isNumber || err != nil { // a list of numbers, or an infinity
			return Known{Type: String}
		}
		return Known{Type: Stored, Value: q}
	}
}

// stateUnit gives a column the unit that its data has for sure.
func (c *Column) stateUnit(unit units.Unit) {
	if c.Heading.doubt != sure && !c.Heading.Unit.Compatible(unit) {
		c.Heading = PlainHeading(c.Heading.Text) // its brackets say something else
	}
	c.Heading = c.Heading.WithUnit(unit)
}

// HasImpliedUnit reports a column whose unit was in its data and not in its name.
// A query's result knows it by that name still, so there too its cells have to carry the unit.
func (c *Column) HasImpliedUnit() bool { return c.Heading.implied && !c.Heading.hadUnit() }

// hadUnit reports a heading that was typed with a unit, which may since have been replaced.
func (h Heading) hadUnit() bool { return h.typed != "" }
