package query

import (
	"strings"

	"github.com/texsnip/snip/internal/frame"
)

// Sequels finds the rows that go on with the one above, as a standard error does
// below its estimate: they have no name, and nothing but brackets. It returns f
// without them, and them by the row that they belong to.
func Sequels(f frame.Frame) (frame.Frame, map[int][]int) {
	label := f.LabelColumn()
	if len(f.Columns) == 0 || f.Columns[label].Role != frame.Words {
		return f, nil
	}
	var sequels map[int][]int
	var rows []int
	owner := -1
	for i, row := range f.Rows {
		if owner < 0 || !isSequel(f, row, label) {
			owner = row
			if sequels != nil {
				rows = append(rows, row)
			}
			continue
		}
		if sequels == nil {
			sequels, rows = map[int][]int{}, append(rows, f.Rows[:i]...)
		}
		sequels[owner] = append(sequels[owner], row)
	}
	if sequels != nil {
		f.Rows = rows
	}
	return f, sequels
}

func isSequel(f frame.Frame, row, label int) bool {
	if f.Columns[label].Text(row) != "" {
		return false
	}
	found := false
	for _, c := range f.Columns {
		text := strings.TrimRight(c.Text(row), "*")
		inBrackets := strings.HasPrefix(text, "(") && strings.HasSuffix(text, ")") || strings.HasPrefix(text, "[") && strings.HasSuffix(text, "]")
		if text != "" && !inBrackets && !c.Unlisted {
			return false
		}
		found = found || inBrackets && strings.ContainsAny(text, "0123456789")
	}
	return found
}

// WithSequels returns rows with the sequels of each after it.
func WithSequels(rows []int, sequels map[int][]int) []int {
	if sequels == nil {
		return rows
	}
	var all []int
	for _, row := range rows {
		all = append(append(all, row), sequels[row]...)
	}
	return all
}

// keepingSequels makes a step that picks or orders rows take each with its [Sequels].
// Raw rows that are still to be shaped have none.
func keepingSequels(pick func(frame.Frame) (frame.Frame, error)) func(*Query, frame.Frame) (frame.Frame, error) {
	return func(q *Query, f frame.Frame) (frame.Frame, error) {
		if q.hints.RowsStandAlone || q.isShaping() {
			return pick(f)
		}
		f, sequels := Sequels(f)
		f, err := pick(f)
		f.Rows = WithSequels(f.Rows, sequels)
		return f, err
	}
}
