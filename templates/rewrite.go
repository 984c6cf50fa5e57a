package templates

import (
	"reflect"
	"slices"
	"strconv"
	"text/template"
	"text/template/parse"

	"github.com/texsnip/snip/internal/value"
)

// The parse trees are rewritten once. text/template still evaluates them, and
// calls the engine to print a value and for what snip adds to its rules:
//
//	<< f .a >>           if f (_receiver SITE .).a | _print SITE
//	<< .a >>             if _printKey SITE .  then  if (_receiver SITE .).a | _print SITE
//	<< if .a >>          if (_receiver SITE .).a | _truth
//	<< range .a >>       range (_receiver SITE .).a | _count
//	<< .M $a >>          if (_receiver SITE .).M (_lend $a) | _settle 1 | _print SITE
//	<< template "x" >>   if _template SITE "x", where a file has to supply x
//
// An if without a body serves to make a call whose result is not printed.

// A rewriter stands at some depth in the trees of a template.
type rewriter struct {
	t     *Template
	own   template.FuncMap // a program's functions, which are called as they are written
	main  bool             // the tree is not that of a define, so $ is the data
	inner bool             // range or with has moved the dot
}

// library returns the name of the function that cmd calls, unless it is a program's own.
func (r rewriter) library(cmd *parse.CommandNode) string {
	if name := function(cmd); r.own[name] == nil {
		return name
	}
	return ""
}

// testers are the functions whose arguments may be missing.
var testers = []string{"default", "empty", "coalesce", "not", "ternary", "and", "or", "missing"}

func (r rewriter) list(list *parse.ListNode) {
	if list == nil {
		return
	}
	for i, node := range list.Nodes {
		switch n := node.(type) {
		case *parse.TextNode:
			if len(n.Text) > 0 {
				r.t.texts[&n.Text[0]] = int(n.Pos)
			}
		case *parse.ActionNode:
			if len(n.Pipe.Decl) > 0 {
				r.pipe(n.Pipe, false)
			} else {
				list.Nodes[i] = r.printAction(n.Pipe)
			}
		case *parse.IfNode:
			r.branch(&n.BranchNode, "_truth")
		case *parse.WithNode:
			r.branch(&n.BranchNode, "_truth")
		case *parse.RangeNode:
			body, flat := r.flatBody(n)
			r.branch(&n.BranchNode, "_count")
			if flat {
				at := r.site(site{body: body, indexed: len(n.Pipe.Decl) > 1})
				n.Pipe.Cmds = append(n.Pipe.Cmds, call(n.Pipe.Pos, "_loop", at))
			}
		case *parse.TemplateNode:
			list.Nodes[i] = r.templateCall(n)
		}
	}
}

func (r rewriter) branch(n *parse.BranchNode, hook string) {
	r.pipe(n.Pipe, hook == "_truth")
	n.Pipe.Cmds = append(n.Pipe.Cmds, call(n.Pipe.Pos, hook))
	body := r
	body.inner = r.inner || n.NodeType != parse.NodeIf
	body.list(n.List)
	r.list(n.ElseList)
}

func (r rewriter) templateCall(n *parse.TemplateNode) parse.Node {
	r.pipe(n.Pipe, false)
	if r.t.trees[n.Name] != nil {
		step := silently(pipe(call(n.Pos, "_count", integer(1))))
		return &parse.ListNode{NodeType: parse.NodeList, Nodes: []parse.Node{step, n}}
	}
	r.noteCall("template", n.Pos)
	cmd := call(n.Pos, "_template", r.site(site{offset: int(n.Pos)}), stringNode(n.Name))
	if n.Pipe != nil {
		cmd.Args = append(cmd.Args, n.Pipe)
	}
	return silently(pipe(cmd))
}

// composers are the functions with which an author makes a list, such as the entries of a legend.
var composers = []string{"join", "print", "printf", "cat", "raw", "include"}

