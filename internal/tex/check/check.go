// Package check vets the options that reach TeX as code: lengths, colours and
// key-value lists. They may come from data, which must never become a command.
package check

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/texsnip/snip/internal/lazy"
	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/internal/suggest"
	"github.com/texsnip/snip/internal/tex"
	"github.com/texsnip/snip/internal/tex/glyph"
)

// OneOf reports a value that is neither empty nor among the choices.
func OneOf(what, s string, choices ...string) error {
	if s == "" || slices.Contains(choices, s) {
		return nil
	}
	return fmt.Errorf("unknown %s %q%s", what, s, suggest.Hint(s, choices))
}

// LaTeX's own lengths.
const lengths = `linewidth textwidth columnwidth textheight paperwidth paperheight baselineskip parskip parindent
	columnsep tabcolsep arraycolsep arrayrulewidth fboxsep fboxrule itemsep topsep headheight headsep footskip
	smallskipamount medskipamount bigskipamount abovecaptionskip belowcaptionskip textfloatsep floatsep intextsep
	topmargin oddsidemargin evensidemargin marginparwidth marginparsep leftskip rightskip unitlength hsize fill`

// IsLength reports whether the named command is one of LaTeX's own lengths.
func IsLength(name string) bool { return slices.Contains(strings.Fields(lengths), name) }

var (
	lengthForm = lazy.Regexp(`^([-+]?(?:\d+\.?\d*|\.\d+))?\s*(%|[a-z]{2}|\\[A-Za-z]+|\\stretch\{\d{1,4}\})$`)
	// The points in each unit; those that depend on the font are for ten-point text.
	points = map[string]float64{
		"pt": 1, "bp": 1.00375, "pc": 12, "in": 72.27, "cm": 28.4528, "mm": 2.84528, "dd": 1.07, "cc": 12.84, "em": 10, "ex": 4.3,
	}
)

// Length is a length that TeX can take.
type Length struct {
	TeX    string
	Points float64 // zero if only TeX can tell
}

// ParseLength reads a length such as 3cm, 0.5\textwidth or 45%. A percentage is
// of the length named whole. Lengths of the line count as the given points, and
// defined reports the document's own.
func ParseLength(s, whole string, line float64, defined func(command string) bool) (Length, error) {
	if s == "0" {
		s = "0pt"
	}
	m := lengthForm().FindStringSubmatch(strings.TrimSpace(s))
	if m == nil || m[1] == "" && m[2][0] != '\\' || len(m[1]) > 20 {
		return Length{}, fmt.Errorf(`%q is not a length such as 3cm, 45%% or 0.5\linewidth`, s)
	}
	factor, unit := m[1], m[2]
	if unit == "%" {
		d, _ := number.ParseDecimal(factor) // the pattern has vetted it
		factor, unit = d.Shift(-2).Trim().Fixed(), whole
	}
	if unit == "px" { // which is a bp to pdfTeX and LuaTeX, and unknown to XeTeX
		unit = "bp"
	}
	n, err := strconv.ParseFloat(factor, 64)
	if err != nil {
		n = 1
	}
	l := Length{TeX: factor + unit, Points: n * points[unit]}
	switch name, isCommand := strings.CutPrefix(unit, `\`); {
	case name == "linewidth" || name == "textwidth" || name == "columnwidth":
		l.Points = n * line
	case !isCommand && points[unit] == 0:
		return l, fmt.Errorf("%q: TeX has no unit %s; use pt, mm, cm, in, em or ex", s, unit)
	case isCommand && !IsLength(name) && !defined(unit) && (factor != "" || !strings.HasPrefix(name, "stretch")):
		return l, fmt.Errorf("unknown length %s; one of your own needs setLength, or raw", unit)
	}
	if max(l.Points, -l.Points) >= 16384 {
		return l, fmt.Errorf("%q is longer than any length that TeX can hold", s)
	}
	return l, nil
}

// The commands that only choose how text looks.
const harmless = `bfseries mdseries itshape slshape scshape upshape rmfamily sffamily ttfamily normalfont
	tiny scriptsize footnotesize small normalsize large Large LARGE huge Huge centering raggedright raggedleft
	arraybackslash hspace hfill hfil quad qquad extracolsep dimexpr relax vrule vline color columncolor
	cdot times pm , ; : %`

// Code reports a string that is not fit to be an option of LaTeX's: it has
// unbalanced braces, a comment, or a command that does more than style text.
func Code(s string) error {
	depth, math := 0, false
	for rest := s; rest != "" && depth >= 0; {
		c := rest[0]
		if c == '\\' {
			var name string
			if name, rest = glyph.CutCommand(rest); !IsLength(name) && !slices.Contains(strings.Fields(harmless), name) {
				return fmt.Errorf(`%q holds the command \%s; mark it with raw if you trust it`, s, name)
			}
			continue
		}
		if c < ' ' || strings.IndexByte("%#&", c) >= 0 || strings.HasPrefix(rest, "^^") {
			return fmt.Errorf("%q holds %q, which TeX would act on; mark it with raw if you mean that", s, rest[:1])
		}
		depth += strings.Count(rest[:1], "{") - strings.Count(rest[:1], "}")
		math, rest = math != (c == '$'), rest[1:]
	}
	if depth != 0 || math {
		return fmt.Errorf("the braces or dollar signs of %q do not pair up", s)
	}
	return nil
}

var commandName = lazy.Regexp(`^[A-Za-z]+$`)

// CommandName reports a name that a LaTeX command cannot have.
func CommandName(name string) error {
	if !commandName().MatchString(name) {
		return fmt.Errorf("%q cannot name a LaTeX command; use only the letters a to z", name)
	}
	return nil
}

var names = lazy.Regexp(`^[\w.-]+(, ?[\w.-]+)*$`)

// Names reports text that is no name of a class or a package, nor a list of them.
func Names(s string) error {
	if !names().MatchString(s) {
		return fmt.Errorf("%q cannot name a class or a package", s)
	}
	return nil
}

// Placement reports a float position that LaTeX does not know.
func Placement(s string) error {
	if s != "H" && (strings.Trim(s, "htbp!") != "" || s == "!") {
		return fmt.Errorf("position %q: use some of h, t, b, p and !, or H alone", s)
	}
	return nil
}

// Formula reports whether maths is well formed enough to stand between dollar
// signs: its braces pair up, and nothing in it would end a cell or a line.
func Formula(s string) bool {
	depth := 0
	for i := 0; i < len(s) && depth >= 0; i++ {
		switch s[i] {
		case '\\':
			if i++; strings.HasPrefix(s[i:], `\`) {
				return false
			}
		case '{':
			depth++
		case '}':
			depth--
		case '%', '#', '&':
			return false
		case '^', '_':
			if i+1 == len(s) || strings.IndexByte("^_}", s[i+1]) >= 0 {
				return false
			}
		}
	}
	return depth == 0
}

// Whole reports what would keep TeX from reading on after a piece of LaTeX.
func Whole(latex string) error {
	depth, dollars := 0, 0
	var scanner tex.Scanner
	for t := range scanner.Tokens(latex) {
		if t.Kind == tex.Remark && t.Rest == "" {
			return errors.New(`its % starts a comment; write \%`)
		}
		if t.Kind == tex.Characters {
			depth += strings.Count(t.Text, "{") - strings.Count(t.Text, "}")
			dollars += strings.Count(t.Text, "$")
		}
	}
	switch {
	case depth != 0:
		return errors.New("its braces do not pair up")
	case dollars%2 == 1:
		return errors.New(`a $ is not closed; write \$ for the sign`)
	}
	return nil
}
