package frame

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/texsnip/snip/internal/pair"
	"github.com/texsnip/snip/internal/suggest"
)

// FindAll returns the places of the columns that a name means. A column is named
// by its heading, with or without its unit and in any letter case, or by its
// position from 1. After a pivot, a value or a measure names all of its columns
// that are not hidden, and so does a pattern.
func (f Frame) FindAll(name string) []int {
	columns := f.matching(name)
	visible := slices.DeleteFunc(slices.Clone(columns), func(col int) bool { return f.Columns[col].Hidden })
	if len(visible) > 0 {
		columns = visible
	}
	if len(columns) > 1 && len(f.Columns[columns[0]].Aliases) == 0 && !f.IsPattern(name) { // of a file's equal headings, the first is meant
		return columns[:1]
	}
	return columns
}

func (f Frame) matching(name string) []int {
	name = strings.TrimSpace(name)
	if columns := f.called(name); len(columns) > 0 {
		return columns
	}
	if strings.Contains(name, "*") {
		return f.matchingPattern(name)
	}
	if n, err := strconv.Atoi(name); err == nil && 1 <= n && n <= len(f.Columns) && !f.Columns[n-1].Unlisted {
		return []int{n - 1}
	}
	return nil
}

// Has reports whether a column goes by a name, other than as its position or by a pattern.
func (f Frame) Has(name string) bool { return len(f.called(strings.TrimSpace(name))) > 0 }

func (f Frame) called(name string) []int {
	if name == "" {
		return nil
	}
	exactly := func(text string) bool { return text == name }
	inAnyCase := func(text string) bool { return strings.EqualFold(Normal(text), Normal(name)) }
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
	return nil
}

// namings test the names that a column goes by, the most exact first.
var namings = []func(c *Column, same func(string) bool) bool{
	func(c *Column, same func(string) bool) bool { return same(c.Name) },
	func(c *Column, same func(string) bool) bool { return slices.ContainsFunc(c.Aliases, same) },
	func(c *Column, same func(string) bool) bool {
		return same(strings.Join(strings.Fields(c.Heading.Text), " "))
	},
	func(c *Column, same func(string) bool) bool { return same(c.Heading.Title) },
	func(c *Column, same func(string) bool) bool { return same(WithoutBrackets(c.Name)) },
	// Scripts name a first column with the # that its file has before it.
	func(c *Column, same func(string) bool) bool {
		return c.place == 1 && (same("# "+c.Name) || same("# "+c.Title()))
	},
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
		return 0, f.NoColumn(option, name)
	case 1:
		f.TellPosition(option, name, columns[0])
		return columns[0], nil
	}
	return 0, fmt.Errorf("%s: %q names %d columns; say which, such as %q", option, name, len(columns), f.Columns[columns[0]].Name)
}

// NoColumn returns the error about a name that means no column.
func (f Frame) NoColumn(option, name string) error {
	isMeant := func(gone string) bool {
		return strings.EqualFold(gone, name) || strings.EqualFold(WithoutBrackets(gone), name)
	}
	if slices.ContainsFunc(f.dropped, isMeant) {
		return fmt.Errorf("%s: column %q is gone once the rows are shaped; name it in by or aggregate to keep it", option, name)
	}
	var names []string
	for _, c := range f.Columns {
		if !c.Unlisted {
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
	return &UnknownError{option: option, Name: name, hint: suggest.Hint(name, names)}
}

// UnknownError is about a name that the data has never had.
type UnknownError struct {
	Name         string
	option, hint string
}

func (e *UnknownError) Error() string {
	return fmt.Sprintf("%s: no column %q%s", e.option, e.Name, e.hint)
}

// Named returns the columns that lists name, between commas.
func (f Frame) Named(option string, lists ...string) ([]int, error) {
	var columns []int
	for _, name := range f.Items(lists, strings.TrimSpace) {
		found := f.FindAll(name)
		if len(found) == 0 && slices.Contains(f.options.Spare, name) {
			continue
		}
		if len(found) == 0 {
			return nil, f.NoColumn(option, name)
		}
		f.TellPosition(option, name, found[0])
		columns = append(columns, found...)
	}
	return columns, nil
}

// Items splits lists at their commas, except for those inside a heading. nameIn
// picks the column's name out of an item.
func (f Frame) Items(lists []string, nameIn func(item string) string) (items []string) {
	isOne := func(item string) bool {
		name := nameIn(item)
		return strings.Count(name, ",") == strings.Count(item, ",") && f.Find(name) >= 0
	}
	for _, list := range lists {
		items = append(items, SplitList(list, isOne)...)
	}
	return items
}

// SplitList splits a list at its commas, except for those in a stretch that is known to be one item.
func SplitList(list string, isOne func(stretch string) bool) (items []string) {
	const mostCommas = 5 // in an item
	pieces := strings.Split(list, ",")
	for len(pieces) > 0 {
		n := min(len(pieces), mostCommas+1)
		for n > 1 && !isOne(strings.Join(pieces[:n], ",")) {
			n--
		}
		items = append(items, strings.TrimSpace(strings.Join(pieces[:n], ",")))
		pieces = pieces[n:]
	}
	return items
}

// Cut splits COLUMNS=VALUE. The last of the columns may have an equals sign in its name, as k=5 has.
func (f Frame) Cut(item string) (columns, value string, ok bool) {
	columns, value, ok = pair.Cut(item)
	if !ok {
		return columns, value, ok
	}
	sign := len(item) - len(value) - 1
	last := strings.LastIndex(item[:sign], ",") + 1
	endsInColumn := func(list string) bool { return f.Has(list) || f.Has(list[last:]) }
	if endsInColumn(item[:sign]) {
		return columns, value, ok
	}
	for end := len(item); end > sign; end = strings.LastIndex(item[:end], "=") {
		if endsInColumn(item[:end]) {
			return strings.TrimSpace(item[:end]), strings.TrimPrefix(item[end:], "="), end < len(item)
		}
	}
	return columns, value, ok
}

// Rename returns f with another heading over a column, which keeps its unit.
func (f Frame) Rename(col int, label string) Frame {
	f.Headed = true
	return f.Change(col, func(c *Column) {
		heading := f.ParseHeading(label)
		if !c.Unit().IsZero() && heading.Unit.IsZero() && WithoutBrackets(label) == label {
			// In "OOV %" the author has typed the unit, which must not come twice.
			heading = c.Heading.Retitled(strings.TrimSuffix(label, " "+c.Unit().String()))
		}
		heading.Label = label
		c.Heading = heading
	})
}

// Existing is [Frame.Named] for names that may mean no column yet.
func (f Frame) Existing(lists ...string) []int {
	var columns []int
	for _, item := range f.Items(lists, strings.TrimSpace) {
		name, _, _ := f.Cut(item)
		columns = append(columns, f.FindAll(name)...)
	}
	return columns
}

// FindExactly is Find for a name that may be new. Letter case counts, a number
// is no position, and a name that could mean several columns means none.
func (f Frame) FindExactly(name string) int {
	title := f.ParseHeading(name).BareTitle()
	var alike []int
	for i, c := range f.Columns {
		switch {
		case c.Name == name, c.Heading.Text == name:
			return i
		case c.Heading.BareTitle() == title, WithoutBrackets(c.Name) == name:
			alike = append(alike, i)
		}
	}
	if len(alike) != 1 {
		return -1
	}
	return alike[0]
}
