package units

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/texsnip/snip/internal/decimal"
	"github.com/texsnip/snip/internal/lazy"
	"github.com/texsnip/snip/internal/limit"
)

// normalise gives one spelling to characters that look alike. Each stays one
// character, so that positions hold.
func normalise(s string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsSpace(r) {
			return ' '
		}
		if twin, ok := twins[r]; ok {
			return twin
		}
		return r
	}, s)
}

var twins = map[rune]rune{
	'\u03bc': 'µ', '\u2126': 'Ω', '\u212b': 'Å', '\u212a': 'K', 'º': '°', '˚': '°', '−': '-', '–': '-',
	'⋅': '·', '∙': '·', '∕': '/', '~': '≈', '\u202f': ' ',
}

// parser keeps its first error, after which it reads nothing more.
type parser struct {
	*registry
	text      string // as given
	all, rest string // normalised
	depth     int
	err       error
}

func newParser(r *registry, text string) *parser {
	all := normalise(text)
	p := &parser{registry: r, text: text, all: all, rest: strings.TrimLeft(all, " ")}
	p.check(limit.Check("the length of a quantity", len(text), limit.CellBytes))
	return p
}

func (p *parser) check(err error) {
	if err != nil && p.err == nil {
		p.err = &Error{p.text, utf8.RuneCountInString(p.all[:len(p.all)-len(p.rest)]) + 1, err}
	}
	if p.err != nil {
		p.rest = ""
	}
}

func (p *parser) finish() error {
	if p.space(); p.rest != "" {
		p.check(fmt.Errorf("unexpected %.12q", p.rest))
	}
	return p.err
}

// space skips spaces, and reports whether there were any.
func (p *parser) space() bool {
	before := len(p.rest)
	p.rest = strings.TrimLeft(p.rest, " ")
	return len(p.rest) < before
}

// accept takes the first of the tokens that comes next, after any spaces.
func (p *parser) accept(tokens ...string) string {
	for _, token := range tokens {
		if rest, ok := strings.CutPrefix(strings.TrimLeft(p.rest, " "), token); ok {
			p.rest = rest
			return token
		}
	}
	return ""
}

func (p *parser) expect(token string) {
	if p.accept(token) == "" {
		p.check(fmt.Errorf("%s is missing", token))
	}
}

// match takes what a pattern matches, and returns its groups.
func (p *parser) match(pattern *regexp.Regexp) []string {
	m := pattern.FindStringSubmatch(p.rest)
	if m != nil {
		p.rest = p.rest[len(m[0]):]
	}
	return m
}

var (
	bounds     = map[string]string{"<=": "≤", ">=": "≥", "<": "<", ">": ">", "≤": "≤", "≥": "≥", "≈": "≈"}
	plusMinus  = []string{"±", "+-", "+/-"}
	brackets   = lazy.Regexp(`^ ?\((\d+|\d*\.\d+)\)`)
	powerOfTen = lazy.Regexp(`^(?: ?[eE]| *[x×·*] *10(?:\^|\*\*)[{(]?)([-+]?\d+)[}]?|^ *[x×·*] *10([⁻⁺]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+)`)
	divisor    = lazy.Regexp(`^/(\d{1,9})\b`)
	lowered    = strings.NewReplacer(strings.Split("⁻-⁺+⁰0¹1²2³3⁴4⁵5⁶6⁷7⁸8⁹9", "")...)
)

func (r *registry) parse(text string) (Quantity, error) {
	p := newParser(r, text)
	bound := bounds[p.accept("<=", ">=", "<", ">", "≤", "≥", "≈")]
	d, concise := p.reading()
	q := fromDigits(d, Unit{})
	if m := p.match(divisor()); m != nil {
		if n, _ := strconv.Atoi(m[1]); n == 0 || d.uncertainty != nil {
			p.check(errors.New("a fraction is two plain numbers, and the second is not zero"))
		} else {
			q.value, q.written = quo(q.value, integer(n)), nil
		}
	}
	q.bound, q.concise, q.unit = bound, concise, p.unit()
	if d.uncertainty == nil && p.accept(plusMinus...) != "" { // 16.0 m ± 3 mm
		size := p.scaled()
		var err error
		q, err = q.WithUncertainty(fromDigits(size, p.unit()))
		p.check(err)
	}
	if err := p.finish(); err != nil {
		return Quantity{}, err
	}
	return q, nil
}

