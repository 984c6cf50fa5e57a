package templates

import (
	"fmt"
	"slices"
	"text/template"
	"text/template/parse"
)

// text/template parses a template, and the compiler turns its trees into statements and
// expressions that run themselves. It settles once what no data can change: the slot of each
// variable and function, which keys may be missing, and which lines --trim takes out.

// A program is a template's own text, or one of its defines.
type program struct {
	body      block
	variables int // how many slots it needs; $ has the first
}

// A compiler stands at some depth in the trees of a template.
type compiler struct {
	t       *Template
	trees   map[string]*parse.Tree
	own     template.FuncMap // a program's functions, which are called as they are written
	control []span           // the lines that hold only control actions
	trims   bool             // those print nothing

	program *program
	names   *[]string // of the variables in scope, by slot
	loop    *loop     // the innermost
	main    bool      // the tree is not that of a define, so $ is the data
	inner   bool      // range or with has moved the dot
	maybe   bool      // some data never comes here
}

func (c compiler) compile(name string) *program {
	c.program, c.names = &program{variables: 1}, &[]string{"$"}
	c.main, c.maybe = name == mainTree, name != mainTree
	c.program.body = c.block(c.trees[name].Root)
	return c.program
}

// block compiles a list, whose variables end with it.
func (c compiler) block(list *parse.ListNode) (b block) {
	if list == nil {
		return nil
	}
	defer c.scope()()
	for _, node := range list.Nodes {
		if text, ok := node.(*parse.TextNode); ok {
			b = append(b, c.texts(text)...)
		} else {
			b = append(b, c.statement(node))
		}
	}
	return b
}

// scope returns the function that forgets the variables which are declared from now on.
func (c compiler) scope() (leave func()) {
	outer := len(*c.names)
	return func() { *c.names = (*c.names)[:outer] }
}

func (c compiler) statement(node parse.Node) statement {
	switch n := node.(type) {
	case *parse.ActionNode:
		if len(n.Pipe.Decl) > 0 {
			return silent{c.pipeline(n.Pipe, false)}
		}
		return c.output(n.Pipe)
	case *parse.IfNode:
		return c.choice(&n.BranchNode)
	case *parse.WithNode:
		return c.choice(&n.BranchNode)
	case *parse.RangeNode:
		return c.rangeLoop(n)
	case *parse.TemplateNode:
		return c.templateCall(n)
	case *parse.BreakNode:
		return jump{errBreak}
	case *parse.ContinueNode:
		return jump{errContinue}
	}
	return silent{fault{int(node.Position()), fmt.Errorf("%s is beyond snip's templates", node)}}
}

// composers are the functions with which an author makes a list, such as the entries of a legend.
var composers = []string{"join", "series", "print", "printf", "cat", "raw", "include"}

func (c compiler) output(p *parse.PipeNode) statement {
	// An escape at the end asks for what happens anyway, but knows no places.
	if last := p.Cmds[len(p.Cmds)-1]; c.library(last) == "escape" {
		if len(p.Cmds) > 1 && len(last.Args) == 1 {
			p.Cmds = p.Cmds[:len(p.Cmds)-1]
		} else if len(p.Cmds) == 1 && len(last.Args) == 2 {
			last.Args = last.Args[1:]
		}
	}
	o := &output{value: c.pipeline(p, false), offset: int(p.Pos)}
	o.composed = slices.ContainsFunc(p.Cmds, func(cmd *parse.CommandNode) bool { return slices.Contains(composers, c.library(cmd)) })
	if f, ok := o.value.(*field); ok {
		f.bare, o.path = true, f.path
	}
	return o
}

func (c compiler) choice(n *parse.BranchNode) statement {
	defer c.scope()()
	s := &choice{test: c.pipeline(n.Pipe, true), movesDot: n.NodeType == parse.NodeWith}
	c.maybe = true
	s.otherwise = c.block(n.ElseList)
	c.inner = c.inner || s.movesDot
	s.then = c.block(n.List)
	return s
}

func (c compiler) rangeLoop(n *parse.RangeNode) statement {
	defer c.scope()()
	l := &loop{over: c.pipeline(n.Pipe, false), offset: int(n.Pipe.Pos)}
	over := l.over
	if a, ok := over.(*assignment); ok {
		l.slots, over = a.slots, a.value
	}
	if f, ok := over.(*field); ok {
		f.ranged = true
	}
	c.maybe = true
	l.otherwise = c.block(n.ElseList)
	c.inner, c.loop = true, l
	l.body = c.block(n.List)
	return l
}

func (c compiler) templateCall(n *parse.TemplateNode) statement {
	s := &templateCall{name: n.Name, offset: int(n.Pos)}
	if n.Pipe != nil {
		s.data = c.pipeline(n.Pipe, false)
	}
	if c.trees[n.Name] == nil {
		c.use("template", n.Pos)
		c.needs(n.Name, n.Pos)
	}
	return s
}

// needs notes a template that another file has to supply.
func (c compiler) needs(name string, pos parse.Pos) {
	if c.trees[name] == nil {
		c.t.partials = append(c.t.partials, partialUse{name: name, offset: int(pos), maybe: c.maybe})
	}
}

// use returns the slot of a function, and notes where it is first called.
func (c compiler) use(name string, pos parse.Pos) int {
	slot := slices.IndexFunc(c.t.functions, func(f functionUse) bool { return f.name == name })
	if slot < 0 {
		slot = len(c.t.functions)
		c.t.functions = append(c.t.functions, functionUse{name, int(pos)})
	}
	c.t.functions[slot].offset = min(c.t.functions[slot].offset, int(pos))
	return slot
}

// declare gives a new variable its slot.
func (c compiler) declare(name string) int {
	*c.names = append(*c.names, name)
	c.program.variables = max(c.program.variables, len(*c.names))
	return len(*c.names) - 1
}

// slotOf returns that of the innermost variable of a name, or -1.
func (c compiler) slotOf(name string) int {
	for slot, other := range slices.Backward(*c.names) {
		if other == name {
			return slot
		}
	}
	return -1
}

// library returns the name of the function that cmd calls, unless it is a program's own.
func (c compiler) library(cmd *parse.CommandNode) string {
	if name := functionOf(cmd); c.own[name] == nil {
		return name
	}
	return ""
}

// functionOf returns the name of the function that cmd calls, if it calls one.
func functionOf(cmd *parse.CommandNode) string {
	if id, ok := cmd.Args[0].(*parse.IdentifierNode); ok {
		return id.Ident
	}
	return ""
}
