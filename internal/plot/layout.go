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

// nodePadding is the space that TikZ leaves around a text, in em.
const nodePadding = 0.36

// layout is the labels, ticks and legend of a plot, and the room that they take in points.
type layout struct {
	setting Setting
	warnf   func(format string, args ...any)
	keys    []funcs.TeX
	texts   map[string]funcs.TeX // the keys of the title and the labels, which go first

	nameRoom   float64      // the width that names down the side may take
	legendRoom float64      // and that of a legend at the right
	offsets    [2]funcs.TeX // what the labels across and down have to say of the ticks

	left     float64 // of the axes
	overhang float64 // above and below them, beyond the allowance
	inset    float64
	height   float64
}

func newLayout(c chart, s Setting) layout {
	const share = 0.45 // of the width, at most
	return layout{setting: s, warnf: c.warnf, texts: map[string]funcs.TeX{}, nameRoom: max(share*s.Width, 4*s.Em)}
}

// layOut fits the axes, with all that stands beside them, into the width.
func layOut(c chart, o Options, s Setting) layout {
	l := newLayout(c, s)
	l.legendRoom = l.legendBeside(c, o.Legend) - legendGap*s.Width
	// The labels down the side say how long the axis across can be.
	l.down(c)
	l.narrow(l.left + max(l.pastTheEnd(c), l.legendBeside(c, o.Legend)) - allowance)
	l.across(c)
	l.titleAndLegend(c, o)
	return l
}

func (l *layout) down(c chart) {
	l.add("tick label style={/pgf/number format/1000 sep={}}")
	if point := l.setting.Numbers.Point; point != "." {
		// pgfkeys strips two pairs of braces, and a comma needs one against the gap after it.
		l.add("/pgf/number format/dec sep={{%s}}", point)
	}
	l.axis(c, pick(c.horizontal, alongX, alongY), false)
}

func (l *layout) across(c chart) {
	l.axis(c, pick(c.horizontal, alongY, alongX), true)
	l.keys = append(l.keys, c.formKeys()...)
}

// titleAndLegend comes last, and puts the texts before the other keys.
func (l *layout) titleAndLegend(c chart, o Options) {
	if o.Title != "" {
		l.overhang += l.setting.Em * (0.8 + 1.2*l.text("title", o.Title, l.length(true)))
	}
	l.keys = slices.Concat([]funcs.TeX{l.texts["title"], l.texts["xlabel"], l.texts["ylabel"]}, l.keys)
	l.legend(c, cmp.Or(o.Legend, pick(o.Title != "", "below", "above")))
}

func (l *layout) add(format string, args ...any) {
	l.keys = append(l.keys, funcs.TeX(fmt.Sprintf(format, args...)))
}

// pastTheEnd returns how far the last label along the bottom may stand out.
func (l *layout) pastTheEnd(c chart) float64 {
	s := c.scales[pick(c.horizontal, alongY, alongX)]
	if s.names != nil {
		return 1
	}
	r := ruler{setting: l.setting, length: l.length(true), across: true, enlarged: !c.limited}
	ticks, _ := r.ticks(s)
	return r.widest(ticks)/2 + nodePadding*l.setting.Em
}

// narrow shortens the axis across, but by no more than two thirds.
func (l *layout) narrow(by float64) {
	l.inset = math.Ceil(max(min(l.inset+max(by, 0), (l.setting.Width-allowance)*2/3), 0))
}

func (l *layout) length(across bool) float64 {
	length := pick(across, l.setting.Width-l.inset, max(l.setting.Height, l.height))
	return max(length-allowance, l.setting.Em)
}

// underNames returns how far a long title, label or legend moves left, to use the room under wide names too.
func (l *layout) underNames() float64 { return math.Floor(max(l.left-allowance, 0) / 2) }

var onOneLine = strings.NewReplacer("\\newline{}\n", " ", "\\endgraf{}\n", " ", "\n\n", " ")

// text sets a title or label, wrapped if it is longer than room, and returns its count of lines.
func (l *layout) text(key string, tex funcs.TeX, room float64) float64 {
	if tex == "" {
		return 0
	}
	tex = funcs.TeX(onOneLine.Replace(string(tex)))
	if shift := l.underNames(); key != "ylabel" && shift > 0 && l.setting.width(tex) > room {
		l.add("%s style={xshift=-%.0fpt}", key, shift)
		room += 2 * shift
	}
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
		l.namesDown(s.names, pick(c.has(stack), 1, c.looks))
	default:
		if s.log {
			l.add("%smode=log", name)
		}
		// Margins that are right for a linear axis are not for one that the author has made logarithmic.
		if s.hasLimit() || c.limited && !c.ownKeys.has(name+"mode") {
			l.add("%smin=%s, %[1]smax=%[3]s", name, c.coordinate(axis, s.least), c.coordinate(axis, s.most))
		}
		r := ruler{setting: l.setting, length: l.length(across), across: across, enlarged: !c.limited}
		offset := l.ticks(s, name, r, c.ownKeys.setTicks(name) || s.suitsPgfplots() && c.panels == nil)
		if l.offsets[pick(across, 0, 1)] = offset; c.panels == nil {
			label += offset
		}
	}
	lines := l.text(name+"label", label, l.length(across)+pick(across, 0, 2*em))
	if across {
		l.overhang += 1.2 * em * max(lines-1, 0)
	} else {
		l.left += em * (1.2*lines + min(lines, 1)*(2*nodePadding))
	}
}

// ticks adds those of numbers or times, unless they are left to pgfplots. It returns what the label of the axis has to say of them.
func (l *layout) ticks(s scale, name string, r ruler, areLeft bool) funcs.TeX {
	ticks, taken := r.ticks(s)
	if !r.across {
		l.left += max(r.widest(ticks), l.setting.Em) + 2*nodePadding*l.setting.Em
	}
	if areLeft && s.times == nil {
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
