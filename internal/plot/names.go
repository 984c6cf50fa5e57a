package plot

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/texsnip/snip/funcs"
)

func (s Setting) widestOf(names []funcs.TeX) (line, word float64) {
	for _, name := range names {
		size := s.Face.MeasureTeX(string(name))
		line, word = max(line, size.Line*s.Em), max(word, size.Word*s.Em)
	}
	return line, word
}

// pitch returns the room that each name has along an axis.
func pitch(length float64, names int) float64 { return length / (float64(names) + 0.2) }

// readBetterDown reports names that do not fit side by side, are too long or too
// many to be slanted, and do fit one below the other.
func readBetterDown(names []funcs.TeX, s Setting) bool {
	const short, smallest = 5, 0.72 // em
	widest, _ := s.widestOf(names)
	apart := pitch(s.Width-allowance, len(names))
	fitAcross := widest+s.Em/2 <= apart
	fitSlanted := widest <= short*s.Em && apart >= smallest*s.Em
	fitDown := pitch(s.Tallest-allowance, len(names)) >= smallest*s.Em
	return !fitAcross && !fitSlanted && fitDown
}

// fontFor returns the size for names that stand so many em apart, as a key and as
// a share of the usual size. If even the least is too large, only every stride-th is printed.
func fontFor(pitch float64) (key string, scale float64, stride int) {
	switch {
	case pitch >= 1.15:
		return "", 1, 1
	case pitch >= 0.72:
		return `, font=\scriptsize`, 0.8, 1
	case pitch >= 0.3:
		return `, font=\tiny`, 0.68, int(math.Ceil(0.5 / pitch))
	}
	return `, font=\scriptsize`, 0.8, int(math.Ceil(1.5 / pitch))
}

// nameTicks adds a tick for every stride-th name, which may break to fit in room.
func (l *layout) nameTicks(axis string, names []funcs.TeX, stride int, room float64) {
	var places, labels []string
	for i := 0; i < len(names); i += stride {
		places = append(places, strconv.Itoa(i))
		labels = append(labels, "{"+string(l.setting.breakable(names[i], room))+"}")
	}
	if stride > 1 {
		l.warnf("the axis has room for only %d of its %d names; pick some with where, or make the plot larger", len(places), len(names))
	} else {
		places = []string{fmt.Sprintf("0,...,%d", len(names)-1)}
	}
	l.add("%smin=-0.6, %[1]smax=%d.6, %[1]stick={%[3]s}", axis, len(names)-1, strings.Join(places, ","))
	l.add("%sticklabels={%s}", axis, strings.Join(labels, ","))
}

// namesAcross sets names along the bottom: as they are, wrapped, slanted or upright.
func (l *layout) namesAcross(names []funcs.TeX) {
	const mostLines, longest = 4, 14 // the second in em
	s := l.setting
	widest, word := s.widestOf(names)
	apart := pitch(l.length(true), len(names))
	room := apart - s.Em
	switch {
	case widest+s.Em/2 <= apart:
		l.nameTicks("x", names, 1, widest+1)
		return
	case word <= room && widest <= (mostLines-1)*room:
		l.nameTicks("x", names, 1, room)
		l.add("xticklabel style={text width=%.0fpt, align=flush center}", room)
		l.overhang += 1.2 * s.Em * math.Ceil(widest/room)
		return
	}
	font, scale, stride := fontFor(apart / s.Em)
	length, wrap := widest*scale, ""
	if length > longest*s.Em {
		lines := max(math.Floor(apart*float64(stride)/(1.2*s.Em*scale)), 1)
		length = max(longest*s.Em, min(1.2*length/lines, length))
		wrap = fmt.Sprintf(", text width=%.0fpt, align=flush right", length)
	}
	l.nameTicks("x", names, stride, length/scale+1)
	if apart < 1.6*s.Em || wrap != "" {
		l.add("xticklabel style={rotate=90, anchor=east%s%s}", font, wrap)
		l.overhang += length
		return
	}
	const slant = math.Sqrt2 / 2
	l.add("xticklabel style={rotate=45, anchor=north east}")
	l.overhang += slant * length
	l.narrow(slant*(s.width(names[0])+s.Em) - 0.6*apart - max(l.left, allowance))
}

// namesDown sets names down the side, from the top, with so many bars to each.
// The plot grows to give them room.
func (l *layout) namesDown(names []funcs.TeX, bars int) {
	s, room := l.setting, l.nameRoom
	widest, _ := s.widestOf(names)
	linesAt := func(scale float64) float64 {
		lines := 1.0
		for _, name := range names {
			lines = max(lines, s.lines(name, room/scale))
		}
		return lines
	}
	lines := linesAt(1)
	each := s.Em * max(1.2*lines+0.2, 0.7*float64(bars))
	if need := min(allowance+each*(float64(len(names))+0.2), s.Tallest); need > s.Height {
		l.height = need
	}
	apart := pitch(l.length(false), len(names)) / s.Em
	font, scale, stride := fontFor(apart / lines)
	if scale < 1 { // smaller names take fewer lines
		font, scale, stride = fontFor(min(apart/linesAt(0.8), 1))
	}
	l.nameTicks("y", names, stride, room/scale)
	l.add("y dir=reverse")
	if widest*scale > room {
		font += fmt.Sprintf(", text width=%.0fpt, align=flush right", room)
	}
	if font != "" {
		l.add("yticklabel style={%s}", strings.TrimPrefix(font, ", "))
	}
	l.left += min(widest*scale, room) + 2*nodePadding*s.Em
}