func (r rewriter) printAction(p *parse.PipeNode) parse.Node {
	// An escape at the end asks for what happens anyway, but knows no places.
	if last := p.Cmds[len(p.Cmds)-1]; r.library(last) == "escape" {
		if len(p.Cmds) > 1 && len(last.Args) == 1 {
			p.Cmds = p.Cmds[:len(p.Cmds)-1]
		} else if len(p.Cmds) == 1 && len(last.Args) == 2 {
			last.Args = last.Args[1:]
		}
	}
	if slices.ContainsFunc(p.Cmds, func(cmd *parse.CommandNode) bool { return slices.Contains(composers, r.library(cmd)) }) {
		r.t.composed[int(p.Pos)] = true
	}
	var base parse.Node
	var path []string
	if len(p.Cmds) == 1 && len(p.Cmds[0].Args) == 1 {
		base, path, _ = fieldParts(p.Cmds[0].Args[0])
	}
	at := r.site(site{offset: int(p.Pos), path: path})
	r.pipe(p, false)
	p.Cmds = append(p.Cmds, call(p.Pos, "_print", at))
	if len(path) == 0 || base.Type() != parse.NodeDot && base.Type() != parse.NodeVariable {
		return silently(p)
	}
	// The commonest action takes one call where it can.
	quick := silently(pipe(call(p.Pos, "_printKey", at, base)))
	quick.List.Nodes = []parse.Node{silently(p)}
	return quick
}

// pipe rewrites the fields in p. Its result may be missing if optional.
func (r rewriter) pipe(p *parse.PipeNode, optional bool) {
	if p == nil {
		return
	}
	var cmds []*parse.CommandNode
	for i, cmd := range p.Cmds {
		tested := optional
		if i+1 < len(p.Cmds) {
			tested = slices.Contains(testers, function(p.Cmds[i+1]))
		}
		hookOf := r.hooks(cmd)
		r.command(cmd, i > 0, tested)
		lent := hookArguments(cmd, hookOf, i > 0)
		isLent := hookOf(0) == "" || hookOf(0) == "_lend"
		if hook := hookOf(len(cmd.Args) - 1); hook != "" && i > 0 { // the piped value
			cmds = append(cmds, call(cmd.Pos, hook))
			lent++
		}
		cmds = append(cmds, cmd)
		if lent > 0 && isLent {
			cmds = append(cmds, call(cmd.Pos, "_settle", integer(lent)))
		}
	}
	p.Cmds = cmds
}

// hooks names the call that each argument of cmd has to pass, if it goes to code that
// takes only plain values: a method, a function that is text/template's own, or
// a program's parameter of a certain type. A product has to know which of its factors are data.
func (r rewriter) hooks(cmd *parse.CommandNode) func(argument int) string {
	_, _, isMethod := fieldParts(cmd.Args[0])
	name, own := r.library(cmd), reflect.TypeOf(r.own[function(cmd)])
	return func(argument int) string {
		switch {
		case isMethod, name == "call", hasTypedParameter(own, argument):
			return "_lend"
		case name == "len", name == "slice":
			return "_typed"
		case name == "html", name == "js", name == "urlquery":
			return "_unwrap"
		case isProduct(name):
			return "_datum"
		}
		return ""
	}
}

func hasTypedParameter(f reflect.Type, i int) bool {
	exists := f != nil && f.Kind() == reflect.Func && (i < f.NumIn() || f.IsVariadic())
	return exists && value.Parameter(f, i) != reflect.TypeFor[any]()
}

func isProduct(function string) bool { return function == "mul" || function == "mulf" }

// hookArguments returns how many of them pass a hook. A constant has to stay one, to take its
// parameter's type. But in a product of nothing else, as in mul 200 "19%", they are all the data.
func hookArguments(cmd *parse.CommandNode, hookOf func(argument int) string, piped bool) (hooked int) {
	allAreData := hookOf(0) == "_datum" && !piped && !slices.ContainsFunc(cmd.Args[1:], isComputed)
	for i, arg := range cmd.Args[1:] {
		if hook := hookOf(i); hook != "" && (allAreData || isComputed(arg)) {
			cmd.Args[i+1] = pipe(call(arg.Position(), hook, arg))
			hooked++
		}
	}
	return hooked
}

