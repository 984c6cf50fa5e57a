package query

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/amount"
	"github.com/texsnip/snip/internal/expr"
	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/internal/parallel"
)

// truth is what a condition says of a row. A gap is neither less nor more than anything.
type truth uint8

const (
	unknown truth = iota
	no
	yes
)

func truthOf(holds bool) truth {
	if holds {
		return yes
	}
	return no
}

// test returns the truth of a node, by row.
func (e evaluation) test(n *expr.Node) ([]truth, error) {
	switch n.Kind {
	case expr.Comparison:
		return e.compare(n)
	case expr.And:
		return e.until(no, n.Args)
	case expr.Or:
		return e.until(yes, n.Args)
	case expr.Not:
		truths, err := e.test(n.Args[0])
		for row, t := range truths {
			if t != unknown {
				truths[row] = truthOf(t == no)
			}
		}
		return truths, err
	case expr.Missing:
		f, col, err := e.part(n.Args[0])
		if err != nil {
			return nil, err
		}
		isGap := gapTest(f, col)
		return e.truths(func(row int) truth { return truthOf(isGap(row)) }), nil
	}
	return e.flags(n)
}

func (e evaluation) truths(of func(row int) truth) []truth {
	truths := make([]truth, e.frame.Size)
	for _, row := range e.frame.Rows {
		truths[row] = of(row)
	}
	return truths
}

// until tries conditions in turn, each on the rows that those before have not settled.
// So x>0 and ln(x)<1 never takes the logarithm of zero.
func (e evaluation) until(settled truth, conditions []*expr.Node) ([]truth, error) {
	all := e.truths(func(int) truth { return truthOf(settled == no) })
	for _, n := range conditions {
		truths, err := e.test(n)
		if err != nil {
			return nil, err
		}
		for _, row := range e.frame.Rows {
			if truths[row] == settled || truths[row] == unknown {
				all[row] = truths[row]
			}
		}
		e = e.on(e.frame.Keep(func(row int) bool { return all[row] != settled }))
	}
	return all, nil
}

// flags takes a node for a condition if its values are true and false, or 1 and 0.
func (e evaluation) flags(n *expr.Node) ([]truth, error) {
	errNoCondition := fmt.Errorf("%s: %q is not a condition such as score>90; use = != < <= > >= or ~", e.option, n.Source)
	if n.Kind == expr.Column && e.frame.Find(n.Name) < 0 {
		return nil, errNoCondition
	}
	c, err := e.column(n, n.Source)
	if err != nil {
		return nil, err
	}
	values, areFlags := c.Values(), true
	truths := e.truths(func(row int) truth {
		v, ok := values(row)
		isFlag := ok && (v.Value.IsZero() || v.Value.Cmp(number.FromInt(1)) == 0)
		if !isFlag {
			areFlags = areFlags && number.Missing(c.Text(row))
			return unknown
		}
		return truthOf(!v.Value.IsZero())
	})
	if !areFlags {
		return nil, errNoCondition
	}
	return truths, nil
}

func (e evaluation) onesAndZeros(n *expr.Node, name string) (*frame.Column, error) {
	truths, err := e.test(n)
	if err != nil {
		return nil, err
	}
	values := [...]*number.Number{no: new(count(0)), yes: new(count(1))}
	numbers := make([]*number.Number, len(truths))
	for row, t := range truths {
		numbers[row] = values[t]
	}
	c := frame.NewColumn(name, frame.Numbers{ByRow: numbers})
	c.Counts = true
	return c, nil
}

func (e evaluation) compare(n *expr.Node) ([]truth, error) {
	left, right := n.Args[0], n.Args[1]
	f, col, err := e.part(left)
	if err != nil {
		return nil, err
	}
	cond := condition{col: col, operator: n.Name, operand: right.Name}
	if right.Kind == expr.Text {
		return e.compareWithValue(f, cond, right)
	}
	other, err := e.column(right, right.Source)
	if err != nil {
		return nil, err
	}
	f, otherCol := f.Copy(other)
	if holdsText(f.Columns[col]) || holdsText(other) || n.Name == "~" {
		return e.compareTextColumns(f, cond, otherCol)
	}
	return e.compareAmounts(f, cond, otherCol)
}

