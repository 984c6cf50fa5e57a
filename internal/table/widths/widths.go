// Package widths chooses the column widths, the font size and the parts with which
// a table fits a line. It takes the mildest step that does.
package widths

import (
	"math"
	"slices"

	"github.com/texsnip/snip/internal/tex/page"
)

// Column is the room that a column's content needs, in em.
type Column struct {
	Body     float64 // its widest cell, on one line
	Word     float64 // its widest word
	Mean     float64 // its average cell; zero if its cells cannot wrap
	Head     float64 // its heading, on one line
	HeadWord float64 // the heading's widest word
	HeadPart float64 // the same, if identifiers break at their joints
	Floor    float64 // its share of a word in a heading that spans it
	Bond     int     // how much it belongs to the column before: one for each span over both, and one if they are an interval
}

// Options say what may be done to fit.
type Options struct {
	Line  float64     // in points
	Fonts []page.Font // to choose from, the best first
	Gaps  []float64   // values of \tabcolsep in points, the best first
	Slack Slack
	Wrap  bool
	Split bool
	Keys  []int // the columns that each part repeats
}

// Slack is the room to leave beyond what the content and the gaps take.
type Slack struct {
	Table, Column float64 // in em
}

// Plan is how to set a table.
type Plan struct {
	Font  page.Font
	Gap   float64
	Parts []Part
	Fits  bool
}

// Part is the columns that stand side by side.
type Part struct {
	Columns []int
	Widths  []float64 // in em
	Width   float64   // of it all, in points
}

// A squeeze is how hard the content of columns is pressed.
type squeeze int

const (
	natural  squeeze = iota
	headings         // they wrap at spaces, into a few lines
	text             // it wraps, and stays easy to read
	hard             // all wraps as far as it can
)

// least returns the narrowest width of c.
func (c Column) least(s squeeze) float64 {
	const (
		longWord = 12 // wider words are URLs and identifiers, which may break
		short    = 7  // a cell this narrow is not worth wrapping
		tallest  = 28 // lines
	)
	body, head := c.Body, c.Head
	switch s {
	case headings:
		head = max(c.HeadWord, c.Head/2.6)
	case text:
		head = max(min(c.HeadWord, longWord), min(c.Head/3.5, 8))
		if c.Mean > 0 {
			body = min(c.Body, max(min(c.Word, longWord), short, min(c.Mean/1.5, 13)))
		}
	case hard:
		head = max(min(c.HeadPart, longWord), min(c.Head/8, longWord))
		if c.Mean > 0 {
			body = min(c.Body, max(min(c.Word, 9), 5, min(c.Mean/4, 10)))
		}
	}
	if c.Mean > 0 { // the longest cell must not grow taller than a page
		body = max(body, min(c.Body/tallest, 24))
	}
	return max(body, min(head, c.Head), c.Floor)
}

type attempt struct {
	Options
	columns []Column
	font    page.Font
	gap     float64
	squeeze squeeze
}

// Choose returns the plan for a table.
func Choose(columns []Column, o Options) Plan {
	all := make([]int, len(columns))
	for i := range all {
		all[i] = i
	}
	attempts := o.attempts(columns)
	for _, a := range attempts {
		if a.width(all) <= a.Line {
			return a.plan([][]int{all})
		}
	}
	if o.Split && len(columns) > max(len(o.Keys), 1) {
		return split(attempts, all)
	}
	return attempts[len(attempts)-1].plan([][]int{all})
}

// attempts lists the ways to set a table, the mildest first.
func (o Options) attempts(columns []Column) []attempt {
	var all []attempt
	add := func(font page.Font, gaps []float64, squeezes ...squeeze) {
		for _, s := range squeezes {
			for _, gap := range gaps {
				a := attempt{o, columns, font, gap, s}
				a.Line -= o.Slack.Table * font.Em
				all = append(all, a)
			}
		}
	}
	roomy := o.Gaps[:max(len(o.Gaps)-1, 1)] // the narrowest gap is a last resort
	add(o.Fonts[0], o.Gaps[:1], natural)
	if o.Wrap {
		for _, font := range o.Fonts {
			add(font, roomy, headings, text)
		}
		add(o.Fonts[len(o.Fonts)-1], o.Gaps[len(o.Gaps)-1:], text, hard)
	}
	return all
}

