package snippets

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/tex"
	"github.com/texsnip/snip/internal/tex/page"
	"github.com/texsnip/snip/templates"
)

// Host is a hand-written document that fragments are made for.
type Host struct {
	Path string // its own classes and styles are beside it
	Text string // with all its inputs; default: the file, with the inputs of its preamble
}

// position follows the place in the document at which fragments are made.
type position struct {
	pages   page.Follower
	scanner func() *tex.Scanner // of the template that is running, or nil
	origin  string              // of what is known of the page
	doubt   string              // the warning that the first fitted fragment gives
	fitted  int                 // how many have been
}

func (p *position) follow(scanner func() *tex.Scanner) { p.scanner = scanner }

// adoptHost makes the run one for the document of Config.For.
func (r *run) adoptHost() {
	r.dir = filepath.Dir(r.For.Path)
	text := r.For.Text
	if text == "" {
		r.consult(r.For.Path)
		own, err := r.readText(r.For.Path)
		r.check(err)
		text = withTeXInputs(r, own)
	}
	r.setHost(withFiles(r, text, 0, localStyles))
	r.setPage(r.For.Path, text)
	// As the fragment may stand anywhere, it has to fit a column.
	if tex.Uses(text, `\twocolumn`) {
		r.page = r.page.In(`\twocolumn`, "")
		r.position.pages.Start = r.page
	}
}

// suited returns a fragment in the form that suits the document of Config.For, as an action would print it.
func (r *run) suited(f funcs.Fragment) funcs.Fragment {
	if r.For == (Host{}) {
		return f
	}
	adapt := r.host.Adapter()
	latex := r.tex(f)
	if adapt == nil || r.whole {
		return latex
	}
	return funcs.TeX(adapt(string(latex)))
}

// setPage finds the page of a document, whose name stands in messages.
func (r *run) setPage(name, text string) {
	d, err := page.Read(text, r.ownFile)
	if broken, ok := errors.AsType[*page.LineError](err); ok {
		above, _, _ := strings.Cut(text, broken.Text)
		r.check(&templates.Error{File: name, Line: strings.Count(above, "\n") + 1, Column: 1, Err: err})
	}
	r.page = d.Page
	r.position = position{pages: page.Follower{Start: d.Page}, origin: d.Source}
	switch {
	case d.Doubt == "":
	case name == "":
		r.position.doubt = d.Doubt + ", so tables and plots may not fit; snip measure can tell the page of a document or a template"
	default:
		r.position.doubt = name + ": " + d.Doubt + ", so tables and plots may not fit; run snip measure " + name
	}
}

// ownFile returns the text of a file beside the document, or "" if TeX is to find it elsewhere.
func (r *run) ownFile(name string) string {
	if r.dir == "" {
		return ""
	}
	text, _ := readIfThere(r, name)
	return text
}

// noteFitted is called by a fragment whose LaTeX depends on the page.
func (r *run) noteFitted() {
	r.position.fitted++
	if r.Explain != nil {
		origin := cmp.Or(r.position.origin, page.NoDocument)
		r.Explain(fmt.Sprintf("page: %.0f by %.0f pt, in a font of %.3g pt, from %s (--for, --text-width, snip measure)", r.page.Width, r.page.Height, r.page.Text.Font.Em, origin))
	}
	if r.position.doubt != "" {
		r.warnNow(r.position.doubt)
		r.position.doubt = ""
	}
}

// standsInMath reports whether the action that is running does.
func (r *run) standsInMath() bool {
	return r.position.scanner != nil && r.position.scanner().Kind() == tex.Math
}

// onPage returns the LaTeX of content that has another page than what is around it.
func onPage(r *run, p page.Page, f funcs.Fragment) funcs.TeX {
	outer := r.page
	r.page = p
	defer func() { r.page = outer }()
	return r.block(f)
}
