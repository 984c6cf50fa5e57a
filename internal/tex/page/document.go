package page

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/tex"
)

// Document is what a preamble says of the page.
type Document struct {
	Page   Page   // at its start
	Doubt  string // why that may be wrong, if it may
	Source string // where it is from, in words

	origin origin
}

// NoDocument is the source of the page of a fragment that is printed alone.
const NoDocument = "a plain article, as no document is known"

// Read finds the page that a document starts with. local returns the text of a
// class or style file of the author's own, or ""; it may be nil. The error is a
// [*LineError], and comes with the page that the document would have without the line.
func Read(text string, local func(file string) string) (Document, error) {
	if !strings.Contains(text, `\documentclass`) && !strings.Contains(text, lineTag) {
		return Document{Page: article(), Source: NoDocument}, nil
	}
	settings, lines := readPreamble(text)
	p := newPreamble(local)
	if chain := settings.Chain(); slices.ContainsFunc(chain, isClass) {
		p.followAll(chain)
	}
	d := Document{Page: p.page(), Doubt: p.doubt, origin: p.origin()}
	d.Source = "the measures of the class " + d.origin.class + " and what the preamble sets"
	if p.doubt != "" {
		d.Source = "an estimate, as " + p.doubt
	}
	if len(lines) == 0 {
		return d, nil
	}
	if len(lines) > 1 {
		return d, &LineError{lines[1], errors.New("there are two")}
	}
	then, m, err := readLine(lines[0])
	if err != nil {
		return d, &LineError{lines[0], err}
	}
	change := ""
	if then.class != "" && d.origin.class != "" {
		change = then.change(d.origin)
	}
	// A line that is out of date may still be better than a guess.
	if change == "" || p.doubt != "" && then.class == d.origin.class {
		d.Page, d.Doubt, d.Source = p.pageOf(m), "", "the line that snip measure wrote"
	}
	if change != "" {
		d.Doubt = change + " changed since the page was measured"
	}
	return d, nil
}

func isClass(s *tex.Setting) bool { return s.Name == `\documentclass` }

// readPreamble returns its settings, and each line of snip measure.
func readPreamble(text string) (last *tex.Setting, lines []string) {
	var s tex.Scanner
	for t := range s.Tokens(text) {
		if name, _ := t.Environment(`\begin`); name == "document" && t.Live {
			break
		}
		before := text[:len(text)-len(t.Rest)-len(t.Text)]
		if t.Kind == tex.Remark && IsLine(t.Text) && endsLine(before) {
			lines = append(lines, t.Text)
		}
	}
	return s.PreambleSettings(), lines
}

func endsLine(text string) bool {
	text = strings.TrimRight(text, " \t\ufeff")
	return text == "" || strings.ContainsAny(text[len(text)-1:], "\r\n")
}

func (p *preamble) origin() origin {
	return origin{class: strings.Join(strings.Fields(p.class), ""), options: sortedList(p.classOptions), geometry: sortedList(p.ownGeometry)}
}

func (p *preamble) page() Page {
	if p.validate() != nil {
		p.doubt = cmp.Or(p.doubt, "the preamble seems to leave no room for text")
		return article()
	}
	return p.pageOf(p.Measurement)
}

func (p *preamble) pageOf(m Measurement) Page {
	r := begin(m)
	r.twoSided, r.own = p.twoSided, p.own
	return r.page()
}
