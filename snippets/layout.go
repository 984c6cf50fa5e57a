package snippets

import (
	"cmp"
	"fmt"
	"io"
	"strings"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/tex"
	"github.com/texsnip/snip/internal/tex/escape"
	"github.com/texsnip/snip/internal/tex/page"
	"github.com/texsnip/snip/internal/value"
)

// Minipage is content in a box of its own. A table or figure in it keeps its
// caption, and does not float.
type Minipage struct {
	Content         funcs.Fragment `option:"-"`
	Width           string         // default: the line
	Position        string         // t, c or b: which part of it stands on the baseline
	Height          string
	ContentPosition string // t, c, b or s, within Height
	Align           string // l, c or r; default: justified
	FontSize        string
}

// Columns is contents side by side, across the line.
type Columns struct {
	Contents []funcs.Fragment `option:"-"`
	Widths   []string         // of the first columns; the others, and any that are "", share the rest
	Gap      string           // between two columns; default 4%
	Position string           // t, c or b; default t
}

// Space is horizontal or vertical space.
type Space struct {
	Length   string `option:"-"`
	Vertical bool   `option:"-"`
	Star     bool   // keep it at a line or page break
}

// TextBlock is content at a fixed place on the page.
type TextBlock struct {
	Content funcs.Fragment `option:"-"`
	Width   string         // default: the line
	X, Y    string         // from the top left corner of the paper; 100% is all of it
	Indent  bool           // indent its first paragraph
}

// Frame is content inside a line.
type Frame struct {
	Content funcs.Fragment `option:"-"`
	Block   bool           `option:"-"` // as wide as the line, and able to break across pages
	Padding string
}

// LaTeX returns the minipage.
func (m Minipage) LaTeX() (funcs.TeX, error) { return latex(m) }

// LaTeX returns the columns.
func (c Columns) LaTeX() (funcs.TeX, error) { return latex(c) }

// LaTeX returns the space.
func (s Space) LaTeX() (funcs.TeX, error) { return latex(s) }

// LaTeX returns the block.
func (t TextBlock) LaTeX() (funcs.TeX, error) { return latex(t) }

// LaTeX returns the frame.
func (f Frame) LaTeX() (funcs.TeX, error) { return latex(f) }

// inBox returns the LaTeX of content that stands in a box, where nothing can float.
func inBox(r *run, f funcs.Fragment, box page.Page) funcs.TeX {
	tex := onPage(r, box, f)
	fixed, err := escape.AsBoxed(string(tex))
	r.check(err)
	return funcs.TeX(fixed)
}

// refuseFootnotes refuses content whose footnote LaTeX would lose.
func refuseFootnotes(r *run, where string, latex funcs.TeX) funcs.TeX {
	if tex.Uses(string(latex), `\footnote`) {
		r.failf("LaTeX cannot set a footnote in %s; put it in the text beside it", where)
	}
	return latex
}

type minipageView struct {
	Width, Height, Setup, Content funcs.TeX
	Position, ContentPosition     string
	Share                         bool
}

var alignments = map[string]funcs.TeX{
	"l": `\raggedright`, "c": `\centering`, "r": `\raggedleft`, "left": `\raggedright`, "center": `\centering`, "right": `\raggedleft`,
}

