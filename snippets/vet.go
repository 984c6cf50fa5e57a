package snippets

import (
	"cmp"
	"strings"
	"sync"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/tex/check"
	"github.com/texsnip/snip/internal/tex/page"
	"github.com/texsnip/snip/internal/tex/preamble"
	"github.com/texsnip/snip/internal/value"
)

// vetter checks the words, lengths and colours that a fragment puts into LaTeX
// unescaped. It reports a wrong one to the run, and returns what it can.
type vetter struct {
	report  func(error) bool
	page    *page.Page
	host    *preamble.Document
	defined *sync.Map // the names of the document's own colours and lengths
}

func (v *vetter) define(name string) { v.defined.Store(name, true) }

func (v *vetter) isDefined(name string) bool {
	_, ok := v.defined.Load(name)
	return ok
}

// trust returns the text of a value. If that is raw, the author has said that
// it is a length or colour of the document's own.
func (v *vetter) trust(arg any) (string, error) {
	if tex, ok := value.Plain(arg).(funcs.TeX); ok {
		v.define(string(tex))
	}
	return value.Text(value.Plain(arg))
}

// choice returns s, or the first choice if s is empty.
func (v *vetter) choice(what, s string, choices ...string) string {
	return cmp.Or(v.optional(what, s, choices...), choices[0])
}

// optional returns s, which is empty or one of the choices.
func (v *vetter) optional(what, s string, choices ...string) string {
	v.report(check.OneOf(what, s, choices...))
	return s
}

// length reads a length, in which 100% is the one named whole.
func (v *vetter) length(s, whole string) check.Length {
	if s == "" {
		return check.Length{}
	}
	l, err := check.ParseLength(s, whole, v.page.Width, v.isDefined)
	if err != nil && v.isDefined(s) {
		return check.Length{TeX: s}
	}
	v.report(err)
	if points, ok := v.page.Points(l.TeX); ok {
		l.Points = points
	}
	return l
}

func (v *vetter) width(s string) funcs.TeX  { return funcs.TeX(v.length(s, `\linewidth`).TeX) }
func (v *vetter) height(s string) funcs.TeX { return funcs.TeX(v.length(s, `\textheight`).TeX) }

// color returns a colour with its braces, and its model if it has one.
func (v *vetter) color(s string) funcs.TeX {
	if s == "" {
		return ""
	}
	tex, err := v.parseColor(s)
	v.report(err)
	return tex
}

func (v *vetter) parseColor(s string) (funcs.TeX, error) {
	tex, err := check.Color(s, func(name string) bool {
		// Options such as dvipsnames bring hundreds of names, all with capitals.
		hasMoreNames := strings.Contains(strings.Join(v.host.PackageOptions("xcolor"), ","), "names")
		return v.isDefined(name) || hasMoreNames && name[0] < 'a'
	})
	return funcs.TeX(tex), err
}

func (v *vetter) placement(s string) string {
	v.report(check.Placement(s))
	return s
}

// size returns the command for the name of a font size.
func (v *vetter) size(name string) funcs.TeX {
	if name == "" {
		return ""
	}
	return funcs.TeX(`\` + v.optional("font size", name, page.SizeNames()...))
}
