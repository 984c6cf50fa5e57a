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
func compute(t shaped, all Options) (shaped, error) {
	o := all.Numbers
	var amounts, roundable []int
	forNumbers := len(o.Places)+len(o.Figures)+len(o.Notation)+len(o.Best)+len(o.Summary)+len(o.Subtotal) > 0
	if forNumbers {
		amounts, roundable = t.shownWhere(t.isAmounts), t.roundable()
	}
	formats, err := resolveFormats(t, o, roundable)
	if err != nil {
		return t, err
	}
	best, err := frame.ByColumn(t.data, "best", o.Best, t.contenders(amounts))
	if err != nil {
		return t, err
	}
	total, totalErr := resolveSummary(t, "summary", o.Summary, amounts)
	subtotal, subtotalErr := resolveSummary(t, "subtotal", o.Subtotal, amounts)
	if err := cmp.Or(totalErr, subtotalErr); err != nil {
		return t, err
	}
	summarised := len(total.byColumn) + len(subtotal.byColumn)
	if forNumbers && len(formats)+len(best)+summarised == 0 && len(t.data.Rows) > 0 && len(amounts) == 0 {
		t.data.Warnf("no column holds amounts, so the options for numbers do nothing; name a column to take it for them")
	}
	rounded := sortedKeys(formats)
	if all.Show.Describe != "" { // where the places of a category are those of its per cents
		rounded = slices.DeleteFunc(rounded, t.data.IsCategory)
	}
	if t, err = t.asAmounts(slices.Concat(rounded, sortedKeys(best), total.computedWith(), subtotal.computedWith())); err != nil {
		return t, err
	}
	if t.printing, err = resolvePrinting(t, all, formats); err != nil {
		return t, err
	}

	body := t.data
	if len(best)+summarised > 0 {
		body.Rows = frame.InSourceOrder(body.Rows)
		body = body.WithoutTotals("best and summary")
	}
	winners, bestErr := bestMarks(t, body, best, o)
	stars, starsErr := starMarks(t)
	if err := cmp.Or(bestErr, starsErr); err != nil {
		return t, err
	}
	t.marks = slices.Concat(winners, stars)
	return addRows(t, body, subtotal, total)
}

func isCounts(c *frame.Column) bool { return c.Counts }

// contenders returns the amounts that best compares. Counts are among them only if there is nothing else.
func (t shaped) contenders(amounts []int) []int {
	if counts := t.where(amounts, isCounts); len(counts) < len(amounts) {
		return slices.DeleteFunc(slices.Clone(amounts), func(col int) bool { return slices.Contains(counts, col) })
	}
	return amounts
}

// roundable returns the columns that a format for all is meant for. It adds
// intervals to the amounts. It leaves out counts, and durations, as 500ms says
// more than its seconds would to no places.
func (t shaped) roundable() []int {
	rows := t.data.Rows
	return slices.DeleteFunc(t.printed(), func(col int) bool {
		c := t.data.Columns[col]
		onlyAtFoot := slices.Contains(t.foot, col) && !slices.Contains(t.shown, col)
		switch {
		case c.Counts, c.Key, onlyAtFoot && !c.HasFractions(rows):
			return true
		case c.HoldsTypedQuantities(rows):
			return !c.HoldsGoQuantities()
		}
		return !t.isAmounts(c) && !c.HoldsEstimates(rows)
	})
}

// columnFormat is how a column is rounded.
type columnFormat struct {
	number.Format
	share string // one of number.ShareNotations, in place of the format's notation
	named bool   // it is not just that for all
}

// namedFormats are the formats that options give to columns by name.
type namedFormats struct {
	places, figures map[int]int
	notations       map[int]string
}

// inherit gives a column what it lacks of another's format.
func (n namedFormats) inherit(data frame.Frame, to, from int) {
	if !has(n.places, to) && !has(n.figures, to) {
		copyEntry(n.places, to, from)
		copyEntry(n.figures, to, from)
	}
	if !has(n.notations, to) && suits(n.notations[from], data.Columns[to]) {
		copyEntry(n.notations, to, from)
	}
}

