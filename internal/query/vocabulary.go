package query

import (
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/expr"
	"github.com/texsnip/snip/internal/frame"
)

// vocabulary answers the parser's questions about the data. An expression is read anew
// whenever it is looked at, since the steps before it change the answers.
type vocabulary struct {
	frame  frame.Frame
	coming []string // the headings of the columns that later steps will add
}

// parse reads an expression for a frame that is shaped.
func parse(f frame.Frame, text string) (*expr.Expression, error) {
	return expr.Parse(strings.TrimSpace(text), vocabulary{frame: f})
}

// vocabulary returns the names that there are, and those that are to come.
func (q *Query) vocabulary(f frame.Frame) vocabulary {
	v := vocabulary{frame: f}
	for _, s := range q.pending {
		v.coming = append(v.coming, s.adds...)
		if s.makes != "" {
			v.coming = append(v.coming, s.makes)
		}
	}
	return v
}

func (v vocabulary) Has(name string) bool {
	_, isConstant := v.frame.Constants[name]
	isComing := func(heading string) bool {
		return strings.EqualFold(heading, name) || strings.EqualFold(frame.WithoutBrackets(heading), name)
	}
	return isConstant || v.frame.Has(name) || slices.ContainsFunc(v.coming, isComing)
}

func (v vocabulary) Matching(pattern string) (names []string) {
	for _, col := range v.frame.FindAll(pattern) {
		names = append(names, v.frame.Columns[col].Name)
	}
	return names
}

func (v vocabulary) IsText(column string) bool {
	col := v.frame.Find(column)
	return col >= 0 && holdsText(v.frame.Columns[col])
}

func holdsText(c *frame.Column) bool { return c.AsTyped || c.Kind() == frame.Text }

func (v vocabulary) Reads(column, text string) bool {
	col := v.frame.Find(column)
	if col < 0 {
		return false
	}
	_, err := readerFor(v.frame, condition{col: col, operand: text})
	return err == nil
}

func (v vocabulary) Holds(column, text string) bool {
	return v.hasCell(column, func(cell string) bool { return strings.Contains(cell, text) })
}

func (v vocabulary) hasCell(column string, test func(text string) bool) bool {
	col := v.frame.Find(column)
	return col >= 0 && slices.ContainsFunc(v.frame.Rows, func(row int) bool { return test(v.frame.Columns[col].Text(row)) })
}

// namesOf returns the names of the columns that an expression needs.
func namesOf(f frame.Frame, x *expr.Expression) []string {
	names := slices.DeleteFunc(x.Root.Columns(), func(name string) bool {
		_, isConstant := f.Constants[name]
		return isConstant
	})
	if x.By != "" {
		names = append(names, namesIn(f, x.By)...)
	}
	return names
}

// onceKnown is ready when all the columns of an expression are final.
func onceKnown(text string) func(*Query, frame.Frame) bool {
	return func(q *Query, f frame.Frame) bool {
		x, err := expr.Parse(text, q.vocabulary(f))
		return err == nil && onceFinal(namesOf(f, x)...)(q, f)
	}
}

// Subjects returns the columns that an expression or a condition looks at.
func Subjects(f frame.Frame, text string) (columns []int) {
	x, err := parse(f, text)
	if err != nil { // which is for its own step to report
		return nil
	}
	for _, name := range namesOf(f, x) {
		columns = append(columns, f.FindAll(name)...)
	}
	return columns
}
