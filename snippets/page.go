package snippets

import (
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/lazy"
	"github.com/texsnip/snip/internal/tex/check"
	"github.com/texsnip/snip/internal/tex/needs"
)

// page is the room that a table has, in points.
type page struct {
	width, height float64
	wide          float64 // the width of table*
	scale         float64 // of the document's font, against ten points
	boxed         bool    // a longtable does not work here
	slide         bool
}

// pageOf estimates the page of a document from its class and geometry.
func pageOf(d needs.Document) page {
	has := func(option string) bool { return slices.Contains(d.Options, option) }
	p := page{width: 345, height: 550, scale: 1}
	switch {
	case has("11pt") || strings.HasPrefix(d.Class, "scr") && !has("10pt") && !has("12pt"):
		p = page{width: 360, height: 541, scale: 1.095}
	case has("12pt"):
		p = page{width: 390, height: 548, scale: 1.175}
	}
	revtex := strings.HasPrefix(d.Class, "revtex")
	switch {
	case d.Class == "beamer":
		return page{width: 307, wide: 307, height: 210, scale: 1.095, boxed: true, slide: true}
	case d.Class == "IEEEtran" && !has("onecolumn"):
		return page{width: 252, wide: 516, height: 670, scale: p.scale, boxed: true}
	case revtex && (has("reprint") || has("twocolumn")):
		return page{width: 246, wide: 510, height: 670, scale: p.scale, boxed: true}
	case revtex && has("preprint"):
		return page{width: 468, wide: 468, height: 420, scale: 1.175} // its lines are spread out
	}
	columns := has("twocolumn") || d.Class == "acmart" && (has("sigconf") || has("sigplan")) || d.Class == "elsarticle" && has("5p")
	if columns {
		p.width = 469
	}
	if d.Loads("geometry") {
		options := slices.Concat(d.Options, d.PackageOptions("geometry"), needs.SplitList(strings.Join(d.Argument("geometry"), ",")))
		p.width, p.height = geometry(options)
	}
	if p.wide = p.width; columns {
		p.width, p.boxed = (p.width-10)/2, true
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

var twoColumns = lazy.Regexp(`(?m)^[^%\n]*\\twocolumn\b`)
