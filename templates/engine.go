package templates

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"reflect"
	"slices"
	"text/template"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/execution"
	"github.com/texsnip/snip/internal/file/spool"
	"github.com/texsnip/snip/internal/limit"
	"github.com/texsnip/snip/internal/tex"
)

// Engine parses and executes templates. The zero value is ready to use. An
// Engine serves one goroutine; it is cheap to make another.
type Engine struct {
	Delims    [2]string        // default << and >>; embedded templates and those that replace them always use those
	Trim      bool             // a line of only control actions or a comment prints nothing; not in those templates either
	Library   funcs.Library    // number format and units
	Funcs     template.FuncMap // more functions, which may replace the library's in all but the embedded templates
	Overrides fs.FS            // NAME.tex.tmpl files that replace or add to the embedded ones

	// Printed, if set, is given the LaTeX of each value that Execute prints.
	Printed func(funcs.TeX)
	// Line, if set, is told where each line of Execute's output comes from.
	Line func(file string, line int)

	libraryFuncs template.FuncMap
	files        map[string]*file
	bound        map[*Template][]function
	printers     []*printer // by depth; they are large, and a quantity needs one
	executions   int        // so far, by which a file knows that it has to be read again

	current
}

// current is what belongs to one execution, with the templates that it includes.
type current struct {
	input execution.Input
	done  <-chan struct{} // of its context; nil if that never ends

	out      *printer    // of the innermost template
	running  []*Template // the files, outermost first
	depth    int         // of the calls of defined templates
	steps    int
	included []origin // of the lines that include has last returned, if they are traced

	warned    map[warningPlace]bool
	toldOfRaw bool
}

// Execute returns the output of t for the given data.
func (e *Engine) Execute(t *Template, data any) (funcs.TeX, error) {
	if t == nil || t.programs == nil {
		return "", errors.New("the template was not made by Parse")
	}
	if e.out == nil {
		e.executions++
	}
	var text spool.Text
	out := e.newPrinter(&text, t)
	out.printed, out.line = e.Printed, e.Line
	if in, ok := data.(*execution.Input); ok {
		data = in.Data
		e.take(in, out)
	}
	if err := e.run(out, mainTree, dotOf(data)); err != nil {
		return "", err
	}
	return funcs.TeX(text.String()), nil
}

func (e *Engine) take(in *execution.Input, out *printer) {
	e.input = *in
	out.size, out.adapt = in.Written, in.Adapt
	if in.Context != nil {
		e.done = in.Context.Done()
	}
	if in.Follow != nil {
		in.Follow(func() *tex.Scanner { return &e.out.scanner })
	}
	if in.Start != nil {
		out.scanner.Continue(in.Start)
	}
}

// dotOf takes a reflect.Value for what it holds, as text/template does.
func dotOf(data any) reflect.Value {
	if v, ok := data.(reflect.Value); ok {
		return unboxed(v)
	}
	return reflect.ValueOf(data)
}

// Stream writes the output of the template NAME.tex.tmpl, from the overrides
// or else the embedded files, as it is made. After an error it is incomplete.
func (e *Engine) Stream(w io.Writer, name string, data any) error {
	t, err := e.file(name)
	if err != nil {
		return err
	}
	return e.run(e.newPrinter(w, t), mainTree, dotOf(data))
}

// newPrinter counts on from the output of the templates that are running, as
// all of that is in memory at once. The printer serves until the next one at its depth is asked for.
func (e *Engine) newPrinter(w io.Writer, t *Template) *printer {
	for len(e.printers) <= len(e.running) {
		e.printers = append(e.printers, new(printer))
	}
	out := e.printers[len(e.running)]
	*out = printer{w: w, t: t}
	if e.out != nil {
		out.size = e.out.size
	}
	return out
}

func (e *Engine) library() template.FuncMap {
	if e.libraryFuncs == nil {
		e.libraryFuncs = e.Library.FuncMap()
	}
	return e.libraryFuncs
}

// run executes one of the programs of out's template.
func (e *Engine) run(out *printer, name string, data reflect.Value) error {
	if err := limit.Check("the depth of includes", len(e.running), limit.IncludeDepth); err != nil {
		return err
	}
	outer := e.out
	e.out, e.running = out, append(e.running, out.t)
	defer func() {
		e.out, e.running = outer, e.running[:len(e.running)-1]
		if outer == nil {
			e.current = current{running: e.running}
		}
	}()
	functions, err := e.bind(out.t)
	if err != nil {
		return err
	}
	return e.start(out.t, functions, out.t.programs[name], data)
}

func (e *Engine) start(t *Template, functions []function, p *program, data reflect.Value) error {
	s := &scope{Engine: e, t: t, functions: functions}
	s.variables = s.few[:]
	if p.variables > len(s.few) {
		s.variables = make([]reflect.Value, p.variables)
	}
	s.variables[0] = data
	return p.body.run(s, data)
}

// charge counts passes through loops and calls of templates.
func (e *Engine) charge(passes int) error {
	e.steps += passes
	return cmp.Or(limit.Check("passes through loops", e.steps, limit.Steps), e.checkContext())
}

func (e *Engine) checkContext() error {
	if e.done == nil {
		return nil
	}
	select {
	case <-e.done:
		return e.input.Context.Err()
	default:
		return nil
	}
}

func (e *Engine) warn(format string, args ...any) {
	if e.input.Warn != nil {
		e.input.Warn(e.out.t.name + ": " + fmt.Sprintf(format, args...))
	}
}

// bind returns what the names of t, which all engines share, mean to this one.
func (e *Engine) bind(t *Template) ([]function, error) {
	if functions, ok := e.bound[t]; ok {
		return functions, nil
	}
	functions := make([]function, len(t.functions))
	for slot, use := range t.functions {
		if slices.Contains([]string{"and", "or", "template"}, use.name) && e.Funcs[use.name] == nil {
			continue // they are no calls
		}
		var err error
		if functions[slot], err = e.function(t, use.name); err != nil {
			return nil, t.errorAt(use.offset, err)
		}
	}
	if e.bound == nil {
		e.bound = map[*Template][]function{}
	}
	e.bound[t] = functions
	return functions, nil
}

// function returns what a name means in t. An embedded template was written for
// the library's functions, and so gets no others.
func (e *Engine) function(t *Template, name string) (function, error) {
	if f, ok := e.Funcs[name]; ok && !t.embedded {
		return newFunction(name, f, lendsTyped)
	}
	if f, lends := e.builtin(name); f != nil {
		return newFunction(name, f, lends)
	}
	if f, ok := e.library()[name]; ok {
		return newFunction(name, f, lendsNone)
	}
	return function{}, fmt.Errorf("unknown function %q", name)
}
