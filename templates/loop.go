package templates

import (
	"iter"
	"reflect"
	"text/template/parse"

	"github.com/texsnip/snip/funcs"
)

// Each call from text/template costs a microsecond of reflection. A range whose
// body is only text and fields of its item, as that of a table's rows is, gets
// one call for all its passes:
//
//	<< range .a >>   range _field SITE . | _count | _loop SITE

// step is a piece of such a body: hand-written text, or else a field to print.
type step struct {
	text   string
	offset int
	site   int
}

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
		if !ok || len(action.Pipe.Decl) > 0 || len(action.Pipe.Cmds) > 1 || len(action.Pipe.Cmds[0].Args) > 1 {
			return nil, false
		}
		base, path, _ := fieldParts(action.Pipe.Cmds[0].Args[0])
		if len(path) == 0 {
			base = action.Pipe.Cmds[0].Args[0]
		}
		decl := n.Pipe.Decl
		if v, named := base.(*parse.VariableNode); base.Type() != parse.NodeDot && (!named || len(decl) == 0 || v.Ident[0] != decl[len(decl)-1].Ident[0]) {
			return nil, false
		}
		body = append(body, step{site: t.addSite(site{offset: int(base.Position()), path: path})})
	}
	return body, true
}

// loop runs a flat body over a list, and returns nothing for text/template to
// range over. It leaves all else to text/template.
func (e *Engine) loop(at int, v any) (any, error) {
	body := e.out.t.sites[at].body
	if lines, ok := v.(iter.Seq[funcs.TeX]); ok {
		for line := range lines {
			if err := e.pass(body, line); err != nil {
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
		if err := e.pass(body, list.Index(i).Interface()); err != nil {
			return nil, err
		}
	}
	return nil, nil
}

func (e *Engine) pass(body []step, item any) error {
	for _, s := range body {
		if s.site < 0 {
			if err := e.out.handwritten(s.text, s.offset); err != nil {
				return err
			}
		} else if _, err := e.printField(s.site, item); err != nil {
			return e.out.t.errorAt(e.out.t.sites[s.site].offset, err)
		}
	}
	return nil
}
