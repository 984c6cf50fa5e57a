package templates

import (
	"slices"
	"strconv"
	"text/template/parse"
)

// The parse trees are rewritten once, to call the engine where text/template
// would print a value, look up a key or judge a truth by itself:
//
//	<< .a.b >>       if _printField SITE .
//	<< f .a >>       if f (_field SITE .) | _print SITE
//	<< if .a >>      if _field SITE . | _truth
//	<< range .a >>   range _field SITE . | _count
//
// An if without a body serves to make a call whose result is not printed.

// testers are the functions whose arguments may be missing.
var testers = []string{"default", "empty", "coalesce", "not", "ternary", "and", "or", "missing"}

func (t *Template) rewriteList(list *parse.ListNode) {
	if list == nil {
		return
	}
	for i, node := range list.Nodes {
		switch n := node.(type) {
		case *parse.TextNode:
			if len(n.Text) > 0 {
				t.texts[&n.Text[0]] = int(n.Pos)
			}
		case *parse.ActionNode:
			if len(n.Pipe.Decl) > 0 {
				t.rewritePipe(n.Pipe, false)
			} else {
				list.Nodes[i] = t.printAction(n.Pipe)
			}
		case *parse.IfNode:
			t.rewriteBranch(&n.BranchNode, "_truth")
		case *parse.WithNode:
			t.rewriteBranch(&n.BranchNode, "_truth")
		case *parse.RangeNode:
			body, flat := t.flatBody(n)
			t.rewriteBranch(&n.BranchNode, "_count")
			if flat {
				n.Pipe.Cmds = append(n.Pipe.Cmds, call(n.Pipe.Pos, "_loop", integer(t.addSite(site{body: body}))))
			}
		case *parse.TemplateNode:
			t.rewritePipe(n.Pipe, false)
			step := silently(pipe(call(n.Pos, "_count", integer(1))))
			list.Nodes[i] = &parse.ListNode{NodeType: parse.NodeList, Nodes: []parse.Node{step, n}}
		}
	}
}

func (t *Template) rewriteBranch(n *parse.BranchNode, hook string) {
	t.rewritePipe(n.Pipe, hook == "_truth")
	n.Pipe.Cmds = append(n.Pipe.Cmds, call(n.Pipe.Pos, hook))
	t.rewriteList(n.List)
	t.rewriteList(n.ElseList)
}

func (t *Template) printAction(p *parse.PipeNode) parse.Node {
	// An escape at the end asks for what happens anyway, but knows no places.
	if last := p.Cmds[len(p.Cmds)-1]; function(last) == "escape" {
		if len(p.Cmds) > 1 && len(last.Args) == 1 {
			p.Cmds = p.Cmds[:len(p.Cmds)-1]
		} else if len(p.Cmds) == 1 && len(last.Args) == 2 {
			last.Args = last.Args[1:]
		}
	}
	if len(p.Cmds) == 1 && len(p.Cmds[0].Args) == 1 { // the commonest action takes one call, not two
		if base, path, ok := fieldParts(p.Cmds[0].Args[0]); ok && base.Type() != parse.NodePipe && base.Type() != parse.NodeIdentifier {
			return silently(pipe(call(p.Pos, "_printField", t.site(p.Pos, path, false), base)))
		}
	}
	t.rewritePipe(p, false)
	p.Cmds = append(p.Cmds, call(p.Pos, "_print", t.site(p.Pos, nil, false)))
	return silently(p)
}

// rewritePipe rewrites the fields in p. Its result may be missing if optional.
func (t *Template) rewritePipe(p *parse.PipeNode, optional bool) {
	if p == nil {
		return
	}
	var cmds []*parse.CommandNode
	for i, cmd := range p.Cmds {
		tested := optional
		if i+1 < len(p.Cmds) {
			tested = slices.Contains(testers, function(p.Cmds[i+1]))
		}
		unwrap := unwrapper(cmd)
		t.rewriteCommand(cmd, i > 0, tested)
		if unwrap != "" {
			unwrapArguments(cmd, unwrap)
		}
		if unwrap != "" && i > 0 {
			cmds = append(cmds, call(cmd.Pos, unwrap))
		}
		cmds = append(cmds, cmd)
	}
	p.Cmds = cmds
}

// unwrapper names the call that each argument of cmd has to pass, if it goes to
// code that knows no cells: a method, or a function that is text/template's own.
func unwrapper(cmd *parse.CommandNode) string {
	_, _, isMethod := fieldParts(cmd.Args[0])
	switch name := function(cmd); {
	case isMethod, name == "call":
		return "_plain"
	case name == "len", name == "slice":
		return "_typed"
	}
	return ""
}

