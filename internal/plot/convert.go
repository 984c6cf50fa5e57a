package plot

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/number"
)

// convert gives the columns one unit each, joins them with their uncertainties,
// and converts them, in that order.
func (s *selection) convert() (err error) {
	if unit, ok := s.options.Unit[""]; ok {
		bare := slices.DeleteFunc(slices.Clone(s.ys), s.holdsQuantities)
		named := s.data.Existing(slices.Collect(maps.Keys(s.options.Unit))...)
		bare = slices.DeleteFunc(bare, func(col int) bool { return slices.Contains(named, col) })
		if s.data, err = s.data.StateUnit(bare, unit); err != nil {
			return err
		}
	}
	columns := slices.Clone(s.ys)
	if s.x >= 0 && !s.named && !slices.Contains(columns, s.x) {
		columns = append(columns, s.x)
	}
	columns = slices.DeleteFunc(columns, func(col int) bool { return s.times[col] != nil })
	for _, col := range columns {
		if err := s.inOneUnit(col); err != nil {
			return err
		}
	}
	if err := s.joinErrors(columns); err != nil {
		return err
	}
	if err := s.convertTo(columns); err != nil {
		return err
	}
	for _, col := range columns {
		s.signs[col] = s.findSign(col)
	}
	return nil
}

// stateUnits gives their units to the columns that the option names.
func stateUnits(data frame.Frame, option map[string]string) (frame.Frame, error) {
	names, err := frame.ByColumn(data, "unit", option, nil)
	if err != nil {
		return data, err
	}
	for _, col := range slices.Sorted(maps.Keys(names)) {
		if data, err = data.StateUnit([]int{col}, names[col]); err != nil {
			return data, err
		}
	}
	return data, nil
}

// inOneUnit makes numbers of a column of quantities. Their unit is kept as it
// was typed, which takes no package to print.
func (s *selection) inOneUnit(col int) (err error) {
	if err := s.data.CheckPoint(col); err != nil {
		return err
	}
	before := s.data.Columns[col]
	if s.data, err = s.data.InOneUnit(col); err != nil {
		return err
	}
	if before.Kind() != frame.Quantity || before.HoldsTypedQuantities(s.data.Rows) || !before.Heading.Unit.IsZero() {
		return nil
	}
	s.typed[col] = s.data.Columns[col].Unit().String()
	for _, row := range frame.Sample(s.data.Rows) {
		_, rest, _ := number.Cut(before.Text(row))
		rest = strings.TrimSpace(rest)
		if unit, err := s.setting.Units.ParseUnit(rest); err == nil && unit.String() == s.typed[col] {
			s.typed[col] = rest
			break
		}
	}
	return nil
}

func (s *selection) joinErrors(columns []int) error {
	names, err := frame.ByColumn(s.data, "error", s.options.Error, s.ys)
	if err != nil {
		return err
	}
	for _, col := range slices.Sorted(maps.Keys(names)) {
		if !slices.Contains(columns, col) {
			s.data.Warnf("error: column %q is not plotted as numbers, so it gets no error bars", s.data.Columns[col].Name)
			continue
		}
		sides, err := s.data.Sides(col, names[col])
		if err != nil {
			return err
		}
		plotted := s.data
		for _, side := range sides {
			if plotted, err = plotted.InOneUnit(side); err != nil {
				return err
			}
		}
		plotted.Rows = slices.DeleteFunc(slices.Clone(plotted.Rows), func(row int) bool {
			_, _, ok := coordinate(s.data.Columns[col], row)
			return !ok
		})
		if plotted, err = plotted.WithSides(col, sides); err != nil {
			return err
		}
		plotted.Rows = s.data.Rows
		s.data = plotted
	}
	return nil
}

func (s *selection) convertTo(columns []int) error {
	var convertible []int
	bare, hasBare := s.options.To[""]
	if hasBare {
		unit, err := s.setting.Units.ParseUnit(bare)
		if err != nil {
			return fmt.Errorf("to: %w", err)
		}
		convertible = slices.DeleteFunc(slices.Clone(columns), func(col int) bool { return !s.data.Columns[col].ConvertsTo(unit) })
		if len(convertible) == 0 {
			return fmt.Errorf("to: no column of the plot has a unit that converts to %s; name one with COLUMN=%[1]s, and its own unit with unit", bare)
		}
	}
	names, err := frame.ByColumn(s.data, "to", s.options.To, convertible)
	if err != nil {
		return err
	}
	named := s.data.Existing(slices.Collect(maps.Keys(s.options.To))...)
	for _, col := range slices.Sorted(maps.Keys(names)) {
		unit, err := s.setting.Units.ParseUnit(names[col])
		if err != nil {
			return fmt.Errorf("to: %w", err)
		}
		if c := s.data.Columns[col]; c.HasOneLetterUnit() && !slices.Contains(named, col) {
			s.data.Warnf("to: one letter is taken for the unit of %q; to COLUMN=%s converts only the columns that you name", c.Name, bare)
		}
		if s.data, err = s.data.Convert(col, unit); err != nil {
			return err
		}
		delete(s.typed, col)
	}
	return nil
}
