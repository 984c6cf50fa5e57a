package snippets

import (
	"encoding/json"
	"fmt"
	"slices"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/amount"
	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/internal/query"
	"github.com/texsnip/snip/internal/tex/check"
	"github.com/texsnip/snip/internal/value"
	"github.com/texsnip/snip/snippets/dataset"
	"github.com/texsnip/snip/units"
)

// macroCells turns the cells of a table into the values of macros. They are rounded as the table's are.
type macroCells struct {
	list   *macroList
	cells  *value.CellReader
	data   frame.Frame
	shaped bool // it is the result of a query

	// By column.
	names   map[int][]string
	named   map[int]amount.Rounding // what options say of it by name
	rounded map[int]*query.Rounded
	hasText map[int]bool // the numbers within its text are rounded too
	raw     []int        // the columns that are LaTeX
}

func (l *macroList) cellsOf(t *dataset.Table, data frame.Frame, columns []int) macroCells {
	m := macroCells{list: l, cells: value.CellsOf(t), data: data, shaped: frame.SourceOf(t).Shaped != nil}
	m.names, m.rounded, m.hasText = map[int][]string{}, map[int]*query.Rounded{}, map[int]bool{}
	m.raw = l.columnsNamed(data, l.Raw...)
	var countRows map[int]bool
	m.named = l.columnRoundings(data)
	if rounding := l.rounding(); (rounding.IsSet() || len(m.named) > 0) && m.shaped {
		countRows = query.CountRows(data)
	}
	for _, col := range columns {
		c := data.Columns[col]
		rounding := m.named[col]
		holdsStrings := c.Role == frame.Words && c.HoldsNumberStrings(data.Rows)
		if !c.AsTyped && !holdsStrings {
			rounding = query.WithDefaults(data, c, rounding, l.rounding())
		}
		l.r.check(rounding.Check())
		r := query.NewRounded(data, col, rounding, countRows)
		if _, isNamed := m.named[col]; !isNamed { // one that is named is rounded as in a table
			r.InText, r.KeepsWhole = query.HoldsQuantitiesAsText(data, c), m.keepsWhole(c)
		}
		m.names[col], m.rounded[col], m.hasText[col] = macroNames(data, col), &r, query.IsRoundable(data, c)
	}
	return m
}

// keepsWhole is where prose differs from a table: it does not pad whole numbers, as in
// "5.00 runs". Among results and among shares, that goes by the whole column.
func (m macroCells) keepsWhole(c *frame.Column) bool {
	if !m.shaped && !m.list.rounding().IsShare() {
		return !c.HasSureUnit()
	}
	hasPlaces := func(row int) bool {
		n, ok := c.Number(row)
		return ok && (!n.IsBare() || n.Value.Exp() != 0)
	}
	return c.Counts || c.Role == frame.Identifiers || !slices.ContainsFunc(m.data.Rows, hasPlaces)
}

// define gives a cell its keys.
func (m macroCells) define(keys []string, row, col int) {
	l, c := m.list, m.data.Columns[col]
	var v any = c.Text(row)
	if !m.shaped {
		v = l.r.cell(m.cells.At(row, col))
	}
	if value.Inspect(v).Unit() != nil { // the column has the unit of its type, whatever its method String prints
		v = json.Number(c.Text(row))
	}
	if isDitto := col == 0 && c.Role != frame.Amounts; c.IsMissing(row) && !isDitto {
		l.gaps = append(l.gaps, keys[0])
	}
	if v == nil || (m.shaped && c.IsMissing(row)) {
		return
	}
	f, err := m.fragment(v, row, col)
	for _, key := range keys {
		l.define(key, f, err)
	}
}

// fragment returns a cell, which a template would get as v.
func (m macroCells) fragment(v any, row, col int) (funcs.Fragment, error) {
	l, r, c := m.list, m.rounded[col], m.data.Columns[col]
	format := l.withRounding(m.named[col])
	var unit units.Unit
	if c.HasSureUnit() {
		unit = c.Unit()
	}
	n, isNumber := r.Number(row)
	typed, _ := c.Shown(row)
	isRounded := isNumber && n.String() != typed.String()
	isTypeset := value.IsNumber(value.Plain(v)) || value.IsQuantity(v)
	switch {
	case !isNumber && slices.Contains(m.raw, col):
		if err := check.Whole(c.Text(row)); err != nil {
			return nil, fmt.Errorf("raw: %.60q is no whole LaTeX: %w", c.Text(row), err)
		}
		return funcs.TeX(c.Text(row)), nil
	case l.Bare && c.Kind() == frame.Quantity && c.Cell(row).Kind == frame.Quantity && !isTypeset:
		return l.value(c.Cell(row).Quantity, format)
	case !isNumber && m.hasText[col] && !isTypeset:
		if text := r.Within(c.Text(row)); text != c.Text(row) {
			return l.value(text, QuantityFormat{})
		}
	case !isNumber, !m.shaped && l.Format != nil:
		return l.value(withUnit(v, unit, format), format)
	case c.IsQuantile && unit.IsZero() && n.Marks().Error != nil: // for which no document has had to load siunitx
		return l.markedText(n)
	case (m.shaped && c.Role != frame.Words) || (isRounded && isTypeset):
		return l.number(inFormOf(typed, n), unit)
	case isRounded:
		return l.markedText(inFormOf(typed, n))
	}
	return l.value(withUnit(v, unit, l.unrounded()), l.unrounded())
}

// inFormOf writes n as 1.23(4) again if it was typed so, which a column of a table would not.
func inFormOf(typed, n number.Number) number.Number {
	m := n.Marks()
	m.Concise = typed.Marks().Concise && m.Error != nil
	return number.New(n.Value, m)
}

// withUnit gives a number the unit of its heading. A workbook's has the digits that
// it displays, unless it is to be rounded from those that it stores.
func withUnit(v any, unit units.Unit, f QuantityFormat) any {
	if !value.IsNumber(value.Plain(v)) {
		return v
	}
	v = value.Plain(f.digitsOf(v))
	if unit.IsZero() {
		return v
	}
	return map[string]any{"value": v, "unit": unit.String()}
}
