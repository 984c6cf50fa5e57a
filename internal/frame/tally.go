package frame

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/number"
)

// tally is all that one pass over some cells has to remember.
type tally struct {
	needs

	filled, firstRow int // of the cells that are not missing
	count            int // of the numbers among them
	leftOut          obstacles
	hasFinite        bool
	sum, squares     number.Sum
	errors           number.Sum // the squares of the uncertainties
	uncertain        bool
	infinities       [2]bool // there is a minus, and a plus one

	least, most       number.Number
	leastRow, mostRow int

	values         []number.Number
	sorted         bool
	logs, lostLogs float64 // their sum, and what rounding has taken from it
	hasZero        bool

	// How the results are to look.
	currency, suffix string
	grouped          bool
	places           int
	inputs           number.Inputs
}

// needs says what a tally has to keep besides sums, which takes time or room.
type needs struct {
	extremes, quantiles, logarithms bool
	symmetric                       bool // uncertainties are added up
}

func needsOf(statistics []string) needs {
	has := func(names ...string) bool {
		return slices.ContainsFunc(statistics, func(name string) bool { return slices.Contains(names, name) })
	}
	return needs{has("min", "max"), has("median", "q1", "q3"), has("geomean"), has("sum", "mean")}
}

// take counts a cell.
func (t *tally) take(c *Column, r *reader, row int) error {
	n, ok := r.value(c, row)
	if !ok && (c.Text(row) == "" || r.fits && number.Missing(c.Text(row))) {
		return nil
	}
	if t.filled == 0 {
		t.firstRow = row
	}
	t.filled++
	if ok {
		return t.add(row, n)
	}
	if !number.Missing(c.Text(row)) {
		t.leftOut.add(row)
	}
	return nil
}

func (t *tally) add(row int, n number.Number) error {
	if !n.IsBare() || t.currency != "" {
		m := n.Marks()
		if m.Bound != "" || m.Bracketed {
			t.leftOut.add(row)
			return nil
		}
		if m.Below != nil && t.symmetric {
			return fmt.Errorf("cannot add up %s, as uncertainties that differ upwards and downwards have no agreed sum", n)
		}
		if err := t.addMarks(m); err != nil {
			return err
		}
	}
	if t.count == 0 || t.extremes && n.Cmp(t.least) < 0 {
		t.least, t.leastRow = n, row
	}
	if t.count == 0 || t.extremes && n.Cmp(t.most) > 0 {
		t.most, t.mostRow = n, row
	}
	t.count++
	if t.quantiles {
		t.values = append(t.values, n)
	}
	if n.IsInfinite() {
		t.infinities[(n.Value.Sign()+1)/2] = true
		return nil
	}
	t.hasFinite = true
	t.sum.Add(n.Value)
	t.squares.AddSquare(n.Value)
	shown := n.Shown().Value
	t.places = max(t.places, -shown.Exp())
	t.inputs.Figures = max(t.inputs.Figures, shown.Len())
	t.inputs.Scientific = t.inputs.Scientific || shown.Sci
	if t.logarithms {
		return t.addLogarithm(n.Value)
	}
	return nil
}

// addLogarithm adds by Kahan's method, so that a million terms lose no digit.
func (t *tally) addLogarithm(d number.Decimal) error {
	switch d.Sign() {
	case -1:
		return fmt.Errorf("cannot take %s into a geometric mean, as it is negative", d)
	case 0:
		t.hasZero = true
		return nil
	}
	power := d.Magnitude() // apart, as a float may not hold it
	term := math.Log10(d.Shift(-power).Float64()) + float64(power) + t.lostLogs
	total := t.logs + term
	t.logs, t.lostLogs = total, term-(total-t.logs)
	return nil
}

// addMarks lets a result be money or a percentage if the cells are. It earns no stars.
func (t *tally) addMarks(m number.Marks) error {
	suffix := strings.TrimRight(m.Suffix, number.Stars+" ")
	switch {
	case m.Infinite: // it goes with any currency
	case !t.hasFinite:
		t.currency, t.suffix = m.Currency, suffix
	case m.Currency != t.currency:
		return fmt.Errorf("would mix %q and %q", t.currency, m.Currency)
	case suffix != "" && t.suffix != "" && strings.TrimSpace(suffix) != strings.TrimSpace(t.suffix):
		return fmt.Errorf("would mix %q and %q", strings.TrimSpace(t.suffix), strings.TrimSpace(suffix))
	}
	t.grouped = t.grouped || m.Grouped
	if m.Error != nil {
		t.uncertain = true
		t.errors.AddSquare(m.Error.Value)
	}
	return nil
}

