package table

import (
	"cmp"
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/texsnip/snip/internal/amount"
	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/internal/query"
)

// A description is the table that the option describe makes of the raw rows:
// lines that each say something of a variable, for each sample.
type description struct {
	raw       shaped
	mode      string
	labels    labels
	rawLabels query.RawLabels
	grouped   *bool // the digits
	samples   []sample
	lines     []descriptionLine

	hasAmounts, hasLevels, hasMissing bool
}

// sample is the rows that have one value of the pivot.
type sample struct {
	labels []string
	isRaw  []bool // of each label
	rows   []int
}

type descriptionLine struct {
	block    int // the row of the data that has its values of by
	label    string
	variable *frame.Column // nil for the count of missing cells
	level    int           // if it is indented, a row of the variable with the value that it counts
	indented bool
	texts    []string // of its pattern
	cells    [][]part // by column, the fields of the pattern
}

// part is a figure that has been rounded. With no number it is its text.
type part struct {
	number *number.Number
	text   string
}

// described are the statistics of each mode, and the patterns that join them.
var described = map[string]struct {
	statistics, texts []string
	note              string
}{
	"mean":   {[]string{"mean", "stddev"}, []string{"", " (", ")"}, "mean (SD)"},
	"median": {[]string{"median", "q1", "q3"}, []string{"", " [", ", ", "]"}, "median [Q1, Q3]"},
	"full":   {[]string{"count", "mean", "stddev", "min", "median", "max"}, []string{"", ""}, ""},
}

// describe returns a table with a row for each variable of t, whose rows and
// formats have been settled.
func describe(t shaped, o Options) (shaped, error) {
	t.data = query.WithoutTotals(t.data, "describe")
	data := t.data
	pivot, pivotErr := data.Named("pivot", o.Query.Pivot...)
	by, byErr := data.Named("by", o.Query.By...)
	if err := cmp.Or(pivotErr, byErr); err != nil {
		return t, err
	}
	if t.groups != nil {
		by = slices.Insert(slices.DeleteFunc(by, func(col int) bool { return col == t.group }), 0, t.group)
	}
	isKey := func(col int) bool { return slices.Contains(pivot, col) || slices.Contains(by, col) }
	variables := slices.DeleteFunc(slices.Clone(t.shown), isKey)
	if len(o.Query.Columns) == 0 {
		variables = query.Variables(data, variables)
	}
	if len(variables) == 0 || len(data.Rows) == 0 {
		return t, errors.New("describe: there is no column, or no row, to describe")
	}
	d := &description{raw: t, mode: o.Show.Describe, labels: o.Query.Labels, rawLabels: o.Query.RawLabels}
	if grouped, ok := o.Numbers.GroupDigits[""]; ok {
		d.grouped = &grouped
	}
	d.findSamples(pivot, o.Query.Margin)
	for _, block := range query.Partition(data, by) {
		data.Rows = block.Rows
		for _, col := range variables {
			if err := d.addVariable(data, col); err != nil {
				return t, err
			}
		}
	}
	return d.table(by), nil
}

func (d *description) findSamples(pivot []int, margin string) {
	data := d.raw.data
	for _, group := range query.Partition(data, pivot) {
		s := sample{rows: group.Rows}
		for _, col := range pivot {
			c := data.Columns[col]
			value := c.Label(group.Rows[0])
			label := d.labels.ofValue(c, value)
			s.labels, s.isRaw = append(s.labels, label), append(s.isRaw, d.rawLabels.Replaces(value, label))
		}
		d.samples = append(d.samples, s)
	}
	// Those that share their first value stand together, under one heading.
	firsts := slices.Clone(d.samples)
	rank := func(s sample) int {
		return slices.IndexFunc(firsts, func(other sample) bool { return other.labels[0] == s.labels[0] })
	}
	if len(pivot) > 1 {
		slices.SortStableFunc(d.samples, func(a, b sample) int { return rank(a) - rank(b) })
	}
	if margin != "" && len(pivot) > 0 {
		d.samples = append(d.samples, sample{[]string{margin}, []bool{d.rawLabels.Has(margin)}, data.Rows})
	}
}

