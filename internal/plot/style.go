package plot

import (
	"fmt"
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

// style returns the options of a series.
func (c chart) style(s series) funcs.TeX {
	const manyMarks, densePoints = 100, 500
	look := palette[s.look%len(palette)]
	// When the colours start again, they come with other marks and dashes.
	pattern := palette[(s.look+s.look/len(palette))%len(palette)]
	colored, filled := "color="+look.stroke.String(), "fill="+look.fill.String()+", draw=black"
	longest := c.longest()
	mark := "mark=" + pattern.mark + ", mark size=" + pick(longest > manyMarks && !s.extra, "1pt", "1.8pt")
	var keys []string
	switch s.form {
	case line:
		keys = []string{colored, pick(longest > densePoints, "semithick", "thick"), pattern.dash}
		if longest <= mostMarks {
			keys = append(keys, mark, "mark options=solid")
		}
	case marks:
		keys = []string{colored, "only marks", mark}
		if c.has(boxes) {
			keys = []string{"black", "only marks", "mark=o, mark size=1.5pt"}
		}
	case bars, stack:
		keys = []string{filled}
	case bins:
		keys = []string{"ybar interval", filled, "area legend"}
		if c.mainSeries() > 1 {
			keys = []string{"const plot", colored, "thick", pattern.dash, "fill", "fill opacity=0.15", "area legend"}
		}
	case boxes:
		keys = []string{filled, "fill opacity=0.6", "area legend"}
	case whiskers:
		keys = []string{"black"}
	case band:
		keys = []string{"draw=none", "fill=" + look.stroke.String(), "fill opacity=0.2"}
	case trend:
		keys = []string{colored, "thick", pattern.dash}
	case stubs:
		keys = []string{pick(c.has(bars), "black", colored), "sharp plot"}
	}
	if s.extra {
		keys = append(keys, "forget plot")
	}
	var directions []string
	for axis := range c.scales {
		if s.hasErrors(axis) {
			directions = append(directions, fmt.Sprintf("%s dir=both, %[1]s explicit", c.drawn(axis)))
		}
	}
	if directions != nil {
		keys = append(keys, "error bars/.cd", strings.Join(directions, ", "), "error bar style=solid")
	}
	return funcs.TeX(strings.Join(keys, ", "))
}
