// Package page estimates the room that a document's pages give a table or a plot.
package page

import (
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/tex"
	"github.com/texsnip/snip/internal/tex/check"
	"github.com/texsnip/snip/internal/tex/needs"
)

// Page is the room that a fragment has, in points.
type Page struct {
	Width, Height float64
	Wide          float64 // the width of table*
	Scale         float64 // of the document's font, against ten points
	Boxed         bool    // a longtable does not work here
	Slide         bool

	Text    Style // where the fragment stands, which is that of a longtable or a bare tabular
	Float   Style // inside a table float that the fragment opens
	Caption Font
}

// Of estimates the page of a document from its class, its geometry and its text.
func Of(d needs.Document, text string) Page {
	p := ofClass(d)
	p.Text = articleStyle(p.Scale)
	p.Float, p.Caption = p.Text, p.Text.Font
	// Any table may stand after the command.
	if !p.Boxed && tex.Uses(text, `\twocolumn`) {
		return p.inTwoColumns()
	}
	return p
}

func (p Page) inTwoColumns() Page {
	const columnSep = 10
	p.Width, p.Boxed = (p.Width-columnSep)/2, true
	return p
}

func ofClass(d needs.Document) Page {
	has := func(option string) bool { return slices.Contains(d.Options, option) }
	koma := strings.HasPrefix(d.Class, "scr") // whose default is 11pt
	p := Page{Width: 345, Height: 550, Scale: 1}
	switch {
	case has("11pt"), koma && !has("10pt") && !has("12pt"):
		p = Page{Width: 360, Height: 541, Scale: 1.095}
	case has("12pt"):
		p = Page{Width: 390, Height: 548, Scale: 1.175}
	}
	revtex := strings.HasPrefix(d.Class, "revtex")
	switch {
	case d.Class == "beamer":
		return Page{Width: 307, Wide: 307, Height: 210, Scale: 1.095, Boxed: true, Slide: true}
	case d.Class == "IEEEtran" && !has("onecolumn"):
		return Page{Width: 252, Wide: 516, Height: 670, Scale: p.Scale, Boxed: true}
	case revtex && (has("reprint") || has("twocolumn")):
		return Page{Width: 246, Wide: 510, Height: 670, Scale: p.Scale, Boxed: true}
	case revtex && has("preprint"):
		return Page{Width: 468, Wide: 468, Height: 420, Scale: 1.175} // its lines are spread out
	}
	proceedings := d.Class == "acmart" && (has("sigconf") || has("sigplan"))
	columns := has("twocolumn") || proceedings || d.Class == "elsarticle" && has("5p")
	if columns {
		p.Width = 469
	}
	if d.Loads("geometry") {
		options := slices.Concat(d.Options, d.PackageOptions("geometry"), tex.SplitList(strings.Join(d.Argument("geometry"), ",")))
		p.Width, p.Height = geometry(options)
	}
	p.Wide = p.Width
	if columns {
		return p.inTwoColumns()
	}
	return p
}

var papers = map[string][2]float64{
	"a3paper": {845, 1195}, "a4paper": {597.5, 845}, "a5paper": {421, 597.5}, "b5paper": {500.7, 711},
	"letterpaper": {614.3, 795}, "legalpaper": {614.3, 1011.8},
}

// geometry returns the size of the text that the package's options give.
func geometry(options []string) (width, height float64) {
	paper := papers["letterpaper"]
	set := map[string]float64{}
	for _, o := range options {
		key, length, _ := strings.Cut(strings.ReplaceAll(o, " ", ""), "=")
		if size, ok := papers[key+strings.TrimSuffix(length, "paper")]; ok {
			paper = size
		} else if size, ok := papers[length]; ok {
			paper = size
		} else if l, err := check.ParseLength(length, "", 0, func(string) bool { return false }); err == nil {
			set[key] = l.Points
		}
	}
	if slices.Contains(options, "landscape") {
		paper[0], paper[1] = paper[1], paper[0]
	}
	first := func(fallback float64, keys string) float64 {
		for key := range strings.FieldsSeq(keys) {
			if v, ok := set[key]; ok {
				return v
			}
		}
		return fallback
	}
	w, h := first(paper[0], "paperwidth"), first(paper[1], "paperheight")
	left := first(first(0.15*w, "right rmargin outer"), "left lmargin inner hmargin margin")
	top := first(0.15*h, "top tmargin vmargin margin")
	width = first(w-left-first(left, "right rmargin outer hmargin margin"), "textwidth width")
	height = first(h-top-first(top, "bottom bmargin vmargin margin"), "textheight height")
	return max(width, 50), max(height, 100)
}
