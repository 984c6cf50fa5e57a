package plot

import (
	"errors"
	"fmt"

	"github.com/texsnip/snip/internal/number"
)

// barChart makes bars that stand side by side, or on one another.
func (s selection) barChart(c chart, samples []sample) (chart, error) {
	for _, next := range samples {
		next.form, next.points = bars, withoutGaps(next.points)
		hasBar := make([]bool, len(c.scales[alongX].names))
		for i, p := range next.points {
			if hasBar[place(p)] {
				name := s.data.Columns[s.x].Text(next.rows[i])
				return c, s.data.CellError(s.x, next.rows[i], fmt.Errorf("%q has a bar already, which this would hide; use group, where, aggregate, or kind box or scatter", name))
			}
			hasBar[place(p)] = true
		}
		c.series = append(c.series, next.series)
	}
	if s.kind == "stacked" {
		return stacked(c)
	}
	return c, nil
}

// place returns which of the names along x a point has.
func place(p point) int {
	i, _ := p.at[alongX].Int()
	return i
}

// stacked gives each series a point for every name, as pgfplots needs. Its y is
// where the bar ends: those above zero and those below are piled up apart.
func stacked(c chart) (chart, error) {
	y := c.scales[alongY]
	leavesOutZero := y.low != nil && y.low.Sign() > 0 || y.high != nil && y.high.Sign() < 0
	if y.log || leavesOutZero {
		return c, errors.New("stacked bars are read by their length, so their axis must be linear and reach zero")
	}
	names := len(c.scales[alongX].names)
	piles := newPiles(names)
	for i, s := range c.series {
		if s.hasErrors(alongY) {
			c.warnf("stacked bars do not show the errors of %s; kind bar does", s.title)
		}
		ends := make([]point, names)
		for at := range ends {
			ends[at] = pointAt(number.FromInt(int64(at)), number.Decimal{})
		}
		for _, p := range s.points {
			if top := piles.of(p); !p.at[alongY].IsZero() {
				*top = top.Add(p.at[alongY])
				ends[place(p)].at[alongY] = *top
			}
		}
		c.series[i].form, c.series[i].points = stack, ends
	}
	return c, nil
}

// piles holds for each name how far its bars reach, upwards and downwards.
type piles [][2]number.Decimal

func newPiles(names int) piles { return make(piles, names) }

func (all piles) of(p point) *number.Decimal {
	return &all[place(p)][pick(p.at[alongY].Sign() < 0, 1, 0)]
}

// lengths turns the ends of the next layer of bars back into their lengths.
func (all piles) lengths(ends []point) []point {
	points := make([]point, len(ends))
	for i, p := range ends {
		points[i] = p
		if top := all.of(p); !p.at[alongY].IsZero() {
			points[i].at[alongY], *top = p.at[alongY].Sub(*top), p.at[alongY]
		}
	}
	return points
}
