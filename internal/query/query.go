// Package query leads from a frame of raw results to the rows and columns that are
// printed. Tables, plots, macros and the function query all call it, so that they agree.
//
// Each option has a file, which makes steps of it. A step is a function from a frame
// to a frame. All steps run in the one order below, in three phases, between which
// a caller may look at the frame and add to it.
//
// The rest of the package is what the callers compute with a frame that is shaped:
// a summary, the best, a description, a fit, and the digits that a column is printed with.
package query

import (
	"reflect"
	"slices"

	"github.com/texsnip/snip/internal/frame"
)

// Options are those of snippets.Table, which describes them. Each public struct
// that has a field of the same name hands it on.
type Options struct {
	Text                          []string
	Unit, Error, To, Labels       map[string]string
	RawLabels                     RawLabels
	Let                           map[string]string
	Join                          []frame.Source
	On, Unpivot, Order            []string
	Compute, By, Aggregate, Pivot []string
	Margin, Model                 string
	Start                         map[string]string
	Columns, Where, Sort          []string
	Limit                         int
}

// IsZero reports whether no option is given.
func (o Options) IsZero() bool {
	for _, field := range reflect.ValueOf(o).Fields() {
		isEmpty := field.IsZero() || (field.Kind() != reflect.Int && field.Len() == 0)
		if !isEmpty {
			return false
		}
	}
	return true
}

// order is the one order of the steps. Some may also run sooner; see schedule.go.
var order = []struct {
	phase phase
	steps func(o Options, f frame.Frame) ([]step, error)
}{
	{shaping, letSteps},
	{shaping, unpivotSteps},
	{shaping, joinSteps},
	{shaping, aggregateSteps},
	{shaping, modelSteps},
	{shaping, pivotSteps},
	{shaping, computeSteps},

	{picking, labelSteps},
	{picking, columnSteps},
	{picking, textSteps},
	{picking, unitSteps},
	{picking, whereSteps},
	{picking, orderSteps},
	{picking, sortSteps},
	{picking, arrangeSteps},
	{picking, limitSteps},

	{measuring, defaultUnitSteps},
	{measuring, errorSteps},
	{measuring, convertSteps},
}

type phase uint8

const (
	shaping   phase = iota // makes new rows and columns
	picking                // names, picks and orders them
	measuring              // gives their numbers units and uncertainties
)

// Hints are what a caller's own options say of the columns.
type Hints struct {
	Keys     []string // tell rows apart, if they are there to aggregate by
	Measures []string // do not, even if they hold words
	Shown    []string // the columns that will be printed, if the option columns does not say
	// RowsStandAlone says that a nameless row of standard errors does not go with the one above it.
	RowsStandAlone bool
	// WantsAll asks for the results too that else show only if they are named, as r2 does.
	WantsAll bool
}

// Query is some options on their way through a frame.
type Query struct {
	options Options
	hints   Hints
	scope   Scope // once the last phase has begun

	pending  []step
	done     []step
	replaced []string // the columns that a computation has taken the place of

	crossing crossing                   // what aggregating has left for the pivot
	sorted   []string                   // the items of sort that have ordered the columns of a pivot
	inMargin func(values []string) bool // which of the pivot's values it is over; nil for all
}

// New returns the query for some options on a frame.
func New(f frame.Frame, o Options, hints Hints) (*Query, error) {
	if len(hints.Shown) == 0 {
		hints.Shown = o.Columns
	}
	q := &Query{options: o, hints: hints}
	for _, option := range order {
		steps, err := option.steps(o, f)
		if err != nil {
			return nil, err
		}
		for _, s := range steps {
			s.phase = option.phase
			q.pending = append(q.pending, s)
		}
	}
	return q, nil
}

// Shape runs the first phase: it joins, computes, aggregates and pivots.
func (q *Query) Shape(f frame.Frame) (frame.Frame, error) {
	again := *q
	wide, err := q.run(shaping, f)
	if err != nil || q.options.Margin == "" {
		return wide, err
	}
	// A margin is over the values that are shown, and only now can their names be looked up.
	if again.inMargin = shownValues(wide, q.hints.Shown); again.inMargin == nil {
		return wide, nil
	}
	*q = again
	wide, err = q.run(shaping, f.Silent())
	return wide.WithOptions(f.Options()), err
}

// Pick runs the second phase: it labels and chooses the columns, and filters and sorts the rows.
func (q *Query) Pick(f frame.Frame) (frame.Frame, error) { return q.run(picking, f) }

// Measure runs the last phase: it states units, joins uncertainties and converts.
func (q *Query) Measure(f frame.Frame, scope Scope) (frame.Frame, error) {
	q.scope = scope
	f, err := q.run(measuring, f)
	if err == nil {
		q.tellIdle(f, slices.Concat(scope.Printed, scope.Read), "is not shown, so it is passed over")
	}
	return f, err
}

// Run runs all phases, for a caller that has no options of its own. It returns only the
// columns that are shown, under their labels, and with the rows numbered in their order.
func Run(f frame.Frame, o Options, hints Hints) (frame.Frame, error) {
	q, err := New(f, o, hints)
	if err != nil {
		return f, err
	}
	shaped, err := q.Shape(f)
	if err != nil {
		return f, err
	}
	if f, err = q.Pick(shaped); err != nil {
		return f, err
	}
	if f, err = q.Measure(f, ScopeOf(f, f.Shown())); err != nil {
		return f, err
	}
	for _, col := range f.Chosen {
		if isRelabelled(shaped.Columns[col], f.Columns[col]) {
			f = f.Change(col, takeLabelForName)
		}
	}
	f = f.Compact(f.Shown())
	for _, c := range f.Columns {
		c.Hidden = false
	}
	return f, nil
}
