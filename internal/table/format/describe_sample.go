package format

import (
	"slices"

	"github.com/texsnip/snip/internal/query"
)

// sample is the rows that have one value of the pivot.
type sample struct {
	values []string // as the data has them
	labels []string
	isRaw  []bool // of each label
	rows   []int
}

// samples are in the order of their columns.
type samples struct {
	list      []sample
	of        []int // by row of the data, its place in the list
	hasMargin bool  // the last has all the rows
}

func (d *description) findSamples(pivot []int, margin string) samples {
	data := d.raw.data
	var list []sample
	for _, group := range query.Partition(data, pivot) {
		s := sample{rows: group.Rows}
		for _, col := range pivot {
			c := data.Columns[col]
			value := c.Label(group.Rows[0])
			label := d.labels.ofValue(c, value)
			s.values = append(s.values, value)
			s.labels = append(s.labels, label)
			s.isRaw = append(s.isRaw, d.rawLabels.Replaces(value, label))
		}
		list = append(list, s)
	}
	if len(pivot) > 1 {
		gatherByFirstLabel(list)
	}
	all := samples{list: list, of: make([]int, data.Size), hasMargin: margin != "" && len(pivot) > 0}
	for i, s := range list {
		for _, row := range s.rows {
			all.of[row] = i
		}
	}
	if all.hasMargin {
		title := []string{margin}
		all.list = append(all.list, sample{values: title, labels: title, isRaw: []bool{d.rawLabels.Has(margin)}, rows: data.Rows})
	}
	return all
}

// gatherByFirstLabel puts samples side by side that are to stand under one heading.
func gatherByFirstLabel(list []sample) {
	first := map[string]int{}
	for i, s := range slices.Backward(list) {
		first[s.labels[0]] = i
	}
	slices.SortStableFunc(list, func(a, b sample) int { return first[a.labels[0]] - first[b.labels[0]] })
}

// split returns, for each sample, those of the given rows that are in it.
func (s samples) split(rows []int) [][]int {
	lists := make([][]int, len(s.list))
	for _, row := range rows {
		lists[s.of[row]] = append(lists[s.of[row]], row)
	}
	if s.hasMargin {
		lists[len(lists)-1] = rows
	}
	return lists
}
