package plot

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/texsnip/snip/funcs"
)

// allowance is what pgfplots takes from the width and the height for labels,
// whatever their size. The rest is the length of the axis.
const allowance = 45

// layout is the labels, ticks and legend of a plot, and the room that they take in points.
type layout struct {
	setting Setting
	warnf   func(format string, args ...any)
	keys    []funcs.TeX
	texts   map[string]funcs.TeX // the keys of the title and the labels, which go first

	left     float64 // of the axes
	overhang float64 // above and below them, beyond the allowance
	inset    float64
	height   float64
}

func layOut(c chart, o Options, s Setting) layout {
	l := layout{setting: s, warnf: c.warnf, texts: map[string]funcs.TeX{}}
	l.add("tick label style={/pgf/number format/1000 sep={}}")
	if s.Numbers.Point != "." {
		// pgfkeys strips two pairs of braces, and a comma needs one against the gap after it.
		l.add("/pgf/number format/dec sep={{%s}}", s.Numbers.Point)
	}
	// The labels down the side say how long the axis across can be.
	l.axis(c, pick(c.horizontal, alongX, alongY), false)
	spare := pick(o.Legend == "right", 0, min(s.Line-s.Width, 0.1*s.Line))
	l.narrow(l.left + l.pastTheEnd(c) - allowance - spare)
	l.axis(c, pick(c.horizontal, alongY, alongX), true)
	if o.Title != "" {
		l.overhang += s.Em * (0.8 + 1.2*l.text("title", o.Title, l.length(true)))
	}
	l.keys = slices.Concat([]funcs.TeX{l.texts["title"], l.texts["xlabel"], l.texts["ylabel"]}, l.keys, c.formKeys())
	l.legend(c, cmp.Or(o.Legend, pick(o.Title != "", "below", "above")))
	return l
}

func (l *layout) add(format string, args ...any) {
	l.keys = append(l.keys, funcs.TeX(fmt.Sprintf(format, args...)))
}

// pastTheEnd returns how far the last label along the bottom may stand out.
func (l *layout) pastTheEnd(c chart) float64 {
	s := c.scales[pick(c.horizontal, alongY, alongX)]
	if s.names != nil {
		return 0
	}
	r := ruler{setting: l.setting, length: l.length(true), across: true, enlarged: !c.limited}
	ticks, _ := r.ticks(s)
	return r.widest(ticks) / 2
}

// narrow shortens the axis across, but by no more than two thirds.
func (l *layout) narrow(by float64) {
	l.inset = math.Ceil(max(min(l.inset+max(by, 0), (l.setting.Width-allowance)*2/3), 0))
}

func (l *layout) length(across bool) float64 {
	length := pick(across, l.setting.Width-l.inset, max(l.setting.Height, l.height))
	return max(length-allowance, l.setting.Em)
}

var onOneLine = strings.NewReplacer("\\newline{}\n", " ", "\\endgraf{}\n", " ", "\n\n", " ")

// text sets a title or label, wrapped if it is longer than room, and returns its count of lines.
func (l *layout) text(key string, tex funcs.TeX, room float64) float64 {
	if tex == "" {
		return 0
	}
	tex = funcs.TeX(onOneLine.Replace(string(tex)))
	room = max(room, 8*l.setting.Em)
	lines := l.setting.lines(tex, room)
	if lines > 1 {
		tex = l.setting.breakable(tex, room)
		l.add("%s style={text width=%.0fpt, align=flush center}", key, room)
	}
	l.texts[key] = funcs.TeX(key) + "={" + tex + "}"
	return lines
}

func (s Setting) lines(tex funcs.TeX, room float64) float64 {
	if s.width(tex) <= room {
		return 1
	}
	return max(float64(len(s.Face.Wrap(string(tex), room/s.Em))), math.Ceil(s.width(tex)/room))
}

func (s Setting) breakable(tex funcs.TeX, room float64) funcs.TeX {
	return funcs.TeX(s.Face.Breakable(string(tex), room/s.Em))
}

