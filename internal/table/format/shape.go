// Package format decides what a table says. [Shape] runs the query, and adds what only a table has:
// groups, summaries and marks. [Grid] then rounds the cells, once. Package table calls the two in turn.
//
// Read shape.go first, and then format.go. Nothing here knows the page.
package format

import (
	"errors"
	"maps"
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/query"
	"github.com/texsnip/snip/internal/table/grid"
)

// Shaped is a table whose values are final, and still exact.
type Shaped struct {
	data   frame.Frame
	Shown  []int // columns, in their order
	raw    []int // those that are LaTeX already
	errors []int // those that have become the uncertainty of others

	rawSources []int // the columns of the source that are LaTeX already

	group      int // the column that gave the groups their titles
	groups     []query.Group
	groupStyle string

	// By column.
	printing  map[int]printing
	joined    map[int]joined
	originals map[int]int // the column that a joined one was made of
	stars     map[int]int // the column that holds its p

	sequels map[int][]int // the rows of the data that go on with a row, such as its standard errors
	levels  starLevels
	foot    []int // the columns that are rows there
	marks   []marking
	added   []addedRow
	spans   []string // the headings that are asked for over columns

	// Of a description.
	labelColumn int
	lines       []descriptionLine // by row
	described   *frame.Frame      // the raw rows
	notes       []cellNote
	rawSpans    map[*string]bool // the spanning headings that are LaTeX
}

// Shape runs the query, and the table's own steps between its phases.
func Shape(data frame.Frame, o grid.Options, s grid.Setting) (t Shaped, err error) {
	patterns, err := parsePatterns(o.Show.Cell, o.Query.RawLabels)
	if err != nil {
		return t, err
	}
	options, hints := queryOf(data, o, patterns)
	q, err := query.New(data, options, hints)
	if err != nil {
		return t, err
	}
	t = Shaped{rawSources: data.Existing(o.Shape.Raw...), groupStyle: o.Show.GroupStyle, spans: o.Format.Span}
	if o.Format.Transpose && t.groupStyle != "" && t.groupStyle != "title" {
		data.Warnf("group-style: %s is passed over, as the groups of a transposed table stand under spanning headings", t.groupStyle)
		t.groupStyle = "title"
	}
	raw := query.Except(data, o.Shape.Raw, data.Existing(options.Pivot...)) // which are headings afterwards
	if t.data, err = q.Shape(data); err != nil {
		return t, err
	}
	for _, step := range []func(Shaped) (Shaped, error){
		func(t Shaped) (Shaped, error) { return joinCells(t, patterns, options.Columns) },
		func(t Shaped) (Shaped, error) { return findStars(t, o.Show) },
		func(t Shaped) (Shaped, error) { return findFoot(t, o.Show.Foot) },
		func(t Shaped) (Shaped, error) { return pick(t, q, raw) },
		func(t Shaped) (Shaped, error) { return findGroups(t, o.Shape.Group) },
		func(t Shaped) (Shaped, error) { return measure(t, q, o) },
		func(t Shaped) (Shaped, error) { return compute(t, o) },
	} {
		if t, err = step(t); err != nil {
			return t, err
		}
		if t.Shown != nil && len(t.Shown) == 0 {
			return t, errors.New("no column is left to show")
		}
	}
	if o.Show.Describe != "" {
		if t, err = describe(t, o); err != nil {
			return t, err
		}
	}
	marks, err := findAllMarks(t, o.Show.Mark, s)
	t.marks = append(t.marks, marks...)
	return t, err
}

// queryOf returns the options of the query, and what the table's own say of the columns.
func queryOf(data frame.Frame, o grid.Options, patterns []pattern) (query.Options, query.Hints) {
	options := o.Query
	if o.Show.Describe != "" { // which combines the rows in its own way
		options.By, options.Pivot, options.Margin = nil, nil, ""
	}
	hints := query.Hints{Keys: []string{o.Shape.Group}, Measures: slices.Clone(o.Show.Foot)}
	for estimate, p := range o.Show.Stars {
		hints.Measures = append(hints.Measures, estimate, p)
	}
	for _, p := range patterns {
		hints.Measures = append(hints.Measures, p.measures(data)...)
	}
	return options, hints
}

// pick chooses the columns and the rows. Columns of LaTeX are compared and printed as they were typed.
func pick(t Shaped, q *query.Query, raw []string) (_ Shaped, err error) {
	t = t.asText(t.data.Existing(raw...))
	_, t.sequels = query.Sequels(t.data)
	if t.data, err = q.Pick(t.data); err != nil {
		return t, err
	}
	if t.Shown = t.data.Shown(); t.data.Chosen == nil {
		t.Shown = t.inPlaceOrder(t.Shown)
	}
	t.raw, err = t.data.Named("raw", raw...) // by now, a label may name one
	return t.asText(t.raw), err
}

