package query

import (
	"fmt"
	"slices"

	"github.com/texsnip/snip/internal/amount"
	"github.com/texsnip/snip/internal/frame"
)

// A measure is a column with the statistics that are asked of it.
type measure struct {
	col        int // -1 for the rows themselves, which can only be counted
	statistics []string
	named      []string // those of them that name the column, and are not just asked of all

	name, formula string // of a column that an expression makes, in place of all that

	isKey         bool // its name is taken by the column of its values
	bareQuantiles bool // they describe its scatter, and so leave the cells' uncertainties out
}

// ask adds a statistic to the measure of a column.
func ask(all []measure, col int, r Request) []measure {
	at := slices.IndexFunc(all, func(m measure) bool { return m.col == col && m.formula == "" })
	if at < 0 {
		at, all = len(all), append(all, measure{col: col})
	}
	m := &all[at]
	if !slices.Contains(m.statistics, r.Statistic) {
		m.statistics = append(m.statistics, r.Statistic)
	}
	if r.Columns != "" {
		m.named = append(m.named, r.Statistic)
	}
	return all
}

// measures resolves what aggregate asks for. With no column named, it asks it of
// all amounts but the keys.
func measures(f frame.Frame, lists []string, keys []int) ([]measure, error) {
	requests, err := ParseRequests(f, "aggregate", lists)
	if err != nil {
		return nil, err
	}
	var measures []measure
	for _, r := range requests {
		if r.Formula != "" {
			measures = append(measures, measure{col: -1, name: r.Columns, formula: r.Formula})
			continue
		}
		columns, err := requested(f, r, keys)
		if err != nil {
			return nil, err
		}
		for _, col := range columns {
			measures = ask(measures, col, r)
		}
	}
	for i, m := range measures {
		measures[i].isKey = slices.Contains(keys, m.col)
	}
	return measures, nil
}

func requested(f frame.Frame, r Request, keys []int) ([]int, error) {
	switch {
	case r.Columns != "":
		return f.Named("aggregate", r.Columns)
	case r.Statistic == "count":
		return []int{-1}, nil
	case amount.FindStatistic(r.Statistic).IsCount:
		return slices.DeleteFunc(f.Visible(), func(col int) bool { return slices.Contains(keys, col) }), nil
	}
	columns := slices.DeleteFunc(f.Visible(), func(col int) bool {
		c := f.Columns[col]
		return slices.Contains(keys, col) || !c.HoldsAmounts(f.Rows) && !c.IsMeasured()
	})
	if len(columns) == 0 && len(f.Rows) > 0 {
		return nil, fmt.Errorf("aggregate: no column holds amounts to take the %s of; name one with COLUMN=%[1]s", r.Statistic)
	}
	return columns, nil
}
