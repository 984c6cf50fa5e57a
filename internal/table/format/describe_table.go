package format

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/texsnip/snip/internal/amount"
	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/internal/query"
	"github.com/texsnip/snip/internal/table/grid"
)

// table lays the lines out. A figure is a column of its own, so that it is
// printed as any other is.
func (d *description) table(by []int) Shaped {
	const mostFields = 3
	raw := d.raw.data
	t := Shaped{joined: map[int]joined{}, lines: d.lines, described: &d.raw.data, groupStyle: d.raw.groupStyle, rawSources: d.raw.rawSources}
	origins, names := make([]int, len(d.lines)), make([]string, len(d.lines))
	for row, line := range d.lines {
		origins[row], names[row] = line.block, line.label
	}
	var columns []*frame.Column
	for _, col := range by {
		key := raw.Columns[col].At(origins)
		key.Key = true
		if slices.Contains(d.raw.raw, col) {
			t.raw = append(t.raw, len(columns))
		}
		columns = append(columns, key)
	}
	t.labelColumn = len(columns)
	variables := frame.TextColumn(d.labels.word(d.language, "Variable"), names)
	variables.Heading.Label = d.labels["Variable"]
	columns = append(columns, variables)
	t.Shown = frame.UpTo(len(columns))

	spans := spanTitles{}
	t.rawSpans = map[*string]bool{}
	for i := range len(d.samples.list) * len(d.headings) {
		value := len(columns)
		for field := range mostFields {
			columns = append(columns, d.fieldColumn(i, field))
		}
		d.name(columns[value], i, spans, t.rawSpans)
		t.Shown, t.joined[value] = append(t.Shown, value), joined{{columns: []int{value, value + 1, value + 2}}}
	}
	t.data = raw.Derive(columns, origins)
	t.data.Notes, t.notes = raw.Notes, d.notes()
	t.printing = map[int]printing{}
	for col, c := range columns {
		p := asShown(c)
		p.grouped = d.grouped
		t.printing[col] = p
	}
	for i, col := range by {
		missing := cmp.Or(d.raw.printing[col].missing, new(d.labels.word(d.language, frame.MissingLabel)))
		p := asShown(columns[i])
		p.missing = missing
		t.printing[i] = d.labels.onCells(p, t.data.Rows)
	}
	if d.raw.groups != nil {
		t.groups = query.Groups(t.data, 0)
		t = t.hide(0)
	}
	return t
}

func (d *description) fieldColumn(i, field int) *frame.Column {
	numbers, texts := make([]*number.Number, len(d.lines)), make([]string, len(d.lines))
	for row, line := range d.lines {
		if i >= len(line.cells) || field >= len(line.cells[i]) {
			continue
		}
		figure := line.cells[i][field]
		numbers[row], texts[row] = figure.number, cmp.Or(figure.text, absent)
	}
	c := frame.TextColumn("", texts).With(frame.Numbers{ByRow: numbers})
	c.Hidden = field > 0
	return c
}

// name gives the column its heading: a sample with its size, or a statistic below that.
func (d *description) name(c *frame.Column, i int, spans spanTitles, rawSpans map[*string]bool) {
	s, statistic := d.samples.list[i/len(d.headings)], d.headings[i%len(d.headings)]
	hasStatistics := len(d.headings) > 1 || statistic != joinedCells
	path := slices.Clone(s.labels)
	raw := make([]string, len(path)+1) // the LaTeX that each title starts with
	for k, label := range s.labels {
		raw[k] = when(s.isRaw[k], label)
	}
	size := "N = " + strconv.Itoa(len(s.rows))
	switch {
	case len(path) > 0:
		path[len(path)-1] += "\n(" + size + ")"
	case !hasStatistics:
		path = []string{size}
	}
	// Other options know the column by the data's words as well as by the printed ones.
	value := strings.Join(s.values, ".")
	c.Name = strings.Join(s.labels, ".")
	c.Aliases = slices.Concat([]string{c.Name, value}, s.values, s.labels)
	if hasStatistics {
		title := titleOfStatistic(statistic)
		raw[len(path)] = d.labels[title]
		path, c.Name = append(path, d.labels.word(d.language, title)), strings.TrimPrefix(c.Name+"."+title, ".")
		c.Aliases = append(c.Aliases, value+"."+title, value+"."+statistic)
		if i < len(d.headings) { // of equal headings, the first is meant
			c.Aliases = append(c.Aliases, title, statistic, d.labels.word(d.language, title))
		}
	}
	heading := path[len(path)-1]
	c.Heading, c.Spans = frame.Heading{Text: heading, Title: heading, Label: raw[len(path)-1]}, spans.over(path)
	for k, span := range c.Spans { // from the lowest up
		rawSpans[span] = raw[len(c.Spans)-1-k] != ""
	}
}

func titleOfStatistic(name string) string {
	switch name {
	case joinedCells:
		return "Summary"
	case "count":
		return "N"
	}
	return amount.FindStatistic(name).Title
}

// nameLines typesets the names of a description's variables and levels.
func (f formatter) nameLines(c *grid.Column) error {
	for row, line := range f.table.lines {
		var names []string
		if line.heading != nil {
			tex, err := f.headingTeX(line.heading)
			if err != nil {
				return err
			}
			names = append(names, tex)
		}
		switch level := line.level; {
		case level != nil && level.row >= 0:
			names = append(names, f.nameTeX(level.column, level.row, level.label))
		case level != nil:
			names = append(names, f.ownTeX(level.label))
		case line.heading == nil && f.raw.Has(line.label):
			names = append(names, line.label)
		}
		if names != nil {
			c.Fix(row, strings.Join(names, ": "))
		}
	}
	return nil
}

func when(condition bool, text string) string {
	if condition {
		return text
	}
	return ""
}