// within returns, for each sample, those of its rows that are among the given ones.
func (d *description) within(rows []int) [][]int {
	given := make([]bool, d.raw.data.Size)
	for _, row := range rows {
		given[row] = true
	}
	lists := make([][]int, len(d.samples))
	for i, s := range d.samples {
		lists[i] = slices.DeleteFunc(slices.Clone(s.rows), func(row int) bool { return !given[row] })
	}
	return lists
}

func (d *description) addVariable(block frame.Frame, col int) error {
	c := block.Columns[col]
	title := descriptionLine{block: block.Rows[0], label: c.Heading.Text, variable: c}
	missing := query.Gaps(block, col)
	if query.IsCategory(d.raw.data, col) && (d.mode != "full" || c.Role != frame.Amounts) {
		d.lines = append(d.lines, title)
		d.addLevels(block, col, missing)
	} else if err := d.addAmounts(block, col, title); err != nil {
		return err
	}
	if len(missing) == 0 || d.mode == "full" && c.Role == frame.Amounts { // where N says it
		return nil
	}
	d.hasMissing = true
	line := descriptionLine{block: title.block, label: d.labels.of(frame.MissingLabel), indented: true, texts: []string{"", ""}}
	for _, rows := range d.within(missing) {
		line.cells = append(line.cells, d.underFirst([]part{countPart(len(rows))})...)
	}
	d.lines = append(d.lines, line)
	return nil
}

func countPart(n int) part { return part{number: &number.Number{Value: number.FromInt(int64(n))}} }

// underFirst returns the cells of a sample, of which only the first has something to say.
func (d *description) underFirst(cell []part) [][]part {
	cells := make([][]part, d.width())
	cells[0] = cell
	return cells
}

// width is how many columns a sample has.
func (d *description) width() int {
	if d.mode == "full" {
		return len(described["full"].statistics)
	}
	return 1
}

func (d *description) addLevels(block frame.Frame, col int, missing []int) {
	d.hasLevels = true
	all, absent := d.within(block.Rows), d.within(missing)
	levels := query.Levels(block, col)
	percent := amount.Rounding{Notation: "percent"}
	if p := d.raw.printing[col]; p.named {
		percent.Places, percent.Figures = p.Places, p.Figures
	}
	for _, level := range levels {
		c := block.Columns[col]
		line := descriptionLine{
			block: block.Rows[0], label: d.labels.ofValue(c, level.Key), variable: c, level: level.Rows[0],
			indented: true, texts: []string{"", " (", ")"},
		}
		for i, rows := range d.within(level.Rows) {
			cell := []part{countPart(len(rows)), {}}
			if total := len(all[i]) - len(absent[i]); total > 0 {
				share, _ := cell[0].number.Value.Quo(number.FromInt(int64(total)))
				cell[1].number = new(percent.Apply(number.Number{Value: share}))
			}
			line.cells = append(line.cells, d.underFirst(cell)...)
		}
		d.lines = append(d.lines, line)
	}
}

func (d *description) addAmounts(block frame.Frame, col int, line descriptionLine) error {
	d.hasAmounts = true
	block, err := query.InOneUnit(block, col)
	if err != nil {
		return err
	}
	form := described[d.mode]
	results, err := query.Describe(block, "describe", col, form.statistics, d.within(block.Rows))
	if err != nil {
		return err
	}
	line.variable, line.texts = block.Columns[col], form.texts
	p := d.raw.printing[col]
	isAsked := p.IsSet()
	if !isAsked {
		p.Places = new(describedPlaces(block, col))
	}
	for i := range d.samples {
		var parts []part
		for _, name := range form.statistics {
			c := results[name]
			figure := part{text: c.Text(i)}
			if n, ok := c.Number(i); ok && (c.Counts || !isAsked && (n.Shown().Value.Sci || isTypedWhole(name, n))) {
				figure.number = new(n.Shown())
			} else if ok {
				figure.number = new(p.Round(n))
			}
			parts = append(parts, figure)
		}
		if d.mode == "full" {
			line.cells = slices.AppendSeq(line.cells, slices.Chunk(parts, 1))
		} else {
			line.cells = append(line.cells, parts)
		}
	}
	d.lines = append(d.lines, line)
	return nil
}

