package table

import (
	"errors"
	"slices"

	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/units"
)

// shaped is a table whose values are final, and still exact.
type shaped struct {
	data   frame.Frame
	shown  []int // columns, in their order
	raw    []int // those that are LaTeX already
	errors []int // those that have become the uncertainty of others

	group  int // the column that gave the groups their titles
	groups []frame.Group

	printing map[int]printing // by column
	best     map[int][]int    // by column, the rows to set in bold
	summary  []summaryRow
}

// shape picks and orders the rows and columns, and computes with them.
func shape(data frame.Frame, o Shape, numbers Numbers, system units.System) (shaped, error) {
	t, err := pickColumns(data, o)
	if err != nil {
		return t, err
	}
	if t, err = pickRows(t, o); err != nil {
		return t, err
	}
	if t, err = convert(t, numbers, system); err != nil {
		return t, err
	}
	if t, err = compute(t, numbers); err != nil {
		return t, err
	}
	if len(t.shown) == 0 {
		return t, errors.New("no column is left to show")
	}
	return t, nil
}

// pickColumns comes first, so that other options may use the new names.
func pickColumns(data frame.Frame, o Shape) (t shaped, err error) {
	if t.data, t.shown, err = data.Select(o.Columns); err != nil {
		return t, err
	}
	if len(o.Columns) == 0 {
		t.shown = allColumns(data)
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

func allColumns(data frame.Frame) []int {
	columns := make([]int, len(data.Columns))
	for i := range columns {
		columns[i] = i
	}
	return columns
}

func pickRows(t shaped, o Shape) (_ shaped, err error) {
	if t.data, err = t.data.Filter(o.Where); err != nil {
		return t, err
	}
	if t.data, err = t.data.Sort(o.Sort); err != nil {
		return t, err
	}
	if o.Limit > 0 {
		t.data = t.data.Head(o.Limit)
	}
	if o.Group == "" {
		return t, nil
	}
	if t.group, err = t.data.Column("group", o.Group); err != nil {
		return t, err
	}
	t.groups = t.data.Groups(t.group)
	t.data.Rows = make([]int, 0, len(t.data.Rows))
	for _, group := range t.groups {
		t.data.Rows = append(t.data.Rows, group.Rows...)
	}
	return t.hide(t.group), nil
}

func (t shaped) hide(col int) shaped {
	t.shown = slices.DeleteFunc(slices.Clone(t.shown), func(other int) bool { return other == col })
	return t
}

// shownWhere returns the shown columns that pass a test.
func (t shaped) shownWhere(test func(c *frame.Column) bool) []int {
	return slices.DeleteFunc(slices.Clone(t.shown), func(col int) bool { return !test(t.data.Columns[col]) })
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
