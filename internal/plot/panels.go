package plot

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/query"
)

const mostPanels = 48

// panels returns the title of each, and the panel of each row. Both are nil for one plot.
func (s selection) panels() (titles []funcs.TeX, panelOf []int, _ error) {
	if s.panel < 0 {
		return nil, nil, nil
	}
	groups := query.Groups(s.data, s.panel)
	if len(groups) > mostPanels {
		return nil, nil, fmt.Errorf("panels: column %q has %d values, and a page holds at most %d; pick some with where", s.data.Columns[s.panel].Name, len(groups), mostPanels)
	}
	panelOf = make([]int, s.data.Size)
	for i, group := range groups {
		title, err := s.groupName(s.panel, group.Key)
		if err != nil {
			return nil, nil, err
		}
		titles = append(titles, title)
		for _, row := range group.Rows {
			panelOf[row] = i
		}
	}
	return titles, panelOf, nil
}

// byPanel parts some rows.
func byPanel(rows, panelOf []int) (parts [][]int) {
	if panelOf == nil {
		return [][]int{rows}
	}
	for _, row := range rows {
		for len(parts) <= panelOf[row] {
			parts = append(parts, nil)
		}
		parts[panelOf[row]] = append(parts[panelOf[row]], row)
	}
	return parts
}

// A grid is where the panels stand. Its lengths are in points.
type grid struct {
	columns, rows int
	beside        float64 // all that is left and right of the panels
	gap, rowGap   float64
	width, height float64 // of one panel's axes
	areApart      bool    // each has a scale of its own down the side
}

func (g grid) whole() (width, height float64) {
	return float64(g.columns)*(g.width+g.gap) - g.gap, float64(g.rows)*(g.height+g.rowGap) - g.rowGap
}

// newGrid sets as many panels side by side as can be read, in rows that are about equally full.
func newGrid(count int, beside, gap float64, s Setting) grid {
	const narrowest, shape, aroundGrid = 7.5, 0.8, 5 // the first and the last in em
	g := grid{beside: math.Ceil(beside), gap: math.Ceil(gap), rowGap: math.Ceil(2.2 * s.Em)}
	room := s.Width - g.beside + g.gap
	g.columns = min(max(int(room/(narrowest*s.Em+g.gap)), 1), count)
	g.rows = (count + g.columns - 1) / g.columns
	g.columns = (count + g.rows - 1) / g.rows
	g.width = room/float64(g.columns) - g.gap
	g.height = math.Floor((s.Tallest-aroundGrid*s.Em+g.rowGap)/float64(g.rows) - g.rowGap)
	if !s.HasHeight {
		g.height = math.Floor(min(g.height, shape*g.width, s.Height-allowance))
	}
	return g
}

// settingFor returns that of one plot with axes of some size.
func (s Setting) settingFor(width, height float64) Setting {
	s.Width, s.Height = width+allowance, height+allowance
	return s
}

// writePanels is [write] for several. They are axes of one size with the same keys, and
// an empty axis lies over them all for the labels and the legend.
func writePanels(c chart, o Options, s Setting) (Axis, error) {
	bare, entries := c, c.entriesOnce()
	bare.scales[alongX].label, bare.scales[alongY].label = "", ""

	// A first layout says how much room the ticks take.
	first := newLayout(bare, s)
	first.warnf = func(string, ...any) {}
	first.down(bare)
	labelRoom := (1.2 + 2*nodePadding) * s.Em
	past := first.pastTheEnd(bare)
	gap := max(s.Em, pick(c.scales[pick(c.horizontal, alongY, alongX)].hasLimit(), 2*past, past))
	down := pick(c.horizontal, alongX, alongY)
	areApart := c.ownKeys.has(c.drawn(down)+"min") || c.ownKeys.has(c.drawn(down)+"max") // the author has freed the limits
	if areApart {
		gap += first.left
	}
	g := newGrid(len(c.panels), first.left+labelRoom+s.Em/2+max(past, first.legendBeside(entries, o.Legend)), gap, s)
	g.areApart = areApart
	if g.height < 3*s.Em || g.width < 3*s.Em {
		return Axis{}, errors.New("panels: the plot has no room for so many; pick some with where, or make it larger")
	}

	inner := s.settingFor(g.width, g.height)
	inner.Tallest = pick(s.HasHeight, inner.Height, (s.Tallest-5*s.Em)/float64(g.rows)-g.rowGap+allowance)
	l := newLayout(bare, inner)
	l.nameRoom, l.legendRoom = first.nameRoom, first.legendBeside(entries, o.Legend)-legendGap*s.Width
	l.down(bare)
	l.across(bare)
	l.inset, g.height = 0, l.length(false) // which names down the side may have raised
	titles := c.panelTitles(&l, &g)
	size := fmt.Sprintf("scale only axis, width={(%s-%gpt)/%d}, height=%.0fpt", s.WidthTeX, g.beside+g.gap*float64(g.columns-1), g.columns, g.height)

	axis := Axis{Keys: append(wrapAll(slices.Concat([]funcs.TeX{funcs.TeX(size)}, l.keys, c.styles())), c.ownKeys...)}
	// pgfplots looks for these among the options of an axis itself, and not in a style.
	isMode := func(key funcs.TeX) bool { name, _ := cutKey(key); return name == "xmode" || name == "ymode" }
	modes := slices.DeleteFunc(slices.Clone(axis.Keys), func(key funcs.TeX) bool { return !isMode(key) })
	axis.Keys = slices.DeleteFunc(axis.Keys, isMode)
	axis.Frame = wrapAll(frameKeys(entries, o, s, g, l))
	for _, entry := range entries.series {
		axis.Series = append(axis.Series, Series{Options: entries.options(entry), Name: wrap(entry.name, len(`\addlegendentry{}`))})
	}
	for i, title := range titles {
		own := c
		own.series = slices.DeleteFunc(slices.Clone(c.series), func(s series) bool { return s.panel != i })
		keys := slices.Concat(modes, g.placeKeys(i, len(titles)), []funcs.TeX{"title={" + title + "}"}, own.pointLabels(s, g.width, g.height))
		series := own.writeSeries()
		for k := range series {
			series[k].Name = ""
		}
		axis.Panels = append(axis.Panels, Panel{wrapAll(keys), series})
	}
	return axis, nil
}

