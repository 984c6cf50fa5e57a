package plot

import (
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/internal/query"
)

// convert leaves each column that is plotted as numbers in one unit, with its uncertainties.
func (s *selection) convert() (err error) {
	isTime := func(col int) bool { return s.times[col] != nil }
	scope := query.Scope{Values: slices.DeleteFunc(slices.Clone(s.ys), isTime), HasBars: true}
	if s.x >= 0 && !s.named && !isTime(s.x) && !slices.Contains(s.ys, s.x) {
		scope.Axes = []int{s.x}
	}
	scope.Printed = append(slices.Clone(scope.Values), scope.Axes...)
	scope.Read = append([]int{s.x, s.group, s.panel, s.pointLabel}, s.ys...)
	for _, col := range scope.Printed {
		if err := s.data.CheckPoint(col); err != nil {
			return err
		}
	}
	before := s.data
	if s.data, err = s.query.Measure(s.data, scope); err != nil {
		return err
	}
	for _, col := range scope.Printed {
		if s.data, err = query.InOneUnit(s.data, col); err != nil {
			return err
		}
		s.data.TellAssumptions("plot", col, frame.Reader{})
		s.keepTypedUnit(col, before.Columns[col])
		s.signs[col] = s.findSign(col)
	}
	return nil
}

// keepTypedUnit remembers how the unit of cells such as 5 mg was typed, which takes no package to print.
func (s *selection) keepTypedUnit(col int, before *frame.Column) {
	unit := s.data.Columns[col].Unit().String()
	wasInCells := before.Kind() == frame.Quantity && !before.HoldsTypedQuantities(s.data.Rows) && before.Heading.Unit.IsZero()
	if !wasInCells || unit != before.Reader().Unit.String() {
		return
	}
	s.typed[col] = unit
	for _, row := range frame.Sample(s.data.Rows) {
		_, rest, _ := number.Cut(before.Text(row))
		rest = strings.TrimSpace(rest)
		if own, err := s.setting.Units.ParseUnit(rest); err == nil && own.String() == unit {
			s.typed[col] = rest
			return
		}
	}
}
