package frame

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/texsnip/snip/internal/suggest"
	"github.com/texsnip/snip/internal/value/option"
)

// Find returns the place of the column that a name means, or -1. A column is
// named by its heading, with or without its unit and in any letter case, or by
// its position from 1.
func (f Frame) Find(name string) int {
	name = strings.TrimSpace(name)
	if name == "" {
		return -1
	}
	exactly := func(a, b string) bool { return a == b }
	for _, same := range []func(a, b string) bool{exactly, strings.EqualFold} {
		for _, nameOf := range namings {
			at := slices.IndexFunc(f.Columns, func(c *Column) bool { return same(nameOf(c), name) })
			if at >= 0 {
				return at
			}
		}
	}
	if n, err := strconv.Atoi(name); err == nil && 1 <= n && n <= len(f.Columns) {
		return n - 1
	}
	return -1
}

// namings are the names that a column goes by, the most exact first.
var namings = []func(c *Column) string{
	func(c *Column) string { return c.Name },
	func(c *Column) string { return strings.Join(strings.Fields(c.Heading.Text), " ") },
	func(c *Column) string { return c.Heading.Title },
	func(c *Column) string { return withoutBrackets(c.Name) },
}

// Column is Find, for an option that needs the column.
func (f Frame) Column(option, name string) (int, error) {
	if at := f.Find(name); at >= 0 {
		return at, nil
	}
	names := make([]string, len(f.Columns))
	for i, c := range f.Columns {
		names[i] = c.Name
	}
	return 0, fmt.Errorf("%s: no column %q%s", option, name, suggest.Hint(name, names))
}

// Named returns the columns that lists name, between commas.
func (f Frame) Named(option string, lists ...string) ([]int, error) {
	var columns []int
	for _, name := range f.items(lists, strings.TrimSpace) {
		col, err := f.Column(option, name)
		if err != nil {
			return nil, err
		}
		columns = append(columns, col)
	}
	return columns, nil
}

// items splits lists at their commas, except for those inside a heading. nameIn
// picks the column's name out of an item.
func (f Frame) items(lists []string, nameIn func(item string) string) []string {
	const mostCommas = 5 // in a heading
	var items []string
	for _, list := range lists {
		pieces := strings.Split(list, ",")
		for len(pieces) > 0 {
			n := min(len(pieces), mostCommas+1)
			for ; n > 1; n-- {
				name := nameIn(strings.Join(pieces[:n], ","))
				if strings.Count(name, ",") == n-1 && f.Find(name) >= 0 {
					break
				}
			}
			items = append(items, strings.TrimSpace(strings.Join(pieces[:n], ",")))
			pieces = pieces[n:]
		}
	}
	return items
}

// ByColumn resolves the keys of an option. The key "" gives its value to each of
// the columns in all that no other key names.
func ByColumn[V any](f Frame, option string, values map[string]V, all []int) (map[int]V, error) {
	resolved := map[int]V{}
	for _, key := range slices.Sorted(maps.Keys(values)) {
		columns := all
		if key != "" {
			var err error
			if columns, err = f.Named(option, key); err != nil {
				return nil, err
			}
		}
		for _, col := range columns {
			resolved[col] = values[key]
		}
	}
	return resolved, nil
}

// Select returns the columns that lists name, in their order, and f with the
// headings that items such as "b=Label" give them.
func (f Frame) Select(lists []string) (Frame, []int, error) {
	nameIn := func(item string) string {
		name, _, _ := option.CutPair(item)
		return name
	}
	renamed := f // so that all the names are looked up among the old ones
	var columns []int
	for _, item := range f.items(lists, nameIn) {
		name, label, hasLabel := option.CutPair(item)
		col, err := f.Column("columns", name)
		if err != nil {
			return f, nil, err
		}
		if slices.Contains(columns, col) {
			return f, nil, fmt.Errorf("columns: %q is named twice", f.Columns[col].Name)
		}
		columns = append(columns, col)
		if hasLabel {
			renamed = renamed.rename(col, label)
		}
	}
	return renamed, columns, nil
}

func (f Frame) rename(col int, label string) Frame {
	f.Headed = true
	return f.change(col, func(c *Column) {
		heading := f.parseHeading(label)
		if !c.Unit().IsZero() && heading.Unit.IsZero() && withoutBrackets(label) == label {
			heading = c.Heading.retitled(label)
		}
		c.Heading = heading
	})
}