// entriesOnce returns c with only the first series of each entry in the legend.
func (c chart) entriesOnce() chart {
	var entries []series
	for _, s := range c.series {
		isSame := func(other series) bool { return other.look == s.look && other.form == s.form }
		if s.name != "" && !slices.ContainsFunc(entries, isSame) {
			s.points = nil
			entries = append(entries, s)
		}
	}
	c.series = entries
	return c
}

// panelTitles returns them as they may break, and leaves room between the rows for the longest.
func (c chart) panelTitles(l *layout, g *grid) (titles []funcs.TeX) {
	const small = 0.9 // of the size of the text
	s, lines := l.setting, 1.0
	for _, title := range c.panels {
		titles, lines = append(titles, s.breakable(title, g.width/small)), max(lines, s.lines(title, g.width/small))
	}
	wrapped := pick(lines > 1, fmt.Sprintf(", text width=%.0fpt, align=flush center, inner xsep=0pt", g.width), "")
	l.add(`title style={font=\small, yshift=-1ex, text depth=0.25ex%s}`, wrapped)
	g.rowGap += math.Ceil(1.1 * s.Em * (lines - 1))
	return titles
}

// placeKeys puts a panel beside or below another. Only those at the edges have numbers on their axes.
func (g grid) placeKeys(i, count int) []funcs.TeX {
	place := fmt.Sprintf("name=panel%d", i+1)
	switch {
	case i%g.columns > 0:
		place += fmt.Sprintf(", at={(panel%d.south east)}, xshift=%gpt%s", i, g.gap, pick(g.areApart, "", ", yticklabels={}"))
	case i > 0:
		place += fmt.Sprintf(", at={(panel%d.south west)}, anchor=north west, yshift=-%gpt", i+1-g.columns, g.rowGap)
	}
	if i+g.columns < count {
		place += ", xticklabels={}"
	}
	return []funcs.TeX{funcs.TeX(place)}
}

// frameKeys returns those of the axis that lies over all panels. It takes the height of their titles too.
func frameKeys(c chart, o Options, s Setting, g grid, panel layout) []funcs.TeX {
	width, height := g.whole()
	titles := g.rowGap - s.Em
	l := newLayout(c, s.settingFor(width, height))
	l.legendRoom = panel.legendRoom
	l.add("at={(panel1.north west)}, anchor=north west, yshift=%.0fpt", titles)
	l.add("scale only axis, width=%s-%gpt, height=%.0fpt", s.WidthTeX, g.beside, height+titles)
	l.add(`xmin=0, xmax=1, ymin=0, ymax=1, y dir=normal, xtick=\empty, ytick=\empty`)
	l.add("axis line style={draw=none}, axis background/.style={}, title style={font=\\normalsize, yshift=0.5ex, text width=}")
	l.add("xlabel shift=%.0fpt, ylabel shift=%.0fpt", 1.4*s.Em+panel.overhang, panel.left)
	across, down := pick(c.horizontal, alongY, alongX), pick(c.horizontal, alongX, alongY)
	l.text("xlabel", c.scales[across].label+panel.offsets[0], width)
	l.text("ylabel", c.scales[down].label+panel.offsets[1], height+4*s.Em)
	l.titleAndLegend(c, o)
	return l.keys
}
