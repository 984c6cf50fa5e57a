package query

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/amount"
	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/internal/number/quantity"
	"github.com/texsnip/snip/units"
)

// errorNotice opens a warning. Editors and logs would take the option's own name, "error:", for a failure.
const errorNotice = "joining errors"

// errorSteps join columns with those that hold their uncertainties, and hide those.
func errorSteps(o Options, _ frame.Frame) (steps []step, _ error) {
	for _, list := range slices.Sorted(maps.Keys(o.Error)) {
		sizes := o.Error[list]
		run := func(q *Query, f frame.Frame) (frame.Frame, error) {
			columns, err := q.withoutErrors(f, list)
			if err != nil {
				return f, err
			}
			return joinErrors(f, columns, sizes)
		}
		ready := func(q *Query, f frame.Frame) bool { return q.canJoin(f, namesIn(f, list), sizeNames(f, sizes)) }
		steps = append(steps, step{run: run, ready: ready, option: errorNotice, serves: list, reads: []string{strings.Replace(sizes, ":", ",", 1), sizes}})
	}
	return steps, nil
}

// ErrorColumns returns the columns that the option error takes uncertainties from.
func ErrorColumns(f frame.Frame, o Options) (columns []int) {
	for _, sizes := range o.Error {
		columns = append(columns, f.Existing(sizeNames(f, sizes)...)...)
	}
	return columns
}

// sizeNames returns the one name of ERROR, or the two of PLUS,MINUS or of LOW:HIGH.
func sizeNames(f frame.Frame, sizes string) []string {
	if low, high, ok := cutBounds(f, sizes); ok {
		return []string{low, high}
	}
	return namesIn(f, sizes)
}

func cutBounds(f frame.Frame, sizes string) (low, high string, ok bool) {
	low, high, ok = strings.Cut(sizes, ":")
	return strings.TrimSpace(low), strings.TrimSpace(high), ok && !exist(f, namesIn(f, sizes))
}

// canJoin reports whether values are to get their errors now. That is as early
// as can be, so that the errors go through the computations. But whoever changes
// the errors as well as the values, as from shares to per cents, has seen to both.
func (q *Query) canJoin(f frame.Frame, values, sizes []string) bool {
	if !exist(f, values) || !onceFinal(sizes...)(q, f) {
		return false
	}
	return !q.hasReplaced(f, sizes) || !q.willReplace(f, values)
}

// withoutErrors returns the columns that are to get them, given the key of the option.
func (q *Query) withoutErrors(f frame.Frame, list string) ([]int, error) {
	all := q.options.Error
	if list == "" && !q.scope.HasBars {
		return nil, errors.New("error takes COLUMN=COLUMN")
	}
	if list == "" {
		named := f.Existing(namedKeys(all)...)
		return slices.DeleteFunc(slices.Clone(q.scope.Values), func(col int) bool { return slices.Contains(named, col) }), nil
	}
	if q.hasReplaced(f, namesIn(f, list)) && q.hasReplaced(f, namesIn(f, all[list])) {
		f.Warnf("%s: %q and %q are both changed by compute, so they are joined afterwards", errorNotice, list, all[list])
	}
	columns, err := f.Named("error", list)
	if q.scope.HasBars { // only what is plotted has to hold numbers
		columns = slices.DeleteFunc(columns, func(col int) bool { return !slices.Contains(q.scope.Printed, col) })
	}
	return columns, err
}

// joinErrors takes the uncertainties from one column, or from two for those upwards and downwards.
func joinErrors(f frame.Frame, columns []int, sizes string) (frame.Frame, error) {
	var used []int
	for _, col := range columns {
		sides, err := findSides(f, col, sizes)
		if err != nil {
			return f, err
		}
		for _, part := range append([]int{col}, sides...) {
			if f, err = InOneUnit(f, part); err != nil {
				return f, err
			}
		}
		if f, err = f.AsAmounts(col); err != nil {
			return f, err
		}
		if _, _, areBounds := cutBounds(f, sizes); areBounds {
			f, err = withBounds(f, col, sides[0], sides[1])
		} else {
			f, err = withSides(f, col, sides)
		}
		if err != nil {
			return f, err
		}
		used = append(used, sides...)
	}
	return f.Hide(used...), nil
}

