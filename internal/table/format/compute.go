package format

import (
	"cmp"
	"maps"
	"slices"

	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/query"
	"github.com/texsnip/snip/internal/table/grid"
)

// compute finds the best cells and the summary, and settles how each column is printed.
func compute(t Shaped, all grid.Options) (Shaped, error) {
	o := all.Numbers
	scope := query.Scope{Printed: t.printed()}
	var roundable []int
	forNumbers := len(o.Places)+len(o.Figures)+len(o.Notation)+len(o.Best)+len(o.Summary)+len(o.Subtotal) > 0
	if forNumbers {
		scope.Values, roundable = t.shownWhere(t.isAmounts), t.roundable()
	}
	formats, err := resolveFormats(t, o, roundable)
	if err != nil {
		return t, err
	}
	best, err := query.Cover(t.data, "best", o.Best, t.contenders(scope.Values), scope.Printed)
	if err != nil {
		return t, err
	}
	total, totalErr := query.NewSummary(t.data, "summary", o.Summary, scope)
	subtotal, subtotalErr := query.NewSummary(t.data, "subtotal", o.Subtotal, scope)
	if err := cmp.Or(totalErr, subtotalErr); err != nil {
		return t, err
	}
	summarised := slices.Concat(total.Columns(anyStatistic), subtotal.Columns(anyStatistic))
	if forNumbers && len(formats)+len(best)+len(summarised)+len(scope.Values) == 0 && len(t.data.Rows) > 0 {
		t.data.Warnf("no column holds amounts, so the options for numbers do nothing; name a column to take it for them")
	} else {
		tellPassedOver(t, o, formats, best, total, subtotal)
		named := t.data.Existing(slices.Collect(maps.Keys(o.Notation))...)
		query.TellUnnoted(t.data, o.Notation[""], slices.DeleteFunc(roundable, func(col int) bool { return slices.Contains(named, col) }))
	}
	rounded := sortedKeys(formats)
	if all.Show.Describe != "" { // where the places of a category are those of its per cents
		rounded = slices.DeleteFunc(rounded, func(col int) bool { return query.IsCategory(t.data, col) })
	}
	t, err = t.asAmounts(slices.Concat(rounded, sortedKeys(best), total.Columns(query.NeedsNumbers), subtotal.Columns(query.NeedsNumbers)))
	if err != nil {
		return t, err
	}
	if t.printing, err = resolvePrinting(t, all, formats); err != nil {
		return t, err
	}

	body := t.data
	if len(summarised) > 0 || (len(best) > 0 && o.BestIn != "row") {
		body = query.WithoutTotals(body, "best and summary")
	}
	winners, bestErr := bestMarks(t, body, best, o)
	stars, starsErr := starMarks(t)
	if err := cmp.Or(bestErr, starsErr); err != nil {
		return t, err
	}
	t.marks = slices.Concat(winners, stars)
	return addRows(t, body, subtotal, total)
}

func anyStatistic(string) bool { return true }

// tellPassedOver names the columns of numbers that an option for all leaves alone.
func tellPassedOver(t Shaped, o grid.Numbers, formats map[int]columnFormat, best map[int]string, summaries ...query.Summary) {
	others := func(covered []int) []int {
		return slices.DeleteFunc(slices.Clone(t.Shown), func(col int) bool { return slices.Contains(covered, col) })
	}
	for option, digits := range map[string]map[string]int{"places": o.Places, "figures": o.Figures} {
		if _, forAll := digits[""]; forAll {
			query.TellUnrounded(t.data, option, others(sortedKeys(formats)))
		}
	}
	if direction, forAll := o.Best[""]; forAll {
		measured := t.where(others(sortedKeys(best)), func(c *frame.Column) bool { return query.HoldsQuantitiesAsText(t.data, c) })
		query.TellPassedOver(t.data, "best", measured, "as text", "best COLUMN="+direction+" takes one in")
	}
	for _, s := range summaries {
		if covered := s.Columns(anyStatistic); s.IsForAll && len(covered) > 0 {
			lookAlikes := slices.DeleteFunc(others(covered), func(col int) bool { return !t.looksLikeNumbers(col) })
			query.TellPassedOver(t.data, s.Option, lookAlikes, "as years, identifiers or text", s.Option+" COLUMN=sum takes one in")
		}
	}
}

// looksLikeNumbers reports a column that could be summed up, but for a first one that says that it is the key.
func (t Shaped) looksLikeNumbers(col int) bool {
	c, isFirst := t.data.Columns[col], col == t.Shown[0]
	switch {
	case c.Key:
		return false
	case c.Role == frame.Identifiers:
		return !isFirst || !c.IsNamedAsIdentifier()
	case isFirst || c.Role != frame.Words:
		return false
	}
	return c.Kind() == frame.Quantity || (c.Kind() == frame.Number && !c.IsNamedAsIdentifier())
}

func isCounts(c *frame.Column) bool { return c.Counts }

// contenders returns the amounts that best compares. Counts are among them only if there is nothing else.
func (t Shaped) contenders(amounts []int) []int {
	if counts := t.where(amounts, isCounts); len(counts) < len(amounts) {
		return slices.DeleteFunc(slices.Clone(amounts), func(col int) bool { return slices.Contains(counts, col) })
	}
	return amounts
}
