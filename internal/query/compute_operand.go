package query

import (
	"fmt"
	"strings"

	"github.com/texsnip/snip/internal/amount"
	"github.com/texsnip/snip/internal/calendar"
	"github.com/texsnip/snip/internal/expr"
	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/number"
)

// operand is what a name in an expression stands for: a column, or else a constant.
type operand struct {
	frame.AmountReader
	col      int
	constant *amount.Amount
}

// operands finds the columns of an expression.
func operands(f frame.Frame, x *expr.Expression) ([]operand, error) {
	var operands []operand
	for _, name := range x.Names {
		if name.Constant != nil && f.FindExactly(name.Text) < 0 {
			operands = append(operands, operand{constant: name.Constant})
			continue
		}
		col, err := f.Column("compute", name.Text)
		if err != nil {
			return nil, explainUnknown(f, x, name.Text, err)
		}
		o, err := newOperand(f, "compute", col)
		if err != nil {
			return nil, err
		}
		operands = append(operands, o)
	}
	tellUnquoted(f, x)
	return operands, nil
}

// newOperand readies a column for the option that computes with it.
func newOperand(f frame.Frame, option string, col int) (operand, error) {
	if err := f.CheckPoint(col); err != nil {
		return operand{}, err
	}
	c := f.Columns[col]
	o := operand{AmountReader: c.Amounts(), col: col}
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

// explainUnknown points out a column such as top-1, of which the expression took only a part for a name.
func explainUnknown(f frame.Frame, x *expr.Expression, name string, err error) error {
	var meant string
	for _, c := range f.Columns {
		title := c.Heading.BareTitle()
		if !expr.NeedsBackquotes(title) || !strings.Contains(title, name) {
			continue
		}
		if strings.Contains(x.Text, title) {
			meant = title
			break
		}
		if meant == "" && strings.HasPrefix(title, name) {
			meant = title
		}
	}
	if meant == "" {
		return err
	}
	return fmt.Errorf("compute: no column %q; a name such as `%s` goes in backquotes", name, meant)
}

// tellUnquoted warns of a column such as 30 or a-b, which the expression spells but does not use.
func tellUnquoted(f frame.Frame, x *expr.Expression) {
	if !f.Headed {
		return
	}
	var unquoted strings.Builder
	for i, part := range strings.Split(x.Text, "`") {
		if i%2 == 0 {
			unquoted.WriteString(part + "`")
		}
	}
	for _, c := range f.Columns {
		title := c.Heading.BareTitle()
		if expr.NeedsBackquotes(title) && containsWhole(unquoted.String(), title) {
			f.Warnf("compute: %.80q: %s is not read as the column of that name; `%s` would be", x.Text, title, title)
		}
	}
}

// containsWhole reports whether part is in text, other than within a longer name or number.
func containsWhole(text, part string) bool {
	const borders = " `+-−*×·/÷^(),"
	pieces := strings.Split(text, part)
	for i := 1; i < len(pieces); i++ {
		before, after := pieces[i-1], pieces[i]
		starts := i == 1 && before == "" || strings.TrimRight(before, borders) != before
		ends := strings.TrimLeft(after, borders) != after
		if starts && ends {
			return true
		}
	}
	return false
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
