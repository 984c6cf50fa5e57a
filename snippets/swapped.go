package snippets

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"text/template/parse"
)

// A function cannot tell formatFloat .price 2 from two numbers in the right order. But the
// template shows it: the data stands in the place of a setting, and a constant in that of the subject.

// settingTest returns the test for a constant that is more likely a setting of the function than its subject.
func settingTest(function string) func(constant parse.Node) bool {
	switch function {
	case "formatFloat", "num", "percent", "round", "trunc", "abbrev", "substr", "repeat", "indent", "nindent", "wrap":
		return func(n parse.Node) bool {
			number, ok := n.(*parse.NumberNode)
			return ok && !strings.ContainsAny(number.Text, ".e")
		}
	case "pow": // ten is more often a base
		return func(n parse.Node) bool { return is[*parse.NumberNode](n) && n.String() != "10" }
	case "to": // a unit, and no quantity
		return func(n parse.Node) bool {
			text, ok := n.(*parse.StringNode)
			return ok && strings.IndexAny(text.Text, "0123456789-.") != 0
		}
	case "href":
		return func(n parse.Node) bool { return strings.Contains(n.String(), "://") }
	case "default", "ternary", "replace", "contains", "hasPrefix", "hasSuffix", "trimPrefix", "trimSuffix", "trimAll",
		"split", "splitList", "regexMatch", "regexFind":
		return isConstant
	}
	return nil
}

func isConstant(n parse.Node) bool {
	return is[*parse.StringNode](n) || is[*parse.NumberNode](n) || is[*parse.BoolNode](n)
}

// warnOfSwaps tells of each call whose arguments seem to be in the wrong order.
func (c Config) warnOfSwaps(name, text string) {
	if c.Warn == nil {
		return
	}
	trees := map[string]*parse.Tree{}
	tree := parse.New(name)
	tree.Mode = parse.SkipFuncCheck
	if _, err := tree.Parse(text, cmp.Or(c.Delims[0], "<<"), cmp.Or(c.Delims[1], ">>"), trees); err != nil {
		return // the engine says what is wrong
	}
	var calls []*parse.CommandNode
	for _, tree := range trees {
		calls = appendUnpiped(calls, tree.Root)
	}
	slices.SortFunc(calls, func(a, b *parse.CommandNode) int { return cmp.Compare(a.Pos, b.Pos) })
	for _, call := range calls {
		function := call.Args[0].String()
		if advice := swapAdvice(function, call.Args[1:]); advice != "" && c.Funcs[function] == nil {
			line := strings.Count(text[:call.Pos], "\n") + 1
			c.Warn(fmt.Sprintf("%s:%d: %s seems to be in the wrong order; %s", name, line, call, advice))
		}
	}
}

// swapAdvice returns nothing for a call that looks right.
func swapAdvice(function string, args []parse.Node) string {
	if strings.HasPrefix(function, "regexReplaceAll") && len(args) == 2 {
		return fmt.Sprintf("a pipe gives it the replacement, so write %s %s TEXT %s", function, args[0], args[1])
	}
	if isOrdered(function) && len(args) == 1 {
		return fmt.Sprintf("a pipe gives its value last, so write %[1]s VALUE %[2]s, or %[1]s %[2]s VALUE if that is meant", function, args[0])
	}
	isSetting := settingTest(function)
	if isSetting == nil || len(args) < 2 {
		return ""
	}
	if function == "round" { // which has its value first, as in sprig
		if len(args) > 2 || !isSetting(args[0]) || isConstant(args[1]) {
			return ""
		}
		return fmt.Sprintf(`write %s, or %s | %s if it is meant`, callOf(function, args[1], args[0]), args[0], callOf(`round "places"`, args[1]))
	}
	last := len(args) - 1
	hasOtherData := slices.ContainsFunc(args[1:], func(n parse.Node) bool { return !isConstant(n) })
	if isConstant(args[0]) || hasOtherData || !isSetting(args[last]) {
		return ""
	}
	turned := append(slices.Clone(args[1:]), args[0])
	return fmt.Sprintf("write %s, or %s | %s if it is meant", callOf(function, turned...), args[last], callOf(function, args[:last]...))
}

func callOf(function string, args ...parse.Node) string {
	return function + " " + (&parse.CommandNode{Args: args}).String()
}

// isOrdered reports a function that reads as an operator, so that .price | sub 1 looks like the price less 1.
func isOrdered(function string) bool {
	return slices.Contains([]string{"sub", "subf", "div", "divf", "mod", "lt", "le", "gt", "ge"}, function)
}

// expectsSubjectSooner reports a call that seems to expect the value of its pipe before its last place.
func expectsSubjectSooner(cmd *parse.CommandNode) bool {
	function, args := cmd.Args[0].String(), cmd.Args[1:]
	if isOrdered(function) {
		return len(args) == 1 && isConstant(args[0])
	}
	return strings.HasPrefix(function, "regexReplaceAll") && len(args) == 2 && isConstant(args[1])
}

// appendUnpiped adds the commands within a node that do not get their subject from a pipe.
func appendUnpiped(calls []*parse.CommandNode, node parse.Node) []*parse.CommandNode {
	var inner []parse.Node
	switch n := node.(type) {
	case *parse.ListNode:
		if n != nil {
			inner = n.Nodes
		}
	case *parse.ActionNode:
		inner = []parse.Node{n.Pipe}
	case *parse.TemplateNode:
		inner = []parse.Node{n.Pipe}
	case *parse.ChainNode:
		inner = []parse.Node{n.Node}
	case *parse.IfNode:
		inner = []parse.Node{n.Pipe, n.List, n.ElseList}
	case *parse.WithNode:
		inner = []parse.Node{n.Pipe, n.List, n.ElseList}
	case *parse.RangeNode:
		inner = []parse.Node{n.Pipe, n.List, n.ElseList}
	case *parse.PipeNode:
		if n == nil {
			break
		}
		for i, cmd := range n.Cmds {
			if i == 0 || expectsSubjectSooner(cmd) {
				calls = append(calls, cmd)
			}
			inner = append(inner, cmd.Args...)
		}
	}
	for _, n := range inner {
		calls = appendUnpiped(calls, n)
	}
	return calls
}
