package plot

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/internal/tex/unittex"
)

// A pointLabel is the name of a point.
type pointLabel struct {
	at   [2]number.Decimal
	text funcs.TeX
}

func checkLabels(samples []sample) error {
	const most = 500
	count := 0
	for _, s := range samples {
		count += len(s.labels)
	}
	if count > most {
		return fmt.Errorf("point-labels: %d are more than the %d that a page can hold; keep some, as with --compute 'name=if(y>10, name)'", count, most)
	}
	return nil
}

// A rectangle is in points, from the lower left corner of the axes.
type rectangle struct{ left, bottom, right, top float64 }

func around(x, y, width, height float64) rectangle {
	return rectangle{x - width/2, y - height/2, x + width/2, y + height/2}
}

func (r rectangle) meets(other rectangle) bool {
	return r.left < other.right && other.left < r.right && r.bottom < other.top && other.bottom < r.top
}

func (r rectangle) holds(inner rectangle) bool {
	return r.left <= inner.left && inner.right <= r.right && r.bottom <= inner.bottom && inner.top <= r.top
}

// A side is where a label may stand, seen from its point.
type side struct {
	anchor string
	x, y   float64
}

// sides has those that read best first.
var sides = []side{
	{"west", 1, 0}, {"east", -1, 0}, {"south", 0, 1}, {"north", 0, -1},
	{"south west", 1, 1}, {"south east", -1, 1}, {"north west", 1, -1}, {"north east", -1, -1},
}

// A sheet is what stands within the axes so far.
type sheet struct {
	axes  rectangle
	solid []rectangle // marks and labels, which no label may cover
	lines []rectangle // bits of lines, which one had better not
}

// pointLabels returns the keys that set the names of the points, within axes of some size.
// Each takes the first place that is free: beside its point, or else further off with a line to it.
func (c chart) pointLabels(s Setting, width, height float64) []funcs.TeX {
	const scriptSize, padding = 0.8, 4 // the first of the size of the text, whose letters are narrower
	place := func(at [2]number.Decimal) (x, y float64) {
		return width * c.scales[alongX].height(at[alongX]), height * c.scales[alongY].height(at[alongY])
	}
	var labels []pointLabel
	for _, series := range c.series {
		labels = append(labels, series.labels...)
	}
	if labels == nil {
		return nil
	}
	page := newSheet(c, rectangle{0, 0, width, height}, place)
	isHidden := func(label pointLabel) bool {
		x, y := place(label.at)
		return !page.axes.holds(around(x, y, 0, 0))
	}
	waiting := slices.DeleteFunc(slices.Clone(labels), isHidden)
	var nodes strings.Builder
	// All get their chance beside their point before any takes a place further off.
	for _, try := range attempts {
		waiting = slices.DeleteFunc(waiting, func(label pointLabel) bool {
			x, y := place(label.at)
			side, ok := page.put(x, y, scriptSize*s.width(label.text)+padding, scriptSize*s.Em, try)
			if ok {
				nodes.WriteString("\n      " + c.node(label, side, try.distance))
			}
			return ok
		})
	}
	var crowded []string
	for _, label := range waiting {
		crowded = append(crowded, unittex.Plain(string(label.text)))
	}
	if crowded != nil {
		c.warnf("the plot has no room for %d of its %d point labels: %s; make it larger, or leave some cells of their column empty", len(crowded), len(labels), listed(crowded))
	}
	return []funcs.TeX{
		`/tikz/point label/.style={black, font=\scriptsize, inner sep=1pt, outer sep=2pt}`,
		funcs.TeX("after end axis/.append code={" + nodes.String() + "\n    }"),
	}
}

func (c chart) node(label pointLabel, on side, distance float64) string {
	at := c.pair(c.coordinate(alongX, label.at[alongX]), c.coordinate(alongY, label.at[alongY]))
	if distance == 0 {
		return fmt.Sprintf(`\node[point label, anchor=%s] at (axis cs:%s) {%s};`, on.anchor, at, label.text)
	}
	const withLine = `\draw[gray] (axis cs:%s) -- ++(%gpt,%gpt) node[point label, anchor=%s] {%s};`
	return fmt.Sprintf(withLine, at, on.x*distance, on.y*distance, on.anchor, label.text)
}

// An attempt is how far from its point a label may stand, in points, and whether it may lie on a line.
type attempt struct {
	distance      float64
	mayCrossLines bool
}

var attempts = []attempt{{0, false}, {8, false}, {16, false}, {26, false}, {0, true}, {8, true}, {38, false}, {16, true}, {26, true}}

func newSheet(c chart, axes rectangle, place func([2]number.Decimal) (x, y float64)) *sheet {
	const markSize = 4
	page := &sheet{axes: axes}
	for _, s := range c.series {
		for i, p := range s.points {
			if p.gap || s.form == band {
				continue
			}
			x, y := place(p.at)
			if s.isData() {
				page.solid = append(page.solid, around(x, y, markSize, markSize))
			}
			if before := s.points[max(i-1, 0)]; s.form.joinsPoints() && !before.gap {
				fromX, fromY := place(before.at)
				page.lines = append(page.lines, stroke(fromX, fromY, x, y)...)
			}
			for axis := range c.scales {
				low, high := p.ends(axis)
				fromX, fromY := place(p.moved(axis, low).at)
				toX, toY := place(p.moved(axis, high).at)
				page.lines = append(page.lines, stroke(fromX, fromY, toX, toY)...)
			}
		}
	}
	return page
}

// stroke returns a line as a row of dots, without its ends.
func stroke(fromX, fromY, toX, toY float64) (dots []rectangle) {
	const apart = 2
	count := math.Hypot(toX-fromX, toY-fromY) / apart
	for i := 1.0; i < count; i++ {
		dots = append(dots, around(fromX+(toX-fromX)*i/count, fromY+(toY-fromY)*i/count, 1, 1))
	}
	return dots
}

// put takes a place for a label of some size, and reports whether there was one.
func (s *sheet) put(x, y, width, height float64, try attempt) (_ side, ok bool) {
	const margin = 2.1 // around the point's own mark
	away := try.distance + margin
	for _, side := range sides {
		label := around(x+side.x*(away+width/2), y+side.y*(away+height/2), width, height)
		leader := stroke(x+side.x*margin, y+side.y*margin, x+side.x*away, y+side.y*away)
		isCovered := label.meetsAny(s.solid) || !try.mayCrossLines && label.meetsAny(s.lines)
		if isCovered || !s.axes.holds(label) || slices.ContainsFunc(leader, func(dot rectangle) bool { return dot.meetsAny(s.solid) }) {
			continue
		}
		s.solid = append(append(s.solid, label), leader...)
		return side, true
	}
	return side{}, false
}

func (r rectangle) meetsAny(others []rectangle) bool { return slices.ContainsFunc(others, r.meets) }
