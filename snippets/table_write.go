package snippets

import (
	"cmp"
	"io"
	"iter"
	"slices"
	"strconv"
	"strings"
	"sync/atomic"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/tex/place"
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

func (l *layout) write(w io.Writer) {
	switch {
	case l.r.err != nil:
	case l.RowsOnly:
		l.r.print(w, "rows", l.sections[0].view(l.shownRows(), true))
	case l.Fit == "landscape":
		l.r.write(w, Environment{Name: "landscape", Content: capture(l.writeSections)})
	default:
		l.writeSections(w)
	}
}

func (l *layout) writeSections(w io.Writer) {
	rows := l.shownRows()
	if l.long() {
		for i, s := range l.sections {
			v := s.view(rows, i == len(l.sections)-1)
			v.floatView = l.float(i > 0)
			l.separate(w, i)
			l.r.print(w, "longtable", v)
		}
		return
	}
	// The tabulars go into as few floats as have room for them.
	var floats [][]funcs.TeX
	room := 0.0
	for i, s := range l.sections {
		chunks := s.chunks(rows)
		for k, chunk := range chunks {
			if room -= chunk.lines + 1; len(floats) == 0 || room < 0 && l.floats() {
				floats, room = append(floats, nil), l.room()-chunk.lines
			}
			v := s.view(chunk.rows, i == len(l.sections)-1 && k == len(chunks)-1)
			floats[len(floats)-1] = append(floats[len(floats)-1], capture(func(w io.Writer) { l.r.print(w, "tabular", v) }))
		}
	}
	// The indent of a paragraph would push a table that fills the line into the margin.
	fills := l.env != "tabular" || l.Fit == "scale" || slices.ContainsFunc(l.sections, func(s *section) bool { return (s.width+3)*l.plan.Font.Em > l.page.width })
	for i, tabulars := range floats {
		l.separate(w, i)
		l.r.print(w, "table", tableView{
			Tabulars: tabulars, Float: l.floats(), Wide: l.Wide, Position: l.Position,
			Scale: l.Fit == "scale", Indent: !fills, floatView: l.float(i > 0),
		})
	}
}

func (l *layout) separate(w io.Writer, i int) {
	if i > 0 {
		l.r.put(w, "\n\n")
	}
}

func (l *layout) float(sequel bool) floatView {
	caption := l.content(l.Caption)
	v := floatView{
		Caption: caption, ShortCaption: cmp.Or(l.content(l.ShortCaption), movable(caption)), Label: l.r.label(l.Label),
		Captioned: l.Caption != nil || l.Label != "", Sequel: sequel,
		Continued: cmp.Or(l.content(l.Continued), "continued"),
	}
	if name := l.plan.Font.Name; name != "normalsize" {
		v.Setup += funcs.TeX(`\` + name)
	}
	if gap := cmp.Or(string(l.r.width(l.ColumnSpacing)), points(l.plan.Gap)); gap != "6pt" && l.env == "tblr" {
		v.Setup += funcs.TeX(`\SetTblrInner{colsep=` + gap + "}")
	} else if gap != "6pt" {
		v.Setup += funcs.TeX(`\setlength{\tabcolsep}{` + gap + "}")
	}
	if factor := strconv.FormatFloat(l.RowHeight, 'f', -1, 64); l.env == "tblr" {
		v.Setup += funcs.TeX(`\SetTblrInner{rowsep=0pt` + strings.TrimSuffix(",stretch="+factor, ",stretch=0") + "}")
	} else if l.RowHeight != 0 {
		v.Setup += funcs.TeX(`\renewcommand{\arraystretch}{` + factor + "}")
	}
	return v
}

type chunk struct {
	rows  []int
	lines float64
}

// chunks cuts the rows into pieces of a page each, where a longtable is no option.
func (s *section) chunks(rows []int) []chunk {
	fixed, room := s.fixedLines(), s.room()
	whole := s.Env == "tabular" || s.Valign != "" || s.page.slide || s.r.boxes > 0
	chunks := []chunk{{lines: fixed}}
	for i, row := range rows {
		lines, c := s.lines(row), &chunks[len(chunks)-1]
		if c.lines+lines > room && len(c.rows) > 0 && !whole && (s.marks[rows[i-1]] == nil || !s.marks[rows[i-1]].keep) {
			chunks = append(chunks, chunk{lines: fixed})
			c = &chunks[len(chunks)-1]
		}
		c.rows, c.lines = append(c.rows, row), c.lines+lines
	}
	if whole && chunks[0].lines > room*1.1 {
		s.r.warnf("the table of %d rows is taller than the page, and cannot break here; show fewer with limit", len(rows))
	}
	return chunks
}

// view returns the given rows of the section. The last one gets the notes.
func (s *section) view(rows []int, last bool) tabularView {
	v := tabularView{
		Env: s.env, Style: s.style, Valign: s.Valign, Columns: len(s.slots),
		Spec: funcs.TeX(s.columnSpec()), Width: s.r.width(s.Width),
	}
	if s.env == "tabularx" || s.env == "xltabular" {
		v.Width = cmp.Or(v.Width, `\linewidth`)
	}
	if s.env == "tblr" && s.style == "booktabs" {
		s.r.require(`\UseTblrLibrary{booktabs}`)
	}
	if s.env == "tblr" && strings.Contains(string(v.Spec), "S") {
		s.r.require(`\UseTblrLibrary{siunitx}`)
	}
	s.alignSource()
	s.tallest = 0.85 * (s.room() - s.fixedLines())
	part := func(name string) []funcs.TeX { return slices.Collect(s.body(s.parts[name], "")) }
	v.Head, v.Foot = append(s.head(), part("head")...), part("foot")
	v.FirstHead, v.LastFoot = v.Head, v.Foot
	if s.parts["first-head"] != nil {
		v.FirstHead = part("first-head")
	}
	if s.parts["last-foot"] != nil {
		v.LastFoot = part("last-foot")
	}
	var stripe funcs.TeX
	if s.stripes() {
		stripe = s.r.color(cmp.Or(s.StripeColor, "black!7"))
	}
	body, end := s.body(rows, stripe), s.closingRules()
	if len(rows) > 5000 && s.marks == nil && s.env != "tblr" { // such rows are made without touching the run
		body = ahead(body)
	}
	v.Rows = func(yield func(funcs.TeX) bool) {
		for line := range body {
			if !yield(line) {
				return
			}
		}
		if last && end != "" {
			yield(end)
		}
	}
	if last {
		v.Notes = s.noteLines()
	}
	return v
}

// closingRules returns the rules by hand below the last row, less one that the
// style draws anyway.
func (s *section) closingRules() funcs.TeX {
	return funcs.TeX(s.rules(slices.DeleteFunc(slices.Clone(s.lastRules), func(r Rule) bool {
		return s.style != "plain" && r == Rule{From: 1, To: len(s.slots)}
	})))
}

// roomAcross is the width of the table, unless that is less than text needs.
func (s *section) roomAcross(least float64) float64 {
	return max(s.width-s.gap()-0.3, min(least, s.page.width/s.plan.Font.Em-s.gap()))
}

func (s *section) noteWidth() float64 { return s.roomAcross(10) }

func (s *section) noteLines() []funcs.TeX {
	bare := *s // a note has no rules beside it
	bare.slots = slices.Clone(s.slots)
	bare.slots[0].Left, bare.slots[len(s.slots)-1].Right = "", ""
	var lines []funcs.TeX
	for _, note := range slices.Concat(s.notes, s.Note) {
		for _, line := range place.Lines(string(s.content(note))) {
			lines = append(lines, funcs.TeX(bare.across(0, len(s.slots), "l", `\footnotesize `+line, s.noteWidth())+` \\`))
		}
	}
	return lines
}

// ahead makes the next lines on another core, while the last ones are printed.
func ahead(lines iter.Seq[funcs.TeX]) iter.Seq[funcs.TeX] {
	return func(yield func(funcs.TeX) bool) {
		const size = 2048
		batches := make(chan []funcs.TeX, 2)
		var stopped atomic.Bool
		go func() {
			defer close(batches)
			batch := make([]funcs.TeX, 0, size)
			for line := range lines {
				if batch = append(batch, line); len(batch) == size {
					batches <- batch
					if batch = make([]funcs.TeX, 0, size); stopped.Load() {
						return
					}
				}
			}
			batches <- batch
		}()
		for batch := range batches {
			for _, line := range batch {
				if !stopped.Load() && !yield(line) {
					stopped.Store(true)
				}
			}
		}
	}
}