// withErrors returns f with a column whose numbers have the uncertainties that
// another column holds. Those may have a unit of their own, or be relative.
func withErrors(f frame.Frame, col, errorCol int) (frame.Frame, error) {
	if err := f.CheckPoint(errorCol); err != nil {
		return f, err
	}
	c, errs := f.Columns[col], f.Columns[errorCol]
	areEndless := hasEndlessResults(f, errs)
	var lost Skipped
	joined, err := replaceCells(f, col, nil, func(row int) (*number.Number, error) {
		if number.Missing(errs.Text(row)) {
			return nil, nil
		}
		n, ok := c.Number(row)
		if !ok || n.IsInfinite() {
			lost.Add(row)
			return nil, nil
		}
		size, ok := errs.Number(row)
		if !ok {
			return nil, fmt.Errorf("its error %q is not a number", errs.Text(row))
		}
		own, theirs := c.Unit(), errs.Unit()
		switch {
		case isPercent(size) && !isPercent(n) && own.String() != "%":
			theirs, _ = units.ParseUnit("%") // it is built in
		case own.IsZero() && theirs.String() != "%":
			theirs = own
		}
		full, err := withError(n, size, own, theirs)
		if err != nil || (n.Marks().Shown == nil && size.Marks().Shown == nil && !areEndless) {
			return &full, err
		}
		if areEndless { // as any other uncertainty that is computed
			shown := number.Result(full.Inner(), number.Inputs{Scientific: n.Shown().Value.Sci})
			return new(amount.Marked(shown, n.Marks())), nil
		}
		shown, err := withError(n.Shown(), size.Shown(), own, theirs)
		return new(full.ShownAs(shown.Shown())), err
	})
	lost.Tell(f, errorNotice, errorCol, fmt.Sprintf("is left out, as %q has no number there", c.Name))
	return joined, err
}

// hasEndlessResults reports a computed column in which some numbers have more digits than are shown.
func hasEndlessResults(f frame.Frame, c *frame.Column) bool {
	return c.IsComputed() && slices.ContainsFunc(frame.Sample(f.Rows), func(row int) bool {
		n, ok := c.Number(row)
		return ok && n.Shown().Value.Cmp(n.Value) != 0
	})
}

// findSides returns the one or two columns that hold the uncertainties of col.
func findSides(f frame.Frame, col int, list string) (sides []int, err error) {
	names := sizeNames(f, list)
	if len(names) > 2 {
		return nil, fmt.Errorf("error: %q is more than two columns; it takes VALUE=ERROR, VALUE=PLUS,MINUS or VALUE=LOW:HIGH", list)
	}
	sides = make([]int, len(names))
	for i, name := range names {
		if sides[i], err = f.Beside(col, "error", name); err != nil {
			return nil, err
		}
	}
	return sides, nil
}

// withSides is withErrors for one column of uncertainties, or for that
// upwards and that downwards.
func withSides(f frame.Frame, col int, sides []int) (frame.Frame, error) {
	up, err := withErrors(f, col, sides[0])
	if err != nil || len(sides) == 1 {
		return up, err
	}
	unsigned, err := withoutMinus(f, sides[1])
	if err != nil {
		return f, err
	}
	down, err := withErrors(unsigned, col, sides[1])
	if err != nil {
		return f, err
	}
	return replaceCells(f, col, nil, func(row int) (*number.Number, error) {
		above, _ := up.Columns[col].Number(row)
		below, _ := down.Columns[col].Number(row)
		switch hasAbove, hasBelow := above.Marks().Error != nil, below.Marks().Error != nil; {
		case hasAbove != hasBelow:
			return nil, errors.New("it has an error on one side only")
		case !hasAbove:
			return nil, nil
		}
		return new(joinSides(above, below)), nil
	})
}

