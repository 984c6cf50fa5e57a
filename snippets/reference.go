package snippets

import (
	"io"
	"strings"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/tex/escape"
)

// Reference is a label, or a reference to one.
type Reference struct {
	Key  string `option:"-"`
	Kind string `option:"-"` // ref, pageref, eqref, autoref, cref or label; default ref
}

// Link leads to a URL, or to a label in the document.
type Link struct {
	Content funcs.Fragment `option:"-"` // default: the URL, or the number of the label
	URL     string
	Label   string // instead of URL
}

// Footnote is a note at the foot of the page.
type Footnote struct {
	Content funcs.Fragment `option:"-"`
}

// LaTeX returns the reference.
func (f Reference) LaTeX() (funcs.TeX, error) { return latex(f) }

// LaTeX returns the link.
func (l Link) LaTeX() (funcs.TeX, error) { return latex(l) }

// LaTeX returns the footnote.
func (f Footnote) LaTeX() (funcs.TeX, error) { return latex(f) }

func (f Reference) write(r *run, w io.Writer) {
	kind := r.vet.choice("kind of reference", f.Kind, "ref", "pageref", "eqref", "autoref", "cref", "label")
	if f.Key == "" {
		r.failf("the key of a label is empty")
	} else if kind == "label" {
		r.labels.take(f.Key)
	}
	key := escape.AsKey(f.Key)
	if kind == "cref" && r.host.Loads("babel") { // French makes a command of the colon
		key = strings.ReplaceAll(key, ":", `\string:`)
	}
	r.write(w, Command{Name: kind, Arguments: []funcs.Fragment{funcs.TeX(key)}})
}

func (l Link) write(r *run, w io.Writer) {
	switch key := funcs.TeX("{" + escape.AsKey(l.Label) + "}"); {
	case (l.URL == "") == (l.Label == ""):
		r.failf("a link takes either a URL or a label")
	case l.Label != "" && isNil(l.Content):
		r.write(w, Reference{Key: l.Label, Kind: "autoref"})
	case l.Label != "":
		r.write(w, Command{Name: "hyperref", Options: []funcs.TeX{key}, Arguments: []funcs.Fragment{l.Content}})
	case isNil(l.Content) && r.host.Avoids("hyperref"):
		r.write(w, Command{Name: "url", Arguments: []funcs.Fragment{funcs.TeX(escape.AsURL(l.URL, true))}})
	case isNil(l.Content):
		r.write(w, Command{Name: "url", Arguments: []funcs.Fragment{Text(l.URL)}})
	default:
		r.write(w, Command{Name: "href", Arguments: []funcs.Fragment{Text(l.URL), l.Content}})
	}
}

func (f Footnote) write(r *run, w io.Writer) {
	r.write(w, Command{Name: "footnote", Arguments: []funcs.Fragment{f.Content}})
}

func referenceFuncs(r *run, add declare) {
	reference := func(kind string) function {
		return one(r, Reference{Kind: kind}, text(r, func(f *Reference) *string { return &f.Key }))
	}
	link := one(r, Link{}, content(r, func(l *Link) *funcs.Fragment { return &l.Content }))
	add("label", reference("label"), "Marks a place to refer to.", `Here<< label "run_1" >>.`)
	add("ref", reference("ref"), "The number of a label.", `<< section "Aims" >> See << ref "sec:aims" >>.`)
	add("pageref", reference("pageref"), "The page of a label. LastPage is the last one.", `of << pageref "LastPage" >> pages`)
	add("eqref", reference("eqref"), "The number of an equation, in brackets.", "<< raw `x = 1` | equation \"label\" \"eq:x\" >> By << eqref \"eq:x\" >>.")
	add("autoref", reference("autoref"), "A reference with its kind, by hyperref.", `<< section "Data" >> See << autoref "sec:data" >>.`)
	add("cref", reference("cref"), "A reference with its kind, by cleveref.", `<< section "Plan" >> See << cref "sec:plan" >>.`)
	add("hyperref", withLeading("label", link), "Links content to a label, which comes first.", `<< section "Tools" >> << hyperref "sec:tools" "our tools" >>`)
	add("url", one(r, Link{}, text(r, func(l *Link) *string { return &l.URL })), "Prints a URL as a link.", `<< url "https://example.org/~a/b%20c#d" >>`)
	add("href", withLeading("url", link), "Links content to a URL, which comes first.", `<< href "https://example.org/?a=1&b=2" "the data" >>`)
	add("footnote", one(r, Footnote{}, content(r, func(f *Footnote) *funcs.Fragment { return &f.Content })), "A footnote.", `Most<< footnote "About 95%." >> agree.`)
}
