package frame

import (
	"fmt"
	"maps"
	"slices"
	"strings"
)

// Query is shaping, and what follows it.
type Query struct {
	Shaping
	Sort  []string
	Limit int               // 0 for all rows
	To    map[string]string // by column, the unit to convert to
}

// Query is [Frame.Reshape] with no step left over. It returns only the columns that are shown.
func (f Frame) Query(q Query) (Frame, error) {
	f, rest, err := f.Reshape(q.Shaping)
	if err != nil {
		return f, err
	}
	before := f.Columns
	f, shown, err := f.Select(q.Shown)
	if err != nil {
		return f, err
	}
	for _, col := range shown {
		if f.Columns[col] != before[col] {
			f = f.change(col, (*Column).takeLabelForName)
		}
	}
	if f, err = f.finish(rest); err != nil {
		return f, err
	}
	if f, err = f.Sort(q.Sort); err != nil {
		return f, err
	}
	if q.Limit > 0 {
		f = f.Head(q.Limit)
	}
	if len(q.Shown) == 0 {
		shown = f.Visible()
	}
	if f, err = f.convertNamed(q.To); err != nil {
		return f, err
	}
	f = f.Compact(shown)
	for _, c := range f.Columns {
		c.Hidden = false
	}
	return f, nil
}

func (f Frame) convertNamed(to map[string]string) (Frame, error) {
	if unit, ok := to[""]; ok {
		return f, fmt.Errorf("to takes COLUMN=%s here", unit)
	}
	names, err := ByColumn(f, "to", to, nil)
	if err != nil {
		return f, err
	}
	for _, col := range slices.Sorted(maps.Keys(names)) {
		unit, err := f.options.Units.ParseUnit(names[col])
		if err != nil {
			return f, fmt.Errorf("to: %w", err)
		}
		if f, err = f.Convert(col, unit); err != nil {
			return f, err
		}
	}
	return f, nil
}

// takeLabelForName lets a template know a column by the heading that it has been given.
func (c *Column) takeLabelForName() {
	c.aliases = append(slices.Clip(c.aliases), c.Name)
	if c.Pivot == nil {
		c.Name = c.Heading.Text
		return
	}
	values := strings.Join(c.Pivot.Values, ".")
	several := c.Name != values
	c.Name = strings.Join(c.Pivot.Labels, ".")
	if several {
		c.Name += "." + c.Heading.Title
	}
}

// finish runs the steps that are left, each of which has to find its columns now.
func (f Frame) finish(s Steps) (Frame, error) {
	texts, err := f.Named("text", s.Text...)
	if err != nil {
		return f, err
	}
	for _, col := range texts {
		f = f.AsText(col)
	}
	for _, list := range slices.Sorted(maps.Keys(s.Unit)) {
		if list == "" {
			return f, fmt.Errorf("unit takes COLUMN=%s here", s.Unit[list])
		}
		columns, err := f.Named("unit", list)
		if err != nil {
			return f, err
		}
		if f, err = f.StateUnit(columns, s.Unit[list]); err != nil {
			return f, err
		}
	}
	if f, err = f.Filter(s.Where); err != nil {
		return f, err
	}
	return f.JoinAllErrors(s.Error)
}

// FullName returns the name of a column with its unit, as a file would have it.
func (c *Column) FullName() string {
	if c.Pivot != nil || !c.Heading.stated || strings.HasSuffix(c.Name, "("+c.Unit().String()+")") {
		return c.Name
	}
	title := c.Name
	if bare := withoutBrackets(c.Name); bare == c.Heading.Title { // whose brackets held the old unit
		title = bare
	}
	return title + " (" + c.Unit().String() + ")"
}
