package frame

import (
	"slices"

	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/units"
)

// ReadColumn returns a column of texts, which are understood as those of a file would be.
func (f Frame) ReadColumn(name string, text func(row int) string) *Column {
	c := newColumn(SourceColumn{Name: name, Point: '.', Text: text}, f.Rows)
	f.understand(c)
	return c
}

func (f Frame) understand(c *Column) {
	c.system, c.Heading = f.Units(), PlainHeading(c.Name)
	c.Role = c.findRole(Sample(f.Rows), false)
	c.findReadersLazily(f.Rows, f.Units(), f.dates)
}

// Gather returns a column whose cells come from several others, each with all that is known of it.
// pick gives the place of a cell's column among those, or -1, and its row there.
func (f Frame) Gather(name string, from []*Column, pick func(row int) (which, at int)) *Column {
	s := SourceColumn{Name: name, Point: '.'}
	if at := slices.IndexFunc(from, func(c *Column) bool { return c.point != '.' }); at >= 0 {
		s.Point = from[at].point
	}
	s.Text = func(row int) string {
		if which, at := pick(row); which >= 0 {
			return from[which].text(at)
		}
		return ""
	}
	if slices.ContainsFunc(from, func(c *Column) bool { return c.known != nil }) {
		s.Known = func(row int) Known {
			if which, at := pick(row); which >= 0 {
				return from[which].knownAt(at)
			}
			return Known{Type: Null}
		}
	}
	c := newColumn(s, f.Rows)
	if slices.ContainsFunc(from, func(other *Column) bool { return other.results != nil || other.point != c.point }) {
		c.results = func(row int) (number.Number, bool) {
			if which, at := pick(row); which >= 0 {
				return from[which].Number(at)
			}
			return number.Number{}, false
		}
	}
	c.sources = func(row int) (units.Quantity, bool) {
		if which, at := pick(row); which >= 0 {
			return from[which].Sources(at)
		}
		return units.Quantity{}, false
	}
	f.understand(c)
	takeCommonMeaning(c, from)
	return c
}

// takeCommonMeaning keeps what options and readers have settled for all the columns alike.
func takeCommonMeaning(c *Column, from []*Column) {
	all := func(test func(*Column) bool) bool {
		return !slices.ContainsFunc(from, func(other *Column) bool { return !test(other) })
	}
	c.Counts = all(func(other *Column) bool { return other.Counts })
	c.Spread = all(func(other *Column) bool { return other.Spread })
	switch {
	case all(func(other *Column) bool { return other.Role == Amounts }):
		c.Role = Amounts
	case all(func(other *Column) bool { return other.AsTyped }):
		c.Role, c.AsTyped = Words, true
	case all(func(other *Column) bool { return other.Kind() == Time && other.Reader().What == from[0].Reader().What }):
		c.readers = from[0].readers
	}
}
