package query

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/amount"
	"github.com/texsnip/snip/internal/expr"
	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/units"
)

// target is the unit of a computed column, and where that is shown.
type target struct {
	heading frame.Heading
	unit    *amount.Unit // that the results are converted to
	labels  bool         // the heading only labels the results that have no unit
	suffix  string       // a per cent sign, if it stays in the cells
}

func (t *target) result(e *expr.Evaluator, v amount.Amount) (amount.Result, error) {
	if t.labels && v.Unit().IsZero() {
		return v.Result()
	}
	v, err := e.Convert(v, t.unit)
	if err != nil {
		return amount.Result{}, err
	}
	return v.Result()
}

// findTarget settles the units, by the name of the column and its first result.
func (job *computing) findTarget(name frame.Heading) (target, error) {
	job.weighDoubtfulUnits(name)
	first, row, err := job.firstValue()
	if err != nil || first.IsMissing() {
		return target{heading: name}, err
	}
	own := first.Unit()
	// The b of a/b=... cannot ask for barns, nor the K of rate (K)=... for kelvins.
	if name.IsDoubtful() && first.HadUnit() && !own.Compatible(name.Unit) {
		if own.IsZero() {
			return target{heading: name}, nil
		}
		name = frame.PlainHeading(name.Text)
	}
	if name.Unit.IsZero() && own.AsTyped() {
		name = job.frame.HeadingIn(own, name)
	}
	if name.Unit.IsZero() {
		return job.ownTarget(name, own, row), nil
	}

	t := target{heading: name, unit: amount.NewUnit(name.Unit)}
	inPercent := name.Unit.String() == "%"
	makesPercent := inPercent && own.IsZero() && job.steps.MultipliesByHundred()
	t.labels = !first.HadUnit() || makesPercent || (own.IsZero() && !own.Compatible(name.Unit) && job.hasOnlyShares())
	if t.labels {
		if inPercent && !makesPercent && job.steps.HasDivision() {
			job.warn("(%) only labels the numbers, as no column has a unit; for a share in per cent, multiply by 100")
		}
		return t, nil
	}
	converted, err := job.steps.Evaluator().Convert(first, t.unit)
	if err != nil {
		return t, job.rowError(row, err)
	}
	if !name.IsSure() || converted.Unit().String() != name.Unit.String() { // °C may have become a difference
		t.heading = name.WithUnit(converted.Unit())
	}
	if factor := job.conversionByHand(); factor != "" && changesDigits(own, name.Unit) {
		job.warn(fmt.Sprintf("the result is converted from %s to %s; if %s is meant to do that, leave it out", cmp.Or(own.String(), "a fraction"), name.Unit, factor))
	}
	return t, nil
}

// hasOnlyShares reports columns that have no unit but per cent, which says nothing of what they are a part of.
func (job *computing) hasOnlyShares() bool {
	return !slices.ContainsFunc(job.operands, func(o operand) bool {
		return o.Column != nil && (o.Reader.Kind != frame.Number || !o.Column.SureUnit().Compatible(units.Unit{}))
	})
}

// ownTarget leaves the results in the unit of the first, which is that of the given row.
func (job *computing) ownTarget(name frame.Heading, own units.Unit, row int) target {
	t := target{heading: name, unit: amount.NewUnit(own)}
	if own.IsZero() {
		return t
	}
	hasSign := func(o operand) bool { return o.Column != nil && strings.Contains(o.Column.Text(row), own.String()) }
	isShare := own.String() == "%" || own.String() == "‰"
	if isShare && slices.ContainsFunc(job.operands, hasSign) {
		t.suffix = own.String()
	} else {
		t.heading = name.WithUnit(own)
	}
	if factor := job.conversionByHand(); factor != "" {
		job.warn(fmt.Sprintf("the result is still in %s; if %s is meant to convert it, leave that out and put the unit in the name, in brackets", own, factor))
	}
	return t
}

func changesDigits(from, to units.Unit) bool {
	one, _ := units.New(1, from) // one is finite
	converted, err := one.To(to)
	return err == nil && converted.Float64() != 1
}

// conversionByHand returns a factor in the expression such as people convert units with, if it has one.
func (job *computing) conversionByHand() string {
	factors := []int{60, 100, 1000, 1024, 3600, 1e6, 1 << 20, 1e9, 1 << 30}
	if slices.ContainsFunc(job.steps.Operands, func(n *expr.Node) bool { return n.Value != nil }) {
		factors = append(factors, 180) // beside pi, it is for degrees
	}
	for _, l := range job.steps.Literals {
		n, _ := l.Value.Int() // any other is no such factor
		switch {
		case !l.Multiplies && !l.Divides:
		case l.Raised && (n == 2 || n == 10 || n == 1024):
			return "the power of " + l.Text
		case slices.Contains(factors, n):
			return l.Text
		}
	}
	return ""
}

// firstValue returns the first result that is not missing, if there is one. The
// order is that of the source, so that no sort changes the unit.
func (job *computing) firstValue() (v amount.Amount, row int, err error) {
	evaluator := job.steps.Evaluator()
	values := make([]amount.Amount, len(job.operands))
	for _, row := range frame.InSourceOrder(job.frame.Rows) {
		v, err := job.evaluate(evaluator, values, row)
		if err != nil || !v.IsMissing() {
			return v, row, err
		}
	}
	return amount.Amount{}, 0, nil
}

// weighDoubtfulUnits takes them for units if that gives what the name asks for,
// as in W (J)=push*d. Else their columns stay plain numbers.
func (job *computing) weighDoubtfulUnits(name frame.Heading) {
	trial := *job
	trial.operands = slices.Clone(job.operands)
	var doubtful []*frame.Column
	for i, o := range job.operands {
		if o.Column != nil && o.Unit == nil && o.Column.Heading.IsDoubtful() {
			trial.operands[i].Unit = amount.NewUnit(o.Column.Heading.Unit)
			doubtful = append(doubtful, o.Column)
		}
	}
	if doubtful == nil {
		return
	}
	// FLOPs (T)=FLOPs/1000 must not turn gauss into teslas.
	if !name.Unit.IsZero() && !name.IsDoubtful() {
		v, _, err := trial.firstValue()
		if err == nil && v.Unit().Compatible(name.Unit) {
			job.operands = trial.operands
			return
		}
	}
	differs := func(c *frame.Column) bool { return c.Heading.TypedUnit() != doubtful[0].Heading.TypedUnit() }
	if name.HasTitle() && !slices.ContainsFunc(doubtful, differs) {
		return // the name says what the results count
	}
	for _, c := range doubtful {
		job.warn(fmt.Sprintf("column %q counts as plain numbers, as %s may be no unit", c.Name, c.Heading.TypedUnit()))
	}
}
