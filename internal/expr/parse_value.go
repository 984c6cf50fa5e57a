package expr

import (
	"errors"
	"strings"

	"github.com/texsnip/snip/internal/lazy"
	"github.com/texsnip/snip/internal/limit"
)

// The right side of a comparison is an expression, as in val=max(val), or else a value
// that is typed as a cell would be, as in day>1/1/2024. This file tells which.

var (
	joiningWord = lazy.Regexp(` (and|or) `)
	callStart   = lazy.Regexp(`\w\(`)
	missingCall = lazy.Regexp(`\bmissing\(`)
)

func (p *parser) right(left *Node, operator string) (*Node, error) {
	before := *p
	end := p.valueEnd(left, true)
	typed := strings.TrimSpace(p.Text[p.last.end:end])
	n, err := p.sum()
	if err == nil && !p.isAtEnd() {
		err = p.unexpected()
	}
	if _, isTooDeep := errors.AsType[*limit.Error](err); isTooDeep && before.brackets > 0 {
		return nil, err
	}
	if err == nil && p.isExpression(left, operator, n, typed) {
		return n, nil
	}
	*p = before
	value := p.value(end)
	value.Fault = err
	return value, nil
}

// value reads text up to an offset.
func (p *parser) value(end int) *Node {
	start := min(p.next.start, end)
	p.moveTo(end)
	n := p.since(start, Node{Kind: Text})
	n.Name = Unquote(n.Source)
	return n
}

// isExpression reports whether a right side that can be read as one is meant so.
func (p *parser) isExpression(left *Node, operator string, right *Node, typed string) bool {
	if right.Kind == Text || isPlainNumber(right) {
		return false
	}
	isKnown := !right.Has(func(n *Node) bool {
		return n.Kind == Column && n.Value == nil && !p.names.Has(n.Name) && !p.isPattern(n.Name)
	})
	hasCall := callStart().MatchString(right.Source)
	isMarked := isKnown && strings.Contains(right.Source, "`")
	orders := strings.ContainsAny(operator, "<>")
	switch {
	case isMarked:
		return true
	case left.Kind != Column:
		return isKnown || hasCall
	case p.names.IsText(left.Name), operator == "~":
		return hasCall && isKnown && !p.names.Holds(left.Name, typed)
	case p.names.Reads(left.Name, typed):
		return false
	}
	// Among numbers there may be words such as failed, to pick or to leave out.
	return orders || hasCall || (isKnown && !p.names.Holds(left.Name, typed))
}

func isPlainNumber(n *Node) bool {
	if n.Kind == Call && n.Function.Name == "neg" {
		n = n.Args[0]
	}
	return n.Kind == Number
}

// valueEnd returns the offset at which a value ends that starts here. Within a list,
// no and or or ends it.
func (p *parser) valueEnd(left *Node, mayJoin bool) int {
	if p.next.kind == textToken || p.next.kind == backquotedToken {
		after := *p
		after.advance()
		if after.isAtEnd() {
			return after.last.end
		}
	}
	start, own := p.last.end, 0 // brackets that the value itself has opened
	for i := start; i < len(p.Text); i++ {
		c, rest := p.Text[i], p.Text[i:]
		switch {
		case c == '(':
			own++
		case c == ')' && own > 0:
			own--
		case (c == ')' || c == ',') && own == 0 && p.brackets > 0:
			return i
		case c != ' ' || !mayJoin:
		case p.goesDown && p.brackets == 0 && strings.HasPrefix(rest, " by "):
			return i
		case p.joinsCondition(rest):
			if left.Kind == Column && p.brackets == 0 && p.names.Holds(left.Name, strings.TrimSpace(p.Text[start:])) {
				return len(p.Text)
			}
			return i
		}
	}
	return len(p.Text)
}

// joinsCondition reports text that starts with an and or an or, and goes on with a
// condition. In firm=Smith and Sons it does not.
func (p *parser) joinsCondition(text string) bool {
	next, found := strings.CutPrefix(text, " and ")
	if !found {
		next, found = strings.CutPrefix(text, " or ")
	}
	if !found {
		return false
	}
	ahead := *p
	ahead.moveTo(len(p.Text) - len(next))
	if ahead.heading() != nil {
		return true
	}
	if at := joiningWord().FindStringIndex(next); at != nil {
		next = next[:at[0]]
	}
	if anyOperator().MatchString(next) || missingCall().MatchString(next) {
		return true
	}
	// A column of yes and no is a condition by itself.
	name := leadingName(strings.TrimPrefix(strings.TrimSpace(next), "not "))
	return p.names.Has(name) && p.names.Reads(name, "true")
}
