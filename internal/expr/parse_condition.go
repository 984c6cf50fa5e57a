package expr

import (
	"errors"
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/lazy"
)

var operators = []string{"=", "!=", "<", "<=", ">", ">=", "~"}

var anyOperator = lazy.Regexp(`<=|>=|!=|==|[=<>~]|\s(not\s+)?in\s*\(`)

func (p *parser) either() (*Node, error) { return p.joined(p.both, "or", Or) }

func (p *parser) both() (*Node, error) { return p.joined(p.negated, "and", And) }

func (p *parser) joined(part func() (*Node, error), word string, kind Kind) (*Node, error) {
	start := p.next.start
	var parts []*Node
	for {
		n, err := part()
		if err != nil {
			return nil, err
		}
		parts = append(parts, n)
		if !p.next.isWord(word) {
			break
		}
		p.advance()
	}
	if len(parts) == 1 {
		return parts[0], nil
	}
	return p.since(start, Node{Kind: kind, Args: parts}), nil
}

func (p *parser) negated() (*Node, error) {
	start := p.next.start
	if heading := p.heading(); heading != nil {
		return p.comparison(start, heading)
	}
	after := p.afterNext()
	isOperand := (after.kind != symbolToken && after.kind != endToken) || after.is("(")
	if p.next.isWord("not") && isOperand {
		p.advance()
		n, err := p.nested(p.negated)
		return p.since(start, Node{Kind: Not, Args: []*Node{n}}), err
	}
	left, err := p.subject()
	if err != nil {
		return nil, err
	}
	return p.comparison(start, left)
}

// heading reads the left side of a comparison if that is a column just as the data names it, such as mass (g).
func (p *parser) heading() *Node {
	const longest, mostOperators = 1000, 8 // in a heading
	start := p.next.start
	ahead := p.Text[start:min(start+longest, len(p.Text))]
	for _, at := range anyOperator().FindAllStringIndex(ahead, mostOperators) {
		typed := strings.TrimSpace(ahead[:at[0]])
		for _, name := range []string{typed, Unquote(typed)} {
			if p.names.Has(name) || p.isPosition(name, start+at[1]) {
				p.moveTo(start + at[0])
				return p.since(start, Node{Kind: Column, Name: name})
			}
		}
	}
	return nil
}

// isPosition tells the 2 of 2>10, which is the second column, from that of 2<x.
func (p *parser) isPosition(name string, right int) bool {
	if name == "" || strings.Trim(name, "0123456789") != "" || p.brackets > 0 {
		return false
	}
	for t := tokenAt(p.Text, right); t.end > t.start && !t.isWord("and") && !t.isWord("or"); t = tokenAt(p.Text, t.end) {
		if (t.kind == backquotedToken || t.kind == nameToken) && p.names.Has(t.text) {
			return false
		}
	}
	return true
}

// subject reads the left side of a comparison. What is no arithmetic may be a heading
// that is misspelt, or that a later step will make, and so is a column with a Fault.
func (p *parser) subject() (*Node, error) {
	before := *p
	n, err := p.sum()
	if err == nil && !p.isAtOperator() && !p.isAtEnd() {
		err = p.unexpected()
	}
	start := before.next.start
	if err == nil || before.brackets > 0 {
		return n, err
	}
	at := anyOperator().FindStringIndex(p.Text[start:])
	if at == nil || at[0] == 0 {
		return nil, err
	}
	name := strings.TrimSpace(p.Text[start : start+at[0]])
	if strings.Count(name, "(") != strings.Count(name, ")") {
		return nil, err
	}
	*p = before
	p.moveTo(start + at[0])
	return p.since(start, Node{Kind: Column, Name: Unquote(name), Fault: err}), nil
}

func (p *parser) isAtOperator() bool {
	return slices.ContainsFunc(operators, p.next.is) || p.next.isWord("in") || (p.next.isWord("not") && p.afterNext().isWord("in"))
}

// isAtEnd reports whether a comparison may end here.
func (p *parser) isAtEnd() bool {
	t := p.next
	return t.kind == endToken || t.isWord("and") || t.isWord("or") || t.isWord("by") || (p.brackets > 0 && (t.is(")") || t.is(",")))
}

// comparison reads what follows its left side, if anything does.
func (p *parser) comparison(start int, left *Node) (*Node, error) {
	switch {
	case !p.isAtOperator():
		return left, nil
	case p.next.isWord("in"):
		return p.list(start, left)
	case p.next.isWord("not"):
		p.advance()
		n, err := p.list(start, left)
		return p.since(start, Node{Kind: Not, Args: []*Node{n}}), err
	}
	operator := p.advance().text
	right, err := p.right(left, operator)
	return p.since(start, Node{Kind: Comparison, Name: operator, Args: []*Node{left, right}}), err
}

// list reads in (a, b) as one comparison for each value.
func (p *parser) list(start int, left *Node) (*Node, error) {
	p.advance()
	if !p.next.is("(") {
		return nil, p.fail(p.next, errors.New("in is followed by values in brackets, as in x in (a, b)"))
	}
	opening := p.open()
	var tests []*Node
	for more := true; more; more = p.accept(",") {
		value := p.value(p.valueEnd(left, false))
		tests = append(tests, &Node{Kind: Comparison, Name: "=", Args: []*Node{left, value}, Source: value.Source, Offset: value.Offset})
	}
	err := p.close(opening)
	return p.since(start, Node{Kind: Or, Args: tests}), err
}
