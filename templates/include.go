package templates

import (
	"errors"
	"reflect"
	"slices"
	"strings"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/file/spool"
	"github.com/texsnip/snip/internal/value"
)

// include returns the output of another template.
func (e *Engine) include(named any, data ...reflect.Value) (any, error) {
	name, isText := value.Indirect(value.Plain(named)).(string)
	if !isText || len(data) > 1 {
		return nil, errors.New("it takes a name and one value; bundle several with dict")
	}
	t, tree, err := e.resolve(name)
	if err != nil {
		return nil, err
	}
	var text spool.Text
	out := e.newPrinter(&text, t)
	out.scanner = *e.out.scanner.Restart()
	out.scanner.Inherit(&e.out.scanner)
	out.carried, out.inherited = new(value.Joiner[funcs.TeX]), out.scanner.Settings()
	if err := e.run(out, tree, dotOf(data)); err != nil {
		return nil, err
	}
	return out.carried.Result(funcs.TeX(text.String())), nil
}

// template is the action of that name, for a template that the running one does
// not define. It prints on from the caller's place, as a defined one does.
func (e *Engine) template(at int, name string, data ...reflect.Value) (bool, error) {
	t, tree, err := e.resolve(name)
	if err != nil {
		return false, err
	}
	caller := e.out
	out := *caller
	out.t, out.lineStarts = t, nil
	if caller.line != nil { // all its lines belong to the action, as those of a value do
		offset := caller.t.sites[at].offset
		out.line = func(string, int) { caller.trace("\n", offset, false) }
	}
	err = e.run(&out, tree, dotOf(data))
	out.t, out.lineStarts, out.line = caller.t, caller.lineStarts, caller.line
	*caller = out
	return false, err
}

// dotOf returns the data for a template as a reflect.Value, which text/template
// takes as it is. In that way a struct keeps its address.
func dotOf(data []reflect.Value) reflect.Value {
	switch {
	case len(data) == 0:
		return reflect.Value{}
	case data[0].Kind() == reflect.Interface:
		return data[0].Elem()
	}
	return data[0]
}

// resolve finds a template: one that the running template defines, a file, or one
// that a caller or any of the files defines.
func (e *Engine) resolve(name string) (t *Template, tree string, err error) {
	if err := e.charge(1); err != nil {
		return nil, "", err
	}
	if e.out.t.trees[name] != nil {
		return e.out.t, name, nil
	}
	t, err = e.file(name)
	if _, notFound := errors.AsType[*notFoundError](err); !notFound {
		return t, mainTree, err
	}
	for _, call := range slices.Backward(e.calls) {
		if call.t.trees[name] != nil {
			return call.t, name, nil
		}
	}
	for _, file := range names(e.Overrides) {
		// A file that does not parse is in nobody's way, unless it would have had the name.
		t, broken := e.file(file)
		if broken == nil && t.trees[name] != nil {
			return t, name, nil
		}
		if broken != nil && e.mentions(file, `define "`+name+`"`) {
			return nil, "", broken
		}
	}
	return nil, "", err
}

func (e *Engine) mentions(file, words string) bool {
	text, err := readFile(e.Overrides, file)
	return err == nil && strings.Contains(text, words)
}
