package frame

import (
	"math"
	"sync/atomic"

	"github.com/texsnip/snip/units"
)

// A Measurement is one value with an uncertainty, wherever it is read: in a frame, in the
// next frame of the same table, or in a template. The zero value is a new one.
type Measurement struct {
	first atomic.Pointer[units.Quantity]
}

// Correlate takes a reading of the value, and returns it with the sources of uncertainty that
// the first reading had. In that way the value less itself is 0 ± 0. A nil Measurement changes nothing.
func (m *Measurement) Correlate(q units.Quantity) units.Quantity {
	if m == nil || q.Form() != units.Single {
		return q
	}
	if m.first.CompareAndSwap(nil, new(q.WithoutUnit())) {
		return q
	}
	first := *m.first.Load()
	// Readers may differ, as on whether the k of 1.2 ± 0.1k is a thousand. Each keeps its own then.
	if !isNear(first.Float64(), q.Float64()) || !isNear(first.Uncertainty(), q.Uncertainty()) {
		return q
	}
	return first.WithUnit(q.Unit())
}

// isNear allows for a result that was handed on with no more digits than a float has.
func isNear(a, b float64) bool { return math.Abs(a-b) <= 1e-12*math.Abs(a) }
