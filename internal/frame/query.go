package frame

import (
	"fmt"
	"maps"
	"slices"
	"strings"
)

// Query is [Frame.Reshape] with no step left over. It returns only the columns
// that are shown, and the first rows in order, or all if limit is 0.
func (f Frame) Query(s Shaping, sort []string, limit int) (Frame, error) {
	f, rest, err := f.Reshape(s)
	if err != nil {
		return f, err
	}
	before := f.Columns
	f, shown, err := f.Select(s.Shown)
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
	if f, err = f.Sort(sort); err != nil {
		return f, err
	}
	if limit > 0 {
		f = f.Head(limit)
	}
	if len(s.Shown) == 0 {
		shown = f.Visible()
	}
	f = f.Compact(shown)
	for _, c := range f.Columns {
		c.Hidden = false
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
	if c.Pivot != nil || !c.Heading.stated || withoutBrackets(c.Name) != c.Name {
		return c.Name
	}
	return c.Name + " (" + c.Unit().String() + ")"
}
