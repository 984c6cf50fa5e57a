package snippets

import (
	"cmp"
	"fmt"
	"io"
	"iter"
	"slices"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/table/write"
)

// tabularView is what the templates tabular and rows are given.
type tabularView struct {
	Env, Style, Valign    string
	Width, Spec           funcs.TeX
	Columns               int
	FirstHead, Head       []funcs.TeX
	Rows                  iter.Seq[funcs.TeX]
	Foot, LastFoot, Notes []funcs.TeX
	Headings, Body        iter.Seq[write.Row]
	floatView
}

// longtableView is what the template longtable is given.
type longtableView struct {
	tabularView
	RuledFirstHead, RuledHead []funcs.TeX
	RuledFoot, RuledLastFoot  []funcs.TeX
	Unnumbered                bool
}

// floatView is what stands around the rows.
type floatView struct {
	Caption, ShortCaption funcs.TeX
	Label                 string
	Captioned, Sequel     bool
	Continued, Setup      funcs.TeX
	Anchor                funcs.TeX
}

// tableView is what the template table is given.
type tableView struct {
	Tabulars                   []funcs.TeX
	Float, Wide, Scale, Indent bool
	Position                   string
	floatView
}

// print hands a finished table to its templates.
func (t Table) print(r *run, w io.Writer, out write.Output) {
	r.hasTable = true
	r.require(out.Preamble...)
	if out.Colored {
		r.needs.Add("xcolor")
	}
	r.foreign = cmp.Or(r.foreign, out.Foreign)
	switch {
	case t.RowsOnly:
		r.print(w, "rows", t.tabularView(out.Blocks[0][0]))
	case t.Fit == "landscape":
		r.write(w, Environment{Name: "landscape", Content: capture(func(w io.Writer) { t.printBlocks(r, w, out) })})
	default:
		t.printBlocks(r, w, out)
	}
}

func sideBySide(tabulars []funcs.TeX) funcs.TeX {
	all := tabulars[0]
	for _, next := range tabulars[1:] {
		all += "\\quad\n" + next
	}
	return all
}

func (t Table) printBlocks(r *run, w io.Writer, out write.Output) {
	if out.Beside {
		t.Valign = "t"
	}
	if out.Long && t.Env == "" {
		r.warnOfLostEdits()
	}
	float := floatView{
		Caption:      out.Captions.Caption,
		ShortCaption: cmp.Or(out.Captions.Short, movable(out.Captions.Caption)),
		Label:        r.labels.take(t.Label),
		Captioned:    t.Caption != nil || t.Label != "",
		Continued:    out.Captions.Continued,
		Setup:        r.withoutShorthands() + out.Setup,
	}
	if t.floats() && !out.Long {
		r.requireFloat("table")
	}
	for i, block := range out.Blocks {
		if i > 0 {
			r.put(w, "\n\n")
			float.Sequel = true
		}
		if i > 0 && float.Captioned && r.host.Loads("hyperref") { // which names a link's target by the number that they share
			float.Anchor = funcs.TeX(fmt.Sprintf(`\edef\theHtable{\theHtable.%d}`, i))
		}
		const mostWaiting = 16 // floats, of which LaTeX holds only so many
		if i > 0 && i%mostWaiting == 0 && !out.Long {
			r.put(w, "\\clearpage\n")
		}
		if out.Long {
			long := newLongtableView(t.tabularView(block[0]), float)
			long.Setup += block[0].Tags + float.Anchor
			r.print(w, "longtable", long)
			continue
		}
		v := tableView{Float: t.floats(), Wide: t.Wide, Position: t.Position, Scale: t.Fit == "scale", Indent: out.Indent, floatView: float}
		for _, tabular := range block {
			tex := capture(func(w io.Writer) { r.print(w, "tabular", t.tabularView(tabular)) })
			if tabular.Tags != "" {
				tex = "{" + tabular.Tags + "%\n" + tex + "}"
			}
			v.Tabulars = append(v.Tabulars, tex)
		}
		if out.Beside {
			v.Tabulars = []funcs.TeX{sideBySide(v.Tabulars)}
		}
		r.print(w, "table", v)
	}
}

func (t Table) tabularView(b write.Tabular) tabularView {
	return tabularView{
		Env: b.Env, Style: b.Style, Valign: t.Valign, Width: b.Width, Spec: b.Spec, Columns: b.Columns,
		FirstHead: b.FirstHead, Head: b.Head, Rows: b.Rows, Foot: b.Foot, LastFoot: b.LastFoot, Notes: b.Notes,
		Headings: b.Headings, Body: b.Body,
	}
}

func newLongtableView(b tabularView, float floatView) longtableView {
	b.floatView = float
	var top, middle, bottom []funcs.TeX
	switch b.Style {
	case "booktabs":
		top, middle, bottom = []funcs.TeX{`\toprule`}, []funcs.TeX{`\midrule`}, []funcs.TeX{`\bottomrule`}
	case "grid", "hline":
		top = []funcs.TeX{`\hline`}
		middle, bottom = top, top
	}
	head := func(lines []funcs.TeX) []funcs.TeX {
		if len(lines) == 0 {
			return top
		}
		return slices.Concat(top, lines, middle)
	}
	foot := func(lines []funcs.TeX) []funcs.TeX {
		if len(lines) == 0 {
			return bottom
		}
		return slices.Concat(middle, lines, bottom)
	}
	return longtableView{
		tabularView:    b,
		RuledFirstHead: head(b.FirstHead), RuledHead: head(b.Head),
		RuledFoot: foot(b.Foot), RuledLastFoot: foot(b.LastFoot),
		Unnumbered: float.Sequel || !float.Captioned,
	}
}
