package expr

import (
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/amount"
)

// column returns the node for a name that has just been read.
func (p *parser) column(start int, name string) *Node {
	n := p.since(start, Node{Kind: Column, Name: name})
	switch {
	case n.Source == "pi" || n.Source == "π":
		n.Value = amount.Pi()
	case !p.isPattern(name):
	case len(p.stems) > 0:
		n.Name = WithStems(name, p.stems)
	default:
		p.Patterns = append(slices.Clip(p.Patterns), name)
	}
	return n
}

func (p *parser) isPattern(name string) bool {
	return strings.Contains(name, "*") && !p.names.Has(name)
}

// WithStems returns a pattern with the stems in the place of its stars.
func WithStems(pattern string, stems []string) string {
	for _, stem := range stems {
		pattern = strings.Replace(pattern, "*", stem, 1)
	}
	return pattern
}

// barePattern reads acc_* or *_mean without backquotes, where the star can be no multiplication.
func (p *parser) barePattern() *Node {
	start, rest := p.next.start, p.Text[p.next.start:]
	var pattern string
	switch {
	case p.next.is("*") && rest[0] == '*' && (start == 0 || p.last.is("(") || p.last.is(",")): // a+*b is a slip
		pattern = rest[:len(rest)-len(strings.TrimLeftFunc(rest[1:], isInName))]
	case p.next.kind == nameToken && p.afterNext().is("*") && !p.names.Has(p.next.text):
		pattern = p.next.text + "*"
	}
	if pattern == "" || !strings.HasPrefix(rest, pattern) {
		return nil
	}
	after := tokenAt(p.Text, start+len(pattern))
	isOperand := (after.kind != symbolToken && after.kind != endToken && !after.isWord("by")) || after.is("(")
	if isOperand || len(p.names.Matching(pattern)) == 0 {
		return nil
	}
	p.moveTo(start + len(pattern))
	return p.column(start, pattern)
}

// spread puts the columns that match in the place of each pattern. It reports whether there was one.
func (p *parser) spread(args []*Node) (all []*Node, found bool) {
	for _, arg := range args {
		var names []string
		if arg.Kind == Column && p.isPattern(arg.Name) {
			names = p.names.Matching(arg.Name)
		}
		if len(names) == 0 {
			all = append(all, arg)
		}
		for _, name := range names {
			all = append(all, &Node{Kind: Column, Name: name, Source: "`" + name + "`", Offset: arg.Offset})
			found = true
		}
	}
	return all, found
}
