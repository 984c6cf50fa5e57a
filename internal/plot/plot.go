// Package plot turns columns into the keys and coordinates of a pgfplots axis.
//
// Throughout, x is what the rows are set out by and y is what was measured. Only
// the last stage knows that horizontal bars have their y across the page.
package plot

import (
	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/query"
	"github.com/texsnip/snip/internal/tex/numfmt"
	"github.com/texsnip/snip/internal/tex/typeset"
	"github.com/texsnip/snip/units"
)

// Options are those of snippets.Plot, which describes them. Words among them
// have been checked.
type Options struct {
	Query query.Options

	X, Group                 string
	Y                        []string
	Labels                   query.Labels
	Kind, Log, Legend, Trend string
	XRange, YRange           string
	Band                     bool
	Bins                     int

	XLabel, YLabel, Title funcs.TeX
	Keys                  []funcs.TeX // the author's, for the axis
}

// Setting is what a plot needs to know of the document that it stands in.
// Lengths are in points.
type Setting struct {
	Line          float64
	Width, Height float64 // of the plot
	Tallest       float64 // the height that it may grow to, for names down its side
	Em            float64
	Face          typeset.Face

	Numbers numfmt.Format
	Units   units.System
	Unit    func(units.Unit) (funcs.TeX, error)
}

// Axis is a plot, ready for its template.
type Axis struct {
	Keys   []funcs.TeX
	Series []Series

	Overhang float64 // what the title, the legend and turned labels add to its height, in em
	Inset    float64 // the points to take from its width, to leave room for its labels
	Height   float64 // the points that its names need, if that is more than it has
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
	for _, stage := range []func(chart) (chart, error){measure, crop, thin, decorate, clip} {
		if c, err = stage(c); err != nil {
			return Axis{}, err
		}
	}
	return write(c, o, s), nil
}

func pick[T any](condition bool, yes, no T) T {
	if condition {
		return yes
	}
	return no
}