// withBounds is withSides for the columns that hold the ends of an interval.
func withBounds(f frame.Frame, col, low, high int) (_ frame.Frame, err error) {
	c := f.Columns[col]
	for _, end := range []int{low, high} {
		if err := f.CheckPoint(end); err != nil {
			return f, err
		}
		if unit := f.Columns[end].Unit(); !unit.IsZero() && !c.Unit().IsZero() && unit.String() != c.Unit().String() {
			return f, fmt.Errorf("error: column %q is in another unit than %q; convert it with compute", f.Columns[end].Name, c.Name)
		}
	}
	var lost Skipped
	joined, err := replaceCells(f, col, nil, func(row int) (*number.Number, error) {
		n, hasValue := c.Number(row)
		from, hasLow := f.Columns[low].Number(row)
		to, hasHigh := f.Columns[high].Number(row)
		switch {
		case f.Columns[low].IsMissing(row) && f.Columns[high].IsMissing(row):
			return nil, nil
		case !hasValue || !hasLow || !hasHigh || n.IsInfinite() || from.IsInfinite() || to.IsInfinite():
			lost.Add(row)
			return nil, nil
		case from.Cmp(n) > 0 || to.Cmp(n) < 0:
			return nil, fmt.Errorf("%s is not between its bounds %s and %s", n, from, to)
		}
		m := n.Marks()
		m.Error, m.Below = &number.Number{Value: to.Value.Sub(n.Value)}, &number.Number{Value: n.Value.Sub(from.Value)}
		m.Shown, m.Concise, m.Factored = nil, false, false
		full := number.New(n.Value, m)
		if isTyped := n.Marks().Shown == nil && from.Marks().Shown == nil && to.Marks().Shown == nil; isTyped {
			return &full, nil
		}
		return new(full.ShownAs(full.Places(-n.Shown().Value.Exp()))), nil
	})
	lost.Tell(f, errorNotice, col, "gets no interval, as it or a bound is no finite number")
	return joined, err
}

// withoutMinus takes the signs off a column, as a lower error is often saved with one.
func withoutMinus(f frame.Frame, col int) (frame.Frame, error) {
	if err := f.CheckPoint(col); err != nil {
		return f, err
	}
	c := f.Columns[col]
	return replaceCells(f, col, nil, func(row int) (*number.Number, error) {
		n, ok := c.Number(row)
		if !ok || !n.Value.Neg {
			return nil, nil
		}
		m := n.Marks()
		m.Shown = nil
		return new(number.New(n.Value.Abs(), m)), nil
	})
}

// joinSides returns a value with the uncertainty of above upwards, and that of below downwards.
func joinSides(above, below number.Number) number.Number {
	join := func(above, below number.Number) number.Number {
		m := above.Marks()
		m.Below, m.Shown, m.Concise, m.Factored = below.Marks().Error, nil, false, false
		return number.New(above.Value, m)
	}
	full := join(above, below)
	if above.Marks().Shown == nil && below.Marks().Shown == nil {
		return full
	}
	places := -min(above.Shown().Value.Exp(), below.Shown().Value.Exp())
	return full.ShownAs(full.Places(places).WithPower(above.Shown().Power()))
}

func isPercent(n number.Number) bool { return strings.Contains(n.Marks().Suffix, "%") }

func withError(n, size number.Number, own, theirs units.Unit) (number.Number, error) {
	// Most cells are two short numbers in one unit, and a million quantities take seconds.
	isShort := func(n number.Number) bool {
		return n.IsBare() && !n.Value.Sci && n.Value.Len() <= number.ExactDigits && n.Value.Exp() <= 0
	}
	if isShort(n) && isShort(size) && !size.Value.Neg && (theirs.IsZero() || own.String() == theirs.String()) {
		return number.New(n.Value, number.Marks{Error: &size}), nil
	}
	q, err := quantity.New(n, own)
	if err != nil {
		return n, err
	}
	uncertainty, err := quantity.New(size, theirs)
	if err != nil {
		return n, err
	}
	q, err = q.WithUncertainty(uncertainty)
	return amount.Marked(quantity.Number(q), n.Marks()), err
}
