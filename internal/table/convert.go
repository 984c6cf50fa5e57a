package table

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/units"
)

// convert gives columns their units, joins them with their uncertainties, and
// converts them, in that order.
func convert(t shaped, o Numbers, system units.System) (shaped, error) {
	// The columns of uncertainties take no unit that is given for all, so they go first.
	for _, names := range o.Error {
		t.errors = append(t.errors, t.data.Existing(names)...)
	}
	for _, col := range t.errors {
		t = t.hide(col)
	}
	t, err := stateUnits(t, o.Unit)
	if err != nil {
		return t, err
	}
	if t.data, err = t.data.JoinAllErrors(o.Error); err != nil {
		return t, err
	}
	return convertUnits(t, o.To, system)
}

func sortedKeys[V any](m map[int]V) []int { return slices.Sorted(maps.Keys(m)) }

func stateUnits(t shaped, option map[string]string) (shaped, error) {
	if len(option) == 0 {
		return t, nil
	}
	hasNoUnits := func(c *frame.Column) bool {
		return t.isAmounts(c) && !c.Counts && !c.HoldsTypedQuantities(t.data.Rows)
	}
	names, err := frame.ByColumn(t.data, "unit", option, t.where(t.figures(), hasNoUnits))
	if err != nil {
		return t, err
	}
	for _, col := range sortedKeys(names) {
		if t.data, err = t.data.StateUnit([]int{col}, names[col]); err != nil {
			return t, err
		}
	}
	return t, nil
}

// figures returns the columns that are printed in the body.
func (t shaped) figures() []int {
	t.foot = nil
	return t.printed()
}

func convertUnits(t shaped, option map[string]string, system units.System) (shaped, error) {
	convertible, err := findConvertible(t, option, system)
	if err != nil {
		return t, err
	}
	names, err := frame.ByColumn(t.data, "to", option, convertible)
	if err != nil {
		return t, err
	}
	// The parts of a cell share its heading, and so its unit.
	for _, col := range sortedKeys(names) {
		unit := t.data.Columns[col].Unit()
		for _, part := range t.joined[col].parts() {
			if !has(names, part) && !unit.IsZero() && t.data.Columns[part].ConvertsTo(unit) {
				names[part] = names[col]
			}
		}
	}
	if name, ok := option[""]; ok && len(names) == 0 {
		return t, fmt.Errorf("to: no column has a unit that converts to %s; name one with COLUMN=%[1]s, and its own unit with unit", name)
	}
	for _, col := range sortedKeys(names) {
		unit, err := system.ParseUnit(names[col])
		if err != nil {
			return t, fmt.Errorf("to: %w", err)
		}
		if t.data, err = t.data.Convert(col, unit); err != nil {
			return t, err
		}
	}
	return t, nil
}

// findConvertible returns the columns for a unit that names none. As (t) is as
// likely a statistic as a tonne, it names those that it takes by one letter.
func findConvertible(t shaped, option map[string]string, system units.System) ([]int, error) {
	name, ok := option[""]
	if !ok {
		return nil, nil
	}
	unit, err := system.ParseUnit(name)
	if err != nil {
		return nil, fmt.Errorf("to: %w", err)
	}
	named, err := frame.ByColumn(t.data, "to", option, nil)
	if err != nil {
		return nil, err
	}
	columns := t.where(t.printed(), func(c *frame.Column) bool {
		return t.isAmounts(c) && c.ConvertsTo(unit) || t.data.HoldsSeveralIn(c, unit)
	})
	var doubtful []string
	for _, col := range columns {
		if c := t.data.Columns[col]; c.HasOneLetterUnit() && named[col] == "" {
			doubtful = append(doubtful, strconv.Quote(c.Name))
		}
	}
	if len(doubtful) > 0 {
		t.data.Warnf("to: one letter is taken for the unit of %s; to COLUMN=%s converts only the columns that you name", strings.Join(doubtful, " and "), name)
	}
	return columns, nil
}
