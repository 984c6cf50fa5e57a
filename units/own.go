package units

import (
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/texsnip/snip/internal/suggest"
)

// newOwnUnit returns a unit that is a dimension of its own. A token is as much
// as one of tokens, so that the two cancel.
func newOwnUnit(word string) *definition {
	d := &definition{symbols: []string{word}, names: []string{word}, shown: word, kind: "unknown", scale: integer(1), asTyped: true, usual: allPrefixes}
	d.key = word
	if singular := strings.TrimSuffix(word, "s"); len(singular) > 2 {
		d.key = singular
	}
	d.measureItself()
	return d
}

func (d *definition) measureItself() {
	d.own = Unit{terms: []term{{def: d, power: whole, typed: d.symbols[0]}}}
}

// own returns what u measures beyond the base units.
func (u Unit) own() Unit {
	var own Unit
	for _, t := range u.terms {
		for _, base := range t.def.own.terms {
			base.power = base.power * t.power / whole
			own = own.times(Unit{terms: []term{base}})
		}
	}
	return own
}

// newFactor returns a number as a unit, for the 100 of L/100 km.
func newFactor(text string, size *big.Rat) Unit {
	d := &definition{symbols: []string{text}, names: []string{text}, shown: text, kind: "factor", key: size.RatString(), scale: size}
	return Unit{terms: []term{{def: d, power: whole, typed: text}}}
}

func (t term) isFactor() bool { return t.def.kind == "factor" }

// withoutLooseFactors moves the numbers of a computed unit into the value: 5 mg/10 mL
// times 20 mL is 10 mg. A unit that is still as it was typed keeps them.
func (q Quantity) withoutLooseFactors() Quantity {
	if q.unit.as != nil || !slices.ContainsFunc(q.unit.terms, term.isFactor) {
		return q
	}
	rest := Unit{terms: slices.DeleteFunc(slices.Clone(q.unit.terms), term.isFactor)}
	f := quo(q.unit.scale(), rest.scale())
	q.value, q.errors, q.unit = mul(q.rat(), f), q.errors.times(f), rest
	return q
}

// unknownUnit looks for the nearest unit only when it is printed: most headings
// of tables are tried as units, and are none.
type unknownUnit struct {
	word string
	in   *registry
}

func (e *unknownUnit) Unwrap() error { return ErrUnknownUnit }

func (e *unknownUnit) Error() string {
	if near := e.in.nearest(e.word); near != "" {
		return fmt.Sprintf("%v %.40q; did you mean %q?", ErrUnknownUnit, e.word, near)
	}
	return fmt.Sprintf("%v %.40q; snip units lists the known ones, and --define adds one", ErrUnknownUnit, e.word)
}

// tellUnknown gives one line to all the unknown words of a quantity.
func (l *listener) tellUnknown(words []string, in *registry) {
	l.once(strings.Join(words, "\n"), func() string {
		named := make([]string, len(words))
		for i, word := range words {
			named[i] = strconv.Quote(word)
			if near := in.nearest(word); near != "" {
				named[i] += fmt.Sprintf(" (did you mean %q?)", near)
			}
		}
		return fmt.Sprintf("%v %s: it prints as typed, and converts to no other; --define %s declares it",
			ErrUnknownUnit, strings.Join(named, " and "), strings.Join(words, " --define "))
	})
}

// nearest returns the known unit that a word was most likely meant to be, or "".
func (r *registry) nearest(word string) string {
	isLikely := func(spelling string) bool {
		t, ok := r.find(spelling)
		return ok && t.def.kind != "constant" && t.doubt(spelling) == ""
	}
	if rest, ok := strings.CutPrefix(word, "K"); ok && isLikely("k"+rest) {
		return "k" + rest
	}
	// People leave the space out of N m and mPa s.
	for _, last := range []string{"m", "s", "h", "K"} {
		if first, ok := strings.CutSuffix(word, last); ok && isLikely(first) {
			return first + " " + last
		}
	}
	// Of the words that differ only in case, Mhz has the most in common with MHz.
	words := r.words()
	best, most := "", -1
	for _, candidate := range words {
		if same := sameBytes(word, candidate); same > most && strings.EqualFold(word, candidate) && isLikely(candidate) {
			best, most = candidate, same
		}
	}
	if best != "" {
		return best
	}
	return suggest.Nearest(word, words)
}

func sameBytes(a, b string) int {
	n := 0
	for i := range min(len(a), len(b)) {
		if a[i] == b[i] {
			n++
		}
	}
	return n
}
