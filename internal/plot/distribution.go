package plot

import (
	"errors"
	"math"
	"slices"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/internal/query"
)

const mostBins = 200

// histogram counts the samples in the same bins, whose edges are round numbers.
// A bin holds its lower edge, and the last one also its upper.
func histogram(c chart, samples []sample, asked int) (chart, error) {
	values := scale{low: c.scales[alongX].low, high: c.scales[alongX].high}
	longest := 0
	for i, next := range samples {
		next.points = slices.DeleteFunc(next.points, func(p point) bool { return p.gap || !values.admits(p.at[alongY]) })
		for _, p := range next.points {
			values.include(p.at[alongY])
		}
		samples[i], longest = next, max(longest, len(next.points))
	}
	if longest == 0 {
		return c, errors.New("x-range: no value lies within it")
	}
	edges := binEdges(values, asked, longest)
	for _, next := range samples {
		counts := make([]int64, len(edges))
		for _, p := range next.points {
			bin, onEdge := slices.BinarySearchFunc(edges, p.at[alongY], number.Decimal.Cmp)
			counts[min(pick(onEdge, bin, bin-1), len(edges)-2)]++
		}
		next.form, next.points = bins, nil
		for i, edge := range edges {
			next.points = append(next.points, pointAt(edge, number.FromInt(counts[i])))
		}
		c.series = append(c.series, next.series)
	}
	c.scales[alongX].counted = !values.fractional
	return c, nil
}

// binEdges returns those of about as many bins as were asked for, or as Rice's rule gives.
func binEdges(values scale, asked, count int) []number.Decimal {
	const most = 60
	if asked == 0 {
		asked = min(int(math.Ceil(2*math.Cbrt(float64(count)))), most)
	}
	width := one.Shift(min(values.least.Magnitude(), 0))
	if !values.span().IsZero() {
		const slack = 1.5 // as the width is rounded up
		width = roundStep(values.span(), slack*float64(asked))
	}
	edge := floorTo(values.least, width)
	if !values.fractional && width.Cmp(one) <= 0 { // each whole number gets a bar of its own
		width, edge = one, values.least.Sub(decimal(0.5))
	}
	edges := []number.Decimal{edge}
	for len(edges) < 2 || edge.Cmp(values.most) < 0 {
		edge = edge.Add(width)
		edges = append(edges, edge)
	}
	return edges
}

// boxPlot makes a box of each sample at each name. Without names, each column is one.
func (s selection) boxPlot(c chart, samples []sample) (chart, error) {
	for _, next := range samples {
		points := withoutGaps(next.points)
		rows := make([][]int, max(len(c.scales[alongX].names), 1))
		values := make([][]number.Decimal, len(rows))
		for j, p := range points {
			rows[place(p)] = append(rows[place(p)], next.rows[j])
			values[place(p)] = append(values[place(p)], p.at[alongY])
		}
		shift, width := slotShift(next.look, c.looks), slotWidth/float64(c.looks)
		if s.x < 0 {
			rows, values, shift, width = rows[:1], values[:1], float64(next.look), slotWidth
			next.name, next.look = "", 0
		}
		quartiles, err := query.Describe(s.data, "box", next.column, []string{"q1", "median", "q3"}, rows)
		if err != nil {
			return c, err
		}
		var outlines, strokes, outliers []point
		for at := range values {
			if len(values[at]) == 0 {
				continue
			}
			quartile := func(name string) number.Decimal {
				n, _ := quartiles[name].Number(at) // it has values
				return n.Value
			}
			b := box{middle: float64(at) + shift, width: 0.8 * width, q1: quartile("q1"), median: quartile("median"), q3: quartile("q3")}
			low, high, beyond := b.whiskers(values[at])
			outlines = appendRun(outlines, b.outline()...)
			strokes = appendRun(strokes, b.strokes(low, high)...)
			outliers = append(outliers, beyond...)
		}
		next.form, next.points = boxes, outlines
		c.series = append(c.series, next.series, next.beside(whiskers, strokes))
		if len(outliers) > 0 {
			c.series = append(c.series, next.beside(marks, outliers))
		}
	}
	if s.x >= 0 {
		return c, nil
	}
	c.scales[alongX].names = make([]funcs.TeX, c.looks)
	c.looks = 1
	for _, next := range samples {
		name, err := s.columnName(next.column)
		if err != nil {
			return c, err
		}
		c.scales[alongX].names[next.look] = name
	}
	return c, nil
}

type box struct {
	middle, width  float64
	q1, median, q3 number.Decimal
}

// at returns a point that is some share of the width from the middle.
func (b box) at(share float64, y number.Decimal) point {
	return pointAt(decimal(math.Round(1000*(b.middle+share*b.width))/1000), y)
}

// whiskers returns the furthest values within one and a half boxes of the box, as
// Tukey has it, and those beyond.
func (b box) whiskers(values []number.Decimal) (low, high number.Decimal, outliers []point) {
	reach := b.q3.Sub(b.q1).Mul(decimal(1.5))
	within := scale{low: new(b.q1.Sub(reach)), high: new(b.q3.Add(reach))}
	within.include(b.q1)
	within.include(b.q3)
	middle := b.at(0, b.median)
	for _, v := range values {
		if within.admits(v) {
			within.include(v)
		} else {
			outliers = append(outliers, middle.moved(alongY, v))
		}
	}
	return within.least, within.most, outliers
}

func (b box) outline() []point {
	return []point{b.at(-0.5, b.q1), b.at(0.5, b.q1), b.at(0.5, b.q3), b.at(-0.5, b.q3), b.at(-0.5, b.q1)}
}

// strokes returns the median, and each whisker with its cap.
func (b box) strokes(low, high number.Decimal) []point {
	path := []point{b.at(-0.5, b.median), b.at(0.5, b.median)}
	path = appendRun(path, b.at(0, b.q1), b.at(0, low), b.at(-0.25, low), b.at(0.25, low))
	return appendRun(path, b.at(0, b.q3), b.at(0, high), b.at(-0.25, high), b.at(0.25, high))
}
