package cli

import "text/template/parse"

// walk calls visit for a node of a template, and for all the nodes within it.
func walk(node parse.Node, visit func(parse.Node)) {
	visit(node)
	switch n := node.(type) {
	case *parse.ListNode:
		for _, child := range n.Nodes {
			walk(child, visit)
		}
	case *parse.ActionNode:
		walk(n.Pipe, visit)
	case *parse.PipeNode:
		for _, command := range n.Cmds {
			walk(command, visit)
		}
	case *parse.CommandNode:
		for _, arg := range n.Args {
			walk(arg, visit)
		}
	case *parse.IfNode:
		walk(&n.BranchNode, visit)
	case *parse.RangeNode:
		walk(&n.BranchNode, visit)
	case *parse.WithNode:
		walk(&n.BranchNode, visit)
	case *parse.BranchNode:
		walk(n.Pipe, visit)
		walk(n.List, visit)
		if n.ElseList != nil {
			walk(n.ElseList, visit)
		}
	}
}
