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
		if err := s.checkOnePerName(c, next, "a bar"); err != nil {
			return c, err
		}
		c.series = append(c.series, next.series)
	}
	if s.kind == "stacked" {
		return stacked(c)
	}
	return c, nil
}

// forest makes a mark on the line of each name. Those of several series stand one below the other.
func (s selection) forest(c chart, samples []sample) (chart, error) {
	closeness := 0.0 // of the marks of one name, if any has several
	taken := map[[2]int]bool{}
	for _, next := range samples {
		for _, p := range next.points {
			if line := [2]int{next.panel, place(p)}; !p.gap {
				closeness, taken[line] = pick(taken[line], 0.75, closeness), true
			}
		}
	}
	for _, next := range samples {
		next.form, next.points = marks, withoutGaps(next.points)
		if err := s.checkOnePerName(c, next, "a point"); err != nil {
			return c, err
		}
		shift := decimal(closeness * slotShift(next.look, c.looks))
		for i, p := range next.points {
			next.points[i].at[alongX] = p.at[alongX].Add(shift)
		}
		c.series = append(c.series, next.series)
	}
	return c, nil
}

func (s selection) checkOnePerName(c chart, of sample, what string) error {
	isTaken := make([]bool, len(c.scales[alongX].names))
	for i, p := range of.points {
		if isTaken[place(p)] {
			name := s.data.Columns[s.x].Text(of.rows[i])
			err := fmt.Errorf("%q has %s already, which this would hide; use group, where, aggregate, kind box or scatter, or a longer name from concat in compute", name, what)
			return s.data.CellError(s.x, of.rows[i], err)
		}
		isTaken[place(p)] = true
	}
	return nil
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
	byPanel := map[int]piles{}
	for i, s := range c.series {
		if byPanel[s.panel] == nil {
			byPanel[s.panel] = newPiles(names)
		}
		if s.hasErrors(alongY) {
			c.warnf("stacked bars do not show the errors of %s; kind bar does", s.title)
		}
		ends := make([]point, names)
		for at := range ends {
			ends[at] = pointAt(number.FromInt(int64(at)), number.Decimal{})
		}
		for _, p := range s.points {
			if top := byPanel[s.panel].of(p); !p.at[alongY].IsZero() {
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
