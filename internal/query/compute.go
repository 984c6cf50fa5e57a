package query

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/amount"
	"github.com/texsnip/snip/internal/expr"
	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/parallel"
	"github.com/texsnip/snip/units"
)

// computeSteps each add a column, or replace the one of that name.
func computeSteps(o Options, _ frame.Frame) (steps []step, _ error) {
	for _, text := range o.Compute {
		c, err := parseComputation(text)
		if err != nil {
			return nil, err
		}
		run := func(_ *Query, f frame.Frame) (frame.Frame, error) { return computed(f, c) }
		steps = append(steps, step{run: run, ready: onceFinal(c.columns()...), option: "compute", serves: c.name, reads: c.columns(), makes: c.name})
	}
	return steps, nil
}

// computation makes a column from the other cells of each row.
type computation struct {
	name string // the heading as typed, such as "g (m/s^2)"

	expression *expr.Expression
}

// parseComputation reads NAME=EXPRESSION.
func parseComputation(text string) (computation, error) {
	name, formula, ok := cutName(strings.TrimSpace(text))
	if !ok || name == "" {
		return computation{}, fmt.Errorf("compute: %.80q: write NAME=EXPRESSION, such as total=price*count", text)
	}
	x, err := expr.Parse(strings.TrimSpace(formula))
	if err != nil {
		return computation{}, fmt.Errorf("compute: %w", err)
	}
	return computation{name: name, expression: x}, nil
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

// columns returns the names that the expression needs. It needs no column pi.
func (c computation) columns() []string {
	var names []string
	for _, name := range c.expression.Names {
		if name.Constant == nil {
			names = append(names, name.Text)
		}
	}
	return names
}

// computed returns f with the column that c makes: in place of the one that has
// its name, or else at the end. Rows that are not in play are missing in it.
func computed(f frame.Frame, c computation) (frame.Frame, error) {
	operands, err := operands(f, c.expression)
	if err != nil {
		return f, err
	}
	job := computing{frame: f, expression: c.expression, operands: operands}
	job.target, err = job.findTarget(f.ParseHeading(c.name))
	if err != nil {
		return f, err
	}
	results, err := job.run()
	if err != nil {
		return f, err
	}
	column := frame.NewColumn(c.name, results)
	column.Heading = job.target.heading
	return place(f, column), nil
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

// computing is a computation that has found its columns in a frame.
type computing struct {
	frame      frame.Frame
	expression *expr.Expression
	operands   []operand // one for each name in the expression
	target     target
}

// batch is what came of some rows.
type batch struct {
	rows    []int
	results []amount.Result
	guess   string
	err     error
}

func (job *computing) run() (*amount.Results, error) {
	const batchSize = 2048
	f := job.frame
	batches := slices.Collect(slices.Chunk(frame.InSourceOrder(f.Rows), batchSize))
	cells := amount.NewResults(f.Size, job.inputs(), job.target.suffix)
	told := map[string]bool{"": true}
	for b := range parallel.Map(len(batches), func(i int) batch { return job.runBatch(batches[i]) }) {
		if b.err != nil {
			return nil, b.err
		}
		if !told[b.guess] {
			told[b.guess] = true
			job.warn(b.guess)
		}
		for i, row := range b.rows {
			cells.Set(row, b.results[i])
		}
	}
	cells.Settle()
	return cells, nil
}

func (job *computing) runBatch(rows []int) batch {
	evaluator := job.expression.Evaluator()
	values := make([]amount.Amount, len(job.operands))
	results := make([]amount.Result, len(rows))
	for i, row := range rows {
		v, err := job.evaluate(evaluator, values, row)
		if err != nil {
			return batch{err: err}
		}
		results[i], err = job.target.result(evaluator, v)
		if err != nil {
			return batch{err: job.rowError(row, err)}
		}
	}
	return batch{rows: rows, results: results, guess: evaluator.Guess}
}

// evaluate returns the value of the expression in a row. values is room for its cells.
func (job *computing) evaluate(evaluator *expr.Evaluator, values []amount.Amount, row int) (amount.Amount, error) {
	for i := range job.operands {
		o := &job.operands[i]
		if o.constant != nil {
			values[i] = *o.constant
			continue
		}
		var err error
		values[i], err = o.At(row)
		if err != nil {
			return amount.Amount{}, job.frame.CellError(o.col, row, err)
		}
	}
	v, err := evaluator.Evaluate(values)
	if err != nil {
		return v, job.rowError(row, err)
	}
	return v, nil
}

func (job *computing) rowError(row int, err error) error {
	if errors.Is(err, units.ErrIncompatible) {
		err = fmt.Errorf("%w; number(x) drops a unit", err)
	}
	return fmt.Errorf("%s: compute: %.80q: %w", job.frame.Where(row), job.expression.Text, err)
}

func (job *computing) warn(message string) {
	job.frame.Warnf("compute: %.80q: %s", job.expression.Text, message)
}
