package units

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/limit"
)

// An exponent is a power of a unit, in sixtieths: enough for every root up to
// the sixth, and for tenths.
type exponent int

const whole exponent = 60

func (e exponent) fraction() (power, root int) {
	if e%whole == 0 {
		return int(e / whole), 1
	}
	r := big.NewRat(int64(e), int64(whole))
	return int(r.Num().Int64()), int(r.Denom().Int64())
}

// A dimension has the exponent of each base unit. Angles and turns are counted
// too, but only so that a conversion between them gets its 2π.
type dimension [len(baseSymbols)]exponent

var baseSymbols = [...]string{"g", "m", "s", "A", "K", "mol", "cd", "bit", "dB", "rad", "rev"}

const (
	mass   = 0
	length = 1
	level  = 8
	angle  = 9
	turns  = 10
)

// Unit is a product of powers of units. The zero value is that of a plain number.
type Unit struct {
	terms []term
	as    *spelling // nil unless it is printed as it was typed
}

type term struct {
	def    *definition
	prefix prefix
	power  exponent
	typed  string // with its prefix, if it is printed so
}

func (t term) same(other term) bool { return t.def.is(other.def) && t.prefix == other.prefix }

func (t term) symbol() string { return t.prefix.symbol + t.def.symbols[0] }

func (t term) withPrefix(p prefix) term {
	t.prefix, t.typed = p, ""
	if t.def.asTyped {
		t.typed = t.symbol()
	}
	return t
}

func (t term) scale() *big.Rat { return root(mul(t.def.scale, t.prefix.scale()), t.power) }

// Factor is one unit in a product.
type Factor struct {
	Prefix, Name         string // such as kilo and metre
	PrefixSymbol, Symbol string // such as k and m; an underscore starts a subscript
	Power, Root          int    // the exponent is Power/Root
}

// Factors returns the factors of u, in the order in which they were written.
func (u Unit) Factors() []Factor {
	factors := make([]Factor, len(u.terms))
	for i, t := range u.terms {
		power, root := t.power.fraction()
		factors[i] = Factor{t.prefix.name, t.def.names[0], t.prefix.symbol, t.def.shown, power, root}
		if t.typed != "" && t.typed != t.symbol() {
			factors[i].PrefixSymbol, factors[i].Symbol = "", t.typed
		}
		if t.isFactor() && t.power > 0 { // or it would run into the value
			factors[i].Symbol = "×" + t.typed
		}
	}
	return factors
}

// IsZero reports whether u is the unit of a plain number.
func (u Unit) IsZero() bool { return len(u.terms) == 0 }

// Compatible reports whether u and other measure the same kind of thing.
func (u Unit) Compatible(other Unit) bool {
	a, b := u.dimension(), other.dimension()
	return slices.Equal(a[:angle], b[:angle]) && u.own().times(other.own().inverse()).IsZero()
}

// String writes u in a form that [ParseUnit] reads.
func (u Unit) String() string {
	if u.as != nil {
		return u.as.text
	}
	line := slices.IndexFunc(u.terms, func(t term) bool { return t.power < 0 })
	if line <= 0 || slices.ContainsFunc(u.terms[line:], func(t term) bool { return t.power > 0 }) {
		return product(u.terms, 1)
	}
	if line == len(u.terms)-1 {
		return product(u.terms[:line], 1) + "/" + product(u.terms[line:], -1)
	}
	return product(u.terms[:line], 1) + "/(" + product(u.terms[line:], -1) + ")"
}

func product(terms []term, sign exponent) string {
	parts := make([]string, len(terms))
	for i, t := range terms {
		parts[i] = t.symbol()
		if t.typed != "" {
			parts[i] = t.typed
		} else if found, _ := builtin().find(parts[i]); t.prefix.power != 0 && found.def != nil && !found.same(t) {
			parts[i] = t.prefix.name + t.def.names[0] // a femtotonne is no foot
		}
		if power := sign * t.power; power != whole {
			parts[i] += powerText(big.NewRat(int64(power), int64(whole)))
		}
	}
	return strings.Join(parts, " ")
}

