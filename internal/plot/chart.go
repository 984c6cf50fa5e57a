package plot

import (
	"slices"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/number"
)

// The axes, as indices.
const (
	alongX = iota
	alongY
)

var axisNames = [2]string{"x", "y"}

// chart is what is to be drawn, in the numbers of the data.
type chart struct {
	scales    [2]scale
	series    []series
	functions []function  // which become series once the scales are known
	panels    []funcs.TeX // their titles; nil for one plot
	looks     int         // how many the series of the data have, over all panels

	horizontal bool // y runs across the page
	mayTurn    bool // it may do so, if the names read better that way
	limited    bool // the limits are written out, and what is beyond them is cut off
	ownKeys    ownKeys
	warnf      func(format string, args ...any)
}

// form is the way that a series is drawn.
type form uint8

const (
	line form = iota
	marks
	bars
	stack
	bins
	boxes
	whiskers
	band
	trend
	curve // a function that the author has given
	stubs // the parts of error bars that pgfplots cannot draw
)

// joinsPoints reports a form that is a path through its points.
func (f form) joinsPoints() bool { return f == line || f >= boxes }

// isDrawn reports a form whose points are computed, and no values of the data.
func (f form) isDrawn() bool { return f == trend || f == curve }

func (f form) risesFromZero() bool { return f == bars || f == stack || f == bins }

type series struct {
	form    form
	points  []point
	name    funcs.TeX // in the legend
	title   string    // in messages
	look    int       // its place in the palette
	panel   int
	labels  []pointLabel
	stepped bool // its line keeps each y until the next x
	shaded  bool // its errors along y are a band
	extra   bool // it belongs to another series, and has no place in the legend
}

// beside returns an extra series in the colour of s.
func (s series) beside(f form, points []point) series {
	return series{form: f, points: points, title: s.title, look: s.look, panel: s.panel, extra: true}
}

func (s series) hasErrors(axis int) bool {
	return slices.ContainsFunc(s.points, func(p point) bool { return p.spread(axis).given })
}

func (s series) isEmpty() bool {
	return !slices.ContainsFunc(s.points, func(p point) bool { return !p.gap })
}

type point struct {
	at     [2]number.Decimal
	errors *[2]spread // nil if it has none; shared, so never changed
	gap    bool       // it has no y, and breaks the line
}

func pointAt(x, y number.Decimal) point { return point{at: [2]number.Decimal{x, y}} }

// spread is the uncertainty of a point along one axis.
type spread struct {
	down, up number.Decimal
	given    bool
}

func (p point) spread(axis int) spread {
	if p.errors == nil {
		return spread{}
	}
	return p.errors[axis]
}

func (p point) withSpread(axis int, s spread) point {
	errors := [2]spread{p.spread(alongX), p.spread(alongY)}
	errors[axis] = s
	p.errors = &errors
	return p
}

// ends returns those of the error bar along an axis.
func (p point) ends(axis int) (low, high number.Decimal) {
	s := p.spread(axis)
	return p.at[axis].Sub(s.down), p.at[axis].Add(s.up)
}

// moved returns p at another place along one axis, without its errors.
func (p point) moved(axis int, to number.Decimal) point {
	p.at[axis], p.errors = to, nil
	return p
}

// runs splits points at their gaps.
func runs(points []point) [][]point {
	var all [][]point
	start := 0
	for i := 0; i <= len(points); i++ {
		if i < len(points) && !points[i].gap {
			continue
		}
		if i > start {
			all = append(all, points[start:i])
		}
		start = i + 1
	}
	return all
}

// appendRun adds a piece to a path, after a gap.
func appendRun(path []point, run ...point) []point {
	if len(path) > 0 && len(run) > 0 {
		path = append(path, point{at: run[0].at, gap: true})
	}
	return append(path, run...)
}

// isData reports a series that shows a sample, and is no addition to one.
func (s series) isData() bool { return !s.extra && !s.form.isDrawn() }

func (c chart) has(f form) bool {
	return slices.ContainsFunc(c.series, func(s series) bool { return s.form == f })
}

// slotWidth is the share of the room between two names that their bars or boxes take.
const slotWidth = 0.8

// slotShift returns how far the middle of the i-th of n bars is from their name.
func slotShift(i, n int) float64 { return slotWidth * (float64(i) - float64(n-1)/2) / float64(n) }
