package units

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/internal/suggest"
)

// System is a set of units. The zero value holds the built-in ones.
type System struct {
	own      *registry
	lenient  bool
	listener *listener // nil if nobody is told
}

// Lenient returns s such that it also reads the units that it does not know.
// Each is printed as typed, and is a dimension of its own. If warn is not nil it
// is told of them, and of each spelling with two readings that is computed with.
func (s System) Lenient(warn func(message string)) System {
	s.lenient, s.listener = true, nil
	if warn != nil {
		s.listener = &listener{warn: warn}
	}
	return s
}

// Warn tells the function of [System.Lenient], unless that has had the message before.
func (s System) Warn(message string) {
	if s.listener != nil {
		s.listener.tell(message)
	}
}

// Strict returns s such that an unknown unit is an error, as in the zero value.
// That is for text which may be no quantity at all.
func (s System) Strict() System {
	s.lenient = false
	return s
}

func (s System) registry() *registry {
	if s.own != nil {
		return s.own
	}
	return builtin()
}

// Parse reads a quantity in the built-in units. Any error is an [*Error].
func Parse(text string) (Quantity, error) { return System{}.Parse(text) }

// ParseUnit reads a unit made of built-in ones. Any error is an [*Error].
func ParseUnit(text string) (Unit, error) { return System{}.ParseUnit(text) }

// Parse reads a quantity. Any error is an [*Error].
func (s System) Parse(text string) (Quantity, error) {
	p := s.newParser(text)
	q := p.quantity()
	if err := p.finish(); err != nil {
		return Quantity{}, err
	}
	return q, nil
}

// ParseUnit reads a unit. Any error is an [*Error].
func (s System) ParseUnit(text string) (Unit, error) {
	const mostKept, longest = 1000, 50
	known := s.registry()
	if u, ok := known.read.Load(text); ok {
		return u.(Unit), nil
	}
	p := s.newParser(text)
	u := p.unit()
	err := p.finish()
	isBeyondDoubt := err == nil && u.as == nil && p.remark == "" && p.unknown == nil
	if isBeyondDoubt && len(text) <= longest && known.readCount.Load() < mostKept {
		known.readCount.Add(1)
		u.terms = slices.Clip(u.terms)
		known.read.Store(strings.Clone(text), u)
	}
	return u, err
}

// Define returns s with one more unit, such as furlong for "201.168 m". The
// unit takes the SI's prefixes. It may hide a built-in one, though not from the
// units that are defined by that.
func (s System) Define(symbol, quantity string) (System, error) {
	if symbol = normalise(strings.TrimSpace(symbol)); symbol == "" || strings.ContainsFunc(symbol, func(r rune) bool { return !isWordRune(r) }) {
		return s, fmt.Errorf("%q cannot name a unit; use letters", symbol)
	}
	old := s.registry()
	d := &definition{symbols: []string{symbol}, names: []string{symbol}, shown: symbol, kind: "defined", usual: allPrefixes, source: strings.TrimSpace(quantity), si: true}
	if d.source == "" {
		d.source = "1"
	}
	if err := d.define(old); err != nil {
		return s, err
	}
	if d.scale.Sign() <= 0 || d.value.bound != "" || d.value.isSpread() || d.value.unit.onScale() {
		return s, fmt.Errorf("%s: a unit must be a plain amount above zero, not %s", symbol, d.value)
	}
	return s.with(d), nil
}

// Declare returns s with a unit that is a dimension of its own, such as USD. It
// takes the SI's prefixes, and converts only to the units that are defined by it.
func (s System) Declare(symbol string) (System, error) {
	symbol = normalise(strings.TrimSpace(symbol))
	if symbol == "" || unknownWord(symbol) != symbol {
		return s, fmt.Errorf("%q cannot name a unit; use letters", symbol)
	}
	d := newOwnUnit(symbol)
	d.kind, d.si = "defined", true
	return s.with(d), nil
}

func (s System) with(d *definition) System {
	if symbol := d.symbols[0]; len(symbol) < 3 { // too short to be told from others in any case and in the plural
		d.names = []string{"unit_" + symbol}
	}
	s.own = s.registry().clone()
	s.own.add(d)
	return s
}

// Info describes a unit.
type Info struct {
	Symbol     string
	Name       string
	Aliases    []string
	Kind       string // such as length or constant
	Definition string // empty for a base unit
}

// Search returns the units that have the word in a symbol, a name or their
// kind, in any case. The empty word finds them all.
func (s System) Search(word string) []Info {
	r := s.registry()
	exact, _ := r.find(normalise(word))
	var found []Info
	for _, d := range r.all {
		spellings := slices.Concat(d.symbols, d.names)
		if d != exact.def && !strings.Contains(strings.ToLower(strings.Join(spellings, " ")+" "+d.kind), strings.ToLower(word)) {
			continue
		}
		info := Info{Symbol: d.symbols[0], Name: d.names[0], Kind: d.kind, Definition: d.source}
		for _, alias := range spellings {
			if alias != info.Symbol && alias != info.Name && !slices.Contains(info.Aliases, alias) {
				info.Aliases = append(info.Aliases, alias)
			}
		}
		found = append(found, info)
	}
	return found
}

// withoutConstants returns u with each constant in it replaced by its own unit.
func (u Unit) withoutConstants() Unit {
	var plain Unit
	for _, t := range u.terms {
		factor := Unit{terms: []term{t}}
		if t.def.kind == "constant" {
			factor, _ = t.def.value.unit.raised(big.NewRat(int64(t.power), int64(whole))) // the table's powers are small
		}
		plain = plain.times(factor)
	}
	return plain
}

// Constant returns a physical constant, such as c, hbar or Grav, in SI units
// and with the uncertainty that CODATA 2022 gives it.
func Constant(name string) (Quantity, error) {
	var names []string
	t, _ := builtin().find(normalise(strings.ReplaceAll(name, " ", "_")))
	for _, d := range builtin().all {
		if d.kind != "constant" && len(d.value.errors) == 0 {
			continue
		}
		if names = append(names, d.symbols[0]); d != t.def || t.prefix.power != 0 {
			continue
		}
		q := d.value
		if !ends(d.scale) { // pi and hbar, which lend a result none of their digits
			unit := q.unit.withoutConstants()
			q = Quantity{value: quo(d.scale, unit.scale()), unit: unit, figures: number.ExactDigits}
			q.written, q.figures = new(q.number().Shown()), 0
		}
		return q, nil
	}
	return Quantity{}, fmt.Errorf("unknown constant %q%s", name, suggest.Hint(name, names))
}
