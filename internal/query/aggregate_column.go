package query

import (
	"github.com/texsnip/snip/internal/amount"
	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/units"
)

// column returns one statistic for each of the tallies.
func (t *tallier) column(name string) (*frame.Column, error) {
	c := t.source
	if picksCell(name) {
		rows := make([]int, len(t.tallies))
		for i := range rows {
			rows[i] = t.tallies[i].pickedRow(name)
		}
		return c.At(rows), nil
	}
	numbers := make([]*number.Number, len(t.tallies))
	sources := map[int]units.Quantity{}
	for i := range t.tallies {
		n, v, err := t.statistic(&t.tallies[i], name)
		if err != nil {
			return nil, err
		}
		numbers[i] = n
		if q, ok := v.Sources(); ok {
			sources[i] = q
		}
	}
	result := frame.NewColumn(c.Name, frame.Numbers{ByRow: numbers, Of: func(row int) (units.Quantity, bool) {
		q, ok := sources[row]
		return q, ok
	}})
	switch {
	case amount.FindStatistic(name).IsCount:
		result.Heading, result.Counts = frame.PlainHeading(c.Title()), true
		return result, nil
	case t.reader.Kind == frame.Time:
		return clockColumn(c, t.reader, numbers), nil
	case t.reader.Kind == frame.Quantity:
		result.Heading = c.Heading.WithUnit(t.reader.Unit)
	default:
		result.Heading = c.Heading
		tellBareResults(t.frame, t.option, c)
	}
	amount.ShowAlike(numbers, func(i int) *amount.Cells { return &t.tallies[i].cells })
	result.Spread = c.Spread || amount.FindStatistic(name).IsSpread
	if isRatio(c) && name != "sum" { // whoever has asked for that may want the sum of the sums
		result.Total = noTotal
	}
	result.IsQuantile = amount.FindStatistic(name).Ordered
	return result, nil
}

// clockColumn spells results as the times of c are.
func clockColumn(c *frame.Column, r frame.Reader, numbers []*number.Number) *frame.Column {
	texts := make([]string, len(numbers))
	for i, n := range numbers {
		if n == nil {
			continue
		}
		texts[i] = r.Restate(*n, "").Text
		if size := n.Marks().Error; size != nil {
			texts[i] += " ± " + r.Restate(*size, "").Text
		}
	}
	return frame.TextColumn(c.Name, texts).ReadLike(c)
}

// nameAsStatistic calls c acc.mean, if the measure acc has several statistics.
// Either way it answers to both names.
func nameAsStatistic(c *frame.Column, of *frame.Column, statistic string, several bool) {
	full := of.Title() + "." + statistic
	c.Name, c.Hidden, c.Spans = of.Name, false, of.Spans
	c.Aliases = []string{full, of.Title(), of.Name}
	if !several {
		if amount.FindStatistic(statistic).Scatter != "" {
			c.Aliases = append(c.Aliases, of.Title()+".mean")
		}
		return
	}
	c.Name, c.Spans = full, nil
	if c.Unit().IsZero() {
		c.Heading = frame.PlainHeading(full)
	} else {
		c.Heading = c.Heading.Retitled(full)
	}
}
