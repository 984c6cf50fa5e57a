package units

import (
	"errors"
	"fmt"
	"math/big"

	"github.com/texsnip/snip/internal/number"
)

// Fit gathers points for a straight line by least squares. The zero value is
// ready to use. It keeps exact sums, not the points, which count as independent.
// The uncertainties of x play no part.
type Fit struct {
	// Weighted weighs each point by the uncertainty of its y, and takes the line's
	// uncertainties from those. Else they come from the scatter about the line,
	// with n - 2 degrees of freedom. Set it before the first point.
	Weighted bool

	points              int
	xUnit, yUnit        Unit           // those of the first point
	w, x, y, xx, xy, yy number.Decimal // sums over the points, by weight
}

// Line is y = Slope × x + Intercept. The two are correlated, so what is
// computed from both has the right uncertainty.
type Line struct {
	Slope, Intercept Quantity
	R2               Quantity // the share of y's variance that the line explains, by weight; 1 if y has none
	Chi2             Quantity // of a weighted fit, with Points - 2 degrees of freedom; else 0
	Points           int
	Weighted         bool
}

// Add adds a point, which is converted to the units of the first.
func (f *Fit) Add(x, y Quantity) error {
	if f.points == 0 {
		f.xUnit, f.yUnit = x.unit, y.unit
	}
	x, err := coordinate(x, f.xUnit)
	if err != nil {
		return err
	}
	y, err = coordinate(y, f.yUnit)
	if err != nil {
		return err
	}
	w := number.FromInt(1)
	if f.Weighted {
		exact, err := y.weight()
		if err != nil {
			return err
		}
		w = decimal(exact)
	}
	dx, dy := decimal(x.rat()), decimal(y.rat())
	wx, wy := w.Mul(dx), w.Mul(dy)
	f.points++
	f.w, f.x, f.y = f.w.Add(w), f.x.Add(wx), f.y.Add(wy)
	f.xx, f.xy, f.yy = f.xx.Add(wx.Mul(dx)), f.xy.Add(wx.Mul(dy)), f.yy.Add(wy.Mul(dy))
	return nil
}

// coordinate returns q in the unit of its axis.
func coordinate(q Quantity, axis Unit) (Quantity, error) {
	if err := measured(q); err != nil {
		return q, err
	}
	return q.To(axis)
}

// weight returns one over the variance of q.
func (q Quantity) weight() (*big.Rat, error) {
	uncertainty := q.errors.total()
	if uncertainty.Sign() == 0 {
		return nil, fmt.Errorf("%s has no uncertainty to weigh it by", q)
	}
	return power(uncertainty, -2), nil
}

// Line returns the line that fits the points best.
func (f *Fit) Line() (Line, error) {
	switch {
	case f.Weighted && f.points < 2:
		return Line{}, fmt.Errorf("a line needs at least 2 points, not %d", f.points)
	case !f.Weighted && f.points < 3:
		return Line{}, fmt.Errorf("a line needs at least 3 points to tell its uncertainty from their scatter, not %d", f.points)
	}
	w := f.w.Rat()
	meanX, meanY := quo(f.x.Rat(), w), quo(f.y.Rat(), w)
	xx := sub(f.xx.Rat(), mul(meanX, f.x.Rat()))
	xy := sub(f.xy.Rat(), mul(meanX, f.y.Rat()))
	yy := sub(f.yy.Rat(), mul(meanY, f.y.Rat()))
	if xx.Sign() == 0 {
		return Line{}, fmt.Errorf("every x is %s, so the line has no slope", Quantity{value: meanX, unit: f.xUnit})
	}
	slope := quo(xy, xx)
	intercept := sub(meanY, mul(slope, meanX))
	residuals := sub(yy, mul(slope, xy))
	if f.isNoise(residuals) {
		residuals = new(big.Rat)
	}
	if f.isNoise(mul(slope, xy)) {
		slope = new(big.Rat)
	}
	if f.isNoise(mul(w, power(intercept, 2))) {
		intercept = new(big.Rat)
	}

	line := Line{R2: Quantity{value: integer(1)}, Points: f.points, Weighted: f.Weighted}
	if yy.Sign() > 0 {
		line.R2.value = mended(quo(sub(yy, residuals), yy))
	}
	variance := integer(1) // of a point whose weight is 1
	if f.Weighted {
		line.Chi2.value = mended(residuals)
	} else {
		variance = quo(residuals, integer(f.points-2))
	}
	// The line's tilt and its height at the mean of x are independent of each other.
	tilt := errorTerms{new(source): sqrt(quo(variance, xx))}
	height := errorTerms{new(source): sqrt(quo(variance, w))}
	var slopeErr, interceptErr error
	line.Slope, slopeErr = result(mended(slope), f.yUnit.difference().times(f.xUnit.difference().inverse()), tilt)
	line.Intercept, interceptErr = result(mended(intercept), f.yUnit, height.plus(tilt, neg(meanX)))
	return line, errors.Join(slopeErr, interceptErr)
}

// trustedDigits are those of a result that cutting off fractions such as 1/3 leaves alone.
const trustedDigits = number.Repeating - 10

// mended returns the short decimal that r would be if nothing had been cut off, or else r.
func mended(r *big.Rat) *big.Rat {
	if d := decimal(r).Figures(trustedDigits).Trim(); d.Len() <= trustedDigits/2 {
		return d.Rat()
	}
	return r
}

// isNoise reports a sum of squares that comes only of what was cut off.
func (f *Fit) isNoise(squares *big.Rat) bool {
	return squares.Cmp(f.yy.Shift(-2*trustedDigits).Rat()) <= 0
}
