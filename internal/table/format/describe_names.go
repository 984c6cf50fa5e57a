package format

import (
	"fmt"
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/pair"
	"github.com/texsnip/snip/internal/query"
	"github.com/texsnip/snip/internal/table/grid"
)

// variablesIn returns the columns of the raw data that a list names. It returns
// nil if t is no description, or has columns of its own by these names.
func (t Shaped) variablesIn(list string) []int {
	if t.described == nil || len(t.data.Existing(list)) > 0 {
		return nil
	}
	return t.described.Existing(list)
}

// partSpans tells the spans over columns of the description, which empty has,
// from those over variables. These become titles among the rows.
func (d *description) partSpans(empty Shaped) (overColumns []string, overVariables []askedSpan, err error) {
	raw := d.raw
	raw.Shown, raw.spans = nil, nil
	for _, v := range d.variables {
		raw.Shown = append(raw.Shown, v.col)
	}
	for _, text := range d.raw.spans {
		if _, list, _ := pair.Cut(text); empty.variablesIn(list) == nil {
			overColumns = append(overColumns, text)
		} else {
			raw.spans = append(raw.spans, text)
		}
	}
	overVariables, err = raw.askedSpans()
	return overColumns, slices.DeleteFunc(overVariables, func(s askedSpan) bool { return len(s.places) == 0 }), err
}

// findAllMarks is findMarks, but a mark that names variables of a description is for their rows.
func findAllMarks(t Shaped, all []string, s grid.Setting) ([]marking, error) {
	var plain, lists []string
	styles := map[string][]string{} // by list of variables
	for _, text := range all {
		if err := t.checkCondition(text); err != nil {
			return nil, err
		}
		list, style, ok := pair.Cut(text)
		if !ok || t.variablesIn(list) == nil {
			plain = append(plain, text)
			continue
		}
		lists = appendNew(lists, list)
		styles[list] = append(styles[list], style)
	}
	marks, err := findMarks(t, plain, s)
	if err != nil {
		return nil, err
	}
	for _, list := range lists {
		found, err := markVariables(t, list, styles[list], s)
		if err != nil {
			return nil, err
		}
		marks = append(marks, found...)
	}
	return marks, nil
}

// checkCondition refuses a mark whose condition is about the raw rows, which a description no longer has.
func (t Shaped) checkCondition(mark string) error {
	_, condition, ok := strings.Cut(mark, " if ")
	if !ok || t.described == nil || len(query.Subjects(t.data, condition)) > 0 {
		return nil
	}
	if raw := query.Subjects(*t.described, condition); len(raw) > 0 {
		name := t.described.Columns[raw[0]].Name
		return fmt.Errorf("mark: a description has no column %q to test; %q marks the rows of that variable", name, name+"=bold")
	}
	return nil
}

func markVariables(t Shaped, list string, styles []string, s grid.Setting) ([]marking, error) {
	columns, err := t.described.Named("mark", list)
	if err != nil {
		return nil, err
	}
	for _, col := range columns {
		if !slices.ContainsFunc(t.lines, func(line descriptionLine) bool { return line.of == col }) {
			return nil, fmt.Errorf("mark: column %q is not among the variables", t.described.Columns[col].Name)
		}
	}
	marks, err := findMarks(t, styles, s)
	for i, m := range marks {
		isOther := func(row int) bool {
			line := t.lines[row]
			// A sign goes after the name of the variable, and not after each of its levels too.
			return !slices.Contains(columns, line.of) || (m.look.sign != "" && line.heading == nil)
		}
		marks[i].rows = slices.DeleteFunc(slices.Clone(m.rows), isOther)
	}
	return marks, err
}
