package snippets

import (
	"fmt"
	"io"
	"reflect"
	"strings"
	"sync"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/execution"
	"github.com/texsnip/snip/internal/file/spool"
	"github.com/texsnip/snip/internal/limit"
	"github.com/texsnip/snip/internal/tex"
	"github.com/texsnip/snip/internal/tex/check"
	"github.com/texsnip/snip/internal/tex/escape"
	"github.com/texsnip/snip/internal/tex/numbers"
	"github.com/texsnip/snip/internal/tex/page"
	"github.com/texsnip/snip/internal/tex/preamble"
	"github.com/texsnip/snip/internal/value"
	"github.com/texsnip/snip/internal/value/plain"
	"github.com/texsnip/snip/templates"
)

// fragment is a Fragment of this package, which takes part in a run.
type fragment interface {
	funcs.Fragment
	write(r *run, w io.Writer)
}

// A run is the making of one document. Its first error sticks, so that a
// fragment can gather its parts in one expression and leave the check to print.
type run struct {
	Config
	engine       *templates.Engine
	pool         *pool             // that it belongs to, if it serves a FuncMap
	host         preamble.Document // what the hand-written text sets up
	askedPoint   funcs.TeX         // the decimal mark of the caller; without one, Numbers has the host's
	impliedStyle string            // of units, by what the templates call
	spare        []string          // the names in the options of the fragment that may be of no column
	page         page.Page         // where the fragment that is being made stands
	position     position
	warnings     heldWarnings
	definitions  *tex.Scanner    // stands in running text, and knows those of the host
	dir          string          // of the template
	part         string          // its name, or that of the block
	input        execution.Input // of its templates
	origins      *Origins        // of their lines, if those are traced

	labels     *labels
	vet        vetter
	needs      preamble.Set // of all that was written, and what fragments have asked for
	files      loadedFiles
	consulted  []consultedFile // to know the document
	lent       *plain.Lookup
	random     *generator // is made on first use
	foreign    string     // where the first text that needs lualatex was seen
	hasTable   bool       // a table was written
	whole      bool       // a Document was written
	marked     bool       // the document has a preamble action
	inArgument bool       // the fragment that is being made stands in that of a command
	depth      int
	held       int // the size of the parts that unfinished fragments have gathered
	err        error
}

// shared is what one call of a template function leaves for later ones. The runs of
// a FuncMap have it in common, so each part has a lock. None is held while other code runs.
type shared struct {
	labels  labels
	defined sync.Map
	lent    plain.Lookup
}

func newShared() *shared { return &shared{labels: newLabels()} }

// newRun starts a run for the given hand-written text, which may be empty.
func (c Config) newRun(host string) *run { return c.newRunWith(newShared(), host) }

func (c Config) newRunWith(s *shared, host string) *run {
	c.Units = c.Units.Lenient(c.Warn)
	r := &run{Config: c, askedPoint: c.Numbers.Point, labels: &s.labels, lent: &s.lent}
	r.vet = vetter{report: r.check, page: &r.page, host: &r.host, defined: &s.defined}
	if standing := execution.StandingOf(&c); standing != nil {
		r.spare = standing.Spare
	}
	r.startEngine()
	r.setHost(host)
	r.setPage("", "")
	if host == "" && c.For != (Host{}) {
		r.adoptHost()
	}
	return r
}

// startEngine gives the run an engine with the settings of its Config.
func (r *run) startEngine() {
	r.engine = &templates.Engine{
		Delims:    r.Delims,
		Trim:      r.Trim,
		Overrides: r.Templates,
		Library:   funcs.Library{Numbers: r.Numbers, Units: r.Units, Language: r.Language, Random: r.source(), Typeset: r.typeset},
	}
	r.engine.Funcs = funcMap(r)
	value.StartCarrying(&r.engine.Library, r.asMarkup)
	for name, f := range r.Funcs {
		r.engine.Funcs[name] = value.Unwrapping(f, r.lent.NewLoan)
	}
}

// adoptPoint takes the decimal mark of the document, and the language of its dates, unless the caller has given those.
func (r *run) adoptPoint() {
	if language, isNamed := r.host.Language(); isNamed && r.Language == "" && !language.IsEnglish() {
		r.engine.Library.Language = language.Tag
	}
	if r.askedPoint == "" && r.Numbers.Thousands != "," { // commas between groups call for a point
		r.Numbers.Point = funcs.TeX(r.host.Decimal.TeX)
		r.engine.Library.Numbers = r.Numbers
	}
}

func (r *run) setHost(text string) {
	r.host = preamble.Read(text)
	r.definitions = r.host.Scanner()
	r.adoptPoint()
	for _, label := range preamble.Labels(text) {
		r.labels.take(label)
	}
	for _, command := range []string{"definecolor", "providecolor", "colorlet", "newlength"} {
		for _, name := range r.host.Argument(command) {
			r.vet.define(name)
		}
	}
}

// check records err, and reports whether the run is still free of errors.
func (r *run) check(err error) bool {
	if r.err == nil {
		r.err = err
	}
	return r.err == nil
}

func (r *run) failf(format string, args ...any) { r.check(fmt.Errorf(format, args...)) }

func (r *run) warnf(format string, args ...any) { r.warn(fmt.Sprintf(format, args...)) }

func (r *run) warn(message string) {
	if r.Warn != nil {
		r.Warn(message)
	}
}

