package snippets

import (
	"maps"
	"reflect"
	"slices"
	"sync"
	"text/template"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/internal/tex/preamble"
	"github.com/texsnip/snip/internal/wording"
)

// FuncMap returns the functions of the zero [Config].
func FuncMap() template.FuncMap { return Config{}.FuncMap() }

// FuncMap returns all the functions for a plain text/template, which escapes a
// value only where the template calls escape. They are safe for concurrent use.
// They remember the labels that they have given out, the packages that were asked
// for and the numbers that were drawn, so take a new FuncMap for each document.
func (c Config) FuncMap() template.FuncMap {
	c = c.addressing(wording.Template)
	p := newPool(c)
	m := funcs.Library{Numbers: p.document.Numbers, Units: c.Units.Lenient(c.Warn), Language: c.Language, Random: p.document.source(), Typeset: p.typeset}.FuncMap()
	for name, f := range funcMap(p.document) {
		m[name] = p.function(name, reflect.TypeOf(f))
	}
	carrying := p.document.engine.Library.FuncMap()
	for _, name := range []string{"formatInt", "formatFloat"} {
		m[name] = p.formatter(carrying[name].(func(...any) (any, error)))
	}
	m["raw"] = p.raw(m["raw"].(func(any) (funcs.TeX, error)))
	m["include"] = p.include
	m["preamble"] = p.preamble
	maps.Copy(m, c.Funcs) // with their own signatures
	return m
}

// A pool lends a run to each call of a FuncMap's functions, as text/template does
// not tell a function which execution calls it. A call from within another gets a
// run of its own too, so none ever waits for another to end.
type pool struct {
	config Config
	shared *shared

	mu       sync.Mutex
	idle     []*run
	document *run     // gathers the packages of all the others
	warnings []string // of document, which wait until the lock is free
}

func newPool(c Config) *pool {
	p := &pool{config: c, shared: newShared()}
	p.shared.lent.Searches = true
	p.document = c.newRun("")
	p.document.startDrawing("")
	p.document.Warn = func(message string) { p.warnings = append(p.warnings, message) }
	return p
}

func (p *pool) borrow() *run {
	p.mu.Lock()
	defer p.mu.Unlock()
	if last := len(p.idle) - 1; last >= 0 {
		r := p.idle[last]
		p.idle = p.idle[:last]
		return r
	}
	r := p.config.newRunWith(p.shared, "")
	r.pool, r.random = p, p.document.random
	return r
}

func (p *pool) giveBack(r *run) {
	if r.whole { // it has taken on the class and the preamble of a Document
		return
	}
	lines := r.needs.Preamble(r.host)
	p.mu.Lock()
	defer p.mu.Unlock()
	for _, line := range lines {
		p.document.needs.AddLine(line)
	}
	if p.document.foreign == "" {
		p.document.foreign = r.foreign
	}
	r.needs = preamble.Set{}
	r.err = nil
	p.idle = append(p.idle, r)
}

// with lends a run to work. After a panic the run is half way, and is dropped.
func (p *pool) with(work func(r *run)) {
	r := p.borrow()
	work(r)
	p.giveBack(r)
}

// function returns a function like one of type t, which calls the named one of a
// borrowed run. Its result is plain: a funcs.TeX for any fragment.
func (p *pool) function(name string, t reflect.Type) any {
	out := slices.Collect(t.Outs())
	if out[0] == reflect.TypeFor[funcs.Fragment]() {
		out[0] = reflect.TypeFor[funcs.TeX]()
	}
	return reflect.MakeFunc(reflect.FuncOf(slices.Collect(t.Ins()), out, t.IsVariadic()), func(args []reflect.Value) (results []reflect.Value) {
		p.with(func(r *run) {
			f := reflect.ValueOf(r.engine.Funcs[name])
			if t.IsVariadic() {
				results = f.CallSlice(args)
			} else {
				results = f.Call(args)
			}
		})
		if err, failed := reflect.TypeAssert[error](results[len(results)-1]); failed {
			results[len(results)-1] = reflect.ValueOf(new(p.config.reworded(err))).Elem()
		}
		if latex, ok := reflect.TypeAssert[funcs.TeX](results[0]); ok {
			p.shared.lent.Forget(latex)
		}
		plain := p.shared.lent.NewLoan().Lend(results[0].Interface())
		results[0] = reflect.New(out[0]).Elem()
		if plain != nil {
			results[0].Set(reflect.ValueOf(plain))
		}
		return results
	}).Interface()
}

// raw keeps the author's own LaTeX from being taken for an amount that prints the same.
func (p *pool) raw(mark func(any) (funcs.TeX, error)) func(any) (funcs.TeX, error) {
	return func(v any) (funcs.TeX, error) {
		latex, err := mark(v)
		if !is[funcs.TeX](v) {
			p.shared.lent.Forget(latex)
		}
		return latex, err
	}
}

// formatter keeps a table from reading digits with separators of the author's own as another
// number. The 1.234 of formatInt is text there, since formatFloat may print the same.
func (p *pool) formatter(format func(...any) (any, error)) func(...any) (funcs.TeX, error) {
	usual := p.document.numbers()
	return func(args ...any) (funcs.TeX, error) {
		v, err := format(args...)
		if err != nil {
			return "", err
		}
		m := v.(*markup)
		if !m.Style.Fixed {
			return m.TeX, nil
		}
		if read, ok := usual.Read(string(m.TeX)); ok && read.Cmp(m.Value.(number.Number).Shown()) != 0 {
			p.shared.lent.NewLoan().Lend(&markup{TeX: m.TeX, Style: m.Style})
		}
		return m.TeX, nil
	}
}

func (p *pool) typeset(v any) (tex funcs.TeX, err error) {
	p.with(func(r *run) { tex, err = r.typeset(v) })
	return tex, p.config.reworded(err)
}

func (p *pool) include(name string, data any) (tex funcs.TeX, err error) {
	p.with(func(r *run) { tex, err = r.includeFile(name, data) })
	return tex, p.config.reworded(err)
}

func (p *pool) preamble(parts ...funcs.TeX) (funcs.TeX, error) {
	p.mu.Lock()
	tex, err := p.document.preamble(parts...)
	warnings := p.warnings
	p.warnings = nil
	p.mu.Unlock()
	for _, message := range warnings {
		if p.config.Warn != nil {
			p.config.Warn(message)
		}
	}
	return tex, err
}

// resume gives work a run of r's document. It is for code that outlives the call
// that made it, by when a pool may have lent r to another.
func (r *run) resume(work func(r *run)) {
	if r.pool == nil {
		work(r)
		return
	}
	r.pool.with(work)
}
