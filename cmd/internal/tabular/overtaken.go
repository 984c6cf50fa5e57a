package tabular

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/texsnip/snip/internal/lazy"
)

var boldCommands = []string{`\textbf`, `\bfseries`, `\mathbf`}

// A contest is the cells, each as its row and column, of which bold may mark the best.
type contest [][2]string

// contests parts the cells by what a function makes of their row and column.
func (s sheet) contests(of func(row, column string) string) (all []contest) {
	places := map[string]int{}
	for _, column := range s.columns {
		for _, row := range s.rows {
			name := of(row, column)
			if _, isKnown := places[name]; !isKnown {
				places[name], all = len(all), append(all, nil)
			}
			all[places[name]] = append(all[places[name]], [2]string{row, column})
		}
	}
	return all
}

func (s sheet) bold(c contest) contest {
	return slices.DeleteFunc(slices.Clone(c), func(cell [2]string) bool {
		return !slices.ContainsFunc(boldCommands, func(command string) bool { return strings.Contains(s.cells[cell], command) })
	})
}

func (s sheet) numbers(c contest) (all []float64) {
	for _, cell := range c {
		if n, ok := firstNumber(Text(s.cells[cell])); ok {
			all = append(all, n)
		}
	}
	return all
}

// winner says whether the bold cells of a contest hold its largest number, or its least. It is "" for neither.
func (s sheet) winner(c contest) string {
	all, bold := s.numbers(c), s.numbers(s.bold(c))
	switch {
	case len(bold) == 0 || len(bold) == len(all):
		return ""
	case slices.Min(bold) == slices.Max(all):
		return "largest"
	case slices.Max(bold) == slices.Min(all):
		return "least"
	}
	return ""
}

// overtaken names the cells that were the best of something, are no longer, and are still bold.
func overtaken(a, b sheet) (all []string) {
	told := map[[2]string]bool{}
	for _, scope := range []struct {
		name string
		of   func(row, column string) string
		// A bold cell may be the best of its row by chance. It counts only if that explains all the bold.
		needsAll bool
	}{
		{"", func(_, column string) string { return column }, false},
		{" of its group", func(row, column string) string { return column + "\n" + a.groups[row] }, true},
		{" of its row", func(row, _ string) string { return row }, true},
		{" of the table", func(_, _ string) string { return "" }, true},
	} {
		contests := slices.DeleteFunc(a.contests(scope.of), func(c contest) bool { return len(a.bold(c)) == 0 })
		if scope.needsAll && slices.ContainsFunc(contests, func(c contest) bool { return a.winner(c) == "" }) {
			continue
		}
		for _, c := range contests {
			was, bold := a.winner(c), b.bold(c)
			hasRivals := len(b.numbers(c)) > len(bold)
			if was != "" && was != b.winner(c) && hasRivals && slices.Equal(bold, a.bold(c)) && !told[bold[0]] {
				told[bold[0]] = true
				all = append(all, fmt.Sprintf("bold in %s stays on %s, which is no longer the %s%s", bold[0][1], bold[0][0], was, scope.name))
			}
		}
	}
	return all
}

var leadingNumber = lazy.Regexp(`^-?\d*\.?\d+`)

func firstNumber(text string) (float64, bool) {
	if !strings.Contains(text, ".") && strings.Count(text, ",") == 1 { // which keeps the order, also if it parts groups in all cells
		text = strings.Replace(text, ",", ".", 1)
	}
	text = strings.NewReplacer(",", "", "−", "-").Replace(text)
	n, err := strconv.ParseFloat(leadingNumber().FindString(text), 64)
	return n, err == nil
}
