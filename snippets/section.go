package snippets

import (
	"cmp"
	"io"
	"slices"
	"strings"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/tex"
	"github.com/texsnip/snip/internal/tex/escape"
	"github.com/texsnip/snip/internal/tex/unittex"
)

// Section is a heading of any level, with what stands under it.
type Section struct {
	Level      string           `option:"-"` // from part to subparagraph; default section
	Title      funcs.Fragment   `option:"-"`
	Body       []funcs.Fragment `option:"-"`
	ShortTitle funcs.Fragment   // for the contents and the running head
	Unnumbered bool
	Contents   bool   // enter it in the contents even if it is unnumbered
	Label      string // default: from the title, such as sec:methods, and unique in the document
	NoLabel    bool
}

// LaTeX returns the heading and the body.
func (s Section) LaTeX() (funcs.TeX, error) { return latex(s) }

var (
	levels        = []string{"section", "part", "chapter", "subsection", "subsubsection", "paragraph", "subparagraph"}
	labelPrefixes = []string{"sec", "part", "chap", "subsec", "ssubsec", "para", "subpara"}
)

type sectionView struct {
	Level, Label                  string
	Command, Title, ShortTitle    funcs.TeX
	Numbered, Contents, Bookmarks bool
}

func (s Section) write(r *run, w io.Writer) {
	level := r.vet.choice("level", s.Level, levels...)
	switch {
	case r.err != nil:
		return
	case level == "chapter" && slices.Contains([]string{"article", "scrartcl", "beamer", "IEEEtran"}, r.host.Class):
		r.failf("the class %s has no chapters; use section, or the class report", r.host.Class)
	case s.NoLabel && s.Label != "":
		r.failf("label and no-label cannot go together")
	}
	title := r.inline(s.Title)
	v := sectionView{
		Level: level, Command: funcs.TeX(`\` + level), Title: escape.AsHeading(title), ShortTitle: escape.AsHeading(r.inline(s.ShortTitle)),
		Numbered: !s.Unnumbered, Contents: s.Unnumbered && s.Contents, Label: r.labels.take(s.Label),
	}
	v.ShortTitle = cmp.Or(v.ShortTitle, escape.AsHeading(movable(title)))
	v.Bookmarks = strings.Contains(string(v.Title+v.ShortTitle), `\texorpdfstring`) && !r.host.Loads("hyperref")
	if s.Label == "" && !s.NoLabel {
		v.Label = r.labels.fromTitle(labelPrefixes[slices.Index(levels, level)], unittex.Plain(string(title)))
	}
	r.print(w, "section", v)
	if len(s.Body) > 0 {
		r.put(w, "\n\n")
		r.write(w, Blocks(s.Body))
	}
}

// movable returns a plain form of a title or caption that would break on its way
// to the contents, and nothing for any other.
func movable(latex funcs.TeX) funcs.TeX {
	if !tex.Uses(string(latex), `\footnote`, `\url`, `\href`, `\begin`) {
		return ""
	}
	return funcs.Escape(strings.Join(strings.Fields(unittex.Plain(string(latex))), " "))
}

func sectionFuncs(r *run, add declare) {
	level := func(name string) function {
		return one(r, Section{Level: name}, content(r, func(s *Section) *funcs.Fragment { return &s.Title }))
	}
	add("part", level("part"), "A part, with a label such as part:theory.", `<< part "Theory" >>`)
	add("chapter", level("chapter"), "A chapter, with a label such as chap:methods.", `<< chapter "short-title" "Methods" "Methods of R&D" >>`)
	add("section", level("section"), "A section, with a label such as sec:results.", `<< section "label" "results" "Q&A" >>`)
	add("subsection", level("subsection"), "A subsection, with a label such as subsec:drift.", `<< print "Drift at " (quantity "37 degC") | subsection >>`)
	add("subsubsection", level("subsubsection"), "A subsubsection, with a label such as ssubsec:notes.", `<< subsubsection "unnumbered" true "contents" true "Notes" >>`)
	add("paragraph", level("paragraph"), "A run-in heading, with a label such as para:aim.", `<< paragraph "Aim" >> To measure.`)
	add("subparagraph", level("subparagraph"), "The lowest heading, with a label such as subpara:aside.", `<< subparagraph "no-label" true "Aside" >> By the way.`)
}
