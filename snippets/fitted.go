package snippets

import (
	"strings"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/tex"
	"github.com/texsnip/snip/internal/tex/page"
	"github.com/texsnip/snip/internal/value"
)

// In table | minipage, the table is made before the box is known. So its LaTeX
// carries the way to make it again, and its warnings wait, as they may not hold there.

// heldWarnings keeps back the warnings of fragments while a template runs.
type heldWarnings struct {
	warn    func(string) // the user's, while the run's own holds warnings back
	current []string     // of the fragment that is being made
	fitted  []*[]string  // of each that was fitted; emptied when that is made again
}

// hold starts to keep warnings back.
func (h *heldWarnings) hold(r *run) {
	h.warn = r.Warn
	if h.warn == nil {
		return
	}
	r.Warn = func(message string) {
		if r.depth == 0 {
			h.warn(message)
			return
		}
		h.current = append(h.current, message)
	}
}

// release gives those that still hold.
func (h *heldWarnings) release(r *run) {
	for _, messages := range h.fitted {
		h.give(*messages)
	}
	r.Warn, r.position.scanner = h.warn, nil
	*h = heldWarnings{}
}

func (h *heldWarnings) give(messages []string) {
	for _, message := range messages {
		h.warn(message)
	}
}

// warnNow gives a warning that holds in any room.
func (r *run) warnNow(message string) {
	if r.warnings.warn == nil {
		r.warn(message)
		return
	}
	r.warnings.warn(message)
}

// atAction returns the LaTeX of a fragment for the place of the action that is running.
func (r *run) atAction(f funcs.Fragment) *markup {
	r.page = r.position.pages.At(r.position.scanner().Settings())
	fitted := r.position.fitted
	latex := r.tex(f)
	// The float will be held in place, and package float then makes it a column wide.
	if r.page.ColumnIsNotLine() && tex.Uses(string(latex), `\begin{table}`, `\begin{figure}`, `\begin{table*}`, `\begin{figure*}`) {
		latex = "\\setlength{\\columnwidth}{\\linewidth}%\n" + latex
	}
	warnings := r.warnings.current
	r.warnings.current = nil
	block := strings.Trim(string(latex), "\r\n")
	if r.position.fitted == fitted || r.err != nil || block == "" {
		r.warnings.give(warnings)
		return &markup{TeX: latex}
	}
	r.warnings.fitted = append(r.warnings.fitted, &warnings)
	madeFor := r.page
	refit := func() (string, error) {
		r.position.fitted++ // what holds it depends on the page too
		becomesLines := r.inArgument && is[Markdown](f)
		if madeFor.SameRoom(r.page) && !becomesLines {
			return block, nil
		}
		warnings = nil
		return string(r.block(f)), nil
	}
	start := len(latex) - len(strings.TrimLeft(string(latex), "\r\n"))
	return &markup{TeX: latex, Fitted: []value.Span{{Start: start, End: start + len(block), Refit: refit}}}
}

// enter moves the run into the boxes that an included template has around a table.
func (r *run) enter(settings *tex.Setting) (leave func()) {
	outer := r.page
	pages := page.Follower{Start: outer}
	r.page = pages.At(settings)
	return func() { r.page = outer }
}
