package amount

import (
	"strings"

	"github.com/texsnip/snip/internal/number"
)

// UsualLevels are those below which a p is called significant.
func UsualLevels() []number.Decimal {
	return []number.Decimal{number.FromInt(5).Shift(-2), number.FromInt(1).Shift(-2), number.FromInt(1).Shift(-3)}
}

// IsProbability reports a plain number from 0 to 1.
func IsProbability(n number.Number) bool {
	m := n.Marks()
	isPlain := !m.Infinite && m.Currency == "" && !strings.Contains(m.Suffix, "%")
	return isPlain && !n.Value.Neg && n.Value.Cmp(number.FromInt(1)) <= 0
}

// pValue returns a probability as journals print it: to three places unless f
// says otherwise, or as <0.001 or >0.999. It is not rounded onto one of the
// levels, as a reader could no longer tell on which side it lies.
func pValue(p number.Number, f number.Format, levels []number.Decimal, leadingZero bool) number.Number {
	places := 3
	if f.Places != nil {
		places = max(*f.Places, 1)
	}
	least := number.FromInt(1).Shift(-places)
	most := number.FromInt(1).Sub(least)
	switch {
	case p.Side() != 0:
		p = p.Shown().WithPower(0)
	case p.Value.Cmp(least) < 0:
		p = bound("<", least, p)
	case p.Value.Cmp(most) > 0:
		p = bound(">", most, p)
	case f.Figures != nil:
		p = offLevels(p, p.Figures(*f.Figures).WithPower(0), levels)
	default:
		p = offLevels(p, p.Places(places), levels)
	}
	m := p.Marks()
	m.NoZero = !leadingZero
	return number.New(p.Value, m)
}

func bound(sign string, value number.Decimal, of number.Number) number.Number {
	return number.New(value, number.Marks{Bound: sign, Suffix: of.Marks().Suffix})
}

// offLevels returns rounded, or else n with as many more places as keep it from
// looking like one of the levels.
func offLevels(n, rounded number.Number, levels []number.Decimal) number.Number {
	for _, level := range levels {
		for !rounded.Value.Sci && rounded.Value.Cmp(level) == 0 && n.Value.Cmp(level) != 0 {
			rounded = n.Places(1 - rounded.Value.Exp())
		}
	}
	return rounded
}

// inPercent returns a share in per cent, to one place unless f says otherwise. One
// that has the sign already is only rounded.
func inPercent(share number.Number, f number.Format) number.Number {
	m := share.Marks()
	if share.IsInfinite() || strings.Contains(m.Suffix, "%") {
		return ofHundred(share, f)
	}
	for _, size := range []**number.Number{&m.Error, &m.Below} {
		if *size != nil {
			*size = &number.Number{Value: (*size).Value.Shift(2)}
		}
	}
	m.Suffix, m.Concise = "%"+m.Suffix, false
	return ofHundred(number.New(share.Value.Shift(2), m.ForNewDigits()), f)
}

// ofHundred rounds a percentage so that only none and all read as 0 and 100.
func ofHundred(n number.Number, f number.Format) number.Number {
	f.Notation = "fixed"
	if f.Places == nil && f.Figures == nil {
		f.Places = new(1)
	}
	rounded := f.Apply(n)
	if m := n.Marks(); m.Error != nil || m.Bound != "" || m.Infinite || rounded.Value.Cmp(n.Value) == 0 {
		return rounded
	}
	hundred, step := number.FromInt(100), number.FromInt(1).Shift(min(rounded.Value.Exp(), 0))
	switch {
	case rounded.Value.IsZero() && n.Value.Neg:
		return bound(">", step.Negate(), n)
	case rounded.Value.IsZero():
		return bound("<", step, n)
	case rounded.Value.Cmp(hundred) != 0:
		return rounded
	case n.Value.Cmp(hundred) < 0:
		return bound(">", hundred.Sub(step), n)
	}
	return bound(">", rounded.Value, n)
}
