// Package expr parses and evaluates arithmetic on the cells of a row, such as
// 4*pi^2*L/T^2. It knows neither tables nor LaTeX.
//
//	sum     = product { ("+" | "-") product }
//	product = signed { ("*" | "/") signed }
//	signed  = ("+" | "-") signed | operand [ "^" signed ]
//	operand = number | name | name "(" sum { "," sum } ")" | "(" sum ")"
//
// Its values, and what each function does to them, are those of package amount.
package expr

import (
	"fmt"

	"github.com/texsnip/snip/internal/amount"
	"github.com/texsnip/snip/internal/number"
)

// Expression is a parsed expression. It never changes.
type Expression struct {
	Text     string
	Names    []Name // each once, in order of first appearance
	Literals []Literal

	steps []step // in postfix order
}

// Name is what an expression calls a cell.
type Name struct {
	Text     string
	Constant *amount.Amount // what it stands for if no column has the name, as for pi
}

// Literal is a number in an expression. What stands beside it tells whether the
// author has converted a unit by hand.
type Literal struct {
	Text       string
	Value      number.Decimal
	Multiplies bool // 100*x, x*100 or 100/x
	Divides    bool // x/100
	Raised     bool // x/2^20
}

// A step calls a function on the values before it, or else gives a literal or a cell.
type step struct {
	function  *amount.Function
	arguments int
	literal   *amount.Amount
	name      int // its place in Names
}

// Error is a fault in the text of an expression.
type Error struct {
	Text     string
	Position int // in characters, from 1
	Err      error
}

func (e *Error) Error() string {
	return fmt.Sprintf("%.80q: at character %d: %v", e.Text, e.Position, e.Err)
}

func (e *Error) Unwrap() error { return e.Err }

// HasDivision reports whether x divides by anything.
func (x *Expression) HasDivision() bool {
	for _, s := range x.steps {
		if s.function != nil && s.function.Name == "/" {
			return true
		}
	}
	return false
}

// MultipliesByHundred reports an expression such as 100*(a-b)/b, which makes per cents itself.
func (x *Expression) MultipliesByHundred() bool {
	for _, l := range x.Literals {
		if l.Multiplies && l.isHundred() {
			return true
		}
	}
	return false
}

// dividesByHundred reports an expression such as price*vat/100, which undoes per cents itself.
func (x *Expression) dividesByHundred() bool {
	for _, l := range x.Literals {
		if l.Divides && l.isHundred() {
			return true
		}
	}
	return false
}

func (l Literal) isHundred() bool { return !l.Raised && l.Value.Cmp(number.FromInt(100)) == 0 }
