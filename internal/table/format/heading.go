package format

import (
	"fmt"
	"slices"

	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/pair"
	"github.com/texsnip/snip/internal/table/grid"
)

// headingTeX returns the LaTeX of a heading, with its unit.
func (f formatter) headingTeX(c *frame.Column) (string, error) {
	before, unit, after := c.HeadingParts()
	label, text := f.raw.CutHeading(c.Heading, before)
	before = label + grid.Escape(text, f.math)
	if unit.IsZero() {
		return before, nil
	}
	tex, err := f.setting.Unit(unit)
	return before + string(tex) + after, err
}

// addSpanningHeadings gives the columns the headings above their own: the
// file's, and then those that are asked for as "Title=column,column".
func (f formatter) addSpanningHeadings(columns []*grid.Column) error {
	t := f.table
	escaped := map[*string]*string{nil: nil}
	for i, col := range t.Shown {
		for _, title := range t.data.Columns[col].Spans {
			if t.rawSpans[title] {
				escaped[title] = title
			} else if _, ok := escaped[title]; !ok {
				escaped[title] = new(f.labelTeX(*title, f.labels.of(*title)))
			}
			columns[i].Spans = append(columns[i].Spans, escaped[title])
		}
	}
	spans, err := t.askedSpans()
	if err != nil {
		return err
	}
	for _, span := range spans {
		title, places := span.title, span.places
		level := 0
		for _, at := range places {
			level = max(level, len(columns[at].Spans))
		}
		tex := f.ownTeX(title)
		for _, at := range places {
			c := columns[at]
			c.Spans = append(c.Spans, make([]*string, level-len(c.Spans))...)
			c.Spans = append(c.Spans, &tex)
			c.UnderSpan = true
		}
	}
	return nil
}

type askedSpan struct {
	title  string
	places []int
}

// askedSpans returns the narrowest first, so that a wider one stands above them.
func (t Shaped) askedSpans() ([]askedSpan, error) {
	var spans []askedSpan
	for _, text := range t.spans {
		title, list, ok := pair.Cut(text)
		if !ok {
			return nil, fmt.Errorf("span: %q is not of the form Title=column,column", text)
		}
		places, err := t.placesOf(list)
		if err != nil {
			return nil, err
		}
		if len(places) == 0 {
			t.data.Warnf("span: none of the columns under %q is shown, so it is passed over", title)
		}
		if len(places) > 0 && places[len(places)-1]-places[0] != len(places)-1 {
			return nil, fmt.Errorf("span: the columns under %q are not side by side; order them with columns", title)
		}
		spans = append(spans, askedSpan{title, places})
	}
	slices.SortStableFunc(spans, func(a, b askedSpan) int { return len(a.places) - len(b.places) })
	return spans, nil
}

// placesOf returns, in order, where the columns that a span names are shown.
func (t Shaped) placesOf(list string) ([]int, error) {
	columns, err := t.data.Named("span", list)
	if err != nil {
		return nil, err
	}
	var places []int
	for _, col := range columns {
		switch at := slices.Index(t.Shown, col); {
		case at >= 0:
			places = append(places, at)
		case !slices.Contains(t.errors, col) && !t.data.Columns[col].Hidden && t.data.Columns[col].Pivot == nil:
			return nil, fmt.Errorf("span: column %q is not shown", t.data.Columns[col].Name)
		}
	}
	slices.Sort(places)
	return slices.Compact(places), nil
}
