package snippets

import (
	"cmp"
	"io"
	"strconv"
	"strings"
	"unicode"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/lazy"
	"github.com/texsnip/snip/internal/tex/escape"
	"github.com/texsnip/snip/internal/tex/glyph"
	"github.com/texsnip/snip/internal/tex/numbers"
	"github.com/texsnip/snip/internal/tex/page"
	"github.com/texsnip/snip/internal/value"
)

// Image is a picture from a file. With no size it keeps its own, but shrinks
// to fit the page.
type Image struct {
	Path          string `option:"-"`
	Width, Height string // with both, it keeps its shape within them
	Angle         float64
	Alt           string      // what a screen reader says in its place
	Options       []funcs.TeX // more keys for \includegraphics
}

// Figure is a float that holds content, or other figures as its parts.
type Figure struct {
	Content funcs.Fragment `option:"-"`
	Parts   []Figure       `option:"-"` // subfigures, with captions and labels of their own
	Columns int            // how many parts stand side by side; default: up to three

	Caption, ShortCaption funcs.Fragment
	Label                 string
	Alt                   string // for the Content, which has to be an Image or a Plot
	Position              string // such as htbp
	Wide                  bool   // across both columns of the page
}

// LaTeX returns the image.
func (i Image) LaTeX() (funcs.TeX, error) { return latex(i) }

// LaTeX returns the figure.
func (f Figure) LaTeX() (funcs.TeX, error) { return latex(f) }

type imageView struct {
	Path    string
	Options funcs.TeX
	Natural bool
	Plain   bool
}

func (i Image) write(r *run, w io.Writer) {
	if i.Path == "" {
		r.failf("the path of an image is empty")
	}
	var options []funcs.TeX
	if i.Angle != 0 {
		options = append(options, setting("angle", strconv.FormatFloat(i.Angle, 'f', -1, 64)))
	}
	options = append(options, setting("width", r.vet.width(i.Width)), setting("height", r.vet.height(i.Height)))
	if i.Width != "" && i.Height != "" {
		options = append(options, "keepaspectratio")
	}
	if i.Alt != "" {
		options = append(options, "alt={"+altText(i.Alt)+"}")
	}
	v := imageView{i.Path, keyList(append(options, i.Options...)...), i.Width+i.Height == "", r.host.Avoids("adjustbox")}
	if r.host.IsTagged() && !hasAltKey().MatchString(string(v.Options)) {
		r.warnf("the image %s has no description for screen readers; give it one with alt", i.Path)
	}
	if off := r.withoutShorthands(); off != "" && (v.Options != "" || v.Natural) {
		// Within an argument, TeX has read the keys already, so it has to read them again.
		r.put(w, "{"+off+`\scantokens{`+capture(func(w io.Writer) { r.print(w, "image", v) })+`\empty}}`)
		return
	}
	r.print(w, "image", v)
}

var hasAltKey = lazy.Regexp(`\b(alt|actualtext|artifact)\b`)

var altEscapes = strings.NewReplacer(
	`\`, `\textbackslash{}`, "{", `\{`, "}", `\}`, "$", `\$`, "&", `\&`, "#", `\#`, "%", `\%`, "_", `\_`,
	"~", `\textasciitilde{}`, "^", `\textasciicircum{}`, `"`, "'",
)

// altText returns a description on one line. It goes into the PDF as characters, and no font has to have them.
func altText(text string) funcs.TeX {
	isBlank := func(r rune) bool { return unicode.IsSpace(r) || unicode.IsControl(r) }
	return funcs.TeX(altEscapes.Replace(strings.Join(strings.FieldsFunc(strings.ToValidUTF8(text, ""), isBlank), " ")))
}

// described returns the content with the figure's Alt.
func (f Figure) described(r *run) funcs.Fragment {
	if f.Alt == "" {
		return f.Content
	}
	switch content := value.Plain(f.Content).(type) {
	case Image:
		content.Alt = f.Alt
		return content
	case Plot:
		content.Alt = f.Alt
		return content
	}
	r.failf("alt describes one image or plot; give it to each of those that the figure holds")
	return f.Content
}

type figureView struct {
	Content, Caption, ShortCaption, Width funcs.TeX
	PrintedLabel                          funcs.TeX
	Label, Position, Letter               string
	Captioned, Wide                       bool
	Rows                                  [][]funcs.TeX
}

func (f Figure) view(r *run) figureView {
	switch {
	case f.ShortCaption != nil && f.Caption == nil:
		r.failf("short-caption needs a caption to be short for")
	case f.Wide && f.Position == "H":
		r.failf("a wide figure must float, so its position cannot be H")
	}
	caption := refuseFootnotes(r, "the caption of a figure", r.inline(f.Caption))
	return figureView{
		Caption: caption, ShortCaption: cmp.Or(r.inline(f.ShortCaption), movable(caption)), Label: r.labels.take(f.Label),
		Captioned: f.Caption != nil || f.Label != "", Position: r.vet.placement(f.Position), Wide: f.Wide,
	}
}

