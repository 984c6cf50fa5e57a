package snippets

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"strings"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/plot"
	"github.com/texsnip/snip/internal/query"
	"github.com/texsnip/snip/internal/tex/unittex"
	"github.com/texsnip/snip/snippets/dataset"
	"github.com/texsnip/snip/units"
)

// Plot is a chart for pgfplots. Its series differ in lightness and in their
// marks and dashes, so that they stay apart in grey and for colour-blind
// readers. Columns are named as in a [Table]. A caption, label, position or
// Wide makes it a figure.
type Plot struct {
	Data  *dataset.Table    `option:"-"`
	X     string            // numbers, quantities, dates, times or names; default: the first column
	Y     []string          // "b=Label" renames one; default: all other columns of numbers
	Kind  string            // line, step, scatter, bar, hbar, stacked, forest, histogram or box; default: by what X holds
	Error map[string]string // the column that holds the error bars of X or of a column of Y, or "plus,minus"
	Band  bool              // shade the uncertainty of Y, in place of error bars
	Bins  int               // about how many a histogram has; default: by the count of its values
	Group string            // the column whose values each get a series
	Where []string          // conditions, as in a Table
	Sort  []string          // the order of the rows, as in a Table
	Log   string            // x, y or xy: the axes that are logarithmic

	Trend       string   // linear, or a model as Y=EXPRESSION, to fit to each series and draw
	TrendRange  string   // LOW:HIGH of x: the points that it is fitted to, and the stretch that it is drawn over
	Curve       []string // [LABEL=]EXPRESSION: a function of X, or a constant for a line of reference
	PointLabels string   // the column that names each point
	Panels      string   // the column whose values each get a small plot

	// The ends of an axis as LOW:HIGH, of which one may be left out. They are
	// numbers, quantities or times. Horizontal bars have their values in YRange too.
	XRange, YRange string

	// As in a Table. A Unit for no column is that of Y.
	Unit, To, Labels map[string]string

	// From raw results, as in a Table. With no By, X and Group tell the rows apart.
	Let                           map[string]string
	Join                          []*dataset.Table
	On, Unpivot, Order            []string
	Compute, By, Aggregate, Pivot []string
	Margin, Model                 string
	Start                         map[string]string // for Model, or else for Trend

	PlainHeadings bool // no heading holds a unit, as in a Table

	XLabel, YLabel funcs.Fragment // default: the headings, with their units
	Title          funcs.Fragment
	Alt            string // what a screen reader says in its place
	Legend         string // above, below, right, none, or a corner such as north west
	Width, Height  string
	RawLabels      bool        // the labels, titles and caption that these options give are LaTeX; data is not
	Options        []funcs.TeX // more keys for the axis

	Caption, ShortCaption funcs.Fragment
	Label                 string
	Position              string // such as htbp
	Wide                  bool   // across both columns of the page

	only []int // the rows of Data that a template picked, if not nil
	raw  query.RawLabels
}

// LaTeX returns the chart.
func (p Plot) LaTeX() (funcs.TeX, error) { return latex(p) }

type plotView struct {
	Options []funcs.TeX
	Series  []seriesView
	Alt     funcs.TeX

	Panels []panelView
	Frame  []funcs.TeX
}

type panelView struct {
	Options []funcs.TeX
	Series  []seriesView
}

type seriesView struct {
	Options, Name funcs.TeX
	Points        []funcs.TeX
}

func viewsOf(series []plot.Series) (views []seriesView) {
	for _, s := range series {
		views = append(views, seriesView(s))
	}
	return views
}

func (p Plot) write(r *run, w io.Writer) {
	if p.Data == nil {
		r.failf("the plot has no data")
		return
	}
	if p.RawLabels {
		p.takeLabelsAsLaTeX(r)
	}
	floats := p.Caption != nil || p.ShortCaption != nil || p.Label != "" || p.Position != "" || p.Wide
	r.noteFitted()
	outer := r.page
	if floats {
		r.page = figurePage(outer, p.Wide)
	}
	picture := p.picture(r)
	r.page = outer
	if !floats {
		r.put(w, `\noindent`+picture) // or the indent of a paragraph would push it out of the line
		return
	}
	r.write(w, Figure{Content: picture, Caption: p.Caption, ShortCaption: p.ShortCaption, Label: p.Label, Position: p.Position, Wide: p.Wide})
}

