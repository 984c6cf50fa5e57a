package expr

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/texsnip/snip/internal/amount"
	"github.com/texsnip/snip/internal/limit"
	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/internal/suggest"
)

// Parse reads an expression.
func Parse(text string) (*Expression, error) {
	if err := limit.Check("characters in an expression", utf8.RuneCountInString(text), limit.Expression); err != nil {
		return nil, err
	}
	tokens, err := scan(text)
	if err != nil {
		return nil, err
	}
	p := parser{tokens: tokens, parsed: &Expression{Text: text}}
	if err := p.sum(); err != nil {
		return nil, err
	}
	if p.peek().kind != endToken {
		return nil, p.unexpected()
	}
	return p.parsed, nil
}

// parser has a method for each rule of the grammar, which appends its steps.
type parser struct {
	tokens []token
	next   int
	depth  int
	parsed *Expression
}

func (p *parser) peek() token { return p.tokens[p.next] }

// accept passes over the next token if it is the symbol.
func (p *parser) accept(symbol string) bool {
	if !p.peek().is(symbol) {
		return false
	}
	p.next++
	return true
}

func (p *parser) emit(s step) { p.parsed.steps = append(p.parsed.steps, s) }

func (p *parser) fail(at token, err error) error { return errorAt(p.parsed.Text, at.offset, err) }

// unexpected explains a token that follows a whole operand, and is no operator.
func (p *parser) unexpected() error {
	t := p.peek()
	switch {
	case t.is(")"):
		return p.fail(t, errors.New("this bracket closes nothing"))
	case t.is(","):
		return p.fail(t, errors.New("a comma only parts the values of a function; the decimal mark is a point"))
	}
	return p.fail(t, errors.New("an operator is expected; "+backquoteHint))
}

func (p *parser) sum() error { return p.chain(p.product, "+", "-") }

func (p *parser) product() error { return p.chain(p.signed, "*", "/") }

// chain reads operands between operators that go from left to right.
func (p *parser) chain(operand func() error, symbols ...string) error {
	if err := operand(); err != nil {
		return err
	}
	for slices.ContainsFunc(symbols, p.peek().is) {
		operator := amount.Find(p.peek().text)
		p.next++
		if err := operand(); err != nil {
			return err
		}
		p.emit(step{function: operator, arguments: 2})
	}
	return nil
}

// signed lies on every path of the recursion, so it bounds the depth.
func (p *parser) signed() error {
	if err := limit.Check("nesting in an expression", p.depth, limit.Brackets); err != nil {
		return p.fail(p.peek(), err)
	}
	p.depth++
	defer func() { p.depth-- }()

	if p.accept("+") {
		return p.signed()
	}
	if p.accept("-") {
		err := p.signed()
		p.emit(step{function: amount.Find("neg"), arguments: 1})
		return err
	}
	if err := p.operand(); err != nil {
		return err
	}
	if !p.accept("^") {
		return nil
	}
	err := p.signed()
	p.emit(step{function: amount.Find("pow"), arguments: 2})
	return err
}

func (p *parser) operand() error {
	t := p.peek()
	switch {
	case t.kind == numberToken:
		return p.literal()
	case t.kind == nameToken && p.tokens[p.next+1].is("("):
		return p.call()
	case t.kind == nameToken, t.kind == quotedToken:
		p.name()
		return nil
	case !t.is("("):
		return p.fail(t, errors.New("a number or a column is expected"))
	}
	p.next++
	if err := p.sum(); err != nil {
		return err
	}
	return p.closing(t)
}

func (p *parser) closing(opening token) error {
	switch {
	case p.accept(")"):
		return nil
	case p.peek().kind == endToken:
		return p.fail(opening, errors.New("this bracket is not closed"))
	}
	return p.unexpected()
}

func (p *parser) literal() error {
	t := p.peek()
	d, err := number.ParseDecimal(t.text)
	if err != nil {
		return p.fail(t, err)
	}
	var before token
	if p.next > 0 {
		before = p.tokens[p.next-1]
	}
	p.next++
	after := p.peek()
	l := Literal{Text: t.text, Value: d, Divides: before.is("/"), Raised: after.is("^")}
	startsProduct := !before.is("/") && !before.is("^") && (after.is("*") || after.is("/"))
	l.Multiplies = before.is("*") || startsProduct
	p.parsed.Literals = append(p.parsed.Literals, l)
	p.emit(step{literal: new(amount.Literal(d))})
	return nil
}

func (p *parser) name() {
	t := p.peek()
	p.next++
	name := Name{Text: t.text}
	if t.kind == nameToken && (t.text == "pi" || t.text == "π") {
		name.Constant = amount.Pi()
	}
	at := slices.Index(p.parsed.Names, name)
	if at < 0 {
		at = len(p.parsed.Names)
		p.parsed.Names = append(p.parsed.Names, name)
	}
	p.emit(step{name: at})
}

func (p *parser) call() error {
	name, opening := p.tokens[p.next], p.tokens[p.next+1]
	f, err := findFunction(name.text)
	if err != nil {
		if opening.offset > name.offset+len(name.text) { // as in mass (kg)
			err = fmt.Errorf("%q is no function; %s", name.text, backquoteHint)
		}
		return p.fail(name, err)
	}
	p.next += 2
	count := 0
	for more := true; more; more = p.accept(",") {
		if err := p.sum(); err != nil {
			return err
		}
		count++
	}
	if err := p.closing(opening); err != nil {
		return err
	}
	if count < f.Least || count > f.Most {
		return p.fail(name, miscount(f))
	}
	p.emit(step{function: f, arguments: count})
	return nil
}

func findFunction(name string) (*amount.Function, error) {
	if f := amount.Find(name); f != nil {
		return f, nil
	}
	if strings.EqualFold(name, "log") { // which is ln in Python, and log10 in a spreadsheet
		return nil, errors.New("log could be to either base; write ln or log10")
	}
	var names []string
	for _, f := range amount.Functions {
		if f.Usage != "" {
			names = append(names, f.Name)
		}
	}
	return nil, fmt.Errorf("no function %q%s", name, suggest.Hint(name, names))
}

// miscount explains a call with too few values or too many.
func miscount(f *amount.Function) error {
	if f.Most == amount.Many { // mean(x) is likely meant to go down the column
		return fmt.Errorf("%s goes along the row, and is written %s; aggregate and summary go down a column", f.Name, f.Usage)
	}
	return fmt.Errorf("%s is written %s", f.Name, f.Usage)
}
