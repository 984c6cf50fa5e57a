package templates

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"reflect"
	"strings"
	"text/template"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/limit"
	"github.com/texsnip/snip/internal/value"
	"github.com/texsnip/snip/units"
)

// Engine parses and executes templates. The zero value is ready to use. An
// Engine serves one goroutine; it is cheap to make another.
type Engine struct {
	Delims    [2]string        // default << and >>; embedded templates and overrides always use those
	Library   funcs.Library    // number format and units
	Funcs     template.FuncMap // more functions, which may replace the library's
	Overrides fs.FS            // NAME.tex.tmpl files that replace or add to the embedded ones

	// Printed, if set, is given the LaTeX of each value that Execute prints.
	Printed func(funcs.TeX)
	// Line, if set, is told where each line of Execute's output comes from.
	Line func(file string, line int)

	libraryFuncs template.FuncMap
	files        map[string]*Template
	bound        map[*Template]*template.Template
	out          *printer // of the innermost execution
	depth, steps int
}

// Execute returns the output of t for the given data.
func (e *Engine) Execute(t *Template, data any) (funcs.TeX, error) {
	if t == nil || t.trees == nil {
		return "", errors.New("the template was not made by Parse")
	}
	var b bytes.Buffer // which doubles as it grows, and so copies less than a strings.Builder
	if err := e.run(&printer{w: &b, t: t, printed: e.Printed, line: e.Line}, mainTree, data); err != nil {
		return "", err
	}
	return funcs.TeX(b.String()), nil
}

// Stream writes the output of the template NAME.tex.tmpl, from the overrides
// or else the embedded files, as it is made. After an error it is incomplete.
func (e *Engine) Stream(w io.Writer, name string, data any) error {
	t, err := e.file(name)
	if err != nil {
		return err
	}
	return e.run(&printer{w: w, t: t}, mainTree, data)
}

func (e *Engine) run(out *printer, tree string, data any) error {
	if err := limit.Check("the depth of includes", e.depth, limit.IncludeDepth); err != nil {
		return err
	}
	set, err := e.bind(out.t)
	if err != nil {
		return err
	}
	outer := e.out
	e.out = out
	e.depth++
	defer func() {
		e.out = outer
		e.depth--
		if e.depth == 0 {
			e.steps = 0
		}
	}()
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

func (e *Engine) function(name string) any {
	if f, ok := e.Funcs[name]; ok {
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
		"include": e.include, "_print": e.print, "_printField": e.printField, "_field": e.field,
		"_index": e.optionalIndex, "_truth": truth, "_count": e.count, "_loop": e.loop,
		"_plain": keepingAddress(value.AllPlain), "_typed": keepingAddress(value.Typed),
	}
	for name := range t.calls {
		if f := e.function(name); f != nil {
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

func (e *Engine) include(named any, data ...any) (funcs.TeX, error) {
	name, isText := value.Indirect(value.Plain(named)).(string)
	if !isText || len(data) > 1 {
		return "", errors.New("it takes a name and one value; bundle several with dict")
	}
	if _, err := e.count(1); err != nil {
		return "", err
	}
	t, tree := e.out.t, name
	if t.trees[name] == nil {
		var err error
		t, err = e.file(name)
		if err != nil {
			return "", err
		}
		tree = mainTree
	}
	var b strings.Builder
	if err := e.run(&printer{w: &b, t: t}, tree, append(data, nil)[0]); err != nil {
		return "", err
	}
	return funcs.TeX(b.String()), nil
}

func (e *Engine) field(at int, v any) (any, error) {
	s := &e.out.t.sites[at]
	for _, name := range s.path {
		var err error
		v, err = value.Field(value.Plain(v), name)
		if err != nil {
			return nil, forgive(err, s.optional)
		}
	}
	return v, nil
}

func (e *Engine) optionalIndex(v any, keys ...any) (any, error) {
	v, err := value.IndexByCells(v, keys...)
	return v, forgive(err, true)
}

// forgive drops the error about a missing key where one may be missing.
func forgive(err error, optional bool) error {
	if optional && errors.As(err, new(*value.MissingError)) {
		return nil
	}
	return err
}

func (e *Engine) printField(at int, v any) (bool, error) {
	v, err := e.field(at, v)
	if err != nil {
		return false, err
	}
	_, err = e.print(at, v)
	if err != nil && errors.Is(err, value.ErrNull) {
		err = fmt.Errorf(".%s: %w", strings.Join(e.out.t.sites[at].path, "."), err)
	}
	return false, err
}

func (e *Engine) print(at int, v any) (bool, error) {
	out := e.out
	tex, err := e.escape(v, out)
	if err != nil {
		return false, err
	}
	return false, out.value(tex, out.t.sites[at].offset)
}

// truth replaces a value that is false, but that text/template would take for
// true: a zero that is held as text or a struct, and a cell that says false.
func truth(v any) any {
	if seems, _ := template.IsTrue(v); !seems || value.IsTrue(v) {
		return v
	}
	if b, ok := value.Meaning(v).(bool); ok {
		return b
	}
	return 0
}

// keepingAddress lets a struct pass by unwrap as it is, so that text/template can
// still take its address for a method that wants a pointer.
func keepingAddress(unwrap func(any) any) func(reflect.Value) reflect.Value {
	return func(v reflect.Value) reflect.Value {
		if !v.IsValid() || v.CanAddr() && v.Kind() != reflect.Interface {
			return v
		}
		return reflect.ValueOf(unwrap(v.Interface()))
	}
}

// count charges a loop's passes in advance, so that a runaway stops at once.
func (e *Engine) count(v any) (any, error) {
	switch v.(type) {
	case json.Number, value.Cell, units.Quantity: // a count that is held as no int
		n, err := value.Int(v)
		if err != nil {
			return nil, err
		}
		v = n
	}
	// Package snippets knows the rows of a table that a Go value holds.
	if rows, ok := e.Funcs["_rows"].(func(any) (any, error)); ok {
		var err error
		v, err = rows(v)
		if err != nil {
			return nil, err
		}
	}
	switch rv := reflect.ValueOf(v); {
	case rv.CanInt():
		e.steps += int(max(0, min(rv.Int(), limit.Steps+1)))
	case rv.Kind() == reflect.Slice, rv.Kind() == reflect.Map:
		e.steps += rv.Len()
	}
	return v, limit.Check("passes through loops", e.steps, limit.Steps)
}
