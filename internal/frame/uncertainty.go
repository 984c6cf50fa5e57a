package frame

import (
	"errors"
	"fmt"
	"strings"

	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/internal/number/quantity"
	"github.com/texsnip/snip/units"
)

// WithErrors returns f with a column whose numbers have the uncertainties that
// another column holds. Those may have a unit of their own, or be relative.
func (f Frame) WithErrors(col, errorCol int) (Frame, error) {
	if err := f.CheckPoint(errorCol); err != nil {
		return f, err
	}
	c, errs := f.Columns[col], f.Columns[errorCol]
	return f.compute(col, func(row int) (*number.Number, error) {
		if number.Missing(errs.Text(row)) {
			return nil, nil
		}
		n, ok := c.Number(row)
		if !ok {
			return nil, fmt.Errorf("%q is not a number, so its error %q would be lost", c.Text(row), errs.Text(row))
		}
		size, ok := errs.Number(row)
		if !ok {
			return nil, fmt.Errorf("its error %q is not a number", errs.Text(row))
		}
		own, theirs := c.Unit(), errs.Unit()
		switch {
		case isPercent(size) && !isPercent(n) && own.String() != "%":
			theirs, _ = f.options.Units.ParseUnit("%") // it is built in
		case own.IsZero() && theirs.String() != "%":
			theirs = own
		}
		full, err := f.withError(n, size, own, theirs)
		if err != nil || n.Marks().Shown == nil && size.Marks().Shown == nil {
			return &full, err
		}
		shown, err := f.withError(n.Shown(), size.Shown(), own, theirs)
		return new(full.ShownAs(shown.Shown())), err
	})
}

// JoinErrors returns f with the columns that values names joined with their
// uncertainties: one column, or two for those upwards and downwards. It hides these.
func (f Frame) JoinErrors(values, uncertainties string) (Frame, error) {
	columns, err := f.Named("error", values)
	if err != nil {
		return f, err
	}
	var used []int
	for _, col := range columns {
		sides, err := f.Sides(col, uncertainties)
		if err != nil {
			return f, err
		}
		if f, err = f.AsAmounts(col); err != nil {
			return f, err
		}
		if f, err = f.WithSides(col, sides); err != nil {
			return f, err
		}
		used = append(used, sides...)
	}
	return f.Hide(used...), nil
}

// Sides returns the one or two columns that hold the uncertainties of col.
func (f Frame) Sides(col int, list string) (sides []int, err error) {
	names := f.items([]string{list}, strings.TrimSpace)
	if len(names) > 2 {
		return nil, fmt.Errorf("error: %q is more than two columns; it takes VALUE=ERROR or VALUE=PLUS,MINUS", list)
	}
	sides = make([]int, len(names))
	for i, name := range names {
		if sides[i], err = f.Beside(col, "error", name); err != nil {
			return nil, err
		}
	}
	return sides, nil
}

// WithSides is [Frame.WithErrors] for one column of uncertainties, or for that
// upwards and that downwards.
func (f Frame) WithSides(col int, sides []int) (Frame, error) {
	up, err := f.WithErrors(col, sides[0])
	if err != nil || len(sides) == 1 {
		return up, err
	}
	down, err := f.withoutMinus(sides[1]).WithErrors(col, sides[1])
	if err != nil {
		return f, err
	}
	return f.compute(col, func(row int) (*number.Number, error) {
		above, _ := up.Columns[col].Number(row)
		below, _ := down.Columns[col].Number(row)
		switch hasAbove, hasBelow := above.Marks().Error != nil, below.Marks().Error != nil; {
		case hasAbove != hasBelow:
			return nil, errors.New("it has an error on one side only")
		case !hasAbove:
			return nil, nil
		}
		return new(joinSides(above, below)), nil
	})
}

// withoutMinus takes the signs off a column, as a lower error is often saved with one.
func (f Frame) withoutMinus(col int) Frame {
	return f.change(col, func(c *Column) {
		signed := *c
		c.known, c.results = nil, nil
		c.text = func(row int) string { return strings.TrimLeft(signed.Text(row), "-−") }
		if signed.known == nil && signed.results == nil {
			return
		}
		c.known = func(row int) Known {
			n, ok := signed.Number(row)
			if !ok {
				return Known{}
			}
			m := n.Marks()
			m.Shown = nil
			return Known{Type: Stored, Value: number.New(n.Value.Abs(), m)}
		}
	})
}

// joinSides returns a value with the uncertainty of above upwards, and that of below downwards.
func joinSides(above, below number.Number) number.Number {
	join := func(above, below number.Number) number.Number {
		m := above.Marks()
		m.Below, m.Shown, m.Concise, m.Factored = below.Marks().Error, nil, false, false
		return number.New(above.Value, m)
	}
	full := join(above, below)
	if above.Marks().Shown == nil && below.Marks().Shown == nil {
		return full
	}
	places := -min(above.Shown().Value.Exp(), below.Shown().Value.Exp())
	return full.ShownAs(full.Places(places).WithPower(above.Shown().Power()))
}

// bothSides applies an operation that knows one uncertainty to a number that may have two.
func bothSides(n number.Number, apply func(number.Number) (*number.Number, error)) (*number.Number, error) {
	m := n.Marks()
	if m.Below == nil {
		return apply(n)
	}
	var sides []number.Number
	for _, size := range []*number.Number{m.Error, m.Below} {
		m.Error, m.Below, m.Shown = size, nil, nil
		side, err := apply(number.New(n.Value, m))
		if side == nil || err != nil {
			return nil, err
		}
		sides = append(sides, *side)
	}
	return new(joinSides(sides[0], sides[1])), nil
}

func isPercent(n number.Number) bool { return strings.Contains(n.Marks().Suffix, "%") }

func (f Frame) withError(n, size number.Number, own, theirs units.Unit) (number.Number, error) {
	q, err := quantity.New(f.options.Units, n, own)
	if err != nil {
		return n, err
	}
	uncertainty, err := quantity.New(f.options.Units, size, theirs)
	if err != nil {
		return n, err
	}
	q, err = q.WithUncertainty(uncertainty)
	return dressed(quantity.Number(q), n.Marks()), err
}
