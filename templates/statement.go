package templates

import (
	"errors"
	"fmt"
	"reflect"
	"strings"

	"github.com/texsnip/snip/internal/limit"
	"github.com/texsnip/snip/internal/value"
)

// A statement is text, an action or a control structure. Its errors have their place already.
type statement interface {
	run(s *scope, dot reflect.Value) error
}

// A scope is one call of a program.
type scope struct {
	*Engine
	t         *Template
	functions []function // of t, by slot
	variables []reflect.Value
	few       [2]reflect.Value // room for them, which spares most calls an allocation
	isLast    bool             // the innermost range is in its last pass
}

// errorAt gives an error, if there is one, its place in the template.
func (s *scope) errorAt(offset int, err error) error {
	if err == nil {
		return nil
	}
	return s.t.errorAt(offset, err)
}

// warnAt tells of a slip, once for each place.
func (s *scope) warnAt(offset int, format string, args ...any) {
	at := warningPlace{s.t, offset}
	if s.input.Warn == nil || s.warned[at] {
		return
	}
	if s.warned == nil {
		s.warned = map[warningPlace]bool{}
	}
	s.warned[at] = true
	s.input.Warn(s.t.errorAt(offset, fmt.Errorf(format, args...)).Error())
}

type warningPlace struct {
	t      *Template
	offset int
}

type block []statement

func (b block) run(s *scope, dot reflect.Value) error {
	for _, statement := range b {
		if err := statement.run(s, dot); err != nil {
			return err
		}
	}
	return nil
}

// text is what the author has written by hand.
type text struct {
	text   string
	offset int
	// endsControl says that it ends a line of nothing but control actions.
	endsControl bool
}

func (t *text) run(s *scope, _ reflect.Value) error {
	if t.endsControl {
		s.checkBlankLine(t.offset)
	}
	return s.t.writeError(s.out.handwritten(t.text, t.offset))
}

// output is an action that prints its value.
type output struct {
	value    expression
	offset   int
	path     []string // the keys, if the value is a field
	composed bool     // the author has put its text together, commas and all
}

func (o *output) run(s *scope, dot reflect.Value) error {
	s.included = nil
	v, err := o.value.eval(s, dot)
	if err != nil {
		return err
	}
	held := value.Interface(v)
	latex, carried, err := s.escapeMarkup(held, o.composed)
	if len(o.path) > 0 && errors.Is(err, value.ErrNull) {
		err = fmt.Errorf(".%s: %w", strings.Join(o.path, "."), err)
	}
	if err == nil {
		s.checkEscaped(held, latex, o.offset)
		err = s.out.value(latex, carried, o.offset, s.included)
	}
	return s.errorAt(o.offset, err)
}

// silent is an action that only sets a variable.
type silent struct{ value expression }

func (a silent) run(s *scope, dot reflect.Value) error {
	_, err := a.value.eval(s, dot)
	return err
}

// choice is if or with.
type choice struct {
	test            expression
	movesDot        bool
	then, otherwise block
}

func (c *choice) run(s *scope, dot reflect.Value) error {
	v, err := c.test.eval(s, dot)
	switch {
	case err != nil:
		return err
	case !isTrue(v):
		return c.otherwise.run(s, dot)
	case c.movesDot:
		return c.then.run(s, v)
	}
	return c.then.run(s, dot)
}

func isTrue(v reflect.Value) bool {
	hasNoMethods := v.IsValid() && v.Type().PkgPath() == ""
	switch { // the commonest, without boxing them
	case hasNoMethods && v.Kind() == reflect.Bool:
		return v.Bool()
	case hasNoMethods && v.Kind() == reflect.String:
		return v.Len() > 0
	}
	return value.IsTrue(value.Interface(v))
}

// jump is break or continue. It leaves a loop's body as an error does.
type jump struct{ signal error }

var (
	errBreak    = errors.New("break")
	errContinue = errors.New("continue")
)

func (j jump) run(*scope, reflect.Value) error { return j.signal }

// templateCall is the action template.
type templateCall struct {
	name   string
	data   expression // or nil
	offset int
}

func (c *templateCall) run(s *scope, dot reflect.Value) (err error) {
	var data reflect.Value
	if c.data != nil {
		if data, err = c.data.eval(s, dot); err != nil {
			return err
		}
	}
	p := s.t.programs[c.name]
	if p == nil {
		return s.inPartial(c.offset, s.template(c.name, data))
	}
	if err := s.charge(1); err != nil {
		return s.errorAt(c.offset, err)
	}
	if err := limit.Check("templates that call one another", s.depth, limit.Recursion); err != nil {
		return s.errorAt(c.offset, err)
	}
	s.depth++
	err = s.start(s.t, s.functions, p, data)
	s.depth--
	return err
}

// inPartial places an error at the call of a partial, unless it has its place within that.
func (s *scope) inPartial(offset int, err error) error {
	if _, isPlaced := err.(*Error); isPlaced { //nolint:errorlint // only its very own error
		return err
	}
	return s.errorAt(offset, err)
}
