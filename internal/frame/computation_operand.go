package frame

import (
	"fmt"
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/calendar"
	"github.com/texsnip/snip/internal/frame/expr"
	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/units"
)

// operand is what a name in an expression stands for: a column, or else a constant.
type operand struct {
	constant *expr.Value

	col    int
	column *Column
	reader reader
	unit   *expr.Unit // of the cells that have none of their own
	sameAs int        // the first operand with this column, which may go by several names
}

// operands finds the columns of an expression.
func (f Frame) operands(x *expr.Expression) ([]operand, error) {
	var operands []operand
	for i, name := range x.Names {
		if name.Constant != nil && f.findExactly(name.Text) < 0 {
			operands = append(operands, operand{constant: name.Constant, sameAs: i})
			continue
		}
		col, err := f.Column("compute", name.Text)
		if err != nil {
			return nil, f.explainUnknown(x, name.Text, err)
		}
		o, err := f.operand("compute", col)
		if err != nil {
			return nil, err
		}
		o.sameAs = i
		if first := slices.IndexFunc(operands, func(other operand) bool { return other.column == o.column }); first >= 0 {
			o.sameAs = first
		}
		operands = append(operands, o)
	}
	f.tellUnquoted(x)
	return operands, nil
}

// operand readies a column for the option that computes with it.
func (f Frame) operand(option string, col int) (operand, error) {
	if err := f.CheckPoint(col); err != nil {
		return operand{}, err
	}
	c := f.Columns[col]
	o := operand{col: col, column: c, reader: c.readers()[0]}
	if o.reader.order != calendar.Unknown {
		return o, fmt.Errorf("%s: %s; say which with --dates day-first or month-first", option, openOrder(c))
	}
	if o.reader.partial { // the start of 10-20 or of 0.51 (0.12) is not all that it says
		o.reader = numberReader()
	}
	if o.reader.guess != "" {
		f.Warnf("%s: in column %q, %s", option, c.Name, o.reader.guess)
	}
	switch {
	case o.reader.kind == Time:
		o.unit = expr.NewUnit(o.reader.unit)
	case !isDoubtful(c.Heading):
		o.unit = expr.NewUnit(c.Heading.Unit)
	}
	return o, nil
}

// explainUnknown points out a column such as top-1, of which the expression took only a part for a name.
func (f Frame) explainUnknown(x *expr.Expression, name string, err error) error {
	var meant string
	for _, c := range f.Columns {
		title := bareTitle(c.Heading)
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
func (f Frame) tellUnquoted(x *expr.Expression) {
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
		title := bareTitle(c.Heading)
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

// value reads a cell.
func (o *operand) value(e *expr.Evaluator, system units.System, row int) (expr.Value, error) {
	if o.constant != nil {
		return *o.constant, nil
	}
	if o.reader.plain {
		if n, ok := o.column.Number(row); ok {
			return e.Number(n, o.unit)
		}
	}
	cell := o.cell(system, row)
	switch {
	case cell.Kind == Quantity:
		return e.Quantity(cell.Quantity)
	case cell.Kind == Time && o.reader.dated:
		return expr.Date(cell.Number.Value), nil
	case cell.Kind == Time && o.unit != nil: // a stopwatch's, in seconds
		return e.Number(number.Number{Value: cell.Number.Value.Trim()}, o.unit)
	case cell.Kind == Number && o.unit == nil && (cell.Number.Value.IsZero() || cell.Number.IsInfinite()): // among 5 mg and 1 g
		return e.Number(cell.Number, expr.NewUnit(o.reader.unit))
	case cell.Kind == Number, cell.Kind == Boolean:
		return e.Number(cell.Number, o.unit)
	case cell.Kind == Missing, number.Missing(cell.Text):
		return expr.Value{}, nil
	}
	return expr.Value{}, fmt.Errorf("%.40q is not a number to compute with", o.column.Text(row))
}

// cell returns a cell as its column understands it, or else with the meaning that it has by itself.
func (o *operand) cell(system units.System, row int) Cell {
	given := o.column.given(row)
	if cell, ok := o.reader.read(given); ok {
		return cell
	}
	if cell, ok := booleanReader().read(given); ok {
		return cell
	}
	if given.Kind != Text || !startsLikeNumber(given.Text) {
		return given
	}
	// Among plain numbers, the k of 1.2k is no unit unless the heading has one like it.
	q, err := system.Parse(given.Text)
	if err != nil || q.Unit().IsZero() || o.reader.kind != Quantity && !o.column.ConvertsTo(q.Unit()) {
		return given
	}
	return quantityCell(given.Text, q)
}

// inputs returns what the cells say of how to show the results, and warns of stars, which those lose.
func (job *computing) inputs() number.Inputs {
	var in number.Inputs
	for _, o := range job.operands {
		if o.column == nil {
			continue
		}
		count, scientific, starred := 0, 0, false
		for _, row := range Sample(job.frame.Rows) {
			n, ok := o.column.Number(row)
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
			job.warn(fmt.Sprintf("the stars of column %q do not carry over", o.column.Name))
		}
	}
	return in
}