func isComputed(arg parse.Node) bool {
	switch arg.(type) {
	case *parse.PipeNode, *parse.ChainNode, *parse.VariableNode, *parse.DotNode, *parse.IdentifierNode:
		return true
	}
	return false
}

func (r rewriter) command(cmd *parse.CommandNode, piped, optional bool) {
	name := function(cmd)
	for i, arg := range cmd.Args {
		logic := name == "and" || name == "or"
		result := i == len(cmd.Args)-1 && !piped
		switch {
		case i == 0 && !result: // a function, or a method with arguments
			cmd.Args[i] = r.operand(arg, false)
		case i == 0, logic && result, name == "index" && i == 1:
			cmd.Args[i] = r.operand(arg, optional)
		case logic:
			cmd.Args[i] = pipe(call(arg.Position(), "_truth", r.operand(arg, true)))
		default:
			cmd.Args[i] = r.operand(arg, slices.Contains(testers, name))
		}
	}
	switch name := r.library(cmd); {
	case name == "index" && optional:
		cmd.Args[0] = parse.NewIdentifier("_index").SetPos(cmd.Pos)
	case name == "round" && piped && len(cmd.Args) == 2 && !isDict(cmd.Args[1]):
		// sprig's round takes the value first, which a pipe would turn round.
		cmd.Args = slices.Insert(cmd.Args, 1, stringNode("places"))
	}
}

func isDict(n parse.Node) bool {
	p, ok := n.(*parse.PipeNode)
	return ok && function(p.Cmds[0]) == "dict"
}

func (r rewriter) operand(n parse.Node, optional bool) parse.Node {
	if base, path, ok := fieldParts(n); ok {
		return r.field(base, path, optional)
	}
	switch n := n.(type) {
	case *parse.PipeNode:
		r.pipe(n, optional)
	case *parse.IdentifierNode:
		r.noteCall(n.Ident, n.Pos)
	}
	return n
}

// field puts a call of _receiver before each key of a field.
func (r rewriter) field(base parse.Node, path []string, optional bool) parse.Node {
	pos := base.Position()
	inner := r.main && r.inner && base.Type() == parse.NodeDot
	n := r.operand(base, optional)
	for i := range path {
		at := r.site(site{offset: int(pos), path: path[:i+1], optional: optional, inner: inner && i == 0})
		n = &parse.ChainNode{NodeType: parse.NodeChain, Pos: pos, Node: pipe(call(pos, "_receiver", at, n)), Field: path[i : i+1]}
	}
	return n
}

func (r rewriter) noteCall(function string, pos parse.Pos) {
	if first, seen := r.t.calls[function]; !seen || int(pos) < first {
		r.t.calls[function] = int(pos)
	}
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

// site enters s, and returns the argument that refers to it.
func (r rewriter) site(s site) parse.Node {
	r.t.sites = append(r.t.sites, s)
	return integer(len(r.t.sites) - 1)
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

func stringNode(s string) parse.Node {
	return &parse.StringNode{NodeType: parse.NodeString, Quoted: strconv.Quote(s), Text: s}
}

func call(pos parse.Pos, name string, args ...parse.Node) *parse.CommandNode {
	return &parse.CommandNode{NodeType: parse.NodeCommand, Pos: pos, Args: append([]parse.Node{parse.NewIdentifier(name).SetPos(pos)}, args...)}
}

func pipe(cmd *parse.CommandNode) *parse.PipeNode {
	return &parse.PipeNode{NodeType: parse.NodePipe, Pos: cmd.Pos, Cmds: []*parse.CommandNode{cmd}}
}

func silently(p *parse.PipeNode) *parse.IfNode {
	return &parse.IfNode{BranchNode: parse.BranchNode{NodeType: parse.NodeIf, Pos: p.Pos, Pipe: p, List: &parse.ListNode{NodeType: parse.NodeList}}}
}