func (m Minipage) write(r *run, w io.Writer) {
	width := r.vet.length(cmp.Or(m.Width, "100%"), `\linewidth`)
	v := m.view(r, funcs.TeX(width.TeX), width.Points)
	v.Share = strings.Contains(width.TeX, `\`) && width.Points < r.page.Width
	r.print(w, "minipage", v)
}

func (m Minipage) view(r *run, width funcs.TeX, points float64) minipageView {
	if m.ContentPosition != "" && m.Height == "" {
		r.failf("content-position needs a height to place the content in")
	}
	height, size := r.vet.height(m.Height), r.vet.size(m.FontSize)
	high, _ := r.page.Points(string(height)) // 0 leaves it the page's
	v := minipageView{
		Width: width, Height: height, Content: inBox(r, m.Content, r.page.Box(points, high).In(string(size))),
		Position:        r.vet.optional("position", m.Position, "t", "c", "b"),
		ContentPosition: r.vet.optional("content position", m.ContentPosition, "t", "c", "b", "s"),
		Setup:           alignments[r.vet.optional("align", m.Align, "l", "c", "r", "left", "center", "right")] + size,
	}
	if m.Align != "" {
		v.Content = funcs.TeX(escape.AsCentred(string(v.Content)))
	}
	return v
}

type columnsView struct {
	Minipages []funcs.TeX
}

func (c Columns) write(r *run, w io.Writer) {
	var v columnsView
	position := cmp.Or(c.Position, "t")
	for i, width := range shareLine(r, len(c.Contents), c.Widths, cmp.Or(c.Gap, "4%")) {
		view := Minipage{Content: c.Contents[i], Position: position}.view(r, width.tex, width.points)
		if position == "t" { // or a picture would stand on the first line of its neighbour
			view.Content = "\\vspace{0pt}\n" + view.Content
		}
		v.Minipages = append(v.Minipages, capture(func(w io.Writer) { r.print(w, "minipage", view) }))
	}
	r.print(w, "columns", v)
}

type share struct {
	tex    funcs.TeX
	points float64
}

// shareLine divides the line among n boxes, of which some have a width.
func shareLine(r *run, n int, widths []string, gap string) []share {
	if len(widths) == 1 {
		widths = strings.Split(widths[0], ",")
	}
	if len(widths) > n {
		r.failf("there are %d widths for %d columns", len(widths), n)
		return nil
	}
	shares, free := make([]share, n), n
	left, formula, relative := r.page.Width, `\linewidth`, true
	take := func(length string) share {
		l := r.vet.length(strings.TrimSpace(length), `\linewidth`)
		left, formula, relative = left-l.Points, formula+"-"+l.TeX, relative && strings.HasSuffix(l.TeX, `\linewidth`)
		return share{funcs.TeX(l.TeX), l.Points}
	}
	for i, width := range widths {
		if strings.TrimSpace(width) != "" {
			shares[i], free = take(width), free-1
		}
	}
	if left < -0.01 {
		r.failf("the widths add up to more than the line")
	}
	for range n - 1 {
		take(gap)
	}
	for i := range shares {
		switch each := left / float64(max(free, 1)); {
		case shares[i].tex != "":
		case each < 10:
			r.failf("%d columns do not fit the line with these widths and gaps", n)
		case relative:
			shares[i] = share{funcs.TeX(fmt.Sprintf(`%g\linewidth`, float64(int(each/r.page.Width*1000+0.01))/1000)), each}
		default:
			shares[i] = share{funcs.TeX(fmt.Sprintf(`\dimexpr(%s-1pt)/%d\relax`, formula, free)), each}
		}
	}
	return shares
}

func (s Space) write(r *run, w io.Writer) {
	name, length := "hspace", r.vet.width(cmp.Or(s.Length, "0"))
	if s.Vertical {
		name, length = "vspace", r.vet.height(cmp.Or(s.Length, "0"))
	}
	r.write(w, Command{Name: name, Star: s.Star, Arguments: []funcs.Fragment{length}})
}

type textBlockView struct {
	Width, X, Y, Content funcs.TeX
	Indent               bool
}

func (t TextBlock) write(r *run, w io.Writer) {
	width := r.vet.length(cmp.Or(t.Width, "100%"), `\linewidth`)
	r.print(w, "textblock", textBlockView{
		Width: funcs.TeX(width.TeX), Content: inBox(r, t.Content, r.page.Box(width.Points, 0)), Indent: t.Indent,
		X: funcs.TeX(r.vet.length(cmp.Or(t.X, "0"), `\paperwidth`).TeX), Y: funcs.TeX(r.vet.length(cmp.Or(t.Y, "0"), `\paperheight`).TeX),
	})
}

type frameView struct {
	Padding, Content funcs.TeX
	Block, Wrap      bool
}

func (f Frame) write(r *run, w io.Writer) {
	v := frameView{Padding: r.vet.width(f.Padding), Block: f.Block, Content: inBox(r, f.Content, r.page.Box(r.page.Width-20, 0))}
	if !f.Block {
		// \fbox holds one line, unless the content brings a box of its own.
		s := string(v.Content)
		ownBox := strings.HasPrefix(strings.TrimPrefix(s, `\noindent`), `\begin{minipage}`)
		v.Wrap = !ownBox && (escape.HasParagraphs(s) || !strings.Contains(s, `\begin{`) && r.page.Text.Face.MeasureTeX(s).Line*r.page.Text.Font.Em > r.page.Width*0.9)
		if v.Content = r.inline(v.Content); !ownBox && !v.Wrap {
			refuseFootnotes(r, "a tight frame", v.Content)
		}
	}
	r.print(w, "frame", v)
}

func layoutFuncs(r *run, add declare) {
	add("minipage", one(r, Minipage{}, content(r, func(m *Minipage) *funcs.Fragment { return &m.Content })),
		"Sets content in a box of its own.", `<< minipage "width" "50%" "position" "t" "Left" >><< minipage "width" "50%" "align" "r" "Right" >>`)
	add("columns", many(r, Columns{}, func(c *Columns, items []any) (err error) {
		c.Contents, err = each(value.Flatten(items), r.escape)
		return err
	}), "Sets contents side by side. Options come first, as a dict.", `<< columns (dict "widths" "60%") "Main text" "Aside" >>`)
	aligned := func(name string) function {
		f := one(r, Environment{Name: name}, content(r, func(e *Environment) *funcs.Fragment { return &e.Content }))
		return function{impl: func(v any) (funcs.Fragment, error) { return f.printer()(v) }}
	}
	add("center", aligned("center"), "Centres content.", `<< center "Notice" >>`)
	add("flushleft", aligned("flushleft"), "Sets content flush left.", `<< flushleft "Dear all" >>`)
	add("flushright", aligned("flushright"), "Sets content flush right.", `<< flushright "Yours" >>`)
	length := text(r, func(s *Space) *string { return &s.Length })
	add("hspace", one(r, Space{}, length), "Horizontal space.", `a<< hspace "2cm" >>b`)
	add("vspace", one(r, Space{Vertical: true}, length), "Vertical space.", `<< vspace "star" true "1em" >>below`)
	add("textblock", one(r, TextBlock{}, content(r, func(t *TextBlock) *funcs.Fragment { return &t.Content })),
		"Sets content at a fixed place on the page.", `Letter<< textblock "width" "5cm" "x" "2cm" "y" "3cm" "Address" >>`)
	framed := content(r, func(f *Frame) *funcs.Fragment { return &f.Content })
	add("fbox", one(r, Frame{}, framed), "Draws a tight frame around content.", `<< fbox "padding" "6pt" "Draft" >>`)
	add("framed", one(r, Frame{Block: true}, framed), "Draws a frame as wide as the line, which may break across pages.", `<< framed "Read this first." >>`)
}
