package snippets

import (
	"cmp"
	"strings"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/table/grid"
	"github.com/texsnip/snip/internal/value/option"
	"github.com/texsnip/snip/snippets/dataset"
	"github.com/texsnip/snip/units"
)

// input returns what the table says, with all its fragments as LaTeX.
func (t Table) input(r *run) grid.Input {
	var in grid.Input
	if t.Data == nil {
		in = rowsInput(r, t)
	} else {
		in.Rows = t.only
		in.Source, in.Contents = sourceOf(r, t.Data, t.Math)
	}
	in.Captions = grid.Captions{
		Caption:   tableText(r, t.Caption, t.Math),
		Short:     tableText(r, t.ShortCaption, t.Math),
		Continued: cmp.Or(tableText(r, t.Continued, t.Math), funcs.Escape(r.language().Of("continued"))),
	}
	for _, note := range t.Note {
		in.Notes = append(in.Notes, tableText(r, note, t.Math))
	}
	return in
}

// tableText returns the LaTeX of a caption, a note or a cell.
func tableText(r *run, f funcs.Fragment, math bool) funcs.TeX {
	if s, ok := f.(Text); ok {
		f = funcs.TeX(grid.Escape(string(s), math))
	}
	return r.inline(f)
}

// options sorts the fields by stage, and vets the lengths and colours.
func (t Table) options(r *run) grid.Options {
	const leastLine = 20 // points
	look := grid.Look{
		Env: t.Env, Style: t.Style, Align: t.Align, Fit: t.Fit, FontSize: t.FontSize, Spec: string(t.Spec),
		Position: t.Position, Valign: t.Valign, Floats: t.floats(), Wide: t.Wide, RowsOnly: t.RowsOnly,
		BoldHeadings: t.BoldHeadings, RowHeight: t.RowHeight, Fold: t.Fold,
		Shaped:        t.reshapes() || len(t.Compute)+len(t.Cell)+len(t.Stars)+len(t.Mark)+len(t.Subtotal) > 0,
		Width:         r.vet.length(t.Width, `\linewidth`),
		TextWidth:     r.vet.length(t.TextWidth, `\linewidth`),
		ColumnSpacing: r.vet.length(t.ColumnSpacing, `\linewidth`),
	}
	if r.host.Avoids("booktabs") {
		look.Style = cmp.Or(look.Style, "plain")
	}
	if r.page.Slide { // beamer can neither break a longtable nor caption it
		look.Env = cmp.Or(map[string]string{"longtable": "tabular", "xltabular": "tabularx"}[t.Env], t.Env)
	}
	if t.TextWidth != "" && look.TextWidth.Points < leastLine {
		r.failf("text-width needs a length such as 16cm, not %q", t.TextWidth)
	}
	if !t.RowsOnly {
		r.noteFitted()
	}
	if r.page.UnknownWidth != "" && t.TextWidth == "" && !t.RowsOnly {
		r.warnf("only TeX can work out the width %s of the box around the table; give it with text-width", r.page.UnknownWidth)
	}
	if r.page.Scaled && t.Fit == "" && !t.RowsOnly { // the author has seen to its width
		look.Fit = "wrap"
	}
	if t.Stripe || t.StripeColor != "" {
		look.Stripe = r.vet.color(cmp.Or(t.StripeColor, "black!7"))
	}
	shaping := queryOptions(r, t, t.Join)
	shaping.RawLabels = t.raw
	if r.host.IsTagged() && look.Env == "tblr" {
		r.warnf("a tblr cannot be tagged yet, so the table takes another environment")
		look.Env = ""
	}
	comma := ""
	if strings.Contains(r.numbers().Point, ",") {
		comma = ";"
	}
	return grid.Options{
		Language: r.language(), Comma: comma,
		PlainHeadings: t.PlainHeadings,
		Spare:         r.spare,
		Query:         shaping,
		Shape:         option.Copy[grid.Shape](t),
		Show:          option.Copy[grid.Show](t),
		Numbers:       option.Copy[grid.Numbers](t),
		Format:        option.Copy[grid.Format](t),
		Look:          look,
	}
}

func tableSetting(r *run) grid.Setting {
	return grid.Setting{
		Page: r.page, InBox: r.page.InBox, InMath: r.standsInMath(), Siunitx: r.unitStyle() == "siunitx" && r.host.TakesSColumns(),
		Avoids: r.host.Avoids, AddsPackages: r.marked || r.whole || r.host.Loads("siunitx"), ActiveSigns: r.host.Activates("<"),
		Tagged:  r.host.IsTagged(),
		Numbers: r.numbers(), Units: r.Units, Warn: r.Warn, Explain: r.Explain, Place: r.part, BoldSetup: r.boldSetup, Color: r.vet.parseColor,
		Unit:     func(u units.Unit) (funcs.TeX, error) { return r.latex(Unit{Unit: u}) },
		Quantity: func(q units.Quantity) (funcs.TeX, error) { return r.latex(Quantity{Value: q}) },
		Points: func(length string) float64 {
			points, _ := r.page.Points(length) // TeX may know it
			return points
		},
	}
}

// frameOf returns the values of a table, for a fragment that only computes with them.
func frameOf(r *run, data *dataset.Table, o frame.Options) (frame.Frame, error) {
	o.Units, o.Spare, o.Warn, o.Explain = r.Units, r.spare, frame.OnceEach(r.Warn), r.Explain
	source, _ := sourceOf(r, data, false)
	return frame.New(source, o)
}

// sourceOf returns a table's cells, and the LaTeX of the fragments that a program put among them.
func sourceOf(r *run, data *dataset.Table, math bool) (frame.Source, []grid.Content) {
	source := frame.SourceOf(data)
	var contents []grid.Content
	for col := range data.Names() {
		cells := map[int]meaning{}
		for row, v := range data.Originals(col) {
			f, ok := v.(funcs.Fragment)
			if !ok {
				continue
			}
			content, m := readFragment(r, f, math)
			content.Row, content.Column = row, col
			contents, cells[row] = append(contents, content), m
		}
		if len(cells) > 0 {
			source.Columns[col] = withCells(source.Columns[col], cells)
		}
	}
	return source, contents
}

// withCells returns a column in which some cells are replaced.
func withCells(c frame.SourceColumn, cells map[int]meaning) frame.SourceColumn {
	text, known := c.Text, c.Known
	c.Text = func(row int) string {
		if m, ok := cells[row]; ok {
			return m.text
		}
		return text(row)
	}
	c.Known = func(row int) frame.Known {
		if m, ok := cells[row]; ok {
			return m.known
		}
		return known(row)
	}
	return c
}
