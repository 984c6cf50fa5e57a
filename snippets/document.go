package snippets

import (
	"cmp"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/tex/check"
	"github.com/texsnip/snip/internal/tex/preamble"
)

// Document is a whole document. It loads each package that its fragments need,
// once and in an order that works, and refuses those that are known to clash.
type Document struct {
	Class         string      // default article
	Options       []funcs.TeX // of the class, such as a4paper or 11pt
	Geometry      []funcs.TeX // such as margin=2.5cm
	FontSize      string      // of the body, such as small
	NoIndent      bool        // part paragraphs by space instead
	NoPageNumbers bool
	Microtype     bool
	Tagged        bool // give the PDF a structure for screen readers, which takes LaTeX of June 2025 or later

	Title, Author, Date funcs.Fragment // no date is printed unless one is given
	Contents            bool           // print a table of contents

	Packages  []string                  // more of them: names, or lines such as \usepackage[ngerman]{babel}
	Variables map[string]funcs.Fragment // each becomes a new command
	Preamble  []funcs.Fragment          // such as a DefineColor, SetLength, PageStyle or Macros
	Body      []funcs.Fragment          // each starts a paragraph
}

// LaTeX returns the document.
func (d Document) LaTeX() (funcs.TeX, error) { return latex(d) }

type documentView struct {
	Program, Metadata         funcs.TeX
	Class, Options, FontSize  funcs.TeX
	Packages, Preamble        []funcs.TeX
	Variables                 []macroView
	Title, Author, Date, Body funcs.TeX
	Contents, PageNumbers     bool
}

func (d Document) write(r *run, w io.Writer) {
	if r.whole {
		r.failf("a document cannot stand in or beside another")
	}
	r.whole = true
	v := documentView{
		Class: funcs.TeX(cmp.Or(d.Class, "article")), Options: keyList(d.Options...), FontSize: r.vet.size(d.FontSize),
		Contents: d.Contents, PageNumbers: !d.NoPageNumbers,
	}
	r.check(check.Names(string(v.Class)))
	r.require(d.packages()...)
	// The fragments see the class, the page and the packages, as in a template.
	class := `\documentclass[` + string(v.Options) + "]{" + string(v.Class) + "}\n"
	if d.Tagged {
		v.Metadata = funcs.TeX(`\DocumentMetadata{tagging=on, lang=` + cmp.Or(r.language().Tag, "en") + "}\n")
	}
	class = string(v.Metadata) + class
	r.setHost(class)
	bare := r.host
	head := class + strings.Join(r.needs.Preamble(bare), "\n")
	r.setHost(head)
	r.setPage("", head)
	if d.FontSize != "" {
		r.page = r.page.In(string(v.FontSize))
	}

	for _, name := range slices.Sorted(maps.Keys(d.Variables)) {
		r.check(check.CommandName(name))
		v.Variables = append(v.Variables, macroView{funcs.TeX(`\` + name), scanned(r, r.inline(d.Variables[name]))})
	}
	for _, f := range d.Preamble {
		v.Preamble = append(v.Preamble, scanned(r, r.block(f)))
	}
	v.Title, v.Author, v.Date = titleLines(r, d.Title), titleLines(r, d.Author), titleLines(r, d.Date)
	v.Body = scanned(r, r.block(Blocks(d.Body)))

	if r.host.HasEightBitFonts() && r.needs.HasLetters() {
		r.require(preamble.UnicodeFonts)
	}
	r.check(r.needs.Check(bare, r.warn))
	v.Program = funcs.TeX(r.programLine(bare))
	for _, line := range r.needs.Preamble(bare) {
		v.Packages = append(v.Packages, funcs.TeX(line))
	}
	r.print(w, "document", v)
}

func (d Document) packages() []string {
	all := slices.Clone(d.Packages)
	if !strings.Contains(strings.Join(all, " "), "fontenc") && (d.Class == "" || slices.Contains([]string{"article", "report", "book"}, d.Class)) && !d.choosesFont() {
		all = append(all, `\usepackage[T1]{fontenc}`, "lmodern")
	}
	if len(d.Geometry) > 0 {
		all = append(all, `\usepackage[`+string(keyList(d.Geometry...))+"]{geometry}")
	}
	if d.Microtype {
		all = append(all, "microtype")
	}
	if d.NoIndent {
		all = append(all, "parskip")
	}
	return all
}

// choosesFont reports whether one of the author's packages sets the font, or forbids another.
func (d Document) choosesFont() bool {
	var lines []string
	for _, p := range d.Packages {
		lines = append(lines, packageLine(p))
	}
	own := preamble.Read(strings.Join(lines, "\n"))
	return own.ChoosesFont() || own.Avoids("fontenc")
}

// scanned fits tex to the document, notes what it needs, and returns it.
func scanned(r *run, tex funcs.TeX) funcs.TeX {
	if adapt := r.host.Adapter(); adapt != nil {
		tex = funcs.TeX(adapt(string(tex)))
	}
	r.needs.Scan(string(tex))
	return tex
}

func titleLines(r *run, f funcs.Fragment) funcs.TeX { return scanned(r, stacked(r.inline(f))) }

// stacked breaks lines with \\, for the places that set them in a tabular.
func stacked(tex funcs.TeX) funcs.TeX {
	return funcs.TeX(strings.NewReplacer("\\newline{}\n", `\\{}`, "\\endgraf{}\n", `\\{}`).Replace(string(tex)))
}
