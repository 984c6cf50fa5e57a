package query

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/texsnip/snip/internal/expr"
	"github.com/texsnip/snip/internal/fit"
	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/units"
)

// A compiler makes a formula of floats of a model. Each term is in a unit, and is converted where it meets another.
type compiler struct {
	*Model
	evaluation evaluation
	leaves     map[*expr.Node]leaf
}

// A leaf is a part without parameters that the formula takes as it is: a column, or else a constant.
type leaf struct {
	column   *frame.Column
	constant units.Quantity
	unit     units.Unit
	err      error
}

// A term is a part of the formula.
type term struct {
	fit.Term
	unit units.Unit
}

// compile makes the formula, whose value is in the given unit.
func (m *Model) compile(y units.Unit) error {
	e, err := newEvaluation(m.data, m.option, m.expression)
	if err != nil {
		return err
	}
	c := &compiler{Model: m, evaluation: e, leaves: map[*expr.Node]leaf{}}
	m.formula = new(fit.Formula)
	c.inferUnits(y)
	root := m.expression.Root
	t, err := c.term(root)
	if err != nil {
		return err
	}
	// As in compute, a unit only labels a result that has none: 100*x/(K+x) is in per cent already.
	if t.unit.IsZero() && (m.y == nil || y.String() == "%") {
		return nil
	}
	if _, err = c.converted(t, y); err != nil {
		return e.errorAt(root, fmt.Errorf("the result is in %s, where %s is wanted: %w; number(x) drops a unit", unitName(t.unit), unitName(y), err))
	}
	return nil
}

func unitName(u units.Unit) string {
	if u.IsZero() {
		return "plain numbers"
	}
	return u.String()
}

func (c *compiler) parameterAt(n *expr.Node) int {
	if n.Kind != expr.Column {
		return -1
	}
	return c.parameter(n.Name)
}

func (c *compiler) isParameter(n *expr.Node) bool { return c.parameterAt(n) >= 0 }

// isLeaf reports a node that is left to the evaluation of expressions. That is exact, and can do all,
// but it is slow, and a curve needs values between the rows. So arithmetic on columns is done here.
func (c *compiler) isLeaf(n *expr.Node) bool {
	if n.Has(c.isParameter) {
		return false
	}
	isColumn := func(inner *expr.Node) bool { return inner.Kind == expr.Column && c.evaluation.constant(inner) == nil }
	holdsOtherThanAmounts := func(inner *expr.Node) bool {
		col := c.data.Find(inner.Name)
		return isColumn(inner) && col >= 0 && (holdsText(c.data.Columns[col]) || c.data.Columns[col].Kind() == frame.Time)
	}
	return !n.Has(isColumn) || !canCompile(n) || slices.ContainsFunc(n.Args, holdsOtherThanAmounts)
}

func canCompile(n *expr.Node) bool {
	switch n.Kind {
	case expr.Call:
		return fit.Has(n.Function.Name) || n.Function.Name == "number" || n.Function.Name == "value"
	case expr.Comparison:
		return n.Name != "~"
	case expr.If:
		return len(n.Args) == 3
	default:
		return n.Kind == expr.And || n.Kind == expr.Or || n.Kind == expr.Not
	}
}

func (c *compiler) leaf(n *expr.Node) (leaf, error) {
	l, isKnown := c.leaves[n]
	if !isKnown {
		l = c.readLeaf(n)
		c.hasConstantUnit = c.hasConstantUnit || (l.column == nil && !l.unit.IsZero())
		if c.dropsUnits {
			l.unit = units.Unit{}
		}
		c.leaves[n] = l
	}
	return l, l.err
}

func (c *compiler) readLeaf(n *expr.Node) (l leaf) {
	e := c.evaluation
	if n.Kind == expr.Text { // the right side of a comparison
		l.constant, l.err = c.data.Units().Parse(n.Name)
		l.unit = l.constant.Unit()
		return l
	}
	if v := e.constant(n); v != nil || n.Kind == expr.Number {
		l.constant, l.err = cmp.Or(v, n.Value).Quantity()
		l.unit = l.constant.Unit()
		return l
	}
	isConstant := !n.Has(func(inner *expr.Node) bool {
		return inner.GoesDown() || (inner.Kind == expr.Column && e.constant(inner) == nil)
	})
	if isConstant || (n.Kind == expr.Statistic && len(e.frame.Rows) > 0) {
		e = e.on(e.frame.Rows[:min(len(e.frame.Rows), 1)])
	}
	f, col, err := e.part(n)
	if err == nil {
		l.column, err = inOneUnit(f, col)
	}
	if l.err = err; err != nil {
		return l
	}
	l.unit = unitOfCells(l.column)
	if l.column.Kind() == frame.Time {
		l.unit = l.column.Reader().Unit
	}
	if l.column.Reader().Dated {
		l.err = e.errorAt(n, fmt.Errorf("a date is nothing to compute with; count from a start, as in (%s-first(%[1]s))", n.Source))
	}
	if len(e.frame.Rows) == 1 && (isConstant || n.Kind == expr.Statistic) {
		cells := l.column.Amounts()
		v, err := cells.At(e.frame.Rows[0])
		if err == nil && !v.IsMissing() {
			l.constant, l.err = v.Quantity()
			l.column = nil
		} else if isConstant {
			l.err = e.errorAt(n, errors.New("this has no value"))
		}
	}
	return l
}

