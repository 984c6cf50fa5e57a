package amount

import (
	"github.com/texsnip/snip/internal/limit"
	"github.com/texsnip/snip/internal/number"
)

// fraction is a quotient that has not been worked out, so that 1/3*3 is 1. It is
// never cancelled down, which would cost more than all else. The zero value is 0.
type fraction struct {
	Dividend number.Decimal
	Divisor  number.Decimal // a whole number above zero, or zero for none
}

func whole(n int) fraction { return fraction{Dividend: number.FromInt(int64(n))} }

// times is d × divisor, for a divisor that may be absent.
func times(d, divisor number.Decimal) number.Decimal {
	if divisor.IsZero() {
		return d
	}
	return d.Mul(divisor)
}

func (f fraction) add(g fraction) fraction {
	if f.Divisor.Cmp(g.Divisor) == 0 {
		return fraction{f.Dividend.Add(g.Dividend), f.Divisor}
	}
	sum := times(f.Dividend, g.Divisor).Add(times(g.Dividend, f.Divisor))
	return fraction{sum, commonDivisor(f, g)}
}

func (f fraction) multiply(g fraction) fraction {
	return fraction{f.Dividend.Mul(g.Dividend), commonDivisor(f, g)}
}

func commonDivisor(f, g fraction) number.Decimal {
	if f.Divisor.IsZero() {
		return g.Divisor
	}
	return times(f.Divisor, g.Divisor)
}

func (f fraction) negate() fraction { return fraction{f.Dividend.Negate(), f.Divisor} }

// invert returns 1/f, where f is not zero. The sign and the power of ten move to the dividend.
func (f fraction) invert() fraction {
	exp := f.Dividend.Exp()
	sign := number.FromInt(int64(f.Dividend.Sign()))
	inverse := fraction{times(sign, f.Divisor).Shift(-exp), f.Dividend.Abs().Shift(-exp)}
	if inverse.Divisor.Cmp(number.FromInt(1)) == 0 {
		inverse.Divisor = number.Decimal{}
	}
	return inverse
}

// decimal returns f, and reports whether that is exact. If not, it is cut off
// after at least the given figures.
func (f fraction) decimal(figures int) (d number.Decimal, exact bool) {
	if f.Divisor.IsZero() {
		return f.Dividend, true
	}
	d, exact = f.Dividend.QuoTo(f.Divisor, figures)
	switch {
	case f.Dividend.IsZero():
		return number.Decimal{}, true
	case exact:
		return d.Trim(), true
	}
	return d, false
}

// full returns f with more places than anyone may ask for.
func (f fraction) full() number.Decimal {
	d, _ := f.decimal(number.Repeating + max(f.Dividend.Magnitude()-f.Divisor.Magnitude(), 0))
	return d
}

// isSmall reports quickly that f is far from every limit.
func (f fraction) isSmall() bool {
	exp := f.Dividend.Exp()
	return f.Dividend.FitsWord() && f.Divisor.FitsWord() && max(exp, -exp) < limit.Exponent/2
}

// bounded keeps a long chain of operations from growing f without end, and
// reports whether it is still exact.
func (f fraction) bounded() (short fraction, exact bool, err error) {
	const mostFigures = limit.Digits / 2
	exact = true
	if f.Divisor.Len() > mostFigures || !f.Divisor.IsZero() && f.Dividend.Check() != nil {
		f, exact = fraction{Dividend: f.full()}, false
	}
	d := f.Dividend
	if d.Len() > mostFigures && d.Exp() < 0 {
		f.Dividend, exact = d.Figures(mostFigures), false
	}
	if d.IsZero() {
		return fraction{}, exact, nil
	}
	return f, exact, f.Dividend.Check()
}

// mended takes a number that was cut off for the short one that it all but is,
// if there is one: three times 0.333…, from an earlier computation, is 1.
func mended(d number.Decimal) number.Decimal {
	const trusted = number.Repeating - 10
	if d.Len() <= trusted {
		return d
	}
	if short := d.Figures(trusted).Trim(); short.Len() <= trusted/2 {
		return short
	}
	return d
}
