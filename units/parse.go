package units

import (
	"fmt"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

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
	'⋅': '·', '∙': '·', '∕': '/', '~': '≈', '∼': '≈', '☉': '⊙', '—': '-', '‐': '-', '‑': '-', '\u202f': ' ',
}

// parser keeps its first error, after which it reads nothing more.
type parser struct {
	*registry
	lenient   bool
	listener  *listener
	defining  bool   // it reads the size of a unit, which is one value
	text      string // as given
	all, rest string // normalised
	depth     int
	notes     unitNotes // on the unit that is being read
	unknown   []string  // the words that were taken for units of their own
	remark    string    // on how the number was read
	err       error
}

func (s System) newParser(text string) *parser {
	all := normalise(text)
	p := &parser{registry: s.registry(), lenient: s.lenient, listener: s.listener, text: text, all: all, rest: strings.TrimLeft(all, " ")}
	p.check(limit.Check("the length of a quantity", len(text), limit.CellBytes))
	return p
}

func (p *parser) check(err error) {
	if err != nil && p.err == nil {
		p.err = &Error{p.text, utf8.RuneCountInString(p.all[:p.offset()]) + 1, err}
	}
	if p.err != nil {
		p.rest = ""
	}
}

// offset returns how much has been read.
func (p *parser) offset() int { return len(p.all) - len(p.rest) }

// finish refuses what is left. Only text that is read to its end draws a warning.
func (p *parser) finish() error {
	if p.space(); p.rest != "" {
		p.check(fmt.Errorf("unexpected %.12q", p.rest))
	}
	if p.err == nil && p.listener != nil {
		p.listener.tell(p.remark)
		p.listener.tellUnknown(p.unknown, p.registry)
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
