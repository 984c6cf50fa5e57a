package plot

import (
	"math"

	"github.com/texsnip/snip/internal/number"
)

// Coordinates are exact decimals, since data may be larger than a float, or differ
// only in digits that a float lacks. Floats serve for shares of a length.

var one = number.FromInt(1)

// decimal takes a finite float, and drops the noise in its last digits.
func decimal(f float64) number.Decimal {
	const figures = 12
	d, _ := number.FromFloat(f, 64)
	d.Sci = false
	if d.Len() > figures {
		return d.Figures(figures).Trim()
	}
	return d
}

// split returns d as a float times a power of ten.
func split(d number.Decimal) (digits float64, power int) {
	if d.Len() > number.ExactDigits {
		d = d.Figures(number.ExactDigits)
	}
	return d.Shift(-d.Exp()).Float64(), d.Exp()
}

func log10(d number.Decimal) float64 {
	digits, power := split(d)
	return math.Log10(digits) + float64(power)
}

func pow10(f float64) number.Decimal {
	whole := math.Floor(f)
	return decimal(math.Pow(10, f-whole)).Shift(int(whole))
}

// ratio returns a/b, which is 0 if either is.
func ratio(a, b number.Decimal) float64 {
	if a.IsZero() || b.IsZero() {
		return 0
	}
	above, powerAbove := split(a)
	below, powerBelow := split(b)
	return above / below * math.Pow10(powerAbove-powerBelow)
}

// floorTo returns the last multiple of step that is not above d.
func floorTo(d, step number.Decimal) number.Decimal {
	count, _ := d.QuoTo(step, max(d.Magnitude()-step.Magnitude(), 0)+3)
	multiple := count.Places(0).Mul(step)
	if multiple.Cmp(d) > 0 {
		return multiple.Sub(step)
	}
	return multiple
}

// roundStep returns the least of 1, 2, 5, 10 and so on that covers span in at most so many steps.
func roundStep(span number.Decimal, most float64) number.Decimal {
	for power := span.Magnitude() - 3; ; power++ {
		for _, digit := range []int64{1, 2, 5} {
			if step := number.FromInt(digit).Shift(power); ratio(span, step) <= most {
				return step
			}
		}
	}
}

// plotNumber writes d for pgfplots.
func plotNumber(d number.Decimal) string {
	if d.IsZero() && (d.Exp() > 0 || d.Exp() < -number.ExactDigits) {
		return "0"
	}
	if d.Len() > number.ExactDigits {
		d = d.Figures(number.ExactDigits)
	}
	d.Sci = d.Sci || d.Extreme()
	return d.String()
}
