package snippets

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/plot"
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
	X     string            // numbers, ISO dates or times, or names; default: the first column
	Y     []string          // "b=Label" renames one; default: all other columns of numbers
	Kind  string            // line, scatter or bar; default: bar if X holds names, else line
	Error map[string]string // the column that holds the error bars of a column of Y, or "plus,minus"
	Group string            // the column whose values each get a series
	Where []string          // conditions, as in a Table
	Sort  []string          // the order of the rows, as in a Table
	Log   string            // x, y or xy: the axes that are logarithmic

	// From raw results, as in a Table. With no By, X and Group tell the rows apart.
	Compute, By, Aggregate, Pivot []string
	Margin                        string

	PlainHeadings bool // no heading holds a unit, as in a Table

	XLabel, YLabel funcs.Fragment // default: the headings, with their units
	Title          funcs.Fragment
	Legend         string // above, below, right, none, or a corner such as north west
	Width, Height  string
	Options        []funcs.TeX // more keys for the axis

	Caption, ShortCaption funcs.Fragment
	Label                 string
	Position              string // such as htbp
	Wide                  bool   // across both columns of the page

	only []int // the rows of Data that a template picked, if not nil
}

// LaTeX returns the chart.
func (p Plot) LaTeX() (funcs.TeX, error) { return latex(p) }

type plotView struct {
	Options []funcs.TeX
	Series  []seriesView
}

type seriesView struct {
	Options, Name funcs.TeX
	Points        []funcs.TeX
}

func (p Plot) write(r *run, w io.Writer) {
	if p.Data == nil {
		r.failf("the plot has no data")
		return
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
		r.put(w, picture)
		return
	}
	r.write(w, Figure{Content: picture, Caption: p.Caption, ShortCaption: p.ShortCaption, Label: p.Label, Position: p.Position, Wide: p.Wide})
}

func (p Plot) picture(r *run) funcs.TeX {
	share := "90%"
	if p.Legend == "right" {
		share = "70%"
	}
	width := r.vet.length(cmp.Or(p.Width, share), `\linewidth`)
	o := plot.Options{
		X: p.X, Y: p.Y, Group: p.Group, Where: p.Where, Sort: p.Sort, Error: p.Error,
		Compute: p.Compute, By: p.By, Aggregate: p.Aggregate, Pivot: p.Pivot, Margin: p.Margin,
		Kind:   r.vet.optional("kind", p.Kind, "line", "scatter", "bar"),
		Log:    r.vet.optional("log", p.Log, "x", "y", "xy"),
		Legend: r.vet.optional("legend", p.Legend, "above", "below", "right", "none", "north west", "north east", "south west", "south east"),
		XLabel: r.inline(p.XLabel), YLabel: r.inline(p.YLabel), Title: r.inline(p.Title), HasTitle: p.Title != nil,
		Width: width.Points,
	}
	data, err := frameOf(r, p.Data, frame.Options{Rows: p.only, PlainHeadings: p.PlainHeadings})
	if !r.check(err) {
		return ""
	}
	unit := func(u units.Unit) (funcs.TeX, error) { return r.latex(Unit{Unit: u}) }
	axis, err := plot.Build(data, o, plot.Setting{Line: r.page.Width, Numbers: r.numbers(), Unit: unit})
	if !r.check(err) {
		return ""
	}
	size := []funcs.TeX{setting("width", width.TeX), setting("height", cmp.Or(r.vet.height(p.Height), p.usualHeight(r, axis)))}
	v := plotView{Options: slices.Concat(size, axis.Keys, slices.DeleteFunc(slices.Clone(p.Options), func(key funcs.TeX) bool { return key == "" }))}
	for _, s := range axis.Series {
		v.Series = append(v.Series, seriesView(s))
	}
	tameBabel(r)
	return capture(func(w io.Writer) { r.print(w, "plot", v) })
}

// usualHeight is three fifths of the line, or less where the page has no room for that.
func (p Plot) usualHeight(r *run, axis plot.Axis) funcs.TeX {
	const (
		usual  = 0.6
		usable = 0.9 // of the page
		least  = 70  // points, of which pgfplots keeps 45 for the labels
	)
	room := usable*r.page.Height - axis.Overhang*r.page.Text.Font.Em
	if p.Caption != nil || p.Label != "" {
		caption := r.page.Caption
		lines := r.page.Text.Face.Lines("Figure 10: "+unittex.Plain(string(r.inline(p.Caption))), r.page.Width/caption.Em)
		room -= float64(lines+1) * caption.Leading
	}
	if usual*r.page.Width <= room {
		return `0.6\linewidth`
	}
	if room < least {
		r.warnf("the plot may be higher than the page, with its labels, legend and caption; shorten those, or set its height")
	}
	textHeight, _ := r.page.Points(`\textheight`)
	return funcs.TeX(fmt.Sprintf(`%g\textheight`, math.Floor(100*max(room, least)/max(textHeight, least))/100))
}
