package query

import (
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/expr"
	"github.com/texsnip/snip/internal/frame"
)

// Rates do not add up: the total of cases/people is the ratio of the totals. This file
// tells a ratio from an amount by how it grows when all the columns are doubled.

// growth is how a node grows with its columns.
type growth struct {
	power   int  // it grows as that power of them: 1 for a+b and for a*b/c, 0 for a/b
	varies  bool // from row to row
	divides bool // by something that varies
	unknown bool // it has no such power, as ln(a/b) has not
}

func isRatio(c *frame.Column) bool { return c.Total != nil }

func noTotal([][]int) (*frame.Column, error) { return nil, nil }

// total returns the [frame.Column.Total] of the results of a node, or nil if they add up.
func (job *computing) total(n *expr.Node, name string, heading frame.Heading) func([][]int) (*frame.Column, error) {
	g := job.growthOf(n)
	isStatistic := func(n *expr.Node) bool { return n.Kind == expr.Statistic && !job.perGroup }
	switch {
	case !g.divides, g.power == 1 && !g.unknown:
		return nil
	case g.power != 0, g.unknown, slices.ContainsFunc(job.steps.Operands, isStatistic):
		return noTotal
	}
	return func(lists [][]int) (*frame.Column, error) { return job.onTotals(lists, name, heading) }
}

func (job *computing) growthOf(n *expr.Node) growth {
	if n.Kind != expr.Call {
		return job.growthOfOperand(n)
	}
	g := job.growthOf(n.Args[0])
	for _, arg := range n.Args[1:] {
		other := job.growthOf(arg)
		switch n.Function.Name {
		case "*":
			g.power += other.power
		case "/":
			g.power -= other.power
			g.divides = g.divides || other.varies
		case "round", "±": // whose second value changes nothing
		default:
			g.unknown = g.unknown || g.power != other.power && (g.divides || other.divides)
			g.power = max(g.power, other.power)
		}
		g.varies, g.divides, g.unknown = g.varies || other.varies, g.divides || other.divides, g.unknown || other.unknown
	}
	isLinear := slices.Contains(strings.Fields("+ - * / ± neg abs round floor ceil sum mean value number"), n.Function.Name)
	g.unknown = g.unknown || (g.varies && !isLinear)
	return g
}

func (job *computing) growthOfOperand(n *expr.Node) growth {
	at := slices.IndexFunc(job.steps.Operands, func(other *expr.Node) bool { return other.Source == n.Source })
	if at < 0 || job.operands[at].Column == nil || (n.Kind == expr.Statistic && !job.perGroup) {
		return growth{}
	}
	c := job.operands[at].Column
	switch {
	case isRatio(c):
		return growth{varies: true, divides: true}
	case strings.ContainsAny(c.SureUnit().String(), "/%"): // distance/speed is a time, and times add up
		return growth{varies: true}
	}
	return growth{power: 1, varies: true}
}

// onTotals runs the arithmetic on the totals of its operands, over the rows that have them all.
func (job *computing) onTotals(lists [][]int, name string, heading frame.Heading) (*frame.Column, error) {
	hasGap := func(row int) bool {
		return slices.ContainsFunc(job.operands, func(o operand) bool { return o.Column != nil && o.Column.IsMissing(row) })
	}
	complete := make([][]int, len(lists))
	for i, rows := range lists {
		complete[i] = slices.DeleteFunc(slices.Clone(rows), hasGap)
	}
	silent := job.frame.Silent()
	totals := *job
	totals.frame, totals.operands = over(silent, complete).results(nil), slices.Clone(job.operands)
	for i, o := range job.operands {
		if o.Column == nil {
			continue
		}
		c, err := totalOf(silent, o.Column, complete)
		if c == nil || err != nil {
			return nil, err
		}
		totals.operands[i] = operand{AmountReader: c.Amounts()}
	}
	return totals.results(name, heading)
}

// totalOf returns what a column comes to in each list of rows, or nil if it has no total.
func totalOf(f frame.Frame, c *frame.Column, lists [][]int) (*frame.Column, error) {
	switch {
	case isRatio(c):
		return c.Total(lists)
	case c.Reader().Dated:
		return nil, nil
	}
	f, col := f.Copy(c)
	t, err := over(f, lists).tally("summary", measure{col: col, statistics: []string{"sum"}})
	if err != nil {
		return nil, err
	}
	return t.column("sum")
}

// insteadOfSum returns the column that stands for the sums of a measure that holds ratios, and
// says so. It reports false if the sums are what is wanted. The column is nil if nothing can stand for them.
func insteadOfSum(f frame.Frame, option string, m measure, lists func() [][]int) (_ *frame.Column, isRatios bool, err error) {
	c := f.Columns[m.col]
	if !isRatio(c) || !slices.Contains(m.statistics, "sum") {
		return nil, false, nil
	}
	if slices.Contains(m.named, "sum") {
		f.Warnf("%s: column %q holds ratios, and their sum is not the ratio of the totals; write %[2]s=sum(%[2]s) if it is meant", option, c.Title())
		return nil, false, nil
	}
	total, err := c.Total(lists())
	if total == nil {
		f.Warnf("%s: column %q holds ratios, which have no total, so that is left empty; %[2]s=sum(%[2]s) adds them up", option, c.Title())
	} else {
		f.Warnf("%s: column %q holds ratios, so its total is the ratio of the totals; %[2]s=sum(%[2]s) adds them up", option, c.Title())
	}
	return total, true, err
}
