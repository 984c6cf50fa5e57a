package units

import (
	"errors"
	"math/big"
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/lazy"
	"github.com/texsnip/snip/internal/limit"
	"github.com/texsnip/snip/internal/number"
)

var lowered = strings.NewReplacer(strings.Split("⁻-⁺+⁰0¹1²2³3⁴4⁵5⁶6⁷7⁸8⁹9", "")...)

// unitNotes is what the parser learns of a unit, for printing it as typed.
type unitNotes struct {
	asTyped bool
	doubts  []string
	edits   []edit // in the order of the text
}

// An edit gives part of the text its printed form: cm2 has a power, and um a µ.
type edit struct {
	from, to int
	text     string
}

// respell has what was read since an offset printed as text.
func (p *parser) respell(from int, text string) {
	p.notes.edits = append(p.notes.edits, edit{from, p.offset(), text})
}

func (p *parser) doubt(message string) {
	if message != "" {
		p.notes.asTyped, p.notes.doubts = true, append(p.notes.doubts, message)
	}
}

// unit reads a whole unit. It may read nothing.
func (p *parser) unit() Unit {
	p.space()
	start := p.offset()
	p.notes = unitNotes{}
	u := p.quotient()
	if p.err != nil {
		return Unit{}
	}
	// Until here each term has held its word, as a doubt may depend on its power.
	for i, t := range u.terms {
		doubt := t.doubt(t.typed)
		if doubt == "" && i > 0 {
			doubt = t.doubtAfter(u.terms[i-1])
		}
		p.doubt(doubt)
		if doubt == "" && !t.def.asTyped && !t.isFactor() {
			u.terms[i].typed = ""
		}
	}
	if p.notes.asTyped || u.AsTyped() {
		u.as = &spelling{p.spelt(start), p.notes.doubts, p.listener}
	}
	return u
}

// spelt returns the text since an offset, with its edits.
func (p *parser) spelt(from int) string {
	var b strings.Builder
	for _, e := range p.notes.edits {
		b.WriteString(p.all[from:e.from] + e.text)
		from = e.to
	}
	b.WriteString(p.all[from:p.offset()])
	return strings.Join(strings.Fields(b.String()), " ")
}

// join is [Unit.times], but what was typed does not cancel: m3/m3 says what is measured.
func (p *parser) join(u, next Unit) Unit {
	joined := u.times(next)
	if len(joined.terms) < len(u.terms) || joined.IsZero() && !next.IsZero() {
		joined, p.notes.asTyped = Unit{terms: slices.Concat(u.terms, next.terms)}, true
	}
	p.check(joined.check())
	return joined
}

// quotient reads groups of factors between * and /.
func (p *parser) quotient() Unit {
	var u Unit
	p.space()
	if p.rest == "1" || p.atFactor() && !strings.HasPrefix(p.rest, "per ") {
		u = p.group(false)
	}
	for {
		switch p.accept("*", "×", "/", "per ") {
		case "":
			return u
		case "*", "×":
			u = p.join(u, p.countedGroup(false))
		default:
			u = p.join(u, p.countedGroup(true).inverse())
		}
	}
}

var countForm = lazy.Regexp(`^(?:10\^(\d{1,2})|10([⁰¹²³⁴⁵⁶⁷⁸⁹]{1,2})|[1-9]\d{0,2}(?:[ ,]000)+\b|\d{1,9}(?:\.\d{1,9})?)`)

// countedGroup reads a group that may start with a number, as 100 km does in L/100 km.
func (p *parser) countedGroup(below bool) Unit {
	p.space()
	if p.atOne() {
		return p.group(below)
	}
	start := p.offset()
	m := p.match(countForm())
	if m == nil {
		return p.group(below)
	}
	text, digits := m[0], strings.NewReplacer(" ", "", ",", "").Replace(m[0])
	if power := m[1] + lowered.Replace(m[2]); power != "" {
		text, digits = "10^"+power, "1e"+power
	}
	p.respell(start, text)
	size, err := number.ParseDecimal(digits)
	if err == nil && size.IsZero() {
		err = errors.New("a number in a unit cannot be zero")
	}
	if p.check(err); err != nil {
		return Unit{}
	}
	count := newFactor(text, size.Rat())
	if p.space(); p.lenient && below && !p.atFactor() { // cases/1000
		return count
	}
	return p.join(count, p.group(below))
}

