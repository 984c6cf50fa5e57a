package templates

import (
	"slices"
	"strconv"
	"text/template/parse"
)

// Each call from text/template costs half a microsecond of reflection. So a range
// whose body is flat, as that of a table's rows is, gets one call for all its passes:
//
//	<< range .a >>   range (_receiver SITE .).a | _count | _loop SITE
//
// A flat body has only text, fields of the item, and calls of one function with such
// fields and constants, as in formatFloat 2 .x and .x | formatFloat 2.

// step is a piece of such a body.
type step struct {
	text     string
	offset   int       // of the text, or of the action
	operands []operand // what an action prints, or its function's arguments; nil for text
	function string
	callAt   int // its offset
}

// operand is a constant, or else the item or a field of it.
type operand struct {
	constant any
	path     []string
	isDatum  bool // it is a factor of a product
}

// flatBody returns the steps of a range, if it has nothing but those. It must
// see the body before that is rewritten.
func (r rewriter) flatBody(n *parse.RangeNode) (body []step, ok bool) {
	if n.ElseList != nil || n.Pipe.IsAssign {
		return nil, false
	}
	for _, node := range n.List.Nodes {
		if text, ok := node.(*parse.TextNode); ok {
			body = append(body, step{text: string(text.Text), offset: int(text.Pos)})
			continue
		}
		action, ok := node.(*parse.ActionNode)
		if !ok || len(action.Pipe.Decl) > 0 {
			return nil, false
		}
		s, ok := actionStep(action.Pipe, n.Pipe.Decl)
		if !ok || s.function == "escape" && r.own["escape"] == nil {
			return nil, false
		}
		if s.function == "round" && len(action.Pipe.Cmds) > 1 { // a pipe changes its arguments
			return nil, false
		}
		if isProduct(s.function) && r.own[s.function] == nil {
			for i, o := range s.operands {
				s.operands[i].isDatum = o.constant == nil
			}
			if !slices.ContainsFunc(s.operands, func(o operand) bool { return o.isDatum }) {
				return nil, false // see unwrapArguments
			}
		}
		body = append(body, s)
	}
	return body, true
}

// actionStep returns the step for an action of a range that declares the given variables.
func actionStep(p *parse.PipeNode, declared []*parse.VariableNode) (s step, ok bool) {
	last := p.Cmds[len(p.Cmds)-1]
	s = step{offset: int(p.Pos), function: function(last), callAt: int(last.Pos)}
	words := last.Args
	if s.function != "" {
		words = words[1:]
	}
	if isPiped := len(p.Cmds) == 2 && len(p.Cmds[0].Args) == 1; isPiped && s.function != "" {
		words = slices.Concat(words, p.Cmds[0].Args)
	} else if len(p.Cmds) > 1 {
		return s, false
	}
	if len(words) == 0 || s.function == "" && len(words) > 1 {
		return s, false
	}
	for _, word := range words {
		o, ok := operandOf(word, declared)
		if !ok {
			return s, false
		}
		s.operands = append(s.operands, o)
	}
	return s, true
}

func operandOf(n parse.Node, declared []*parse.VariableNode) (o operand, ok bool) {
	switch n := n.(type) {
	case *parse.StringNode:
		return operand{constant: n.Text}, true
	case *parse.BoolNode:
		return operand{constant: n.True}, true
	case *parse.NumberNode: // the type of any but a plain integer is for text/template to say
		return operand{constant: int(n.Int64)}, n.IsInt && n.Text == strconv.Itoa(int(n.Int64))
	}
	base, path, isField := fieldParts(n)
	if !isField {
		return operand{}, isItem(n, declared)
	}
	return operand{path: path}, isItem(base, declared)
}

// isItem reports whether n stands for the item of the range.
func isItem(n parse.Node, declared []*parse.VariableNode) bool {
	v, named := n.(*parse.VariableNode)
	if named && len(declared) > 0 {
		return v.Ident[0] == declared[len(declared)-1].Ident[0]
	}
	return n.Type() == parse.NodeDot
}
