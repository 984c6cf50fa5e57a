package query

import (
	"fmt"
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/frame"
)

// columnSteps choose the columns. They come early, so that other options may use the labels that they give.
func columnSteps(o Options, _ frame.Frame) ([]step, error) {
	return when(len(o.Columns) > 0, func(_ *Query, f frame.Frame) (frame.Frame, error) {
		f, chosen, err := Select(f, o.Columns)
		f.Chosen = chosen
		return f, err
	})
}

// Select returns the columns that lists name, in their order, and f with the
// headings that items such as "b=Label" give them.
func Select(f frame.Frame, lists []string) (frame.Frame, []int, error) {
	nameIn := func(item string) string {
		name, _, _ := f.Cut(item)
		return name
	}
	renamed := f // so that all the names are looked up among the old ones
	var columns []int
	items := f.Items(lists, nameIn)
	// A pattern stands for the columns that no other item names, as in model,*,total.
	named := f.Existing(slices.DeleteFunc(slices.Clone(items), func(item string) bool { return f.IsPattern(nameIn(item)) })...)
	for _, item := range items {
		name, label, hasLabel := f.Cut(item)
		found := f.FindAll(name)
		if len(found) == 0 {
			return f, nil, f.NoColumn("columns", name)
		}
		f.TellPosition("columns", name, found[0])
		for _, col := range found {
			if f.IsPattern(name) && slices.Contains(slices.Concat(named, columns), col) {
				continue
			}
			if slices.Contains(columns, col) {
				return f, nil, fmt.Errorf("columns: %q is named twice", f.Columns[col].Name)
			}
			columns = append(columns, col)
			if hasLabel {
				renamed = relabel(renamed, col, name, label)
			}
		}
	}
	return renamed, columns, nil
}

// relabel changes what is printed for a name of a column: one of its values, or else its heading.
func relabel(f frame.Frame, col int, name, label string) frame.Frame {
	c := f.Columns[col]
	if c.Pivot == nil {
		return f.Rename(col, label)
	}
	name = strings.TrimSpace(name)
	at := slices.IndexFunc(c.Pivot.Values, func(value string) bool { return strings.EqualFold(value, name) })
	if at < 0 && strings.EqualFold(name, strings.Join(c.Pivot.Values, ".")) {
		at = len(c.Pivot.Values) - 1
	}
	if at >= 0 {
		return renameValue(f, col, at, label)
	}
	// The name is that of the measure, or of the measure under this value.
	value, name := strings.ToLower(strings.Join(c.Pivot.Values, ".")), strings.ToLower(name)
	p := *c.Pivot
	p.Renamed = strings.HasPrefix(name, value+".") || strings.HasSuffix(name, "."+value)
	return f.Rename(col, label).Change(col, func(c *frame.Column) { c.Pivot = &p })
}

// renameValue returns f with another label for one of the values of a pivot's column.
func renameValue(f frame.Frame, col, at int, label string) frame.Frame {
	return f.Change(col, func(c *frame.Column) {
		p := *c.Pivot
		p.Labels = slices.Clone(p.Labels)
		p.Labels[at] = label
		c.Pivot = &p
	})
}

// takeLabelForName lets a template know a column by the heading that it has been given.
func takeLabelForName(c *frame.Column) {
	c.Aliases = append(slices.Clip(c.Aliases), c.Name)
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

// isRelabelled reports a column to which the option columns has given a label.
func isRelabelled(before, after *frame.Column) bool {
	return before.Heading.Text != after.Heading.Text || before.Pivot != after.Pivot
}