// group reads factors between spaces or dots, which stay together under a slash.
func (p *parser) group(below bool) Unit {
	u := p.factor()
	for p.joint() {
		next := p.factor()
		if below && p.depth == 0 && len(next.terms) == 1 && next.terms[0].power < 0 {
			// In km/s Mpc-1, the slash was not meant to reach so far.
			p.doubt("the slash in " + p.text + " is read as ending before " + next.terms[0].typed)
			next = next.inverse()
		}
		u = p.join(u, next)
	}
	return u
}

// joint takes what joins two factors of a group, if a factor follows it.
func (p *parser) joint() bool {
	before := p.rest
	hyphen := p.lenient && strings.HasPrefix(p.rest, "-") && leadingWord(p.rest[1:]) != "" // person-years
	if hyphen {
		p.rest, p.notes.asTyped = p.rest[1:], true
		return true
	}
	// A word that follows at once follows a power, as in W/m2K.
	joined := p.accept("·", ".") != "" || p.space() || strings.HasPrefix(p.rest, "(") || p.lenient && p.word() != ""
	if p.space(); joined && !strings.HasPrefix(p.rest, "per ") && p.atFactor() {
		return true
	}
	p.rest = before
	return false
}

func (p *parser) atFactor() bool {
	return p.word() != "" || p.phrase() != "" || p.lenient && unknownWord(p.rest) != "" ||
		strings.HasPrefix(p.rest, "(") || strings.HasPrefix(p.rest, "√") || p.atOne()
}

var oneForm = lazy.Regexp(`^1 */ *[^\d ]`)

// atOne reports the 1 of 1/s.
func (p *parser) atOne() bool { return strings.HasPrefix(p.rest, "1") && oneForm().MatchString(p.rest) }

var (
	powerWords = map[string]string{"square ": "2", "cubic ": "3", "squared": "2", "cubed": "3", "√": "1/2"}
	// A bare digit is a power only at the end of a factor, so that 1h30 is refused.
	powerForm = lazy.Regexp(`^ *(?:\^|\*\*) *(?:[({] *([-+]?\d{1,9}(?:[./]\d{1,9})?) *[)}]|([-+]?\d{1,9}(?:\.\d{1,9})?))|^([⁻⁺]?[⁰¹²³⁴⁵⁶⁷⁸⁹]{1,9})|^(-?[1-9])\b`)
	// But before a capital, 2 and 3 can be nothing else.
	innerPower = lazy.Regexp(`^[23]\p{Lu}`)
)

func (p *parser) factor() Unit {
	before := powerWords[p.accept("square ", "cubic ", "√")]
	var u Unit
	switch p.space(); {
	case p.phrase() == "" && p.accept("(") != "":
		u = p.bracketed()
	case p.rest == "1" || p.atOne():
		p.accept("1")
	default:
		u = p.symbol()
	}
	return p.raise(p.raise(u, before), p.power())
}

func (p *parser) bracketed() Unit {
	p.depth++
	p.check(limit.Check("the nesting of a unit", p.depth, limit.UnitNesting))
	var u Unit
	if p.space(); countForm().MatchString(p.rest) && strings.HasSuffix(strings.TrimRight(p.all[:p.offset()], " ("), "/") {
		u = p.countedGroup(false) // mg/(10 mL)
	} else if p.err == nil {
		u = p.quotient()
	}
	if u.IsZero() && p.err == nil {
		p.check(errNoUnit)
	}
	p.depth--
	p.expect(")")
	return u
}

// power reads the power after a factor, or returns "".
func (p *parser) power() string {
	start, power := p.offset(), ""
	if m := p.match(powerForm()); m != nil {
		power = m[1] + m[2] + lowered.Replace(m[3]) + m[4]
	} else if p.lenient && innerPower().MatchString(p.rest) {
		power, p.rest = p.rest[:1], p.rest[1:]
	} else {
		return powerWords[p.accept("squared", "cubed")]
	}
	if size, ok := new(big.Rat).SetString(power); ok {
		p.respell(start, powerText(size))
	}
	return power
}

func (p *parser) raise(u Unit, power string) Unit {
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
