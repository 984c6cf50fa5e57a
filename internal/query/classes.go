package query

import (
	"slices"

	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/parallel"
)

// classes sorts the rows of a frame by their values in some columns. They are
// numbered in order of first appearance.
type classes struct {
	of    []int32 // the class of each row, by its place in Frame.Rows
	first []int   // the place of the first row of each class
}

func (c classes) len() int { return len(c.first) }

// placesIn looks at as many places as room has, from start on, and returns those in a run of
// classes. It compiles without a branch, which for rows in no order would go wrong half the time.
func (c classes) placesIn(from, to, start int, room []int) []int {
	found := 0
	for place := start; place < min(start+len(room), len(c.of)); place++ {
		room[found] = place
		if uint(int(c.of[place])-from) < uint(to-from) {
			found++
		}
	}
	return room[:found]
}

// classify returns the classes of each of some columns.
func classify(f frame.Frame, columns []int) []classes {
	all := slices.Collect(parallel.Map(len(columns), func(i int) classes { return classifyTexts(f, f.Columns[columns[i]].Text) }))
	for i, col := range columns {
		all[i] = joinEquals(f, f.Columns[col], all[i])
	}
	return all
}

func classifyTexts(f frame.Frame, textOf func(row int) string) classes {
	found := classes{of: make([]int32, len(f.Rows))}
	known := map[string]int32{}
	// Most keys have few values, which differ in their length or their ends. Those need no hashing.
	var recent [256]struct {
		text  string
		class int32
	}
	for place, row := range f.Rows {
		text := textOf(row)
		slot := &recent[fingerprint(text)]
		if text == "" || text != slot.text {
			class, seen := known[text]
			if !seen {
				class = int32(found.len())
				known[text] = class
				found.first = append(found.first, place)
			}
			slot.text, slot.class = text, class
		}
		found.of[place] = slot.class
	}
	return found
}

func fingerprint(text string) byte {
	n := len(text)
	if n == 0 {
		return 0
	}
	return byte(n)*37 + text[0]*101 + text[max(n-2, 0)]*10 + text[n-1]
}

// joinEquals makes one class of the spellings of one value: of NA and an empty
// cell, or of 0.001 and 1e-3.
func joinEquals(f frame.Frame, c *frame.Column, texts classes) classes {
	joined := classes{of: texts.of}
	known := map[string]int32{}
	into := make([]int32, texts.len())
	told := false
	for i, place := range texts.first {
		row := f.Rows[place]
		meaning := c.Meaning(row)
		class, seen := known[meaning]
		if !seen {
			class = int32(joined.len())
			known[meaning] = class
			joined.first = append(joined.first, place)
		} else if first := c.Text(f.Rows[joined.first[class]]); meaning != "" && !told && frame.Normal(first) != frame.Normal(c.Text(row)) {
			f.Warnf("%s: %s and %s in column %q count as one value; --text keeps them apart", f.Where(row), first, c.Text(row), c.Name)
			told = true
		}
		into[i] = class
	}
	if joined.len() < texts.len() {
		for place, class := range joined.of {
			joined.of[place] = into[class]
		}
	}
	return joined
}

// combine returns a class for each combination of classes, for so many rows.
func combine(rows int, parts ...classes) classes {
	if len(parts) == 0 {
		return classes{of: make([]int32, rows), first: frame.UpTo(min(rows, 1))}
	}
	all := parts[0]
	for _, part := range parts[1:] {
		all = cross(all, part)
	}
	return all
}

func cross(a, b classes) classes {
	// A slice is several times as fast as a map, while it is small enough for the cache.
	const mostInSlice = 1 << 18
	var dense []int32
	sparse := map[int64]int32{}
	if pairs := int64(a.len()) * int64(b.len()); pairs <= mostInSlice {
		dense = make([]int32, pairs)
	}
	found := classes{of: make([]int32, len(a.of))}
	for place := range found.of {
		pair := int64(a.of[place])*int64(b.len()) + int64(b.of[place])
		var class int32 // from 1, as 0 is for a pair that has not been seen
		if dense != nil {
			class = dense[pair]
		} else {
			class = sparse[pair]
		}
		if class == 0 {
			found.first = append(found.first, place)
			class = int32(found.len())
			if dense != nil {
				dense[pair] = class
			} else {
				sparse[pair] = class
			}
		}
		found.of[place] = class - 1
	}
	return found
}

// missingLast returns the classes in order, but those last that lack a value in one of the columns.
func missingLast(f frame.Frame, c classes, columns []int) []int {
	var complete, lacking []int
	for class, place := range c.first {
		lacks := func(col int) bool { return f.Columns[col].IsMissing(f.Rows[place]) }
		if slices.ContainsFunc(columns, lacks) {
			lacking = append(lacking, class)
		} else {
			complete = append(complete, class)
		}
	}
	return append(complete, lacking...)
}

// rows returns those of each class.
func (c classes) rows(f frame.Frame) [][]int {
	sizes := make([]int, c.len())
	for _, class := range c.of {
		sizes[class]++
	}
	rows := make([][]int, c.len())
	for class, size := range sizes {
		rows[class] = make([]int, 0, size)
	}
	for place, class := range c.of {
		rows[class] = append(rows[class], f.Rows[place])
	}
	return rows
}

// Partition gathers the rows by their values in some columns, in order of first
// appearance, and those last that lack one. Each key is the label of the first column.
func Partition(f frame.Frame, columns []int) []Group {
	c := combine(len(f.Rows), classify(f, columns)...)
	rows := c.rows(f)
	var groups []Group
	for _, class := range missingLast(f, c, columns) {
		group := Group{Rows: rows[class]}
		if len(columns) > 0 {
			group.Key = f.Columns[columns[0]].Label(group.Rows[0])
		}
		groups = append(groups, group)
	}
	return inOrder(f, columns, groups)
}

// Group is the rows that have the same text in a column.
type Group struct {
	Key  string
	Rows []int
}

// Groups gathers the rows by their text in a column, in order of first appearance.
func Groups(f frame.Frame, col int) []Group {
	c := f.Columns[col]
	texts := classifyTexts(f, func(row int) string { return frame.Normal(c.Text(row)) })
	var groups []Group
	for _, rows := range texts.rows(f) {
		groups = append(groups, Group{Key: c.Text(rows[0]), Rows: rows})
	}
	return inOrder(f, []int{col}, groups)
}
