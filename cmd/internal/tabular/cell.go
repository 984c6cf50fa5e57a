package tabular

import (
	"cmp"
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/lazy"
	"github.com/texsnip/snip/internal/tex/glyph"
	"github.com/texsnip/snip/internal/tex/preamble"
	"github.com/texsnip/snip/internal/tex/unittex"
)

// A Cell is one in a form that does not depend on how it was typed: {\bf 1.5} and \textbf{1.5} are the same.
// All that could change the page stays as it is.
type Cell struct {
	Marks  []string // its styles, as the option mark has them, sorted
	Core   string   // its LaTeX within them
	Partly bool     // they end after its first number, and more follows
}

// Equal reports whether two cells set the same page.
func (c Cell) Equal(other Cell) bool {
	return slices.Equal(c.Marks, other.Marks) && c.Partly == other.Partly && Same(c.Core, other.Core)
}

// Numeral matches a number as tables have it.
const Numeral = `(?:\d+(?:,\d+)*(?:\.\d+)?|\.\d+)`

// Minus is the sign as snip prints it in text. A hyphen stays a hyphen.
const Minus = "$-$"

var (
	boldStart      = lazy.Regexp(`^(?:\\textbf ?\{|\{\\bf |\{\\bfseries )((?:\$-\$|-)?` + Numeral + `)\}(.+)$`)
	onlyFormula    = lazy.Regexp(`^\$[^$]*\$$`)
	onlyScientific = lazy.Regexp(`^\$ ?(-?)(\d(?:\.\d+)?) ?\\times ?10\^(?:\{(-?[1-9]\d*)\}|([1-9])) ?\$$`)
	onlyNumber     = lazy.Regexp(`^\$ ?(-?)((?:\d+(?:\.\d+)?|\.\d+)(?:\\%)?) ?\$$`)
)

// Read takes a cell apart, which is on one line.
func Read(latex string) Cell {
	c := Cell{Core: latex}
	for c.peel() {
		c.Core = strings.TrimSpace(c.Core)
	}
	if m := boldStart().FindStringSubmatch(c.Core); m != nil && len(c.Marks) == 0 {
		c = Cell{Marks: []string{"bold"}, Core: m[1] + m[2], Partly: !onlyFormula().MatchString(m[2])}
	}
	// \textmd takes the bold of a whole cell back.
	start, rest, _ := strings.Cut(c.Core, `\textmd`)
	if end, after, ok := glyph.CutGroup(rest, '{', '}'); ok && after == "" {
		c.Core, c.Partly = start+end, slices.Contains(c.Marks, "bold") && !onlyFormula().MatchString(end)
	}
	if onlyFormula().MatchString(c.Core) {
		c.readFormula()
	}
	slices.Sort(c.Marks)
	c.Marks = slices.Compact(c.Marks)
	return c
}

// Bare returns c with a formula that is only a number as text: $-1.5$ as $-$1.5.
func (c Cell) Bare() Cell {
	if m := onlyNumber().FindStringSubmatch(c.Core); m != nil {
		c.Core = strings.Replace(m[1], "-", Minus, 1) + m[2]
	} else if m := onlyScientific().FindStringSubmatch(c.Core); m != nil {
		c.Core = strings.Replace(m[1], "-", Minus, 1) + m[2] + `${}\times10^{` + m[3] + m[4] + "}$"
	}
	return c
}

var (
	styledInMaths = lazy.Regexp(`^\\(mathbf|bm|boldsymbol|underline) ?`)
	unsigned      = lazy.Regexp(`^` + Numeral + `$`)
	signed        = lazy.Regexp(`^-?` + Numeral + `$`)
)

// readFormula takes the style out of a core that is one.
func (c *Cell) readFormula() {
	c.Marks = slices.DeleteFunc(c.Marks, func(mark string) bool { return mark == "bold" || mark == "italic" }) // which do not reach into it
	formula := strings.TrimSpace(c.Core[1 : len(c.Core)-1])
	command := styledInMaths().FindStringSubmatch(formula)
	if command == nil {
		command = []string{"", ""}
	}
	group, rest, ok := glyph.CutGroup(formula[len(command[0]):], '{', '}')
	switch name := command[1]; {
	case !ok:
	case name == "" && rest == "":
		formula = group
	case name == "", rest != "" && !signed().MatchString(group):
	case name == "mathbf", name == "underline", unsigned().MatchString(group): // the others make signs bold too
		c.Marks, c.Partly, formula = append(c.Marks, cmp.Or(wrappers[name], "bold")), rest != "", group+rest
	}
	c.Core = "$" + formula + "$"
}