func findNamedFormats(t shaped, o Numbers, all []int) (namedFormats, error) {
	places, placesErr := frame.ByColumn(t.data, "places", o.Places, nil)
	figures, figuresErr := frame.ByColumn(t.data, "figures", o.Figures, nil)
	notations, notationErr := frame.ByColumn(t.data, "notation", o.Notation, nil)
	named := namedFormats{places, figures, notations}
	if err := cmp.Or(placesErr, figuresErr, notationErr); err != nil {
		return named, err
	}
	// The parts of a joined cell are rounded as it is, unless they are named.
	for _, col := range sortedKeys(t.joined) {
		named.inherit(t.data, col, t.originals[col])
		for _, part := range t.joined[col].parts() {
			if slices.Contains(all, part) && t.data.Columns[part].HasFractions(t.data.Rows) {
				named.inherit(t.data, part, col)
			}
		}
	}
	return named, nil
}

// resolveFormats returns the format of each column that has one. A format that
// names no column is for those in all.
func resolveFormats(t shaped, o Numbers, all []int) (map[int]columnFormat, error) {
	named, err := findNamedFormats(t, o, all)
	if err != nil {
		return nil, err
	}
	formats := map[int]columnFormat{}
	for col, c := range t.data.Columns {
		f := columnFormat{Format: number.Format{Places: lookup(named.places, col), Figures: lookup(named.figures, col), Notation: named.notations[col]}}
		f.named = f.Places != nil || f.Figures != nil
		if slices.Contains(all, col) {
			f.Format = withDefaults(f.Format, o, c)
		}
		notations := slices.Concat(number.Notations, number.ShareNotations)
		if err := errors.Join(check.OneOf("notation", f.Notation, notations...), f.Check()); err != nil {
			return nil, err
		}
		if slices.Contains(number.ShareNotations, f.Notation) {
			f.share, f.Notation = f.Notation, ""
		}
		if f != (columnFormat{}) {
			formats[col] = f
		}
	}
	return formats, nil
}

// withDefaults completes the format of a column with the one for all.
func withDefaults(f number.Format, o Numbers, c *frame.Column) number.Format {
	isP := f.Notation == "p" || f.Notation == "apa" // which has its three places, whatever the others have
	if f.Places == nil && f.Figures == nil && !isP {
		f.Places, f.Figures = lookup(o.Places, ""), lookup(o.Figures, "")
	}
	if f.Notation == "" && suits(o.Notation[""], c) {
		f.Notation = o.Notation[""]
	}
	return f
}

// suits reports whether a column takes a notation that does not name it.
func suits(notation string, c *frame.Column) bool {
	return !slices.Contains(number.ShareNotations, notation) || c.MayHoldShares()
}

func copyEntry[V any](m map[int]V, to, from int) {
	if v, ok := m[from]; ok {
		m[to] = v
	}
}

func has[V any](m map[int]V, col int) bool {
	_, ok := m[col]
	return ok
}

func lookup[K comparable, V any](m map[K]V, key K) *V {
	if v, ok := m[key]; ok {
		return &v
	}
	return nil
}

func resolvePrinting(t shaped, o Options, formats map[int]columnFormat) (map[int]printing, error) {
	amounts := t.where(t.printed(), func(c *frame.Column) bool { return c.Role == frame.Amounts && !c.Key })
	grouped, err := frame.ByColumn(t.data, "group-digits", o.Numbers.GroupDigits, amounts)
	if err != nil {
		return nil, err
	}
	missing, err := frame.ByColumn(t.data, "missing", o.Numbers.Missing, t.printed())
	if err != nil {
		return nil, err
	}
	var countRows map[int]bool
	if len(formats) > 0 {
		countRows = t.data.CountRows()
	}
	earnsStars := setOf(slices.Collect(maps.Values(t.stars)))
	all := map[int]printing{}
	for col, c := range t.data.Columns {
		f := formats[col]
		p := printing{source: c, format: f.Format, share: f.share, named: f.named, grouped: lookup(grouped, col), missing: lookup(missing, col)}
		if len(countRows) > 0 && c.HasFractions(t.data.Rows) {
			p.countRows = countRows
			t.data.TellCountRow(c, countRows)
		}
		if p.isP() {
			if err := checkProbabilities(t.data, "notation "+p.share, col); err != nil {
				return nil, err
			}
		}
		if p.isP() || earnsStars[col] {
			p.levels = t.levels.values()
		}
		if c.Key && p.missing == nil {
			p.missing = new(labels(o.Show.Labels).of(frame.MissingLabel))
		}
		if !slices.Contains(t.raw, col) { // where a label would be taken for LaTeX
			p = labels(o.Show.Labels).onCells(p, t.data.Rows)
		}
		all[col] = p
	}
	return all, nil
}
