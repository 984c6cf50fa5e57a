package number

import "math"

// Key orders numbers as [Number.Cmp] does, by Scale and then by Digits, in a
// quarter of the room and with no arithmetic. Numbers with equal keys are
// equal, if both keys are exact.
type Key struct {
	Digits uint64
	Scale  int32
}

// Key returns the key of n, and whether it is exact.
func (n Number) Key() (k Key, exact bool) {
	d := n.Value
	exact = n.offset() == 0
	switch {
	case d.IsZero():
		return Key{}, exact
	case n.IsInfinite():
		k.Scale = math.MaxInt32
	default:
		length := d.Len()
		if length > wordDigits {
			d, length, exact = d.Abs().round(wordDigits-1-d.Magnitude(), down), wordDigits, false
		}
		k.Scale = int32(1<<30 + d.Exp() + length) // above that of zero, however small it is
		k.Digits = d.small * tens[wordDigits-length]
	}
	if n.Value.Neg {
		k.Scale, k.Digits = -k.Scale, ^k.Digits
	}
	return k, exact
}