// axis adds the keys of one axis.
func (l *layout) axis(c chart, axis int, across bool) {
	s, name, em := c.scales[axis], c.drawn(axis), l.setting.Em
	label := s.label
	switch {
	case s.names != nil && across:
		l.namesAcross(s.names)
	case s.names != nil:
		l.namesDown(s.names, pick(c.has(stack), 1, c.series[len(c.series)-1].look+1))
	default:
		if s.log {
			l.add("%smode=log", name)
		}
		// Margins that are right for a linear axis are not for one that the author has made logarithmic.
		if s.hasLimit() || c.limited && !c.ownKeys.has(name+"mode") {
			l.add("%smin=%s, %[1]smax=%[3]s", name, s.coordinate(s.least), s.coordinate(s.most))
		}
		r := ruler{setting: l.setting, length: l.length(across), across: across, enlarged: !c.limited}
		label += l.ticks(s, name, r, c.ownKeys.setTicks(name))
	}
	lines := l.text(name+"label", label, l.length(across)+pick(across, 0, 2*em))
	if across {
		l.overhang += 1.2 * em * max(lines-1, 0)
	} else {
		l.left += em * (1.2*lines + min(lines, 1))
	}
}

// ticks adds those of numbers or times. It returns what the label of the axis has to say of them.
func (l *layout) ticks(s scale, name string, r ruler, areOwn bool) funcs.TeX {
	ticks, taken := r.ticks(s)
	if !r.across {
		l.left += max(r.widest(ticks), l.setting.Em) + 0.7*l.setting.Em
	}
	if areOwn && s.times == nil || s.suitsPgfplots() {
		l.keys = append(l.keys, s.precision(name))
		if !s.divisor.IsZero() {
			return " / " + r.numberLabel(s.divisor, s.divisor.Extreme(), 0)
		}
		return offsetLabel(s.offset, l.setting.Numbers)
	}
	var places, labels []string
	for _, t := range ticks {
		places, labels = append(places, s.coordinate(t.at)), append(labels, "{"+string(t.label)+"}")
	}
	all := strings.Join(labels, ",")
	l.add("%stick={%s}, scaled %[1]s ticks=false", name, strings.Join(places, ","))
	l.add("%sticklabels={%s}", name, all)
	if strings.Contains(all, lineBreak) {
		l.add("%sticklabel style={align=%s}", name, pick(r.across, "center", "right"))
		l.overhang += pick(r.across, 1.2*l.setting.Em, 0)
	}
	return offsetLabel(taken, l.setting.Numbers)
}

var legends = map[string]string{
	"above": "legend style={at={(0.5,1.03)}, anchor=south, draw=none}",
	"below": "legend style={at={(current bounding box.south -| 0.5,0)}, anchor=north, draw=none}",
	"right": "legend pos=outer north east",
}

// legend places the legend outside the axes, unless the author names a corner.
func (l *layout) legend(c chart, place string) {
	const sample = 40 // the picture before a name, and the space after it
	s := l.setting
	count, widest := 0, 0.0
	for _, series := range c.series {
		if series.name != "" {
			count, widest = count+1, max(widest, s.width(series.name))
		}
	}
	if count == 0 {
		return
	}
	l.add("legend cell align=left")
	l.add("%s", cmp.Or(legends[place], "legend pos="+place))
	room := l.length(true) + s.Em
	if place == "right" {
		room = s.Line - s.Width + max(allowance-l.left, 0) - 0.03*l.length(true)
	}
	lines := 1.0
	if text := max(room-sample, 4*s.Em); widest > text {
		l.add("legend style={nodes={text width=%.0fpt, text depth={}, align=flush left}}", text)
		lines = math.Ceil(widest / text)
		for i, series := range c.series {
			c.series[i].name = s.breakable(series.name, text)
		}
	}
	if place != "above" && place != "below" {
		return
	}
	columns := max(int(room/(widest+sample)), 1)
	rows := (count + columns - 1) / columns
	l.overhang += s.Em * (1 + 1.4*lines*float64(rows))
	l.add("legend style={/tikz/every even column/.append style={column sep=1em}}")
	l.add("legend columns=%d", (count+rows-1)/rows)
}
