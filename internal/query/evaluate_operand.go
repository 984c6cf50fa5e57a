package query

import (
	"errors"
	"fmt"

	"github.com/texsnip/snip/internal/amount"
	"github.com/texsnip/snip/internal/calendar"
	"github.com/texsnip/snip/internal/expr"
	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/number"
)

// operand is what arithmetic reads: a column, or else a constant.
type operand struct {
	frame.AmountReader
	constant *amount.Amount
	byRow    []amount.Amount // if set, it stands in for the cells of the column
}

// at returns the amount in a row.
func (o *operand) at(f *frame.Frame, row int) (amount.Amount, error) {
	switch {
	case o.constant != nil:
		return *o.constant, nil
	case o.byRow != nil:
		return o.byRow[row], nil
	}
	v, err := o.At(row)
	if err != nil {
		return v, fmt.Errorf("%s: column %q: %w", f.Where(row), o.Column.Name, err)
	}
	return v, nil
}

// operand works out a node for arithmetic to read.
func (e evaluation) operand(n *expr.Node) (operand, error) {
	if v := e.constant(n); v != nil {
		return operand{constant: v}, nil
	}
	if n.Kind == expr.Text {
		return operand{}, e.errorAt(n, errors.New("text is nothing to compute with; the name of a column goes in backquotes"))
	}
	f, col, err := e.part(n)
	if err != nil {
		return operand{}, err
	}
	return newOperand(f, e.option, col)
}

// newOperand readies a column for the option that computes with it.
func newOperand(f frame.Frame, option string, col int) (operand, error) {
	if err := f.CheckPoint(col); err != nil {
		return operand{}, err
	}
	c := f.Columns[col]
	o := operand{AmountReader: c.Amounts()}
	if o.Reader.Order != calendar.Unknown {
		return o, errOpenOrder(option, c)
	}
	if o.Reader.Guess != "" {
		f.Warnf("%s: in column %q, %s", option, c.Name, o.Reader.Guess)
	}
	tellBareResults(f, option, c)
	return o, nil
}

// tellBareResults warns that cells such as 100 KB give results without a unit.
func tellBareResults(f frame.Frame, option string, c *frame.Column) {
	if unit := c.Reader().Counts; unit != "" {
		f.Warnf("%s: column %q counts in %s, and its results show no unit; with --define 'KB=1024 B' or the like, its cells are quantities", option, c.Name, unit)
	}
}

// inputs returns what the cells say of how to show the results, and warns of stars, which those lose.
func (job *computing) inputs() number.Inputs {
	var in number.Inputs
	for _, o := range job.operands {
		if o.Column == nil {
			continue
		}
		count, scientific, starred := 0, 0, false
		for _, row := range frame.Sample(job.frame.Rows) {
			n, ok := o.Column.Number(row)
			if !ok {
				continue
			}
			count++
			shown := n.Shown().Value
			if shown.Sci {
				scientific++
			}
			if figures := shown.Trim().Len(); figures < number.ExactDigits-2 { // more are the noise of a float
				in.Figures = max(in.Figures, figures)
			}
			starred = starred || n.HasStars()
		}
		in.Scientific = in.Scientific || 2*scientific > count
		if starred {
			job.warn(fmt.Sprintf("the stars of column %q do not carry over", o.Column.Name))
		}
	}
	return in
}
