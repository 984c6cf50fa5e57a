package query

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/texsnip/snip/internal/amount"
	"github.com/texsnip/snip/internal/expr"
	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/units"
)

// This file finds the units that the parameters of a model must have. What is known goes up the
// expression, and what is wanted goes down: in N=A*exp(-t/tau), exp wants a plain number, so tau has the unit of t.

func unitOfCells(c *frame.Column) units.Unit { return c.SureUnit() }

// one returns one of a unit, to multiply with. A temperature counts as a difference there, and a level such as dB as a plain number.
func one(u units.Unit) units.Quantity {
	q, _ := units.New(1, amount.DifferenceOf(u)) // one is finite
	if _, err := q.Mul(units.Quantity{}); err != nil {
		return q.WithoutUnit()
	}
	return q
}

func isScale(u units.Unit) bool { return amount.DifferenceOf(u).String() != u.String() }

// inference is one pass through a model.
type inference struct {
	*compiler
	known []bool // by parameter
}

// inferUnits gives each parameter that of its start, or else the one that its place asks for, or else none.
func (c *compiler) inferUnits(y units.Unit) {
	in := inference{c, make([]bool, len(c.Parameters))}
	for i, p := range c.Parameters {
		if p.start != nil && !p.start.Unit().IsZero() {
			c.Parameters[i].Unit, in.known[i] = p.start.Unit(), true
		}
	}
	for slices.Contains(in.known, false) {
		before := slices.Clone(in.known)
		in.want(c.expression.Root, &y)
		if slices.Equal(before, in.known) { // as in a*b*x
			in.known[slices.Index(in.known, false)] = true
		}
	}
}

// unit returns that of a node, or nil if it depends on one that is not known yet. What is wrong is for the compiler to say.
func (in inference) unit(n *expr.Node) *units.Unit {
	if at := in.parameterAt(n); at >= 0 {
		if !in.known[at] {
			return nil
		}
		return &in.Parameters[at].Unit
	}
	if in.isLeaf(n) {
		leaf, _ := in.leaf(n)
		return &leaf.unit
	}
	if n.IsCondition() {
		return new(units.Unit)
	}
	for _, arg := range in.alike(n) {
		if u := in.unit(arg); u != nil && !in.isBareLiteral(arg) {
			return u
		}
	}
	// Only a plain number adds to the 1 of 1+Q^2.
	isOne := func(arg *expr.Node) bool { return arg.Kind == expr.Number && arg.Source == "1" }
	if name := nameOf(n); (name == "+" || name == "-") && slices.ContainsFunc(n.Args, isOne) {
		return new(units.Unit)
	}
	if in.alike(n) != nil && slices.ContainsFunc(in.alike(n), func(arg *expr.Node) bool { return in.unit(arg) == nil }) {
		return nil
	}
	var args []units.Unit
	for _, arg := range n.Args {
		u := in.unit(arg)
		if u == nil && slices.Contains([]string{"*", "/", "pow", "sqrt"}, nameOf(n)) {
			return nil
		}
		args = append(args, *cmp.Or(u, new(units.Unit)))
	}
	q, _ := in.combined(n, args)
	return new(q.Unit())
}

func (c *compiler) isBareLiteral(n *expr.Node) bool { return n.Kind == expr.Number }

func nameOf(n *expr.Node) string {
	if n.Kind == expr.Call {
		return n.Function.Name
	}
	return n.Name
}

// alike returns the arguments of a node that have to be in one unit.
func (c *compiler) alike(n *expr.Node) []*expr.Node {
	switch {
	case n.Kind == expr.If:
		return n.Args[1:]
	case n.Kind == expr.Comparison, slices.Contains([]string{"+", "-", "neg", "abs", "min", "max", "floor", "ceil", "value"}, nameOf(n)):
		return n.Args
	}
	return nil
}