// print hands a fragment's parts to its template.
func (r *run) print(w io.Writer, name string, view any) {
	if r.err == nil {
		r.check(r.engine.Stream(w, name, view))
	}
}

func (r *run) write(w io.Writer, f funcs.Fragment) {
	held := r.held
	r.depth++
	defer func() {
		r.depth--
		r.held = held
	}()
	if isNil(f) || !r.check(limit.Check("the nesting of fragments", r.depth, limit.Nesting)) {
		return
	}
	// A type of the user's that embeds a fragment has its own say.
	if own, ok := f.(fragment); ok && reflect.Indirect(reflect.ValueOf(f)).Type().PkgPath() == reflect.TypeFor[Config]().PkgPath() {
		own.write(r, w)
		return
	}
	if m, ok := r.lent.Markup(f).(*markup); ok {
		latex, err := m.Refit()
		r.check(err)
		f = latex
	}
	if p, ok := f.(interface{ Packages() []string }); ok {
		r.require(p.Packages()...)
	}
	if c, ok := f.(Composer); ok {
		parts, err := c.Compose(r.Config)
		if r.check(err) {
			r.write(w, parts)
		}
		return
	}
	tex, err := f.LaTeX()
	if r.check(err) {
		r.put(w, tex)
	}
}

// require adds packages, each a name or a whole line of preamble.
func (r *run) require(packages ...string) {
	for _, p := range packages {
		if !strings.HasPrefix(p, `\`) {
			r.check(check.Names(p))
		}
		r.needs.AddLine(packageLine(p))
	}
}

func packageLine(p string) string {
	if strings.HasPrefix(p, `\`) {
		return p
	}
	return `\usepackage{` + p + "}"
}

func isNil(f funcs.Fragment) bool {
	v := reflect.ValueOf(f)
	return !v.IsValid() || v.Kind() == reflect.Pointer && v.IsNil()
}

func (r *run) put(w io.Writer, tex funcs.TeX) {
	_, err := io.WriteString(w, string(tex))
	r.check(err)
}

// capture returns what write writes.
func capture(write func(w io.Writer)) funcs.TeX {
	var b spool.Text
	write(&b)
	return funcs.TeX(b.String())
}

// tex returns the LaTeX of f, which may be nil.
func (r *run) tex(f funcs.Fragment) funcs.TeX {
	tex := capture(func(w io.Writer) { r.write(w, f) })
	if r.depth > 0 {
		r.held += len(tex)
		r.check(limit.Check("the size of the output", r.held, limit.OutputBytes))
	}
	return tex
}

// block is tex without the blank lines at its ends that include leaves.
func (r *run) block(f funcs.Fragment) funcs.TeX {
	return funcs.TeX(strings.Trim(string(r.tex(f)), "\r\n"))
}

// inline is tex for the argument of a command.
func (r *run) inline(f funcs.Fragment) funcs.TeX {
	outer := r.inArgument
	r.inArgument = true
	latex := r.tex(f)
	r.inArgument = outer
	if tex.Uses(string(latex), `\begin{verbatim}`) {
		r.failf("verbatim lines cannot stand in the argument of a command; use mono")
	}
	return funcs.TeX(escape.AsArgument(string(latex)))
}

func (r *run) latex(f funcs.Fragment) (funcs.TeX, error) {
	m, err := r.markup(f)
	return m.TeX, err
}

// markup is latex with the way to fit it to another page, if a template has asked for it.
func (r *run) markup(f funcs.Fragment) (m *markup, err error) {
	if r.depth == 0 && r.position.scanner != nil {
		m = r.atAction(f)
	} else {
		m = &markup{TeX: r.tex(f)}
	}
	if r.err == nil {
		return m, nil
	}
	err = r.err
	r.err = nil // a template function returns it, and a plain text/template may go on
	return &markup{}, err
}

// escape turns any value of a template into a fragment.
func (r *run) escape(v any) (funcs.Fragment, error) {
	switch v := v.(type) {
	case string:
		return Text(v), nil
	case funcs.Fragment:
		return v, nil
	case value.Cell:
		if v.IsText() {
			return Text(v.String()), nil
		}
	}
	tex, err := r.engine.Library.Escape(v)
	if _, isAmount := meaningOf(v); isAmount && !is[string](value.Indirect(v)) {
		return &markup{TeX: tex, Value: value.Indirect(v)}, err
	}
	return tex, err
}

// escapeWords is escape for the places that set numbers in a way of their own.
// A number stays Text, with a decimal point.
func (r *run) escapeWords(v any) (funcs.Fragment, error) {
	v = value.Indirect(v)
	if v == nil {
		return Text(""), nil
	}
	if !value.IsNumber(value.Plain(v)) {
		return r.escape(v)
	}
	s, err := value.Text(value.Shown(v))
	return Text(s), err
}

func (r *run) numbers() numbers.Format {
	f := numbers.New(r.Numbers.Thousands, r.Numbers.Point, r.Numbers.Lakh)
	if r.Numbers.Ungrouped {
		return f.Ungrouped()
	}
	return f
}

// programLine returns the comment that names lualatex, if the text needs that,
// and says why.
func (r *run) programLine(d preamble.Document) string {
	engine, cause := r.needs.Engine(d)
	if engine == "" || d.Program == engine {
		return ""
	}
	r.warnf("%s%q is beyond pdflatex, so this needs %s and the Noto fonts", r.foreign, cause, engine)
	return "% !TeX program = " + engine + "\n"
}
