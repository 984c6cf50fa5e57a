package number

import "math/big"

// direction is where a number goes when it loses digits.
type direction uint8

const (
	nearest direction = iota // a half goes away from zero
	up                       // towards plus infinity
	down
)

// Places rounds d, half away from zero, or pads it to n places. A negative n
// rounds to tens, hundreds and so on.
func (d Decimal) Places(n int) Decimal { return d.round(n, nearest) }

// Floor returns the largest whole number that is not above d.
func (d Decimal) Floor() Decimal { return d.round(0, down) }

// Ceil returns the least whole number that is not below d.
func (d Decimal) Ceil() Decimal { return d.round(0, up) }

// Figures rounds d, half away from zero, or pads it to n significant figures.
func (d Decimal) Figures(n int) Decimal { return d.Places(d.placesFor(n)) }

// placesFor returns the places at which d has n significant figures.
func (d Decimal) placesFor(n int) int {
	if d.IsZero() {
		return n - 1
	}
	places := n - 1 - d.Magnitude()
	if d.Places(places).Len() > n { // 9.99 gains a digit on its way to 10.0
		places--
	}
	return places
}

func (d Decimal) round(places int, to direction) Decimal {
	drop := -places - d.Exp()
	if drop <= 0 {
		return d.pad(-drop)
	}
	if d.big != nil || drop > wordDigits {
		return d.roundBig(drop, to)
	}
	unit := tens[drop]
	rest := d.small % unit
	d.small /= unit
	if rest != 0 && to.leavesZero(d.Neg, rest >= unit/2) {
		d.small++
	}
	d.exp = int32(-places)
	d.Neg = d.Neg && d.small != 0
	return d
}

func (d Decimal) roundBig(drop int, to direction) Decimal {
	unit := bigPowerOfTen(drop)
	digits, rest := new(big.Int).QuoRem(d.signedDigits(), unit, new(big.Int))
	pastHalf := rest.Lsh(rest, 1).CmpAbs(unit) >= 0
	if rest.Sign() != 0 && to.leavesZero(d.Neg, pastHalf) {
		digits.Add(digits, big.NewInt(int64(d.Sign())))
	}
	rounded := fromBig(digits, d.Exp()+drop)
	rounded.Sci = d.Sci
	return rounded
}

// leavesZero reports whether a number that loses digits moves away from zero.
func (to direction) leavesZero(negative, pastHalf bool) bool {
	if to == nearest {
		return pastHalf
	}
	return negative == (to == down)
}

// Trim drops the zeros that d ends in. Zero keeps its places.
func (d Decimal) Trim() Decimal {
	if d.big != nil {
		if !endsInZero(d.big) {
			return d
		}
		digits := d.AppendDigits(nil)
		zeros := 0
		for digits[len(digits)-1-zeros] == '0' {
			zeros++
		}
		return d.Places(-d.Exp() - zeros)
	}
	for d.small != 0 && d.small%10 == 0 {
		d.small /= 10
		d.exp++
	}
	return d
}

// Places rounds n, half away from zero, or pads it to the given places, and
// writes it without a power of ten. What n says stays true: an uncertainty keeps
// the places that it needs not to vanish, a bound that was typed keeps all of
// its digits, and one that was computed is rounded outwards.
func (n Number) Places(places int) Number {
	if n.marks == nil {
		d := n.Value.Places(places)
		d.Sci = false
		return Number{Value: d}
	}
	m := *n.marks
	if m.Infinite {
		return n
	}
	for _, size := range []*Number{m.Error, m.Below} {
		if size != nil && size.Value.Places(places).IsZero() && !isNoise(size.Value, n.Value) {
			places = size.Value.placesFor(1)
		}
	}
	to := [...]direction{up, nearest, down}[1+n.Side()]
	if to != nearest && m.Shown == nil && !n.Value.IsZero() {
		places = max(places, -n.Value.Trim().Exp())
	}
	if m.Error != nil {
		m.Error = new(m.Error.Places(places))
	}
	if m.Below != nil {
		m.Below = new(m.Below.Places(places))
	}
	d := n.Value.round(places, to)
	d.Sci = false
	return New(d, m.ForNewDigits())
}

// isNoise reports an uncertainty that says nothing: zero, or the 1.1e-16 that floats
// leave of the deviation of equal values. The finest constants are known to 1e-13.
func isNoise(size, value Decimal) bool {
	const finest = -14
	if size.IsZero() {
		return true
	}
	isTiny := size.Magnitude() < finest+2
	return isTiny && !value.IsZero() && size.Magnitude()-value.Magnitude() <= finest-1
}

// Figures is like [Number.Places], for significant figures. They are counted in
// the uncertainty if that is the larger, as it would else be padded with digits
// that nobody knows: 0.04 ± 3 to one figure is 0 ± 3. A power of ten stays.
func (n Number) Figures(figures int) Number {
	size := n.Value
	if e := n.Marks().Error; e != nil && e.Value.Cmp(size.Abs()) > 0 {
		size = e.Value
	}
	rounded := n.Places(size.placesFor(figures))
	shown := n.Shown()
	power := shown.Power()
	if power != 0 && power == shown.Value.Magnitude() && !rounded.Value.IsZero() {
		power = rounded.Value.Magnitude() // 9.996e3 becomes 1.00e4
	}
	return rounded.WithPower(power)
}

// endsInZero does without a division. Each power of two that starts a word is one more than
// a multiple of five, so the words add up to the same remainder as the number has.
func endsInZero(n *big.Int) bool {
	var sum big.Word
	for _, word := range n.Bits() {
		sum += word % 5
	}
	return n.Bit(0) == 0 && sum%5 == 0
}
