package format

import (
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/amount"
	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/internal/query"
)

// descriptionLine is a row of a description.
type descriptionLine struct {
	block int // the row of the data that has its values of by
	of    int // the column of the data that it describes, or noVariable
	depth int // of its indent

	// It is named by a heading, a level, both, or else by its label alone.
	label   string
	heading *frame.Column
	level   *levelName

	texts []string // of its pattern
	cells [][]part // by column, the fields of the pattern
}

// noVariable is what the title of a span describes.
const noVariable = -1

// levelName is one value of a variable.
type levelName struct {
	column *frame.Column
	row    int // one that has the value, or -1
	label  string
}

// part is a figure that has been rounded. With no number it is its text.
type part struct {
	number *number.Number
	text   string
}

func countPart(n int) part { return part{number: &number.Number{Value: number.FromInt(int64(n))}} }

// below returns an empty line under another.
func (l descriptionLine) below(label string) descriptionLine {
	return descriptionLine{block: l.block, of: l.of, depth: l.depth + 1, label: label}
}

// put sets the cell of a line for one sample, under one of the headings.
func (d *description) put(line *descriptionLine, sample int, heading string, cell ...part) {
	if line.cells == nil {
		line.cells = make([][]part, len(d.samples.list)*len(d.headings))
	}
	line.cells[sample*len(d.headings)+slices.Index(d.headings, heading)] = cell
}

// countHeading is where levels and missing cells are counted: among the joined cells, or else under N.
func (d *description) countHeading() string {
	if d.headings[0] == joinedCells {
		return joinedCells
	}
	return "count"
}

func (d *description) addVariable(block frame.Frame, v variable, title descriptionLine) error {
	missing := query.Gaps(block, v.col)
	if v.counted {
		d.addLevels(block, v, title, missing)
	} else if err := d.addAmounts(block, v, title); err != nil {
		return err
	}
	isListed := v.form.isList() && !v.counted
	hasCount := slices.Contains(v.form.statistics, "count")
	countSaysIt := hasCount && block.Columns[v.col].Role == frame.Amounts
	if len(missing) == 0 || (isListed && countSaysIt) {
		return nil
	}
	d.hasMissing = true
	if isListed && !hasCount { // under Mean, a count would be misread
		return nil
	}
	line := title.below(d.labels.word(d.language, frame.MissingLabel))
	line.texts = []string{"", ""}
	for i, rows := range d.samples.split(missing) {
		d.put(&line, i, d.countHeading(), countPart(len(rows)))
	}
	d.lines = append(d.lines, line)
	return nil
}

// addLevels adds a line for each level under the title, or one line for the level that the form names.
func (d *description) addLevels(block frame.Frame, v variable, title descriptionLine, missing []int) {
	c := block.Columns[v.col]
	all, absent := d.samples.split(block.Rows), d.samples.split(missing)
	percent := amount.Rounding{Notation: "percent"}
	if p := d.raw.printing[v.col]; p.named {
		percent.Places, percent.Figures = p.Places, p.Figures
	}
	add := func(line descriptionLine, counted []int) {
		line.texts = []string{"", " (", ")"}
		for i, rows := range d.samples.split(counted) {
			count, share := countPart(len(rows)), part{}
			if total := len(all[i]) - len(absent[i]); total > 0 {
				exact, _ := count.number.Value.Quo(number.FromInt(int64(total)))
				share.number = new(percent.Apply(number.Number{Value: exact}))
			}
			d.put(&line, i, d.countHeading(), count, share)
		}
		d.lines = append(d.lines, line)
	}
	if v.form.level != "" {
		add(d.withLevel(title, v), rowsLike(block, v.col, v.level))
		return
	}
	d.lines = append(d.lines, title)
	for _, level := range query.Levels(block, v.col) {
		line := title.below(d.labels.ofValue(c, level.Key))
		line.level = &levelName{c, level.Rows[0], line.label}
		add(line, level.Rows)
	}
}

// rowsLike returns the rows that have the value of a given one, and none for -1.
func rowsLike(data frame.Frame, col, given int) []int {
	if given < 0 {
		return nil
	}
	c := data.Columns[col]
	value := c.Meaning(given)
	return data.Keep(func(row int) bool { return c.Meaning(row) == value })
}

// withLevel names the level that a line counts, as in "Sex: Male". A yes needs no naming.
func (d *description) withLevel(title descriptionLine, v variable) descriptionLine {
	c, value := title.heading, v.form.level
	if v.level >= 0 {
		value = c.Label(v.level)
	}
	label := d.labels.ofValue(c, value)
	if !slices.Contains([]string{"yes", "y", "true", "1"}, strings.ToLower(label)) {
		title.label += ": " + label
		title.level = &levelName{c, v.level, label}
	}
	return title
}

func (d *description) addAmounts(block frame.Frame, v variable, line descriptionLine) error {
	block, err := query.InOneUnit(block, v.col)
	if err != nil {
		return err
	}
	results, err := query.Describe(block, "describe", v.col, v.form.statistics, d.samples.split(block.Rows))
	if err != nil {
		return err
	}
	line.heading, line.texts = block.Columns[v.col], slices.Clone(v.form.texts)
	for i, text := range line.texts {
		line.texts[i] = d.parted(text)
	}
	if v.form.isList() {
		line.texts = []string{"", ""}
	}
	p := d.raw.printing[v.col]
	isAsked := p.IsSet()
	if !isAsked {
		p.Places = new(describedPlaces(block, v.col))
	}
	figure := func(statistic string, sample int) part {
		c := results[statistic]
		n, isNumber := c.Number(sample)
		switch {
		case !isNumber:
			return part{text: c.Text(sample)}
		case c.Counts, !isAsked && keepsItsDigits(statistic, n):
			return part{number: new(n.Shown()), text: c.Text(sample)}
		}
		return part{number: new(p.Round(n)), text: c.Text(sample)}
	}
	for i := range d.samples.list {
		var parts []part
		for _, statistic := range v.form.statistics {
			parts = append(parts, figure(statistic, i))
		}
		if !v.form.isList() {
			d.put(&line, i, joinedCells, parts...)
			continue
		}
		for k, statistic := range v.form.statistics {
			d.put(&line, i, statistic, parts[k])
		}
	}
	d.lines = append(d.lines, line)
	return nil
}

// keepsItsDigits reports a power of ten, or a whole number that no division has made.
func keepsItsDigits(statistic string, n number.Number) bool {
	isExact := slices.Contains([]string{"min", "max", "first", "last", "sum"}, statistic)
	return n.Shown().Value.Sci || (isExact && n.Value.Exp() == 0)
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
