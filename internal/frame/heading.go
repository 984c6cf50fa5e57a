package frame

import (
	"regexp"
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/lazy"
	"github.com/texsnip/snip/units"
)

// Heading is the heading of a column, such as "mass (kg)".
type Heading struct {
	Text  string     // as typed
	Title string     // without what may be a unit
	Unit  units.Unit // zero if it has none
	Label string     // what the author has renamed it to, if anything

	open, typed, closing string // what follows the title
	doubt                doubt
	inWords              bool // the unit is spelt out, as in "years"
	stated               bool // the unit comes from an option or a type, not from the text
	implied              bool // the cells implied a unit
}

// doubt is how far text that parses as a unit may be something else.
type doubt uint8

const (
	sure      doubt = iota
	oneLetter       // Params (M) is no molarity, but m (g) is in grams
	unclear         // Sex (M/F); k (W/mK), where mK is metres times kelvins
	noUnit          // Score (F1), Noise (dB(A))
)

// PlainHeading returns a heading that holds no unit.
func PlainHeading(text string) Heading { return Heading{Text: text, Title: text} }

// HeadingParts returns what to print: text, then a unit to typeset if that is not
// zero, then text again. Only what is surely a unit's symbol is respelt.
func (c *Column) HeadingParts() (before string, unit units.Unit, after string) {
	h := c.Heading
	isPercent := h.Unit.String() == "%" && strings.Contains(h.Text, "%")
	if c.Unit().IsZero() || isPercent || !h.stated && (h.inWords || h.doubt != sure || h.Unit.AsTyped()) {
		return h.Text, units.Unit{}, ""
	}
	return h.Title + h.open, h.Unit, h.closing
}

// HasTitle reports whether the heading is a title and, apart from it, what
// parses as a unit.
func (h Heading) HasTitle() bool { return h.open != "" }

// IsUnclear reports a unit that may be misread, or may be none.
func (h Heading) IsUnclear() bool { return h.doubt == unclear }

// WithUnit returns h with u in place of its unit, or added in brackets.
func (h Heading) WithUnit(u units.Unit) Heading {
	switch {
	case h.Unit.IsZero():
		h.Title, h.open, h.closing = h.Text, " (", ")"
	case h.open == "": // it was nothing but its unit
		h.Title = ""
	}
	h.Unit, h.doubt, h.inWords, h.stated = u, sure, false, true
	return h
}

// Retitled returns h under a new title. It keeps the unit, without which the
// numbers would say less.
func (h Heading) Retitled(title string) Heading {
	h.Title, h.open, h.closing = title, " (", ")"
	h.Text = title
	if !h.stated {
		h.Text += h.open + h.typed + h.closing
	}
	return h
}

var (
	inRoundBrackets  = lazy.Regexp(`(?s)^(.*?)(\s*\()((?:[^()]|\([^()]*\))+)(\))$`)
	inSquareBrackets = lazy.Regexp(`(?s)^(.*?)(\s*\[)([^\[\]]+)(\])$`)
	afterSlash       = lazy.Regexp(`(?s)^([^/]*[^/\s])(\s*/\s*)(.+)()$`)
)

// ParseHeading finds the unit in mass (kg), v [m/s] or Freq/Hz.
func (f Frame) ParseHeading(text string) Heading {
	return f.parseHeadingIn(f.options.Units.Strict(), text)
}

// HeadingIn reads unknown brackets as a unit after all, if the numbers under
// them are in one like it: rate (tokens/s).
func (f Frame) HeadingIn(unit units.Unit, h Heading) Heading {
	read := f.parseHeadingIn(f.options.Units.Lenient(nil), h.Text)
	if read.Unit.IsZero() || !read.Unit.Compatible(unit) {
		return h
	}
	return read
}

func (f Frame) parseHeadingIn(system units.System, text string) Heading {
	if f.options.PlainHeadings || !strings.ContainsAny(text, ")]/") {
		return PlainHeading(text)
	}
	for _, form := range []*regexp.Regexp{inRoundBrackets(), inSquareBrackets(), afterSlash()} {
		parts := form.FindStringSubmatch(text)
		if parts == nil {
			continue
		}
		h := Heading{Text: text, Title: parts[1], open: parts[2], typed: parts[3], closing: parts[4]}
		unit, err := system.ParseUnit(h.typed)
		if err != nil || unit.IsZero() {
			continue
		}
		// In km/h or miles/gallon the whole heading is the unit.
		if whole, err := system.ParseUnit(text); form == afterSlash() && err == nil && len(h.Title) > 1 {
			return Heading{Text: text, Title: text, Unit: whole, typed: text, inWords: true}
		}
		h.doubt, h.inWords = h.weigh(unit), isInWords(h.typed, unit)
		if h.doubt != noUnit {
			h.Unit = unit
		}
		return h
	}
	return PlainHeading(text)
}