func (p Plot) picture(r *run) funcs.TeX {
	share := "90%"
	if p.Legend == "right" || p.Panels != "" || p.Kind == KindForest || r.page.Width < narrowLine {
		share = "100%"
	}
	width := r.vet.length(cmp.Or(p.Width, share), `\linewidth`)
	o := plot.Options{
		Query: queryOptions(r, p, p.Join),
		X:     p.X, Y: p.Y, Group: p.Group, Labels: p.Labels, XRange: p.XRange, YRange: p.YRange, Band: p.Band, Bins: p.Bins,
		Kind:  r.vet.optional("kind", p.Kind, "line", "step", "scatter", "bar", "hbar", "stacked", "forest", "histogram", "box"),
		Trend: p.Trend, TrendRange: p.TrendRange, Curves: p.Curve, Panels: p.Panels, PointLabels: p.PointLabels,
		Log:    r.vet.optional("log", p.Log, "x", "y", "xy"),
		Legend: r.vet.optional("legend", p.Legend, "above", "below", "right", "none", "north west", "north east", "south west", "south east"),
		XLabel: r.inline(p.XLabel), YLabel: r.inline(p.YLabel), Title: r.inline(p.Title), Keys: p.Options,
	}
	switch isModel := strings.Contains(p.Trend, "="); {
	case isModel && p.Model == "":
		o.Start, o.Query.Start = p.Start, nil
	case !isModel && p.Trend != "" && p.Trend != plot.Linear:
		r.failf("trend must be linear, or a model such as y=A*exp(-x/tau), not %.80q", p.Trend)
	}
	o.Query.RawLabels, o.Language = p.raw, r.language()
	o.Query.Labels = nil // the plot gives them last, so that a unit in one converts nothing
	data, err := frameOf(r, p.Data, frame.Options{Rows: p.only, PlainHeadings: p.PlainHeadings})
	if !r.check(err) {
		return ""
	}
	axis, err := plot.Build(data, o, p.setting(r, width.TeX, width.Points))
	if !r.check(err) {
		return ""
	}
	v := plotView{Options: axis.Keys, Series: viewsOf(axis.Series), Alt: altText(p.Alt), Frame: axis.Frame}
	if p.Alt == "" && r.host.IsTagged() {
		v.Alt = altText(axis.Description)
	}
	for _, panel := range axis.Panels {
		v.Panels = append(v.Panels, panelView{panel.Options, viewsOf(panel.Series)})
	}
	name := "panels"
	if v.Panels == nil {
		if axis.Inset > 0 {
			width.TeX += fmt.Sprintf("-%gpt", axis.Inset)
		}
		height := cmp.Or(r.vet.height(p.Height), p.usualHeight(r, axis))
		name, v.Options = "plot", append([]funcs.TeX{setting("width", width.TeX), setting("height", height)}, v.Options...)
	}
	tameBabel(r)
	return capture(func(w io.Writer) { r.print(w, name, v) })
}

// narrowLine is more than a column of two has, in points. On such a line, a plot takes all the room that there is.
const narrowLine = 270

// usualShare returns the height of a plot, as a share of the line.
func usualShare(r *run) float64 {
	if r.page.Width < narrowLine {
		return 0.75
	}
	return 0.6
}

func (p Plot) setting(r *run, widthTeX string, width float64) plot.Setting {
	s := plot.Setting{
		WidthTeX: funcs.TeX(widthTeX), Width: cmp.Or(width, r.page.Width), Em: r.page.Text.Font.Em, Face: r.page.Text.Face,
		Numbers: r.numbers(), Units: r.Units,
		Unit: func(u units.Unit) (funcs.TeX, error) { return r.latex(Unit{Unit: u}) },
	}
	const aroundAxes = 4 // em for a legend or a title
	s.Tallest = p.room(r) - aroundAxes*s.Em
	s.Height = min(usualShare(r)*r.page.Width, s.Tallest)
	if height, ok := r.page.Points(string(r.vet.height(p.Height))); ok && p.Height != "" {
		s.Height, s.Tallest, s.HasHeight = height, height, true
	}
	return s
}

// room returns the height that the page has for the plot, beside its caption.
func (p Plot) room(r *run) float64 {
	const usable = 0.9 // of the page
	room := usable * r.page.Height
	if p.Caption != nil || p.Label != "" {
		caption := r.page.Caption
		lines := r.page.Text.Face.Lines("Figure 10: "+unittex.Plain(string(r.inline(p.Caption))), r.page.Width/caption.Em)
		room -= float64(lines+1) * caption.Leading
	}
	return room
}

// usualHeight is its usual share of the line, or what names down the side need. It
// is less where the page has no room for that.
func (p Plot) usualHeight(r *run, axis plot.Axis) funcs.TeX {
	const least = 70 // points, of which pgfplots keeps 45 for the labels
	room := p.room(r) - axis.Overhang*r.page.Text.Font.Em
	switch {
	case p.Height != "":
		return ""
	case axis.Height > 0 && room >= least:
		return funcs.TeX(fmt.Sprintf("%.0fpt", min(axis.Height, room)))
	case axis.Height == 0 && usualShare(r)*r.page.Width <= room:
		return funcs.TeX(fmt.Sprintf(`%g\linewidth`, usualShare(r)))
	}
	if room < least {
		r.warnf("the plot may be higher than the page, with its labels, legend and caption; shorten those, or set its height")
	}
	textHeight, _ := r.page.Points(`\textheight`)
	return funcs.TeX(fmt.Sprintf(`%g\textheight`, math.Floor(100*max(room, least)/max(textHeight, least))/100))
}
