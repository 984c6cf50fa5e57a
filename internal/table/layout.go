package table

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/table/fit"
	"github.com/texsnip/snip/internal/tex/colspec"
	"github.com/texsnip/snip/internal/tex/page"
)

// layout is a grid with its way onto the page decided.
type layout struct {
	grid    grid
	look    Look // with its Env and Style filled in
	setting Setting

	extents  []extent
	spec     []colspec.Column // the author's own, if there is one
	page     page.Page        // the room that this table has
	plan     fit.Plan
	sections []*section
	whole    bool // it may not be cut into pieces of a page
}

// fitToPage measures a grid, and chooses its widths, font size, parts and environment.
func fitToPage(g grid, look Look, s Setting) (*layout, error) {
	l := &layout{grid: g, look: look, setting: s, extents: measure(g, s.Numbers, look.BoldHeadings)}
	var err error
	if l.spec, err = parseSpec(look, len(g.columns)); err != nil {
		return nil, err
	}
	if look.Style == "" {
		l.look.Style = "booktabs"
		if strings.Contains(look.Spec, "|") {
			l.look.Style = "plain" // booktabs' rules do not meet vertical ones
		}
	}
	l.page = pageFor(look, s.Page)
	l.plan = l.choosePlan()
	inSiunitx := l.suitsSiunitx()
	for _, part := range l.plan.Parts {
		l.sections = append(l.sections, l.newSection(part, inSiunitx))
	}
	l.whole = look.Env == "tabular" || look.Valign != "" || s.Page.Slide || s.InBox
	l.look.Env = cmp.Or(look.Env, l.chooseEnv())
	if l.isLong() && look.Position != "" {
		l.warnf("the table is longer than a page, so it does not float and its position is not used")
	}
	l.stretch()
	l.settleSpans()
	return l, nil
}

func (l *layout) warnf(format string, args ...any) {
	if l.setting.Warn != nil {
		l.setting.Warn(fmt.Sprintf(format, args...))
	}
}

func parseSpec(look Look, columns int) ([]colspec.Column, error) {
	if look.Spec == "" {
		return nil, nil
	}
	spec, err := colspec.Parse(look.Spec)
	switch {
	case err != nil:
		return nil, err
	case len(spec) != columns:
		return nil, fmt.Errorf("spec has %d columns, but the table has %d", len(spec), columns)
	case slices.ContainsFunc(spec, isX) && (look.Env == "tabular" || look.Env == "longtable"):
		return nil, fmt.Errorf("an X column needs env tabularx, xltabular or tblr, not %s", look.Env)
	}
	return spec, nil
}

func isX(c colspec.Column) bool { return c.Type == 'X' }

func pageFor(look Look, p page.Page) page.Page {
	switch {
	case look.TextWidth.TeX != "":
		p.Width = look.TextWidth.Points
	case look.Fit == "landscape":
		p.Width, p.Height = p.Height, p.Wide
	case look.Wide:
		p.Width = p.Wide
	}
	return p
}

// Beyond this many numbers, S columns slow TeX down noticeably.
const mostInSiunitx = 500

// suitsSiunitx decides for the whole table, as S columns take their digits from
// the maths font and padded ones from the text font.
func (l *layout) suitsSiunitx() bool {
	if l.look.Align != "" {
		return l.look.Align == "siunitx"
	}
	count := 0
	for _, e := range l.extents {
		if e.digits.decorated {
			return false
		}
		count += e.digits.count
	}
	ownsColumns := !l.look.RowsOnly && l.look.Env != "tblr"
	return l.setting.Siunitx && ownsColumns && count < mostInSiunitx && len(l.grid.spans) == 0
}