// pickedRow returns the row of a statistic that is one of the cells, or -1.
func (t *tally) pickedRow(name string) int {
	switch {
	case name == "first" && t.filled > 0:
		return t.firstRow
	case name == "min" && t.count > 0:
		return t.leastRow
	case name == "max" && t.count > 0:
		return t.mostRow
	}
	return -1
}

// statistic reports false if there are too few cells for it, or infinities.
func (t *tally) statistic(name string) (number.Number, bool) {
	minus, plus := t.infinities[0], t.infinities[1]
	switch {
	case name == "count":
		return whole(t.filled), true
	case t.count == 0:
		return number.Number{}, false
	case name == "min":
		return t.finish(t.least), true
	case name == "max":
		return t.finish(t.most), true
	case quarters[name] > 0:
		return t.quantile(quarters[name])
	case minus || plus:
		return number.Infinity(minus), minus != plus && !isSpread(name)
	case name == "sum":
		return t.finish(t.sumOver(number.FromInt(1))), true
	case name == "mean":
		return t.finish(t.sumOver(whole(t.count).Value)), true
	case name == "geomean":
		return t.result(t.geometricMean(), nil), true
	case isSpread(name):
		size, ok := t.scatter(name)
		return t.result(size, nil), ok
	}
	mean, _ := t.sum.Total().Quo(whole(t.count).Value)
	size, ok := t.scatter(strings.TrimPrefix(name, withScatter))
	if !ok {
		return t.result(mean, nil), true
	}
	return t.result(mean, &number.Number{Value: size}), true
}

func whole(n int) number.Number { return number.Number{Value: number.FromInt(int64(n))} }

func (t *tally) result(value number.Decimal, uncertainty *number.Number) number.Number {
	return t.finish(number.Result(number.New(value, number.Marks{Error: uncertainty}), t.inputs))
}

// scatter returns the standard deviation of a sample, or the standard error of its mean.
func (t *tally) scatter(name string) (number.Decimal, bool) {
	if t.count < 2 {
		return number.Decimal{}, false
	}
	// In exact arithmetic the textbook formula loses nothing.
	count, sum := whole(t.count).Value, t.sum.Total()
	divisor := count.Mul(whole(t.count - 1).Value)
	if name == "sem" {
		divisor = divisor.Mul(count)
	}
	variance, _ := count.Mul(t.squares.Total()).Sub(sum.Mul(sum)).Quo(divisor)
	return variance.Sqrt(), true
}

var quarters = map[string]int{"q1": 1, "median": 2, "q3": 3}

// quantile interpolates between the two nearest values, as R's type 7 and NumPy do.
func (t *tally) quantile(quarter int) (number.Number, bool) {
	if !t.sorted {
		slices.SortFunc(t.values, number.Number.Cmp)
		t.sorted = true
	}
	place, beyond := (t.count-1)*quarter/4, (t.count-1)*quarter%4
	low, high := t.values[place], t.values[place+min(beyond, 1)]
	switch {
	case low.IsInfinite():
		return low, !high.IsInfinite() || low.Cmp(high) == 0
	case high.IsInfinite():
		return high, true
	}
	step := high.Value.Sub(low.Value).Mul(number.FromInt(int64(25 * beyond))).Shift(-2)
	return t.result(low.Value.Add(step), nil), true
}

// geometricMean is good to the digits that a float's logarithm is.
func (t *tally) geometricMean() number.Decimal {
	const figures = 13
	if t.hasZero {
		return number.Decimal{}
	}
	power, fraction := math.Modf(t.logs / float64(t.count))
	mantissa, _ := number.FromFloat(math.Pow(10, fraction), 64) // it is between 0.1 and 10
	return mantissa.Figures(figures).Shift(int(power)).Trim()
}

// sumOver returns the sum divided by n. The uncertainties add as independent ones do.
func (t *tally) sumOver(n number.Decimal) number.Number {
	value, _ := t.sum.Total().Quo(n)
	var m number.Marks
	if t.uncertain {
		size, _ := t.errors.Total().Sqrt().Quo(n)
		m.Error = &number.Number{Value: size}
	}
	return number.Result(number.New(value, m), t.inputs)
}

// finish gives a result the look of the cells.
func (t *tally) finish(n number.Number) number.Number {
	if n.IsInfinite() {
		return n
	}
	shown := n.Shown()
	// Cells that are written out have a result that is too, if its digits show in their places.
	writtenOut := !shown.Value.Sci || !t.inputs.Scientific && n.Value.Magnitude() >= -t.places-1
	if writtenOut && shown.Marks().Error == nil && t.places <= number.ExactDigits {
		places := t.places
		if n.Value.Places(places).Cmp(n.Value) != 0 {
			places++
		}
		n = n.ShownAs(n.Places(places))
	}
	return dressed(n, number.Marks{Currency: t.currency, Suffix: t.suffix, Grouped: t.grouped})
}
