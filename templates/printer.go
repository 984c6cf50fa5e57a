package templates

import (
	"io"
	"sort"
	"strings"
	"unicode/utf8"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/limit"
	"github.com/texsnip/snip/internal/tex"
	"github.com/texsnip/snip/internal/tex/glyph"
	"github.com/texsnip/snip/internal/value"
)

// printer takes the output of one execution and follows the place in it.
type printer struct {
	w       io.Writer
	t       *Template
	printed func(funcs.TeX)
	line    func(file string, line int)
	adapt   func(latex string) string

	// These are set if the output is the result of include.
	carried   *value.Joiner[funcs.TeX]
	inherited *tex.Setting // from the template around

	scanner    tex.Scanner
	last       string // the piece that was written last
	afterValue bool
	emptyLine  bool // the last value was empty, and so is its line
	size       int
	lineStarts []int  // of t, for line
	open       origin // of the line that has not ended
}

// handwritten writes the text that stands at the given offset of the template.
func (p *printer) handwritten(text string, offset int) error {
	if text == "" {
		return nil
	}
	// A hand-written space after a command that a value ends in is the author's.
	if p.afterValue && text[0] > ' ' && p.flowing() {
		if err := p.write(glyph.Gap(p.last, text)); err != nil {
			return err
		}
	}
	// A line that an empty value leaves empty may be a paragraph's first, which \\ cannot end.
	if p.emptyLine && strings.HasPrefix(strings.TrimLeft(text, " "), `\\`) {
		if err := p.write(`\leavevmode`); err != nil {
			return err
		}
	}
	p.emptyLine = false
	if p.line != nil {
		p.trace(text, offset, true)
	}
	p.scanner.Scan(text)
	p.afterValue = false
	return p.write(text)
}

// flowing reports whether the place is one where commands and ligatures act.
func (p *printer) flowing() bool {
	kind := p.scanner.Kind()
	return kind == tex.Text || kind == tex.Code || kind == tex.Length || kind == tex.Math
}

// value writes an escaped value, from the action at the given offset. It may be
// markup, and may be the result of an include whose lines were traced.
func (p *printer) value(latex string, m *markup, offset int, included []origin) error {
	if latex != "" && p.flowing() {
		if p.adapt != nil {
			latex = p.adapt(latex)
		}
		if err := p.write(p.gap(latex)); err != nil {
			return err
		}
	}
	switch {
	case p.line == nil:
	case len(included) == strings.Count(latex, "\n")+1: // and so no function has added or joined any
		for i, line := range strings.SplitAfter(latex, "\n") {
			p.tell(line, included[i])
		}
	default:
		p.trace(latex, offset, false)
	}
	if p.printed != nil {
		p.report(latex)
	}
	p.scanner.Skip(latex)
	p.emptyLine = latex == "" && p.startsLine()
	p.afterValue = true
	if m != nil {
		p.carried.AddMarkup(m)
		return p.put(latex)
	}
	return p.write(latex)
}

// startsLine reports whether nothing that TeX would set stands before the place on its line.
func (p *printer) startsLine() bool {
	before := strings.TrimRight(p.last, " \t")
	place := p.scanner.Place()
	isFirst := before == "" || strings.ContainsAny(before[len(before)-1:], "\n{}") || glyph.IsLetter(before[len(before)-1]) && place.Tight
	return isFirst && place.Kind == tex.Text && !place.Cell
}

func (p *printer) gap(latex string) string {
	gap := glyph.Gap(p.last, latex)
	switch kind := p.scanner.Kind(); {
	case gap == glyph.Apart && kind != tex.Text:
		return ""
	case gap == "" && kind == tex.Text && strings.HasSuffix(p.last, `"`) && !strings.HasSuffix(p.last, `\"`):
		return "{}" // babel would join the quote and a vowel to an umlaut
	}
	return gap
}

// report passes on what TeX will act on: of verbatim text only the characters
// that need a font, and of a comment nothing.
func (p *printer) report(latex string) {
	switch p.scanner.Kind() {
	case tex.Text, tex.Code, tex.Length, tex.Math, tex.Unit:
		p.printed(funcs.TeX(latex))
	case tex.URL:
		p.printed(funcs.TeX(`\url{` + latex + "}"))
	case tex.Verbatim:
		p.printed(funcs.TeX(strings.Map(func(r rune) rune {
			if r < utf8.RuneSelf {
				return -1
			}
			return r
		}, latex)))
	}
}

func (p *printer) write(s string) error {
	if p.carried != nil {
		p.carried.Add(funcs.TeX(s), s)
	}
	return p.put(s)
}

func (p *printer) put(s string) error {
	if s == "" {
		return nil
	}
	p.last = s
	p.size += len(s)
	if p.size > limit.OutputBytes {
		return limit.Check("the size of the output", p.size, limit.OutputBytes)
	}
	_, err := io.WriteString(p.w, s)
	return err
}

// origin is where a line of the output comes from.
type origin struct {
	file string
	line int
}

// trace reports the lines that s ends. Hand-written text advances through the
// template, while all the lines of a value belong to its action.
func (p *printer) trace(s string, offset int, handwritten bool) {
	if p.lineStarts == nil {
		at := 0
		for line := range strings.Lines(p.t.text) {
			p.lineStarts, at = append(p.lineStarts, at), at+len(line)
		}
	}
	from := origin{p.t.name, sort.SearchInts(p.lineStarts, offset+1)}
	for line := range strings.Lines(s) {
		p.tell(line, from)
		if handwritten {
			from.line++
		}
	}
}

// tell takes a line, or the start of one. It belongs to the last template that has printed on it.
func (p *printer) tell(line string, from origin) {
	if strings.TrimSpace(line) != "" || (p.open == (origin{}) && line != "") {
		p.open = from
	}
	if strings.HasSuffix(line, "\n") {
		p.line(p.open.file, p.open.line)
		p.open = origin{}
	}
}
