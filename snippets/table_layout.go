package snippets

import (
	"cmp"
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/table/colspec"
	"github.com/texsnip/snip/internal/table/fit"
	"github.com/texsnip/snip/internal/tex/typeset"
	"github.com/texsnip/snip/internal/tex/unittex"
)

// layout is a model with its way onto the page decided.
type layout struct {
	*model
	page     page
	plan     fit.Plan
	style    string
	env      string
	siunitx  bool // numbers are in S columns
	spec     []colspec.Column
	sections []*section
}

// section is the columns that stand side by side: all of them, unless the table
// is split.
type section struct {
	*layout
	slots   []slot
	width   float64 // in em, as are all widths here
	airy    bool    // its rows have so many lines that a gap must part them
	tallest float64 // the most lines that a row can have on one page
}

// slot is a column in its section.
type slot struct {
	*column
	colspec.Column
	width     float64
	wraps     bool
	stretched bool // it takes the spare width
	numbers   numberForm
	source    int // how many characters its cells are padded to in the source
}

// numberForm is how a slot writes its numbers.
type numberForm uint8

const (
	asText numberForm = iota
	unaligned
	padded
	inS
)

// Beyond this many numbers, S columns slow TeX down noticeably.
const mostInSiunitx = 500

func (m *model) layout() *layout {
	l := &layout{model: m, page: m.r.page, style: m.Style}
	if m.Spec != "" {
		var err error
		if l.spec, err = colspec.Parse(string(m.Spec)); m.r.check(err) {
			l.checkSpec()
		}
	}
	if l.style == "" {
		if l.style = "booktabs"; strings.Contains(string(m.Spec), "|") {
			l.style = "plain" // booktabs' rules do not meet vertical ones
		}
	}
	l.siunitx = l.suitsSiunitx()
	l.fit()
	if m.r.err != nil {
		return l
	}
	for _, part := range l.plan.Parts {
		l.sections = append(l.sections, l.section(part))
	}
	l.chooseEnv()
	l.settleSpans()
	return l
}

func (l *layout) checkSpec() {
	if len(l.spec) != len(l.columns) {
		l.r.failf("spec has %d columns, but the table has %d", len(l.spec), len(l.columns))
	}
	for _, c := range l.spec {
		if c.Type == 'X' && (l.Env == "tabular" || l.Env == "longtable") {
			l.r.failf("an X column needs env tabularx, xltabular or tblr, not %s", l.Env)
		}
	}
}

// suitsSiunitx decides for the whole table, as S columns take their digits from
// the maths font and padded ones from the text font.
func (l *layout) suitsSiunitx() bool {
	count, plain := 0, true
	for _, c := range l.columns {
		count, plain = count+c.look.digits.count, plain && !c.look.digits.decorated
	}
	if l.Align != "" {
		return l.Align == "siunitx"
	}
	return plain && count < mostInSiunitx && l.r.unitStyle() == "siunitx" && !l.RowsOnly && l.Env != "tblr" && len(l.spans) == 0
}

