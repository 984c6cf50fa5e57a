package templates

import (
	"errors"
	"fmt"
	"reflect"
	"slices"
	"text/template/parse"
)

// testers are the functions whose arguments may be missing.
var testers = []string{"default", "empty", "coalesce", "not", "ternary", "and", "or", "missing"}

// pipeline compiles commands, each of which takes the result of the one before. The last may be missing if optional.
func (c compiler) pipeline(p *parse.PipeNode, optional bool) expression {
	var result expression
	for i, cmd := range p.Cmds {
		tested := optional
		if i+1 < len(p.Cmds) {
			tested = slices.Contains(testers, functionOf(p.Cmds[i+1]))
		}
		result = c.command(cmd, result, tested)
	}
	if len(p.Decl) == 0 {
		return result
	}
	a := &assignment{value: result}
	for _, variable := range p.Decl {
		name := variable.Ident[0]
		slot := c.slotOf(name)
		switch {
		case !p.IsAssign:
			slot = c.declare(name)
		case slot < 0:
			return undeclared(name, variable.Pos)
		}
		a.slots = append(a.slots, slot)
	}
	return a
}

func undeclared(name string, pos parse.Pos) expression {
	return fault{int(pos), fmt.Errorf("the variable %s is not declared here; write %[1]s := before the if or range", name)}
}

// command compiles a word with its arguments. piped is nil for the first of a pipeline.
func (c compiler) command(cmd *parse.CommandNode, piped expression, optional bool) expression {
	first, words := cmd.Args[0], cmd.Args[1:]
	if name := functionOf(cmd); name != "" {
		return c.call(name, first.Position(), words, piped, optional)
	}
	if len(words) == 0 && piped == nil {
		if first.Type() == parse.NodeNil {
			return fault{int(cmd.Pos), errors.New("nil is not a command")}
		}
		return c.operand(first, optional)
	}
	if _, _, isField := fieldParts(first); !isField {
		return fault{int(cmd.Pos), errNoFunction(first.String())}
	}
	receiver := c.operand(first, false)
	if method, ok := receiver.(*field); ok {
		method.arguments = arguments{piped: piped, given: c.operands(words, false)}
	}
	return receiver
}

func errNoFunction(word string) error {
	return fmt.Errorf("%s has arguments, but is no function; a function comes before its arguments, as in and .a .b, or after a |", word)
}

func (c compiler) call(name string, pos parse.Pos, words []parse.Node, piped expression, optional bool) expression {
	offset := int(pos)
	isLibrary := c.own[name] == nil
	if isLibrary && name == "isLast" && len(words) == 0 && piped == nil {
		return c.lastPass(offset)
	}
	f := &call{slot: c.use(name, pos), offset: offset, arguments: arguments{piped: piped}}
	isLogic := name == "and" || name == "or"
	for i, word := range words {
		isResult := isLogic && i == len(words)-1 && piped == nil
		mayLack := slices.Contains(testers, name)
		if isResult || (name == "index" && i == 0) {
			mayLack = optional
		}
		inner := c
		inner.maybe = c.maybe || (isLogic && i > 0)
		f.given = append(f.given, inner.operand(word, mayLack))
	}
	if !isLibrary {
		return f
	}
	if len(f.given) > 0 {
		if list, ok := f.given[0].(*field); ok {
			list.bare, list.indexed = name == "len", name == "index"
		}
	}
	switch name {
	case "and", "or":
		return &logic{call: f, stopsAt: name == "or"}
	case "index":
		f.optional = optional
	case "mul", "mulf":
		f.markData()
	case "round":
		// sprig's round takes the value first, which a pipe would turn round.
		if piped != nil && len(words) == 1 && !isDict(words[0]) {
			f.given = slices.Insert(f.given, 0, expression(&constant{value: reflect.ValueOf("places"), offset: offset}))
		}
	case "include":
		if len(words) > 0 && words[0].Type() == parse.NodeString {
			c.needs(words[0].(*parse.StringNode).Text, pos)
		}
	}
	return f
}

func (c compiler) lastPass(offset int) expression {
	if c.loop == nil {
		return fault{offset, errors.New("isLast stands within a range; elsewhere it takes an index and a list")}
	}
	c.loop.looksAhead = true
	return lastPass{}
}

func isDict(n parse.Node) bool {
	p, ok := n.(*parse.PipeNode)
	return ok && functionOf(p.Cmds[0]) == "dict"
}

func (c compiler) operands(words []parse.Node, optional bool) (all []expression) {
	for _, word := range words {
		all = append(all, c.operand(word, optional))
	}
	return all
}

func (c compiler) operand(node parse.Node, optional bool) expression {
	if base, path, ok := fieldParts(node); ok {
		return c.field(base, path, optional)
	}
	switch n := node.(type) {
	case *parse.DotNode:
		return theDot{int(n.Pos)}
	case *parse.VariableNode:
		if slot := c.slotOf(n.Ident[0]); slot >= 0 {
			return variable{slot, int(n.Pos)}
		}
		return undeclared(n.Ident[0], n.Pos)
	case *parse.PipeNode:
		return c.pipeline(n, optional)
	case *parse.IdentifierNode:
		return c.call(n.Ident, n.Pos, nil, nil, false)
	case *parse.StringNode:
		c.t.checkString(n)
	}
	return constantOf(node)
}

func (c compiler) field(base parse.Node, path []string, optional bool) expression {
	x := c.operand(base, optional)
	for i, name := range path {
		isOfInnerDot := i == 0 && c.main && c.inner && base.Type() == parse.NodeDot
		x = &field{of: x, name: name, path: path[:i+1], offset: int(base.Position()), optional: optional, inner: isOfInnerDot}
	}
	return x
}

// fieldParts splits .a.b, $x.a.b or (f).a.b into what it starts from and its keys.
func fieldParts(n parse.Node) (base parse.Node, path []string, ok bool) {
	// The parser places a chain at its second link.
	switch n := n.(type) {
	case *parse.FieldNode:
		pos := n.Pos
		if len(n.Ident) > 1 {
			pos -= parse.Pos(len(n.Ident[0]) + 1)
		}
		return &parse.DotNode{NodeType: parse.NodeDot, Pos: pos}, n.Ident, true
	case *parse.VariableNode:
		pos := n.Pos - parse.Pos(len(n.Ident[0]))
		return &parse.VariableNode{NodeType: parse.NodeVariable, Pos: pos, Ident: n.Ident[:1]}, n.Ident[1:], len(n.Ident) > 1
	case *parse.ChainNode:
		return n.Node, n.Field, true
	}
	return nil, nil, false
}