var (
	wrappers = map[string]string{"textbf": "bold", "underline": "underline", "textit": "italic", "emph": "italic"}
	switches = map[string]string{"bf": "bold", "bfseries": "bold", "it": "italic", "itshape": "italic"}
	// textInMaths matches a bold number that has left its formula again.
	textInMaths = lazy.Regexp(`^\$ ?(\\textbf ?\{` + Numeral + `\}) ?\$$`)
)

// peel moves the outermost style to the marks, and reports whether there was one.
func (c *Cell) peel() bool {
	take := func(mark, inside string) bool {
		c.Marks, c.Core = append(c.Marks, mark), inside
		return true
	}
	if m := textInMaths().FindStringSubmatch(c.Core); m != nil {
		c.Core = m[1]
		return true
	}
	if inside, rest, ok := glyph.CutGroup(c.Core, '{', '}'); ok && rest == "" && inside == strings.TrimSpace(inside) {
		c.Core = inside
		return true
	}
	if !strings.HasPrefix(c.Core, `\`) {
		return false
	}
	name, rest := glyph.CutCommand(c.Core)
	first, afterFirst, hasFirst := glyph.CutGroup(strings.TrimSpace(rest), '{', '}')
	second, afterSecond, hasSecond := glyph.CutGroup(afterFirst, '{', '}')
	isColor := hasFirst && !strings.ContainsAny(first, ` ,\^=`)
	switch {
	case switches[name] != "":
		return take(switches[name], rest)
	case wrappers[name] != "" && hasFirst && afterFirst == "" && first == strings.TrimSpace(first):
		return take(wrappers[name], first)
	case name == "textcolor" && isColor && hasSecond && afterSecond == "":
		return take(first, second)
	case name == "cellcolor" && isColor:
		return take("fill "+first, afterFirst)
	}
	return false
}

var (
	spellings = strings.NewReplacer(`\textendash{}`, "--", `\textemdash{}`, "---", "{[}", "[")
	// A letter with an accent may have braces in several ways, and TeX skips the blanks after a command's name.
	accented     = lazy.Regexp(`\{(\\["'^~` + "`" + `=.])\{?([a-zA-Z])\}?\}|(\\["'^~` + "`" + `=.])\{([a-zA-Z])\}`)
	afterCommand = lazy.Regexp(`(\\[a-zA-Z]+) ([^a-zA-Z])`)
)

// spelling picks one of the ways to type the same text.
func spelling(latex string) string {
	if onlyFormula().MatchString(latex) {
		return strings.ReplaceAll(latex, `\ensuremath{-}`, "-")
	}
	if !strings.Contains(latex, "$") { // in maths, a bare comma has a gap after it
		latex = strings.ReplaceAll(latex, "{,}", ",")
	}
	latex = spellings.Replace(preamble.Respell(strings.TrimPrefix(latex, "{}"), glyph.ASCII))
	return afterCommand().ReplaceAllString(accented().ReplaceAllString(latex, "$1$2$3$4"), "$1$2")
}

// Same reports whether two pieces of LaTeX differ at most in their spelling.
func Same(a, b string) bool { return spelling(a) == spelling(b) }

// padding matches what aligns a number or sets a cell, and is not read.
var padding = lazy.Regexp(`\\[hv]?phantom\{(?:[^{}]|\{[^{}]*\})*\}|\\multirow(?:\[\w\])?\{[^{}]*\}\{[^{}]*\}|\\SetCell(?:\[[^\]]*\])?\{(?:[^{}]|\{[^{}]*\})*\}|\\begin\{tabular\}(?:\[\w\])?\{(?:[^{}]|\{\})*\}`)

// Text returns what a reader sees of a cell.
func Text(latex string) string {
	_, latex = Span(latex)
	plain := unittex.Plain(padding().ReplaceAllString(latex, ""))
	return strings.Join(strings.Fields(strings.ReplaceAll(plain, "+-", "±")), " ")
}

// Name is Text in a form that is easy to type.
func Name(latex string) string {
	if strings.Contains(latex, "$") || strings.Contains(latex, "cite") {
		_, latex = Span(latex)
		return glyph.Name(padding().ReplaceAllString(latex, ""))
	}
	return Text(latex)
}
