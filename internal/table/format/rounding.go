package format

import (
	"cmp"
	"maps"
	"slices"

	"github.com/texsnip/snip/internal/amount"
	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/query"
	"github.com/texsnip/snip/internal/table/grid"
)

// roundable returns the columns that a format for all is meant for. Whole numbers at the foot are counts.
func (t Shaped) roundable() []int {
	return slices.DeleteFunc(t.printed(), func(col int) bool {
		c := t.data.Columns[col]
		onlyAtFoot := slices.Contains(t.foot, col) && !slices.Contains(t.Shown, col)
		return !query.IsRoundable(t.data, c) || (onlyAtFoot && !c.HasFractions(t.data.Rows))
	})
}

// columnFormat is how a column is rounded.
type columnFormat struct {
	amount.Rounding
	named  bool // its places or figures are not just those for all
	inText bool // it holds quantities that no option names, which stay text so as to need no package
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
	if !has(n.notations, to) && query.Suits(data, n.notations[from], data.Columns[to]) {
		copyEntry(n.notations, to, from)
	}
}

func findNamedFormats(t Shaped, o grid.Numbers, all []int) (namedFormats, error) {
	places, placesErr := query.Cover(t.data, "places", o.Places, nil, t.printed())
	figures, figuresErr := query.Cover(t.data, "figures", o.Figures, nil, t.printed())
	notations, notationErr := query.Cover(t.data, "notation", o.Notation, nil, t.printed())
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
func resolveFormats(t Shaped, o grid.Numbers, all []int) (map[int]columnFormat, error) {
	named, err := findNamedFormats(t, o, all)
	if err != nil {
		return nil, err
	}
	forAll := amount.Rounding{Places: lookup(o.Places, ""), Figures: lookup(o.Figures, ""), Notation: o.Notation[""]}
	formats := map[int]columnFormat{}
	for col, c := range t.data.Columns {
		own := amount.Rounding{Places: lookup(named.places, col), Figures: lookup(named.figures, col), Notation: named.notations[col]}
		f := columnFormat{Rounding: own, named: own.Rounds()}
		if slices.Contains(all, col) {
			f.Rounding = query.WithDefaults(t.data, c, own, forAll)
			f.inText = !own.IsSet() && query.HoldsQuantitiesAsText(t.data, c)
		}
		if err := f.Check(); err != nil {
			return nil, err
		}
		if f.IsSet() {
			formats[col] = f
		}
	}
	return formats, nil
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

func resolvePrinting(t Shaped, o grid.Options, formats map[int]columnFormat) (map[int]printing, error) {
	amounts := t.where(t.printed(), func(c *frame.Column) bool { return c.Role == frame.Amounts && !c.Key })
	grouped, err := query.Cover(t.data, "group-digits", o.Numbers.GroupDigits, amounts, t.printed())
	if err != nil {
		return nil, err
	}
	missing, err := query.Cover(t.data, "missing", o.Numbers.Missing, t.printed(), t.printed())
	if err != nil {
		return nil, err
	}
	var countRows map[int]bool
	if len(formats) > 0 {
		countRows = query.CountRows(t.data)
	}
	earnsStars := setOf(slices.Collect(maps.Values(t.stars)))
	all := map[int]printing{}
	for col, c := range t.data.Columns {
		f := formats[col]
		p := printing{Rounded: query.NewRounded(t.data, col, f.Rounding, countRows), named: f.named, grouped: lookup(grouped, col), missing: lookup(missing, col)}
		p.InText, p.KeepsWhole = f.inText, c.Counts && !f.named && f.Notation == ""
		if p.IsP() {
			if err := checkProbabilities(t.data, "notation "+p.Notation, col); err != nil {
				return nil, err
			}
		}
		if p.IsP() || earnsStars[col] {
			p.Levels = t.levels.values()
		}
		if c.Key && p.missing == nil {
			p.missing = new(labels(o.Query.Labels).word(o.Language, frame.MissingLabel))
		}
		all[col] = labels(o.Query.Labels).onCells(p, t.data.Rows)
	}
	return all, nil
}
