package format

import (
	"strings"

	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/query"
	"github.com/texsnip/snip/internal/table/grid"
	"github.com/texsnip/snip/internal/words"
)

// labels are those of a frame, with what only a table does with them.
type labels query.Labels

func (l labels) of(name string) string { return query.Labels(l).Of(name) }

// word returns what is printed for one of snip's own. The author's label wins over a translation.
func (l labels) word(language words.Language, english string) string {
	return query.Labels(l).Word(language, english)
}

func (l labels) ofValue(c *frame.Column, value string) string {
	return query.Labels(l).OfValue(c, value)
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

// onHeading labels a column that is no longer one of data's.
func (l labels) onHeading(data frame.Frame, c *frame.Column) *frame.Column {
	label, ok := query.Labels(l).OfHeading(c)
	if !ok {
		return c
	}
	data, col := data.Copy(c)
	return data.Rename(col, label).Columns[col]
}

// onCells returns p with the labels of its cells. A column of numbers takes only
// its own, and is then one of words.
func (l labels) onCells(p printing, rows []int) printing {
	if len(l) == 0 {
		return p
	}
	own := l.own(p.Column)
	if p.Column.Role == frame.Words {
		p.labels = []labels{own, l}
		return p
	}
	for _, row := range rows {
		if _, ok := own[p.Column.Text(row)]; ok {
			words := *p.Column
			words.Role = frame.Words
			p.Column, p.labels = &words, []labels{own}
			break
		}
	}
	return p
}

// ownTeX returns the LaTeX of words that the author has given, such as the title of a span.
func (f formatter) ownTeX(words string) string { return f.labelTeX("", words) }

// labelTeX returns the LaTeX of what is printed for a name: its label, or else the name.
func (f formatter) labelTeX(name, printed string) string {
	if f.raw.Replaces(name, printed) {
		return printed
	}
	return grid.Escape(printed, f.math)
}

// fixLabels prints the labels of a column's cells, and what stands for a missing value,
// where they are LaTeX and the cells are not, or the other way round.
func (f formatter) fixLabels(c *grid.Column, p *printing, holdsLaTeX bool) {
	if len(f.raw) == 0 && !holdsLaTeX {
		return
	}
	for _, row := range f.table.data.Rows {
		switch label, ok := p.label(row); {
		case ok && f.raw.Has(label):
			c.Fix(row, label)
		case ok && holdsLaTeX && !p.Column.IsMissing(row):
			c.Fix(row, grid.Escape(label, f.math))
		}
	}
}
