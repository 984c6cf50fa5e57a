package number

import (
	"cmp"
	"strconv"
)

// Number is a value with what is written around it. The zero value is 0.
type Number struct {
	Value Decimal
	marks *Marks // nil for most numbers; never changed
}

// Marks is all that a number says besides its value.
type Marks struct {
	Bound    string  // one of < > ≤ ≥ ≈ ~ ≲ ≳
	Error    *Number // the uncertainty, which may have a power of ten of its own
	Below    *Number // the uncertainty downwards, if Error is only that upwards
	Currency string  // a currency sign before the digits
	Suffix   string  // %, ‰, a currency sign, stars or daggers, with the space before them
	Infinite bool    // the value is 1 or -1, for its sign

	// Shown holds the digits that are printed if nobody asks for others, where
	// the value has more: it is a result, or a workbook's.
	Shown *Number

	// How it was typed.
	Power      *int // the power of ten, if it is not that of the first digit: 47e3
	Width      int  // the digits before the point, if they start with zeros: 3 for 007
	Plus       bool // +5
	MinusZero  bool // -0.00
	NoZero     bool // .097
	Grouped    bool // 1,234
	Concise    bool // 1.23(4)
	Factored   bool // (1.2 ± 0.1)e3
	Bracketed  bool // (0.05), as a standard error is set
	Accounting bool // ($50), where the brackets are a minus
}

// New returns the number with the given value and marks.
func New(value Decimal, m Marks) Number {
	if m == (Marks{}) {
		return Number{Value: value}
	}
	return Number{value, new(m)}
}

// Infinity returns plus or minus infinity.
func Infinity(negative bool) Number {
	return New(Decimal{small: 1, form: form{Neg: negative}}, Marks{Infinite: true})
}

// Marks returns what is written around the value.
func (n Number) Marks() Marks {
	if n.marks == nil {
		return Marks{}
	}
	return *n.marks
}

// ForNewDigits returns m less what only held for the digits that it came with.
func (m Marks) ForNewDigits() Marks {
	m.Shown, m.Power, m.Width, m.MinusZero, m.Factored = nil, nil, 0, false, false
	return m
}

// IsBare reports whether n has no marks at all.
func (n Number) IsBare() bool { return n.marks == nil }

// IsPlain reports whether the value is all that n says, however it is spelt.
func (n Number) IsPlain() bool {
	m := n.marks
	return m == nil || m.Bound+m.Currency+m.Suffix == "" && m.Error == nil && !m.Infinite && !m.Bracketed
}

// IsInfinite reports whether n is plus or minus infinity.
func (n Number) IsInfinite() bool { return n.marks != nil && n.marks.Infinite }

// IsBracketed reports a number such as (0.05), which is most likely a standard error.
func (n Number) IsBracketed() bool { return n.marks != nil && n.marks.Bracketed }

// IsCode reports digits that are more likely a name than an amount: 007, or a
// telephone number.
func (n Number) IsCode() bool {
	const shortestPhone = 8
	m := n.marks
	if m == nil {
		return false
	}
	isPhone := m.Plus && !m.Grouped && n.Value.Exp() == 0 && n.Value.Len() >= shortestPhone
	return m.Width > 0 || isPhone
}

// Side tells on which side of its value a bound lies: -1 for <0.001, +1 for
// ≥5, and 0 for any other number.
func (n Number) Side() int {
	if n.marks == nil {
		return 0
	}
	switch n.marks.Bound {
	case "<", "≤", "≲":
		return -1
	case ">", "≥", "≳":
		return 1
	}
	return 0
}

// Cmp orders numbers by what they mean, so that <5 is just below 5.
func (n Number) Cmp(other Number) int {
	if n.marks == nil && other.marks == nil {
		return n.Value.Cmp(other.Value)
	}
	return cmp.Or(
		cmp.Compare(n.infinity(), other.infinity()),
		n.Value.Cmp(other.Value),
		cmp.Compare(n.offset(), other.offset()),
	)
}

func (n Number) infinity() int {
	if n.IsInfinite() {
		return n.Value.Sign()
	}
	return 0
}

// offset is Side for the bounds that leave their own value out.
func (n Number) offset() int {
	if n.marks != nil && (n.marks.Bound == "<" || n.marks.Bound == ">") {
		return n.Side()
	}
	return 0
}