// reading reads a number with its uncertainty and its exponent.
func (p *parser) reading() (d *digits, concise bool) {
	if p.accept("(") != "" {
		d = p.withUncertainty(p.scaled())
		p.expect(")")
		return p.scale(d), false
	}
	d = &digits{value: p.number()}
	m := p.match(brackets())
	if m == nil {
		return p.withUncertainty(p.scale(d)), false
	}
	u, err := decimal.Parse(m[1])
	if p.check(err); !strings.Contains(m[1], ".") {
		u.Exp = d.value.Exp
	}
	d.uncertainty = &u
	return p.scale(d), true
}

func (p *parser) withUncertainty(d *digits) *digits {
	if p.accept(plusMinus...) != "" {
		if d.uncertainty = &p.scaled().value; d.uncertainty.Neg {
			p.check(errors.New("an uncertainty cannot be negative"))
		}
	}
	return d
}

func (p *parser) scaled() *digits { return p.scale(&digits{value: p.number()}) }

// scale applies the power of ten that follows, if one does.
func (p *parser) scale(d *digits) *digits {
	if p.rest == "" {
		return d
	}
	m := p.match(powerOfTen())
	if m == nil {
		return d
	}
	if strings.Contains(m[0], "(") {
		p.expect(")")
	}
	n, err := strconv.Atoi(m[1] + lowered.Replace(m[2]))
	if err != nil || max(n, -n) > limit.Exponent || d.value.Shift(n).Check() != nil {
		p.check(errRange)
		return d
	}
	d.value, d.exponent = d.value.Shift(n), d.exponent+n
	if d.value.Sci = true; d.uncertainty != nil {
		d.uncertainty = new(d.uncertainty.Shift(n))
	}
	return d
}

// Digits may stand in threes between spaces, but in "1.234 1/s" the 1 is a unit's.
var (
	numberForm = lazy.Regexp(`^[-+]? ?(?:\d{1,3}(?: \d{3})+\b|\d{1,3}(?:,\d{3})+\.|\d{1,3}(?:,\d{3}){2,}|\d*)(?:[.,]?(?:(?:\d{3} )+\d{1,4}|\d*))`)
	ambiguous  = lazy.Regexp(`^[-+]?[1-9]\d{0,2},\d{3}$`)
)

func (p *parser) number() decimal.Decimal {
	p.space()
	if d, err := decimal.Parse(p.rest); err == nil && !d.Sci { // the commonest case
		p.rest = ""
		return d
	}
	s := numberForm().FindString(p.rest)
	if strings.HasSuffix(s, " 1") && strings.HasPrefix(p.rest[len(s):], "/") || strings.HasPrefix(p.rest[len(s):], "..") && strings.HasSuffix(s, ".") {
		s = strings.TrimRight(s[:len(s)-1], " ")
	}
	plain := strings.ReplaceAll(s, " ", "")
	if strings.Count(plain, ",") == 1 && !strings.Contains(plain, ".") {
		plain = strings.Replace(plain, ",", ".", 1)
	}
	d, err := decimal.Parse(strings.ReplaceAll(plain, ",", ""))
	switch {
	case ambiguous().MatchString(s):
		p.check(fmt.Errorf("the comma in %s may be a decimal mark or part thousands; write %s or %s", s, plain, strings.Replace(s, ",", "", 1)))
	case errors.Is(err, decimal.ErrSyntax):
		p.check(errors.New("a number is missing"))
	case err != nil:
		p.check(err)
	default:
		p.rest = strings.TrimPrefix(strings.TrimPrefix(p.rest[len(s):], "..."), "…")
		return d
	}
	return decimal.Decimal{}
}
