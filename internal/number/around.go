package number

import "strings"

// What stands around a number is its currency, its suffix and its brackets. The
// rest, with the bound and the uncertainty, is what a quantity can hold.

// Inner returns n without what stands around it.
func (n Number) Inner() Number { return n.Within(Marks{}) }

// Within returns n with the currency, suffix and brackets of other marks.
func (n Number) Within(outer Marks) Number {
	m := n.Marks()
	m.Currency, m.Suffix = outer.Currency, outer.Suffix
	m.Bracketed, m.Accounting = outer.Bracketed, outer.Accounting
	if m.Shown != nil {
		m.Shown = new(m.Shown.Within(outer))
	}
	return New(n.Value, m)
}

// Split returns the text before and after the digits of n as it is shown, for
// those who set the digits themselves. A bound and a sign stay with the digits,
// unless a currency stands between them: -$5 is "−$" and 5.
func (n Number) Split() (before string, digits Number, after string) {
	n = n.Shown()
	m := n.Marks()
	digits, after = n.Inner(), m.Suffix
	if m.Currency != "" {
		before = m.Bound + strings.Replace(n.Sign(), "-", "−", 1) + m.Currency
		inner := digits.Marks()
		inner.Bound, inner.Plus, inner.MinusZero = "", false, false
		digits = New(n.Value.Abs(), inner)
	}
	if n.InBrackets() {
		before, after = "("+before, after+")"
	}
	return before, digits, after
}

// Currency returns the sign of the currency, on whichever side of n it stands.
func (n Number) Currency() string {
	m := n.Marks()
	if m.Currency != "" {
		return m.Currency
	}
	return strings.TrimFunc(m.Suffix, func(r rune) bool { return !isCurrency(r) })
}

// HasStars reports whether n is followed by any of [Stars].
func (n Number) HasStars() bool { return strings.ContainsAny(n.Marks().Suffix, Stars) }

// IsBeyondQuantity reports whether n says something that a quantity cannot hold.
func (n Number) IsBeyondQuantity() bool {
	return n.IsInfinite() || n.HasStars() || n.Currency() != "" || n.Marks().Bracketed
}

// Extra says, for a message, why n is not plain: "has a currency".
func (n Number) Extra() string {
	switch m := n.Marks(); {
	case m.Infinite:
		return "is infinite"
	case n.HasStars():
		return "has stars"
	case n.Currency() != "":
		return "has a currency"
	case m.Suffix != "":
		return "has the unit " + strings.TrimSpace(m.Suffix)
	case m.Bound != "":
		return "is a bound"
	case m.Error != nil:
		return "has an uncertainty"
	case m.Bracketed:
		return "is in brackets"
	}
	return ""
}