var (
	function     = lazy.Regexp(`(?i)(^|[^a-z])(log\d*|lg|ln|exp|sqrt)$`)
	qualified    = lazy.Regexp(`^[×x*]|dB ?\(`)
	wordAndDigit = lazy.Regexp(`(\pL+)(\d+)`)
	lonePower    = lazy.Regexp(`^[^sm]-\d$`)
	capitals     = lazy.Regexp(`^[A-Z]([ /.*]+[A-Z])+$`)
	letter       = lazy.Regexp(`^[A-Za-z]$`)
)

// weigh says how sure it is that h holds the unit that it parses as.
func (h Heading) weigh(unit units.Unit) doubt {
	// log(T/K) has no unit left, ×g counts multiples, and dB(A) has a weighting.
	if function().MatchString(h.Title) && h.open == "(" || qualified().MatchString(h.typed) {
		return noUnit
	}
	for _, m := range wordAndDigit().FindAllStringSubmatch(h.typed, -1) {
		if !isPower(m[1], m[2]) {
			return noUnit
		}
	}
	// Below the line, people leave the space out of m K and m s.
	runsTogether := func(f units.Factor) bool {
		return f.PrefixSymbol == "m" && f.Power < 0 && (f.Symbol == "K" || f.Symbol == "s")
	}
	switch {
	case letter().MatchString(h.typed):
		return oneLetter
	case lonePower().MatchString(h.typed), capitals().MatchString(h.typed), slices.ContainsFunc(unit.Factors(), runsTogether):
		return unclear
	}
	return sure
}

// isPower tells m2 and cm3 from the names F1, L2 and T0.
func isPower(word, digits string) bool {
	isSymbol := word == "m" || word == "s" || len(word) > 1 && word != strings.ToUpper(word)
	return isSymbol && (digits == "2" || digits == "3" || digits == "4")
}

var (
	words = lazy.Regexp(`\pL+`)
	micro = strings.NewReplacer("\u00b5", "u", "\u03bc", "u")
)

// isInWords reports a unit that is not typed as its symbol, such as years or AU.
// To put its symbol in their place would be to edit the heading.
func isInWords(typed string, u units.Unit) bool {
	for _, word := range words().FindAllString(typed, -1) {
		// These stand in for symbols that keyboards lack.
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

// WithoutBrackets returns a heading up to its first bracket.
func WithoutBrackets(text string) string {
	if i := strings.IndexAny(text, "(["); i > 0 {
		return strings.TrimSpace(text[:i])
	}
	return text
}

// splitHeader returns each column's own heading, and those that span it. A
// heading above the last row spreads over the empty cells to its right, and one
// with nothing below it moves down.
func splitHeader(header [][]string, columns int) (titles []string, spans [][]*string) {
	titles, spans = make([]string, columns), make([][]*string, columns)
	if len(header) == 0 {
		return titles, spans
	}
	last := header[len(header)-1]
	copy(titles, last)
	for level := len(header) - 2; level >= 0; level-- {
		var current *string
		for i, title := range header[level] {
			startsAbove := slices.ContainsFunc(header[:level], func(above []string) bool { return above[i] != "" })
			alone := i+1 == columns || header[level][i+1] != "" || last[i+1] == ""
			switch {
			case title != "" && titles[i] == "" && alone:
				titles[i], current = title, nil
			case title != "":
				current = &title
			case startsAbove:
				current = nil
			}
			spans[i] = append(spans[i], current)
		}
	}
	return titles, spans
}

// Title returns the name of a column without its unit.
func (c *Column) Title() string {
	if c.Unit().IsZero() || c.Heading.Title == "" {
		return c.Name
	}
	return c.Heading.Title
}

// FullName returns the name of a column with its unit, as a file would have it.
func (c *Column) FullName() string {
	if c.Pivot != nil || !c.Heading.stated || strings.HasSuffix(c.Name, "("+c.Unit().String()+")") {
		return c.Name
	}
	title := c.Name
	if bare := WithoutBrackets(c.Name); bare == c.Heading.Title { // whose brackets held the old unit
		title = bare
	}
	return title + " (" + c.Unit().String() + ")"
}
