package snippets

import (
	"cmp"
	"io"
	"iter"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/table"
)

// tabularView is what the templates tabular, longtable and rows are given.
type tabularView struct {
	Env, Style, Valign    string
	Width, Spec           funcs.TeX
	Columns               int
	FirstHead, Head       []funcs.TeX
	Rows                  iter.Seq[funcs.TeX]
	Foot, LastFoot, Notes []funcs.TeX
	floatView
}

// floatView is what stands around the rows.
type floatView struct {
	Caption, ShortCaption funcs.TeX
	Label                 string
	Captioned, Sequel     bool
	Continued, Setup      funcs.TeX
}

// tableView is what the template table is given.
type tableView struct {
	Tabulars                   []funcs.TeX
	Float, Wide, Scale, Indent bool
	Position                   string
	floatView
}

// print hands a finished table to its templates.
func (t Table) print(r *run, w io.Writer, out table.Output) {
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

func (t Table) printBlocks(r *run, w io.Writer, out table.Output) {
	if out.Beside {
		t.Valign = "t"
	}
	float := floatView{
		Caption:      out.Captions.Caption,
		ShortCaption: cmp.Or(out.Captions.Short, movable(out.Captions.Caption)),
		Label:        r.labels.take(t.Label),
		Captioned:    t.Caption != nil || t.Label != "",
		Continued:    cmp.Or(out.Captions.Continued, "continued"),
		Setup:        out.Setup,
	}
	for i, block := range out.Blocks {
		if i > 0 {
			r.put(w, "\n\n")
			float.Sequel = true
		}
		const mostWaiting = 16 // floats, of which LaTeX holds only so many
		if i > 0 && i%mostWaiting == 0 && !out.Long {
			r.put(w, "\\clearpage\n")
		}
		if out.Long {
			v := t.tabularView(block[0])
			v.floatView = float
			r.print(w, "longtable", v)
			continue
		}
		v := tableView{Float: t.floats(), Wide: t.Wide, Position: t.Position, Scale: t.Fit == "scale", Indent: out.Indent, floatView: float}
		for _, tabular := range block {
			v.Tabulars = append(v.Tabulars, capture(func(w io.Writer) { r.print(w, "tabular", t.tabularView(tabular)) }))
		}
		if out.Beside {
			v.Tabulars = []funcs.TeX{sideBySide(v.Tabulars)}
		}
		r.print(w, "table", v)
	}
}

func (t Table) tabularView(b table.Tabular) tabularView {
	return tabularView{
		Env: b.Env, Style: b.Style, Valign: t.Valign, Width: b.Width, Spec: b.Spec, Columns: b.Columns,
		FirstHead: b.FirstHead, Head: b.Head, Rows: b.Rows, Foot: b.Foot, LastFoot: b.LastFoot, Notes: b.Notes,
	}
}
