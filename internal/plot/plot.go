// Package plot turns columns into the keys and coordinates of a pgfplots axis. snippets.Plot
// calls [Build], which is the place to start reading, and fills a template with the result.
//
// Throughout, x is what the rows are set out by and y is what was measured. Only
// the last stage knows that horizontal bars have their y across the page.
package plot

import (
	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/query"
	"github.com/texsnip/snip/internal/tex/metrics"
	"github.com/texsnip/snip/internal/tex/numbers"
	"github.com/texsnip/snip/internal/words"
	"github.com/texsnip/snip/units"
)

// Options are those of snippets.Plot, which describes them. Words among them
// have been checked.
type Options struct {
	Query query.Options

	X, Group, Panels, PointLabels string
	Y                             []string
	Labels                        query.Labels
	Language                      words.Language
	Kind, Log, Legend             string
	XRange, YRange                string
	Band                          bool
	Bins                          int

	Trend, TrendRange string
	Start             map[string]string // for the model of Trend
	Curves            []string

	XLabel, YLabel, Title funcs.TeX
	Keys                  []funcs.TeX // the author's, for the axis
}

// Setting is what a plot needs to know of the document that it stands in.
// Lengths are in points.
type Setting struct {
	Width, Height float64   // of the plot
	WidthTeX      funcs.TeX // as the author has it
	HasHeight     bool      // the author has set that
	Tallest       float64   // the height that it may grow to, for names down its side
	Em            float64
	Face          metrics.Face

	Numbers numbers.Format
	Units   units.System
	Unit    func(units.Unit) (funcs.TeX, error)
}

// Axis is a plot, ready for its template.
type Axis struct {
	Keys   []funcs.TeX
	Series []Series

	// If there are panels, Keys are those that they share. The frame around them has the
	// labels and the legend, for which Series has the entries.
	Panels []Panel
	Frame  []funcs.TeX

	Description string // plain words, for those who cannot see it

	Overhang float64 // what the title, the legend and turned labels add to its height, in em
	Inset    float64 // the points to take from its width, to leave room for its labels
	Height   float64 // the points that its names need, if that is more than it has
}

// Panel is one of several small plots.
type Panel struct {
	Options []funcs.TeX
	Series  []Series
}

// Series is one line, or one set of marks or bars.
type Series struct {
	Options, Name funcs.TeX
	Points        []funcs.TeX
}

// Build returns the plot of some data.
func Build(data frame.Frame, o Options, s Setting) (Axis, error) {
	picked, err := pickColumns(data, o, s)
	if err != nil {
		return Axis{}, err
	}
	c, err := gather(picked)
	if err != nil {
		return Axis{}, err
	}
	for _, stage := range []func(chart) (chart, error){measure, turnCorners, crop, thin, decorate, clip} {
		if c, err = stage(c); err != nil {
			return Axis{}, err
		}
	}
	c.horizontal = c.horizontal || c.mayTurn && readBetterDown(c.scales[alongX].names, s)
	description := describe(c, picked.kind, o) // before the layout breaks its names
	var axis Axis
	if c.panels == nil {
		axis = write(c, o, s)
	} else if axis, err = writePanels(c, o, s); err != nil {
		return Axis{}, err
	}
	axis.Description = description
	return axis, nil
}

func pick[T any](condition bool, yes, no T) T {
	if condition {
		return yes
	}
	return no
}
