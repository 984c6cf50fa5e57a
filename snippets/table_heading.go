package snippets

import (
	"regexp"
	"slices"
	"strings"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/lazy"
	"github.com/texsnip/snip/internal/tex/check"
	"github.com/texsnip/snip/internal/tex/glyph"
	"github.com/texsnip/snip/units"
)

// heading is the heading of a column. If it has a unit, it is printed as title,
// open, the unit and closing; if not, as text.
type heading struct {
	text          string
	title         string
	unit          units.Unit
	open, closing string
	spelt         bool // the unit is in words, which stay as typed
}

var (
	bracketed = lazy.Regexp(`(?s)^(.*?)(\s*\()((?:[^()]|\([^()]*\))+)(\))$|^(.*?)(\s*\[)([^\[\]]+)(\])$`)
	slashed   = lazy.Regexp(`(?s)^([^/]*[^/\s])(\s*/\s*)(.+)()$`)
	letters   = lazy.Regexp(`\pL+`)
)

// parseHeading finds the unit in mass (kg), v [m/s] or Freq/Hz.
func (m *model) parseHeading(text string) heading {
	if !strings.ContainsAny(text, ")]/") {
		return heading{text: text, title: text}
	}
	for _, form := range []*regexp.Regexp{bracketed(), slashed()} {
		parts := form.FindStringSubmatch(text)
		if parts == nil {
			continue
		}
		if parts = parts[1:]; parts[2] == "" {
			parts = parts[4:]
		}
		u, err := m.r.Units.ParseUnit(parts[2])
		if err != nil || u.IsZero() {
			continue
		}
		h := heading{text, parts[0], u, parts[1], parts[3], isSpelt(parts[2], u)}
		// In km/h or miles/gallon the whole heading is the unit, and m/z is none.
		if whole, err := m.r.Units.ParseUnit(text); form == slashed() && err == nil && len(h.title) > 1 {
			return heading{text: text, title: text, unit: whole, spelt: true}
		}
		return h
	}
	return heading{text: text, title: text}
}

var micro = strings.NewReplacer("\u00b5", "u", "\u03bc", "u")

// isSpelt reports a unit that is not typed as its symbol, such as years or AU. To put
// its symbol in their place would be to edit the heading.
func isSpelt(typed string, u units.Unit) bool {
	for _, word := range letters().FindAllString(typed, -1) {
		symbolic := strings.HasPrefix(word, "deg") && len(word) < 5 || strings.HasSuffix(strings.ToLower(word), "ohm")
		for _, f := range u.Factors() {
			symbolic = symbolic || micro.Replace(word) == micro.Replace(f.PrefixSymbol)+strings.TrimPrefix(f.Symbol, "°")
		}
		if !symbolic {
			return true
		}
	}
	return false
}

func withoutBrackets(text string) string {
	if i := strings.IndexAny(text, "(["); i > 0 {
		return strings.TrimSpace(text[:i])
	}
	return text
}

// withUnit returns h with u in place of its unit, or added in brackets.
func (h heading) withUnit(u units.Unit) heading {
	if h.open == "" {
		h.title, h.open, h.closing = h.text, " (", ")"
		if !h.unit.IsZero() { // it was nothing but its unit
			h.title, h.open, h.closing = "", "", ""
		}
	}
	h.unit, h.spelt = u, false
	return h
}

// unitOf returns the unit of a column of numbers, reading its heading if need be.
func (m *model) unitOf(c *column) units.Unit {
	if c.heading.unit.IsZero() && m.kindOf(c) == amounts {
		c.heading = m.parseHeading(c.heading.text)
	}
	return c.heading.unit
}

func (m *model) headingTeX(c *column) string {
	u, h := m.unitOf(c), &c.heading
	if u.IsZero() || h.spelt || u.String() == "%" && strings.Contains(h.text, "%") {
		return m.escape(h.text)
	}
	return m.escape(h.title+h.open) + string(m.r.tex(Unit{Unit: u})) + h.closing
}

// content returns the LaTeX of a caption, a note or a cell built by hand.
func (m *model) content(f funcs.Fragment) funcs.TeX {
	if s, ok := f.(Text); ok {
		f = funcs.TeX(m.escape(string(s)))
	}
	return m.noted(m.r.inline(f))
}

// noted turns the footnotes of tex, which LaTeX would lose, into notes of the table.
func (m *model) noted(tex funcs.TeX) funcs.TeX {
	before, after, _ := strings.Cut(string(tex), `\footnote{`)
	note, rest, ok := glyph.CutGroup("{"+after, '{', '}')
	if !ok {
		return tex
	}
	if !slices.Contains(m.footnotes, note) {
		m.footnotes = append(m.footnotes, note)
		m.notes = append(m.notes, noteMark(len(m.footnotes))+funcs.TeX(note))
	}
	return funcs.TeX(before) + noteMark(slices.Index(m.footnotes, note)+1) + m.noted(funcs.TeX(rest))
}

func noteMark(n int) funcs.TeX { return funcs.TeX(`\textsuperscript{` + alphabetic(n) + "}") }

// escape escapes text, but for its formulas if Math is set.
func (m *model) escape(s string) string {
	if !m.Math {
		return string(funcs.Escape(s))
	}
	var tex string
	for {
		before, formula, after := cutFormula(s)
		if formula == "" {
			break
		}
		tex, s = tex+string(funcs.Escape(before))+formula, after
	}
	return tex + string(funcs.Escape(s))
}

// A formula hugs its dollar signs and no digit follows it, which leaves out the
// prices in "$5 to $9".
var formula = lazy.Regexp(`^\$((?:[^\s$\\]|\\.)|(?:[^\s$\\]|\\.)(?:[^$\\\n]|\\.)*(?:[^\s$\\]|\\.))\$(?:\D|$)`)

// cutFormula splits s around its first well-formed formula.
func cutFormula(s string) (before, math, after string) {
	for at := 0; ; at++ {
		i := strings.IndexByte(s[at:], '$')
		if i < 0 {
			return s, "", ""
		}
		at += i
		if m := formula().FindStringSubmatch(s[at:]); m != nil && check.Formula(m[1]) {
			end := at + len(m[1]) + 2
			return s[:at], s[at:end], s[end:]
		}
	}
}
