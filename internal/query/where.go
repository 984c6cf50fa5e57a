package query

import (
	"slices"

	"github.com/texsnip/snip/internal/frame"
)

// whereSteps keep the rows that meet conditions, such as "score>90".
func whereSteps(o Options, f frame.Frame) (steps []step, _ error) {
	for _, text := range splitAll(f, o.Where) {
		alternatives := parseAlternatives(f, text)
		run := keepingSequels(func(f frame.Frame) (frame.Frame, error) { return filter(f, text, alternatives) })
		ready := func(q *Query, f frame.Frame) bool { return onceFinal(alternatives.subjects(f)...)(q, f) }
		steps = append(steps, step{run: run, ready: ready, reads: alternatives.subjects(f)})
	}
	return steps, nil
}

func filter(f frame.Frame, text string, a alternatives) (frame.Frame, error) {
	rows, _, err := a.meeting(f, "where", func(name string) (int, error) { return f.Column("where", name) })
	if err != nil {
		return f, err
	}
	if len(rows) == 0 && len(f.Rows) > 0 {
		f.Warnf("where: no row meets %q", text)
	}
	if len(rows) == len(f.Rows) && hasOperatorInValue(f, text) {
		f.Warnf("where: %q is read as one comparison, and leaves out no row; join several with and", text)
	}
	f.Explainf("rows left out", "where", "%d of %d, which do not meet %q", len(f.Rows)-len(rows), len(f.Rows), text)
	f.Rows = rows
	return f, nil
}

// Comparison is a condition that is just one, such as p<0.05.
type Comparison struct {
	Column            int
	Operator, Operand string
}

// Meeting returns the rows that meet a condition, and the comparison if it is just one. It
// is for the sake of the column col: after a pivot, it tests the column that is beside that.
func Meeting(f frame.Frame, option string, col int, text string) ([]int, Comparison, error) {
	return parseAlternatives(f, text).meeting(f, option, func(name string) (int, error) { return f.Beside(col, option, name) })
}

// Subjects returns the columns that a condition tests.
func Subjects(f frame.Frame, text string) []int {
	return f.Existing(parseAlternatives(f, text).subjects(f)...)
}

// alternatives are the comparisons of a condition. A row has to meet all those of one list.
type alternatives [][]string

func parseAlternatives(f frame.Frame, text string) (a alternatives) {
	for _, alternative := range split(f, text, "or") {
		a = append(a, split(f, alternative, "and"))
	}
	return a
}

func (a alternatives) subjects(f frame.Frame) (names []string) {
	for _, text := range slices.Concat(a...) {
		names = append(names, subjectOf(f, text))
	}
	return names
}

func (a alternatives) meeting(f frame.Frame, option string, find func(name string) (int, error)) ([]int, Comparison, error) {
	met := make([]bool, f.Size)
	var last condition
	for _, all := range a {
		left := f
		for _, text := range all {
			subject, c, ok := splitCondition(f, text)
			if !ok {
				return nil, Comparison{}, notACondition(option, text)
			}
			var err error
			if c.col, err = find(subject); err != nil {
				return nil, Comparison{}, err
			}
			if left.Rows, err = meeting(left, c); err != nil {
				return nil, Comparison{}, err
			}
			last = c
		}
		for _, row := range left.Rows {
			met[row] = true
		}
	}
	rows := f.Keep(func(row int) bool { return met[row] })
	if len(a) > 1 || len(a[0]) > 1 {
		return rows, Comparison{}, nil
	}
	return rows, Comparison{last.col, last.operator, last.operand}, nil
}