func (f Figure) write(r *run, w io.Writer) {
	v := f.view(r)
	r.requireFloat("figure")
	outer := r.page
	r.page = figurePage(outer, f.Wide)
	defer func() { r.page = outer }()
	v.Content = inBox(r, f.described(r), r.page)
	if f.Columns < 0 {
		r.failf("columns cannot be negative")
		return
	}
	across := cmp.Or(f.Columns, min(len(f.Parts), 3))
	if f.Columns == 0 && len(f.Parts) == 4 {
		across = 2
	}
	partTemplate, lettered := "figure", 0
	if r.host.Avoids("subcaption") {
		partTemplate = "subfigure"
	}
	for i, part := range f.Parts {
		widths := shareLine(r, across, nil, "3%")
		if len(part.Parts) > 0 {
			r.failf("the part of a figure cannot have parts")
		}
		if r.err != nil {
			return
		}
		sub := part.view(r)
		part.Content = part.described(r)
		box := r.page.Box(widths[0].points, 0)
		if is[funcs.TeX](value.Plain(part.Content)) { // by a template, perhaps as a figure of its own
			part.Content = funcs.TeX(escape.OutOfFigure(string(onPage(r, box, part.Content))))
		}
		sub.Width, sub.Content = widths[0].tex, inBox(r, part.Content, box)
		if partTemplate == "subfigure" && !sub.Captioned {
			sub = sub.withPrintedCaption()
		}
		if sub.Captioned {
			lettered++
			sub.Letter = numbers.Alphabetic(lettered)
		}
		if i%across == 0 {
			v.Rows = append(v.Rows, nil)
		}
		v.Rows[i/across] = append(v.Rows[i/across], capture(func(w io.Writer) { r.print(w, partTemplate, sub) }))
	}
	r.print(w, "figure", v)
}

// withPrintedCaption takes the caption and the label out of content that was printed as a figure.
func (v figureView) withPrintedCaption() figureView {
	at := strings.LastIndex(string(v.Content), `\caption`)
	if at < 0 {
		return v
	}
	_, rest, _ := glyph.CutGroup(string(v.Content[at+len(`\caption`):]), '[', ']')
	caption, rest, hasCaption := glyph.CutGroup(rest, '{', '}')
	label, rest, _ := glyph.CutGroup(strings.TrimPrefix(rest, `\label`), '{', '}')
	if !hasCaption || strings.TrimSpace(rest) != "" {
		return v
	}
	v.Content = funcs.TeX(strings.TrimSpace(string(v.Content[:at])))
	v.Caption, v.PrintedLabel, v.Captioned = funcs.TeX(caption), funcs.TeX(label), true
	return v
}

func figurePage(p page.Page, wide bool) page.Page {
	if wide {
		return p.In("figure*")
	}
	return p.In("figure")
}

// asPicture takes plain text for the path of an image.
func asPicture(r *run, v any) (funcs.Fragment, error) {
	if path, ok := value.Plain(v).(string); ok && strings.Contains(path, ".") {
		return Image{Path: path}, nil
	}
	return r.escape(v)
}

func graphicFuncs(r *run, add declare) {
	add("image", one(r, Image{}, text(r, func(i *Image) *string { return &i.Path })), "A picture from a file.", `<< image "width" "40%" "site_map.png" >>`)
	add("figure", one(r, Figure{}, func(f *Figure, v any) (err error) {
		if parts, ok := value.List(v); ok {
			f.Parts, err = each(parts, func(v any) (part Figure, err error) {
				part.Content, err = asPicture(r, v)
				return part, err
			})
		} else {
			f.Content, err = asPicture(r, v)
		}
		return err
	}), "A float around content or the path of an image. A list of figures makes subfigures.",
		`<< list (figure "caption" "Before" "site_map.png") (figure "caption" "After" "site_map.png") | figure "caption" "The site" "label" "fig:site" >>`)
	add("plot", r.takingDefaults("plot", one(r, Plot{}, func(p *Plot, v any) (err error) {
		if p.Labels, err = readLabels(r, p.Labels); err != nil {
			return err
		}
		p.Data, p.only, err = tableData(r, v)
		return err
	})), "Lines, steps, a scatter, bars, a forest, a histogram or boxes, from a file's data or a list of records.",
		`<< load "runs.csv" | plot "x" "sample" "y" "mass" "kind" "bar" >>`)
	tikzFuncs(r, add)
}