// Shown returns n with the digits that it is printed with by default.
func (n Number) Shown() Number {
	if n.marks != nil && n.marks.Shown != nil {
		return *n.marks.Shown
	}
	return n
}

// ShownAs returns n at its full precision, to be printed as shown.
func (n Number) ShownAs(shown Number) Number {
	m := n.Marks()
	m.Shown = &shown
	return New(n.Value, m)
}

// Power returns the power of ten that n is written with, or 0.
func (n Number) Power() int {
	switch {
	case n.marks != nil && n.marks.Power != nil:
		return *n.marks.Power
	case n.Value.Sci && !n.Value.IsZero():
		return n.Value.Magnitude()
	}
	return 0
}

// WithPower returns n, and its uncertainty, written with the given power of
// ten, or without one if that is 0.
func (n Number) WithPower(power int) Number {
	m := n.Marks()
	if m.Error != nil {
		m.Error = new(m.Error.WithPower(power))
	}
	if m.Below != nil {
		m.Below = new(m.Below.WithPower(power))
	}
	m.Power, m.Factored = nil, m.Factored && power != 0
	n.Value.Sci = power != 0
	if n.Value.Sci && (n.Value.IsZero() || power != n.Value.Magnitude()) {
		m.Power = new(power)
	}
	return New(n.Value, m)
}

// Mantissa returns the value of n without its power of ten.
func (n Number) Mantissa() Decimal {
	d := n.Value.Shift(-n.Power())
	d.Sci = false
	return d
}

// Sign returns the sign that is written before n: "-", "+" or none.
func (n Number) Sign() string {
	m := n.marks
	switch {
	case m != nil && m.Accounting:
		return ""
	case n.Value.Neg, m != nil && m.MinusZero:
		return "-"
	case m != nil && m.Plus:
		return "+"
	}
	return ""
}

// AppendMantissa appends the digits of n as they are written, with a point but
// without sign, groups or power of ten.
func (n Number) AppendMantissa(b []byte) []byte {
	d := n.Mantissa()
	if n.marks == nil {
		return d.AppendUnsigned(b)
	}
	whole := max(d.Len()+d.Exp(), 1)
	b = appendZeros(b, n.marks.Width-whole)
	start := len(b)
	b = d.AppendUnsigned(b)
	if n.marks.NoZero && b[start] == '0' && d.Exp() < 0 {
		b = append(b[:start], b[start+1:]...)
	}
	return b
}

// ConciseError returns the digits in the brackets of 1.23(4).
func (n Number) ConciseError() string {
	return n.marks.Error.Value.Shift(-n.Value.Exp()).Fixed()
}

// String writes n as it is shown, in a form that [Read] reads.
func (n Number) String() string {
	n = n.Shown()
	m := n.Marks()
	s := n.Sign() + m.Currency + string(n.AppendMantissa(nil))
	switch {
	case m.Infinite:
		s = n.Sign() + "inf"
	case m.Error == nil:
		s += n.exponent()
	case m.Below != nil:
		s += n.exponent() + " +" + m.Error.String() + " -" + m.Below.String()
	case m.Concise:
		s += "(" + n.ConciseError() + ")" + n.exponent()
	case m.Factored:
		s = "(" + s + " ± " + m.Error.Mantissa().Fixed() + ")" + n.exponent()
	default:
		s += n.exponent() + " ± " + m.Error.String()
	}
	s = m.Bound + s + m.Suffix
	if n.InBrackets() {
		return "(" + s + ")"
	}
	return s
}

// InBrackets reports whether n is written in brackets, for whichever reason.
func (n Number) InBrackets() bool {
	return n.marks != nil && (n.marks.Bracketed || n.marks.Accounting && n.Value.Neg)
}

func (n Number) exponent() string {
	if !n.Value.Sci {
		return ""
	}
	return "e" + strconv.Itoa(n.Power())
}

// Symmetric returns n as it is shown, without an uncertainty that differs upwards and downwards.
func (n Number) Symmetric() Number {
	n = n.Shown()
	m := n.Marks()
	if m.Below != nil {
		m.Error, m.Below = nil, nil
	}
	return New(n.Value, m)
}
