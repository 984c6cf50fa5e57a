package snippets

import (
	"io"
	"strings"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/tex"
	"github.com/texsnip/snip/internal/tex/escape"
	"github.com/texsnip/snip/internal/tex/glyph"
	"github.com/texsnip/snip/internal/tex/metrics"
	"github.com/texsnip/snip/internal/value"
)

// Text is text that prints as it was typed.
type Text string

// LaTeX returns the text, escaped.
func (t Text) LaTeX() (funcs.TeX, error) { return funcs.Escape(string(t)), nil }

// Inline is fragments that follow each other with nothing between them.
type Inline []funcs.Fragment

// Blocks is fragments that each start a paragraph.
type Blocks []funcs.Fragment

// Styled is content in another face, size or colour.
type Styled struct {
	Content                             funcs.Fragment `option:"-"`
	Bold, Italic, Emph, Mono, Underline bool
	Size                                string // one of LaTeX's ten, from tiny to Huge
	Color                               string
}

// Verbatim is text in a typewriter face, with its spaces and lines kept. A
// single line stays in the paragraph, and may stand in a title or a cell.
type Verbatim struct {
	Text string `option:"-"`
}

// LaTeX returns the fragments.
func (s Inline) LaTeX() (funcs.TeX, error) { return latex(s) }

// LaTeX returns the fragments.
func (s Blocks) LaTeX() (funcs.TeX, error) { return latex(s) }

// LaTeX returns the styled content.
func (s Styled) LaTeX() (funcs.TeX, error) { return latex(s) }

// LaTeX returns the text.
func (v Verbatim) LaTeX() (funcs.TeX, error) { return latex(v) }

func (s Inline) write(r *run, w io.Writer) { r.put(w, joined(s, r.tex)) }

// joined keeps each part from joining a command or a ligature before it.
func joined(parts []funcs.Fragment, tex func(funcs.Fragment) funcs.TeX) funcs.TeX {
	var b strings.Builder
	for _, f := range parts {
		next := string(tex(f))
		b.WriteString(glyph.Gap(b.String(), next))
		b.WriteString(next)
	}
	return funcs.TeX(b.String())
}

func (s Blocks) write(r *run, w io.Writer) {
	for i, f := range s {
		if i > 0 {
			r.put(w, "\n\n")
		}
		r.write(w, f)
	}
}

type styledView struct {
	Commands   []funcs.TeX
	Size       funcs.TeX
	Content    funcs.TeX
	Paragraphs bool
}

var siunitxCommands = strings.Fields(`\qty \num \unit \ang \SI \si \qtyrange \numrange \SIrange`)

func (s Styled) write(r *run, w io.Writer) {
	v := styledView{Size: r.vet.size(s.Size), Content: r.block(s.Content)}
	add := func(when bool, command funcs.TeX) {
		if when {
			v.Commands = append(v.Commands, command)
		}
	}
	// \underline is a box, which a line cannot break in.
	long := s.Underline && (r.page.Text.Face.MeasureTeX(string(v.Content)).Line > 12 || len(escape.Lines(string(v.Content))) > 1)
	add(s.Color != "", `\textcolor`+r.vet.color(s.Color))
	add(s.Underline && !long, `\underline`)
	add(s.Bold, `\textbf`)
	add(s.Italic, `\textit`)
	add(s.Emph, `\emph`)
	add(s.Mono, `\texttt`)
	if len(v.Commands) > 0 || long {
		v.Content = r.inline(v.Content)
	}
	if long {
		v.Content = underlineWords(string(v.Content))
	}
	if s.Bold {
		v.Content = r.boldSetup(string(v.Content)) + v.Content
	}
	v.Paragraphs = len(v.Commands) == 0 && strings.Contains(string(v.Content), "\n")
	r.print(w, "styled", v)
}

// boldSetup returns what it takes for the maths in some LaTeX to be bold too.
func (r *run) boldSetup(latex string) funcs.TeX {
	switch quantities := tex.Uses(latex, siunitxCommands...); {
	case quantities && r.unitStyle() == "siunitx":
		return `\boldmath\sisetup{reset-math-version=false}`
	case quantities && r.unitStyle() == "siunitx2":
		return `\boldmath\sisetup{detect-weight}`
	case tex.Uses(latex, `\ensuremath`):
		return `\boldmath{}`
	}
	return ""
}