func (t Shaped) asText(columns []int) Shaped {
	for _, col := range columns {
		t.data = t.data.AsText(col)
	}
	return t
}

// findGroups gathers the rows by their value in the named column.
func findGroups(t Shaped, name string) (_ Shaped, err error) {
	if name == "" {
		return t, nil
	}
	if t.group, err = t.data.Column("group", name); err != nil {
		return t, err
	}
	var owners frame.Frame
	owners, t.sequels = query.Sequels(t.data)
	t.groups = query.Groups(owners, t.group)
	t.data.Rows = make([]int, 0, len(t.data.Rows))
	for i, group := range t.groups {
		start := len(t.data.Rows)
		t.data.Rows = append(t.data.Rows, query.WithSequels(group.Rows, t.sequels)...)
		t.groups[i].Rows = slices.Clip(t.data.Rows[start:])
	}
	// With no titles, the column is still needed by those who ask for it.
	if hasTitles := t.groupStyle != "rule" && t.groupStyle != "space"; !hasTitles && t.data.Chosen != nil {
		return t, nil
	}
	return t.hide(t.group), nil
}

// measure gives the printed columns their units and uncertainties. A column that
// has become the uncertainty of another is no longer shown, even if it was chosen.
func measure(t Shaped, q *query.Query, all grid.Options) (_ Shaped, err error) {
	o := all.Query
	scope := query.Scope{Printed: t.printed(), Read: t.read(all), Parts: map[int][]int{}}
	if len(o.Unit)+len(o.To) > 0 {
		body := t
		body.foot = nil
		scope.Values, scope.Axes = t.where(body.printed(), t.isAmounts), t.where(t.foot, t.isAmounts)
	}
	for col, j := range t.joined {
		scope.Parts[col] = j.parts()
	}
	if t.data, err = q.Measure(t.data, scope); err != nil {
		return t, err
	}
	t.errors = t.where(query.ErrorColumns(t.data, o), func(c *frame.Column) bool { return c.Hidden })
	for _, col := range t.errors {
		t = t.hide(col)
	}
	for _, list := range all.Shape.Raw {
		query.TellUnprinted(t.data, "raw", list, slices.Concat(scope.Printed, scope.Read))
	}
	tellUnseenJoins(t)
	return t, nil
}

// read returns the columns that the table's own options look at, whether they are shown or not.
func (t Shaped) read(o grid.Options) []int {
	columns := t.data.Existing(slices.Concat(o.Query.By, o.Query.Pivot, []string{o.Shape.Group})...)
	columns = slices.AppendSeq(columns, maps.Values(t.stars))
	columns = append(columns, query.SubjectsOfFormulas(t.data, slices.Concat(o.Numbers.Summary, o.Numbers.Subtotal))...)
	for _, text := range o.Format.Rule {
		rule, _ := parseRule(text, o.Query.RawLabels) // which fails again when the rules are added
		columns = append(columns, query.Subjects(t.data, rule.condition)...)
	}
	for _, mark := range o.Show.Mark {
		_, condition, _ := strings.Cut(mark, " if ")
		columns = append(columns, query.Subjects(t.data, condition)...)
	}
	return columns
}

func sortedKeys[V any](m map[int]V) []int { return slices.Sorted(maps.Keys(m)) }

func (t Shaped) hide(col int) Shaped {
	t.Shown = slices.DeleteFunc(slices.Clone(t.Shown), func(other int) bool { return other == col })
	return t
}

// shownWhere returns the shown columns that pass a test.
func (t Shaped) shownWhere(test func(c *frame.Column) bool) []int {
	return t.where(t.Shown, test)
}

func (t Shaped) where(columns []int, test func(c *frame.Column) bool) []int {
	return slices.DeleteFunc(slices.Clone(columns), func(col int) bool { return !test(t.data.Columns[col]) })
}

func (t Shaped) isAmounts(c *frame.Column) bool { return c.HoldsAmounts(t.data.Rows) }

// asAmounts returns t with the given columns taken for numbers.
func (t Shaped) asAmounts(columns []int) (_ Shaped, err error) {
	for _, col := range columns {
		if t.data, err = t.data.AsAmounts(col); err != nil {
			return t, err
		}
	}
	return t, nil
}