// want tells a node the unit that it should have, or nil if that is open.
func (in inference) want(n *expr.Node, wanted *units.Unit) {
	if at := in.parameterAt(n); at >= 0 && !in.known[at] && wanted != nil {
		in.Parameters[at].Unit, in.known[at] = *wanted, true
	}
	if in.isLeaf(n) || n.Kind == expr.Column {
		return
	}
	if alike := in.alike(n); alike != nil {
		if n.Kind == expr.If {
			in.want(n.Args[0], nil)
		}
		if n.Kind == expr.Comparison {
			wanted = nil
		}
		for _, arg := range alike { // x0 in x-x0 takes the unit of x, though any that converts would do
			if u := in.unit(arg); u != nil && !in.isBareLiteral(arg) && (wanted == nil || !isScale(*wanted)) {
				wanted = u
				break
			}
		}
		for _, arg := range alike {
			in.want(arg, wanted)
		}
		return
	}
	for i, arg := range n.Args {
		in.want(arg, in.wantedOf(n, i, wanted))
	}
}

// wantedOf returns the unit that an argument needs for its node to have a wanted one, or nil if that is open.
func (in inference) wantedOf(n *expr.Node, arg int, wanted *units.Unit) *units.Unit {
	name := nameOf(n)
	power, isFixed := in.fixedPower(n)
	switch {
	case name == "number", n.IsCondition():
		return nil
	case name != "*" && name != "/" && (!isFixed || arg == 1):
		return new(units.Unit)
	case wanted == nil:
		return nil
	}
	var q units.Quantity
	var err error
	other := wanted
	if !isFixed {
		other = in.unit(n.Args[1-arg])
	}
	switch {
	case isFixed:
		inverse, _ := one(units.Unit{}).Div(power)
		q, err = one(*wanted).Pow(inverse)
	case other == nil:
		return nil
	case name == "*":
		q, err = one(*wanted).Div(one(*other))
	case arg == 0:
		q, err = one(*wanted).Mul(one(*other))
	default:
		q, err = one(*other).Div(one(*wanted))
	}
	if err != nil {
		return nil
	}
	return new(q.Unit())
}

// fixedPower returns the exponent of a root, or of a power that is a number.
func (c *compiler) fixedPower(n *expr.Node) (units.Quantity, bool) {
	switch {
	case nameOf(n) == "sqrt":
		half, _ := units.New(0.5, units.Unit{}) // it is finite
		return half, true
	case nameOf(n) != "pow" || !c.isLeaf(n.Args[1]):
		return units.Quantity{}, false
	}
	leaf, err := c.leaf(n.Args[1])
	return leaf.constant, err == nil && leaf.column == nil
}

// combined returns what a product, a quotient, a power or a function makes of one of each unit.
func (c *compiler) combined(n *expr.Node, args []units.Unit) (units.Quantity, error) {
	power, isFixed := c.fixedPower(n)
	switch name := nameOf(n); {
	case (name == "/" && isScale(args[1])) || (isFixed && isScale(args[0])):
		return units.Quantity{}, errors.New("a temperature on a scale has no true zero to divide by or to raise; convert it to K, or write number(x)")
	case name == "*":
		return one(args[0]).Mul(one(args[1]))
	case name == "/":
		return one(args[0]).Div(one(args[1]))
	case name == "sqrt":
		return one(args[0]).Sqrt()
	case isFixed:
		return one(args[0]).Pow(power)
	case name == "asin", name == "acos", name == "atan":
		radians, _ := units.ParseUnit("rad") // it is built in
		return one(radians), nil
	}
	return one(units.Unit{}), nil
}

// factor returns the number that takes one unit to another.
func factor(from, to units.Unit) (float64, error) {
	if from.String() == to.String() {
		return 1, nil
	}
	// Whether 300 K beside °C is a temperature or a difference, nothing says.
	isUnclear := func(scale, other units.Unit) bool {
		return isScale(scale) && other.String() != one(scale).Unit().String()
	}
	if (isUnclear(from, to) || isUnclear(to, from)) && from.Compatible(to) {
		return 0, fmt.Errorf("it mixes temperatures in %s and in %s; convert them to one", from, to)
	}
	// In 2*pi*f*t the author has written the turn out, so Hz s is the number that it is, and not 2π rad.
	isProduct := len(from.Factors()) > 1 || len(to.Factors()) > 1
	if isProduct && !from.IsZero() && !to.IsZero() && from.Compatible(units.Unit{}) && to.Compatible(units.Unit{}) {
		toPlain, fromErr := factor(from, units.Unit{})
		fromPlain, toErr := factor(units.Unit{}, to)
		return toPlain * fromPlain, cmp.Or(fromErr, toErr)
	}
	q, err := one(from).To(one(to).Unit())
	return q.Float64(), err
}
