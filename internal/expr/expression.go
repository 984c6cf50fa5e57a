// Package expr is the one language of the options compute, where, mark, aggregate, summary
// and subtotal. Text such as 4*pi^2*L/T^2 or val=max(val) by model comes in, and a tree of
// [Node] goes out. Package query works the tree out on a frame, and leaves the arithmetic
// in it to [Arithmetic]. This package knows neither tables nor LaTeX.
//
//	expression = either [ "by" columns ]
//	either     = both { "or" both }
//	both       = negated { "and" negated }
//	negated    = "not" negated | comparison
//	comparison = sum [ operator ( sum | value ) | [ "not" ] "in" "(" value { "," value } ")" ]
//	sum        = product { ( "+" | "-" | "±" ) product }
//	product    = signed { ( "*" | "/" ) signed }
//	signed     = ( "+" | "-" ) signed | operand [ "^" signed ]
//	operand    = number | text | name | name "(" either { "," either } ")" | "(" either ")"
//
// A comparison may also be typed as people type one: mass (g)>5, firm=Smith and Sons.
// Only the data can tell where its sides end, so the parser asks [Names].
package expr

import (
	"fmt"
	"iter"
	"slices"

	"github.com/texsnip/snip/internal/amount"
)

// Expression is a parsed expression. It never changes.
type Expression struct {
	Text     string
	Root     *Node
	By       string   // the list of the columns whose groups its statistics are taken in
	Patterns []string // those that it has for columns, such as acc_*
	Doubt    string   // what the author should know of how it was read
}

// Node is a part of an expression.
type Node struct {
	Kind   Kind
	Name   string // see the kinds
	Args   []*Node
	Source string // as it was typed
	Offset int    // of that, in bytes

	Function *amount.Function // of a Call
	Value    *amount.Amount   // of a Number, or of a Column such as pi if the data has none of that name
	Fault    error            // why a Column or a Text that was typed bare is no expression

	literal *Literal
}

// Kind is what a node does.
type Kind uint8

// The kinds.
const (
	Number     Kind = iota
	Text            // Name is the text. On the right of a comparison it is read as a cell would be
	Column          // Name may also be that of a constant
	Call            // arithmetic on its Args
	Comparison      // Name is the operator
	And
	Or
	Not
	Missing
	If
	Coalesce
	Concat
	Extract   // Name is the regular expression
	Statistic // Name is that of one in package amount, taken down a column
	Previous
	RunningSum
	Rank
)

// IsCondition reports a node that is true or false.
func (n *Node) IsCondition() bool { return Comparison <= n.Kind && n.Kind <= Missing }

// GoesDown reports a node whose value depends on other rows.
func (n *Node) GoesDown() bool { return n.Kind >= Statistic }

// All returns n and the nodes within it.
func (n *Node) All() iter.Seq[*Node] {
	return func(yield func(*Node) bool) { n.walk(yield) }
}

func (n *Node) walk(yield func(*Node) bool) bool {
	if !yield(n) {
		return false
	}
	for _, arg := range n.Args {
		if !arg.walk(yield) {
			return false
		}
	}
	return true
}

// Has reports whether n or a node within it passes a test.
func (n *Node) Has(test func(*Node) bool) bool {
	return !n.walk(func(inner *Node) bool { return !test(inner) })
}

// Columns returns the names that n needs, each once. It needs no column pi.
func (n *Node) Columns() []string {
	var names []string
	for inner := range n.All() {
		if inner.Kind == Column && inner.Value == nil && !slices.Contains(names, inner.Name) {
			names = append(names, inner.Name)
		}
	}
	return names
}

// Names is what the parser has to know of the data.
type Names interface {
	// Has reports the name of a column or a constant. A position or a pattern is none.
	Has(name string) bool
	// Matching returns the names of the columns that a pattern stands for.
	Matching(pattern string) []string
	// IsText reports a column of words.
	IsText(column string) bool
	// Reads reports whether text is a value such as the column has: a date, say, or a quantity.
	Reads(column, text string) bool
	// Holds reports whether text is in one of the column's cells.
	Holds(column, text string) bool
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

// ErrorAt returns err as a fault of one node.
func (x *Expression) ErrorAt(n *Node, err error) error { return errorAt(x.Text, n.Offset, err) }
