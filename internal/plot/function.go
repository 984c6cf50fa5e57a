package plot

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/internal/query"
)

// A function is a trend, a curve or a line of reference, before the scales say where it is to be drawn.
type function struct {
	series
	at        func(x number.Decimal) (y number.Decimal, ok bool) // nil for a line of reference
	low, high *number.Decimal                                    // of x; nil for the end of the data

	axis  int // on which a line of reference has its value
	value number.Decimal
}

func ofFloats(f func(float64) float64) func(number.Decimal) (number.Decimal, bool) {
	return func(x number.Decimal) (number.Decimal, bool) {
		y := f(x.Float64())
		if math.IsNaN(y) || math.IsInf(y, 0) {
			return number.Decimal{}, false
		}
		return decimal(y), true
	}
}

// withAxisNames lets an expression call the columns of the axes x and y, unless the data has columns of those names.
func withAxisNames(data frame.Frame, x, y int) frame.Frame {
	for axis, col := range [2]int{x, y} {
		if name := axisNames[axis]; col >= 0 && !data.Has(name) {
			data = data.Change(col, func(c *frame.Column) { c.Aliases = append(slices.Clip(c.Aliases), name) })
		}
	}
	return data
}

// CutCurve splits [LABEL=]EXPRESSION at its last sign that is outside brackets and no part of a comparison.
func CutCurve(text string) (label, expression string) {
	depth := 0
	for i, c := range slices.Backward([]byte(text)) {
		switch {
		case c == ')':
			depth++
		case c == '(':
			depth--
		case c == '=' && depth == 0 && i > 0 && !strings.ContainsRune("<>!=", rune(text[i-1])):
			return strings.TrimSpace(text[:i]), strings.TrimSpace(text[i+1:])
		}
	}
	return "", strings.TrimSpace(text)
}

// givenCurves reads the option curve.
func (s selection) givenCurves() (all []function, _ error) {
	for i, text := range s.options.Curves {
		f, err := s.givenCurve(text)
		if err != nil {
			return nil, err
		}
		f.form, f.look, f.title = curve, i, fmt.Sprintf("the curve %.60q", text)
		f.name = pick(s.options.Legend == "none", "", f.name)
		all = append(all, f)
	}
	return all, nil
}

func (s selection) givenCurve(text string) (f function, err error) {
	x, y := s.x, s.data.Columns[s.ys[0]]
	if s.kind == "histogram" {
		x, y = s.ys[0], frame.TextColumn("Count", nil)
	}
	data := withAxisNames(s.data, x, s.ys[0])
	label, expression := CutCurve(text)
	names := func(col int, name string) bool { return col >= 0 && data.Has(name) && data.Find(name) == col }
	isUpright := names(x, label) && !s.named
	if own, column := CutCurve(label); own != "" && names(x, column) && !s.named { // Dam=x=150
		isUpright, f.name = true, s.labelTeX("", own)
	} else if !isUpright && !names(s.ys[0], label) {
		f.name = s.labelTeX("", label)
	}
	f.axis = pick(isUpright, alongX, alongY)
	if times := s.times[pick(isUpright, x, s.ys[0])]; times != nil {
		if f.value, err = times.Read(expression); err != nil {
			return f, fmt.Errorf("curve: %w", err)
		}
		return f, nil
	}
	over := pick(s.named || s.times[x] != nil || isUpright, -1, x)
	if isUpright {
		y = s.data.Columns[x]
	}
	at, isFlat, err := query.NewCurve(data, "curve", expression, over, y)
	if err != nil {
		return f, err
	}
	if !isFlat {
		f.at, f.name = ofFloats(at), cmp.Or(f.name, funcs.Escape(expression))
		return f, nil
	}
	var ok bool
	if f.value, ok = ofFloats(at)(number.Decimal{}); !ok {
		return f, fmt.Errorf("curve: %.60q has no value", expression)
	}
	if axis := axisNames[f.axis]; strings.Contains(s.options.Log, axis) && f.value.Sign() <= 0 {
		return f, errors.New("curve: a logarithmic axis has only numbers above zero")
	}
	return f, nil
}

// drawFunctions makes series of those that have a course of their own, and widens the scales for all.
func drawFunctions(c chart) chart {
	x, y := &c.scales[alongX], &c.scales[alongY]
	data := c.scales // as the data alone has made them
	for _, f := range c.functions {
		if f.at == nil {
			c.limited = true
			if c.scales[f.axis].admits(f.value) {
				c.scales[f.axis].reach(f.value)
			}
			continue
		}
		from, to := data[alongX].within(f.low, f.high)
		if from.Cmp(to) >= 0 {
			c.warnf("the plot leaves out %s, which has no stretch of x to run over", f.title)
			continue
		}
		view := data[alongY].view()
		f.points = trace(f.at, x, from, to, view)
		x.reach(from)
		x.reach(to)
		// The axis grows for a function, but not without end, as it would at a pole.
		isNear := func(p point) bool { return !p.gap && math.Abs(view.height(p.at[alongY])-0.5) <= 1.5 }
		isAllFar := !slices.ContainsFunc(f.points, isNear)
		for _, p := range f.points {
			if !p.gap && y.canPlace(p.at[alongY]) && (isNear(p) || isAllFar) {
				y.reach(p.at[alongY])
			} else {
				c.limited = c.limited || !p.gap
			}
		}
		c.addEverywhere(f.series)
	}
	return c
}

// drawReferences adds the lines of reference, from one end of an axis to the other.
func drawReferences(c chart) chart {
	for _, f := range c.functions {
		if f.at != nil {
			continue
		}
		along := 1 - f.axis
		start := pointAt(f.value, f.value)
		f.points = []point{start.moved(along, c.scales[along].least), start.moved(along, c.scales[along].most)}
		if !c.scales[f.axis].admits(f.value) {
			c.warnf("the plot leaves out %s, which lies outside its ranges", f.title)
			continue
		}
		c.addEverywhere(f.series)
	}
	return c
}

// addEverywhere adds a curve to each panel, and a trend to its own.
func (c *chart) addEverywhere(s series) {
	c.series = append(c.series, s)
	for s.panel = 1; s.form == curve && s.panel < len(c.panels); s.panel++ {
		c.series = append(c.series, s)
	}
}

// within returns the stretch between two ends that may be nil, as far as the author's limits let it be seen.
func (s scale) within(low, high *number.Decimal) (from, to number.Decimal) {
	from, to = *cmp.Or(low, s.low, &s.least), *cmp.Or(high, s.high, &s.most)
	if s.side(from) < 0 {
		from = *s.low
	}
	if s.side(to) > 0 {
		to = *s.high
	}
	return from, to
}

// view returns the scale from the author's limits, or else from the ends of the data. It has a length.
func (s scale) view() scale {
	s.least, s.most = s.within(nil, nil)
	if s.least.Cmp(s.most) >= 0 {
		s.most = s.least
		s.least, s.most = s.withMargins()
	}
	return s
}

// height returns how far up a scale a number is, as a share of it. Numbers far outside are all alike.
func (s scale) height(d number.Decimal) float64 {
	const far = 10
	if !s.canPlace(d) {
		return -far
	}
	return min(max(s.share(s.least, s.most, d), -far), far)
}