func (l *layout) choosePlan() fit.Plan {
	const hardToRead = 1.7 // times the line, scaled down to it
	o := l.fitOptions()
	columns := make([]fit.Column, len(l.extents))
	for i, e := range l.extents {
		columns[i] = e.room
	}
	plan := fit.Choose(columns, o)
	if !plan.Fits && l.look.Fit == "split" { // a single column may be too wide
		o.Wrap = true
		plan = fit.Choose(columns, o)
	}
	if width := plan.Parts[0].Width; l.look.Fit == "scale" && width > hardToRead*o.Line {
		l.warnf("the table is scaled to %.0f%%, which is hard to read; leave fit out, or show fewer columns", 100*o.Line/width)
	}
	if !plan.Fits && (o.Wrap || o.Split) {
		l.warnf("the table is still wider than the line; try another fit, or fewer columns")
	}
	return plan
}

func (l *layout) fitOptions() fit.Options {
	look := l.look
	ownsColumns := l.spec == nil && !look.RowsOnly
	mildest := look.Fit == "" || look.Fit == "landscape"
	o := fit.Options{
		Line:  l.page.Width,
		Gaps:  []float64{6, 4, 3},
		Wrap:  ownsColumns && (mildest || look.Fit == "wrap"),
		Split: ownsColumns && (mildest || look.Fit == "split") && !l.grid.byHand,
		Key:   l.key(),
	}
	switch width := look.Width; {
	case width.Points == 0:
	case strings.Contains(width.TeX, `\`): // a share of the line, which may be longer here
		o.Line = width.Points * l.page.Width / l.setting.Page.Width
	case width.Points > 0:
		o.Line = width.Points
	}
	names := []string{"normalsize", "small", "footnotesize"}
	if look.FontSize != "" || look.Fit == "wrap" {
		names = []string{cmp.Or(look.FontSize, "normalsize")}
	}
	for _, name := range names {
		o.Fonts = append(o.Fonts, l.page.Text.Size(name))
	}
	if look.ColumnSpacing.TeX != "" {
		o.Gaps = []float64{look.ColumnSpacing.Points}
	}
	return o
}

// key returns the column that tells the rows apart: the first that does so
// among the first few, or else the very first.
func (l *layout) key() int {
	const few, widest = 4, 25
	g := l.grid
	if g.key != nil {
		return *g.key
	}
	if len(g.rows) == 1 && g.columns[0].role != frame.Words {
		return -1 // a lone row needs no telling apart
	}
	rows := frame.Sample(g.rows)
	for i, c := range g.columns[:min(len(g.columns), few)] {
		if l.extents[i].room.Body >= widest || c.role == frame.Amounts && i > 0 {
			continue
		}
		seen := map[string]bool{"": true}
		for _, row := range rows {
			seen[c.reads(row)] = true
		}
		if len(seen) > len(rows) {
			return i
		}
	}
	return 0
}

// chooseEnv picks the environment, now that wrapped lines can be counted.
func (l *layout) chooseEnv() string {
	stretches := l.look.Width.TeX != "" || slices.ContainsFunc(l.spec, isX)
	boxed := l.page.Boxed || l.setting.InBox || l.look.Wide || l.look.Valign != "" || l.look.Fit == "scale"
	long := !boxed && l.isTallerThanPage()
	switch {
	case stretches && long:
		return "xltabular"
	case stretches:
		return "tabularx"
	case long:
		return "longtable"
	}
	return "tabular"
}

func (l *layout) isLong() bool { return l.look.Env == "longtable" || l.look.Env == "xltabular" }

// stretch gives the spare width of each section, if its environment has any, to
// its widest column of text, or else to its first.
func (l *layout) stretch() {
	env := l.look.Env
	hasWidth := env == "tabularx" || env == "xltabular" || env == "tblr" && l.look.Width.TeX != ""
	if !hasWidth || l.spec != nil {
		return
	}
	for _, s := range l.sections {
		best := &s.slots[0]
		for i := range s.slots {
			t := &s.slots[i]
			if t.spec.Type == 'l' && (best.spec.Type != 'l' || t.room.Body > best.room.Body) {
				best = t
			}
		}
		if best.spec.Type == 'S' {
			best.spec.Type, best.numbers = 'r', padded
		}
		best.stretched = true
	}
}
