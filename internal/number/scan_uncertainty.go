package number

import (
	"errors"
	"strings"
)

// uncertainty reads what follows a value: ± 0.3, or +0.3 -0.2.
func (s *scanner) uncertainty() {
	var below *Number
	above, rest := s.plusMinus()
	if above == nil {
		above, below, rest = s.sides()
	}
	if above == nil {
		return
	}
	typed := s.rest[:len(s.rest)-len(rest)]
	s.rest, s.Error, s.Below = rest, above, below

	// Programs write 1.2 ± 0.3e3, and mean the uncertainty alone. People write
	// 6.67 ± 0.02 × 10^-11, and mean both.
	last := &s.Error
	if below != nil {
		last = &s.Below
	}
	othersAreBare := below == nil || !above.Value.Sci
	if othersAreBare && !strings.ContainsAny(typed, "eE") && sharesPower(s.value, **last) {
		power := (*last).Power()
		*last = &Number{Value: (*last).Mantissa()}
		s.scale(power)
		s.Factored = true
	}
}

// sharesPower reports an uncertainty whose digits fit the value without its
// power of ten. Those of 1.000 ± 2 × 10^-3 fit only with it.
func sharesPower(value Decimal, size Number) bool {
	digits := size.Mantissa()
	return !value.Sci && size.Power() != 0 && (digits.Exp() == value.Exp() || digits.Magnitude() < 0)
}

// MayShareItsPower reports a number such as 6.67 ± 0.02e-11, whose power of ten
// is read as the uncertainty's, but looks as if it were meant for the value too.
func (n Number) MayShareItsPower() bool {
	m := n.Marks()
	return m.Error != nil && m.Below == nil && sharesPower(n.Value, *m.Error)
}

func (s *scanner) plusMinus() (size *Number, rest string) {
	inner := s.branch()
	inner.space()
	if inner.accept("±", "+-", "+/-") == "" {
		return nil, ""
	}
	inner.space()
	negative := s.lenient && inner.sign() == "-"
	size = inner.size()
	if size != nil && negative {
		s.err = errors.New("an uncertainty cannot be negative")
	}
	return size, inner.rest
}

// sides reads an uncertainty upwards and one downwards, in either order.
func (s *scanner) sides() (above, below *Number, rest string) {
	inner := s.branch()
	inner.space()
	if !s.lenient && strings.IndexAny(s.rest, "+-") == 0 { // in a cell, 1+2-3 is as likely a sum
		return nil, nil, ""
	}
	firstSign, first := inner.side()
	if first == nil {
		return nil, nil, ""
	}
	inner.space()
	inner.accept("/")
	inner.space()
	secondSign, second := inner.side()
	switch {
	case second == nil, firstSign == secondSign:
		return nil, nil, ""
	case firstSign == "-":
		return second, first, inner.rest
	}
	return first, second, inner.rest
}

// side reads +0.3, which may be set as in LaTeX: ^{+0.3}.
func (s *scanner) side() (sign string, size *Number) {
	braced := s.accept("^{", "_{") != ""
	sign = s.sign()
	size = s.size()
	if sign == "" || braced && s.accept("}") == "" {
		return "", nil
	}
	return sign, size
}

// size reads an unsigned number with its power of ten, or returns nil.
func (s *scanner) size() *Number {
	inner := s.branch()
	if !inner.digits() {
		return nil
	}
	if power, ok := inner.power(); ok {
		inner.scale(power)
	}
	s.rest = inner.rest
	return new(New(inner.value, inner.Marks))
}
