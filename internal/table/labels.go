package table

import (
	"strings"

	"github.com/texsnip/snip/internal/frame"
)

// labels maps names in the data to what is printed. A key such as sex.F holds
// for one column alone.
type labels map[string]string

func (l labels) of(name string) string {
	if label, ok := l[name]; ok {
		return label
	}
	return name
}

// ofValue returns the label of a value that names rows or columns.
func (l labels) ofValue(c *frame.Column, value string) string {
	if label, ok := l[c.Name+"."+value]; ok {
		return label
	}
	return l.of(value)
}

// own returns the labels that are for the cells of one column.
func (l labels) own(c *frame.Column) labels {
	name := c.Name
	if c.Pivot != nil {
		name = c.Pivot.Measure
	}
	own := labels{}
	for key, label := range l {
		if value, ok := strings.CutPrefix(key, name+"."); ok {
			own[value] = label
		}
	}
	return own
}

// ofHeading returns the label of a column, which may be named with or without its unit.
func (l labels) ofHeading(c *frame.Column) (string, bool) {
	for _, name := range []string{c.Heading.Text, c.Heading.Title} {
		if label, ok := l[name]; ok && name != "" {
			return label, true
		}
	}
	return "", false
}

// onHeading labels a column that is no longer one of data's.
func (l labels) onHeading(data frame.Frame, c *frame.Column) *frame.Column {
	label, ok := l.ofHeading(c)
	if !ok {
		return c
	}
	data, col := data.Copy(c)
	return data.Rename(col, label).Columns[col]
}

// onHeadings returns data with its headings labelled.
func (l labels) onHeadings(data frame.Frame) frame.Frame {
	if len(l) == 0 || !data.Headed {
		return data
	}
	for col, c := range data.Columns {
		if label, ok := l.ofHeading(c); ok {
			data = data.Rename(col, label)
		}
		if c.Pivot == nil {
			continue
		}
		for i, value := range c.Pivot.Values {
			data = data.RenameValue(col, i, l.ofValue(c.Pivot.Of[i], value))
		}
	}
	return data
}

// onCells returns p with the labels of its cells. A column of numbers takes only
// its own, and is then one of words.
func (l labels) onCells(p printing, rows []int) printing {
	if len(l) == 0 {
		return p
	}
	own := l.own(p.source)
	if p.source.Role == frame.Words {
		p.labels = []labels{own, l}
		return p
	}
	for _, row := range rows {
		if _, ok := own[p.source.Text(row)]; ok {
			words := *p.source
			words.Role = frame.Words
			p.source, p.labels = &words, []labels{own}
			break
		}
	}
	return p
}
