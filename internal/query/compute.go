package query

import (
	"fmt"
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/expr"
	"github.com/texsnip/snip/internal/frame"
)

// computeSteps each add a column, or replace the one of that name.
func computeSteps(o Options, _ frame.Frame) (steps []step, _ error) {
	for _, text := range o.Compute {
		name, formula, ok := cutName(strings.TrimSpace(text))
		if !ok || name == "" {
			return nil, fmt.Errorf("compute: %.80q: write NAME=EXPRESSION, such as total=price*count", text)
		}
		formula = strings.TrimSpace(formula)
		run := func(q *Query, f frame.Frame) (frame.Frame, error) { return q.compute(f, name, formula) }
		steps = append(steps, step{run: run, ready: onceKnown(formula), option: "compute", serves: name, formula: formula, makes: name})
	}
	return steps, nil
}

// compute returns f with a column for a formula. If both that and the name have a pattern,
// as in gain_*=ours_*/base_*, there is one for each column that the first pattern matches.
func (q *Query) compute(f frame.Frame, name, formula string) (frame.Frame, error) {
	x, err := parse(f, formula)
	if err != nil {
		return f, fmt.Errorf("compute: %w", err)
	}
	q.tellOrder(f, "compute", x)
	for _, text := range numbersIn(x) {
		if len(x.Root.Columns()) == 0 && q.awaitsPivot(f, []string{text}) {
			f.Warnf("compute: %.80q: %s", x.Text, notAColumn(text))
		}
	}
	if !strings.Contains(name, "*") || len(x.Patterns) == 0 {
		c, err := computed(f, name, x)
		if err != nil {
			return f, err
		}
		return place(f, c), nil
	}
	matches, err := f.Named("compute", x.Patterns[0])
	if err != nil {
		return f, err
	}
	result := f // all of them are computed from the columns as they were
	for _, col := range matches {
		stems := f.Columns[col].Stems(x.Patterns[0])
		one, err := expr.Parse(formula, vocabulary{frame: f}, stems...)
		if err != nil {
			return f, fmt.Errorf("compute: %w", err)
		}
		c, err := computed(f, expr.WithStems(name, stems), one)
		if err != nil {
			return f, err
		}
		result = place(result, c)
	}
	return result, nil
}

func computed(f frame.Frame, name string, x *expr.Expression) (*frame.Column, error) {
	if _, isConstant := f.Constants[frame.WithoutBrackets(name)]; isConstant {
		return nil, fmt.Errorf("compute: %q is a constant of let; give the column another name", name)
	}
	e, err := newEvaluation(f, "compute", x)
	if err != nil {
		return nil, err
	}
	return e.named(name)
}

// tellOrder warns that a sort comes too late for an expression that looks at the rows above.
func (q *Query) tellOrder(f frame.Frame, option string, x *expr.Expression) {
	looksUp := func(n *expr.Node) bool { return n.Kind == expr.Previous || n.Kind == expr.RunningSum }
	if len(q.options.Sort) == 0 || !x.Root.Has(looksUp) {
		return
	}
	sorted, err := Sort(f.Silent(), q.options.Sort)
	if err == nil && !slices.Equal(sorted.Rows, f.Rows) {
		f.Warnf("%s: %.80q: the rows are still in the order of the data here; to sort them first, end that stage with --then", option, x.Text)
	}
}

// cutName splits text at its first equals sign. Backquotes let the name hold one.
func cutName(text string) (name, formula string, ok bool) {
	if quoted, isQuoted := strings.CutPrefix(text, "`"); isQuoted {
		name, formula, _ = strings.Cut(quoted, "`")
		unit, formula, ok := strings.Cut(formula, "=")
		return strings.TrimSpace(name + unit), formula, ok
	}
	name, formula, ok = strings.Cut(text, "=")
	return strings.TrimSpace(name), formula, ok
}

// place returns f with a computed column.
func place(f frame.Frame, column *frame.Column) frame.Frame {
	f.Headed = f.Headed || !column.Unit().IsZero() // or the unit would be lost
	at := f.FindExactly(column.Name)
	if at < 0 {
		f, _ = f.Copy(column)
		return f
	}
	return f.Change(at, func(old *frame.Column) {
		column.Spans = old.Spans
		// After t=2*t, options still know the column as "t (s)".
		if !column.Unit().IsZero() && column.Unit().String() == old.Unit().String() {
			column.Name = old.Name
		}
		*old = *column
	})
}
