package frame

import (
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/lazy"
	"github.com/texsnip/snip/internal/number/quantity"
	"github.com/texsnip/snip/units"
)

// parseIn reads a cell as a quantity. If it has no unit of its own, it has the given one.
func (f Frame) parseIn(unit units.Unit, text string) (units.Quantity, error) {
	system := f.options.Units.Strict()
	q, err := system.Parse(text)
	if err != nil || !q.Unit().IsZero() || unit.IsZero() || q.Form() == units.Single && !strings.Contains(text, "/") {
		return q, err
	}
	q, err = system.Parse(text + " m") // only before a unit is 110/70 a pair
	return q.WithUnit(unit), err
}

// several returns a cell that is a range, a pair, or a value with several uncertainties.
func (f Frame) several(c *Column, row int) (units.Quantity, bool) {
	cell := c.given(row)
	if cell.Kind != Text || !startsLikeNumber(cell.Text) {
		return units.Quantity{}, false
	}
	q, err := f.parseIn(c.Heading.Unit, cell.Text)
	return q, err == nil && quantity.HasSeveral(q) && !q.Unit().IsZero()
}

// asMeasured is [Frame.AsAmounts] for what only needs a unit, and so can take pairs too.
func (f Frame) asMeasured(col int) (Frame, error) {
	amounts, err := f.AsAmounts(col)
	isSeveral := func(row int) bool {
		q, err := f.parseIn(units.FromDuration(0).Unit(), f.Columns[col].Text(row)) // any unit will do
		return err == nil && quantity.HasSeveral(q)
	}
	if err != nil && f.CheckPoint(col) == nil && slices.ContainsFunc(Sample(f.Rows), isSeveral) {
		return f, nil
	}
	return amounts, err
}

// HoldsSeveralIn reports a column of ranges or pairs that convert to a unit.
func (f Frame) HoldsSeveralIn(c *Column, unit units.Unit) bool {
	return slices.ContainsFunc(Sample(f.Rows), func(row int) bool {
		q, ok := f.several(c, row)
		return ok && q.Unit().Compatible(unit)
	})
}

var fraction = lazy.Regexp(`\d/\d`)

// convertSeveral returns f with such cells of a column in another unit. They stay
// text. It names any other figures that will stay in the old unit.
func (f Frame) convertSeveral(col int, to units.Unit) (Frame, error) {
	c := f.Columns[col]
	converted := map[int]string{}
	var left, fractions obstacles
	hasPairs := false
	for _, row := range f.Rows {
		q, ok := f.several(c, row)
		if !ok {
			if f.isUnreadFigure(c, row) {
				left.add(row)
			} else if fraction().MatchString(c.Text(row)) {
				fractions.add(row)
			}
			continue
		}
		q, err := q.To(to)
		if err != nil {
			return f, f.CellError(col, row, err)
		}
		hasPairs = hasPairs || q.Form() == units.Pair
		converted[row] = severalText(q.WithoutUnit(), c.point)
	}
	if left.count > 0 {
		f.Warnf("%s: column %q: %q is no quantity, so it is not converted (%d of %d cells)", f.Where(left.first), c.Name, c.Text(left.first), left.count, len(f.Rows))
	}
	if hasPairs && fractions.count > 0 {
		f.Warnf("%s: column %q: %q is read as a fraction, though other cells are pairs; a decimal point in its second number makes it one", f.Where(fractions.first), c.Name, c.Text(fractions.first))
	}
	if len(converted) == 0 {
		return f, nil
	}
	return f.change(col, func(changed *Column) {
		changed.Role = Amounts
		changed.text = func(row int) string {
			if text, ok := converted[row]; ok {
				return text
			}
			return c.text(row)
		}
	}), nil
}

func (f Frame) isUnreadFigure(c *Column, row int) bool {
	if cell := c.given(row); cell.Kind != Text || !startsLikeNumber(cell.Text) {
		return false
	}
	_, ok := f.ownQuantity(c, row)
	return !ok
}

// severalText spells q as a table does. Beside a minus, a dash would be hard to read.
func severalText(q units.Quantity, point byte) string {
	text := q.String()
	if point == ',' {
		text = strings.ReplaceAll(text, ".", ",")
	}
	if strings.Contains(text, "-") {
		return text
	}
	return strings.Replace(text, " to ", "–", 1)
}