func underlineWords(tex string) funcs.TeX {
	lines := escape.Lines(tex)
	for i, line := range lines {
		lines[i] = `\underline{\smash{` + strings.Join(metrics.Words(line), "}}\\hspace{0pt plus 2pt}%\n\\underline{\\smash{") + "}}"
	}
	return funcs.TeX(strings.Join(lines, "\\newline{}\n"))
}

type verbatimView struct {
	Lines string
	Line  funcs.TeX
}

func (v Verbatim) write(r *run, w io.Writer) {
	text := strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(v.Text)
	lines := expandTabs(strings.TrimSuffix(text, "\n"))
	if strings.Contains(text, "\n") && !r.page.Slide { // a frame of beamer would have to be fragile
		r.print(w, "verbatim", verbatimView{Lines: lines})
		return
	}
	var escaped []string
	for line := range strings.SplitSeq(lines, "\n") {
		escaped = append(escaped, strings.ReplaceAll(string(funcs.Escape(line)), " ", `\ `))
	}
	r.print(w, "verbatim", verbatimView{Line: funcs.TeX(strings.Join(escaped, "\\mbox{}\\newline\\mbox{}"))})
}

// expandTabs puts spaces for tabs, which TeX would set as one.
func expandTabs(text string) string {
	var b strings.Builder
	column := 0
	for _, c := range text {
		switch column++; c {
		case '\n':
			column = 0
		case '\t':
			for c = ' '; column%8 != 0; column++ {
				b.WriteByte(' ')
			}
		}
		b.WriteRune(c)
	}
	return b.String()
}

func textFuncs(r *run, add declare) {
	styled := func(base Styled) function {
		return one(r, base, func(s *Styled, v any) (err error) {
			if c, ok := v.(value.Cell); ok && c.IsText() { // Text would forget its decimal mark and its sources
				v = &markup{TeX: funcs.Escape(c.String()), Value: c}
			}
			s.Content, err = r.escape(v)
			return err
		})
	}
	add("bold", styled(Styled{Bold: true}), "Sets content in bold.", `<< bold "hot" >> water`)
	add("italic", styled(Styled{Italic: true}), "Sets content in italics.", `<< italic "E. coli" >>`)
	add("emph", styled(Styled{Emph: true}), "Emphasises content.", `<< emph "not" >> safe`)
	add("mono", styled(Styled{Mono: true}), "Sets content in a typewriter face.", `<< mono "--force" >>`)
	add("underline", styled(Styled{Underline: true}), "Underlines content.", `<< underline "Sign here" >>`)
	add("size", withLeading("size", styled(Styled{})), "Sets content in one of the ten sizes, from tiny to Huge.", `<< size "Large" "Notice" >>`)
	add("color", withLeading("color", styled(Styled{})), "Colours content: by name, as an xcolor mix, or as #FF5733.", `<< color "red!70!black" "late" >> and << color "#FF5733" "due" >>`)
	add("verbatim", one(r, Verbatim{}, text(r, func(v *Verbatim) *string { return &v.Text })),
		"Prints text with its spaces and lines, in a typewriter face.", `<< verbatim "if a_1 {\n\treturn 100%\n}" >>`)
	add("markdown", function{impl: func(v any) (funcs.Fragment, error) { return markdownFunc(r, v) }},
		"Sets text that is written in Markdown. It is safe for any data: HTML and LaTeX within it stay text.", `<< markdown "Keep *lot_7* **dry**:\n\n- below 5%\n- see [the log](https://example.org/a_b)" >>`)
	bare := func(name string, before ...funcs.Fragment) function {
		return function{impl: func() (funcs.TeX, error) { return r.latex(Inline{Inline(before), Command{Name: name}}) }}
	}
	begin := funcs.TeX(`\leavevmode`) // TeX refuses to end a line that has not begun
	add("newline", bare("newline", begin), "Ends the line.", `one<< newline >>two`)
	add("linebreak", bare("linebreak", begin), "Ends the line, and stretches it to the margin.", `one<< hfill >>two<< linebreak >>three`)
	add("newpage", bare("newpage"), "Ends the page.", `one<< newpage >>two`)
	add("hfill", bare("hfill"), "Fills the line with space.", `left<< hfill >>right`)
}
