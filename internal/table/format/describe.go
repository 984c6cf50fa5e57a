package format

import (
	"cmp"
	"errors"
	"slices"

	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/query"
	"github.com/texsnip/snip/internal/table/grid"
	"github.com/texsnip/snip/internal/words"
)

// A description is the table that the option describe makes of the raw rows:
// lines that each say something of a variable, for each sample.
//
//	describe_form.go    reads the option, and gives each variable its form
//	describe_sample.go  parts the rows by the pivot
//	describe_lines.go   makes the lines of a variable, from the statistics of package query
//	describe_table.go   lays the lines out under their headings
//	describe_notes.go   says what the cells hold
//	describe_names.go   lets span and mark name variables, which are rows here
type description struct {
	raw       Shaped
	labels    labels
	language  words.Language
	comma     string // between the ends of an interval
	rawLabels query.RawLabels
	grouped   *bool // the digits

	variables []variable
	samples   samples
	headings  []string // the statistics that have a column in each sample, and joinedCells
	lines     []descriptionLine

	hasMissing bool
}

// joinedCells stands for the column that holds cells such as mean (SD).
const joinedCells = ""

// describe returns a table with a row for each variable of t, whose rows and
// formats have been settled.
func describe(t Shaped, o grid.Options) (Shaped, error) {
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
	variables, err := findVariables(t, o, slices.Concat(pivot, by))
	if err != nil {
		return t, err
	}
	if len(variables) == 0 || len(data.Rows) == 0 {
		return t, errors.New("describe: there is no column, or no row, to describe")
	}
	d := &description{raw: t, labels: o.Query.Labels, language: o.Language, comma: o.Comma, rawLabels: o.Query.RawLabels, variables: variables, headings: headingsFor(variables)}
	if grouped, ok := o.Numbers.GroupDigits[""]; ok {
		d.grouped = &grouped
	}
	d.samples = d.findSamples(pivot, o.Query.Margin)

	overColumns, overVariables, err := d.partSpans(d.table(by))
	if err != nil {
		return t, err
	}
	for _, block := range query.Partition(data, by) {
		data.Rows = block.Rows
		if err := d.addBlock(data, overVariables); err != nil {
			return t, err
		}
	}
	t = d.table(by)
	t.spans = overColumns
	return t, nil
}

// headingsFor returns the columns that each sample needs. Levels need none of their own if there is an N.
func headingsFor(variables []variable) []string {
	var headings []string
	for _, v := range variables {
		if !v.form.isList() {
			continue
		}
		for _, statistic := range v.form.statistics {
			headings = appendNew(headings, statistic)
		}
	}
	hasCount := slices.Contains(headings, "count")
	needsOwn := func(v variable) bool {
		if v.counted {
			return !hasCount
		}
		return !v.form.isList()
	}
	if slices.ContainsFunc(variables, needsOwn) {
		return slices.Insert(headings, 0, joinedCells)
	}
	return headings
}

// addBlock adds the lines of all variables for some rows, under the titles that span them.
func (d *description) addBlock(block frame.Frame, spans []askedSpan) error {
	for i, v := range d.variables {
		depth := 0
		for _, span := range slices.Backward(spans) { // the widest first
			if span.places[0] == i {
				d.lines = append(d.lines, descriptionLine{block: block.Rows[0], label: span.title, depth: depth, of: noVariable})
			}
			if slices.Contains(span.places, i) {
				depth++
			}
		}
		title := descriptionLine{block: block.Rows[0], label: block.Columns[v.col].Heading.Text, depth: depth, of: v.col, heading: block.Columns[v.col]}
		if err := d.addVariable(block, v, title); err != nil {
			return err
		}
	}
	return nil
}
