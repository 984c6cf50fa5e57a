package frame

import (
	"fmt"
	"slices"
)

// A measure is a column with the statistics that are asked of it.
type measure struct {
	col        int // -1 for the rows themselves, which can only be counted
	statistics []string
	isKey      bool // its name is taken by the column of its values
}

// measures resolves what aggregate asks for. With no column named, it asks it of
// all amounts but the keys.
func (f Frame) measures(lists []string, keys []int) ([]measure, error) {
	requests, err := ParseRequests("aggregate", lists)
	if err != nil {
		return nil, err
	}
	var measures []measure
	for _, r := range requests {
		columns, err := f.requested(r, keys)
		if err != nil {
			return nil, err
		}
		for _, col := range columns {
			at := slices.IndexFunc(measures, func(m measure) bool { return m.col == col })
			if at < 0 {
				at, measures = len(measures), append(measures, measure{col: col, isKey: slices.Contains(keys, col)})
			}
			if m := &measures[at]; !slices.Contains(m.statistics, r.Statistic) {
				m.statistics = append(m.statistics, r.Statistic)
			}
		}
	}
	return measures, nil
}

func (f Frame) requested(r Request, keys []int) ([]int, error) {
	switch {
	case r.Columns != "":
		return f.Named("aggregate", r.Columns)
	case r.Statistic == "count":
		return []int{-1}, nil
	}
	columns := slices.DeleteFunc(f.Visible(), func(col int) bool {
		c := f.Columns[col]
		return slices.Contains(keys, col) || !c.HoldsAmounts(f.Rows) && !c.isMeasured()
	})
	if len(columns) == 0 && len(f.Rows) > 0 {
		return nil, fmt.Errorf("aggregate: no column holds amounts to take the %s of; name one with COLUMN=%[1]s", r.Statistic)
	}
	return columns, nil
}
