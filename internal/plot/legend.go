package plot

import (
	"cmp"
	"math"
)

const (
	legendImage = 34   // the points for the picture before a name, and the space around them
	legendGap   = 0.03 // between the axes and a legend beside them, as a share of the axes
)

// entries returns how many the legend has, and the width of the widest name.
func (l *layout) entries(c chart) (count int, widest float64) {
	for _, series := range c.series {
		if series.name != "" {
			count, widest = count+1, max(widest, l.setting.width(series.name))
		}
	}
	return count, widest
}

// legendBeside returns the room that the legend takes at the right of the axes.
func (l *layout) legendBeside(c chart, place string) float64 {
	const most = 0.35 // of the width
	count, widest := l.entries(c)
	if count == 0 || place != "right" {
		return 0
	}
	s := l.setting
	return legendGap*s.Width + legendImage + min(widest, max(most*s.Width-legendImage, 4*s.Em)) + 1
}

var legends = map[string]string{
	"above": "legend style={at={(0.5,1.03)}, anchor=south, draw=none}",
	"below": "legend style={at={(current bounding box.south -| 0.5,0)}, anchor=north, draw=none}",
	"right": "legend pos=outer north east",
}

// legend places the legend outside the axes, unless the author names a corner.
func (l *layout) legend(c chart, place string) {
	s := l.setting
	count, widest := l.entries(c)
	if count == 0 {
		return
	}
	l.add("legend cell align=left")
	l.add("%s", cmp.Or(legends[place], "legend pos="+place))
	room := l.length(true)
	if place == "right" {
		room = l.legendRoom
	}
	isOutside := place == "above" || place == "below"
	if shift := l.underNames(); isOutside && shift > 0 && float64(count)*(widest+legendImage) > room {
		l.add("legend style={xshift=-%.0fpt}", shift)
		room += 2 * shift
	}
	lines := 1.0
	if text := max(room-legendImage, 4*s.Em); widest > text {
		l.add("legend style={nodes={text width=%.0fpt, text depth={}, align=flush left}}", text)
		lines = math.Ceil(widest / text)
		for i, series := range c.series {
			c.series[i].name = s.breakable(series.name, text)
		}
	}
	if !isOutside {
		return
	}
	columns := count
	for columns > 1 && l.legendWidth(c, columns) > room {
		columns--
	}
	rows := (count + columns - 1) / columns
	l.overhang += s.Em * (1 + 1.4*lines*float64(rows))
	l.add("legend style={/tikz/every even column/.append style={column sep=1em}}")
	if even := (count + rows - 1) / rows; l.legendWidth(c, even) <= room {
		columns = even
	}
	l.add("legend columns=%d", columns)
}

// legendWidth returns that of the legend in so many columns, each as wide as its widest name.
func (l *layout) legendWidth(c chart, columns int) float64 {
	const image = 26 // without the padding of the whole legend
	widths, count := make([]float64, columns), 0
	for _, series := range c.series {
		if series.name != "" {
			widths[count%columns] = max(widths[count%columns], l.setting.width(series.name))
			count++
		}
	}
	total := legendImage - image - l.setting.Em
	for _, width := range widths {
		total += width + image + l.setting.Em
	}
	return total
}
