package templates

import (
	"fmt"
	"iter"
	"reflect"
	"slices"
	"strconv"
	"text/template/parse"

	"github.com/texsnip/snip/funcs"
)

// Each call from text/template costs a microsecond of reflection. A range whose
// body is only text and fields of its item, as that of a table's rows is, gets
// one call for all its passes:
//
//	<< range .a >>   range _field SITE . | _count | _loop SITE
//
// A field may go through one function whose other arguments are constants, as in
// formatFloat 2 .x and .x | formatFloat 2.

// step is a piece of such a body: hand-written text, or else a field to print.
type step struct {
	text   string
	offset int // of the text, or of the action
	site   int // of the field; -1 for text

	function  string // that the field goes through, if any
	constants []any  // its arguments before the field
	callAt    int    // its offset
}

// printing is the type of the functions that a step can call without reflection.
type printing = func(...any) (funcs.TeX, error)

// flatBody returns the steps of a range, if it has nothing but those. It must
// see the body before that is rewritten.
func (t *Template) flatBody(n *parse.RangeNode) (body []step, ok bool) {
	if n.ElseList != nil || n.Pipe.IsAssign {
		return nil, false
	}
	for _, node := range n.List.Nodes {
		if text, ok := node.(*parse.TextNode); ok {
			body = append(body, step{text: string(text.Text), offset: int(text.Pos), site: -1})
			continue
		}
		action, ok := node.(*parse.ActionNode)
		if !ok || len(action.Pipe.Decl) > 0 {
			return nil, false
		}
		s, ok := t.actionStep(action.Pipe, n.Pipe.Decl)
		if !ok {
			return nil, false
		}
		body = append(body, s)
	}
	return body, true
}

// actionStep returns the step for an action of a range that declares the given variables.
func (t *Template) actionStep(p *parse.PipeNode, declared []*parse.VariableNode) (s step, ok bool) {
	// The words of the action, with the field last, where a pipe would put it.
	words := p.Cmds[0].Args
	if len(p.Cmds) == 2 && len(words) == 1 {
		words = slices.Concat(p.Cmds[1].Args, words)
	} else if len(p.Cmds) > 1 {
		return s, false
	}
	last := len(words) - 1
	base, path, _ := fieldParts(words[last])
	if len(path) == 0 {
		base = words[last]
	}
	if !isItem(base, declared) {
		return s, false
	}
	if last > 0 {
		s.function, s.callAt = function(p.Cmds[len(p.Cmds)-1]), int(words[0].Position())
		s.constants, ok = constants(words[1:last])
		if !ok || s.function == "" || isRewritten(s.function) {
			return s, false
		}
	}
	s.offset = int(p.Pos)
	s.site = t.addSite(site{offset: int(base.Position()), path: path})
	return s, true
}

// isItem reports whether n stands for the item of the range.
func isItem(n parse.Node, declared []*parse.VariableNode) bool {
	v, named := n.(*parse.VariableNode)
	if named && len(declared) > 0 {
		return v.Ident[0] == declared[len(declared)-1].Ident[0]
	}
	return n.Type() == parse.NodeDot
}

// isRewritten reports whether a call of the function gets more than its arguments say.
func isRewritten(function string) bool {
	return slices.Contains(testers, function) || function == "round" || function == "escape"
}

// constants returns the values of nodes that are all strings, truth values or
// plain integers.
func constants(nodes []parse.Node) (values []any, ok bool) {
	for _, node := range nodes {
		switch n := node.(type) {
		case *parse.StringNode:
			values = append(values, n.Text)
		case *parse.BoolNode:
			values = append(values, n.True)
		case *parse.NumberNode:
			if !n.IsInt || n.Text != strconv.Itoa(int(n.Int64)) {
				return nil, false
			}
			values = append(values, int(n.Int64))
		default:
			return nil, false
		}
	}
	return values, true
}

// loop runs a flat body over a list, and returns nothing for text/template to
// range over. It leaves all else to text/template.
func (e *Engine) loop(at int, v any) (any, error) {
	body := e.out.t.sites[at].body
	calls, ok := e.functionsOf(body)
	if !ok {
		return v, nil
	}
	if lines, ok := v.(iter.Seq[funcs.TeX]); ok {
		for line := range lines {
			if err := e.pass(body, calls, line); err != nil {
				return nil, err
			}
		}
		return nil, nil
	}
	list := reflect.ValueOf(v)
	if list.Kind() != reflect.Slice {
		return v, nil
	}
	for i := range list.Len() {
		if err := e.pass(body, calls, list.Index(i).Interface()); err != nil {
			return nil, err
		}
	}
	return nil, nil
}

// functionsOf returns the function of each step, if all can be called directly.
func (e *Engine) functionsOf(body []step) (calls []printing, ok bool) {
	calls = make([]printing, len(body))
	for i, s := range body {
		if s.function == "" {
			continue
		}
		calls[i], ok = e.function(s.function).(printing)
		if !ok {
			return nil, false
		}
	}
	return calls, true
}

func (e *Engine) pass(body []step, calls []printing, item any) error {
	for i := range body {
		var err error
		switch s := &body[i]; {
		case s.site < 0:
			err = e.out.handwritten(s.text, s.offset)
		case calls[i] != nil:
			err = e.printCall(s, calls[i], item)
		default:
			_, err = e.printField(s.site, item)
			err = e.placed(err, e.out.t.sites[s.site].offset)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (e *Engine) printCall(s *step, f printing, item any) error {
	v, err := e.field(s.site, item)
	if err != nil {
		return e.placed(err, e.out.t.sites[s.site].offset)
	}
	args := make([]any, 0, len(s.constants)+1) // new for each call, as f may keep it
	args = append(args, s.constants...)
	tex, err := f(append(args, v)...)
	if err != nil {
		return e.placed(fmt.Errorf("%s: %w", s.function, err), s.callAt)
	}
	escaped, err := e.escape(tex, e.out)
	if err == nil {
		err = e.out.value(escaped, s.offset)
	}
	return e.placed(err, s.offset)
}

// placed gives an error, if there is one, its place in the running template.
func (e *Engine) placed(err error, offset int) error {
	if err == nil {
		return nil
	}
	return e.out.t.errorAt(offset, err)
}
