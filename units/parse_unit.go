package units

import (
	"errors"
	"fmt"
	"math/big"
	"strings"
	"unicode"

	"github.com/texsnip/snip/internal/lazy"
	"github.com/texsnip/snip/internal/limit"
	"github.com/texsnip/snip/internal/suggest"
)

var lowered = strings.NewReplacer(strings.Split("⁻-⁺+⁰0¹1²2³3⁴4⁵5⁶6⁷7⁸8⁹9", "")...)

// unit reads groups of factors between * and /. It may read nothing.
func (p *parser) unit() Unit {
	var u Unit
	if p.space(); p.atFactor() && !strings.HasPrefix(p.rest, "per ") {
		u = p.group()
	}
	for {
		switch p.accept("*", "×", "/", "per ") {
		case "":
			return u
		case "*", "×":
			u = u.times(p.group())
		default:
			u = u.times(p.group().inverse())
		}
		p.check(u.check())
	}
}

// group reads factors between spaces or dots, which stay together under a slash.
func (p *parser) group() Unit {
	u := p.factor()
	for {
		before := p.rest
		if joined := p.accept("·", ".") != "" || p.space() || strings.HasPrefix(p.rest, "("); !joined || p.accept("per ") != "" {
			p.rest = before
			return u
		}
		if p.space(); !p.atFactor() {
			p.rest = before
			return u
		}
		u = u.times(p.factor())
		p.check(u.check())
	}
}

func isWordRune(r rune) bool {
	return unicode.IsLetter(r) && r != 'ⁿ' || strings.ContainsRune("_%‰°′″℃℉$€£¥", r)
}

func (p *parser) atFactor() bool {
	return p.word() != "" || strings.HasPrefix(p.rest, "(") || p.rest == "1" || strings.HasPrefix(strings.ReplaceAll(p.rest[:min(len(p.rest), 4)], " ", ""), "1/")
}

// word returns the letters that come next.
func (p *parser) word() string {
	return p.rest[:len(p.rest)-len(strings.TrimLeftFunc(p.rest, isWordRune))]
}

var (
	powerWords = map[string]string{"square ": "2", "cubic ": "3", "squared": "2", "cubed": "3"}
	// A bare digit is a power only at the end of a factor, so that 1h30 is refused.
	powerForm = lazy.Regexp(`^ *(?:\^|\*\*) *(?:[({] *([-+]?\d{1,9}(?:[./]\d{1,9})?) *[)}]|([-+]?\d{1,9}(?:\.\d{1,9})?))|^([⁻⁺]?[⁰¹²³⁴⁵⁶⁷⁸⁹]{1,9})|^(-?\d)\b`)
)

func (p *parser) factor() Unit {
	power := powerWords[p.accept("square ", "cubic ")]
	var u Unit
	switch p.accept("(", "1") {
	case "(":
		p.depth++
		p.check(limit.Check("the nesting of a unit", p.depth, limit.UnitNesting))
		u = p.unit()
		p.depth--
		p.expect(")")
	case "":
		u = p.symbol()
	}
	if m := p.match(powerForm()); m != nil {
		power = m[1] + m[2] + lowered.Replace(m[3]) + m[4]
	} else if power == "" {
		power = powerWords[p.accept("squared", "cubed")]
	}
	if power == "" {
		return u
	}
	to, ok := new(big.Rat).SetString(power)
	if !ok {
		p.check(errDivision)
		return Unit{}
	}
	u, err := u.raised(to)
	if p.check(err); err != nil {
		return Unit{}
	}
	return u
}

// symbol reads one unit. The longest spelling wins, as a name may have several
// words and a symbol may end in a digit.
func (p *parser) symbol() Unit {
	p.space()
	word := p.word()
	if word == "" {
		p.check(errors.New("a unit is missing"))
		return Unit{}
	}
	spellings := []string{word}
	if after := p.rest[len(word):]; strings.HasPrefix(after, "0") {
		spellings = []string{word + "0", word}
	} else if next := (&parser{rest: strings.TrimPrefix(after, " ")}).word(); next != "" {
		if word == "°" || word == "deg" { // ° C
			if t, ok := p.find(word + next); ok && t.def.kind == "temperature" {
				p.rest = after[1+len(next):]
				return Unit{[]term{t}}
			}
		}
		if len(word) > 1 && len(next) > 1 {
			spellings = []string{word + " " + next, word}
		}
	}
	for _, s := range spellings {
		if t, ok := p.find(strings.Replace(s, " ", "_", 1)); ok {
			p.rest = p.rest[len(s):]
			return Unit{[]term{t}}
		}
	}
	p.check(&unknownUnit{word, p.registry})
	return Unit{}
}

// unknownUnit looks for the nearest unit only when it is printed: most headings
// of tables are tried as units, and are none.
type unknownUnit struct {
	word string
	in   *registry
}

func (e *unknownUnit) Unwrap() error { return ErrUnknownUnit }

func (e *unknownUnit) Error() string {
	if near := suggest.Nearest(e.word, e.in.words()); near != "" {
		return fmt.Sprintf("%v %.40q; did you mean %q?", ErrUnknownUnit, e.word, near)
	}
	return fmt.Sprintf("%v %.40q; snip units lists the known ones, and --define adds one", ErrUnknownUnit, e.word)
}
