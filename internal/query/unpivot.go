package query

import (
	"fmt"
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/limit"
	"github.com/texsnip/snip/units"
)

// unpivotSteps each make a row of every cell of some columns.
func unpivotSteps(o Options, _ frame.Frame) (steps []step, _ error) {
	for _, text := range o.Unpivot {
		run := func(_ *Query, f frame.Frame) (frame.Frame, error) { return unpivot(f, text) }
		list := text[strings.Index(text, "=")+1:]
		steps = append(steps, step{run: run, option: "unpivot", reads: []string{list}})
	}
	return steps, nil
}

// unpivot reads [NAME,VALUE=]COLUMNS. The new rows of each old one stand together.
func unpivot(f frame.Frame, text string) (frame.Frame, error) {
	nameTitle, valueTitle, list := "name", "value", text
	if !exist(f, namesIn(f, text)) && strings.Contains(text, "=") {
		titles, rest, _ := strings.Cut(text, "=")
		nameTitle, valueTitle, _ = strings.Cut(titles, ",")
		nameTitle, valueTitle, list = strings.TrimSpace(nameTitle), strings.TrimSpace(valueTitle), rest
	}
	if nameTitle == "" || valueTitle == "" || nameTitle == valueTitle {
		return f, fmt.Errorf("unpivot: %q needs two names before its =, as in task,acc=%s", text, list)
	}
	wide, err := f.Named("unpivot", list)
	if err != nil {
		return f, err
	}
	var from, kept []*frame.Column
	for i, col := range wide {
		if slices.Index(wide, col) == i {
			from = append(from, f.Columns[col])
		}
	}
	for _, c := range f.Columns {
		switch {
		case slices.Contains(from, c):
		case c.Title() == nameTitle || c.Title() == frame.WithoutBrackets(valueTitle):
			return f, fmt.Errorf("unpivot: the data has a column %q already; name the new ones, as in NAME,VALUE=%s", c.Title(), list)
		default:
			kept = append(kept, c)
		}
	}
	width := len(from)
	if err := limit.Check("cells in a table", len(f.Rows)*width*(len(kept)+2), limit.Cells); err != nil {
		return f, fmt.Errorf("unpivot: its %d columns take the table %w", width, err)
	}
	names, unit, err := alikeInUnit(f, from)
	if err != nil {
		return f, fmt.Errorf("unpivot: %w", err)
	}

	origins := make([]int, 0, len(f.Rows)*width)
	for _, row := range f.Rows {
		for range width {
			origins = append(origins, row)
		}
	}
	long := f.Derive(nil, origins)
	for i, c := range kept {
		own := c.At(origins)
		own.Key = own.Key || (i == 0 && !c.Hidden && c.Role != frame.Amounts)
		long, _ = long.Copy(own)
	}
	name := long.ReadColumn(nameTitle, func(row int) string { return names[row%width] })
	name.Key = true
	value := long.Gather(valueTitle, from, func(row int) (int, int) { return row % width, origins[row] })
	if value.Heading = f.ParseHeading(valueTitle); !unit.IsZero() {
		value.Heading = value.Heading.WithUnit(unit)
	}
	if slices.ContainsFunc(from, isRatio) {
		value.Total = noTotal
	}
	long.Columns = append(long.Columns, name, value)
	return long, nil
}

// alikeInUnit converts columns, in place, to the unit of the first, and returns that with their
// titles. If they have no unit in common, each name keeps its own.
func alikeInUnit(f frame.Frame, columns []*frame.Column) (names []string, unit units.Unit, err error) {
	unit = columns[0].SureUnit()
	isOther := func(c *frame.Column) bool { return !hasUnit(c) || !c.ConvertsTo(unit) }
	if slices.ContainsFunc(columns, isOther) {
		for _, c := range columns {
			names = append(names, c.FullName())
		}
		return names, units.Unit{}, nil
	}
	for i, c := range columns {
		name := c.Title()
		if c.Pivot != nil {
			name = c.Name
		}
		names = append(names, name)
		if columns[i], err = inUnit(f, c, unit); err != nil {
			return nil, unit, err
		}
	}
	return names, unit, nil
}
