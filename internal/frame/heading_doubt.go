package frame

import (
	"regexp"
	"strings"

	"github.com/texsnip/snip/internal/amount"
	"github.com/texsnip/snip/internal/lazy"
	"github.com/texsnip/snip/units"
)

// usualLetters are the units of one letter that seldom mean anything else in a heading.
const usualLetters = "smghLlVAWJ"

// measuredIn has the titles under which each other letter is a unit. T (K) is in
// kelvins and Q (C) in coulombs, but Params (K) and Temp (C) are not.
var measuredIn = map[string]func() *regexp.Regexp{
	"K": lazy.Regexp(`^[Δd]?T(_\w+|\d*|[a-z])$|(?i)temp|θ`),
	"N": lazy.Regexp(`^F(_\w+|\d*|[a-z])$|(?i)force|load|weight|thrust|tension|drag|lift`),
	"M": lazy.Regexp(`^[cC](_\w+|\d*)$|^\[.+\]$|(?i)conc|molar`),
	"T": lazy.Regexp(`^B(_\w+|\d*|[xyz])$|(?i)field`),
	"G": lazy.Regexp(`^B(_\w+|\d*|[xyz])$|(?i)field`),
	"C": lazy.Regexp(`^[qQ](_\w+|\d*)$|(?i)charge`),
	"F": lazy.Regexp(`^C(_\w+|\d*)$|(?i)capacit`),
	"H": lazy.Regexp(`^L(_\w+|\d*)$|(?i)induct`),
	"S": lazy.Regexp(`^G(_\w+|\d*)$|(?i)conduct`),
	"B": lazy.Regexp(`(?i)mem|bytes|file|disk|payload`),
	"t": lazy.Regexp(`^m(_\w+|\d*)$|(?i)mass|weight|load`),
	"d": lazy.Regexp(`^[tTP](_\w+|\d*)$|(?i)time|age\b|period|duration|stay|life`),
}

// IsDoubtful reports a heading whose unit is as likely something else: Params (M), or Sex (M/F).
func (h Heading) IsDoubtful() bool {
	switch {
	case h.Unit.IsZero(), h.doubt == sure:
		return false
	case h.doubt != oneLetter:
		return true
	case strings.Contains(usualLetters, h.typed):
		return false
	}
	titles, ok := measuredIn[h.typed]
	return !ok || !titles().MatchString(h.Title)
}

// BareTitle returns the heading without its unit. The b of a/b is none, though it could be barns.
func (h Heading) BareTitle() string {
	if h.Unit.IsZero() || h.closing == "" && h.doubt != sure {
		return h.Text
	}
	return h.Title
}

// HasOneLetterUnit reports a heading such as m (g) or Stat (t), whose unit may be none.
func (c *Column) HasOneLetterUnit() bool { return c.Heading.doubt == oneLetter }

var spreadName = lazy.Regexp(`(?i)(^|[^\pL])(sd|se|sem|std|stdev|stddev|deviation|err|error|unc|uncertainty|sigma|σ|iqr|rmse|mae|spread|tolerance|delta|diff|difference|change|rise|anomaly)([^\pL]|$)|^(?-i:Δ|∆|±|d[A-Z]\b)`)

// HoldsDifferences reports a column such as sd (°C), which is no temperature though it has that
// unit. Either a statistic has made it, or its heading says so and no option has given the unit.
func (c *Column) HoldsDifferences() bool {
	return c.Spread || (c.IsNamedAsSpread() && !c.Heading.stated)
}

// IsNamedAsSpread reports a heading such as sd or ΔT.
func (c *Column) IsNamedAsSpread() bool { return spreadName().MatchString(c.Heading.Title) }

// IsSure reports a heading that has no unit, or one that can be nothing else.
func (h Heading) IsSure() bool { return h.doubt == sure }

// TypedUnit returns what may be the unit, as it was typed.
func (h Heading) TypedUnit() string { return h.typed }

// SureUnit returns the unit that the numbers of a column are computed in, if nothing leaves that in doubt.
func (c *Column) SureUnit() units.Unit {
	switch {
	case c.Heading.IsDoubtful():
		return units.Unit{}
	case c.Spread:
		return amount.DifferenceOf(c.Heading.Unit)
	}
	return c.Heading.Unit
}

// UnitInHeading is [Column.SureUnit] for a heading by itself.
func UnitInHeading(system units.System, heading string) units.Unit {
	c := Column{Heading: Frame{}.parseHeadingIn(system.Strict(), heading)}
	return c.SureUnit()
}

// IsTitleOf reports whether a heading is a title with brackets or a unit after it.
func IsTitleOf(title, heading string) bool {
	return WithoutBrackets(heading) == title || Frame{}.ParseHeading(heading).Title == title
}
