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

// FindAll returns the places of the columns that a name means. A column is named
// by its heading, with or without its unit and in any letter case, or by its
// position from 1. After a pivot, a value or a measure names all of its columns
// that are not hidden.
func (f Frame) FindAll(name string) []int {
	columns := f.matching(name)
	visible := slices.DeleteFunc(slices.Clone(columns), func(col int) bool { return f.Columns[col].Hidden })
	if len(visible) > 0 {
		columns = visible
	}
	if len(columns) > 1 && len(f.Columns[columns[0]].aliases) == 0 { // of a file's equal headings, the first is meant
		return columns[:1]
	}
	return columns
}

func (f Frame) matching(name string) []int {
	name = strings.TrimSpace(name)
	if name == "" {
		return nil
	}
	exactly := func(text string) bool { return text == name }
	inAnyCase := func(text string) bool { return strings.EqualFold(text, name) }
	for _, same := range []func(string) bool{exactly, inAnyCase} {
		for _, goesBy := range namings {
			var columns []int
			for col, c := range f.Columns {
				if goesBy(c, same) {
					columns = append(columns, col)
				}
			}
			if len(columns) > 0 {
				return columns
			}
		}
	}
	if n, err := strconv.Atoi(name); err == nil && 1 <= n && n <= len(f.Columns) && !f.Columns[n-1].unlisted {
		return []int{n - 1}
	}
	return nil
}

// namings test the names that a column goes by, the most exact first.
var namings = []func(c *Column, same func(string) bool) bool{
	func(c *Column, same func(string) bool) bool { return same(c.Name) },
	func(c *Column, same func(string) bool) bool { return slices.ContainsFunc(c.aliases, same) },
	func(c *Column, same func(string) bool) bool {
		return same(strings.Join(strings.Fields(c.Heading.Text), " "))
	},
	func(c *Column, same func(string) bool) bool { return same(c.Heading.Title) },
	func(c *Column, same func(string) bool) bool { return same(withoutBrackets(c.Name)) },
}

// Find returns the place of the first column that a name means, or -1.
func (f Frame) Find(name string) int {
	if columns := f.FindAll(name); len(columns) > 0 {
		return columns[0]
	}
	return -1
}

// Column returns the one column that an option names.
func (f Frame) Column(option, name string) (int, error) {
	return f.only(option, name, f.FindAll(name))
}

// Beside is Column for an option that relates two columns. Of those that a pivot
// has made of a measure, it takes the one with the same value as col.
func (f Frame) Beside(col int, option, name string) (int, error) {
	columns := f.matching(name)
	for _, other := range columns {
		if len(columns) > 1 && f.Columns[other].SharesValue(f.Columns[col]) {
			return other, nil
		}
	}
	return f.Column(option, name)
}

func (f Frame) only(option, name string, columns []int) (int, error) {
	switch len(columns) {
	case 0:
		return 0, f.noColumn(option, name)
	case 1:
		return columns[0], nil
	}
	return 0, fmt.Errorf("%s: %q names %d columns; say which, such as %q", option, name, len(columns), f.Columns[columns[0]].Name)
}

func (f Frame) noColumn(option, name string) error {
	isMeant := func(gone string) bool {
		return strings.EqualFold(gone, name) || strings.EqualFold(withoutBrackets(gone), name)
	}
	if slices.ContainsFunc(f.dropped, isMeant) {
		return fmt.Errorf("%s: column %q is gone once the rows are shaped; name it in by or aggregate to keep it", option, name)
	}
	var names []string
	for _, c := range f.Columns {
		if !c.unlisted {
			names = append(names, c.Name)
		}
		if c.Pivot != nil && !slices.Contains(names, c.Pivot.Measure) {
			names = append(names, c.Pivot.Measure)
		}
	}
	// Where and compute also take the columns of the raw rows.
	if near := suggest.Nearest(name, slices.Concat(names, f.dropped)); near != "" {
		names = []string{near}
	}
	return fmt.Errorf("%s: no column %q%s", option, name, suggest.Hint(name, names))
}

// Named returns the columns that lists name, between commas.
func (f Frame) Named(option string, lists ...string) ([]int, error) {
	var columns []int
	for _, name := range f.items(lists, strings.TrimSpace) {
		found := f.FindAll(name)
		if len(found) == 0 {
			return nil, f.noColumn(option, name)
		}
		columns = append(columns, found...)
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
	named := map[int]bool{} // by a name that is the column's alone, which wins over a measure's
	for _, key := range slices.Sorted(maps.Keys(values)) {
		columns := all
		if key != "" {
			var err error
			if columns, err = f.Named(option, key); err != nil {
				return nil, err
			}
		}
		isShared := len(f.FindAll(key)) > 1
		for _, col := range columns {
			if isShared && named[col] {
				continue
			}
			resolved[col] = values[key]
			named[col] = key != "" && !isShared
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
		found := f.FindAll(name)
		if len(found) == 0 {
			return f, nil, f.noColumn("columns", name)
		}
		for _, col := range found {
			if slices.Contains(columns, col) {
				return f, nil, fmt.Errorf("columns: %q is named twice", f.Columns[col].Name)
			}
			columns = append(columns, col)
			if hasLabel {
				renamed = renamed.relabel(col, name, label)
			}
		}
	}
	return renamed, columns, nil
}

// Rename returns f with another heading over a column, which keeps its unit.
func (f Frame) Rename(col int, label string) Frame {
	f.Headed = true
	return f.change(col, func(c *Column) {
		heading := f.parseHeading(label)
		if !c.Unit().IsZero() && heading.Unit.IsZero() && withoutBrackets(label) == label {
			heading = c.Heading.retitled(label)
		}
		c.Heading = heading
	})
}