// split takes the first attempt that gives the fewest parts, or nearly so when
// there are many: one more is then no reason for smaller print.
func split(attempts []attempt, all []int) Plan {
	counts := make([]int, len(attempts))
	for i, a := range attempts {
		parts := a.pack(all, a.Line)
		counts[i] = len(parts) + a.cutSpans(parts)
		if slices.ContainsFunc(parts, func(p []int) bool { return a.width(p) > a.Line }) {
			counts[i] += len(all) * (len(attempts) - i)
		}
	}
	fewest := slices.Min(counts)
	a := attempts[slices.IndexFunc(counts, func(n int) bool { return n <= fewest+fewest/5 })]
	// The narrowest line that needs no more parts shares the columns out evenly.
	full := a.pack(all, a.Line)
	isAsGood := func(line float64) bool {
		parts := a.pack(all, line)
		return len(parts) <= len(full) && a.cutSpans(parts) <= a.cutSpans(full)
	}
	line := bisect(a.Line, 0, isAsGood)
	if !isAsGood(line) {
		line = a.Line
	}
	return a.plan(a.pack(all, line))
}

// cutSpans counts the parts that start within one. Each is as bad as one more part.
func (a attempt) cutSpans(parts [][]int) (count int) {
	for _, part := range parts[1:] {
		if a.columns[part[len(a.Keys)]].Bond > 0 {
			count++
		}
	}
	return count
}

// pack fills one part after another.
func (a attempt) pack(all []int, line float64) [][]int {
	var parts [][]int
	key := a.Keys
	part, used := slices.Clone(key), a.width(key)
	for _, i := range all {
		if slices.Contains(key, i) {
			continue
		}
		w := a.width([]int{i})
		if len(part) > len(key) && used+a.widthOfGroup(i) > line {
			parts, part, used = append(parts, part), slices.Clone(key), a.width(key)
		}
		part, used = append(part, i), used+w
	}
	parts = append(parts, part)
	slices.Sort(parts[0]) // the key keeps its own place among its neighbours
	return parts
}

// widthOfGroup returns that of the widest span or interval that starts at a column, and fits in a part of its own.
func (a attempt) widthOfGroup(first int) float64 {
	for bond := a.columns[first].Bond; ; bond++ {
		group := []int{first}
		for i := first + 1; i < len(a.columns) && a.columns[i].Bond > bond; i++ {
			group = append(group, i)
		}
		if width := a.width(group); len(group) == 1 || a.width(a.Keys)+width <= a.Line {
			return width
		}
	}
}

func (a attempt) width(part []int) float64 {
	total := 0.0
	for _, i := range part {
		total += a.columns[i].least(a.squeeze)*a.font.Em + a.around()
	}
	return total
}

// around returns the room beside a column, in points.
func (a attempt) around() float64 { return 2*a.gap + a.Slack.Column*a.font.Em }

func (a attempt) plan(parts [][]int) Plan {
	p := Plan{Font: a.font, Gap: a.gap, Fits: true}
	for _, columns := range parts {
		part := a.share(columns)
		p.Parts, p.Fits = append(p.Parts, part), p.Fits && part.Width <= a.Line+1
	}
	return p
}

// share gives spare room to wrapped text first, as that saves a line in many
// rows, and what is left to the headings.
func (a attempt) share(columns []int) Part {
	room := (a.Line - a.around()*float64(len(columns))) / a.font.Em
	widths := make([]float64, len(columns))
	for k, i := range columns {
		widths[k] = a.columns[i].least(a.squeeze)
	}
	grow := func(want func(c Column, level float64) float64) {
		at := func(level float64) []float64 {
			grown := slices.Clone(widths)
			for k, i := range columns {
				grown[k] = max(grown[k], want(a.columns[i], level))
			}
			return grown
		}
		widths = at(bisect(0, 100, func(level float64) bool { return sum(at(level)) <= room }))
	}
	grow(func(c Column, level float64) float64 { return min(c.Body, level*math.Sqrt(c.Mean)) })
	grow(func(c Column, level float64) float64 { return min(c.HeadWord, level) })
	grow(func(c Column, level float64) float64 { return min(c.Head, level*c.Head) })
	if over := sum(widths) - room; over > 0 && a.Wrap {
		a.force(columns, widths, over)
	}
	return Part{columns, widths, sum(widths)*a.font.Em + a.around()*float64(len(columns))}
}

// force takes what is still too much from text and headings, words and all.
func (a attempt) force(columns []int, widths []float64, over float64) {
	spare := make([]float64, len(widths))
	for k, i := range columns {
		floor := 3.0
		if c := a.columns[i]; c.Mean == 0 {
			floor = max(floor, c.Body)
		}
		spare[k] = max(widths[k]-floor, 0)
	}
	if total := sum(spare); total > 0 {
		for k := range widths {
			widths[k] -= spare[k] * min(over/total, 1)
		}
	}
}

// bisect returns the value nearest to bad that is still ok, starting from good.
func bisect(good, bad float64, ok func(float64) bool) float64 {
	for range 30 {
		if mid := (good + bad) / 2; ok(mid) {
			good = mid
		} else {
			bad = mid
		}
	}
	return good
}

func sum(xs []float64) float64 {
	total := 0.0
	for _, x := range xs {
		total += x
	}
	return total
}
