package snippets

import (
	"slices"
	"strings"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/tex/page"
)

// In table | minipage, the table is made before the box is known. refits keeps
// the last few fragments that were fitted to the page, to make one again when its
// LaTeX turns up in another room. Its warnings wait, as they may not hold there.
type refits struct {
	made     []*fitted    // the oldest first
	warn     func(string) // the user's, while the run's own holds warnings back
	warnings []string     // of the fragment that is being made
}

type fitted struct {
	fragment funcs.Fragment
	latex    string
	page     page.Page
	warnings []string
}

// mostRefits is more than a box has contents, and keeps little data from being collected.
const mostRefits = 24

// start holds back the warnings of fragments while a template runs. Call stop after that.
func (f *refits) start(r *run) (stop func()) {
	f.warn = r.Warn
	if f.warn != nil {
		r.Warn = func(message string) {
			if r.depth == 0 {
				f.warn(message)
				return
			}
			f.warnings = append(f.warnings, message)
		}
	}
	return func() {
		f.forget(len(f.made))
		r.Warn, r.position.scanner = f.warn, nil
		*f = refits{}
	}
}

// say gives a warning that holds in any room.
func (f *refits) say(r *run, message string) {
	if f.warn == nil {
		r.warnf("%s", message)
		return
	}
	f.warn(message)
}

// release gives the warnings of a fragment that will not be made again.
func (f *refits) release() {
	for _, message := range f.warnings {
		f.warn(message)
	}
	f.warnings = nil
}

func (f *refits) remember(fragment funcs.Fragment, latex funcs.TeX, p page.Page) {
	if text := strings.Trim(string(latex), "\r\n"); text != "" {
		f.made = append(f.made, &fitted{fragment, text, p, f.warnings})
		f.warnings = nil
		f.forget(max(len(f.made)-mostRefits, 0))
	}
}

// forget drops the n oldest.
func (f *refits) forget(n int) {
	for _, old := range f.made[:n] {
		for _, message := range old.warnings {
			f.warn(message)
		}
	}
	f.made = slices.Delete(f.made, 0, n)
}

// refit returns LaTeX in which each fitted fragment is fitted to the page that the run has now.
func (r *run) refit(latex funcs.TeX) funcs.TeX {
	made := r.refits.made
	if len(made) == 0 {
		return latex
	}
	defer func() { r.refits.made = made }()
	// The newest first, as it may hold older ones.
	for i, old := range slices.Backward(made) {
		before, after, found := strings.Cut(string(latex), old.latex)
		if !found {
			continue
		}
		r.position.fitted++
		if old.page.SameRoom(r.page) {
			return r.refit(funcs.TeX(before)) + funcs.TeX(old.latex) + r.refit(funcs.TeX(after))
		}
		old.warnings = nil
		before, after = string(r.refit(funcs.TeX(before))), string(r.refit(funcs.TeX(after)))
		r.refits.made = made[:i]
		return funcs.TeX(before) + r.block(old.fragment) + funcs.TeX(after)
	}
	return latex
}
