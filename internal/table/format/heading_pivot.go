package format

import (
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/table/grid"
)

// spanTitles gives neighbours one pointer for the titles that they share.
type spanTitles map[string]*string

// over returns the spans for a column's titles, which run from the top to its own.
func (s spanTitles) over(path []string) []*string {
	var spans []*string
	for depth := len(path) - 1; depth > 0; depth-- {
		key := strings.Join(path[:depth], "\x00")
		if s[key] == nil && path[depth-1] != "" {
			s[key] = new(path[depth-1])
		}
		spans = append(spans, s[key])
	}
	return spans
}

// addPivotHeadings gives the columns of a pivot their values as headings. Their
// measure is named too, unless it is the only one and its heading says no more.
func (f formatter) addPivotHeadings(columns []*grid.Column) error {
	t := f.table
	pivoted := t.shownWhere(func(c *frame.Column) bool { return c.Pivot != nil })
	if len(pivoted) == 0 {
		return nil
	}
	several := len(byMeasure(t.data, pivoted)) > 1
	measureOnTop := t.keepsMeasuresTogether(pivoted)
	titles := spanTitles{}
	for i, col := range t.Shown {
		c := t.data.Columns[col]
		if c.Pivot == nil {
			continue
		}
		path, err := f.valueTitles(c.Pivot)
		if err != nil {
			return err
		}
		switch saysMore := c.Heading.Text != c.Pivot.Measure || c.Heading.HasTitle() || !c.Unit().IsZero(); {
		case !several && !saysMore:
		case !several && t.hasOwnHeading(col, pivoted):
			path[len(path)-1] = columns[i].Heading
		case measureOnTop:
			path = slices.Insert(path, 0, columns[i].Heading)
		default:
			path = append(path, columns[i].Heading)
		}
		columns[i].Heading, columns[i].Spans = path[len(path)-1], titles.over(path)
	}
	return nil
}

// hasOwnHeading reports a column whose label tells it from the others, so that it needs no value.
func (t Shaped) hasOwnHeading(col int, pivoted []int) bool {
	c := t.data.Columns[col]
	isAlike := func(other int) bool { return other != col && t.data.Columns[other].Heading.Text == c.Heading.Text }
	return c.Pivot.Renamed && !slices.ContainsFunc(pivoted, isAlike)
}

// keepsMeasuresTogether reports whether all the columns of each measure stand side by side.
func (t Shaped) keepsMeasuresTogether(pivoted []int) bool {
	runs := 1
	for i := 1; i < len(pivoted); i++ {
		if !t.data.Columns[pivoted[i-1]].SharesMeasure(t.data.Columns[pivoted[i]]) {
			runs++
		}
	}
	return runs == 1 || runs == len(byMeasure(t.data, pivoted)) && runs < len(pivoted)
}

// valueTitles returns the LaTeX of a column's values. The heading of a pivot's
// column stands above them if they need its unit.
func (f formatter) valueTitles(p *frame.Pivot) ([]string, error) {
	if p.Margin {
		return []string{f.ownTeX(p.Labels[0])}, nil
	}
	var path []string
	for i, of := range p.Of {
		if !of.Unit().IsZero() {
			tex, err := f.headingTeX(f.labels.onHeading(f.table.data, of))
			if err != nil {
				return nil, err
			}
			path = append(path, tex)
		}
		path = append(path, f.nameTeX(of, p.Rows[i], p.Labels[i]))
	}
	return path, nil
}
