package table

import (
	"cmp"
	"errors"
	"maps"
	"slices"

	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/internal/tex/check"
)

// compute finds the best cells and the summary, and settles how each column is printed.
func compute(t shaped, o Numbers) (shaped, error) {
	var amounts, roundable []int
	forNumbers := len(o.Places)+len(o.Figures)+len(o.Notation)+len(o.Best)+len(o.Summary) > 0
	if forNumbers {
		amounts, roundable = t.shownWhere(t.isAmounts), t.shownWhere(t.isRoundable)
	}
	formats, err := resolveFormats(t.data, o, roundable)
	if err != nil {
		return t, err
	}
	best, err := frame.ByColumn(t.data, "best", o.Best, amounts)
	if err != nil {
		return t, err
	}
	statistics, names, err := resolveSummary(t, o.Summary, amounts)
	if err != nil {
		return t, err
	}
	asked := slices.Concat(sortedKeys(formats), sortedKeys(best), sortedKeys(statistics))
	if forNumbers && len(asked) == 0 && len(t.data.Rows) > 0 {
		t.data.Warnf("no column holds amounts, so the options for numbers do nothing; name a column to take it for them")
	}
	if t, err = t.asAmounts(asked); err != nil {
		return t, err
	}
	if t.printing, err = resolvePrinting(t, o, formats); err != nil {
		return t, err
	}

	body := t.data
	if len(best)+len(statistics) > 0 {
		body.Rows = frame.InSourceOrder(body.Rows)
		body = body.WithoutTotals()
	}
	if t.best, err = findBest(body, best, t.printing); err != nil {
		return t, err
	}
	t.summary, err = summarise(body, statistics, names)
	return t, err
}

// isRoundable adds intervals to the amounts, and leaves out durations, as
// 500ms says more than its seconds would to no places.
func (t shaped) isRoundable(c *frame.Column) bool {
	if c.HoldsTypedQuantities(t.data.Rows) {
		return c.HoldsGoQuantities()
	}
	return t.isAmounts(c) || c.HoldsEstimates(t.data.Rows)
}

// resolveFormats returns the format of each column that has one.
func resolveFormats(data frame.Frame, o Numbers, all []int) (map[int]number.Format, error) {
	places, placesErr := frame.ByColumn(data, "places", o.Places, all)
	figures, figuresErr := frame.ByColumn(data, "figures", o.Figures, all)
	notations, notationErr := frame.ByColumn(data, "notation", o.Notation, all)
	if err := cmp.Or(placesErr, figuresErr, notationErr); err != nil {
		return nil, err
	}
	// One rounding for the whole table gives way to the other for a column.
	ownPlaces, _ := frame.ByColumn(data, "places", o.Places, nil)
	ownFigures, _ := frame.ByColumn(data, "figures", o.Figures, nil)
	maps.DeleteFunc(figures, func(col, _ int) bool { return has(ownPlaces, col) && !has(ownFigures, col) })
	maps.DeleteFunc(places, func(col, _ int) bool { return has(ownFigures, col) && !has(ownPlaces, col) })

	formats := map[int]number.Format{}
	for col := range data.Columns {
		f := number.Format{Places: lookup(places, col), Figures: lookup(figures, col), Notation: notations[col]}
		if err := errors.Join(check.OneOf("notation", f.Notation, number.Notations...), f.Check()); err != nil {
			return nil, err
		}
		if f != (number.Format{}) {
			formats[col] = f
		}
	}
	return formats, nil
}

func has[V any](m map[int]V, col int) bool {
	_, ok := m[col]
	return ok
}

func lookup[V any](m map[int]V, col int) *V {
	if v, ok := m[col]; ok {
		return &v
	}
	return nil
}

func resolvePrinting(t shaped, o Numbers, formats map[int]number.Format) (map[int]printing, error) {
	amounts := t.shownWhere(func(c *frame.Column) bool { return c.Role == frame.Amounts })
	grouped, err := frame.ByColumn(t.data, "group-digits", o.GroupDigits, amounts)
	if err != nil {
		return nil, err
	}
	missing, err := frame.ByColumn(t.data, "missing", o.Missing, t.shown)
	if err != nil {
		return nil, err
	}
	var countRows map[int]bool
	if len(formats) > 0 {
		countRows = t.data.CountRows()
	}
	all := map[int]printing{}
	for col, c := range t.data.Columns {
		p := printing{source: c, format: formats[col], grouped: lookup(grouped, col), missing: lookup(missing, col)}
		if len(countRows) > 0 && hasFractions(c, t.data.Rows) {
			p.countRows = countRows
		}
		all[col] = p
	}
	return all, nil
}

func hasFractions(c *frame.Column, rows []int) bool {
	return slices.ContainsFunc(frame.Sample(rows), func(row int) bool {
		n, ok := c.Number(row)
		return ok && n.Value.Exp() < 0
	})
}

func findBest(body frame.Frame, which map[int]string, printing map[int]printing) (map[int][]int, error) {
	best := map[int][]int{}
	for _, col := range sortedKeys(which) {
		err := check.OneOf("best", which[col], "max", "min")
		if err != nil {
			return nil, err
		}
		p := printing[col]
		if best[col], err = body.Best(col, which[col] != "min", p.printedLike); err != nil {
			return nil, err
		}
	}
	return best, nil
}
