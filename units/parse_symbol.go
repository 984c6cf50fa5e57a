package units

import (
	"errors"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/texsnip/snip/internal/lazy"
)

var errNoUnit = errors.New("a unit is missing")

func isWordRune(r rune) bool {
	return unicode.IsLetter(r) && r != 'ⁿ' || strings.ContainsRune("_%‰°′″℃℉$€£¥⊙⊕", r)
}

// leadingWord returns the letters that text starts with.
func leadingWord(text string) string {
	return text[:len(text)-len(strings.TrimLeftFunc(text, isWordRune))]
}

// word returns the letters that come next.
func (p *parser) word() string { return leadingWord(p.rest) }

// phrase returns the longest symbol of more than a word that comes next, or "".
func (p *parser) phrase() string {
	longest := ""
	for _, phrase := range p.phrases {
		if after, ok := strings.CutPrefix(p.rest, phrase); ok && len(phrase) > len(longest) && leadingWord(after) == "" {
			longest = phrase
		}
	}
	return longest
}

// An unknown unit is an abbreviation with dots, a lone ×, or letters and signs.
// Digits are part of it after a capital, as in tCO2e; else they are a power.
var unknownForm = lazy.Regexp(`^(?:\pL{1,4}(?:\.\pL){1,4}\.|a\.u\b|×$|(?:\p{Lu}\d+|[\pL\pM\p{Sc}\p{So}_%‰′″⊙⊕#&@₀-₉])+)`)

func unknownWord(text string) string { return unknownForm().FindString(text) }

// symbol reads one unit, and leaves its spelling in the term.
func (p *parser) symbol() Unit {
	start := p.offset()
	t, word, ok := p.knownSymbol()
	if !ok && p.lenient {
		t, word, ok = p.unknownSymbol()
	}
	switch {
	case !ok && p.word() == "":
		p.check(errNoUnit)
		return Unit{}
	case !ok:
		p.check(&unknownUnit{p.word(), p.registry})
		return Unit{}
	}
	p.rest, t.typed = p.rest[len(word):], word
	if symbol := t.properSymbol(word); symbol != word {
		t.typed = symbol
		p.respell(start, symbol)
	}
	return Unit{terms: []term{t}}
}

// properSymbol returns the word, unless that stands in for a symbol which
// keyboards lack, as um, hbar and Msun do.
func (t term) properSymbol(word string) string {
	if isName := len(word) > len("kohm") && !slices.Contains(t.def.symbols, word); isName {
		return word
	}
	if !t.def.asTyped && t.def.shown != t.def.symbols[0] && slices.Contains(t.def.symbols, t.def.shown) {
		return t.prefix.symbol + t.def.shown
	}
	for _, symbol := range t.def.symbols {
		if symbol = t.prefix.symbol + symbol; utf8.RuneCountInString(symbol) < len(symbol) {
			return symbol
		}
	}
	return word
}

// A formula such as H2O starts like a unit.
var formula = lazy.Regexp(`^[CHNS]\d\p{Lu}`)

// knownSymbol returns the unit that comes next. The longest spelling wins, as a
// name may have several words and a symbol may end in a digit.
func (p *parser) knownSymbol() (t term, spelling string, ok bool) {
	if phrase := p.phrase(); phrase != "" {
		t, ok = p.find(phrase)
		return t, phrase, ok
	}
	word := p.word()
	if word == "" {
		return t, "", false
	}
	after := p.rest[len(word):]
	if p.lenient {
		// In m.w.e. and R&D, more follows that belongs to the word.
		longer := strings.TrimRight(unknownWord(p.rest), "0123456789")
		if len(longer) > len(word) && (!innerPower().MatchString(after) || formula().MatchString(p.rest)) && !p.isProduct(longer) {
			return t, "", false
		}
	}
	spellings := []string{word}
	if strings.HasPrefix(after, "0") {
		spellings = []string{word + "0", word}
	} else if next := leadingWord(strings.TrimPrefix(after, " ")); next != "" {
		if slices.Contains([]string{"°", "deg", "degree", "degrees"}, strings.ToLower(word)) { // ° C
			if t, ok := p.find("°" + next); ok && t.def.kind == "temperature" {
				return t, word + " " + next, true
			}
		}
		if len(word) > 1 && len(next) > 1 {
			spellings = []string{word + " " + next, word}
		}
	}
	for _, s := range spellings {
		if t, ok := p.find(strings.Replace(s, " ", "_", 1)); ok {
			return t, s, true
		}
	}
	return t, "", false
}

// isProduct tells the start of kg.m.s-2 from the abbreviation m.w.e.
func (p *parser) isProduct(dotted string) bool {
	for word := range strings.SplitSeq(strings.TrimSuffix(dotted, "."), ".") {
		if _, ok := p.find(word); !ok {
			return false
		}
	}
	return true
}

// unknownSymbol takes the word that comes next for a unit of its own.
func (p *parser) unknownSymbol() (t term, word string, ok bool) {
	word = unknownWord(p.rest)
	if word == "" {
		return t, "", false
	}
	if unit := secondReadings()[word].unit; unit != "" {
		return known(unit).terms[0], word, true
	}
	if !slices.Contains(p.unknown, word) {
		p.unknown = append(p.unknown, word)
	}
	return term{def: newOwnUnit(word), power: whole}, word, true
}