func unwrapArguments(cmd *parse.CommandNode, unwrap string) {
	for i, arg := range cmd.Args[1:] {
		switch arg.(type) {
		case *parse.PipeNode, *parse.VariableNode, *parse.DotNode: // a constant has to stay one, to take its parameter's type
			cmd.Args[i+1] = pipe(call(arg.Position(), unwrap, arg))
		}
	}
}

func (t *Template) rewriteCommand(cmd *parse.CommandNode, piped, optional bool) {
	name := function(cmd)
	for i, arg := range cmd.Args {
		logic := name == "and" || name == "or"
		result := i == len(cmd.Args)-1 && !piped
		switch {
		case i == 0 && !result: // a function, or a method with arguments
			cmd.Args[i] = t.rewriteCallee(arg)
		case i == 0, logic && result, name == "index" && i == 1:
			cmd.Args[i] = t.rewriteOperand(arg, optional)
		case logic:
			cmd.Args[i] = pipe(call(arg.Position(), "_truth", t.rewriteOperand(arg, true)))
		default:
			cmd.Args[i] = t.rewriteOperand(arg, slices.Contains(testers, name))
		}
	}
	switch {
	case name == "index" && optional:
		cmd.Args[0] = parse.NewIdentifier("_index").SetPos(cmd.Pos)
	case name == "round" && piped && len(cmd.Args) == 2 && cmd.Args[1].Type() != parse.NodePipe,
		name == "round" && piped && len(cmd.Args) == 2 && function(cmd.Args[1].(*parse.PipeNode).Cmds[0]) != "dict":
		// sprig's round takes the value first, which a pipe would turn round.
		places := &parse.StringNode{NodeType: parse.NodeString, Quoted: `"places"`, Text: "places"}
		cmd.Args = slices.Insert(cmd.Args, 1, parse.Node(places))
	}
}

// rewriteCallee leaves the last name of a method for text/template to call.
func (t *Template) rewriteCallee(n parse.Node) parse.Node {
	base, path, ok := fieldParts(n)
	if !ok {
		return t.rewriteOperand(n, false)
	}
	last := len(path) - 1
	receiver := pipe(call(n.Position(), "_field", t.site(n.Position(), path[:last], false), t.rewriteOperand(base, false)))
	return &parse.ChainNode{NodeType: parse.NodeChain, Pos: n.Position(), Node: receiver, Field: path[last:]}
}

func (t *Template) rewriteOperand(n parse.Node, optional bool) parse.Node {
	if base, path, ok := fieldParts(n); ok {
		return pipe(call(base.Position(), "_field", t.site(base.Position(), path, optional), t.rewriteOperand(base, optional)))
	}
	switch n := n.(type) {
	case *parse.PipeNode:
		t.rewritePipe(n, optional)
	case *parse.IdentifierNode:
		if first, seen := t.calls[n.Ident]; !seen || int(n.Pos) < first {
			t.calls[n.Ident] = int(n.Pos)
		}
	}
	return n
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

func (t *Template) site(pos parse.Pos, path []string, optional bool) parse.Node {
	return integer(t.addSite(site{offset: int(pos), path: path, optional: optional}))
}

func (t *Template) addSite(s site) int {
	t.sites = append(t.sites, s)
	return len(t.sites) - 1
}

// function returns the name of the function that cmd calls, if it calls one.
func function(cmd *parse.CommandNode) string {
	if id, ok := cmd.Args[0].(*parse.IdentifierNode); ok {
		return id.Ident
	}
	return ""
}

func integer(n int) parse.Node {
	return &parse.NumberNode{NodeType: parse.NodeNumber, IsInt: true, Int64: int64(n), Text: strconv.Itoa(n)}
}

func call(pos parse.Pos, name string, args ...parse.Node) *parse.CommandNode {
	return &parse.CommandNode{NodeType: parse.NodeCommand, Pos: pos, Args: append([]parse.Node{parse.NewIdentifier(name).SetPos(pos)}, args...)}
}

func pipe(cmd *parse.CommandNode) *parse.PipeNode {
	return &parse.PipeNode{NodeType: parse.NodePipe, Pos: cmd.Pos, Cmds: []*parse.CommandNode{cmd}}
}

func silently(p *parse.PipeNode) parse.Node {
	return &parse.IfNode{BranchNode: parse.BranchNode{NodeType: parse.NodeIf, Pos: p.Pos, Pipe: p, List: &parse.ListNode{NodeType: parse.NodeList}}}
}