func isTypedWhole(statistic string, n number.Number) bool {
	return (statistic == "min" || statistic == "max") && n.Value.Exp() == 0
}

// describedPlaces gives the figures of a variable one place more than its cells
// have, but no more than makes four figures of the largest, and no fewer than makes three.
func describedPlaces(data frame.Frame, col int) int {
	places := 0
	var largest number.Decimal
	for _, row := range frame.Sample(data.Rows) {
		if n, ok := data.Columns[col].Shown(row); ok && !n.IsInfinite() {
			places = max(places, -n.Value.Exp())
			if n.Value.Abs().Cmp(largest) > 0 {
				largest = n.Value.Abs()
			}
		}
	}
	digits := largest.Magnitude() + 1
	return max(min(places+1, 4-digits), min(3-digits, places+2), 1)
}

// table lays the lines out. A figure is a column of its own, so that it is
// printed as any other is.
func (d *description) table(by []int) shaped {
	const mostFields = 3
	raw := d.raw.data
	t := shaped{joined: map[int]joined{}, lines: d.lines, groupStyle: d.raw.groupStyle, rawSources: d.raw.rawSources}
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
	variables := frame.TextColumn(d.labels.of("Variable"), names)
	variables.Heading.Label = d.labels["Variable"]
	columns = append(columns, variables)
	t.shown = frame.UpTo(len(columns))

	spans := spanTitles{}
	t.rawSpans = map[*string]bool{}
	for i := range len(d.samples) * d.width() {
		value := len(columns)
		for field := range mostFields {
			columns = append(columns, d.fieldColumn(i, field))
		}
		d.name(columns[value], i, spans, t.rawSpans)
		t.shown, t.joined[value] = append(t.shown, value), joined{{columns: []int{value, value + 1, value + 2}}}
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
		missing := cmp.Or(d.raw.printing[col].missing, new(d.labels.of(frame.MissingLabel)))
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
	s := d.samples[i/d.width()]
	path := slices.Clone(s.labels)
	raw := make([]string, len(path)+1) // the LaTeX that each title starts with
	for k, label := range s.labels {
		raw[k] = when(s.isRaw[k], label)
	}
	size := "N = " + strconv.Itoa(len(s.rows))
	switch {
	case len(path) > 0:
		path[len(path)-1] += "\n(" + size + ")"
	case d.mode != "full":
		path = []string{size}
	}
	c.Name = strings.Join(s.labels, ".")
	if d.mode == "full" {
		statistic := described["full"].statistics[i%d.width()]
		title := amount.FindStatistic(statistic).Title
		if statistic == "count" {
			title = "N"
		}
		raw[len(path)] = d.labels[title]
		path, c.Name = append(path, d.labels.of(title)), strings.TrimPrefix(c.Name+"."+title, ".")
	}
	heading := path[len(path)-1]
	c.Heading, c.Spans = frame.Heading{Text: heading, Title: heading, Label: raw[len(path)-1]}, spans.over(path)
	for k, span := range c.Spans { // from the lowest up
		rawSpans[span] = raw[len(c.Spans)-1-k] != ""
	}
}

func (d *description) notes() []string {
	var kinds, notes []string
	if note := described[d.mode].note; d.hasAmounts && note != "" {
		kinds = append(kinds, note)
	}
	if d.hasLevels {
		kinds = append(kinds, "n (%)")
	}
	if len(kinds) > 0 {
		notes = append(notes, "Values are "+strings.Join(kinds, " or ")+".")
	}
	if d.hasMissing {
		notes = append(notes, "Per cents and statistics leave out missing values.")
	}
	return notes
}
