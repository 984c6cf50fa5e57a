package plot

import (
	"fmt"
	"slices"
	"strings"

	"github.com/texsnip/snip/funcs"
)

type colour struct{ r, g, b int }

func (c colour) String() string {
	return fmt.Sprintf("{rgb,255:red,%d;green,%d;blue,%d}", c.r, c.g, c.b)
}

// The strokes are the colours of Okabe and Ito, dark and light in turn, with grey
// for their yellow. Bars have no marks or dashes, so their fills differ in
// lightness, and none is so dark as to hide an error bar.
var palette = []struct {
	stroke, fill colour
	mark, dash   string
}{
	{colour{0, 114, 178}, colour{0, 114, 178}, "*", "solid"},
	{colour{230, 159, 0}, colour{230, 159, 0}, "square*", "dashed"},
	{colour{0, 0, 0}, colour{204, 232, 248}, "triangle*", "densely dotted"},
	{colour{86, 180, 233}, colour{213, 100, 10}, "diamond*", "dashdotted"},
	{colour{213, 94, 0}, colour{255, 255, 255}, "pentagon*", "loosely dashed"},
	{colour{204, 121, 167}, colour{140, 220, 190}, "x", "dashdotdotted"},
	{colour{0, 158, 115}, colour{195, 110, 160}, "+", "densely dashed"},
	{colour{120, 120, 120}, colour{105, 105, 105}, "o", "loosely dotted"},
}

// curveDashes tell the author's curves apart, which are all dark grey.
var curveDashes = []string{"densely dashed", "densely dotted", "dashdotted", "solid", "loosely dashed", "dashdotdotted"}

// styleName is that of the style which a series has in common with its trend, its band and its like in other panels.
func (s series) styleName() string {
	return fmt.Sprintf("%s %d", pick(s.form == curve, "curve", "series"), s.look+1)
}

// styles returns the keys that define those, and the ones for error bars. A co-author changes a colour there, once.
func (c chart) styles() (keys []funcs.TeX) {
	define := func(name, options string) {
		if key := funcs.TeX(name + "/.style={" + options + "}"); !slices.Contains(keys, key) {
			keys = append(keys, key)
		}
	}
	for _, s := range c.series {
		define(s.styleName(), c.look(s))
	}
	for axis := range c.scales {
		if slices.ContainsFunc(c.series, func(s series) bool { return s.hasErrors(axis) }) {
			name := c.drawn(axis)
			define(name+" bars", fmt.Sprintf("error bars/.cd, %s dir=both, %[1]s explicit, error bar style=solid, /pgfplots/.cd", name))
		}
	}
	return keys
}

// look returns the options of a series' style.
func (c chart) look(s series) string {
	if s.form == curve {
		return "black!75, semithick, " + curveDashes[s.look%len(curveDashes)]
	}
	look := palette[s.look%len(palette)]
	// When the colours start again, they come with other marks and dashes.
	pattern := palette[(s.look+s.look/len(palette))%len(palette)]
	switch {
	case c.has(bars), c.has(stack), c.has(boxes), c.has(bins) && c.looks == 1:
		return "fill=" + look.fill.String() + ", draw=black"
	case c.has(bins):
		return "color=" + look.stroke.String() + ", " + pattern.dash
	}
	return fmt.Sprintf("color=%s, %s, mark=%s, mark options=solid", look.stroke, pattern.dash, pattern.mark)
}

// options returns those of a series: its style, and what its form needs.
func (c chart) options(s series) funcs.TeX {
	keys := c.formOptions(s)
	isNamed := func(other series) bool { return other.name != "" }
	if s.extra || s.name == "" && s.form.isDrawn() && slices.ContainsFunc(c.series, isNamed) {
		keys = append(keys, "forget plot")
	}
	for axis := range c.scales {
		if s.hasErrors(axis) {
			keys = append(keys, c.drawn(axis)+" bars")
		}
	}
	return funcs.TeX(strings.Join(keys, ", "))
}

func (c chart) formOptions(s series) []string {
	const manyMarks, densePoints = 100, 500
	style, longest := s.styleName(), c.longest()
	markSize := "mark size=" + pick(longest > manyMarks && !s.extra, "1pt", "1.8pt")
	switch s.form {
	case line:
		keys := []string{style, pick(longest > densePoints, "semithick", "thick"), pick(longest > mostMarks || s.stepped, "mark=none", markSize)}
		if s.stepped {
			keys = append(keys, "const plot")
		}
		return keys
	case marks:
		if c.has(boxes) {
			return []string{"black", "only marks", "mark=o", "mark size=1.5pt"}
		}
		return []string{style, "only marks", markSize}
	case bars:
		if c.panels != nil { // of which one may lack a series
			return []string{style, fmt.Sprintf("bar shift=%.3g", slotShift(s.look, c.looks))}
		}
	case bins:
		if c.looks > 1 {
			return []string{style, "const plot", "thick", "fill", "fill opacity=0.15", "area legend"}
		}
		return []string{style, "ybar interval", "area legend"}
	case boxes:
		return []string{style, "fill opacity=0.6", "area legend"}
	case whiskers:
		return []string{"black"}
	case band:
		return []string{style, "mark=none", "draw=none", "fill", "fill opacity=0.2"}
	case trend:
		if s.name != "" && c.looks > 1 { // its entry stands for all
			return []string{style, "thick", "mark=none", "legend image post style={black, solid}"}
		}
		return []string{style, "thick", "mark=none"}
	case curve:
		if c.has(bars) || c.has(stack) {
			return []string{style, "sharp plot", "stack plots=false", "line legend"}
		}
	case stubs:
		return []string{pick(c.has(bars), "black", style), "solid", "mark=none", "sharp plot"}
	case stack:
	}
	return []string{style}
}
