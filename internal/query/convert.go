package query

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/texsnip/snip/internal/frame"
)

// convertSteps convert columns to other units.
func convertSteps(o Options, _ frame.Frame) ([]step, error) {
	return when(len(o.To) > 0, func(q *Query, f frame.Frame) (frame.Frame, error) {
		targets, err := q.targets(f)
		if err != nil {
			return f, err
		}
		for _, col := range slices.Sorted(maps.Keys(targets)) {
			unit, err := f.Units().ParseUnit(targets[col])
			if err != nil {
				return f, fmt.Errorf("to: %w", err)
			}
			if f, err = convert(f, col, unit); err != nil {
				return f, err
			}
		}
		return f, nil
	})
}

// targets returns the unit that each column is to be converted to.
func (q *Query) targets(f frame.Frame) (map[int]string, error) {
	to := q.options.To
	convertible, err := q.convertible(f)
	if err != nil {
		return nil, err
	}
	targets, err := Cover(f, "to", to, convertible, q.scope.Printed)
	if err != nil {
		return nil, err
	}
	if unit, ok := to[""]; ok && len(targets) == 0 {
		return nil, fmt.Errorf("to: no column has a unit that converts to %s; name one with COLUMN=%[1]s, and its own unit with unit", unit)
	}
	measured := withoutCounts(f, slices.Sorted(maps.Keys(targets)))
	maps.DeleteFunc(targets, func(col int, _ string) bool { return !slices.Contains(measured, col) })
	for _, col := range measured {
		unit := f.Columns[col].Unit()
		for _, part := range q.scope.Parts[col] {
			if targets[part] == "" && !unit.IsZero() && f.Columns[part].ConvertsTo(unit) {
				targets[part] = targets[col]
			}
		}
	}
	return targets, nil
}

// convertible returns the columns for a unit that names none. As (t) is as
// likely a statistic as a tonne, it names those that it takes by one letter.
func (q *Query) convertible(f frame.Frame) ([]int, error) {
	name, ok := q.options.To[""]
	if !ok {
		return nil, nil
	}
	unit, err := f.Units().ParseUnit(name)
	if err != nil {
		return nil, fmt.Errorf("to: %w", err)
	}
	taken := f.Existing(namedKeys(q.options.To)...)
	sizes := ErrorColumns(f, q.options)
	var columns []int
	var doubtful []string
	for _, col := range q.scope.Printed {
		c := f.Columns[col]
		isMeasured := slices.Contains(q.scope.Values, col) || slices.Contains(q.scope.Axes, col)
		converts := (isMeasured && c.ConvertsTo(unit)) || holdsSeveralIn(f, c, unit)
		if !converts || (c.Hidden && slices.Contains(sizes, col)) {
			continue
		}
		columns = append(columns, col)
		if c.HasOneLetterUnit() && !slices.Contains(taken, col) {
			doubtful = append(doubtful, strconv.Quote(c.Name))
		}
	}
	if len(doubtful) > 0 {
		f.Warnf("to: one letter is taken for the unit of %s; to COLUMN=%s converts only the columns that you name", strings.Join(doubtful, " and "), name)
	}
	return columns, nil
}