func powerText(power *big.Rat) string {
	if power.IsInt() {
		return "^" + power.RatString()
	}
	return "^(" + power.RatString() + ")"
}

func (u Unit) equal(other Unit) bool {
	return slices.EqualFunc(u.terms, other.terms, func(a, b term) bool { return a.same(b) && a.power == b.power })
}

func (u Unit) dimension() (d dimension) {
	for _, t := range u.terms {
		for i, e := range t.def.dimension {
			d[i] += e * t.power / whole
		}
	}
	return d
}

func (u Unit) scale() *big.Rat {
	s := big.NewRat(1, 1)
	for _, t := range u.terms {
		s = mul(s, t.scale())
	}
	return s
}

// single returns the definition that u is no more than, or an empty one.
func (u Unit) single() *definition {
	if len(u.terms) == 1 && u.terms[0].power == whole {
		return u.terms[0].def
	}
	return &definition{}
}

// onScale reports whether u is a temperature scale whose zero is not absolute.
func (u Unit) onScale() bool { return u.single().zero != nil }

func (u Unit) isDifference() bool { return u.single().kind == "temperature difference" }

// difference returns the unit of a difference between values in u.
func (u Unit) difference() Unit {
	if u.onScale() {
		return known(strings.Replace(u.single().shown, "°", "delta", 1))
	}
	return u
}

func (u Unit) logarithmic() bool { return u.dimension()[level] != 0 }

// times multiplies two units. Equal factors are gathered where the first stood.
func (u Unit) times(other Unit) Unit {
	terms := slices.Clone(u.terms)
	for _, t := range other.terms {
		if i := slices.IndexFunc(terms, t.same); i >= 0 {
			terms[i].power += t.power
		} else {
			terms = append(terms, t)
		}
	}
	return Unit{terms: slices.DeleteFunc(terms, func(t term) bool { return t.power == 0 })}
}

// raised returns u to a power.
func (u Unit) raised(to *big.Rat) (Unit, error) {
	var terms []term
	for _, t := range u.terms {
		e := mul(big.NewRat(int64(t.power), 1), to)
		if !e.IsInt() {
			return u, fmt.Errorf("%s cannot be raised to the power %.20s", u, to.RatString())
		}
		if e.Num().BitLen() > 30 {
			return u, errPower
		}
		if t.power = exponent(e.Num().Int64()); t.power != 0 {
			terms = append(terms, t)
		}
	}
	return Unit{terms: terms}, Unit{terms: terms}.check()
}

var errPower = &limit.Error{Name: "the power of a unit", Max: limit.UnitPower}

func (u Unit) inverse() Unit {
	inverse, _ := u.raised(big.NewRat(-1, 1)) // the powers keep their size
	return inverse
}

func (u Unit) check() error {
	var total exponent
	for _, t := range u.terms {
		total += max(t.power, -t.power)
	}
	if total > limit.UnitPower*whole {
		return errPower
	}
	return nil
}

// base returns the SI base units of u. An angle stays in radians.
func (u Unit) base() Unit {
	var above, below []term
	for i, e := range u.dimension() {
		symbol := baseSymbols[i]
		if i == mass {
			symbol = "kg"
		}
		t := known(symbol).terms[0]
		switch t.power = e; {
		case i == turns:
		case e > 0:
			above = append(above, t)
		case e < 0:
			below = append(below, t)
		}
	}
	for _, t := range u.own().terms {
		if t.power > 0 {
			above = append(above, t)
		} else {
			below = append(below, t)
		}
	}
	return Unit{terms: append(above, below...)}
}

// describe names u and what it measures, for a message.
func (u Unit) describe() string {
	if u.IsZero() {
		return "a plain number"
	}
	if !u.own().IsZero() {
		return u.String()
	}
	d := u.dimension()
	for _, def := range builtin().all {
		if def.dimension == d && def.kind != "constant" && def.own.IsZero() {
			return fmt.Sprintf("%s (%s)", u, def.kind)
		}
	}
	if base := u.base(); !base.equal(u) && !base.IsZero() {
		return fmt.Sprintf("%s (%s)", u, base)
	}
	return u.String()
}
