package table

import (
	"errors"
	"slices"

	"github.com/texsnip/snip/internal/frame"
)

// shaped is a table whose values are final, and still exact.
type shaped struct {
	data   frame.Frame
	shown  []int // columns, in their order
	raw    []int // those that are LaTeX already
	errors []int // those that have become the uncertainty of others

	rawSources []int // the columns of the source that are LaTeX already

	group      int // the column that gave the groups their titles
	groups     []frame.Group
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

	// Of a description.
	labelColumn int
	lines       []descriptionLine // by row
}

// shape picks and orders the rows and columns, and computes with them.
func shape(data frame.Frame, o Options, s Setting) (t shaped, err error) {
	patterns, err := parsePatterns(o.Show.Cell)
	if err != nil {
		return t, err
	}
	if t, o, err = reshape(data, o, patterns); err != nil {
		return t, err
	}
	t.groupStyle = o.Show.GroupStyle
	for _, step := range []func(shaped) (shaped, error){
		func(t shaped) (shaped, error) { return joinCells(t, patterns, o.Shape.Columns) },
		func(t shaped) (shaped, error) { return findStars(t, o.Show) },
		func(t shaped) (shaped, error) { return findFoot(t, o.Show.Foot) },
		func(t shaped) (shaped, error) { return pickColumns(t, o.Shape, o.Show.Labels) },
		func(t shaped) (shaped, error) { return pickRows(t, o.Shape) },
		func(t shaped) (shaped, error) { return convert(t, o.Numbers, s.Units) },
		func(t shaped) (shaped, error) { return compute(t, o) },
	} {
		if t, err = step(t); err != nil {
			return t, err
		}
		if t.shown != nil && len(t.shown) == 0 {
			return t, errors.New("no column is left to show")
		}
	}
	if o.Show.Describe != "" {
		if t, err = describe(t, o); err != nil {
			return t, err
		}
	}
	marks, err := findMarks(t, o.Show.Mark, s)
	t.marks = append(t.marks, marks...)
	return t, err
}

// pickColumns comes early, so that other options may use the new names.
func pickColumns(t shaped, o Shape, l labels) (_ shaped, err error) {
	if t.data, t.shown, err = t.data.Labelled(frame.Labels(l)).Select(o.Columns); err != nil {
		return t, err
	}
	if len(o.Columns) == 0 {
		t.shown = t.inPlaceOrder(t.data.Visible())
	}
	if t.raw, err = t.data.Named("raw", o.Raw...); err != nil {
		return t, err
	}
	texts, err := t.data.Named("text", o.Text...)
	for _, col := range slices.Concat(t.raw, texts) {
		t.data = t.data.AsText(col)
	}
	return t, err
}

func allColumns(count int) []int {
	columns := make([]int, count)
	for i := range columns {
		columns[i] = i
	}
	return columns
}

func pickRows(t shaped, o Shape) (_ shaped, err error) {
	t.data, t.sequels = t.data.Sequels()
	if t.data, err = t.data.Filter(o.Where); err != nil {
		return t, err
	}
	if t.data, err = t.data.Sort(o.Sort); err != nil {
		return t, err
	}
	if len(o.Sort) > 0 { // a row no longer stands under the one that it belongs to
		t.data.Indent = nil
	}
	if o.Limit > 0 {
		t.data = t.data.Head(o.Limit)
	}
	if o.Group == "" {
		t.data.Rows = frame.WithSequels(t.data.Rows, t.sequels)
		return t, nil
	}
	if t.group, err = t.data.Column("group", o.Group); err != nil {
		return t, err
	}
	t.groups = t.data.Groups(t.group)
	t.data.Rows = make([]int, 0, len(t.data.Rows))
	for i, group := range t.groups {
		t.groups[i].Rows = frame.WithSequels(group.Rows, t.sequels)
		t.data.Rows = append(t.data.Rows, t.groups[i].Rows...)
	}
	// With no titles, the column is still needed by those who ask for it.
	if hasTitles := t.groupStyle != "rule" && t.groupStyle != "space"; !hasTitles && len(o.Columns) > 0 {
		return t, nil
	}
	return t.hide(t.group), nil
}

func (t shaped) hide(col int) shaped {
	t.shown = slices.DeleteFunc(slices.Clone(t.shown), func(other int) bool { return other == col })
	return t
}

// shownWhere returns the shown columns that pass a test.
func (t shaped) shownWhere(test func(c *frame.Column) bool) []int {
	return t.where(t.shown, test)
}

func (t shaped) where(columns []int, test func(c *frame.Column) bool) []int {
	return slices.DeleteFunc(slices.Clone(columns), func(col int) bool { return !test(t.data.Columns[col]) })
}

func (t shaped) isAmounts(c *frame.Column) bool { return c.HoldsAmounts(t.data.Rows) }

// asAmounts returns t with the given columns taken for numbers.
func (t shaped) asAmounts(columns []int) (_ shaped, err error) {
	for _, col := range columns {
		if t.data, err = t.data.AsAmounts(col); err != nil {
			return t, err
		}
	}
	return t, nil
}
