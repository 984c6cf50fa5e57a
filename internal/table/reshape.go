package table

import (
	"maps"
	"slices"

	"github.com/texsnip/snip/internal/frame"
)

// reshape runs what leads from raw results to the table's rows. It returns the
// options less those that have run.
func reshape(data frame.Frame, o Options, patterns []pattern) (shaped, Options, error) {
	s := frame.Shaping{
		Steps:   frame.Steps{Text: o.Shape.Text, Where: o.Shape.Where, Unit: o.Numbers.Unit, Error: o.Numbers.Error},
		Compute: o.Shape.Compute,
	}
	if o.Show.Describe == "" { // which combines the rows in its own way
		s.By, s.Aggregate, s.Pivot, s.Margin = o.Shape.By, o.Shape.Aggregate, o.Shape.Pivot, o.Shape.Margin
		s.Keys, s.Shown = []string{o.Shape.Group}, o.Shape.Columns
		s.Measures = slices.Concat(o.Show.Foot, slices.Collect(maps.Keys(o.Show.Stars)), slices.Collect(maps.Values(o.Show.Stars)))
		for _, p := range patterns {
			s.Measures = append(s.Measures, p.measures(data)...)
		}
	}
	result, rest, err := data.Reshape(s)
	if err != nil {
		return shaped{}, o, err
	}
	t := shaped{data: result, rawSources: data.Existing(o.Shape.Raw...)}
	for value, names := range o.Numbers.Error {
		if _, waits := rest.Error[value]; !waits {
			t.errors = append(t.errors, t.where(result.Existing(names), isHidden)...)
		}
	}
	o.Shape.Raw = data.Except(o.Shape.Raw, data.Existing(s.Pivot...)) // which are headings now
	o.Shape.Text, o.Shape.Where, o.Numbers.Unit, o.Numbers.Error = rest.Text, rest.Where, rest.Unit, rest.Error
	return t, o, nil
}

func isHidden(c *frame.Column) bool { return c.Hidden }
