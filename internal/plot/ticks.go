package plot

import (
	"math"
	"strconv"
	"strings"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/internal/tex/numbers"
)

type tick struct {
	at    number.Decimal
	label funcs.TeX
}

// ruler is the room that the ticks of an axis have.
type ruler struct {
	setting  Setting
	length   float64
	across   bool // it is horizontal, so the width of the labels counts
	enlarged bool // pgfplots will add a tenth at each end
}

func (s Setting) width(tex funcs.TeX) float64 { return s.Face.MeasureTeX(string(tex)).Line * s.Em }

func (r ruler) widest(ticks []tick) float64 {
	widest := 0.0
	for _, t := range ticks {
		for part := range strings.SplitSeq(string(t.label), lineBreak) {
			signs := strings.Count(part, `\times`) + strings.Count(part, "{-") // which are wider in maths
			widest = max(widest, r.setting.width(funcs.TeX(part))+0.4*r.setting.Em*float64(signs))
		}
	}
	return widest
}

const lineBreak = `\\`

// most returns how many steps the axis has room for, with such labels.
func (r ruler) most(ticks []tick) float64 {
	pitch := 2.2 * r.setting.Em
	if r.across {
		const short = 12 // em, on which ticks have to stand closer
		pitch = max(pick(r.length < short*r.setting.Em, 2, 3.0)*r.setting.Em, r.widest(ticks)+r.setting.Em)
	}
	return min(max(r.length/pitch, 2), 12)
}

// ends returns those of the axis as it is drawn.
func (r ruler) ends(s scale) (low, high number.Decimal) {
	return s.widened(pick(r.enlarged, 0.1, 0))
}

// suitsPgfplots reports a scale whose ticks pgfplots places and prints well by itself.
func (s scale) suitsPgfplots() bool {
	const fewestWhole = 20 // below this span, it may put ticks between whole numbers
	if s.log || s.times != nil || !s.offset.IsZero() || s.size() > 3 {
		return false
	}
	return s.span().Cmp(number.FromInt(pick[int64](s.isWhole(), fewestWhole, 1))) >= 0
}

func (s scale) isWhole() bool { return !s.fractional || s.counted }

// ticks returns those of numbers or times, and what was taken from them to keep their labels short.
func (r ruler) ticks(s scale) (ticks []tick, taken number.Decimal) {
	switch {
	case s.times != nil:
		return r.timeTicks(s), taken
	case s.log:
		return r.logTicks(s), taken
	}
	return r.linearTicks(s)
}

func (r ruler) linearTicks(s scale) (ticks []tick, taken number.Decimal) {
	const mostDigits = 7
	low, high := r.ends(s)
	span := high.Sub(low)
	for most := max(r.most(nil), 5); ; most-- {
		step := roundStep(span, most)
		if s.isWhole() && step.Cmp(one) < 0 && span.Cmp(one) >= 0 {
			step = one
		}
		offset := pick(s.size()-step.Magnitude() >= mostDigits, s.offset, number.Decimal{})
		size := pick(offset.IsZero(), s.size(), span.Magnitude())
		const tenBillion = 10 // below which people write numbers out
		isScientific := size >= tenBillion && size-step.Magnitude() < 4 || size < -4
		var next []tick
		for at := floorTo(low, step); at.Cmp(high) <= 0; at = at.Add(step) {
			if at.Cmp(low) >= 0 {
				shown := at.Sub(offset).Places(-step.Magnitude())
				next = append(next, tick{at, r.numberLabel(shown, isScientific, size)})
			}
		}
		if len(next) < 2 && len(ticks) > 0 { // one tick gives no scale
			return outermost(ticks), taken
		}
		ticks, taken = next, offset
		if ratio(span, step) <= r.most(ticks) || most < 4 {
			return ticks, taken
		}
	}
}

func outermost(ticks []tick) []tick {
	if len(ticks) < 3 {
		return ticks
	}
	return []tick{ticks[0], ticks[len(ticks)-1]}
}

// numberLabel groups the digits of d if the largest number of the axis, of the given size, needs that.
func (r ruler) numberLabel(d number.Decimal, isScientific bool, size int) funcs.TeX {
	format := r.setting.Numbers
	if size < 4 {
		format = format.Ungrouped()
	}
	d.Sci = isScientific
	switch {
	case d.IsZero():
		return "$0$"
	case isScientific:
		d = d.Trim()
	}
	return funcs.TeX("$" + format.Decimal(d) + "$")
}

// logTicks returns 1, 2, 5 and so on where there is room, or else powers of ten.
// Within less than a decade they are those of a linear scale.
func (r ruler) logTicks(s scale) []tick {
	low, high := r.ends(s)
	isScientific := low.Magnitude() < -4 || high.Magnitude() > 4
	series := func(digits []int64, stride int) []tick {
		var ticks []tick
		first := stride * int(math.Floor(float64(low.Magnitude())/float64(stride)))
		for power := first; power <= high.Magnitude(); power += stride {
			for _, digit := range digits {
				at := number.FromInt(digit).Shift(power)
				label := r.numberLabel(at, isScientific, power)
				if isScientific && digit == 1 {
					label = funcs.TeX("$10^{" + strconv.Itoa(power) + "}$")
				}
				if at.Cmp(low) >= 0 && at.Cmp(high) <= 0 {
					ticks = append(ticks, tick{at, label})
				}
			}
		}
		return ticks
	}
	decades := log10(high) - log10(low)
	if decades < 4 {
		ticks := series([]int64{1, 2, 5}, 1)
		if len(ticks) < 3 {
			ticks, _ = r.linearTicks(s)
			return ticks
		}
		if 3*decades <= 1.4*r.most(ticks) || decades < 2 {
			return ticks
		}
	}
	most := r.most(series([]int64{1}, max(int(decades/4), 1)))
	stride, _ := roundStep(decimal(decades), most).Int()
	for stride > 1 && len(series([]int64{1}, stride)) < 2 { // one tick gives no scale
		stride = stride * 2 / 3
	}
	return series([]int64{1}, max(stride, 1))
}

// offsetLabel says what was taken from the numbers of an axis.
func offsetLabel(taken number.Decimal, f numbers.Format) funcs.TeX {
	if taken.IsZero() {
		return ""
	}
	size := taken.Abs()
	size.Sci = size.Extreme()
	return funcs.TeX(` \ensuremath{` + pick(taken.Neg, "+", "-") + "} " + f.From(5, size.Fixed()).Decimal(size))
}

// precision returns the key that gives the ticks of pgfplots places enough to differ, if the usual two are not.
func (s scale) precision(axis string) funcs.TeX {
	span, size := s.span(), s.size()
	if !s.offset.IsZero() {
		size = span.Magnitude()
	}
	places := 1 - span.Magnitude()
	if size < -1 || size > 3 { // pgfplots takes the power of ten out
		places += size
	}
	if s.log || places <= 2 {
		return ""
	}
	return funcs.TeX(axis + "ticklabel style={/pgf/number format/precision=" + strconv.Itoa(places) + "}")
}
