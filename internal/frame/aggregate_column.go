package frame

import (
	"strings"

	"github.com/texsnip/snip/internal/number"
)

// statisticColumn returns one statistic of c for each of the tallies.
func (f Frame) statisticColumn(c *Column, r reader, tallies []tally, name string) *Column {
	if picksCell(name) {
		rows := make([]int, len(tallies))
		for i := range tallies {
			rows[i] = tallies[i].pickedRow(name)
		}
		return c.At(rows)
	}
	numbers := make([]*number.Number, len(tallies))
	for i := range tallies {
		n, ok := tallies[i].statistic(name)
		if ok {
			numbers[i] = &n
		} else if tallies[i].infinities != [2]bool{} {
			f.Warnf("%s: column %q has no %s here, as it holds infinities", f.Where(tallies[i].firstRow), c.Name, name)
		}
	}
	result := NumberColumn(c.Name, numbers)
	if name == "count" {
		result.Heading, result.Counts = plainHeading(c.title()), true
		return result
	}
	if r.kind == Time {
		return clockColumn(c, r, numbers)
	}
	showAlike(numbers, tallies)
	result.Heading, result.spread = c.Heading, isSpread(name)
	if r.kind == Quantity {
		result.Heading = c.Heading.WithUnit(r.unit)
	}
	return result
}

// clockColumn spells results as the times of c are.
func clockColumn(c *Column, r reader, numbers []*number.Number) *Column {
	texts := make([]string, len(numbers))
	for i, n := range numbers {
		if n == nil {
			continue
		}
		texts[i] = r.restate(*n, "").Text
		if size := n.Marks().Error; size != nil {
			texts[i] += " ± " + r.restate(*size, "").Text
		}
	}
	result := TextColumn(c.Name, texts)
	result.Heading, result.Role, result.asTyped, result.readers = c.Heading, c.Role, false, c.readers
	return result
}

// showAlike gives the results of a column the same places by default: those of
// the cells, and more if that makes them exact, up to about four figures. Of
// cells that have a machine's digits, a result keeps six.
func showAlike(numbers []*number.Number, tallies []tally) {
	const enough, ofMachine = 4, 6
	var typed, exact, figures int
	var largest number.Decimal
	var plain []*number.Number
	for i, n := range numbers {
		if n == nil || n.IsInfinite() || n.Marks().Error != nil || n.Shown().Value.Sci {
			continue
		}
		plain = append(plain, n)
		typed, figures = max(typed, tallies[i].places), max(figures, tallies[i].inputs.Figures)
		if !n.Value.IsZero() {
			exact = max(exact, -n.Value.Trim().Exp())
		}
		if n.Value.Abs().Cmp(largest) > 0 {
			largest = n.Value.Abs()
		}
	}
	places := max(typed, min(exact, max(typed+1, enough-1-largest.Magnitude())))
	if figures >= number.ExactDigits && typed > 0 {
		places = max(ofMachine-1-largest.Magnitude(), 0)
	}
	for _, n := range plain {
		own := places
		if !n.Value.IsZero() && n.Value.Places(places).IsZero() {
			own = 1 - n.Value.Magnitude() // or it would vanish
		}
		*n = n.ShownAs(n.Places(own))
	}
}

// title returns the name of a column without its unit.
func (c *Column) title() string {
	if c.Unit().IsZero() || c.Heading.Title == "" {
		return c.Name
	}
	return c.Heading.Title
}

// nameAsStatistic calls c acc.mean, if the measure acc has several statistics.
// Either way it answers to both names.
func (c *Column) nameAsStatistic(of *Column, statistic string, several bool) {
	full := of.title() + "." + statistic
	c.Name, c.Hidden, c.Spans = of.Name, false, of.Spans
	c.aliases = []string{full, of.title(), of.Name}
	if !several {
		if strings.HasPrefix(statistic, withScatter) {
			c.aliases = append(c.aliases, of.title()+".mean")
		}
		return
	}
	c.Name, c.Spans = full, nil
	if c.Unit().IsZero() {
		c.Heading = plainHeading(full)
	} else {
		c.Heading = c.Heading.retitled(full)
	}
}
