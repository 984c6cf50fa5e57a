package numfmt

import "github.com/texsnip/snip/internal/number"

// General returns what Excel shows of x under the format General, in a column
// that is wide enough: eleven characters at most, as in 0.666666667. But a whole
// number keeps its digits beyond those, since it is mostly a count or a code.
func General(x number.Decimal) string {
	const (
		places   = 9  // after one whole digit and the point
		figures  = 6  // before an exponent: 1.23457E-05
		smallest = -4 // the magnitude below which an exponent is preferred to rounding
	)
	x = x.Trim()
	if x.Extreme() || x.Magnitude() < smallest && -x.Exp() > places {
		x = x.Figures(figures).Trim()
		x.Sci = true
		return x.String()
	}
	if room := max(0, places-max(0, x.Magnitude())); -x.Exp() > room {
		x = x.Places(room).Trim()
	}
	return x.String()
}
