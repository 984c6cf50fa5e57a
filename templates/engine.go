package templates

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"slices"
	"text/template"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/execution"
	"github.com/texsnip/snip/internal/file/spool"
	"github.com/texsnip/snip/internal/limit"
	"github.com/texsnip/snip/internal/tex"
	"github.com/texsnip/snip/internal/value"
)

// Engine parses and executes templates. The zero value is ready to use. An
// Engine serves one goroutine; it is cheap to make another.
type Engine struct {
	Delims    [2]string        // default << and >>; embedded templates and those that replace them always use those
	Library   funcs.Library    // number format and units
	Funcs     template.FuncMap // more functions, which may replace the library's in all but the embedded templates
	Overrides fs.FS            // NAME.tex.tmpl files that replace or add to the embedded ones

	// Printed, if set, is given the LaTeX of each value that Execute prints.
	Printed func(funcs.TeX)
	// Line, if set, is told where each line of Execute's output comes from.
	Line func(file string, line int)

	libraryFuncs template.FuncMap
	plainFuncs   template.FuncMap // those that carry nothing
	files        map[string]*Template
	bound        map[*Template]*template.Template
	fields       fieldIndex

	// These belong to one execution, with the templates that it includes.
	out   *printer // of the innermost template
	calls []templateCall
	steps int
	input execution.Input
	loans []value.Loan // of the arguments of the calls that have not returned
}

// A templateCall is a template that is running, with the data that it was given.
type templateCall struct {
	t    *Template
	data any
}

// Execute returns the output of t for the given data.
func (e *Engine) Execute(t *Template, data any) (funcs.TeX, error) {
	if t == nil || t.trees == nil {
		return "", errors.New("the template was not made by Parse")
	}
	var text spool.Text
	out := e.newPrinter(&text, t)
	out.printed, out.line = e.Printed, e.Line
	if in, ok := data.(execution.Input); ok {
		data = in.Data
		out.size = in.Written
		out.adapt = in.Adapt
		e.input = in
		if in.Follow != nil {
			in.Follow(func() *tex.Scanner { return &e.out.scanner })
		}
		if in.Start != nil {
			out.scanner = *in.Start.Clone()
		}
	}
	if err := e.run(out, mainTree, data); err != nil {
		return "", err
	}
	return funcs.TeX(text.String()), nil
}

// Stream writes the output of the template NAME.tex.tmpl, from the overrides
// or else the embedded files, as it is made. After an error it is incomplete.
func (e *Engine) Stream(w io.Writer, name string, data any) error {
	t, err := e.file(name)
	if err != nil {
		return err
	}
	return e.run(e.newPrinter(w, t), mainTree, data)
}

// newPrinter counts on from the output of the templates that are running, as
// all of that is in memory at once.
func (e *Engine) newPrinter(w io.Writer, t *Template) *printer {
	out := &printer{w: w, t: t}
	if e.out != nil {
		out.size = e.out.size
	}
	return out
}

func (e *Engine) run(out *printer, tree string, data any) error {
	if err := limit.Check("the depth of includes", len(e.calls), limit.IncludeDepth); err != nil {
		return err
	}
	outer := e.out
	e.out = out
	e.calls = append(e.calls, templateCall{out.t, data})
	defer func() {
		e.out = outer
		e.calls = slices.Delete(e.calls, len(e.calls)-1, len(e.calls))
		if outer == nil {
			e.steps, e.input, e.loans = 0, execution.Input{}, nil
		}
	}()
	set, err := e.bind(out.t)
	if err != nil {
		return err
	}
	if err := set.ExecuteTemplate(out, tree, data); err != nil {
		return out.t.execError(err)
	}
	return nil
}

func (e *Engine) library() template.FuncMap {
	if e.libraryFuncs == nil {
		e.libraryFuncs = e.Library.FuncMap()
	}
	return e.libraryFuncs
}

// function returns what a name means in t. An embedded template was written for
// the library's functions, and so gets no others.
func (e *Engine) function(t *Template, name string) any {
	if f, ok := e.Funcs[name]; ok && !t.embedded {
		return f
	}
	return e.library()[name]
}

// bind joins the trees of t, which all engines share, to this one's functions.
func (e *Engine) bind(t *Template) (set *template.Template, err error) {
	if set, ok := e.bound[t]; ok {
		return set, nil
	}
	defer func() { // text/template panics at a function of the wrong shape
		if r := recover(); r != nil {
			err = fmt.Errorf("%s: %v", t.name, r)
		}
	}()
	used := template.FuncMap{
		"include": e.include, "_template": e.template, "_print": e.print, "_printKey": e.printKey, "_receiver": e.receiver,
		"_index": optionalIndex, "_truth": truth, "_count": e.count, "_loop": e.loop,
		"_lend": e.lend, "_settle": e.settle, "_typed": keepingAddress(value.Typed), "_unwrap": keepingAddress(value.Unwrap),
		"_datum": func(v any) value.Datum { return value.Datum{Value: v} },
	}
	for name := range t.calls {
		if f := e.function(t, name); f != nil {
			used[name] = f
		}
	}
	set = template.New(mainTree).Funcs(used)
	for name, tree := range t.trees {
		if _, err := set.AddParseTree(name, tree); err != nil {
			return nil, err
		}
	}
	if e.bound == nil {
		e.bound = map[*Template]*template.Template{}
	}
	e.bound[t] = set
	return set, nil
}
