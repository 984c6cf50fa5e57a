package plot

import (
	"math"

	"github.com/texsnip/snip/internal/number"
)

// A probe is the value of a function at some share of the way along x.
type probe struct {
	point
	along, up float64 // as shares of the axes
}

// trace returns a path that looks like a function: it has points where that bends, and a gap at each pole or jump.
// It samples evenly and finely, and then drops the points that nobody would miss.
func trace(f func(number.Decimal) (number.Decimal, bool), x *scale, from, to number.Decimal, y scale) []point {
	const pieces = 4096 // finer than a printer
	probeAt := func(along float64) probe {
		at := x.between(from, to, along)
		value, ok := f(at)
		return probe{point{at: [2]number.Decimal{at, value}, gap: !ok}, along, y.height(value)}
	}
	var path []point
	var run []probe
	endRun := func() {
		if len(run) > 1 {
			path = appendRun(path, append(simplify(run), run[len(run)-1].point)...)
		}
		run = nil
	}
	for i := range pieces + 1 {
		next := probeAt(float64(i) / pieces)
		if next.gap {
			endRun()
			continue
		}
		if len(run) > 0 {
			if before, after, isJump := findJump(probeAt, run[len(run)-1], next); isJump {
				run = append(run, before)
				endRun()
				run = append(run, after)
			}
		}
		run = append(run, next)
	}
	endRun()
	return path
}

// findJump halves the way between two probes again and again. A slope flattens as it does, and a jump stays.
func findJump(probeAt func(float64) probe, before, after probe) (_, _ probe, isJump bool) {
	const visible, halvings = 0.02, 24
	for range halvings {
		if math.Abs(after.up-before.up) < visible {
			return before, after, false
		}
		switch middle := probeAt((before.along + after.along) / 2); {
		case middle.gap:
			return before, after, true
		case math.Abs(middle.up-before.up) > math.Abs(after.up-middle.up):
			after = middle
		default:
			before = middle
		}
	}
	return before, after, math.Abs(after.up-before.up) >= visible
}

// simplify returns the points that a path needs but for its last, as Douglas and Peucker do.
func simplify(run []probe) []point {
	const invisible = 0.0004 // a tenth of a point on a usual axis
	first, last := run[0], run[len(run)-1]
	across, up := last.along-first.along, last.up-first.up
	furthest, most := 0, invisible*math.Hypot(across, up)
	for i, p := range run {
		if away := math.Abs(across*(p.up-first.up) - up*(p.along-first.along)); away > most {
			furthest, most = i, away
		}
	}
	if furthest == 0 || furthest == len(run)-1 {
		return []point{first.point}
	}
	return append(simplify(run[:furthest+1]), simplify(run[furthest:])...)
}
