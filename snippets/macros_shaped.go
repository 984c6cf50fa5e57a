package snippets

import (
	"slices"
	"strings"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/internal/number/quantity"
	"github.com/texsnip/snip/internal/tex/reading"
	"github.com/texsnip/snip/internal/value"
	"github.com/texsnip/snip/units"
)

// This file makes macros of shaped data, which round as the cells of a table do.

func (l *macroList) query(data any) {
	q := Query{Unit: l.Unit, To: l.To, Error: l.Error, Where: l.Where, Compute: l.Compute, By: l.By, Aggregate: l.Aggregate, Pivot: l.Pivot, Margin: l.Margin}
	var err error
	if q.Data, q.only, err = tableData(l.r, data); !l.r.check(err) {
		return
	}
	if t, err := q.table(l.r); l.r.check(err) {
		l.table("", t, nil)
	}
}

// shaped names each cell by the keys of its row, and by its column.
func (l *macroList) shaped(prefix string, data frame.Frame) {
	keys := slices.DeleteFunc(slices.Clone(data.Columns), func(c *frame.Column) bool { return !c.Key })
	if len(keys) == 0 && hasKeys(data) {
		keys = data.Columns[:1]
	}
	var byFirstCell [][]string
	if len(keys) == 0 {
		byFirstCell = keysOfRows(data)
	}
	whole := l.wholeColumns(data)
	for n, row := range data.Rows {
		key := prefix
		for _, c := range keys {
			key = joinKey(key, c.Label(row))
		}
		rowKeys := []string{key}
		if len(keys) == 0 {
			rowKeys = nil
			for _, key := range byFirstCell[n] {
				rowKeys = append(rowKeys, joinKey(prefix, key))
			}
		}
		if len(data.Rows) == 1 {
			rowKeys = append(rowKeys, prefix)
		}
		for col, c := range data.Columns {
			if slices.Contains(keys, c) || c.IsMissing(row) || l.r.err != nil {
				continue
			}
			for _, rowKey := range rowKeys {
				for _, name := range shapedNames(data, col) {
					l.define(joinKey(rowKey, name), shapedValue(c, row, whole[col]))
				}
			}
			if len(keys) > 0 && len(data.Columns) == len(keys)+1 && c.Pivot == nil {
				l.define(key, shapedValue(c, row, whole[col]))
			}
		}
	}
}

// shapedNames lets the only measure of a pivot be named or left out.
func shapedNames(data frame.Frame, col int) []string {
	c := data.Columns[col]
	switch {
	case c.Pivot == nil:
		return macroNames(data, col)
	case c.Name == strings.Join(c.Pivot.Labels, "."):
		return []string{c.Name, joinKey(c.Name, c.Heading.Title)}
	}
	return []string{c.Name}
}

// result is a number of shaped data.
type result struct {
	number number.Number
	unit   units.Unit
	whole  bool // it is a count, or the like, and so is not rounded
}

// wholeColumns says of each column whether it is left unrounded. That goes by the
// column, as the 1 among 0.5 and 0.75 is a share like them.
func (l *macroList) wholeColumns(data frame.Frame) []bool {
	whole := make([]bool, len(data.Columns))
	for col, c := range data.Columns {
		isRounded := func(row int) bool {
			n, ok := c.Number(row)
			return ok && (!n.IsBare() || n.Value.Exp() != 0)
		}
		whole[col] = c.Counts || c.Role == frame.Identifiers || !slices.ContainsFunc(data.Rows, isRounded)
	}
	return whole
}

func (l *macroList) printsShares() bool { return slices.Contains(number.ShareNotations, l.Notation) }

func shapedValue(c *frame.Column, row int, whole bool) any {
	n, ok := c.Number(row)
	if !ok || c.Role == frame.Words {
		return c.Text(row)
	}
	r := result{number: n, whole: whole}
	if c.HasSureUnit() {
		r.unit = c.Unit()
	}
	return r
}

// asResult also takes the numbers of a file, if only a result knows their notation.
func (l *macroList) asResult(v any) (result, bool) {
	if r, ok := v.(result); ok || !l.printsShares() {
		return r, ok
	}
	plain := value.Plain(v)
	if !value.IsNumber(plain) && !value.IsQuantity(plain) {
		return result{}, false
	}
	q, err := value.Quantity(l.r.Units, v)
	return result{quantity.Number(q), q.Unit(), !l.formats(plain)}, err == nil && !quantity.HasSeveral(q)
}

func (l *macroList) result(r result) (funcs.Fragment, error) {
	n, err := l.round(r)
	if err != nil {
		return nil, err
	}
	if l.Bare {
		return funcs.TeX(reading.Input(quantity.Reading(n.Symmetric()))), nil
	}
	format := l.QuantityFormat
	format.Places, format.Figures, format.Notation = nil, nil, ""
	numbers := l.r.numbers().Ungrouped()
	return reading.Around(n, funcs.Escape, func(digits number.Number) (funcs.TeX, error) {
		if digits.Marks().Below != nil || digits.Marks().NoZero {
			return l.withUnit(funcs.TeX(reading.TypesetNumber(digits, numbers)), r.unit)
		}
		q, err := quantity.New(l.r.Units, digits, r.unit)
		if err != nil {
			return "", err
		}
		if shown := quantity.Reading(digits); isPlain(q, shown) && len(l.Siunitx) == 0 {
			return funcs.TeX(reading.Typeset(shown, numbers, false)), nil
		}
		return l.r.latex(Quantity{q, format})
	})
}

func (l *macroList) withUnit(digits funcs.TeX, unit units.Unit) (funcs.TeX, error) {
	if unit.IsZero() {
		return digits, nil
	}
	tex, err := l.r.latex(Unit{Unit: unit})
	return digits + `\,` + tex, err
}

func (l *macroList) round(r result) (number.Number, error) {
	f := number.Format{Places: l.Places, Figures: l.Figures}
	if err := f.Check(); err != nil || r.whole {
		return r.number.Shown(), err
	}
	switch {
	case !l.printsShares():
		f.Notation = l.r.vet.optional("notation", l.Notation, slices.Concat(number.Notations, number.ShareNotations)...)
	case l.Notation == "percent" && r.unit.IsZero():
		return f.Percent(r.number), nil
	case l.Notation == "percent" && r.unit.String() == "%":
		return f.OfHundred(r.number), nil
	case l.Notation != "percent" && r.unit.IsZero() && r.number.IsProbability():
		return f.PValue(r.number, number.UsualLevels(), l.Notation == "p"), nil
	}
	return f.Apply(r.number), nil
}
