package number

// Shortened returns a result whose digits have no end with about as many as a
// float has, for code that would print them all. It still lies on the same side
// of any shorter number, so rounding it gives what rounding n would.
func (n Number) Shortened() Number {
	m := n.Marks()
	for _, size := range []**Number{&m.Error, &m.Below} {
		if *size != nil {
			*size = new((*size).Shortened())
		}
	}
	return New(n.Value.shortened(), m)
}

func (d Decimal) shortened() Decimal {
	const leastPlaces = 6
	if d.Len() <= 3*ExactDigits { // a product of two floats still ends
		return d
	}
	places := d.placesFor(ExactDigits)
	if !d.Sci {
		places = max(places, leastPlaces)
	}
	near := d.round(places, nearest)
	// A last digit of 0 or 5 could be taken for an exact value, or for a tie.
	endsInFives := near.Mul(FromInt(2)).Shift(places - 1).IsWhole()
	switch {
	case !endsInFives:
		return near
	case near.Cmp(d) < 0:
		return d.round(places, up)
	}
	return d.round(places, down)
}
