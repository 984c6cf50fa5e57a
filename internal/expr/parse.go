package expr

import (
	"errors"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/texsnip/snip/internal/amount"
	"github.com/texsnip/snip/internal/limit"
	"github.com/texsnip/snip/internal/number"
)

// Parse reads an expression. stems, if there are any, take the place of the stars in each of its patterns.
func Parse(text string, names Names, stems ...string) (*Expression, error) {
	if err := limit.Check("characters in an expression", utf8.RuneCountInString(text), limit.Expression); err != nil {
		return nil, err
	}
	p := parser{Expression: Expression{Text: text}, names: names, stems: stems}
	p.moveTo(0)
	var err error
	if p.Root, err = p.either(); err != nil {
		return nil, err
	}
	if p.next.isWord("by") {
		err = p.by()
	} else if p.next.kind != endToken {
		err = p.unexpected()
	}
	if err != nil {
		return nil, err
	}
	return &p.Expression, nil
}

// parser has a method for each rule of the grammar. A copy of it is a place to go back to.
type parser struct {
	Expression
	names Names
	stems []string

	last, next token
	depth      int  // of the recursion
	brackets   int  // that are open
	goesDown   bool // something so far has, so by may follow
}

// moveTo goes on at an offset, after text that is not cut into tokens.
func (p *parser) moveTo(offset int) {
	p.last = token{end: offset}
	p.next = tokenAt(p.Text, offset)
}

func (p *parser) advance() token {
	p.last, p.next = p.next, p.afterNext()
	return p.last
}

func (p *parser) afterNext() token { return tokenAt(p.Text, p.next.end) }

// accept passes over the next token if it is the symbol.
func (p *parser) accept(symbol string) bool {
	if !p.next.is(symbol) {
		return false
	}
	p.advance()
	return true
}

// since gives a node the text from an offset up to here.
func (p *parser) since(start int, n Node) *Node {
	n.Offset, n.Source = start, strings.TrimSpace(p.Text[start:max(p.last.end, start)])
	return &n
}

func (p *parser) call(start int, function string, args ...*Node) *Node {
	return p.since(start, Node{Kind: Call, Function: amount.Find(function), Args: args})
}

func (p *parser) fail(at token, err error) error { return errorAt(p.Text, at.start, err) }

// unexpected explains a token that follows a whole operand, and is no operator.
func (p *parser) unexpected() error {
	switch t := p.next; {
	case t.kind == faultyToken:
		return p.fail(t, t.err)
	case t.is(")"):
		return p.fail(t, errors.New("this bracket closes nothing"))
	case t.is(","):
		return p.fail(t, errors.New("a comma only parts the values of a function; the decimal mark is a point"))
	case t.isWord("by"):
		return p.fail(t, errors.New("by stands at the end, outside all brackets"))
	}
	return p.fail(p.next, errors.New("an operator is expected; "+backquoteHint))
}

func (p *parser) by() error {
	p.By = strings.TrimSpace(strings.ReplaceAll(p.Text[p.next.end:], "`", ""))
	switch {
	case !p.goesDown:
		return p.fail(p.next, errors.New("by gives the groups of something that goes down a column, such as max(x), and there is none"))
	case p.By == "":
		return p.fail(p.afterNext(), errors.New("by needs the columns whose values make the groups"))
	}
	return nil
}

// nested runs a rule that may lead back to itself, and bounds the depth of that.
func (p *parser) nested(rule func() (*Node, error)) (*Node, error) {
	if err := limit.Check("nesting in an expression", p.depth, limit.Brackets); err != nil {
		return nil, p.fail(p.next, err)
	}
	p.depth++
	defer func() { p.depth-- }()
	return rule()
}

func (p *parser) sum() (*Node, error) { return p.chain(p.product, "+", "-", "±") }

func (p *parser) product() (*Node, error) { return p.chain(p.signed, "*", "/") }

// chain reads operands between operators that go from left to right.
func (p *parser) chain(operand func() (*Node, error), symbols ...string) (*Node, error) {
	start := p.next.start
	left, err := operand()
	for err == nil && slices.ContainsFunc(symbols, p.next.is) {
		operator := p.advance()
		if strings.HasPrefix(p.Text[operator.start:], "+-") && operator.is("+") {
			p.Doubt = "+- adds a negative here; for an uncertainty, write ± or put a space on each side"
		}
		var right *Node
		if right, err = operand(); err == nil {
			left, err = p.folded(p.call(start, operator.text, left, right))
		}
	}
	return left, err
}

// folded makes one number of 10.0 ± 0.5, so that all rows share its uncertainty.
func (p *parser) folded(n *Node) (*Node, error) {
	if n.Function.Name != "±" || n.Args[0].Kind != Number || n.Args[1].Kind != Number {
		return n, nil
	}
	var calculator amount.Calculator
	v, err := calculator.Call(n.Function, *n.Args[0].Value, *n.Args[1].Value)
	if err != nil {
		return nil, p.ErrorAt(n, err)
	}
	return p.since(n.Offset, Node{Kind: Number, Value: &v}), nil
}

func (p *parser) signed() (*Node, error) { return p.nested(p.signedOnce) }

func (p *parser) signedOnce() (*Node, error) {
	start := p.next.start
	if p.accept("+") {
		return p.signed()
	}
	if p.accept("-") {
		n, err := p.signed()
		return p.call(start, "neg", n), err
	}
	base, err := p.operand()
	if err != nil || !p.accept("^") {
		return base, err
	}
	power, err := p.signed()
	return p.call(start, "pow", base, power), err
}

func (p *parser) operand() (*Node, error) {
	if n := p.barePattern(); n != nil {
		return n, nil
	}
	switch t := p.next; {
	case t.kind == faultyToken:
		return nil, p.unexpected()
	case t.kind == numberToken:
		return p.number()
	case t.kind == textToken:
		return p.since(p.advance().start, Node{Kind: Text, Name: t.text}), nil
	case t.kind == nameToken && p.afterNext().is("("):
		return p.function()
	case t.kind == nameToken, t.kind == backquotedToken:
		return p.column(p.advance().start, t.text), nil
	case !t.is("("):
		return nil, p.fail(t, errors.New("a number or a column is expected"))
	}
	opening := p.open()
	n, err := p.either()
	if err != nil {
		return nil, err
	}
	return n, p.close(opening)
}

func (p *parser) open() token {
	p.brackets++
	return p.advance()
}

func (p *parser) close(opening token) error {
	p.brackets--
	switch {
	case p.accept(")"):
		return nil
	case p.next.kind == endToken:
		return p.fail(opening, errors.New("this bracket is not closed"))
	}
	return p.unexpected()
}

func (p *parser) number() (*Node, error) {
	before := p.last
	t := p.advance()
	d, err := number.ParseDecimal(t.text)
	if err != nil {
		return nil, p.fail(t, err)
	}
	l := Literal{Text: t.text, Value: d, Divides: before.is("/"), Raised: p.next.is("^")}
	startsProduct := !before.is("/") && !before.is("^") && (p.next.is("*") || p.next.is("/"))
	l.Multiplies = before.is("*") || startsProduct
	return p.since(t.start, Node{Kind: Number, Value: new(amount.Literal(d)), literal: &l}), nil
}
