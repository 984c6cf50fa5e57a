package units

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/texsnip/snip/internal/lazy"
	"github.com/texsnip/snip/internal/limit"
	"github.com/texsnip/snip/internal/number"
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
	plusMinus = []string{"±", "+-", "+/-"}
	divisor   = lazy.Regexp(`^/(\d{1,9})\b`)
)

func (r *registry) parse(text string) (Quantity, error) {
	p := newParser(r, text)
	n := p.number()
	marks := n.Marks()
	q := fromNumber(n, Unit{})
	if m := p.match(divisor()); m != nil {
		if below, _ := strconv.Atoi(m[1]); below == 0 || marks.Error != nil {
			p.check(errors.New("a fraction is two plain numbers, and the second is not zero"))
		} else {
			q.value, q.written = quo(q.value, integer(below)), nil
		}
	}
	q.bound, q.concise, q.unit = marks.Bound, marks.Concise, p.unit()
	if marks.Error == nil && p.accept(plusMinus...) != "" { // 16.0 m ± 3 mm
		size := p.number()
		uncertainty := fromNumber(size, p.unit())
		uncertainty.bound = size.Marks().Bound
		var err error
		q, err = q.WithUncertainty(uncertainty)
		p.check(err)
	}
	if err := p.finish(); err != nil {
		return Quantity{}, err
	}
	return q, nil
}

// number reads a finite number, with its bound, uncertainty and power of ten.
func (p *parser) number() number.Number {
	p.space()
	n, rest, err := number.Cut(p.rest)
	switch {
	case errors.Is(err, number.ErrSyntax):
		err = errors.New("a number is missing")
	case n.IsInfinite():
		err = errors.New("a quantity cannot be infinite")
	case n.Currency() != "":
		err = errors.New("a quantity cannot have a currency")
	}
	if err != nil {
		p.check(err)
		return number.Number{}
	}
	p.rest = rest
	return n
}