func (l *layout) fit() {
	switch {
	case l.TextWidth != "":
		if l.page.width = l.r.measure(l.TextWidth, `\linewidth`).Points; l.page.width < 20 {
			l.r.failf("text-width needs a length such as 16cm, not %q", l.TextWidth)
		}
	case l.Fit == "landscape":
		l.page.width, l.page.height = l.page.height, l.page.wide
	case l.Wide:
		l.page.width = l.page.wide
	}
	given := l.r.measure(l.Width, `\linewidth`)
	o := fit.Options{
		Line:  cmp.Or(given.Points*l.page.width/l.r.page.width, l.page.width),
		Gaps:  []float64{6, 4, 3},
		Wrap:  l.spec == nil && !l.RowsOnly && slices.Contains([]string{"", "wrap", "landscape"}, l.Fit),
		Split: l.spec == nil && !l.RowsOnly && l.Data != nil && slices.Contains([]string{"", "split", "landscape"}, l.Fit),
		Key:   l.key(),
	}
	if !strings.Contains(given.TeX, `\`) && given.Points > 0 {
		o.Line = given.Points
	}
	names := []string{"normalsize", "small", "footnotesize"}
	if l.FontSize != "" || l.Fit == "wrap" {
		names = []string{cmp.Or(l.FontSize, "normalsize")}
	}
	for _, name := range names {
		font, _ := fit.FontNamed(name)
		font.Em, font.Leading = font.Em*l.page.scale, font.Leading*l.page.scale
		o.Fonts = append(o.Fonts, font)
	}
	if l.ColumnSpacing != "" {
		o.Gaps = []float64{l.r.measure(l.ColumnSpacing, `\linewidth`).Points}
	}
	columns := make([]fit.Column, len(l.columns))
	for i, c := range l.columns {
		columns[i] = c.look.Column
	}
	if l.plan = fit.Choose(columns, o); !l.plan.Fits && l.Fit == "split" { // a single column may be too wide
		o.Wrap = true
		l.plan = fit.Choose(columns, o)
	}
	if width := l.plan.Parts[0].Width; l.Fit == "scale" && width > 1.7*o.Line {
		l.r.warnf("the table is scaled to %.0f%%, which is hard to read; leave fit out, or show fewer columns", 100*o.Line/width)
	}
	if !l.plan.Fits && (o.Wrap || o.Split) {
		l.r.warnf("the table is still wider than the line; try another fit, or fewer columns")
	}
}

// key returns the column that tells the rows apart: the first that does so
// among the first few, or else the very first.
func (l *layout) key() int {
	if l.Key != "" {
		at := slices.Index(l.columns, l.column("key", l.Key))
		if at < 0 {
			l.r.failf("key: column %q is not shown", l.Key)
		}
		return max(at, 0)
	}
	if len(l.rows) == 1 && l.columns[0].kind != words {
		return -1 // a lone row needs no telling apart
	}
	rows := sample(l.rows)
	for i, c := range l.columns[:min(len(l.columns), 4)] {
		seen := map[string]bool{"": true}
		for _, row := range rows {
			seen[c.text(row)] = true
		}
		if len(seen) > len(rows) && c.look.Body < 25 && (c.kind != amounts || i == 0) {
			return i
		}
	}
	return 0
}

func (l *layout) section(part fit.Part) *section {
	s := &section{layout: l, width: part.Width / l.plan.Font.Em}
	for k, i := range part.Columns {
		c := l.columns[i]
		t := slot{column: c, width: part.Widths[k], Column: colspec.Column{Type: 'l'}}
		t.wraps = c.look.Mean > 0 && t.width < c.look.Body-0.01
		if c.kind != words {
			t.Type = 'r'
		}
		if l.style == "grid" {
			if t.Right = "|"; k == 0 {
				t.Left = "|"
			}
		}
		if l.spec != nil {
			t.Column = l.spec[i]
			t.wraps = t.Wraps()
			if w, err := l.r.length(t.Width); err == nil && w.Points > 0 {
				t.width = w.Points / l.plan.Font.Em
			} else if t.wraps {
				t.width = min(t.width, l.page.width/l.plan.Font.Em/float64(len(part.Columns)))
			}
		}
		if c.kind >= identifiers {
			t.numbers = l.numberForm(&t)
		}
		s.slots = append(s.slots, t)
	}
	if l.spec != nil {
		s.width = 0
		for _, t := range s.slots {
			s.width += t.width + s.gap()
		}
	}
	if slices.ContainsFunc(s.slots, func(t slot) bool { return t.wraps }) {
		rows, lines := sample(l.rows), 0.0
		for _, row := range rows {
			lines += s.lines(row)
		}
		s.airy = lines > 2.5*float64(len(rows))
	}
	return s
}

// gap is the room between two columns.
func (l *layout) gap() float64 { return 2 * l.plan.Gap / l.plan.Font.Em }

func (l *layout) numberForm(t *slot) numberForm {
	switch {
	case t.Type == 'S':
		return inS
	case t.Type != 'r' || l.Align == "none":
		return unaligned
	case l.spec == nil && l.siunitx && !t.look.digits.decorated && t.look.digits.count > 0:
		t.Type = 'S'
		return inS
	}
	return padded
}

// chooseEnv picks the environment, now that wrapped lines can be counted.
func (l *layout) chooseEnv() {
	stretches := l.Width != "" || slices.ContainsFunc(l.spec, func(c colspec.Column) bool { return c.Type == 'X' })
	long := !l.page.boxed && !l.Wide && l.Valign == "" && l.Fit != "scale" && l.r.boxes == 0 && l.tallerThanPage()
	switch l.env = l.Env; {
	case l.env != "":
	case stretches && long:
		l.env = "xltabular"
	case stretches:
		l.env = "tabularx"
	case long:
		l.env = "longtable"
	default:
		l.env = "tabular"
	}
	if l.long() && l.Position != "" {
		l.r.warnf("the table is longer than a page, so it does not float and its position is not used")
	}
}

func (l *layout) long() bool { return l.env == "longtable" || l.env == "xltabular" }

// room is how many lines of the table a page holds, beside a heading of the
// document's, the caption, the notes and the rules.
func (l *layout) room() float64 {
	points := 0.92*l.page.height - 15
	if l.floats() {
		points -= 14 * float64(1+typeset.Lines(unittex.Plain(string(l.content(l.Caption))), l.page.width/10))
	}
	return points / (l.plan.Font.Leading * cmp.Or(l.RowHeight, 1))
}

func (l *layout) tallerThanPage() bool {
	room, all := l.room(), 0.0
	for _, s := range l.sections {
		lines := s.fixedLines()
		for _, row := range slices.Concat(l.rows[:min(len(l.rows), int(max(room, 0))+1)], l.summary) {
			lines += s.lines(row)
		}
		if lines > room {
			return true
		}
		all += lines + 1
	}
	return all > room && l.floats() // one float holds all the sections
}

// fixedLines counts the lines of the head, the foot and the notes.
func (s *section) fixedLines() float64 {
	n := 1.0
	for _, t := range s.slots {
		n = max(n, float64(len(s.headingLines(t.look.head, t.width))+2*len(t.spans)))
	}
	for _, rows := range s.parts {
		n += float64(len(rows))
	}
	for _, note := range slices.Concat(s.notes, s.Note) {
		n += float64(typeset.Lines(unittex.Plain(string(s.content(note))), s.noteWidth()))
	}
	return n
}

// lines estimates the height of a row, with what stands above it.
func (s *section) lines(row int) float64 {
	n := 1
	for i := range s.slots {
		n = max(n, s.slots[i].lines(row))
	}
	extra := 0.0
	if s.airy {
		extra = 0.5
	}
	if mark := s.marks[row]; mark != nil {
		if extra += 0.4 * float64(len(mark.rules)); mark.title != nil {
			extra += 0.5 + float64(typeset.Lines(unittex.Plain(*mark.title), s.roomAcross(titleWidth)))
		} else if mark.space {
			extra += 0.5
		}
	}
	return float64(n) + extra
}

func (t *slot) lines(row int) int {
	text, _ := t.shown(row)
	if s := t.special[row]; s != nil && s.fixed {
		text = unittex.Plain(s.tex)
	}
	if t.wraps || t.numbers != asText {
		return typeset.Lines(text, max(t.width, widestAside*float64(min(t.numbers, 1))))
	}
	return 1 + strings.Count(text, "\n")
}

// longestMultirow is the most rows that are kept on one page for a cell's sake.
const longestMultirow = 12

// settleSpans makes \multirow cells of those that span rows. That command can
// only count rows of one line on one page; elsewhere the text stands in the
// first row, which reads the same.
func (l *layout) settleSpans() {
	moved := map[*column]map[int]string{}
	for _, span := range l.spans {
		c, first, last := span.column, span.rows[0], span.rows[len(span.rows)-1]
		even, shaded := len(span.rows) <= longestMultirow || l.Data == nil, l.stripes() || c.at(first).color != ""
		for i, row := range span.rows {
			mark := l.mark(row)
			shaded = shaded || mark.color != ""
			if i > 0 {
				*c.at(row) = special{fixed: true, color: c.at(first).color, across: c.at(first).across}
				mark.covered = append(mark.covered, c)
			}
			for _, s := range l.sections {
				even = even && !slices.ContainsFunc(s.slots, func(t slot) bool { return t.lines(row) > 1 && c.at(first).width == "" })
			}
		}
		if c.at(first).down = 0; !even {
			continue
		}
		for _, row := range span.rows[:len(span.rows)-1] {
			l.mark(row).keep = true
		}
		if c.at(first).down = len(span.rows); shaded && l.env != "tblr" {
			// Each row's colour is painted over what reaches into it from above.
			if moved[c] == nil {
				moved[c] = map[int]string{}
				c.replace(moved[c])
			}
			moved[c][last], _ = c.shown(first)
			c.special[first], c.special[last] = c.special[last], c.special[first]
			c.special[last].down *= -1
		}
	}
}

func (l *layout) stripes() bool { return l.Stripe || l.StripeColor != "" }
