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
	t, program, err := e.enter(name)
	if err != nil {
		return nil, err
	}
	var text spool.Text
	out := e.newPrinter(&text, t)
	out.scanner = *e.out.scanner.Restart()
	out.scanner.Inherit(&e.out.scanner)
	out.carried, out.inherited = new(value.Joiner[funcs.TeX]), out.scanner.Settings()
	var lines []origin
	if e.out.line != nil {
		out.line = func(file string, line int) { lines = append(lines, origin{file, line}) }
	}
	var dot reflect.Value
	if len(data) > 0 {
		dot = unboxed(data[0])
	}
	if err := e.run(out, program, dot); err != nil {
		return nil, err
	}
	if e.out.line != nil {
		lines = append(lines, out.open)
		e.included = lines
	}
	return out.carried.Result(funcs.TeX(text.String())), nil
}

// template is the action of that name, for a template that the running one does
// not define. It prints on from the caller's place, as a defined one does.
func (e *Engine) template(name string, data reflect.Value) error {
	t, program, err := e.enter(name)
	if err != nil {
		return err
	}
	caller := e.out
	out := *caller
	out.t, out.lineStarts = t, nil
	err = e.run(&out, program, data)
	out.t, out.lineStarts = caller.t, caller.lineStarts
	*caller = out
	return err
}

func (e *Engine) enter(name string) (t *Template, program string, err error) {
	if err := e.charge(1); err != nil {
		return nil, "", err
	}
	return e.resolve(name)
}

// resolve finds a template: one that the running template defines, a file, or one
// that a caller or any of the files defines.
func (e *Engine) resolve(name string) (t *Template, program string, err error) {
	if own := e.running[len(e.running)-1]; own.programs[name] != nil {
		return own, name, nil
	}
	t, err = e.file(name)
	if _, notFound := errors.AsType[*notFoundError](err); !notFound {
		return t, mainTree, err
	}
	for _, caller := range slices.Backward(e.running) {
		if caller.programs[name] != nil {
			return caller, name, nil
		}
	}
	for _, file := range names(e.Overrides) {
		// A file that does not parse is in nobody's way, unless it would have had the name.
		t, broken := e.file(file)
		if broken == nil && t.programs[name] != nil {
			return t, name, nil
		}
		if broken != nil && e.mentions(file, `define "`+name+`"`) {
			return nil, "", broken
		}
	}
	return nil, "", err
}

// partialUse is a call of a template that another file has to supply.
type partialUse struct {
	name   string
	offset int
	maybe  bool // some data never comes to it
}

// CheckPartials reports the first partial that t calls by name, itself or through others, and that
// is absent or does not parse. If warn is set, it is given those that only some data would come to.
func (e *Engine) CheckPartials(t *Template, warn func(error)) error {
	return e.checkPartials(t, warn, false, map[*Template]bool{})
}

func (e *Engine) checkPartials(t *Template, warn func(error), maybe bool, seen map[*Template]bool) error {
	if seen[t] {
		return nil
	}
	seen[t], e.running = true, append(e.running, t)
	defer func() { e.running = e.running[:len(e.running)-1] }()
	for _, use := range t.partials {
		partial, _, err := e.resolve(use.name)
		if _, isPlaced := errors.AsType[*Error](err); err != nil && !isPlaced {
			err = t.errorAt(use.offset, err)
		}
		switch {
		case err == nil:
			err = e.checkPartials(partial, warn, maybe || use.maybe, seen)
		case warn != nil && (maybe || use.maybe):
			warn(err)
			continue
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (e *Engine) mentions(file, words string) bool {
	text, err := readFile(e.Overrides, file)
	return err == nil && strings.Contains(text, words)
}
