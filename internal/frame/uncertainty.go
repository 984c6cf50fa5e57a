package frame

import (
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
