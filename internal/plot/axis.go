package plot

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
	case c.kind == "bar":
		s = "fill=" + color + ", draw=black"
	case c.kind == "scatter":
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

var onOneLine = strings.NewReplacer("\\newline{}\n", " ", "\\endgraf{}\n", " ", "\n\n", " ")

func textKey(key, tex funcs.TeX) funcs.TeX {
	if tex == "" {
		return ""
	}
	return key + "={" + funcs.TeX(onOneLine.Replace(string(tex))) + "}"
}

// keys returns those of the axis, some of which may be empty.
func (c *chart) keys() ([]funcs.TeX, error) {
	xLabel, yLabel, err := c.labels()
	if err != nil {
		return nil, err
	}
	if c.names == nil && !c.times && !c.isLog("x") {
		c.xScale.centre()
	}
	if c.kind != "bar" && !c.isLog("y") {
		c.yScale.centre()
	}
	numbers := c.setting.Numbers
	keys := []funcs.TeX{
		textKey("title", c.options.Title),
		textKey("xlabel", c.xScale.label(xLabel, numbers)),
		textKey("ylabel", c.yScale.label(yLabel, numbers)),
		c.yScale.precision("y"),
		"tick label style={/pgf/number format/1000 sep={}}",
	}
	if c.options.HasTitle {
		c.overhang += 2
	}
	if numbers.Point != "." {
		keys = append(keys, "/pgf/number format/dec sep="+funcs.TeX("{"+numbers.Point+"}"))
	}
	keys = append(keys, c.logKeys()...)
	if c.kind == "line" {
		keys = append(keys, "unbounded coords=jump")
	}
	switch {
	case c.times:
		keys = append(keys, c.xScale.timeTicks()...)
	case c.names != nil:
		keys = append(keys, c.nameKeys(cmp.Or(c.options.Width, c.setting.Line))...)
	default:
		keys = append(keys, c.xScale.precision("x"))
	}
	if c.series[0].name != "" {
		keys = append(keys, c.legendKeys()...)
	}
	return keys, nil
}

func (c *chart) logKeys() []funcs.TeX {
	var keys []funcs.TeX
	modest := c.options.Log != "" // from 0.01 to 9999, the ticks read better written out
	for _, axis := range c.options.Log {
		s := map[rune]scale{'x': c.xScale, 'y': c.yScale}[axis]
		keys = append(keys, funcs.TeX(string(axis)+"mode=log"))
		modest = modest && s.least.Magnitude() >= -2 && s.most.Magnitude() <= 3
	}
	if modest {
		keys = append(keys, "log ticks with fixed point")
	}
	return keys
}

// labels returns the author's, or else the headings. Several columns of y are
// labelled by the unit that they share.
func (c *chart) labels() (x, y funcs.TeX, err error) {
	x, y = c.options.XLabel, c.options.YLabel
	if x == "" {
		if x, err = c.heading(c.data.Columns[c.x]); err != nil {
			return "", "", err
		}
	}
	first := c.data.Columns[c.ys[0]]
	differs := func(col int) bool {
		other := c.data.Columns[col]
		return other.Unit().String() != first.Unit().String() || other.Heading.IsUnclear()
	}
	switch {
	case y != "":
	case len(c.ys) == 1, c.hasOneMeasure():
		y, err = c.heading(first)
	case !slices.ContainsFunc(c.ys, differs):
		y, err = c.setting.Unit(first.Unit())
	}
	return x, y, err
}

// nameKeys sets names along the x axis, with a bar of each series above each.
func (c *chart) nameKeys(width float64) []funcs.TeX {
	n := len(c.names)
	labels, widest := make([]string, n), 0.0
	for name, i := range c.names {
		name = strings.Join(strings.Fields(name), " ")
		labels[i], widest = "{"+string(funcs.Escape(name))+"}", max(widest, (typeset.Face{}).Measure(name).Line)
	}
	o := []funcs.TeX{
		funcs.TeX(fmt.Sprintf("xmin=-0.6, xmax=%d.6, xtick={0,...,%[1]d}", n-1)),
		funcs.TeX("xticklabels={" + strings.Join(labels, ",") + "}"),
	}
	switch room := (width - 45) / float64(n); {
	case room < 13:
		o = append(o, funcs.TeX(`xticklabel style={rotate=90, anchor=east, font=`+pick(room < 8, `\tiny}`, `\scriptsize}`)))
		c.overhang += 0.8 * widest
	case widest*10 > room:
		o = append(o, "xticklabel style={rotate=45, anchor=north east}")
		c.overhang += 0.71 * widest
	}
	if c.kind != "bar" {
		return o
	}
	o = append(o, funcs.TeX(fmt.Sprintf("ybar=0pt, bar width=%.3g, area legend, xtick pos=bottom", 0.8/float64(len(c.series)))))
	switch { // a bar is read by its length
	case c.options.Log != "":
		o = append(o, "log origin=infty")
	case !c.yScale.least.Neg:
		o = append(o, "ymin=0")
	case c.yScale.most.Neg:
		o = append(o, "ymax=0")
	}
	return o
}

func (c *chart) legendKeys() []funcs.TeX {
	place := cmp.Or(c.options.Legend, pick(c.options.HasTitle, "below", "above"))
	keys := []funcs.TeX{"legend cell align=left", cmp.Or(legends[place], funcs.TeX("legend pos="+place))}
	if place != "above" && place != "below" {
		return keys
	}
	const em, sample, ofLine = 10, 40, 0.8 // the first two in points
	widest := 0.0
	for _, s := range c.series {
		widest = max(widest, (typeset.Face{}).MeasureTeX(string(s.name)).Line*em+sample)
	}
	columns := max(int(ofLine*c.setting.Line/widest), 1)
	rows := (len(c.series) + columns - 1) / columns
	c.overhang += 1 + 1.4*float64(rows)
	return append(keys,
		"legend style={/tikz/every even column/.append style={column sep=1em}}",
		funcs.TeX("legend columns="+strconv.Itoa(columns)))
}
