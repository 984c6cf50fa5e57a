package snippets

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/tex/typeset"
)

// The colours of Okabe and Ito, in an order that alternates dark and light.
var palette = []struct {
	r, g, b    int
	mark, dash string
}{
	{0, 114, 178, "*", "solid"}, {230, 159, 0, "square*", "dashed"}, {0, 0, 0, "triangle*", "densely dotted"},
	{86, 180, 233, "diamond*", "dashdotted"}, {213, 94, 0, "pentagon*", "loosely dashed"}, {204, 121, 167, "x", "dashdotdotted"},
	{0, 158, 115, "+", "densely dashed"}, {240, 228, 66, "o", "loosely dotted"},
}

func (c *chart) style(i int, series series) funcs.TeX {
	p := palette[i%len(palette)]
	color := fmt.Sprintf("{rgb,255:red,%d;green,%d;blue,%d}", p.r, p.g, p.b)
	s := "color=" + color
	switch size := pick(c.marked > 100, "1pt", "1.8pt"); {
	case c.Kind == "bar":
		s = "fill=" + color + ", draw=black"
	case c.Kind == "scatter":
		s += ", only marks, mark=" + p.mark + ", mark size=" + size
	case c.marked > 40:
		s += ", thick, " + p.dash
	default:
		s += ", thick, " + p.dash + ", mark=" + p.mark + ", mark size=" + size + ", mark options=solid"
	}
	if series.hasBars() {
		s += ", error bars/.cd, y dir=both, y explicit, error bar style=solid"
	}
	return funcs.TeX(s)
}

var legends = map[string]funcs.TeX{
	"above": "legend style={at={(0.5,1.03)}, anchor=south, draw=none}",
	"below": "legend style={at={(current bounding box.south -| 0.5,0)}, anchor=north, draw=none}",
	"right": "legend pos=outer north east",
}

func (c *chart) axisOptions() []funcs.TeX {
	r := c.m.r
	braces := func(key string, tex funcs.TeX) funcs.TeX {
		if tex == "" {
			return ""
		}
		return funcs.TeX(key) + "={" + funcs.TeX(strings.NewReplacer("\\newline{}\n", " ", "\\endgraf{}\n", " ", "\n\n", " ").Replace(string(tex))) + "}"
	}
	width := r.measure(cmp.Or(c.Width, pick(c.Legend == "right", "70%", "90%")), `\linewidth`)
	if c.names == nil && !c.times && !strings.Contains(c.Log, "x") {
		c.xScale.centre()
	}
	if c.Kind != "bar" && !strings.Contains(c.Log, "y") {
		c.yScale.centre()
	}
	o := []funcs.TeX{
		setting("width", width.TeX), setting("height", cmp.Or(r.height(c.Height), `0.6\linewidth`)),
		braces("title", r.inline(c.Title)),
		braces("xlabel", c.xScale.label(cmp.Or(r.inline(c.XLabel), funcs.TeX(c.m.headingTeX(c.x))), r.numbers())),
		braces("ylabel", c.yScale.label(cmp.Or(r.inline(c.YLabel), c.yLabel()), r.numbers())),
		c.yScale.precision("y"),
		"tick label style={/pgf/number format/1000 sep={}}",
	}
	if r.numbers().Point != "." {
		o = append(o, "/pgf/number format/dec sep="+funcs.TeX("{"+r.numbers().Point+"}"))
	}
	modest := c.Log != ""
	for _, axis := range c.Log {
		s := map[rune]scale{'x': c.xScale, 'y': c.yScale}[axis]
		o, modest = append(o, funcs.TeX(string(axis)+"mode=log")), modest && s.least.Magnitude() >= -2 && s.most.Magnitude() <= 3
	}
	if modest {
		o = append(o, "log ticks with fixed point")
	}
	if c.Kind == "line" {
		o = append(o, "unbounded coords=jump")
	}
	switch {
	case c.times:
		o = append(o, c.xScale.timeTicks()...)
	case c.names != nil:
		o = append(o, c.nameOptions(cmp.Or(width.Points, r.page.width))...)
	default:
		o = append(o, c.xScale.precision("x"))
	}
	if c.series[0].name != "" {
		o = append(o, c.legendOptions()...)
	}
	return append(o, c.Options...)
}

// yLabel is the heading of a single column, or else the unit that all share.
func (c *chart) yLabel() funcs.TeX {
	if len(c.ys) == 1 {
		return funcs.TeX(c.m.headingTeX(c.ys[0]))
	}
	unit := c.m.unitOf(c.ys[0])
	if slices.ContainsFunc(c.ys, func(y *column) bool { return c.m.unitOf(y).String() != unit.String() }) {
		return ""
	}
	return c.m.r.tex(Unit{Unit: unit})
}

// nameOptions sets names along the x axis, with a bar of each series above each.
func (c *chart) nameOptions(width float64) []funcs.TeX {
	n := len(c.names)
	labels, widest := make([]string, n), 0.0
	for name, i := range c.names {
		name = strings.Join(strings.Fields(name), " ")
		labels[i], widest = "{"+string(funcs.Escape(name))+"}", max(widest, typeset.Measure(name).Line)
	}
	o := []funcs.TeX{
		funcs.TeX(fmt.Sprintf("xmin=-0.6, xmax=%d.6, xtick={0,...,%[1]d}", n-1)),
		funcs.TeX("xticklabels={" + strings.Join(labels, ",") + "}"),
	}
	switch room := (width - 45) / float64(n); {
	case room < 13:
		o = append(o, funcs.TeX(`xticklabel style={rotate=90, anchor=east, font=`+pick(room < 8, `\tiny}`, `\scriptsize}`)))
	case widest*10 > room:
		o = append(o, "xticklabel style={rotate=45, anchor=north east}")
	}
	if c.Kind != "bar" {
		return o
	}
	o = append(o, funcs.TeX(fmt.Sprintf("ybar=0pt, bar width=%.3g, area legend, xtick pos=bottom", 0.8/float64(len(c.series)))))
	switch { // a bar is read by its length
	case c.Log != "":
		o = append(o, "log origin=infty")
	case !c.yScale.least.Neg:
		o = append(o, "ymin=0")
	case c.yScale.most.Neg:
		o = append(o, "ymax=0")
	}
	return o
}

func (c *chart) legendOptions() []funcs.TeX {
	r := c.m.r
	place := r.choice("legend", cmp.Or(c.Legend, pick(c.Title == nil, "above", "below")),
		"above", "below", "right", "north west", "north east", "south west", "south east")
	o := []funcs.TeX{"legend cell align=left", cmp.Or(legends[place], funcs.TeX("legend pos="+place))}
	if place == "above" || place == "below" {
		o = append(o, "legend style={/tikz/every even column/.append style={column sep=1em}}")
		widest := 0.0
		for _, s := range c.series {
			widest = max(widest, typeset.MeasureTeX(string(s.name)).Line*10+40)
		}
		o = append(o, setting("legend columns", strconv.Itoa(max(int(0.8*r.page.width/widest), 1))))
	}
	return o
}

func pick(condition bool, yes, no string) string {
	if condition {
		return yes
	}
	return no
}