func (e evaluation) compareWithValue(f frame.Frame, cond condition, value *expr.Node) ([]truth, error) {
	c := f.Columns[cond.col]
	rows, err := meeting(f, cond)
	if _, isSlip := errors.AsType[*expr.Error](value.Fault); err != nil && isSlip && strings.ContainsAny(value.Name, "(*+^") {
		return nil, fmt.Errorf("%s: %w", e.option, value.Fault)
	}
	if err != nil {
		return nil, err
	}
	truths := make([]truth, f.Size)
	for _, row := range rows {
		truths[row] = yes
	}
	orders, reader := cond.orders(), c.Reader()
	for _, row := range f.Rows {
		if truths[row] == yes {
			continue
		}
		if !orders || !hasNoOrder(c, &reader, row) {
			truths[row] = no
		}
	}
	return truths, nil
}

// hasNoOrder reports a gap, or a word among values.
func hasNoOrder(c *frame.Column, r *frame.Reader, row int) bool {
	if !r.Fits || c.AsTyped {
		return c.IsMissing(row)
	}
	_, ok := r.Value(c, row)
	return !ok
}

// withGap is the truth of a comparison that has a gap on one side. That equals nothing.
func (c condition) withGap() truth {
	if c.orders() {
		return unknown
	}
	return truthOf(c.operator == "!=")
}

func (e evaluation) compareTextColumns(f frame.Frame, cond condition, otherCol int) ([]truth, error) {
	a, b := f.Columns[cond.col], f.Columns[otherCol]
	isMixed := holdsText(a) != holdsText(b) && !isEmpty(f, a) && !isEmpty(f, b)
	if cond.orders() && isMixed && !a.AsTyped && !b.AsTyped {
		return nil, fmt.Errorf("%s: %.80q: only one of %q and %q holds text, so they have no order", e.option, e.expression.Text, a.Name, b.Name)
	}
	return e.truths(func(row int) truth {
		x, y := frame.Normal(a.Text(row)), frame.Normal(b.Text(row))
		switch {
		case a.IsMissing(row) || b.IsMissing(row):
			return cond.withGap()
		case cond.operator == "~":
			return truthOf(strings.Contains(strings.ToLower(x), strings.ToLower(y)))
		case cond.orders():
			x, y = textKey(x), textKey(y)
		}
		return truthOf(cond.accepts(strings.Compare(x, y)))
	}), nil
}

func (e evaluation) compareAmounts(f frame.Frame, cond condition, otherCol int) ([]truth, error) {
	a, aErr := newOperand(f, e.option, cond.col)
	b, bErr := newOperand(f, e.option, otherCol)
	if err := cmp.Or(aErr, bErr); err != nil {
		return nil, err
	}
	type outcome struct {
		guess string
		err   error
	}
	truths := make([]truth, f.Size)
	// A row may come twice, and two batches must not write to one place.
	batches := slices.Collect(slices.Chunk(slices.Compact(slices.Clone(frame.InSourceOrder(f.Rows))), 4*frame.Batch))
	run := func(i int) outcome {
		var calculator amount.Calculator
		for _, row := range batches[i] {
			if order, ok := plainOrder(&a, &b, row); ok {
				truths[row] = truthOf(cond.accepts(order))
				continue
			}
			var err error
			if truths[row], err = e.compareRow(&calculator, cond, &a, &b, row); err != nil {
				return outcome{err: err}
			}
		}
		return outcome{guess: calculator.Guess}
	}
	for o := range parallel.Map(len(batches), run) {
		if o.err != nil {
			return nil, o.err
		}
		if o.guess != "" {
			e.warn(o.guess)
		}
	}
	return truths, nil
}

func (e evaluation) compareRow(calculator *amount.Calculator, cond condition, a, b *operand, row int) (truth, error) {
	x, xErr := a.at(&e.frame, row)
	y, yErr := b.at(&e.frame, row)
	if err := cmp.Or(xErr, yErr); err != nil {
		return unknown, err
	}
	if x.IsMissing() || y.IsMissing() {
		return cond.withGap(), nil
	}
	order, err := calculator.Order(x, y)
	if err != nil {
		return unknown, e.rowError(row, err)
	}
	return truthOf(cond.accepts(order)), nil
}

// plainOrder compares two cells that are nothing but digits, as nearly all are.
func plainOrder(a, b *operand, row int) (order int, ok bool) {
	if a.Unit != nil || b.Unit != nil || !a.Reader.Plain || !b.Reader.Plain {
		return 0, false
	}
	x, xOK := a.Column.Number(row)
	y, yOK := b.Column.Number(row)
	return x.Value.Cmp(y.Value), xOK && yOK && x.IsBare() && y.IsBare()
}
