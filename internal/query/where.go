package query

import (
	"fmt"
	"strings"

	"github.com/texsnip/snip/internal/expr"
	"github.com/texsnip/snip/internal/frame"
)

// whereSteps keep the rows that meet conditions, such as "score>90".
func whereSteps(o Options, f frame.Frame) (steps []step, _ error) {
	for _, text := range splitAll(f, o.Where) {
		run := func(q *Query, f frame.Frame) (frame.Frame, error) {
			return keepingSequels(func(f frame.Frame) (frame.Frame, error) { return q.filter(f, text) })(q, f)
		}
		steps = append(steps, step{run: run, ready: onceKnown(text), formula: text})
	}
	return steps, nil
}

// splitAll returns the conditions that all have to hold, one by one, so that each can run as soon as its
// columns exist. One that goes down a column stays whole, as it has to see the rows that its other parts leave out.
func splitAll(f frame.Frame, conditions []string) (parts []string) {
	for _, text := range conditions {
		x, err := parse(f, text)
		if err != nil || x.Root.Kind != expr.And || x.Root.Has((*expr.Node).GoesDown) {
			parts = append(parts, text)
			continue
		}
		for _, part := range x.Root.Args {
			parts = append(parts, part.Source)
		}
	}
	return parts
}

func (q *Query) filter(f frame.Frame, text string) (frame.Frame, error) {
	x, err := parse(f, text)
	if err != nil {
		return f, fmt.Errorf("where: %w", err)
	}
	q.tellOrder(f, "where", x)
	rows, err := rowsMeeting(f, "where", -1, x)
	if err != nil {
		return f, err
	}
	if len(rows) == 0 && len(f.Rows) > 0 {
		f.Warnf("where: no row meets %q", text)
	}
	if len(rows) == len(f.Rows) && hasOperatorInValue(x.Root) {
		f.Warnf("where: %q is read as one comparison, and leaves out no row; join several with and", text)
	}
	f.Explainf("rows left out", "where", "%d of %d, which do not meet %q", len(f.Rows)-len(rows), len(f.Rows), text)
	f.Rows = rows
	return f, nil
}

// hasOperatorInValue reports a condition such as a!=1,a!=2, which was most likely meant as two.
func hasOperatorInValue(n *expr.Node) bool {
	return isAgainstValue(n) && n.Name == "!=" && strings.Index(n.Args[1].Name, "=") > 0
}

func isAgainstValue(n *expr.Node) bool {
	return n.Kind == expr.Comparison && n.Args[0].Kind == expr.Column && n.Args[1].Kind == expr.Text
}

func rowsMeeting(f frame.Frame, option string, beside int, x *expr.Expression) ([]int, error) {
	e, err := newEvaluation(f, option, x)
	if err != nil {
		return nil, err
	}
	e.beside = beside
	if isAgainstValue(x.Root) && x.Root.Args[1].Fault == nil { // which needs no truth for each row
		f, col, err := e.part(x.Root.Args[0])
		if err != nil {
			return nil, err
		}
		return meeting(f, condition{col: col, operator: x.Root.Name, operand: x.Root.Args[1].Name})
	}
	truths, err := e.test(x.Root)
	if err != nil {
		return nil, err
	}
	return f.Keep(func(row int) bool { return truths[row] == yes }), nil
}

// Comparison is a condition that is just one, such as p<0.05.
type Comparison struct {
	Column            int
	Operator, Operand string
}

// Meeting returns the rows that meet a condition, and the comparison if it is just one. It
// is for the sake of the column col: after a pivot, it tests the column that is beside that.
func Meeting(f frame.Frame, option string, col int, text string) ([]int, Comparison, error) {
	x, err := parse(f, text)
	if err != nil {
		return nil, Comparison{}, fmt.Errorf("%s: %w", option, err)
	}
	rows, err := rowsMeeting(f, option, col, x)
	if err != nil || !isAgainstValue(x.Root) || f.Find(x.Root.Args[0].Name) < 0 {
		return rows, Comparison{}, err
	}
	subject, err := f.Beside(col, option, x.Root.Args[0].Name)
	return rows, Comparison{subject, x.Root.Name, x.Root.Args[1].Name}, err
}
