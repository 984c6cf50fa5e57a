package frame

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
)

// Steps are the options that can run at any stage of shaping.
type Steps struct {
	Text, Where []string
	Unit, Error map[string]string
}

// queue is the steps that have not run yet. Running them changes no other copy of it.
type queue struct {
	Steps
	computations []Computation
	done         []Computation
	replaced     []Computation // those of done that took the place of a column
}

func newQueue(s Shaping) (queue, error) {
	q := queue{Steps: s.Steps}
	for _, text := range s.Compute {
		c, err := ParseComputation(text)
		if err != nil {
			return q, err
		}
		q.computations = append(q.computations, c)
	}
	return q, nil
}

// runReady runs each step whose columns exist. Conditions come early, so that they
// can leave out the rows that a computation could not take.
func (q *queue) runReady(f Frame) (Frame, error) {
	for {
		var err error
		if f, err = q.prepare(f); err != nil {
			return f, err
		}
		next := q.firstReady(f)
		if next < 0 {
			return f, nil
		}
		c := q.computations[next]
		q.computations = slices.Delete(slices.Clone(q.computations), next, next+1)
		q.done = append(slices.Clip(q.done), c)
		if f.findExactly(c.Name) >= 0 {
			q.replaced = append(slices.Clip(q.replaced), c)
		}
		if f, err = f.Computed(c); err != nil {
			return f, err
		}
	}
}

// firstReady returns the place of the first computation that can run, or -1.
func (q *queue) firstReady(f Frame) int {
	for i, c := range q.computations {
		if isReady(f, c.Columns(), q.computations[:i]) {
			return i
		}
	}
	return -1
}

// prepare runs the steps that are ready, other than computations.
func (q *queue) prepare(f Frame) (_ Frame, err error) {
	var waiting Steps
	exist := func(lists ...string) bool { return isReady(f, f.items(lists, strings.TrimSpace), nil) }
	for _, list := range q.Text {
		if !exist(list) {
			waiting.Text = append(waiting.Text, list)
			continue
		}
		for _, col := range f.Existing(list) {
			f = f.AsText(col)
		}
	}
	waiting.Unit = maps.Clone(q.Unit)
	for _, list := range slices.Sorted(maps.Keys(q.Unit)) {
		if !exist(list) {
			continue
		}
		delete(waiting.Unit, list)
		if f, err = f.StateUnit(f.Existing(list), q.Unit[list]); err != nil {
			return f, err
		}
	}
	for _, text := range q.Where {
		if !isReady(f, []string{f.subjectOf(text)}, q.computations) {
			waiting.Where = append(waiting.Where, text)
		} else if f, err = f.Filter([]string{text}); err != nil {
			return f, err
		}
	}
	waiting.Error = maps.Clone(q.Error)
	for _, list := range slices.Sorted(maps.Keys(q.Error)) {
		if !exist(list, q.Error[list]) || !q.canJoin(f, list) {
			continue
		}
		delete(waiting.Error, list)
		if f, err = f.JoinErrors(list, q.Error[list]); err != nil {
			return f, err
		}
	}
	q.Steps = waiting
	return f, nil
}

// canJoin reports whether values are to get their errors now. That is as early
// as can be, so that the errors go through the computations. But whoever changes
// the errors as well as the values, as from shares to per cents, has seen to both.
func (q *queue) canJoin(f Frame, list string) bool {
	values := f.items([]string{list}, strings.TrimSpace)
	sizes := f.items([]string{q.Error[list]}, strings.TrimSpace)
	if !isReady(f, sizes, q.computations) {
		return false
	}
	if isReady(f, sizes, q.replaced) {
		return true
	}
	if !isReady(f, values, q.replaced) {
		f.Warnf("error: %q and %q are both changed by compute, so they are joined afterwards", list, q.Error[list])
	}
	return isReady(f, values, q.computations)
}

// isReady reports whether the columns exist, and none of the computations is yet to replace one.
func isReady(f Frame, names []string, before []Computation) bool {
	for _, name := range names {
		col := f.Find(name)
		replaces := func(c Computation) bool { return f.Columns[col].isCalled(c.Name) }
		if col < 0 || slices.ContainsFunc(before, replaces) {
			return false
		}
	}
	return true
}

// isCalled reports whether a heading is that of c, whatever their units.
func (c *Column) isCalled(heading string) bool {
	return withoutBrackets(c.Name) == withoutBrackets(heading)
}

// tellUnused warns of a column that was computed from the raw rows, only to be
// left behind by the aggregate. It was most likely meant for the results.
func (q *queue) tellUnused(f Frame, s Shaping, x crossing, measures []measure) {
	used := slices.Concat(x.keys, x.pivot)
	for _, m := range measures {
		used = append(used, m.col)
	}
	for _, c := range q.done {
		used = append(used, f.Existing(c.Columns()...)...)
	}
	for _, text := range s.Where {
		used = append(used, f.Find(f.subjectOf(text)))
	}
	for _, c := range q.done {
		if col := f.Find(c.Name); col >= 0 && !slices.Contains(used, col) && !f.Columns[col].Hidden {
			f.Warnf("compute: %q is made of the raw rows and is not aggregated; to compute with results, name them as COLUMN.STATISTIC", c.Name)
		}
	}
}

// StateUnit returns f with columns whose numbers are said to be in a unit.
func (f Frame) StateUnit(columns []int, name string) (Frame, error) {
	unit, err := f.options.Units.ParseUnit(name)
	if err != nil {
		return f, fmt.Errorf("unit: %w", err)
	}
	for _, col := range columns {
		if f, err = f.asMeasured(col); err != nil {
			return f, err
		}
		f = f.WithUnit(col, unit)
	}
	return f, nil
}

// JoinAllErrors runs [Frame.JoinErrors] for each entry of the option error.
func (f Frame) JoinAllErrors(option map[string]string) (_ Frame, err error) {
	if _, ok := option[""]; ok {
		return f, errors.New("error takes COLUMN=COLUMN")
	}
	for _, list := range slices.Sorted(maps.Keys(option)) {
		if f, err = f.JoinErrors(list, option[list]); err != nil {
			return f, err
		}
	}
	return f, nil
}