func (c *compiler) term(n *expr.Node) (term, error) {
	switch at := c.parameterAt(n); {
	case at >= 0:
		return term{c.formula.Parameter(at), c.Parameters[at].Unit}, nil
	case c.isLeaf(n):
		return c.leafTerm(n)
	case !canCompile(n):
		return term{}, c.evaluation.errorAt(n, errors.New("this cannot have a parameter in it"))
	}
	args := make([]term, len(n.Args))
	for i, arg := range n.Args {
		var err error
		if args[i], err = c.term(arg); err != nil {
			return term{}, err
		}
	}
	t, err := c.applied(n, args)
	if errors.Is(err, units.ErrIncompatible) {
		err = fmt.Errorf("%w; number(x) drops a unit", err)
	}
	if err != nil {
		return t, c.evaluation.errorAt(n, err)
	}
	return t, nil
}

func (c *compiler) leafTerm(n *expr.Node) (term, error) {
	l, err := c.leaf(n)
	if err != nil {
		return term{}, err
	}
	if l.column == nil {
		if l.constant.Uncertainty() > 0 && c.y != nil {
			c.evaluation.warn("the uncertainty of " + n.Source + " plays no part in the fit")
		}
		return term{c.formula.Constant(l.constant.Float64()), l.unit}, nil
	}
	at := slices.IndexFunc(c.variables, func(v *frame.Column) bool { return v.Name == l.column.Name })
	if at < 0 {
		at, c.variables = len(c.variables), append(c.variables, l.column)
	}
	return term{c.formula.Variable(at), l.unit}, nil
}

func (c *compiler) converted(t term, to units.Unit) (term, error) {
	size, err := factor(t.unit, to)
	return term{c.times(t.Term, size), to}, err
}

func (c *compiler) times(t fit.Term, size float64) fit.Term {
	if size == 1 {
		return t
	}
	return c.formula.Apply("*", t, c.formula.Constant(size))
}

// applied returns the term of a node, given those of its arguments.
func (c *compiler) applied(n *expr.Node, args []term) (result term, err error) {
	name, f := nameOf(n), c.formula
	if alike := c.alike(n); alike != nil {
		if result.unit, err = c.makeAlike(alike, args[len(args)-len(alike):]); err != nil {
			return result, err
		}
	} else if _, isFixed := c.fixedPower(n); n.Kind == expr.Call && !isFixed && name != "*" && name != "/" && name != "number" {
		if isFitted := len(n.Args) == 2 && n.Args[1].Has(c.isParameter); name == "pow" && isFitted && !isScale(args[0].unit) {
			args[0].unit = units.Unit{} // in a*x^b, x can only be the number of its unit
		}
		for i := range args { // an angle in degrees comes to radians too
			if args[i], err = c.converted(args[i], units.Unit{}); err != nil {
				return result, err
			}
		}
	}
	var terms []fit.Term
	var theirUnits []units.Unit
	for _, arg := range args {
		terms, theirUnits = append(terms, arg.Term), append(theirUnits, arg.unit)
	}
	switch {
	case n.IsCondition():
		return term{Term: c.condition(n, terms)}, nil
	case name == "number", name == "value":
		result.Term = terms[0]
	case name == "min", name == "max":
		result.Term = terms[0]
		for _, next := range terms[1:] {
			result.Term = f.Apply(name, result.Term, next)
		}
	case c.alike(n) != nil:
		result.Term = f.Apply(name, terms...)
	default:
		q, err := c.combined(n, theirUnits)
		return term{c.times(f.Apply(name, terms...), q.Float64()), q.Unit()}, err
	}
	return result, nil
}

// makeAlike converts terms to the unit of the first that has one. A plain number counts in that unit where it does in compute.
func (c *compiler) makeAlike(nodes []*expr.Node, terms []term) (unit units.Unit, err error) {
	for _, t := range terms {
		if unit.IsZero() || (isScale(t.unit) && !isScale(unit)) {
			unit = t.unit
		}
	}
	for i, t := range terms {
		if c.isLeaf(nodes[i]) && t.unit.IsZero() {
			l, _ := c.leaf(nodes[i]) // it has been compiled
			size := l.constant.Float64()
			inPoints := unit.Compatible(units.Unit{}) && size != 1 && nodes[i].Kind == expr.Number
			if l.column == nil && (size == 0 || inPoints || nodes[i].Kind == expr.Text) {
				continue
			}
		}
		if terms[i], err = c.converted(t, unit); err != nil {
			return unit, err
		}
	}
	return unit, nil
}

// condition returns a term that is 1 or 0.
func (c *compiler) condition(n *expr.Node, args []fit.Term) fit.Term {
	f := c.formula
	not := func(t fit.Term) fit.Term { return f.Apply("=", t, f.Constant(0)) }
	switch {
	case n.Kind == expr.Not:
		return not(args[0])
	case n.Kind == expr.And, n.Kind == expr.Or:
		all := args[0]
		for _, next := range args[1:] {
			all = f.Apply(map[expr.Kind]string{expr.And: "min", expr.Or: "max"}[n.Kind], all, next)
		}
		return all
	case n.Name == "!=":
		return not(f.Apply("=", args...))
	case n.Name[0] == '>':
		return f.Apply("<"+n.Name[1:], args[1], args[0])
	}
	return f.Apply(n.Name, args...)
}
