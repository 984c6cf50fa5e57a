package frame

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/frame/expr"
	"github.com/texsnip/snip/internal/parallel"
	"github.com/texsnip/snip/units"
)

// Computation makes a column from the other cells of each row.
type Computation struct {
	Name string // the heading as typed, such as "g (m/s^2)"

	expression *expr.Expression
}

// ParseComputation reads NAME=EXPRESSION.
func ParseComputation(text string) (Computation, error) {
	name, formula, ok := cutName(strings.TrimSpace(text))
	if !ok || name == "" {
		return Computation{}, fmt.Errorf("compute: %.80q: write NAME=EXPRESSION, such as total=price*count", text)
	}
	x, err := expr.Parse(strings.TrimSpace(formula))
	if err != nil {
		return Computation{}, fmt.Errorf("compute: %w", err)
	}
	return Computation{Name: name, expression: x}, nil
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

// Columns returns the names that the expression needs. It needs no column pi.
func (c Computation) Columns() []string {
	if c.expression == nil {
		return nil
	}
	var names []string
	for _, name := range c.expression.Names {
		if name.Constant == nil {
			names = append(names, name.Text)
		}
	}
	return names
}

// Computed returns f with the column that c makes: in place of the one that has
// its name, or else at the end. Rows that are not in play are missing in it.
func (f Frame) Computed(c Computation) (Frame, error) {
	if c.expression == nil {
		return f, fmt.Errorf("compute: %q has no expression", c.Name)
	}
	operands, err := f.operands(c.expression)
	if err != nil {
		return f, err
	}
	job := computing{frame: f, expression: c.expression, operands: operands}
	job.target, err = job.findTarget(f.parseHeading(c.Name))
	if err != nil {
		return f, err
	}
	cells, err := job.run()
	if err != nil {
		return f, err
	}

	column := newColumn(SourceColumn{Name: c.Name, Point: '.', Text: cells.text, Known: cells.known}, nil)
	numbers := numberReader()
	numbers.fits = true
	column.readers = func() []reader { return []reader{numbers} }
	column.Heading, column.Role = job.target.heading, Amounts
	return f.place(column), nil
}

// place returns f with a computed column.
func (f Frame) place(column *Column) Frame {
	f.Headed = f.Headed || !column.Unit().IsZero() // or the unit would be lost
	at := f.findExactly(column.Name)
	if at < 0 {
		f.Columns = append(slices.Clip(f.Columns), column)
		return f
	}
	return f.change(at, func(old *Column) {
		column.Spans = old.Spans
		// After t=2*t, options still know the column as "t (s)".
		if !column.Unit().IsZero() && column.Unit().String() == old.Unit().String() {
			column.Name = old.Name
		}
		*old = *column
	})
}

// findExactly is Find for a name that may be new. Letter case counts, a number
// is no position, and a name that could mean several columns means none.
func (f Frame) findExactly(name string) int {
	title := bareTitle(f.parseHeading(name))
	var alike []int
	for i, c := range f.Columns {
		switch {
		case c.Name == name, c.Heading.Text == name:
			return i
		case bareTitle(c.Heading) == title, withoutBrackets(c.Name) == name:
			alike = append(alike, i)
		}
	}
	if len(alike) != 1 {
		return -1
	}
	return alike[0]
}

// bareTitle returns a heading without its unit. The b of a/b is none, though it could be barns.
func bareTitle(h Heading) string {
	if h.Unit.IsZero() || h.closing == "" && h.doubt != sure {
		return h.Text
	}
	return h.Title
}

// computing is a computation that has found its columns in a frame.
type computing struct {
	frame      Frame
	expression *expr.Expression
	operands   []operand // one for each name in the expression
	target     target
}

// batch is what came of some rows.
type batch struct {
	rows    []int
	results []expr.Result
	guess   string
	err     error
}

func (job *computing) run() (*computedCells, error) {
	const batchSize = 2048
	f := job.frame
	batches := slices.Collect(slices.Chunk(InSourceOrder(f.Rows), batchSize))
	cells := newComputedCells(f.Size, job.inputs(), job.target.suffix)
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
			cells.set(row, b.results[i])
		}
	}
	cells.settlePlaces()
	return cells, nil
}

func (job *computing) runBatch(rows []int) batch {
	evaluator := job.expression.Evaluator(job.frame.options.Units)
	values := make([]expr.Value, len(job.operands))
	results := make([]expr.Result, len(rows))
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
func (job *computing) evaluate(evaluator *expr.Evaluator, values []expr.Value, row int) (expr.Value, error) {
	for i := range job.operands {
		o := &job.operands[i]
		if o.sameAs < i { // read once, its uncertainty is correlated with itself
			values[i] = values[o.sameAs]
			continue
		}
		var err error
		values[i], err = o.value(evaluator, job.frame.options.Units, row)
		if err != nil {
			return expr.Value{}, job.frame.CellError(o.col, row, err)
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
