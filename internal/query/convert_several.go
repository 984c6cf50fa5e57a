package query

import (
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/lazy"
	"github.com/texsnip/snip/internal/number/quantity"
	"github.com/texsnip/snip/units"
)

// parseIn reads a cell as a quantity. If it has no unit of its own, it has the given one.
func parseIn(f frame.Frame, unit units.Unit, text string) (units.Quantity, error) {
	system := f.Units().Strict()
	q, err := system.Parse(text)
	if err != nil || !q.Unit().IsZero() || unit.IsZero() || q.Form() == units.Single && !strings.Contains(text, "/") {
		return q, err
	}
	q, err = system.Parse(text + " m") // only before a unit is 110/70 a pair
	return q.WithUnit(unit), err
}

// several returns a cell that is a range, a pair, or a value with several uncertainties.
func several(f frame.Frame, c *frame.Column, row int) (units.Quantity, bool) {
	cell := c.Given(row)
	if cell.Kind != frame.Text || !frame.StartsLikeNumber(cell.Text) {
		return units.Quantity{}, false
	}
	q, err := parseIn(f, c.Heading.Unit, cell.Text)
	return q, err == nil && quantity.HasSeveral(q) && !q.Unit().IsZero()
}

// asMeasured is [frame.Frame.AsAmounts] for what only needs a unit, and so can take pairs too.
func asMeasured(f frame.Frame, col int) (frame.Frame, error) {
	amounts, err := f.AsAmounts(col)
	isSeveral := func(row int) bool {
		q, err := parseIn(f, units.FromDuration(0).Unit(), f.Columns[col].Text(row)) // any unit will do
		return err == nil && quantity.HasSeveral(q)
	}
	if err != nil && f.CheckPoint(col) == nil && slices.ContainsFunc(frame.Sample(f.Rows), isSeveral) {
		return f, nil
	}
	return amounts, err
}

// holdsSeveralIn reports a column of ranges or pairs that convert to a unit.
func holdsSeveralIn(f frame.Frame, c *frame.Column, unit units.Unit) bool {
	return slices.ContainsFunc(frame.Sample(f.Rows), func(row int) bool {
		q, ok := several(f, c, row)
		return ok && q.Unit().Compatible(unit)
	})
}

var fractionForm = lazy.Regexp(`\d/\d`)

// convertSeveral returns f with such cells of a column in another unit. They stay
// text. It names any other figures that will stay in the old unit.
func convertSeveral(f frame.Frame, col int, to units.Unit) (_ frame.Frame, found bool, err error) {
	c := f.Columns[col]
	converted := map[int]string{}
	var left, fractions Skipped
	hasPairs := false
	for _, row := range f.Rows {
		q, ok := several(f, c, row)
		if !ok {
			if isUnreadFigure(f, c, row) {
				left.Add(row)
			} else if fractionForm().MatchString(c.Text(row)) {
				fractions.Add(row)
			}
			continue
		}
		q, err := q.To(to)
		if err != nil {
			return f, false, f.CellError(col, row, err)
		}
		hasPairs = hasPairs || q.Form() == units.Pair
		converted[row] = severalText(q.WithoutUnit(), c.Point())
	}
	left.Tell(f, "to", col, "is no quantity, so it is not converted")
	if hasPairs {
		fractions.Tell(f, "to", col, "is read as a fraction, though other cells are pairs; a decimal point in its second number makes it one")
	}
	if len(converted) == 0 {
		return f, false, nil
	}
	return f.Change(col, func(c *frame.Column) { *c = *c.WithTexts(converted) }), true, nil
}

func isUnreadFigure(f frame.Frame, c *frame.Column, row int) bool {
	if cell := c.Given(row); cell.Kind != frame.Text || !frame.StartsLikeNumber(cell.Text) {
		return false
	}
	_, ok := ownQuantity(f, c, row)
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
