package query

import (
	"slices"

	"github.com/texsnip/snip/internal/amount"
	"github.com/texsnip/snip/internal/expr"
	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/parallel"
)

// computing is arithmetic that has found its operands.
type computing struct {
	evaluation
	steps    *expr.Arithmetic
	operands []operand // one for each of those of the steps
	target   target
}

// arithmetic returns the results of a node. Rows that are not wanted are missing in it.
func (e evaluation) arithmetic(n *expr.Node, name string, heading frame.Heading) (*frame.Column, error) {
	job := computing{evaluation: e, steps: n.Arithmetic()}
	for _, node := range job.steps.Operands {
		o, err := e.operand(node)
		if err != nil {
			return nil, err
		}
		job.operands = append(job.operands, o)
	}
	c, err := job.results(name, heading)
	if err != nil {
		return nil, err
	}
	c.Total = job.total(n, name, heading)
	return c, nil
}

// passing returns the arithmetic that only hands an operand on.
func (e evaluation) passing(o operand) computing {
	return computing{evaluation: e, steps: (&expr.Node{Kind: expr.Column}).Arithmetic(), operands: []operand{o}}
}

// converted returns the amounts of a column as results, in the unit of a heading.
func (e evaluation) converted(c *frame.Column, name string, heading frame.Heading) (*frame.Column, error) {
	f, col := e.frame.Copy(c)
	o, err := newOperand(f, e.option, col)
	if err != nil {
		return nil, err
	}
	job := e.passing(o)
	result, err := job.results(name, heading)
	if err != nil {
		return nil, err
	}
	result.Total = c.Total
	return result, nil
}

func (job *computing) results(name string, heading frame.Heading) (_ *frame.Column, err error) {
	if job.target, err = job.findTarget(heading); err != nil {
		return nil, err
	}
	results, err := job.run()
	if err != nil {
		return nil, err
	}
	c := frame.NewColumn(name, results)
	c.Heading = job.target.heading
	return c, nil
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
	evaluator := job.steps.Evaluator()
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

// evaluate returns the value of the arithmetic in a row. values is room for its operands.
func (job *computing) evaluate(evaluator *expr.Evaluator, values []amount.Amount, row int) (v amount.Amount, err error) {
	for i := range job.operands {
		if values[i], err = job.operands[i].at(&job.frame, row); err != nil {
			return v, err
		}
	}
	if v, err = evaluator.Evaluate(values); err != nil {
		return v, job.rowError(row, err)
	}
	return v, nil
}
